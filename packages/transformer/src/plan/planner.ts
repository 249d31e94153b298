// Walks a file, and plans each chain, `for…of` and constant that it meets.
//
// Outer nodes come first, since a chain decides for the links inside it. A constant that moves to its use is passed over,
// and its links are planned there.
import type * as ts from "typescript";
import type { Effects } from "../analysis/effects/index.js";
import { internalError, limits, reason, type Reason, type ReasonCode } from "../diagnostics/catalogue/reasons.js";
import type { Host } from "../host.js";
import type { Missed, Optimizations } from "../optimize/index.js";
import { isExpectedAt, restrictionAt } from "../optimize/permissions.js";
import type { Body } from "../recognize/callback.js";
import { linkAt, recognizeChain } from "../recognize/chain.js";
import { recognizeFlow } from "../recognize/flows.js";
import type { Survey } from "../recognize/index.js";
import { contains, unwrap, walk } from "../syntax/nodes.js";
import { callbacksOf } from "./callbacks.js";
import { planChain, planFeed, type FilePlanning } from "./chains.js";
import { settled, settledLoop } from "./dependences.js";
import { planFlow } from "./flows/index.js";
import { planArrayStep } from "./forward-substitution/arrays.js";
import { constantIn, planStoredSequence, type Substitution } from "./forward-substitution/sequences.js";
import { planLoop, type Loop } from "./loops.js";
import { findSealed, type Site, type Sites } from "./positions.js";
import { needsReceiverCheck } from "./receivers.js";
import { plainHalvesOf, type Half } from "./scalar-replacement/value-pairs.js";
import type { ChainPlan, Feed, Segment, Stage } from "./types.js";

/** What the planner has chosen. */
export interface Choices {
  /** The nodes in which anything can change. */
  readonly candidates: ReadonlySet<ts.Node>;
  /** The blocks in which no variable may come or go, since other code would see that. */
  readonly sealed: ReadonlySet<ts.Node>;
  readonly sites: Sites;
  /** The `for…of` statements that take in their source, or the fault that kept one from it. */
  readonly loops: ReadonlyMap<ts.Node, Loop | Reason>;
  /** The statements whose constant moves to its use, and for that use, the value that it stands for. */
  readonly substitutions: ReadonlyMap<ts.Node, Substitution>;
  readonly aliases: ReadonlyMap<ts.Node, ts.Expression>;
  /** The operands of those constants that are still evaluated where they stand. */
  readonly evaluated: ReadonlySet<ts.Node>;
  /** The calls of `to` for which a plain array will do. */
  readonly plainPairs: ReadonlyMap<ts.Node, readonly Half[]>;
  readonly missed: readonly Missed[];
}

/** The expression that gives a receiver's value. Undefined where that is a plain value, whose chain cannot join a loop. */
export function resolveIn(
  { ts }: Host,
  { evaluated, aliases, optimizations }: Pick<Choices & Optimizations, "evaluated" | "aliases" | "optimizations">,
  node: ts.Expression,
): ts.Expression | undefined {
  const inner = unwrap(ts, node);
  return evaluated.has(node) || optimizations.has(inner) ? undefined : (aliases.get(inner) ?? inner);
}

function bodiesOf(stages: readonly Stage[]): Body[] {
  const selectors = stages
    .flatMap(({ operands }) => operands)
    .flatMap((operand) =>
      operand.role === "comparator" && operand.ordering?.kind === "keys" ? operand.ordering.keys : [],
    )
    .map(({ by }) => by);
  const own = [...stages.flatMap(callbacksOf), ...selectors].flatMap(({ inline }) => inline ?? []);
  const aggregates = stages.flatMap((stage) => stage.aggregates ?? []);
  return [...own, ...aggregates.flatMap((aggregate) => bodiesOf(aggregate.stages))];
}

