import { checkFunction } from "../core/checks.js";
import { checkPosition, hasIndex, isIndexed, isMap } from "../core/kinds.js";
import { asList, elementOf } from "../core/lists.js";
import type { Sought } from "../core/shapes.js";
import { walk } from "../core/walk.js";

/**
 * The element at the index, or `null`.
 * @example getOrNull(["a"], 1) // => null
 */
export function getOrNull<T>(source: Iterable<T>, index: number): T | null {
  if (isIndexed(source)) return hasIndex(source, index) ? source[index]! : null;
  const list = asList("getOrNull", source);
  return hasIndex(list, index) ? elementOf(list, index) : null;
}

/**
 * The element at the index, or what `defaultValue` makes of the index. On a Map, the key's value, or the default if that is missing, `null` or `undefined`.
 * @example getOrElse(["a"], 2, (index) => `no ${index}`) // => "no 2"
 * @example getOrElse(mapOf(["a", 1]), "b", () => 0) // => 0
 */
export function getOrElse<K, V, R = V>(
  map: ReadonlyMap<K, V>,
  key: NoInfer<Sought<K>>,
  defaultValue: () => R,
): NonNullable<V> | R;
export function getOrElse<T, R = T>(source: Iterable<T>, index: number, defaultValue: (index: number) => R): T | R;
export function getOrElse(
  source: Iterable<unknown>,
  index: number,
  defaultValue: (...index: number[]) => unknown,
): unknown {
  checkFunction("getOrElse", defaultValue);
  if (isMap(source)) return source.get(index) ?? defaultValue();
  if (isIndexed(source)) return hasIndex(source, index) ? source[index] : defaultValue(index);
  const list = asList("getOrElse", source);
  return hasIndex(list, index) ? elementOf(list, index) : defaultValue(index);
}

/**
 * The elements at the given indexes, such as those of a range.
 * @throws IndexOutOfBoundsError if one is missing.
 * @example slice(["a", "b", "c"], rangeTo(1, 2)) // => ["b", "c"]
 * @example slice(["a", "b", "c"], [2, 0]) // => ["c", "a"]
 */
export function slice<T>(source: Iterable<T>, indices: Iterable<number>): T[] {
  const list = asList("slice", source);
  const result: T[] = [];
  walk("slice", indices, (index) => void result.push(elementOf(list, checkPosition("slice", index, list.length - 1))));
  return result;
}
