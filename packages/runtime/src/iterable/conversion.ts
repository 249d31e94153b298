import { checkFunction, reject } from "../core/checks.js";
import type { Destination, JoinOptions, MapDestination, Selector } from "../core/shapes.js";
import { adderOf, collect, collectSet, identity, putPairs, walk } from "../core/walk.js";

/**
 * The elements in a new array.
 * @example toList(mapOf(["a", 1])) // => [["a", 1]]
 */
export function toList<T>(source: Iterable<T>): T[] {
  return collect("toList", source);
}

/**
 * The same as `toList`, whose result can be changed too.
 * @example toMutableList("ab") // => ["a", "b"]
 */
export function toMutableList<T>(source: Iterable<T>): T[] {
  return collect("toMutableList", source);
}

/**
 * The elements in a new Set.
 * @example toSet([1, 2, 1]) // => new Set([1, 2])
 */
export function toSet<T>(source: Iterable<T>): Set<T> {
  return collectSet("toSet", source);
}

/**
 * The same as `toSet`, whose result can be changed too.
 * @example toMutableSet("aba") // => new Set(["a", "b"])
 */
export function toMutableSet<T>(source: Iterable<T>): Set<T> {
  return collectSet("toMutableSet", source);
}

/**
 * Adds the elements to the array or Set, and returns it.
 * @example toCollection([2, 3], [1]) // => [1, 2, 3]
 */
export function toCollection<T, C extends Destination<T>>(source: Iterable<T>, destination: C): C {
  walk("toCollection", source, adderOf("toCollection", destination));
  return destination;
}

/**
 * Puts `[key, value]` pairs into a new Map, or into the given one. Of equal keys, the last value stays.
 * @example toMap(zip("ab", [1, 2])) // => new Map([["a", 1], ["b", 2]])
 */
export function toMap<Key, Value>(source: Iterable<readonly [Key, Value]>): Map<Key, Value>;
export function toMap<Key, Value, M extends MapDestination<Key, Value>>(
  source: Iterable<readonly [Key, Value]>,
  destination: M,
): M;
export function toMap(source: Iterable<readonly [unknown, unknown]>, destination: unknown = new Map()): unknown {
  return putPairs("toMap", source, destination, identity);
}

/**
 * Joins the elements, or a text for each, into one string. Takes a separator, `", "` by default, or `JoinOptions`.
 * @example joinToString([1, null, 3]) // => "1, null, 3"
 * @example joinToString([1, 2], "-", (n) => `#${n}`) // => "#1-#2"
 * @example joinToString([1, 2, 3], { prefix: "[", postfix: "]", limit: 2 }) // => "[1, 2, ...]"
 */
export function joinToString<T>(source: Iterable<T>, transform?: Selector<T, unknown>): string;
export function joinToString<T>(
  source: Iterable<T>,
  format: string | JoinOptions | undefined,
  transform?: Selector<T, unknown>,
): string;
export function joinToString<T>(
  source: Iterable<T>,
  format: string | JoinOptions | Selector<T, unknown> = {},
  transform: Selector<T, unknown> = identity,
): string {
  if (typeof format === "function") return joinToString(source, {}, format);
  const options = typeof format === "string" ? { separator: format } : format;
  if (Object(options) !== options) reject("joinToString", "a separator or options", format);
  const { separator = ", ", prefix = "", postfix = "", limit = -1, truncated = "..." }: JoinOptions = options;
  if (Math.floor(limit) !== limit) reject("joinToString", "an integer limit", limit);
  checkFunction("joinToString", transform);
  let text = prefix;
  walk("joinToString", source, (element, index) => {
    if (index > 0) text += separator;
    text += index === limit ? truncated : String(transform(element));
    return index === limit;
  });
  return text + postfix;
}
