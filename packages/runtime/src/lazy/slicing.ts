import { checkCount, checkFunction } from "../core/checks.js";
import type { Open } from "../core/cursor.js";
import type { Predicate } from "../core/shapes.js";
import { isNone, NONE } from "../core/walk.js";
import { sliced } from "./splices.js";
import { stage, stateful } from "./stages.js";

export function take<T>(open: Open<T>, count: number): Open<T> {
  return sliced(open, 0, checkCount("take", count));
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
  return sliced(open, checkCount("drop", count), Infinity);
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
