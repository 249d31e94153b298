// The IR that replaces one expression or one loop. The user's code inside it is still as it was written.
import type * as ts from "typescript";
import type { Host } from "../host.js";
import { Code } from "../ir/code.js";
import { variable } from "../ir/expressions.js";
import { expose, forEachStatement, type Bindings, type Expr, type Statement } from "../ir/ir.js";
import { simplify } from "../ir/simplify.js";
import { verify } from "../ir/verify.js";
import {
  needsStatements,
  writeOptimized,
  type Accumulator,
  type Append,
  type Optimization,
  type SearchIndex,
} from "../optimize/index.js";
import { isBuiltinOnly } from "../plan/builtin-only.js";
import type { FilePlan } from "../plan/index.js";
import type { Site } from "../plan/positions.js";
import type { Segment } from "../plan/types.js";
import type { StoredOperand } from "../plan/forward-substitution/sequences.js";
import { asPrecaution, internalError, reason, type Reason } from "../diagnostics/catalogue/reasons.js";
import { isScopeLink, type Link } from "../recognize/chain.js";
import { suspensionIn, unwrap, wrapped } from "../syntax/nodes.js";
import { hasLoopInBranch, lowerBranching } from "./branches.js";
import { userExpr, type Lowering } from "./context.js";
import { lowerAwaitedFlow, lowerFlow } from "./flow.js";
import { guardAt, lowerGuard } from "./guards.js";
import { Flags } from "./flags.js";
import { keepsDeclarations, lowerLoop } from "./loop.js";
import { checkNeed } from "./loop-sources.js";
import { lowerSegment } from "./segment.js";
import { functionsBeside, takeState } from "./state.js";
import { writerOf } from "./writer.js";
import { lastOf } from "../syntax/lists.js";

/** Statements, and the value that they lead up to, unless they have returned it or nobody wants it. */
export interface Lowered {
  readonly statements: Statement[];
  readonly value: Expr | undefined;
}

/** What happens to an expression's value. For "inline", no statement can stand before it. */
export type Use = "value" | "return" | "discard" | "inline";

/** What has become of one chain. */
export interface LoweredChain {
  readonly node: ts.Node;
  readonly links: readonly Link[];
  readonly reasons: Reason[];
  /** The IR of each of its loops, with the plan for it. */
  readonly loops: (Lowered & { readonly segment: Segment })[];
}

export class Replacements {
  readonly chains = new Map<ts.Node, LoweredChain>();
  /** The variables that hold the operands of stored sequences. */
  readonly evaluated = new Map<ts.Node, Expr>();
  /** The operands that only an accessor or a missing value keeps from having statements before them. */
  readonly heldBack = new Set<ts.Node>();

  /** The optimizations that have been made. */
  readonly optimized = new Set<Optimization>();
  readonly flags = new Flags();

  constructor(
    private readonly host: Host,
    private readonly plan: FilePlan,
  ) {}

  /** `temporary` makes a variable that is declared elsewhere. */
  ofExpression(node: ts.Node, bindings: Bindings, use: Use, temporary: (name: string) => Expr): Lowered | undefined {
    const { ts } = this.host;
    const lowering = this.lowering(bindings);
    const returns = use === "return" || use === "inline";

    const guard = guardAt(ts, this.plan.sites, node, bindings);
    if (guard) {
      const suspends = use === "inline" && suspensionIn(ts, node) !== undefined;
      return written(lowering, use, () => lowerGuard(lowering, guard, returns, suspends ? temporary : undefined));
    }
    if (use !== "inline" && hasLoopInBranch(lowering, node)) {
      return written(lowering, use, () => lowerBranching(lowering, node, returns));
    }
    const optimization = this.plan.optimizations.get(node);
    if (optimization?.kind === "private-index") return undefined;
    const optimized =
      use !== "inline" &&
      optimization &&
      needsStatements(optimization) &&
      this.ofOptimization(optimization, bindings, use);
    if (optimized) return optimized;
    const isAwait = ts.isAwaitExpression(node);
    const site = this.plan.sites.get(isAwait ? unwrap(ts, node.expression) : node);
    const isAwaited = site?.segment?.flow?.awaiter === node && (isAwait ? use !== "inline" : use === "return");
    return site && (isAwaited || !isAwait) ? this.ofSite(site, bindings, use, isAwaited) : undefined;
  }

  ofLoop(node: ts.Node, bindings: Bindings): Lowered | undefined {
    const loop = this.plan.loops.get(node);
    if (!loop) return undefined;
    const source = (node as ts.ForOfStatement).expression;
    if ("code" in loop) {
      this.chainAt(source, [], [loop]);
      return undefined;
    }
    const links = loop.segment.stages.map(({ link }) => link);
    const chain = this.chainAt(source, links, []);
    return this.attempt(chain, loop.segment, bindings, (lowering) => {
      const lowered = written(lowering, "discard", () => lowerLoop(lowering, loop));
      if (keepsDeclarations(loop, lowered.statements)) return lowered;
      chain.reasons.push(reason("body-once", "for…of", source));
      return undefined;
    });
  }

