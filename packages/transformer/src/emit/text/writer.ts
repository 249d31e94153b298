// Text that is put together from new pieces and pieces of the source, and knows where each came from.
import { addSegment, GenMapping, toEncodedMap } from "@jridgewell/gen-mapping";

export interface SourceMap {
  version: number;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

interface Piece {
  text: string;
  /** The position in the source that it comes from or, if `copied`, at which it starts. */
  readonly position: number | undefined;
  readonly copied: boolean;
}

/** The end of one token and the start of the next that would run together. */
const glued = /^([\w$\u0080-\uffff]{2}|\+\+|--|\/[/*]|<[<!])$/;
const tokenStart = /\r\n|[\n\r\u2028\u2029]|[\w$]+|\S/g;
const lineBreak = /\r\n|[\n\r\u2028\u2029]/g;

export class Writer {
  private readonly pieces: Piece[] = [];

  constructor(private readonly source: string) {}

  write(text: string, position?: number): void {
    this.add({ text, position, copied: false });
  }

  copy(start: number, end: number): void {
    this.add({ text: this.source.slice(start, end), position: start, copied: true });
  }

  /** Runs `write`, and puts `prefix` before what it has written if that passes the test. */
  prefixIf(prefix: string, test: (start: string) => boolean, write: () => void): void {
    const slot: Piece = { text: "", position: undefined, copied: false };
    const next = this.pieces.push(slot);
    write();
    if (test(this.pieces[next]?.text ?? "")) slot.text = prefix;
  }

  lastCharacter(): string {
    return this.pieces.findLast(({ text }) => text !== "")?.text.at(-1) ?? "";
  }

  toString(): string {
    return this.pieces.map(({ text }) => text).join("");
  }

  /** Copied text is mapped token by token. */
  toMap(path: string): SourceMap {
    const lineStarts = [0, ...[...this.source.matchAll(lineBreak)].map(({ 0: found, index }) => index + found.length)];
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

  private add(piece: Piece): void {
    if (piece.text === "") return;
    if (glued.test(this.lastCharacter() + piece.text[0]!))
      this.pieces.push({ text: " ", position: undefined, copied: false });
    this.pieces.push(piece);
  }
}

function lineAt(lineStarts: readonly number[], position: number): number {
  let low = 0;
  let high = lineStarts.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (lineStarts[middle]! <= position) low = middle;
    else high = middle - 1;
  }
  return low;
}
