// Cuts a string at a delimiter, a prefix or a suffix.
import { checkString } from "../core/text.js";

function firstPosition(operation: string, text: string, delimiter: string): number {
  return checkString(operation, text).indexOf(checkString(operation, delimiter));
}

/** Kotlin searches from the last character, so that is where it finds an empty delimiter. */
function lastPosition(operation: string, text: string, delimiter: string): number {
  return Math.min(checkString(operation, text).lastIndexOf(checkString(operation, delimiter)), text.length - 1);
}

/**
 * The text before the first delimiter. If there is none, it gives `ifMissing`, which by default is the whole text.
 * @example substringBefore("key=a=b", "=") // => "key"
 * @example substringBefore("key", "=", "none") // => "none"
 */
export function substringBefore(text: string, delimiter: string, ifMissing: string = text): string {
  const index = firstPosition("substringBefore", text, delimiter);
  return index < 0 ? ifMissing : text.slice(0, index);
}

/**
 * The text after the first delimiter. If there is none, it gives `ifMissing`, which by default is the whole text.
 * @example substringAfter("key=a=b", "=") // => "a=b"
 */
export function substringAfter(text: string, delimiter: string, ifMissing: string = text): string {
  const index = firstPosition("substringAfter", text, delimiter);
  return index < 0 ? ifMissing : text.slice(index + delimiter.length);
}

/**
 * `substringBefore` with the last delimiter.
 * @example substringBeforeLast("app.tar.gz", ".") // => "app.tar"
 */
export function substringBeforeLast(text: string, delimiter: string, ifMissing: string = text): string {
  const index = lastPosition("substringBeforeLast", text, delimiter);
  return index < 0 ? ifMissing : text.slice(0, index);
}

/**
 * `substringAfter` with the last delimiter.
 * @example substringAfterLast("app.tar.gz", ".") // => "gz"
 */
export function substringAfterLast(text: string, delimiter: string, ifMissing: string = text): string {
  const index = lastPosition("substringAfterLast", text, delimiter);
  return index < 0 ? ifMissing : text.slice(index + delimiter.length);
}

function unwrap(operation: string, text: string, prefix: string, suffix: string): string {
  const start = checkString(operation, prefix).length;
  const end = checkString(operation, text).length - checkString(operation, suffix).length;
  return start <= end && text.startsWith(prefix) && text.endsWith(suffix) ? text.slice(start, end) : text;
}

/**
 * The text without the prefix, if it has it.
 * @example removePrefix("--help", "--") // => "help"
 */
export function removePrefix(text: string, prefix: string): string {
  return unwrap("removePrefix", text, prefix, "");
}

/**
 * The text without the suffix, if it has it.
 * @example removeSuffix("120ms", "ms") // => "120"
 */
export function removeSuffix(text: string, suffix: string): string {
  return unwrap("removeSuffix", text, "", suffix);
}

/**
 * The text without the prefix and the suffix, if it has both and they do not overlap. By default the suffix is the prefix.
 * @example removeSurrounding("[note]", "[", "]") // => "note"
 * @example removeSurrounding("'open", "'") // => "'open"
 */
export function removeSurrounding(text: string, prefix: string, suffix: string = prefix): string {
  return unwrap("removeSurrounding", text, prefix, suffix);
}

const startsPair = (text: string, index: number): boolean => (text.codePointAt(index) ?? 0) > 0xffff;

/**
 * The longest start that the two have in common. It never splits a surrogate pair.
 * @example commonPrefixWith("src/app", "src/api") // => "src/ap"
 */
export function commonPrefixWith(text: string, other: string): string {
  const most = Math.min(checkString("commonPrefixWith", text).length, checkString("commonPrefixWith", other).length);
  let size = 0;
  while (size < most && text[size] === other[size]) size++;
  return text.slice(0, startsPair(text, size - 1) || startsPair(other, size - 1) ? size - 1 : size);
}

/**
 * The longest end that the two have in common. It never splits a surrogate pair.
 * @example commonSuffixWith("testing", "running") // => "ing"
 */
export function commonSuffixWith(text: string, other: string): string {
  let here = checkString("commonSuffixWith", text).length - 1;
  let there = checkString("commonSuffixWith", other).length - 1;
  for (; here >= 0 && text[here] === other[there]; here--) there--;
  return text.slice(here + (startsPair(text, here) || startsPair(other, there) ? 2 : 1));
}
