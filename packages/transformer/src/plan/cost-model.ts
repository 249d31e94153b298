// A rewrite that gains nothing only adds bytes and risk.
import { callbacksOf } from "./callbacks.js";
import type { ChainPlan, Segment } from "./types.js";

/** `join` needs an array, so with one stage before it there is nothing to merge. */
function onlyFeedsJoin({ stages }: Segment): boolean {
  return stages.length === 2 && stages[1]?.rule.joins === true;
}

/** Whether a loop beats the calls that it replaces. */
export function isWorthALoop(segment: Segment, plan: ChainPlan, runsOnce: boolean): boolean {
  const { source, stages } = segment;
  if (onlyFeedsJoin(segment) && stages.every(({ link, rule }) => link.flavor === "builtin" && !rule.hot)) return false;
  const [first, last] = [stages[0]!, stages.at(-1)!];
  const hasCallback = stages.some((stage) => callbacksOf(stage).length > 0);
  const takesInParts = source.kind === "parts" && source.parts.some(({ feed }) => feed?.absorbed);
  if (takesInParts || stages.some(({ rule, demand }) => rule.hot || demand)) return true;
  if (stages.some(({ link }) => link.flavor === "kfuse")) return stages.length > 1 || hasCallback;

  // V8 runs a lone built-in method about as fast as its loop, unless that can end early.
  if (stages.length === 1)
    return hasCallback && (last.demandBound !== undefined || plan.links.some(({ flavor }) => flavor === "kfuse"));
  // Code that runs once is never optimized, and there the engine copies faster.
  if (runsOnce && !hasCallback) return false;
  const avoidsCopy =
    first.rule.walks !== undefined && last.rule.type === "terminal" && (last.rule.exits || last.rule.builds);
  return hasCallback || avoidsCopy === true || stages.some(({ rule }) => rule.inspects === "flatten");
}
