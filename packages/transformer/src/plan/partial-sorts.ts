// Finds how much of a sort the stages after it need.
//
//   rows.sortedBy(delayOf).map(idOf).take(3)
//
// needs three elements, so the sort becomes a top-k; with `first()` it becomes one scan. The stages in between must be pure
// and keep each element in its place, so that leaving out the rest of the order shows nowhere.
import { isPure } from "../analysis/effects/index.js";
import { literalValue } from "../syntax/nodes.js";
import { callbacksOf, sees } from "./callbacks.js";
import type { Planning, Stage } from "./types.js";

const needsPositions = (stage: Stage): boolean =>
  stage.rule.numbers ?? callbacksOf(stage).some((callback) => sees(callback, "index"));

function demandOf({ host }: Planning, following: readonly Stage[]): Stage["demand"] {
  const position = following.findIndex(({ rule, run }) => !rule.positional || !isPure(run));
  const consumer = following[position];
  const wanted = consumer?.rule.wants?.(consumer.link.args.map((argument) => literalValue(host.ts, argument)));
  if (wanted === "prefix") return consumer?.link;
  // An end that may count from the back can be applied only once.
  if (wanted === "slice") return position === 0 ? consumer?.link : undefined;
  return wanted === "last" && following.slice(0, position).some(needsPositions) ? undefined : wanted;
}

/** What the stages that follow a sort need of it, if a scan or a top-k can give that. */
export function demandOn(planning: Planning, sort: Stage, following: readonly Stage[]): Stage["demand"] {
  const comparator = sort.operands.find((operand) => operand.role === "comparator");
  const hasOrder = comparator ? comparator.ordering : sort.rule.inspects === "sort" && sort.keyOrder !== "unsure";
  if (!hasOrder) return undefined;
  const demand = following.length === 0 ? sort.demandBound : demandOf(planning, following);
  return comparator && demand === "last" ? undefined : demand;
}

/** Whether a sort's comparator can find what is wanted of it at no risk of a loss. */
export function servesDemand({ host }: Planning, { operands }: Stage, demand: Stage["demand"]): boolean {
  const serves = operands.find((operand) => operand.role === "comparator")?.serves;
  const end = typeof demand === "object" ? demand.args.at(-1) : undefined;
  const count = end ? literalValue(host.ts, end) : demand;
  return serves === "any" || (serves === "first" && (count === 1 || count === "first"));
}

export function withDemands(planning: Planning, stages: readonly Stage[]): Stage[] {
  return stages.map((stage, position) => {
    const demand = demandOn(planning, stage, stages.slice(position + 1));
    return demand ? { ...stage, demand } : stage;
  });
}
