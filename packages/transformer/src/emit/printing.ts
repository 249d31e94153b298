import type * as ts from "typescript";
import type { Rewriter } from "./rewriter.js";

/** The code that stands where a chain stood: the whole statement, if the chain's loop went in front of it. */
export function printReplacement({ emission: { ts, file }, outputs }: Rewriter, chain: ts.Node): string {
  let nodes = outputs.get(chain) ?? [chain];
  for (
    let outer = chain;
    !ts.isStatement(outer) && !ts.isFunctionLike(outer.parent) && !ts.isClassLike(outer.parent);
    outer = outer.parent
  ) {
    nodes = outputs.get(outer.parent) ?? nodes;
  }
  const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
  return nodes
    .map((node) => printer.printNode(ts.EmitHint.Unspecified, file.names.resolve(node), chain.getSourceFile()))
    .join("\n");
}
