import type * as ts from "typescript";
import type { Compiler, Program } from "@kfuse/transformer";

function declaresOne(ts: Compiler, file: ts.SourceFile): boolean {
  const pending: ts.Node[] = [file];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (ts.isEnumDeclaration(node) && ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Const) return true;
    node.forEachChild((child) => void pending.push(child));
  }
  return false;
}

/** Whether any file of the program declares a `const enum`. */
export function hasConstEnums(ts: Compiler, program: Program): boolean {
  return program
    .getSourceFiles()
    .filter(({ text }) => /\bconst\s+(\/[/*]|enum\b)/.test(text))
    .some(({ fileName }) => declaresOne(ts, program.getSourceFile(fileName)!));
}
