import type { ImportGraph } from "@kfuse/project/graph";
import type { Compiler } from "../compiler.js";
import { digest, type StampedFile } from "./files.js";
import { projectOf, type BuilderDriven, type BuildInfo } from "./internals.js";

/**
 * The inputs from which the JavaScript on disk was made. TypeScript's own record will not do: it moves on in builds
 * that emit nothing.
 */
export interface BuildRecord {
  /** Changes with kfuse's settings, and when a global file or a rare feature comes or goes. */
  readonly surroundings: string;
  readonly stamps: readonly string[];
  /** The stamps of the files that had errors. */
  readonly failed: readonly string[];
}

/** A watcher builds from memory, and may have no .tsbuildinfo. */
const remembered = new Map<string, BuildRecord | undefined>();

export function lastRecord(ts: Compiler, program: BuilderDriven): BuildRecord | undefined {
  if (remembered.has(projectOf(program))) return remembered.get(projectOf(program));
  const path = ts.getTsBuildInfoEmitOutputFilePath(program.getCompilerOptions());
  const text = path && ts.sys.readFile(path);
  if (!text) return undefined;
  try {
    const record = (JSON.parse(text) as BuildInfo).kfuse as BuildRecord | undefined;
    return Array.isArray(record?.stamps) && Array.isArray(record.failed) ? record : undefined;
  } catch {
    // TypeScript starts afresh after a damaged .tsbuildinfo too.
    return undefined;
  }
}

export function remember(program: BuilderDriven, record: BuildRecord | undefined): void {
  remembered.set(projectOf(program), record);
}

export function createRecord(
  files: readonly StampedFile[],
  settings: string,
  failed: readonly StampedFile[],
): BuildRecord {
  return {
    surroundings: surroundingsOf(files, settings),
    stamps: files.map(({ stamp }) => stamp),
    failed: failed.map(({ stamp }) => stamp),
  };
}

export function changedSince(record: BuildRecord | undefined, files: readonly StampedFile[]): StampedFile[] {
  const known = new Set(record?.stamps);
  return files.filter(({ stamp }) => !known.has(stamp));
}

/** The files whose JavaScript may differ from the recorded build's, and those whose errors must be found again. */
export function staleSince(
  record: BuildRecord | undefined,
  files: readonly StampedFile[],
  graph: ImportGraph,
  settings: string,
): readonly StampedFile[] {
  if (record?.surroundings !== surroundingsOf(files, settings)) return files;
  const unaffected = graph.unaffectedBy(new Set(changedSince(record, files).map(({ file }) => file.fileName)));
  const failed = new Set(record.failed);
  return files.filter(({ file, stamp }) => !unaffected.has(file.fileName) || failed.has(stamp));
}

function surroundingsOf(files: readonly StampedFile[], settings: string): string {
  return digest([settings, ...files.flatMap(({ surrounding }) => surrounding ?? []).sort()]);
}
