// Joins a segment's stages into one stream, in two steps.
//
// For `xs.filter(p).take(n)` it first prepares them: `xs` and `n` are evaluated and checked, in the order in which they were
// written. Then it applies each stage's rule to the stream that the one before it gave. Asking the last stream for its
// elements writes the loop.
import { asPrecaution, reason } from "../diagnostics/catalogue/reasons.js";
import { literal, nothing, numberIn } from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";
import type { Call, Demand, Operand } from "../operations/rule.js";
import { callbacksOf, sees } from "../plan/callbacks.js";
import { ignoresUndefined } from "../plan/holes.js";
import { takesApart } from "../plan/scalar-replacement/pairs.js";
import { actionOf } from "../plan/stages.js";
import type { Segment, Stage } from "../plan/types.js";
import { isLazyLink } from "../recognize/chain.js";
import { mapSparse, type Ending } from "../streams/holes.js";
import { search } from "../streams/search.js";
import { numbered, withHolesFilled, withoutHoles, type Stream } from "../streams/stream.js";
import { firstOf, lastOf } from "../syntax/lists.js";
import type { Lowering } from "./context.js";
import { lowerSource, walk, type LoopSource } from "./loop-sources.js";
import { lowerOperands } from "./operands.js";
import { lowerParts } from "./parts.js";
import { groupedAggregates } from "./running-aggregates.js";

/** A stage whose arguments have been evaluated. */
interface Evaluated {
  readonly stage: Stage;
  readonly operands: readonly Operand[];
}

interface Prepared extends Evaluated {
  readonly call: Call;
}

/** Whether the stage's output may be needed only because a pure callback is there to visit them, or can fail. */
function mustVisit({ rule: { drains } }: Stage, stages: readonly Stage[]): boolean {
  const { rule, operands } = lastOf(stages);
  const onlyCounts = drains && rule.adds && !rule.hot && operands.length === 0;
  return onlyCounts || stages.some((stage) => stage.rule.type === "stage" && actionOf(stage) && stage.isPure);
}

/** What is needed of a sort. Where a later `take` or `slice` says how much, that is its last argument. */
function demandOf({ demand }: Stage, evaluated: readonly Evaluated[]): Demand | undefined {
  if (typeof demand === "number") return { count: literal(demand), isChecked: true };
  if (typeof demand !== "object") return demand;
  const { stage, operands } = firstOf(evaluated.filter(({ stage }) => stage.link === demand));
  return { count: lastOf(operands) as Expr, isChecked: lastOf(stage.operands).role !== "number" };
}

interface Preparation {
  readonly receiver: Expr;
  /** Whether the chain's value is returned, so that a search can return it there and then. */
  readonly returns: boolean;
  /** The number of elements, if all of them will be read. */
  readonly size?: Expr | undefined;
  /** Called before the first stage's arguments, and after those of each. */
  between?(stagesDone: number): void;
}

export function prepareStages(lowering: Lowering, stages: readonly Stage[], preparation: Preparation): Prepared[] {
  const { code, host } = lowering;
  const { receiver, returns, size, between } = preparation;
  const evaluated: Evaluated[] = [];
  let rounds = size;
  between?.(0);
  for (const stage of stages) {
    evaluated.push({
      stage,
      operands: lowerOperands(lowering, stage, { input: receiver, rounds, prepare: prepareStream }),
    });
    if (!stage.rule.positional) rounds = undefined;
    between?.(evaluated.length);
  }
  return evaluated.map(({ stage, operands }, position) => {
    const { name, nameNode, receiverKind, receiverType } = stage.link;
    const next = stages[position + 1];
    const call: Call = {
      code,
      name,
      receiver,
      receiverKind,
      lazy: isLazyLink(stage.link),
      typeName: receiverType.getSymbol()?.name,
      elementOrder: stage.elementOrder,
      keyOrder: stage.keyOrder,
      demand: demandOf(stage, evaluated),
      demandBound: stage.demandBound,
      nextIgnoresUndefined: () => next !== undefined && ignoresUndefined(host, next),
      search: (otherwise, write) => search(code, returns, otherwise, write),
      walk(value) {
        if (!stage.elements) throw new Error(`${name} was not planned to walk its elements`);
        return walk(lowering, value, stage.elements, false);
      },
      needsAllInput() {
        const refusal = reason("needs-all-input", name, nameNode);
        lowering.note(mustVisit(stage, stages) ? asPrecaution(refusal) : refusal);
      },
    };
    return { stage, call, operands };
  });
}

const mayEndEarly = ({ stages }: Segment): boolean => stages.some(({ rule, demandBound }) => rule.exits || demandBound);

function sourceOf(lowering: Lowering, segment: Segment, lazy: boolean, unrolls: boolean): LoopSource {
  const { source } = segment;
  if (source.kind !== "parts") return lowerSource(lowering, source, lazy, unrolls);
  const prepare = (part: Segment): (() => Stream) => prepareStream(lowering, part, "fill");
  return {
    value: nothing,
    open: lowerParts(lowering, source.parts, prepare, source.isPure === true && mayEndEarly(segment)),
  };
}

