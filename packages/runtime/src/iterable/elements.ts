// Operations that pick one element.
import { checkFunction, checkIterable, describe } from "../core/checks.js";
import { hasIndex, isIndexed } from "../core/kinds.js";
import { dequeView } from "../core/lists.js";
import { required } from "../core/required.js";
import type { Guard, Predicate, Selector } from "../core/shapes.js";
import { always, NONE, orNull, search, walk, type Maybe } from "../core/walk.js";
import { IllegalArgumentError, IndexOutOfBoundsError } from "../errors.js";
import { indexMessage, manyMessage } from "../messages.js";

function searchFirst<T>(operation: string, source: Iterable<T>, predicate: Predicate<T> | undefined): Maybe<T> {
  return predicate === undefined ? searchAt(operation, source, 0) : search(operation, source, predicate);
}

function searchLast<T>(operation: string, source: Iterable<T>, predicate: Predicate<T>): Maybe<T> {
  checkFunction(operation, predicate);
  if (isIndexed(source)) {
    for (let i = source.length - 1; i >= 0; i--) {
      const element = source[i]!;
      if (predicate(element)) return element;
    }
    return NONE;
  }
  const deque = dequeView(source);
  if (deque) {
    for (let i = deque.length - 1; i >= 0; i--) {
      const element = deque.read(i);
      if (predicate(element)) return element;
    }
    return NONE;
  }
  let found: Maybe<T> = NONE;
  for (const element of checkIterable(operation, source)) if (predicate(element)) found = element;
  return found;
}

/** Stops at the second match. */
function searchTwo<T>(operation: string, source: Iterable<T>, predicate: Predicate<T> = always): T[] {
  checkFunction(operation, predicate);
  const matches: T[] = [];
  walk(operation, source, (element) => predicate(element) && matches.push(element) > 1);
  return matches;
}

function searchAt<T>(operation: string, source: Iterable<T>, index: number): Maybe<T> {
  if (isIndexed(source)) return hasIndex(source, index) ? source[index]! : NONE;
  const deque = dequeView(source);
  if (deque) return hasIndex(deque, index) ? deque.read(index) : NONE;
  checkIterable(operation, source);
  let position = 0;
  if (Number.isInteger(index) && index >= 0) for (const element of source) if (position++ === index) return element;
  return NONE;
}

function searchResult<T, R>(operation: string, source: Iterable<T>, transform: Selector<T, R>): Maybe<NonNullable<R>> {
  checkFunction(operation, transform);
  let result: R | undefined;
  walk(operation, source, (element) => (result = transform(element)) != null);
  return result ?? NONE;
}

/**
 * The first element, or the first that passes the test.
 * @throws NoSuchElementError if there is none.
 * @example first([1, 2, 3], (n) => n > 1) // => 2
 */
export function first<T, S extends T>(source: Iterable<T>, predicate: Guard<T, S>): S;
export function first<T>(source: Iterable<T>, predicate?: Predicate<T>): T;
export function first<T>(source: Iterable<T>, predicate?: Predicate<T>): T {
  return required("first", searchFirst("first", source, predicate), predicate);
}

/**
 * The first element, or the first that passes the test, or `null`.
 * @example firstOrNull([1, 2], (n) => n > 5) // => null
 */
export function firstOrNull<T, S extends T>(source: Iterable<T>, predicate: Guard<T, S>): S | null;
export function firstOrNull<T>(source: Iterable<T>, predicate?: Predicate<T>): T | null;
export function firstOrNull<T>(source: Iterable<T>, predicate?: Predicate<T>): T | null {
  return orNull(searchFirst("firstOrNull", source, predicate));
}

/**
 * The first element that passes the test, or `null`.
 * @example find(new Set([1, 2, 3]), (n) => n > 1) // => 2
 */
export function find<T, S extends T>(source: Iterable<T>, predicate: Guard<T, S>): S | null;
export function find<T>(source: Iterable<T>, predicate: Predicate<T>): T | null;
export function find<T>(source: Iterable<T>, predicate: Predicate<T>): T | null {
  return orNull(search("find", source, predicate));
}

/**
 * The first result of the transform that is not `null` or `undefined`.
 * @throws NoSuchElementError if there is none.
 * @example firstNotNullOf(["a", "b2", "c3"], (code) => code[1]) // => "2"
 */
export function firstNotNullOf<T, R>(source: Iterable<T>, transform: Selector<T, R>): NonNullable<R> {
  return required("firstNotNullOf", searchResult("firstNotNullOf", source, transform), transform);
}

