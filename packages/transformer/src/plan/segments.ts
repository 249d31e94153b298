// Cuts a chain into as few loops as is safe.
import { reason, type Reason } from "../diagnostics/catalogue/reasons.js";
import { receiverKindOf, type Link, type ReceiverKind } from "../recognize/chain.js";
import { receiverTypeOf } from "../recognize/members.js";
import { listedElements } from "../syntax/nodes.js";
import { exitObstacle, extend, obstacleTo, runOf, startDraft, type Draft, type Unit } from "./merging.js";
import { withoutPairs } from "./scalar-replacement/pairs.js";
import { aggregatesFor, demandOn, servesDemand, withDemands } from "./shortcuts.js";
import { allowingReactive, withLeastCopying } from "./reactive-arrays.js";
import { planStart } from "./loop-sources.js";
import { about, canRunTwice, copiesOf, structuralObstacle } from "./structure.js";
import { demandBoundOf } from "./demand-bounds.js";
import { callbacksOf } from "./callbacks.js";
import { isReason, planStage } from "./stages.js";
import type { ChainPlan, Planning, Segment, Stage } from "./types.js";

interface Room {
  /** The chain feeds another loop, so its last stage need not give a value. */
  readonly open: boolean;
  /** How many times over a loop's body may be written. */
  readonly copies: number;
}

const isDeferred = (kind: ReceiverKind): boolean => kind === "sequence" || kind === "grouping";
const longestUnrolled = 4;

/** A sort that can run the stages before it again needs no list of their results to fall back on. */
function allowingRerun(draft: Draft, stage: Stage): Stage {
  const mayRerun = canRunTwice(draft) && !draft.stages.some(({ rule }) => rule.drains);
  const operands = stage.operands.map((operand) =>
    operand.role === "comparator" ? { ...operand, mayRerun } : operand,
  );
  return stage.operands.some(({ role }) => role === "comparator") ? { ...stage, operands } : stage;
}

class Cutter {
  readonly segments: Segment[] = [];
  readonly reasons: Reason[] = [];
  private draft: Draft | undefined;
  /** The links that have a rule, and so give what their rule says. */
  private readonly understood = new Set<Link | undefined>();

