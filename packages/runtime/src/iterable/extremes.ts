import { checkFunction, checkIterable } from "../core/checks.js";
import { isIndexed, isSpread } from "../core/kinds.js";
import { compare } from "../core/order.js";
import { required } from "../core/required.js";
import type { Comparable, Comparison, Selector } from "../core/shapes.js";
import { identity, isNone, NONE, orNull, walk, type Maybe } from "../core/walk.js";

const LEAST = -1;
const GREATEST = 1;
type Direction = typeof LEAST | typeof GREATEST;

/** The extreme result of the selector. Unlike in natural order, NaN wins in both directions. */
function extremeValue<T, R>(
  operation: string,
  direction: Direction,
  source: Iterable<T>,
  selector: Selector<T, R>,
): Maybe<R> {
  checkFunction(operation, selector);
  if (isIndexed(source)) {
    const { length } = source;
    if (length === 0) return NONE;
    let best = selector(source[0]!);
    for (let i = 1; i < length; i++) {
      const value = selector(source[i]!);
      // Most numbers lose, which takes one comparison to see.
      if (typeof value === "number" && typeof best === "number" && (direction > 0 ? value <= best : value >= best))
        continue;
      if (value !== value || (best === best && compare(operation, best, value) * direction < 0)) best = value;
    }
    return best;
  }
  let best: Maybe<R> = NONE;
  for (const element of checkIterable(operation, source)) {
    const value = selector(element);
    if (isNone(best) || value !== value || (best === best && compare(operation, best, value) * direction < 0))
      best = value;
  }
  return best;
}

function extremeElement<T>(
  operation: string,
  direction: Direction,
  source: Iterable<T>,
  selector: Selector<T, unknown>,
): Maybe<T> {
  checkFunction(operation, selector);
  if (isIndexed(source)) {
    const { length } = source;
    if (length === 0) return NONE;
    let best = source[0]!;
    let bestKey = selector(best) as number;
    for (let i = 1; i < length; i++) {
      const element = source[i]!;
      const key = selector(element) as number;
      // Plain numbers are compared in place, which keeps them unboxed.
      const arePlain = typeof key === "number" && typeof bestKey === "number" && key === key && bestKey === bestKey;
      if (
        arePlain ? (direction > 0 ? key > bestKey : key < bestKey) : compare(operation, bestKey, key) * direction < 0
      ) {
        best = element;
        bestKey = key;
      }
    }
    return best;
  }
  let best: Maybe<T> = NONE;
  let bestKey: unknown;
  for (const element of checkIterable(operation, source)) {
    const key = selector(element);
    if (isNone(best) || compare(operation, bestKey, key) * direction < 0) {
      best = element;
      bestKey = key;
    }
  }
  return best;
}

function extremeWith<T, R>(
  operation: string,
  direction: Direction,
  source: Iterable<T>,
  comparator: Comparison<R>,
  selector: Selector<T, R>,
): Maybe<R> {
  checkFunction(operation, comparator);
  checkFunction(operation, selector);
  let best: Maybe<R> = NONE;
  walk(operation, source, (element) => {
    const value = selector(element);
    if (best === NONE || comparator(best, value) * direction < 0) best = value;
  });
  return best;
}

/** `minOf` and `maxOf` take a collection and a selector, or values, or values and then a comparator. */
function extremeOfArguments(operation: string, direction: Direction, args: unknown[]): Maybe<unknown> {
  const [source, selector] = args;
  if (args.length < 3 && (typeof selector === "function" || isSpread(source))) {
    return extremeValue(operation, direction, source as Iterable<unknown>, selector as Selector<unknown, unknown>);
  }
  if (typeof args[args.length - 1] !== "function") return extremeValue(operation, direction, args, identity);
  return extremeWith(operation, direction, args, args.pop() as Comparison<unknown>, identity);
}

/**
 * The least element. A NaN among numbers gives NaN.
 * @throws NoSuchElementError if there are no elements.
 * @example min([2, 9, 4]) // => 2
 */
export function min<T extends Comparable>(source: Iterable<T>): T {
  return required("min", extremeValue("min", LEAST, source, identity));
}

