import { checkFunction, checkIterable, checkPair } from "../core/checks.js";
import { isIndexed } from "../core/kinds.js";
import type { Destination, ElementOf, IndexedSelector, Selector } from "../core/shapes.js";
import { fill, identity, walk } from "../core/walk.js";

function addIfPresent(add: (element: unknown) => void, value: unknown): void {
  if (value != null) add(value);
}

function concatenate<T, R>(operation: string, source: Iterable<T>, transform: Selector<T, Iterable<R>>): R[] {
  checkFunction(operation, transform);
  const result: R[] = [];
  walk(operation, source, (element) => {
    const inner = transform(element);
    if (isIndexed(inner)) for (let i = 0, length = inner.length; i < length; i++) result.push(inner[i]!);
    else for (const value of checkIterable(operation, inner)) result.push(value);
  });
  return result;
}

/**
 * Transforms each element.
 * @example map(new Set([1, 2]), (n) => n * 10) // => [10, 20]
 */
export function map<T, R>(source: Iterable<T>, transform: Selector<T, R>): R[] {
  checkFunction("map", transform);
  if (isIndexed(source)) {
    const { length } = source;
    const result = new Array<R>(length);
    for (let i = 0; i < length; i++) result[i] = transform(source[i]!);
    return result;
  }
  const result: R[] = [];
  for (const element of checkIterable("map", source)) result.push(transform(element));
  return result;
}

/**
 * Transforms each index and element.
 * @example mapIndexed(["a", "b"], (index, letter) => letter + index) // => ["a0", "b1"]
 */
export function mapIndexed<T, R>(source: Iterable<T>, transform: IndexedSelector<T, R>): R[] {
  checkFunction("mapIndexed", transform);
  const result = new Array<R>(isIndexed(source) ? source.length : 0);
  walk("mapIndexed", source, (element, index) => void (result[index] = transform(index, element)));
  return result;
}

/**
 * Transforms each element, and leaves out results that are `null` or `undefined`.
 * @example mapNotNull(["a1", "b"], (code) => code[1]) // => ["1"]
 */
export function mapNotNull<T, R>(source: Iterable<T>, transform: Selector<T, R>): NonNullable<R>[] {
  checkFunction("mapNotNull", transform);
  const result: NonNullable<R>[] = [];
  walk("mapNotNull", source, (element) => {
    const value = transform(element);
    if (value != null) result.push(value);
  });
  return result;
}

/**
 * `mapNotNull` with the index.
 * @example mapIndexedNotNull(["a", "b"], (index, letter) => (index > 0 ? letter : null)) // => ["b"]
 */
export function mapIndexedNotNull<T, R>(source: Iterable<T>, transform: IndexedSelector<T, R>): NonNullable<R>[] {
  return fill("mapIndexedNotNull", source, [] as NonNullable<R>[], transform, (add, element, index) =>
    addIfPresent(add, transform(index, element)),
  );
}

/**
 * Transforms each element into an iterable, and joins these.
 * @example flatMap([1, 2], (n) => rangeTo(1, n)) // => [1, 1, 2]
 */
export function flatMap<T, R>(source: Iterable<T>, transform: Selector<T, Iterable<R>>): R[] {
  return concatenate("flatMap", source, transform);
}

/**
 * `flatMap` with the index.
 * @example flatMapIndexed([7, 8], (index, n) => [index, n]) // => [0, 7, 1, 8]
 */
export function flatMapIndexed<T, R>(source: Iterable<T>, transform: IndexedSelector<T, Iterable<R>>): R[] {
  return fill("flatMapIndexed", source, [] as R[], transform, (add, element, index) =>
    walk("flatMapIndexed", transform(index, element), add),
  );
}

/**
 * Joins iterables, one level deep.
 * @example flatten([[1, 2], [], [3]]) // => [1, 2, 3]
 */
export function flatten<E>(source: Iterable<Iterable<E>>): E[] {
  return concatenate("flatten", source, identity);
}

