import type * as ts from "typescript";
import type { Compiler } from "@kfuse/transformer";
import type { Config } from "./config.js";
import { describeDiagnostic, ProjectError } from "./errors.js";
import { compilerPath, realPath, SourceCache } from "./sources.js";

export interface ProgramSettings {
  /** Compiler options on top of the tsconfig's. */
  readonly overrides?: ts.CompilerOptions;
  /** With `oldProgram`, makes a program that reuses all that has not changed. */
  readonly sources?: Pick<SourceCache, "get">;
  readonly oldProgram?: ts.Program | undefined;
}

/** A program over the files of a tsconfig. Referenced projects are read from source, so they need no build. */
export function createProgram(
  ts: Compiler,
  { parsed }: Config,
  { overrides, sources = new SourceCache(ts), oldProgram }: ProgramSettings = {},
): ts.Program {
  const options = { ...parsed.options, ...overrides };
  const host = Object.assign(ts.createCompilerHost(options), {
    getSourceFile: (path: string, format: ts.ScriptTarget | ts.CreateSourceFileOptions) => sources.get(path, format),
    useSourceOfProjectReferenceRedirect: () => true,
  });
  return ts.createProgram({
    rootNames: parsed.fileNames,
    projectReferences: parsed.projectReferences,
    options,
    host,
    oldProgram,
  });
}

const filesByRealPath = new WeakMap<ts.Program, Map<string, ts.SourceFile>>();

/** The program's file at `path`, even where the tsconfig and `path` reach it through different symlinks. */
export function findSourceFile(program: ts.Program, path: string): ts.SourceFile | undefined {
  const direct = program.getSourceFile(compilerPath(path));
  if (direct) return direct;
  let files = filesByRealPath.get(program);
  if (!files)
    filesByRealPath.set(
      program,
      (files = new Map(program.getSourceFiles().map((file) => [realPath(file.fileName), file]))),
    );
  return files.get(realPath(path));
}

/** Throws a `ProjectError` for the file's first syntax error. The later ones mostly follow from it. */
export function checkSyntax(ts: Compiler, program: ts.Program, file: ts.SourceFile): void {
  const [first] = program.getSyntacticDiagnostics(file);
  if (first) throw new ProjectError(describeDiagnostic(ts, first), [file.fileName]);
}
