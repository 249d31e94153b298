// Tests and conversions of one character. ASCII is decided by its code, since a regular expression takes much longer.
// A surrogate pair counts as one character here, because `for…of` gives it as one.
import { reject } from "../core/checks.js";
import { checkString, digitValue, radixOf } from "../core/text.js";

/** The code of a string that is one ASCII character, or else -1. */
function asciiCode(operation: string, character: string): number {
  const code = checkString(operation, character).length === 1 ? character.charCodeAt(0) : 128;
  return code < 128 ? code : -1;
}

/**
 * Whether it is one decimal digit, of any script.
 * @example isDigit("7") // => true
 * @example isDigit("42") // => false
 */
export function isDigit(character: string): boolean {
  const code = asciiCode("isDigit", character);
  return code < 0 ? /^\p{Nd}$/u.test(character) : code >= 48 && code <= 57;
}

/**
 * Whether it is one letter, of any script.
 * @example isLetter("é") // => true
 */
export function isLetter(character: string): boolean {
  const code = asciiCode("isLetter", character);
  return code < 0 ? /^\p{L}$/u.test(character) : (code | 32) >= 97 && (code | 32) <= 122;
}

/**
 * Whether it is one letter or digit.
 * @example isLetterOrDigit("_") // => false
 */
export function isLetterOrDigit(character: string): boolean {
  return isLetter(checkString("isLetterOrDigit", character)) || isDigit(character);
}

/**
 * Whether it is one upper-case character.
 * @example isUpperCase("É") // => true
 */
export function isUpperCase(character: string): boolean {
  const code = asciiCode("isUpperCase", character);
  return code < 0 ? /^\p{Uppercase}$/u.test(character) : code >= 65 && code <= 90;
}

/**
 * Whether it is one lower-case character.
 * @example isLowerCase("1") // => false
 */
export function isLowerCase(character: string): boolean {
  const code = asciiCode("isLowerCase", character);
  return code < 0 ? /^\p{Lowercase}$/u.test(character) : code >= 97 && code <= 122;
}

/**
 * Whether it is one character of white space. Unlike `trim`, this counts U+001C to U+001F, and not the byte order mark.
 * @example isWhitespace("\t") // => true
 */
export function isWhitespace(character: string): boolean {
  const code = asciiCode("isWhitespace", character);
  return code < 0 ? /^\p{Z}$/u.test(character) : code <= 32 && (code >= 28 || (code >= 9 && code <= 13));
}

function digitIn(operation: string, character: string, radix: number): number | null {
  const code = asciiCode(operation, character);
  if (code < 0 && !/^.$/u.test(character)) return null;
  const value = digitValue(code < 0 ? character.codePointAt(0)! : code);
  return value < radix ? value : null;
}

/**
 * The value of one digit. In a radix above 10, the Latin letters are digits too.
 * @throws IllegalArgumentError if it is no digit.
 * @example digitToInt("7") // => 7
 * @example digitToInt("F", 16) // => 15
 */
export function digitToInt(character: string, radix?: number): number;
export function digitToInt(character: string, radix?: number, array?: unknown): number {
  return (
    digitIn("digitToInt", character, radixOf("digitToInt", radix, array)) ?? reject("digitToInt", "a digit", character)
  );
}

/**
 * `digitToInt`, or `null` if it is no digit.
 * @example digitToIntOrNull("x") // => null
 */
export function digitToIntOrNull(character: string, radix?: number): number | null;
export function digitToIntOrNull(character: string, radix?: number, array?: unknown): number | null {
  return digitIn("digitToIntOrNull", character, radixOf("digitToIntOrNull", radix, array));
}
