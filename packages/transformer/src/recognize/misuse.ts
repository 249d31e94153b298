// Under kfuse/types the methods exist only where a call can be seen. These are the uses that would find nothing at run time.
import type * as ts from "typescript";
import type { Host } from "../host.js";
import { methodAsValue, methodThroughInterface, type Problem } from "../diagnostics/catalogue/errors.js";
import { operationNames } from "./candidates.js";
import { lookalikesIn } from "./lookalikes.js";
import { hasTypesOnly } from "./entry-points.js";
import { needsDispatch, ownerOf, receiverTypeOf } from "./members.js";
import { accessedName, isAccess, walk, wrapped } from "../syntax/nodes.js";

function takenAsValue(host: Host, node: ts.Node): string | undefined {
  const { ts, checker } = host;
  if (isAccess(ts, node)) {
    const name = accessedName(ts, node);
    const outer = wrapped(ts, node);
    const isCalled = ts.isCallExpression(outer.parent) && outer.parent.expression === outer;
    return name &&
      !isCalled &&
      operationNames.has(name) &&
      ownerOf(host, receiverTypeOf(host, node.expression), name) === "extension"
      ? name
      : undefined;
  }
  if (!ts.isBindingElement(node) || !ts.isObjectBindingPattern(node.parent) || node.dotDotDotToken) return undefined;
  const key = node.propertyName ?? node.name;
  const name = ts.isIdentifier(key) || ts.isStringLiteral(key) ? key.text : "";
  return operationNames.has(name) &&
    ownerOf(host, checker.getNonNullableType(checker.getTypeAtLocation(node.parent)), name) === "extension"
    ? name
    : undefined;
}

/** The type that a value is given to. For a generic parameter it is the constraint, which is all that the callee knows. */
function targetOf({ ts, checker }: Host, node: ts.Expression): ts.Type | undefined {
  const { parent } = node;
  if (!ts.isCallOrNewExpression(parent)) return checker.getContextualType(node);
  const parameter = checker.getResolvedSignature(parent)?.declaration?.parameters[parent.arguments!.indexOf(node)];
  const declared = parameter && checker.getTypeAtLocation(parameter);
  return declared?.isTypeParameter() ? checker.getBaseConstraintOfType(declared) : checker.getContextualType(node);
}

function isGivenAway({ ts }: Host, node: ts.Node): node is ts.Expression {
  const { parent } = node;
  if (
    !ts.isExpression(node) ||
    ts.isLiteralExpression(node) ||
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
  const target = isCollection ? targetOf(host, node) : undefined;
  if (!target) return undefined;

  const wanted = checker.getNonNullableType(target);
  const lookalikes = lookalikesIn(host);
  const isOnlyKfuses = ({ name, declarations }: ts.Symbol): boolean | undefined =>
    declarations?.every((declaration) => lookalikes.has(declaration)) && needsDispatch(ownerOf(host, type, name));
  const member = wanted.getProperties().find(isOnlyKfuses);
  return member && methodThroughInterface(node, member.name, checker.typeToString(wanted));
}

function misuseAt(host: Host, node: ts.Node): Problem | undefined {
  const taken = takenAsValue(host, node);
  return taken ? methodAsValue(node, taken) : undefined;
}

/** In source order. */
export function findMisuses(host: Host, file: ts.SourceFile): Problem[] {
  if (!hasTypesOnly(host)) return [];
  const hasLookalikes = lookalikesIn(host).size > 0;
  const misuses: Problem[] = [];
  const given: ts.Expression[] = [];
  walk(file, (node) => {
    if (node === file) return;
    const misuse = misuseAt(host, node);
    if (misuse) misuses.push(misuse);
    else if (hasLookalikes && isGivenAway(host, node)) given.push(node);
  });

  host.checker.prefetchTypes?.(given);
  const passed = given.flatMap((node) => throughInterface(host, node) ?? []);
  return [...misuses, ...passed].sort((a, b) => a.node.pos - b.node.pos);
}
