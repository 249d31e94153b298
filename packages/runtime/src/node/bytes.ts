import { Buffer } from "node:buffer";

export const readSize = 64 * 1024;

/** A window onto a file or a stream: the bytes that have been read and not yet consumed. */
export class ByteWindow {
  private buffer = Buffer.allocUnsafe(readSize);
  private start = 0;
  private end = 0;
  /** No more bytes will come. */
  isAtEnd = false;

  /** Valid until the next `append`. */
  get bytes(): Buffer {
    return this.buffer.subarray(this.start, this.end);
  }

  consume(count: number): void {
    this.start += count;
  }

  append(chunk: Uint8Array): void {
    if (this.end + chunk.length > this.buffer.length) {
      const { bytes } = this;
      const needed = bytes.length + chunk.length;
      if (needed > this.buffer.length) this.buffer = Buffer.allocUnsafe(2 * needed);
      this.start = 0;
      this.end = bytes.copy(this.buffer);
    }
    this.buffer.set(chunk, this.end);
    this.end += chunk.length;
  }
}
