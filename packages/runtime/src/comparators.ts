import { checkFunction } from "./core/checks.js";
import { compare } from "./core/order.js";
import type { Comparable, Comparison, Selector, SortKey } from "./core/shapes.js";

/** A comparison function, which `Array.prototype.sort` accepts too, with methods to build others from it. */
export interface Comparator<in T> {
  (a: T, b: T): number;

  /**
   * The opposite order.
   * @example sortedWith([1, 3, 2], naturalOrder<number>().reversed()) // => [3, 2, 1]
   */
  reversed(): Comparator<T>;

  /**
   * Breaks ties by a key, in natural order or by a comparator of keys.
   * @example sortedWith(["bb", "c", "aa"], compareBy<string>((word) => word.length).thenBy((word) => word)) // => ["c", "aa", "bb"]
   */
  thenBy<E extends T = T>(selector: Selector<E, SortKey>): Comparator<E>;
  thenBy<Key, E extends T = T>(comparator: Comparison<Key>, selector: Selector<E, Key>): Comparator<E>;

  /**
   * Breaks ties by a key, greatest first.
   * @example sortedWith(["aa", "c", "bb"], compareBy<string>((word) => word.length).thenByDescending((word) => word)) // => ["c", "bb", "aa"]
   */
  thenByDescending<E extends T = T>(selector: Selector<E, SortKey>): Comparator<E>;
  thenByDescending<Key, E extends T = T>(comparator: Comparison<Key>, selector: Selector<E, Key>): Comparator<E>;

  /**
   * Breaks ties with another comparator. This is Kotlin's `then`, a name that would make a comparator look like a promise.
   * @example sortedWith([3, 2, 1], compareBy<number>((n) => n % 2).thenWith(naturalOrder())) // => [2, 1, 3]
   */
  thenWith<E extends T = T>(comparator: Comparison<E>): Comparator<E>;

  /**
   * Breaks ties with the opposite of another comparator.
   * @example sortedWith([1, 2, 3], compareBy<number>((n) => n % 2).thenDescending(naturalOrder())) // => [2, 3, 1]
   */
  thenDescending<E extends T = T>(comparator: Comparison<E>): Comparator<E>;

  /**
   * Breaks ties with a comparison function. It is the same as `thenWith`.
   * @example sortedWith([3, 2, 1], compareBy<number>((n) => n % 2).thenComparator((a, b) => a - b)) // => [2, 1, 3]
   */
  thenComparator<E extends T = T>(comparison: Comparison<E>): Comparator<E>;
}

type Callback = (...args: unknown[]) => unknown;

function checked<T>(operation: string, comparison: Comparison<T>): Comparison<T> {
  checkFunction(operation, comparison);
  return comparison;
}

function flipped<T>(comparison: Comparison<T>): Comparison<T> {
  return (a, b) => comparison(b, a);
}

function chained<T>(first: Comparison<T>, second: Comparison<T>): Comparison<T> {
  return (a, b) => first(a, b) || second(a, b);
}

/** Takes a selector, or a comparator of keys and a selector. */
function byKey(operation: string, args: readonly unknown[]): Comparison<unknown> {
  const selector = args[args.length - 1] as Callback;
  checkFunction(operation, selector);
  if (args.length < 2) return (a, b) => compare(operation, selector(a), selector(b));
  const comparison = checked(operation, args[0] as Comparison<unknown>);
  return (a, b) => comparison(selector(a), selector(b));
}

/** Takes selectors too. A comparator is told from a selector by its two parameters. */
function byKeys(operation: string, args: readonly unknown[]): Comparison<unknown> {
  if (args.length < 2 || (args.length === 2 && (args[0] as Callback | null)?.length === 2))
    return byKey(operation, args);
  return args.map((selector) => byKey(operation, [selector])).reduce(chained);
}

/** Adds the methods to a function that is new, never to one of the user's. */
function comparatorOf<T>(comparison: Comparison<T>): Comparator<T> {
  const then = (next: Comparison<T>): Comparator<T> => comparatorOf(chained(comparison, next));
  return Object.assign(comparison, {
    reversed: () => comparatorOf(flipped(comparison)),
    thenBy: (...args: unknown[]) => then(byKey("thenBy", args)),
    thenByDescending: (...args: unknown[]) => then(flipped(byKey("thenByDescending", args))),
    thenWith: (next: Comparison<T>) => then(checked("thenWith", next)),
    thenDescending: (next: Comparison<T>) => then(flipped(checked("thenDescending", next))),
    thenComparator: (next: Comparison<T>) => then(checked("thenComparator", next)),
  }) as Comparator<T>;
}

