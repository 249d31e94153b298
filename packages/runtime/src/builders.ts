import { checkFunction } from "./core/checks.js";
import type { KeyOf, Mixed, ValueOf } from "./core/shapes.js";
import { identity, isPresent, putPairs } from "./core/walk.js";

function build<C>(operation: string, collection: C, builder: (this: C, collection: C) => void): C {
  checkFunction(operation, builder);
  builder.call(collection, collection);
  return collection;
}

/**
 * A read-only array of the arguments.
 * @example listOf(1, 2) // => [1, 2]
 * @example listOf(1, "two", null) // => [1, "two", null]
 */
export function listOf<T>(...elements: T[]): readonly T[];
export function listOf<T>(...elements: Mixed<T>): readonly T[];
export function listOf<T>(...elements: T[]): readonly T[] {
  return elements;
}

/**
 * A read-only array of the arguments that are not `null` or `undefined`.
 * @example listOfNotNull(0, null, 2) // => [0, 2]
 */
export function listOfNotNull<T>(...elements: (T | null | undefined)[]): readonly T[];
export function listOfNotNull<T>(...elements: Mixed<T>): readonly NonNullable<T>[];
export function listOfNotNull<T>(...elements: (T | null | undefined)[]): readonly T[] {
  return elements.filter(isPresent) as T[];
}

/**
 * An array of the arguments.
 * @example mutableListOf(1, 2) // => [1, 2]
 */
export function mutableListOf<T>(...elements: T[]): T[];
export function mutableListOf<T>(...elements: Mixed<T>): T[];
export function mutableListOf<T>(...elements: T[]): T[] {
  return elements;
}

/**
 * A read-only array with no elements.
 * @example emptyList<number>() // => []
 */
export function emptyList<T = never>(): readonly T[] {
  return [];
}

/**
 * A read-only array that the builder fills. The builder gets it as `this` and as its argument.
 * @example buildList<number>((list) => { list.push(1, 2); }) // => [1, 2]
 */
export function buildList<T>(builder: (this: T[], list: T[]) => void): readonly T[] {
  return build<T[]>("buildList", [], builder);
}

/**
 * A read-only Set of the arguments.
 * @example setOf(1, 2, 1) // => new Set([1, 2])
 */
export function setOf<T>(...elements: T[]): ReadonlySet<T>;
export function setOf<T>(...elements: Mixed<T>): ReadonlySet<T>;
export function setOf<T>(...elements: T[]): ReadonlySet<T> {
  return new Set(elements);
}

/**
 * A read-only Set of the arguments that are not `null` or `undefined`.
 * @example setOfNotNull(1, undefined) // => new Set([1])
 */
export function setOfNotNull<T>(...elements: (T | null | undefined)[]): ReadonlySet<T>;
export function setOfNotNull<T>(...elements: Mixed<T>): ReadonlySet<NonNullable<T>>;
export function setOfNotNull<T>(...elements: (T | null | undefined)[]): ReadonlySet<T> {
  return new Set(elements.filter(isPresent) as T[]);
}

/**
 * A Set of the arguments.
 * @example mutableSetOf(1).add(2) // => new Set([1, 2])
 */
export function mutableSetOf<T>(...elements: T[]): Set<T>;
export function mutableSetOf<T>(...elements: Mixed<T>): Set<T>;
export function mutableSetOf<T>(...elements: T[]): Set<T> {
  return new Set(elements);
}

/**
 * A read-only Set with no elements.
 * @example emptySet<number>() // => new Set()
 */
export function emptySet<T = never>(): ReadonlySet<T> {
  return new Set();
}

/**
 * A read-only Set that the builder fills. The builder gets it as `this` and as its argument.
 * @example buildSet<number>(function () { this.add(1); }) // => new Set([1])
 */
export function buildSet<T>(builder: (this: Set<T>, set: Set<T>) => void): ReadonlySet<T> {
  return build("buildSet", new Set<T>(), builder);
}

/**
 * A read-only Map of `[key, value]` pairs.
 * @example mapOf(["a", 1], ["b", 2]) // => new Map([["a", 1], ["b", 2]])
 */
export function mapOf<K, V>(...pairs: (readonly [K, V])[]): ReadonlyMap<K, V>;
export function mapOf<K, V, Pairs extends (readonly [unknown, unknown])[] = never>(
  ...pairs: (readonly [K, V])[] | Pairs
): ReadonlyMap<K | KeyOf<Pairs>, V | ValueOf<Pairs>>;
export function mapOf<K, V>(...pairs: (readonly [K, V])[]): ReadonlyMap<K, V> {
  return putPairs("mapOf", pairs, new Map<K, V>(), identity);
}

/**
 * A Map of `[key, value]` pairs.
 * @example mutableMapOf(["a", 1]).set("b", 2) // => new Map([["a", 1], ["b", 2]])
 */
export function mutableMapOf<K, V>(...pairs: (readonly [K, V])[]): Map<K, V>;
export function mutableMapOf<K, V, Pairs extends (readonly [unknown, unknown])[] = never>(
  ...pairs: (readonly [K, V])[] | Pairs
): Map<K | KeyOf<Pairs>, V | ValueOf<Pairs>>;
export function mutableMapOf<K, V>(...pairs: (readonly [K, V])[]): Map<K, V> {
  return putPairs("mutableMapOf", pairs, new Map<K, V>(), identity);
}

/**
 * A read-only Map with no entries.
 * @example emptyMap<string, number>() // => new Map()
 */
export function emptyMap<K = never, V = never>(): ReadonlyMap<K, V> {
  return new Map<K, V>();
}

/**
 * A read-only Map that the builder fills. The builder gets it as `this` and as its argument.
 * @example buildMap<string, number>((counts) => { counts.set("a", 1); }) // => new Map([["a", 1]])
 */
export function buildMap<K, V>(builder: (this: Map<K, V>, map: Map<K, V>) => void): ReadonlyMap<K, V> {
  return build("buildMap", new Map<K, V>(), builder);
}
