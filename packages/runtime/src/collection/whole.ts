// Operations that treat a collection as a whole of known extent.
import { checkFunction } from "../core/checks.js";
import { asList, elementOf } from "../core/lists.js";
import { required } from "../core/required.js";
import type { RandomSource } from "../core/shapes.js";
import { always, collect, NONE, orNull, walk, type Maybe } from "../core/walk.js";

function draw<T>(operation: string, source: Iterable<T>, random: RandomSource = Math.random): Maybe<T> {
  checkFunction(operation, random);
  const list = asList(operation, source);
  return list.length > 0 ? elementOf(list, Math.floor(random() * list.length)) : NONE;
}

/**
 * Whether there are no elements.
 * @example isEmpty(new Map()) // => true
 */
export function isEmpty<T>(source: Iterable<T>): boolean {
  return !walk("isEmpty", source, always);
}

/**
 * Whether there is an element.
 * @example isNotEmpty([undefined]) // => true
 */
export function isNotEmpty<T>(source: Iterable<T>): boolean {
  return walk("isNotEmpty", source, always);
}

/**
 * The elements from last to first, in a new array.
 * @example reversed(new Set([1, 2, 3])) // => [3, 2, 1]
 */
export function reversed<T>(source: Iterable<T>): T[] {
  return collect("reversed", source).reverse();
}

/**
 * A random element.
 * @throws NoSuchElementError if there are no elements.
 * @example random(["a", "b", "c"], () => 0.5) // => "b"
 */
export function random<T>(source: Iterable<T>, random?: RandomSource): T {
  return required("random", draw("random", source, random));
}

/**
 * A random element, or `null` if there are none.
 * @example randomOrNull([]) // => null
 */
export function randomOrNull<T>(source: Iterable<T>, random?: RandomSource): T | null {
  return orNull(draw("randomOrNull", source, random));
}
