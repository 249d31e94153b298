// Gets the remarks on the file that ESLint is at, from the program that typescript-eslint has made.
import { createRequire } from "node:module";
import type { Rule, SourceCode } from "eslint";
import type * as ts from "typescript";
import {
  createAnalyzer,
  isRecentEnough,
  oldestCompiler,
  OptionsError,
  parseOptions,
  parsePluginEntry,
  type Compiler,
  type Options,
  type Remark,
} from "@kfuse/transformer";

/** What typescript-eslint's parser adds to a file. Any other parser has none of it. */
export interface ParserServices {
  readonly program?: ts.Program | null;
  readonly esTreeNodeToTSNodeMap?: { get(node: object): ts.Node | undefined };
  readonly tsNodeToESTreeNodeMap?: { get(node: ts.Node): { readonly range: readonly [number, number] } | undefined };
}

export interface Analysis {
  readonly remarks: readonly Remark[];
  /** Why the file could not be analysed. */
  readonly refusal?: string;
}

const noTypes =
  "kfuse's rules need type information, and this file has none. In eslint.config.js, give it typescript-eslint's parser with `parserOptions: { projectService: true }`, or turn the rules off for it.";

type Analyzer = (file: ts.SourceFile) => Remark[];

/** After an edit to any file there is a new program, so nothing here can be stale. The inner key is the options. */
const analyzers = new WeakMap<ts.Program, Map<string, Analyzer>>();

/** The TypeScript that made the program, which need not be the one nearest to kfuse. Its libraries lie beside it. */
function compilerOf(program: ts.Program, fileName: string): Compiler {
  const library = program
    .getSourceFiles()
    .find((file) => program.isSourceFileDefaultLibrary(file) && /\/lib\/lib\.[^/]*d\.ts$/.test(file.fileName));
  return (
    library ? createRequire(library.fileName)("./typescript.js") : createRequire(fileName)("typescript")
  ) as Compiler;
}

function optionsOf(program: ts.Program, settings: unknown): Options {
  const entries = (program.getCompilerOptions()["plugins"] ?? []) as readonly ({ transform?: unknown } | null)[];
  const entry = entries.find((plugin) => plugin?.transform === "kfuse/transformer");
  return {
    ...explained("the tsconfig", () => parsePluginEntry(entry ?? {})),
    ...explained("settings.kfuse", () => parseOptions(settings)),
  };
}

/** Adds to a mistake in the options where it was made. */
function explained(place: string, parse: () => Options): Options {
  try {
    return parse();
  } catch (error) {
    if (error instanceof OptionsError) throw new OptionsError(error.message.replace("kfuse:", `In ${place}:`));
    throw error;
  }
}

function analyzerFor(compiler: Compiler, program: ts.Program, options: Options): Analyzer {
  const byOptions = analyzers.get(program) ?? new Map<string, Analyzer>();
  const key = JSON.stringify(options);
  const analyzer = byOptions.get(key) ?? createAnalyzer({ ts: compiler, program, options });
  analyzers.set(program, byOptions.set(key, analyzer));
  return analyzer;
}

function analyse({ sourceCode, filename, settings }: Rule.RuleContext): Analysis {
  const { program, esTreeNodeToTSNodeMap } = (sourceCode.parserServices ?? {}) as ParserServices;
  // Most projects give their scripts, such as eslint.config.js, no types.
  if (!program) return /\.[cm]?tsx?$/.test(filename) ? { remarks: [], refusal: noTypes } : { remarks: [] };
  const file = esTreeNodeToTSNodeMap?.get(sourceCode.ast)?.getSourceFile() ?? program.getSourceFile(filename);
  // Between two passes of `--fix`, typescript-eslint can make a program of the one file, in which no type is known.
  if (!file || program.getCompilerOptions().noResolve) return { remarks: [] };
  const compiler = compilerOf(program, filename);
  if (!isRecentEnough(compiler))
    return {
      remarks: [],
      refusal: `kfuse needs TypeScript ${oldestCompiler} or later, but this is ${compiler.version}.`,
    };
  try {
    return { remarks: analyzerFor(compiler, program, optionsOf(program, settings["kfuse"]))(file) };
  } catch (error) {
    if (error instanceof OptionsError) return { remarks: [], refusal: error.message };
    throw error;
  }
}

const known = new WeakMap<SourceCode, Analysis>();

/** The rules share one analysis of a file. Only the first to ask gets a refusal, so that it is shown once. */
export function analysisOf(context: Rule.RuleContext): Analysis {
  const analysis = known.get(context.sourceCode) ?? analyse(context);
  known.set(context.sourceCode, { remarks: analysis.remarks });
  return analysis;
}
