// The part of the address after the "#": `example=NAME`, or `code=` and the compressed source and options.
// A browser does not send it to the server.
import { parseOptions } from "@kfuse/transformer/options";
import examples from "site:examples";
import type { Input } from "../protocol.js";
import { hasSwitch } from "./switches.js";

/** A short link can unpack to gigabytes. */
const mostBytes = 1_000_000;

class LinkError extends Error {}

export async function fragmentOf(input: Input): Promise<string> {
  const packed = new Blob([JSON.stringify(input)]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `#code=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** The format has a checksum, so this fails for a link that was cut or changed. */
async function unpack(code: string): Promise<unknown> {
  const bytes = Uint8Array.from(atob(code.replaceAll("-", "+").replaceAll("_", "/")), (byte) => byte.charCodeAt(0));
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, output) {
      size += chunk.length;
      if (size > mostBytes) throw new RangeError("Too large.");
      output.enqueue(chunk);
    },
  });
  const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(limit);
  try {
    return await new Response(unpacked).json();
  } catch (error) {
    throw size > mostBytes ? new LinkError("This link holds over a megabyte, which is too much to open.") : error;
  }
}

async function decode(code: string): Promise<Input> {
  const { source, options = {} } = (await unpack(code)) as Partial<Record<keyof Input, unknown>>;
  if (typeof source !== "string") throw new TypeError("No source.");
  const unknown = Object.keys(options as object).find((name) => !hasSwitch(name));
  if (unknown !== undefined) throw new LinkError(`This link sets "${unknown}", which is no option of the playground.`);
  return { source, options: parseOptions(options) };
}

/** What a fragment holds, or a message that says why it cannot be opened. */
export async function inputOf(fragment: string): Promise<Input | { readonly problem: string }> {
  const fields = new URLSearchParams(fragment.slice(1));
  const name = fields.size === 0 ? examples[0].name : fields.get("example");
  if (name !== null) {
    const example = examples.find((candidate) => candidate.name === name);
    return example ?? { problem: `There is no example named "${name}".` };
  }
  try {
    return await decode(fields.get("code") ?? "");
  } catch (error) {
    const damaged = "This link is damaged, so its code cannot be read. It may have been cut short when it was copied.";
    return { problem: error instanceof LinkError ? error.message : damaged };
  }
}
