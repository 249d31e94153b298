// The compiler under test: this checkout's sources, or what another checkout has built.
import { createRequire } from "node:module";
import { resolve } from "node:path";
import type ts from "typescript";
import * as own from "@kfuse/transformer";

type Edit = (file: ts.SourceFile) => { readonly code: string } | undefined;

export interface Compiler {
  createTransformer(setup: own.Setup): ts.TransformerFactory<ts.SourceFile>;
  /** Gives the fused TypeScript text that a bundler is handed. */
  createEditor(setup: own.Setup): Edit;
}

type Exports = Pick<Compiler, "createTransformer"> & Partial<Compiler>;

/** A checkout without `createEditor` prints the transformed tree instead. */
function completed({ createTransformer, createEditor }: Exports, load: (path: string) => unknown): Compiler {
  if (createEditor) return { createTransformer, createEditor };
  const { printSource } = load("bundlers/src/core/print.js") as { printSource(...args: unknown[]): ReturnType<Edit> };
  return {
    createTransformer,
    createEditor(setup) {
      const transformer = createTransformer(setup);
      return (file) => printSource(setup.ts, setup.program, file, transformer);
    },
  };
}

export function compilerIn(checkout?: string): Compiler {
  const require = createRequire(
    checkout ? resolve(checkout, "package.json") : new URL("../../../../package.json", import.meta.url),
  );
  const load = (path: string): unknown => require(`./dist/cjs/${path}`);
  return completed(checkout ? (load("transformer/src/index.js") as Exports) : own, load);
}
