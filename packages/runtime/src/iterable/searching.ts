// Operations that tell whether, or where, an element occurs.
import { checkFunction } from "../core/checks.js";
import { isIndexed, isMap, isSame, isSet } from "../core/kinds.js";
import { dequeView } from "../core/lists.js";
import type { Predicate, Sought } from "../core/shapes.js";
import { always, NONE, search, walk } from "../core/walk.js";

function firstIndex<T>(operation: string, source: Iterable<T>, predicate: Predicate<T>): number {
  checkFunction(operation, predicate);
  let found = -1;
  walk(operation, source, (element, index) => predicate(element) && (found = index) >= 0);
  return found;
}

function lastIndex<T>(operation: string, source: Iterable<T>, predicate: Predicate<T>): number {
  checkFunction(operation, predicate);
  let found = -1;
  if (isIndexed(source)) {
    for (let i = source.length - 1; i >= 0; i--) if (predicate(source[i]!)) return i;
    return found;
  }
  const deque = dequeView(source);
  if (deque) {
    for (let i = deque.length - 1; i >= 0; i--) if (predicate(deque.read(i))) return i;
  } else {
    walk(operation, source, (element, index) => {
      if (predicate(element)) found = index;
    });
  }
  return found;
}

/**
 * Whether there is an element, or one that passes the test.
 * @example any([1, 2], (n) => n > 1) // => true
 */
export function any<T>(source: Iterable<T>, predicate: Predicate<T> = always): boolean {
  return search("any", source, predicate) !== NONE;
}

/**
 * Whether there is no element, or none that passes the test.
 * @example none([1, 2], (n) => n > 5) // => true
 */
export function none<T>(source: Iterable<T>, predicate: Predicate<T> = always): boolean {
  return search("none", source, predicate) === NONE;
}

/**
 * Whether every element passes the test, which is so when there are none.
 * @example all([1, 2], (n) => n > 1) // => false
 */
export function all<T>(source: Iterable<T>, predicate: Predicate<T>): boolean {
  return search("all", source, predicate, false) === NONE;
}

/**
 * Whether the element occurs. On a Map, whether the key does. In a string it looks for one character.
 * @example contains([1, NaN], NaN) // => true
 * @example contains(mapOf(["a", 1]), "a") // => true
 */
export function contains<K, V>(map: ReadonlyMap<K, V>, key: NoInfer<Sought<K>> | null | undefined): boolean;
export function contains<T>(source: Iterable<T>, element: NoInfer<Sought<T>> | null | undefined): boolean;
export function contains(source: Iterable<unknown>, element: unknown): boolean {
  if (Array.isArray(source)) return source.includes(element);
  return isSet(source) || isMap(source)
    ? source.has(element)
    : walk("contains", source, (candidate) => isSame(candidate, element));
}

/**
 * The index of the first equal element, or -1.
 * @example indexOf([1, NaN], NaN) // => 1
 */
export function indexOf<T>(source: Iterable<T>, element: NoInfer<Sought<T>> | null | undefined): number {
  return firstIndex("indexOf", source, (candidate) => isSame(candidate, element));
}

/**
 * The index of the last equal element, or -1.
 * @example lastIndexOf("abca", "a") // => 3
 */
export function lastIndexOf<T>(source: Iterable<T>, element: NoInfer<Sought<T>> | null | undefined): number {
  return lastIndex("lastIndexOf", source, (candidate) => isSame(candidate, element));
}

/**
 * The index of the first element that passes the test, or -1.
 * @example indexOfFirst([1, 6, 7], (n) => n > 5) // => 1
 */
export function indexOfFirst<T>(source: Iterable<T>, predicate: Predicate<T>): number {
  return firstIndex("indexOfFirst", source, predicate);
}

/**
 * The index of the last element that passes the test, or -1.
 * @example indexOfLast([1, 6, 7], (n) => n > 5) // => 2
 */
export function indexOfLast<T>(source: Iterable<T>, predicate: Predicate<T>): number {
  return lastIndex("indexOfLast", source, predicate);
}
