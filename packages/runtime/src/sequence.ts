import { checkFunction } from "./core/checks.js";
import { CursorIterator, iteratorCursor, once, type Open } from "./core/cursor.js";
import { installMethods } from "./core/install.js";
import * as eager from "./iterable/index.js";
import * as lazy from "./lazy/index.js";
import type { SequenceMethods } from "./methods/sequence.js";

// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- installed below
export interface Sequence<out T> extends SequenceMethods<T> {}

/**
 * Elements that are computed one at a time, when they are asked for. It can run again unless its source is one-shot, and it closes every iterator that it opens. The constructor takes a function that starts an iterator.
 * @example new Sequence(() => ["a", "b"].values()).withIndex().last() // => [1, "b"]
 */
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging -- the merged methods are installed below
export class Sequence<out T> implements Iterable<T> {
  private open: Open<T>;

  constructor(iterate: () => Iterator<T>) {
    checkFunction("Sequence", iterate);
    this.open = () => iteratorCursor(iterate);
  }

  /** @internal */
  static over<T>(open: Open<T>): Sequence<T> {
    const sequence = new Sequence<T>(open as never);
    sequence.open = open;
    return sequence;
  }

  /** @internal */
  static lift(stage: (open: Open<never>, ...args: never[]) => Open<unknown>): unknown {
    return (source: Sequence<never>, ...args: never[]) => Sequence.over(stage(source.open, ...args));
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
}

// The lazy forms go first, so that they win over the eager functions of the same name.
installMethods(Sequence.prototype, Object.fromEntries(Object.entries(lazy).map(([name, stage]) => [name, Sequence.lift(stage)])));
installMethods(Sequence.prototype, eager);
