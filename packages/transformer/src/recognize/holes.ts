// Finds the tests that are false for undefined, so that a loop need not check for holes.
//
//   xs.filter((x) => x > 0)
//
// The built-in `filter` skips a hole. A loop reads it as undefined, and if the test rejects that, the result is the
// same.
import type * as ts from "typescript";
import type { Host } from "../host.js";
import { unwrap } from "../syntax/nodes.js";
import type { InlineFunction } from "./callback.js";

/**
 * Whether a test such as `(x) => x > 0` or `(x) => x % 2 === 0` is certain to be false for undefined, and to do nothing
 * else.
 */
export function rejectsUndefined({ ts }: Host, { node, bindings }: InlineFunction): boolean {
  const [parameter] = node.parameters;
  if (!parameter || parameter.initializer || !ts.isIdentifier(parameter.name) || ts.isBlock(node.body)) return false;
  const references: readonly ts.Node[] = bindings.get(parameter.name)?.references ?? [];
  const { SyntaxKind } = ts;
  const isElement = (side: ts.Expression): boolean => references.includes(side);
  const isSimple = (side: ts.Expression): boolean => ts.isLiteralExpression(side) || ts.isIdentifier(side);
  const isRemainder = (side: ts.Expression): boolean =>
    ts.isBinaryExpression(side) &&
    side.operatorToken.kind === SyntaxKind.PercentToken &&
    isElement(side.left) &&
    ts.isNumericLiteral(side.right);
  const rejects = (test: ts.Expression): boolean => {
    if (!ts.isBinaryExpression(test)) return false;
    const { left, right, operatorToken } = test;
    const { kind } = operatorToken;
    if (kind === SyntaxKind.AmpersandAmpersandToken) return rejects(unwrap(ts, left));
    if (!isElement(left) && !isRemainder(left)) return false;
    if (kind === SyntaxKind.EqualsEqualsEqualsToken) return ts.isLiteralExpression(right);
    return kind >= SyntaxKind.LessThanToken && kind <= SyntaxKind.GreaterThanEqualsToken && isSimple(right);
  };
  return rejects(unwrap(ts, node.body));
}
