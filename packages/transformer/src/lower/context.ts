import type * as ts from "typescript";
import type { Effect, Effects } from "../analysis/effects/index.js";
import type { Host } from "../host.js";
import type { Optimization } from "../optimize/index.js";
import type { Reason } from "../diagnostics/catalogue/reasons.js";
import { contains, isComparison, literalValue } from "../syntax/nodes.js";
import type { Code } from "../ir/code.js";
import { literal } from "../ir/expressions.js";
import type { Bindings, Expr, Reference, Statement } from "../ir/ir.js";

export interface Lowering {
  readonly host: Host;
  readonly effects: Effects;
  readonly code: Code;
  readonly bindings: Bindings;
  /** Operands of stored sequences, which were evaluated where the sequence was declared. */
  readonly evaluated: Bindings;
  /** What the loops around this code do between its elements. */
  readonly surroundings: Effect;
  /** The optimizations that can keep their variables for each callback. */
  readonly stateful: ReadonlyMap<ts.Node, readonly Optimization[]>;
  /** What lets go of those variables once the loop has ended, where a statement can stand there. */
  readonly releases: Statement[] | undefined;
  wantsStatements(node: ts.Node): boolean;
  note(reason: Reason): void;
}

/** The bound nodes inside `node`, and what they stand for. */
export function referencesIn({ bindings }: Lowering, node: ts.Node): { references: Reference[]; operands: Expr[] } {
  const inside = [...bindings].filter(([reference]) => contains(node, reference));
  return { references: inside.map(([reference]) => reference), operands: inside.map(([, value]) => value) };
}

/** An expression of the user's, as part of the IR. */
export function userExpr(lowering: Lowering, expression: ts.Expression, pure = false): Expr {
  const {
    host: { ts },
    effects,
    bindings,
    evaluated,
  } = lowering;
  const bound = bindings.get(expression) ?? evaluated.get(expression);
  if (bound) return bound;
  if (ts.isParenthesizedExpression(expression)) return userExpr(lowering, expression.expression, pure);
  const value = literalValue(ts, expression);
  if (value !== undefined && Number.isFinite(Number(typeof value === "number" && value))) return literal(value);
  const atomic = ts.isIdentifier(expression) && effects.isStable(expression);
  const wantsStatements = lowering.wantsStatements(expression);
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
