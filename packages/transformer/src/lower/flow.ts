// Writes the loop of a flow's chain. Where the chain is awaited on the spot, the loop stands in the user's own async
// function. Otherwise it gets a function of its own:
//
//   const total = asFlow(rows()).take(wanted()).sum();
//
// becomes
//
//   const source = rows();
//   const limit = kfuse.checkCount("take", wanted());
//   const total = (async () => { …the loop…; return sum; })();
//
// So the operands are evaluated, and fail, where they stood. Whatever happens after that settles the promise.
import { nothing, variable } from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";
import type { Segment } from "../plan/types.js";
import { toList } from "../streams/collect.js";
import { lastOf } from "../syntax/lists.js";
import type { LoweredCallback } from "./callbacks.js";
import type { Lowering } from "./context.js";
import { applyStages, applyTerminal, prepareSegment } from "./stages.js";

/** Evaluates the operands, and gives a way to write the loop. That gives the result, unless it `returns` it. */
function prepareFlow(lowering: Lowering, segment: Segment, returns: boolean): () => Expr | undefined {
  const { source, stages } = prepareSegment(lowering, segment, { lazy: true, returns, unrolls: false, isWhole: true });
  const last = lastOf(stages);
  if (last.stage.rule.type !== "terminal") return () => toList(applyStages(lowering, source.open(), stages, "collect"));
  return () => {
    for (const [position, { role }] of last.stage.operands.entries())
      if (role === "callback") (last.operands[position] as LoweredCallback).check(last.call.name, "kfuse");
    return applyTerminal(last, applyStages(lowering, source.open(), stages.slice(0, -1), last));
  };
}

/** The chain's result, for a place where that is awaited. */
export function lowerAwaitedFlow(lowering: Lowering, segment: Segment, returns: boolean): Expr | undefined {
  return prepareFlow(lowering, segment, returns)();
}

/** The chain's promise, if that is kept in a variable. */
export function lowerFlow(lowering: Lowering, segment: Segment, use: "value" | "return" | "discard"): Expr | undefined {
  const { code } = lowering;
  const loop = prepareFlow(lowering, segment, true);
  const promise = use === "value" ? variable("promise") : use;
  code.async(promise, () => {
    const result = loop();
    if (result && result !== nothing) code.return(result);
  });
  return typeof promise === "string" ? undefined : promise;
}
