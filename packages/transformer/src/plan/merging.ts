// The one place that decides whether two stages may share a loop.
import { classOf, combine, conflictOf, noEffect, type Effect } from "../effects/index.js";
import { reason, type Reason, type ReasonCode } from "../reasons.js";
import { sees } from "./callbacks.js";
import { callbacksOf, causeOf } from "./stages.js";
import type { Source, Stage } from "./types.js";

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
  const drained = unit.length === 1 && unit[0]!.rule.drains;
  return {
    ...draft,
    stages: [...draft.stages, ...unit],
    effect: combine(draft.effect, run),
    skipped: drained ? noEffect : combine(draft.skipped, run),
  };
}

const conflictCodes = {
  unknown: "unknown-effect",
  sharedState: "shared-state",
  throwOrder: "throw-order",
} as const satisfies Record<string, ReasonCode>;

/** The callback of the draft or the unit that holds a cause, or calls what does. */
function blamed(stages: readonly Stage[], fallback: Stage, effect?: Effect): Reason["node"] {
  const callbacks = stages.flatMap(callbacksOf);
  const guilty =
    callbacks.find((callback) => effect && classOf(callback.effect) === classOf(effect)) ??
    callbacks.find((callback) => classOf(callback.effect) !== "pure");
  return guilty?.node ?? fallback.link.nameNode;
}

function unknownCallback(draft: Draft, unit: Unit): Reason | undefined {
  const [earlier, later] = [draft.stages.flatMap(callbacksOf), unit.flatMap(callbacksOf)];
  const unknown =
    earlier.length > 0 && later.length > 0 ? [...earlier, ...later].find(({ effect }) => effect.unknown) : undefined;
  return unknown && reason("unknown-effect", unit[0]!.link.name, unknown.node, unknown.effect.unknown);
}

/** Why the unit cannot join the draft's loop, if it cannot. */
export function obstacleTo(draft: Draft, unit: Unit): Reason | undefined {
  const first = unit[0]!;
  if (readsInput(first)) return reason("reads-input", first.link.name, callbacksOf(first)[0]!.node);
  const unknown = unknownCallback(draft, unit);
  if (unknown) return unknown;
  for (const stage of unit) {
    const { name } = stage.link;
    const conflict = conflictOf(draft.effect, stage.run);
    const impure = classOf(stage.run) === "pure" ? draft.stages : [stage];
    if (conflict) return reason(conflictCodes[conflict.kind], name, blamed(impure, stage), conflict.cause);
    const early = conflictOf(draft.effect, stage.setup);
    if (early)
      return reason(
        "argument-order",
        name,
        stage.operands.find(({ role }) => role !== "callback")?.node ?? stage.link.nameNode,
        early.cause,
      );
    if (stage.rule.exits && classOf(draft.skipped) !== "pure")
      return reason("cannot-skip", name, blamed(draft.stages, stage, draft.skipped), causeOf(draft.skipped));
  }
  return undefined;
}
