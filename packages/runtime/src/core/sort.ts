// Stable sorts by keys that are already computed. None of them changes its input.
import { checkFunction } from "./checks.js";
import { isIndexed } from "./kinds.js";
import { compare } from "./order.js";
import { orderOfNumbers } from "./radix.js";
import type { Comparison, RandomSource, Selector } from "./shapes.js";
import { collect, walk } from "./walk.js";

/** Up to here, insertion beats the radix sort's cost of setting up. */
const FEW_NUMBERS = 64;
/** The merge sort starts from runs of this length. */
const RUN = 6;

function arrange<T>(values: readonly T[], order: ArrayLike<number>): T[] {
  const result = new Array<T>(order.length);
  for (let i = 0; i < order.length; i++) result[i] = values[order[i]!]!;
  return result;
}

function mergeSort<T, K>(values: readonly T[], keys: readonly K[], isAfter: (a: K, b: K) => boolean): T[] {
  const { length } = keys;
  let order = new Array<number>(length);
  for (let start = 0; start < length; start += RUN) {
    for (let i = start; i < start + RUN && i < length; i++) {
      let slot = i;
      for (; slot > start && isAfter(keys[order[slot - 1]!]!, keys[i]!); slot--) order[slot] = order[slot - 1]!;
      order[slot] = i;
    }
  }
  let merged = length > RUN ? new Array<number>(length) : order;
  for (let width = RUN; width < length; width *= 2) {
    for (let start = 0; start < length; start += 2 * width) {
      const middle = Math.min(start + width, length);
      const end = Math.min(middle + width, length);
      let left = start;
      let right = middle;
      let slot = start;
      // Two runs that are in order already are only copied.
      if (middle < end && isAfter(keys[order[middle - 1]!]!, keys[order[middle]!]!)) {
        while (left < middle && right < end) merged[slot++] = isAfter(keys[order[left]!]!, keys[order[right]!]!) ? order[right++]! : order[left++]!;
      }
      while (left < middle) merged[slot++] = order[left++]!;
      while (right < end) merged[slot++] = order[right++]!;
    }
    [order, merged] = [merged, order];
  }
  return arrange(values, order);
}

export function sortByNumberKeys<T>(values: readonly T[], keys: readonly number[], descending: boolean): T[] {
  const { length } = keys;
  if (length > FEW_NUMBERS) return arrange(values, orderOfNumbers(keys, descending));
  const order = new Array<number>(length);
  for (let i = 0; i < length; i++) {
    const key = keys[i]!;
    let slot = i;
    for (; slot > 0; slot--) {
      const before = keys[order[slot - 1]!]!;
      // NaN is the greatest.
      if (descending ? key <= before || before !== before : before <= key || key !== key) break;
      order[slot] = order[slot - 1]!;
    }
    order[slot] = i;
  }
  return arrange(values, order);
}

const isGreater = (a: string, b: string): boolean => a > b;
const isLess = (a: string, b: string): boolean => a < b;

export function sortByStringKeys<T>(values: readonly T[], keys: readonly string[], descending: boolean): T[] {
  return mergeSort(values, keys, descending ? isLess : isGreater);
}

export function sortByKeys<T>(operation: string, values: readonly T[], keys: readonly unknown[], descending: boolean): T[] {
  if (keys.every((key) => typeof key === "number")) return sortByNumberKeys(values, keys, descending);
  if (keys.every((key) => typeof key === "string")) return sortByStringKeys(values, keys, descending);
  if (keys.every((key) => typeof key === "boolean") || keys.every((key) => key instanceof Date && !("compareTo" in key))) {
    return sortByNumberKeys(values, keys.map(Number), descending);
  }
  return mergeSort(values, keys, (a, b) => (descending ? compare(operation, b, a) : compare(operation, a, b)) > 0);
}

export function sortNaturally<T>(operation: string, source: Iterable<T>, descending: boolean): T[] {
  const values = collect(operation, source);
  return sortByKeys(operation, values, values, descending);
}

/** Calls the selector once for each element, as it is read. */
export function sortBySelector<T>(operation: string, source: Iterable<T>, selector: Selector<T, unknown>, descending: boolean): T[] {
  checkFunction(operation, selector);
  const length = isIndexed(source) ? source.length : 0;
  const values = new Array<T>(length);
  const keys = new Array<unknown>(length);
  walk(operation, source, (element, index) => {
    values[index] = element;
    keys[index] = selector(element);
  });
  return sortByKeys(operation, values, keys, descending);
}

/** Unlike `Array.prototype.sort`, this lets the comparator place `undefined`. */
export function sortByComparator<T>(operation: string, source: Iterable<T>, comparator: Comparison<T>): T[] {
  checkFunction(operation, comparator);
  const values = collect(operation, source);
  return mergeSort(values, values, (a, b) => comparator(a, b) > 0);
}

export function shuffleInPlace<L extends { [index: number]: unknown; length: number }>(operation: string, list: L, random: RandomSource = Math.random): L {
  checkFunction(operation, random);
  for (let i = list.length - 1; i > 0; i--) {
    const other = Math.floor(random() * (i + 1));
    [list[i], list[other]] = [list[other], list[i]];
  }
  return list;
}
