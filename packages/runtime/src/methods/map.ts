// Generated from the plain functions by `npm run generate`. Do not edit.
import type { Grouping } from "../core/grouping.js";
import type { ArrayDestination, Class, Comparable, Comparison, Destination, ElementOf, Elements, Guard, IndexedSelector, InstanceOf, JoinOptions, KeyOf, MapDestination, Predicate, RandomSource, Selector, SortKey, Sought, Summary, ValueOf, WindowOptions } from "../core/shapes.js";
import type { AnyIterable, AnyPair, CellOf, FirstOf, OnlyInferring, Pending, SecondOf, Unmatched } from "../core/unions.js";
import type { Flow } from "../flow/flow.js";
import type { Sequence } from "../sequence.js";

export interface MapMethods<K, V> {
  /** Whether every element passes the test, which is so when there are none. */
  all(predicate: Predicate<[K, V]>): boolean;
  /** Passes the value to the block, and returns the value. */
  also<Self>(this: Self, block: (it: Self) => void): Self;
  /** Whether there is an element, or one that passes the test. */
  any(predicate?: Predicate<[K, V]>): boolean;
  /** Passes the value to the block, as `this` and as its argument, and returns the value. */
  apply<Self>(this: Self, block: (this: Self, it: Self) => void): Self;
  /** A flow of an iterable, an async iterable, or a Node or web stream. Elements that are promises are awaited in turn. Over an iterator or a stream it can run only once. */
  asFlow<Self extends Iterable<unknown>>(this: Self): Flow<Awaited<ElementOf<Self>>>;
  /** A lazy view of the source, which is read each time the sequence runs. Over an iterator it can run only once. */
  asSequence(): Sequence<[K, V]>;
  /** A Map of one `[key, value]` pair for each element. Of equal keys, the last value stays. */
  associate<Key, Value, WholeTransform extends AnyPair & Pending = never>(transform: Selector<[K, V], readonly [Key, Value] | WholeTransform>): Map<Key | FirstOf<Unmatched<WholeTransform, readonly [Key, Value]>>, Value | SecondOf<Unmatched<WholeTransform, readonly [Key, Value]>>>;
  /** A Map from each element's key to the element, or to a value for it. Of equal keys, the last value stays. */
  associateBy<Key>(keySelector: Selector<[K, V], Key>): Map<Key, [K, V]>;
  /** A Map from each element's key to the element, or to a value for it. Of equal keys, the last value stays. */
  associateBy<Key, Value>(keySelector: Selector<[K, V], Key>, valueTransform: Selector<[K, V], Value>): Map<Key, Value>;
  /** A Map from each element's key to the element, or to a value for it. Of equal keys, the last value stays. */
  associateBy<Unused1, Self extends Iterable<readonly [unknown, unknown]>, Key>(this: Self, keySelector: Selector<[KeyOf<Self>, ValueOf<Self>], Key>): Map<Key, [KeyOf<Self>, ValueOf<Self>]>;
  /** A Map from each element's key to the element, or to a value for it. Of equal keys, the last value stays. */
  associateBy<Self extends Iterable<readonly [unknown, unknown]>, Key, Value>(this: Self, keySelector: Selector<[KeyOf<Self>, ValueOf<Self>], Key>, valueTransform: Selector<[KeyOf<Self>, ValueOf<Self>], Value>): Map<Key, Value>;
  /** A Map from each element's key to the element, or to a value for it. Of equal keys, the last value stays. */
  associateBy<Key, Value>(keySelector: Selector<[K, V], Key>, valueTransform: Selector<[K, V], Value>): Map<Key, Value>;
  /** `associateBy` into a destination, which it returns. */
  associateByTo<M extends MapDestination<never, [K, V]>>(destination: M, keySelector: Selector<[K, V], KeyOf<M>>): M;
  /** `associateBy` into a destination, which it returns. */
  associateByTo<M extends MapDestination<never, never>>(destination: M, keySelector: Selector<[K, V], KeyOf<M>>, valueTransform: Selector<[K, V], ValueOf<M>>): M;
  /** `associateBy` into a destination, which it returns. */
  associateByTo<Self extends Iterable<readonly [unknown, unknown]>, M extends MapDestination<never, [KeyOf<Self>, ValueOf<Self>]>>(this: Self, destination: M, keySelector: Selector<[KeyOf<Self>, ValueOf<Self>], KeyOf<M>>): M;
  /** `associateBy` into a destination, which it returns. */
  associateByTo<Self extends Iterable<readonly [unknown, unknown]>, M extends MapDestination<never, never>>(this: Self, destination: M, keySelector: Selector<[KeyOf<Self>, ValueOf<Self>], KeyOf<M>>, valueTransform: Selector<[KeyOf<Self>, ValueOf<Self>], ValueOf<M>>): M;
  /** `associateBy` into a destination, which it returns. */
  associateByTo<M extends MapDestination<never, never>>(destination: M, keySelector: Selector<[K, V], KeyOf<M>>, valueTransform: Selector<[K, V], ValueOf<M>>): M;
  /** `associate` into a destination, which it returns. */
  associateTo<M extends MapDestination<never, never>>(destination: M, transform: Selector<[K, V], readonly [KeyOf<M>, ValueOf<M>]>): M;
  /** A Map from each element to a value for it. */
  associateWith<Value>(valueSelector: Selector<[K, V], Value>): Map<[K, V], Value>;
  /** `associateWith` into a destination, which it returns. */
  associateWithTo<M extends MapDestination<[K, V], never>>(destination: M, valueSelector: Selector<[K, V], ValueOf<M>>): M;
  /** `associateWith` into a destination, which it returns. */
  associateWithTo<Self extends Iterable<readonly [unknown, unknown]>, M extends MapDestination<[KeyOf<Self>, ValueOf<Self>], never>>(this: Self, destination: M, valueSelector: Selector<[KeyOf<Self>, ValueOf<Self>], ValueOf<M>>): M;
  /** `associateWith` into a destination, which it returns. */
  associateWithTo<M extends MapDestination<[K, V], never>>(destination: M, valueSelector: Selector<[K, V], ValueOf<M>>): M;
  /** The mean of the numbers, or NaN if there are none. */
  average(this: Iterable<number>): number;
  /** Cuts the elements into arrays of `size`, and transforms each if asked. The last can be shorter. */
  chunked(size: number): [K, V][][];
  /** Cuts the elements into arrays of `size`, and transforms each if asked. The last can be shorter. */
  chunked<R>(size: number, transform: Selector<[K, V][], R>): R[];
  /** Cuts the elements into arrays of `size`, and transforms each if asked. The last can be shorter. */
  chunked<Unused1, Self extends Iterable<readonly [unknown, unknown]>>(this: Self, size: number): [KeyOf<Self>, ValueOf<Self>][][];
  /** Cuts the elements into arrays of `size`, and transforms each if asked. The last can be shorter. */
  chunked<Self extends Iterable<readonly [unknown, unknown]>, R>(this: Self, size: number, transform: Selector<[KeyOf<Self>, ValueOf<Self>][], R>): R[];
  /** Cuts the elements into arrays of `size`, and transforms each if asked. The last can be shorter. */
  chunked<R>(size: number, transform: Selector<[K, V][], R>): R[];
  /** Whether the element occurs. On a Map, whether the key does. In a string it looks for one character. */
  contains(key: K | null | undefined): boolean;
  /** Whether the element occurs. On a Map, whether the key does. In a string it looks for one character. */
  contains<Self extends Iterable<readonly [unknown, unknown]>>(this: Self, key: Sought<KeyOf<Self>> | null | undefined): boolean;
  /** Whether the element occurs. On a Map, whether the key does. In a string it looks for one character. */
  contains(key: K): boolean;
  /** Whether every one of the elements occurs. */
  containsAll(elements: Iterable<[K, V]>): boolean;
  /** Whether every one of the elements occurs. */
  containsAll<Self extends Iterable<readonly [unknown, unknown]>>(this: Self, elements: Iterable<Sought<[KeyOf<Self>, ValueOf<Self>]>>): boolean;
  /** Whether every one of the elements occurs. */
  containsAll(elements: Iterable<[K, V]>): boolean;
  /** Whether the Map has the key. */
  containsKey(key: K | null | undefined): boolean;
  /** Whether the Map has the key. */
  containsKey<Self extends Iterable<readonly [unknown, unknown]>>(this: Self, key: Sought<KeyOf<Self>> | null | undefined): boolean;
  /** Whether the Map has the key. */
  containsKey(key: K): boolean;
  /** Whether some key has the value. */
  containsValue(value: V | null | undefined): boolean;
  /** Whether some key has the value. */
  containsValue<Self extends Iterable<readonly [unknown, unknown]>>(this: Self, value: Sought<ValueOf<Self>> | null | undefined): boolean;
  /** Whether some key has the value. */
  containsValue(value: V): boolean;
  /** Whether the two have equal elements in the same order. Between two Sets, or two Maps, order does not count. Nested collections are equal only if they are the same object. */
  contentEquals(other: ReadonlyMap<K, V>): boolean;
  /** Whether the two have equal elements in the same order. Between two Sets, or two Maps, order does not count. Nested collections are equal only if they are the same object. */
  contentEquals<Self extends Iterable<readonly [unknown, unknown]>>(this: Self, other: ReadonlyMap<Sought<KeyOf<Self>>, Sought<ValueOf<Self>>>): boolean;
  /** Whether the two have equal elements in the same order. Between two Sets, or two Maps, order does not count. Nested collections are equal only if they are the same object. */
  contentEquals(other: ReadonlyMap<K, V>): boolean;
  /** The number of elements, or of those that pass the test. */
  count(predicate?: Predicate<[K, V]>): number;
  /** Keeps the first of each set of equal elements. */
  distinct(): [K, V][];
  /** Keeps the first element with each key. */
  distinctBy(selector: Selector<[K, V], unknown>): [K, V][];
  /** Drops each element that equals the last one kept. */
  distinctUntilChanged(equals?: (previous: [K, V], next: [K, V]) => unknown): [K, V][];
  /** Drops each element whose key equals that of the one before. */
  distinctUntilChangedBy(selector: Selector<[K, V], unknown>): [K, V][];
  /** All but the first `count` elements. */
  drop(count: number): [K, V][];
  /** The elements from the first one that fails the test. */
  dropWhile(predicate: Predicate<[K, V]>): [K, V][];
  /** The element at the index. Throws IndexOutOfBoundsError if there is none. */
  elementAt(index: number): [K, V];
  /** The element at the index, or what `defaultValue` makes of the index. */
  elementAtOrElse<R = [K, V]>(index: number, defaultValue: (index: number) => R): [K, V] | R;
  /** The element at the index, or `null`. */
  elementAtOrNull(index: number): [K, V] | null;
  /** Keeps the elements that pass the test. A Map gives a Map, and anything else an array. */
  filter(predicate: Predicate<[K, V]>): Map<K, V>;
  /** Keeps the elements that pass a test of the index and the element. */
  filterIndexed<S extends [K, V]>(predicate: (index: number, element: [K, V]) => element is S): S[];
  /** Keeps the elements that pass a test of the index and the element. */
  filterIndexed(predicate: IndexedSelector<[K, V], unknown>): [K, V][];
  /** Keeps the elements that pass a test of the index and the element. */
  filterIndexed<Self extends Iterable<readonly [unknown, unknown]>, S extends [KeyOf<Self>, ValueOf<Self>]>(this: Self, predicate: (index: number, element: [KeyOf<Self>, ValueOf<Self>]) => element is S): S[];
  /** Keeps the elements that pass a test of the index and the element. */
  filterIndexed<Unused1, Self extends Iterable<readonly [unknown, unknown]>>(this: Self, predicate: IndexedSelector<[KeyOf<Self>, ValueOf<Self>], unknown>): [KeyOf<Self>, ValueOf<Self>][];
  /** Keeps the elements that pass a test of the index and the element. */
  filterIndexed(predicate: IndexedSelector<[K, V], unknown>): [K, V][];
  /** `filterIndexed` into a destination, which it returns. */
  filterIndexedTo<C extends Destination<[K, V]>>(destination: C, predicate: IndexedSelector<[K, V], unknown>): C;
  /** `filterIndexed` into a destination, which it returns. */
  filterIndexedTo<Self extends Iterable<readonly [unknown, unknown]>, C extends Destination<[KeyOf<Self>, ValueOf<Self>]>>(this: Self, destination: C, predicate: IndexedSelector<[KeyOf<Self>, ValueOf<Self>], unknown>): C;
  /** `filterIndexed` into a destination, which it returns. */
  filterIndexedTo<C extends Destination<[K, V]>>(destination: C, predicate: IndexedSelector<[K, V], unknown>): C;
  /** Keeps the instances of a class. `String`, `Number`, `Boolean`, `BigInt` and `Symbol` match primitives. */
  filterIsInstance<Type extends Class>(type: Type): InstanceOf<Type>[];
  /** `filterIsInstance` into a destination, which it returns. */
  filterIsInstanceTo<Type extends Class, C extends Destination<InstanceOf<Type>>>(destination: C, type: Type): C;
  /** Keeps the entries whose key passes the test. */
  filterKeys<S extends K>(predicate: Guard<K, S>): Map<S, V>;
  /** Keeps the entries whose key passes the test. */
  filterKeys(predicate: Predicate<K>): Map<K, V>;
  /** Keeps the entries whose key passes the test. */
  filterKeys<Self extends Iterable<readonly [unknown, unknown]>, S extends KeyOf<Self>>(this: Self, predicate: Guard<KeyOf<Self>, S>): Map<S, ValueOf<Self>>;
  /** Keeps the entries whose key passes the test. */
  filterKeys<Unused1, Self extends Iterable<readonly [unknown, unknown]>>(this: Self, predicate: Predicate<KeyOf<Self>>): Map<KeyOf<Self>, ValueOf<Self>>;
  /** Keeps the entries whose key passes the test. */
  filterKeys(predicate: Predicate<K>): Map<K, V>;
  /** Keeps the entries whose key fails the test. */
  filterKeysNot<S extends K>(predicate: Guard<K, S>): Map<Exclude<K, S>, V>;
  /** Keeps the entries whose key fails the test. */
  filterKeysNot(predicate: Predicate<K>): Map<K, V>;
  /** Keeps the entries whose key fails the test. */
  filterKeysNot<Self extends Iterable<readonly [unknown, unknown]>, S extends KeyOf<Self>>(this: Self, predicate: Guard<KeyOf<Self>, S>): Map<Exclude<KeyOf<Self>, S>, ValueOf<Self>>;
  /** Keeps the entries whose key fails the test. */
  filterKeysNot<Unused1, Self extends Iterable<readonly [unknown, unknown]>>(this: Self, predicate: Predicate<KeyOf<Self>>): Map<KeyOf<Self>, ValueOf<Self>>;
  /** Keeps the entries whose key fails the test. */
  filterKeysNot(predicate: Predicate<K>): Map<K, V>;
  /** Keeps the elements that fail the test. A Map gives a Map, and anything else an array. */
  filterNot(predicate: Predicate<[K, V]>): Map<K, V>;
  /** Leaves out `null` and `undefined`. */
  filterNotNull(): NonNullable<[K, V]>[];
  /** `filterNotNull` into a destination, which it returns. */
  filterNotNullTo<C extends Destination<NonNullable<[K, V]>>>(destination: C): C;
  /** `filterNotNull` into a destination, which it returns. */
  filterNotNullTo<Self extends Iterable<readonly [unknown, unknown]>, C extends Destination<NonNullable<[KeyOf<Self>, ValueOf<Self>]>>>(this: Self, destination: C): C;
  /** `filterNotNull` into a destination, which it returns. */
  filterNotNullTo<C extends Destination<NonNullable<[K, V]>>>(destination: C): C;
  /** Leaves out the entries whose value is `null` or `undefined`. */
  filterNotNullValues(): Map<K, NonNullable<V>>;
  /** Adds the elements that fail the test to the destination, and returns it. */
  filterNotTo<C extends MapDestination<K, V> | Destination<[K, V]>>(destination: C, predicate: Predicate<[K, V]>): C;
  /** Adds the elements that fail the test to the destination, and returns it. */
  filterNotTo<Self extends Iterable<readonly [unknown, unknown]>, C extends MapDestination<KeyOf<Self>, ValueOf<Self>> | Destination<[KeyOf<Self>, ValueOf<Self>]>>(this: Self, destination: C, predicate: Predicate<[KeyOf<Self>, ValueOf<Self>]>): C;
  /** Adds the elements that fail the test to the destination, and returns it. */
  filterNotTo<C extends MapDestination<K, V> | Destination<[K, V]>>(destination: C, predicate: Predicate<[K, V]>): C;
  /** Adds the elements that pass the test to the destination, and returns it. */
  filterTo<C extends MapDestination<K, V> | Destination<[K, V]>>(destination: C, predicate: Predicate<[K, V]>): C;
  /** Adds the elements that pass the test to the destination, and returns it. */
  filterTo<Self extends Iterable<readonly [unknown, unknown]>, C extends MapDestination<KeyOf<Self>, ValueOf<Self>> | Destination<[KeyOf<Self>, ValueOf<Self>]>>(this: Self, destination: C, predicate: Predicate<[KeyOf<Self>, ValueOf<Self>]>): C;
  /** Adds the elements that pass the test to the destination, and returns it. */
  filterTo<C extends MapDestination<K, V> | Destination<[K, V]>>(destination: C, predicate: Predicate<[K, V]>): C;
  /** Keeps the entries whose value passes the test. */
  filterValues<S extends V>(predicate: Guard<V, S>): Map<K, S>;
  /** Keeps the entries whose value passes the test. */
  filterValues(predicate: Predicate<V>): Map<K, V>;
  /** Keeps the entries whose value passes the test. */
  filterValues<Self extends Iterable<readonly [unknown, unknown]>, S extends ValueOf<Self>>(this: Self, predicate: Guard<ValueOf<Self>, S>): Map<KeyOf<Self>, S>;
  /** Keeps the entries whose value passes the test. */
  filterValues<Unused1, Self extends Iterable<readonly [unknown, unknown]>>(this: Self, predicate: Predicate<ValueOf<Self>>): Map<KeyOf<Self>, ValueOf<Self>>;
  /** Keeps the entries whose value passes the test. */
  filterValues(predicate: Predicate<V>): Map<K, V>;
  /** Keeps the entries whose value fails the test. */
  filterValuesNot<S extends V>(predicate: Guard<V, S>): Map<K, Exclude<V, S>>;
  /** Keeps the entries whose value fails the test. */
  filterValuesNot(predicate: Predicate<V>): Map<K, V>;
  /** Keeps the entries whose value fails the test. */
  filterValuesNot<Self extends Iterable<readonly [unknown, unknown]>, S extends ValueOf<Self>>(this: Self, predicate: Guard<ValueOf<Self>, S>): Map<KeyOf<Self>, Exclude<ValueOf<Self>, S>>;
  /** Keeps the entries whose value fails the test. */
  filterValuesNot<Unused1, Self extends Iterable<readonly [unknown, unknown]>>(this: Self, predicate: Predicate<ValueOf<Self>>): Map<KeyOf<Self>, ValueOf<Self>>;
  /** Keeps the entries whose value fails the test. */
  filterValuesNot(predicate: Predicate<V>): Map<K, V>;
  /** The first element that passes the test, or `null`. */
  find<S extends [K, V]>(predicate: Guard<[K, V], S>): S | null;
  /** The first element that passes the test, or `null`. */
  find(predicate: Predicate<[K, V]>): [K, V] | null;
  /** The first element that passes the test, or `null`. */
  find<Self extends Iterable<readonly [unknown, unknown]>, S extends [KeyOf<Self>, ValueOf<Self>]>(this: Self, predicate: Guard<[KeyOf<Self>, ValueOf<Self>], S>): S | null;
  /** The first element that passes the test, or `null`. */
  find<Unused1, Self extends Iterable<readonly [unknown, unknown]>>(this: Self, predicate: Predicate<[KeyOf<Self>, ValueOf<Self>]>): [KeyOf<Self>, ValueOf<Self>] | null;
  /** The first element that passes the test, or `null`. */
  find(predicate: Predicate<[K, V]>): [K, V] | null;
  /** The last element that passes the test, or `null`. */
  findLast<S extends [K, V]>(predicate: Guard<[K, V], S>): S | null;
  /** The last element that passes the test, or `null`. */
  findLast(predicate: Predicate<[K, V]>): [K, V] | null;
  /** The last element that passes the test, or `null`. */
  findLast<Self extends Iterable<readonly [unknown, unknown]>, S extends [KeyOf<Self>, ValueOf<Self>]>(this: Self, predicate: Guard<[KeyOf<Self>, ValueOf<Self>], S>): S | null;
  /** The last element that passes the test, or `null`. */
  findLast<Unused1, Self extends Iterable<readonly [unknown, unknown]>>(this: Self, predicate: Predicate<[KeyOf<Self>, ValueOf<Self>]>): [KeyOf<Self>, ValueOf<Self>] | null;
  /** The last element that passes the test, or `null`. */
  findLast(predicate: Predicate<[K, V]>): [K, V] | null;
  /** The first element, or the first that passes the test. Throws NoSuchElementError if there is none. */
  first<S extends [K, V]>(predicate: Guard<[K, V], S>): S;
  /** The first element, or the first that passes the test. Throws NoSuchElementError if there is none. */
  first(predicate?: Predicate<[K, V]>): [K, V];
  /** The first element, or the first that passes the test. Throws NoSuchElementError if there is none. */
  first<Self extends Iterable<readonly [unknown, unknown]>, S extends [KeyOf<Self>, ValueOf<Self>]>(this: Self, predicate: Guard<[KeyOf<Self>, ValueOf<Self>], S>): S;
  /** The first element, or the first that passes the test. Throws NoSuchElementError if there is none. */
  first<Unused1, Self extends Iterable<readonly [unknown, unknown]>>(this: Self, predicate?: Predicate<[KeyOf<Self>, ValueOf<Self>]>): [KeyOf<Self>, ValueOf<Self>];
  /** The first element, or the first that passes the test. Throws NoSuchElementError if there is none. */
  first(predicate?: Predicate<[K, V]>): [K, V];
  /** The first result of the transform that is not `null` or `undefined`. Throws NoSuchElementError if there is none. */
  firstNotNullOf<R>(transform: Selector<[K, V], R>): NonNullable<R>;
  /** The first result of the transform that is not `null` or `undefined`, or `null`. */
  firstNotNullOfOrNull<R>(transform: Selector<[K, V], R>): NonNullable<R> | null;
  /** The first element, or the first that passes the test, or `null`. */
  firstOrNull<S extends [K, V]>(predicate: Guard<[K, V], S>): S | null;
  /** The first element, or the first that passes the test, or `null`. */
  firstOrNull(predicate?: Predicate<[K, V]>): [K, V] | null;
  /** The first element, or the first that passes the test, or `null`. */
  firstOrNull<Self extends Iterable<readonly [unknown, unknown]>, S extends [KeyOf<Self>, ValueOf<Self>]>(this: Self, predicate: Guard<[KeyOf<Self>, ValueOf<Self>], S>): S | null;
  /** The first element, or the first that passes the test, or `null`. */
  firstOrNull<Unused1, Self extends Iterable<readonly [unknown, unknown]>>(this: Self, predicate?: Predicate<[KeyOf<Self>, ValueOf<Self>]>): [KeyOf<Self>, ValueOf<Self>] | null;
  /** The first element, or the first that passes the test, or `null`. */
  firstOrNull(predicate?: Predicate<[K, V]>): [K, V] | null;
  /** Transforms each element into an iterable, and joins these. */
  flatMap<R, WholeTransform extends AnyIterable = never>(transform: Selector<[K, V], Iterable<R> | WholeTransform>): (R | ElementOf<Unmatched<WholeTransform, Iterable<R>>>)[];
  /** `flatMap` with the index. */
  flatMapIndexed<R, WholeTransform extends AnyIterable = never>(transform: IndexedSelector<[K, V], Iterable<R> | WholeTransform>): (R | ElementOf<Unmatched<WholeTransform, Iterable<R>>>)[];
  /** `flatMapIndexed` into a destination, which it returns. */
  flatMapIndexedTo<C extends Destination<never>>(destination: C, transform: IndexedSelector<[K, V], Iterable<ElementOf<C>>>): C;
  /** `flatMap` into a destination, which it returns. */
  flatMapTo<C extends Destination<never>>(destination: C, transform: Selector<[K, V], Iterable<ElementOf<C>>>): C;
  /** Joins iterables, one level deep. */
  flatten<E = never, WholeThis extends Iterable<AnyIterable> & AnyIterable = never, SpareE = CellOf<WholeThis>>(this: Iterable<Iterable<E>> | OnlyInferring<Iterable<Iterable<SpareE>>, WholeThis> | WholeThis): (E | SpareE | ElementOf<ElementOf<Unmatched<WholeThis, Iterable<Iterable<E>>>>>)[];
  /** Combines the elements from left to right, starting from `initial`. */
  fold<R>(initial: R, operation: (accumulator: R, element: [K, V]) => R): R;
  /** `fold` with the index. */
  foldIndexed<R>(initial: R, operation: (index: number, accumulator: R, element: [K, V]) => R): R;
  /** Calls the action with each index and element. */
  forEachIndexed(action: IndexedSelector<[K, V], void>): void;
  /** The first key that has the value, or `null`. */
  getKey(value: V): K | null;
  /** The first key that has the value, or `null`. */
  getKey<Self extends Iterable<readonly [unknown, unknown]>>(this: Self, value: Sought<ValueOf<Self>>): KeyOf<Self> | null;
  /** The first key that has the value, or `null`. */
  getKey(value: V): K | null;
  /** The key's value, or `defaultValue` if the key is missing. */
  getOrDefault<R = V>(key: K, defaultValue: R): V | R;
  /** The key's value, or `defaultValue` if the key is missing. */
  getOrDefault<Unused1, Self extends Iterable<readonly [unknown, unknown]>, R = ValueOf<Self>>(this: Self, key: Sought<KeyOf<Self>>, defaultValue: R): ValueOf<Self> | R;
  /** The key's value, or `defaultValue` if the key is missing. */
  getOrDefault<R = V>(key: K, defaultValue: R): V | R;
  /** The element at the index, or what `defaultValue` makes of the index. On a Map, the key's value, or the default if that is missing, `null` or `undefined`. */
  getOrElse<R = V>(key: K, defaultValue: () => R): NonNullable<V> | R;
  /** The element at the index, or what `defaultValue` makes of the index. On a Map, the key's value, or the default if that is missing, `null` or `undefined`. */
  getOrElse<Unused1, Self extends Iterable<readonly [unknown, unknown]>, R = ValueOf<Self>>(this: Self, key: Sought<KeyOf<Self>>, defaultValue: () => R): NonNullable<ValueOf<Self>> | R;
  /** The element at the index, or what `defaultValue` makes of the index. On a Map, the key's value, or the default if that is missing, `null` or `undefined`. */
  getOrElse<R = V>(key: K, defaultValue: () => R): NonNullable<V> | R;
  /** The key's value, or the default that `withDefault` gave the Map. Throws NoSuchElementError if there is neither. */
  getValue(key: K): V;
  /** The key's value, or the default that `withDefault` gave the Map. Throws NoSuchElementError if there is neither. */
  getValue<Self extends Iterable<readonly [unknown, unknown]>>(this: Self, key: Sought<KeyOf<Self>>): ValueOf<Self>;
  /** The key's value, or the default that `withDefault` gave the Map. Throws NoSuchElementError if there is neither. */
  getValue(key: K): V;
  /** Collects the elements, or a value for each, into an array per key. Keys keep the order in which they first occur. */
  groupBy<Key>(keySelector: Selector<[K, V], Key>): Map<Key, [K, V][]>;
  /** Collects the elements, or a value for each, into an array per key. Keys keep the order in which they first occur. */
  groupBy<Key, Value>(keySelector: Selector<[K, V], Key>, valueTransform: Selector<[K, V], Value>): Map<Key, Value[]>;
  /** Collects the elements, or a value for each, into an array per key. Keys keep the order in which they first occur. */
  groupBy<Unused1, Self extends Iterable<readonly [unknown, unknown]>, Key>(this: Self, keySelector: Selector<[KeyOf<Self>, ValueOf<Self>], Key>): Map<Key, [KeyOf<Self>, ValueOf<Self>][]>;
  /** Collects the elements, or a value for each, into an array per key. Keys keep the order in which they first occur. */
  groupBy<Self extends Iterable<readonly [unknown, unknown]>, Key, Value>(this: Self, keySelector: Selector<[KeyOf<Self>, ValueOf<Self>], Key>, valueTransform: Selector<[KeyOf<Self>, ValueOf<Self>], Value>): Map<Key, Value[]>;
  /** Collects the elements, or a value for each, into an array per key. Keys keep the order in which they first occur. */
  groupBy<Key, Value>(keySelector: Selector<[K, V], Key>, valueTransform: Selector<[K, V], Value>): Map<Key, Value[]>;
  /** `groupBy` into a destination, which it returns. Groups that are there already grow. */
  groupByTo<M extends Iterable<readonly [unknown, ArrayDestination<[K, V]>]>>(destination: M & MapDestination<never, never>, keySelector: Selector<[K, V], KeyOf<M>>): M;
  /** `groupBy` into a destination, which it returns. Groups that are there already grow. */
  groupByTo<M extends MapDestination<never, never>>(destination: M, keySelector: Selector<[K, V], KeyOf<M>>, valueTransform: Selector<[K, V], ElementOf<ValueOf<M>>>): M;
  /** `groupBy` into a destination, which it returns. Groups that are there already grow. */
  groupByTo<Self extends Iterable<readonly [unknown, unknown]>, M extends Iterable<readonly [unknown, ArrayDestination<[KeyOf<Self>, ValueOf<Self>]>]>>(this: Self, destination: M & MapDestination<never, never>, keySelector: Selector<[KeyOf<Self>, ValueOf<Self>], KeyOf<M>>): M;
  /** `groupBy` into a destination, which it returns. Groups that are there already grow. */
  groupByTo<Self extends Iterable<readonly [unknown, unknown]>, M extends MapDestination<never, never>>(this: Self, destination: M, keySelector: Selector<[KeyOf<Self>, ValueOf<Self>], KeyOf<M>>, valueTransform: Selector<[KeyOf<Self>, ValueOf<Self>], ElementOf<ValueOf<M>>>): M;
  /** `groupBy` into a destination, which it returns. Groups that are there already grow. */
  groupByTo<M extends MapDestination<never, never>>(destination: M, keySelector: Selector<[K, V], KeyOf<M>>, valueTransform: Selector<[K, V], ElementOf<ValueOf<M>>>): M;
  /** Prepares to count, fold or reduce per key. Nothing is read until then. */
  groupingBy<Key>(keySelector: Selector<[K, V], Key>): Grouping<[K, V], Key>;
  /** The source, or the result of `defaultValue` if it has no elements. An iterator gives an array of what it held. */
  ifEmpty<R>(defaultValue: () => R): this | R;
  /** The index of the first equal element, or -1. */
  indexOf(element: [K, V] | null | undefined): number;
  /** The index of the first equal element, or -1. */
  indexOf<Self extends Iterable<readonly [unknown, unknown]>>(this: Self, element: Sought<[KeyOf<Self>, ValueOf<Self>]> | null | undefined): number;
  /** The index of the first equal element, or -1. */
  indexOf(element: [K, V] | null | undefined): number;
  /** The index of the first element that passes the test, or -1. */
  indexOfFirst(predicate: Predicate<[K, V]>): number;
  /** The index of the last element that passes the test, or -1. */
  indexOfLast(predicate: Predicate<[K, V]>): number;
  /** A Set of the elements that are in both, in the order of the source. */
  intersect(other: Iterable<[K, V]>): Set<[K, V]>;
  /** A Set of the elements that are in both, in the order of the source. */
  intersect<Self extends Iterable<readonly [unknown, unknown]>>(this: Self, other: Iterable<Sought<[KeyOf<Self>, ValueOf<Self>]>>): Set<[KeyOf<Self>, ValueOf<Self>]>;
  /** A Set of the elements that are in both, in the order of the source. */
  intersect(other: Iterable<[K, V]>): Set<[K, V]>;
  /** Swaps keys and values. Throws IllegalArgumentError if two keys have the same value. */
  inverse(): Map<V, K>;
  /** Whether there are no elements. */
  isEmpty(): boolean;
  /** Whether there is an element. */
  isNotEmpty(): boolean;
  /** Whether no element is greater than the next. */
  isSorted(this: Iterable<SortKey>): boolean;
  /** Whether no element's key is greater than the next one's. */
  isSortedBy(selector: Selector<[K, V], SortKey>): boolean;
  /** Whether no element's key is less than the next one's. */
  isSortedByDescending(selector: Selector<[K, V], SortKey>): boolean;
  /** Whether no element is less than the next. */
  isSortedDescending(this: Iterable<SortKey>): boolean;
  /** Whether the elements are in the comparator's order. */
  isSortedWith(comparator: Comparison<[K, V]>): boolean;
  /** Whether the elements are in the comparator's order. */
  isSortedWith<Self extends Iterable<readonly [unknown, unknown]>>(this: Self, comparator: Comparison<[KeyOf<Self>, ValueOf<Self>]>): boolean;
  /** Whether the elements are in the comparator's order. */
  isSortedWith(comparator: Comparison<[K, V]>): boolean;
  /** Joins the elements, or a text for each, into one string. Takes a separator, `", "` by default, or `JoinOptions`. */
  joinToString(transform?: Selector<[K, V], unknown>): string;
  /** Joins the elements, or a text for each, into one string. Takes a separator, `", "` by default, or `JoinOptions`. */
  joinToString(format: string | JoinOptions | undefined, transform?: Selector<[K, V], unknown>): string;
  /** Joins the elements, or a text for each, into one string. Takes a separator, `", "` by default, or `JoinOptions`. */
  joinToString<Self extends Iterable<readonly [unknown, unknown]>>(this: Self, transform?: Selector<[KeyOf<Self>, ValueOf<Self>], unknown>): string;
  /** Joins the elements, or a text for each, into one string. Takes a separator, `", "` by default, or `JoinOptions`. */
  joinToString<Self extends Iterable<readonly [unknown, unknown]>>(this: Self, format: string | JoinOptions | undefined, transform?: Selector<[KeyOf<Self>, ValueOf<Self>], unknown>): string;
  /** Joins the elements, or a text for each, into one string. Takes a separator, `", "` by default, or `JoinOptions`. */
  joinToString(format: string | JoinOptions | undefined, transform?: Selector<[K, V], unknown>): string;
  /** The last element, or the last that passes the test. An array is searched from its end. Throws NoSuchElementError if there is none. */
  last<S extends [K, V]>(predicate: Guard<[K, V], S>): S;
  /** The last element, or the last that passes the test. An array is searched from its end. Throws NoSuchElementError if there is none. */
  last(predicate?: Predicate<[K, V]>): [K, V];
  /** The last element, or the last that passes the test. An array is searched from its end. Throws NoSuchElementError if there is none. */
  last<Self extends Iterable<readonly [unknown, unknown]>, S extends [KeyOf<Self>, ValueOf<Self>]>(this: Self, predicate: Guard<[KeyOf<Self>, ValueOf<Self>], S>): S;
  /** The last element, or the last that passes the test. An array is searched from its end. Throws NoSuchElementError if there is none. */
  last<Unused1, Self extends Iterable<readonly [unknown, unknown]>>(this: Self, predicate?: Predicate<[KeyOf<Self>, ValueOf<Self>]>): [KeyOf<Self>, ValueOf<Self>];
  /** The last element, or the last that passes the test. An array is searched from its end. Throws NoSuchElementError if there is none. */
  last(predicate?: Predicate<[K, V]>): [K, V];
  /** The index of the last equal element, or -1. */
  lastIndexOf(element: [K, V] | null | undefined): number;
  /** The index of the last equal element, or -1. */
  lastIndexOf<Self extends Iterable<readonly [unknown, unknown]>>(this: Self, element: Sought<[KeyOf<Self>, ValueOf<Self>]> | null | undefined): number;
  /** The index of the last equal element, or -1. */
  lastIndexOf(element: [K, V] | null | undefined): number;
  /** The last element, or the last that passes the test, or `null`. */
  lastOrNull<S extends [K, V]>(predicate: Guard<[K, V], S>): S | null;
  /** The last element, or the last that passes the test, or `null`. */
  lastOrNull(predicate?: Predicate<[K, V]>): [K, V] | null;
  /** The last element, or the last that passes the test, or `null`. */
  lastOrNull<Self extends Iterable<readonly [unknown, unknown]>, S extends [KeyOf<Self>, ValueOf<Self>]>(this: Self, predicate: Guard<[KeyOf<Self>, ValueOf<Self>], S>): S | null;
  /** The last element, or the last that passes the test, or `null`. */
  lastOrNull<Unused1, Self extends Iterable<readonly [unknown, unknown]>>(this: Self, predicate?: Predicate<[KeyOf<Self>, ValueOf<Self>]>): [KeyOf<Self>, ValueOf<Self>] | null;
  /** The last element, or the last that passes the test, or `null`. */
  lastOrNull(predicate?: Predicate<[K, V]>): [K, V] | null;
  /** Passes the value to the block, and returns the block's result. Since `let` is a reserved word, use it as a method or through `import * as kt`. */
  let<Self, R>(this: Self, block: (it: Self) => R): R;
  /** Transforms each element. */
  map<R>(transform: Selector<[K, V], R>): R[];
  /** Transforms each index and element. */
  mapIndexed<R>(transform: IndexedSelector<[K, V], R>): R[];
  /** `mapNotNull` with the index. */
  mapIndexedNotNull<R>(transform: IndexedSelector<[K, V], R>): NonNullable<R>[];
  /** `mapIndexedNotNull` into a destination, which it returns. */
  mapIndexedNotNullTo<C extends Destination<never>>(destination: C, transform: IndexedSelector<[K, V], ElementOf<C> | null | undefined>): C;
  /** `mapIndexed` into a destination, which it returns. */
  mapIndexedTo<C extends Destination<never>>(destination: C, transform: IndexedSelector<[K, V], ElementOf<C>>): C;
  /** Gives each entry a new key. Of equal keys, the last value stays. */
  mapKeys<R>(transform: Selector<[K, V], R>): Map<R, V>;
  /** `mapKeys` into a destination, which it returns. */
  mapKeysTo<M extends MapDestination<never, V>>(destination: M, transform: Selector<[K, V], KeyOf<M>>): M;
  /** `mapKeys` into a destination, which it returns. */
  mapKeysTo<Self extends Iterable<readonly [unknown, unknown]>, M extends MapDestination<never, ValueOf<Self>>>(this: Self, destination: M, transform: Selector<[KeyOf<Self>, ValueOf<Self>], KeyOf<M>>): M;
  /** `mapKeys` into a destination, which it returns. */
  mapKeysTo<M extends MapDestination<never, V>>(destination: M, transform: Selector<[K, V], KeyOf<M>>): M;
  /** Transforms each element, and leaves out results that are `null` or `undefined`. */
  mapNotNull<R>(transform: Selector<[K, V], R>): NonNullable<R>[];
  /** `mapNotNull` into a destination, which it returns. */
  mapNotNullTo<C extends Destination<never>>(destination: C, transform: Selector<[K, V], ElementOf<C> | null | undefined>): C;
  /** `map` into a destination, which it returns. */
  mapTo<C extends Destination<never>>(destination: C, transform: Selector<[K, V], ElementOf<C>>): C;
  /** Gives each entry a new value. */
  mapValues<R>(transform: Selector<[K, V], R>): Map<K, R>;
  /** `mapValues` into a destination, which it returns. */
  mapValuesTo<M extends MapDestination<K, never>>(destination: M, transform: Selector<[K, V], ValueOf<M>>): M;
  /** `mapValues` into a destination, which it returns. */
  mapValuesTo<Self extends Iterable<readonly [unknown, unknown]>, M extends MapDestination<KeyOf<Self>, never>>(this: Self, destination: M, transform: Selector<[KeyOf<Self>, ValueOf<Self>], ValueOf<M>>): M;
  /** `mapValues` into a destination, which it returns. */
  mapValuesTo<M extends MapDestination<K, never>>(destination: M, transform: Selector<[K, V], ValueOf<M>>): M;
  /** The greatest element. A NaN among numbers gives NaN. Throws NoSuchElementError if there are no elements. */
  max(this: Iterable<Comparable>): [K, V];
  /** The first element with the greatest key. Throws NoSuchElementError if there are no elements. */
  maxBy(selector: Selector<[K, V], Comparable>): [K, V];
  /** `maxBy`, or `null` if there are no elements. */
  maxByOrNull(selector: Selector<[K, V], Comparable>): [K, V] | null;
  /** The greatest result of the selector, or the greatest of the given values. A NaN among numbers gives NaN. Throws NoSuchElementError if there are no elements. */
  maxOf<R extends Comparable>(selector: Selector<[K, V], R>): R;
  /** The greatest result of the selector, or `null` if there are no elements. */
  maxOfOrNull<R extends Comparable>(selector: Selector<[K, V], R>): R | null;
  /** The result of the selector that is greatest by the comparator. Throws NoSuchElementError if there are no elements. */
  maxOfWith<R>(comparator: Comparison<R>, selector: Selector<[K, V], R>): R;
  /** `maxOfWith`, or `null` if there are no elements. */
  maxOfWithOrNull<R>(comparator: Comparison<R>, selector: Selector<[K, V], R>): R | null;
  /** `max`, or `null` if there are no elements. */
  maxOrNull(this: Iterable<Comparable>): [K, V] | null;
  /** The first element that is greatest by the comparator. Throws NoSuchElementError if there are no elements. */
  maxWith(comparator: Comparison<[K, V]>): [K, V];
  /** The first element that is greatest by the comparator. Throws NoSuchElementError if there are no elements. */
  maxWith<Self extends Iterable<readonly [unknown, unknown]>>(this: Self, comparator: Comparison<[KeyOf<Self>, ValueOf<Self>]>): [KeyOf<Self>, ValueOf<Self>];
  /** The first element that is greatest by the comparator. Throws NoSuchElementError if there are no elements. */
  maxWith(comparator: Comparison<[K, V]>): [K, V];
  /** `maxWith`, or `null` if there are no elements. */
  maxWithOrNull(comparator: Comparison<[K, V]>): [K, V] | null;
  /** `maxWith`, or `null` if there are no elements. */
  maxWithOrNull<Self extends Iterable<readonly [unknown, unknown]>>(this: Self, comparator: Comparison<[KeyOf<Self>, ValueOf<Self>]>): [KeyOf<Self>, ValueOf<Self>] | null;
  /** `maxWith`, or `null` if there are no elements. */
  maxWithOrNull(comparator: Comparison<[K, V]>): [K, V] | null;
  /** The least element. A NaN among numbers gives NaN. Throws NoSuchElementError if there are no elements. */
  min(this: Iterable<Comparable>): [K, V];
  /** The first element with the least key. Throws NoSuchElementError if there are no elements. */
  minBy(selector: Selector<[K, V], Comparable>): [K, V];
  /** `minBy`, or `null` if there are no elements. */
  minByOrNull(selector: Selector<[K, V], Comparable>): [K, V] | null;
  /** The least result of the selector, or the least of the given values. A NaN among numbers gives NaN. Throws NoSuchElementError if there are no elements. */
  minOf<R extends Comparable>(selector: Selector<[K, V], R>): R;
  /** The least result of the selector, or `null` if there are no elements. */
  minOfOrNull<R extends Comparable>(selector: Selector<[K, V], R>): R | null;
  /** The result of the selector that is least by the comparator. Throws NoSuchElementError if there are no elements. */
  minOfWith<R>(comparator: Comparison<R>, selector: Selector<[K, V], R>): R;
  /** `minOfWith`, or `null` if there are no elements. */
  minOfWithOrNull<R>(comparator: Comparison<R>, selector: Selector<[K, V], R>): R | null;
  /** `min`, or `null` if there are no elements. */
  minOrNull(this: Iterable<Comparable>): [K, V] | null;
  /** The first element that is least by the comparator. Throws NoSuchElementError if there are no elements. */
  minWith(comparator: Comparison<[K, V]>): [K, V];
  /** The first element that is least by the comparator. Throws NoSuchElementError if there are no elements. */
  minWith<Self extends Iterable<readonly [unknown, unknown]>>(this: Self, comparator: Comparison<[KeyOf<Self>, ValueOf<Self>]>): [KeyOf<Self>, ValueOf<Self>];
  /** The first element that is least by the comparator. Throws NoSuchElementError if there are no elements. */
  minWith(comparator: Comparison<[K, V]>): [K, V];
  /** `minWith`, or `null` if there are no elements. */
  minWithOrNull(comparator: Comparison<[K, V]>): [K, V] | null;
  /** `minWith`, or `null` if there are no elements. */
  minWithOrNull<Self extends Iterable<readonly [unknown, unknown]>>(this: Self, comparator: Comparison<[KeyOf<Self>, ValueOf<Self>]>): [KeyOf<Self>, ValueOf<Self>] | null;
  /** `minWith`, or `null` if there are no elements. */
  minWithOrNull(comparator: Comparison<[K, V]>): [K, V] | null;
  /** A copy without every occurrence of some elements, or without the first occurrence of one. An iterable other than a string is spread. A Set gives a Set. A Map takes keys, and gives a Map. */
  minus(keys: K | Elements<K>): Map<K, V>;
  /** A copy without every occurrence of some elements, or without the first occurrence of one. An iterable other than a string is spread. A Set gives a Set. A Map takes keys, and gives a Map. */
  minus<Self extends Iterable<readonly [unknown, unknown]>>(this: Self, keys: Sought<KeyOf<Self>> | Elements<Sought<KeyOf<Self>>>): Map<KeyOf<Self>, ValueOf<Self>>;
  /** A copy without every occurrence of some elements, or without the first occurrence of one. An iterable other than a string is spread. A Set gives a Set. A Map takes keys, and gives a Map. */
  minus(keys: K | Elements<K>): Map<K, V>;
  /** A copy without the first occurrence of the element, even if that is an iterable. A Set gives a Set. */
  minusElement(element: [K, V]): [K, V][];
  /** A copy without the first occurrence of the element, even if that is an iterable. A Set gives a Set. */
  minusElement<Self extends Iterable<readonly [unknown, unknown]>>(this: Self, element: Sought<[KeyOf<Self>, ValueOf<Self>]>): [KeyOf<Self>, ValueOf<Self>][];
  /** A copy without the first occurrence of the element, even if that is an iterable. A Set gives a Set. */
  minusElement(element: [K, V]): [K, V][];
  /** The elements in a new array, or `null` as soon as one is `null` or `undefined`. */
  noNullsOrNull(): NonNullable<[K, V]>[] | null;
  /** Whether there is no element, or none that passes the test. */
  none(predicate?: Predicate<[K, V]>): boolean;
  /** Calls the action with each element, and returns the source. An iterator gives an array of what it held. */
  onEach(action: Selector<[K, V], void>): this;
  /** `onEach` with the index. */
  onEachIndexed(action: IndexedSelector<[K, V], void>): this;
  /** Splits the elements into those that pass the test and those that fail it. */
  partition<S extends [K, V]>(predicate: Guard<[K, V], S>): [S[], Exclude<[K, V], S>[]];
  /** Splits the elements into those that pass the test and those that fail it. */
  partition(predicate: Predicate<[K, V]>): [[K, V][], [K, V][]];
  /** Splits the elements into those that pass the test and those that fail it. */
  partition<Self extends Iterable<readonly [unknown, unknown]>, S extends [KeyOf<Self>, ValueOf<Self>]>(this: Self, predicate: Guard<[KeyOf<Self>, ValueOf<Self>], S>): [S[], Exclude<[KeyOf<Self>, ValueOf<Self>], S>[]];
  /** Splits the elements into those that pass the test and those that fail it. */
  partition<Unused1, Self extends Iterable<readonly [unknown, unknown]>>(this: Self, predicate: Predicate<[KeyOf<Self>, ValueOf<Self>]>): [[KeyOf<Self>, ValueOf<Self>][], [KeyOf<Self>, ValueOf<Self>][]];
  /** Splits the elements into those that pass the test and those that fail it. */
  partition(predicate: Predicate<[K, V]>): [[K, V][], [K, V][]];
  /** A copy with more elements. An iterable other than a string is spread, and anything else is one element. A Set gives a Set. A Map takes a Map or pairs, and gives a Map. */
  plus<Key = K, Value = V, WholePairs extends Iterable<AnyPair> & AnyIterable = never>(pairs: Iterable<readonly [Key, Value]> | WholePairs): Map<K | Key | FirstOf<ElementOf<Unmatched<WholePairs, Iterable<readonly [Key, Value]>>>>, V | Value | SecondOf<ElementOf<Unmatched<WholePairs, Iterable<readonly [Key, Value]>>>>>;
  /** A copy with one more element, even if that is an iterable. A Set gives a Set. */
  plusElement(element: [K, V]): [K, V][];
  /** A copy with one more element, even if that is an iterable. A Set gives a Set. */
  plusElement<E>(element: E): ([K, V] | E)[];
  /** A copy with one more element, even if that is an iterable. A Set gives a Set. */
  plusElement<Unused1, Self extends Iterable<readonly [unknown, unknown]>>(this: Self, element: [KeyOf<Self>, ValueOf<Self>]): [KeyOf<Self>, ValueOf<Self>][];
  /** A copy with one more element, even if that is an iterable. A Set gives a Set. */
  plusElement<Self extends Iterable<readonly [unknown, unknown]>, E>(this: Self, element: E): ([KeyOf<Self>, ValueOf<Self>] | E)[];
  /** A copy with one more element, even if that is an iterable. A Set gives a Set. */
  plusElement<E>(element: E): ([K, V] | E)[];
  /** A random element. Throws NoSuchElementError if there are no elements. */
  random(random?: RandomSource): [K, V];
  /** A random element, or `null` if there are none. */
  randomOrNull(random?: RandomSource): [K, V] | null;
  /** Combines the elements from left to right, starting from the first. Throws UnsupportedOperationError if there are no elements. */
  reduce(operation: (accumulator: [K, V], element: [K, V]) => [K, V]): [K, V];
  /** `reduce` with the index, which starts at 1. Throws UnsupportedOperationError if there are no elements. */
  reduceIndexed(operation: (index: number, accumulator: [K, V], element: [K, V]) => [K, V]): [K, V];
  /** `reduceIndexed`, or `null` if there are no elements. */
  reduceIndexedOrNull(operation: (index: number, accumulator: [K, V], element: [K, V]) => [K, V]): [K, V] | null;
  /** `reduce`, or `null` if there are no elements. */
  reduceOrNull(operation: (accumulator: [K, V], element: [K, V]) => [K, V]): [K, V] | null;
  /** Returns the source with a type that rules out `null` and `undefined`. An iterator gives an array of what it held. Throws IllegalArgumentError if an element is either. */
  requireNoNulls(): this;
  /** The elements from last to first, in a new array. */
  reversed(): [K, V][];
  /** Passes the value to the block, as `this` and as its argument, and returns the block's result. Given only a block, it calls that. */
  run<Self, R>(this: Self, block: (this: Self, it: Self) => R): R;
  /** Every value that the accumulator of a `fold` takes, starting with `initial`. */
  runningFold<R>(initial: R, operation: (accumulator: R, element: [K, V]) => R): R[];
  /** `runningFold` with the index. */
  runningFoldIndexed<R>(initial: R, operation: (index: number, accumulator: R, element: [K, V]) => R): R[];
  /** Every value that the accumulator of a `reduce` takes, starting with the first element. */
  runningReduce(operation: (accumulator: [K, V], element: [K, V]) => [K, V]): [K, V][];
  /** `runningReduce` with the index, which starts at 1. */
  runningReduceIndexed(operation: (index: number, accumulator: [K, V], element: [K, V]) => [K, V]): [K, V][];
  /** Another name for `runningFold`. */
  scan<R>(initial: R, operation: (accumulator: R, element: [K, V]) => R): R[];
  /** Another name for `runningFoldIndexed`. */
  scanIndexed<R>(initial: R, operation: (index: number, accumulator: R, element: [K, V]) => R): R[];
  /** The elements in random order. */
  shuffled(random?: RandomSource): [K, V][];
  /** The only element, or the only one that passes the test. Throws NoSuchElementError if there is none, and IllegalArgumentError if there are more. */
  single<S extends [K, V]>(predicate: Guard<[K, V], S>): S;
  /** The only element, or the only one that passes the test. Throws NoSuchElementError if there is none, and IllegalArgumentError if there are more. */
  single(predicate?: Predicate<[K, V]>): [K, V];
  /** The only element, or the only one that passes the test. Throws NoSuchElementError if there is none, and IllegalArgumentError if there are more. */
  single<Self extends Iterable<readonly [unknown, unknown]>, S extends [KeyOf<Self>, ValueOf<Self>]>(this: Self, predicate: Guard<[KeyOf<Self>, ValueOf<Self>], S>): S;
  /** The only element, or the only one that passes the test. Throws NoSuchElementError if there is none, and IllegalArgumentError if there are more. */
  single<Unused1, Self extends Iterable<readonly [unknown, unknown]>>(this: Self, predicate?: Predicate<[KeyOf<Self>, ValueOf<Self>]>): [KeyOf<Self>, ValueOf<Self>];
  /** The only element, or the only one that passes the test. Throws NoSuchElementError if there is none, and IllegalArgumentError if there are more. */
  single(predicate?: Predicate<[K, V]>): [K, V];
  /** The only element, or the only one that passes the test. `null` if there are none or more. */
  singleOrNull<S extends [K, V]>(predicate: Guard<[K, V], S>): S | null;
  /** The only element, or the only one that passes the test. `null` if there are none or more. */
  singleOrNull(predicate?: Predicate<[K, V]>): [K, V] | null;
  /** The only element, or the only one that passes the test. `null` if there are none or more. */
  singleOrNull<Self extends Iterable<readonly [unknown, unknown]>, S extends [KeyOf<Self>, ValueOf<Self>]>(this: Self, predicate: Guard<[KeyOf<Self>, ValueOf<Self>], S>): S | null;
  /** The only element, or the only one that passes the test. `null` if there are none or more. */
  singleOrNull<Unused1, Self extends Iterable<readonly [unknown, unknown]>>(this: Self, predicate?: Predicate<[KeyOf<Self>, ValueOf<Self>]>): [KeyOf<Self>, ValueOf<Self>] | null;
  /** The only element, or the only one that passes the test. `null` if there are none or more. */
  singleOrNull(predicate?: Predicate<[K, V]>): [K, V] | null;
  /** The elements in natural order. Like every sort here, it is stable. */
  sorted(this: Iterable<SortKey>): [K, V][];
  /** The elements in the natural order of their keys. The selector runs once per element. */
  sortedBy(selector: Selector<[K, V], SortKey>): [K, V][];
  /** The elements from the greatest key to the least. Those with equal keys keep their order. */
  sortedByDescending(selector: Selector<[K, V], SortKey>): [K, V][];
  /** The elements from greatest to least. */
  sortedDescending(this: Iterable<SortKey>): [K, V][];
  /** The elements in the comparator's order. */
  sortedWith(comparator: Comparison<[K, V]>): [K, V][];
  /** The elements in the comparator's order. */
  sortedWith<Self extends Iterable<readonly [unknown, unknown]>>(this: Self, comparator: Comparison<[KeyOf<Self>, ValueOf<Self>]>): [KeyOf<Self>, ValueOf<Self>][];
  /** The elements in the comparator's order. */
  sortedWith(comparator: Comparison<[K, V]>): [K, V][];
  /** A Set of the elements that are not in `other`. */
  subtract(other: Iterable<[K, V]>): Set<[K, V]>;
  /** A Set of the elements that are not in `other`. */
  subtract<Self extends Iterable<readonly [unknown, unknown]>>(this: Self, other: Iterable<Sought<[KeyOf<Self>, ValueOf<Self>]>>): Set<[KeyOf<Self>, ValueOf<Self>]>;
  /** A Set of the elements that are not in `other`. */
  subtract(other: Iterable<[K, V]>): Set<[K, V]>;
  /** Adds the numbers up, in order. */
  sum(this: Iterable<number>): number;
  /** Adds the bigints up. */
  sumBigInt(this: Iterable<bigint>): bigint;
  /** Adds up a number for each element. */
  sumOf(selector: Selector<[K, V], number>): number;
  /** Adds up a bigint for each element. */
  sumOfBigInt(selector: Selector<[K, V], bigint>): bigint;
  /** The count, sum, least, greatest and mean of the numbers, or of a number for each element, in one pass. */
  summarize(this: Iterable<number>): Summary;
  /** The count, sum, least, greatest and mean of the numbers, or of a number for each element, in one pass. */
  summarize(selector: Selector<[K, V], number>): Summary;
  /** The count, sum, least, greatest and mean of the numbers, or of a number for each element, in one pass. */
  summarize<Self extends Iterable<number>>(this: Self): Summary;
  /** The count, sum, least, greatest and mean of the numbers, or of a number for each element, in one pass. */
  summarize<Self extends Iterable<readonly [unknown, unknown]>>(this: Self, selector: Selector<[KeyOf<Self>, ValueOf<Self>], number>): Summary;
  /** The count, sum, least, greatest and mean of the numbers, or of a number for each element, in one pass. */
  summarize(selector: Selector<[K, V], number>): Summary;
  /** The first `count` elements, or all if there are fewer. */
  take(count: number): [K, V][];
  /** The value if it passes the test, or else `null`. */
  takeIf<Self, S extends Self>(this: Self, predicate: Guard<Self, S>): S | null;
  /** The value if it passes the test, or else `null`. */
  takeIf<Self>(this: Self, predicate: Predicate<Self>): Self | null;
  /** The value if it fails the test, or else `null`. */
  takeUnless<Self, S extends Self>(this: Self, predicate: Guard<Self, S>): Exclude<Self, S> | null;
  /** The value if it fails the test, or else `null`. */
  takeUnless<Self>(this: Self, predicate: Predicate<Self>): Self | null;
  /** The elements before the first one that fails the test. */
  takeWhile<S extends [K, V]>(predicate: Guard<[K, V], S>): S[];
  /** The elements before the first one that fails the test. */
  takeWhile(predicate: Predicate<[K, V]>): [K, V][];
  /** The elements before the first one that fails the test. */
  takeWhile<Self extends Iterable<readonly [unknown, unknown]>, S extends [KeyOf<Self>, ValueOf<Self>]>(this: Self, predicate: Guard<[KeyOf<Self>, ValueOf<Self>], S>): S[];
  /** The elements before the first one that fails the test. */
  takeWhile<Unused1, Self extends Iterable<readonly [unknown, unknown]>>(this: Self, predicate: Predicate<[KeyOf<Self>, ValueOf<Self>]>): [KeyOf<Self>, ValueOf<Self>][];
  /** The elements before the first one that fails the test. */
  takeWhile(predicate: Predicate<[K, V]>): [K, V][];
  /** Adds the elements to the array or Set, and returns it. */
  toCollection<C extends Destination<[K, V]>>(destination: C): C;
  /** Adds the elements to the array or Set, and returns it. */
  toCollection<Self extends Iterable<readonly [unknown, unknown]>, C extends Destination<[KeyOf<Self>, ValueOf<Self>]>>(this: Self, destination: C): C;
  /** Adds the elements to the array or Set, and returns it. */
  toCollection<C extends Destination<[K, V]>>(destination: C): C;
  /** The elements in a new array. */
  toList(): [K, V][];
  /** Puts `[key, value]` pairs into a new Map, or into the given one. Of equal keys, the last value stays. */
  toMap<Key, Value, Unused1 = never, WholeThis extends Iterable<AnyPair> & AnyIterable = never>(this: Iterable<readonly [Key, Value]> | WholeThis): Map<Key | FirstOf<ElementOf<Unmatched<WholeThis, Iterable<readonly [Key, Value]>>>>, Value | SecondOf<ElementOf<Unmatched<WholeThis, Iterable<readonly [Key, Value]>>>>>;
  /** Puts `[key, value]` pairs into a new Map, or into the given one. Of equal keys, the last value stays. */
  toMap<Key, Value, M extends MapDestination<Key | FirstOf<ElementOf<Unmatched<WholeThis, Iterable<readonly [Key, Value]>>>>, Value | SecondOf<ElementOf<Unmatched<WholeThis, Iterable<readonly [Key, Value]>>>>>, WholeThis extends Iterable<AnyPair> & AnyIterable = never>(this: Iterable<readonly [Key, Value]> | WholeThis, destination: M): M;
  /** The same as `toList`, whose result can be changed too. */
  toMutableList(): [K, V][];
  /** The entries in a new Map. */
  toMutableMap(): Map<K, V>;
  /** The same as `toSet`, whose result can be changed too. */
  toMutableSet(): Set<[K, V]>;
  /** The elements in a new Set. */
  toSet(): Set<[K, V]>;
  /** A Set of the elements that are in either. */
  union<E = [K, V], WholeOther extends AnyIterable = never>(other: Iterable<E> | WholeOther): Set<[K, V] | E | ElementOf<Unmatched<WholeOther, Iterable<E>>>>;
  /** Splits pairs into an array of their first parts and an array of their second parts. */
  unzip<A, B, WholeThis extends Iterable<AnyPair> & AnyIterable = never>(this: Iterable<readonly [A, B]> | WholeThis): [(A | FirstOf<ElementOf<Unmatched<WholeThis, Iterable<readonly [A, B]>>>>)[], (B | SecondOf<ElementOf<Unmatched<WholeThis, Iterable<readonly [A, B]>>>>)[]];
  /** Slides a window of `size` over the elements, `step` at a time, and transforms each if asked. Every window is a new array. */
  windowed(size: number, step?: number, partialWindows?: boolean): [K, V][][];
  /** Slides a window of `size` over the elements, `step` at a time, and transforms each if asked. Every window is a new array. */
  windowed<R>(size: number, transform: Selector<[K, V][], R>): R[];
  /** Slides a window of `size` over the elements, `step` at a time, and transforms each if asked. Every window is a new array. */
  windowed(size: number, options: WindowOptions): [K, V][][];
  /** Slides a window of `size` over the elements, `step` at a time, and transforms each if asked. Every window is a new array. */
  windowed<R>(size: number, step: number | WindowOptions, transform: Selector<[K, V][], R>): R[];
  /** Slides a window of `size` over the elements, `step` at a time, and transforms each if asked. Every window is a new array. */
  windowed<R>(size: number, step: number, partialWindows: boolean, transform: Selector<[K, V][], R>): R[];
  /** Slides a window of `size` over the elements, `step` at a time, and transforms each if asked. Every window is a new array. */
  windowed<Unused1, Self extends Iterable<readonly [unknown, unknown]>>(this: Self, size: number, step?: number, partialWindows?: boolean): [KeyOf<Self>, ValueOf<Self>][][];
  /** Slides a window of `size` over the elements, `step` at a time, and transforms each if asked. Every window is a new array. */
  windowed<Self extends Iterable<readonly [unknown, unknown]>, R>(this: Self, size: number, transform: Selector<[KeyOf<Self>, ValueOf<Self>][], R>): R[];
  /** Slides a window of `size` over the elements, `step` at a time, and transforms each if asked. Every window is a new array. */
  windowed<Unused1, Self extends Iterable<readonly [unknown, unknown]>>(this: Self, size: number, options: WindowOptions): [KeyOf<Self>, ValueOf<Self>][][];
  /** Slides a window of `size` over the elements, `step` at a time, and transforms each if asked. Every window is a new array. */
  windowed<Self extends Iterable<readonly [unknown, unknown]>, R>(this: Self, size: number, step: number | WindowOptions, transform: Selector<[KeyOf<Self>, ValueOf<Self>][], R>): R[];
  /** Slides a window of `size` over the elements, `step` at a time, and transforms each if asked. Every window is a new array. */
  windowed<Self extends Iterable<readonly [unknown, unknown]>, R>(this: Self, size: number, step: number, partialWindows: boolean, transform: Selector<[KeyOf<Self>, ValueOf<Self>][], R>): R[];
  /** Slides a window of `size` over the elements, `step` at a time, and transforms each if asked. Every window is a new array. */
  windowed<R>(size: number, step: number, partialWindows: boolean, transform: Selector<[K, V][], R>): R[];
  /** A live view of the Map on which `getValue` computes a value for a missing key. That value is not stored, and `get` ignores it. */
  withDefault(defaultValue: Selector<K, V>): ReadonlyMap<K, V>;
  /** A live view of the Map on which `getValue` computes a value for a missing key. That value is not stored, and `get` ignores it. */
  withDefault<Self extends Iterable<readonly [unknown, unknown]>>(this: Self, defaultValue: Selector<KeyOf<Self>, ValueOf<Self>>): ReadonlyMap<KeyOf<Self>, ValueOf<Self>>;
  /** A live view of the Map on which `getValue` computes a value for a missing key. That value is not stored, and `get` ignores it. */
  withDefault(defaultValue: Selector<K, V>): ReadonlyMap<K, V>;
  /** Pairs each element with its index, as `[index, value]`. */
  withIndex(): [index: number, value: [K, V]][];
  /** Pairs the elements at equal positions, or transforms the two, until the shorter side ends. */
  zip<E, Unused1 = never, WholeOther extends AnyIterable = never>(other: Iterable<E> | WholeOther): [[K, V], E | ElementOf<Unmatched<WholeOther, Iterable<E>>>][];
  /** Pairs the elements at equal positions, or transforms the two, until the shorter side ends. */
  zip<E, R, WholeOther extends AnyIterable = never>(other: Iterable<E> | WholeOther, transform: (a: [K, V], b: E | ElementOf<Unmatched<WholeOther, Iterable<E>>>) => R): R[];
  /** Pairs the elements at equal positions, or transforms the two, until the shorter side ends. */
  zip<Unused1, Self extends Iterable<readonly [unknown, unknown]>, E, WholeOther extends AnyIterable = never>(this: Self, other: Iterable<E> | WholeOther): [[KeyOf<Self>, ValueOf<Self>], E | ElementOf<Unmatched<WholeOther, Iterable<E>>>][];
  /** Pairs the elements at equal positions, or transforms the two, until the shorter side ends. */
  zip<Self extends Iterable<readonly [unknown, unknown]>, E, R, WholeOther extends AnyIterable = never>(this: Self, other: Iterable<E> | WholeOther, transform: (a: [KeyOf<Self>, ValueOf<Self>], b: E | ElementOf<Unmatched<WholeOther, Iterable<E>>>) => R): R[];
  /** Pairs the elements at equal positions, or transforms the two, until the shorter side ends. */
  zip<E, R, WholeOther extends AnyIterable = never>(other: Iterable<E> | WholeOther, transform: (a: [K, V], b: E | ElementOf<Unmatched<WholeOther, Iterable<E>>>) => R): R[];
  /** Pairs each element with the next, or transforms the two. */
  zipWithNext(): [[K, V], [K, V]][];
  /** Pairs each element with the next, or transforms the two. */
  zipWithNext<R>(transform: (a: [K, V], b: [K, V]) => R): R[];
  /** Pairs each element with the next, or transforms the two. */
  zipWithNext<Unused1, Self extends Iterable<readonly [unknown, unknown]>>(this: Self): [[KeyOf<Self>, ValueOf<Self>], [KeyOf<Self>, ValueOf<Self>]][];
  /** Pairs each element with the next, or transforms the two. */
  zipWithNext<Self extends Iterable<readonly [unknown, unknown]>, R>(this: Self, transform: (a: [KeyOf<Self>, ValueOf<Self>], b: [KeyOf<Self>, ValueOf<Self>]) => R): R[];
  /** Pairs each element with the next, or transforms the two. */
  zipWithNext<R>(transform: (a: [K, V], b: [K, V]) => R): R[];
}

