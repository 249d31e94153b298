import type * as ts from "typescript";
import type { Host } from "../host.js";
import { isAssignmentOperator, isShortCircuitOperator, walk } from "./nodes.js";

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

export function isInstanceField({ ts }: Host, node: ts.Node): node is ts.PropertyDeclaration {
  return ts.isPropertyDeclaration(node) && !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Static);
}

/** The operands of which a conditional, logical or comma expression gives one. */
export function branchesOf({ ts }: Host, node: ts.Node): readonly ts.Expression[] | undefined {
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (!ts.isBinaryExpression(node)) return undefined;
  const { kind } = node.operatorToken;
  if (kind === ts.SyntaxKind.CommaToken) return [node.right];
  return isShortCircuitOperator(ts, kind) ? [node.left, node.right] : undefined;
}

export function encloses({ ts }: Host, outer: ts.Node, inner: ts.Node): boolean {
  return ts.findAncestor(inner, (ancestor) => ancestor === outer) !== undefined;
}

/** Such a name may have no value yet, and such a function can use one that has none. */
export function isDeclaredLater(use: ts.Node, declaration: ts.Node | undefined): boolean {
  return declaration !== undefined && declaration.end > use.end && declaration.getSourceFile() === use.getSourceFile();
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
  if (!body) return results;
  walk(body, (node) => {
    if (ts.isReturnStatement(node) && node.expression) results.push(node.expression);
    return !ts.isFunctionLike(node) && !ts.isExpression(node);
  });
  return results;
}
