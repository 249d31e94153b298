import { checkCount, checkFunction } from "../core/checks.js";
import type { Open } from "../core/cursor.js";
import type { Predicate } from "../core/shapes.js";
import { NONE } from "../core/walk.js";
import { stage, stateful } from "./stages.js";

export function take<T>(open: Open<T>, count: number): Open<T> {
  checkCount("take", count);
  return stage(open, (next, close) => {
    let taken = 0;
    return () => {
      if (taken++ < count) return next();
      close();
      return NONE;
    };
  });
}

export function takeWhile<T>(open: Open<T>, predicate: Predicate<T>): Open<T> {
  checkFunction("takeWhile", predicate);
  return stage(open, (next, close) => () => {
    const element = next();
    if (element === NONE || predicate(element)) return element;
    close();
    return NONE;
  });
}

export function drop<T>(open: Open<T>, count: number): Open<T> {
  checkCount("drop", count);
  return stage(open, (next) => {
    let dropped = 0;
    return () => {
      for (; dropped < count; dropped++) if (next() === NONE) return NONE;
      return next();
    };
  });
}

export function dropWhile<T>(open: Open<T>, predicate: Predicate<T>): Open<T> {
  return stateful("dropWhile", open, predicate, () => {
    let isDropping: unknown = true;
    return (element) => {
      isDropping &&= predicate(element);
      return isDropping ? NONE : element;
    };
  });
}
