// Stages whose result depends on neighbouring or earlier elements.
import { checkFunction, checkSize } from "../core/checks.js";
import type { Open } from "../core/cursor.js";
import type { Selector } from "../core/shapes.js";
import { identity, isNone, NONE, pair, type Maybe } from "../core/walk.js";
import { windowSettings } from "../core/windows.js";
import { accumulating, stage, stateful } from "./stages.js";

function windows<T>(
  operation: string,
  open: Open<T>,
  size: number,
  step: number,
  partialWindows: unknown,
  transform: Selector<T[], unknown> = identity,
): Open<unknown> {
  checkSize(operation, size);
  checkSize(operation, step);
  checkFunction(operation, transform);
  return stage(open, (upstream) => {
    let buffer: T[] = [];
    let toSkip = 0;
    let hasEnded = false;
    return () => {
      while (!hasEnded && buffer.length < size) {
        const element = upstream.next();
        if (isNone(element)) hasEnded = true;
        else if (toSkip > 0) toSkip--;
        else buffer.push(element);
      }
      const window = buffer;
      if (window.length < (partialWindows ? 1 : size)) return NONE;
      // The overlap is copied first, since the window is the caller's to change.
      buffer = step < size ? window.slice(step) : [];
      toSkip = step - size;
      return transform(window);
    };
  });
}

export function chunked<T>(open: Open<T>, size: number, transform?: Selector<T[], unknown>): Open<unknown> {
  return windows("chunked", open, size, size, true, transform);
}

export function windowed<T>(open: Open<T>, size: number, ...rest: unknown[]): Open<unknown> {
  return windows("windowed", open, size, ...windowSettings<Selector<T[], unknown>>(rest));
}

export function zipWithNext<T>(open: Open<T>, transform: (a: T, b: T) => unknown = pair): Open<unknown> {
  return stateful("zipWithNext", open, transform, () => {
    let previous: Maybe<T> = NONE;
    return (element) => {
      const before = previous;
      previous = element;
      return isNone(before) ? NONE : transform(before, element);
    };
  });
}

export function runningFold<T, R>(open: Open<T>, initial: R, operation: (accumulator: R, element: T) => R): Open<R> {
  return accumulating("runningFold", open, initial, operation, (_index, accumulator, element) =>
    operation(accumulator, element),
  );
}

export function runningFoldIndexed<T, R>(
  open: Open<T>,
  initial: R,
  operation: (index: number, accumulator: R, element: T) => R,
): Open<R> {
  return accumulating("runningFoldIndexed", open, initial, operation, operation);
}

export function scan<T, R>(open: Open<T>, initial: R, operation: (accumulator: R, element: T) => R): Open<R> {
  checkFunction("scan", operation);
  return runningFold(open, initial, operation);
}

export function scanIndexed<T, R>(
  open: Open<T>,
  initial: R,
  operation: (index: number, accumulator: R, element: T) => R,
): Open<R> {
  return accumulating("scanIndexed", open, initial, operation, operation);
}

export function runningReduce<T>(open: Open<T>, operation: (accumulator: T, element: T) => T): Open<T> {
  checkFunction("runningReduce", operation);
  return runningReduceIndexed(open, (_index, accumulator, element) => operation(accumulator, element));
}

export function runningReduceIndexed<T>(
  open: Open<T>,
  operation: (index: number, accumulator: T, element: T) => T,
): Open<T> {
  return stateful("runningReduceIndexed", open, operation, () => {
    let accumulator: T;
    return (element, index) => (accumulator = index === 0 ? element : operation(index, accumulator, element));
  });
}
