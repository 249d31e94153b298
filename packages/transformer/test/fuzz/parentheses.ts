// Which parentheses the grammar does not need. It shares no code with the compiler, whose own rule it tests.
import ts from "typescript";

const { SyntaxKind } = ts;
const binary = [
  "??",
  "||",
  "&&",
  "|",
  "^",
  "&",
  "== != === !==",
  "< <= > >= in instanceof",
  "<< >> >>>",
  "+ -",
  "* / %",
  "**",
];
const [comma, assignment, conditional, firstBinary] = [0, 1, 2, 3];
const relational = firstBinary + binary.findIndex((level) => level.includes("instanceof"));
const [unary, update, member] = [20, 21, 22];

const operatorOf = (node: ts.Node): string | undefined =>
  ts.isBinaryExpression(node) ? ts.tokenToString(node.operatorToken.kind) : undefined;
const isAssertion = (node: ts.Node): boolean => ts.isAsExpression(node) || ts.isSatisfiesExpression(node);

function precedenceOf(node: ts.Node): number {
  const operator = operatorOf(node);
  if (operator === ",") return comma;
  if (operator) {
    const level = binary.findIndex((operators) => operators.split(" ").includes(operator));
    return level < 0 ? assignment : firstBinary + level;
  }
  if (ts.isArrowFunction(node) || ts.isYieldExpression(node)) return assignment;
  if (ts.isConditionalExpression(node)) return conditional;
  if (isAssertion(node)) return relational;
  if (ts.isPostfixUnaryExpression(node) || (ts.isNewExpression(node) && !node.arguments)) return update;
  return unaryKinds.has(node.kind) ? unary : member;
}

const unaryKinds = new Set([
  SyntaxKind.PrefixUnaryExpression,
  SyntaxKind.TypeOfExpression,
  SyntaxKind.VoidExpression,
  SyntaxKind.DeleteExpression,
  SyntaxKind.AwaitExpression,
  SyntaxKind.TypeAssertionExpression,
]);

/** The least precedence that can stand in the node's place. */
function demandOn(node: ts.Node): number {
  const { parent } = node;
  const isFirst = parent.pos === node.pos;
  if (ts.isBinaryExpression(parent)) {
    const level = precedenceOf(parent);
    if (operatorOf(parent) === "**") return isFirst ? update : level;
    if (level === assignment) return isFirst ? member : assignment;
    return isFirst ? level : level + 1;
  }
  if (ts.isConditionalExpression(parent)) return isFirst ? firstBinary : assignment;
  if (isAssertion(parent)) return relational;
  if (unaryKinds.has(parent.kind)) return unary;
  if (ts.isExpressionStatement(parent) || ts.isReturnStatement(parent) || ts.isTemplateSpan(parent)) return comma;
  const isAccess = ts.isPropertyAccessExpression(parent) || ts.isElementAccessExpression(parent);
  return isFirst && (isAccess || ts.isCallExpression(parent) || ts.isNonNullExpression(parent)) ? member : assignment;
}

/** Whether it comes first in a statement or an arrow's body, where `{`, `function` and `class` mean something else. */
function isAtStart(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isExpressionStatement(parent) || ts.isArrowFunction(parent)) return true;
  return (
    (parent.pos === node.pos || ts.isParenthesizedExpression(parent)) && ts.isExpression(parent) && isAtStart(parent)
  );
}

function isInForHead(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isForStatement(parent)) return parent.initializer === node;
  const shields =
    ts.isBlock(parent) || ts.isSourceFile(parent) || (ts.isCallExpression(parent) && parent.expression !== node);
  return !shields && isInForHead(parent);
}

export function isNeedless(node: ts.ParenthesizedExpression): boolean {
  if (ts.isParenthesizedExpression(node.parent)) return true;
  let inner = node.expression;
  while (ts.isParenthesizedExpression(inner)) inner = inner.expression;
  const [demand, operators] = [demandOn(node), [operatorOf(inner), operatorOf(node.parent)]];

  if (ts.isNewExpression(node.parent) && node.parent.expression === node) return false;
  if (ts.isExpressionWithTypeArguments(inner)) return false;
  if (demand === member && (ts.isOptionalChain(inner) || ts.isNumericLiteral(inner))) return false;
  if (operators.includes("??") && (operators.includes("||") || operators.includes("&&"))) return false;
  // What follows `x as T` could be read as part of the type.
  if (isAssertion(inner) && ts.isBinaryExpression(node.parent)) return false;
  if (operators[0] === "in" && isInForHead(node)) return false;
  if (/^(\{|function\b|class\b|async function\b)/.test(inner.getText()) && isAtStart(node)) return false;
  return precedenceOf(inner) >= demand;
}