/**
 * `map` into a destination, which it returns.
 * @example mapTo([1, 2, 3], new Set<number>(), (n) => n % 2) // => new Set([1, 0])
 */
export function mapTo<T, C extends Destination<never>>(
  source: Iterable<T>,
  destination: C,
  transform: Selector<T, ElementOf<C>>,
): C {
  return fill("mapTo", source, destination, transform, (add, element) => add(transform(element)));
}

/**
 * `mapIndexed` into a destination, which it returns.
 * @example mapIndexedTo([5, 5], [0], (index, n) => index + n) // => [0, 5, 6]
 */
export function mapIndexedTo<T, C extends Destination<never>>(
  source: Iterable<T>,
  destination: C,
  transform: IndexedSelector<T, ElementOf<C>>,
): C {
  return fill("mapIndexedTo", source, destination, transform, (add, element, index) => add(transform(index, element)));
}

/**
 * `mapNotNull` into a destination, which it returns.
 * @example mapNotNullTo(["a1", "b"], ["0"], (code) => code[1]) // => ["0", "1"]
 */
export function mapNotNullTo<T, C extends Destination<never>>(
  source: Iterable<T>,
  destination: C,
  transform: Selector<T, ElementOf<C> | null | undefined>,
): C {
  return fill("mapNotNullTo", source, destination, transform, (add, element) => addIfPresent(add, transform(element)));
}

/**
 * `mapIndexedNotNull` into a destination, which it returns.
 * @example mapIndexedNotNullTo([7, 8], [0], (index, n) => (index > 0 ? n : null)) // => [0, 8]
 */
export function mapIndexedNotNullTo<T, C extends Destination<never>>(
  source: Iterable<T>,
  destination: C,
  transform: IndexedSelector<T, ElementOf<C> | null | undefined>,
): C {
  return fill("mapIndexedNotNullTo", source, destination, transform, (add, element, index) =>
    addIfPresent(add, transform(index, element)),
  );
}

/**
 * `flatMap` into a destination, which it returns.
 * @example flatMapTo(["ab", "bc"], new Set<string>(), (word) => word) // => new Set(["a", "b", "c"])
 */
export function flatMapTo<T, C extends Destination<never>>(
  source: Iterable<T>,
  destination: C,
  transform: Selector<T, Iterable<ElementOf<C>>>,
): C {
  return fill("flatMapTo", source, destination, transform, (add, element) =>
    walk("flatMapTo", transform(element), add),
  );
}

/**
 * `flatMapIndexed` into a destination, which it returns.
 * @example flatMapIndexedTo([7], [9], (index, n) => [index, n]) // => [9, 0, 7]
 */
export function flatMapIndexedTo<T, C extends Destination<never>>(
  source: Iterable<T>,
  destination: C,
  transform: IndexedSelector<T, Iterable<ElementOf<C>>>,
): C {
  return fill("flatMapIndexedTo", source, destination, transform, (add, element, index) =>
    walk("flatMapIndexedTo", transform(index, element), add),
  );
}

/**
 * Pairs each element with its index, as `[index, value]`.
 * @example withIndex(["a", "b"]) // => [[0, "a"], [1, "b"]]
 */
export function withIndex<T>(source: Iterable<T>): [index: number, value: T][] {
  const result: [number, T][] = [];
  walk("withIndex", source, (element, index) => void result.push([index, element]));
  return result;
}

/**
 * Splits pairs into an array of their first parts and an array of their second parts.
 * @example unzip([["a", 1], ["b", 2]]) // => [["a", "b"], [1, 2]]
 */
export function unzip<A, B>(source: Iterable<readonly [A, B]>): [A[], B[]] {
  const firsts: A[] = [];
  const seconds: B[] = [];
  walk("unzip", source, (pair) => {
    firsts.push(checkPair("unzip", pair)[0]);
    seconds.push(pair[1]);
  });
  return [firsts, seconds];
}
