// Better algorithms, for stages that need only part of what the stage before them makes.
import type * as ts from "typescript";
import { isPure, isReadOnly } from "../analysis/effects/index.js";
import type { Host } from "../host.js";
import type { InlineFunction } from "../recognize/callback.js";
import { accessorLink, callLink, type Link } from "../recognize/chain.js";
import { rejectsUndefined } from "../recognize/holes.js";
import { isAlwaysEvaluated } from "../syntax/operands.js";
import { contains, isAccess, literalValue } from "../syntax/nodes.js";
import { callbacksOf, sees } from "./callbacks.js";
import { readsInput } from "./merging.js";
import { isReason, planStage } from "./stages.js";
import type { Aggregate, PlannedOperand, Planning, Source, Stage } from "./types.js";

const needsPositions = (stage: Stage): boolean =>
  stage.rule.numbers ?? callbacksOf(stage).some((callback) => sees(callback, "index"));

function demandOf({ host }: Planning, following: readonly Stage[]): Stage["demand"] {
  const position = following.findIndex(({ rule, run }) => !rule.positional || !isPure(run));
  const consumer = following[position];
  const wanted = consumer?.rule.wants?.(consumer.link.args.map((argument) => literalValue(host.ts, argument)));
  if (wanted === "prefix") return consumer;
  // An end that may count from the back can be applied only once.
  if (wanted === "slice") return position === 0 ? consumer : undefined;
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
  const end = typeof demand === "object" ? demand.link.args.at(-1) : undefined;
  const count = end ? literalValue(host.ts, end) : demand;
  return serves === "any" || (serves === "first" && (count === 1 || count === "first"));
}

export function withDemands(planning: Planning, stages: readonly Stage[]): Stage[] {
  return stages.map((stage, position) => {
    const demand = demandOn(planning, stage, stages.slice(position + 1));
    return demand ? { ...stage, demand } : stage;
  });
}

/** Whether the stage gives the same whether it is handed undefined for a hole or nothing at all. */
export function ignoresUndefined(host: Host, stage: Stage): boolean {
  const { sifts } = stage.rule;
  if (sifts === "missing") return true;
  const test = callbacksOf(stage)[0]?.inline;
  return sifts === "byTest" && test?.node.parameters.length === 1 && rejectsUndefined(host, test);
}

/** A first test that no hole can pass makes a test for holes needless. */
export function withLeastHoleTest({ host }: Planning, source: Source, first: Stage): Source {
  const isNeedless = source.kind === "collection" && first.rule.holes && ignoresUndefined(host, first);
  return isNeedless ? { ...source, sparse: false } : source;
}

function linkOn(host: Host, receiver: ts.Expression): Link | undefined {
  const access = receiver.parent;
  if (!isAccess(host.ts, access) || access.expression !== receiver) return undefined;
  const link = callLink(host, access.parent) ?? accessorLink(host, access);
  return link?.receiver === receiver ? link : undefined;
}

function runsPerGroup({ host: { ts }, effects }: Planning, stage: Stage): boolean {
  const isFixed = (operand: PlannedOperand): boolean => {
    const { node } = operand;
    if (operand.role !== "callback") return literalValue(ts, node) !== undefined;
    return operand.presence === "certain" && (effects.isStable(node) || ts.isArrowFunction(node));
  };
  return stage.rule.perGroup !== undefined && !readsInput(stage) && isPure(stage.run) && stage.operands.every(isFixed);
}

/** The chain that starts at `group` and reduces it to one value, if it can run while the group is formed. */
function aggregateOf(planning: Planning, callback: InlineFunction, group: ts.Identifier): Aggregate | undefined {
  const { host } = planning;
  const stages: Stage[] = [];
  let node: ts.Expression = group;
  while (stages.at(-1)?.rule.type !== "terminal") {
    const link = linkOn(host, node);
    const stage = link && planStage(planning, link);
    if (!stage || isReason(stage) || !runsPerGroup(planning, stage)) return undefined;
    stages.push(stage);
    node = stage.link.node;
  }
  const isPartial = ({ rule }: Stage): boolean => rule.perGroup === "partial";
  const canFail = isPartial(stages.at(-1)!) && stages.slice(0, -1).some(isPartial);
  const uses = [...callback.bindings.values()].flatMap(({ references }) => references);
  const usesParameter = uses.some((use) => use !== group && contains(node, use));
  if (canFail || usesParameter) return undefined;
  return isAlwaysEvaluated(host.ts, callback.node.body, node) ? { node, stages } : undefined;
}

/** The name of the group in `([key, group]) => …`. */
function groupNameIn({ ts }: Host, callback: InlineFunction): ts.Identifier | undefined {
  const entry = callback.node.parameters[0]?.name;
  if (!entry || !ts.isArrayBindingPattern(entry) || entry.elements.length !== 2) return undefined;
  const group = entry.elements[1]!;
  return ts.isBindingElement(group) && !group.dotDotDotToken && ts.isIdentifier(group.name) ? group.name : undefined;
}

/** All that `next` wants of each of `groupBy`'s groups, if that is only aggregates. */
export function aggregatesFor(planning: Planning, groupBy: Stage, next: Stage): Aggregate[] | undefined {
  if (!groupBy.rule.groups || !next.rule.mapsEntryTo || !isReadOnly(next.run)) return undefined;
  const callback = callbacksOf(next)[0]!.inline;
  const group = callback && groupNameIn(planning.host, callback);
  if (!callback || !group) return undefined;
  const aggregates = callback.bindings.get(group)!.references.map((use) => aggregateOf(planning, callback, use));
  return aggregates.length > 0 && aggregates.every((aggregate) => aggregate !== undefined) ? aggregates : undefined;
}
