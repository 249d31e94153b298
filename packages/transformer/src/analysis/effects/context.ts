// What the files of the effect analysis share. index.ts builds it.
import type * as ts from "typescript";
import type { Host } from "../../host.js";
import type { Effect, Trace } from "./effect.js";
import type { Summaries } from "./summaries.js";

/** What is known about the arguments that a library function passes to its callback. */
export interface CallbackArguments {
  /** The parameter that gets `seed`, and from then on the previous result. */
  readonly accumulator?: { readonly parameter: number; readonly seed: ts.Expression } | undefined;
  /** Whether the first argument is a collection made for this call. */
  readonly builds?: boolean;
}

/** A host, and the recursive steps of the analysis. Its files call them from here, and so import in no cycle. */
export interface Analysis extends Host {
  readonly summaries: Summaries;
  /** An analysis that passes over the code that it cannot see, and so finds only what is shown. It has none itself. */
  readonly lenient: Analysis | undefined;
  /** Adds the effect of running a statement or evaluating an expression. */
  evaluate(trace: Trace, node: ts.Node): void;
  /** Adds the effect of calling the function that an expression gives, with arguments that are not in view. */
  callBack(trace: Trace, callback: ts.Expression, given?: CallbackArguments): void;
  /** The effect of a call as seen from outside the function, with its parameters as the holders of its arguments. */
  summaryOf(declaration: ts.FunctionLikeDeclaration): Effect;
}
