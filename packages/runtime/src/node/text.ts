import type { ByteWindow } from "./bytes.js";
import { encodingNamed, markOf, mayBecomeMark, utf8, type Encoding } from "./encoding.js";
import { LineTooLongError, MalformedInputError } from "./errors.js";

export interface Settings {
  /** The function that reads, as errors name it. */
  readonly operation: string;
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
  private encoding: Encoding | undefined;
  private isMarked = false;
  /** Set once invalid bytes lie ahead, so that the lines before them are still delivered. */
  private goesLineByLine = false;
  /** How many of the window's bytes are known to hold no line break. */
  private searched = 0;

  constructor(
    private readonly window: ByteWindow,
    private readonly settings: Settings,
  ) {}

  /** The next piece, which starts line number `line`, or "" if the window holds no whole line. */
  next(line: number): string {
    const { window } = this;
    if (!this.encoding && !window.isAtEnd && mayBecomeMark(window.bytes)) return "";
    const encoding = (this.encoding ??= this.detectEncoding());
    const length = this.lengthOfPiece(encoding, line);
    const text = encoding.decode(this.window.bytes.subarray(0, length));
    if (text !== undefined) {
      this.window.consume(length);
      return text;
    }
    if (this.goesLineByLine) this.fail(line, `is not valid ${encoding.name}. ${this.advice()}`);
    this.goesLineByLine = true;
    return this.next(line);
  }

  private detectEncoding(): Encoding {
    const { window, settings } = this;
    const mark = markOf(window.bytes);
    if (mark) {
      const marked = encodingNamed(mark.name);
      if (!marked)
        this.fail(1, `is in ${mark.name}, which the option encoding does not offer. Save the file as UTF-8.`);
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
    return this.fail(line, `holds a NUL byte, so the file is unlikely to be UTF-8 text. ${advice}`);
  }

  /** The bytes up to a line break, or up to the end of the file. It is 0 while the window holds neither. */
  private lengthOfPiece({ width, isLineBreak }: Encoding, line: number): number {
    const { operation, path, maxLineBytes } = this.settings;
    const { bytes, isAtEnd } = this.window;
    const { searched } = this;
    const reach = Math.min(bytes.length, maxLineBytes + width);
    const end = reach - (reach % width);
    this.searched = 0;
    if (this.goesLineByLine) {
      for (let i = searched; i < end; i += width) if (isLineBreak(bytes, i)) return i + width;
    } else {
      for (let i = end - width; i >= searched; i -= width) if (isLineBreak(bytes, i)) return i + width;
    }
    if (end > maxLineBytes) throw new LineTooLongError(path, line, maxLineBytes, operation);
    if (isAtEnd) return bytes.length;
    this.searched = end;
    return 0;
  }

  private fail(line: number, problem: string): never {
    throw new MalformedInputError(this.settings.path, line, problem, this.settings.operation);
  }

  private advice(): string {
    if (this.isMarked)
      return "The file's byte-order mark declares that encoding, and wins over the option encoding, so the file is damaged.";
    const { operation } = this.settings;
    const rest = operation === "useLines" ? ", block" : "";
    return `Name the file's encoding in the option encoding, such as ${operation}(path, { encoding: "windows-1252" }${rest}).`;
  }
}
