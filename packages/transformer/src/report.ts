// Keeps track of what becomes of each chain, and turns that into reports and diagnostics.
import type * as ts from "typescript";
import type { Compiler } from "./host.js";
import type { ChainPlan } from "./plan/types.js";
import { diagnostics, reason, type Reason } from "./reasons.js";
import { isScopeLink, type Link } from "./recognize/chain.js";
import { contains } from "./source/syntax.js";

export type Verdict = "one pass" | "several passes" | "runtime";

/** What became of one chain. */
export interface ChainReport {
  /** The chain, in the original source. */
  readonly node: ts.Node;
  readonly operations: readonly string[];
  readonly verdict: Verdict;
  /** In source order. Empty for "one pass", and never empty otherwise. */
  readonly reasons: readonly Reason[];
  /** Whether `// kfuse-expect` stands above it. */
  readonly expected: boolean;
  /** The code that replaces the chain, printed as TypeScript. */
  emitted(): string;
}

interface Entry {
  readonly node: ts.Node;
  readonly links: readonly Link[];
  readonly reasons: Reason[];
  fused: boolean;
}

/** A lone call that stays a call is no chain, and a scope function is none at all. */
function isChain({ links, fused, reasons }: Entry): boolean {
  if (reasons.some(({ code }) => code === "internal-error")) return true;
  return links.length > 1 || (fused && !links.some(isScopeLink));
}

export class Ledger {
  private readonly entries = new Map<ts.Node, Entry>();

  entryFor({ links, reasons }: ChainPlan): Entry {
    const { node } = links.at(-1)!;
    if (!this.entries.has(node)) this.entries.set(node, { node, links, reasons: [...reasons], fused: false });
    return this.entries.get(node)!;
  }

  addLoop(node: ts.Node, links: readonly Link[], reasons: Reason[], fused: boolean): void {
    this.entries.set(node, { node, links, reasons, fused });
  }

  reports(expectations: readonly ts.Node[], emitted: (node: ts.Node) => string): ChainReport[] {
    const chains = [...this.entries.values()]
      .filter(isChain)
      .sort((a, b) => a.node.pos - b.node.pos || b.node.end - a.node.end);
    // The comment is about the chains under it, and not about those inside their callbacks.
    const isExpected = (node: ts.Node): boolean =>
      expectations.some(
        (region) =>
          contains(region, node) &&
          !chains.some(
            (outer) =>
              outer.node !== node &&
              contains(region, outer.node) &&
              contains(outer.node, node) &&
              outer.node.pos !== node.pos,
          ),
      );
    return chains.map(({ node, links, fused, reasons: all }) => {
      const reasons = all
        .filter(
          (one, position) => all.findIndex((other) => other.code === one.code && other.node === one.node) === position,
        )
        .sort((a, b) => a.node.pos - b.node.pos);
      if (!fused && reasons.length === 0) reasons.push(reason("no-gain", links[0]!.name, links[0]!.nameNode));
      const verdict = !fused ? "runtime" : reasons.length > 0 ? "several passes" : "one pass";
      return {
        node,
        verdict,
        reasons,
        operations: links.map(({ name }) => name),
        expected: isExpected(node),
        emitted: () => emitted(node),
      };
    });
  }
}

export function diagnosticAt(
  category: ts.DiagnosticCategory,
  node: ts.Node,
  code: number,
  messageText: string,
): ts.Diagnostic {
  const start = node.getStart();
  return { category, code, messageText, file: node.getSourceFile(), start, length: node.end - start };
}

/** The first reason for which an expectation fails the build. Where a tightened rule cuts a loop, a sort can lose its shortcut too. */
function bindingReasonOf(reasons: readonly Reason[]): Reason | undefined {
  const isCut = reasons.some(({ tightened }) => tightened);
  return reasons.find(({ tightened, code }) => !tightened && !(isCut && code === "needs-all-input"));
}

/** Failed expectations and internal errors. */
export function diagnosticsOf(
  ts: Compiler,
  reports: readonly ChainReport[],
  expectations: readonly ts.Node[],
): ts.Diagnostic[] {
  const { Error, Warning } = ts.DiagnosticCategory;
  const { expectationFailed, nothingExpected, internalError } = diagnostics;
  const failed = reports.flatMap(({ expected, reasons }) => {
    if (!expected || reasons.length === 0) return [];
    const binding = bindingReasonOf(reasons);
    const shown = binding ?? reasons.find(({ tightened }) => tightened)!;
    return diagnosticAt(binding ? Error : Warning, shown.node, expectationFailed.code, expectationFailed.text(shown));
  });
  const empty = expectations.filter((region) => !reports.some(({ node }) => contains(region, node)));
  const faults = reports.flatMap(({ reasons }) => reasons.filter(({ code }) => code === "internal-error"));
  return [
    ...failed,
    ...empty.map((region) => diagnosticAt(Error, region, nothingExpected.code, nothingExpected.text())),
    ...faults.map((fault) => diagnosticAt(Warning, fault.node, internalError.code, internalError.text(fault))),
  ];
}
