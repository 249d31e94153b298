// Reads off the code around a chain that only its first few elements matter.
//
//   xs.filter(p).length > 0        // the first
//   const [a, b] = xs.filter(p);   // the first two
//
// The loop may then stop at that bound, under the same conditions as for any early exit.
import type * as ts from "typescript";
import type { Compiler } from "../host.js";
import { isComparison, isWritten, literalValue, wrapped } from "../syntax/nodes.js";
import type { Stage } from "./types.js";

function isTested(ts: Compiler, node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator === ts.SyntaxKind.ExclamationToken;
  return ts.isConditionalExpression(parent) ? parent.condition === node : ts.isIfStatement(parent);
}

/** The count beyond which the code around it cannot tell one count from another. */
function demandBoundOfCount(ts: Compiler, count: ts.Node): number | undefined {
  const node = wrapped(ts, count);
  const { parent } = node;
  if (isTested(ts, node)) return 1;
  if (!ts.isBinaryExpression(parent) || !isComparison(ts, parent)) return undefined;

  const isLeft = parent.left === node;
  const bound = literalValue(ts, isLeft ? parent.right : parent.left);
  if (typeof bound !== "number" || !Number.isSafeInteger(bound) || bound < 0) return undefined;
  const { LessThanToken, LessThanEqualsToken, GreaterThanToken, GreaterThanEqualsToken } = ts.SyntaxKind;
  const settledAtBound = isLeft ? [LessThanToken, GreaterThanEqualsToken] : [GreaterThanToken, LessThanEqualsToken];
  return settledAtBound.includes(parent.operatorToken.kind) ? Math.max(bound, 1) : bound + 1;
}

function demandBoundOfSize(ts: Compiler, set: ts.Node): number | undefined {
  const { parent } = wrapped(ts, set);
  const readsSize = ts.isPropertyAccessExpression(parent) && parent.name.text === "size" && !isWritten(ts, parent);
  return readsSize ? demandBoundOfCount(ts, parent) : undefined;
}

function demandBoundOfPattern(ts: Compiler, list: ts.Node): number | undefined {
  const { parent } = wrapped(ts, list);
  if (!ts.isVariableDeclaration(parent) || !ts.isArrayBindingPattern(parent.name)) return undefined;
  const { elements } = parent.name;
  const hasRest = elements.some((element) => ts.isBindingElement(element) && element.dotDotDotToken);
  return hasRest || elements.length === 0 ? undefined : elements.length;
}

/** How many elements of a chain's last stage can make a difference, if not all can. */
export function demandBoundOf(ts: Compiler, { rule, link }: Stage): number | undefined {
  if (rule.counts === "size") return demandBoundOfSize(ts, link.node);
  if (rule.counts) return demandBoundOfCount(ts, link.node);
  return rule.type === "stage" && !rule.yieldsString ? demandBoundOfPattern(ts, link.node) : undefined;
}
