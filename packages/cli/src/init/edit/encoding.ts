import { isUtf8 } from "node:buffer";
import { utf16Encoding } from "@kfuse/project";

export interface Decoded {
  /** Without a byte-order mark. */
  readonly text: string;
  /** Gives the bytes of an edited text, in the same encoding and with the same mark. */
  encode(text: string): Buffer;
}

export function decode(bytes: Buffer): Decoded {
  const utf16 = bytes.length % 2 === 0 ? utf16Encoding(bytes) : undefined;
  // Latin-1 gives back every byte of a file in an older encoding, whichever that is.
  const encoding = utf16 ? "utf16le" : isUtf8(bytes) ? "utf8" : "latin1";
  const ordered = (buffer: Buffer): Buffer => (utf16 === "utf-16be" ? Buffer.from(buffer).swap16() : buffer);
  const whole = ordered(bytes).toString(encoding);
  const mark = whole.startsWith("\uFEFF") ? "\uFEFF" : "";
  return { text: whole.slice(mark.length), encode: (text) => ordered(Buffer.from(mark + text, encoding)) };
}
