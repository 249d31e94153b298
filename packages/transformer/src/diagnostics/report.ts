// Turns what has become of each chain into reports and diagnostics.
import type * as ts from "typescript";
import type { Compiler } from "../host.js";
import type { Outcome } from "../lower/index.js";
import type { Missed } from "../optimize/index.js";
import type { FilePlan } from "../plan/index.js";
import { operations } from "../operations/index.js";
import { printPasses } from "./print/passes.js";
import { diagnostics, reason, type Reason, type ReasonCode, type Warning } from "./messages.js";
import { isScopeLink } from "../recognize/chain.js";
import { contains } from "../syntax/nodes.js";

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
  /** Whether the build fails because of that. */
  readonly failsExpectation: boolean;
  /** The code that replaces the chain, printed as TypeScript. */
  emitted(): string;
  /** What each pass before that has made of it. The text is for reading, and can change in any release. */
  passes(): string;
}

const alwaysShown: readonly ReasonCode[] = [
  "internal-error",
  "too-large",
  "react-try",
  "reactive-array",
  "hidden-globals",
  "body-once",
  "array-before",
  "array-after",
  "quadratic-search",
  "quadratic-copy",
];

/** A lone call that stays a call is no chain, and a scope function is none at all. */
function isChain({ links, loops, reasons }: Outcome): boolean {
  if (reasons.some(({ code }) => alwaysShown.includes(code))) return true;
  return links.length > 1 || (loops.length > 0 && !links.some(isScopeLink));
}

/** Each reason once, in source order. */
function reasonsOf({ links, loops, reasons }: Outcome): Reason[] {
  if (loops.length === 0 && reasons.length === 0) return [reason("no-gain", links[0]!.name, links[0]!.nameNode)];
  const firstOf = ({ code, node }: Reason): Reason =>
    reasons.find((other) => other.code === code && other.node === node)!;
  return [...new Set(reasons.map(firstOf))].sort((a, b) => a.node.pos - b.node.pos);
}

/** The comment is about the chains under it, and not about those inside their callbacks. */
function isExpectedBy(region: ts.Node, node: ts.Node, chains: readonly Outcome[]): boolean {
  const isBetween = (outer: ts.Node): boolean =>
    contains(region, outer) && contains(outer, node) && outer.pos !== node.pos;
  return contains(region, node) && !chains.some((outer) => isBetween(outer.node));
}

export function reportsOf(
  outcomes: readonly Outcome[],
  expectations: readonly ts.Node[],
  emitted: (node: ts.Node) => string,
  failing: ReadonlySet<ts.Node> = new Set(),
): ChainReport[] {
  const chains = outcomes.filter(isChain).sort((a, b) => a.node.pos - b.node.pos || b.node.end - a.node.end);
  return chains.map((chain) => {
    const { node, links, loops } = chain;
    const reasons = reasonsOf(chain);
    const fused = reasons.length > 0 ? "several passes" : "one pass";
    return {
      node,
      verdict: loops.length > 0 ? fused : "runtime",
      reasons,
      operations: links.map(({ name }) => name),
      expected: expectations.some((region) => isExpectedBy(region, node, chains)),
      failsExpectation: failing.has(node),
      emitted: () => emitted(node),
      passes: () => printPasses(chain),
    };
  });
}

/** The outcomes with what only a reader wants to know: the arrays around each chain, and the code that stays quadratic. */
export function inFull(outcomes: readonly Outcome[], plan: FilePlan): Outcome[] {
  const notesOn = ({ links }: Outcome): Reason[] =>
    links.length > 0 && !links.some(isScopeLink) ? plan.allocationsAround(links) : [];
  const missed = plan.missed.filter(({ link }) => link).map(outcomeOfMissed);
  return [
    ...outcomes.map((outcome) => ({ ...outcome, reasons: [...outcome.reasons, ...notesOn(outcome)] })),
    ...missed,
  ];
}

export function outcomeOfMissed({ link, reason }: Missed): Outcome {
  return { node: link?.node ?? reason.node, links: link ? [link] : [], reasons: [reason], loops: [] };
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

/** An error or a warning. The text of a `warning` is its message, fix and code, which a report can show apart. */
export interface Diagnostic extends ts.Diagnostic {
  readonly warning?: Pick<Warning, "code" | "message" | "fix">;
}

export function diagnosticOfWarning(ts: Compiler, { node, number, code, message, fix }: Warning): Diagnostic {
  const text = `kfuse: ${message} ${fix} [${code}]`;
  return { ...diagnosticAt(ts.DiagnosticCategory.Warning, node, number, text), warning: { code, message, fix } };
}

const conflicts: readonly ReasonCode[] = [
  "unknown-effect",
  "shared-state",
  "throw-order",
  "cannot-skip",
  "argument-order",
  "reads-input",
];

/** The first reason for which an expectation fails the build. One cut leads to others, but never to a conflict. */
function bindingReasonOf({ reasons, operations: names }: ChainReport): Reason | undefined {
  const isOptional = (name: string): boolean =>
    operations.builtin.get(name)?.some((rule) => rule.optionalStep) ?? false;
  const isHeldBack = reasons.some(({ isPrecaution }) => isPrecaution) || names.some(isOptional);
  return reasons.find(({ isPrecaution, code }) => !isPrecaution && (!isHeldBack || conflicts.includes(code)));
}

interface Unmet {
  readonly node: ts.Node;
  readonly binding: boolean;
  readonly shown: Reason;
}

/** The chains that are not what a `kfuse-expect` says, each with the reason to show. A `binding` one fails the build. */
export function unmetExpectations(
  reports: readonly ChainReport[],
  expectations: readonly ts.Node[],
  excused: readonly ts.Node[] = [],
): Unmet[] {
  return reports.flatMap((report) => {
    const { node, expected, reasons } = report;
    if (!expected || reasons.length === 0) return [];
    const binding = bindingReasonOf(report);
    const isExcused = excused.some((region) => contains(region, node));
    return {
      node,
      binding: binding !== undefined && !isExcused,
      shown: binding ?? reasons.find(({ isPrecaution }) => isPrecaution) ?? reasons[0]!,
    };
  });
}

/** Failed expectations and internal errors. */
export function diagnosticsOf(
  ts: Compiler,
  reports: readonly ChainReport[],
  expectations: readonly ts.Node[],
  excused: readonly ts.Node[],
): ts.Diagnostic[] {
  const { Error, Warning } = ts.DiagnosticCategory;
  const { expectationFailed, nothingExpected, internalError } = diagnostics;
  const failed = unmetExpectations(reports, expectations, excused).map(({ binding, shown }) =>
    diagnosticAt(binding ? Error : Warning, shown.node, expectationFailed.code, expectationFailed.text(shown)),
  );
  const empty = expectations.filter((region) => !reports.some(({ node }) => contains(region, node)));
  const faults = reports.flatMap(({ reasons }) => reasons.filter(({ code }) => code === "internal-error"));
  return [
    ...failed,
    ...empty.map((region) =>
      diagnosticAt(excused.includes(region) ? Warning : Error, region, nothingExpected.code, nothingExpected.text()),
    ),
    ...faults.map((fault) => diagnosticAt(Warning, fault.node, internalError.code, internalError.text(fault))),
  ];
}
