import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { getSystemErrorMap } from "node:util";
import { CommandError } from "./arguments.js";

/** Replaces the file in one step, so that a failure leaves the old one whole. */
export function save(path: string, text: string): void {
  const draft = `${path}.${process.pid}.tmp`;
  try {
    if (!existsSync(dirname(path))) mkdirSync(dirname(path), { recursive: true });
    writeFileSync(draft, text);
    renameSync(draft, path);
  } catch (error) {
    if (existsSync(draft)) rmSync(draft);
    const { errno = 0, message } = error as NodeJS.ErrnoException;
    throw new CommandError(`cannot write ${path}: ${getSystemErrorMap().get(errno)?.[1] ?? message}.`);
  }
}
