import { checkFunction, checkOptionalFunction } from "../core/checks.js";
import { CursorIterator, cursorOver, deferred, drain, type Open } from "../core/cursor.js";
import type { Comparison, RandomSource, Selector } from "../core/shapes.js";
import { shuffleInPlace, sortByComparator, sortBySelector, sortNaturally } from "../core/sort.js";

/** Reads all of the input at the first pull. */
function reordered<T>(open: Open<T>, reorder: (elements: Iterable<T>) => T[]): Open<T> {
  return deferred(() => cursorOver(reorder(new CursorIterator(open()))));
}

export function sorted<T>(open: Open<T>): Open<T> {
  return reordered(open, (elements) => sortNaturally("sorted", elements, false));
}

export function sortedDescending<T>(open: Open<T>): Open<T> {
  return reordered(open, (elements) => sortNaturally("sortedDescending", elements, true));
}

export function sortedBy<T>(open: Open<T>, selector: Selector<T, unknown>): Open<T> {
  checkFunction("sortedBy", selector);
  return reordered(open, (elements) => sortBySelector("sortedBy", elements, selector, false));
}

export function sortedByDescending<T>(open: Open<T>, selector: Selector<T, unknown>): Open<T> {
  checkFunction("sortedByDescending", selector);
  return reordered(open, (elements) => sortBySelector("sortedByDescending", elements, selector, true));
}

export function sortedWith<T>(open: Open<T>, comparator: Comparison<T>): Open<T> {
  checkFunction("sortedWith", comparator);
  return reordered(open, (elements) => sortByComparator("sortedWith", elements, comparator));
}

export function shuffled<T>(open: Open<T>, random?: RandomSource): Open<T> {
  checkOptionalFunction("shuffled", random);
  return deferred(() => cursorOver(shuffleInPlace("shuffled", drain(open), random)));
}
