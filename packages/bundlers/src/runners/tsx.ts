// Beside tsx, kfuse only fuses, and tsx compiles with its own options. For an ES module it takes the text that the
// next hook gives. CommonJS it reads from disk by itself, so its reads, and nobody else's, give the fused text.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { fileURLToPath } from "node:url";
import { isTypeScript } from "../core/files.js";
import { fusedText, isUsersJavaScript } from "./node.js";

type Read = (file: unknown, options?: unknown) => unknown;

/** The files whose fused text tsx has read on this thread. */
export const readByTsx = new Set<string>();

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
    const isSource = typeof path === "string" && (isTypeScript(path) || isUsersJavaScript(path));
    const isAsked = options === "utf8" && isSource && isCalledByTsx(readFused);
    const source = isAsked ? fusedText(path) : undefined;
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
