// Comparators that are consistent on their face, such as `(a, b) => b.delay - a.delay || a.id.localeCompare(b.id)`.
import type * as ts from "typescript";
import type { Host } from "../host.js";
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
export function consistentTermsOf(host: Host, comparator: InlineFunction): ComparedKeys[] | undefined {
  const result = onlyResultOf(host, comparator);
  const [a, b, ...others] = comparator.node.parameters.map(({ name, initializer }) =>
    host.ts.isIdentifier(name) && !initializer ? comparator.bindings.get(name) : undefined,
  );
  if (!result || !a || !b || others.length > 0 || a.assigned || b.assigned) return undefined;

  const ifMirrored = (term: ts.Expression): ComparedKeys | undefined => {
    const sides = sidesOf(host, term);
    if (!sides) return undefined;
    const descending = patternOf(sides.left, a, b) === undefined;
    const [first, second] = descending ? [b, a] : [a, b];
    const pattern = patternOf(sides.left, first, second);
    const isMirrored = pattern !== undefined && pattern === patternOf(sides.right, second, first);
    return isMirrored ? { ...sides, descending } : undefined;
  };
  const terms = termsIn(host, result).map(ifMirrored);
  return terms.every((term) => term !== undefined) ? terms : undefined;
}
