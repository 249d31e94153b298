import * as collection from "./collection/index.js";
import { extensible, type Extensible } from "./core/extensible.js";
import { defineMethod, installMethods } from "./core/install.js";
import { checkPosition } from "./core/kinds.js";
import type { DequeMark } from "./core/lists.js";
import { required } from "./core/required.js";
import { Ring } from "./core/ring.js";
import type { Guard, Predicate } from "./core/shapes.js";
import { collect, NONE } from "./core/walk.js";
import * as iterable from "./iterable/index.js";
import * as list from "./list/index.js";
import type { DequeMethods } from "./methods/deque.js";
import * as mutableCollections from "./mutable/collections.js";
import * as reordering from "./mutable/reordering.js";

/** A deque's one enumerable property, by which deep comparisons and deep copies go. */
const ELEMENTS = "[[Elements]]";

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

  constructor(elements?: Iterable<T>) {
    setUp(this);
    if (elements !== undefined) this.ring.insert(0, collect("ArrayDeque", elements));
  }

  /** The number of elements. */
  get size(): number {
    return this.ring.length;
  }

  /** Like an array's, it goes by index, and so reaches elements that are added at the end on the way. */
  [Symbol.iterator](): Iterator<T, undefined> {
    return new DequeIterator(this.ring);
  }

  /**
   * The element at the index.
   * @throws IndexOutOfBoundsError if there is none.
   * @example new ArrayDeque("abc").get(1) // => "b"
   */
  get(index: number): T {
    return this.ring.read(checkPosition("get", index, this.ring.length - 1));
  }

  /**
   * The element at the index, or `null`.
   * @example new ArrayDeque("abc").getOrNull(3) // => null
   */
  getOrNull(index: number): T | null {
    return Number.isInteger(index) && index >= 0 && index < this.ring.length ? this.ring.read(index) : null;
  }

  /**
   * Replaces the element at the index, and returns the former one.
   * @throws IndexOutOfBoundsError if there is none.
   * @example new ArrayDeque("abc").set(1, "x") // => "b"
   */
  set(index: number, element: T): T {
    const former = this.ring.read(checkPosition("set", index, this.ring.length - 1));
    this.ring.write(index, element);
    return former;
  }

  /**
   * Whether there are no elements.
   * @example new ArrayDeque().isEmpty() // => true
   */
  isEmpty(): boolean {
    return this.ring.length === 0;
  }

  /**
   * Whether there is an element.
   * @example new ArrayDeque([0]).isNotEmpty() // => true
   */
  isNotEmpty(): boolean {
    return this.ring.length > 0;
  }

  /**
   * The first element, or the first that passes the test.
   * @throws NoSuchElementError if there is none.
   * @example new ArrayDeque([1, 2]).first() // => 1
   */
  first<S extends T>(predicate: Guard<T, S>): S;
  first(predicate?: Predicate<T>): T;
  first(predicate?: Predicate<T>): T {
    return predicate === undefined && this.ring.length > 0 ? this.ring.read(0) : iterable.first(this, predicate);
  }

  /**
   * The last element, or the last that passes the test.
   * @throws NoSuchElementError if there is none.
   * @example new ArrayDeque([1, 2]).last() // => 2
   */
  last<S extends T>(predicate: Guard<T, S>): S;
  last(predicate?: Predicate<T>): T;
  last(predicate?: Predicate<T>): T {
    if (predicate === undefined && this.ring.length > 0) return this.ring.read(this.ring.length - 1);
    return iterable.last(this, predicate);
  }

  /**
   * The last element, or the last that passes the test, or `null`.
   * @example new ArrayDeque<number>().lastOrNull() // => null
   */
  lastOrNull<S extends T>(predicate: Guard<T, S>): S | null;
  lastOrNull(predicate?: Predicate<T>): T | null;
  lastOrNull(predicate?: Predicate<T>): T | null {
    return predicate === undefined ? this.getOrNull(this.ring.length - 1) : iterable.lastOrNull(this, predicate);
  }

  /**
   * Inserts the element at the start.
   * @example also(new ArrayDeque([2]), (queue) => queue.addFirst(1)).toList() // => [1, 2]
   */
  addFirst(element: T): void {
    this.ring.addFirst(element);
  }

  /**
   * Appends the element.
   * @example also(new ArrayDeque([1]), (queue) => queue.addLast(2)).toList() // => [1, 2]
   */
  addLast(element: T): void {
    this.ring.addLast(element);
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
    else if (index === this.ring.length) this.addLast(element);
    else this.ring.insert(checkPosition("add", index, this.ring.length), [element]);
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
    const index = args.length === 2 ? args[0] : this.ring.length;
    this.ring.insert(checkPosition("addAll", index, this.ring.length), added);
    return added.length > 0;
  }

  /**
   * Removes the first element, and returns it.
   * @throws NoSuchElementError if there is none.
   * @example new ArrayDeque([1, 2]).removeFirst() // => 1
   */
  removeFirst(): T {
    if (this.ring.length === 0) required("removeFirst", NONE);
    return this.ring.removeFirst();
  }

  /**
   * Removes the first element and returns it, or returns `null`.
   * @example new ArrayDeque().removeFirstOrNull() // => null
   */
  removeFirstOrNull(): T | null {
    return this.ring.length > 0 ? this.removeFirst() : null;
  }

  /**
   * Removes the last element, and returns it.
   * @throws NoSuchElementError if there is none.
   * @example new ArrayDeque([1, 2]).removeLast() // => 2
   */
  removeLast(): T {
    if (this.ring.length === 0) required("removeLast", NONE);
    return this.ring.removeLast();
  }

  /**
   * Removes the last element and returns it, or returns `null`.
   * @example new ArrayDeque([1, 2]).removeLastOrNull() // => 2
   */
  removeLastOrNull(): T | null {
    return this.ring.length > 0 ? this.removeLast() : null;
  }

  /**
   * Removes the element at the index, and returns it.
   * @throws IndexOutOfBoundsError if there is none.
   * @example new ArrayDeque("abc").removeAt(1) // => "b"
   */
  removeAt(index: number): T {
    return this.ring.removeAt(checkPosition("removeAt", index, this.ring.length - 1));
  }

  /**
   * Removes every element.
   * @example also(new ArrayDeque([1, 2]), (queue) => queue.clear()).size // => 0
   */
  clear(): void {
    this.ring.clear();
  }

  /**
   * The elements in a new array, which is how `JSON.stringify` writes a deque.
   * @example new ArrayDeque([1, 2]).toJSON() // => [1, 2]
   */
  toJSON(): T[] {
    return this.ring.readRange(0, this.ring.length);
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
    for (const element of elements) this.addLast(element);
    return result;
  }
}

class DequeIterator<T> implements Iterator<T, undefined> {
  private index = 0;

  constructor(private readonly ring: Ring<T>) {}

  next(): IteratorResult<T, undefined> {
    const done = this.index >= this.ring.length;
    return { value: done ? undefined : this.ring.read(this.index++), done } as IteratorResult<T, undefined>;
  }
}

const elementsProperty = {
  get(this: ArrayDeque<unknown>): unknown[] {
    return this["ring"].readRange(0, this["ring"].length);
  },
  /** A deep copy, such as lodash's, assigns the property to an object that no constructor has run on. */
  set(this: ArrayDeque<unknown>, elements: unknown[]): void {
    setUp(this);
    this["ring"].insert(0, elements);
  },
  enumerable: true,
};

/** Where the elements lie in the ring is no part of a deque's value, so the ring is not enumerable. */
function setUp(deque: object): void {
  // These two calls are nearly all that a new deque costs.
  Object.defineProperty(deque, "ring", { value: new Ring(), writable: true });
  Object.defineProperty(deque, ELEMENTS, elementsProperty);
}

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
