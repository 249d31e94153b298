// Cuts a chain into segments, each of which is one loop, and gives a reason for every cut.
//
//   xs.filter(isLate).map(toRow).forEach(save)
//
// becomes two if `save` is unknown: `filter` and `map`, and then `forEach`. The stages are taken from left to right, and each
// joins the loop before it unless structure.ts or merging.ts names an obstacle. A cut is always safe, since the array between
// the two loops is then built as the user wrote it.
import type { Reason } from "../diagnostics/catalogue/reasons.js";
import { receiverKindOf, type Link, type ReceiverKind } from "../recognize/chain.js";
import { receiverTypeOf } from "../recognize/members.js";
import { firstOf, lastOf } from "../syntax/lists.js";
import { listedElements } from "../syntax/nodes.js";
import { callbacksOf } from "./callbacks.js";
import { demandBoundOf } from "./demand-bounds.js";
import { planStart } from "./loop-sources.js";
import { exitObstacle, extend, obstacleTo, runOf, startDraft, type Draft, type Unit } from "./merging.js";
import { demandOn, servesDemand, withDemands } from "./partial-sorts.js";
import { allowingReactive, withLeastCopying } from "./reactive-arrays.js";
import { aggregatesFor } from "./running-aggregates.js";
import { withoutPairs } from "./scalar-replacement/pairs.js";
import { isReason, planStage } from "./stages.js";
import { about, canRunTwice, copiesOf, structuralObstacle } from "./structure.js";
import type { ChainPlan, Planning, Segment, Stage } from "./types.js";

interface Room {
  /** The chain feeds another loop, so its last stage need not give a value. */
  readonly open: boolean;
  /** How many times over a loop's body may be written. */
  readonly copies: number;
}

/** A link's stage, or why it has none. */
type Planned = Stage | Reason;

const isDeferred = (kind: ReceiverKind): boolean => kind === "sequence" || kind === "grouping";
const longestUnrolled = 4;

/** The stages before the first link that has none. */
function leadingStagesOf(planned: readonly Planned[]): Stage[] {
  const stages: Stage[] = [];
  for (const stage of planned) {
    if (isReason(stage)) break;
    stages.push(stage);
  }
  return stages;
}

/** A sort that can run the stages before it again needs no list of their results to fall back on. */
function allowingRerun(draft: Draft, stage: Stage): Stage {
  const mayRerun = canRunTwice(draft) && !draft.stages.some(({ rule }) => rule.drains);
  const operands = stage.operands.map((operand) =>
    operand.role === "comparator" ? { ...operand, mayRerun } : operand,
  );
  return { ...stage, operands };
}

/** The bound on the last stage holds only where the loop may end early. A part of a `map` saves too little. */
function withValidBound(draft: Draft): Stage[] {
  const { stages } = draft;
  const last = lastOf(stages);
  const holds = last.demandBound && !exitObstacle(draft, last) && stages.some(({ rule }) => !rule.positional);
  return stages.with(-1, holds ? last : { ...last, demandBound: undefined });
}

/** Marks each `flatMap` to a short array literal, as long as there is room for a copy of the body for each element. */
function withUnrolling({ host, resolve }: Planning, room: Room, stages: Stage[]): Stage[] {
  if (room.open) return stages;
  let copies = room.copies / copiesOf(stages);
  return stages.map((stage) => {
    const returned = callbacksOf(stage)[0]?.feed?.plain.source.node;
    const literal = returned && resolve(returned);
    const elements = literal && listedElements(host.ts, literal);
    if (!elements || elements.length > Math.min(copies, longestUnrolled)) return stage;
    copies /= Math.max(elements.length, 1);
    return { ...stage, unrolled: elements };
  });
}

class Cutter {
  private readonly segments: Segment[] = [];
  private readonly reasons: Reason[] = [];
  /** The loop that can still grow. */
  private draft: Draft | undefined;
  /** The links that have a rule, and so give what their rule says. */
  private readonly understood = new Set<Link>();

  constructor(
    private readonly planning: Planning,
    private readonly links: readonly Link[],
    private readonly room: Room,
  ) {}

  cut(planned: readonly Planned[]): ChainPlan {
    const { links, segments, reasons } = this;
    for (const stage of planned) if (!isReason(stage)) this.understood.add(stage.link);
    let start = 0;
    for (const [position, link] of links.entries()) {
      // A sequence goes on to its terminal as one unit.
      if (link !== lastOf(links) && isDeferred(this.outputOf(link))) continue;
      this.addUnit(planned.slice(start, position + 1));
      start = position + 1;
    }
    this.close();
    return { links, segments, reasons };
  }

  private outputOf(link: Link): ReceiverKind {
    const next = this.links[this.links.indexOf(link) + 1];
    const { host } = this.planning;
    return next?.receiver === link.node ? next.receiverKind : receiverKindOf(host, receiverTypeOf(host, link.node));
  }

  private refuse(refusal: Reason): void {
    this.close();
    this.reasons.push(refusal);
  }

  /** Leaves out stages at the unit's start until what remains can be a loop. */
  private trimmed(unit: Unit): Unit {
    const [first, ...rest] = unit;
    if (!first || (copiesOf(unit) <= this.room.copies && first.link.receiverKind !== "grouping")) return unit;
    if (first.rule.copies) this.refuse(about("too-large", first));
    else this.close();
    return this.trimmed(rest);
  }

