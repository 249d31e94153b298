import { addSegment, GenMapping, toEncodedMap } from "@jridgewell/gen-mapping";
import type { Output } from "./result.js";

const lineBreak = /\r\n|[\n\r\u2028\u2029]/g;
const token = /[\w$]+|\S/g;

export function lineStartsOf(text: string): number[] {
  return [0, ...Array.from(text.matchAll(lineBreak), ({ 0: found, index }) => index + found.length)];
}

/** The line, counted from 0, that holds a position. */
export function lineAt(lineStarts: readonly number[], position: number): number {
  let [low, high] = [0, lineStarts.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (lineStarts[middle]! <= position) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** A text that is put together from a source and from new pieces, with the map back to the source. */
export class MappedText {
  private text = "";
  private readonly marks: [position: number, origin: number][] = [];

  constructor(private readonly source: string) {}

  copy(start: number, end: number): void {
    const copied = this.source.slice(start, end);
    for (const { index } of copied.matchAll(token)) this.marks.push([this.text.length + index, start + index]);
    this.text += copied;
  }

  write(text: string, origin?: number): void {
    if (origin !== undefined && text !== "") this.marks.push([this.text.length, origin]);
    this.text += text;
  }

  toOutput(path: string): Output {
    const { source, text } = this;
    const [lines, sourceLines] = [lineStartsOf(text), lineStartsOf(source)];
    const map = new GenMapping();
    for (const [position, origin] of this.marks) {
      const [line, sourceLine] = [lineAt(lines, position), lineAt(sourceLines, origin)];
      addSegment(map, line, position - lines[line]!, path, sourceLine, origin - sourceLines[sourceLine]!);
    }
    const { mappings } = toEncodedMap(map);
    return { code: text, map: { version: 3, sources: [path], sourcesContent: [source], names: [], mappings } };
  }
}
