import type * as ts from "typescript";
import type { Compiler } from "./host.js";
import type { Options } from "./options.js";
import type { ChainReport } from "./report.js";

export type { Compiler } from "./host.js";
export { OptionsError, parseOptions, parsePluginEntry, type Options } from "./options.js";
export type { Reason } from "./reasons.js";
export type { ChainReport, Verdict } from "./report.js";

export interface Setup {
  readonly ts: Compiler;
  readonly program: ts.Program;
  readonly options: Options;
  /** Called once for each chain, in source order, after its file has been transformed. */
  readonly onChain?: (report: ChainReport) => void;
  /** Errors (a failed `kfuse-expect`, a method that cannot be dispatched) and warnings (an internal error). */
  readonly onDiagnostic: (diagnostic: ts.Diagnostic) => void;
}

/** Whether the transformer could change or report on a file with this text. It needs no program. */
export function mayHaveChains(text: string): boolean {
  return text.length > 0;
}

/** A `before` transformer. It returns the very same source file where it changes nothing. */
export function createTransformer(_setup: Setup): ts.TransformerFactory<ts.SourceFile> {
  return () => (file) => file;
}
