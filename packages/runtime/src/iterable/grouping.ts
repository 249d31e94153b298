// Operations that build a Map.
import { checkFunction, checkIterable, checkOptionalFunction } from "../core/checks.js";
import { Grouping } from "../core/grouping.js";
import { Groups } from "../core/keyed.js";
import { checkMap, isIndexed } from "../core/kinds.js";
import type { ArrayDestination, ElementOf, KeyOf, MapDestination, Selector, ValueOf } from "../core/shapes.js";
import { fillMap, identity, putPairs } from "../core/walk.js";

function addToGroup(
  groups: Map<unknown, unknown[]> | Groups<unknown, unknown[]>,
  element: unknown,
  key: unknown,
  valueTransform: Selector<unknown, unknown> | undefined,
): void {
  const group = groups.get(key);
  const value = valueTransform ? valueTransform(element) : element;
  if (group) group.push(value);
  else groups.set(key, [value]);
}

function group<M>(
  operation: string,
  source: Iterable<unknown>,
  destination: M,
  keySelector: Selector<unknown, unknown>,
  valueTransform?: Selector<unknown, unknown>,
): M {
  checkFunction(operation, keySelector);
  checkOptionalFunction(operation, valueTransform);
  const groups = checkMap(operation, destination) as Map<unknown, unknown[]>;
  if (isIndexed(source)) {
    for (let i = 0, length = source.length; i < length; i++) {
      const element = source[i];
      addToGroup(groups, element, keySelector(element), valueTransform);
    }
  } else {
    for (const element of checkIterable(operation, source))
      addToGroup(groups, element, keySelector(element), valueTransform);
  }
  return destination;
}

function index<T, M>(
  operation: string,
  source: Iterable<T>,
  destination: M,
  keySelector: Selector<T, unknown>,
  valueSelector: Selector<T, unknown>,
): M {
  checkFunction(operation, valueSelector);
  return fillMap(operation, source, destination, keySelector, (map, element) =>
    map.set(keySelector(element), valueSelector(element)),
  );
}

/**
 * Collects the elements, or a value for each, into an array per key. Keys keep the order in which they first occur.
 * @example groupBy(["ant", "bee", "asp"], (word) => word[0]) // => new Map([["a", ["ant", "asp"]], ["b", ["bee"]]])
 * @example groupBy([1, 2, 3], (n) => n % 2, (n) => n * 10) // => new Map([[1, [10, 30]], [0, [20]]])
 */
export function groupBy<T, Key>(source: Iterable<T>, keySelector: Selector<T, Key>): Map<Key, T[]>;
export function groupBy<T, Key, Value>(
  source: Iterable<T>,
  keySelector: Selector<T, Key>,
  valueTransform: Selector<T, Value>,
): Map<Key, Value[]>;
export function groupBy(
  source: Iterable<unknown>,
  keySelector: Selector<unknown, unknown>,
  valueTransform?: Selector<unknown, unknown>,
): unknown {
  return group("groupBy", source, new Groups(), keySelector, valueTransform).map;
}

/**
 * `groupBy` into a destination, which it returns. Groups that are there already grow.
 * @example groupByTo([1, 2], new Map([[1, [9]]]), (n) => n % 2) // => new Map([[1, [9, 1]], [0, [2]]])
 */
export function groupByTo<T, M extends Iterable<readonly [unknown, ArrayDestination<T>]>>(
  source: Iterable<T>,
  destination: M & MapDestination<never, never>,
  keySelector: Selector<T, KeyOf<M>>,
): M;
export function groupByTo<T, M extends MapDestination<never, never>>(
  source: Iterable<T>,
  destination: M,
  keySelector: Selector<T, KeyOf<M>>,
  valueTransform: Selector<T, ElementOf<ValueOf<M>>>,
): M;
export function groupByTo(
  source: Iterable<unknown>,
  destination: unknown,
  keySelector: Selector<unknown, unknown>,
  valueTransform?: Selector<unknown, unknown>,
): unknown {
  return group("groupByTo", source, destination, keySelector, valueTransform);
}

