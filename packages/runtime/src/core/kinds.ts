import { IndexOutOfBoundsError } from "../errors.js";
import { indexMessage } from "../messages.js";
import { describe, isIterable, reject } from "./checks.js";

/** An array or a typed array. */
export type Indexed<T> = Iterable<T> & ArrayLike<T>;

export function isIndexed<T>(source: Iterable<T> | { readonly length: number }): source is Indexed<T> {
  return Array.isArray(source) || (ArrayBuffer.isView(source) && "length" in source);
}

// The tag finds Sets and Maps of other realms, and stand-ins such as observable ones.
function tagOf(value: unknown): unknown {
  return (value as { [Symbol.toStringTag]?: unknown } | null | undefined)?.[Symbol.toStringTag];
}

export function isSet(value: unknown): value is Set<unknown> {
  return value instanceof Set || tagOf(value) === "Set";
}

export function isMap(value: unknown): value is Map<unknown, unknown> {
  return value instanceof Map || tagOf(value) === "Map";
}

/** An iterator is used up by one walk. */
export function isOneShot(source: unknown): boolean {
  return typeof (source as Partial<Iterator<unknown>> | null | undefined)?.next === "function";
}

/** Whether `plus` and `minus` take the value as many elements. */
export function isSpread(value: unknown): value is Iterable<unknown> {
  return typeof value !== "string" && isIterable(value);
}

export function hasIndex(list: { readonly length: number }, index: number): boolean {
  return Number.isInteger(index) && index >= 0 && index < list.length;
}

/** An index from 0 to `highest`. */
export function checkPosition(operation: string, index: number, highest: number): number {
  if (Number.isInteger(index) && index >= 0 && index <= highest) return index;
  throw new IndexOutOfBoundsError(indexMessage(operation, describe(index)));
}

/** Anything with a Map's look-ups will do, since `ReadonlyMap` is only an interface. */
export function checkMap<M>(operation: string, map: M): M {
  return typeof (map as Partial<Map<unknown, unknown>> | null | undefined)?.get === "function"
    ? map
    : reject(operation, "a Map", map);
}

export function checkArray<T>(operation: string, list: T[]): T[] {
  return Array.isArray(list) ? list : reject(operation, "an array", list);
}

/** SameValueZero, the equality of Set and Map. */
export function isSame(a: unknown, b: unknown): boolean {
  return a === b || (a !== a && b !== b);
}

/** A value as a Set or a value key stores it. */
export function withoutNegativeZero<T>(value: T): T {
  return value === 0 ? (0 as T) : value;
}
