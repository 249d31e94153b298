// Functions of single values, and of collections that may be missing. None of them is a method.
import { checkFunction, describe, reject } from "./core/checks.js";
import { compare } from "./core/order.js";
import type { Comparable, Widened } from "./core/shapes.js";
import { always, walk } from "./core/walk.js";
import type { Range } from "./range.js";

declare const empty: unique symbol;

/** Marks the empty case, so that a false result rules out `null` while a true one does not rule out a collection. */
interface Empty {
  readonly [empty]: true;
}

/** A missing bound does not limit. NaN stays NaN, and as a bound it does not limit either. */
function clamp(operation: string, value: unknown, minimum: unknown, maximum: unknown): unknown {
  const isAbove = (a: unknown, b: unknown): boolean =>
    a != null && b != null && a === a && compare(operation, a, b) > 0;
  if (isAbove(minimum, maximum)) reject(operation, `a maximum of at least ${describe(minimum)}`, maximum);
  if (value == null) reject(operation, "a value", value);
  return isAbove(minimum, value) ? minimum : isAbove(value, maximum) ? maximum : value;
}

/**
 * The value, or `minimum` if that is greater.
 * @example coerceAtLeast(-3, 0) // => 0
 */
export function coerceAtLeast<T extends Comparable>(value: T, minimum: T): Widened<T> {
  return clamp("coerceAtLeast", value, minimum, null) as Widened<T>;
}

/**
 * The value, or `maximum` if that is less.
 * @example coerceAtMost(12, 10) // => 10
 */
export function coerceAtMost<T extends Comparable>(value: T, maximum: T): Widened<T> {
  return clamp("coerceAtMost", value, null, maximum) as Widened<T>;
}

/**
 * The nearest value within the bounds or the range. A bound of `null` does not limit.
 * @throws IllegalArgumentError if no value is within them, or the range has a step or counts down.
 * @example coerceIn(12, 0, 10) // => 10
 * @example coerceIn(12, until(0, 10)) // => 9
 */
export function coerceIn<T extends Comparable>(value: T, minimum: T | null, maximum: T | null): Widened<T>;
export function coerceIn<T extends Comparable>(value: NoInfer<T>, range: Range<T>): T;
export function coerceIn(value: unknown, ...limits: unknown[]): unknown {
  const range = limits[0] as Partial<Range<unknown>> | null | undefined;
  const [minimum, maximum] =
    limits.length > 1 ? limits : (range?.bounds?.() ?? reject("coerceIn", "a range or two bounds", range));
  return clamp("coerceIn", value, minimum, maximum);
}

/**
 * Whether the collection is `null`, `undefined` or empty. Where it is not, its type is narrowed.
 * @example isNullOrEmpty(null) // => true
 * @example isNullOrEmpty([0]) // => false
 */
export function isNullOrEmpty<C extends Iterable<unknown>>(
  collection: C | null | undefined,
): collection is (C & Empty) | null | undefined {
  return collection == null || !walk("isNullOrEmpty", collection, always);
}

/**
 * The collection, or an empty array in place of `null` or `undefined`. For a Map, write `map ?? emptyMap()`.
 * @example orEmpty(null) // => []
 */
export function orEmpty<T = never>(collection: T[] | null | undefined): T[];
export function orEmpty<T>(collection: readonly T[] | null | undefined): readonly T[];
export function orEmpty<T>(collection: Iterable<T> | null | undefined): Iterable<T>;
export function orEmpty<T>(collection: Iterable<T> | null | undefined): Iterable<T> {
  return collection ?? [];
}

/**
 * The opposite test. A type guard stays one.
 * @example filter([1, 2, 3], not((n: number) => n > 1)) // => [1]
 */
export function not<T, S extends T>(
  predicate: (value: T) => value is S,
): <E extends T>(value: E) => value is Exclude<E, S>;
export function not<Args extends unknown[]>(predicate: (...args: Args) => unknown): (...args: Args) => boolean;
export function not(predicate: (...args: unknown[]) => unknown): (...args: unknown[]) => boolean {
  checkFunction("not", predicate);
  return (...args) => !predicate(...args);
}

/**
 * Passes the value to the block, as `this` and as its argument, and returns the block's result. Since `with` is a reserved word, use it through `import * as kt`.
 * @example kt.with([1, 2], function () { return this.length; }) // => 2
 */
function withValue<T, R>(value: T, block: (this: T, it: T) => R): R {
  checkFunction("with", block);
  return block.call(value, value);
}
export { withValue as with };
