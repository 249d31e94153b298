import { dirname, resolve } from "node:path";
import type * as ts from "typescript";
import { compilerPath } from "@kfuse/project";
import { rareFeaturesIn, type Compiler } from "@kfuse/transformer";
import { isInstalled } from "./files.js";

// The compiler has worked out the import graph already, but does not publish these parts of it.
interface ResolvedFile extends ts.SourceFile {
  readonly path: string;
  readonly moduleAugmentations: readonly ts.Node[];
  readonly commonJsModuleIndicator?: unknown;
}
interface ResolvedProgram {
  getSourceFiles(): readonly ResolvedFile[];
  /** By path. `file` is the path of the file that imports or references it. */
  getFileIncludeReasons(): ReadonlyMap<string, readonly { readonly file?: string }[]>;
  forEachResolvedModule(
    visit: (
      resolution: ts.ResolvedModuleWithFailedLookupLocations,
      name: string,
      mode: unknown,
      importer: string,
    ) => void,
  ): void;
}

interface Vertex {
  readonly name: string;
  readonly text: string;
  readonly imports: Set<Vertex>;
  /** Where a file could appear that one of its imports is still waiting for. */
  readonly awaited: string[];
}

function isGlobal(ts: Compiler, file: ResolvedFile): boolean {
  const isModule =
    ts.isExternalModule(file) || file.commonJsModuleIndicator !== undefined || file.fileName.endsWith(".json");
  return !isModule || file.moduleAugmentations.length > 0;
}

function candidates(importer: string, specifier: string): string[] {
  const base = compilerPath(resolve(dirname(importer), specifier));
  const [, stem, flavour] = /^(.*)\.([cm]?)[jt]sx?$/.exec(base) ?? [];
  if (stem !== undefined)
    return (flavour ? [`.${flavour}ts`, `.d.${flavour}ts`] : [".ts", ".tsx", ".d.ts"]).map((ending) => stem + ending);
  return /\.\w+$/.test(specifier) ? [] : [".ts", ".tsx", ".d.ts"].map((ending) => base + ending);
}

function reachable(from: Iterable<Vertex>): Set<Vertex> {
  const found = new Set(from);
  for (const vertex of found) for (const imported of vertex.imports) found.add(imported);
  return found;
}

const namesOf = (vertices: Iterable<Vertex>): string[] => Array.from(vertices, ({ name }) => name);

/** Which files of a program can see which, type-only imports included. TypeScript's own library is left out. */
export class ImportGraph {
  private readonly vertices = new Map<string, Vertex>();
  /** The files with global declarations, and all that they import. */
  private readonly seenByAll: ReadonlySet<Vertex>;
  private readonly rareFeatures: string;

  constructor(ts: Compiler, program: ts.Program) {
    const resolved = program as unknown as ResolvedProgram;
    const byPath = new Map<string | undefined, Vertex>();
    const globals: Vertex[] = [];
    for (const file of resolved.getSourceFiles()) {
      if (program.isSourceFileDefaultLibrary(file)) continue;
      const vertex: Vertex = { name: file.fileName, text: file.text, imports: new Set(), awaited: [] };
      byPath.set(file.path, vertex);
      this.vertices.set(vertex.name, vertex);
      if (isGlobal(ts, file)) globals.push(vertex);
    }
    for (const [path, reasons] of resolved.getFileIncludeReasons()) {
      const imported = byPath.get(path);
      if (imported) for (const { file } of reasons) byPath.get(file)?.imports.add(imported);
    }
    resolved.forEachResolvedModule(({ resolvedModule }, specifier, _mode, path) => {
      const importer = resolvedModule || !specifier.startsWith(".") ? undefined : byPath.get(path);
      if (importer && !isInstalled(importer.name)) importer.awaited.push(...candidates(importer.name, specifier));
    });
    this.seenByAll = reachable(globals);
    this.rareFeatures = rareFeaturesIn(program.getSourceFiles());
  }

  /** The files whose types and function bodies the named file can see. */
  visibleFrom(name: string): string[] {
    const vertex = this.vertices.get(name);
    return [...reachable(vertex ? [vertex, ...this.seenByAll] : this.seenByAll)].flatMap((seen) => [
      seen.name,
      ...seen.awaited,
    ]);
  }

  /** Whether a file that an import was waiting for has appeared. */
  hasNewFile(exists: (path: string) => boolean): boolean {
    return [...this.vertices.values()].some(({ name, awaited }) =>
      awaited.some((path) => path !== name && !this.vertices.has(path) && exists(path)),
    );
  }

  /** The files that see exactly what they saw in `old`. */
  unaffectedSince(old: ImportGraph): Set<string> {
    if (this.rareFeatures !== old.rareFeatures || namesOf(this.seenByAll).join() !== namesOf(old.seenByAll).join())
      return new Set();
    const importers = new Map<Vertex, Vertex[]>();
    const affected = new Set<Vertex>();
    for (const vertex of this.vertices.values()) importers.set(vertex, []);
    for (const vertex of this.vertices.values()) {
      for (const imported of vertex.imports) importers.get(imported)?.push(vertex);
      const before = old.vertices.get(vertex.name);
      if (
        before?.text !== vertex.text ||
        namesOf(before.imports).sort().join() !== namesOf(vertex.imports).sort().join()
      )
        affected.add(vertex);
    }
    for (const vertex of affected) {
      if (this.seenByAll.has(vertex)) return new Set();
      for (const importer of importers.get(vertex) ?? []) affected.add(importer);
    }
    return new Set(namesOf([...this.vertices.values()].filter((vertex) => !affected.has(vertex))));
  }
}
