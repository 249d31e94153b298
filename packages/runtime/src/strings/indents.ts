// Changes the indent of each line. The lines of a result end in LF, whatever they ended in before.
import { reject } from "../core/checks.js";
import { checkString } from "../core/text.js";
import { isWhitespace } from "./characters.js";
import { lines } from "./lines.js";
import { dropWhile } from "./slicing.js";
import { isBlank } from "./whole.js";

function withoutBlankEnds(operation: string, text: string): string[] {
  return lines(checkString(operation, text)).filter((line, i, all) => (i > 0 && i < all.length - 1) || !isBlank(line));
}

/**
 * Removes the indent that all lines have, blank ones aside, and the first and the last line if they are blank.
 * @example trimIndent("\n  a\n    b\n") // => "a\n  b"
 */
export function trimIndent(text: string): string {
  const kept = withoutBlankEnds("trimIndent", text);
  let indent = Infinity;
  for (const line of kept) {
    const rest = dropWhile(line, isWhitespace);
    if (rest) indent = Math.min(indent, line.length - rest.length);
  }
  return kept.map((line) => (indent < Infinity ? line.slice(indent) : line)).join("\n");
}

/**
 * Removes from each line the white space and the margin that it starts with, and the first and the last line if they are blank. A line without the margin stays as it is.
 * @throws IllegalArgumentError if the margin is blank.
 * @example trimMargin("\n  |a\n  | b\n") // => "a\n b"
 */
export function trimMargin(text: string, margin: string = "|"): string {
  if (isBlank(checkString("trimMargin", margin))) reject("trimMargin", "a margin that is not blank", margin);
  const trimmed = withoutBlankEnds("trimMargin", text).map((line) => {
    const rest = dropWhile(line, isWhitespace);
    return rest.startsWith(margin) ? rest.slice(margin.length) : line;
  });
  return trimmed.join("\n");
}

/**
 * Puts the indent, by default four spaces, before each line. A blank line is replaced by the indent if it is shorter, and otherwise stays.
 * @example prependIndent("a\nb", "> ") // => "> a\n> b"
 */
export function prependIndent(text: string, indent: string = "    "): string {
  const { length } = checkString("prependIndent", indent);
  return lines(checkString("prependIndent", text))
    .map((line) => (isBlank(line) ? (line.length < length ? indent : line) : indent + line))
    .join("\n");
}
