import type * as ts from "typescript";
import { noEffect, type Effects } from "../effects/index.js";
import type { Host } from "../host.js";
import { limits, reason, type Reason, type ReasonCode } from "../reasons.js";
import { operationNames } from "../recognize/candidates.js";
import { isScopeLink, recognizeChain, type Link } from "../recognize/chain.js";
import { accessedName, contains, isAccess, isFunctionLiteral, unwrap } from "../source/syntax.js";
import { isWorthALoop, planSegments } from "./segments.js";
import { planSource } from "./sources.js";
import { planStored, type StoredSequence } from "./stored.js";
import type { ChainPlan, Feed, Planning, Segment } from "./types.js";

/** A link, with the loop that ends in it, if one does. */
export interface Site {
  readonly link: Link;
  readonly plan: ChainPlan;
  readonly segment: Segment | undefined;
}

/** What turns fusion off in a file. */
export interface Restrictions {
  readonly everywhere: ReasonCode | undefined;
  readonly ignored: readonly ts.Node[];
}

/** How often a loop's body may be repeated, by how deep its chain is nested. The product stays small. */
const copiesByNesting = [8, 2, 2];

export function internalError(error: unknown, { name, nameNode }: Pick<Link, "name" | "nameNode">): Reason {
  return reason("internal-error", name, nameNode, {
    node: nameNode,
    description: error instanceof Error ? error.message : String(error),
  });
}

/** Plans the chains of one file. Ask about a node before asking about the nodes inside it. */
export class Planner implements Planning {
  private readonly sites = new Map<ts.Node, Site | undefined>();
  private readonly feeds = new Map<ts.Node, Feed>();
  /** The uses of stored sequences, and the operands of those that have been evaluated already. */
  private readonly aliases = new Map<ts.Node, ts.Expression>();
  private readonly evaluated = new Set<ts.Node>();

  constructor(
    readonly host: Host,
    readonly effects: Effects,
    private readonly restrictions: Restrictions,
  ) {}

  readonly resolve = (node: ts.Expression): ts.Expression | undefined => {
    const inner = unwrap(this.host.ts, node);
    return this.evaluated.has(node) ? undefined : (this.aliases.get(inner) ?? inner);
  };

  aliasOf(node: ts.Node): ts.Expression | undefined {
    return this.aliases.get(node);
  }

  siteAt(node: ts.Node): Site | undefined {
    if (!this.sites.has(node)) {
      this.sites.set(node, undefined);
      const links = recognizeChain(this.host, node, this.resolve);
      const plan = links.length > 0 ? this.planChain(links) : undefined;
      for (const link of plan?.links ?? [])
        this.sites.set(link.node, {
          link,
          plan: plan!,
          segment: plan!.segments.find(({ stages }) => stages.at(-1)!.link === link),
        });
    }
    return this.sites.get(node);
  }

  readonly feed = (expression: ts.Expression): Feed => {
    let feed = this.feeds.get(expression);
    if (!feed) this.feeds.set(expression, (feed = this.planFeed(expression)));
    return feed;
  };

  /** If the statement stores a sequence that is used once, from now on the use stands for the sequence. */
  store(statement: ts.VariableStatement): StoredSequence | undefined {
    const stored = this.restrictionOn(statement) ? undefined : planStored(this, statement);
    if (!stored || this.restrictionOn(stored.use)) return undefined;
    this.aliases.set(stored.use, stored.sequence);
    for (const node of stored.early) this.evaluated.add(node);
    return stored;
  }

  restrictionOn(node: ts.Node): ReasonCode | undefined {
    const { everywhere, ignored } = this.restrictions;
    return everywhere ?? (ignored.some((region) => contains(region, node)) ? "ignored" : undefined);
  }

  /** How many callbacks of other operations lie around the node. */
  private nestingOf(node: ts.Node): number {
    const { ts } = this.host;
    let depth = 0;
    for (let outer = node; outer.parent; outer = outer.parent) {
      const callee =
        isFunctionLiteral(ts, outer) && ts.isCallExpression(outer.parent) ? outer.parent.expression : undefined;
      if (
        callee &&
        operationNames.has(
          (isAccess(ts, callee) ? accessedName(ts, callee) : ts.isIdentifier(callee) ? callee.text : "") ?? "",
        )
      )
        depth++;
    }
    return depth;
  }

  private vetoOn(links: readonly Link[]): ReasonCode | undefined {
    const { node } = links.at(-1)!;
    const restriction = this.restrictionOn(node);
    if (restriction) return restriction;
    if (this.host.options.native === false && links.every(({ flavor }) => flavor === "builtin")) return "native-off";
    return links.length > limits.links || this.nestingOf(node) > limits.nesting ? "too-large" : undefined;
  }

  private planChain(links: readonly Link[]): ChainPlan {
    const [first, last] = [links[0]!, links.at(-1)!];
    const unfused = (refusal: Reason): ChainPlan => ({ links, segments: [], reasons: [refusal] });
    if (links.length === 1 && first.flavor === "builtin") return unfused(reason("no-gain", first.name, first.nameNode));
    const veto = this.vetoOn(links);
    if (veto) return unfused(reason(veto, first.name, first.nameNode));
    try {
      const plan = planSegments(this, links, { open: false, copies: copiesByNesting[this.nestingOf(last.node)] ?? 1 });
      const isInlined = ({ stages: [stage] }: Segment): boolean =>
        !isScopeLink(first) || stage!.operands.every((operand) => operand.role !== "callback" || operand.inline);
      const segments = plan.segments.filter((segment) => isWorthALoop(segment, plan) && isInlined(segment));
      const noGain = segments.length < plan.segments.length && plan.reasons.length === 0;
      return { links, segments, reasons: noGain ? [reason("no-gain", first.name, first.nameNode)] : plan.reasons };
    } catch (error) {
      return unfused(internalError(error, last));
    }
  }

  private planFeed(expression: ts.Expression): Feed {
    const { host } = this;
    const source = planSource(this, expression, undefined, host.checker.getTypeAtLocation(expression));
    const lazy = source.kind !== "collection" || source.collection === "sequence";
    const plain: Segment = { source, stages: [], output: "other", run: noEffect, lazy };
    const node = this.resolve(expression);
    const links = node && !host.ts.isOptionalChain(node) ? recognizeChain(host, node, this.resolve) : [];
    if (links.length === 0 || this.vetoOn(links)) return { plain, absorbed: undefined };
    const last = planSegments(this, links, { open: true, copies: 1 }).segments.at(-1);
    const top = last?.stages.at(-1);
    const isOpen = top?.link.node === node && top?.rule.type === "stage" && (last!.lazy || !top.rule.returnsInput);
    return { plain, absorbed: isOpen ? last : undefined };
  }
}
