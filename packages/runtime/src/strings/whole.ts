// Operations on a string as a whole.
import { checkFunction } from "../core/checks.js";
import type { Selector } from "../core/shapes.js";
import { checkString, scanForwards } from "../core/text.js";
import { isWhitespace } from "./characters.js";

const isAllSpace = (operation: string, text: string): boolean =>
  scanForwards(operation, text, isWhitespace, false) === text.length;

/**
 * Whether the text has no characters.
 * @example isEmpty("") // => true
 */
export function isEmpty(text: string): boolean {
  return checkString("isEmpty", text) === "";
}

/**
 * Whether the text has a character.
 * @example isNotEmpty(" ") // => true
 */
export function isNotEmpty(text: string): boolean {
  return checkString("isNotEmpty", text) !== "";
}

/**
 * Whether the text has nothing but white space.
 * @example isBlank(" \t") // => true
 */
export function isBlank(text: string): boolean {
  return isAllSpace("isBlank", text);
}

/**
 * Whether the text has anything but white space.
 * @example isNotBlank("") // => false
 */
export function isNotBlank(text: string): boolean {
  return !isAllSpace("isNotBlank", text);
}

/**
 * Whether the text is `null`, `undefined` or blank. It is no method, since a missing value has none.
 * @example isNullOrBlank(undefined) // => true
 */
export function isNullOrBlank(text: string | null | undefined): boolean {
  return text == null || isAllSpace("isNullOrBlank", text);
}

/**
 * The text, or what `defaultValue` gives if it is empty.
 * @example ifEmpty("", () => null) // => null
 */
export function ifEmpty<R>(text: string, defaultValue: () => R): string | R {
  checkFunction("ifEmpty", defaultValue);
  return checkString("ifEmpty", text) || defaultValue();
}

/**
 * The text, or what `defaultValue` gives if it is blank.
 * @example ifBlank("  ", () => "none") // => "none"
 */
export function ifBlank<R>(text: string, defaultValue: () => R): string | R {
  checkFunction("ifBlank", defaultValue);
  return isAllSpace("ifBlank", text) ? defaultValue() : text;
}

/**
 * The text in upper case, whatever the locale. It is Kotlin's name for `toUpperCase`.
 * @example uppercase("straße") // => "STRASSE"
 */
export function uppercase(text: string): string {
  return checkString("uppercase", text).toUpperCase();
}

/**
 * The text in lower case, whatever the locale. It is Kotlin's name for `toLowerCase`.
 * @example lowercase("WARN") // => "warn"
 */
export function lowercase(text: string): string {
  return checkString("lowercase", text).toLowerCase();
}

/**
 * The text with its first character transformed, if it has one.
 * @example replaceFirstChar("élan", uppercase) // => "Élan"
 */
export function replaceFirstChar(text: string, transform: Selector<string, string>): string {
  checkFunction("replaceFirstChar", transform);
  return checkString("replaceFirstChar", text) && transform(text[0]!) + text.slice(1);
}

/**
 * The text from last to first. Each surrogate pair stays in its order.
 * @example reversed("a😀b") // => "b😀a"
 */
export function reversed(text: string): string {
  return [...checkString("reversed", text)].reverse().join("");
}
