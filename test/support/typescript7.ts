// Compiles sources with TypeScript 7, as `kfuse build` does.
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { FusedProgram, loadCompiler, readConfig, type EmittedFile, type Problem } from "@kfuse/project";
import type { Setup } from "@kfuse/transformer";
import { repository } from "./repository.js";

export interface CompiledBy7 {
  /** The files that each build wrote, by their names. */
  readonly plain: Record<string, string>;
  readonly fused: Record<string, string>;
  /** By the name of a source, as are the rest: its text with the chains rewritten. */
  readonly texts: Map<string, string | undefined>;
  readonly problems: Map<string, readonly Problem[]>;
  readonly crashes: Map<string, unknown>;
}

const defaults = {
  strict: true,
  skipLibCheck: true,
  noCheck: true,
  target: "es2022",
  lib: ["es2023"],
  module: "commonjs",
  types: ["kfuse/types", "kfuse/scope"],
};

function createFolder(files: Record<string, string>): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "kfuse-7-")));
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(repository, join(folder, "node_modules/kfuse"), "junction");
  symlinkSync(join(repository, "node_modules/typescript-7"), join(folder, "node_modules/typescript"), "junction");
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

function byName(files: readonly EmittedFile[]): Record<string, string> {
  return Object.fromEntries(files.map(({ path, text }) => [basename(path), text]));
}

function compileAll(program: FusedProgram): CompiledBy7 {
  const problems = new Map<string, readonly Problem[]>();
  const texts = new Map<string, string | undefined>();
  const crashes = new Map<string, unknown>();
  for (const path of program.ownScripts()) {
    try {
      const fusion = program.fuse(path);
      texts.set(basename(path), fusion.edit?.code);
      problems.set(basename(path), fusion.syntaxError ? [fusion.syntaxError] : fusion.problems);
    } catch (error) {
      crashes.set(basename(path), error);
    }
  }
  const fused = program.emitAll([...program.fusions.keys()]);
  return { plain: byName(program.snapshot.emit()), fused: byName(fused), texts, problems, crashes };
}

/** `compilerOptions` are as a tsconfig has them. */
export function compileWith7(
  sources: Record<string, string>,
  compilerOptions: object = {},
  onChain?: Setup["onChain"],
  options: Setup["options"] = { warnings: false },
): CompiledBy7 {
  const tsconfig = { compilerOptions: { ...defaults, ...compilerOptions }, files: Object.keys(sources) };
  const folder = createFolder({ ...sources, "tsconfig.json": JSON.stringify(tsconfig) });
  let program: FusedProgram | undefined;
  try {
    const compiler = loadCompiler(folder);
    const snapshot = compiler.engine.load(readConfig(compiler, join(folder, "tsconfig.json")));
    program = new FusedProgram(compiler.engine, snapshot, { options, onChain });
    return compileAll(program);
  } finally {
    program?.dispose();
    rmSync(folder, { recursive: true });
  }
}
