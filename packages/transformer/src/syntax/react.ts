// Code that React's compiler reads after kfuse. It gives up on a whole component for syntax that it does not support, which
// costs far more than a loop can gain.
import type * as ts from "typescript";
import type { Compiler } from "../host.js";
import { isDeferred } from "./nodes.js";

const hookName = /^use[A-Z0-9]/;
const componentName = /^[A-Z]/;
const wrappers = ["memo", "forwardRef"];

function isWrapped(ts: Compiler, { parent }: ts.Node): boolean {
  if (!ts.isCallExpression(parent)) return false;
  const callee = ts.isPropertyAccessExpression(parent.expression) ? parent.expression.name : parent.expression;
  return ts.isIdentifier(callee) && wrappers.includes(callee.text);
}

/** React knows components and hooks by their names. */
function isComponent(ts: Compiler, node: ts.Node): boolean {
  if (!ts.isFunctionDeclaration(node) && !ts.isFunctionExpression(node) && !ts.isArrowFunction(node)) return false;
  const given = node.name ?? ts.getNameOfDeclaration(node);
  const name = given && ts.isIdentifier(given) ? given.text : "";
  const hasMarkup = node.getSourceFile().fileName.endsWith("x");
  return hookName.test(name) || (hasMarkup && (componentName.test(name) || isWrapped(ts, node)));
}

export function isInReactComponent(ts: Compiler, node: ts.Node): boolean {
  return ts.findAncestor(node.parent, (outer) => isComponent(ts, outer)) !== undefined;
}

/** That compiler takes no loop and no `&&` inside a `try`. */
export function isInTryOfComponent(ts: Compiler, node: ts.Node): boolean {
  const isTried = ({ parent }: ts.Node): boolean | "quit" =>
    !parent || isDeferred(ts, parent) ? "quit" : ts.isTryStatement(parent) && parent.tryBlock.end >= node.end;
  return ts.findAncestor(node, isTried) !== undefined && isInReactComponent(ts, node);
}
