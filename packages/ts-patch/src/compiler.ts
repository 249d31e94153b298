import type * as ts from "typescript";

/** The whole API of the TypeScript that ts-patch runs. */
export type Compiler = typeof ts;

const copies = new WeakMap<Compiler, Compiler>();

/** TypeScript exports each name through a getter. The transformer reads several for each node, and a plain copy is faster. */
export function withPlainExports(compiler: Compiler): Compiler {
  const copy = copies.get(compiler) ?? { ...compiler };
  copies.set(compiler, copy);
  return copy;
}
