import { checkFunction, checkIterable } from "../core/checks.js";
import { isIndexed, isMap, isSet } from "../core/kinds.js";
import { dequeView } from "../core/lists.js";
import type { Predicate, Selector, Summary } from "../core/shapes.js";
import { addTo, noTotals, summaryOf } from "../core/totals.js";
import { always, identity, walk } from "../core/walk.js";

/**
 * The number of elements, or of those that pass the test.
 * @example count([1, 2, 3], (n) => n > 1) // => 2
 */
export function count<T>(source: Iterable<T>, predicate?: Predicate<T>): number {
  if (predicate === undefined) {
    if (isIndexed(source)) return source.length;
    return isSet(source) || isMap(source) ? source.size : (dequeView(source)?.length ?? count(source, always));
  }
  checkFunction("count", predicate);
  let total = 0;
  if (isIndexed(source)) {
    for (let i = 0, length = source.length; i < length; i++) if (predicate(source[i]!)) total++;
  } else {
    for (const element of checkIterable("count", source)) if (predicate(element)) total++;
  }
  return total;
}

/**
 * Adds the numbers up, in order.
 * @example sum([1, 2, 3]) // => 6
 */
export function sum(source: Iterable<number>): number {
  let total = 0;
  if (isIndexed(source)) for (let i = 0, length = source.length; i < length; i++) total += source[i]!;
  else for (const element of checkIterable("sum", source)) total += element;
  return total;
}

/**
 * Adds up a number for each element.
 * @example sumOf(["ab", "c"], (word) => word.length) // => 3
 */
export function sumOf<T>(source: Iterable<T>, selector: Selector<T, number>): number {
  checkFunction("sumOf", selector);
  let total = 0;
  if (isIndexed(source)) for (let i = 0, length = source.length; i < length; i++) total += selector(source[i]!);
  else for (const element of checkIterable("sumOf", source)) total += selector(element);
  return total;
}

function addBigInts<T>(operation: string, source: Iterable<T>, selector: Selector<T, bigint>): bigint {
  checkFunction(operation, selector);
  let total = 0n;
  walk(operation, source, (element) => void (total += selector(element)));
  return total;
}

/**
 * Adds the bigints up.
 * @example sumBigInt([1n, 2n]) // => 3n
 */
export function sumBigInt(source: Iterable<bigint>): bigint {
  return addBigInts("sumBigInt", source, identity);
}

/**
 * Adds up a bigint for each element.
 * @example sumOfBigInt(["9007199254740993", "1"], (digits) => BigInt(digits)) // => 9007199254740994n
 */
export function sumOfBigInt<T>(source: Iterable<T>, selector: Selector<T, bigint>): bigint {
  return addBigInts("sumOfBigInt", source, selector);
}

/**
 * The mean of the numbers, or NaN if there are none.
 * @example average([1, 2]) // => 1.5
 */
export function average(source: Iterable<number>): number {
  if (isIndexed(source)) return sum(source) / source.length;
  return summarize(checkIterable("average", source)).average;
}

/**
 * The count, sum, least, greatest and mean of the numbers, or of a number for each element, in one pass.
 * @example summarize([3, 1, 8]) // => { count: 3, sum: 12, min: 1, max: 8, average: 4 }
 * @example summarize(emptyList<string>(), (word) => word.length) // => { count: 0, sum: 0, min: null, max: null, average: NaN }
 */
export function summarize(source: Iterable<number>): Summary;
export function summarize<T>(source: Iterable<T>, selector: Selector<T, number>): Summary;
export function summarize(source: Iterable<number>, selector: Selector<number, number> = identity): Summary {
  checkFunction("summarize", selector);
  const totals = noTotals();
  walk("summarize", source, (element) => addTo(totals, selector(element)));
  return summaryOf(totals);
}
