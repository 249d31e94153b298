import { IllegalStateError } from "../errors.js";
import { TextPieces, type Settings } from "./text.js";

const lineFeed = 0x0a;

/** The lines of an open file. */
export class LineIterator implements Iterator<string, undefined> {
  private readonly pieces: TextPieces;
  private text = "";
  private position = 0;
  /** Where the next of each line break is in `text`, or its length if there is none. Stale once behind `position`. */
  private lineFeedAt = -1;
  private returnAt = -1;
  private linesRead = 0;
  private isClosed = false;

  constructor(
    descriptor: number,
    private readonly settings: Settings,
  ) {
    this.pieces = new TextPieces(descriptor, settings);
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
    do {
      const endedInReturn = this.text.endsWith("\r");
      this.text = this.pieces.next(this.linesRead + 1);
      this.position = endedInReturn && this.text.charCodeAt(0) === lineFeed ? 1 : 0;
      this.lineFeedAt = this.returnAt = -1;
    } while (this.position === 1 && this.text.length === 1);
    return this.text !== "";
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
