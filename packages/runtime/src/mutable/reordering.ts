// Operations that reorder an array or a typed array in place.
import { reject } from "../core/checks.js";
import { isIndexed } from "../core/kinds.js";
import type { Comparison, RandomSource, Reorderable, Selector, SortKey } from "../core/shapes.js";
import { shuffleInPlace, sortByComparator, sortBySelector, sortNaturally } from "../core/sort.js";

function checkReorderable<T>(operation: string, list: Reorderable<T>): Reorderable<T> {
  return isIndexed(list) ? list : reject(operation, "an array", list);
}

function overwrite<T>(list: Reorderable<T>, elements: T[]): void {
  for (let i = 0; i < elements.length; i++) list[i] = elements[i]!;
}

/**
 * Sorts in place, by the natural order of the keys.
 * @example also(["pear", "fig"], (list) => sortBy(list, (word) => word.length)) // => ["fig", "pear"]
 */
export function sortBy<T>(list: Reorderable<T>, selector: Selector<T, SortKey>): void {
  overwrite(list, sortBySelector("sortBy", checkReorderable("sortBy", list), selector, false));
}

/**
 * Sorts in place, from the greatest key to the least.
 * @example also(["fig", "pear"], (list) => sortByDescending(list, (word) => word.length)) // => ["pear", "fig"]
 */
export function sortByDescending<T>(list: Reorderable<T>, selector: Selector<T, SortKey>): void {
  overwrite(list, sortBySelector("sortByDescending", checkReorderable("sortByDescending", list), selector, true));
}

/**
 * Sorts in place, from greatest to least.
 * @example also([9, 10, 1], (list) => sortDescending(list)) // => [10, 9, 1]
 */
export function sortDescending<T extends SortKey>(list: Reorderable<T>): void {
  overwrite(list, sortNaturally("sortDescending", checkReorderable("sortDescending", list), true));
}

/**
 * Sorts in place, in the comparator's order.
 * @example also([10, 9, 1], (list) => sortWith(list, naturalOrder())) // => [1, 9, 10]
 */
export function sortWith<T>(list: Reorderable<T>, comparator: Comparison<T>): void {
  overwrite(list, sortByComparator("sortWith", checkReorderable("sortWith", list), comparator));
}

/**
 * Puts the elements in random order, in place.
 * @example also([1, 2, 3], (list) => shuffle(list, () => 0)) // => [2, 3, 1]
 */
export function shuffle<T>(list: Reorderable<T>, random?: RandomSource): void {
  shuffleInPlace("shuffle", checkReorderable("shuffle", list), random);
}
