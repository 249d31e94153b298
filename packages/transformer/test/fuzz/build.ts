// Builds each program of a batch with and without kfuse. They share a type checker.
import { basename } from "node:path";
import ts from "typescript";
import { programOf, withStrings } from "../../../../test/support/compile.js";
import type { Setup, Verdict } from "@kfuse/transformer";
import type { Compiler } from "./compiler.js";
import { usesOnlyBuiltIns } from "./containment.js";
import { paths, type Output } from "./paths.js";
import { librarySource } from "./prelude.js";
import type { Program } from "./programs.js";
import { runnable, type Runnable } from "./run.js";
import type { Settings } from "./settings.js";

export interface Built extends Output {
  readonly run: Runnable;
}

/** One program of a batch. Each step is done when it is asked for. */
export interface Unit {
  typeError(): string | undefined;
  usesOnlyBuiltIns(): boolean;
  build(kind: "plain" | "fused"): Promise<Built>;
  /** What the compiler has said of it. */
  readonly diagnostics: string[];
  readonly verdicts: Set<Verdict>;
}

function compilerOptions({ target, module, jsx, checked }: Settings): ts.CompilerOptions {
  const { options } = ts.convertCompilerOptionsFromJson({ target, module, lib: ["es2023", "esnext.disposable"] }, ".");
  const markup = jsx ? { jsx: ts.JsxEmit.React, jsxFactory: "library.element" } : {};
  return {
    ...options,
    ...withStrings,
    ...markup,
    noCheck: !checked,
    allowUnreachableCode: true,
    allowUnusedLabels: true,
  };
}

const textOf = ({ messageText }: ts.Diagnostic): string => ts.flattenDiagnosticMessageText(messageText, "\n");

/** A plain build needs no declarations, and a checker without them starts at once. */
export const withoutDeclarations: ts.CompilerOptions = {
  noCheck: true,
  noLib: true,
  lib: undefined,
  types: [],
  noResolve: true,
};

/** The program with only some files of the batch. A Proxy in another, or in the library, would make every method replaceable. */
function withOnly(program: ts.Program, kept: readonly ts.SourceFile[]): ts.Program {
  const roots = new Set(program.getRootFileNames());
  const files = program.getSourceFiles().filter((other) => kept.includes(other) || !roots.has(other.fileName));
  return { ...program, getSourceFiles: () => files };
}

export function unitsOf(
  compiler: Compiler,
  settings: Settings,
  programs: readonly Program[],
  overrides?: ts.CompilerOptions,
): Unit[] {
  const sources = Object.fromEntries(programs.map(({ text }, n) => [`${n}.${settings.jsx ? "tsx" : "ts"}`, text]));
  const program = programOf(
    { ...sources, "library.ts": librarySource },
    { ...compilerOptions(settings), ...overrides },
  );
  const files = programs.map((_, n) => program.getSourceFile(program.getRootFileNames()[n]!)!);
  const unitOf = (file: ts.SourceFile | undefined): Unit | undefined => units[parseInt(basename(file?.fileName ?? ""))];
  const setup: Setup = {
    ts,
    program,
    options: { warnings: false, wholeProgram: settings.wholeProgram },
    onChain: ({ node, verdict }) => unitOf(node.getSourceFile())?.verdicts.add(verdict),
    onDiagnostic: (diagnostic) => unitOf(diagnostic.file)?.diagnostics.push(textOf(diagnostic)),
  };
  const path = paths[settings.path]!;
  // The getters of those that stand alone would hold up the reads of the others.
  const shared = [
    ...files.filter((_, n) => !programs[n]!.standsAlone),
    program.getSourceFile(program.getRootFileNames().at(-1)!)!,
  ];
  const together = path({ compiler, settings, setup: { ...setup, program: withOnly(program, shared) }, files });
  const alone = (file: ts.SourceFile): ReturnType<typeof path> =>
    path({ compiler, settings, setup: { ...setup, program: withOnly(program, [file]) }, files: [file] });
  const units = files.map((file, n): Unit => ({
    typeError() {
      const error = program.getSyntacticDiagnostics(file)[0] ?? program.getSemanticDiagnostics(file)[0];
      return error && `${textOf(error)} At: ${file.text.slice(error.start, error.start! + 60)}`;
    },
    usesOnlyBuiltIns: () => usesOnlyBuiltIns(program, file),
    async build(kind) {
      const builders = kind === "fused" && programs[n]!.standsAlone ? alone(file) : together;
      const output = await builders[kind](file);
      return { ...output, run: await runnable(kind, output, settings) };
    },
    diagnostics: [],
    verdicts: new Set(),
  }));
  return units;
}
