// Plans a whole file. Outer nodes come first, since a chain decides for the links inside it.
import type * as ts from "typescript";
import type { Effects } from "../analysis/effects/index.js";
import type { Host } from "../host.js";
import { findOptimizations, type Missed, type Optimization, type Optimizations } from "../optimize/index.js";
import { internalError, limits, reason, type Reason, type ReasonCode } from "../diagnostics/catalogue/reasons.js";
import type { Body } from "../recognize/callback.js";
import { linkAt, recognizeChain, type Link } from "../recognize/chain.js";
import type { Survey } from "../recognize/index.js";
import { hidesGlobals } from "../syntax/globals.js";
import { isInTryOfComponent } from "../syntax/react.js";
import { contains, isFunctionLiteral, unwrap, walk, wrapped } from "../syntax/nodes.js";
import { planChain, planFeed, type FilePlanning } from "./chains.js";
import { allocationsAround } from "./allocations.js";
import { planStep } from "./forward-substitution/arrays.js";
import { planLoop, type Loop } from "./loops.js";
import { findPositions, findSealed, type Positions, type Site, type Sites } from "./positions.js";
import { callbacksOf } from "./callbacks.js";
import { constantIn, planStored, type StoredSequence } from "./forward-substitution/sequences.js";
import type { Feed, Segment, Stage } from "./types.js";
import { plainHalvesOf, type Half } from "./scalar-replacement/value-pairs.js";

export interface FilePlan extends Positions, Optimizations {
  readonly file: ts.SourceFile;
  /** The nodes in which anything can change. */
  readonly candidates: ReadonlySet<ts.Node>;
  /** The blocks in which no variable may come or go, since other code would see that. */
  readonly sealed: ReadonlySet<ts.Node>;
  readonly sites: Sites;
  /** The `for…of` statements that take in their source, or the fault that kept one from it. */
  readonly loops: ReadonlyMap<ts.Node, Loop | Reason>;
  /** The statements that store a sequence, and for the one use of each, the sequence that it stands for. */
  readonly stored: ReadonlyMap<ts.Node, StoredSequence>;
  readonly aliases: ReadonlyMap<ts.Node, ts.Expression>;
  /** The calls of `to` for which a plain array will do. */
  readonly plainPairs: ReadonlyMap<ts.Node, readonly Half[]>;
  /** The optimizations that can keep their variables for each callback or loop statement. */
  readonly stateful: ReadonlyMap<ts.Node, readonly Optimization[]>;
  /** The arrays that are built right before or after a chain. */
  allocationsAround(links: readonly Link[]): Reason[];
}

function bodiesOf(stages: readonly Stage[]): Body[] {
  const own = stages.flatMap(callbacksOf).flatMap(({ inline }) => inline ?? []);
  const aggregates = stages.flatMap((stage) => stage.aggregates ?? []);
  const orderings = stages.flatMap(({ operands }) =>
    operands.flatMap((operand) => (operand.role === "comparator" && operand.ordering) || []),
  );
  const selectors = orderings
    .flatMap((ordering) => (ordering.kind === "keys" ? ordering.keys : []))
    .flatMap(({ by }) => by.inline ?? []);
  return [...own, ...selectors, ...aggregates.flatMap((aggregate) => bodiesOf(aggregate.stages))];
}

class Planner implements FilePlanning {
  readonly candidates: Set<ts.Node>;
  readonly sealed: ReadonlySet<ts.Node>;
  readonly sites = new Map<ts.Node, Site>();
  readonly loops = new Map<ts.Node, Loop | Reason>();
  readonly stored = new Map<ts.Node, StoredSequence>();
  readonly aliases = new Map<ts.Node, ts.Expression>();
  readonly plainPairs = new Map<ts.Node, readonly Half[]>();
  readonly found: Optimizations;
  readonly stateful = new Map<ts.Node, Optimization[]>();
  readonly tooLarge: Missed[] = [];
  private readonly wantedLoops = new Set<ts.Node>();
  private readonly depths = new Map<ts.Node, number>();
  private readonly feeds = new Map<ts.Node, Feed>();
  /** The operands of stored sequences, which are evaluated where those were declared. */
  private readonly evaluated = new Set<ts.Node>();
  /** The callbacks and loop bodies whose variables may be replaced. */
  private readonly inlined: Body[] = [];

  constructor(
    readonly host: Host,
    readonly effects: Effects,
    private readonly survey: Survey,
  ) {
    this.candidates = new Set(survey.candidates);
    this.sealed = findSealed(host, survey.file);
    this.found = findOptimizations(this, survey.file, survey.candidates, {
      mayRewrite: (node) => this.mayOptimize(node),
      isExpected: (node) => this.isExpected(node),
    });
    for (const optimization of this.found.optimizations.values()) {
      this.addCandidate(optimization.node);
      for (const callback of optimization.wantsLoops) this.wantedLoops.add(callback);
      for (const { region } of optimization.scopes)
        this.stateful.set(region, [...(this.stateful.get(region) ?? []), optimization]);
    }
  }

  readonly resolve = (node: ts.Expression): ts.Expression | undefined => {
    const inner = unwrap(this.host.ts, node);
    return this.evaluated.has(node) || this.found.optimizations.has(inner)
      ? undefined
      : (this.aliases.get(inner) ?? inner);
  };

