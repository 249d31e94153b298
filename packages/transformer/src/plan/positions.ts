// Where a loop can stand: which expressions hold one, and what it may be moved ahead of.
import type * as ts from "typescript";
import type { Guard } from "../lower/branches.js";
import type { Bindings } from "../ir/ir.js";
import { findCandidates } from "../recognize/candidates.js";
import { needsDispatch } from "../recognize/members.js";
import { isShortCircuit } from "../source/operands.js";
import { isDeferred } from "../source/syntax.js";
import { overtaking, type Overtaking } from "./overtaking.js";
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

  overtaking(): Overtaking {
    return overtaking(this.planner);
  }
}