export class Planner implements FilePlanning {
  readonly effects: Effects;
  readonly optimizations: Optimizations["optimizations"];
  readonly aliases = new Map<ts.Node, ts.Expression>();
  readonly evaluated = new Set<ts.Node>();
  /** Every loop that has been planned. */
  readonly segments: Segment[] = [];
  /** The callbacks and loop bodies whose variables may be replaced. */
  readonly inlined: Body[] = [];

  private readonly anchors: readonly ts.Node[];
  private readonly handovers: readonly ts.Node[];
  private readonly candidates: Set<ts.Node>;
  private sealed: ReadonlySet<ts.Node> = new Set();
  private readonly sites = new Map<ts.Node, Site>();
  private readonly loops = new Map<ts.Node, Loop | Reason>();
  private readonly substitutions = new Map<ts.Node, Substitution>();
  private readonly plainPairs = new Map<ts.Node, readonly Half[]>();
  private readonly missed: Missed[] = [];
  private readonly feeds = new Map<ts.Node, Feed>();
  private readonly wantedLoops = new Set<ts.Node>();
  /** The values that may run in a later statement than their own. */
  private readonly postponed = new Set<ts.Node>();
  /** For the use of a constant: how many constants in a row have moved to it. */
  private readonly depths = new Map<ts.Node, number>();

  constructor(
    readonly host: Host,
    effects: Effects,
    private readonly survey: Survey,
    { optimizations, lookups, anchors, handovers }: Optimizations,
  ) {
    this.effects = effects.postponing(this.postponed);
    this.optimizations = optimizations;
    this.handovers = [...handovers.keys()];
    this.anchors = [...anchors.keys()];
    this.candidates = new Set(survey.candidates);
    for (const statement of lookups.keys()) this.addCandidate(statement);
  }

  planFile(): Choices {
    this.sealed = findSealed(this.host, this.survey.file);
    for (const { node, wantsLoops } of this.optimizations.values()) {
      this.addCandidate(node);
      for (const callback of wantsLoops) this.wantedLoops.add(callback);
    }
    this.visit(this.survey.file);
    for (const node of [...this.anchors, ...this.handovers]) this.addCandidate(node);
    const { candidates, sealed, sites, loops, substitutions, aliases, evaluated, plainPairs, missed } = this;
    return { candidates, sealed, sites, loops, substitutions, aliases, evaluated, plainPairs, missed };
  }

  readonly resolve = (node: ts.Expression): ts.Expression | undefined => resolveIn(this.host, this, node);
  readonly restrictionOn = (node: ts.Node): ReasonCode | undefined => restrictionAt(this.host, this.survey, node);
  readonly isOptimized = (callback: ts.Node): boolean => this.wantedLoops.has(callback);
  readonly postpone = (value: ts.Node): void => void this.postponed.add(value);

  readonly feed = (expression: ts.Expression): Feed => {
    const feed = this.feeds.get(expression) ?? planFeed(this, expression);
    this.feeds.set(expression, feed);
    this.addSegment(feed.absorbed ?? feed.plain);
    return feed;
  };

  private visit(root: ts.Node): void {
    const { ts } = this.host;
    walk(root, (node) => {
      if (!this.candidates.has(node) || this.evaluated.has(node)) return false;
      if (ts.isVariableStatement(node) && this.substitute(node)) return false;
      if (ts.isForOfStatement(node)) this.addLoop(node);
      else this.addChain(node);
      this.addPair(node);
      const alias = this.aliases.get(node);
      if (alias) this.visit(alias);
      return true;
    });
  }

  private addCandidate(node: ts.Node): void {
    for (let outer = node; outer; outer = outer.parent) this.candidates.add(outer);
  }

  private addSegment(segment: Segment): void {
    const { source, stages } = segment;
    this.segments.push(segment);
    if (source.kind === "successors" && source.next.inline) this.inlined.push(source.next.inline);
    this.inlined.push(...bodiesOf(stages));
  }

