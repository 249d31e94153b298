// Finds a `groupBy` whose groups need not be built.
//
//   rows.groupBy(originOf).mapValues(([, group]) => group.sumOf(delayOf))
//
// keeps a running sum for each key instead. That is sound if every use of the group is a pure chain that ends in one value,
// is always evaluated, and depends on nothing else of the entry. lower/running-aggregates.ts writes the loop.
import type * as ts from "typescript";
import { isPure, isReadOnly } from "../analysis/effects/index.js";
import type { Host } from "../host.js";
import type { InlineFunction } from "../recognize/callback.js";
import { accessorLink, callLink, type Link } from "../recognize/chain.js";
import { lastOf } from "../syntax/lists.js";
import { contains, isAccess, literalValue } from "../syntax/nodes.js";
import { isAlwaysEvaluated } from "../syntax/operands.js";
import { callbacksOf } from "./callbacks.js";
import { readsInput } from "./merging.js";
import { isReason, planStage } from "./stages.js";
import type { Aggregate, PlannedOperand, Planning, Stage } from "./types.js";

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
  const canFail = isPartial(lastOf(stages)) && stages.slice(0, -1).some(isPartial);
  const uses = [...callback.bindings.values()].flatMap(({ references }) => references);
  const usesParameter = uses.some((use) => use !== group && contains(node, use));
  if (canFail || usesParameter) return undefined;
  if (!isAlwaysEvaluated(host.ts, callback.node.body, node)) return undefined;
  return { node, stages, isSum: lastOf(stages).rule.adds === true };
}

function withRepeats(aggregates: readonly Aggregate[]): Aggregate[] {
  return aggregates.map((aggregate) => {
    const first = aggregate.isSum && aggregates.find(({ node }) => node.getText() === aggregate.node.getText());
    return first && first !== aggregate ? { ...aggregate, repeats: first.node } : aggregate;
  });
}

/** The name of the group in `([key, group]) => …`. */
function groupNameIn({ ts }: Host, callback: InlineFunction): ts.Identifier | undefined {
  const entry = callback.node.parameters[0]?.name;
  if (!entry || !ts.isArrayBindingPattern(entry) || entry.elements.length !== 2) return undefined;
  const group = lastOf(entry.elements);
  return ts.isBindingElement(group) && !group.dotDotDotToken && ts.isIdentifier(group.name) ? group.name : undefined;
}

/** All that `next` wants of each of `groupBy`'s groups, if that is only aggregates. */
export function aggregatesFor(planning: Planning, groupBy: Stage, next: Stage): Aggregate[] | undefined {
  if (!groupBy.rule.groups || !next.rule.mapsEntryTo || !isReadOnly(next.run)) return undefined;
  const callback = callbacksOf(next)[0]?.inline;
  const group = callback && groupNameIn(planning.host, callback);
  if (!callback || !group) return undefined;
  const uses = callback.bindings.get(group)?.references ?? [];
  const aggregates = uses.map((use) => aggregateOf(planning, callback, use));
  if (aggregates.length === 0 || !aggregates.every((aggregate) => aggregate !== undefined)) return undefined;
  return withRepeats(aggregates);
}
