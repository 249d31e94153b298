// Reads an array or an ArrayDeque by position, for the operations that need not walk either.
// A deque is known by a mark and not by its class, so that a program with no deque carries none of its code.
// Asking which of the two a list is costs as much as reading an element, so an operation asks once, and for an array first.
import { isIndexed, type Indexed } from "./kinds.js";
import { collect, copyRange } from "./walk.js";

/** A deque's elements. Other copies of the runtime read a deque through these members too. */
interface Stored<T> {
  readonly length: number;
  read(index: number): T;
  readRange(start: number, end: number): T[];
}

export type List<T> = Indexed<T> | Stored<T>;

/** The mark is on a deque's iterator method, so a subclass that iterates in its own way has none. */
export interface DequeMark {
  isOfKfuseDeque?: true;
}

/** The elements of the source, if that is a deque. */
export function ringOf<T>(source: Iterable<T>): Stored<T> | undefined {
  return (source?.[Symbol.iterator] as DequeMark | undefined)?.isOfKfuseDeque && (source as { ring?: Stored<T> }).ring;
}

/** The source's own elements if they have positions, or else a copy. */
export function asList<T>(operation: string, source: Iterable<T>): List<T> {
  return isIndexed(source) ? source : (ringOf(source) ?? collect(operation, source));
}

export function elementOf<T>(list: List<T>, index: number): T {
  return isIndexed(list) ? list[index]! : list.read(index);
}

export function rangeOf<T>(list: List<T>, start: number, end: number): T[] {
  return isIndexed(list) ? copyRange(list, start, end) : list.readRange(start, end);
}
