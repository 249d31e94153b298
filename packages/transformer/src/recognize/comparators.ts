// Comparators that are consistent on their face, such as `(a, b) => b.delay - a.delay || a.id.localeCompare(b.id)`.
import type * as ts from "typescript";
import type { Host } from "../host.js";
import { isAlways } from "../source/kinds.js";
import { contains, unwrap } from "../source/syntax.js";
import { onlyResultOf, type Binding, type InlineFunction } from "./callback.js";

function termsIn(host: Host, expression: ts.Expression): ts.Expression[] {
  const { ts } = host;
  const node = unwrap(ts, expression);
  const isEither = ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.BarBarToken;
  return isEither ? [...termsIn(host, node.left), ...termsIn(host, node.right)] : [node];
}

/** The two keys that a term compares, by subtraction or by `localeCompare`. */
function keysIn(host: Host, term: ts.Expression): readonly ts.Expression[] {
  const { ts, checker } = host;
  const areAll = (keys: ts.Expression[], flags: ts.TypeFlags): ts.Expression[] =>
    keys.every((key) => isAlways(host, checker.getTypeAtLocation(key), flags)) ? keys : [];
  if (ts.isBinaryExpression(term) && term.operatorToken.kind === ts.SyntaxKind.MinusToken)
    return areAll([term.left, term.right], ts.TypeFlags.NumberLike);
  if (!ts.isCallExpression(term) || ts.isOptionalChain(term) || term.arguments.length !== 1) return [];
  const callee = term.expression;
  if (!ts.isPropertyAccessExpression(callee) || callee.name.text !== "localeCompare") return [];
  return areAll([callee.expression, term.arguments[0]!], ts.TypeFlags.StringLike);
}

/** The key's text without the parameter's name, if it speaks of that parameter and not of the other. */
function patternOf(key: ts.Expression, own: Binding, other: Binding): string | undefined {
  const uses = own.references.filter((use) => contains(key, use));
  if (uses.length === 0 || other.references.some((use) => contains(key, use))) return undefined;
  const { text } = key.getSourceFile();
  const starts = [key.getStart(), ...uses.map((use) => use.end)];
  const ends = [...uses.map((use) => use.getStart()), key.end];
  return starts.map((start, position) => text.slice(start, ends[position])).join("\0");
}

/** The terms of a comparator in which each compares one key of both elements. Whether they are pure is another question. */
export function consistentTermsOf(host: Host, comparator: InlineFunction): ts.Expression[] | undefined {
  const result = onlyResultOf(host, comparator);
  const [a, b, ...others] = comparator.node.parameters.map(({ name, initializer }) =>
    host.ts.isIdentifier(name) && !initializer ? comparator.bindings.get(name) : undefined,
  );
  if (!result || !a || !b || others.length > 0 || a.assigned || b.assigned) return undefined;

  const isMirrored = (term: ts.Expression): boolean => {
    const [left, right] = keysIn(host, term);
    if (!left || !right) return false;
    const [first, second] = patternOf(left, a, b) ? [a, b] : [b, a];
    const pattern = patternOf(left, first, second);
    return pattern !== undefined && pattern === patternOf(right, second, first);
  };
  const terms = termsIn(host, result);
  return terms.every(isMirrored) ? terms : undefined;
}
