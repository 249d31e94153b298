import { checkFunction } from "./core/checks.js";
import { nothingToClose, once, opener, type Open } from "./core/cursor.js";
import type { Mixed } from "./core/shapes.js";
import { NONE } from "./core/walk.js";
import { Sequence } from "./sequence.js";

type Nullable<T> = T | null | undefined;

function generating<T>(seed: () => Nullable<T>, next: (previous: T) => Nullable<T>): Open<T> {
  return () => {
    let current: Nullable<T>;
    return { next: () => (current = current == null ? seed() : next(current)) ?? NONE, close: nothingToClose };
  };
}

/**
 * A sequence of the arguments.
 * @example sequenceOf(1, 2).map((n) => n * 2).toList() // => [2, 4]
 */
export function sequenceOf<T>(...elements: T[]): Sequence<T>;
export function sequenceOf<T>(...elements: Mixed<T>): Sequence<T>;
export function sequenceOf<T>(...elements: T[]): Sequence<T> {
  return Sequence.over(opener("sequenceOf", elements));
}

/**
 * A sequence with no elements.
 * @example emptySequence<number>().sum() // => 0
 */
export function emptySequence<T = never>(): Sequence<T> {
  return sequenceOf<T>();
}

/**
 * A sequence of what a generator function yields. Each run calls the function again.
 * @example sequence(function* () { yield 1; yield* [2, 3]; }).toList() // => [1, 2, 3]
 */
export function sequence<T>(generator: () => Iterator<T>): Sequence<T> {
  checkFunction("sequence", generator);
  return new Sequence(generator);
}

/**
 * A sequence that starts at a seed and computes each element from the one before, until that gives `null` or `undefined`. A seed that is a function is called at the start of each run. With only a function, it calls that for every element, and can run only once.
 * @example generateSequence(1, (n) => n * 2).take(4).toList() // => [1, 2, 4, 8]
 * @example kt.let([1, 2], (stack) => generateSequence(() => stack.pop()).toList()) // => [2, 1]
 */
export function generateSequence<T>(next: () => Nullable<T>): Sequence<T>;
export function generateSequence<T>(seed: () => Nullable<T>, next: (previous: T) => Nullable<T>): Sequence<T>;
export function generateSequence<T>(seed: Nullable<T>, next: (previous: T) => Nullable<T>): Sequence<T>;
export function generateSequence<T>(
  seed: Nullable<T> | (() => Nullable<T>),
  next?: (previous: T) => Nullable<T>,
): Sequence<T> {
  const start = typeof seed === "function" ? (seed as () => Nullable<T>) : () => seed;
  if (start === seed && next === undefined)
    return Sequence.over(
      once(
        "generateSequence",
        generating(start, () => start()),
      ),
    );
  checkFunction("generateSequence", next);
  return Sequence.over(generating(start, next!));
}
