// Tells what has changed on disk since a program was loaded.
import { dirname } from "node:path";
import type { Program } from "@kfuse/transformer";
import { readProgramFile } from "./components/script.js";
import { isInstalled, readSource, stampOf } from "./sources.js";

/** Tells whether files still have the texts that a program has, and reads only those that were touched. */
export class Disk {
  private readonly confirmed = new Map<string, { readonly stamp: string | undefined; readonly text: string }>();

  /** The names of the program's files that have changed or gone. */
  changedFiles(program: Program): string[] {
    return program
      .getSourceFiles()
      .filter((file) => !program.isSourceFileDefaultLibrary(file) && !this.holds(file.fileName, file.text))
      .map(({ fileName }) => fileName);
  }

  private holds(path: string, text: string): boolean {
    const stamp = stampOf(path, Date.now());
    const last = this.confirmed.get(path);
    if (stamp !== undefined && stamp === last?.stamp) return last.text === text;
    if (readProgramFile(path) !== text) return false;
    this.confirmed.set(path, { stamp, text });
    return true;
  }
}

/** The package.json files above the project's own files, which decide their module format and their `#imports`. */
export function manifestsOf(program: Program): string {
  const folders = new Set<string>();
  for (const { fileName } of program.getSourceFiles()) {
    if (!isInstalled(fileName)) folders.add(dirname(fileName));
  }
  for (const folder of folders) folders.add(dirname(folder));
  return JSON.stringify([...folders].sort().flatMap((folder) => readSource(`${folder}/package.json`) ?? []));
}
