// Generated from the plain functions by `npm run generate`. Do not edit.
import type { Grouping } from "../core/grouping.js";
import type { ArrayDestination, Class, Comparable, Comparison, Destination, ElementOf, Elements, Guard, IndexedSelector, InstanceOf, JoinOptions, KeyOf, MapDestination, Predicate, RandomSource, Selector, SortKey, Sought, Summary, ValueOf, WindowOptions } from "../core/shapes.js";
import type { AnyIterable, AnyPair, CellOf, Combined, EachListed, FirstOf, IfUntyped, OnlyInferring, Pending, SecondOf, Unmatched } from "../core/unions.js";
import type { Flow } from "../flow/flow.js";
import type { Sequence } from "../sequence.js";

export interface TypedArrayMethods<T> {
  /** Whether every element passes the test, which is so when there are none. */
  all(predicate: Predicate<T>): boolean;
  /** Passes the value to the block, and returns the value. */
  also<Self>(this: Self, block: (it: Self) => void): Self;
  /** Whether there is an element, or one that passes the test. */
  any(predicate?: Predicate<T>): boolean;
  /** Passes the value to the block, as `this` and as its argument, and returns the value. */
  apply<Self>(this: Self, block: (this: Self, it: Self) => void): Self;
  /** A flow of an iterable, an async iterable, or a Node or web stream. Elements that are promises are awaited in turn. Over an iterator or a stream it can run only once. */
  asFlow<Self extends Iterable<unknown>>(this: Self): Flow<Awaited<ElementOf<Self>>>;
  /** A lazy view of the source, which is read each time the sequence runs. Over an iterator it can run only once. */
  asSequence(): Sequence<T>;
  /** A Map of one `[key, value]` pair for each element. Of equal keys, the last value stays. */
  associate<Key, Value, WholeTransform extends AnyPair & Pending = never>(transform: Selector<T, readonly [Key, Value] | WholeTransform>): Map<Key | FirstOf<Unmatched<WholeTransform, readonly [Key, Value]>>, Value | SecondOf<Unmatched<WholeTransform, readonly [Key, Value]>>>;
  /** A Map from each element's key to the element, or to a value for it. Of equal keys, the last value stays. */
  associateBy<Key>(keySelector: Selector<T, Key>): Map<Key, T>;
  /** A Map from each element's key to the element, or to a value for it. Of equal keys, the last value stays. */
  associateBy<Key, Value>(keySelector: Selector<T, Key>, valueTransform: Selector<T, Value>): Map<Key, Value>;
  /** A Map from each element's key to the element, or to a value for it. Of equal keys, the last value stays. */
  associateBy<Unused1, Self extends Iterable<unknown>, Key>(this: Self, keySelector: Selector<ElementOf<Self>, Key>): Map<Key, ElementOf<Self>>;
  /** A Map from each element's key to the element, or to a value for it. Of equal keys, the last value stays. */
  associateBy<Self extends Iterable<unknown>, Key, Value>(this: Self, keySelector: Selector<ElementOf<Self>, Key>, valueTransform: Selector<ElementOf<Self>, Value>): Map<Key, Value>;
  /** A Map from each element's key to the element, or to a value for it. Of equal keys, the last value stays. */
  associateBy<Key, Value>(keySelector: Selector<T, Key>, valueTransform: Selector<T, Value>): Map<Key, Value>;
  /** `associateBy` into a destination, which it returns. */
  associateByTo<M extends MapDestination<never, T>>(destination: M, keySelector: Selector<T, KeyOf<M>>): M;
  /** `associateBy` into a destination, which it returns. */
  associateByTo<M extends MapDestination<never, never>>(destination: M, keySelector: Selector<T, KeyOf<M>>, valueTransform: Selector<T, ValueOf<M>>): M;
  /** `associateBy` into a destination, which it returns. */
  associateByTo<Self extends Iterable<unknown>, M extends MapDestination<never, ElementOf<Self>>>(this: Self, destination: M, keySelector: Selector<ElementOf<Self>, KeyOf<M>>): M;
  /** `associateBy` into a destination, which it returns. */
  associateByTo<Self extends Iterable<unknown>, M extends MapDestination<never, never>>(this: Self, destination: M, keySelector: Selector<ElementOf<Self>, KeyOf<M>>, valueTransform: Selector<ElementOf<Self>, ValueOf<M>>): M;
  /** `associateBy` into a destination, which it returns. */
  associateByTo<M extends MapDestination<never, never>>(destination: M, keySelector: Selector<T, KeyOf<M>>, valueTransform: Selector<T, ValueOf<M>>): M;
  /** `associate` into a destination, which it returns. */
  associateTo<M extends MapDestination<never, never>>(destination: M, transform: Selector<T, readonly [KeyOf<M>, ValueOf<M>]>): M;
  /** A Map from each element to a value for it. */
  associateWith<Value>(valueSelector: Selector<T, Value>): Map<T, Value>;
  /** `associateWith` into a destination, which it returns. */
  associateWithTo<M extends MapDestination<T, never>>(destination: M, valueSelector: Selector<T, ValueOf<M>>): M;
  /** `associateWith` into a destination, which it returns. */
  associateWithTo<Self extends Iterable<unknown>, M extends MapDestination<ElementOf<Self>, never>>(this: Self, destination: M, valueSelector: Selector<ElementOf<Self>, ValueOf<M>>): M;
  /** `associateWith` into a destination, which it returns. */
  associateWithTo<M extends MapDestination<T, never>>(destination: M, valueSelector: Selector<T, ValueOf<M>>): M;
  /** The mean of the numbers, or NaN if there are none. */
  average(this: Iterable<number>): number;
  /** The index of an element in a sorted list, or else `-insertionPoint - 1`. Instead of an element it takes a function that is negative for elements before the one sought, and positive for those after. */
  binarySearch(comparison: Selector<T, number>): number;
  /** The index of an element in a sorted list, or else `-insertionPoint - 1`. Instead of an element it takes a function that is negative for elements before the one sought, and positive for those after. */
  binarySearch(this: Iterable<SortKey>, element: T, fromIndex?: number, toIndex?: number): number;
  /** The index of an element in a sorted list, or else `-insertionPoint - 1`. Instead of an element it takes a function that is negative for elements before the one sought, and positive for those after. */
  binarySearch(element: T, comparator: Comparison<T>, fromIndex?: number, toIndex?: number): number;
  /** The index of an element in a sorted list, or else `-insertionPoint - 1`. Instead of an element it takes a function that is negative for elements before the one sought, and positive for those after. */
  binarySearch(fromIndex: number, toIndex: number, comparison: Selector<T, number>): number;
  /** The index of an element in a sorted list, or else `-insertionPoint - 1`. Instead of an element it takes a function that is negative for elements before the one sought, and positive for those after. */
  binarySearch<Self extends Iterable<unknown>>(this: Self, comparison: Selector<ElementOf<Self>, number>): number;
  /** The index of an element in a sorted list, or else `-insertionPoint - 1`. Instead of an element it takes a function that is negative for elements before the one sought, and positive for those after. */
  binarySearch<Self extends Iterable<SortKey>>(this: Self, element: Sought<ElementOf<Self>>, fromIndex?: number, toIndex?: number): number;
  /** The index of an element in a sorted list, or else `-insertionPoint - 1`. Instead of an element it takes a function that is negative for elements before the one sought, and positive for those after. */
  binarySearch<Self extends Iterable<unknown>>(this: Self, element: ElementOf<Self>, comparator: Comparison<ElementOf<Self>>, fromIndex?: number, toIndex?: number): number;
  /** The index of an element in a sorted list, or else `-insertionPoint - 1`. Instead of an element it takes a function that is negative for elements before the one sought, and positive for those after. */
  binarySearch<Self extends Iterable<unknown>>(this: Self, fromIndex: number, toIndex: number, comparison: Selector<ElementOf<Self>, number>): number;
  /** The index of an element in a sorted list, or else `-insertionPoint - 1`. Instead of an element it takes a function that is negative for elements before the one sought, and positive for those after. */
  binarySearch(fromIndex: number, toIndex: number, comparison: Selector<T, number>): number;
  /** `binarySearch` for a key, in a list that is sorted by the selector. */
  binarySearchBy<Key extends SortKey>(key: Key, selector: Selector<T, Key>): number;
  /** `binarySearch` for a key, in a list that is sorted by the selector. */
  binarySearchBy<Key extends SortKey>(key: Key, fromIndex: number, selector: Selector<T, Key>): number;
  /** `binarySearch` for a key, in a list that is sorted by the selector. */
  binarySearchBy<Key extends SortKey>(key: Key, fromIndex: number, toIndex: number, selector: Selector<T, Key>): number;
  /** `binarySearch` for a key, in a list that is sorted by the selector. */
  binarySearchBy<Self extends Iterable<unknown>, Key extends SortKey>(this: Self, key: Key, selector: Selector<ElementOf<Self>, Key>): number;
  /** `binarySearch` for a key, in a list that is sorted by the selector. */
  binarySearchBy<Self extends Iterable<unknown>, Key extends SortKey>(this: Self, key: Key, fromIndex: number, selector: Selector<ElementOf<Self>, Key>): number;
  /** `binarySearch` for a key, in a list that is sorted by the selector. */
  binarySearchBy<Self extends Iterable<unknown>, Key extends SortKey>(this: Self, key: Key, fromIndex: number, toIndex: number, selector: Selector<ElementOf<Self>, Key>): number;
  /** `binarySearch` for a key, in a list that is sorted by the selector. */
  binarySearchBy<Key extends SortKey>(key: Key, fromIndex: number, toIndex: number, selector: Selector<T, Key>): number;
  /** Cuts the elements into arrays of `size`, and transforms each if asked. The last can be shorter. */
  chunked(size: number): T[][];
  /** Cuts the elements into arrays of `size`, and transforms each if asked. The last can be shorter. */
  chunked<R>(size: number, transform: Selector<T[], R>): R[];
  /** Cuts the elements into arrays of `size`, and transforms each if asked. The last can be shorter. */
  chunked<Unused1, Self extends Iterable<unknown>>(this: Self, size: number): ElementOf<Self>[][];
  /** Cuts the elements into arrays of `size`, and transforms each if asked. The last can be shorter. */
  chunked<Self extends Iterable<unknown>, R>(this: Self, size: number, transform: Selector<ElementOf<Self>[], R>): R[];
  /** Cuts the elements into arrays of `size`, and transforms each if asked. The last can be shorter. */
  chunked<R>(size: number, transform: Selector<T[], R>): R[];
  /** Whether the element occurs. On a Map, whether the key does. In a string it looks for one character. */
  contains(element: T | null | undefined): boolean;
  /** Whether the element occurs. On a Map, whether the key does. In a string it looks for one character. */
  contains<Self extends Iterable<unknown>>(this: Self, element: Sought<ElementOf<Self>> | null | undefined): boolean;
  /** Whether the element occurs. On a Map, whether the key does. In a string it looks for one character. */
  contains(element: T): boolean;
  /** Whether every one of the elements occurs. */
  containsAll(elements: Iterable<T>): boolean;
  /** Whether every one of the elements occurs. */
  containsAll<Self extends Iterable<unknown>>(this: Self, elements: Iterable<Sought<ElementOf<Self>>>): boolean;
  /** Whether every one of the elements occurs. */
  containsAll(elements: Iterable<T>): boolean;
  /** Whether the two have equal elements in the same order. Between two Sets, or two Maps, order does not count. Nested collections are equal only if they are the same object. */
  contentEquals(other: Iterable<T>): boolean;
  /** Whether the two have equal elements in the same order. Between two Sets, or two Maps, order does not count. Nested collections are equal only if they are the same object. */
  contentEquals<Self extends Iterable<unknown>>(this: Self, other: Iterable<Sought<ElementOf<Self>>>): boolean;
  /** Whether the two have equal elements in the same order. Between two Sets, or two Maps, order does not count. Nested collections are equal only if they are the same object. */
  contentEquals(other: Iterable<T>): boolean;
  /** The number of elements, or of those that pass the test. */
  count(predicate?: Predicate<T>): number;
  /** Keeps the first of each set of equal elements. */
  distinct(): T[];
  /** Keeps the first element with each key. */
  distinctBy(selector: Selector<T, unknown>): T[];
  /** Drops each element that equals the last one kept. */
  distinctUntilChanged(equals?: (previous: T, next: T) => unknown): T[];
  /** Drops each element whose key equals that of the one before. */
  distinctUntilChangedBy(selector: Selector<T, unknown>): T[];
  /** All but the first `count` elements. */
  drop(count: number): T[];
  /** All but the last `count` elements. */
  dropLast(count: number): T[];
  /** The elements up to the last one that fails the test. */
  dropLastWhile(predicate: Predicate<T>): T[];
  /** The elements from the first one that fails the test. */
  dropWhile(predicate: Predicate<T>): T[];
  /** The element at the index. Throws IndexOutOfBoundsError if there is none. */
  elementAt(index: number): T;
  /** The element at the index, or what `defaultValue` makes of the index. */
  elementAtOrElse<R = T>(index: number, defaultValue: (index: number) => R): T | R;
  /** The element at the index, or `null`. */
  elementAtOrNull(index: number): T | null;
  /** Keeps the elements that pass a test of the index and the element. */
  filterIndexed<S extends T>(predicate: (index: number, element: T) => element is S): S[];
  /** Keeps the elements that pass a test of the index and the element. */
  filterIndexed(predicate: IndexedSelector<T, unknown>): T[];
  /** Keeps the elements that pass a test of the index and the element. */
  filterIndexed<Self extends Iterable<unknown>, S extends ElementOf<Self>>(this: Self, predicate: (index: number, element: ElementOf<Self>) => element is S): S[];
  /** Keeps the elements that pass a test of the index and the element. */
  filterIndexed<Unused1, Self extends Iterable<unknown>>(this: Self, predicate: IndexedSelector<ElementOf<Self>, unknown>): ElementOf<Self>[];
  /** Keeps the elements that pass a test of the index and the element. */
  filterIndexed(predicate: IndexedSelector<T, unknown>): T[];
  /** `filterIndexed` into a destination, which it returns. */
  filterIndexedTo<C extends Destination<T>>(destination: C, predicate: IndexedSelector<T, unknown>): C;
  /** `filterIndexed` into a destination, which it returns. */
  filterIndexedTo<Self extends Iterable<unknown>, C extends Destination<ElementOf<Self>>>(this: Self, destination: C, predicate: IndexedSelector<ElementOf<Self>, unknown>): C;
  /** `filterIndexed` into a destination, which it returns. */
  filterIndexedTo<C extends Destination<T>>(destination: C, predicate: IndexedSelector<T, unknown>): C;
  /** Keeps the instances of a class. `String`, `Number`, `Boolean`, `BigInt` and `Symbol` match primitives. */
  filterIsInstance<Type extends Class>(type: Type): InstanceOf<Type>[];
  /** `filterIsInstance` into a destination, which it returns. */
  filterIsInstanceTo<Type extends Class, C extends Destination<InstanceOf<Type>>>(destination: C, type: Type): C;
  /** Keeps the elements that fail the test. A Map gives a Map, and anything else an array. */
  filterNot<S extends T>(predicate: Guard<T, S>): Exclude<T, S>[];
  /** Keeps the elements that fail the test. A Map gives a Map, and anything else an array. */
  filterNot(predicate: Predicate<T>): T[];
  /** Keeps the elements that fail the test. A Map gives a Map, and anything else an array. */
  filterNot<Self extends Iterable<unknown>, S extends ElementOf<Self>>(this: Self, predicate: Guard<ElementOf<Self>, S>): Exclude<ElementOf<Self>, S>[];
  /** Keeps the elements that fail the test. A Map gives a Map, and anything else an array. */
  filterNot<Unused1, Self extends Iterable<unknown>>(this: Self, predicate: Predicate<ElementOf<Self>>): ElementOf<Self>[];
  /** Keeps the elements that fail the test. A Map gives a Map, and anything else an array. */
  filterNot(predicate: Predicate<T>): T[];
  /** Leaves out `null` and `undefined`. */
  filterNotNull(): NonNullable<T>[];
  /** `filterNotNull` into a destination, which it returns. */
  filterNotNullTo<C extends Destination<NonNullable<T>>>(destination: C): C;
  /** `filterNotNull` into a destination, which it returns. */
  filterNotNullTo<Self extends Iterable<unknown>, C extends Destination<NonNullable<ElementOf<Self>>>>(this: Self, destination: C): C;
  /** `filterNotNull` into a destination, which it returns. */
  filterNotNullTo<C extends Destination<NonNullable<T>>>(destination: C): C;
  /** Adds the elements that fail the test to the destination, and returns it. */
  filterNotTo<C extends Destination<T>>(destination: C, predicate: Predicate<T>): C;
  /** Adds the elements that fail the test to the destination, and returns it. */
  filterNotTo<Self extends Iterable<unknown>, C extends Destination<ElementOf<Self>>>(this: Self, destination: C, predicate: Predicate<ElementOf<Self>>): C;
  /** Adds the elements that fail the test to the destination, and returns it. */
  filterNotTo<C extends Destination<T>>(destination: C, predicate: Predicate<T>): C;
  /** Adds the elements that pass the test to the destination, and returns it. */
  filterTo<S extends T, C extends Destination<never>>(destination: C & Destination<S>, predicate: Guard<T, S>): C;
  /** Adds the elements that pass the test to the destination, and returns it. */
  filterTo<C extends Destination<T>>(destination: C, predicate: Predicate<T>): C;
  /** Adds the elements that pass the test to the destination, and returns it. */
  filterTo<Self extends Iterable<unknown>, S extends ElementOf<Self>, C extends Destination<never>>(this: Self, destination: C & Destination<S>, predicate: Guard<ElementOf<Self>, S>): C;
  /** Adds the elements that pass the test to the destination, and returns it. */
  filterTo<Unused1, Self extends Iterable<unknown>, C extends Destination<ElementOf<Self>>>(this: Self, destination: C, predicate: Predicate<ElementOf<Self>>): C;
  /** Adds the elements that pass the test to the destination, and returns it. */
  filterTo<C extends Destination<T>>(destination: C, predicate: Predicate<T>): C;
  /** The first element, or the first that passes the test. Throws NoSuchElementError if there is none. */
  first<S extends T>(predicate: Guard<T, S>): S;
  /** The first element, or the first that passes the test. Throws NoSuchElementError if there is none. */
  first(predicate?: Predicate<T>): T;
  /** The first element, or the first that passes the test. Throws NoSuchElementError if there is none. */
  first<Self extends Iterable<unknown>, S extends ElementOf<Self>>(this: Self, predicate: Guard<ElementOf<Self>, S>): S;
  /** The first element, or the first that passes the test. Throws NoSuchElementError if there is none. */
  first<Unused1, Self extends Iterable<unknown>>(this: Self, predicate?: Predicate<ElementOf<Self>>): ElementOf<Self>;
  /** The first element, or the first that passes the test. Throws NoSuchElementError if there is none. */
  first(predicate?: Predicate<T>): T;
  /** The first result of the transform that is not `null` or `undefined`. Throws NoSuchElementError if there is none. */
  firstNotNullOf<R>(transform: Selector<T, R>): NonNullable<R>;
  /** The first result of the transform that is not `null` or `undefined`, or `null`. */
  firstNotNullOfOrNull<R>(transform: Selector<T, R>): NonNullable<R> | null;
  /** The first element, or the first that passes the test, or `null`. */
  firstOrNull<S extends T>(predicate: Guard<T, S>): S | null;
  /** The first element, or the first that passes the test, or `null`. */
  firstOrNull(predicate?: Predicate<T>): T | null;
  /** The first element, or the first that passes the test, or `null`. */
  firstOrNull<Self extends Iterable<unknown>, S extends ElementOf<Self>>(this: Self, predicate: Guard<ElementOf<Self>, S>): S | null;
  /** The first element, or the first that passes the test, or `null`. */
  firstOrNull<Unused1, Self extends Iterable<unknown>>(this: Self, predicate?: Predicate<ElementOf<Self>>): ElementOf<Self> | null;
  /** The first element, or the first that passes the test, or `null`. */
  firstOrNull(predicate?: Predicate<T>): T | null;
  /** Transforms each element into an iterable, and joins these. */
  flatMap<R, WholeTransform extends AnyIterable = never>(transform: Selector<T, Iterable<R> | WholeTransform>): (R | ElementOf<Unmatched<WholeTransform, Iterable<R>>>)[];
  /** `flatMap` with the index. */
  flatMapIndexed<R, WholeTransform extends AnyIterable = never>(transform: IndexedSelector<T, Iterable<R> | WholeTransform>): (R | ElementOf<Unmatched<WholeTransform, Iterable<R>>>)[];
  /** `flatMapIndexed` into a destination, which it returns. */
  flatMapIndexedTo<C extends Destination<never>>(destination: C, transform: IndexedSelector<T, Iterable<ElementOf<C>>>): C;
  /** `flatMap` into a destination, which it returns. */
  flatMapTo<C extends Destination<never>>(destination: C, transform: Selector<T, Iterable<ElementOf<C>>>): C;
  /** Joins iterables, one level deep. */
  flatten<E = never, WholeThis extends Iterable<AnyIterable> & AnyIterable = never, SpareE = CellOf<WholeThis>>(this: Iterable<Iterable<E>> | OnlyInferring<Iterable<Iterable<SpareE>>, WholeThis> | WholeThis): (E | SpareE | ElementOf<ElementOf<Unmatched<WholeThis, Iterable<Iterable<E>>>>>)[];
  /** Combines the elements from left to right, starting from `initial`. */
  fold<R>(initial: R, operation: (accumulator: R, element: T) => R): R;
  /** `fold` with the index. */
  foldIndexed<R>(initial: R, operation: (index: number, accumulator: R, element: T) => R): R;
  /** Combines the elements from right to left, starting from `initial`. The accumulator is the operation's last argument. */
  foldRight<R>(initial: R, operation: (element: T, accumulator: R) => R): R;
  /** `foldRight` with the index. */
  foldRightIndexed<R>(initial: R, operation: (index: number, element: T, accumulator: R) => R): R;
  /** Calls the action with each index and element. */
  forEachIndexed(action: IndexedSelector<T, void>): void;
  /** The element at the index, or what `defaultValue` makes of the index. On a Map, the key's value, or the default if that is missing, `null` or `undefined`. */
  getOrElse<R = T>(index: number, defaultValue: (index: number) => R): T | R;
  /** The element at the index, or `null`. */
  getOrNull(index: number): T | null;
  /** Collects the elements, or a value for each, into an array per key. Keys keep the order in which they first occur. */
  groupBy<Key>(keySelector: Selector<T, Key>): Map<Key, T[]>;
  /** Collects the elements, or a value for each, into an array per key. Keys keep the order in which they first occur. */
  groupBy<Key, Value>(keySelector: Selector<T, Key>, valueTransform: Selector<T, Value>): Map<Key, Value[]>;
  /** Collects the elements, or a value for each, into an array per key. Keys keep the order in which they first occur. */
  groupBy<Unused1, Self extends Iterable<unknown>, Key>(this: Self, keySelector: Selector<ElementOf<Self>, Key>): Map<Key, ElementOf<Self>[]>;
  /** Collects the elements, or a value for each, into an array per key. Keys keep the order in which they first occur. */
  groupBy<Self extends Iterable<unknown>, Key, Value>(this: Self, keySelector: Selector<ElementOf<Self>, Key>, valueTransform: Selector<ElementOf<Self>, Value>): Map<Key, Value[]>;
  /** Collects the elements, or a value for each, into an array per key. Keys keep the order in which they first occur. */
  groupBy<Key, Value>(keySelector: Selector<T, Key>, valueTransform: Selector<T, Value>): Map<Key, Value[]>;
  /** `groupBy` into a destination, which it returns. Groups that are there already grow. */
  groupByTo<M extends Iterable<readonly [unknown, ArrayDestination<T>]>>(destination: M & MapDestination<never, never>, keySelector: Selector<T, KeyOf<M>>): M;
  /** `groupBy` into a destination, which it returns. Groups that are there already grow. */
  groupByTo<M extends MapDestination<never, never>>(destination: M, keySelector: Selector<T, KeyOf<M>>, valueTransform: Selector<T, ElementOf<ValueOf<M>>>): M;
  /** `groupBy` into a destination, which it returns. Groups that are there already grow. */
  groupByTo<Self extends Iterable<unknown>, M extends Iterable<readonly [unknown, ArrayDestination<ElementOf<Self>>]>>(this: Self, destination: M & MapDestination<never, never>, keySelector: Selector<ElementOf<Self>, KeyOf<M>>): M;
  /** `groupBy` into a destination, which it returns. Groups that are there already grow. */
  groupByTo<Self extends Iterable<unknown>, M extends MapDestination<never, never>>(this: Self, destination: M, keySelector: Selector<ElementOf<Self>, KeyOf<M>>, valueTransform: Selector<ElementOf<Self>, ElementOf<ValueOf<M>>>): M;
  /** `groupBy` into a destination, which it returns. Groups that are there already grow. */
  groupByTo<M extends MapDestination<never, never>>(destination: M, keySelector: Selector<T, KeyOf<M>>, valueTransform: Selector<T, ElementOf<ValueOf<M>>>): M;
  /** Prepares to count, fold or reduce per key. Nothing is read until then. */
  groupingBy<Key>(keySelector: Selector<T, Key>): Grouping<T, Key>;
  /** The source, or the result of `defaultValue` if it has no elements. An iterator gives an array of what it held. */
  ifEmpty<R>(defaultValue: () => R): this | R;
  /** The index of the first element that passes the test, or -1. */
  indexOfFirst(predicate: Predicate<T>): number;
  /** The index of the last element that passes the test, or -1. */
  indexOfLast(predicate: Predicate<T>): number;
  /** A Set of the elements that are in both, in the order of the source. */
  intersect(other: Iterable<T>): Set<T>;
  /** A Set of the elements that are in both, in the order of the source. */
  intersect<Self extends Iterable<unknown>>(this: Self, other: Iterable<Sought<ElementOf<Self>>>): Set<ElementOf<Self>>;
  /** A Set of the elements that are in both, in the order of the source. */
  intersect(other: Iterable<T>): Set<T>;
  /** Whether there are no elements. */
  isEmpty(): boolean;
  /** Whether there is an element. */
  isNotEmpty(): boolean;
  /** Whether no element is greater than the next. */
  isSorted(this: Iterable<SortKey>): boolean;
  /** Whether no element's key is greater than the next one's. */
  isSortedBy(selector: Selector<T, SortKey>): boolean;
  /** Whether no element's key is less than the next one's. */
  isSortedByDescending(selector: Selector<T, SortKey>): boolean;
  /** Whether no element is less than the next. */
  isSortedDescending(this: Iterable<SortKey>): boolean;
  /** Whether the elements are in the comparator's order. */
  isSortedWith(comparator: Comparison<T>): boolean;
  /** Whether the elements are in the comparator's order. */
  isSortedWith<Self extends Iterable<unknown>>(this: Self, comparator: Comparison<ElementOf<Self>>): boolean;
  /** Whether the elements are in the comparator's order. */
  isSortedWith(comparator: Comparison<T>): boolean;
  /** Joins the elements, or a text for each, into one string. Takes a separator, `", "` by default, or `JoinOptions`. */
  joinToString(transform?: Selector<T, unknown>): string;
  /** Joins the elements, or a text for each, into one string. Takes a separator, `", "` by default, or `JoinOptions`. */
  joinToString(format: string | JoinOptions | undefined, transform?: Selector<T, unknown>): string;
  /** Joins the elements, or a text for each, into one string. Takes a separator, `", "` by default, or `JoinOptions`. */
  joinToString<Self extends Iterable<unknown>>(this: Self, transform?: Selector<ElementOf<Self>, unknown>): string;
  /** Joins the elements, or a text for each, into one string. Takes a separator, `", "` by default, or `JoinOptions`. */
  joinToString<Self extends Iterable<unknown>>(this: Self, format: string | JoinOptions | undefined, transform?: Selector<ElementOf<Self>, unknown>): string;
  /** Joins the elements, or a text for each, into one string. Takes a separator, `", "` by default, or `JoinOptions`. */
  joinToString(format: string | JoinOptions | undefined, transform?: Selector<T, unknown>): string;
  /** The last element, or the last that passes the test. An array is searched from its end. Throws NoSuchElementError if there is none. */
  last<S extends T>(predicate: Guard<T, S>): S;
  /** The last element, or the last that passes the test. An array is searched from its end. Throws NoSuchElementError if there is none. */
  last(predicate?: Predicate<T>): T;
  /** The last element, or the last that passes the test. An array is searched from its end. Throws NoSuchElementError if there is none. */
  last<Self extends Iterable<unknown>, S extends ElementOf<Self>>(this: Self, predicate: Guard<ElementOf<Self>, S>): S;
  /** The last element, or the last that passes the test. An array is searched from its end. Throws NoSuchElementError if there is none. */
  last<Unused1, Self extends Iterable<unknown>>(this: Self, predicate?: Predicate<ElementOf<Self>>): ElementOf<Self>;
  /** The last element, or the last that passes the test. An array is searched from its end. Throws NoSuchElementError if there is none. */
  last(predicate?: Predicate<T>): T;
  /** The last element, or the last that passes the test, or `null`. */
  lastOrNull<S extends T>(predicate: Guard<T, S>): S | null;
  /** The last element, or the last that passes the test, or `null`. */
  lastOrNull(predicate?: Predicate<T>): T | null;
  /** The last element, or the last that passes the test, or `null`. */
  lastOrNull<Self extends Iterable<unknown>, S extends ElementOf<Self>>(this: Self, predicate: Guard<ElementOf<Self>, S>): S | null;
  /** The last element, or the last that passes the test, or `null`. */
  lastOrNull<Unused1, Self extends Iterable<unknown>>(this: Self, predicate?: Predicate<ElementOf<Self>>): ElementOf<Self> | null;
  /** The last element, or the last that passes the test, or `null`. */
  lastOrNull(predicate?: Predicate<T>): T | null;
  /** Passes the value to the block, and returns the block's result. Since `let` is a reserved word, use it as a method or through `import * as kt`. */
  let<Self, R>(this: Self, block: (it: Self) => R): R;
  /** Transforms each index and element. */
  mapIndexed<R>(transform: IndexedSelector<T, R>): R[];
  /** `mapNotNull` with the index. */
  mapIndexedNotNull<R>(transform: IndexedSelector<T, R>): NonNullable<R>[];
  /** `mapIndexedNotNull` into a destination, which it returns. */
  mapIndexedNotNullTo<C extends Destination<never>>(destination: C, transform: IndexedSelector<T, ElementOf<C> | null | undefined>): C;
  /** `mapIndexed` into a destination, which it returns. */
  mapIndexedTo<C extends Destination<never>>(destination: C, transform: IndexedSelector<T, ElementOf<C>>): C;
  /** Transforms each element, and leaves out results that are `null` or `undefined`. */
  mapNotNull<R>(transform: Selector<T, R>): NonNullable<R>[];
  /** `mapNotNull` into a destination, which it returns. */
  mapNotNullTo<C extends Destination<never>>(destination: C, transform: Selector<T, ElementOf<C> | null | undefined>): C;
  /** `map` into a destination, which it returns. */
  mapTo<C extends Destination<never>>(destination: C, transform: Selector<T, ElementOf<C>>): C;
  /** The greatest element. A NaN among numbers gives NaN. Throws NoSuchElementError if there are no elements. */
  max(this: Iterable<Comparable>): T;
  /** The first element with the greatest key. Throws NoSuchElementError if there are no elements. */
  maxBy(selector: Selector<T, Comparable>): T;
  /** `maxBy`, or `null` if there are no elements. */
  maxByOrNull(selector: Selector<T, Comparable>): T | null;
  /** The greatest result of the selector, or the greatest of the given values. A NaN among numbers gives NaN. Throws NoSuchElementError if there are no elements. */
  maxOf<R extends Comparable>(selector: Selector<T, R>): R;
  /** The greatest result of the selector, or `null` if there are no elements. */
  maxOfOrNull<R extends Comparable>(selector: Selector<T, R>): R | null;
  /** The result of the selector that is greatest by the comparator. Throws NoSuchElementError if there are no elements. */
  maxOfWith<R>(comparator: Comparison<R>, selector: Selector<T, R>): R;
  /** `maxOfWith`, or `null` if there are no elements. */
  maxOfWithOrNull<R>(comparator: Comparison<R>, selector: Selector<T, R>): R | null;
  /** `max`, or `null` if there are no elements. */
  maxOrNull(this: Iterable<Comparable>): T | null;
  /** The first element that is greatest by the comparator. Throws NoSuchElementError if there are no elements. */
  maxWith(comparator: Comparison<T>): T;
  /** The first element that is greatest by the comparator. Throws NoSuchElementError if there are no elements. */
  maxWith<Self extends Iterable<unknown>>(this: Self, comparator: Comparison<ElementOf<Self>>): ElementOf<Self>;
  /** The first element that is greatest by the comparator. Throws NoSuchElementError if there are no elements. */
  maxWith(comparator: Comparison<T>): T;
  /** `maxWith`, or `null` if there are no elements. */
  maxWithOrNull(comparator: Comparison<T>): T | null;
  /** `maxWith`, or `null` if there are no elements. */
  maxWithOrNull<Self extends Iterable<unknown>>(this: Self, comparator: Comparison<ElementOf<Self>>): ElementOf<Self> | null;
  /** `maxWith`, or `null` if there are no elements. */
  maxWithOrNull(comparator: Comparison<T>): T | null;
  /** The least element. A NaN among numbers gives NaN. Throws NoSuchElementError if there are no elements. */
  min(this: Iterable<Comparable>): T;
  /** The first element with the least key. Throws NoSuchElementError if there are no elements. */
  minBy(selector: Selector<T, Comparable>): T;
  /** `minBy`, or `null` if there are no elements. */
  minByOrNull(selector: Selector<T, Comparable>): T | null;
  /** The least result of the selector, or the least of the given values. A NaN among numbers gives NaN. Throws NoSuchElementError if there are no elements. */
  minOf<R extends Comparable>(selector: Selector<T, R>): R;
  /** The least result of the selector, or `null` if there are no elements. */
  minOfOrNull<R extends Comparable>(selector: Selector<T, R>): R | null;
  /** The result of the selector that is least by the comparator. Throws NoSuchElementError if there are no elements. */
  minOfWith<R>(comparator: Comparison<R>, selector: Selector<T, R>): R;
  /** `minOfWith`, or `null` if there are no elements. */
  minOfWithOrNull<R>(comparator: Comparison<R>, selector: Selector<T, R>): R | null;
  /** `min`, or `null` if there are no elements. */
  minOrNull(this: Iterable<Comparable>): T | null;
  /** The first element that is least by the comparator. Throws NoSuchElementError if there are no elements. */
  minWith(comparator: Comparison<T>): T;
  /** The first element that is least by the comparator. Throws NoSuchElementError if there are no elements. */
  minWith<Self extends Iterable<unknown>>(this: Self, comparator: Comparison<ElementOf<Self>>): ElementOf<Self>;
  /** The first element that is least by the comparator. Throws NoSuchElementError if there are no elements. */
  minWith(comparator: Comparison<T>): T;
  /** `minWith`, or `null` if there are no elements. */
  minWithOrNull(comparator: Comparison<T>): T | null;
  /** `minWith`, or `null` if there are no elements. */
  minWithOrNull<Self extends Iterable<unknown>>(this: Self, comparator: Comparison<ElementOf<Self>>): ElementOf<Self> | null;
  /** `minWith`, or `null` if there are no elements. */
  minWithOrNull(comparator: Comparison<T>): T | null;
  /** A copy without every occurrence of some elements, or without the first occurrence of one. An iterable other than a string is spread. A Set gives a Set. A Map takes keys, and gives a Map. */
  minus(elements: T | Elements<T>): T[];
  /** A copy without every occurrence of some elements, or without the first occurrence of one. An iterable other than a string is spread. A Set gives a Set. A Map takes keys, and gives a Map. */
  minus<Self extends Iterable<unknown>>(this: Self, elements: Sought<ElementOf<Self>> | Elements<Sought<ElementOf<Self>>>): EachListed<Self>;
  /** A copy without every occurrence of some elements, or without the first occurrence of one. An iterable other than a string is spread. A Set gives a Set. A Map takes keys, and gives a Map. */
  minus(elements: T | Elements<T>): T[];
  /** A copy without the first occurrence of the element, even if that is an iterable. A Set gives a Set. */
  minusElement(element: T): T[];
  /** A copy without the first occurrence of the element, even if that is an iterable. A Set gives a Set. */
  minusElement<Self extends Iterable<unknown>>(this: Self, element: Sought<ElementOf<Self>>): EachListed<Self>;
  /** A copy without the first occurrence of the element, even if that is an iterable. A Set gives a Set. */
  minusElement(element: T): T[];
  /** The elements in a new array, or `null` as soon as one is `null` or `undefined`. */
  noNullsOrNull(): NonNullable<T>[] | null;
  /** Whether there is no element, or none that passes the test. */
  none(predicate?: Predicate<T>): boolean;
  /** Calls the action with each element, and returns the source. An iterator gives an array of what it held. */
  onEach(action: Selector<T, void>): this;
  /** `onEach` with the index. */
  onEachIndexed(action: IndexedSelector<T, void>): this;
  /** Splits the elements into those that pass the test and those that fail it. */
  partition<S extends T>(predicate: Guard<T, S>): [S[], Exclude<T, S>[]];
  /** Splits the elements into those that pass the test and those that fail it. */
  partition(predicate: Predicate<T>): [T[], T[]];
  /** Splits the elements into those that pass the test and those that fail it. */
  partition<Self extends Iterable<unknown>, S extends ElementOf<Self>>(this: Self, predicate: Guard<ElementOf<Self>, S>): [S[], Exclude<ElementOf<Self>, S>[]];
  /** Splits the elements into those that pass the test and those that fail it. */
  partition<Unused1, Self extends Iterable<unknown>>(this: Self, predicate: Predicate<ElementOf<Self>>): [ElementOf<Self>[], ElementOf<Self>[]];
  /** Splits the elements into those that pass the test and those that fail it. */
  partition(predicate: Predicate<T>): [T[], T[]];
  /** A copy with more elements. An iterable other than a string is spread, and anything else is one element. A Set gives a Set. A Map takes a Map or pairs, and gives a Map. */
  plus<E = T, WholeElements extends AnyIterable & object = never, SpareE = IfUntyped<WholeElements, WholeElements, never>>(elements: Elements<E> | OnlyInferring<Elements<SpareE>, WholeElements> | WholeElements): (T | E | SpareE | ElementOf<Unmatched<WholeElements, Elements<E>>>)[];
  /** A copy with more elements. An iterable other than a string is spread, and anything else is one element. A Set gives a Set. A Map takes a Map or pairs, and gives a Map. */
  plus(element: T): T[];
  /** A copy with more elements. An iterable other than a string is spread, and anything else is one element. A Set gives a Set. A Map takes a Map or pairs, and gives a Map. */
  plus<E>(element: E): (T | E)[];
  /** A copy with more elements. An iterable other than a string is spread, and anything else is one element. A Set gives a Set. A Map takes a Map or pairs, and gives a Map. */
  plus<Unused1, Self extends Iterable<unknown>, E = ElementOf<Self>, WholeElements extends AnyIterable & object = never, SpareE = IfUntyped<WholeElements, WholeElements, never>>(this: Self, elements: Elements<E> | OnlyInferring<Elements<SpareE>, WholeElements> | WholeElements): (ElementOf<Self> | E | SpareE | ElementOf<Unmatched<WholeElements, Elements<E>>>)[];
  /** A copy with more elements. An iterable other than a string is spread, and anything else is one element. A Set gives a Set. A Map takes a Map or pairs, and gives a Map. */
  plus<Unused1, Self extends Iterable<unknown>>(this: Self, element: ElementOf<Self>): ElementOf<Self>[];
  /** A copy with more elements. An iterable other than a string is spread, and anything else is one element. A Set gives a Set. A Map takes a Map or pairs, and gives a Map. */
  plus<Self extends Iterable<unknown>, E>(this: Self, element: E): (ElementOf<Self> | E)[];
  /** A copy with more elements. An iterable other than a string is spread, and anything else is one element. A Set gives a Set. A Map takes a Map or pairs, and gives a Map. */
  plus<E>(element: E): (T | E)[];
  /** A copy with one more element, even if that is an iterable. A Set gives a Set. */
  plusElement(element: T): T[];
  /** A copy with one more element, even if that is an iterable. A Set gives a Set. */
  plusElement<E>(element: E): (T | E)[];
  /** A copy with one more element, even if that is an iterable. A Set gives a Set. */
  plusElement<Unused1, Self extends Iterable<unknown>>(this: Self, element: ElementOf<Self>): ElementOf<Self>[];
  /** A copy with one more element, even if that is an iterable. A Set gives a Set. */
  plusElement<Self extends Iterable<unknown>, E>(this: Self, element: E): (ElementOf<Self> | E)[];
  /** A copy with one more element, even if that is an iterable. A Set gives a Set. */
  plusElement<E>(element: E): (T | E)[];
  /** A random element. Throws NoSuchElementError if there are no elements. */
  random(random?: RandomSource): T;
  /** A random element, or `null` if there are none. */
  randomOrNull(random?: RandomSource): T | null;
  /** `reduce` with the index, which starts at 1. Throws UnsupportedOperationError if there are no elements. */
  reduceIndexed(operation: (index: number, accumulator: T, element: T) => T): T;
  /** `reduce` with the index, which starts at 1. Throws UnsupportedOperationError if there are no elements. */
  reduceIndexed<Self extends Iterable<unknown>>(this: Self, operation: (index: number, accumulator: ElementOf<Self>, element: ElementOf<Self>) => ElementOf<Self>): ElementOf<Self>;
  /** `reduce` with the index, which starts at 1. Throws UnsupportedOperationError if there are no elements. */
  reduceIndexed<Self extends Iterable<unknown>>(this: Self, operation: ((index: number, accumulator: ElementOf<Self>, element: ElementOf<Self>) => Combined<ElementOf<Self>>) & Pending): Combined<ElementOf<Self>>;
  /** `reduce` with the index, which starts at 1. Throws UnsupportedOperationError if there are no elements. */
  reduceIndexed(operation: (index: number, accumulator: T, element: T) => T): T;
  /** `reduceIndexed`, or `null` if there are no elements. */
  reduceIndexedOrNull(operation: (index: number, accumulator: T, element: T) => T): T | null;
  /** `reduceIndexed`, or `null` if there are no elements. */
  reduceIndexedOrNull<Self extends Iterable<unknown>>(this: Self, operation: (index: number, accumulator: ElementOf<Self>, element: ElementOf<Self>) => ElementOf<Self>): ElementOf<Self> | null;
  /** `reduceIndexed`, or `null` if there are no elements. */
  reduceIndexedOrNull<Self extends Iterable<unknown>>(this: Self, operation: ((index: number, accumulator: ElementOf<Self>, element: ElementOf<Self>) => Combined<ElementOf<Self>>) & Pending): Combined<ElementOf<Self>> | null;
  /** `reduceIndexed`, or `null` if there are no elements. */
  reduceIndexedOrNull(operation: (index: number, accumulator: T, element: T) => T): T | null;
  /** `reduce`, or `null` if there are no elements. */
  reduceOrNull(operation: (accumulator: T, element: T) => T): T | null;
  /** `reduce`, or `null` if there are no elements. */
  reduceOrNull<Self extends Iterable<unknown>>(this: Self, operation: (accumulator: ElementOf<Self>, element: ElementOf<Self>) => ElementOf<Self>): ElementOf<Self> | null;
  /** `reduce`, or `null` if there are no elements. */
  reduceOrNull<Self extends Iterable<unknown>>(this: Self, operation: ((accumulator: ElementOf<Self>, element: ElementOf<Self>) => Combined<ElementOf<Self>>) & Pending): Combined<ElementOf<Self>> | null;
  /** `reduce`, or `null` if there are no elements. */
  reduceOrNull(operation: (accumulator: T, element: T) => T): T | null;
  /** `reduceRight` with the index. Throws UnsupportedOperationError if there are no elements. */
  reduceRightIndexed(operation: (index: number, element: T, accumulator: T) => T): T;
  /** `reduceRight` with the index. Throws UnsupportedOperationError if there are no elements. */
  reduceRightIndexed<Self extends Iterable<unknown>>(this: Self, operation: (index: number, element: ElementOf<Self>, accumulator: ElementOf<Self>) => ElementOf<Self>): ElementOf<Self>;
  /** `reduceRight` with the index. Throws UnsupportedOperationError if there are no elements. */
  reduceRightIndexed<Self extends Iterable<unknown>>(this: Self, operation: ((index: number, element: ElementOf<Self>, accumulator: ElementOf<Self>) => Combined<ElementOf<Self>>) & Pending): Combined<ElementOf<Self>>;
  /** `reduceRight` with the index. Throws UnsupportedOperationError if there are no elements. */
  reduceRightIndexed(operation: (index: number, element: T, accumulator: T) => T): T;
  /** `reduceRightIndexed`, or `null` if there are no elements. */
  reduceRightIndexedOrNull(operation: (index: number, element: T, accumulator: T) => T): T | null;
  /** `reduceRightIndexed`, or `null` if there are no elements. */
  reduceRightIndexedOrNull<Self extends Iterable<unknown>>(this: Self, operation: (index: number, element: ElementOf<Self>, accumulator: ElementOf<Self>) => ElementOf<Self>): ElementOf<Self> | null;
  /** `reduceRightIndexed`, or `null` if there are no elements. */
  reduceRightIndexedOrNull<Self extends Iterable<unknown>>(this: Self, operation: ((index: number, element: ElementOf<Self>, accumulator: ElementOf<Self>) => Combined<ElementOf<Self>>) & Pending): Combined<ElementOf<Self>> | null;
  /** `reduceRightIndexed`, or `null` if there are no elements. */
  reduceRightIndexedOrNull(operation: (index: number, element: T, accumulator: T) => T): T | null;
  /** `reduceRight`, or `null` if there are no elements. */
  reduceRightOrNull(operation: (element: T, accumulator: T) => T): T | null;
  /** `reduceRight`, or `null` if there are no elements. */
  reduceRightOrNull<Self extends Iterable<unknown>>(this: Self, operation: (element: ElementOf<Self>, accumulator: ElementOf<Self>) => ElementOf<Self>): ElementOf<Self> | null;
  /** `reduceRight`, or `null` if there are no elements. */
  reduceRightOrNull<Self extends Iterable<unknown>>(this: Self, operation: ((element: ElementOf<Self>, accumulator: ElementOf<Self>) => Combined<ElementOf<Self>>) & Pending): Combined<ElementOf<Self>> | null;
  /** `reduceRight`, or `null` if there are no elements. */
  reduceRightOrNull(operation: (element: T, accumulator: T) => T): T | null;
  /** Returns the source with a type that rules out `null` and `undefined`. An iterator gives an array of what it held. Throws IllegalArgumentError if an element is either. */
  requireNoNulls(): this;
  /** The elements from last to first, in a new array. */
  reversed(): T[];
  /** Passes the value to the block, as `this` and as its argument, and returns the block's result. Given only a block, it calls that. */
  run<Self, R>(this: Self, block: (this: Self, it: Self) => R): R;
  /** Every value that the accumulator of a `fold` takes, starting with `initial`. */
  runningFold<R>(initial: R, operation: (accumulator: R, element: T) => R): R[];
  /** `runningFold` with the index. */
  runningFoldIndexed<R>(initial: R, operation: (index: number, accumulator: R, element: T) => R): R[];
  /** Every value that the accumulator of a `reduce` takes, starting with the first element. */
  runningReduce(operation: (accumulator: T, element: T) => T): T[];
  /** Every value that the accumulator of a `reduce` takes, starting with the first element. */
  runningReduce<Self extends Iterable<unknown>>(this: Self, operation: (accumulator: ElementOf<Self>, element: ElementOf<Self>) => ElementOf<Self>): ElementOf<Self>[];
  /** Every value that the accumulator of a `reduce` takes, starting with the first element. */
  runningReduce<Self extends Iterable<unknown>>(this: Self, operation: ((accumulator: ElementOf<Self>, element: ElementOf<Self>) => Combined<ElementOf<Self>>) & Pending): Combined<ElementOf<Self>>[];
  /** Every value that the accumulator of a `reduce` takes, starting with the first element. */
  runningReduce(operation: (accumulator: T, element: T) => T): T[];
  /** `runningReduce` with the index, which starts at 1. */
  runningReduceIndexed(operation: (index: number, accumulator: T, element: T) => T): T[];
  /** `runningReduce` with the index, which starts at 1. */
  runningReduceIndexed<Self extends Iterable<unknown>>(this: Self, operation: (index: number, accumulator: ElementOf<Self>, element: ElementOf<Self>) => ElementOf<Self>): ElementOf<Self>[];
  /** `runningReduce` with the index, which starts at 1. */
  runningReduceIndexed<Self extends Iterable<unknown>>(this: Self, operation: ((index: number, accumulator: ElementOf<Self>, element: ElementOf<Self>) => Combined<ElementOf<Self>>) & Pending): Combined<ElementOf<Self>>[];
  /** `runningReduce` with the index, which starts at 1. */
  runningReduceIndexed(operation: (index: number, accumulator: T, element: T) => T): T[];
  /** Another name for `runningFold`. */
  scan<R>(initial: R, operation: (accumulator: R, element: T) => R): R[];
  /** Another name for `runningFoldIndexed`. */
  scanIndexed<R>(initial: R, operation: (index: number, accumulator: R, element: T) => R): R[];
  /** Puts the elements in random order, in place. */
  shuffle(random?: RandomSource): void;
  /** The elements in random order. */
  shuffled(random?: RandomSource): T[];
  /** The only element, or the only one that passes the test. Throws NoSuchElementError if there is none, and IllegalArgumentError if there are more. */
  single<S extends T>(predicate: Guard<T, S>): S;
  /** The only element, or the only one that passes the test. Throws NoSuchElementError if there is none, and IllegalArgumentError if there are more. */
  single(predicate?: Predicate<T>): T;
  /** The only element, or the only one that passes the test. Throws NoSuchElementError if there is none, and IllegalArgumentError if there are more. */
  single<Self extends Iterable<unknown>, S extends ElementOf<Self>>(this: Self, predicate: Guard<ElementOf<Self>, S>): S;
  /** The only element, or the only one that passes the test. Throws NoSuchElementError if there is none, and IllegalArgumentError if there are more. */
  single<Unused1, Self extends Iterable<unknown>>(this: Self, predicate?: Predicate<ElementOf<Self>>): ElementOf<Self>;
  /** The only element, or the only one that passes the test. Throws NoSuchElementError if there is none, and IllegalArgumentError if there are more. */
  single(predicate?: Predicate<T>): T;
  /** The only element, or the only one that passes the test. `null` if there are none or more. */
  singleOrNull<S extends T>(predicate: Guard<T, S>): S | null;
  /** The only element, or the only one that passes the test. `null` if there are none or more. */
  singleOrNull(predicate?: Predicate<T>): T | null;
  /** The only element, or the only one that passes the test. `null` if there are none or more. */
  singleOrNull<Self extends Iterable<unknown>, S extends ElementOf<Self>>(this: Self, predicate: Guard<ElementOf<Self>, S>): S | null;
  /** The only element, or the only one that passes the test. `null` if there are none or more. */
  singleOrNull<Unused1, Self extends Iterable<unknown>>(this: Self, predicate?: Predicate<ElementOf<Self>>): ElementOf<Self> | null;
  /** The only element, or the only one that passes the test. `null` if there are none or more. */
  singleOrNull(predicate?: Predicate<T>): T | null;
  /** Sorts in place, by the natural order of the keys. */
  sortBy(selector: Selector<T, SortKey>): void;
  /** Sorts in place, from the greatest key to the least. */
  sortByDescending(selector: Selector<T, SortKey>): void;
  /** Sorts in place, from greatest to least. */
  sortDescending(this: Iterable<SortKey>): void;
  /** Sorts in place, in the comparator's order. */
  sortWith(comparator: Comparison<T>): void;
  /** Sorts in place, in the comparator's order. */
  sortWith<Self extends Iterable<unknown>>(this: Self, comparator: Comparison<ElementOf<Self>>): void;
  /** Sorts in place, in the comparator's order. */
  sortWith(comparator: Comparison<T>): void;
  /** The elements in natural order. Like every sort here, it is stable. */
  sorted(this: Iterable<SortKey>): T[];
  /** The elements in the natural order of their keys. The selector runs once per element. */
  sortedBy(selector: Selector<T, SortKey>): T[];
  /** The elements from the greatest key to the least. Those with equal keys keep their order. */
  sortedByDescending(selector: Selector<T, SortKey>): T[];
  /** The elements from greatest to least. */
  sortedDescending(this: Iterable<SortKey>): T[];
  /** The elements in the comparator's order. */
  sortedWith(comparator: Comparison<T>): T[];
  /** The elements in the comparator's order. */
  sortedWith<Self extends Iterable<unknown>>(this: Self, comparator: Comparison<ElementOf<Self>>): EachListed<Self>;
  /** The elements in the comparator's order. */
  sortedWith(comparator: Comparison<T>): T[];
  /** A Set of the elements that are not in `other`. */
  subtract(other: Iterable<T>): Set<T>;
  /** A Set of the elements that are not in `other`. */
  subtract<Self extends Iterable<unknown>>(this: Self, other: Iterable<Sought<ElementOf<Self>>>): Set<ElementOf<Self>>;
  /** A Set of the elements that are not in `other`. */
  subtract(other: Iterable<T>): Set<T>;
  /** Adds the numbers up, in order. */
  sum(this: Iterable<number>): number;
  /** Adds the bigints up. */
  sumBigInt(this: Iterable<bigint>): bigint;
  /** Adds up a number for each element. */
  sumOf(selector: Selector<T, number>): number;
  /** Adds up a bigint for each element. */
  sumOfBigInt(selector: Selector<T, bigint>): bigint;
  /** The count, sum, least, greatest and mean of the numbers, or of a number for each element, in one pass. */
  summarize(this: Iterable<number>): Summary;
  /** The count, sum, least, greatest and mean of the numbers, or of a number for each element, in one pass. */
  summarize(selector: Selector<T, number>): Summary;
  /** The count, sum, least, greatest and mean of the numbers, or of a number for each element, in one pass. */
  summarize<Self extends Iterable<number>>(this: Self): Summary;
  /** The count, sum, least, greatest and mean of the numbers, or of a number for each element, in one pass. */
  summarize<Self extends Iterable<unknown>>(this: Self, selector: Selector<ElementOf<Self>, number>): Summary;
  /** The count, sum, least, greatest and mean of the numbers, or of a number for each element, in one pass. */
  summarize(selector: Selector<T, number>): Summary;
  /** The first `count` elements, or all if there are fewer. */
  take(count: number): T[];
  /** The value if it passes the test, or else `null`. */
  takeIf<Self, S extends Self>(this: Self, predicate: Guard<Self, S>): S | null;
  /** The value if it passes the test, or else `null`. */
  takeIf<Self>(this: Self, predicate: Predicate<Self>): Self | null;
  /** The last `count` elements, or all if there are fewer. */
  takeLast(count: number): T[];
  /** The elements after the last one that fails the test. */
  takeLastWhile<S extends T>(predicate: Guard<T, S>): S[];
  /** The elements after the last one that fails the test. */
  takeLastWhile(predicate: Predicate<T>): T[];
  /** The elements after the last one that fails the test. */
  takeLastWhile<Self extends Iterable<unknown>, S extends ElementOf<Self>>(this: Self, predicate: Guard<ElementOf<Self>, S>): S[];
  /** The elements after the last one that fails the test. */
  takeLastWhile<Unused1, Self extends Iterable<unknown>>(this: Self, predicate: Predicate<ElementOf<Self>>): ElementOf<Self>[];
  /** The elements after the last one that fails the test. */
  takeLastWhile(predicate: Predicate<T>): T[];
  /** The value if it fails the test, or else `null`. */
  takeUnless<Self, S extends Self>(this: Self, predicate: Guard<Self, S>): Exclude<Self, S> | null;
  /** The value if it fails the test, or else `null`. */
  takeUnless<Self>(this: Self, predicate: Predicate<Self>): Self | null;
  /** The elements before the first one that fails the test. */
  takeWhile<S extends T>(predicate: Guard<T, S>): S[];
  /** The elements before the first one that fails the test. */
  takeWhile(predicate: Predicate<T>): T[];
  /** The elements before the first one that fails the test. */
  takeWhile<Self extends Iterable<unknown>, S extends ElementOf<Self>>(this: Self, predicate: Guard<ElementOf<Self>, S>): S[];
  /** The elements before the first one that fails the test. */
  takeWhile<Unused1, Self extends Iterable<unknown>>(this: Self, predicate: Predicate<ElementOf<Self>>): ElementOf<Self>[];
  /** The elements before the first one that fails the test. */
  takeWhile(predicate: Predicate<T>): T[];
  /** Adds the elements to the array or Set, and returns it. */
  toCollection<C extends Destination<T>>(destination: C): C;
  /** Adds the elements to the array or Set, and returns it. */
  toCollection<Self extends Iterable<unknown>, C extends Destination<ElementOf<Self>>>(this: Self, destination: C): C;
  /** Adds the elements to the array or Set, and returns it. */
  toCollection<C extends Destination<T>>(destination: C): C;
  /** The elements in a new array. */
  toList(): T[];
  /** Puts `[key, value]` pairs into a new Map, or into the given one. Of equal keys, the last value stays. */
  toMap<Key, Value, Unused1 = never, WholeThis extends Iterable<AnyPair> & AnyIterable = never>(this: Iterable<readonly [Key, Value]> | WholeThis): Map<Key | FirstOf<ElementOf<Unmatched<WholeThis, Iterable<readonly [Key, Value]>>>>, Value | SecondOf<ElementOf<Unmatched<WholeThis, Iterable<readonly [Key, Value]>>>>>;
  /** Puts `[key, value]` pairs into a new Map, or into the given one. Of equal keys, the last value stays. */
  toMap<Key, Value, M extends MapDestination<Key | FirstOf<ElementOf<Unmatched<WholeThis, Iterable<readonly [Key, Value]>>>>, Value | SecondOf<ElementOf<Unmatched<WholeThis, Iterable<readonly [Key, Value]>>>>>, WholeThis extends Iterable<AnyPair> & AnyIterable = never>(this: Iterable<readonly [Key, Value]> | WholeThis, destination: M): M;
  /** The same as `toList`, whose result can be changed too. */
  toMutableList(): T[];
  /** The same as `toSet`, whose result can be changed too. */
  toMutableSet(): Set<T>;
  /** The elements in a new Set. */
  toSet(): Set<T>;
  /** A Set of the elements that are in either. */
  union<E = T, WholeOther extends AnyIterable = never>(other: Iterable<E> | WholeOther): Set<T | E | ElementOf<Unmatched<WholeOther, Iterable<E>>>>;
  /** Splits pairs into an array of their first parts and an array of their second parts. */
  unzip<A, B, WholeThis extends Iterable<AnyPair> & AnyIterable = never>(this: Iterable<readonly [A, B]> | WholeThis): [(A | FirstOf<ElementOf<Unmatched<WholeThis, Iterable<readonly [A, B]>>>>)[], (B | SecondOf<ElementOf<Unmatched<WholeThis, Iterable<readonly [A, B]>>>>)[]];
  /** Slides a window of `size` over the elements, `step` at a time, and transforms each if asked. Every window is a new array. */
  windowed(size: number, step?: number, partialWindows?: boolean): T[][];
  /** Slides a window of `size` over the elements, `step` at a time, and transforms each if asked. Every window is a new array. */
  windowed<R>(size: number, transform: Selector<T[], R>): R[];
  /** Slides a window of `size` over the elements, `step` at a time, and transforms each if asked. Every window is a new array. */
  windowed(size: number, options: WindowOptions): T[][];
  /** Slides a window of `size` over the elements, `step` at a time, and transforms each if asked. Every window is a new array. */
  windowed<R>(size: number, step: number | WindowOptions, transform: Selector<T[], R>): R[];
  /** Slides a window of `size` over the elements, `step` at a time, and transforms each if asked. Every window is a new array. */
  windowed<R>(size: number, step: number, partialWindows: boolean, transform: Selector<T[], R>): R[];
  /** Slides a window of `size` over the elements, `step` at a time, and transforms each if asked. Every window is a new array. */
  windowed<Unused1, Self extends Iterable<unknown>>(this: Self, size: number, step?: number, partialWindows?: boolean): ElementOf<Self>[][];
  /** Slides a window of `size` over the elements, `step` at a time, and transforms each if asked. Every window is a new array. */
  windowed<Self extends Iterable<unknown>, R>(this: Self, size: number, transform: Selector<ElementOf<Self>[], R>): R[];
  /** Slides a window of `size` over the elements, `step` at a time, and transforms each if asked. Every window is a new array. */
  windowed<Unused1, Self extends Iterable<unknown>>(this: Self, size: number, options: WindowOptions): ElementOf<Self>[][];
  /** Slides a window of `size` over the elements, `step` at a time, and transforms each if asked. Every window is a new array. */
  windowed<Self extends Iterable<unknown>, R>(this: Self, size: number, step: number | WindowOptions, transform: Selector<ElementOf<Self>[], R>): R[];
  /** Slides a window of `size` over the elements, `step` at a time, and transforms each if asked. Every window is a new array. */
  windowed<Self extends Iterable<unknown>, R>(this: Self, size: number, step: number, partialWindows: boolean, transform: Selector<ElementOf<Self>[], R>): R[];
  /** Slides a window of `size` over the elements, `step` at a time, and transforms each if asked. Every window is a new array. */
  windowed<R>(size: number, step: number, partialWindows: boolean, transform: Selector<T[], R>): R[];
  /** Pairs each element with its index, as `[index, value]`. */
  withIndex(): [index: number, value: T][];
  /** Pairs the elements at equal positions, or transforms the two, until the shorter side ends. */
  zip<E, Unused1 = never, WholeOther extends AnyIterable = never>(other: Iterable<E> | WholeOther): [T, E | ElementOf<Unmatched<WholeOther, Iterable<E>>>][];
  /** Pairs the elements at equal positions, or transforms the two, until the shorter side ends. */
  zip<E, R, WholeOther extends AnyIterable = never>(other: Iterable<E> | WholeOther, transform: (a: T, b: E | ElementOf<Unmatched<WholeOther, Iterable<E>>>) => R): R[];
  /** Pairs the elements at equal positions, or transforms the two, until the shorter side ends. */
  zip<Unused1, Self extends Iterable<unknown>, E, WholeOther extends AnyIterable = never>(this: Self, other: Iterable<E> | WholeOther): [ElementOf<Self>, E | ElementOf<Unmatched<WholeOther, Iterable<E>>>][];
  /** Pairs the elements at equal positions, or transforms the two, until the shorter side ends. */
  zip<Self extends Iterable<unknown>, E, R, WholeOther extends AnyIterable = never>(this: Self, other: Iterable<E> | WholeOther, transform: (a: ElementOf<Self>, b: E | ElementOf<Unmatched<WholeOther, Iterable<E>>>) => R): R[];
  /** Pairs the elements at equal positions, or transforms the two, until the shorter side ends. */
  zip<E, R, WholeOther extends AnyIterable = never>(other: Iterable<E> | WholeOther, transform: (a: T, b: E | ElementOf<Unmatched<WholeOther, Iterable<E>>>) => R): R[];
  /** Pairs each element with the next, or transforms the two. */
  zipWithNext(): [T, T][];
  /** Pairs each element with the next, or transforms the two. */
  zipWithNext<R>(transform: (a: T, b: T) => R): R[];
  /** Pairs each element with the next, or transforms the two. */
  zipWithNext<Unused1, Self extends Iterable<unknown>>(this: Self): [ElementOf<Self>, ElementOf<Self>][];
  /** Pairs each element with the next, or transforms the two. */
  zipWithNext<Self extends Iterable<unknown>, R>(this: Self, transform: (a: ElementOf<Self>, b: ElementOf<Self>) => R): R[];
  /** Pairs each element with the next, or transforms the two. */
  zipWithNext<R>(transform: (a: T, b: T) => R): R[];
}
