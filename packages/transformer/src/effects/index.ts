import type * as ts from "typescript";
import type { Host } from "../host.js";

/** Why code is not pure: the place that shows it, and a phrase that follows "it", such as "assigns to `total`". */
export interface Cause {
  readonly node: ts.Node;
  readonly description: string;
}

/** What running some code can do. Only this folder looks at what it reads and writes. */
export interface Effect {
  readonly mayThrow: Cause | undefined;
  readonly writes: Cause | undefined;
  readonly unknown: Cause | undefined;
}

export type EffectClass = "pure" | "mayThrow" | "writes" | "unknown";

/** Why two pieces of code must keep their order. */
export interface Conflict {
  readonly kind: "unknown" | "sharedState" | "throwOrder";
  readonly cause: Cause;
}

export interface Effects {
  /** Evaluating an expression. A function literal is only created, not called. */
  ofEvaluation(expression: ts.Expression): Effect;
  /**
   * Calling the function that an expression gives. With `accumulator`, that parameter first receives `seed` and then
   * the previous call's result, so changing it is pure where both are known to be fresh.
   */
  ofCall(callback: ts.Expression, accumulator?: { readonly parameter: number; readonly seed: ts.Expression }): Effect;
  /** Walking the collection that an expression gives, once it has been evaluated. */
  ofWalking(collection: ts.Expression): Effect;
  /** Walking any collection of this type. */
  ofWalkingType(type: ts.Type, node: ts.Node): Effect;
  /** Converting a value of this type to a string: no effect, but it reads the value's state. */
  ofStringifying(type: ts.Type, node: ts.Node): Effect;
  /** Comparing two values of this type in natural order, which can call `compareTo` or throw. */
  ofComparing(type: ts.Type, node: ts.Node): Effect;
  /** Adding to the array, Set or Map that an expression gives. */
  ofAddingTo(destination: ts.Expression): Effect;
  /** Whether an expression has no effect and means the same whenever it is evaluated: literals, `this`, variables never assigned. */
  isStable(expression: ts.Expression): boolean;
  /** How many leading arguments a callback can observe; undefined where that is not known. */
  arityOf(callback: ts.Expression): number | undefined;
}

/** Reads nothing and does nothing. */
export declare const noEffect: Effect;
export declare function throwing(cause: Cause): Effect;
export declare function unknownEffect(cause: Cause): Effect;
export declare function combine(...effects: readonly Effect[]): Effect;
/** The strongest class that applies, in the order unknown, writes, mayThrow, pure. */
export declare function classOf(effect: Effect): EffectClass;
/** Undefined where nobody can tell the order in which the two run, or how their runs interleave. */
export declare function conflictOf(earlier: Effect, later: Effect): Conflict | undefined;
export declare function createEffects(host: Host): Effects;
