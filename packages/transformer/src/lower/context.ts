// What the code that writes one chain's IR works with, and how it takes in the user's expressions.
import type * as ts from "typescript";
import { isStable } from "../analysis/variables.js";
import type { Host } from "../host.js";
import type { FilePlan } from "../plan/index.js";
import type { Reason } from "../diagnostics/catalogue/reasons.js";
import { contains, isComparison, literalValue } from "../syntax/nodes.js";
import type { Code } from "../ir/code.js";
import { literal } from "../ir/expressions.js";
import type { Bindings, Expr, Reference, Statement } from "../ir/ir.js";

export interface Lowering {
  readonly host: Host;
  readonly plan: FilePlan;
  readonly code: Code;
  readonly bindings: Bindings;
  /** Operands of stored sequences, which were evaluated where the sequence was declared. */
  readonly evaluated: Bindings;
  /** What lets go of an optimization's variables once the loop has ended, where a statement can stand there. */
  readonly releases: Statement[] | undefined;
  note(reason: Reason): void;
}

/** The bound nodes inside `node`, and what they stand for. */
export function referencesIn({ bindings }: Lowering, node: ts.Node): { references: Reference[]; operands: Expr[] } {
  const inside = [...bindings].filter(([reference]) => contains(node, reference));
  return { references: inside.map(([reference]) => reference), operands: inside.map(([, value]) => value) };
}

/** An expression of the user's, as part of the IR. */
export function userExpr(lowering: Lowering, expression: ts.Expression, pure = false): Expr {
  const { host, plan, bindings, evaluated } = lowering;
  const { ts } = host;
  const bound = bindings.get(expression) ?? evaluated.get(expression);
  if (bound && !plan.handovers.has(expression)) return bound;
  if (ts.isParenthesizedExpression(expression)) return userExpr(lowering, expression.expression, pure);
  const value = literalValue(ts, expression);
  const isTooLarge = typeof value === "number" && !Number.isFinite(value);
  if (value !== undefined && !isTooLarge) return literal(value);
  const atomic = ts.isIdentifier(expression) && isStable(host, expression) && !plan.handovers.has(expression);
  const wantsStatements = plan.wanting.has(expression);
  return {
    kind: "user",
    node: expression,
    pure: pure || atomic,
    atomic,
    comparison: isComparison(ts, expression),
    wantsStatements,
    ...referencesIn(lowering, expression),
  };
}

/** Evaluates an expression of the user's here and now, in a variable that is named after it. */
export function hold(lowering: Lowering, expression: ts.Expression, fallbackName: string): Expr {
  const { ts } = lowering.host;
  const name = ts.isPropertyAccessExpression(expression) ? expression.name.text.replace("#", "") : fallbackName;
  return lowering.code.hold(name, userExpr(lowering, expression));
}

export function withBindings(
  lowering: Lowering,
  added: Iterable<readonly [Reference, Expr]>,
): Lowering & { bindings: Map<Reference, Expr> } {
  return { ...lowering, bindings: new Map([...lowering.bindings, ...added]) };
}
