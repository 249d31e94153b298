// The order in which JavaScript evaluates the parts of an expression.
import type * as ts from "typescript";
import type { Compiler } from "../host.js";
import { contains, isAccess, isAssignmentOperator, isShortCircuitOperator, isWrapper, unwrap } from "./nodes.js";

export function isShortCircuit(ts: Compiler, node: ts.Node): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && isShortCircuitOperator(ts, node.operatorToken.kind);
}

function ofAssignment(ts: Compiler, { left, right, operatorToken: { kind } }: ts.BinaryExpression): readonly ts.Node[] {
  if (kind >= ts.SyntaxKind.BarBarEqualsToken && kind <= ts.SyntaxKind.QuestionQuestionEqualsToken) return [];
  if (kind !== ts.SyntaxKind.EqualsToken) return [left, right];
  const target = unwrap(ts, left);
  return isAccess(ts, target) ? [...operandsOf(ts, target), right] : [right];
}

function ofMember(ts: Compiler, member: ts.ObjectLiteralElementLike): readonly ts.Node[] {
  if (ts.isSpreadAssignment(member)) return [member];
  const key = ts.isComputedPropertyName(member.name) ? [member.name.expression] : [];
  if (ts.isShorthandPropertyAssignment(member)) return [member];
  return ts.isPropertyAssignment(member) ? [...key, member.initializer] : key;
}

/** The parts that are evaluated exactly once whenever `node` is, in order, as far as they are listed without a gap. */
export function operandsOf(ts: Compiler, node: ts.Node): readonly ts.Node[] {
  if (ts.isOptionalChain(node)) return [node.expression];
  if (
    isWrapper(ts, node) ||
    ts.isPropertyAccessExpression(node) ||
    ts.isSpreadElement(node) ||
    ts.isSpreadAssignment(node)
  )
    return [node.expression];
  if (ts.isAwaitExpression(node) || ts.isTypeOfExpression(node) || ts.isVoidExpression(node) || ts.isTemplateSpan(node))
    return [node.expression];
  if (ts.isYieldExpression(node)) return node.expression ? [node.expression] : [];
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) return [node.operand];
  if (ts.isElementAccessExpression(node)) return [node.expression, node.argumentExpression];
  if (ts.isCallExpression(node) || ts.isNewExpression(node)) return [node.expression, ...(node.arguments ?? [])];
  if (ts.isConditionalExpression(node)) return [node.condition];
  if (ts.isArrayLiteralExpression(node)) return node.elements;
  if (ts.isObjectLiteralExpression(node)) return node.properties.flatMap((member) => ofMember(ts, member));
  if (ts.isTemplateExpression(node)) return node.templateSpans;
  if (!ts.isBinaryExpression(node)) return [];
  if (isAssignmentOperator(ts, node.operatorToken)) return ofAssignment(ts, node);
  return isShortCircuit(ts, node as ts.Node) ? [node.left] : [node.left, node.right];
}

export function isAlwaysEvaluated(ts: Compiler, root: ts.Node, node: ts.Node): boolean {
  if (root === node) return true;
  const operand = operandsOf(ts, root).find((candidate) => contains(candidate, node));
  return operand !== undefined && isAlwaysEvaluated(ts, operand, node);
}

/** The expression that a statement evaluates first and once. */
export function leadingExpressionOf(ts: Compiler, node: ts.Statement): ts.Expression | undefined {
  const endsWithIt = ts.isExpressionStatement(node) || ts.isReturnStatement(node) || ts.isThrowStatement(node);
  const branchesOnIt = ts.isIfStatement(node) || ts.isSwitchStatement(node);
  const walksIt = ts.isForOfStatement(node) || ts.isForInStatement(node);
  return endsWithIt || branchesOnIt || walksIt || ts.isExportAssignment(node) ? node.expression : undefined;
}
