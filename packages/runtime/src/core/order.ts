import { IllegalArgumentError } from "../errors.js";
import { describe } from "./checks.js";

function compareNumbers(a: number, b: number): number {
  if (a < b) return -1;
  if (a > b) return 1;
  // A tie, unless only one of them is NaN.
  return +(a !== a) - +(b !== b);
}

function isNumeric(value: unknown): boolean {
  return typeof value === "number" || typeof value === "bigint";
}

/** Natural order: `null` and `undefined` first, NaN last. */
export function compare(operation: string, a: unknown, b: unknown): number {
  if (typeof a === "number" && typeof b === "number") return compareNumbers(a, b);
  if (typeof a === "string" && typeof b === "string") return a < b ? -1 : a === b ? 0 : 1;
  if (a == null || b == null) return +(a != null) - +(b != null);
  const custom = a as { compareTo?(other: unknown): number };
  if (typeof custom.compareTo === "function") return custom.compareTo(b);
  if (a instanceof Date && b instanceof Date) return compareNumbers(+a, +b);
  if ((isNumeric(a) && isNumeric(b)) || (typeof a === "boolean" && typeof b === "boolean"))
    return compareNumbers(a as number, b as number);
  throw new IllegalArgumentError(`${operation}: ${describe(a)} and ${describe(b)} have no natural order`);
}
