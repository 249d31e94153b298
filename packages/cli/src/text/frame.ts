import type { Span } from "../explanation.js";
import { coveredPart } from "../spans.js";
import { printable, widthOf, type Terminal } from "./terminal.js";

const maxLines = 6;
/** The characters kept before, inside and after the span on one line, which in generated code can be very long. */
const maxCharacters = 100;

/** The lines of a span, numbered, with the start of the span underlined. */
export function codeFrame(span: Span, { paint }: Terminal): string[] {
  const shown = span.lines.slice(0, maxLines);
  const gutterWidth = String(span.line + shown.length - 1).length;
  const gutter = (label: string): string => paint("dim", `${label.padStart(gutterWidth)} |`);
  const rows = shown.flatMap((line, i) => {
    const [from, to] = coveredPart(span, span.line + i) ?? [0, 0];
    const before = printable(
      from > maxCharacters ? `…${line.slice(from - maxCharacters / 4, from)}` : line.slice(0, from),
    );
    const inside = printable(clipped(line.slice(from, to)));
    const code = `${gutter(String(span.line + i))} ${before}${inside}${printable(clipped(line.slice(to)))}`.trimEnd();
    return i > 0 || inside === ""
      ? [code]
      : [code, `${gutter("")} ${" ".repeat(widthOf(before))}${paint("yellow", "^".repeat(widthOf(inside)))}`];
  });
  return span.lines.length > maxLines ? [...rows, `${gutter("")} …`] : rows;
}

function clipped(text: string): string {
  return text.length > maxCharacters ? `${text.slice(0, maxCharacters)}…` : text;
}
