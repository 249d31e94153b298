// Evaluates the operands that stand before a loop into constants, so that the loop has nothing to overtake.
import type * as ts from "typescript";
import type { Compiler } from "../../host.js";
import { variable } from "../../ir/expressions.js";
import { declaration, declared, js, type Js } from "../../ir/output.js";
import { codeMotion } from "../../plan/code-motion.js";
import { isAnonymousFunction, isAssignmentOperator } from "../../syntax/nodes.js";
import type { Rewriting, Scope } from "./rewriting.js";

/** Whether only the operand's value counts, and nothing is done with it until the operands after it are there too. */
function isPlainValue(ts: Compiler, operand: ts.Node): operand is ts.Expression {
  const { parent } = operand;
  if (!ts.isExpression(operand) || ts.isSpreadElement(operand) || ts.isOmittedExpression(operand)) return false;
  if (isAnonymousFunction(ts, operand)) return false;
  if (ts.isBinaryExpression(parent)) return !isAssignmentOperator(ts, parent.operatorToken);
  if (ts.isCallExpression(parent) || ts.isNewExpression(parent)) return parent.expression !== operand;
  return ts.isArrayLiteralExpression(parent) || ts.isPropertyAssignment(parent);
}

/** Which of the earlier operands to hold so that `operand` may go first. Undefined where that is not enough. */
export function operandsToHold(
  rewriting: Rewriting,
  earlier: readonly ts.Node[],
  operand: ts.Node,
): ts.Node[] | undefined {
  const { host, effects } = rewriting;
  const order = codeMotion(rewriting);
  const held: ts.Node[] = [];
  for (const node of earlier) {
    const isHeld = isPlainValue(host.ts, node) && !effects.isStable(node);
    if (isHeld && order.obstacleTo(node)) return undefined;
    if (isHeld) held.push(node);
    else order.leave(node);
  }
  return order.obstacleTo(operand) ? undefined : held;
}

/** Gives the declaration of a constant for the operand, and notes in `done` that the constant stands in its place. */
export function hold(rewriting: Rewriting, operand: ts.Node, scope: Scope, done: Map<ts.Node, Js>): Js {
  const constant = variable("operand");
  const value = done.get(operand) ?? rewriting.inline(operand, scope);
  const use: Js = { kind: "variable", variable: constant, declares: false, parts: [] };
  const { parent } = operand;
  // A rebuild does not look into a member that has no chain.
  if (rewriting.host.ts.isPropertyAssignment(parent))
    done.set(parent, { kind: "moved", node: parent, slots: [operand], parts: [use] });
  else done.set(operand, use);
  return js("declare", declaration("const", declared(constant), value));
}
