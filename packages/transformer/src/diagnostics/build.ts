// Presents errors and warnings as TypeScript's diagnostics, which is how a build prints them.
import type * as ts from "typescript";
import type { Compiler } from "../host.js";
import type { ProblemRemark } from "./remarks.js";

/** An error or a warning. The text of a `warning` is its message, fix and code, which a report can show apart. */
export interface Diagnostic extends ts.Diagnostic {
  readonly warning?: { readonly code: string; readonly message: string; readonly fix: string };
}

export function diagnosticOf(ts: Compiler, remark: ProblemRemark): Diagnostic {
  const { kind, number, text, node, code, message, fix } = remark;
  const start = node.getStart();
  return {
    category: kind === "error" ? ts.DiagnosticCategory.Error : ts.DiagnosticCategory.Warning,
    code: number,
    messageText: text,
    file: node.getSourceFile(),
    start,
    length: node.end - start,
    ...(fix !== undefined && { warning: { code, message, fix } }),
  };
}