/** Evaluates a segment's source, and then the arguments of its stages. Unless it `isWhole`, it feeds another loop. */
export function prepareSegment(
  lowering: Lowering,
  segment: Segment,
  { lazy, returns, unrolls, isWhole }: Record<"lazy" | "returns" | "unrolls" | "isWhole", boolean>,
): { source: LoopSource; stages: Prepared[] } {
  const source = sourceOf(lowering, segment, lazy, unrolls);
  const stages = prepareStages(lowering, segment.stages, {
    receiver: source.value,
    returns,
    size: isWhole && !mayEndEarly(segment) ? source.size : undefined,
    between(stagesDone) {
      if (stagesDone === segment.checkAfter) source.check?.();
    },
  });
  return { source, stages };
}

/** The stream as the stage must see it: with holes left out or filled, and with positions if it asks for them. */
function inputFor({ stage }: Prepared, items: Stream): Stream {
  const { holes } = stage.rule;
  let whole = items;
  if (holes === "skip") whole = withoutHoles(items);
  else if (holes !== "keep") whole = withHolesFilled(items);
  return callbacksOf(stage).some((callback) => sees(callback, "index")) ? numbered(whole) : whole;
}

function applyStage(prepared: Prepared, items: Stream): Stream {
  const { stage, operands, call } = prepared;
  const { rule } = stage;
  if (rule.type !== "stage") throw new Error(`${call.name} was planned as a stage`);
  return rule.lower(inputFor(prepared, items), operands, call);
}

/** A top-k has applied the `take` after it already. A sequence still needs its test for none at all. */
function isSpent({ stage }: Prepared, previous: Prepared | undefined): boolean {
  if (previous?.stage.demand !== stage.link) return false;
  const { lazy, demand } = previous.call;
  return !lazy || (typeof demand === "object" && (numberIn(demand.count) ?? 0) > 0);
}

function endingBefore({ host }: Lowering, last: Prepared, next: Prepared | Ending): Ending {
  if (typeof next === "string") return next;
  if (next.stage.rule.holes === "fail") return "fail";
  if (next.stage.rule.holes === "skip" || ignoresUndefined(host, next.stage)) return "skip";
  // Undefined could not be taken apart either, and this way the pair need not be made.
  return callbacksOf(last.stage)[0]?.valuePair && takesApart(host, next.stage) ? "throw" : "fill";
}

function leadingMapsOf(stages: readonly Prepared[]): readonly Prepared[] {
  const end = stages.findIndex(({ stage }) => stage.rule.holes !== "map");
  return end < 0 ? stages : stages.slice(0, end);
}

/** Applies built-in maps that follow each other to an array that can have holes. */
function applyMaps(items: Stream, maps: readonly Prepared[], ending: Ending): Stream {
  const pure = maps.every(({ stage }) => stage.isPure);
  return mapSparse(items, ending, pure, (dense) => maps.reduce((stream, map) => applyStage(map, stream), dense));
}

/** Applies a `groupBy`, and the stage after it that only aggregates the groups. */
function applyGrouping(lowering: Lowering, items: Stream, groupBy: Prepared, next: Prepared): Stream {
  function start(stages: readonly Stage[]): (group: Stream) => Expr {
    const inner = prepareStages({ ...lowering, releases: undefined }, stages, { receiver: nothing, returns: false });
    const last = lastOf(inner);
    return (group) => applyTerminal(last, applyStages(lowering, group, inner.slice(0, -1), last)) ?? nothing;
  }
  const input = inputFor(groupBy, items);
  const { entries, finished } = groupedAggregates(lowering, input, groupBy.stage, groupBy.operands, next.stage, start);
  return finished ? entries : applyStage(next, entries);
}

/** Applies stages that give streams. `after` is the terminal that follows them, or else what happens to holes. */
export function applyStages(
  lowering: Lowering,
  source: Stream,
  stages: readonly Prepared[],
  after: Prepared | Ending,
): Stream {
  let items = source;
  let rest = stages;
  while (rest.length > 0) {
    const [prepared, next] = [firstOf(rest), rest[1]];
    const maps = items.sparse ? leadingMapsOf(rest) : [];
    if (maps.length > 0) {
      rest = rest.slice(maps.length);
      items = applyMaps(items, maps, endingBefore(lowering, lastOf(maps), rest[0] ?? after));
    } else if (prepared.stage.aggregates && next) {
      rest = rest.slice(2);
      items = applyGrouping(lowering, items, prepared, next);
    } else {
      rest = rest.slice(1);
      const previous = stages[stages.indexOf(prepared) - 1];
      items = isSpent(prepared, previous) ? inputFor(prepared, items) : applyStage(prepared, items);
    }
  }
  return items;
}

export function applyTerminal(prepared: Prepared, items: Stream): Expr | undefined {
  const { stage, operands, call } = prepared;
  const { rule } = stage;
  if (rule.type !== "terminal") throw new Error(`${call.name} was planned as a terminal`);
  return rule.lower(inputFor(prepared, items), operands, call);
}

/** Evaluates the operands of a segment that feeds another loop. Its stream can be asked for later. */
export function prepareStream(outer: Lowering, segment: Segment, ending: Ending, lazy = segment.lazy): () => Stream {
  const lowering = { ...outer, releases: undefined };
  const { source, stages } = prepareSegment(lowering, segment, {
    lazy,
    returns: false,
    unrolls: false,
    isWhole: false,
  });
  return () => {
    const items = applyStages(lowering, source.open(), stages, ending);
    return ending === "skip" ? withoutHoles(items) : withHolesFilled(items);
  };
}
