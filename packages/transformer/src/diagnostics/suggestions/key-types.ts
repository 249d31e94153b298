// Tells whether the code around a call still compiles once its keys are read-only tuples, and no longer arrays.
//
//   for (const [[from, to], group] of trips.groupBy(…))       it does: the keys are only taken apart
//   const routes: Map<string[], Trip[]> = trips.groupBy(…)    it does not
//
// It follows each value whose type has the keys in it, and gives up where one goes out of view.
import type * as ts from "typescript";
import { isExposed, referencesTo } from "../../analysis/variables.js";
import type { Host } from "../../host.js";
import { isPrimitive } from "../../syntax/families.js";
import { parametersOf } from "../../syntax/functions.js";
import { alternativesOf, elementTypeOf } from "../../syntax/kinds.js";
import { declaredNames, isAccess, isFunctionLiteral, isWritten } from "../../syntax/nodes.js";
import { typeOf } from "../../syntax/type-of.js";
import { methodCallAt, type MethodCall } from "../slow/lists.js";

/** Any list of primitives is taken for a key. */
function isKey(host: Host, type: ts.Type): boolean {
  const element = host.checker.isArrayLikeType(type) ? elementTypeOf(host, type) : undefined;
  return element !== undefined && isPrimitive(host, element);
}

function holdsKeys(host: Host, type: ts.Type, outer: readonly ts.Type[] = []): boolean {
  const { ts, checker } = host;
  return alternativesOf(host, type).some((each) => {
    const isGeneric =
      each.flags & ts.TypeFlags.Object && (each as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference;
    const parts = isGeneric && !outer.includes(each) ? checker.getTypeArguments(each as ts.TypeReference) : [];
    return isKey(host, each) || parts.some((part) => holdsKeys(host, part, [...outer, each]));
  });
}

function followsVariable(host: Host, variable: ts.VariableDeclaration | ts.ParameterDeclaration): boolean {
  if (variable.type) return !holdsKeys(host, typeOf(host, variable.name));
  return declaredNames(host.ts, variable.name).every((name) => {
    const declaration = name.parent as ts.Declaration;
    if (!holdsKeys(host, typeOf(host, name))) return true;
    return !isExposed(host, declaration) && referencesTo(host, declaration)?.every((use) => canRetypeKeys(host, use));
  });
}

function followsCall(host: Host, { node, name, receiver, args }: MethodCall): boolean {
  if (isKey(host, typeOf(host, receiver))) return name === "join";
  const follows = (argument: ts.Expression): boolean =>
    isFunctionLiteral(host.ts, argument)
      ? parametersOf(host, argument).every((parameter) => followsVariable(host, parameter))
      : isPrimitive(host, typeOf(host, argument));
  return args.every(follows) && canRetypeKeys(host, node);
}

export function canRetypeKeys(host: Host, node: ts.Expression): boolean {
  const { ts, checker } = host;
  const { parent } = node;
  if (!holdsKeys(host, typeOf(host, node)) || ts.isExpressionStatement(parent) || ts.isTemplateSpan(parent))
    return true;
  if (isWritten(ts, node)) return false;
  if (ts.isVariableDeclaration(parent)) return followsVariable(host, parent);
  if (ts.isForOfStatement(parent) && ts.isVariableDeclarationList(parent.initializer))
    return parent.initializer.declarations.every((variable) => followsVariable(host, variable));
  const call = methodCallAt(host, parent.parent);
  if (call?.receiver === node) return followsCall(host, call);
  if (isAccess(ts, parent)) return !isWritten(ts, parent) && canRetypeKeys(host, parent);
  if (ts.isParenthesizedExpression(parent) || ts.isNonNullExpression(parent) || ts.isAwaitExpression(parent))
    return canRetypeKeys(host, parent);
  const list = ts.isSpreadElement(parent) ? parent.parent : undefined;
  if (list && ts.isArrayLiteralExpression(list)) return canRetypeKeys(host, list);
  // As an argument of `console.log`.
  const expected = ts.isCallExpression(parent) ? checker.getContextualType(node) : undefined;
  return expected !== undefined && (expected.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) !== 0;
}
