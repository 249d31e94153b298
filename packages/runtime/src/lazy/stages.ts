// The shapes that most lazy operations are made of.
import { checkFunction, checkIterable } from "../core/checks.js";
import { closeBoth, cursorOver, type Cursor, type Open } from "../core/cursor.js";
import { isIndexed } from "../core/kinds.js";
import { isNone, NONE, type Maybe } from "../core/walk.js";

/** A stage with one upstream. `start` runs once per run, so state that it declares starts afresh. */
export function stage<T, R>(open: Open<T>, start: (upstream: Cursor<T>) => () => Maybe<R>): Open<R> {
  return () => {
    const upstream = open();
    return { next: start(upstream), close: () => upstream.close() };
  };
}

/** A stage that turns each element into one result, or into NONE to skip it. `callback` is only checked. */
export function stepwise<T, R>(
  operation: string,
  open: Open<T>,
  callback: unknown,
  step: (element: T, index: number) => Maybe<R>,
): Open<R> {
  checkFunction(operation, callback);
  return stage(open, (upstream) => {
    let index = 0;
    return () => {
      for (let element = upstream.next(); !isNone(element); element = upstream.next()) {
        const result = step(element, index++);
        if (!isNone(result)) return result;
      }
      return NONE;
    };
  });
}

/** Like `stepwise`, for a step that keeps state: `start` makes a new one for each run. */
export function stateful<T, R>(
  operation: string,
  open: Open<T>,
  callback: unknown,
  start: () => (element: T, index: number) => Maybe<R>,
): Open<R> {
  checkFunction(operation, callback);
  return () => stepwise(operation, open, callback, start())();
}

/** A stage that turns each element into many. `callback` is only checked. */
export function nested<T, R>(
  operation: string,
  open: Open<T>,
  callback: unknown,
  expand: (element: T, index: number) => Iterable<R>,
): Open<R> {
  checkFunction(operation, callback);
  return () => {
    const outer = open();
    let outerIndex = 0;
    let inner: Cursor<R> | undefined;
    // Inner arrays are often tiny, so they are read without a cursor.
    let list: ArrayLike<R> = [];
    let index = 0;
    let length = 0;
    return {
      next() {
        for (;;) {
          if (index < length) return list[index++]!;
          const result = inner ? inner.next() : NONE;
          if (!isNone(result)) return result;
          inner = undefined;
          const element = outer.next();
          if (isNone(element)) return NONE;
          const elements = expand(element, outerIndex++);
          if (isIndexed(elements)) {
            list = elements;
            index = 0;
            length = elements.length;
          } else {
            inner = cursorOver(checkIterable(operation, elements));
          }
        }
      },
      close: () => closeBoth(inner, outer),
    };
  };
}

/** Runs `open`, then whatever `follow` returns when told whether that was empty. */
export function followedBy<T>(open: Open<T>, follow: (wasEmpty: boolean) => Open<T> | undefined): Open<T> {
  return () => {
    let cursor = open();
    let isFirst = true;
    let isEmpty = true;
    return {
      next() {
        const element = cursor.next();
        if (!isNone(element) || !isFirst) {
          isEmpty = false;
          return element;
        }
        isFirst = false;
        const rest = follow(isEmpty);
        return rest ? (cursor = rest()).next() : NONE;
      },
      close: () => cursor.close(),
    };
  };
}

/** Hands on `initial`, then each result of `step`. `callback` is only checked. */
export function accumulating<T, R>(
  operation: string,
  open: Open<T>,
  initial: R,
  callback: unknown,
  step: (index: number, accumulator: R, element: T) => R,
): Open<R> {
  checkFunction(operation, callback);
  return stage(open, (upstream) => {
    let accumulator = initial;
    let index = -1;
    return () => {
      if (index >= 0) {
        const element = upstream.next();
        if (isNone(element)) return NONE;
        accumulator = step(index, accumulator, element);
      }
      index++;
      return accumulator;
    };
  });
}