/**
 * `min`, or `null` if there are no elements.
 * @example minOrNull(emptyList<number>()) // => null
 */
export function minOrNull<T extends Comparable>(source: Iterable<T>): T | null {
  return orNull(extremeValue("minOrNull", LEAST, source, identity));
}

/**
 * The first element with the least key.
 * @throws NoSuchElementError if there are no elements.
 * @example minBy(["pear", "fig", "plum"], (word) => word.length) // => "fig"
 */
export function minBy<T>(source: Iterable<T>, selector: Selector<T, Comparable>): T {
  return required("minBy", extremeElement("minBy", LEAST, source, selector));
}

/**
 * `minBy`, or `null` if there are no elements.
 * @example minByOrNull(emptyList<string>(), (word) => word.length) // => null
 */
export function minByOrNull<T>(source: Iterable<T>, selector: Selector<T, Comparable>): T | null {
  return orNull(extremeElement("minByOrNull", LEAST, source, selector));
}

/**
 * The least result of the selector, or the least of the given values. A NaN among numbers gives NaN.
 * @throws NoSuchElementError if there are no elements.
 * @example minOf(["pear", "fig", "plum"], (word) => word.length) // => 3
 * @example minOf(2, 9, 4) // => 2
 * @example minOf("pear", "fig", compareBy((word: string) => word.length)) // => "fig"
 */
export function minOf<T, R extends Comparable>(source: Iterable<T>, selector: Selector<T, R>): R;
export function minOf(a: number, ...others: number[]): number;
export function minOf(a: bigint, ...others: bigint[]): bigint;
export function minOf(a: string, ...others: string[]): string;
export function minOf<T extends Comparable>(a: T, ...others: T[]): T;
export function minOf<T>(a: T, b: T, ...rest: [...others: T[], comparator: Comparison<T>]): T;
export function minOf(...args: unknown[]): unknown {
  return required("minOf", extremeOfArguments("minOf", LEAST, args));
}

/**
 * The least result of the selector, or `null` if there are no elements.
 * @example minOfOrNull(emptyList<string>(), (word) => word.length) // => null
 */
export function minOfOrNull<T, R extends Comparable>(source: Iterable<T>, selector: Selector<T, R>): R | null {
  return orNull(extremeValue("minOfOrNull", LEAST, source, selector));
}

/**
 * The first element that is least by the comparator.
 * @throws NoSuchElementError if there are no elements.
 * @example minWith(["pear", "fig", "plum"], (a, b) => a.length - b.length) // => "fig"
 */
export function minWith<T>(source: Iterable<T>, comparator: Comparison<T>): T {
  return required("minWith", extremeWith("minWith", LEAST, source, comparator, identity));
}

/**
 * `minWith`, or `null` if there are no elements.
 * @example minWithOrNull(emptyList<number>(), (a, b) => a - b) // => null
 */
export function minWithOrNull<T>(source: Iterable<T>, comparator: Comparison<T>): T | null {
  return orNull(extremeWith("minWithOrNull", LEAST, source, comparator, identity));
}

/**
 * The result of the selector that is least by the comparator.
 * @throws NoSuchElementError if there are no elements.
 * @example minOfWith(["pear", "fig", "plum"], reverseOrder<number>(), (word) => word.length) // => 4
 */
export function minOfWith<T, R>(source: Iterable<T>, comparator: Comparison<R>, selector: Selector<T, R>): R {
  return required("minOfWith", extremeWith("minOfWith", LEAST, source, comparator, selector));
}

/**
 * `minOfWith`, or `null` if there are no elements.
 * @example minOfWithOrNull(emptyList<string>(), reverseOrder<number>(), (word) => word.length) // => null
 */
export function minOfWithOrNull<T, R>(
  source: Iterable<T>,
  comparator: Comparison<R>,
  selector: Selector<T, R>,
): R | null {
  return orNull(extremeWith("minOfWithOrNull", LEAST, source, comparator, selector));
}

/**
 * The greatest element. A NaN among numbers gives NaN.
 * @throws NoSuchElementError if there are no elements.
 * @example max([2, 9, 4]) // => 9
 */
export function max<T extends Comparable>(source: Iterable<T>): T {
  return required("max", extremeValue("max", GREATEST, source, identity));
}

