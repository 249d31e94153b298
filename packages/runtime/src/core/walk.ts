// How eager operations read their input and fill their output.
// The most used operations spell these loops out, which saves a call per element.
import { checkFunction, checkIterable, checkPair, reject } from "./checks.js";
import { checkMap, isIndexed } from "./kinds.js";
import type { Destination, Predicate } from "./shapes.js";

/** Stands for "no element", since `null` and `undefined` are elements like any other. */
export const NONE: unique symbol = /* @__PURE__ */ Symbol();
export type Maybe<T> = T | typeof NONE;

/** For hot loops: a bare `=== NONE` on mixed values is a call into the engine, and `typeof` is not. */
export function isNone(value: unknown): value is typeof NONE {
  return typeof value === "symbol" && value === NONE;
}

export function orNull<T>(found: Maybe<T>): T | null {
  return isNone(found) ? null : found;
}

export function identity<T>(value: T): T {
  return value;
}

export function pair<A, B>(a: A, b: B): [A, B] {
  return [a, b];
}

/** Visits the elements until `visit` returns something truthy, and tells whether it did. */
export function walk<T>(
  operation: string,
  source: Iterable<T>,
  visit: (element: T, index: number) => unknown,
): boolean {
  if (isIndexed(source)) {
    for (let i = 0, length = source.length; i < length; i++) if (visit(source[i]!, i)) return true;
  } else {
    let index = 0;
    for (const element of checkIterable(operation, source)) if (visit(element, index++)) return true;
  }
  return false;
}

export function copyRange<T>(list: ArrayLike<T>, start: number, end: number): T[] {
  const result = new Array<T>(Math.max(end - start, 0));
  for (let i = start; i < end; i++) result[i - start] = list[i]!;
  return result;
}

/** The elements in a new, dense array. */
export function collect<T>(operation: string, source: Iterable<T>): T[] {
  if (isIndexed(source)) return copyRange(source, 0, source.length);
  const result: T[] = [];
  for (const element of checkIterable(operation, source)) result.push(element);
  return result;
}

export function collectSet<T>(operation: string, source: Iterable<T>): Set<T> {
  return new Set(checkIterable(operation, source));
}

/** A function that adds to the array or Set. It returns nothing, so it never stops a walk. */
export function adderOf(operation: string, destination: Destination<never>): (element: unknown) => void {
  const target = destination as Partial<Set<unknown> & Pick<unknown[], "push">> | null;
  if (typeof target?.push === "function") return (element) => void target.push!(element);
  if (typeof target?.add === "function") return (element) => void target.add!(element);
  return reject(operation, "an array or a Set", destination);
}

/** Calls `emit` with each element and a function that adds to the destination. `callback` is only checked. */
export function fill<T, C extends Destination<never>>(
  operation: string,
  source: Iterable<T>,
  destination: C,
  callback: unknown,
  emit: (add: (element: unknown) => void, element: T, index: number) => void,
): C {
  checkFunction(operation, callback);
  const add = adderOf(operation, destination);
  walk(operation, source, (element, index) => void emit(add, element, index));
  return destination;
}

/** Calls `put` with the destination and each element. `callback` is only checked. */
export function fillMap<T, M>(
  operation: string,
  source: Iterable<T>,
  destination: M,
  callback: unknown,
  put: (map: Map<unknown, unknown>, element: T) => void,
): M {
  checkFunction(operation, callback);
  const map = checkMap(operation, destination) as Map<unknown, unknown>;
  walk(operation, source, (element) => void put(map, element));
  return destination;
}

export function putPairs<T, M>(
  operation: string,
  source: Iterable<T>,
  destination: M,
  toPair: (element: T) => readonly [unknown, unknown],
): M {
  return fillMap(operation, source, destination, toPair, (map, element) => {
    const entry = checkPair(operation, toPair(element));
    map.set(entry[0], entry[1]);
  });
}

/** The elements for which the predicate's truthiness is `wanted`. */
export function select<T>(operation: string, source: Iterable<T>, predicate: Predicate<T>, wanted: boolean): T[] {
  checkFunction(operation, predicate);
  const result: T[] = [];
  if (isIndexed(source)) {
    for (let i = 0, length = source.length; i < length; i++) {
      const element = source[i]!;
      if (!predicate(element) !== wanted) result.push(element);
    }
  } else {
    for (const element of checkIterable(operation, source)) if (!predicate(element) !== wanted) result.push(element);
  }
  return result;
}

/** The first element for which the predicate's truthiness is `wanted`. */
export function search<T>(operation: string, source: Iterable<T>, predicate: Predicate<T>, wanted = true): Maybe<T> {
  checkFunction(operation, predicate);
  if (isIndexed(source)) {
    for (let i = 0, length = source.length; i < length; i++) {
      const element = source[i]!;
      if (!predicate(element) !== wanted) return element;
    }
  } else {
    for (const element of checkIterable(operation, source)) if (!predicate(element) !== wanted) return element;
  }
  return NONE;
}

export function always(): boolean {
  return true;
}

export function isPresent(value: unknown): boolean {
  return value != null;
}
