import { createHash } from "node:crypto";
import { dirname, relative } from "node:path";
import type { Compiler } from "../compiler.js";
import { projectOf, type BuilderDriven, type BuilderFile } from "./internals.js";

/** A file in the program's import graph. */
export interface Vertex {
  readonly file: BuilderFile;
  readonly importers: readonly Vertex[];
  /** Whether other files can see its declarations without importing it. */
  readonly isGlobal: boolean;
  /** Relative to the tsconfig, so that a project can be moved. */
  readonly name: string;
  /** Changes with the file's name and text, and with what its imports resolve to. */
  readonly stamp: string;
}

export function digest(parts: readonly string[]): string {
  return createHash("sha256").update(parts.join("\0")).digest("base64url").slice(0, 12);
}

export function importGraph(ts: Compiler, program: BuilderDriven): Vertex[] {
  const root = dirname(projectOf(program));
  const byPath = new Map(
    program.getSourceFiles().map((file) => {
      const name = relative(root, file.fileName).replaceAll("\\", "/");
      return [
        file.path,
        { file, name, isGlobal: isGlobal(ts, file), importers: [] as Vertex[], imports: new Set<string>(), stamp: "" },
      ];
    }),
  );
  for (const [path, reasons] of program.getFileIncludeReasons()) {
    const imported = byPath.get(path);
    for (const reason of reasons) {
      const importer = reason.file === undefined ? undefined : byPath.get(reason.file);
      if (!imported || !importer) continue;
      imported.importers.push(importer);
      importer.imports.add(imported.name);
    }
  }
  for (const vertex of byPath.values())
    vertex.stamp = digest([vertex.name, vertex.file.version, ...[...vertex.imports].sort()]);
  return [...byPath.values()];
}

function isGlobal(ts: Compiler, file: BuilderFile): boolean {
  const isModule = ts.isExternalModule(file) || file.commonJsModuleIndicator !== undefined || isJson(file);
  return !isModule || file.moduleAugmentations.length > 0;
}

function isJson(file: BuilderFile): boolean {
  return file.fileName.endsWith(".json");
}

/** Whether TypeScript writes JavaScript for the file. */
export function isSource(program: BuilderDriven, file: BuilderFile): boolean {
  return !file.isDeclarationFile && !isJson(file) && !program.isSourceFileFromExternalLibrary(file);
}

/** The changed files, and every file that can see one of them. */
export function dependents(graph: readonly Vertex[], changed: readonly Vertex[]): Set<Vertex> {
  const found = new Set(changed);
  for (const vertex of found) {
    if (vertex.isGlobal) return new Set(graph);
    for (const importer of vertex.importers) found.add(importer);
  }
  return found;
}
