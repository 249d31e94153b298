// Operations that change an array's length.
import { checkArray, checkPosition } from "../core/kinds.js";
import { required } from "../core/required.js";
import { NONE } from "../core/walk.js";

function checkNotEmpty<T>(operation: string, list: T[]): T[] {
  return required(operation, checkArray(operation, list).length > 0 ? list : NONE);
}

/**
 * Appends the element and returns true, or inserts it at an index.
 * @throws IndexOutOfBoundsError if the index is not from 0 to the length.
 * @example also([1, 3], (list) => add(list, 1, 2)) // => [1, 2, 3]
 */
export function add<T>(list: T[], element: NoInfer<T>): boolean;
export function add<T>(list: T[], index: number, element: NoInfer<T>): void;
export function add(list: unknown[], ...args: unknown[]): boolean | void {
  checkArray("add", list);
  if (args.length < 2) return list.push(args[0]) > 0;
  list.splice(checkPosition("add", args[0] as number, list.length), 0, args[1]);
}

/**
 * Inserts the element at the start. The others move back: to do this often, use `ArrayDeque`.
 * @example also([2], (list) => addFirst(list, 1)) // => [1, 2]
 */
export function addFirst<T>(list: T[], element: NoInfer<T>): void {
  checkArray("addFirst", list).unshift(element);
}

/**
 * Appends the element.
 * @example also([1], (list) => addLast(list, 2)) // => [1, 2]
 */
export function addLast<T>(list: T[], element: NoInfer<T>): void {
  checkArray("addLast", list).push(element);
}

/**
 * Removes every element.
 * @example also([1, 2], (list) => clear(list)) // => []
 */
export function clear<T>(list: T[]): void {
  checkArray("clear", list).length = 0;
}

/**
 * Removes the element at the index, and returns it.
 * @throws IndexOutOfBoundsError if there is none.
 * @example removeAt(["a", "b"], 1) // => "b"
 */
export function removeAt<T>(list: T[], index: number): T {
  return checkArray("removeAt", list).splice(checkPosition("removeAt", index, list.length - 1), 1)[0]!;
}

/**
 * Removes the first element, and returns it. The others move up, so emptying an array of 200,000 in this way takes seconds. For a queue, use `ArrayDeque`.
 * @throws NoSuchElementError if there is none.
 * @example removeFirst([1, 2]) // => 1
 */
export function removeFirst<T>(list: T[]): T {
  return checkNotEmpty("removeFirst", list).shift()!;
}

/**
 * Removes the first element and returns it, or returns `null`. The others move up: for a queue, use `ArrayDeque`.
 * @example removeFirstOrNull([]) // => null
 */
export function removeFirstOrNull<T>(list: T[]): T | null {
  return checkArray("removeFirstOrNull", list).length > 0 ? list.shift()! : null;
}

/**
 * Removes the last element, and returns it.
 * @throws NoSuchElementError if there is none.
 * @example removeLast([1, 2]) // => 2
 */
export function removeLast<T>(list: T[]): T {
  return checkNotEmpty("removeLast", list).pop()!;
}

/**
 * Removes the last element and returns it, or returns `null`.
 * @example removeLastOrNull([1, 2]) // => 2
 */
export function removeLastOrNull<T>(list: T[]): T | null {
  return checkArray("removeLastOrNull", list).length > 0 ? list.pop()! : null;
}
