// Operations that work from the last element towards the first.
import { checkCount, checkFunction } from "../core/checks.js";
import { isIndexed } from "../core/kinds.js";
import { asList, rangeOf, type List } from "../core/lists.js";
import { requireReduced } from "../core/required.js";
import type { Guard, Predicate } from "../core/shapes.js";
import { collect, NONE, orNull, type Maybe } from "../core/walk.js";

/** Where the run of elements at the end that pass the test starts. */
function startOfTail<T>(operation: string, list: List<T>, predicate: Predicate<T>): number {
  checkFunction(operation, predicate);
  let start = list.length;
  if (isIndexed(list)) while (start > 0 && predicate(list[start - 1]!)) start--;
  else while (start > 0 && predicate(list.read(start - 1))) start--;
  return start;
}

/** With NONE for `initial`, it starts from the last element. */
function foldBackwards<T, R>(
  name: string,
  source: Iterable<T>,
  initial: Maybe<R>,
  operation: unknown,
  step: (index: number, element: T, accumulator: R) => R,
): Maybe<R> {
  checkFunction(name, operation);
  const list = isIndexed(source) ? source : collect(name, source);
  let accumulator = initial;
  for (let i = list.length - 1; i >= 0; i--)
    accumulator = accumulator === NONE ? (list[i] as R) : step(i, list[i]!, accumulator);
  return accumulator;
}

/**
 * The last `count` elements, or all if there are fewer.
 * @example takeLast([1, 2, 3], 2) // => [2, 3]
 */
export function takeLast<T>(source: Iterable<T>, count: number): T[] {
  checkCount("takeLast", count);
  const list = asList("takeLast", source);
  return rangeOf(list, Math.max(list.length - count, 0), list.length);
}

/**
 * All but the last `count` elements.
 * @example dropLast([1, 2, 3], 2) // => [1]
 */
export function dropLast<T>(source: Iterable<T>, count: number): T[] {
  checkCount("dropLast", count);
  const list = asList("dropLast", source);
  return rangeOf(list, 0, list.length - count);
}

/**
 * The elements after the last one that fails the test.
 * @example takeLastWhile([1, 9, 2, 3], (n) => n < 5) // => [2, 3]
 */
export function takeLastWhile<T, S extends T>(source: Iterable<T>, predicate: Guard<T, S>): S[];
export function takeLastWhile<T>(source: Iterable<T>, predicate: Predicate<T>): T[];
export function takeLastWhile<T>(source: Iterable<T>, predicate: Predicate<T>): T[] {
  const list = asList("takeLastWhile", source);
  const size = list.length;
  return rangeOf(list, startOfTail("takeLastWhile", list, predicate), size);
}

/**
 * The elements up to the last one that fails the test.
 * @example dropLastWhile([1, 9, 2, 3], (n) => n < 5) // => [1, 9]
 */
export function dropLastWhile<T>(source: Iterable<T>, predicate: Predicate<T>): T[] {
  const list = asList("dropLastWhile", source);
  return rangeOf(list, 0, startOfTail("dropLastWhile", list, predicate));
}

/**
 * Combines the elements from right to left, starting from `initial`. The accumulator is the operation's last argument.
 * @example foldRight([1, 2, 3], "", (n, text) => text + n) // => "321"
 */
export function foldRight<T, R>(source: Iterable<T>, initial: R, operation: (element: T, accumulator: R) => R): R {
  return foldBackwards<T, R>("foldRight", source, initial, operation, (_index, element, accumulator) =>
    operation(element, accumulator),
  ) as R;
}

/**
 * `foldRight` with the index.
 * @example foldRightIndexed(["a", "b"], "", (index, letter, text) => text + letter + index) // => "b1a0"
 */
export function foldRightIndexed<T, R>(
  source: Iterable<T>,
  initial: R,
  operation: (index: number, element: T, accumulator: R) => R,
): R {
  return foldBackwards("foldRightIndexed", source, initial, operation, operation) as R;
}

/**
 * Combines the elements from right to left, starting from the last. The accumulator is the operation's last argument.
 * @throws UnsupportedOperationError if there are no elements.
 * @example reduceRight([1, 2, 10], (n, rest) => rest - n) // => 7
 */
export function reduceRight<T>(source: Iterable<T>, operation: (element: T, accumulator: T) => T): T {
  return requireReduced(
    "reduceRight",
    foldBackwards<T, T>("reduceRight", source, NONE, operation, (_index, element, accumulator) =>
      operation(element, accumulator),
    ),
  );
}

/**
 * `reduceRight`, or `null` if there are no elements.
 * @example reduceRightOrNull(["a", "b"], (letter, text) => text + letter) // => "ba"
 */
export function reduceRightOrNull<T>(source: Iterable<T>, operation: (element: T, accumulator: T) => T): T | null {
  return orNull(
    foldBackwards<T, T>("reduceRightOrNull", source, NONE, operation, (_index, element, accumulator) =>
      operation(element, accumulator),
    ),
  );
}

/**
 * `reduceRight` with the index.
 * @throws UnsupportedOperationError if there are no elements.
 * @example reduceRightIndexed(["a", "b", "c"], (index, letter, text) => text + letter + index) // => "cb1a0"
 */
export function reduceRightIndexed<T>(
  source: Iterable<T>,
  operation: (index: number, element: T, accumulator: T) => T,
): T {
  return requireReduced(
    "reduceRightIndexed",
    foldBackwards<T, T>("reduceRightIndexed", source, NONE, operation, operation),
  );
}

/**
 * `reduceRightIndexed`, or `null` if there are no elements.
 * @example reduceRightIndexedOrNull(emptyList<number>(), (index, n, total) => total + index * n) // => null
 */
export function reduceRightIndexedOrNull<T>(
  source: Iterable<T>,
  operation: (index: number, element: T, accumulator: T) => T,
): T | null {
  return orNull(foldBackwards<T, T>("reduceRightIndexedOrNull", source, NONE, operation, operation));
}
