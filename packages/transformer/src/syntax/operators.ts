// What an operator does with its operands: whether it stores one, and which of them it gives as its value.
import type * as ts from "typescript";
import type { Host } from "../host.js";
import { isAssignmentOperator, isShortCircuitOperator, unwrap } from "./nodes.js";

export function isAssignment({ ts }: Host, node: ts.Node): node is ts.AssignmentExpression<ts.AssignmentOperatorToken> {
  return ts.isBinaryExpression(node) && isAssignmentOperator(ts, node.operatorToken);
}

/** Whether an assignment stores its right side as it is: `=`, `??=`, `||=` or `&&=`. */
export function storesOperand({ ts }: Host, assignment: ts.BinaryExpression): boolean {
  const { EqualsToken, QuestionQuestionEqualsToken, BarBarEqualsToken, AmpersandAmpersandEqualsToken } = ts.SyntaxKind;
  return [EqualsToken, QuestionQuestionEqualsToken, BarBarEqualsToken, AmpersandAmpersandEqualsToken].includes(
    assignment.operatorToken.kind,
  );
}

export function isIncrement({ ts }: Host, node: ts.Node): boolean {
  if (!ts.isPrefixUnaryExpression(node) && !ts.isPostfixUnaryExpression(node)) return false;
  return node.operator === ts.SyntaxKind.PlusPlusToken || node.operator === ts.SyntaxKind.MinusMinusToken;
}

/** Whether the syntax alone shows that the value is no object, as it does for a literal, a template and arithmetic. */
export function isSurelyPrimitive(host: Host, expression: ts.Expression): boolean {
  const { ts } = host;
  const node = unwrap(ts, expression);
  const branches = branchesOf(host, node);
  if (branches) return branches.every((branch) => isSurelyPrimitive(host, branch));
  if (ts.isBinaryExpression(node)) return !storesOperand(host, node);
  if (ts.isLiteralExpression(node)) return !ts.isRegularExpressionLiteral(node);
  const Kind = ts.SyntaxKind;
  return [
    Kind.TemplateExpression,
    Kind.PrefixUnaryExpression,
    Kind.PostfixUnaryExpression,
    Kind.TypeOfExpression,
    Kind.TrueKeyword,
    Kind.FalseKeyword,
    Kind.NullKeyword,
  ].includes(node.kind);
}

/** The operands of which a conditional, logical or comma expression gives one. */
export function branchesOf({ ts }: Host, node: ts.Node): readonly ts.Expression[] | undefined {
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (!ts.isBinaryExpression(node)) return undefined;
  const { kind } = node.operatorToken;
  if (kind === ts.SyntaxKind.CommaToken) return [node.right];
  return isShortCircuitOperator(ts, kind) ? [node.left, node.right] : undefined;
}