function placingNulls<T>(
  operation: string,
  nullRank: number,
  comparison: Comparison<T> = (a, b) => compare(operation, a, b),
): Comparator<T | null | undefined> {
  checkFunction(operation, comparison);
  return comparatorOf((a, b) =>
    a == null || b == null ? (a == null ? nullRank : 0) - (b == null ? nullRank : 0) : comparison(a, b),
  );
}

/**
 * Compares by one key after another, in natural order, or by one key with a comparator of keys. A comparator is
 * told from a selector by its two declared parameters.
 * @example sortedWith(["bb", "c", "aa"], compareBy((word) => word.length, (word) => word)) // => ["c", "aa", "bb"]
 * @example sortedWith(["a", "ccc"], compareBy(reverseOrder(), (word) => word.length)) // => ["ccc", "a"]
 */
export function compareBy<T, Key>(comparator: Comparator<Key>, selector: Selector<T, Key>): Comparator<T>;
export function compareBy<T>(selector: Selector<T, SortKey>, ...selectors: Selector<T, SortKey>[]): Comparator<T>;
export function compareBy<T, Key>(comparator: Comparison<Key>, selector: Selector<T, Key>): Comparator<T>;
export function compareBy(...args: unknown[]): Comparator<unknown> {
  return comparatorOf(byKeys("compareBy", args));
}

/**
 * Compares by a key, greatest first.
 * @example sortedWith(["a", "ccc"], compareByDescending((word) => word.length)) // => ["ccc", "a"]
 */
export function compareByDescending<T>(selector: Selector<T, SortKey>): Comparator<T>;
export function compareByDescending<T, Key>(comparator: Comparison<Key>, selector: Selector<T, Key>): Comparator<T>;
export function compareByDescending(...args: unknown[]): Comparator<unknown> {
  return comparatorOf(flipped(byKey("compareByDescending", args)));
}

/**
 * Compares in natural order.
 * @example [10, 9].sort(naturalOrder()) // => [9, 10]
 */
export function naturalOrder<T extends Comparable>(): Comparator<T> {
  return comparatorOf((a, b) => compare("naturalOrder", a, b));
}

/**
 * Compares in the opposite of natural order.
 * @example [9, 10].sort(reverseOrder()) // => [10, 9]
 */
export function reverseOrder<T extends Comparable>(): Comparator<T> {
  return comparatorOf((a, b) => compare("reverseOrder", b, a));
}

/**
 * Puts `null` and `undefined` first, and the rest in natural order or that of the comparator.
 * @example sortedWith([1, null, 2], nullsFirst(reverseOrder<number>())) // => [null, 2, 1]
 */
export function nullsFirst<T extends Comparable>(): Comparator<T | null | undefined>;
export function nullsFirst<T>(comparator: Comparison<T>): Comparator<T | null | undefined>;
export function nullsFirst<T>(comparator?: Comparison<T>): Comparator<T | null | undefined> {
  return placingNulls("nullsFirst", -1, comparator);
}

/**
 * Puts `null` and `undefined` last, and the rest in natural order or that of the comparator.
 * @example sortedWith([2, null, 1], nullsLast()) // => [1, 2, null]
 */
export function nullsLast<T extends Comparable>(): Comparator<T | null | undefined>;
export function nullsLast<T>(comparator: Comparison<T>): Comparator<T | null | undefined>;
export function nullsLast<T>(comparator?: Comparison<T>): Comparator<T | null | undefined> {
  return placingNulls("nullsLast", 1, comparator);
}

/**
 * Compares two values in natural order: negative if `a` comes first, positive if `b` does, zero for a tie.
 * @example compareValues(null, 1) // => -1
 */
export function compareValues<T extends SortKey>(a: T, b: T): number {
  return compare("compareValues", a, b);
}

/**
 * Compares two values as `compareBy` would.
 * @example compareValuesBy("bb", "aa", (word) => word.length, (word) => word) // => 1
 */
export function compareValuesBy<T>(
  a: T,
  b: T,
  selector: Selector<T, SortKey>,
  ...selectors: Selector<T, SortKey>[]
): number;
export function compareValuesBy<T, Key>(a: T, b: T, comparator: Comparison<Key>, selector: Selector<T, Key>): number;
export function compareValuesBy(a: unknown, b: unknown, ...args: unknown[]): number {
  return byKeys("compareValuesBy", args)(a, b);
}
