import type * as ts from "typescript";
import type { Host } from "../host.js";
import { baseOf, constructorOf, isDecorated, visibleClassOf } from "./callees.js";
import { isOfFamily, isPrimitive, typeOf } from "./families.js";
import { libraryCallWhere, libraryConstruction, returnedOperandOf } from "./library/lookup.js";
import { memoize } from "./memoize.js";
import { branchesOf, resultsOf, unwrap } from "./syntax.js";

/** Whether `new` gives a new object, which a constructor that returns a value need not. */
export const constructsAnew = memoize(false, (host, constructor: ts.Expression): boolean => {
  const declaration = visibleClassOf(host, constructor);
  if (!declaration) return libraryConstruction(host, constructor, constructor, [])?.rules[0]?.result === "fresh";
  const body = constructorOf(host, declaration);
  if (isDecorated(host, declaration) || (body && resultsOf(host, body).length > 0)) return false;
  const base = baseOf(host, declaration);
  return !base || constructsAnew(host, base);
});

/** Whether an object literal has all its state in itself: no prototype of its choice, and no code that runs on access. */
export function isPlainLiteral({ ts }: Host, literal: ts.ObjectLiteralExpression): boolean {
  return literal.properties.every((member) => !ts.isAccessor(member) && !(member.name && "text" in member.name && member.name.text === "__proto__"));
}

/** Whether each evaluation gives an object that did not exist before. What is stored in it may be old. */
export const isFresh = memoize(false, (host, expression: ts.Expression): boolean => {
  const { ts } = host;
  const node = unwrap(host, expression);
  if (ts.isArrayLiteralExpression(node) || ts.isRegularExpressionLiteral(node)) return true;
  if (ts.isObjectLiteralExpression(node)) return isPlainLiteral(host, node);
  const branches = branchesOf(host, node);
  if (branches) return branches.every((branch) => isFresh(host, branch));
  if (libraryCallWhere(host, node, ({ result }) => result === "fresh")) return true;
  const view = libraryCallWhere(host, node, ({ result }) => result === "view");
  if (view) return view.operands.every((operand) => isOfFamily(host, operand, "number", "array", "typedArray", "set"));
  if (ts.isNewExpression(node)) return constructsAnew(host, node.expression);
  const operand = returnedOperandOf(host, node);
  return operand !== undefined && isFresh(host, operand);
});

export function isFreshOrPrimitive(host: Host, expression: ts.Expression): boolean {
  return isFresh(host, expression) || isPrimitive(host, typeOf(host, unwrap(host, expression)));
}

/** Whether an expression gives a fresh object, and every object stored directly in that is fresh too. */
export function isFreshThroughout(host: Host, expression: ts.Expression): boolean {
  const { ts } = host;
  const node = unwrap(host, expression);
  if (!isFresh(host, node)) return false;
  if (ts.isArrayLiteralExpression(node)) return node.elements.every((element) => !ts.isSpreadElement(element) && isFreshOrPrimitive(host, element));
  if (ts.isObjectLiteralExpression(node)) {
    return node.properties.every((member) => ts.isPropertyAssignment(member) && isFreshOrPrimitive(host, member.initializer));
  }
  const call = libraryCallWhere(host, node, ({ receiver }) => !receiver);
  return call?.operands.every(({ kind }) => kind === ts.SyntaxKind.NullKeyword) ?? false;
}
