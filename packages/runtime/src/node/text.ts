import { ByteWindow } from "./bytes.js";
import { encodingNamed, markOf, mayBecomeMark, utf8, type Encoding } from "./encoding.js";
import { LineTooLongError, MalformedInputError } from "./errors.js";

export interface Settings {
  /** The file, as errors name it. */
  readonly path: string;
  readonly encoding: Encoding | undefined;
  readonly maxLineBytes: number;
}

/** How far into an unmarked file a NUL byte is taken as a sign that it is not UTF-8. */
const sniffedBytes = 1024;

/**
 * Decodes a file in pieces that end at a line break. So no character is ever split, and invalid bytes can be traced
 * to their line.
 */
export class TextPieces {
  private readonly window: ByteWindow;
  private encoding: Encoding | undefined;
  private isMarked = false;
  /** Set once invalid bytes lie ahead, so that the lines before them are still delivered. */
  private goesLineByLine = false;

  constructor(
    descriptor: number,
    private readonly settings: Settings,
  ) {
    this.window = new ByteWindow(descriptor);
  }

  /** The next piece, which starts line number `line`, or "" at the end of the file. */
  next(line: number): string {
    const encoding = (this.encoding ??= this.detectEncoding());
    const length = this.lengthOfPiece(encoding, line);
    const text = encoding.decode(this.window.bytes.subarray(0, length));
    if (text !== undefined) {
      this.window.consume(length);
      return text;
    }
    if (this.goesLineByLine)
      throw new MalformedInputError(this.settings.path, line, `is not valid ${encoding.name}. ${this.advice()}`);
    this.goesLineByLine = true;
    return this.next(line);
  }

  private detectEncoding(): Encoding {
    const { window, settings } = this;
    while (mayBecomeMark(window.bytes) && window.extend());
    const mark = markOf(window.bytes);
    if (mark) {
      const marked = encodingNamed(mark.name);
      if (!marked)
        throw new MalformedInputError(
          settings.path,
          1,
          `is in ${mark.name}, which the option encoding does not offer. Save the file as UTF-8.`,
        );
      window.consume(mark.bytes.length);
      this.isMarked = true;
      return marked;
    }
    if (settings.encoding) return settings.encoding;
    // Latin text in UTF-16 is also valid UTF-8, with a NUL beside each letter.
    const nul = window.bytes.subarray(0, sniffedBytes).indexOf(0);
    if (nul === -1) return utf8;
    const line = window.bytes.toString("latin1", 0, nul).split(/\r\n?|\n/).length;
    const advice =
      'Set the option encoding: "utf-16le" or "utf-16be" for UTF-16 with no byte-order mark, or "utf-8" to keep the NULs.';
    throw new MalformedInputError(
      settings.path,
      line,
      `holds a NUL byte, so the file is unlikely to be UTF-8 text. ${advice}`,
    );
  }

  /** Reads until the window holds a line break or the end of the file. */
  private lengthOfPiece({ width, isLineBreak }: Encoding, line: number): number {
    const { path, maxLineBytes } = this.settings;
    for (let searched = 0; ;) {
      const { bytes } = this.window;
      const reach = Math.min(bytes.length, maxLineBytes + width);
      const end = reach - (reach % width);
      if (this.goesLineByLine) {
        for (let i = searched; i < end; i += width) if (isLineBreak(bytes, i)) return i + width;
      } else {
        for (let i = end - width; i >= searched; i -= width) if (isLineBreak(bytes, i)) return i + width;
      }
      if (end > maxLineBytes) throw new LineTooLongError(path, line, maxLineBytes);
      if (!this.window.extend()) return bytes.length;
      searched = end;
    }
  }

  private advice(): string {
    return this.isMarked
      ? "The file's byte-order mark declares that encoding, and wins over the option encoding, so the file is damaged."
      : 'Name the file\'s encoding in the option encoding, such as useLines(path, { encoding: "windows-1252" }, block).';
  }
}
