// Natural order, written with JavaScript's own operators. `a < b` alone would be wrong for two values: kfuse takes NaN
// as the greatest number, and undefined, which any array can hold in spite of its type, as the least of all.
import { allOf, anyOf, binary, not, nothing, pureCall, runtime, zero } from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";
import { yes } from "./literals.js";
import type { Call } from "./rule.js";

export type Relation = "<" | "<=" | ">" | ">=";
export const negations = { "<": ">=", "<=": ">", ">": "<=", ">=": "<" } as const;

const isNotANumber = (value: Expr): Expr => binary(value, "!==", value);
const isUndefined = (value: Expr): Expr => binary(value, "===", nothing);

/** A quick test that is false only if `a` does not stand in the relation to `b`. NaN and undefined always pass it. */
export function mayRelate(a: Expr, relation: Relation, b: Expr, { keyOrder }: Call): Expr {
  return keyOrder === "total" ? yes : not(binary(a, negations[relation], b));
}

/**
 * Whether `a` stands in the relation to `b`. For primitives this calls nothing, not even for the rare values: a call
 * that never runs still keeps V8 from lifting its checks out of the loop.
 */
export function relates(a: Expr, relation: Relation, b: Expr, call: Call): Expr {
  if (call.keyOrder === "total") return binary(pureCall(runtime("compareValues"), a, b), relation, zero);
  const [greater, lesser] = relation.startsWith(">") ? [a, b] : [b, a];
  const canBeNaN = call.keyOrder === "number";
  if (relation.endsWith("="))
    return anyOf(binary(a, relation, b), canBeNaN && isNotANumber(greater), isUndefined(lesser));
  return allOf(mayRelate(a, relation, b, call), canBeNaN && not(isNotANumber(lesser)), not(isUndefined(greater)));
}

/** Whether a value replaces the least or the greatest so far. As in `Math.min` and `Math.max`, NaN wins in both. */
export function replaces(value: Expr, relation: "<" | ">", best: Expr, call: Call): Expr {
  if (relation === ">" || call.keyOrder !== "number") return relates(value, relation, best, call);
  return allOf(
    mayRelate(value, relation, best, call),
    not(isNotANumber(best)),
    anyOf(isNotANumber(value), not(isUndefined(best))),
  );
}
