// Recognizes the kinds of search that a Map or a Set can answer.
//
//   seen.includes(x)                                    a search for a value
//   rows.find((row) => row.id === id)                   a search by key: `row.id` is the key, and `id` is wanted
//   xs.filter((x, i, all) => all.indexOf(x) === i)      a test for the first of equal elements
import type * as ts from "typescript";
import type { Host } from "../host.js";
import { contains, isAccess, unwrap } from "../syntax/nodes.js";
import { onlyResultOf, recognizeInline, type Binding, type InlineFunction } from "./callback.js";
import { callLink } from "./chain.js";

/** A test that compares something of the element with something that does not depend on it. */
export interface KeyTest {
  readonly callback: InlineFunction;
  readonly parameter: ts.ParameterDeclaration;
  readonly key: ts.Expression;
  readonly wanted: ts.Expression;
}

function sidesOfEquality(host: Host, test: InlineFunction): readonly ts.Expression[] {
  const { ts } = host;
  const result = onlyResultOf(host, test);
  const node = result && unwrap(ts, result);
  const isEquality =
    node && ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsEqualsEqualsToken;
  return isEquality ? [node.left, node.right] : [];
}

export function keyTestOf(host: Host, callback: ts.Expression): KeyTest | undefined {
  const test = recognizeInline(host, callback);
  const [parameter, ...others] = test?.node.parameters ?? [];
  if (!test || !parameter || others.length > 0) return undefined;
  const uses = [...test.bindings.values()].flatMap(({ references }) => references);
  const sides = sidesOfEquality(host, test);
  const key = sides.find((side) => uses.some((use) => contains(side, use)));
  const wanted = sides.find((side) => !uses.some((use) => contains(side, use)));
  return key && wanted && { callback: test, key, wanted, parameter };
}

/** Whether the callback is `(x, i, all) => all.indexOf(x) === i`. */
export function testsUniqueness(host: Host, callback: ts.Expression): boolean {
  const { ts } = host;
  const literal = unwrap(ts, callback);
  const test =
    ts.isFunctionLike(literal) && literal.parameters.length === 3 ? recognizeInline(host, literal) : undefined;
  if (!test) return false;

  const [element, index, all] = test.node.parameters.map(({ name, initializer }) =>
    ts.isIdentifier(name) && !initializer ? test.bindings.get(name) : undefined,
  );
  const names = (binding: Binding | undefined, node: ts.Node): boolean =>
    binding?.references.some((use) => use === node) ?? false;
  const isSearch = (node: ts.Expression): boolean => {
    if (!ts.isCallExpression(node) || node.arguments.length !== 1 || !isAccess(ts, node.expression)) return false;
    const callee = node.expression;
    const isIndexOf = ts.isPropertyAccessExpression(callee) && callee.name.text === "indexOf";
    return isIndexOf && names(all, callee.expression) && node.arguments.every((argument) => names(element, argument));
  };
  const sides = sidesOfEquality(host, test);
  return sides.some(isSearch) && sides.some((side) => names(index, side));
}

/** `list.includes(wanted)`, where `list` is a name. */
export interface ValueSearch {
  readonly node: ts.CallExpression;
  readonly receiver: ts.Expression;
  readonly list: ts.Identifier;
  readonly wanted: ts.Expression;
  readonly method: "includes" | "indexOf";
}

const methods = new Map<string, ValueSearch["method"]>([
  ["includes", "includes"],
  ["contains", "includes"],
  ["indexOf", "indexOf"],
]);

export function valueSearchAt(host: Host, node: ts.CallExpression): ValueSearch | undefined {
  const { ts } = host;
  const [wanted] = node.arguments;
  if (!wanted || !ts.isPropertyAccessExpression(node.expression)) return undefined;
  const { name, expression } = node.expression;
  const [list, method] = [unwrap(ts, expression), methods.get(name.text)];
  if (!method || !ts.isIdentifier(list)) return undefined;
  return name.text === method || callLink(host, node)?.owner === "extension"
    ? { node, receiver: expression, list, wanted, method }
    : undefined;
}
