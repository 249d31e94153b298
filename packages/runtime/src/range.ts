import * as collection from "./collection/index.js";
import { checkFunction, checkSize, reject } from "./core/checks.js";
import { extensible, type Extensible } from "./core/extensible.js";
import { installMethods } from "./core/install.js";
import type { Guard, Predicate, RandomSource } from "./core/shapes.js";
import {
  bigints,
  characters,
  isEndless,
  isFractional,
  lastPosition,
  numbers,
  RangeIterator,
  reaches,
  type Scale,
  type Span,
} from "./core/span.js";
import * as iterable from "./iterable/index.js";
import type { RangeMethods } from "./methods/range.js";

/** What a range can hold. A string is one character. */
export type RangeElement = number | bigint | string;

export interface Range<out T> extends RangeMethods<T>, Extensible {}

/**
 * Numbers, bigints or characters at even steps. It holds no elements, and has the operations of a collection. `rangeTo`, `until` and `downTo` make one.
 * @example rangeTo(1, 3) instanceof Range // => true
 */
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging -- the merged methods are installed below
export class Range<out T> implements Iterable<T> {
  private constructor(private readonly span: Span<T>) {}

  /** @internal */
  static between(
    operation: string,
    from: RangeElement,
    to: RangeElement,
    direction: 1 | -1,
    excludesEnd: boolean,
  ): Range<RangeElement> {
    const scale: Scale<RangeElement> =
      typeof from === "string" ? characters : typeof from === "bigint" ? bigints : numbers;
    const start = scale.position(from) ?? reject(operation, scale.description, from);
    const end = scale.position(to) ?? reject(operation, scale.description, to);
    return new Range({ scale, start, end, step: scale.unit(direction), excludesEnd, isInterval: direction > 0 });
  }

  /** @internal The least and the greatest value to coerce to. */
  bounds(): [T, T] {
    const { scale, start, end, excludesEnd, isInterval } = this.span;
    if (!isInterval) reject("coerceIn", "a range from rangeTo or until, without a step", this);
    if (this.isEmpty()) reject("coerceIn", "a range that is not empty", this);
    return [
      scale.element(start),
      scale.element(excludesEnd && end !== Infinity ? lastPosition("coerceIn", this.span) : end),
    ];
  }

  [Symbol.iterator](): Iterator<T, undefined> {
    return new RangeIterator(this.span, this.span.start);
  }

  /**
   * The range from the same start in the same direction, `size` apart.
   * @throws IllegalArgumentError unless `size` is a positive integer.
   * @example downTo(10, 1).step(4).toList() // => [10, 6, 2]
   */
  step(size: number | bigint): Range<T> {
    const { span } = this;
    checkSize("step", typeof size === "bigint" ? Number(size) : size);
    const distance = span.scale.unit(size as number);
    // A second step runs only as far as the first one reached.
    const isStepped = Math.abs(Number(span.step)) > 1 && !this.isEmpty() && !isEndless(span);
    const limit = isStepped ? { end: lastPosition("step", span), excludesEnd: false } : span;
    return new Range({ ...span, ...limit, step: span.step < 0 ? -distance : distance, isInterval: false });
  }

  /**
   * The range of the same elements, from last to first.
   * @throws IllegalStateError if the range has no end.
   * @example rangeTo(1, 10).step(4).reversed().toList() // => [9, 5, 1]
   */
  reversed(): Range<T> {
    const { span } = this;
    if (this.isEmpty()) return this;
    // Half a step of slack keeps rounding from losing the last of some fractions.
    const end = isFractional(span.start) ? span.start - span.step / 2 : span.start;
    return new Range({
      ...span,
      start: lastPosition("reversed", span),
      end,
      step: -span.step,
      excludesEnd: false,
      isInterval: false,
    });
  }

  /**
   * Whether the range has no elements.
   * @example until(3, 3).isEmpty() // => true
   */
  isEmpty(): boolean {
    return !reaches(this.span, this.span.start);
  }

  /**
   * Whether the value lies between the bounds. After `step`, `downTo` or `reversed`, whether it is one of the elements.
   * @example rangeTo(0, 1).contains(0.5) // => true
   * @example rangeTo(1, 9).step(2).contains(4) // => false
   */
  contains(value: T): boolean {
    const { span } = this;
    const position = span.scale.position(value);
    if (
      position === undefined ||
      !reaches(span, position) ||
      !(span.step < 0 ? position <= span.start : position >= span.start)
    )
      return false;
    if (span.isInterval) return true;
    if (!isFractional(span.start)) return Number((position - span.start) % span.step) === 0;
    return (
      !isEndless({ ...span, end: position }) &&
      lastPosition("contains", { ...span, end: position, excludesEnd: false }) === position
    );
  }

  /**
   * The last element, found without a walk, or the last that passes the test.
   * @throws NoSuchElementError if there is none, and IllegalStateError if the range has no end.
   * @example until(0, 2 ** 40).step(10).last() // => 1099511627770
   */
  last<S extends T>(predicate: Guard<T, S>): S;
  last(predicate?: Predicate<T>): T;
  last(predicate?: Predicate<T>): T {
    if (predicate !== undefined || this.isEmpty()) return iterable.last(this, predicate);
    return this.span.scale.element(lastPosition("last", this.span));
  }

  /**
   * A random element, found without a walk.
   * @throws NoSuchElementError if there is none, and IllegalStateError if the range has no end.
   * @example rangeTo(1, 6).random(() => 0.5) // => 4
   */
  random(random: RandomSource = Math.random): T {
    checkFunction("random", random);
    if (this.isEmpty()) return collection.random(this);
    const { scale, start, step } = this.span;
    const size = Math.round(Number((lastPosition("random", this.span) - start) / step)) + 1;
    return scale.element(start + scale.unit(Math.floor(random() * size)) * step);
  }

  /**
   * A random element, or `null` if there are none.
   * @example until(0, 0).randomOrNull() // => null
   */
  randomOrNull(random?: RandomSource): T | null {
    return this.isEmpty() ? null : this.random(random);
  }
}

installMethods(Range.prototype, iterable);
installMethods(Range.prototype, collection);

/**
 * The range from `start` up to and including `end`.
 * @example rangeTo(1, 4).toList() // => [1, 2, 3, 4]
 * @example rangeTo("a", "e").step(2).joinToString("") // => "ace"
 */
export function rangeTo(start: number, end: number): Range<number>;
export function rangeTo(start: bigint, end: bigint): Range<bigint>;
export function rangeTo(start: string, end: string): Range<string>;
export function rangeTo(start: RangeElement, end: RangeElement): Range<RangeElement> {
  return Range.between("rangeTo", start, end, 1, false);
}

/**
 * The range from `start` up to, but not including, `end`.
 * @example until(0, 3).map((n) => n * n) // => [0, 1, 4]
 */
export function until(start: number, end: number): Range<number>;
export function until(start: bigint, end: bigint): Range<bigint>;
export function until(start: string, end: string): Range<string>;
export function until(start: RangeElement, end: RangeElement): Range<RangeElement> {
  return Range.between("until", start, end, 1, true);
}

/**
 * The range from `start` down to and including `end`.
 * @example downTo(3n, 1n).toList() // => [3n, 2n, 1n]
 */
export function downTo(start: number, end: number): Range<number>;
export function downTo(start: bigint, end: bigint): Range<bigint>;
export function downTo(start: string, end: string): Range<string>;
export function downTo(start: RangeElement, end: RangeElement): Range<RangeElement> {
  return Range.between("downTo", start, end, -1, false);
}
Object.setPrototypeOf(Range.prototype, extensible);
