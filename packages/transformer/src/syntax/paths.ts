// A path is a name, or members of one, such as `this.rows[i].id`. It has no `?.`, so it fails where its start is missing.
import type * as ts from "typescript";
import type { Compiler } from "../host.js";
import { isAccess, unwrap } from "./nodes.js";

/** The name or the `this` with which the expression starts, if it is a path. */
export function startOfPath(ts: Compiler, expression: ts.Expression): ts.Node | undefined {
  const node = unwrap(ts, expression);
  if (!isAccess(ts, node)) return ts.isIdentifier(node) || node.kind === ts.SyntaxKind.ThisKeyword ? node : undefined;
  const hasPlainKey = ts.isPropertyAccessExpression(node) || isPath(ts, node.argumentExpression);
  return hasPlainKey && !ts.isOptionalChain(node) ? startOfPath(ts, node.expression) : undefined;
}

export const isPath = (ts: Compiler, expression: ts.Expression): boolean => startOfPath(ts, expression) !== undefined;

/** Whether two expressions in one scope are the same name, or the same path from a name. */
export function isSamePath(ts: Compiler, one: ts.Expression, other: ts.Expression): boolean {
  const [a, b] = [unwrap(ts, one), unwrap(ts, other)];
  if (ts.isIdentifier(a)) return ts.isIdentifier(b) && a.text === b.text;
  if (!isAccess(ts, a) || !isAccess(ts, b) || !isSamePath(ts, a.expression, b.expression)) return false;
  if (ts.isPropertyAccessExpression(a)) return ts.isPropertyAccessExpression(b) && a.name.text === b.name.text;
  return ts.isElementAccessExpression(b) && isSamePath(ts, a.argumentExpression, b.argumentExpression);
}
