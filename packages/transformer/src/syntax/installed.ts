// Which packages a file can import.
import { createRequire } from "node:module";
import { resolve } from "node:path";
import type * as ts from "typescript";
import type { Host } from "../host.js";

const answers = new WeakMap<ts.SourceFile, Map<string, boolean>>();

function resolves(path: string, name: string): boolean {
  try {
    createRequire(path).resolve(`${name}/package.json`);
    return true;
  } catch {
    return false;
  }
}

/** Whether a package can be imported from the file. */
export function isInstalledFor({ program }: Host, file: ts.SourceFile, name: string): boolean {
  const known = answers.get(file) ?? new Map<string, boolean>();
  const answer = known.get(name) ?? resolves(resolve(program.getCurrentDirectory(), file.fileName), name);
  answers.set(file, known.set(name, answer));
  return answer;
}

/** Whether the file's output can use the runtime. In a workspace, not every package depends on kfuse. */
export function canUseRuntime(host: Host, file: ts.SourceFile): boolean {
  return host.options.helpers === "inline" || isInstalledFor(host, file, "kfuse");
}
