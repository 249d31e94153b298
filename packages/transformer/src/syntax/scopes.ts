// Where a node stands: inside which function, and before or after a declaration.
import type * as ts from "typescript";
import type { Host } from "../host.js";

/** Whether `inner` is `outer` or inside it. They may be in different files. */
export function encloses({ ts }: Host, outer: ts.Node, inner: ts.Node): boolean {
  return ts.findAncestor(inner, (ancestor) => ancestor === outer) !== undefined;
}

/** Whether a use comes before its declaration, so that the name, or one that it uses, may have no value yet. */
export function isDeclaredLater(use: ts.Node, declaration: ts.Node | undefined): boolean {
  return declaration !== undefined && declaration.end > use.end && declaration.getSourceFile() === use.getSourceFile();
}

/** The function, class member or file whose run evaluates the node. A file is its own container. */
export function containerOf({ ts }: Host, node: ts.Node): ts.Node {
  const container = ts.findAncestor(node.parent, (outer) => ts.isFunctionLike(outer) || ts.isClassElement(outer));
  return container ?? node.getSourceFile();
}
