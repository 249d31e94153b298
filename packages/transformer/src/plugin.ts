import type * as ts from "typescript";
import { createTransformer, OptionsError, parsePluginEntry, type Compiler } from "./index.js";

/** What ts-patch hands to a plugin. */
interface Extras {
  readonly ts: Compiler;
  addDiagnostic(diagnostic: ts.Diagnostic): unknown;
}

/** The tsconfig plugin: `{ "transform": "kfuse/transformer" }`. */
export default function plugin(program: ts.Program, entry: object, { ts, addDiagnostic }: Extras): ts.TransformerFactory<ts.SourceFile> {
  try {
    return createTransformer({ ts, program, options: parsePluginEntry(entry), onDiagnostic: addDiagnostic });
  } catch (error) {
    if (!(error instanceof OptionsError)) throw error;
    addDiagnostic({ category: ts.DiagnosticCategory.Error, code: 990001, messageText: error.message, file: undefined, start: undefined, length: undefined });
    return createTransformer({ ts, program, options: {}, onDiagnostic: addDiagnostic });
  }
}
