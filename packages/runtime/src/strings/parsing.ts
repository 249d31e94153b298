// Reads a whole string as a number or a boolean, by the rules of Kotlin on the JVM.
import { describe, reject } from "../core/checks.js";
import { checkString, digitValue, radixOf } from "../core/text.js";
import { NumberFormatError } from "../errors.js";

const INT_MAX = 2 ** 31 - 1;

function malformed(operation: string, expected: string, text: string): never {
  throw new NumberFormatError(`${operation}: expected ${expected}, got ${describe(text)}`);
}

function integerIn(operation: string, text: string, radix: number, lowest: number, highest: number): number | null {
  const start = checkString(operation, text)[0] === "-" || text[0] === "+" ? 1 : 0;
  let value = 0;
  for (let i = start; i < text.length; i++) {
    const digit = digitValue(text.charCodeAt(i));
    if (digit >= radix) return null;
    value = value * radix + digit;
  }
  // A subtraction gives 0 for "-0", where a negation would give -0.
  if (text[0] === "-") value = 0 - value;
  return text.length > start && value >= lowest && value <= highest ? value : null;
}

const intIn = (operation: string, text: string, radix: number): number | null =>
  integerIn(operation, text, radix, -INT_MAX - 1, INT_MAX);
const longIn = (operation: string, text: string, radix: number): number | null =>
  integerIn(operation, text, radix, Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);

/** `mantissa * 2 ** exponent`, which goes by way of an exact decimal so that it is rounded only once. */
function scaled(mantissa: string, exponent: number): number {
  const whole = BigInt(`0x${mantissa}`);
  // Beyond these the result is 0 or Infinity anyway.
  const power = BigInt(Math.min(Math.max(exponent, -1100 - 4 * mantissa.length), 1100));
  return Number(power < 0 ? `${whole * 5n ** -power}e${power}` : whole << power);
}

const decimal = /^[\0- ]*([+-]?)(?:(NaN|Infinity)|((?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?)[fFdD]?)[\0- ]*$/;
const hexadecimal = /^[\0- ]*([+-]?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?p([+-]?\d+)[fd]?[\0- ]*$/i;

function doubleIn(operation: string, text: string): number | null {
  const plain = decimal.exec(checkString(operation, text));
  if (plain) return Number(plain[1]! + (plain[2] ?? plain[3]));
  const [, sign, whole, fraction = "", exponent] = hexadecimal.exec(text) ?? [];
  if (!exponent) return null;
  return (sign === "-" ? -1 : 1) * scaled(whole + fraction, Number(exponent) - 4 * fraction.length);
}

/**
 * The 32-bit integer that the text spells: an optional sign and then digits, with no white space.
 * @throws NumberFormatError if it spells none.
 * @example toInt("-42") // => -42
 * @example toInt("ff", 16) // => 255
 * @example "1 2 3".split(" ").map(toInt) // => [1, 2, 3]
 * @example toInt("3000000000") // throws NumberFormatError
 */
export function toInt(text: string, radix?: number): number;
export function toInt(text: string, radix?: number, array?: unknown): number {
  return intIn("toInt", text, radixOf("toInt", radix, array)) ?? malformed("toInt", "a 32-bit integer", text);
}

/**
 * `toInt`, or `null` if the text spells no such integer.
 * @example toIntOrNull("12px") // => null
 */
export function toIntOrNull(text: string, radix?: number): number | null;
export function toIntOrNull(text: string, radix?: number, array?: unknown): number | null {
  return intIn("toIntOrNull", text, radixOf("toIntOrNull", radix, array));
}

/**
 * `toInt` for the integers that a number holds exactly, which end at 2⁵³ − 1. For larger ones, use `BigInt(text)`.
 * @throws NumberFormatError if the text spells none.
 * @example toLong("3000000000") // => 3000000000
 */
export function toLong(text: string, radix?: number): number;
export function toLong(text: string, radix?: number, array?: unknown): number {
  return (
    longIn("toLong", text, radixOf("toLong", radix, array)) ??
    malformed("toLong", "an integer below 2 ** 53 in size", text)
  );
}

/**
 * `toLong`, or `null` if the text spells no such integer.
 * @example toLongOrNull("9007199254740993") // => null
 */
export function toLongOrNull(text: string, radix?: number): number | null;
export function toLongOrNull(text: string, radix?: number, array?: unknown): number | null {
  return longIn("toLongOrNull", text, radixOf("toLongOrNull", radix, array));
}

/**
 * The number that the text spells: a floating-point literal of Java's, `NaN` or `Infinity`. Spaces and control characters around it are ignored.
 * @throws NumberFormatError if it spells none.
 * @example toDouble(" 1.5e3 ") // => 1500
 * @example toDouble("") // throws NumberFormatError
 */
export function toDouble(text: string): number {
  return doubleIn("toDouble", text) ?? malformed("toDouble", "a number", text);
}

/**
 * `toDouble`, or `null` if the text spells no number.
 * @example toDoubleOrNull("0x10") // => null
 */
export function toDoubleOrNull(text: string): number | null {
  return doubleIn("toDoubleOrNull", text);
}

/**
 * Whether the text is "true", in any case.
 * @example toBoolean("TRUE") // => true
 */
export function toBoolean(text: string): boolean {
  return /^true$/i.test(checkString("toBoolean", text));
}

/**
 * The boolean for exactly "true" or "false".
 * @throws IllegalArgumentError for any other text.
 * @example toBooleanStrict("false") // => false
 */
export function toBooleanStrict(text: string): boolean {
  return (
    toBooleanStrictOrNull(checkString("toBooleanStrict", text)) ?? reject("toBooleanStrict", '"true" or "false"', text)
  );
}

/**
 * `toBooleanStrict`, or `null` for any other text.
 * @example toBooleanStrictOrNull("True") // => null
 */
export function toBooleanStrictOrNull(text: string): boolean | null {
  return checkString("toBooleanStrictOrNull", text) === "true" || (text === "false" ? false : null);
}
