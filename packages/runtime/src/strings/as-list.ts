// Generated from the plain functions by `npm run generate`. Do not edit.
import type { Grouping } from "../core/grouping.js";
import type { Comparable, Guard, IndexedSelector, Predicate, Selector } from "../core/shapes.js";
import type { Sequence } from "../sequence.js";
import { overCharacters } from "../core/text.js";
import * as lists from "../index.js";

/**
 * A lazy view of the source, which is read each time the sequence runs. Over an iterator it can run only once.
 */
export function asSequence(text: string): Sequence<string>;
export function asSequence(text: string, ...args: unknown[]): unknown {
  return overCharacters("asSequence", lists.asSequence, text, args);
}

/**
 * A Map of one `[key, value]` pair for each element. Of equal keys, the last value stays.
 */
export function associate<Key, Value>(text: string, transform: Selector<string, readonly [Key, Value]>): Map<Key, Value>;
export function associate(text: string, ...args: unknown[]): unknown {
  return overCharacters("associate", lists.associate, text, args);
}

/**
 * A Map from each element to a value for it.
 */
export function associateWith<Value>(text: string, valueSelector: Selector<string, Value>): Map<string, Value>;
export function associateWith(text: string, ...args: unknown[]): unknown {
  return overCharacters("associateWith", lists.associateWith, text, args);
}

/**
 * The first result of the transform that is not `null` or `undefined`.
 * @throws NoSuchElementError if there is none.
 */
export function firstNotNullOf<R>(text: string, transform: Selector<string, R>): NonNullable<R>;
export function firstNotNullOf(text: string, ...args: unknown[]): unknown {
  return overCharacters("firstNotNullOf", lists.firstNotNullOf, text, args);
}

/**
 * Transforms each element into an iterable, and joins these.
 */
export function flatMap<R>(text: string, transform: Selector<string, Iterable<R>>): R[];
export function flatMap(text: string, ...args: unknown[]): unknown {
  return overCharacters("flatMap", lists.flatMap, text, args);
}

/**
 * Combines the elements from left to right, starting from `initial`.
 */
export function fold<R>(text: string, initial: R, operation: (accumulator: R, element: string) => R): R;
export function fold(text: string, ...args: unknown[]): unknown {
  return overCharacters("fold", lists.fold, text, args);
}

/**
 * `fold` with the index.
 */
export function foldIndexed<R>(text: string, initial: R, operation: (index: number, accumulator: R, element: string) => R): R;
export function foldIndexed(text: string, ...args: unknown[]): unknown {
  return overCharacters("foldIndexed", lists.foldIndexed, text, args);
}

/**
 * Calls the action with each element.
 */
export function forEach(text: string, action: Selector<string, void>): void;
export function forEach(text: string, ...args: unknown[]): unknown {
  return overCharacters("forEach", lists.forEach, text, args);
}

/**
 * Calls the action with each index and element.
 */
export function forEachIndexed(text: string, action: IndexedSelector<string, void>): void;
export function forEachIndexed(text: string, ...args: unknown[]): unknown {
  return overCharacters("forEachIndexed", lists.forEachIndexed, text, args);
}

/**
 * Collects the elements, or a value for each, into an array per key. Keys keep the order in which they first occur.
 */
export function groupBy<Key>(text: string, keySelector: Selector<string, Key>): Map<Key, string[]>;
export function groupBy<Key, Value>(text: string, keySelector: Selector<string, Key>, valueTransform: Selector<string, Value>): Map<Key, Value[]>;
export function groupBy(text: string, ...args: unknown[]): unknown {
  return overCharacters("groupBy", lists.groupBy, text, args);
}

/**
 * Prepares to count, fold or reduce per key. Nothing is read until then.
 */
export function groupingBy<Key>(text: string, keySelector: Selector<string, Key>): Grouping<string, Key>;
export function groupingBy(text: string, ...args: unknown[]): unknown {
  return overCharacters("groupingBy", lists.groupingBy, text, args);
}

/**
 * Transforms each element.
 */
export function map<R>(text: string, transform: Selector<string, R>): R[];
export function map(text: string, ...args: unknown[]): unknown {
  return overCharacters("map", lists.map, text, args);
}

/**
 * Transforms each index and element.
 */
export function mapIndexed<R>(text: string, transform: IndexedSelector<string, R>): R[];
export function mapIndexed(text: string, ...args: unknown[]): unknown {
  return overCharacters("mapIndexed", lists.mapIndexed, text, args);
}

/**
 * `mapNotNull` with the index.
 */
export function mapIndexedNotNull<R>(text: string, transform: IndexedSelector<string, R>): NonNullable<R>[];
export function mapIndexedNotNull(text: string, ...args: unknown[]): unknown {
  return overCharacters("mapIndexedNotNull", lists.mapIndexedNotNull, text, args);
}

/**
 * Transforms each element, and leaves out results that are `null` or `undefined`.
 */
export function mapNotNull<R>(text: string, transform: Selector<string, R>): NonNullable<R>[];
export function mapNotNull(text: string, ...args: unknown[]): unknown {
  return overCharacters("mapNotNull", lists.mapNotNull, text, args);
}

/**
 * The greatest element. A NaN among numbers gives NaN.
 * @throws NoSuchElementError if there are no elements.
 */
