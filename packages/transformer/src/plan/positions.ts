// Where a loop can stand: which expressions hold one, and what it may be moved ahead of.
import type * as ts from "typescript";
import { classOf, combine, conflictOf, noEffect, unknownEffect, type Effect } from "../effects/index.js";
import type { Guard } from "../lower/branches.js";
import type { Bindings } from "../ir/ir.js";
import { findCandidates } from "../recognize/candidates.js";
import { needsDispatch } from "../recognize/members.js";
import { isShortCircuit } from "../source/operands.js";
import { isDeclaredBy } from "../source/origin.js";
import { invocationOf, isDeferred } from "../source/syntax.js";
import type { Planner } from "./planner.js";

const none: Bindings = new Map();

export class Positions {
  private readonly candidates: Set<ts.Node>;
  private readonly wanting = new Map<ts.Node, boolean>();

  constructor(
    private readonly planner: Planner,
    file: ts.SourceFile,
  ) {
    this.candidates = findCandidates(planner.host.ts, file);
  }

  /** Whether anything in the node could be kfuse's to change. */
  isCandidate(node: ts.Node): boolean {
    return this.candidates.has(node);
  }

  addCandidate(node: ts.Node): void {
    for (let outer: ts.Node | undefined = node; outer; outer = outer.parent) this.candidates.add(outer);
  }

  /** Whether the expression is better off with statements before it. */
  wantsStatements(node: ts.Node): boolean {
    if (!this.isCandidate(node) || isDeferred(this.planner.host.ts, node)) return false;
    let wants = this.wanting.get(node);
    if (wants === undefined) {
      wants =
        this.planner.siteAt(node)?.segment !== undefined ||
        this.guardAt(node, none) !== undefined ||
        (node.forEachChild((child) => this.wantsStatements(child)) ?? false);
      this.wanting.set(node, wants);
    }
    return wants;
  }

  hasLoopInBranch(node: ts.Node): boolean {
    const { ts } = this.planner.host;
    if (ts.isConditionalExpression(node))
      return this.wantsStatements(node.whenTrue) || this.wantsStatements(node.whenFalse);
    return isShortCircuit(ts, node) && this.wantsStatements(node.right);
  }

  /** The `?.` that must become a test of its own before a link further along can be rewritten. */
  guardAt(node: ts.Node, bindings: Bindings): Guard | undefined {
    const { ts } = this.planner.host;
    let rewritten = false;
    let loops = false;
    for (
      let part = ts.isDeleteExpression(node) ? node.expression : node;
      ts.isOptionalChain(part) && !bindings.has(part);
    ) {
      const site = this.planner.siteAt(part);
      const first =
        site?.segment?.stages[0]!.link ??
        (site && site.link.owner !== "function" && needsDispatch(site.link.owner) ? site.link : undefined);
      if (first) {
        if (!first.access || !ts.isOptionalChain(first.access)) return undefined;
        [part, rewritten, loops] = [first.access, true, loops || site!.segment !== undefined];
      }
      const chain = part as ts.OptionalChain;
      const token = ts.isNonNullExpression(chain) ? undefined : chain.questionDotToken;
      if (token && bindings.has(token)) return undefined;
      // `a.f?.()` must stay whole to keep its `this`; by its type, it gives null only if it is cut short.
      if (token && rewritten)
        return {
          node: node as ts.Expression,
          subject: ts.isCallExpression(chain) ? chain : chain.expression,
          token,
          loops,
        };
      part = chain.expression;
    }
    return undefined;
  }

  private isBuiltinMethod(node: ts.Node): boolean {
    const { host, effects } = this.planner;
    const { ts, checker } = host;
    if (!ts.isPropertyAccessExpression(node) || !ts.isIdentifier(node.expression) || !invocationOf(ts, node))
      return false;
    const holder = checker.getSymbolAtLocation(node.expression);
    const isGlobal =
      holder !== undefined && holder === checker.resolveName(holder.name, undefined, ts.SymbolFlags.Value, false);
    if (isGlobal && (holder.name === "console" || isDeclaredBy(host, holder, "builtin"))) return true;
    return effects.isStable(node.expression) && isDeclaredBy(host, checker.getSymbolAtLocation(node.name), "builtin");
  }

  /** What evaluating one of `operandsOf` does. */
  private effectOf(operand: ts.Node): Effect {
    const {
      host: { ts, checker },
      effects,
    } = this.planner;
    if (ts.isShorthandPropertyAssignment(operand)) return this.effectOf(operand.name);
    if (ts.isSpreadAssignment(operand)) return effects.ofEvaluation(operand);
    if (ts.isSpreadElement(operand))
      return combine(effects.ofEvaluation(operand.expression), effects.ofWalking(operand.expression));
    if (ts.isTemplateSpan(operand))
      return combine(
        effects.ofEvaluation(operand.expression),
        effects.ofStringifying(checker.getTypeAtLocation(operand.expression), operand),
      );
    if (ts.isOmittedExpression(operand) || operand.kind === ts.SyntaxKind.SuperKeyword || this.isBuiltinMethod(operand))
      return noEffect;
    if (!ts.isExpression(operand)) return unknownEffect({ node: operand, description: "is not an expression" });
    return effects.isStable(operand) ? noEffect : effects.ofEvaluation(operand);
  }

  /** Follows the operands of one expression in order, and tells which of them may run before all that stays behind. */
  overtaking(): { leave(operand: ts.Node): void; allows(operand: ts.Node): boolean } {
    const waiting: ts.Node[] = [];
    let behind = noEffect;
    return {
      leave: (operand) => void waiting.push(operand),
      allows: (operand) => {
        for (const earlier of waiting.splice(0)) behind = combine(behind, this.effectOf(earlier));
        // What throws or has unknown effects may be the check that the operand relies on.
        if (behind.mayThrow || behind.unknown) return false;
        return (
          (classOf(behind) === "pure" && behind.locationsRead.size === 0) || !conflictOf(behind, this.effectOf(operand))
        );
      },
    };
  }
}
