// Turns the text of the inline helpers into nodes.
import type * as ts from "typescript";

const nowhere: ts.TextRange = { pos: -1, end: -1 };

/** Parses JavaScript into nodes like those of the factory, which later transforms lower and no source map leads to. */
export function synthesized(compiler: typeof ts, code: string): readonly ts.Statement[] {
  const file = compiler.createSourceFile("helpers.js", code, compiler.ScriptTarget.Latest);
  const visitAll = (nodes: ts.NodeArray<ts.Node>): void => compiler.setTextRange(nodes, nowhere).forEach(visit);
  function visit(node: ts.Node): void {
    compiler.forEachChild(node, visit, visitAll);
    Object.assign(node, nowhere, { flags: node.flags | compiler.NodeFlags.Synthesized });
  }
  visitAll(file.statements);
  return file.statements;
}
