// Decides from their effects whether a stage may join the loop of the stages before it, and names the cause if not.
//
//   xs.filter((x) => x > total).map((x) => (total = x))
//
// may not. As written, every test has run before the first write, and in one loop each write would change the next test.
// The checks themselves are in analysis/effects/dependence.ts.
import type * as ts from "typescript";
import { because } from "../diagnostics/catalogue/causes.js";
import {
  causeOf,
  classOf,
  combine,
  conflictInLoop,
  conflictOf,
  conflictOfClasses,
  isPure,
  noEffect,
  type Conflict,
  type Effect,
} from "../analysis/effects/index.js";
import { asPrecaution, reason, type Reason, type ReasonCode } from "../diagnostics/catalogue/reasons.js";
import { firstOf } from "../syntax/lists.js";
import { callbacksOf, sees } from "./callbacks.js";
import { actionOf } from "./stages.js";
import type { PlannedCallback, Source, Stage } from "./types.js";

/** One eager stage, or a sequence from its start to its terminal, which runs as one by definition. */
export type Unit = readonly Stage[];

/** A segment that can still grow. */
export interface Draft {
  readonly source: Source;
  readonly stages: readonly Stage[];
  /** What its loop does, the walk included, and the part of that which an early exit would cut short. */
  readonly effect: Effect;
  readonly skipped: Effect;
}

export const runOf = (stages: readonly Stage[]): Effect => combine(...stages.map((stage) => stage.run));
export const readsInput = (stage: Stage): boolean => callbacksOf(stage).some((callback) => sees(callback, "input"));

export function startDraft(source: Source): Draft {
  return { source, stages: [], effect: source.walk, skipped: source.walk };
}

export function extend(draft: Draft, unit: Unit): Draft {
  const run = runOf(unit);
  const drained = unit.length === 1 && firstOf(unit).rule.drains;
  return {
    ...draft,
    stages: [...draft.stages, ...unit],
    effect: combine(draft.effect, run),
    skipped: drained ? noEffect : combine(draft.skipped, run),
  };
}

const conflictCodes: Record<Conflict["kind"], ReasonCode> = {
  unknown: "unknown-effect",
  sharedState: "shared-state",
  throwOrder: "throw-order",
  outwardWrite: "outward-write",
};

/** The callback of the draft or the unit that holds a cause, or calls what does. */
function blamed(stages: readonly Stage[], fallback: Stage, effect?: Effect): ts.Node {
  const callbacks = stages.flatMap(callbacksOf);
  const guilty =
    callbacks.find((callback) => effect && classOf(callback.effect) === classOf(effect)) ??
    callbacks.find((callback) => !isPure(callback.effect));
  return guilty?.node ?? fallback.link.nameNode;
}

function reasonFor(conflict: Conflict, code: ReasonCode, { link }: Stage, node: ts.Node): Reason {
  const told = reason(code, link.name, node, conflict.cause);
  // With no callback to blame, there is none to tag.
  const refusal = code === "unknown-effect" && node === link.nameNode ? { ...told, hasEdit: false } : told;
  return conflict.isPrecaution ? asPrecaution(refusal) : refusal;
}

function inputObstacle(unit: Unit): Reason | undefined {
  const first = firstOf(unit);
  const reader = callbacksOf(first).find((callback) => sees(callback, "input"));
  // A callback that is written on the spot names the array because it needs it.
  return reader && { ...reason("reads-input", first.link.name, reader.node), hasEdit: !reader.inline };
}

const effectOfAll = (callbacks: readonly PlannedCallback[]): Effect =>
  combine(...callbacks.map(({ effect }) => effect));

function unknownObstacle(before: readonly Stage[], unit: Unit): Reason | undefined {
  const earlier = before.flatMap(callbacksOf);
  const later = unit.flatMap(callbacksOf);
  if (earlier.length === 0 || later.length === 0) return undefined;
  const conflict = conflictOfClasses(effectOfAll(earlier), effectOfAll(later));
  if (!conflict) return undefined;
  const guilty = [...earlier, ...later].find(({ effect }) => effect.unknown === conflict.cause);
  const first = firstOf(unit);
  return reasonFor(conflict, "unknown-effect", first, guilty?.node ?? first.link.nameNode);
}

function runObstacle(draft: Draft, stage: Stage): Reason | undefined {
  const conflict = conflictInLoop(draft.effect, stage.run);
  if (!conflict) return undefined;
  const suspects = isPure(stage.run) ? draft.stages : [stage];
  const refusal = reasonFor(conflict, conflictCodes[conflict.kind], stage, blamed(suspects, stage));
  // No tag vouches for a source. And a plain copy ahead of `forEach` is there because the list may change meanwhile.
  const isSnapshot = actionOf(stage) !== undefined && draft.stages.flatMap(callbacksOf).length === 0;
  return isSnapshot || draft.source.walk.unknown ? { ...refusal, hasEdit: false } : refusal;
}

/** Every argument is evaluated before the loop. */
function argumentObstacle(draft: Draft, stage: Stage): Reason | undefined {
  const conflict = conflictOf(draft.effect, stage.setup);
  const argument = stage.operands.find(({ role }) => role !== "callback") ?? stage.operands[0];
  return conflict && reasonFor(conflict, "argument-order", stage, argument?.node ?? stage.link.nameNode);
}

/** Why the draft's loop may not end early for the stage's sake. */
export function exitObstacle({ stages, skipped }: Draft, stage: Stage): Reason | undefined {
  const { name } = stage.link;
  if (!isPure(skipped)) return reason("cannot-skip", name, blamed(stages, stage, skipped), causeOf(skipped));
  const undrained = stages.slice(stages.findLastIndex(({ rule }) => rule.drains) + 1);
  const node = undrained.map(actionOf).find((action) => action)?.node;
  return node && asPrecaution(reason("cannot-skip", name, node, because("visits", node)));
}

/** Whether an obstacle may come only from taking an optional step, such as `slice` or `join`, into the loop. */
function involvesOptionalStep({ stages }: Draft, unit: Unit): boolean {
  const neighbours = stages.slice(-1).filter(({ rule }) => !rule.optionalStep);
  const hasUnknownCall = !unit.some(({ rule }) => rule.optionalStep) && unknownObstacle(neighbours, unit) !== undefined;
  return !hasUnknownCall && [...stages, ...unit].some(({ rule }) => rule.optionalStep);
}

/** Why the unit cannot join the draft's loop. An obstacle that the code shows comes before a precaution. */
export function obstacleTo(draft: Draft, unit: Unit): Reason | undefined {
  const obstacles = [
    inputObstacle(unit),
    unknownObstacle(draft.stages, unit),
    ...unit.flatMap((stage) => [
      runObstacle(draft, stage),
      argumentObstacle(draft, stage),
      stage.rule.exits ? exitObstacle(draft, stage) : undefined,
    ]),
  ].filter((obstacle) => obstacle !== undefined);
  const obstacle = obstacles.find(({ isPrecaution }) => !isPrecaution) ?? obstacles[0];
  return obstacle && involvesOptionalStep(draft, unit) ? asPrecaution(obstacle) : obstacle;
}
