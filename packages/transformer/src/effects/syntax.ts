import type * as ts from "typescript";
import type { Host } from "../host.js";
import { isAssignmentOperator, isWrapper } from "../source/syntax.js";

export type Invocation = ts.CallExpression | ts.NewExpression;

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

/** Whether a name or an access is assigned to, in a pattern or a loop head too. */
export function isAssigned(host: Host, node: ts.Node): boolean {
  const { ts } = host;
  for (let target = node; ; target = target.parent) {
    const { parent } = target;
    if (isAssignment(host, parent)) return parent.left === target;
    if (ts.isForOfStatement(parent) || ts.isForInStatement(parent)) return parent.initializer === target;
    const mayBePattern =
      isWrapper(ts, parent) ||
      ts.isArrayLiteralExpression(parent) ||
      ts.isObjectLiteralExpression(parent) ||
      ts.isSpreadElement(parent) ||
      ts.isSpreadAssignment(parent) ||
      (ts.isPropertyAssignment(parent) && parent.initializer === target) ||
      (ts.isShorthandPropertyAssignment(parent) && parent.name === target);
    if (!mayBePattern) return isIncrement(host, parent);
  }
}

/** The operands of which a conditional, logical or comma expression gives one. */
export function branchesOf({ ts }: Host, node: ts.Node): readonly ts.Expression[] | undefined {
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (!ts.isBinaryExpression(node)) return undefined;
  const { CommaToken, QuestionQuestionToken, BarBarToken, AmpersandAmpersandToken } = ts.SyntaxKind;
  if (node.operatorToken.kind === CommaToken) return [node.right];
  return [QuestionQuestionToken, BarBarToken, AmpersandAmpersandToken].includes(node.operatorToken.kind)
    ? [node.left, node.right]
    : undefined;
}

export function encloses({ ts }: Host, outer: ts.Node, inner: ts.Node): boolean {
  return ts.findAncestor(inner, (ancestor) => ancestor === outer) !== undefined;
}

/** The function, class member or file whose run evaluates the node. */
export function containerOf({ ts }: Host, node: ts.Node): ts.Node {
  return ts.findAncestor(
    node.parent,
    (ancestor) => ts.isFunctionLike(ancestor) || ts.isClassElement(ancestor) || ts.isSourceFile(ancestor),
  )!;
}

/** The parameters that receive arguments, which leaves out a declared `this`. */
export function parametersOf({ ts }: Host, declaration: ts.SignatureDeclaration): readonly ts.ParameterDeclaration[] {
  return declaration.parameters.filter(({ name }) => !ts.isIdentifier(name) || name.text !== "this");
}

/** The expressions whose value a function can return. */
export function resultsOf({ ts }: Host, { body }: ts.FunctionLikeDeclaration): readonly ts.Expression[] {
  if (body && !ts.isBlock(body)) return [body];
  const results: ts.Expression[] = [];
  const pending: ts.Node[] = body ? [body] : [];
  for (const node of pending) {
    if (ts.isReturnStatement(node) && node.expression) results.push(node.expression);
    else if (!ts.isFunctionLike(node) && !ts.isExpression(node))
      ts.forEachChild(node, (child) => void pending.push(child));
  }
  return results;
}

/** A node's text as messages quote it. */
export function quote(node: ts.Node): string {
  const text = node.getText().replace(/\s+/g, " ");
  return `\`${text.length > 40 ? `${text.slice(0, 37)}...` : text}\``;
}
