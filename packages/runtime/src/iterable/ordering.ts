import { checkFunction } from "../core/checks.js";
import { compare } from "../core/order.js";
import type { Comparison, RandomSource, Selector, SortKey } from "../core/shapes.js";
import { shuffleInPlace, sortByComparator, sortBySelector, sortNaturally } from "../core/sort.js";
import { collect, identity, walk } from "../core/walk.js";

function isOrdered<T, K>(
  operation: string,
  source: Iterable<T>,
  selector: Selector<T, K>,
  comparator: Comparison<K>,
): boolean {
  checkFunction(operation, selector);
  checkFunction(operation, comparator);
  let previous: K;
  return !walk(operation, source, (element, index) => {
    const before = previous;
    previous = selector(element);
    return index > 0 && comparator(before, previous) > 0;
  });
}

function isOrderedNaturally<T>(
  operation: string,
  source: Iterable<T>,
  selector: Selector<T, unknown>,
  descending: boolean,
): boolean {
  return isOrdered(operation, source, selector, (a, b) =>
    descending ? compare(operation, b, a) : compare(operation, a, b),
  );
}

/**
 * The elements in natural order. Like every sort here, it is stable.
 * @example sorted([10, NaN, 9, 1]) // => [1, 9, 10, NaN]
 */
export function sorted<T extends SortKey>(source: Iterable<T>): T[] {
  return sortNaturally("sorted", source, false);
}

/**
 * The elements from greatest to least.
 * @example sortedDescending(["a", "c", "b"]) // => ["c", "b", "a"]
 */
export function sortedDescending<T extends SortKey>(source: Iterable<T>): T[] {
  return sortNaturally("sortedDescending", source, true);
}

/**
 * The elements in the natural order of their keys. The selector runs once per element.
 * @example sortedBy(["pear", "fig", "kiwi"], (word) => word.length) // => ["fig", "pear", "kiwi"]
 */
export function sortedBy<T>(source: Iterable<T>, selector: Selector<T, SortKey>): T[] {
  return sortBySelector("sortedBy", source, selector, false);
}

/**
 * The elements from the greatest key to the least. Those with equal keys keep their order.
 * @example sortedByDescending(["fig", "pear", "kiwi"], (word) => word.length) // => ["pear", "kiwi", "fig"]
 */
export function sortedByDescending<T>(source: Iterable<T>, selector: Selector<T, SortKey>): T[] {
  return sortBySelector("sortedByDescending", source, selector, true);
}

/**
 * The elements in the comparator's order.
 * @example sortedWith([2, undefined, 1], nullsFirst<number>()) // => [undefined, 1, 2]
 */
export function sortedWith<T>(source: Iterable<T>, comparator: Comparison<T>): T[] {
  return sortByComparator("sortedWith", source, comparator);
}

/**
 * The elements in random order.
 * @example shuffled([1, 2, 3], () => 0) // => [2, 3, 1]
 */
export function shuffled<T>(source: Iterable<T>, random?: RandomSource): T[] {
  return shuffleInPlace("shuffled", collect("shuffled", source), random);
}

/**
 * Whether no element is greater than the next.
 * @example isSorted([1, 1, 2]) // => true
 */
export function isSorted<T extends SortKey>(source: Iterable<T>): boolean {
  return isOrderedNaturally("isSorted", source, identity, false);
}

/**
 * Whether no element is less than the next.
 * @example isSortedDescending([1, 2]) // => false
 */
export function isSortedDescending<T extends SortKey>(source: Iterable<T>): boolean {
  return isOrderedNaturally("isSortedDescending", source, identity, true);
}

/**
 * Whether no element's key is greater than the next one's.
 * @example isSortedBy(["z", "ab"], (word) => word.length) // => true
 */
export function isSortedBy<T>(source: Iterable<T>, selector: Selector<T, SortKey>): boolean {
  return isOrderedNaturally("isSortedBy", source, selector, false);
}

/**
 * Whether no element's key is less than the next one's.
 * @example isSortedByDescending(["ab", "z"], (word) => word.length) // => true
 */
export function isSortedByDescending<T>(source: Iterable<T>, selector: Selector<T, SortKey>): boolean {
  return isOrderedNaturally("isSortedByDescending", source, selector, true);
}

/**
 * Whether the elements are in the comparator's order.
 * @example isSortedWith([3, 2], (a, b) => b - a) // => true
 */
export function isSortedWith<T>(source: Iterable<T>, comparator: Comparison<T>): boolean {
  return isOrdered<T, T>("isSortedWith", source, identity, comparator);
}
