import type { Span } from "../explanation.js";
import { coveredPart, ownLines } from "../spans.js";
import { html, type Content } from "./markup.js";

const keywords =
  "as async await break case catch const continue default do else false finally for function if in instanceof let new null of return switch this throw true try typeof undefined var void while yield";
// A wrong guess costs only a colour, so a pattern will do in place of a parser.
const token = new RegExp(
  [
    /(?<comment>\/\/.*|\/\*.*?\*\/)/.source,
    /(?<string>"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\.|[^`\\\n])*`)/.source,
    /(?<number>\b\d[\w.]*)/.source,
    `(?<keyword>(?<![\\w$.])(?:${keywords.replaceAll(" ", "|")})(?![\\w$]))`,
  ].join("|"),
  "g",
);

export function highlighted(code: string): Content {
  const parts: Content[] = [];
  let end = 0;
  for (const { 0: text, index, groups = {} } of code.matchAll(token)) {
    const kind = Object.keys(groups).find((name) => groups[name] !== undefined);
    parts.push(code.slice(end, index), html`<span class="${kind}">${text}</span>`);
    end = index + text.length;
  }
  return [parts, code.slice(end)];
}

/** The text of `span`, with the parts that `marks` cover picked out. */
export function markedSource(span: Span, marks: readonly Span[]): Content {
  const inFile = marks.filter(({ file }) => file === span.file);
  return ownLines(span).map(({ text, offset }, i) => {
    const ranges = inFile.map((mark) => coveredPart(mark, span.line + i)).filter((range) => range !== undefined);
    const parts: Content[] = [i > 0 && "\n"];
    let end = 0;
    for (const [from, to] of ranges.sort((a, b) => a[0] - b[0])) {
      const start = Math.max(from - offset, end);
      const marked = text.slice(start, Math.max(to - offset, 0));
      if (marked === "") continue;
      parts.push(highlighted(text.slice(end, start)), html`<mark>${highlighted(marked)}</mark>`);
      end = start + marked.length;
    }
    return [parts, highlighted(text.slice(end))];
  });
}
