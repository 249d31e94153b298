import type * as ts from "typescript";
import type { Host } from "../host.js";
import { invocationOf, isAccess, unwrap, wrapped, type Access } from "../source/syntax.js";
import { isShortCircuit } from "../source/operands.js";
import { arityOf } from "./callees.js";
import { isOfFamily, isPrimitive } from "./families.js";
import { libraryCallOf, libraryCallWhere, type LibraryCall } from "./library/lookup.js";
import { roleAt } from "../operations/behaviour.js";
import { typeOf } from "../source/type-of.js";
import { memoize } from "./memoize.js";
import { containerOf, encloses } from "./syntax.js";
import { isExposed, referencesTo } from "./variables.js";

const collections = ["array", "typedArray", "set", "map", "deque"] as const;

/** Whether nothing receives the value of an expression. */
export function isDiscarded(host: Host, expression: ts.Node): boolean {
  const { ts } = host;
  let node = wrapped(ts, expression);
  while (ts.isConditionalExpression(node.parent) || isShortCircuit(ts, node.parent)) node = wrapped(ts, node.parent);
  const { parent } = node;
  if (ts.isExpressionStatement(parent) || ts.isVoidExpression(parent)) return true;
  if (ts.isBinaryExpression(parent))
    return parent.operatorToken.kind === ts.SyntaxKind.CommaToken && parent.left === node;
  return ts.isArrowFunction(parent) && !!libraryCallWhere(host, parent.parent, ({ discards }) => discards);
}

function keepsReceiverHidden(host: Host, call: LibraryCall): boolean {
  if (call.rules.some(({ receiver, reveals }) => reveals || receiver === "kept")) return false;
  if (call.rules.some(({ result }) => result === "receiver") && !isDiscarded(host, call.node)) return false;
  // A built-in method passes its receiver as the callback's third argument, or later.
  const [callback] = call.operands;
  if (!callback || call.rules.every((rule) => roleAt(rule, 0) !== "setting")) return true;
  if (isPrimitive(host, typeOf(host, callback))) return true;
  return (arityOf(host, callback) ?? Infinity) <= 2;
}

function canGiveBuffer(host: Host, access: Access): boolean {
  if (!isOfFamily(host, access.expression, "typedArray")) return false;
  if (host.ts.isPropertyAccessExpression(access)) return access.name.text !== "length";
  return !isOfFamily(host, access.argumentExpression, "number");
}

/** Whether a use of a variable gives nobody a second way to reach its object. */
function makesNoAlias(host: Host, use: ts.Identifier): boolean {
  const { ts } = host;
  const node = wrapped(ts, use);
  const { parent } = node;
  if (isAccess(ts, parent) && parent.expression === node) {
    const call = invocationOf(ts, parent);
    if (!call) return !canGiveBuffer(host, parent);
    const method = libraryCallWhere(host, call);
    return method !== undefined && keepsReceiverHidden(host, method);
  }
  if (ts.isBinaryExpression(parent))
    return parent.operatorToken.kind === ts.SyntaxKind.InKeyword && parent.right === node;
  if (ts.isCallExpression(parent)) {
    const call = libraryCallOf(host, parent);
    if (call?.rules.every(({ forgets }) => forgets)) return true;
    const isDestination = call?.operands[0] === node && call.rules.every(({ roles }) => roles?.[0] === "changed");
    return isDestination && isDiscarded(host, parent);
  }
  // An object's own iterator gets the object as `this`.
  if (ts.isSpreadElement(parent) || ts.isForOfStatement(parent)) return isOfFamily(host, use, ...collections);
  return ts.isSpreadAssignment(parent) || ts.isForInStatement(parent);
}

/** The uses that can make an alias of a variable's fresh object. Undefined where one can exist from the start. */
const escapesOf = memoize(undefined, (host, variable: ts.VariableDeclaration): readonly ts.Identifier[] | undefined => {
  const { ts } = host;
  const value = unwrap(ts, variable.initializer!);
  // The constructor of a user's class can hand out `this`, so the object must come from a literal or from the library.
  const startsAlone =
    ts.isObjectLiteralExpression(value) ||
    ts.isArrayLiteralExpression(value) ||
    libraryCallWhere(host, value, ({ result }) => result !== "firstArgument" && result !== "shared") !== undefined;
  if (!startsAlone || isExposed(host, variable)) return undefined;
  return referencesTo(host, variable)?.filter((use) => !makesNoAlias(host, use));
});

/** The outermost code around a site that can run again, or go on, while the variable keeps its object. */
function extentOf(host: Host, site: ts.Node, variable: ts.Node): ts.Node {
  const { ts } = host;
  let extent: ts.Node = ts.findAncestor(site, ts.isStatement) ?? site.getSourceFile();
  for (let node = extent; node.parent && !encloses(host, node.parent, variable); node = node.parent) {
    if (ts.isIterationStatement(node.parent, false)) extent = node.parent;
  }
  return extent;
}

/** Whether a variable is the only way to its fresh object for as long as the statement around `site` runs. */
export function isIsolatedAt(host: Host, variable: ts.VariableDeclaration, site: ts.Node): boolean {
  const escapes = escapesOf(host, variable);
  if (!escapes || escapes.length === 0) return escapes !== undefined;
  // Only within one run of one function does a later position mean a later time.
  const container = containerOf(host, variable);
  if (containerOf(host, site) !== container || !host.ts.isVariableStatement(variable.parent.parent)) return false;
  const { end } = extentOf(host, site, variable);
  return escapes.every((use) => use.pos >= end && containerOf(host, use) === container);
}
