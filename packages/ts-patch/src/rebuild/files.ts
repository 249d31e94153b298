import { createHash } from "node:crypto";
import { dirname, relative } from "node:path";
import type { Links } from "@kfuse/project/graph";
import { projectOf, type BuilderDriven, type BuilderFile } from "./internals.js";

/** A file of the program, as a later build will recognize it. */
export interface StampedFile {
  readonly file: BuilderFile;
  /** Changes with the file's name and text, and with what its imports resolve to. */
  readonly stamp: string;
  /** What all other files depend on: the name of a global file, or the stamp of one of TypeScript's own. */
  readonly surrounding: string | undefined;
}

export function digest(parts: readonly string[]): string {
  return createHash("sha256").update(parts.join("\0")).digest("base64url").slice(0, 12);
}

export function stampFiles(program: BuilderDriven, links: ReadonlyMap<string, Links>): StampedFile[] {
  const root = dirname(projectOf(program));
  // Relative to the tsconfig, so that a project can be moved.
  const names = new Map(
    program.getSourceFiles().map(({ fileName }) => [fileName, relative(root, fileName).replaceAll("\\", "/")]),
  );
  const nameOf = (fileName: string): string => names.get(fileName) ?? fileName;
  return program.getSourceFiles().map((file) => {
    const own = links.get(file.fileName);
    const name = nameOf(file.fileName);
    const stamp = digest([name, file.version, ...[...new Set(own?.imports)].map(nameOf).sort()]);
    if (!own) return { file, stamp, surrounding: stamp };
    return { file, stamp, surrounding: own.isGlobal ? name : undefined };
  });
}

/** Whether TypeScript writes JavaScript for the file. */
export function isSource(program: BuilderDriven, file: BuilderFile): boolean {
  return !file.isDeclarationFile && !file.fileName.endsWith(".json") && !program.isSourceFileFromExternalLibrary(file);
}
