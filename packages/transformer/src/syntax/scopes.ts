// Where a node stands: inside which function, and before or after a declaration.
import type * as ts from "typescript";
import type { Host } from "../host.js";

export function encloses({ ts }: Host, outer: ts.Node, inner: ts.Node): boolean {
  return ts.findAncestor(inner, (ancestor) => ancestor === outer) !== undefined;
}

/** Such a name may have no value yet, and such a function can use one that has none. */
export function isDeclaredLater(use: ts.Node, declaration: ts.Node | undefined): boolean {
  return declaration !== undefined && declaration.end > use.end && declaration.getSourceFile() === use.getSourceFile();
}

/** The function, class member or file whose run evaluates the node. */
export function containerOf({ ts }: Host, node: ts.Node): ts.Node {
  return ts.findAncestor(
    node.parent,
    (ancestor) => ts.isFunctionLike(ancestor) || ts.isClassElement(ancestor) || ts.isSourceFile(ancestor),
  )!;
}
