// Settles the questions about a loop that depend on the loops around it, and writes the answers into the plan. In
//
//   xs.flatMap((x) => ys.filter(p)).onEach((y) => ys.pop())
//
// whether `ys.filter(p)` may run inside the outer loop, and whether `ys` can change while it is walked, depends on all that
// the outer loop does. So this goes from the outermost loop inwards, and hands down the effect of what runs around each.
import type * as ts from "typescript";
import {
  canAbsorb,
  canChange,
  canCheckAfter,
  combine,
  isPure,
  noEffect,
  unknownEffect,
  type Effect,
} from "../analysis/effects/index.js";
import { because } from "../diagnostics/catalogue/causes.js";
import type { Loop } from "./loops.js";
import { effectOfLoop } from "./operands.js";
import type { Context, Feed, PlannedOperand, Segment, Source, Stage, Walked } from "./types.js";

/** A place inside some loops, and what those do between its elements. */
interface Inside extends Context {
  readonly surroundings: Effect;
}

function settledWalk<W extends Walked>({ surroundings }: Inside, walked: W): W {
  return { ...walked, changing: canChange(surroundings, walked.walk) };
}

function settledFeed(inside: Inside, { plain, absorbed }: Feed): Feed {
  const { surroundings } = inside;
  return { plain: settled(inside, plain, surroundings), absorbed: absorbed && settled(inside, absorbed, surroundings) };
}

/** An inner chain need not be built if it is lazy, or if nobody can tell when its stages run. */
function chosenFeed(inside: Inside, { plain, absorbed }: Feed): Feed {
  const joins = absorbed && (absorbed.lazy || canAbsorb(inside.surroundings, effectOfLoop(absorbed)));
  return settledFeed(inside, { plain, absorbed: joins ? absorbed : undefined });
}

function settledSource(inside: Inside, source: Source): Source {
  const mayBeMissing = (node: ts.Expression): boolean => !inside.effects.isPresent(node);
  switch (source.kind) {
    case "collection":
      return settledWalk(inside, source);
    case "range":
      return { ...source, doubtful: [source.start, source.end].filter(mayBeMissing) };
    case "parts": {
      const parts = source.parts.map(({ node, feed }) => ({ node, feed: feed && settledFeed(inside, feed) }));
      return { ...source, parts, isPure: isPure(source.walk) };
    }
    default:
      return source;
  }
}

function settledOperand(inside: Inside, operand: PlannedOperand): PlannedOperand {
  if (operand.role === "collection") return { ...operand, feed: chosenFeed(inside, operand.feed) };
  if (operand.role !== "callback") return operand;
  const { feed, result } = operand;
  return { ...operand, feed: feed && chosenFeed(inside, feed), result: result && settledWalk(inside, result) };
}

function settledStage(inside: Inside, stage: Stage): Stage {
  const { operands, elements, aggregates } = stage;
  return {
    ...stage,
    isPure: isPure(stage.run),
    operands: operands.map((operand) => settledOperand(inside, operand)),
    elements: elements && settledWalk(inside, elements),
    aggregates: aggregates?.map((aggregate) => ({
      ...aggregate,
      stages: aggregate.stages.map((inner) => settledStage(inside, inner)),
    })),
  };
}

/** `around` is what the loops around the segment do. */
export function settled({ host, effects }: Context, segment: Segment, around: Effect = noEffect): Segment {
  const { source, stages, run } = segment;
  const inside = { host, effects, surroundings: combine(around, source.walk, run) };
  // A method fails on a missing receiver before its arguments are evaluated, and a function after.
  const beforeCheck = stages[0]?.link.owner === "function" ? 1 : 0;
  // Where nobody can tell, the check waits for the loop, which mostly makes it needless.
  const canWait = stages.slice(beforeCheck).every(({ setup }) => canCheckAfter(setup));
  return {
    ...segment,
    source: settledSource(inside, source),
    stages: stages.map((stage) => settledStage(inside, stage)),
    checkAfter: canWait ? stages.length : beforeCheck,
  };
}

export function settledLoop(context: Context, loop: Loop): Loop {
  const { node, segment } = loop;
  // An eager chain is here only because the body cannot change what it reads.
  const rounds = segment.lazy ? unknownEffect(because("loop-body", node)) : context.effects.ofRounds(node);
  return { ...loop, segment: settled(context, segment, rounds) };
}
