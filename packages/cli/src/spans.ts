import { relative, sep } from "node:path";
import type * as ts from "typescript";
import { pathOnDisk } from "@kfuse/project";
import type { Span } from "./explanation.js";

export function shownPath(path: string): string {
  return relative(process.cwd(), path).split(sep).join("/") || ".";
}

export function spanAt(file: ts.SourceFile, start: number, end: number): Span {
  const from = file.getLineAndCharacterOfPosition(start);
  const to = file.getLineAndCharacterOfPosition(end);
  const starts = file.getLineStarts();
  const lines = starts
    .slice(from.line, to.line + 1)
    .map((offset, i) => file.text.slice(offset, starts[from.line + i + 1]).replace(/[\r\n\u2028\u2029]+$/, ""));
  return {
    file: shownPath(pathOnDisk(file.fileName)),
    line: from.line + 1,
    column: from.character + 1,
    endLine: to.line + 1,
    endColumn: to.character + 1,
    lines,
  };
}

export function spanOf(node: ts.Node): Span {
  return spanAt(node.getSourceFile(), node.getStart(), node.getEnd());
}

export function firstLineOf(span: Span): Span {
  const [first = "", ...rest] = span.lines;
  return rest.length === 0 ? span : { ...span, endLine: span.line, endColumn: first.length + 1, lines: [first] };
}

/** The part of one source line that a span covers, as offsets into the line. Indentation is left out. */
export function coveredPart(span: Span, line: number): [from: number, to: number] | undefined {
  const text = span.lines[line - span.line];
  if (text === undefined) return undefined;
  return [
    line === span.line ? span.column - 1 : indentOf(text),
    line === span.endLine ? span.endColumn - 1 : text.length,
  ];
}

function indentOf(line: string): number {
  return line.length - line.trimStart().length;
}

/** The lines of a span's own text, moved left by the indentation of the first, each with the offset at which it starts. */
export function ownLines({ lines, column, endColumn }: Span): { text: string; offset: number }[] {
  const indent = indentOf(lines[0] ?? "");
  return lines.map((line, i) => {
    const offset = i === 0 ? column - 1 : Math.min(indent, indentOf(line));
    return { text: line.slice(offset, i === lines.length - 1 ? endColumn - 1 : undefined), offset };
  });
}