  constructor(
    private readonly planning: Planning,
    private readonly links: readonly Link[],
    planned: readonly (Stage | Reason)[],
    private readonly room: Room,
  ) {
    let unit: (Stage | Reason)[] = [];
    for (const [position, link] of links.entries()) {
      const stage = planned[position]!;
      unit.push(stage);
      if (!isReason(stage)) this.understood.add(link);
      const continues = link !== links.at(-1) && isDeferred(this.outputOf(link));
      if (continues) continue;
      this.addUnit(unit);
      unit = [];
    }
    this.close();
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

  /** What stands before a link with no loop has to exist as a value, so only what follows the last such link is fused. */
  private addUnit(planned: readonly (Stage | Reason)[]): void {
    const cut = planned.findLastIndex(isReason);
    for (const refusal of planned.filter(isReason)) this.refuse(refusal);
    let unit = planned.slice(cut + 1) as Stage[];
    while (unit.length > 0 && (copiesOf(unit) > this.room.copies || unit[0]!.link.receiverKind === "grouping")) {
      const { name, nameNode } = unit[0]!.link;
      if (unit[0]!.rule.copies) this.refuse(reason("too-large", name, nameNode));
      else this.close();
      unit = unit.slice(1);
    }
    const last = unit.at(-1);
    if (!last) return;
    if (last.rule.type === "stage" && !this.room.open && isDeferred(this.outputOf(last.link)))
      return this.refuse(reason("sequence-escapes", last.link.name, last.link.nameNode));
    if (!this.merge(unit)) this.start(unit);
  }

  private merge(given: Unit): boolean {
    const { draft } = this;
    if (!draft) return false;
    const { planning, room } = this;
    const neighbours = [draft.stages.at(-1)!, given[0]!] as const;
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
    const first = unit[0]!;
    const isShared = first.rule.inPlace && !this.planning.effects.isDense(first.link.receiver);
    if (isShared) return this.refuse(about("returns-input", first));
    const producer = this.links[this.links.indexOf(first.link) - 1];
    const source = planStart(this.planning, first, this.understood.has(producer) ? producer : undefined);
    const guarded = allowingReactive(this.planning, source, first);
    if (!guarded) return this.refuse(about("reactive-array", first));
    const draft = startDraft(guarded);
    this.draft = extend(draft, unit.with(0, allowingRerun(draft, first)));
  }

  /** The demand bound on the chain's last stage holds only where the loop may end early. A part of a `map` saves too little. */
  private stagesOf(draft: Draft): Stage[] {
    const { stages } = draft;
    const last = stages.at(-1)!;
    const holds = last.demandBound && !exitObstacle(draft, last) && stages.some(({ rule }) => !rule.positional);
    return stages.with(-1, holds || !last.demandBound ? last : { ...last, demandBound: undefined });
  }

  private close(): void {
    const { draft, room } = this;
    if (!draft) return;
    this.draft = undefined;
    const stages = this.stagesOf(draft);
    const feeds = room.open && stages.at(-1)!.link === this.links.at(-1);
    const canEnd = ({ rule, link }: Stage): boolean =>
      feeds || rule.type !== "stage" || ["array", "map"].includes(this.outputOf(link));
    while (stages.length > 0 && !canEnd(stages.at(-1)!)) {
      const { name, nameNode, receiverKind } = stages.pop()!.link;
      this.reasons.push(reason(receiverKind === "typedArray" ? "typed-result" : "no-rule", name, nameNode));
    }
    // In place, the built-in method needs no second array.
    const final = stages.at(-1);
    if (final?.rule.turns && final.rule.inPlace && !feeds && !final.demandBound)
      this.reasons.push(about("no-gain", stages.pop()!));
    const last = stages.at(-1);
    if (!last) return;
    const output = last.rule.type === "stage" ? this.outputOf(last.link) : "other";
    const isLazy = ({ link, rule }: Stage, position: number): boolean => {
      if (rule.type === "terminal" && position === stages.length - 1)
        return position > 0 || link.receiverKind === "sequence";
      return isDeferred(this.outputOf(link));
    };
    this.segments.push({
      source: withLeastCopying(this.planning, draft.source, stages),
      stages: this.withUnrolling(withDemands(this.planning, stages)),
      output,
      run: runOf(stages),
      lazy: stages.every(isLazy),
    });
  }

  private withUnrolling(stages: Stage[]): Stage[] {
    const { ts } = this.planning.host;
    let room = this.room.copies / copiesOf(stages);
    return stages.map((stage) => {
      const returned = callbacksOf(stage)[0]?.feed?.plain.source.node;
      const literal = returned && this.planning.resolve(returned);
      const elements = literal && listedElements(ts, literal);
      if (!elements || elements.length > Math.min(room, longestUnrolled) || this.room.open) return stage;
      room /= Math.max(elements.length, 1);
      return { ...stage, unrolled: true };
    });
  }
}

/** Each link's stage, but none for a sort that would only be called from a loop of its own. */
function planStages(planning: Planning, links: readonly Link[], room: Room): (Stage | Reason)[] {
  const planned = links.map((link) => planStage(planning, link));
  const last = planned.at(-1)!;
  if (!room.open && !isReason(last))
    planned[links.length - 1] = { ...last, demandBound: demandBoundOf(planning.host.ts, last) };

  return planned.map((stage, position) => {
    if (isReason(stage) || !stage.operands.some(({ role }) => role === "comparator")) return stage;
    const rest = planned.slice(position + 1);
    const cut = rest.findIndex(isReason);
    const following = (cut < 0 ? rest : rest.slice(0, cut)) as Stage[];
    const savesCopy = position > 0 && !stage.rule.needsDemand;
    const demand = demandOn(planning, stage, following);
    if (demand) return servesDemand(planning, stage, demand) ? stage : about("could-lose", stage);
    return savesCopy ? stage : about("no-rule", stage);
  });
}

export function planSegments(planning: Planning, links: readonly Link[], room: Room): ChainPlan {
  const stages = planStages(planning, links, room);
  const { segments, reasons } = new Cutter(planning, links, stages, room);
  return { links, segments, reasons };
}
