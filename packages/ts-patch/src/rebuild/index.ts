// TypeScript emits a file again only if its own text, or the declarations of a direct import, changed. Fused code also
// depends on function bodies and on types that are further away. So the files that the builder passed over are emitted
// here, just before it saves its state.
import { dirname, resolve } from "node:path";
import type * as ts from "typescript";
import { ImportGraph, linksOf, withGlobalFiles } from "@kfuse/project/graph";
import { filesFoundByName, mayHaveChains, rareFeaturesIn, type Options } from "@kfuse/transformer";
import type { Compiler } from "../compiler.js";
import { isSource, stampFiles, type StampedFile } from "./files.js";
import { asBuilderDriven, emitOnly, type BuilderDriven, type BuildInfo } from "./internals.js";
import { writingOnlyChanges } from "./output.js";
import { changedSince, createRecord, lastRecord, remember, staleSince } from "./record.js";
import { builderStateOf, chooseTripwire, keepTripwireSet, setTripwire } from "./tripwire.js";

/** One run of `tspc`'s builder over one program. */
export interface Build {
  /** To be called for each file that the transformer is given. */
  noteEmitted(file: ts.SourceFile): void;
  /** Fails this build, and each later one until the cause is gone. */
  addError(error: ts.Diagnostic): void;
}

interface Progress {
  readonly emitted: Set<ts.SourceFile>;
  /** Kept from the builder, which would repeat them after a change in another file has put them right. */
  readonly errors: ts.Diagnostic[];
  readonly failed: Set<ts.SourceFile>;
}

/**
 * Keeps the output fresh if a builder drives this program, and returns `undefined` if none does.
 * `settings` is whatever else decides the output: everything is emitted again when it changes.
 */
export function followBuild(
  ts: Compiler,
  anyProgram: ts.Program,
  options: Options,
  settings: string,
): Build | undefined {
  const program = asBuilderDriven(anyProgram);
  if (!program) return undefined;
  const imports = linksOf(anyProgram);
  const links = withGlobalFiles(imports, filesFoundByName({ ts, program: anyProgram }, options));
  const files = stampFiles(program, links);
  const tripwire = chooseTripwire(program, imports);
  const progress: Progress = { emitted: new Set(), errors: [], failed: new Set() };
  const { emit, emitBuildInfo } = program;
  const emitQuietly = writingOnlyChanges(program, emit);
  keepTripwireSet(ts, program);

  program.emit = (file, ...rest) => (file === tripwire ? emitQuietly : emit)(file, ...rest);
  program.emitBuildInfo = (write, token) => {
    const last = lastRecord(ts, program);
    // The tripwire is always due, so a build that emitted nothing must not emit: --noEmit, or noEmitOnError.
    const isEmitting = progress.emitted.size > 0;
    const shared = isEmitting ? `${settings}\0${rareFeaturesIn({ ts, program: anyProgram })}` : settings;
    const stale = isEmitting ? staleSince(last, files, new ImportGraph(program.getSourceFiles(), links), shared) : [];
    const emittedFiles = emitPassedOver(program, stale, progress, (file) =>
      emitQuietly(file, write, token, emitOnly.js),
    );
    const record = isEmitting
      ? createRecord(
          files,
          shared,
          files.filter(({ file }) => progress.failed.has(file)),
        )
      : last;
    remember(program, record);

    const hasErrors = progress.errors.length > 0;
    const result = amendingBuildInfo(
      program,
      () => emitBuildInfo(write, token),
      (info) => {
        info.kfuse = record;
        if (hasErrors) info.errors = true;
        if (tripwire) setTripwire(info, program, tripwire, hasErrors);
        if (isEmitting && changedSince(last, files).some(({ file }) => file.isDeclarationFile))
          wakeDownstream(ts, program, info);
      },
    );
    return {
      ...result,
      diagnostics: [...result.diagnostics, ...progress.errors],
      emittedFiles: result.emittedFiles && [...emittedFiles, ...result.emittedFiles],
    };
  };

  let current: ts.SourceFile | undefined;
  return {
    noteEmitted(file) {
      current = file;
      progress.emitted.add(file);
    },
    addError(error) {
      progress.errors.push(error);
      if (current) progress.failed.add(current);
    },
  };
}

/** Emits the stale files that the builder did not, and returns the paths written. */
function emitPassedOver(
  program: BuilderDriven,
  stale: readonly StampedFile[],
  progress: Progress,
  emit: (file: ts.SourceFile) => ts.EmitResult,
): string[] {
  return stale.flatMap(({ file }) => {
    if (progress.emitted.has(file) || !isSource(program, file) || !mayHaveChains(file.text)) return [];
    const { diagnostics, emittedFiles = [] } = emit(file);
    for (const diagnostic of diagnostics) progress.errors.push(diagnostic);
    if (diagnostics.length > 0) progress.failed.add(file);
    return emittedFiles;
  });
}

function amendingBuildInfo(
  program: BuilderDriven,
  save: () => ts.EmitResult,
  amend: (info: BuildInfo) => void,
): ts.EmitResult {
  const { getBuildInfo } = program;
  program.getBuildInfo = () => {
    const info = getBuildInfo();
    amend(info);
    return info;
  };
  try {
    return save();
  } finally {
    program.getBuildInfo = getBuildInfo;
  }
}

/**
 * A project's declarations can pass on a changed type without changing themselves, and `-b` would then skip the
 * projects that use it. It goes by the time of the newest declaration, or by a flag while it watches.
 */
function wakeDownstream(ts: Compiler, program: BuilderDriven, { latestChangedDtsFile }: BuildInfo): void {
  const path = ts.getTsBuildInfoEmitOutputFilePath(program.getCompilerOptions());
  if (!path || !latestChangedDtsFile) return;
  ts.sys.setModifiedTime?.(resolve(dirname(path), latestChangedDtsFile), new Date());
  const state = builderStateOf(program);
  if (state) state.hasChangedEmitSignature = true;
}
