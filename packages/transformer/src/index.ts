import type * as ts from "typescript";
import { createEffects, type Effects } from "./effects/index.js";
import { FileScope } from "./emit/file.js";
import { printReplacement } from "./emit/printing.js";
import { Rewriter } from "./emit/rewriter.js";
import type { Compiler, Host } from "./host.js";
import type { Options } from "./options.js";
import { Pipeline } from "./pipeline.js";
import { findDirectives } from "./recognize/directives.js";
import { findMisuses } from "./recognize/misuse.js";
import { diagnosticAt, diagnosticsOf, Ledger, type ChainReport } from "./report.js";
import { restrictionOn } from "./restrictions.js";

export { isRecentEnough, oldestCompiler, type Compiler } from "./host.js";
export { OptionsError, parseOptions, parsePluginEntry, type Options } from "./options.js";
export type { Reason } from "./reasons.js";
export { mayHaveChains } from "./recognize/candidates.js";
export type { ChainReport, Verdict } from "./report.js";
export { rareFeaturesIn } from "./source/rare-features.js";

export interface Setup {
  readonly ts: Compiler;
  readonly program: ts.Program;
  readonly options: Options;
  /** Called once for each chain, in source order, after its file has been transformed. */
  readonly onChain?: (report: ChainReport) => void;
  /** Errors (a failed `kfuse-expect`, a method that cannot be dispatched) and warnings (an internal error). */
  readonly onDiagnostic: (diagnostic: ts.Diagnostic) => void;
}

function transformFile(
  host: Host,
  effects: Effects,
  { onChain, onDiagnostic }: Setup,
  context: ts.TransformationContext,
  file: ts.SourceFile,
): ts.SourceFile {
  const { ts } = host;
  const { ignored, expected } = findDirectives(ts, file);
  const ledger = new Ledger();
  const pipeline = new Pipeline(host, effects, file, { everywhere: restrictionOn(host, file), ignored }, ledger);
  const scope = new FileScope(host, context, file);
  const rewriter = new Rewriter(host, context, pipeline, scope);
  const rewritten = rewriter.inline(file, new Map());
  const result = rewritten === file ? file : scope.finish(rewritten);

  const reports = ledger.reports(expected, (chain) => printReplacement(rewriter, chain));
  for (const { node, code, message } of findMisuses(host, file))
    onDiagnostic(diagnosticAt(ts.DiagnosticCategory.Error, node, code, message));
  for (const diagnostic of diagnosticsOf(ts, reports, expected)) onDiagnostic(diagnostic);
  for (const report of reports) onChain?.(report);
  return result;
}

/** A `before` transformer. It returns the very same source file where it changes nothing. */
export function createTransformer(setup: Setup): ts.TransformerFactory<ts.SourceFile> {
  const { ts, program, options } = setup;
  const host: Host = { ts, program, options, checker: program.getTypeChecker() };
  const effects = createEffects(host);
  return (context) => (file) =>
    ts.isSourceFile(file) && !file.isDeclarationFile && !file.fileName.endsWith(".json")
      ? transformFile(host, effects, setup, context, file)
      : file;
}
