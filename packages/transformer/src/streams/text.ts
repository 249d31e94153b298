// Streams that begin or end in a string.
import type { Code } from "../ir/code.js";
import { element, lengthOf, literal, method, runtime, zero } from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";
import { deferred } from "./combine.js";
import { fromSuccessors } from "./sources.js";
import { counted, type Item, type Stream } from "./stream.js";

/** The UTF-16 units. A `for…of` would give code points. */
export function fromCharacters(code: Code, text: Expr): Stream {
  const read = (at: Expr): Item => ({ value: code.constant("character", element(text, at)) });
  return counted(code, { from: zero, to: lengthOf(text), backward: false, loose: false, read });
}

export function fromLines(code: Code, text: Expr): Stream {
  return deferred(code, () => {
    const opened: Expr = { kind: "new", pure: false, walks: true, operands: [runtime("LineReader"), text] };
    const reader = code.constant("lines", opened);
    return fromSuccessors(code, method(reader, "next"), () => method(reader, "next"));
  });
}

export function toText(characters: Stream): Expr {
  const { code } = characters;
  const text = code.variable("result", literal(""));
  characters.each(({ value }) => code.assign(text, value, "+="));
  return text;
}
