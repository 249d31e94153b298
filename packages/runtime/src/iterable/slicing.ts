import { checkCount } from "../core/checks.js";
import { drain, opener } from "../core/cursor.js";
import { isIndexed } from "../core/kinds.js";
import { dequeView, rangeOf } from "../core/lists.js";
import type { Guard, Predicate } from "../core/shapes.js";
import { copyRange } from "../core/walk.js";
import * as lazy from "../lazy/slicing.js";

/**
 * The first `count` elements, or all if there are fewer.
 * @example take([1, 2, 3], 2) // => [1, 2]
 */
export function take<T>(source: Iterable<T>, count: number): T[] {
  if (isIndexed(source)) return copyRange(source, 0, Math.min(checkCount("take", count), source.length));
  return drain(lazy.take(opener("take", source), count));
}

/**
 * All but the first `count` elements.
 * @example drop([1, 2, 3], 2) // => [3]
 */
export function drop<T>(source: Iterable<T>, count: number): T[] {
  if (isIndexed(source)) return copyRange(source, checkCount("drop", count), source.length);
  const deque = dequeView(source);
  if (deque) return rangeOf(deque, checkCount("drop", count), deque.length);
  return drain(lazy.drop(opener("drop", source), count));
}

/**
 * The elements before the first one that fails the test.
 * @example takeWhile([1, 2, 9, 1], (n) => n < 5) // => [1, 2]
 */
export function takeWhile<T, S extends T>(source: Iterable<T>, predicate: Guard<T, S>): S[];
export function takeWhile<T>(source: Iterable<T>, predicate: Predicate<T>): T[];
export function takeWhile<T>(source: Iterable<T>, predicate: Predicate<T>): T[] {
  return drain(lazy.takeWhile(opener("takeWhile", source), predicate));
}

/**
 * The elements from the first one that fails the test.
 * @example dropWhile([1, 2, 9, 1], (n) => n < 5) // => [9, 1]
 */
export function dropWhile<T>(source: Iterable<T>, predicate: Predicate<T>): T[] {
  return drain(lazy.dropWhile(opener("dropWhile", source), predicate));
}
