// Small questions about a node and its neighbours, which need no types, and the walks over a tree.
import type * as ts from "typescript";
import type { Compiler } from "../host.js";
import { isLazyRune } from "./runes.js";

export type Access = ts.PropertyAccessExpression | ts.ElementAccessExpression;
export type Invocation = ts.CallExpression | ts.NewExpression;
export type Wrapper =
  | ts.ParenthesizedExpression
  | ts.AssertionExpression
  | ts.SatisfiesExpression
  | ts.NonNullExpression
  | ts.ExpressionWithTypeArguments;
export type FunctionLiteral = ts.ArrowFunction | ts.FunctionExpression;

/** Parentheses and the type syntax that leaves a value as it is. */
export function isWrapper(ts: Compiler, node: ts.Node): node is Wrapper {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isExpressionWithTypeArguments(node)
  );
}

export function unwrap(ts: Compiler, node: ts.Expression): ts.Expression {
  while (isWrapper(ts, node)) node = node.expression;
  return node;
}

/** The outermost expression that `node` is the unwrapped form of. */
export function wrapped(ts: Compiler, node: ts.Node): ts.Node {
  while (isWrapper(ts, node.parent)) node = node.parent;
  return node;
}

export function isAccess(ts: Compiler, node: ts.Node): node is Access {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

/** The name in `a.name` or `a["name"]`. */
export function accessedName(ts: Compiler, access: Access): string | undefined {
  if (ts.isPropertyAccessExpression(access)) return access.name.text;
  return ts.isStringLiteralLike(access.argumentExpression) ? access.argumentExpression.text : undefined;
}

export function isFunctionLiteral(ts: Compiler, node: ts.Node): node is FunctionLiteral {
  return ts.isArrowFunction(node) || ts.isFunctionExpression(node);
}

/** Such a value takes its `name` from the variable that it is first given to. */
export function isAnonymousFunction(ts: Compiler, node: ts.Expression): boolean {
  const inner = unwrap(ts, node);
  return ts.isArrowFunction(inner) || ((ts.isFunctionExpression(inner) || ts.isClassExpression(inner)) && !inner.name);
}

/** Whether the code inside runs at some other time than the code around it. */
export function isDeferred(ts: Compiler, node: ts.Node): boolean {
  return ts.isFunctionLike(node) || ts.isClassLike(node) || isLazyRune(ts, node);
}

/** The nearest function, class or loop in which the node can run more often than the code around that does. */
export function repeaterAround(ts: Compiler, node: ts.Node): ts.Node | undefined {
  const runsOnce = (part: ts.Node, loop: ts.Node): boolean => {
    const isWalk = ts.isForOfStatement(loop) || ts.isForInStatement(loop);
    return isWalk ? loop.expression === part : ts.isForStatement(loop) && loop.initializer === part;
  };
  const repeats = (part: ts.Node): boolean =>
    isDeferred(ts, part.parent) || (ts.isIterationStatement(part.parent, false) && !runsOnce(part, part.parent));
  return ts.findAncestor(node, (part) => part.parent !== undefined && repeats(part))?.parent;
}

/** Calls `visit` on every node, outermost first, and leaves out what is below one for which it returns false. */
export function walk(root: ts.Node, visit: (node: ts.Node) => boolean | void): void {
  const pending = [root];
  const children: ts.Node[] = [];
  const addChild = (child: ts.Node): void => void children.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) === false) continue;
    node.forEachChild(addChild);
    for (let child = children.pop(); child; child = children.pop()) pending.push(child);
  }
}

/** The first node that passes `test`, `root` included. It looks below only those nodes that `enter` allows. */
export function findInside(
  root: ts.Node,
  test: (node: ts.Node) => boolean,
  enter: (node: ts.Node) => boolean = () => true,
): ts.Node | undefined {
  let found: ts.Node | undefined;
  walk(root, (node) => {
    if (!found && test(node)) found = node;
    return !found && enter(node);
  });
  return found;
}