  /** What stands before a link with no loop has to exist as a value, so only what follows the last such link is fused. */
  private addUnit(planned: readonly Planned[]): void {
    for (const refusal of planned.filter(isReason)) this.refuse(refusal);
    const unit = this.trimmed(leadingStagesOf(planned.slice(planned.findLastIndex(isReason) + 1)));
    const last = unit.at(-1);
    if (!last) return;
    if (last.rule.type === "stage" && !this.room.open && isDeferred(this.outputOf(last.link)))
      return this.refuse(about("sequence-escapes", last));
    if (!this.merge(unit)) this.start(unit);
  }

  /** Adds the unit to the draft, and says whether it could. */
  private merge(given: Unit): boolean {
    const { draft, planning, room } = this;
    if (!draft) return false;
    const neighbours = [lastOf(draft.stages), firstOf(given)] as const;
    const [last, first] = withoutPairs(planning, ...neighbours) ?? neighbours;
    const unit = given.with(0, allowingRerun(draft, first));
    const aggregates = last.rule.type === "terminal" ? aggregatesFor(planning, last, first) : undefined;
    const obstacle = structuralObstacle(draft, unit, aggregates !== undefined, room.copies) ?? obstacleTo(draft, unit);
    if (obstacle) {
      this.refuse(obstacle);
      return false;
    }
    const stages = draft.stages.with(-1, aggregates ? { ...last, aggregates } : last);
    this.draft = extend({ ...draft, stages }, unit);
    return true;
  }

  private start(unit: Unit): void {
    const { planning, links, understood } = this;
    const first = firstOf(unit);
    const isShared = first.rule.inPlace && !planning.effects.isDense(first.link.receiver);
    if (isShared) return this.refuse(about("returns-input", first));
    const before = links[links.indexOf(first.link) - 1];
    const producer = before && understood.has(before) ? before : undefined;
    const source = allowingReactive(planning, planStart(planning, first, producer), first);
    if (!source) return this.refuse(about("reactive-array", first));
    const draft = startDraft(source);
    this.draft = extend(draft, unit.with(0, allowingRerun(draft, first)));
  }

  /** Leaves out the stages at the end that are better off as calls. A loop that `feeds` another needs to build nothing. */
  private withEnding(given: readonly Stage[], feeds: boolean): Stage[] {
    const stages = [...given];
    if (feeds) return stages;
    // Without a filter, a string is a slice of the source, which the calls make without copying.
    const filters = (end: number): boolean => stages.slice(0, end).some((stage) => callbacksOf(stage).length > 0);
    const canEnd = ({ rule, link }: Stage, position: number): boolean =>
      rule.yieldsString
        ? filters(position + 1)
        : rule.type !== "stage" || ["array", "map"].includes(this.outputOf(link));
    for (const stage of stages.splice(stages.findLastIndex(canEnd) + 1).reverse()) {
      const code = stage.link.receiverKind === "typedArray" ? "typed-result" : "no-rule";
      this.reasons.push(about(stage.rule.yieldsString ? "no-gain" : code, stage));
    }
    // In place, the built-in `reverse` needs no second array.
    const last = stages.at(-1);
    if (!last?.rule.turns || !last.rule.inPlace || last.demandBound) return stages;
    this.reasons.push(about("no-gain", last));
    return stages.slice(0, -1);
  }

  private close(): void {
    const { draft, planning, room } = this;
    if (!draft) return;
    this.draft = undefined;
    const feeds = room.open && lastOf(draft.stages).link === lastOf(this.links);
    const stages = this.withEnding(withValidBound(draft), feeds);
    const last = stages.at(-1);
    if (!last) return;
    const isLazy = (stage: Stage): boolean =>
      stage === last && last.rule.type === "terminal"
        ? stages.length > 1 || last.link.receiverKind === "sequence"
        : isDeferred(this.outputOf(stage.link));
    this.segments.push({
      source: withLeastCopying(planning, draft.source, stages),
      stages: withUnrolling(planning, room, withDemands(planning, stages)),
      output: last.rule.type === "stage" ? this.outputOf(last.link) : "other",
      run: runOf(stages),
      lazy: stages.every(isLazy),
    });
  }
}

/** A sort by a comparator has a loop only where that finds less than the whole order, or saves a copy. */
function ifWorthSorting(planning: Planning, sort: Stage, isFirst: boolean, rest: readonly Planned[]): Planned {
  const demand = demandOn(planning, sort, leadingStagesOf(rest));
  if (demand) return servesDemand(planning, sort, demand) ? sort : about("could-lose", sort);
  return isFirst || sort.rule.needsDemand ? about("no-rule", sort) : sort;
}

function planStages(planning: Planning, links: readonly Link[], room: Room): Planned[] {
  const planned = links.map((link): Planned => {
    const stage = planStage(planning, link);
    const endsChain = link === lastOf(links) && !room.open;
    return endsChain && !isReason(stage) ? { ...stage, demandBound: demandBoundOf(planning.host.ts, stage) } : stage;
  });
  return planned.map((stage, position) => {
    if (isReason(stage) || !stage.operands.some(({ role }) => role === "comparator")) return stage;
    return ifWorthSorting(planning, stage, position === 0, planned.slice(position + 1));
  });
}

export function planSegments(planning: Planning, links: readonly Link[], room: Room): ChainPlan {
  return new Cutter(planning, links, room).cut(planStages(planning, links, room));
}
