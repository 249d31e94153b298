// Finds the uses of kfuse's methods that would fail at run time. Under kfuse/types a method exists only where the
// compiler sees it called, and can rewrite the call.
//
//   const { sum } = numbers;           taken as a value
//   const total: Summable = numbers;   called through a type of the user's (see lookalikes.ts)
import type * as ts from "typescript";
import { methodAsValue, methodThroughInterface, type Problem } from "../diagnostics/catalogue/errors.js";
import type { Host } from "../host.js";
import { isUnchecked } from "../syntax/javascript.js";
import { kindOfType } from "../syntax/kinds.js";
import { accessedName, isAccess, walk, wrapped } from "../syntax/nodes.js";
import { operationNames } from "./candidates.js";
import { hasStringTypes, hasTypesOnly } from "./entry-points.js";
import { lookalikesIn } from "./lookalikes.js";
import { isOnStrings, needsDispatch, ownerOf, receiverTypeOf } from "./members.js";

/** The error for an access or a pattern that takes a method of kfuse's without calling it. */
function takenAsValue(host: Host, node: ts.Node): Problem | undefined {
  const { ts } = host;
  function ifExtension(name: string | undefined, receiver: ts.Node): Problem | undefined {
    if (!name || !operationNames.has(name)) return undefined;
    const type = receiverTypeOf(host, receiver);
    if (ownerOf(host, type, name) !== "extension") return undefined;
    if (isOnStrings(host, type, name)) return methodAsValue(node, name, "kfuse/strings");
    return hasTypesOnly(host) ? methodAsValue(node, name, "kfuse") : undefined;
  }
  if (isAccess(ts, node)) {
    const outer = wrapped(ts, node);
    const isCalled = ts.isCallExpression(outer.parent) && outer.parent.expression === outer;
    return isCalled ? undefined : ifExtension(accessedName(ts, node), node.expression);
  }
  if (!ts.isBindingElement(node) || !ts.isObjectBindingPattern(node.parent) || node.dotDotDotToken) return undefined;
  const key = node.propertyName ?? node.name;
  return ts.isIdentifier(key) || ts.isStringLiteral(key) ? ifExtension(key.text, node.parent) : undefined;
}

/**
 * The type that a value is given to. For a generic parameter it is the constraint, which is all that the callee knows.
 */
function targetOf({ ts, checker }: Host, node: ts.Expression): ts.Type | undefined {
  const { parent } = node;
  if (!ts.isCallOrNewExpression(parent) || !parent.arguments) return checker.getContextualType(node);
  const parameter = checker.getResolvedSignature(parent)?.declaration?.parameters[parent.arguments.indexOf(node)];
  const declared = parameter && checker.getTypeAtLocation(parameter);
  return declared?.isTypeParameter() ? checker.getBaseConstraintOfType(declared) : checker.getContextualType(node);
}

/** Whether the node is a value that goes to a place with a type of its own: an argument, a result, a variable. */
function isGivenAway({ ts }: Host, node: ts.Node): node is ts.Expression {
  const { parent } = node;
  if (
    !ts.isExpression(node) ||
    (ts.isLiteralExpression(node) && !ts.isStringLiteralLike(node)) ||
    ts.isFunctionLike(node) ||
    ts.isObjectLiteralExpression(node)
  )
    return false;
  if (ts.isCallOrNewExpression(parent)) return parent.expression !== node;
  if (ts.isBinaryExpression(parent))
    return parent.right === node && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  if (ts.isArrowFunction(parent)) return parent.body === node;
  return (
    ts.isReturnStatement(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    ts.isAssertionExpression(parent) ||
    (parent as ts.VariableDeclaration).initializer === node ||
    (ts.isShorthandPropertyAssignment(parent) && parent.name === node)
  );
}

function throughInterface(host: Host, node: ts.Expression): Problem | undefined {
  const { checker } = host;
  const type = checker.getTypeAtLocation(node);
  const isCollection = checker.isArrayLikeType(type) || /^(Readonly)?(Set|Map)$/.test(type.getSymbol()?.name ?? "");
  const isSuspect = isCollection ? hasTypesOnly(host) : hasStringTypes(host) && kindOfType(host, type) === "string";
  const target = isSuspect ? targetOf(host, node) : undefined;
  if (!target) return undefined;

  const wanted = checker.getNonNullableType(target);
  const lookalikes = lookalikesIn(host);
  const isOnlyKfuses = ({ name, declarations }: ts.Symbol): boolean | undefined =>
    declarations?.every((declaration) => lookalikes.has(declaration)) && needsDispatch(ownerOf(host, type, name));
  const member = wanted.getProperties().find(isOnlyKfuses);
  return member && methodThroughInterface(node, member.name, checker.typeToString(wanted));
}

/** In source order. */
export function findMisuses(host: Host, file: ts.SourceFile): Problem[] {
  if ((!hasTypesOnly(host) && !hasStringTypes(host)) || isUnchecked(host, file)) return [];
  const hasLookalikes = lookalikesIn(host).size > 0;
  const misuses: Problem[] = [];
  const given: ts.Expression[] = [];
  walk(file, (node) => {
    if (node === file) return;
    const misuse = takenAsValue(host, node);
    if (misuse) misuses.push(misuse);
    else if (hasLookalikes && isGivenAway(host, node)) given.push(node);
  });

  host.checker.prefetchTypes?.(given);
  const passed = given.flatMap((node) => throughInterface(host, node) ?? []);
  return [...misuses, ...passed].sort((a, b) => a.node.pos - b.node.pos);
}
