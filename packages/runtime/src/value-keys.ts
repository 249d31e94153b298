// Pairs, tuples and records that are `===` when their parts are equal.
import { reject } from "./core/checks.js";
import { isSame, withoutNegativeZero } from "./core/kinds.js";
import { mix } from "./keys/hashing.js";
import { sharedTable } from "./keys/table.js";

type Fields = Record<string, unknown>;

const table = /* @__PURE__ */ sharedTable();

function isPair(value: object, first: unknown, second: unknown): boolean {
  return Array.isArray(value) && value.length === 2 && isSame(value[0], first) && isSame(value[1], second);
}

function isTuple(value: object, parts: readonly unknown[]): boolean {
  if (!Array.isArray(value) || value.length !== parts.length) return false;
  for (let i = 0; i < parts.length; i++) if (!isSame(value[i], parts[i])) return false;
  return true;
}

function isRecord(value: object, fields: Fields, count: number): boolean {
  let matched = 0;
  for (const name in value) {
    if (!Object.prototype.hasOwnProperty.call(value, name)) continue;
    const field = fields[name];
    if (!isSame((value as Fields)[name], field) || !Object.prototype.hasOwnProperty.call(fields, name)) return false;
    matched++;
  }
  return matched === count && !Array.isArray(value);
}

/** The fields go in the order of their names, so that it does not depend on which of two equal records came first. */
function newRecord(fields: Fields): Fields {
  const record: Fields = {};
  for (const name of Object.keys(fields).sort()) {
    const value = withoutNegativeZero(fields[name]);
    // Assigning to `__proto__` would make no field.
    if (name in record) Object.defineProperty(record, name, { value, enumerable: true });
    else record[name] = value;
  }
  return record;
}

/**
 * A frozen pair that is `===` to every pair of equal parts, so that it works as a key, in built-in Sets and Maps too. The parts are compared as a Set compares them, and `-0` becomes `0`. For a pair that is never compared, `[first, second]` is cheaper.
 * @example to("a", 1) === to("a", 1) // => true
 * @example distinct([to(1, 2), to(2, 1), to(1, 2)]) // => [[1, 2], [2, 1]]
 */
export function to<A, B>(first: A, second: B): readonly [A, B] {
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
  const { hasher } = table;
  let hash = hasher.seed;
  for (let i = 0; i < parts.length; i++) hash = mix(hash, hasher.hash(parts[i]));
  return table.find(hash, isTuple, parts, undefined) ?? table.add(hash, parts.map(withoutNegativeZero));
}

/**
 * A frozen copy of a plain object that is `===` to every record of equal fields, as instances of a data class are equal. Its fields are those that `Object.keys` lists, in the order of their names. A field that is an array or an object is equal only to itself, unless `tupleOf` or `recordOf` made it.
 * @throws IllegalArgumentError for an array, or an instance of a class.
 * @example recordOf({ x: 1, y: 2 }) === recordOf({ y: 2, x: 1 }) // => true
 */
export function recordOf<Shape extends object>(fields: Shape): Readonly<Shape>;
export function recordOf(given: object): object {
  if (!isPlainObject(given)) reject("recordOf", "a plain object", given);
  // A getter must run only once.
  const fields: Fields = { ...given };
  const { hasher } = table;
  let hash = 0;
  let count = 0;
  for (const name in fields) {
    if (!Object.prototype.hasOwnProperty.call(fields, name)) continue;
    hash = (hash + mix(hasher.hash(name), hasher.hash(fields[name]))) | 0;
    count++;
  }
  return table.find(hash, isRecord, fields, count) ?? table.add(hash, newRecord(fields));
}

/** Of this realm or of another. */
function isPlainObject(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}
