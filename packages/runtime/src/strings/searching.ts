// Looks for characters. Unlike those of as-list.ts, these read no more of the text than they need.
import { checkFunction, reject } from "../core/checks.js";
import { hasIndex } from "../core/kinds.js";
import { required } from "../core/required.js";
import type { Predicate } from "../core/shapes.js";
import { checkString, scanBackwards, scanForwards } from "../core/text.js";
import { always, NONE } from "../core/walk.js";

function firstMatch(operation: string, text: string, predicate: Predicate<string> = always): string | null {
  return checkString(operation, text)[scanForwards(operation, text, predicate, true)] ?? null;
}

function lastMatch(operation: string, text: string, predicate: Predicate<string> = always): string | null {
  return checkString(operation, text)[scanBackwards(operation, text, predicate, true)] ?? null;
}

/** Maps each character to one case by itself. "ß" stays, since its upper case is two characters. */
function caseless(text: string): string {
  return text.replace(/[A-Z\P{ASCII}]/gu, (character) => {
    const upper = character.toUpperCase();
    return (upper.length > character.length ? character : upper).toLowerCase().slice(0, character.length);
  });
}

/**
 * Whether the text has `other` in it, or a match of it.
 * @example contains("Disk full", "disk", true) // => true
 * @example contains("code 503", /\d{3}/) // => true
 */
export function contains(text: string, other: string, ignoreCase?: boolean): boolean;
export function contains(text: string, other: string | RegExp): boolean;
export function contains(text: string, other: string | RegExp, ignoreCase?: boolean): boolean {
  checkString("contains", text);
  if (typeof other === "string") return ignoreCase ? caseless(text).includes(caseless(other)) : text.includes(other);
  return typeof other?.exec === "function" ? text.search(other) >= 0 : reject("contains", "a string", other);
}

/**
 * The first character, or the first that passes the test.
 * @throws NoSuchElementError if there is none.
 * @example first("ab1", isDigit) // => "1"
 */
export function first(text: string, predicate?: Predicate<string>): string {
  return required("first", firstMatch("first", text, predicate) ?? NONE, predicate);
}

/**
 * `first`, or `null` if there is none.
 * @example firstOrNull("") // => null
 */
export function firstOrNull(text: string, predicate?: Predicate<string>): string | null {
  return firstMatch("firstOrNull", text, predicate);
}

/**
 * The first character that passes the test, or `null`.
 * @example find("abc", isDigit) // => null
 */
export function find(text: string, predicate: Predicate<string>): string | null {
  checkFunction("find", predicate);
  return firstMatch("find", text, predicate);
}

/**
 * The last character, or the last that passes the test.
 * @throws NoSuchElementError if there is none.
 * @example last("a1b2c", isDigit) // => "2"
 */
export function last(text: string, predicate?: Predicate<string>): string {
  return required("last", lastMatch("last", text, predicate) ?? NONE, predicate);
}

/**
 * `last`, or `null` if there is none.
 * @example lastOrNull("abc") // => "c"
 */
export function lastOrNull(text: string, predicate?: Predicate<string>): string | null {
  return lastMatch("lastOrNull", text, predicate);
}

/**
 * The last character that passes the test, or `null`.
 * @example findLast("a1b", isLetter) // => "b"
 */
export function findLast(text: string, predicate: Predicate<string>): string | null {
  checkFunction("findLast", predicate);
  return lastMatch("findLast", text, predicate);
}

/**
 * The index of the first character that passes the test, or -1.
 * @example indexOfFirst("ab1", isDigit) // => 2
 */
export function indexOfFirst(text: string, predicate: Predicate<string>): number {
  const index = scanForwards("indexOfFirst", text, predicate, true);
  return index < text.length ? index : -1;
}

/**
 * The index of the last character that passes the test, or -1.
 * @example indexOfLast("abc", isDigit) // => -1
 */
export function indexOfLast(text: string, predicate: Predicate<string>): number {
  return scanBackwards("indexOfLast", text, predicate, true);
}

/**
 * Whether there is a character, or one that passes the test.
 * @example any("pass1", isDigit) // => true
 */
export function any(text: string, predicate?: Predicate<string>): boolean {
  return firstMatch("any", text, predicate) !== null;
}

/**
 * Whether there is no character, or none that passes the test.
 * @example none("a b", isWhitespace) // => false
 */
export function none(text: string, predicate?: Predicate<string>): boolean {
  return firstMatch("none", text, predicate) === null;
}

/**
 * Whether every character passes the test, which is so when there are none.
 * @example all("2024", isDigit) // => true
 */
export function all(text: string, predicate: Predicate<string>): boolean {
  return scanForwards("all", text, predicate, false) === text.length;
}

/**
 * The number of characters, or of those that pass the test.
 * @example count("a1b2", isDigit) // => 2
 */
export function count(text: string, predicate?: Predicate<string>): number {
  const { length } = checkString("count", text);
  if (predicate === undefined) return length;
  checkFunction("count", predicate);
  let total = 0;
  for (let i = 0; i < length; i++) if (predicate(text[i]!)) total++;
  return total;
}

/**
 * The character at the index, or `null`. A negative index does not count from the end.
 * @example getOrNull("abc", -1) // => null
 */
export function getOrNull(text: string, index: number): string | null {
  return hasIndex(checkString("getOrNull", text), index) ? text[index]! : null;
}

/**
 * The character at the index, or what `defaultValue` makes of the index.
 * @example getOrElse("abc", 3, () => ".") // => "."
 */
export function getOrElse<R = string>(text: string, index: number, defaultValue: (index: number) => R): string | R {
  checkFunction("getOrElse", defaultValue);
  return hasIndex(checkString("getOrElse", text), index) ? text[index]! : defaultValue(index);
}
