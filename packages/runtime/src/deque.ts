import * as collection from "./collection/index.js";
import { extensible, type Extensible } from "./core/extensible.js";
import { defineMethod, installMethods } from "./core/install.js";
import { checkPosition } from "./core/kinds.js";
import type { DequeMark } from "./core/lists.js";
import { required } from "./core/required.js";
import type { Guard, Predicate } from "./core/shapes.js";
import { collect, NONE } from "./core/walk.js";
import * as iterable from "./iterable/index.js";
import * as list from "./list/index.js";
import type { DequeMethods } from "./methods/deque.js";
import * as mutableCollections from "./mutable/collections.js";
import * as reordering from "./mutable/reordering.js";

const LEAST_CAPACITY = 8;
/** The enumerable property by which deep comparisons and deep copies go. */
const ELEMENTS = "[[Elements]]";

/** The elements start at `head` and wrap round. Its length is a power of two, and its free places hold nothing. */
type Ring<T> = (T | undefined)[] & { head: number };

function emptyRing<T>(capacity = LEAST_CAPACITY): Ring<T> {
  const ring = new Array(capacity) as Ring<T>;
  ring.head = 0;
  return ring;
}

export interface ArrayDeque<out T> extends DequeMethods<T>, Extensible {}

/**
 * A list that adds and removes at both ends, and reads by index, in constant time. It has the operations of a mutable array.
 * The constructor takes its first elements. Its `filter`, `map`, `find` and `slice` are Kotlin's, and give what they give for
 * any iterable. A walk reaches elements that are added at the end on the way. No operation has a higher order of cost than on an array,
 * and deques with equal elements are deep-equal. The plain functions that change a collection, such as `removeFirst`, take no deque.
 * @example also(new ArrayDeque([2, 3]), (queue) => queue.addFirst(1)).map((n) => n * 10) // => [10, 20, 30]
 */
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging -- the merged methods are installed below
export class ArrayDeque<out T> implements Iterable<T> {
  declare private ring: Ring<T>;
  declare private used: number;

  constructor(elements?: Iterable<T>) {
    this.setUpRing();
    if (elements !== undefined) this.insertInRing(0, collect("ArrayDeque", elements));
  }

  /** The number of elements. */
  get size(): number {
    return this.used;
  }

  /** Like an array's, it goes by index, and so reaches elements that are added at the end on the way. */
  [Symbol.iterator](): Iterator<T, undefined> {
    return new DequeIterator(this);
  }

  /** @internal The element at an index that has been checked. */
  read(index: number): T {
    return this.ring[this.placeOf(index)] as T;
  }

  /**
   * The element at the index.
   * @throws IndexOutOfBoundsError if there is none.
   * @example new ArrayDeque("abc").get(1) // => "b"
   */
  get(index: number): T {
    return this.read(checkPosition("get", index, this.used - 1));
  }

  /**
   * The element at the index, or `null`.
   * @example new ArrayDeque("abc").getOrNull(3) // => null
   */
  getOrNull(index: number): T | null {
    return Number.isInteger(index) && index >= 0 && index < this.used ? this.read(index) : null;
  }

  /**
   * Replaces the element at the index, and returns the former one.
   * @throws IndexOutOfBoundsError if there is none.
   * @example new ArrayDeque("abc").set(1, "x") // => "b"
   */
  set(index: number, element: T): T {
    const former = this.read(checkPosition("set", index, this.used - 1));
    this.writeInRing(index, element);
    return former;
  }

  /**
   * Whether there are no elements.
   * @example new ArrayDeque().isEmpty() // => true
   */
  isEmpty(): boolean {
    return this.used === 0;
  }

  /**
   * Whether there is an element.
   * @example new ArrayDeque([0]).isNotEmpty() // => true
   */
  isNotEmpty(): boolean {
    return this.used > 0;
  }

  /**
   * The first element, or the first that passes the test.
   * @throws NoSuchElementError if there is none.
   * @example new ArrayDeque([1, 2]).first() // => 1
   */
  first<S extends T>(predicate: Guard<T, S>): S;
  first(predicate?: Predicate<T>): T;
  first(predicate?: Predicate<T>): T {
    return predicate === undefined && this.used > 0 ? this.read(0) : iterable.first(this, predicate);
  }

  /**
   * The last element, or the last that passes the test.
   * @throws NoSuchElementError if there is none.
   * @example new ArrayDeque([1, 2]).last() // => 2
   */
  last<S extends T>(predicate: Guard<T, S>): S;
  last(predicate?: Predicate<T>): T;
  last(predicate?: Predicate<T>): T {
    if (predicate === undefined && this.used > 0) return this.read(this.used - 1);
    return iterable.last(this, predicate);
  }

