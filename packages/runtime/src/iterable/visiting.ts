// Operations that look at the elements without making new ones.
import { checkFunction } from "../core/checks.js";
import { isOneShot } from "../core/kinds.js";
import type { IndexedSelector, Selector } from "../core/shapes.js";
import { always, collect, walk } from "../core/walk.js";
import { IllegalArgumentError } from "../errors.js";
import { nullElementMessage } from "../messages.js";

/** Returns the source after visiting it. That would use up an iterator, which therefore gives an array instead. */
function passOn<T>(operation: string, source: Iterable<T>, visit: (element: T, index: number) => void): Iterable<T> {
  const copy: T[] | undefined = isOneShot(source) ? [] : undefined;
  walk(operation, source, (element, index) => {
    visit(element, index);
    copy?.push(element);
  });
  return copy ?? source;
}

/**
 * Calls the action with each element.
 * @example buildList<number>((seen) => forEach(rangeTo(1, 2), (n) => seen.push(n))) // => [1, 2]
 */
export function forEach<T>(source: Iterable<T>, action: Selector<T, void>): void {
  checkFunction("forEach", action);
  walk("forEach", source, (element) => void action(element));
}

/**
 * Calls the action with each index and element.
 * @example buildList<string>((seen) => forEachIndexed("ab", (index, letter) => seen.push(letter + index))) // => ["a0", "b1"]
 */
export function forEachIndexed<T>(source: Iterable<T>, action: IndexedSelector<T, void>): void {
  checkFunction("forEachIndexed", action);
  walk("forEachIndexed", source, (element, index) => void action(index, element));
}

/**
 * Calls the action with each element, and returns the source. An iterator gives an array of what it held.
 * @example onEach([[2, 1], [4, 3]], (pair) => pair.reverse()) // => [[1, 2], [3, 4]]
 */
export function onEach<T>(iterator: IterableIterator<T>, action: Selector<T, void>): T[];
export function onEach<T, Self>(source: Self & Iterable<T>, action: Selector<T, void>): Self;
export function onEach<T>(source: Iterable<T>, action: Selector<T, void>): unknown {
  checkFunction("onEach", action);
  return passOn("onEach", source, (element) => action(element));
}

/**
 * `onEach` with the index.
 * @example onEachIndexed([[7], [8]], (index, row) => row.push(index)) // => [[7, 0], [8, 1]]
 */
export function onEachIndexed<T>(iterator: IterableIterator<T>, action: IndexedSelector<T, void>): T[];
export function onEachIndexed<T, Self>(source: Self & Iterable<T>, action: IndexedSelector<T, void>): Self;
export function onEachIndexed<T>(source: Iterable<T>, action: IndexedSelector<T, void>): unknown {
  checkFunction("onEachIndexed", action);
  return passOn("onEachIndexed", source, (element, index) => action(index, element));
}

/**
 * Returns the source with a type that rules out `null` and `undefined`. An iterator gives an array of what it held.
 * @throws IllegalArgumentError if an element is either.
 * @example requireNoNulls([1, 2] as (number | null)[]) // => [1, 2]
 * @example requireNoNulls([1, null]) // throws IllegalArgumentError
 */
export function requireNoNulls<T>(list: T[]): NonNullable<T>[];
export function requireNoNulls<T>(list: readonly T[]): readonly NonNullable<T>[];
export function requireNoNulls<T>(set: ReadonlySet<T>): ReadonlySet<NonNullable<T>>;
export function requireNoNulls<T>(iterator: IterableIterator<T>): NonNullable<T>[];
export function requireNoNulls<T, Self>(source: Self & Iterable<T>): Self & Iterable<NonNullable<T>>;
export function requireNoNulls(source: Iterable<unknown>): unknown {
  return passOn("requireNoNulls", source, (element) => {
    if (element == null) throw new IllegalArgumentError(nullElementMessage("requireNoNulls"));
  });
}

/**
 * The source, or the result of `defaultValue` if it has no elements. An iterator gives an array of what it held.
 * @example ifEmpty([], () => ["none"]) // => ["none"]
 */
export function ifEmpty<T, R>(iterator: IterableIterator<T>, defaultValue: () => R): T[] | R;
export function ifEmpty<T, Self, R>(source: Self & Iterable<T>, defaultValue: () => R): Self | R;
export function ifEmpty(source: Iterable<unknown>, defaultValue: () => unknown): unknown {
  checkFunction("ifEmpty", defaultValue);
  const elements = isOneShot(source) ? collect("ifEmpty", source) : source;
  return walk("ifEmpty", elements, always) ? elements : defaultValue();
}
