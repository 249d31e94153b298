import { isMap, isSame, isSet } from "../core/kinds.js";
import type { Sought } from "../core/shapes.js";
import { collect, collectSet, select, walk } from "../core/walk.js";

/**
 * A Set of the elements that are in either.
 * @example union([1, 2], [2, 3]) // => new Set([1, 2, 3])
 */
export function union<T, E = T>(source: Iterable<T>, other: Iterable<E>): Set<T | E> {
  const result = collectSet<T | E>("union", source);
  walk("union", other, (element) => void result.add(element));
  return result;
}

function sift<T>(operation: string, source: Iterable<T>, other: Iterable<unknown>, wanted: boolean): Set<T> {
  const others = isSet(other) ? other : collectSet(operation, other);
  return new Set(select(operation, source, (element) => others.has(element), wanted));
}

/**
 * A Set of the elements that are in both, in the order of the source.
 * @example intersect([3, 1, 2], [2, 3]) // => new Set([3, 2])
 */
export function intersect<T>(source: Iterable<T>, other: Iterable<NoInfer<Sought<T>>>): Set<T> {
  return sift("intersect", source, other, true);
}

/**
 * A Set of the elements that are not in `other`.
 * @example subtract([1, 2, 3], [2]) // => new Set([1, 3])
 */
export function subtract<T>(source: Iterable<T>, other: Iterable<NoInfer<Sought<T>>>): Set<T> {
  return sift("subtract", source, other, false);
}

/**
 * Whether every one of the elements occurs.
 * @example containsAll([1, 2, 3], [3, 1]) // => true
 */
export function containsAll<T>(source: Iterable<T>, elements: Iterable<NoInfer<Sought<T>>>): boolean {
  if (isSet(source)) return !walk("containsAll", elements, (element) => !source.has(element));
  const missing = collectSet("containsAll", elements);
  return walk("containsAll", source, (element) => (missing.delete(element), missing.size === 0)) || missing.size === 0;
}

/**
 * Whether the two have equal elements in the same order. Between two Sets, or two Maps, order does not count. Nested collections are equal only if they are the same object.
 * @example contentEquals([1, NaN], [1, NaN]) // => true
 * @example contentEquals(setOf(1, 2), setOf(2, 1)) // => true
 */
export function contentEquals<K, V>(map: ReadonlyMap<K, V>, other: NoInfer<ReadonlyMap<Sought<K>, Sought<V>>>): boolean;
export function contentEquals<T>(source: Iterable<T>, other: Iterable<NoInfer<Sought<T>>>): boolean;
export function contentEquals(source: Iterable<unknown>, other: Iterable<unknown>): boolean {
  const name = "contentEquals";
  if (isSet(source) && isSet(other)) return source.size === other.size && containsAll(source, other);
  if (isMap(source) && isMap(other)) {
    return (
      source.size === other.size &&
      !walk<[unknown, unknown]>(name, source, ([key, value]) => !other.has(key) || !isSame(other.get(key), value))
    );
  }
  const expected = collect(name, other);
  let size = 0;
  return (
    !walk(name, source, (element, index) => ++size > expected.length || !isSame(element, expected[index])) &&
    size === expected.length
  );
}