  /**
   * The last element, or the last that passes the test, or `null`.
   * @example new ArrayDeque<number>().lastOrNull() // => null
   */
  lastOrNull<S extends T>(predicate: Guard<T, S>): S | null;
  lastOrNull(predicate?: Predicate<T>): T | null;
  lastOrNull(predicate?: Predicate<T>): T | null {
    return predicate === undefined ? this.getOrNull(this.used - 1) : iterable.lastOrNull(this, predicate);
  }

  /**
   * Inserts the element at the start.
   * @example also(new ArrayDeque([2]), (queue) => queue.addFirst(1)).toList() // => [1, 2]
   */
  addFirst(element: T): void {
    if (this.used === this.ring.length) this.grow();
    this.ring.head = this.placeOf(-1);
    this.ring[this.ring.head] = element;
    this.used++;
  }

  /**
   * Appends the element.
   * @example also(new ArrayDeque([1]), (queue) => queue.addLast(2)).toList() // => [1, 2]
   */
  addLast(element: T): void {
    if (this.used === this.ring.length) this.grow();
    this.ring[this.placeOf(this.used++)] = element;
  }

  /**
   * Appends the element and returns true, or inserts it at an index.
   * @throws IndexOutOfBoundsError if the index is not from 0 to the size.
   * @example also(new ArrayDeque([1, 3]), (queue) => queue.add(1, 2)).toList() // => [1, 2, 3]
   */
  add(element: T): boolean;
  add(index: number, element: T): void;
  add(...args: [T] | [number, T]): boolean | void {
    if (args.length !== 2) {
      this.addLast(args[0]);
      return true;
    }
    const [index, element] = args;
    if (index === 0) this.addFirst(element);
    else if (index === this.used) this.addLast(element);
    else this.insertInRing(checkPosition("add", index, this.used), [element]);
  }

  /**
   * Adds the elements at the end, or at an index. Returns whether there were any.
   * @throws IndexOutOfBoundsError if the index is not from 0 to the size.
   * @example also(new ArrayDeque([1]), (queue) => queue.addAll([2, 3])).toList() // => [1, 2, 3]
   */
  addAll(elements: Iterable<T>): boolean;
  addAll(index: number, elements: Iterable<T>): boolean;
  addAll(...args: [Iterable<T>] | [number, Iterable<T>]): boolean {
    // The elements are read first, since they may be a view of the deque.
    const added = collect("addAll", args.length === 2 ? args[1] : args[0]);
    const index = args.length === 2 ? args[0] : this.used;
    this.insertInRing(checkPosition("addAll", index, this.used), added);
    return added.length > 0;
  }

  /**
   * Removes the first element, and returns it.
   * @throws NoSuchElementError if there is none.
   * @example new ArrayDeque([1, 2]).removeFirst() // => 1
   */
  removeFirst(): T {
    if (this.used === 0) required("removeFirst", NONE);
    const element = this.vacate(this.ring.head);
    this.ring.head = this.placeOf(1);
    return element;
  }

  /**
   * Removes the first element and returns it, or returns `null`.
   * @example new ArrayDeque().removeFirstOrNull() // => null
   */
  removeFirstOrNull(): T | null {
    return this.used > 0 ? this.removeFirst() : null;
  }

  /**
   * Removes the last element, and returns it.
   * @throws NoSuchElementError if there is none.
   * @example new ArrayDeque([1, 2]).removeLast() // => 2
   */
  removeLast(): T {
    if (this.used === 0) required("removeLast", NONE);
    return this.vacate(this.placeOf(this.used - 1));
  }

  /**
   * Removes the last element and returns it, or returns `null`.
   * @example new ArrayDeque([1, 2]).removeLastOrNull() // => 2
   */
  removeLastOrNull(): T | null {
    return this.used > 0 ? this.removeLast() : null;
  }

  /**
   * Removes the element at the index, and returns it.
   * @throws IndexOutOfBoundsError if there is none.
   * @example new ArrayDeque("abc").removeAt(1) // => "b"
   */
  removeAt(index: number): T {
    const element = this.read(checkPosition("removeAt", index, this.used - 1));
    // The shorter side closes the gap.
    const [end, step] = 2 * index < this.used ? [0, -1] : [this.used - 1, 1];
    for (let gap = index; gap !== end; gap += step) this.writeInRing(gap, this.read(gap + step));
    this.vacate(this.placeOf(end));
    if (end === 0) this.ring.head = this.placeOf(1);
    return element;
  }

  /**
   * Removes every element.
   * @example also(new ArrayDeque([1, 2]), (queue) => queue.clear()).size // => 0
   */
  clear(): void {
    this.ring = emptyRing();
    this.used = 0;
  }

