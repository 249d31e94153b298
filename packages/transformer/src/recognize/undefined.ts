// What a callback would do if it were handed undefined, which settles how holes must be told apart.
import type * as ts from "typescript";
import type { Host } from "../host.js";
import { findBindings, type InlineFunction } from "./callback.js";
import { isAlwaysEvaluated } from "../source/operands.js";
import { isAccess, unwrap, wrapped } from "../source/syntax.js";

/** Whether a test such as `(x) => x > 0` or `(x) => x % 2 === 0` is certain to be false for undefined, and to do nothing else. */
export function rejectsUndefined({ ts }: Host, { node, bindings }: InlineFunction): boolean {
  const [parameter] = node.parameters;
  if (!parameter || parameter.initializer || !ts.isIdentifier(parameter.name) || ts.isBlock(node.body)) return false;
  const { references } = bindings.get(parameter.name)!;
  const { SyntaxKind } = ts;
  const isElement = (side: ts.Expression): boolean => references.includes(side as ts.Identifier);
  const isSimple = (side: ts.Expression): boolean => ts.isLiteralExpression(side) || ts.isIdentifier(side);
  const isRemainder = (side: ts.Expression): boolean =>
    ts.isBinaryExpression(side) &&
    side.operatorToken.kind === SyntaxKind.PercentToken &&
    isElement(side.left) &&
    ts.isNumericLiteral(side.right);
  const rejects = (test: ts.Expression): boolean => {
    if (!ts.isBinaryExpression(test)) return false;
    const {
      left,
      right,
      operatorToken: { kind },
    } = test;
    if (kind === SyntaxKind.AmpersandAmpersandToken) return rejects(unwrap(ts, left));
    if (kind === SyntaxKind.EqualsEqualsEqualsToken)
      return (isElement(left) || isRemainder(left)) && ts.isLiteralExpression(right);
    return (
      kind >= SyntaxKind.LessThanToken &&
      kind <= SyntaxKind.GreaterThanEqualsToken &&
      (isElement(left) || isRemainder(left)) &&
      isSimple(right)
    );
  };
  return rejects(unwrap(ts, node.body));
}

/** The expression that a function evaluates first. */
function openingOf({ ts }: Host, body: ts.ConciseBody): ts.Expression | undefined {
  if (!ts.isBlock(body)) return body;
  const [first] = body.statements;
  if (first && ts.isVariableStatement(first)) return first.declarationList.declarations[0]?.initializer;
  return first && (ts.isReturnStatement(first) || ts.isIfStatement(first) || ts.isExpressionStatement(first))
    ? first.expression
    : undefined;
}

/** Whether the function is certain to read a property of the argument at `position`, and so to throw if that is undefined. */
export function dereferences(host: Host, fn: ts.FunctionLikeDeclaration, position: number): boolean {
  const { ts } = host;
  const parameter = fn.parameters.filter(({ name }) => !ts.isIdentifier(name) || name.text !== "this")[position];
  if (!parameter || parameter.initializer || parameter.dotDotDotToken) return false;
  if (!ts.isIdentifier(parameter.name)) return true;
  const opening = openingOf(host, fn.body!);
  const { assigned, references } = findBindings(host, [parameter.name], fn).get(parameter.name)!;
  return (
    opening !== undefined &&
    !assigned &&
    references.some((reference) => {
      const object = wrapped(ts, reference);
      const access = object.parent;
      return (
        isAccess(ts, access) &&
        access.expression === object &&
        !access.questionDotToken &&
        isAlwaysEvaluated(ts, opening, access)
      );
    })
  );
}
