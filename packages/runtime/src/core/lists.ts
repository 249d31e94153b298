// Reads an array or an ArrayDeque by position, for the operations that need not walk either.
// A deque is known by a mark and not by its class, so that a program with no deque carries none of its code.
// Asking which of the two a list is costs as much as reading an element, so an operation asks once, and for an array first.
import { isIndexed, type Indexed } from "./kinds.js";
import { collect, copyRange } from "./walk.js";

/** Other copies of the runtime read a deque through these members too. */
interface Deque<T> extends Iterable<T> {
  readonly size: number;
  read(index: number): T;
}

interface View<T> {
  readonly length: number;
  read(index: number): T;
}

export type List<T> = Indexed<T> | View<T>;

/** The mark is on a deque's iterator method, so a subclass that iterates in its own way has none. */
export interface DequeMark {
  isOfKfuseDeque?: true;
}

/** The source's elements by position, if it is a deque. */
export function dequeView<T>(source: Iterable<T>): View<T> | undefined {
  const deque = source as Deque<T>;
  const mark = source?.[Symbol.iterator] as DequeMark | undefined;
  return mark?.isOfKfuseDeque && { length: deque.size, read: (index) => deque.read(index) };
}

/** The source's own elements if they have positions, or else a copy. */
export function asList<T>(operation: string, source: Iterable<T>): List<T> {
  return isIndexed(source) ? source : (dequeView(source) ?? collect(operation, source));
}

export function elementOf<T>(list: List<T>, index: number): T {
  return isIndexed(list) ? list[index]! : list.read(index);
}

export function rangeOf<T>(list: List<T>, start: number, end: number): T[] {
  if (isIndexed(list)) return copyRange(list, start, end);
  const result = new Array<T>(Math.max(end - start, 0));
  for (let i = start; i < end; i++) result[i - start] = list.read(i);
  return result;
}
