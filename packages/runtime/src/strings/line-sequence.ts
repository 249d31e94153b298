// This has a file of its own so that a program that only calls `lines` does not bundle Sequence.
import { nothingToClose } from "../core/cursor.js";
import { checkString, LineReader } from "../core/text.js";
import { NONE } from "../core/walk.js";
import { Sequence } from "../sequence.js";

/**
 * The lines of a text, which end at LF, CRLF or CR. A text that ends with a line break has an empty last line.
 * @example lineSequence("a\r\nb\n").toList() // => ["a", "b", ""]
 */
export function lineSequence(text: string): Sequence<string> {
  checkString("lineSequence", text);
  return Sequence.over(() => {
    const reader = new LineReader(text);
    return { next: () => reader.next() ?? NONE, close: nothingToClose };
  });
}