  /** Evaluates and checks an operand of a stored sequence where that was declared. `finish` gets the IR that does so. */
  ofEarlyOperand<T>({ node, waits, need }: StoredOperand, finish: (lowered: Lowered) => T): T {
    // The declaration can be in a body that is written twice.
    if (!waits) this.evaluated.delete(node);
    const lowering = this.lowering(new Map());
    const { code } = lowering;
    const held = waits ? undefined : variable("source");
    const statements = code.capture(() => {
      const value = userExpr(lowering, node);
      if (held) code.declare(held, value);
      if (need) checkNeed(code, held ?? value, need);
    });
    const finished = finish({ statements, value: undefined });
    if (held) this.evaluated.set(node, held);
    return finished;
  }

  asItIs(node: ts.Expression, bindings: Bindings): Expr {
    return userExpr(this.lowering(bindings), node);
  }

  private ofOptimization(
    optimization: SearchIndex | Accumulator | Append,
    bindings: Bindings,
    use: Use,
  ): Lowered | undefined {
    const isAppend = optimization.kind === "append";
    const state =
      isAppend && optimization.scopes.length === 0
        ? this.flags.of(optimization.ownership)
        : takeState(bindings, optimization);
    if (!state && optimization.scopes.length > 0) return undefined;
    const lowering = this.lowering(bindings);
    // Nobody uses the value of an append, so an arrow function that consists of one need not return it.
    const isBody = isAppend && this.host.ts.isArrowFunction(wrapped(this.host.ts, optimization.node).parent);
    try {
      const lowered = written(lowering, isBody && use === "return" ? "discard" : use, () =>
        writeOptimized(writerOf(lowering, functionsBeside(state)), optimization, use === "return", state),
      );
      const isKfuseSearch = optimization.kind === "search-index" && optimization.link.flavor === "kfuse";
      verify(lowered.statements, lowered.value, !isKfuseSearch);
      this.optimized.add(optimization);
      return lowered;
    } catch (error) {
      // A fault in kfuse costs one optimization, and no more.
      this.chainAt(optimization.node, [], []).reasons.push(
        internalError(error, { name: "", nameNode: optimization.node }),
      );
      return undefined;
    }
  }

  private ofSite({ link, plan, segment }: Site, bindings: Bindings, use: Use, isAwaited: boolean): Lowered | undefined {
    const chain = this.chainAt(lastOf(plan.links).node, plan.links, plan.reasons);
    // A scope function gains nothing from being inlined into another function.
    if (!segment || (use === "inline" && isScopeLink(link))) return undefined;

    const suspension = use === "inline" && suspensionIn(this.host.ts, link.node);
    if (suspension) {
      const refusal = reason("suspends", link.name, suspension);
      const isHeldBack = this.host.ts.findAncestor(link.node, (outer) => this.heldBack.has(outer));
      chain.reasons.push(isHeldBack ? asPrecaution(refusal) : refusal);
      return undefined;
    }
    const returns = use === "return" || use === "inline";
    if (segment.flow) {
      const write = (lowering: Lowering): Expr | undefined =>
        isAwaited
          ? lowerAwaitedFlow(lowering, segment, returns)
          : lowerFlow(lowering, segment, use === "inline" ? "return" : use);
      return this.attempt(chain, segment, bindings, (lowering) => written(lowering, use, () => write(lowering)));
    }
    return this.attempt(chain, segment, bindings, (lowering) =>
      written(lowering, use, () => lowerSegment(lowering, segment, returns)),
    );
  }

  private chainAt(node: ts.Node, links: readonly Link[], reasons: readonly Reason[]): LoweredChain {
    const chain = this.chains.get(node) ?? { node, links, reasons: [...reasons], loops: [] };
    this.chains.set(node, chain);
    return chain;
  }

  /** A fault in kfuse costs one chain its loop, and no more. */
  private attempt(
    chain: LoweredChain,
    segment: Segment,
    bindings: Bindings,
    lower: (lowering: Lowering) => Lowered | undefined,
  ): Lowered | undefined {
    try {
      const lowered = lower(this.lowering(bindings, chain.reasons));
      if (lowered) verify(lowered.statements, lowered.value, isBuiltinOnly(segment));
      if (lowered) chain.loops.push({ ...lowered, segment });
      return lowered;
    } catch (error) {
      const about = segment.stages.at(-1)?.link ?? { name: "for…of", nameNode: chain.node };
      chain.reasons.push(internalError(error, about));
      return undefined;
    }
  }

  private lowering(bindings: Bindings, reasons: Reason[] = []): Lowering {
    const { host, evaluated, plan } = this;
    return {
      host,
      plan,
      bindings,
      evaluated,
      code: new Code(),
      releases: [],
      note: (noted) => reasons.push(noted),
    };
  }
}

/** What `write` writes, tidied, with its value put to use. */
function written({ code, releases = [] }: Lowering, use: Use, write: () => Expr | void): Lowered {
  let value: Expr | undefined;
  const statements = code.capture(() => {
    value = write() ?? undefined;
    if (value && use === "discard") code.evaluate(value);
    if (use === "value" || use === "discard") code.add(...releases);
    else if (value) code.return(value);
  });
  // The chains inside the user's code are lowered later, when the variables that stand for a pair or a window may be gone.
  forEachStatement(statements, (statement) => statement.kind === "declare" && expose(statement.variable));
  return simplify(statements, use === "value" ? value : undefined);
}
