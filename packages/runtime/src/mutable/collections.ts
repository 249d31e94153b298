// Operations that add to or remove from an array or a Set.
import { checkFunction } from "../core/checks.js";
import { checkArray, checkPosition, isMap, isSame, isSet } from "../core/kinds.js";
import type { Predicate, Sought } from "../core/shapes.js";
import { collect, collectSet, copyRange, select, walk } from "../core/walk.js";

type Mutable = unknown[] | Set<unknown>;

/** Every test runs before anything is removed, so one that throws leaves the collection as it was. */
function removeWhere(
  operation: string,
  target: Mutable,
  which: Iterable<unknown> | Predicate<unknown>,
  removeMatches: boolean,
): boolean {
  const listed = typeof which === "function" ? undefined : collectSet(operation, which);
  const matches = listed ? (element: unknown) => listed.has(element) : (which as Predicate<unknown>);
  if (isSet(target)) {
    const unwanted = select(operation, target, matches, removeMatches);
    for (const element of unwanted) target.delete(element);
    return unwanted.length > 0;
  }
  const kept = select(operation, checkArray(operation, target), matches, !removeMatches);
  if (kept.length === target.length) return false;
  for (let i = 0; i < kept.length; i++) target[i] = kept[i];
  target.length = kept.length;
  return true;
}

/**
 * Adds the elements, to an array at the end or at an index. Returns whether the collection changed.
 * @example also([1, 4], (list) => addAll(list, 1, [2, 3])) // => [1, 2, 3, 4]
 * @example addAll(new Set([1]), [1]) // => false
 */
export function addAll<T>(list: T[], elements: Iterable<NoInfer<T>>): boolean;
export function addAll<T>(list: T[], index: number, elements: Iterable<NoInfer<T>>): boolean;
export function addAll<T>(set: Set<T>, elements: Iterable<NoInfer<T>>): boolean;
export function addAll(target: Mutable, ...args: unknown[]): boolean {
  // The elements are read first, since they may be a view of the target.
  const elements = collect("addAll", args.pop() as Iterable<unknown>);
  if (isSet(target)) {
    const { size } = target;
    for (const element of elements) target.add(element);
    return target.size > size;
  }
  const { length } = checkArray("addAll", target);
  const index = args.length > 0 ? checkPosition("addAll", args[0] as number, length) : length;
  walk(
    "addAll",
    elements.concat(copyRange(target, index, length)),
    (element, offset) => void (target[index + offset] = element),
  );
  return elements.length > 0;
}

/**
 * Removes the first occurrence of the element, and returns whether there was one. On a Map it removes the key and returns its value or `null`; given a value too, it removes only that entry.
 * @example also([1, 2, 1], (list) => remove(list, 1)) // => [2, 1]
 * @example remove(mutableMapOf(["a", 1]), "a") // => 1
 * @example remove(mutableMapOf(["a", 1]), "a", 2) // => false
 */
export function remove<T>(list: T[], element: NoInfer<Sought<T>>): boolean;
export function remove<K, V>(map: Map<K, V>, key: NoInfer<Sought<K>>): V | null;
export function remove<K, V>(map: Map<K, V>, key: NoInfer<Sought<K>>, value: NoInfer<Sought<V>>): boolean;
export function remove<T>(set: Set<T>, element: NoInfer<Sought<T>>): boolean;
export function remove(target: Mutable | Map<unknown, unknown>, unwanted: unknown, ...expected: unknown[]): unknown {
  if (isSet(target)) return target.delete(unwanted);
  if (isMap(target)) {
    const value = target.get(unwanted);
    if (expected.length > 0) return isSame(value, expected[0]) && target.delete(unwanted);
    return target.delete(unwanted) ? value : null;
  }
  const index = checkArray("remove", target).findIndex((element) => isSame(element, unwanted));
  if (index >= 0) target.splice(index, 1);
  return index >= 0;
}

/**
 * Removes the given elements, or those that pass the test. Returns whether there were any. Every test runs before
 * anything is removed, as in `removeIf` and `retainAll`.
 * @example also([1, 2, 1, 3], (list) => removeAll(list, [1, 3])) // => [2]
 */
export function removeAll<T>(list: T[], predicate: Predicate<T>): boolean;
export function removeAll<T>(list: T[], elements: Iterable<NoInfer<Sought<T>>>): boolean;
export function removeAll<T>(set: Set<T>, predicate: Predicate<T>): boolean;
export function removeAll<T>(set: Set<T>, elements: Iterable<NoInfer<Sought<T>>>): boolean;
export function removeAll(target: Mutable, unwanted: Iterable<unknown> | Predicate<unknown>): boolean {
  return removeWhere("removeAll", target, unwanted, true);
}

/**
 * Removes the elements that pass the test. Returns whether there were any.
 * @example also(new Set([1, 2]), (set) => removeIf(set, (n) => n > 1)) // => new Set([1])
 */
export function removeIf<T>(list: T[], predicate: Predicate<T>): boolean;
export function removeIf<T>(set: Set<T>, predicate: Predicate<T>): boolean;
export function removeIf(target: Mutable, predicate: Predicate<unknown>): boolean {
  checkFunction("removeIf", predicate);
  return removeWhere("removeIf", target, predicate, true);
}

/**
 * Keeps only the given elements, or those that pass the test. Returns whether any were removed.
 * @example also([1, 2, 3], (list) => retainAll(list, (n) => n > 1)) // => [2, 3]
 */
export function retainAll<T>(list: T[], predicate: Predicate<T>): boolean;
export function retainAll<T>(list: T[], elements: Iterable<NoInfer<Sought<T>>>): boolean;
export function retainAll<T>(set: Set<T>, predicate: Predicate<T>): boolean;
export function retainAll<T>(set: Set<T>, elements: Iterable<NoInfer<Sought<T>>>): boolean;
export function retainAll(target: Mutable, wanted: Iterable<unknown> | Predicate<unknown>): boolean {
  return removeWhere("retainAll", target, wanted, false);
}
