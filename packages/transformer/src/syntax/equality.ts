// Compares two pieces of code by their trees, so that comments and spaces do not count.
import type * as ts from "typescript";
import type { Compiler } from "../host.js";
import { isWrapper } from "./nodes.js";

function childrenOf(node: ts.Node): ts.Node[] {
  const children: ts.Node[] = [];
  node.forEachChild((child) => void children.push(child));
  return children;
}

/** What a node says besides its kind and its children. */
function labelOf(ts: Compiler, node: ts.Node): unknown {
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) return node.operator;
  return childrenOf(node).length === 0 && "text" in node ? node.text : undefined;
}

export function isSameCode(ts: Compiler, a: ts.Node, b: ts.Node): boolean {
  if (isWrapper(ts, a)) return isSameCode(ts, a.expression, b);
  if (isWrapper(ts, b)) return isSameCode(ts, a, b.expression);
  if (a.kind !== b.kind || labelOf(ts, a) !== labelOf(ts, b)) return false;
  const [left, right] = [childrenOf(a), childrenOf(b)];
  return left.length === right.length && left.every((child, at) => right[at] && isSameCode(ts, child, right[at]));
}
