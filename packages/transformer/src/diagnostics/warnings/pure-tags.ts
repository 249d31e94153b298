// Warns of a function that is tagged `@pure` and can be seen to write.
//
//   /** @pure */ function nextId() { return ++lastId; }        an early exit would skip some of the ids
//
// It warns only where the thing written is sure to outlive the call: an outer variable, or a part of one, of `this` or of
// an argument. The effect analysis cannot tell this, since it takes any object that it is unsure of for a shared one.
import type * as ts from "typescript";
import { calleeOf } from "../../analysis/calls/callees.js";
import { libraryCallWhere } from "../../analysis/calls/library.js";
import { pureTagAround, pureTagOf, type PureTag } from "../../analysis/calls/pure-tag.js";
import { bindingOf, isConstant, isVariable } from "../../analysis/variables.js";
import type { Host } from "../../host.js";
import { isLazy } from "../../syntax/families.js";
import { isAccess, isDeferred, isFunctionLiteral, isWritten, unwrap, walk, wrapped } from "../../syntax/nodes.js";
import { encloses } from "../../syntax/scopes.js";
import { because, type Cause } from "../catalogue/causes.js";
import { warning, type Warning } from "../catalogue/warnings.js";

/** The function that is looked through, and whether its `this` and its arguments are sure to be its caller's. */
interface Scope {
  readonly declaration: ts.FunctionLikeDeclaration;
  readonly borrowsThis: boolean;
  readonly borrowsArguments: boolean;
}

/** The variable or the member whose value a function literal is, or else the function itself. */
function namerOf({ ts }: Host, declaration: ts.FunctionLikeDeclaration): ts.Node {
  if (!isFunctionLiteral(ts, declaration)) return declaration;
  const { parent } = wrapped(ts, declaration);
  const isNamed =
    ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent) || ts.isPropertyAssignment(parent);
  return isNamed ? parent : declaration;
}

function tagOf(host: Host, declaration: ts.FunctionLikeDeclaration): PureTag | undefined {
  // A write to a property is one whatever the tag says.
  if (host.ts.isSetAccessor(declaration)) return undefined;
  const namer = namerOf(host, declaration);
  return pureTagOf(host, declaration) ?? pureTagOf(host, namer) ?? pureTagAround(host, namer);
}

/** Whether a variable, or the object that a path of properties gives, is there before the call and after it. */
function outlivesCall(host: Host, scope: Scope, expression: ts.Expression, isObject: boolean): boolean {
  const { ts } = host;
  const node = unwrap(ts, expression);
  if (isAccess(ts, node)) return outlivesCall(host, scope, node.expression, true);
  if (node.kind === ts.SyntaxKind.ThisKeyword) return scope.borrowsThis;
  const symbol = ts.isIdentifier(node) ? bindingOf(host, node) : undefined;
  const variable = symbol?.valueDeclaration;
  if (!variable) return false;
  if (!encloses(host, scope.declaration, variable)) return isObject || isVariable(host, variable);
  const isArgument = ts.isParameter(variable) && variable.parent === scope.declaration && !variable.dotDotDotToken;
  return isObject && isArgument && scope.borrowsArguments && isConstant(host, symbol);
}

function writeAt(host: Host, scope: Scope, node: ts.Node): Cause | undefined {
  const { ts } = host;
  if ((ts.isIdentifier(node) || isAccess(ts, node)) && isWritten(ts, node))
    return outlivesCall(host, scope, node, false) ? because("assigns", node, node) : undefined;
  const log = libraryCallWhere(host, node, ({ traits }) => traits?.includes("logs"));
  if (log) return because("logs", node, log.name);
  const change = libraryCallWhere(host, node, ({ receiver }) => receiver === "changed");
  if (!change?.receiver || !outlivesCall(host, scope, change.receiver, true)) return undefined;
  return because("changes", node, change.receiver, change.name);
}

/** Whether a function is a callback that has run by the time that the call around it returns. */
function runsInPlace(host: Host, node: ts.Node): boolean {
  const call = host.ts.isArrowFunction(node)
    ? libraryCallWhere(host, node.parent, ({ receiver }) => receiver === "walked")
    : undefined;
  return call !== undefined && !isLazy(host, call.node);
}

/** The first write of a function's own, or of a function that it calls, with the place in the first that leads to it. */
function writeIn(host: Host, scope: Scope, seen: Set<ts.Node>): Cause | undefined {
  const { ts } = host;
  const { declaration } = scope;
  function writeInCallee(call: ts.CallExpression): Cause | undefined {
    const callee = calleeOf(host, call.expression);
    if (callee.kind !== "visible" || seen.has(callee.declaration)) return undefined;
    // An inner function shares the variables of this call.
    if ([...seen].some((caller) => encloses(host, caller, callee.declaration))) return undefined;
    const inner = { declaration: callee.declaration, borrowsThis: false, borrowsArguments: false };
    const write = writeIn(host, inner, seen);
    return write && { ...write, node: call };
  }
  seen.add(declaration);
  let found: Cause | undefined;
  walk(declaration.body ?? declaration, (node) => {
    if (found || (isDeferred(ts, node) && !runsInPlace(host, node))) return false;
    found = writeAt(host, scope, node) ?? (ts.isCallExpression(node) ? writeInCallee(node) : undefined);
    return true;
  });
  return found;
}

export function pureTagWarningsIn(host: Host, file: ts.SourceFile): Warning[] {
  const { ts } = host;
  const warnings: Warning[] = [];
  if (!file.text.includes("@pure")) return warnings;
  walk(file, (node) => {
    if (!ts.isFunctionLike(node) || !("body" in node) || !node.body || tagOf(host, node) !== "pure") return;
    // The first parameter of a callback can be the fresh accumulator of a `reduce`.
    const isCallback = ts.isCallExpression(wrapped(ts, node).parent);
    const scope = { declaration: node, borrowsThis: !ts.isConstructorDeclaration(node), borrowsArguments: !isCallback };
    const write = writeIn(host, scope, new Set());
    if (write) warnings.push(warning("impure-tag", "", write.node, write.description));
  });
  return warnings;
}