  /**
   * The elements in a new array, which is how `JSON.stringify` writes a deque.
   * @example new ArrayDeque([1, 2]).toJSON() // => [1, 2]
   */
  toJSON(): T[] {
    return this.copy(new Array<T>(this.used));
  }

  /**
   * The elements between brackets.
   * @example new ArrayDeque([1, 2]).toString() // => "[1, 2]"
   */
  toString(): string {
    return iterable.joinToString(this, { prefix: "[", postfix: "]" });
  }

  /** @internal Changes the deque as `change` changes an array of its elements. If that throws, the deque stays as it was. */
  edit<R>(change: (elements: T[]) => R): R {
    const elements = this.toJSON();
    const result = change(elements);
    this.clear();
    this.insertInRing(0, elements);
    return result;
  }

  /** Where the elements lie in the ring is no part of a deque's value, so the ring is not enumerable. */
  private setUpRing(): void {
    this.used = 0;
    // These two calls are nearly all that a new deque costs, which is why the head is a property of the ring.
    Object.defineProperty(this, "ring", { value: emptyRing(), writable: true });
    Object.defineProperty(this, ELEMENTS, elementsProperty);
  }

  /** The shorter side makes room. */
  private insertInRing(index: number, elements: readonly T[]): void {
    const count = elements.length;
    if (count === 0) return;
    while (this.used + count > this.ring.length) this.grow();
    if (2 * index < this.used) {
      for (let at = 0; at < index; at++) this.writeInRing(at - count, this.read(at));
      this.ring.head = this.placeOf(-count);
    } else {
      for (let at = this.used - 1; at >= index; at--) this.writeInRing(at + count, this.read(at));
    }
    for (let offset = 0; offset < count; offset++) this.writeInRing(index + offset, elements[offset] as T);
    this.used += count;
  }

  private writeInRing(index: number, element: T): void {
    this.ring[this.placeOf(index)] = element;
  }

  private placeOf(index: number): number {
    return (this.ring.head + index) & (this.ring.length - 1);
  }

  private vacate(place: number): T {
    const element = this.ring[place] as T;
    this.ring[place] = undefined;
    this.used--;
    return element;
  }

  private copy<A extends unknown[]>(elements: A): A {
    for (let index = 0; index < this.used; index++) elements[index] = this.read(index);
    return elements;
  }

  private grow(): void {
    this.ring = this.copy(emptyRing<T>(2 * this.ring.length));
  }
}

class DequeIterator<T> implements Iterator<T, undefined> {
  private index = 0;

  constructor(private readonly deque: ArrayDeque<T>) {}

  next(): IteratorResult<T, undefined> {
    const done = this.index >= this.deque.size;
    return { value: done ? undefined : this.deque.read(this.index++), done } as IteratorResult<T, undefined>;
  }
}

const elementsProperty = {
  get: ArrayDeque.prototype.toJSON,
  /** A deep copy, such as lodash's, assigns the property to an object that no constructor has run on. */
  set(this: ArrayDeque<unknown>, elements: unknown[]): void {
    this["setUpRing"]();
    this["insertInRing"](0, elements);
  },
  enumerable: true,
};
Object.defineProperty(ArrayDeque.prototype, ELEMENTS, { set: elementsProperty.set });
(ArrayDeque.prototype[Symbol.iterator] as DequeMark).isOfKfuseDeque = true;

type Inspect = (value: unknown, options: object) => string;
const beingPrinted = new Set<object>();

// Node's `util.inspect` and `console.log` print an object through this method.
Object.defineProperty(ArrayDeque.prototype, Symbol.for("nodejs.util.inspect.custom"), {
  value(this: ArrayDeque<unknown>, depth: number | null, options: object, inspect: Inspect): string {
    if (beingPrinted.has(this)) return "[Circular]";
    beingPrinted.add(this);
    try {
      return `${this.constructor.name}(${this.size}) ${inspect([...this], { ...options, depth })}`;
    } finally {
      beingPrinted.delete(this);
    }
  },
  writable: true,
});

defineMethod(ArrayDeque.prototype, "remove", function (this: ArrayDeque<unknown>, element: unknown) {
  const index = iterable.indexOf(this, element);
  if (index >= 0) this.removeAt(index);
  return index >= 0;
});

type Operations = [name: string, operation: (elements: unknown[], ...args: unknown[]) => unknown][];

for (const [name, operation] of Object.entries({ ...mutableCollections, ...reordering }) as Operations) {
  defineMethod(ArrayDeque.prototype, name, function (this: ArrayDeque<unknown>, ...args: unknown[]) {
    return this.edit((elements) => operation(elements, ...args));
  });
}
for (const operations of [iterable, collection, list]) installMethods(ArrayDeque.prototype, operations);
Object.setPrototypeOf(ArrayDeque.prototype, extensible);
