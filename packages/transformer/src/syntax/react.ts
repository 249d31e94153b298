// Code that React's compiler reads after kfuse. It gives up on a whole component for syntax that it does not support,
// which costs far more than a loop can gain.
import type * as ts from "typescript";
import type { Compiler, Host } from "../host.js";
import { isInstalledFor } from "./installed.js";
import { isDeferred, wrapped } from "./nodes.js";

const hookName = /^use[A-Z0-9]/;
const componentName = /^[A-Z]/;
const wrappers = ["memo", "forwardRef"];

function isArgumentOf(ts: Compiler, node: ts.Node, names: readonly string[]): boolean {
  const { parent } = wrapped(ts, node);
  if (!ts.isCallExpression(parent)) return false;
  const callee = ts.isPropertyAccessExpression(parent.expression) ? parent.expression.name : parent.expression;
  return ts.isIdentifier(callee) && names.includes(callee.text);
}

/** React knows components and hooks by their names. */
function isComponent(ts: Compiler, node: ts.Node): boolean {
  if (!ts.isFunctionDeclaration(node) && !ts.isFunctionExpression(node) && !ts.isArrowFunction(node)) return false;
  const given = node.name ?? ts.getNameOfDeclaration(node);
  const name = given && ts.isIdentifier(given) ? given.text : "";
  const hasMarkup = node.getSourceFile().fileName.endsWith("x");
  return hookName.test(name) || (hasMarkup && (componentName.test(name) || isArgumentOf(ts, node, wrappers)));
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

/** The compiler puts the body of a `useMemo`, or of a function that is called on the spot, into the code around it. */
function isFlattened(ts: Compiler, fn: ts.Node): boolean {
  const outer = wrapped(ts, fn);
  return isArgumentOf(ts, fn, ["useMemo"]) || (ts.isCallExpression(outer.parent) && outer.parent.expression === outer);
}

/**
 * Whether it is up to that compiler to keep the node's value from one render to the next. It keeps what calls give and
 * what code allocates. A loop that only counts or picks would run in every render, even inside a `useMemo`.
 */
export function isMemoizedByCompiler(host: Host, node: ts.Node): boolean {
  const { ts } = host;
  const owner = ts.findAncestor(node.parent, (outer) => isDeferred(ts, outer) && !isFlattened(ts, outer));
  if (!owner || !isComponent(ts, owner)) return false;
  return isInstalledFor(host, node.getSourceFile(), "babel-plugin-react-compiler");
}
