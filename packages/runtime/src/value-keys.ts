// Pairs, tuples and records that are `===` when their parts are equal.
import { reject } from "./core/checks.js";
import { isSame, withoutNegativeZero } from "./core/kinds.js";
import { mix } from "./keys/hashing.js";
import { layoutOf } from "./keys/layouts.js";
import { valueTable } from "./keys/table.js";

type Fields = Record<string, unknown>;

function isPair(value: object, first: unknown, second: unknown): boolean {
  return Array.isArray(value) && value.length === 2 && isSame(value[0], first) && isSame(value[1], second);
}

function isTuple(value: object, parts: readonly unknown[]): boolean {
  if (!Array.isArray(value) || value.length !== parts.length) return false;
  for (let i = 0; i < parts.length; i++) if (!isSame(value[i], parts[i])) return false;
  return true;
}

function isRecord(value: object, names: readonly string[], parts: readonly unknown[]): boolean {
  let count = 0;
  // Engines run this loop without making the list of names.
  for (const name in value) {
    if (!Object.prototype.hasOwnProperty.call(value, name)) continue;
    if (name !== names[count] || !isSame((value as Fields)[name], parts[count++])) return false;
  }
  return count === names.length && !Array.isArray(value);
}

function newRecord(names: readonly string[], parts: readonly unknown[]): Fields {
  const record: Fields = {};
  names.forEach((name, i) => {
    const value = withoutNegativeZero(parts[i]);
    // Assigning to `__proto__` would make no field.
    if (name in record) Object.defineProperty(record, name, { value, enumerable: true });
    else record[name] = value;
  });
  return record;
}

/**
 * A frozen pair that is `===` to every pair of equal parts, so that it works as a key, in built-in Sets and Maps too. The parts are compared as a Set compares them, and `-0` becomes `0`. For a pair that is never compared, `[first, second]` is cheaper.
 * @example to("a", 1) === to("a", 1) // => true
 * @example distinct([to(1, 2), to(2, 1), to(1, 2)]) // => [[1, 2], [2, 1]]
 */
export function to<A, B>(first: A, second: B): readonly [A, B] {
  const table = valueTable();
  const { hasher } = table;
  const hash = mix(mix(hasher.seed, hasher.hash(first)), hasher.hash(second));
  const found = table.find(hash, isPair, first, second) as readonly [A, B] | undefined;
  return found ?? table.add<[A, B]>(hash, [withoutNegativeZero(first), withoutNegativeZero(second)]);
}

/**
 * A frozen array of the arguments that is `===` to every tuple of equal parts. With two, it is the pair that `to` gives.
 * @example setOf(tupleOf(1, 2, 3)).has(tupleOf(1, 2, 3)) // => true
 */
export function tupleOf<Parts extends unknown[]>(...parts: Parts): readonly [...Parts];
export function tupleOf(...parts: unknown[]): object {
  const table = valueTable();
  const hash = table.hasher.hashAll(table.hasher.seed, parts);
  return table.find(hash, isTuple, parts, undefined) ?? table.add(hash, parts.map(withoutNegativeZero));
}

/**
 * A frozen copy of a plain object that is `===` to every record of equal fields, as instances of a data class are equal. Its fields are those that `Object.keys` lists, in the order of their names. A field that is an array or an object is equal only to itself, unless `tupleOf` or `recordOf` made it.
 * @throws IllegalArgumentError for an array, or an instance of a class.
 * @example recordOf({ x: 1, y: 2 }) === recordOf({ y: 2, x: 1 }) // => true
 */
export function recordOf<Shape extends object>(fields: Shape): Readonly<Shape>;
export function recordOf(fields: object): object {
  if (!isPlainObject(fields)) reject("recordOf", "a plain object", fields);
  const table = valueTable();
  const { hasher } = table;
  const layout = layoutOf(Object.keys(fields), hasher);
  const { names } = layout;
  const parts = names.map((name) => (fields as Fields)[name]);
  const hash = hasher.hashAll(layout.hash, parts);
  return table.find(hash, isRecord, names, parts) ?? table.add(hash, newRecord(names, parts));
}

/** Of this realm or of another. */
function isPlainObject(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}
