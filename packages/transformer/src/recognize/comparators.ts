// Recognizes the comparators that order by keys, and so are consistent.
//
//   (a, b) => b.delay - a.delay || a.id.localeCompare(b.id)      by `delay`, descending, and then by `id`
//
// Each term must compute the same key from both elements. With any other comparator the result of a sort depends on the
// engine's algorithm, so only the engine's own sort can give it.
import type * as ts from "typescript";
import type { Compiler, Host } from "../host.js";
import { isAlways } from "../syntax/kinds.js";
import { contains, unwrap } from "../syntax/nodes.js";
import { onlyResultOf, type Binding, type InlineFunction } from "./callback.js";

function termsIn(host: Host, expression: ts.Expression): ts.Expression[] {
  const { ts } = host;
  const node = unwrap(ts, expression);
  const isEither = ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.BarBarToken;
  return isEither ? [...termsIn(host, node.left), ...termsIn(host, node.right)] : [node];
}

/** A term that compares one key of both elements. */
export interface ComparedKeys {
  readonly by: "subtraction" | "locale";
  readonly left: ts.Expression;
  readonly right: ts.Expression;
  /** Whether `left` is the key of the second element. */
  readonly descending: boolean;
}

function sidesOf(host: Host, term: ts.Expression): Omit<ComparedKeys, "descending"> | undefined {
  const { ts, checker } = host;
  const areAll = (keys: ts.Expression[], flags: ts.TypeFlags): boolean =>
    keys.every((key) => isAlways(host, checker.getTypeAtLocation(key), flags));
  if (ts.isBinaryExpression(term) && term.operatorToken.kind === ts.SyntaxKind.MinusToken) {
    const { left, right } = term;
    return areAll([left, right], ts.TypeFlags.NumberLike) ? { by: "subtraction", left, right } : undefined;
  }
  if (!ts.isCallExpression(term) || ts.isOptionalChain(term) || !ts.isPropertyAccessExpression(term.expression))
    return undefined;
  const { name, expression: left } = term.expression;
  const [right, ...others] = term.arguments;
  if (name.text !== "localeCompare" || !right || others.length > 0) return undefined;
  return areAll([left, right], ts.TypeFlags.StringLike) ? { by: "locale", left, right } : undefined;
}

/** Whether a key is computed from this element, and not from the other. */
function isKeyOf(key: ts.Expression, own: Binding, other: Binding): boolean {
  const uses = ({ references }: Binding): boolean => references.some((use) => contains(key, use));
  return uses(own) && !uses(other);
}

function childrenOf(node: ts.Node): ts.Node[] {
  const children: ts.Node[] = [];
  node.forEachChild((child) => void children.push(child));
  return children;
}

/** What a node says that its kind and its children do not. */
function detailOf(ts: Compiler, node: ts.Node): unknown {
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) return node.operator;
  // `{ a: b }` and `{ a = b }` have the same children.
  if (ts.isBindingElement(node)) return node.propertyName !== undefined;
  // So have `for (a;;)` and `for (;a;)`. Such a loop is taken to equal only itself.
  if (ts.isForStatement(node)) return node;
  return "text" in node ? node.text : undefined;
}

/** Whether `right` is the same code as `left`, with the second element wherever that has the first. */
function mirrors(ts: Compiler, left: ts.Node, right: ts.Node, first: Binding, second: Binding): boolean {
  const isFirst = first.references.some((use) => use === left);
  const isSecond = second.references.some((use) => use === right);
  if (isFirst || isSecond) return isFirst && isSecond;
  if (left.kind !== right.kind || detailOf(ts, left) !== detailOf(ts, right)) return false;
  const [lefts, rights] = [childrenOf(left), childrenOf(right)];
  return lefts.length === rights.length && lefts.every((child, at) => mirrors(ts, child, rights[at]!, first, second));
}

/**
 * The terms of a comparator in which each compares one key of both elements. Whether they are pure is another question.
 */
export function consistentTermsOf(host: Host, comparator: InlineFunction): ComparedKeys[] | undefined {
  const result = onlyResultOf(host, comparator);
  const [a, b, ...others] = comparator.node.parameters.map(({ name, initializer }) =>
    host.ts.isIdentifier(name) && !initializer ? comparator.bindings.get(name) : undefined,
  );
  if (!result || !a || !b || others.length > 0 || a.assigned || b.assigned) return undefined;

  const ifMirrored = (term: ts.Expression): ComparedKeys | undefined => {
    const sides = sidesOf(host, term);
    if (!sides) return undefined;
    const { left, right } = sides;
    const descending = !isKeyOf(left, a, b);
    const [first, second] = descending ? [b, a] : [a, b];
    const isMirrored = isKeyOf(left, first, second) && mirrors(host.ts, left, right, first, second);
    return isMirrored ? { ...sides, descending } : undefined;
  };
  const terms = termsIn(host, result).map(ifMirrored);
  return terms.every((term) => term !== undefined) ? terms : undefined;
}
