import { IllegalStateError } from "../errors.js";
import { ByteWindow } from "./bytes.js";
import { TextPieces, type Settings } from "./text.js";

const lineFeed = 0x0a;

/**
 * The lines of the bytes in a window. Given a way to `refill` that, it reads to the end of the file. Without one, it is done
 * when the window holds no whole line, and goes on once more bytes have been added.
 */
export class LineIterator implements IterableIterator<string, undefined> {
  readonly window = new ByteWindow();
  private readonly pieces: TextPieces;
  private text = "";
  private position = 0;
  /** Where the next of each line break is in `text`, or its length if there is none. Stale once behind `position`. */
  private lineFeedAt = -1;
  private returnAt = -1;
  private linesRead = 0;
  private endedInReturn = false;
  private isClosed = false;

  constructor(
    private readonly settings: Settings,
    private readonly refill?: (window: ByteWindow) => void,
  ) {
    this.pieces = new TextPieces(this.window, settings);
  }

  [Symbol.iterator](): this {
    return this;
  }

  next(): IteratorResult<string, undefined> {
    if (this.position >= this.text.length && !this.advance()) return { done: true, value: undefined };
    const { text, position } = this;
    if (this.lineFeedAt < position) this.lineFeedAt = indexOrLength(text, "\n", position);
    if (this.returnAt < position) this.returnAt = indexOrLength(text, "\r", position);
    const end = Math.min(this.lineFeedAt, this.returnAt);
    this.position = this.lineFeedAt === end + 1 ? end + 2 : end + 1;
    this.linesRead++;
    return { done: false, value: detached(text.slice(position, end)) };
  }

  /** The descriptor may soon belong to another file, so nothing is read after this. */
  close(): void {
    this.isClosed = true;
    this.text = "";
  }

  /** Moves to the next piece of the file that holds a line, if there is one. */
  private advance(): boolean {
    if (this.isClosed) {
      throw new IllegalStateError(
        `useLines: ${this.settings.path} is closed. Use its lines inside the block, or have the block return lines.toList().`,
      );
    }
    for (;;) {
      const text = (this.text = this.pieces.next(this.linesRead + 1));
      if (text === "") {
        if (!this.refill || this.window.isAtEnd) return false;
        this.refill(this.window);
        continue;
      }
      this.position = this.endedInReturn && text.charCodeAt(0) === lineFeed ? 1 : 0;
      this.endedInReturn = text.endsWith("\r");
      this.lineFeedAt = this.returnAt = -1;
      if (this.position < text.length) return true;
    }
  }
}

function indexOrLength(text: string, sought: string, from: number): number {
  const index = text.indexOf(sought, from);
  return index === -1 ? text.length : index;
}

/**
 * V8 keeps a slice of 13 or more characters as a pointer into the whole piece, so holding one line in a thousand would
 * hold the whole file. Slicing a concatenation copies it first.
 */
function detached(line: string): string {
  return line.length < 13 ? line : ` ${line}`.slice(1);
}
