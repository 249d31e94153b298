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
