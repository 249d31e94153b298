import { Buffer } from "node:buffer";
import { readSync } from "node:fs";

const readSize = 64 * 1024;

/** A window onto an open file: the bytes that have been read and not yet consumed. */
export class ByteWindow {
  private buffer = Buffer.allocUnsafe(readSize);
  private start = 0;
  private end = 0;
  private isAtEnd = false;

  constructor(private readonly descriptor: number) {}

  /** Valid until the next `extend`. */
  get bytes(): Buffer {
    return this.buffer.subarray(this.start, this.end);
  }

  consume(count: number): void {
    this.start += count;
  }

  /** Reads on, and tells whether there was more. */
  extend(): boolean {
    if (this.isAtEnd) return false;
    const length = this.end - this.start;
    if (length === this.buffer.length) this.buffer = Buffer.concat([this.buffer], 2 * length);
    else if (this.start > 0) this.buffer.copyWithin(0, this.start, this.end);
    const count = readSync(this.descriptor, this.buffer, length, Math.min(readSize, this.buffer.length - length), null);
    this.start = 0;
    this.end = length + count;
    this.isAtEnd = count === 0;
    return count > 0;
  }
}
