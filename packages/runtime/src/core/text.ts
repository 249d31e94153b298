// What the operations on strings share.
import { checkFunction, reject } from "./checks.js";
import type { Predicate } from "./shapes.js";

export function checkString(operation: string, text: string): string {
  return typeof text === "string" ? text : reject(operation, "a string", text);
}

/** Calls an operation of collections on the UTF-16 units of a text. Given the text itself, it would walk code points. */
export function overCharacters(
  operation: string,
  ofList: (list: string[], ...args: never[]) => unknown,
  text: string,
  args: unknown[],
): unknown {
  return ofList(checkString(operation, text).split(""), ...(args as never[]));
}

/** The index of the first character for which the predicate's truthiness is `wanted`, or the length. */
export function scanForwards(operation: string, text: string, predicate: Predicate<string>, wanted: boolean): number {
  const { length } = checkString(operation, text);
  checkFunction(operation, predicate);
  let i = 0;
  while (i < length && !predicate(text[i]!) === wanted) i++;
  return i;
}

/** The index of the last such character, or -1. */
export function scanBackwards(operation: string, text: string, predicate: Predicate<string>, wanted: boolean): number {
  let i = checkString(operation, text).length - 1;
  checkFunction(operation, predicate);
  while (i >= 0 && !predicate(text[i]!) === wanted) i--;
  return i;
}

const digit = /^\p{Nd}$/u;

/** The value of a digit of any script, or from 10 to 35 for a Latin letter. Any other character is above every radix. */
export function digitValue(code: number): number {
  if (code >= 48 && code <= 57) return code - 48;
  // The fullwidth letters count as the Latin ones.
  const letter = (code > 0xff20 && code < 0xff5b ? code - 0xfee0 : code) | 32;
  if (letter >= 97 && letter <= 122) return letter - 87;
  // Unicode has each script's digits in a row, from 0 to 9.
  let before = 0;
  while (code > 127 && digit.test(String.fromCodePoint(code - before))) before++;
  return before > 0 ? (before - 1) % 10 : 36;
}

/** In `words.map(toInt)` the second argument is an index, which the array that follows it gives away. */
export function radixOf(operation: string, radix: number | undefined, array: unknown): number {
  if (radix === undefined || array !== undefined) return 10;
  if (Number.isInteger(radix) && radix >= 2 && radix <= 36) return radix;
  // `Array.from` and an iterator's `map` pass the index alone, and always start with 0.
  return reject(operation, radix === 0 ? "a radix, not an index" : "a radix from 2 to 36", radix);
}

/** Gives the lines of a text one by one, and then null. Fused loops use it too. */
export class LineReader {
  private readonly length: number;
  private start = 0;
  // The next LF and CR. Each is searched for again only once it is passed, so that all the searches take linear time.
  private feed = -1;
  private carriageReturn = -1;

  /** Fused code counts on this to fail if the text is missing. */
  constructor(private readonly text: string) {
    this.length = text.length;
  }

  next(): string | null {
    const { text, start, length } = this;
    if (start > length) return null;
    if (this.feed < start) this.feed = this.find("\n");
    if (this.carriageReturn < start) this.carriageReturn = this.find("\r");
    const { feed, carriageReturn } = this;
    const end = Math.min(feed, carriageReturn);
    this.start = (feed === carriageReturn + 1 && feed < length ? feed : end) + 1;
    return text.slice(start, end);
  }

  private find(character: string): number {
    const index = this.text.indexOf(character, this.start);
    return index < 0 ? this.length : index;
  }
}
