// A copy of a variable with more added: `[...all, x]`, `all.concat(xs)` or `{ ...all, [key]: value }`.
import type * as ts from "typescript";
import type { Host } from "../host.js";
import { isAlways, kindOfType } from "../source/kinds.js";
import { isAnonymousFunction, unwrap } from "../source/syntax.js";
import type { Binding } from "./callback.js";

/** One step of adding, by the runtime's helper for it. A key is a name, or the expression of a computed one. */
export type Addition =
  | { readonly helper: "append" | "appendAll" | "defineAll" | "concatTo"; readonly values: readonly ts.Expression[] }
  | { readonly helper: "define"; readonly key: string | ts.Expression; readonly values: readonly ts.Expression[] };

export interface Extension {
  readonly node: ts.Expression;
  readonly accumulator: ts.Expression;
  readonly copy: "object" | "array" | "concat";
  readonly additions: readonly Addition[];
}

type Parsed = readonly [base: ts.Expression, copy: Extension["copy"], additions: readonly (Addition | undefined)[]];

function keyOf(host: Host, name: ts.PropertyName): string | ts.Expression | undefined {
  const { ts, checker } = host;
  if (!ts.isComputedPropertyName(name)) return name.text === "__proto__" ? undefined : name.text;
  const isPrimitive = isAlways(
    host,
    checker.getTypeAtLocation(name.expression),
    ts.TypeFlags.StringLike | ts.TypeFlags.NumberLike,
  );
  return isPrimitive ? name.expression : undefined;
}

function additionOfMember(host: Host, member: ts.ObjectLiteralElementLike): Addition | undefined {
  const { ts } = host;
  if (ts.isSpreadAssignment(member)) return { helper: "defineAll", values: [member.expression] };
  if (ts.isShorthandPropertyAssignment(member))
    return { helper: "define", key: member.name.text, values: [member.name] };
  // A function would take its name from the key.
  if (!ts.isPropertyAssignment(member) || isAnonymousFunction(ts, member.initializer)) return undefined;
  const key = keyOf(host, member.name);
  return key === undefined ? undefined : { helper: "define", key, values: [member.initializer] };
}

function additionOfElement({ ts }: Host, element: ts.Expression): Addition | undefined {
  if (ts.isSpreadElement(element)) return { helper: "appendAll", values: [element.expression] };
  return ts.isOmittedExpression(element) ? undefined : { helper: "append", values: [element] };
}

function parse(host: Host, node: ts.Expression): Parsed | undefined {
  const { ts, checker } = host;
  if (ts.isObjectLiteralExpression(node)) {
    const [first, ...members] = node.properties;
    if (!first || !ts.isSpreadAssignment(first)) return undefined;
    return [first.expression, "object", members.map((member) => additionOfMember(host, member))];
  }
  if (ts.isArrayLiteralExpression(node)) {
    const [first, ...elements] = node.elements;
    if (!first || !ts.isSpreadElement(first)) return undefined;
    return [first.expression, "array", elements.map((element) => additionOfElement(host, element))];
  }
  if (!ts.isCallExpression(node) || ts.isOptionalChain(node) || !ts.isPropertyAccessExpression(node.expression))
    return undefined;
  const { name, expression } = node.expression;
  if (name.text !== "concat" || node.arguments.some(ts.isSpreadElement)) return undefined;
  const isArray = kindOfType(host, checker.getTypeAtLocation(expression)) === "array";
  return isArray ? [expression, "concat", [{ helper: "concatTo", values: node.arguments }]] : undefined;
}

export function extensionOf(host: Host, node: ts.Expression, { references }: Binding): Extension | undefined {
  const [base, copy, additions] = parse(host, node) ?? [];
  const accumulator = base && references.find((use) => use === unwrap(host.ts, base));
  const isUnderstood = additions?.every((addition) => addition !== undefined);
  return accumulator && isUnderstood
    ? { node, accumulator, copy: copy!, additions: additions as Addition[] }
    : undefined;
}