export interface MutableMapMethods<K, V> extends MapMethods<K, V> {
  /** The key's value. If that is missing, `null` or `undefined`, it stores the result of `defaultValue` and returns that. */
  getOrPut(key: K, defaultValue: () => V): V;
  /** Stores the entries of a Map, or some pairs. */
  putAll(pairs: Iterable<readonly [K, V]>): void;
  /** Removes the first occurrence of the element, and returns whether there was one. On a Map it removes the key and returns its value or `null`; given a value too, it removes only that entry. */
  remove(key: K): V | null;
  /** Removes the first occurrence of the element, and returns whether there was one. On a Map it removes the key and returns its value or `null`; given a value too, it removes only that entry. */
  remove(key: K, value: V): boolean;
  /** Removes the first occurrence of the element, and returns whether there was one. On a Map it removes the key and returns its value or `null`; given a value too, it removes only that entry. */
  remove<Self extends Iterable<readonly [unknown, unknown]>>(this: Self, key: Sought<KeyOf<Self>>): ValueOf<Self> | null;
  /** Removes the first occurrence of the element, and returns whether there was one. On a Map it removes the key and returns its value or `null`; given a value too, it removes only that entry. */
  remove<Self extends Iterable<readonly [unknown, unknown]>>(this: Self, key: Sought<KeyOf<Self>>, value: Sought<ValueOf<Self>>): boolean;
  /** Removes the first occurrence of the element, and returns whether there was one. On a Map it removes the key and returns its value or `null`; given a value too, it removes only that entry. */
  remove(key: K, value: V): boolean;
  /** A live view of the Map on which `getValue` computes a value for a missing key. That value is not stored, and `get` ignores it. */
  withDefault(defaultValue: Selector<K, V>): Map<K, V>;
  /** A live view of the Map on which `getValue` computes a value for a missing key. That value is not stored, and `get` ignores it. */
  withDefault<Self extends Iterable<readonly [unknown, unknown]>>(this: Self, defaultValue: Selector<KeyOf<Self>, ValueOf<Self>>): Map<KeyOf<Self>, ValueOf<Self>>;
  /** A live view of the Map on which `getValue` computes a value for a missing key. That value is not stored, and `get` ignores it. */
  withDefault(defaultValue: Selector<K, V>): Map<K, V>;
}
