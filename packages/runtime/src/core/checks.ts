import { IllegalArgumentError } from "../errors.js";

/** Shows a value in a message without running any of its code. */
export function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, 80));
  if (typeof value === "bigint") return `${value}n`;
  return Object(value) === value ? Object.prototype.toString.call(value) : String(value);
}

export function reject(operation: string, expected: string, value: unknown): never {
  throw new IllegalArgumentError(`${operation}: expected ${expected}, got ${describe(value)}`);
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof (value as Partial<Iterable<unknown>> | null | undefined)?.[Symbol.iterator] === "function";
}

export function checkIterable<T>(operation: string, source: Iterable<T>): Iterable<T> {
  return isIterable(source) ? source : reject(operation, "an iterable", source);
}

export function checkFunction(operation: string, callback: unknown): void {
  if (typeof callback !== "function") reject(operation, "a function", callback);
}

export function checkOptionalFunction(operation: string, callback: unknown): void {
  if (callback !== undefined) checkFunction(operation, callback);
}

/** A number of elements to take or drop. */
export function checkCount(operation: string, count: number): number {
  return (Number.isInteger(count) && count >= 0) || count === Infinity
    ? count
    : reject(operation, "an integer of 0 or more", count);
}

/** The size of a window, or a step. */
export function checkSize(operation: string, size: number): number {
  return Number.isInteger(size) && size > 0 ? size : reject(operation, "an integer of 1 or more", size);
}

export function checkPair<P extends readonly [unknown, unknown]>(operation: string, pair: P): P {
  return Array.isArray(pair) ? pair : reject(operation, "a pair", pair);
}
