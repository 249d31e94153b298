import type * as ts from "typescript";
import { createEffects } from "./analysis/effects/index.js";
import type { Output } from "./emit/index.js";
import { toNodes } from "./emit/nodes/index.js";
import { replacementText, toText, type Edited } from "./emit/text/index.js";
import type { Compiler, Doubt, Host, Import, Program } from "./host.js";
import type { Outcome } from "./lower/index.js";
import type { Options } from "./options.js";
import { compile, type Compilation } from "./pipeline.js";
import {
  diagnosticAt,
  diagnosticOfWarning,
  diagnosticsOf,
  inFull,
  outcomeOfMissed,
  reportsOf,
  unmetExpectations,
  type ChainReport,
  type Diagnostic,
} from "./diagnostics/report.js";
import { Conditions } from "./syntax/conditional-exports.js";
import { contains } from "./syntax/nodes.js";

export type { Edited, SourceMap } from "./emit/text/index.js";
export { isRecentEnough, oldestCompiler, type Checker, type Compiler, type Program, type SourceText } from "./host.js";
export type { Doubt, Import } from "./host.js";
export { OptionsError, parseOptions, parsePluginEntry, type Options } from "./options.js";
export type { Reason } from "./diagnostics/messages.js";
export { mayHaveChains } from "./recognize/candidates.js";
export { needsCompiling } from "./recognize/lookalikes.js";
export { methodNames, untypedMethodsIn } from "./recognize/untyped-calls.js";
export { collectionNamesIn, declaredMethodsIn, type DeclaredMethods } from "./recognize/templates.js";
export type { ChainReport, Diagnostic, Verdict } from "./diagnostics/report.js";
export { Conditions } from "./syntax/conditional-exports.js";
export { rareFeaturesIn } from "./syntax/rare-features.js";

export interface Setup {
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
  /** Called once for each chain, in source order, after its file has been transformed. */
  readonly onChain?: (report: ChainReport) => void;
  /** Errors (a failed `kfuse-expect`, a method that cannot be dispatched) and warnings, which must fail no build. */
  readonly onDiagnostic: (diagnostic: Diagnostic) => void;
}

function outcomesOf({ planned, lowered }: Compilation): Outcome[] {
  return [...lowered.outcomes, ...planned.missed.filter(({ link }) => !link).map(outcomeOfMissed)];
}

/** The statements whose `kfuse-expect` fails the build. */
function failedExpectations(compilation: Compilation): ts.Node[] {
  const { expected } = compilation.survey;
  const reports = reportsOf(outcomesOf(compilation), expected, (chain) => chain.getText());
  const failing = unmetExpectations(reports, expected).filter(({ binding }) => binding);
  const holdsAny = (region: ts.Node, chains: readonly { readonly node: ts.Node }[]): boolean =>
    chains.some(({ node }) => contains(region, node));
  return expected.filter((region) => holdsAny(region, failing) || !holdsAny(region, reports));
}

/** `excused` has the statements whose `kfuse-expect` only warns. */
function report(host: Host, setup: Setup, compilation: Compilation, excused: readonly ts.Node[]): void {
  const { onChain, onDiagnostic } = setup;
  const { ts } = host;
  const { survey, warnings, planned, lowered, output } = compilation;
  const emitted = (chain: ts.Node): string =>
    output ? replacementText(host, output, lowered.outputs, chain) : chain.getText();
  const outcomes = outcomesOf(compilation);
  const reports = reportsOf(outcomes, survey.expected, emitted);
  for (const { node, code, message } of survey.misuses)
    onDiagnostic(diagnosticAt(ts.DiagnosticCategory.Error, node, code, message));
  for (const diagnostic of diagnosticsOf(ts, reports, survey.expected, excused)) onDiagnostic(diagnostic);
  for (const warning of warnings) onDiagnostic(diagnosticOfWarning(ts, warning));
  if (!onChain) return;

  const failing = unmetExpectations(reports, survey.expected, excused).filter(({ binding }) => binding);
  const full = reportsOf(inFull(outcomes, planned), survey.expected, emitted, new Set(failing.map(({ node }) => node)));
  for (const chain of full) onChain(chain);
}

/** Compiles the files of one program, and keeps what it learns of their functions. */
function createCompiler(setup: Setup): { host: Host; outputOf(file: ts.SourceFile): Output | undefined } {
  const { ts, program, options, isPartlyRead, shakable = false } = setup;
  const conditions = new Conditions();
  const trusting: Host = { ts, program, options, isPartlyRead, checker: program.getTypeChecker() };
  const distrust = (imported: Import): Doubt | undefined =>
    !imported.isDeclarationFile && conditions.isConditional(imported) ? "conditional" : setup.distrust?.(imported);
  const host: Host = { ...trusting, distrust };
  const effects = createEffects(host);

  /** An expectation that would be met if every import were trusted does not fail the build. */
  function excusedIn(compilation: Compilation): ts.Node[] {
    const failed = compilation.survey.expected.length > 0 ? failedExpectations(compilation) : [];
    if (failed.length === 0) return [];
    const anyway = failedExpectations(compile(trusting, createEffects(trusting), compilation.survey.file, shakable));
    return failed.filter((region) => !anyway.includes(region));
  }

  return {
    host,
    outputOf(file) {
      if (!ts.isSourceFile(file) || file.isDeclarationFile || file.fileName.endsWith(".json")) return undefined;
      const compilation = compile(host, effects, file, shakable);
      report(host, setup, compilation, excusedIn(compilation));
      return compilation.output;
    },
  };
}

/** Building nodes takes the whole API of a TypeScript up to 6. */
export interface TransformerSetup extends Setup {
  readonly ts: typeof ts;
}

/** A `before` transformer. It returns the very same source file where it changes nothing. */
export function createTransformer(setup: TransformerSetup): ts.TransformerFactory<ts.SourceFile> {
  const { outputOf } = createCompiler(setup);
  return (context) => (file) => {
    const output = outputOf(file);
    return output ? toNodes(setup.ts, context, output) : file;
  };
}

/** Gives a file's text with its chains rewritten, or nothing where none is. */
export function createEditor(setup: Setup): (file: ts.SourceFile) => Edited | undefined {
  const { host, outputOf } = createCompiler(setup);
  return (file) => {
    const output = outputOf(file);
    return output && toText(host, output);
  };
}
