// Expressions that evaluate a part only sometimes become `if` statements, so that a loop can stand in that part.
import type * as ts from "typescript";
import { hold, userExpr, withBindings, type Lowering } from "./context.js";
import { binary, conditional, isPresent, literal, not, nothing } from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";

function choose({ code }: Lowering, test: Expr, then: Expr, otherwise: Expr, returns: boolean): Expr | undefined {
  if (returns)
    return void code.when(
      test,
      () => code.return(then),
      () => code.return(otherwise),
    );
  const result = code.variable("result");
  code.when(
    test,
    () => code.assign(result, then),
    otherwise === nothing ? undefined : () => code.assign(result, otherwise),
  );
  return result;
}

export function lowerConditional(
  lowering: Lowering,
  node: ts.ConditionalExpression,
  returns: boolean,
): Expr | undefined {
  return choose(
    lowering,
    userExpr(lowering, node.condition),
    userExpr(lowering, node.whenTrue),
    userExpr(lowering, node.whenFalse),
    returns,
  );
}

export function lowerShortCircuit(
  lowering: Lowering,
  { left, right, operatorToken: { kind } }: ts.BinaryExpression,
): Expr {
  const {
    code,
    host: { ts },
  } = lowering;
  const result = code.variable("result", userExpr(lowering, left));
  const goesOn =
    kind === ts.SyntaxKind.AmpersandAmpersandToken
      ? result
      : not(kind === ts.SyntaxKind.BarBarToken ? result : isPresent(result));
  code.when(goesOn, () => code.assign(result, userExpr(lowering, right)));
  return result;
}

/** An optional chain that has to be cut at one of its `?.`, because what follows is no longer a chain of members. */
export interface Guard {
  readonly node: ts.Expression;
  /** What is tested for null, and the token that no longer applies once it has been. */
  readonly subject: ts.Expression;
  readonly token: ts.Node;
  /** Whether a loop follows the `?.`. */
  readonly loops: boolean;
}

/** `temporary` can hold the subject where no statement can. */
export function lowerGuard(
  lowering: Lowering,
  { node, subject, token, loops }: Guard,
  returns: boolean,
  temporary?: Expr,
): Expr | undefined {
  const value = temporary ?? hold(lowering, subject, "subject");
  const rest = userExpr(
    withBindings(lowering, [
      [subject, value],
      [token, nothing],
    ]),
    node,
  );
  const skipped = lowering.host.ts.isDeleteExpression(node) ? literal(true) : nothing;
  if (loops && !temporary) return choose(lowering, isPresent(value), rest, skipped, returns);
  return conditional(
    not(isPresent(temporary ? binary(temporary, "=", userExpr(lowering, subject)) : value)),
    skipped,
    rest,
  );
}
