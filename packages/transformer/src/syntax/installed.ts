import { createRequire } from "node:module";
import { resolve } from "node:path";
import type * as ts from "typescript";
import type { Host } from "../host.js";

const answers = new WeakMap<ts.SourceFile, boolean>();

function resolvesKfuse(path: string): boolean {
  try {
    createRequire(path).resolve("kfuse/package.json");
    return true;
  } catch {
    return false;
  }
}

/** Whether the file's output can use the runtime. In a workspace, not every package depends on kfuse. */
export function canUseRuntime({ program, options }: Host, file: ts.SourceFile): boolean {
  if (options.helpers === "inline") return true;
  if (!answers.has(file)) answers.set(file, resolvesKfuse(resolve(program.getCurrentDirectory(), file.fileName)));
  return answers.get(file)!;
}
