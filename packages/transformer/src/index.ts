// The compiler's entry points. Each takes a program, and gives a function from one of its files to a result:
// `createTransformer` to new nodes, `createEditor` to new text, and `createAnalyzer` to remarks.
import type * as ts from "typescript";
import { createEffects } from "./analysis/effects/index.js";
import { diagnosticOf, type Diagnostic } from "./diagnostics/build.js";
import { chainReportsOf, problemsOf, remarksOf, type ChainReport, type Remark } from "./diagnostics/remarks.js";
import type { Output } from "./emit/index.js";
import { toNodes } from "./emit/nodes/index.js";
import { toText, type Edited } from "./emit/text/index.js";
import type { Compiler, Doubt, Host, Import, Program } from "./host.js";
import type { Options } from "./options.js";
import { compile, type Compilation } from "./pipeline.js";
import { Conditions } from "./syntax/conditional-exports.js";

export type { Edited, SourceMap } from "./emit/text/index.js";
export { lineAt, lineStartsOf, MappedText } from "./emit/text/mapped-text.js";
export { isRecentEnough, oldestCompiler, type Checker, type Compiler, type Program, type SourceText } from "./host.js";
export type { Doubt, Import } from "./host.js";
export { OptionsError, parseOptions, parsePluginEntry, type Options } from "./options.js";
export type { Reason } from "./diagnostics/catalogue/reasons.js";
export { mayHaveChains } from "./recognize/candidates.js";
export { needsCompiling } from "./recognize/lookalikes.js";
export { collectionMethods, methodNames, plainFunctionsOf, untypedMethodsIn } from "./recognize/untyped-calls.js";
export { declaredMethodsIn, shapesIn, type DeclaredMethods, type Shape, type Shapes } from "./recognize/templates.js";
export type { Diagnostic } from "./diagnostics/build.js";
export { mayHideMethods } from "./diagnostics/warnings/whole-program.js";
export type { Verdict } from "./diagnostics/chains.js";
export type { EnclosingFunction } from "./diagnostics/enclosing-function.js";
export {
  isProblem,
  type ChainReport,
  type ProblemRemark,
  type Remark,
  type RewriteRemark,
} from "./diagnostics/remarks.js";
export { mayHaveLoops } from "./diagnostics/slow/loops.js";
export type { Suggestion, TextEdit } from "./diagnostics/suggestions/edits.js";
export { Conditions } from "./syntax/conditional-exports.js";
export { filesFoundByName, rareFeaturesIn } from "./syntax/rare-features.js";

/** What is compiled, and how. */
export interface ProgramSetup {
  readonly ts: Compiler;
  readonly program: Program;
  readonly options: Options;
  /** Keeps each pure chain at the top of a module in a form that a bundler can drop if nothing uses it. */
  readonly shakable?: boolean;
  /**
   * Says why an import may not give the code that TypeScript sees. It is asked about each one that a rewrite could rest
   * on, re-exports included, and must keep to its answers. Conditional exports are distrusted without asking.
   */
  readonly distrust?: ((imported: Import) => Doubt | undefined) | undefined;
  /** Whether the tree of a file lacks a chain that was too long for TypeScript. Nothing in such a file is fused. */
  readonly isPartlyRead?: ((fileName: string) => boolean) | undefined;
}

/** The same for a build, with where its messages go. */
export interface Setup extends ProgramSetup {
  /** Called once for each chain, in source order, after its file has been transformed. */
  readonly onChain?: (report: ChainReport) => void;
  /** Errors (a failed `kfuse-expect`, a method that cannot be dispatched) and warnings, which must fail no build. */
  readonly onDiagnostic: (diagnostic: Diagnostic) => void;
}

interface ProgramCompiler {
  readonly host: Host;
  /** Gives nothing for a file that holds no code. */
  compileFile(file: ts.SourceFile): Compilation | undefined;
}

/** Compiles the files of one program, and keeps what it learns of their functions. */
function createCompiler(setup: ProgramSetup): ProgramCompiler {
  const { ts, program, options, isPartlyRead, shakable = false } = setup;
  const conditions = new Conditions();
  const distrust = (imported: Import): Doubt | undefined =>
    !imported.isDeclarationFile && conditions.isConditional(imported) ? "conditional" : setup.distrust?.(imported);
  const host: Host = { ts, program, options, checker: program.getTypeChecker(), distrust, isPartlyRead };
  const effects = createEffects(host);
  const holdsCode = (file: ts.SourceFile): boolean =>
    ts.isSourceFile(file) && !file.isDeclarationFile && !file.fileName.endsWith(".json");
  return { host, compileFile: (file) => (holdsCode(file) ? compile(host, effects, file, shakable) : undefined) };
}

/** Compiles a file for a build, and reports on it. */
function build({ host, compileFile }: ProgramCompiler, setup: Setup, file: ts.SourceFile): Output | undefined {
  const { onChain, onDiagnostic } = setup;
  const compilation = compileFile(file);
  if (!compilation) return undefined;
  for (const problem of problemsOf(host, compilation)) onDiagnostic(diagnosticOf(host.ts, problem));
  if (onChain) for (const chain of chainReportsOf(host, compilation)) onChain(chain);
  return compilation.output;
}

/** Gives `analyze(file)`, which compiles a file as a build would, and returns only its remarks, in source order. */
export function createAnalyzer(setup: ProgramSetup): (file: ts.SourceFile) => Remark[] {
  const { host, compileFile } = createCompiler(setup);
  // Many files can call into the same one.
  const called = new Map<ts.SourceFile, Compilation | undefined>();
  function compileCalled(file: ts.SourceFile): Compilation | undefined {
    if (!called.has(file)) called.set(file, compileFile(file));
    return called.get(file);
  }
  return (file) => {
    const compilation = called.get(file) ?? compileFile(file);
    return compilation ? remarksOf(host, compilation, compileCalled) : [];
  };
}

/** Gives `forecast(file, chains)`: those of a file's chains that are not one pass, and would be under `wholeProgram`. */
export function createWholeProgramForecast(
  setup: ProgramSetup,
): (file: ts.SourceFile, chains: readonly ChainReport[]) => ChainReport[] {
  const { host, compileFile } = createCompiler({
    ...setup,
    options: { ...setup.options, wholeProgram: true, warnings: false },
  });
  return (file, chains) => {
    const held = setup.options.wholeProgram ? [] : chains.filter(({ reasons }) => reasons.some(({ cause }) => cause));
    const compilation = held.length > 0 ? compileFile(file) : undefined;
    if (!compilation) return [];
    const fused = chainReportsOf(host, compilation).filter(({ verdict }) => verdict === "one pass");
    return held.filter((chain) => fused.some(({ node }) => node === chain.node));
  };
}

/** Building nodes takes the whole API of a TypeScript up to 6. */
export interface TransformerSetup extends Setup {
  readonly ts: typeof ts;
}

/** A `before` transformer. It returns the very same source file where it changes nothing. */
export function createTransformer(setup: TransformerSetup): ts.TransformerFactory<ts.SourceFile> {
  const compiler = createCompiler(setup);
  return (context) => (file) => {
    const output = build(compiler, setup, file);
    return output ? toNodes(setup.ts, context, output) : file;
  };
}

/** Gives a file's text with its chains rewritten, or nothing where none is. */
export function createEditor(setup: Setup): (file: ts.SourceFile) => Edited | undefined {
  const compiler = createCompiler(setup);
  return (file) => {
    const output = build(compiler, setup, file);
    return output && toText(compiler.host, output);
  };
}
