import { checkFunction } from "../core/checks.js";
import { drain, opener } from "../core/cursor.js";
import { isIndexed, isMap, isSame, isSet, isSpread } from "../core/kinds.js";
import type { Elements, Perhaps, Sought } from "../core/shapes.js";
import { adderOf, collect, collectSet, identity, putPairs, select, walk } from "../core/walk.js";
import * as lazy from "../lazy/combining.js";

function append(operation: string, source: Iterable<unknown>, elements: Iterable<unknown>): unknown {
  const result = isSet(source) ? new Set(source) : collect(operation, source);
  walk(operation, elements, adderOf(operation, result));
  return result;
}

function deleteEach(copy: Set<unknown> | Map<unknown, unknown>, keys: Iterable<unknown>): unknown {
  walk("minus", keys, (key) => void copy.delete(key));
  return copy;
}

function withoutFirst(operation: string, source: Iterable<unknown>, unwanted: unknown): unknown {
  if (isSet(source)) return deleteEach(new Set(source), [unwanted]);
  let isRemoved = false;
  return select(operation, source, (element) => !isRemoved && (isRemoved = isSame(element, unwanted)), false);
}

/**
 * A copy with more elements. An iterable other than a string is spread, and anything else is one element. A Set gives a Set. A Map takes a Map or pairs, and gives a Map.
 * @example plus([1], [2, 3]) // => [1, 2, 3]
 * @example plus(setOf("a"), "bc") // => new Set(["a", "bc"])
 * @example plus(mapOf(["a", 1]), [["a", 2], ["b", 3]]) // => new Map([["a", 2], ["b", 3]])
 */
export function plus<K, V, Key = K, Value = V>(
  map: ReadonlyMap<K, V>,
  pairs: Iterable<readonly [Key, Value]>,
): Map<K | Key, V | Value>;
export function plus<T, E = T>(set: ReadonlySet<T>, elements: Elements<E>): Set<T | E>;
export function plus<T>(set: ReadonlySet<T>, element: NoInfer<T>): Set<T>;
export function plus<T, E>(set: ReadonlySet<T>, element: E): Set<T | E>;
export function plus<T, Source, E = T>(
  source: Perhaps<Set<never> | Map<never, never>, Source, T>,
  elements: Elements<E>,
): Iterable<T | E>;
export function plus<T, Source, E>(
  source: Perhaps<Set<never> | Map<never, never>, Source, T>,
  element: E,
): Iterable<T | E>;
export function plus<T, E = T>(source: Iterable<T>, elements: Elements<E>): (T | E)[];
export function plus<T>(source: Iterable<T>, element: NoInfer<T>): T[];
export function plus<T, E>(source: Iterable<T>, element: E): (T | E)[];
export function plus(source: Iterable<unknown>, elements: unknown): unknown {
  if (isMap(source)) return putPairs("plus", elements as Iterable<[unknown, unknown]>, new Map(source), identity);
  return append("plus", source, isSpread(elements) ? elements : [elements]);
}

/**
 * A copy with one more element, even if that is an iterable. A Set gives a Set.
 * @example plusElement([[1]], [2, 3]) // => [[1], [2, 3]]
 */
export function plusElement<T>(set: ReadonlySet<T>, element: NoInfer<T>): Set<T>;
export function plusElement<T, E>(set: ReadonlySet<T>, element: E): Set<T | E>;
export function plusElement<T, Source, E>(source: Perhaps<Set<never>, Source, T>, element: E): Iterable<T | E>;
export function plusElement<T>(source: Iterable<T>, element: NoInfer<T>): T[];
export function plusElement<T, E>(source: Iterable<T>, element: E): (T | E)[];
export function plusElement(source: Iterable<unknown>, element: unknown): unknown {
  return append("plusElement", source, [element]);
}

/**
 * A copy without every occurrence of some elements, or without the first occurrence of one. An iterable other than a string is spread. A Set gives a Set. A Map takes keys, and gives a Map.
 * @example minus([1, 2, 1], [1]) // => [2]
 * @example minus([1, 2, 1], 1) // => [2, 1]
 * @example minus(mapOf(["a", 1], ["b", 2]), "a") // => new Map([["b", 2]])
 */
export function minus<K, V>(map: ReadonlyMap<K, V>, keys: NoInfer<Sought<K> | Elements<Sought<K>>>): Map<K, V>;
export function minus<T>(set: ReadonlySet<T>, elements: NoInfer<Sought<T> | Elements<Sought<T>>>): Set<T>;
export function minus<T, Source>(
  source: Perhaps<Set<never> | Map<never, never>, Source, T>,
  elements: NoInfer<Sought<T> | Elements<Sought<T>>>,
): Iterable<T>;
export function minus<T>(source: Iterable<T>, elements: NoInfer<Sought<T> | Elements<Sought<T>>>): T[];
export function minus(source: Iterable<unknown>, elements: unknown): unknown {
  if (isMap(source)) return deleteEach(new Map(source), isSpread(elements) ? elements : [elements]);
  if (!isSpread(elements)) return withoutFirst("minus", source, elements);
  if (isSet(source)) return deleteEach(new Set(source), elements);
  const unwanted = collectSet("minus", elements);
  return select("minus", source, (element) => unwanted.has(element), false);
}

/**
 * A copy without the first occurrence of the element, even if that is an iterable. A Set gives a Set.
 * @example minusElement(["a", "b", "a"], "a") // => ["b", "a"]
 */
export function minusElement<T>(set: ReadonlySet<T>, element: NoInfer<Sought<T>>): Set<T>;
export function minusElement<T, Source>(
  source: Perhaps<Set<never>, Source, T>,
  element: NoInfer<Sought<T>>,
): Iterable<T>;
export function minusElement<T>(source: Iterable<T>, element: NoInfer<Sought<T>>): T[];
export function minusElement(source: Iterable<unknown>, element: unknown): unknown {
  return withoutFirst("minusElement", source, element);
}

/** Not a literal: once many arrays from one literal survive, V8 makes them all in the old generation, at great cost. */
const tuple = (...parts: unknown[]): unknown[] => parts;

/**
 * Pairs the elements at equal positions, or transforms the two, until the shorter side ends.
 * @example zip([1, 2, 3], "ab") // => [[1, "a"], [2, "b"]]
 * @example zip([1, 2], [10, 20], (a, b) => a + b) // => [11, 22]
 */
export function zip<T, E>(source: Iterable<T>, other: Iterable<E>): [T, E][];
export function zip<T, E, R>(source: Iterable<T>, other: Iterable<E>, transform: (a: T, b: E) => R): R[];
export function zip<T, E>(
  source: Iterable<T>,
  other: Iterable<E>,
  transform: (a: T, b: E) => unknown = tuple,
): unknown[] {
  if (!isIndexed(source) || !isIndexed(other)) return drain(lazy.zip(opener("zip", source), other, transform));
  checkFunction("zip", transform);
  const result = new Array<unknown>(Math.min(source.length, other.length));
  for (let i = 0; i < result.length; i++) result[i] = transform(source[i]!, other[i]!);
  return result;
}
