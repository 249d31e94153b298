import { checkFunction, describe } from "../core/checks.js";
import { selectEntries } from "../core/entries.js";
import { checkMap } from "../core/kinds.js";
import type { Guard, KeyOf, MapDestination, Predicate, Selector, ValueOf } from "../core/shapes.js";
import { fillMap, isPresent } from "../core/walk.js";
import { IllegalArgumentError } from "../errors.js";

const KEY = 0;
const VALUE = 1;
type AnyMap = ReadonlyMap<unknown, unknown>;

function selectByPart(
  operation: string,
  map: AnyMap,
  part: typeof KEY | typeof VALUE,
  predicate: Predicate<unknown>,
  wanted: boolean,
): unknown {
  checkFunction(operation, predicate);
  return selectEntries(operation, checkMap(operation, map), new Map(), (entry) => predicate(entry[part]), wanted);
}

function withNewKeys<K, V, M>(
  operation: string,
  map: ReadonlyMap<K, V>,
  destination: M,
  transform: Selector<[K, V], unknown>,
): M {
  return fillMap(operation, checkMap(operation, map), destination, transform, (result, entry) => {
    const value = entry[VALUE];
    result.set(transform(entry), value);
  });
}

function withNewValues<K, V, M>(
  operation: string,
  map: ReadonlyMap<K, V>,
  destination: M,
  transform: Selector<[K, V], unknown>,
): M {
  return fillMap(operation, checkMap(operation, map), destination, transform, (result, entry) =>
    result.set(entry[KEY], transform(entry)),
  );
}

/**
 * Keeps the entries whose key passes the test.
 * @example filterKeys(mapOf(["a", 1], ["b", 2]), (key) => key > "a") // => new Map([["b", 2]])
 */
export function filterKeys<K, V, S extends K>(map: ReadonlyMap<K, V>, predicate: Guard<K, S>): Map<S, V>;
export function filterKeys<K, V>(map: ReadonlyMap<K, V>, predicate: Predicate<K>): Map<K, V>;
export function filterKeys(map: AnyMap, predicate: Predicate<unknown>): unknown {
  return selectByPart("filterKeys", map, KEY, predicate, true);
}

/**
 * Keeps the entries whose key fails the test.
 * @example filterKeysNot(mapOf(["a", 1], ["b", 2]), (key) => key > "a") // => new Map([["a", 1]])
 */
export function filterKeysNot<K, V, S extends K>(map: ReadonlyMap<K, V>, predicate: Guard<K, S>): Map<Exclude<K, S>, V>;
export function filterKeysNot<K, V>(map: ReadonlyMap<K, V>, predicate: Predicate<K>): Map<K, V>;
export function filterKeysNot(map: AnyMap, predicate: Predicate<unknown>): unknown {
  return selectByPart("filterKeysNot", map, KEY, predicate, false);
}

/**
 * Keeps the entries whose value passes the test.
 * @example filterValues(mapOf(["a", 1], ["b", 2]), (n) => n > 1) // => new Map([["b", 2]])
 */
export function filterValues<K, V, S extends V>(map: ReadonlyMap<K, V>, predicate: Guard<V, S>): Map<K, S>;
export function filterValues<K, V>(map: ReadonlyMap<K, V>, predicate: Predicate<V>): Map<K, V>;
export function filterValues(map: AnyMap, predicate: Predicate<unknown>): unknown {
  return selectByPart("filterValues", map, VALUE, predicate, true);
}

/**
 * Keeps the entries whose value fails the test.
 * @example filterValuesNot(mapOf(["a", 1], ["b", 2]), (n) => n > 1) // => new Map([["a", 1]])
 */
export function filterValuesNot<K, V, S extends V>(
  map: ReadonlyMap<K, V>,
  predicate: Guard<V, S>,
): Map<K, Exclude<V, S>>;
export function filterValuesNot<K, V>(map: ReadonlyMap<K, V>, predicate: Predicate<V>): Map<K, V>;
export function filterValuesNot(map: AnyMap, predicate: Predicate<unknown>): unknown {
  return selectByPart("filterValuesNot", map, VALUE, predicate, false);
}

/**
 * Leaves out the entries whose value is `null` or `undefined`.
 * @example filterNotNullValues(mapOf(["a", 0], ["b", null])) // => new Map([["a", 0]])
 */
export function filterNotNullValues<K, V>(map: ReadonlyMap<K, V>): Map<K, NonNullable<V>> {
  return selectByPart("filterNotNullValues", map, VALUE, isPresent, true) as Map<K, NonNullable<V>>;
}

/**
 * Gives each entry a new key. Of equal keys, the last value stays.
 * @example mapKeys(mapOf(["a", 1]), ([key, n]) => key + n) // => new Map([["a1", 1]])
 */
export function mapKeys<K, V, R>(map: ReadonlyMap<K, V>, transform: Selector<[K, V], R>): Map<R, V> {
  return withNewKeys("mapKeys", map, new Map<R, V>(), transform);
}

/**
 * `mapKeys` into a destination, which it returns.
 * @example mapKeysTo(mapOf(["a", 1]), new Map([["Z", 0]]), ([key]) => key.toUpperCase()) // => new Map([["Z", 0], ["A", 1]])
 */
export function mapKeysTo<K, V, M extends MapDestination<never, V>>(
  map: ReadonlyMap<K, V>,
  destination: M,
  transform: Selector<[K, V], KeyOf<M>>,
): M {
  return withNewKeys("mapKeysTo", map, destination, transform);
}

/**
 * Gives each entry a new value.
 * @example mapValues(mapOf(["a", 1]), ([, n]) => n * 10) // => new Map([["a", 10]])
 */
export function mapValues<K, V, R>(map: ReadonlyMap<K, V>, transform: Selector<[K, V], R>): Map<K, R> {
  return withNewValues("mapValues", map, new Map<K, R>(), transform);
}

/**
 * `mapValues` into a destination, which it returns.
 * @example mapValuesTo(mapOf(["a", 1]), new Map([["z", 0]]), ([, n]) => n * 10) // => new Map([["z", 0], ["a", 10]])
 */
export function mapValuesTo<K, V, M extends MapDestination<K, never>>(
  map: ReadonlyMap<K, V>,
  destination: M,
  transform: Selector<[K, V], ValueOf<M>>,
): M {
  return withNewValues("mapValuesTo", map, destination, transform);
}

/**
 * Swaps keys and values.
 * @throws IllegalArgumentError if two keys have the same value.
 * @example inverse(mapOf(["a", 1], ["b", 2])) // => new Map([[1, "a"], [2, "b"]])
 */
export function inverse<K, V>(map: ReadonlyMap<K, V>): Map<V, K> {
  const result = new Map<V, K>();
  for (const [key, value] of checkMap("inverse", map)) {
    if (result.has(value))
      throw new IllegalArgumentError(`inverse: more than one key has the value ${describe(value)}`);
    result.set(value, key);
  }
  return result;
}

/**
 * The entries in a new Map.
 * @example toMutableMap(mapOf(["a", 1])).set("b", 2) // => new Map([["a", 1], ["b", 2]])
 */
export function toMutableMap<K, V>(map: ReadonlyMap<K, V>): Map<K, V> {
  return new Map(checkMap("toMutableMap", map));
}
