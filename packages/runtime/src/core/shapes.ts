// The types that the operations' signatures are written in.

/** A test of one element. Its result counts by truthiness. */
export type Predicate<T> = (element: T) => unknown;
export type Guard<T, S extends T> = (element: T) => element is S;
export type Selector<T, R> = (element: T) => R;
export type IndexedSelector<T, R> = (index: number, element: T) => R;

/** Negative when `a` comes first, positive when `b` does, and zero for a tie. */
export type Comparison<T> = (a: T, b: T) => number;

/** A value that has a natural order. */
export type Comparable = number | bigint | string | boolean | Date | { compareTo(other: never): number };

/** A value to sort by. `null` and `undefined` come first. */
export type SortKey = Comparable | null | undefined;

/** Returns a number from 0 up to, but not including, 1, as `Math.random` does. */
export type RandomSource = () => number;

/** An iterable that `plus` and `minus` spread: any but a string. */
export type Elements<T> = Iterable<T> & object;

/** A source whose type leaves open whether it is a `Kind`, as `Iterable<T>` does. What is made from it may be one too. */
export type Perhaps<Kind, Source, T> = Source & Iterable<T> & IfPerhaps<Kind, Source>;
export type IfPerhaps<Kind, Source> = Kind extends Source ? unknown : never;

/** What can be looked for among elements of type `T`: any string among `"s" | "m"`, but no number. A brand still counts. */
export type Sought<T> = T | (T extends object ? never : Widened<T>);

/** The primitive type of a literal. */
export type Widened<T> = T extends number
  ? number
  : T extends bigint
    ? bigint
    : T extends string
      ? string
      : T extends boolean
        ? boolean
        : T;

/** Arguments of several types. TypeScript infers their union for this, and one of the types for `T[]`. */
export type Mixed<T> = T[] | readonly T[];

/** An array or typed array whose elements can be replaced. */
export type Reorderable<T> = Iterable<T> & { [index: number]: T; readonly length: number; reverse(): unknown };

/** An array or Set that can take a `T`. */
export type Destination<T> = { push: (element: T) => unknown } | { add: (element: T) => unknown };

/** An array that can take a `T`. Naming two of its members spares TypeScript a comparison of them all. */
export type ArrayDestination<T> = { push: (element: T) => unknown; splice: unknown };

/** A Map that can take this key and value. */
export type MapDestination<K, V> = Iterable<unknown> & { set: (key: K, value: V) => unknown };

export type ElementOf<C> = C extends Iterable<infer E> ? E : never;
export type KeyOf<M> = M extends Iterable<readonly [infer K, unknown]> ? K : never;
export type ValueOf<M> = M extends Iterable<readonly [unknown, infer V]> ? V : never;

/** A class, or one of `String`, `Number`, `Boolean`, `BigInt` and `Symbol`. */
export type Class = { readonly prototype: unknown; [Symbol.hasInstance](value: unknown): boolean };

/** Described by shape, since a `lib` below ES2020 does not declare it. */
type BigIntClass = { asIntN(bits: number, int: bigint): bigint };

export type InstanceOf<C> = C extends StringConstructor
  ? string
  : C extends NumberConstructor
    ? number
    : C extends BooleanConstructor
      ? boolean
      : C extends BigIntClass
        ? bigint
        : C extends SymbolConstructor
          ? symbol
          : C extends abstract new (...args: never) => infer Instance
            ? Instance
            : C extends { readonly prototype: infer Instance }
              ? Instance
              : never;

export interface JoinOptions {
  /** Goes between elements. The default is `", "`. */
  separator?: string;
  prefix?: string;
  postfix?: string;
  /** The most elements to show. A negative limit, the default, shows all. */
  limit?: number;
  /** Stands for the elements past the limit. The default is `"..."`. */
  truncated?: string;
}

export interface WindowOptions {
  /** The distance between the starts of two windows. The default is 1. */
  step?: number;
  /** Whether to keep the shorter windows at the end. */
  partialWindows?: boolean;
}

/** With no elements, `min` and `max` are `null` and `average` is NaN. */
export interface Summary {
  count: number;
  sum: number;
  min: number | null;
  max: number | null;
  average: number;
}
