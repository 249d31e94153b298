import { checkString } from "../core/text.js";

/**
 * The lines of a text, which end at LF, CRLF or CR. A text that ends with a line break has an empty last line.
 * @example lines("a\r\nb\n") // => ["a", "b", ""]
 */
export function lines(text: string): string[] {
  return checkString("lines", text).split(text.includes("\r") ? /\r\n?|\n/ : "\n");
}
