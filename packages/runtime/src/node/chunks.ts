// Reads a file or a stream in chunks of bytes, without blocking.
import { Buffer } from "node:buffer";
import { open } from "node:fs/promises";
import { isUint8Array } from "node:util/types";
import { readSize } from "./bytes.js";
import { utf8 } from "./encoding.js";
import { refuse } from "./options.js";
import type { Settings } from "./text.js";

/** Each chunk is valid until the next is asked for. The file is closed by the time that the generator has ended. */
export async function* chunksOfFile({ operation, path }: Settings): AsyncGenerator<Uint8Array, void> {
  const file = await open(path, "r");
  try {
    if ((await file.stat()).isDirectory()) refuse(operation, "the path", "a file, not a folder", path);
    const buffer = Buffer.allocUnsafe(readSize);
    for (let count; (count = (await file.read(buffer, 0, readSize, null)).bytesRead) > 0;)
      yield buffer.subarray(0, count);
  } finally {
    await file.close();
  }
}

const endsInHalfAPair = /[\ud800-\udbff]$/;

/** A stream that gives strings has been decoded already, so its text is read back as UTF-8. */
export async function* chunksOfStream(
  stream: AsyncIterable<unknown>,
  { operation, encoding = utf8 }: Settings,
): AsyncGenerator<Uint8Array, void> {
  let heldBack = "";
  for await (const chunk of stream) {
    if (isUint8Array(chunk)) {
      yield chunk;
      continue;
    }
    if (typeof chunk !== "string") refuse(operation, "each chunk of the stream", "bytes or a string", chunk);
    if (encoding !== utf8) refuse(operation, "the option encoding", "left out for a stream of strings", encoding.name);
    const text = heldBack + chunk;
    heldBack = endsInHalfAPair.test(text.slice(-1)) ? text.slice(-1) : "";
    yield Buffer.from(text.slice(0, text.length - heldBack.length));
  }
  if (heldBack) yield Buffer.from(heldBack);
}
