import { checkSize } from "../core/checks.js";
import { drain, opener } from "../core/cursor.js";
import { isIndexed } from "../core/kinds.js";
import type { Selector, WindowOptions } from "../core/shapes.js";
import { copyRange } from "../core/walk.js";
import * as lazy from "../lazy/windows.js";

/**
 * Cuts the elements into arrays of `size`, and transforms each if asked. The last can be shorter.
 * @example chunked([1, 2, 3, 4, 5], 2) // => [[1, 2], [3, 4], [5]]
 * @example chunked([1, 2, 3], 2, (chunk) => sum(chunk)) // => [3, 3]
 */
export function chunked<T>(source: Iterable<T>, size: number): T[][];
export function chunked<T, R>(source: Iterable<T>, size: number, transform: Selector<T[], R>): R[];
export function chunked<T>(source: Iterable<T>, size: number, transform?: Selector<T[], unknown>): unknown[] {
  if (transform !== undefined || !isIndexed(source))
    return drain(lazy.chunked(opener("chunked", source), size, transform));
  const { length } = source;
  const chunks = new Array<T[]>(Math.ceil(length / checkSize("chunked", size)));
  for (let i = 0; i < chunks.length; i++) chunks[i] = copyRange(source, i * size, Math.min((i + 1) * size, length));
  return chunks;
}

/**
 * Slides a window of `size` over the elements, `step` at a time, and transforms each if asked. Every window is a new array.
 * @example windowed([1, 2, 3, 4], 3) // => [[1, 2, 3], [2, 3, 4]]
 * @example windowed([1, 2, 3, 4], 3, 2, true) // => [[1, 2, 3], [3, 4]]
 * @example windowed([1, 2, 3], 2, { partialWindows: true }, (window) => average(window)) // => [1.5, 2.5, 3]
 */
export function windowed<T>(source: Iterable<T>, size: number, step?: number, partialWindows?: boolean): T[][];
export function windowed<T, R>(source: Iterable<T>, size: number, transform: Selector<T[], R>): R[];
export function windowed<T>(source: Iterable<T>, size: number, options: WindowOptions): T[][];
export function windowed<T, R>(
  source: Iterable<T>,
  size: number,
  step: number | WindowOptions,
  transform: Selector<T[], R>,
): R[];
export function windowed<T, R>(
  source: Iterable<T>,
  size: number,
  step: number,
  partialWindows: boolean,
  transform: Selector<T[], R>,
): R[];
export function windowed<T>(source: Iterable<T>, size: number, ...rest: unknown[]): unknown[] {
  return drain(lazy.windowed(opener("windowed", source), size, ...rest));
}

/**
 * Pairs each element with the next, or transforms the two.
 * @example zipWithNext([1, 4, 9]) // => [[1, 4], [4, 9]]
 * @example zipWithNext([1, 4, 9], (a, b) => b - a) // => [3, 5]
 */
export function zipWithNext<T>(source: Iterable<T>): [T, T][];
export function zipWithNext<T, R>(source: Iterable<T>, transform: (a: T, b: T) => R): R[];
export function zipWithNext<T>(source: Iterable<T>, transform?: (a: T, b: T) => unknown): unknown[] {
  return drain(lazy.zipWithNext(opener("zipWithNext", source), transform));
}
