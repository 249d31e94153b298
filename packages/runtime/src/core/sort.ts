// Stable sorts by keys that are already computed. None of them changes its input.
import { checkFunction } from "./checks.js";
import { isIndexed } from "./kinds.js";
import { compare } from "./order.js";
import { orderOfNumbers } from "./radix.js";
import type { Comparison, RandomSource, Selector } from "./shapes.js";
import { collect, walk } from "./walk.js";

/** Up to here, insertion beats the radix sort's cost of setting up. */
const FEW_NUMBERS = 64;

function arrange<T>(values: readonly T[], order: ArrayLike<number>): T[] {
  const result = new Array<T>(order.length);
  for (let i = 0; i < order.length; i++) result[i] = values[order[i]!]!;
  return result;
}

/** Unlike in `Array.prototype.sort`, the engine can inline the comparison, and `undefined` gets no special place. */
function mergeSort<T, K>(values: readonly T[], keys: readonly K[], isAfter: (a: K, b: K) => boolean): T[] {
  const { length } = keys;
  let order = keys.map((_, i) => i);
  let target = new Array<number>(length);
  for (let width = 1; width < length; width *= 2) {
    for (let slot = 0; slot < length;) {
      const middle = Math.min(slot + width, length);
      const end = Math.min(middle + width, length);
      for (let left = slot, right = middle; slot < end; slot++) {
        target[slot] =
          right < end && (left === middle || isAfter(keys[order[left]!]!, keys[order[right]!]!))
            ? order[right++]!
            : order[left++]!;
      }
    }
    [order, target] = [target, order];
  }
  return arrange(values, order);
}

function sortByNumberKeys<T>(values: readonly T[], keys: readonly number[], descending: boolean): T[] {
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

function sortByStringKeys<T>(values: readonly T[], keys: readonly string[], descending: boolean): T[] {
  return mergeSort(values, keys, (a, b) => (descending ? a < b : a > b));
}

export function sortByKeys<T>(
  operation: string,
  values: readonly T[],
  keys: readonly unknown[],
  descending: boolean,
): T[] {
  if (keys.every((key) => typeof key === "number")) return sortByNumberKeys(values, keys, descending);
  if (keys.every((key) => typeof key === "string")) return sortByStringKeys(values, keys, descending);
  if (keys.every((key) => key instanceof Date && !("compareTo" in key)))
    return sortByNumberKeys(values, keys.map(Number), descending);
  return mergeSort(values, keys, (a, b) => (descending ? compare(operation, b, a) : compare(operation, a, b)) > 0);
}

export function sortNaturally<T>(operation: string, source: Iterable<T>, descending: boolean): T[] {
  const values = collect(operation, source);
  return sortByKeys(operation, values, values, descending);
}

/** Calls the selector once for each element, as it is read. */
export function sortBySelector<T>(
  operation: string,
  source: Iterable<T>,
  selector: Selector<T, unknown>,
  descending: boolean,
): T[] {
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

export function sortByComparator<T>(operation: string, source: Iterable<T>, comparator: Comparison<T>): T[] {
  checkFunction(operation, comparator);
  const values = collect(operation, source);
  return mergeSort(values, values, (a, b) => comparator(a, b) > 0);
}

export function shuffleInPlace<L extends { [index: number]: unknown; length: number }>(
  operation: string,
  list: L,
  random: RandomSource = Math.random,
): L {
  checkFunction(operation, random);
  for (let i = list.length - 1; i > 0; i--) {
    const other = Math.floor(random() * (i + 1));
    [list[i], list[other]] = [list[other], list[i]];
  }
  return list;
}
