// Sequences pull through cursors, which behave as generators do but allocate nothing per element.
import { IllegalStateError } from "../errors.js";
import { checkIterable } from "./checks.js";
import { isIndexed, isOneShot } from "./kinds.js";
import { isNone, NONE, type Maybe } from "./walk.js";

/**
 * One run over some elements. It touches its source only from the first `next` on.
 * Once `next` has returned NONE, everything is closed and `next` is not called again. `close` can be called at any time.
 */
export interface Cursor<T> {
  next(): Maybe<T>;
  close(): void;
}

/** Starts a run. */
export type Open<T> = () => Cursor<T>;

export function nothingToClose(): void {}

export function iteratorCursor<T>(iterate: () => Iterator<T>): Cursor<T> {
  let iterator: Iterator<T> | undefined;
  // As in for…of, an iterator that has ended or thrown is not closed.
  let isOpen = false;
  return {
    next() {
      iterator ??= iterate();
      isOpen = false;
      const result = iterator.next();
      if (result.done) return NONE;
      const { value } = result;
      isOpen = true;
      return value;
    },
    close() {
      if (!isOpen) return;
      isOpen = false;
      iterator!.return?.();
    },
  };
}

class IndexCursor<T> implements Cursor<T> {
  private index = 0;
  private length = 0;

  constructor(private readonly list: ArrayLike<T>) {}

  next(): Maybe<T> {
    if (this.index === 0) this.length = this.list.length;
    return this.index < this.length ? this.list[this.index++]! : NONE;
  }

  close(): void {}
}

export function cursorOver<T>(source: Iterable<T>): Cursor<T> {
  return isIndexed(source) ? new IndexCursor(source) : iteratorCursor(() => source[Symbol.iterator]());
}

/** A cursor that is chosen at the first pull. */
export function deferred<T>(choose: Open<T>): Open<T> {
  return () => {
    let cursor: Cursor<T> | undefined;
    return { next: () => (cursor ??= choose()).next(), close: () => cursor?.close() };
  };
}

export function once<T>(operation: string, open: Open<T>): Open<T> {
  let hasRun = false;
  return deferred(() => {
    if (hasRun) throw new IllegalStateError(`${operation}: this sequence can run only once`);
    hasRun = true;
    return open();
  });
}

export function opener<T>(operation: string, source: Iterable<T>): Open<T> {
  checkIterable(operation, source);
  const open: Open<T> = () => cursorOver(source);
  return isOneShot(source) ? once(operation, open) : open;
}

/** Closes on the way out of an error, which outranks any error from closing. */
function closeAndThrow(cursor: Cursor<unknown>, error: unknown): never {
  try {
    cursor.close();
  } catch {
    // The first error is the one to report.
  }
  throw error;
}

export function closeBoth(first: Cursor<unknown> | undefined, second: Cursor<unknown>): void {
  try {
    first?.close();
  } catch (error) {
    closeAndThrow(second, error);
  }
  second.close();
}

/** Runs to the end. This is how an eager operation shares the code of its lazy form. */
export function drain<T>(open: Open<T>): T[] {
  const cursor = open();
  const result: T[] = [];
  try {
    for (let element = cursor.next(); !isNone(element); element = cursor.next()) result.push(element);
  } catch (error) {
    closeAndThrow(cursor, error);
  }
  return result;
}

export class CursorIterator<T> implements IterableIterator<T> {
  private isDone = false;

  constructor(private readonly cursor: Cursor<T>) {}

  next(): IteratorResult<T, undefined> {
    let element: Maybe<T> = NONE;
    try {
      if (!this.isDone) element = this.cursor.next();
    } catch (error) {
      this.isDone = true;
      closeAndThrow(this.cursor, error);
    }
    const done = (this.isDone = isNone(element));
    // With a single object literal, the engine can avoid allocating it.
    return { value: done ? undefined : element, done } as IteratorResult<T, undefined>;
  }

  return(): IteratorResult<T, undefined> {
    this.isDone = true;
    this.cursor.close();
    return { value: undefined, done: true };
  }

  [Symbol.iterator](): this {
    return this;
  }
}
