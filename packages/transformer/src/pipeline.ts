// recognize -> effects -> plan -> lower, for one file. Emit asks it about each node that it comes to.
import type * as ts from "typescript";
import { noEffect, type Effects } from "./effects/index.js";
import type { Host } from "./host.js";
import { lowerConditional, lowerGuard, lowerShortCircuit } from "./lower/branches.js";
import { Code } from "./ir/code.js";
import { userExpr, type Lowering } from "./lower/context.js";
import { variable } from "./ir/expressions.js";
import type { Bindings, Expr, Statement } from "./ir/ir.js";
import { lowerLoop } from "./lower/loop.js";
import { lowerSegment } from "./lower/segment.js";
import { simplify } from "./ir/simplify.js";
import { isHeldBackByTightening } from "./plan/overtaking.js";
import { planLoop } from "./plan/loops.js";
import { internalError, Planner, type Restrictions } from "./plan/planner.js";
import { Positions } from "./plan/positions.js";
import { reason, tightened, type Reason } from "./reasons.js";
import { isScopeLink, type Link } from "./recognize/chain.js";
import { isShortCircuit } from "./source/operands.js";
import { suspensionIn } from "./source/syntax.js";
import type { Ledger } from "./report.js";

/** Statements, and the value that they lead up to, unless they have returned it or nobody wants it. */
export interface Lowered {
  readonly statements: Statement[];
  readonly value: Expr | undefined;
}

/** What happens to an expression's value. For "inline", no statement can stand before it. */
export type Use = "value" | "return" | "discard" | "inline";

export class Pipeline {
  readonly planner: Planner;
  readonly positions: Positions;
  readonly evaluated = new Map<ts.Node, Expr>();

  constructor(
    private readonly host: Host,
    private readonly effects: Effects,
    file: ts.SourceFile,
    restrictions: Restrictions,
    private readonly ledger: Ledger,
  ) {
    this.planner = new Planner(host, effects, restrictions);
    this.positions = new Positions(this.planner, file);
  }

  /** The statements that replace an expression. `temporary` makes a variable that needs no declaration. */
  expression(node: ts.Node, bindings: Bindings, use: Use, temporary: () => Expr): Lowered | undefined {
    const { ts } = this.host;
    const { positions } = this;
    const returns = use === "return" || use === "inline";
    const suspension = (): ts.Node | undefined => (use === "inline" ? suspensionIn(ts, node) : undefined);
    const guard = positions.guardAt(node, bindings);
    if (guard)
      return this.lower(bindings, use, (lowering) => lowerGuard(lowering, guard, returns, suspension() && temporary()));
    if (use !== "inline" && positions.hasLoopInBranch(node)) {
      return this.lower(bindings, use, (lowering) =>
        isShortCircuit(ts, node)
          ? lowerShortCircuit(lowering, node)
          : lowerConditional(lowering, node as ts.ConditionalExpression, returns),
      );
    }
    const site = this.planner.siteAt(node);
    if (!site) return undefined;
    const { link, plan, segment } = site;
    const entry = this.ledger.entryFor(plan);
    // A scope function gains nothing from being inlined into another function.
    if (!segment || (use === "inline" && isScopeLink(link))) return undefined;
    const suspends = suspension();
    if (suspends) {
      const refusal = reason("suspends", link.name, suspends);
      entry.reasons.push(isHeldBackByTightening(this.planner, node) ? tightened(refusal) : refusal);
      return undefined;
    }
    const lowered = this.safely(link, entry.reasons, (note) =>
      this.lower(bindings, use, (lowering) => lowerSegment(lowering, segment, returns), note),
    );
    entry.fused ||= lowered !== undefined;
    return lowered;
  }

  loop(node: ts.ForOfStatement, bindings: Bindings): Lowered | undefined {
    if (!this.positions.isCandidate(node.expression) || this.planner.restrictionOn(node)) return undefined;
    const reasons: Reason[] = [];
    const links: Link[] = [];
    const lowered = this.safely({ name: "for…of", nameNode: node.expression }, reasons, (note) => {
      const loop = planLoop(this.planner, node);
      links.push(...(loop?.segment.stages ?? []).map(({ link }) => link));
      return loop && this.lower(bindings, "discard", (lowering) => void lowerLoop(lowering, loop), note);
    });
    if (lowered || reasons.length > 0) this.ledger.addLoop(node.expression, links, reasons, lowered !== undefined);
    return lowered;
  }

  /** Evaluates an operand of a stored sequence where that was declared. From then on, a variable stands for it. */
  evaluateEarly<T>(node: ts.Expression, emit: (lowered: Lowered) => T): T {
    // The declaration can be in a body that is written twice.
    this.evaluated.delete(node);
    const code = new Code();
    const held = variable("source");
    const emitted = emit({
      statements: code.capture(() => code.declare(held, userExpr(this.lowering(code, new Map()), node))),
      value: undefined,
    });
    this.evaluated.set(node, held);
    return emitted;
  }

  /** A fault in kfuse costs one chain its loop, and no more. */
  private safely(
    about: Pick<Link, "name" | "nameNode">,
    reasons: Reason[],
    attempt: (note: Lowering["note"]) => Lowered | undefined,
  ): Lowered | undefined {
    try {
      return attempt((noted) => void reasons.push(noted));
    } catch (error) {
      return void reasons.push(internalError(error, about));
    }
  }

  private lowering(code: Code, bindings: Bindings, note: Lowering["note"] = () => undefined): Lowering {
    const { host, effects, evaluated, positions } = this;
    return {
      host,
      effects,
      code,
      bindings,
      evaluated,
      note,
      surroundings: noEffect,
      wantsStatements: (node) => positions.wantsStatements(node),
    };
  }

  private lower(
    bindings: Bindings,
    use: Use,
    write: (lowering: Lowering) => Expr | undefined,
    note?: Lowering["note"],
  ): Lowered {
    const code = new Code();
    let value: Expr | undefined;
    const statements = code.capture(() => {
      value = write(this.lowering(code, bindings, note));
      if (value && use !== "value") code[use === "discard" ? "evaluate" : "return"](value);
    });
    return simplify(statements, use === "value" ? value : undefined);
  }
}
