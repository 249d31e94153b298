// Literals that rules use.
import { literal, numberIn, zero } from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";
import type { Order } from "../syntax/kinds.js";

export const yes = literal(true);
export const no = literal(false);
/** What an `…OrNull` operation gives if there is nothing. */
export const absent = literal(null);
/** The index of an element that is not there. */
export const nowhere = literal(-1);

/** A variable's first value, which is never read. A number keeps V8 from boxing the numbers that follow it. */
export const placeholder = (order: Order): Expr | undefined => (order === "number" ? zero : undefined);

/** The value of an "offset" or a "position", which only an integer literal can be. */
export function integerIn(operand: Expr): number {
  const integer = numberIn(operand);
  if (integer === undefined) throw new Error("an argument that was planned as an integer literal is none");
  return integer;
}