/** An `await` or `yield` of the function around `root`. */
export function suspensionIn(ts: Compiler, root: ts.Node): ts.Node | undefined {
  return findInside(
    root,
    (node) => ts.isAwaitExpression(node) || ts.isYieldExpression(node),
    (node) => !isFunctionLiteral(ts, node) && !ts.isBlock(node),
  );
}

/** It goes by position, so both must be in one file. */
export function contains(outer: ts.ReadonlyTextRange, inner: ts.ReadonlyTextRange): boolean {
  return outer.pos <= inner.pos && inner.end <= outer.end;
}

export function isAssignmentOperator(ts: Compiler, { kind }: ts.Node): boolean {
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
}

export function isShortCircuitOperator(ts: Compiler, kind: ts.SyntaxKind): boolean {
  return (
    kind === ts.SyntaxKind.AmpersandAmpersandToken ||
    kind === ts.SyntaxKind.BarBarToken ||
    kind === ts.SyntaxKind.QuestionQuestionToken
  );
}

/** Whether the expression is assigned to, updated or deleted, alone or in a destructuring. */
export function isWritten(ts: Compiler, expression: ts.Node): boolean {
  const node = wrapped(ts, expression);
  const { parent } = node;
  if (ts.isBinaryExpression(parent)) return parent.left === node && isAssignmentOperator(ts, parent.operatorToken);
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent)) {
    return parent.operator === ts.SyntaxKind.PlusPlusToken || parent.operator === ts.SyntaxKind.MinusMinusToken;
  }
  if (ts.isForInStatement(parent) || ts.isForOfStatement(parent)) return parent.initializer === node;
  if (ts.isArrayLiteralExpression(parent) || ts.isSpreadElement(parent)) return isWritten(ts, parent);
  const isMember = ts.isPropertyAssignment(parent)
    ? parent.initializer === node
    : ts.isShorthandPropertyAssignment(parent)
      ? parent.name === node
      : ts.isSpreadAssignment(parent);
  return isMember ? isWritten(ts, parent.parent) : ts.isDeleteExpression(parent);
}

/** The call or tagged template that invokes the expression. */
export function invocationOf(ts: Compiler, expression: ts.Node): ts.Node | undefined {
  const node = wrapped(ts, expression);
  const { parent } = node;
  return (ts.isCallExpression(parent) && parent.expression === node) ||
    (ts.isTaggedTemplateExpression(parent) && parent.tag === node)
    ? parent
    : undefined;
}

/** The elements of an array literal that has no spread and no hole. */
export function listedElements(ts: Compiler, expression: ts.Expression): readonly ts.Expression[] | undefined {
  const node = unwrap(ts, expression);
  if (!ts.isArrayLiteralExpression(node)) return undefined;
  return node.elements.some((part) => ts.isSpreadElement(part) || ts.isOmittedExpression(part))
    ? undefined
    : node.elements;
}

/** The value of a number, string or boolean literal. */
export function literalValue(ts: Compiler, expression: ts.Expression): number | string | boolean | undefined {
  const node = unwrap(ts, expression);
  if (ts.isNumericLiteral(node)) return Number(node.text);
  if (ts.isStringLiteralLike(node)) return node.text;
  if (node.kind === ts.SyntaxKind.TrueKeyword || node.kind === ts.SyntaxKind.FalseKeyword)
    return node.kind === ts.SyntaxKind.TrueKeyword;
  if (!ts.isPrefixUnaryExpression(node) || node.operator !== ts.SyntaxKind.MinusToken) return undefined;
  if (!ts.isNumericLiteral(node.operand)) return undefined;
  // `-0` is left out, since it would be printed as `0`.
  const magnitude = Number(node.operand.text);
  return magnitude === 0 ? undefined : -magnitude;
}

