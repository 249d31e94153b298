// Finds the expressions that give a fresh object: one that did not exist before they were evaluated.
//
//   [...xs].sort()      the copy is fresh, so sorting it changes nothing that other code can see
//   load().sort()       fresh only if the body of `load` is visible, and each of its results is fresh
//
// Reads and writes of a fresh object are left out of an effect. So the answer is "no" wherever it is not certain.
import type * as ts from "typescript";
import type { Host } from "../../host.js";
import { isNullish, isOfFamily, isPrimitive, type Family } from "../../syntax/families.js";
import { resultsOf, runsAtOnce } from "../../syntax/functions.js";
import { memoize } from "../../syntax/memoize.js";
import { unwrap } from "../../syntax/nodes.js";
import { branchesOf } from "../../syntax/operators.js";
import { typeOf } from "../../syntax/type-of.js";
import { calleeOf } from "../calls/callees.js";
import { baseOf, constructorOf, isDecorated, visibleClassOf } from "../calls/classes.js";
import { libraryCallOf, libraryCallWhere, libraryConstruction, returnedOperandOf } from "../calls/library.js";

/** The arguments from which a "freshFromData" function copies. From others, such as a buffer, it makes a view. */
const plainData: readonly Family[] = ["number", "string", "regexp", "array", "typedArray", "set"];

/** Whether `new` gives a new object, which a constructor that returns a value need not. */
export const constructsAnew = memoize(false, (host, constructor: ts.Expression): boolean => {
  const declaration = visibleClassOf(host, constructor);
  if (!declaration) return libraryConstruction(host, constructor, constructor, [])?.rules[0].result === "fresh";
  const body = constructorOf(host, declaration);
  if (isDecorated(host, declaration) || (body && resultsOf(host, body).length > 0)) return false;
  const base = baseOf(host, declaration);
  return !base || constructsAnew(host, base);
});

/** Whether a class has a setter, which runs even where a type such as an interface shows plain data. */
const hasSetter = memoize(true, (host, constructor: ts.Expression): boolean => {
  const { ts } = host;
  const declaration = visibleClassOf(host, constructor);
  const base = declaration && baseOf(host, declaration);
  const isSetter = (member: ts.Node): boolean => ts.isSetAccessor(member) && !ts.isPrivateIdentifier(member.name);
  return (declaration?.members.some(isSetter) ?? false) || (base !== undefined && hasSetter(host, base));
});

/**
 * Whether an object literal has all its state in itself: no prototype of its choice, and no code that runs on access.
 */
function isPlainLiteral({ ts }: Host, literal: ts.ObjectLiteralExpression): boolean {
  return literal.properties.every(
    (member) => !ts.isAccessor(member) && !(member.name && "text" in member.name && member.name.text === "__proto__"),
  );
}

/** Whether each evaluation gives an object that did not exist before. What is stored in it may be old. */
export const isFresh = memoize(false, (host, expression: ts.Expression): boolean => {
  const { ts } = host;
  const node = unwrap(ts, expression);
  if (ts.isArrayLiteralExpression(node) || ts.isRegularExpressionLiteral(node)) return true;
  if (ts.isObjectLiteralExpression(node)) return isPlainLiteral(host, node);
  const branches = branchesOf(host, node);
  if (branches) return branches.every((branch) => isFresh(host, branch));
  if (libraryCallWhere(host, node, ({ result }) => result === "fresh")) return true;
  const copy = libraryCallWhere(host, node, ({ result }) => result === "freshFromData");
  if (copy) {
    // The argument of `Object.create` shows through the new object, unless it is null.
    if (copy.name === "Object.create") return copy.operands.every((operand) => isNullish(host, operand));
    return copy.operands.every((operand) => isOfFamily(host, operand, ...plainData));
  }
  if (ts.isNewExpression(node)) return constructsAnew(host, node.expression) && !hasSetter(host, node.expression);
  const operand = returnedOperandOf(host, node);
  if (operand) return isFresh(host, operand);
  return ts.isCallExpression(node) && !libraryCallOf(host, node) && returnsFresh(host, node.expression);
});

/**
 * Whether a `try` of the same function is around the node. The work of a sequence or an iterator is counted where it is
 * made. That would be wrong for one that is returned from a `try`, whose `catch` is gone by the time that the work
 * throws.
 */
export function isInsideTry({ ts }: Host, node: ts.Node): boolean {
  return (
    ts.findAncestor(node.parent, (ancestor) => (ts.isFunctionLike(ancestor) ? "quit" : ts.isTryStatement(ancestor))) !==
    undefined
  );
}

function returnsFresh(host: Host, expression: ts.Expression): boolean {
  const callee = calleeOf(host, expression);
  if (callee.kind !== "visible" || !runsAtOnce(host, callee.declaration)) return false;
  return resultsOf(host, callee.declaration).every((result) => isFresh(host, result) && !isInsideTry(host, result));
}

/** Of an expression that is fresh: whether it gives an array literal or a listed function's object, so that no class of the user's has a hand in it. */
export const isMadeByLibrary = memoize(false, (host, expression: ts.Expression): boolean => {
  const node = unwrap(host.ts, expression);
  const operand = returnedOperandOf(host, node);
  const origins = operand ? [operand] : branchesOf(host, node);
  if (origins) return origins.every((origin) => isMadeByLibrary(host, origin));
  if (host.ts.isArrayLiteralExpression(node) || libraryCallWhere(host, node)) return true;
  if (!host.ts.isCallExpression(node)) return false;
  const callee = calleeOf(host, node.expression);
  return (
    callee.kind === "visible" && resultsOf(host, callee.declaration).every((result) => isMadeByLibrary(host, result))
  );
});

export function isFreshOrPrimitive(host: Host, expression: ts.Expression): boolean {
  return isFresh(host, expression) || isPrimitive(host, typeOf(host, unwrap(host.ts, expression)));
}

/** Whether an expression gives a fresh object, and every object stored directly in that is fresh too. */
export function isFreshThroughout(host: Host, expression: ts.Expression): boolean {
  const { ts } = host;
  const node = unwrap(ts, expression);
  if (!isFresh(host, node)) return false;
  if (ts.isArrayLiteralExpression(node))
    return node.elements.every((element) => !ts.isSpreadElement(element) && isFreshOrPrimitive(host, element));
  if (ts.isObjectLiteralExpression(node)) {
    return node.properties.every(
      (member) => ts.isPropertyAssignment(member) && isFreshOrPrimitive(host, member.initializer),
    );
  }
  // An empty one, such as `new Map()` or `Object.create(null)`.
  const call = libraryCallWhere(host, node, ({ receiver }) => !receiver);
  return call?.operands.every(({ kind }) => kind === ts.SyntaxKind.NullKeyword) ?? false;
}

/** Whether an expression makes an array that has no holes. */
export function isDense(host: Host, node: ts.Expression): boolean {
  const { ts } = host;
  if (ts.isArrayLiteralExpression(node)) return !node.elements.some(ts.isOmittedExpression);
  return libraryCallWhere(host, node, ({ dense }) => dense) !== undefined;
}
