import { checkFunction, checkIterable } from "../core/checks.js";
import { drain, opener } from "../core/cursor.js";
import { selectEntries } from "../core/entries.js";
import { instanceTest } from "../core/instances.js";
import { Seen } from "../core/keyed.js";
import { isIndexed, isMap } from "../core/kinds.js";
import type {
  Class,
  Destination,
  Guard,
  IndexedSelector,
  InstanceOf,
  MapDestination,
  Perhaps,
  Predicate,
  Selector,
} from "../core/shapes.js";
import { fill, identity, isPresent, select, walk } from "../core/walk.js";
import * as lazy from "../lazy/elementwise.js";

function selectTo<T, C>(
  operation: string,
  source: Iterable<T>,
  destination: C,
  predicate: Predicate<T>,
  wanted: boolean,
): C {
  if (isMap(destination))
    return selectEntries(operation, source as Iterable<T & [unknown, unknown]>, destination, predicate, wanted);
  return fill(
    operation,
    source,
    destination as C & Destination<T>,
    predicate,
    (add, element) => !predicate(element) !== wanted && add(element),
  );
}

/**
 * Keeps the elements that pass the test. A Map gives a Map, and anything else an array.
 * @example filter(new Set([1, 2, 3]), (n) => n > 1) // => [2, 3]
 * @example filter(mapOf(["a", 1], ["b", 2]), ([, n]) => n > 1) // => new Map([["b", 2]])
 */
export function filter<K, V>(map: ReadonlyMap<K, V>, predicate: Predicate<[K, V]>): Map<K, V>;
export function filter<T, Source, S extends T>(
  source: Perhaps<Map<never, never>, Source, T>,
  predicate: Guard<T, S>,
): Iterable<S>;
export function filter<T, Source>(source: Perhaps<Map<never, never>, Source, T>, predicate: Predicate<T>): Iterable<T>;
export function filter<T, S extends T>(source: Iterable<T>, predicate: Guard<T, S>): S[];
export function filter<T>(source: Iterable<T>, predicate: Predicate<T>): T[];
export function filter<T>(source: Iterable<T>, predicate: Predicate<T>): unknown {
  return isMap(source)
    ? selectTo("filter", source, new Map(), predicate, true)
    : select("filter", source, predicate, true);
}

/**
 * Keeps the elements that fail the test. A Map gives a Map, and anything else an array.
 * @example filterNot([1, 2, 3], (n) => n > 1) // => [1]
 */
export function filterNot<K, V>(map: ReadonlyMap<K, V>, predicate: Predicate<[K, V]>): Map<K, V>;
export function filterNot<T, Source, S extends T>(
  source: Perhaps<Map<never, never>, Source, T>,
  predicate: Guard<T, S>,
): Iterable<Exclude<T, S>>;
export function filterNot<T, Source>(
  source: Perhaps<Map<never, never>, Source, T>,
  predicate: Predicate<T>,
): Iterable<T>;
export function filterNot<T, S extends T>(source: Iterable<T>, predicate: Guard<T, S>): Exclude<T, S>[];
export function filterNot<T>(source: Iterable<T>, predicate: Predicate<T>): T[];
export function filterNot<T>(source: Iterable<T>, predicate: Predicate<T>): unknown {
  return isMap(source)
    ? selectTo("filterNot", source, new Map(), predicate, false)
    : select("filterNot", source, predicate, false);
}

/**
 * Keeps the elements that pass a test of the index and the element.
 * @example filterIndexed(["a", "b", "c"], (index) => index !== 1) // => ["a", "c"]
 */
export function filterIndexed<T, S extends T>(
  source: Iterable<T>,
  predicate: (index: number, element: T) => element is S,
): S[];
export function filterIndexed<T>(source: Iterable<T>, predicate: IndexedSelector<T, unknown>): T[];
export function filterIndexed<T>(source: Iterable<T>, predicate: IndexedSelector<T, unknown>): T[] {
  return fill(
    "filterIndexed",
    source,
    [] as T[],
    predicate,
    (add, element, index) => predicate(index, element) && add(element),
  );
}

/**
 * Leaves out `null` and `undefined`.
 * @example filterNotNull([0, null, 2, undefined]) // => [0, 2]
 */
export function filterNotNull<T>(source: Iterable<T>): NonNullable<T>[] {
  return select("filterNotNull", source, isPresent, true) as NonNullable<T>[];
}

/**
 * Keeps the instances of a class. `String`, `Number`, `Boolean`, `BigInt` and `Symbol` match primitives.
 * @example filterIsInstance([1, "two", 3], Number) // => [1, 3]
 */
export function filterIsInstance<T, Type extends Class>(source: Iterable<T>, type: Type): InstanceOf<Type>[] {
  return select("filterIsInstance", source, instanceTest("filterIsInstance", type), true) as InstanceOf<Type>[];
}

/**
 * Adds the elements that pass the test to the destination, and returns it.
 * @example filterTo([1, 2, 3], [0], (n) => n > 1) // => [0, 2, 3]
 */
export function filterTo<K, V, C extends MapDestination<K, V> | Destination<[K, V]>>(
  map: ReadonlyMap<K, V>,
  destination: C,
  predicate: Predicate<[K, V]>,
): C;
export function filterTo<T, S extends T, C extends Destination<never>>(
  source: Iterable<T>,
  destination: C & Destination<S>,
  predicate: Guard<T, S>,
): C;
export function filterTo<T, C extends Destination<T>>(source: Iterable<T>, destination: C, predicate: Predicate<T>): C;
export function filterTo<T, C>(source: Iterable<T>, destination: C, predicate: Predicate<T>): C {
  return selectTo("filterTo", source, destination, predicate, true);
}

