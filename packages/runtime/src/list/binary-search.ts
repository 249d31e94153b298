import { checkFunction, reject } from "../core/checks.js";
import { checkPosition, isIndexed, type Indexed } from "../core/kinds.js";
import { asList } from "../core/lists.js";
import { compare } from "../core/order.js";
import type { Comparison, Selector, SortKey, Sought } from "../core/shapes.js";

function bisect<T>(operation: string, source: Iterable<T>, bounds: unknown[], comparison: Selector<T, number>): number {
  const list = asList(operation, source);
  const deque = isIndexed(list) ? undefined : list;
  const [fromIndex = 0, toIndex = list.length] = bounds as (number | undefined)[];
  if (fromIndex > toIndex) reject(operation, `a fromIndex of at most ${toIndex}`, fromIndex);
  let low = checkPosition(operation, fromIndex, list.length);
  let high = checkPosition(operation, toIndex, list.length) - 1;
  while (low <= high) {
    const middle = Math.floor((low + high) / 2);
    const order = comparison(deque === undefined ? (list as Indexed<T>)[middle]! : deque.read(middle));
    if (order < 0) low = middle + 1;
    else if (order > 0) high = middle - 1;
    else return middle;
  }
  return -low - 1;
}

/**
 * The index of an element in a sorted list, or else `-insertionPoint - 1`. Instead of an element it takes a function that is negative for elements before the one sought, and positive for those after.
 * @example binarySearch([10, 20, 30], 20) // => 1
 * @example binarySearch([30, 20, 10], 25, reverseOrder<number>()) // => -2
 * @example binarySearch(["a", "bb", "ccc"], (word) => word.length - 3) // => 2
 */
export function binarySearch<T>(source: Iterable<T>, comparison: Selector<T, number>): number;
export function binarySearch<T extends SortKey>(
  source: Iterable<T>,
  element: Sought<T>,
  fromIndex?: number,
  toIndex?: number,
): number;
export function binarySearch<T>(
  source: Iterable<T>,
  element: T,
  comparator: Comparison<T>,
  fromIndex?: number,
  toIndex?: number,
): number;
export function binarySearch<T>(
  source: Iterable<T>,
  fromIndex: number,
  toIndex: number,
  comparison: Selector<T, number>,
): number;
export function binarySearch<T>(source: Iterable<T>, ...args: unknown[]): number {
  const name = "binarySearch";
  const [sought, comparator] = args;
  if (typeof comparator === "function")
    return bisect(name, source, args.slice(2), (element) => comparator(element, sought));
  if (typeof args[args.length - 1] === "function") return bisect(name, source, args, args.pop() as Selector<T, number>);
  return bisect(name, source, args.slice(1), (element) => compare(name, element, sought));
}

/**
 * `binarySearch` for a key, in a list that is sorted by the selector.
 * @example binarySearchBy(["a", "bb", "dddd"], 3, (word) => word.length) // => -3
 */
export function binarySearchBy<T, Key extends SortKey>(
  source: Iterable<T>,
  key: Key,
  selector: Selector<T, Key>,
): number;
export function binarySearchBy<T, Key extends SortKey>(
  source: Iterable<T>,
  key: Key,
  fromIndex: number,
  selector: Selector<T, Key>,
): number;
export function binarySearchBy<T, Key extends SortKey>(
  source: Iterable<T>,
  key: Key,
  fromIndex: number,
  toIndex: number,
  selector: Selector<T, Key>,
): number;
export function binarySearchBy<T>(source: Iterable<T>, key: SortKey, ...args: unknown[]): number {
  const selector = args.pop() as Selector<T, SortKey>;
  checkFunction("binarySearchBy", selector);
  return bisect("binarySearchBy", source, args, (element) => compare("binarySearchBy", selector(element), key));
}
