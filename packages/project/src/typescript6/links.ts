// The imports of each file, from the graph that TypeScript 6 keeps.
import type * as ts from "typescript";
import type { Links } from "../engine.js";

// The compiler has worked out the import graph already, but does not publish these parts of it.
interface ResolvedFile extends ts.SourceFile {
  readonly path: string;
  readonly moduleAugmentations: readonly ts.Node[];
  readonly externalModuleIndicator?: unknown;
  readonly commonJsModuleIndicator?: unknown;
}

type Resolution = ts.ResolvedModuleWithFailedLookupLocations;

interface ResolvedProgram {
  getSourceFiles(): readonly ResolvedFile[];
  /** By path. `file` is the path of the file that imports or references it. */
  getFileIncludeReasons(): ReadonlyMap<string, readonly { readonly file?: string }[]>;
  forEachResolvedModule(visit: (resolution: Resolution, name: string, mode: unknown, importer: string) => void): void;
}

interface Gathered extends Links {
  readonly name: string;
  readonly imports: string[];
  readonly unresolved: string[];
}

function isGlobal(file: ResolvedFile): boolean {
  const isModule = file.externalModuleIndicator || file.commonJsModuleIndicator || file.fileName.endsWith(".json");
  return !isModule || file.moduleAugmentations.length > 0;
}

export function linksOf(program: ts.Program): Map<string, Links> {
  const resolved = program as unknown as ResolvedProgram;
  const byPath = new Map<string | undefined, Gathered>();
  for (const file of resolved.getSourceFiles()) {
    if (program.isSourceFileDefaultLibrary(file)) continue;
    byPath.set(file.path, { name: file.fileName, isGlobal: isGlobal(file), imports: [], unresolved: [] });
  }
  for (const [path, reasons] of resolved.getFileIncludeReasons()) {
    const imported = byPath.get(path);
    if (!imported) continue;
    for (const { file } of reasons) byPath.get(file)?.imports.push(imported.name);
  }
  resolved.forEachResolvedModule(({ resolvedModule }, specifier, _mode, importer) => {
    if (!resolvedModule) byPath.get(importer)?.unresolved.push(specifier);
  });
  return new Map(Array.from(byPath.values(), (links) => [links.name, links]));
}