/**
 * Prepares to count, fold or reduce per key. Nothing is read until then.
 * @example groupingBy(["ant", "bee", "asp"], (word) => word[0]).eachCount() // => new Map([["a", 2], ["b", 1]])
 */
export function groupingBy<T, Key>(source: Iterable<T>, keySelector: Selector<T, Key>): Grouping<T, Key> {
  return new Grouping(source, keySelector);
}

/**
 * A Map of one `[key, value]` pair for each element. Of equal keys, the last value stays.
 * @example associate(["a=1", "b=2"], (text) => [text[0], text[2]]) // => new Map([["a", "1"], ["b", "2"]])
 */
export function associate<T, Key, Value>(
  source: Iterable<T>,
  transform: Selector<T, readonly [Key, Value]>,
): Map<Key, Value> {
  return putPairs("associate", source, new Map<Key, Value>(), transform);
}

/**
 * `associate` into a destination, which it returns.
 * @example associateTo([2], new Map([[1, 1]]), (n) => [n, n * n]) // => new Map([[1, 1], [2, 4]])
 */
export function associateTo<T, M extends MapDestination<never, never>>(
  source: Iterable<T>,
  destination: M,
  transform: Selector<T, readonly [KeyOf<M>, ValueOf<M>]>,
): M {
  return putPairs("associateTo", source, destination, transform);
}

/**
 * A Map from each element's key to the element, or to a value for it. Of equal keys, the last value stays.
 * @example associateBy(["ant", "bee", "asp"], (word) => word[0]) // => new Map([["a", "asp"], ["b", "bee"]])
 */
export function associateBy<T, Key>(source: Iterable<T>, keySelector: Selector<T, Key>): Map<Key, T>;
export function associateBy<T, Key, Value>(
  source: Iterable<T>,
  keySelector: Selector<T, Key>,
  valueTransform: Selector<T, Value>,
): Map<Key, Value>;
export function associateBy<T>(
  source: Iterable<T>,
  keySelector: Selector<T, unknown>,
  valueTransform: Selector<T, unknown> = identity,
): unknown {
  return index("associateBy", source, new Map(), keySelector, valueTransform);
}

/**
 * `associateBy` into a destination, which it returns.
 * @example associateByTo(["bee"], new Map([[1, "a"]]), (word) => word.length) // => new Map([[1, "a"], [3, "bee"]])
 */
export function associateByTo<T, M extends MapDestination<never, T>>(
  source: Iterable<T>,
  destination: M,
  keySelector: Selector<T, KeyOf<M>>,
): M;
export function associateByTo<T, M extends MapDestination<never, never>>(
  source: Iterable<T>,
  destination: M,
  keySelector: Selector<T, KeyOf<M>>,
  valueTransform: Selector<T, ValueOf<M>>,
): M;
export function associateByTo<T>(
  source: Iterable<T>,
  destination: unknown,
  keySelector: Selector<T, unknown>,
  valueTransform: Selector<T, unknown> = identity,
): unknown {
  return index("associateByTo", source, destination, keySelector, valueTransform);
}

/**
 * A Map from each element to a value for it.
 * @example associateWith(["a", "bee"], (word) => word.length) // => new Map([["a", 1], ["bee", 3]])
 */
export function associateWith<T, Value>(source: Iterable<T>, valueSelector: Selector<T, Value>): Map<T, Value> {
  return index("associateWith", source, new Map<T, Value>(), identity, valueSelector);
}

/**
 * `associateWith` into a destination, which it returns.
 * @example associateWithTo(["bee"], new Map([["a", 1]]), (word) => word.length) // => new Map([["a", 1], ["bee", 3]])
 */
export function associateWithTo<T, M extends MapDestination<T, never>>(
  source: Iterable<T>,
  destination: M,
  valueSelector: Selector<T, ValueOf<M>>,
): M {
  return index("associateWithTo", source, destination, identity, valueSelector);
}
