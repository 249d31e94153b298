// Turns an expression that evaluates a part only sometimes into an `if`, so that a loop can stand in that part.
//
//   ok ? xs.sum() : 0      let result; if (ok) { …the loop…; result = sum; } else result = 0;
import type * as ts from "typescript";
import { isPresent, not, nothing } from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";
import { isShortCircuit } from "../syntax/operands.js";
import { userExpr, type Lowering } from "./context.js";

/** One of two values. There is no result if each branch `returns` its own. */
export function choose(
  { code }: Lowering,
  test: Expr,
  then: Expr,
  otherwise: Expr,
  returns: boolean,
): Expr | undefined {
  if (returns) {
    code.when(
      test,
      () => code.return(then),
      () => code.return(otherwise),
    );
    return undefined;
  }
  const result = code.variable("result");
  const assignOtherwise = otherwise === nothing ? undefined : (): void => code.assign(result, otherwise);
  code.when(test, () => code.assign(result, then), assignOtherwise);
  return result;
}

export type Branching = ts.ConditionalExpression | ts.BinaryExpression;

export function hasLoopInBranch({ host: { ts }, plan: { wanting } }: Lowering, node: ts.Node): node is Branching {
  if (ts.isConditionalExpression(node)) return wanting.has(node.whenTrue) || wanting.has(node.whenFalse);
  return isShortCircuit(ts, node) && wanting.has(node.right);
}

function lowerShortCircuit(lowering: Lowering, { left, right, operatorToken }: ts.BinaryExpression): Expr {
  const { code, host } = lowering;
  const { AmpersandAmpersandToken, QuestionQuestionToken } = host.ts.SyntaxKind;
  const result = code.variable("result", userExpr(lowering, left));
  const holds = operatorToken.kind === QuestionQuestionToken ? isPresent(result) : result;
  const goesOn = operatorToken.kind === AmpersandAmpersandToken ? holds : not(holds);
  code.when(goesOn, () => code.assign(result, userExpr(lowering, right)));
  return result;
}

export function lowerBranching(lowering: Lowering, node: Branching, returns: boolean): Expr | undefined {
  if (lowering.host.ts.isBinaryExpression(node)) return lowerShortCircuit(lowering, node);
  const test = userExpr(lowering, node.condition);
  return choose(lowering, test, userExpr(lowering, node.whenTrue), userExpr(lowering, node.whenFalse), returns);
}
