import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { getSystemErrorMap } from "node:util";
import { displayPath } from "@kfuse/project";
import { CommandError } from "./arguments.js";

export interface FileToSave {
  readonly path: string;
  readonly text: string | Buffer;
}

const draftOf = (path: string): string => `${path}.${process.pid}.tmp`;

function attempt(path: string, step: () => void): void {
  try {
    step();
  } catch (error) {
    const { errno = 0, message } = error as NodeJS.ErrnoException;
    throw new CommandError(`cannot write ${displayPath(path)}: ${getSystemErrorMap().get(errno)?.[1] ?? message}.`);
  }
}

/** Tells whether there is anything to write. A file that has the text already keeps its time, and wakes no watcher. */
function writeDraft({ path, text }: FileToSave): boolean {
  const exists = existsSync(path);
  if (exists && readFileSync(path).equals(Buffer.from(text))) return false;
  if (!existsSync(dirname(path))) mkdirSync(dirname(path), { recursive: true });
  // A script that has been made executable stays so.
  writeFileSync(draftOf(path), text, { mode: exists ? statSync(path).mode : undefined });
  return true;
}

/** Replaces the files only once all are written beside them, so that a failure leaves the old ones whole. */
export function save(files: readonly FileToSave[]): void {
  const drafted: string[] = [];
  try {
    for (const file of files) attempt(file.path, () => writeDraft(file) && drafted.push(file.path));
    for (const path of drafted) attempt(path, () => renameSync(draftOf(path), path));
  } catch (error) {
    for (const draft of files.map(({ path }) => draftOf(path))) if (existsSync(draft)) rmSync(draft);
    throw error;
  }
}
