// Generated code reaches a built-in whose name the file hides through `globalThis`, unless that is hidden too.
import type * as ts from "typescript";
import type { Compiler } from "../host.js";
import { findInside, isMemberName } from "./nodes.js";

const answers = new WeakMap<ts.SourceFile, boolean>();

export function hidesGlobals(ts: Compiler, file: ts.SourceFile): boolean {
  function declares(node: ts.Node): boolean {
    if (!ts.isIdentifier(node) || node.text !== "globalThis" || isMemberName(ts, node)) return false;
    return (node.parent as ts.NamedDeclaration).name === node && !ts.isShorthandPropertyAssignment(node.parent);
  }
  const answer = answers.get(file) ?? (file.text.includes("globalThis") && findInside(file, declares) !== undefined);
  answers.set(file, answer);
  return answer;
}
