// Operations that give parts of a string as strings, where those of a list give arrays.
import { checkCount, checkFunction, checkSize } from "../core/checks.js";
import type { IndexedSelector, Predicate, Selector, WindowOptions } from "../core/shapes.js";
import { checkString, scanBackwards, scanForwards } from "../core/text.js";
import { identity, pair } from "../core/walk.js";
import { windowSettings } from "../core/windows.js";

/**
 * The first `count` characters, or all if there are fewer.
 * @example take("kotlin", 3) // => "kot"
 */
export function take(text: string, count: number): string {
  return checkString("take", text).slice(0, checkCount("take", count));
}

/**
 * All but the first `count` characters.
 * @example drop("kotlin", 3) // => "lin"
 */
export function drop(text: string, count: number): string {
  return checkString("drop", text).slice(checkCount("drop", count));
}

/**
 * The last `count` characters, or all if there are fewer.
 * @example takeLast("kotlin", 2) // => "in"
 */
export function takeLast(text: string, count: number): string {
  return checkString("takeLast", text).substring(text.length - checkCount("takeLast", count));
}

/**
 * All but the last `count` characters.
 * @example dropLast("kotlin", 2) // => "kotl"
 */
export function dropLast(text: string, count: number): string {
  return checkString("dropLast", text).substring(0, text.length - checkCount("dropLast", count));
}

/**
 * The characters before the first one that fails the test.
 * @example takeWhile("120ms", isDigit) // => "120"
 */
export function takeWhile(text: string, predicate: Predicate<string>): string {
  const end = scanForwards("takeWhile", text, predicate, false);
  return text.slice(0, end);
}

/**
 * The characters from the first one that fails the test.
 * @example dropWhile("120ms", isDigit) // => "ms"
 */
export function dropWhile(text: string, predicate: Predicate<string>): string {
  const start = scanForwards("dropWhile", text, predicate, false);
  return text.slice(start);
}

/**
 * The characters after the last one that fails the test.
 * @example takeLastWhile("file12", isDigit) // => "12"
 */
export function takeLastWhile(text: string, predicate: Predicate<string>): string {
  const start = scanBackwards("takeLastWhile", text, predicate, false) + 1;
  return text.slice(start);
}

/**
 * The characters up to the last one that fails the test.
 * @example dropLastWhile("file12", isDigit) // => "file"
 */
export function dropLastWhile(text: string, predicate: Predicate<string>): string {
  const end = scanBackwards("dropLastWhile", text, predicate, false) + 1;
  return text.slice(0, end);
}

/** The characters that pass `keeps`. `callback` is only checked. */
function keep(operation: string, text: string, callback: unknown, keeps: IndexedSelector<string, unknown>): string {
  const { length } = checkString(operation, text);
  checkFunction(operation, callback);
  let kept = "";
  for (let i = 0; i < length; i++) if (keeps(i, text[i]!)) kept += text[i];
  return kept;
}

/**
 * The characters that pass the test.
 * @example filter("a1b2", isDigit) // => "12"
 */
export function filter(text: string, predicate: Predicate<string>): string {
  return keep("filter", text, predicate, (_index, character) => predicate(character));
}

/**
 * The characters that fail the test.
 * @example filterNot("a b", isWhitespace) // => "ab"
 */
export function filterNot(text: string, predicate: Predicate<string>): string {
  return keep("filterNot", text, predicate, (_index, character) => !predicate(character));
}

/**
 * `filter` with the index.
 * @example filterIndexed("abcd", (index) => index % 2 === 0) // => "ac"
 */
export function filterIndexed(text: string, predicate: IndexedSelector<string, unknown>): string {
  return keep("filterIndexed", text, predicate, predicate);
}

/**
 * The characters that pass the test, and those that fail it.
 * @example partition("a1b2", isDigit) // => ["12", "ab"]
 */
export function partition(text: string, predicate: Predicate<string>): [string, string] {
  let rest = "";
  const matches = keep("partition", text, predicate, (_index, character) => {
    const passes = predicate(character);
    if (!passes) rest += character;
    return passes;
  });
  return [matches, rest];
}

function windows(
  operation: string,
  text: string,
  size: number,
  step: number,
  partialWindows: unknown,
  transform: Selector<string, unknown> = identity,
): unknown[] {
  const end = checkString(operation, text).length - (partialWindows ? 1 : size);
  checkSize(operation, size);
  checkSize(operation, step);
  checkFunction(operation, transform);
  const result: unknown[] = [];
  for (let start = 0; start <= end; start += step) result.push(transform(text.slice(start, start + size)));
  return result;
}

/**
 * Cuts the text into strings of `size`, and transforms each if asked. The last can be shorter.
 * @example chunked("abcde", 2) // => ["ab", "cd", "e"]
 * @example chunked("ff80", 2, (byte) => toInt(byte, 16)) // => [255, 128]
 */
export function chunked(text: string, size: number): string[];
export function chunked<R>(text: string, size: number, transform: Selector<string, R>): R[];
export function chunked(text: string, size: number, transform?: Selector<string, unknown>): unknown[] {
  return windows("chunked", text, size, size, true, transform);
}

/**
 * Slides a window of `size` over the text, `step` at a time, and transforms each if asked.
 * @example windowed("abcd", 3) // => ["abc", "bcd"]
 * @example windowed("abcd", 3, 2, true) // => ["abc", "cd"]
 */
export function windowed(text: string, size: number, step?: number, partialWindows?: boolean): string[];
export function windowed<R>(text: string, size: number, transform: Selector<string, R>): R[];
export function windowed(text: string, size: number, options: WindowOptions): string[];
export function windowed<R>(
  text: string,
  size: number,
  step: number | WindowOptions,
  transform: Selector<string, R>,
): R[];
export function windowed<R>(
  text: string,
  size: number,
  step: number,
  partialWindows: boolean,
  transform: Selector<string, R>,
): R[];
export function windowed(text: string, size: number, ...rest: unknown[]): unknown[] {
  return windows("windowed", text, size, ...windowSettings<Selector<string, unknown>>(rest));
}

/**
 * Pairs the characters of two texts, as far as the shorter goes, or transforms the two.
 * @example zip("abc", "xy") // => [["a", "x"], ["b", "y"]]
 */
export function zip(text: string, other: string): [string, string][];
export function zip<R>(text: string, other: string, transform: (a: string, b: string) => R): R[];
export function zip(text: string, other: string, transform: (a: string, b: string) => unknown = pair): unknown[] {
  const length = Math.min(checkString("zip", text).length, checkString("zip", other).length);
  checkFunction("zip", transform);
  const result: unknown[] = [];
  for (let i = 0; i < length; i++) result.push(transform(text[i]!, other[i]!));
  return result;
}
