// Text that is put together from new pieces and pieces of the source, and knows where each came from.
import { addSegment, GenMapping, toEncodedMap } from "@jridgewell/gen-mapping";

export interface SourceMap {
  version: number;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

export interface Piece {
  text: string;
  /** The position in the source that it comes from or, if `copied`, at which it starts. */
  readonly position: number | undefined;
  readonly copied: boolean;
}

const tokenStart = /\r\n|[\n\r\u2028\u2029]|[\w$]+|\S/g;
const lineBreak = /\r\n|[\n\r\u2028\u2029]/g;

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

export class MappedText {
  protected readonly pieces: Piece[] = [];

  constructor(private readonly source: string) {}

  write(text: string, position?: number): void {
    this.add({ text, position, copied: false });
  }

  copy(start: number, end: number): void {
    this.add({ text: this.source.slice(start, end), position: start, copied: true });
  }

  toString(): string {
    return this.pieces.map(({ text }) => text).join("");
  }

  /** Copied text is mapped token by token. */
  toMap(path: string): SourceMap {
    const lineStarts = lineStartsOf(this.source);
    const map = new GenMapping();
    let line = 0;
    let lineStart = 0;
    let offset = 0;
    for (const { text, position, copied } of this.pieces) {
      for (const { 0: token, index } of text.matchAll(tokenStart)) {
        if (/^\s/.test(token)) {
          line++;
          lineStart = offset + index + token.length;
        } else if (position !== undefined) {
          const from = copied ? position + index : position;
          const fromLine = lineAt(lineStarts, from);
          addSegment(map, line, offset + index - lineStart, path, fromLine, from - lineStarts[fromLine]!);
        }
      }
      offset += text.length;
    }
    return {
      version: 3,
      sources: [path],
      sourcesContent: [this.source],
      names: [],
      mappings: toEncodedMap(map).mappings,
    };
  }

  protected add(piece: Piece): void {
    if (piece.text !== "") this.pieces.push(piece);
  }
}
