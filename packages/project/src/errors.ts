import { relative } from "node:path";
import type * as ts from "typescript";
import type { Compiler } from "@kfuse/transformer";

/** A fault in the user's set-up. Its message is complete, so it is shown without a stack trace. */
export class ProjectError extends Error {
  override readonly name = "ProjectError";

  /** @param files The files in which the fault can be mended, for a watcher. */
  constructor(
    message: string,
    readonly files: readonly string[] = [],
  ) {
    super(`kfuse: ${message}`);
    this.stack = this.message;
  }
}

/** A path as it appears in messages: relative where it is inside the current folder. */
export function displayPath(path: string): string {
  const inside = relative(process.cwd(), path);
  return inside === "" || inside.startsWith("..") ? path : inside;
}

/** `path:line:column: message`, or the message alone for a diagnostic that has no place. */
export function describeDiagnostic(ts: Compiler, { file, start, messageText }: ts.Diagnostic): string {
  const message = ts.flattenDiagnosticMessageText(messageText, "\n");
  if (!file) return message;
  const { line, character } = file.getLineAndCharacterOfPosition(start ?? 0);
  return `${displayPath(file.fileName)}:${line + 1}:${character + 1}: ${message}`;
}