export function max(text: string): string;
export function max(text: string, ...args: unknown[]): unknown {
  return overCharacters("max", lists.max, text, args);
}

/**
 * The first element with the greatest key.
 * @throws NoSuchElementError if there are no elements.
 */
export function maxBy(text: string, selector: Selector<string, Comparable>): string;
export function maxBy(text: string, ...args: unknown[]): unknown {
  return overCharacters("maxBy", lists.maxBy, text, args);
}

/**
 * `maxBy`, or `null` if there are no elements.
 */
export function maxByOrNull(text: string, selector: Selector<string, Comparable>): string | null;
export function maxByOrNull(text: string, ...args: unknown[]): unknown {
  return overCharacters("maxByOrNull", lists.maxByOrNull, text, args);
}

/**
 * The greatest result of the selector, or the greatest of the given values. A NaN among numbers gives NaN.
 * @throws NoSuchElementError if there are no elements.
 */
export function maxOf<R extends Comparable>(text: string, selector: Selector<string, R>): R;
export function maxOf(text: string, ...args: unknown[]): unknown {
  return overCharacters("maxOf", lists.maxOf, text, args);
}

/**
 * `max`, or `null` if there are no elements.
 */
export function maxOrNull(text: string): string | null;
export function maxOrNull(text: string, ...args: unknown[]): unknown {
  return overCharacters("maxOrNull", lists.maxOrNull, text, args);
}

/**
 * The least element. A NaN among numbers gives NaN.
 * @throws NoSuchElementError if there are no elements.
 */
export function min(text: string): string;
export function min(text: string, ...args: unknown[]): unknown {
  return overCharacters("min", lists.min, text, args);
}

/**
 * The first element with the least key.
 * @throws NoSuchElementError if there are no elements.
 */
export function minBy(text: string, selector: Selector<string, Comparable>): string;
export function minBy(text: string, ...args: unknown[]): unknown {
  return overCharacters("minBy", lists.minBy, text, args);
}

/**
 * `minBy`, or `null` if there are no elements.
 */
export function minByOrNull(text: string, selector: Selector<string, Comparable>): string | null;
export function minByOrNull(text: string, ...args: unknown[]): unknown {
  return overCharacters("minByOrNull", lists.minByOrNull, text, args);
}

/**
 * The least result of the selector, or the least of the given values. A NaN among numbers gives NaN.
 * @throws NoSuchElementError if there are no elements.
 */
export function minOf<R extends Comparable>(text: string, selector: Selector<string, R>): R;
export function minOf(text: string, ...args: unknown[]): unknown {
  return overCharacters("minOf", lists.minOf, text, args);
}

/**
 * `min`, or `null` if there are no elements.
 */
export function minOrNull(text: string): string | null;
export function minOrNull(text: string, ...args: unknown[]): unknown {
  return overCharacters("minOrNull", lists.minOrNull, text, args);
}

/**
 * Another name for `runningFold`.
 */
export function scan<R>(text: string, initial: R, operation: (accumulator: R, element: string) => R): R[];
export function scan(text: string, ...args: unknown[]): unknown {
  return overCharacters("scan", lists.scan, text, args);
}

/**
 * The only element, or the only one that passes the test.
 * @throws NoSuchElementError if there is none, and IllegalArgumentError if there are more.
 */
export function single<S extends string>(text: string, predicate: Guard<string, S>): S;
export function single(text: string, predicate?: Predicate<string>): string;
export function single(text: string, ...args: unknown[]): unknown {
  return overCharacters("single", lists.single, text, args);
}

/**
 * The only element, or the only one that passes the test. `null` if there are none or more.
 */
export function singleOrNull<S extends string>(text: string, predicate: Guard<string, S>): S | null;
export function singleOrNull(text: string, predicate?: Predicate<string>): string | null;
export function singleOrNull(text: string, ...args: unknown[]): unknown {
  return overCharacters("singleOrNull", lists.singleOrNull, text, args);
}

/**
 * Adds up a number for each element.
 */
export function sumOf(text: string, selector: Selector<string, number>): number;
export function sumOf(text: string, ...args: unknown[]): unknown {
  return overCharacters("sumOf", lists.sumOf, text, args);
}

/**
 * The elements in a new array.
 */
export function toList(text: string): string[];
export function toList(text: string, ...args: unknown[]): unknown {
  return overCharacters("toList", lists.toList, text, args);
}

/**
 * The elements in a new Set.
 */
export function toSet(text: string): Set<string>;
export function toSet(text: string, ...args: unknown[]): unknown {
  return overCharacters("toSet", lists.toSet, text, args);
}

/**
 * Pairs each element with its index, as `[index, value]`.
 */
export function withIndex(text: string): [index: number, value: string][];
export function withIndex(text: string, ...args: unknown[]): unknown {
  return overCharacters("withIndex", lists.withIndex, text, args);
}

/**
 * Pairs each element with the next, or transforms the two.
 */
export function zipWithNext(text: string): [string, string][];
export function zipWithNext<R>(text: string, transform: (a: string, b: string) => R): R[];
export function zipWithNext(text: string, ...args: unknown[]): unknown {
  return overCharacters("zipWithNext", lists.zipWithNext, text, args);
}
