// How long a private list is at first, and how it grows. The answer decides when an index pays; see lookup.ts.
import type * as ts from "typescript";
import type { PrivateList } from "../analysis/aliases/private-lists.js";
import { isPure } from "../analysis/effects/index.js";
import type { Compiler } from "../host.js";
import type { ValueSearch } from "../recognize/searches.js";
import { nextAfter } from "../syntax/control-flow.js";
import { isPrimitive } from "../syntax/families.js";
import { accessedName, isAccess, listedElements, literalValue, repeaterAround, unwrap } from "../syntax/nodes.js";
import { isSamePath } from "../syntax/paths.js";
import { typeOf } from "../syntax/type-of.js";
import { longestShortList } from "./index-cost.js";
import type { Context } from "./types.js";

export type Growth =
  | "none"
  /** By just the values that its one search has missed: `if (!seen.includes(x)) seen.push(x)`. */
  | "by-misses"
  /** By one element at a time, each after a search. So the scans have read far more elements than the list has. */
  | "by-searches"
  | "free";

/** How many elements the list starts with, where the source shows that. */
export function knownLength(ts: Compiler, origin: ts.Expression): number | undefined {
  const listed = listedElements(ts, origin);
  if (listed || !ts.isCallExpression(origin) || !ts.isPropertyAccessExpression(origin.expression))
    return listed?.length;
  const { name, expression } = origin.expression;
  const [text, separator] = [expression, ...origin.arguments].map((operand) => literalValue(ts, operand));
  if (name.text === "split" && typeof text === "string" && typeof separator === "string")
    return text.split(separator).length;
  return ["map", "filter", "sort"].includes(name.text) ? knownLength(ts, unwrap(ts, expression)) : undefined;
}

/** The one value that `push(x)` or `[...list, x]` adds. What `concat` is given can be a list itself. */
function addedBy(ts: Compiler, growth: ts.Expression): ts.Expression | undefined {
  const isPush =
    ts.isCallExpression(growth) &&
    isAccess(ts, growth.expression) &&
    ["push", "add"].includes(accessedName(ts, growth.expression) ?? "");
  const values = isPush ? growth.arguments : ts.isArrayLiteralExpression(growth) ? growth.elements.slice(1) : [];
  return values.length === 1 && !values.some(ts.isSpreadElement) ? values[0] : undefined;
}

function addsWhatIsMissed(
  { host, effects }: Context,
  { node, method, wanted }: ValueSearch,
  growth: ts.Expression,
): boolean {
  const { ts } = host;
  const added = addedBy(ts, growth);
  if (method !== "includes" || !added || nextAfter(ts, node, false) !== growth || !isSamePath(ts, wanted, added))
    return false;
  // A getter can give a new object each time.
  const isRepeatable = ts.isIdentifier(unwrap(ts, wanted)) || isPrimitive(host, typeOf(host, wanted));
  return isRepeatable && isPure(effects.ofEvaluation(wanted));
}

/** `searches` are those that use the index. */
export function growthOf(context: Context, { uses, origin }: PrivateList, searches: readonly ValueSearch[]): Growth {
  const { ts } = context.host;
  const growths = uses.flatMap(({ growth }) => growth ?? []);
  const [growth] = growths;
  if (!growth) return "none";
  const startsShort = (knownLength(ts, origin) ?? Infinity) <= longestShortList;
  const followsSearch = (step: ts.Expression): boolean =>
    addedBy(ts, step) !== undefined &&
    searches.some(({ node }) => node.end <= step.pos && repeaterAround(ts, node) === repeaterAround(ts, step));
  if (!startsShort || !growths.every(followsSearch)) return "free";
  const isAlone = growths.length === 1 && searches.length === 1;
  return isAlone && searches.every((search) => addsWhatIsMissed(context, search, growth)) ? "by-misses" : "by-searches";
}