/**
 * `max`, or `null` if there are no elements.
 * @example maxOrNull(emptyList<number>()) // => null
 */
export function maxOrNull<T extends Comparable>(source: Iterable<T>): T | null {
  return orNull(extremeValue("maxOrNull", GREATEST, source, identity));
}

/**
 * The first element with the greatest key.
 * @throws NoSuchElementError if there are no elements.
 * @example maxBy(["pear", "fig", "plum"], (word) => word.length) // => "pear"
 */
export function maxBy<T>(source: Iterable<T>, selector: Selector<T, Comparable>): T {
  return required("maxBy", extremeElement("maxBy", GREATEST, source, selector));
}

/**
 * `maxBy`, or `null` if there are no elements.
 * @example maxByOrNull(emptyList<string>(), (word) => word.length) // => null
 */
export function maxByOrNull<T>(source: Iterable<T>, selector: Selector<T, Comparable>): T | null {
  return orNull(extremeElement("maxByOrNull", GREATEST, source, selector));
}

/**
 * The greatest result of the selector, or the greatest of the given values. A NaN among numbers gives NaN.
 * @throws NoSuchElementError if there are no elements.
 * @example maxOf(["pear", "fig", "plum"], (word) => word.length) // => 4
 * @example maxOf(2, 9, 4) // => 9
 * @example maxOf("pear", "fig", compareBy((word: string) => word.length)) // => "pear"
 */
export function maxOf<T, R extends Comparable>(source: Iterable<T>, selector: Selector<T, R>): R;
export function maxOf(a: number, ...others: number[]): number;
export function maxOf(a: bigint, ...others: bigint[]): bigint;
export function maxOf(a: string, ...others: string[]): string;
export function maxOf<T extends Comparable>(a: T, ...others: T[]): T;
export function maxOf<T>(a: T, b: T, ...rest: [...others: T[], comparator: Comparison<T>]): T;
export function maxOf(...args: unknown[]): unknown {
  return required("maxOf", extremeOfArguments("maxOf", GREATEST, args));
}

/**
 * The greatest result of the selector, or `null` if there are no elements.
 * @example maxOfOrNull(emptyList<string>(), (word) => word.length) // => null
 */
export function maxOfOrNull<T, R extends Comparable>(source: Iterable<T>, selector: Selector<T, R>): R | null {
  return orNull(extremeValue("maxOfOrNull", GREATEST, source, selector));
}

/**
 * The first element that is greatest by the comparator.
 * @throws NoSuchElementError if there are no elements.
 * @example maxWith(["pear", "fig", "plum"], (a, b) => a.length - b.length) // => "pear"
 */
export function maxWith<T>(source: Iterable<T>, comparator: Comparison<T>): T {
  return required("maxWith", extremeWith("maxWith", GREATEST, source, comparator, identity));
}

/**
 * `maxWith`, or `null` if there are no elements.
 * @example maxWithOrNull(emptyList<number>(), (a, b) => a - b) // => null
 */
export function maxWithOrNull<T>(source: Iterable<T>, comparator: Comparison<T>): T | null {
  return orNull(extremeWith("maxWithOrNull", GREATEST, source, comparator, identity));
}

/**
 * The result of the selector that is greatest by the comparator.
 * @throws NoSuchElementError if there are no elements.
 * @example maxOfWith(["pear", "fig", "plum"], reverseOrder<number>(), (word) => word.length) // => 3
 */
export function maxOfWith<T, R>(source: Iterable<T>, comparator: Comparison<R>, selector: Selector<T, R>): R {
  return required("maxOfWith", extremeWith("maxOfWith", GREATEST, source, comparator, selector));
}

/**
 * `maxOfWith`, or `null` if there are no elements.
 * @example maxOfWithOrNull(emptyList<string>(), reverseOrder<number>(), (word) => word.length) // => null
 */
export function maxOfWithOrNull<T, R>(
  source: Iterable<T>,
  comparator: Comparison<R>,
  selector: Selector<T, R>,
): R | null {
  return orNull(extremeWith("maxOfWithOrNull", GREATEST, source, comparator, selector));
}
