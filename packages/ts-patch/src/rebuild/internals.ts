// The unpublished parts of TypeScript's builder that rebuilding needs. They are the same in 5.9 and in 6.
import type * as ts from "typescript";

export interface BuilderFile extends ts.SourceFile {
  readonly path: string;
  /** A hash of the text. */
  readonly version: string;
}

export interface FileInfo {
  readonly version: string;
  readonly impliedFormat?: number;
  readonly affectsGlobalScope?: boolean;
}

/** The content of a .tsbuildinfo file. Only an incremental project lists its files. */
export interface BuildInfo {
  /** In the order of `program.getSourceFiles()`. */
  fileInfos?: (string | FileInfo)[];
  /** Indexes into `fileInfos`, counted from 1. */
  affectedFilesPendingEmit?: unknown[];
  /** Relative to the .tsbuildinfo file. */
  latestChangedDtsFile?: string;
  errors?: boolean;
  kfuse?: unknown;
}

/** `program.emit`'s fourth argument. `true` asks for declarations, and `undefined` for everything. */
export const emitOnly = { js: 0, signature: 2 } as const;

export type Emit = (
  file: ts.SourceFile,
  write: ts.WriteFileCallback,
  token?: ts.CancellationToken,
  only?: number,
  ...rest: unknown[]
) => ts.EmitResult;

/** A program that `--watch`, `--incremental` or `-b` drives. */
export interface BuilderDriven extends Omit<ts.Program, "emit" | "getSourceFiles"> {
  emit: Emit;
  /** The builder's last step whenever a file has changed, even if the project has no .tsbuildinfo. */
  emitBuildInfo: (write: ts.WriteFileCallback, token?: ts.CancellationToken) => ts.EmitResult;
  getBuildInfo: () => BuildInfo;
  getSourceFiles(): readonly BuilderFile[];
}

export interface BuilderState {
  readonly fileInfos: Map<string, FileInfo>;
  hasChangedEmitSignature?: boolean;
}

export interface BuilderModule {
  readonly BuilderState: {
    create: (program: BuilderDriven, oldState: BuilderState | undefined, ...rest: unknown[]) => BuilderState;
  };
}

/** The same program, if a builder picks which of its files to emit. An `outFile` is always emitted whole. */
export function asBuilderDriven(program: ts.Program): BuilderDriven | undefined {
  return "getBuildInfo" in program && !program.getCompilerOptions().outFile
    ? (program as unknown as BuilderDriven)
    : undefined;
}

/** Names a project across the programs that a watcher creates for it. */
export function projectOf(program: BuilderDriven): string {
  return String(program.getCompilerOptions().configFilePath);
}
