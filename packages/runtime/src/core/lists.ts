// Reads an array or an ArrayDeque by position, for the operations that need not walk either.
// A deque is known by a mark and not by its class, so that a program with no deque carries none of its code.
import { hasIndex, isIndexed, type Indexed } from "./kinds.js";
import { collect, copyRange } from "./walk.js";

/** Other copies of the runtime read a deque through these members too. */
interface Deque<T> extends Iterable<T> {
  readonly size: number;
  read(index: number): T;
  readRange(start: number, end: number): T[];
}

export type List<T> = Indexed<T> | Deque<T>;

/** The mark is on a deque's iterator method, so a subclass that iterates in its own way has none. */
export interface DequeMark {
  isOfKfuseDeque?: true;
}

export function isList<T>(source: Iterable<T>): source is List<T> {
  return isIndexed(source) || (source?.[Symbol.iterator] as DequeMark | undefined)?.isOfKfuseDeque === true;
}

/** The source itself if it is a list, or else a copy. */
export function asList<T>(operation: string, source: Iterable<T>): List<T> {
  return isList(source) ? source : collect(operation, source);
}

export function sizeOf(list: List<unknown>): number {
  return isIndexed(list) ? list.length : list.size;
}

export function elementOf<T>(list: List<T>, index: number): T {
  return isIndexed(list) ? list[index]! : list.read(index);
}

export function rangeOf<T>(list: List<T>, start: number, end: number): T[] {
  return isIndexed(list) ? copyRange(list, start, end) : list.readRange(start, end);
}

export function hasElementAt(list: List<unknown>, index: number): boolean {
  return hasIndex({ length: sizeOf(list) }, index);
}
