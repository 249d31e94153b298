import { checkFunction, checkIterable } from "../core/checks.js";
import { drain, opener } from "../core/cursor.js";
import { isIndexed } from "../core/kinds.js";
import { requireReduced } from "../core/required.js";
import { NONE, orNull, walk, type Maybe } from "../core/walk.js";
import * as lazy from "../lazy/windows.js";

function reduceLeft<T>(
  name: string,
  source: Iterable<T>,
  operation: unknown,
  step: (index: number, accumulator: T, element: T) => T,
): Maybe<T> {
  checkFunction(name, operation);
  let accumulator: Maybe<T> = NONE;
  walk(
    name,
    source,
    (element, index) => void (accumulator = index === 0 ? element : step(index, accumulator as T, element)),
  );
  return accumulator;
}

/**
 * Combines the elements from left to right, starting from `initial`.
 * @example fold([1, 2, 3], "", (text, n) => text + n) // => "123"
 */
export function fold<T, R>(source: Iterable<T>, initial: R, operation: (accumulator: R, element: T) => R): R {
  checkFunction("fold", operation);
  let accumulator = initial;
  if (isIndexed(source))
    for (let i = 0, length = source.length; i < length; i++) accumulator = operation(accumulator, source[i]!);
  else for (const element of checkIterable("fold", source)) accumulator = operation(accumulator, element);
  return accumulator;
}

/**
 * `fold` with the index.
 * @example foldIndexed([5, 6, 7], 0, (index, total, n) => total + index * n) // => 20
 */
export function foldIndexed<T, R>(
  source: Iterable<T>,
  initial: R,
  operation: (index: number, accumulator: R, element: T) => R,
): R {
  checkFunction("foldIndexed", operation);
  let accumulator = initial;
  walk("foldIndexed", source, (element, index) => void (accumulator = operation(index, accumulator, element)));
  return accumulator;
}

/**
 * Combines the elements from left to right, starting from the first.
 * @throws UnsupportedOperationError if there are no elements.
 * @example reduce([10, 2, 3], (rest, n) => rest - n) // => 5
 */
export function reduce<T>(source: Iterable<T>, operation: (accumulator: T, element: T) => T): T {
  return requireReduced(
    "reduce",
    reduceLeft("reduce", source, operation, (_index, accumulator, element) => operation(accumulator, element)),
  );
}

/**
 * `reduce`, or `null` if there are no elements.
 * @example reduceOrNull(emptyList<number>(), (a, b) => a + b) // => null
 */
export function reduceOrNull<T>(source: Iterable<T>, operation: (accumulator: T, element: T) => T): T | null {
  return orNull(
    reduceLeft("reduceOrNull", source, operation, (_index, accumulator, element) => operation(accumulator, element)),
  );
}

/**
 * `reduce` with the index, which starts at 1.
 * @throws UnsupportedOperationError if there are no elements.
 * @example reduceIndexed([5, 6, 7], (index, total, n) => total + index * n) // => 25
 */
export function reduceIndexed<T>(source: Iterable<T>, operation: (index: number, accumulator: T, element: T) => T): T {
  return requireReduced("reduceIndexed", reduceLeft("reduceIndexed", source, operation, operation));
}

/**
 * `reduceIndexed`, or `null` if there are no elements.
 * @example reduceIndexedOrNull([5, 6], (index, total, n) => total + index * n) // => 11
 */
export function reduceIndexedOrNull<T>(
  source: Iterable<T>,
  operation: (index: number, accumulator: T, element: T) => T,
): T | null {
  return orNull(reduceLeft("reduceIndexedOrNull", source, operation, operation));
}

/**
 * Every value that the accumulator of a `fold` takes, starting with `initial`.
 * @example runningFold([1, 2, 3], 0, (total, n) => total + n) // => [0, 1, 3, 6]
 */
export function runningFold<T, R>(source: Iterable<T>, initial: R, operation: (accumulator: R, element: T) => R): R[] {
  return drain(lazy.runningFold(opener("runningFold", source), initial, operation));
}

/**
 * `runningFold` with the index.
 * @example runningFoldIndexed(["a", "b"], "", (index, text, letter) => text + index + letter) // => ["", "0a", "0a1b"]
 */
export function runningFoldIndexed<T, R>(
  source: Iterable<T>,
  initial: R,
  operation: (index: number, accumulator: R, element: T) => R,
): R[] {
  return drain(lazy.runningFoldIndexed(opener("runningFoldIndexed", source), initial, operation));
}

/**
 * Another name for `runningFold`.
 * @example scan([2, 3], 1, (product, n) => product * n) // => [1, 2, 6]
 */
export function scan<T, R>(source: Iterable<T>, initial: R, operation: (accumulator: R, element: T) => R): R[] {
  return drain(lazy.scan(opener("scan", source), initial, operation));
}

/**
 * Another name for `runningFoldIndexed`.
 * @example scanIndexed([5, 6], 0, (index, total, n) => total + index * n) // => [0, 0, 6]
 */
export function scanIndexed<T, R>(
  source: Iterable<T>,
  initial: R,
  operation: (index: number, accumulator: R, element: T) => R,
): R[] {
  return drain(lazy.scanIndexed(opener("scanIndexed", source), initial, operation));
}

/**
 * Every value that the accumulator of a `reduce` takes, starting with the first element.
 * @example runningReduce([1, 2, 3], (total, n) => total + n) // => [1, 3, 6]
 */
export function runningReduce<T>(source: Iterable<T>, operation: (accumulator: T, element: T) => T): T[] {
  return drain(lazy.runningReduce(opener("runningReduce", source), operation));
}

/**
 * `runningReduce` with the index, which starts at 1.
 * @example runningReduceIndexed([5, 6, 7], (index, total, n) => total + index * n) // => [5, 11, 25]
 */
export function runningReduceIndexed<T>(
  source: Iterable<T>,
  operation: (index: number, accumulator: T, element: T) => T,
): T[] {
  return drain(lazy.runningReduceIndexed(opener("runningReduceIndexed", source), operation));
}
