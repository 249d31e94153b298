import { checkFunction } from "./core/checks.js";
import { CursorIterator, drain, iteratorCursor, once, type Open } from "./core/cursor.js";
import { extensible, type Extensible } from "./core/extensible.js";
import { defineMethod, installMethods } from "./core/install.js";
import * as eager from "./iterable/index.js";
import * as lazy from "./lazy/index.js";
import { joined } from "./lazy/splices.js";
import type { SequenceMethods } from "./methods/sequence.js";

export interface Sequence<out T> extends SequenceMethods<T>, Extensible {}

/**
 * Elements that are computed one at a time, when they are asked for. It can run again unless its source is one-shot, and it closes every iterator that it opens. The constructor takes a function that starts an iterator.
 * @example new Sequence(() => ["a", "b"].values()).withIndex().last() // => [1, "b"]
 */
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging -- the merged methods are installed below
export class Sequence<out T> implements Iterable<T> {
  private readonly open: Open<T>;

  constructor(iterate: () => Iterator<T>);
  /** @internal */
  constructor(iterate: null, open: Open<T>);
  constructor(iterate: (() => Iterator<T>) | null, open?: Open<T>) {
    this.open = open ?? iterating(iterate!);
  }

  /** @internal */
  static over<T>(open: Open<T>): Sequence<T> {
    return new Sequence(null, open);
  }

  [Symbol.iterator](): Iterator<T, undefined> {
    return new CursorIterator(this.open());
  }

  /**
   * The sequence itself.
   * @example sequenceOf(1, 2).asSequence().toList() // => [1, 2]
   */
  asSequence(): Sequence<T> {
    return this;
  }

  /**
   * The same elements, for one run only. A second run throws an `IllegalStateError`.
   * @example sequenceOf(1, 2).constrainOnce().sum() // => 3
   */
  constrainOnce(): Sequence<T> {
    return Sequence.over(once("constrainOnce", this.open));
  }

  /**
   * Runs the sequence, and returns its elements in a new array.
   * @example sequenceOf(1, 2).toList() // => [1, 2]
   */
  toList(): T[] {
    return drain(this.open);
  }

  /**
   * The same as `toList`, under the name that the iterator helpers use.
   * @example sequenceOf(1, 2).toArray() // => [1, 2]
   */
  toArray(): T[] {
    return drain(this.open);
  }
}

function iterating<T>(iterate: () => Iterator<T>): Open<T> {
  checkFunction("Sequence", iterate);
  return () => iteratorCursor(iterate);
}

// Another sequence joins as it is, and not through its iterator, so that `a.plus(b.plus(…))` stays flat.
defineMethod(Sequence.prototype, "plus", function (this: Sequence<unknown>, elements: unknown) {
  const open = this["open"];
  return Sequence.over(elements instanceof Sequence ? joined(open, elements["open"]) : lazy.plus(open, elements));
});

// The lazy forms go first, so that they win over the eager functions of the same name.
for (const [name, stage] of Object.entries(lazy) as [string, (...args: unknown[]) => Open<unknown>][]) {
  defineMethod(Sequence.prototype, name, function (this: Sequence<unknown>, ...args: unknown[]) {
    return Sequence.over(stage(this["open"], ...args));
  });
}
installMethods(Sequence.prototype, eager);
Object.setPrototypeOf(Sequence.prototype, extensible);