  readonly feed = (expression: ts.Expression): Feed => {
    const feed = this.feeds.get(expression) ?? planFeed(this, expression);
    this.feeds.set(expression, feed);
    this.noteInlined(feed.absorbed ?? feed.plain);
    return feed;
  };

  restrictionOn(node: ts.Node): ReasonCode | undefined {
    const { restriction, ignored } = this.survey;
    if (restriction) return restriction;
    if (ignored.some((region) => contains(region, node))) return "ignored";
    return isInTryOfComponent(this.host.ts, node) ? "react-try" : undefined;
  }

  readonly isOptimized = (callback: ts.Node): boolean => this.wantedLoops.has(callback);

  /** Plans what starts at `root`. The links of a stored sequence wait for the chain that uses it. */
  visit(root: ts.Node): void {
    const { ts } = this.host;
    walk(root, (node) => {
      if (!this.candidates.has(node) || this.evaluated.has(node)) return false;
      if (ts.isVariableStatement(node) && this.store(node)) return false;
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

  /** Whether a `kfuse-expect` speaks of the code at this place, which must therefore stay a chain, and stay there. */
  private isExpected(node: ts.Node): boolean {
    const { ts } = this.host;
    const holder = ts.findAncestor(node, (outer) => isFunctionLiteral(ts, outer) && ts.isCallExpression(outer.parent));
    return this.survey.expected.some((region) => contains(region, node) && !(holder && contains(region, holder)));
  }

  private mayOptimize(node: ts.Node): boolean {
    const { ts, options } = this.host;
    return options.native !== false && !this.restrictionOn(node) && !hidesGlobals(ts, this.survey.file);
  }

  private noteInlined({ source, stages }: Segment): void {
    if (source.kind === "successors" && source.next.inline) this.inlined.push(source.next.inline);
    this.inlined.push(...bodiesOf(stages));
  }

  private addChain(node: ts.Node): void {
    const links = this.sites.has(node) ? [] : recognizeChain(this.host, node, this.resolve);
    if (links.length === 0) return;
    const plan = planChain(this, links);
    for (const segment of plan.segments) this.noteInlined(segment);
    for (const link of links) {
      const segment = plan.segments.find(({ stages }) => stages.at(-1)!.link === link);
      this.sites.set(link.node, { link, plan, segment });
    }
  }

  private addPair(node: ts.Node): void {
    const halves = plainHalvesOf(this.host, node);
    if (halves && !this.restrictionOn(node) && !this.found.optimizations.has(node)) this.plainPairs.set(node, halves);
  }

  private addLoop(node: ts.ForOfStatement): void {
    if (!this.candidates.has(node.expression) || this.restrictionOn(node)) return;
    try {
      const loop = planLoop(this, node);
      if (!loop) return;
      this.loops.set(node, loop);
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

  private step(statement: ts.VariableStatement): StoredSequence | undefined {
    const step = this.isExpected(statement) ? undefined : planStep(this, statement);
    return step && !this.isExpected(step.use) ? step : undefined;
  }

  /** How many constants in a row have moved into the statement. */
  private depthOf(statement: ts.Statement): number {
    let depth = 0;
    walk(statement, (node) => {
      depth = Math.max(depth, this.depths.get(node) ?? 0);
      return this.candidates.has(node);
    });
    return depth;
  }

  private refuseAsTooLarge(statement: ts.VariableStatement): false {
    const [, value] = constantIn(this.host.ts, statement) ?? [];
    const link = value && linkAt(this.host, value);
    if (link) this.tooLarge.push({ link, reason: reason("too-large", link.name, link.nameNode) });
    return false;
  }

  private store(statement: ts.VariableStatement): boolean {
    if (this.restrictionOn(statement) || this.sealed.has(statement.parent)) return false;
    const depth = this.depthOf(statement);
    if (depth > limits.constants) return this.refuseAsTooLarge(statement);
    const stored = planStored(this, statement) ?? this.step(statement);
    if (!stored || this.restrictionOn(stored.use) || this.usesInlinedVariable(statement)) return false;

    this.stored.set(statement, stored);
    this.depths.set(stored.use, depth + 1);
    this.aliases.set(stored.use, stored.sequence);
    const held = stored.early.filter(({ waits }) => !waits).map(({ node }) => node);
    for (const operand of held) {
      this.visit(operand);
      this.evaluated.add(operand);
      // From now on it is a value, whose own chain cannot join a loop.
      this.feeds.delete(operand);
    }
    for (const node of [stored.use, ...held]) this.addCandidate(node);
    return true;
  }
}

/** `shakable` keeps the pure chains at the top level in a form that a bundler can drop. */
export function plan(host: Host, effects: Effects, survey: Survey, shakable: boolean): FilePlan {
  const planner = new Planner(host, effects, survey);
  planner.visit(survey.file);
  const { candidates, sealed, sites, loops, stored, aliases, plainPairs } = planner;
  const positions = findPositions(planner, sites, planner.found.optimizations, shakable);
  return {
    file: survey.file,
    candidates,
    sealed,
    sites,
    loops,
    stored,
    aliases,
    plainPairs,
    ...positions,
    optimizations: planner.found.optimizations,
    missed: [...planner.found.missed, ...planner.tooLarge],
    stateful: planner.stateful,
    allocationsAround: (links) =>
      allocationsAround(planner, links, loops.has(wrapped(host.ts, links.at(-1)!.node).parent)),
  };
}
