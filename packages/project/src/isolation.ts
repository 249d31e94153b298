// Decides whether the edited program can be emitted with `isolatedModules`, which is faster: without it, TypeScript
// works out the type of every property access, in case it is an enum's member to inline. Where an enum could be
// inlined, the option stays off.
import type * as ts from "typescript";
import type { Compiler, Program, SourceText } from "@kfuse/transformer";

/** A quick test that spares parsing: false only for a file that has no enum to inline. */
function mayMatter({ text, isDeclarationFile }: SourceText): boolean {
  return (isDeclarationFile ? /\bconst\s+(\/[/*]|enum\b)/ : /\benum\s*[\s/]/).test(text);
}

/** A const enum, or a member that is worked out from another enum's, whose import may then be dropped. */
function inlinesEnums(ts: Compiler, file: ts.SourceFile): boolean {
  const isInMember = (node: ts.Node): boolean => ts.findAncestor(node, ts.isEnumMember) !== undefined;
  const pending: ts.Node[] = [file];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (ts.isEnumDeclaration(node) && ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Const) return true;
    if (ts.isPropertyAccessExpression(node) && isInMember(node)) return true;
    node.forEachChild((child) => void pending.push(child));
  }
  return false;
}

/** Whether `isolatedModules` is off, and turning it on would leave the JavaScript as it is. */
export function canIsolate(ts: Compiler, program: Program): boolean {
  const { isolatedModules, importHelpers } = program.getCompilerOptions();
  if (isolatedModules || importHelpers) return false;
  const files = program.getSourceFiles().filter(mayMatter);
  return !files.some(({ fileName }) => inlinesEnums(ts, program.getSourceFile(fileName)!));
}
