// The entries of a package.json's `exports` and `imports` that lead to different files under different conditions.
import { readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Import, SourceText } from "../host.js";

interface Manifest {
  readonly name?: unknown;
  readonly exports?: unknown;
  readonly imports?: unknown;
}

type Entries = Readonly<Record<string, unknown>>;

const isEntries = (value: unknown): value is Entries => typeof value === "object" && value !== null;
const isDeclaration = (target: string): boolean => /\.d\.[cm]?ts$/.test(target);

function foldersAbove(path: string): string[] {
  const folder = dirname(path);
  return folder === path ? [] : [folder, ...foldersAbove(folder)];
}

function readManifest(folder: string): Manifest | undefined {
  try {
    const parsed: unknown = JSON.parse(readFileSync(join(folder, "package.json"), "utf8").replace(/^\uFEFF/, ""));
    return isEntries(parsed) ? parsed : undefined;
  } catch {
    return undefined;
  }
}

/** What an entry can load. */
function targetsOf(entry: unknown): string[] {
  if (typeof entry === "string") return isDeclaration(entry) ? [] : [entry];
  return isEntries(entry) ? [...new Set(Object.values(entry).flatMap(targetsOf))] : [];
}

/** The entry that Node picks: the exact key, or else the pattern with the longest start. */
function targetsFor(entries: unknown, request: string): string[] {
  if (!isEntries(entries)) return [];
  if (Object.hasOwn(entries, request)) return targetsOf(entries[request]);
  const matches = Object.keys(entries).flatMap((key) => {
    const [start = "", end] = key.split("*");
    const fits =
      end !== undefined && request.length >= key.length && request.startsWith(start) && request.endsWith(end);
    return fits ? { key, start, middle: request.slice(start.length, request.length - end.length) } : [];
  });
  const [best] = matches.sort((a, b) => b.start.length - a.start.length || b.key.length - a.key.length);
  return best ? targetsOf(entries[best.key]).map((target) => target.replaceAll("*", best.middle)) : [];
}

function subpathsOf(exports: unknown): unknown {
  return isEntries(exports) && Object.keys(exports).some((key) => key.startsWith(".")) ? exports : { ".": exports };
}

/** Answers from the package.json files as they were when each was first needed. */
export class Conditions {
  private readonly manifests = new Map<string, Manifest | undefined>();

  /** Whether the file that an import loads depends on the conditions of whoever loads it. */
  isConditional({ importer, specifier, resolved }: Pick<Import, "importer" | "specifier" | "resolved">): boolean {
    if (specifier.startsWith(".")) return false;
    if (!specifier.startsWith("#")) return this.isConditionalExport(specifier, importer, resolved);
    const targets = targetsFor(this.manifestsAbove(importer)[0]?.imports, specifier);
    const leadsToOne = (target: string): boolean =>
      !target.startsWith(".") && this.isConditionalExport(target, importer, resolved);
    return targets.length > 1 || targets.some(leadsToOne);
  }

  /** Changes when an import among these files can have become conditional, or have stopped being so. */
  stampOf(files: readonly SourceText[]): string {
    const sources = files.filter(({ isDeclarationFile }) => !isDeclarationFile);
    const manifests = new Set(sources.flatMap(({ fileName }) => this.manifestsAbove(fileName)));
    return JSON.stringify(Array.from(manifests, ({ exports, imports }) => [exports, imports]));
  }

  private isConditionalExport(specifier: string, importer: string, resolved: string): boolean {
    const parts = specifier.split("/");
    const name = parts.splice(0, specifier.startsWith("@") ? 2 : 1).join("/");
    // A package can be installed under another name than its own.
    const manifest =
      this.manifestsAbove(resolved).find((candidate) => candidate.name === name) ??
      foldersAbove(resolve(importer))
        .map((folder) => this.manifestIn(join(folder, "node_modules", name)))
        .find(Boolean);
    return targetsFor(subpathsOf(manifest?.exports), [".", ...parts].join("/")).length > 1;
  }

  /** The nearest comes first. */
  private manifestsAbove(path: string): Manifest[] {
    return foldersAbove(resolve(path)).flatMap((folder) => this.manifestIn(folder) ?? []);
  }

  private manifestIn(folder: string): Manifest | undefined {
    if (!this.manifests.has(folder)) this.manifests.set(folder, readManifest(folder));
    return this.manifests.get(folder);
  }
}
