// Beside tsx, kfuse only fuses, and tsx compiles with its own options. For an ES module it takes the text that the
// next hook gives. CommonJS it reads from disk by itself, so its reads, and nobody else's, give the fused text.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { fileURLToPath } from "node:url";
import { readSource } from "@kfuse/project";
import { isTypeScript } from "../core/files.js";
import { withInlineMap } from "../core/output.js";
import { runner } from "./node.js";

type Read = (file: unknown, options?: unknown) => unknown;

/** The files whose fused text tsx has read on this thread. */
export const readByTsx = new Set<string>();

/** The fused TypeScript with its source map inside, which tsx follows. Nothing if no chain is rewritten. */
export function sourceForTsx(path: string): string | undefined {
  const fused = runner().fusedSource(path, readSource(path) ?? "");
  return fused && withInlineMap(fused);
}

function isCalledByTsx(callee: Read): boolean {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const holder: { stack?: string | null } = {};
  try {
    Error.stackTraceLimit = 1;
    Error.prepareStackTrace = (_, [caller]) => caller?.getFileName();
    Error.captureStackTrace(holder, callee);
    return /[/\\]tsx[/\\]dist[/\\]/.test(holder.stack ?? "");
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}

function fusing(read: Read, deliver: (source: string) => unknown): Read {
  return function readFused(this: unknown, ...args) {
    const [file, options] = args;
    const path = file instanceof URL && file.protocol === "file:" ? fileURLToPath(file) : file;
    const isAsked = options === "utf8" && typeof path === "string" && isTypeScript(path) && isCalledByTsx(readFused);
    const source = isAsked ? sourceForTsx(path) : undefined;
    if (!isAsked || source === undefined) return read.apply(this, args);
    readByTsx.add(path);
    return deliver(source);
  };
}

/** To be called on each thread on which tsx works. */
export function fuseReadsOfTsx(): void {
  Object.assign(fs, { readFileSync: fusing(fs.readFileSync as Read, (source) => source) });
  Object.assign(fs.promises, { readFile: fusing(fs.promises.readFile as Read, (source) => Promise.resolve(source)) });
  syncBuiltinESMExports();
}