export function isComparison(ts: Compiler, expression: ts.Expression): boolean {
  const node = unwrap(ts, expression);
  if (!ts.isBinaryExpression(node)) return false;
  const { kind } = node.operatorToken;
  return kind >= ts.SyntaxKind.LessThanToken && kind <= ts.SyntaxKind.ExclamationEqualsEqualsToken;
}

/** The identifiers that a name or a pattern declares. */
export function declaredNames(ts: Compiler, name: ts.BindingName): ts.Identifier[] {
  if (ts.isIdentifier(name)) return [name];
  return name.elements.flatMap((element) => (ts.isBindingElement(element) ? declaredNames(ts, element.name) : []));
}

/** Whether the node holds statements, and is the scope of their `let` and `const`. */
export function isStatementList(ts: Compiler, node: ts.Node): boolean {
  return ts.isBlock(node) || ts.isSourceFile(node) || ts.isModuleBlock(node) || ts.isCaseBlock(node);
}

export function blockAround(ts: Compiler, node: ts.Node): ts.Node {
  return ts.findAncestor(node.parent, (outer) => isStatementList(ts, outer)) ?? node.getSourceFile();
}

/** Whether the node is the name that a variable is declared under. */
export function isDeclarationName(ts: Compiler, node: ts.Node): boolean {
  const { parent } = node;
  return (ts.isVariableDeclaration(parent) || ts.isBindingElement(parent)) && parent.name === node;
}

/** A comparison in a list such as `f(a < b, c > d)`. With other operands, TypeScript could read it as `a<b, c>(d)`. */
export function isAngleBracketRisk(ts: Compiler, node: ts.Node): boolean {
  const { LessThanToken, GreaterThanToken } = ts.SyntaxKind;
  if (!ts.isBinaryExpression(node) || ![LessThanToken, GreaterThanToken].includes(node.operatorToken.kind))
    return false;
  const list = ts.findAncestor(node, (outer) => !ts.isBinaryExpression(outer) && !ts.isConditionalExpression(outer));
  return (
    list !== undefined && !ts.isFunctionLike(list) && !ts.isStatement(list) && /<[^]*,[^]*[^=]>/.test(list.getText())
  );
}

export function isAsync(ts: Compiler, declaration: ts.Declaration): boolean {
  return (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Async) !== 0;
}

/** A `var` or a function declaration, whose name can be used outside its block and before it has run. */
export function isHoisted(ts: Compiler, node: ts.Node): boolean {
  return ts.isVariableDeclarationList(node) ? !(node.flags & ts.NodeFlags.BlockScoped) : ts.isFunctionDeclaration(node);
}

export function isDirective(ts: Compiler, statement: ts.Statement): boolean {
  return ts.isExpressionStatement(statement) && ts.isStringLiteral(statement.expression);
}

/** Whether the identifier names a property, and no variable. */
export function isMemberName(ts: Compiler, name: ts.Node): boolean {
  const parent = name.parent as ts.Node & { readonly name?: ts.Node; readonly propertyName?: ts.Node };
  if (parent.propertyName === name) return !ts.isExportSpecifier(parent);
  if (parent.name !== name || ts.isShorthandPropertyAssignment(parent)) return false;
  const isDeclared = ts.isClassElement(parent) || ts.isTypeElement(parent) || ts.isPropertyAssignment(parent);
  return isDeclared || ts.isPropertyAccessExpression(parent) || ts.isJsxAttribute(parent);
}

/** The key that `{ x }` needs spelled out, in a literal or a pattern, once `x` has another name. */
export function shorthandKeyOf(ts: Compiler, name: ts.Node): string | undefined {
  const { parent } = name;
  const isInPattern = ts.isBindingElement(parent) && ts.isObjectBindingPattern(parent.parent);
  const isShort = isInPattern
    ? !parent.propertyName && !parent.dotDotDotToken
    : ts.isShorthandPropertyAssignment(parent);
  return isShort && (parent as ts.NamedDeclaration).name === name ? (name as ts.Identifier).text : undefined;
}