  private planAt(node: ts.Node): ChainPlan | undefined {
    const links = recognizeChain(this.host, node, this.resolve);
    if (links.length === 0) {
      const ofFlow = recognizeFlow(this.host, node);
      return ofFlow.length > 0 ? planFlow(this, ofFlow) : undefined;
    }
    const chain = planChain(this, links);
    return { ...chain, segments: chain.segments.map((segment) => settled(this, segment)) };
  }

  private addChain(node: ts.Node): void {
    const plan = this.sites.has(node) ? undefined : this.planAt(node);
    if (!plan) return;
    for (const segment of plan.segments) this.addSegment(segment);
    for (const link of plan.links) {
      const segment = plan.segments.find(({ stages }) => stages.at(-1)?.link === link);
      this.sites.set(link.node, { link, plan, segment, checksReceiver: needsReceiverCheck(this, link) });
    }
  }

  private addPair(node: ts.Node): void {
    const halves = plainHalvesOf(this.host, node);
    if (halves && !this.restrictionOn(node) && !this.optimizations.has(node)) this.plainPairs.set(node, halves);
  }

  private addLoop(node: ts.ForOfStatement): void {
    if (!this.candidates.has(node.expression) || this.restrictionOn(node)) return;
    try {
      const loop = planLoop(this, node);
      if (!loop) return;
      if (loop.segment.flow) this.addSegment(loop.segment);
      this.loops.set(node, loop.segment.flow ? loop : settledLoop(this, loop));
      this.inlined.push(loop.body);
    } catch (error) {
      this.loops.set(node, internalError(error, { name: "for…of", nameNode: node.expression }));
    }
  }

  /** A loop keeps count of where its variables are used, so code that uses one cannot move to another statement. */
  private usesInlinedVariable(statement: ts.Statement): boolean {
    const bindings = this.inlined.flatMap((body) => [...body.bindings.values()]);
    return bindings.some(({ name, references }) => [name, ...references].some((use) => contains(statement, use)));
  }

  private arrayStep(statement: ts.VariableStatement): Substitution | undefined {
    const isExpected = (node: ts.Node): boolean => isExpectedAt(this.host, this.survey, node);
    const step = isExpected(statement) ? undefined : planArrayStep(this, statement);
    return step && !isExpected(step.use) ? step : undefined;
  }

  private depthOf(statement: ts.Statement): number {
    let depth = 0;
    walk(statement, (node) => {
      depth = Math.max(depth, this.depths.get(node) ?? 0);
      return this.candidates.has(node);
    });
    return depth;
  }

  private noteTooLarge(statement: ts.VariableStatement): void {
    const constant = constantIn(this.host.ts, statement);
    const link = constant && linkAt(this.host, constant.value);
    if (link) this.missed.push({ link, reason: reason("too-large", link.name, link.nameNode) });
  }

  /** Moves the statement's constant to its use, and says whether it could. */
  private substitute(statement: ts.VariableStatement): boolean {
    if (this.restrictionOn(statement) || this.sealed.has(statement.parent)) return false;
    // A use that clears a flag must not move into the code that has just asked that flag.
    if (this.handovers.some((node) => contains(statement, node))) return false;
    const depth = this.depthOf(statement);
    if (depth > limits.constants) {
      this.noteTooLarge(statement);
      return false;
    }
    const substitution = planStoredSequence(this, statement) ?? this.arrayStep(statement);
    if (!substitution || this.restrictionOn(substitution.use) || this.usesInlinedVariable(statement)) return false;

    const { use, value, early } = substitution;
    this.substitutions.set(statement, substitution);
    this.depths.set(use, depth + 1);
    this.aliases.set(use, value);
    const held = early.filter(({ waits }) => !waits).map(({ node }) => node);
    for (const operand of held) {
      this.visit(operand);
      this.evaluated.add(operand);
      // From now on it is a value, whose own chain cannot join a loop.
      this.feeds.delete(operand);
    }
    for (const node of [use, ...held]) this.addCandidate(node);
    return true;
  }
}
