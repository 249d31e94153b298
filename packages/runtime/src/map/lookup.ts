import { checkFunction, describe } from "../core/checks.js";
import { checkMap, isSame } from "../core/kinds.js";
import type { Selector, Sought } from "../core/shapes.js";
import { identity, NONE, orNull, putPairs, search, type Maybe } from "../core/walk.js";
import { NoSuchElementError } from "../errors.js";
import { DefaultView } from "./default-view.js";

function keyOf<K, V>(operation: string, map: ReadonlyMap<K, V>, value: unknown): Maybe<K> {
  const entry = search<[K, V]>(operation, checkMap(operation, map), (candidate) => isSame(candidate[1], value));
  return entry === NONE ? NONE : entry[0];
}

/**
 * Whether the Map has the key.
 * @example containsKey(mapOf(["a", 1]), "b") // => false
 */
export function containsKey<K, V>(map: ReadonlyMap<K, V>, key: NoInfer<Sought<K>> | null | undefined): boolean {
  return checkMap("containsKey", map).has(key as K);
}

/**
 * Whether some key has the value.
 * @example containsValue(mapOf(["a", 1]), 1) // => true
 */
export function containsValue<K, V>(map: ReadonlyMap<K, V>, value: NoInfer<Sought<V>> | null | undefined): boolean {
  return keyOf("containsValue", map, value) !== NONE;
}

/**
 * The first key that has the value, or `null`.
 * @example getKey(mapOf(["a", 1], ["b", 2]), 2) // => "b"
 */
export function getKey<K, V>(map: ReadonlyMap<K, V>, value: NoInfer<Sought<V>>): K | null {
  return orNull(keyOf("getKey", map, value));
}

/**
 * The key's value, or the default that `withDefault` gave the Map.
 * @throws NoSuchElementError if there is neither.
 * @example getValue(mapOf(["a", 1]), "b") // throws NoSuchElementError
 */
export function getValue<K, V>(map: ReadonlyMap<K, V>, key: NoInfer<Sought<K>>): V {
  const value = checkMap("getValue", map).get(key as K);
  if (value !== undefined || map.has(key as K)) return value as V;
  if (!(map instanceof DefaultView)) throw new NoSuchElementError(`getValue: there is no key ${describe(key)}`);
  const { defaultValue } = map as DefaultView<K, V>;
  return defaultValue(key as K);
}

/**
 * The key's value, or `defaultValue` if the key is missing.
 * @example getOrDefault(mapOf(["a", 1]), "b", 0) // => 0
 */
export function getOrDefault<K, V, R = V>(map: ReadonlyMap<K, V>, key: NoInfer<Sought<K>>, defaultValue: R): V | R {
  return checkMap("getOrDefault", map).has(key as K) ? (map.get(key as K) as V) : defaultValue;
}

/**
 * The key's value. If that is missing, `null` or `undefined`, it stores the result of `defaultValue` and returns that.
 * @example also(new Map<string, number[]>(), (lists) => getOrPut(lists, "a", () => []).push(1)) // => new Map([["a", [1]]])
 */
export function getOrPut<K, V>(map: Map<K, V>, key: NoInfer<K>, defaultValue: () => NoInfer<V>): V {
  checkFunction("getOrPut", defaultValue);
  const existing = checkMap("getOrPut", map).get(key);
  if (existing != null) return existing;
  const value = defaultValue();
  map.set(key, value);
  return value;
}

/**
 * Stores the entries of a Map, or some pairs.
 * @example also(mutableMapOf(["a", 1]), (counts) => putAll(counts, [["b", 2]])) // => new Map([["a", 1], ["b", 2]])
 */
export function putAll<K, V>(map: Map<K, V>, pairs: Iterable<readonly [NoInfer<K>, NoInfer<V>]>): void {
  putPairs("putAll", pairs, map, identity);
}

/**
 * A live view of the Map on which `getValue` computes a value for a missing key. That value is not stored, and `get` ignores it.
 * @example getValue(withDefault(mapOf(["a", 1]), (key) => key.length), "four") // => 4
 */
export function withDefault<K, V>(map: Map<K, V>, defaultValue: Selector<K, V>): Map<K, V>;
export function withDefault<K, V>(map: ReadonlyMap<K, V>, defaultValue: Selector<K, V>): ReadonlyMap<K, V>;
export function withDefault<K, V>(map: ReadonlyMap<K, V>, defaultValue: Selector<K, V>): ReadonlyMap<K, V> {
  checkFunction("withDefault", defaultValue);
  return new DefaultView(checkMap("withDefault", map) as Map<K, V>, defaultValue);
}