/**
 * The first result of the transform that is not `null` or `undefined`, or `null`.
 * @example firstNotNullOfOrNull(["a", "b"], (code) => code[1]) // => null
 */
export function firstNotNullOfOrNull<T, R>(source: Iterable<T>, transform: Selector<T, R>): NonNullable<R> | null {
  return orNull(searchResult("firstNotNullOfOrNull", source, transform));
}

/**
 * The last element, or the last that passes the test. An array is searched from its end.
 * @throws NoSuchElementError if there is none.
 * @example last([1, 2, 3], (n) => n < 3) // => 2
 */
export function last<T, S extends T>(source: Iterable<T>, predicate: Guard<T, S>): S;
export function last<T>(source: Iterable<T>, predicate?: Predicate<T>): T;
export function last<T>(source: Iterable<T>, predicate?: Predicate<T>): T {
  return required("last", searchLast("last", source, predicate === undefined ? always : predicate), predicate);
}

/**
 * The last element, or the last that passes the test, or `null`.
 * @example lastOrNull([]) // => null
 */
export function lastOrNull<T, S extends T>(source: Iterable<T>, predicate: Guard<T, S>): S | null;
export function lastOrNull<T>(source: Iterable<T>, predicate?: Predicate<T>): T | null;
export function lastOrNull<T>(source: Iterable<T>, predicate: Predicate<T> = always): T | null {
  return orNull(searchLast("lastOrNull", source, predicate));
}

/**
 * The last element that passes the test, or `null`.
 * @example findLast(new Set([1, 2, 3]), (n) => n < 3) // => 2
 */
export function findLast<T, S extends T>(source: Iterable<T>, predicate: Guard<T, S>): S | null;
export function findLast<T>(source: Iterable<T>, predicate: Predicate<T>): T | null;
export function findLast<T>(source: Iterable<T>, predicate: Predicate<T>): T | null {
  return orNull(searchLast("findLast", source, predicate));
}

/**
 * The only element, or the only one that passes the test.
 * @throws NoSuchElementError if there is none, and IllegalArgumentError if there are more.
 * @example single([1, 2, 3], (n) => n > 2) // => 3
 */
export function single<T, S extends T>(source: Iterable<T>, predicate: Guard<T, S>): S;
export function single<T>(source: Iterable<T>, predicate?: Predicate<T>): T;
export function single<T>(source: Iterable<T>, predicate?: Predicate<T>): T {
  const matches = searchTwo("single", source, predicate);
  if (matches.length > 1) throw new IllegalArgumentError(manyMessage("single"));
  return required("single", matches.length > 0 ? matches[0]! : NONE, predicate);
}

/**
 * The only element, or the only one that passes the test. `null` if there are none or more.
 * @example singleOrNull([1, 2]) // => null
 */
export function singleOrNull<T, S extends T>(source: Iterable<T>, predicate: Guard<T, S>): S | null;
export function singleOrNull<T>(source: Iterable<T>, predicate?: Predicate<T>): T | null;
export function singleOrNull<T>(source: Iterable<T>, predicate?: Predicate<T>): T | null {
  const matches = searchTwo("singleOrNull", source, predicate);
  return matches.length === 1 ? matches[0]! : null;
}

/**
 * The element at the index.
 * @throws IndexOutOfBoundsError if there is none.
 * @example elementAt(new Set(["a", "b"]), 1) // => "b"
 */
export function elementAt<T>(source: Iterable<T>, index: number): T {
  const found = searchAt("elementAt", source, index);
  if (found === NONE) throw new IndexOutOfBoundsError(indexMessage("elementAt", describe(index)));
  return found;
}

/**
 * The element at the index, or `null`.
 * @example elementAtOrNull(["a", "b"], -1) // => null
 */
export function elementAtOrNull<T>(source: Iterable<T>, index: number): T | null {
  return orNull(searchAt("elementAtOrNull", source, index));
}

/**
 * The element at the index, or what `defaultValue` makes of the index.
 * @example elementAtOrElse(["a"], 3, (index) => `no ${index}`) // => "no 3"
 */
export function elementAtOrElse<T, R = T>(
  source: Iterable<T>,
  index: number,
  defaultValue: (index: number) => R,
): T | R {
  checkFunction("elementAtOrElse", defaultValue);
  const found = searchAt("elementAtOrElse", source, index);
  return found === NONE ? defaultValue(index) : found;
}
