// What the optimizations share.
import type * as ts from "typescript";
import type { Effects } from "../analysis/effects/index.js";
import type { Host } from "../host.js";
import type { Code } from "../ir/code.js";
import type { Expr } from "../ir/ir.js";
import type { Reason } from "../diagnostics/catalogue/reasons.js";
import type { InlineFunction } from "../recognize/callback.js";
import type { Link } from "../recognize/chain.js";

export interface Context {
  readonly host: Host;
  readonly effects: Effects;
}

/** A loop in which an optimization can keep its variables from one round to the next. */
export interface StateScope {
  /** The callback, or the loop statement. */
  readonly region: ts.Node;
  /** Whether the variables may be captured by the callback, should it stay a function. */
  readonly mayCapture: boolean;
  /** Whether each round is certain to reach the optimized code, once. */
  readonly reachesEachRound: boolean;
  /** For a loop that never ends early: the array that it walks, if reading that once more does no harm. */
  readonly source: ts.Expression | undefined;
}

/** What all optimizations have. Its range is that of `node`, so that it can be bound to its variables as a node can. */
export interface Optimized extends ts.ReadonlyTextRange {
  /** The expression that is replaced. */
  readonly node: ts.Expression;
  /** Innermost first. The variables go in front of the outermost that can have them. Empty where none are needed. */
  readonly scopes: readonly StateScope[];
  /** The callbacks around it that are worth a loop for its sake, even with no other stage to merge. */
  readonly wantsLoops: readonly ts.Node[];
}

/** Code that takes quadratic time and what keeps it from being mended, or else a fault in kfuse. */
export interface Missed {
  readonly link?: Link;
  readonly reason: Reason;
}

/** The variables of one optimization, by name. It has `rounds` if their number is known. */
export type State = ReadonlyMap<string, Expr>;

/** What an optimization writes its code with. */
export interface Writer {
  readonly code: Code;
  /** An expression of the user's, in which other values can stand for some parts. */
  user(node: ts.Expression, replaced?: ReadonlyMap<ts.Node, Expr>): Expr;
  /**
   * The value of code that seldom runs, and that needs nothing of the round but `values`. Inside a callback that stays a
   * function, it goes into a function of its own, since the engine inlines only a small callback into the method that calls it.
   */
  outline(name: string, values: Readonly<Record<string, Expr>>, write: (values: readonly Expr[]) => Expr): Expr;
  /** A writer inside the callback, whose parameters have these values. */
  enter(callback: InlineFunction, values: readonly Expr[]): Writer;
}

export function variableIn(state: State, name: string): Expr {
  const variable = state.get(name);
  if (!variable) throw new Error(`the variable ${name} was not declared`);
  return variable;
}
