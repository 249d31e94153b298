// The import graph, which tells the files that an edit can affect.
import { dirname, resolve } from "node:path";
import type { SourceText } from "@kfuse/transformer";
import type { Links } from "./engine.js";
import { compilerPath, isInstalled } from "./sources.js";

interface Vertex {
  readonly name: string;
  readonly text: string;
  readonly imports: Set<Vertex>;
  /** Where a file could appear that one of its imports is still waiting for. */
  readonly awaited: readonly string[];
}

function candidates(importer: string, specifier: string): string[] {
  if (!specifier.startsWith(".") || isInstalled(importer)) return [];
  const base = compilerPath(resolve(dirname(importer), specifier));
  const [, stem = base, flavour] = /^(.*)\.([cm]?)[jt]sx?$/.exec(base) ?? [];
  const isAsset = flavour === undefined && /\.\w+$/.test(specifier);
  if (isAsset) return [];
  const endings = flavour ? [`.${flavour}ts`, `.d.${flavour}ts`] : [".ts", ".tsx", ".d.ts"];
  return endings.map((ending) => stem + ending);
}

function reachable(from: Iterable<Vertex>): Set<Vertex> {
  const found = new Set(from);
  for (const vertex of found) for (const imported of vertex.imports) found.add(imported);
  return found;
}

const namesOf = (vertices: Iterable<Vertex>): string[] => Array.from(vertices, ({ name }) => name);

function haveSameNames(some: Iterable<Vertex>, others: Iterable<Vertex>): boolean {
  return namesOf(some).sort().join() === namesOf(others).sort().join();
}

function isUnchanged(vertex: Vertex, before: Vertex | undefined): boolean {
  return before?.text === vertex.text && haveSameNames(before.imports, vertex.imports);
}

/** Which files of a program can see which, type-only imports included. TypeScript's own library is left out. */
export class ImportGraph {
  private readonly vertices = new Map<string, Vertex>();
  /** The files with global declarations, and all that they import. */
  private readonly seenByAll: ReadonlySet<Vertex>;

  constructor(files: readonly SourceText[], links: ReadonlyMap<string, Links>) {
    const globals: Vertex[] = [];
    for (const file of files) {
      const name = file.fileName;
      const own = links.get(name);
      if (!own) continue;
      const awaited = own.unresolved.flatMap((specifier) => candidates(name, specifier));
      const vertex: Vertex = { name, text: file.text, imports: new Set(), awaited };
      this.vertices.set(name, vertex);
      if (own.isGlobal) globals.push(vertex);
    }
    for (const vertex of this.vertices.values()) {
      for (const name of links.get(vertex.name)!.imports) {
        const imported = this.vertices.get(name);
        if (imported) vertex.imports.add(imported);
      }
    }
    this.seenByAll = reachable(globals);
  }

  /** The files whose types and function bodies the named file can see. */
  visibleFrom(name: string): string[] {
    const vertex = this.vertices.get(name);
    return [...reachable(vertex ? [vertex, ...this.seenByAll] : this.seenByAll)].flatMap((seen) => [
      seen.name,
      ...seen.awaited,
    ]);
  }

  visibleToAll(): string[] {
    return namesOf(this.seenByAll);
  }

  /** Whether a file that an import was waiting for has appeared. */
  hasNewFile(exists: (path: string) => boolean): boolean {
    return [...this.vertices.values()].some(({ name, awaited }) =>
      awaited.some((path) => path !== name && !this.vertices.has(path) && exists(path)),
    );
  }

  /** The files that see exactly what they saw in `old`. */
  unaffectedSince(old: ImportGraph): Set<string> {
    if (!haveSameNames(this.seenByAll, old.seenByAll)) return new Set();
    return this.blindTo((vertex) => !isUnchanged(vertex, old.vertices.get(vertex.name)));
  }

  /** The files that can see none of the named ones. */
  unaffectedBy(names: ReadonlySet<string>): Set<string> {
    return this.blindTo(({ name }) => names.has(name));
  }

  private blindTo(isChanged: (vertex: Vertex) => boolean): Set<string> {
    const vertices = [...this.vertices.values()];
    const importers = new Map(vertices.map((vertex): [Vertex, Vertex[]] => [vertex, []]));
    for (const vertex of vertices) {
      for (const imported of vertex.imports) importers.get(imported)!.push(vertex);
    }
    const affected = new Set(vertices.filter(isChanged));
    for (const vertex of affected) {
      if (this.seenByAll.has(vertex)) return new Set();
      for (const importer of importers.get(vertex)!) affected.add(importer);
    }
    return new Set(namesOf(vertices.filter((vertex) => !affected.has(vertex))));
  }
}

/** The links, in which all files are taken to see the named ones too. */
export function withGlobalFiles(links: ReadonlyMap<string, Links>, names: ReadonlySet<string>): Map<string, Links> {
  return new Map(Array.from(links, ([name, own]) => [name, names.has(name) ? { ...own, isGlobal: true } : own]));
}
