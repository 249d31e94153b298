import type * as ts from "typescript";

/** The whole API of the TypeScript that ts-patch runs. */
export type Compiler = typeof ts;
