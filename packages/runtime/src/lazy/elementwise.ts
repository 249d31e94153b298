import { checkFunction } from "../core/checks.js";
import type { Open } from "../core/cursor.js";
import { instanceTest } from "../core/instances.js";
import { isSame } from "../core/kinds.js";
import type { Class, IndexedSelector, Predicate, Selector } from "../core/shapes.js";
import { identity, isNone, isPresent, NONE, type Maybe } from "../core/walk.js";
import { IllegalArgumentError } from "../errors.js";
import { nullElementMessage } from "../messages.js";
import { Filtering, Mapping } from "./cursors.js";
import { nested, stateful, stepwise } from "./stages.js";

export function filter<T>(open: Open<T>, predicate: Predicate<T>): Open<T> {
  checkFunction("filter", predicate);
  return () => new Filtering(open(), predicate);
}

export function filterNot<T>(open: Open<T>, predicate: Predicate<T>): Open<T> {
  return stepwise("filterNot", open, predicate, (element) => (predicate(element) ? NONE : element));
}

export function filterIndexed<T>(open: Open<T>, predicate: IndexedSelector<T, unknown>): Open<T> {
  return stepwise("filterIndexed", open, predicate, (element, index) => (predicate(index, element) ? element : NONE));
}

export function filterNotNull<T>(open: Open<T>): Open<T> {
  return filter(open, isPresent);
}

export function filterIsInstance<T>(open: Open<T>, type: Class): Open<T> {
  return filter(open, instanceTest("filterIsInstance", type));
}

export function map<T, R>(open: Open<T>, transform: Selector<T, R>): Open<R> {
  checkFunction("map", transform);
  return () => new Mapping(open(), transform);
}

export function mapIndexed<T, R>(open: Open<T>, transform: IndexedSelector<T, R>): Open<R> {
  return stepwise("mapIndexed", open, transform, (element, index) => transform(index, element));
}

export function mapNotNull<T, R>(open: Open<T>, transform: Selector<T, R>): Open<R> {
  return stepwise<T, R>("mapNotNull", open, transform, (element) => transform(element) ?? NONE);
}

export function mapIndexedNotNull<T, R>(open: Open<T>, transform: IndexedSelector<T, R>): Open<R> {
  return stepwise<T, R>("mapIndexedNotNull", open, transform, (element, index) => transform(index, element) ?? NONE);
}

export function flatMap<T, R>(open: Open<T>, transform: Selector<T, Iterable<R>>): Open<R> {
  return nested("flatMap", open, transform, (element) => transform(element));
}

export function flatMapIndexed<T, R>(open: Open<T>, transform: IndexedSelector<T, Iterable<R>>): Open<R> {
  return nested("flatMapIndexed", open, transform, (element, index) => transform(index, element));
}

export function flatten<T>(open: Open<Iterable<T>>): Open<T> {
  return nested("flatten", open, identity, identity);
}

export function withIndex<T>(open: Open<T>): Open<[number, T]> {
  return mapIndexed(open, (index, element) => [index, element]);
}

export function onEach<T>(open: Open<T>, action: Selector<T, void>): Open<T> {
  return stepwise("onEach", open, action, (element) => (action(element), element));
}

export function onEachIndexed<T>(open: Open<T>, action: IndexedSelector<T, void>): Open<T> {
  return stepwise("onEachIndexed", open, action, (element, index) => (action(index, element), element));
}

export function requireNoNulls<T>(open: Open<T>): Open<T> {
  return onEach(open, (element) => {
    if (element == null) throw new IllegalArgumentError(nullElementMessage("requireNoNulls"));
  });
}

export function distinct<T>(open: Open<T>): Open<T> {
  return distinctBy(open, identity);
}

export function distinctBy<T>(open: Open<T>, selector: Selector<T, unknown>): Open<T> {
  return stateful("distinctBy", open, selector, () => {
    const seen = new Set<unknown>();
    return (element) => (seen.size < seen.add(selector(element)).size ? element : NONE);
  });
}

/** Each key is compared with that of the last element that was kept. */
function changes<T, K>(
  operation: string,
  open: Open<T>,
  selector: Selector<T, K>,
  equals: (previous: K, next: K) => unknown,
): Open<T> {
  checkFunction(operation, equals);
  return stateful(operation, open, selector, () => {
    let previous: Maybe<K> = NONE;
    return (element) => {
      const key = selector(element);
      if (!isNone(previous) && equals(previous, key)) return NONE;
      previous = key;
      return element;
    };
  });
}

export function distinctUntilChanged<T>(open: Open<T>, equals: (previous: T, next: T) => unknown = isSame): Open<T> {
  return changes<T, T>("distinctUntilChanged", open, identity, equals);
}

export function distinctUntilChangedBy<T>(open: Open<T>, selector: Selector<T, unknown>): Open<T> {
  return changes("distinctUntilChangedBy", open, selector, isSame);
}
