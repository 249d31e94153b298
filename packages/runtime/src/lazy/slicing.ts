import { checkCount, checkFunction } from "../core/checks.js";
import type { Open } from "../core/cursor.js";
import type { Predicate } from "../core/shapes.js";
import { isNone, NONE } from "../core/walk.js";
import { stage, stateful } from "./stages.js";

export function take<T>(open: Open<T>, count: number): Open<T> {
  checkCount("take", count);
  return stage(open, (upstream) => {
    let taken = 0;
    return () => {
      if (taken++ < count) return upstream.next();
      upstream.close();
      return NONE;
    };
  });
}

export function takeWhile<T>(open: Open<T>, predicate: Predicate<T>): Open<T> {
  checkFunction("takeWhile", predicate);
  return stage(open, (upstream) => () => {
    const element = upstream.next();
    if (isNone(element) || predicate(element)) return element;
    upstream.close();
    return NONE;
  });
}

export function drop<T>(open: Open<T>, count: number): Open<T> {
  checkCount("drop", count);
  return stage(open, (upstream) => {
    let dropped = 0;
    return () => {
      for (; dropped < count; dropped++) if (isNone(upstream.next())) return NONE;
      return upstream.next();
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