/**
 * Adds the elements that fail the test to the destination, and returns it.
 * @example filterNotTo([1, 2, 3], new Set([0]), (n) => n > 1) // => new Set([0, 1])
 */
export function filterNotTo<K, V, C extends MapDestination<K, V> | Destination<[K, V]>>(
  map: ReadonlyMap<K, V>,
  destination: C,
  predicate: Predicate<[K, V]>,
): C;
export function filterNotTo<T, C extends Destination<T>>(
  source: Iterable<T>,
  destination: C,
  predicate: Predicate<T>,
): C;
export function filterNotTo<T, C>(source: Iterable<T>, destination: C, predicate: Predicate<T>): C {
  return selectTo("filterNotTo", source, destination, predicate, false);
}

/**
 * `filterIndexed` into a destination, which it returns.
 * @example filterIndexedTo(["a", "b"], ["z"], (index) => index > 0) // => ["z", "b"]
 */
export function filterIndexedTo<T, C extends Destination<T>>(
  source: Iterable<T>,
  destination: C,
  predicate: IndexedSelector<T, unknown>,
): C {
  return fill(
    "filterIndexedTo",
    source,
    destination,
    predicate,
    (add, element, index) => predicate(index, element) && add(element),
  );
}

/**
 * `filterNotNull` into a destination, which it returns.
 * @example filterNotNullTo([1, null], [0]) // => [0, 1]
 */
export function filterNotNullTo<T, C extends Destination<NonNullable<T>>>(source: Iterable<T>, destination: C): C {
  return selectTo("filterNotNullTo", source, destination, isPresent, true);
}

/**
 * `filterIsInstance` into a destination, which it returns.
 * @example filterIsInstanceTo([1, "two"], ["one"], String) // => ["one", "two"]
 */
export function filterIsInstanceTo<T, Type extends Class, C extends Destination<InstanceOf<Type>>>(
  source: Iterable<T>,
  destination: C,
  type: Type,
): C {
  return selectTo("filterIsInstanceTo", source, destination, instanceTest("filterIsInstanceTo", type), true);
}

/**
 * Splits the elements into those that pass the test and those that fail it.
 * @example partition([1, 2, 3], (n) => n % 2 === 1) // => [[1, 3], [2]]
 */
export function partition<T, S extends T>(source: Iterable<T>, predicate: Guard<T, S>): [S[], Exclude<T, S>[]];
export function partition<T>(source: Iterable<T>, predicate: Predicate<T>): [T[], T[]];
export function partition<T>(source: Iterable<T>, predicate: Predicate<T>): [T[], T[]] {
  checkFunction("partition", predicate);
  const passed: T[] = [];
  const failed: T[] = [];
  if (isIndexed(source)) {
    for (let i = 0, length = source.length; i < length; i++) {
      const element = source[i]!;
      if (predicate(element)) passed.push(element);
      else failed.push(element);
    }
  } else {
    for (const element of checkIterable("partition", source)) (predicate(element) ? passed : failed).push(element);
  }
  return [passed, failed];
}

function firstOfEachKey<T>(operation: string, source: Iterable<T>, selector: Selector<T, unknown>): T[] {
  checkFunction(operation, selector);
  const seen = new Seen();
  const result: T[] = [];
  walk(operation, source, (element) => void (seen.add(selector(element)) && result.push(element)));
  return result;
}

/**
 * Keeps the first of each set of equal elements.
 * @example distinct([2, 1, 2, NaN, NaN]) // => [2, 1, NaN]
 */
export function distinct<T>(source: Iterable<T>): T[] {
  return firstOfEachKey("distinct", source, identity);
}

/**
 * Keeps the first element with each key.
 * @example distinctBy(["ant", "bee", "asp"], (word) => word[0]) // => ["ant", "bee"]
 */
export function distinctBy<T>(source: Iterable<T>, selector: Selector<T, unknown>): T[] {
  return firstOfEachKey("distinctBy", source, selector);
}

/**
 * Drops each element that equals the last one kept.
 * @example distinctUntilChanged([1, 1, 2, 2, 1]) // => [1, 2, 1]
 * @example distinctUntilChanged([10, 11, 12, 13], (kept, n) => n - kept < 2) // => [10, 12]
 */
export function distinctUntilChanged<T>(source: Iterable<T>, equals?: (previous: T, next: T) => unknown): T[] {
  return drain(lazy.distinctUntilChanged(opener("distinctUntilChanged", source), equals));
}

/**
 * Drops each element whose key equals that of the one before.
 * @example distinctUntilChangedBy(["ant", "asp", "bee", "ape"], (word) => word[0]) // => ["ant", "bee", "ape"]
 */
export function distinctUntilChangedBy<T>(source: Iterable<T>, selector: Selector<T, unknown>): T[] {
  return drain(lazy.distinctUntilChangedBy(opener("distinctUntilChangedBy", source), selector));
}

/**
 * The elements in a new array, or `null` as soon as one is `null` or `undefined`.
 * @example noNullsOrNull([1, 2]) // => [1, 2]
 * @example noNullsOrNull([1, null]) // => null
 */
export function noNullsOrNull<T>(source: Iterable<T>): NonNullable<T>[] | null {
  const result: NonNullable<T>[] = [];
  return walk("noNullsOrNull", source, (element) => element == null || void result.push(element)) ? null : result;
}
