import type * as ts from "typescript";
import type { Options } from "./options.js";

/** The compiler's API. It comes from whoever runs the transformer, so that any TypeScript version can. */
export type Compiler = typeof ts;

/** What every pass works with. One host serves one program. */
export interface Host {
  readonly ts: Compiler;
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  readonly options: Options;
}

/** Older compilers declare typed arrays with no type parameter, and a chain over one would be fused wrongly. */
export const oldestCompiler = "5.7";

export function isRecentEnough({ version }: { readonly version: string }): boolean {
  return version.localeCompare(oldestCompiler, "en", { numeric: true }) >= 0;
}
