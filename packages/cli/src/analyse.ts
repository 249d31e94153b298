// Collects the remarks on the selected files, and turns them into plain data for the reports.
import type * as ts from "typescript";
import { describeProblem, isAfterComponent, ProjectError } from "@kfuse/project";
import {
  createAnalyzer,
  isProblem,
  mayHaveLoops,
  needsCompiling,
  type ChainReport,
  type Compiler,
  type ProblemRemark,
  type Remark,
  type RewriteRemark,
} from "@kfuse/transformer";
import {
  isQuadratic,
  type Chain,
  type Diagnostic,
  type Explanation,
  type Optimization,
  type SlowPlace,
  type Span,
} from "./explanation.js";
import type { Progress } from "./progress.js";
import { select, type Selection } from "./selection.js";
import { hasMethodTypes, setupProblems, type Surveyed } from "./setup.js";
import { ownLines, spanOf } from "./spans.js";

/** Runs the compiler as a build would, and writes nothing. */
export function analyse(paths: readonly string[], project: string | undefined, progress: Progress): Explanation {
  const chains: Chain[] = [];
  const slow: SlowPlace[] = [];
  const optimizations: Optimization[] = [];
  const diagnostics: Diagnostic[] = [];
  const surveyed: Surveyed[] = [];
  let files = 0;
  for (const selection of select(paths, project, (tsconfig) => progress.show(`Loading ${tsconfig}`))) {
    const { compiler, config, snapshot } = selection;
    const before = chains.length;
    for (const remarks of remarksByFile(selection, progress)) {
      for (const report of chainsIn(remarks)) chains.push(chainOf(compiler.engine.ts, report));
      for (const remark of remarks) {
        if (isProblem(remark)) diagnostics.push(diagnosticOf(remark));
        else if (remark.kind === "slow") slow.push(slowPlaceOf(remark));
        else if (remark.kind === "rewritten" && !remark.chain) optimizations.push(optimizationOf(remark));
      }
    }
    surveyed.push({
      compiler,
      config,
      hasChains: chains.length > before,
      hasMethodTypes: hasMethodTypes(compiler.engine.ts, snapshot.program),
    });
    files += selection.files.length;
  }
  return {
    files,
    chains: chains.sort((a, b) => Number(isQuadratic(b)) - Number(isQuadratic(a)) || byPlace(a, b)),
    slow: slow.sort(byPlace),
    optimizations: optimizations.sort(byPlace),
    diagnostics: diagnostics.sort(byPlace),
    setup: setupProblems(surveyed),
  };
}

function* remarksByFile(selection: Selection, progress: Progress): Generator<Remark[]> {
  const { compiler, config, snapshot, files } = selection;
  const { ts } = compiler.engine;
  const { program } = snapshot;
  for (const { fileName } of files) {
    const syntaxError = snapshot.syntaxErrorIn(fileName);
    if (syntaxError) throw new ProjectError(describeProblem(syntaxError), [fileName]);
  }
  const analyze = createAnalyzer({ ts, program, options: config.pluginOptions ?? {} });
  for (const [index, { fileName, text }] of files.entries()) {
    progress.update(`Explaining file ${index + 1} of ${files.length}`);
    const mayHaveRemarks = mayHaveLoops(text) || needsCompiling({ ts, program }, text);
    const file = mayHaveRemarks ? program.getSourceFile(fileName) : undefined;
    if (file) yield analyze(file).filter(({ node }) => !isAfterComponent(fileName, node.getStart()));
  }
}

/** Each chain once, ahead of those that start where it does and are inside it. */
function chainsIn(remarks: readonly Remark[]): ChainReport[] {
  const chains = new Set(remarks.flatMap((remark) => (isProblem(remark) ? [] : (remark.chain ?? []))));
  return [...chains].sort((a, b) => a.node.pos - b.node.pos || b.node.end - a.node.end);
}

function sourceOf(at: Span): string {
  return ownLines(at)
    .map(({ text }) => text)
    .join("\n");
}

function chainOf(ts: Compiler, report: ChainReport): Chain {
  const at = spanOf(report.node);
  const isLoopHead = ts.isForOfStatement(report.node.parent) && report.node.parent.expression === report.node;
  return {
    at,
    operations: isLoopHead ? [...report.operations, "for…of"] : report.operations,
    verdict: report.verdict,
    expected: report.expected,
    failsExpectation: report.failsExpectation,
    reasons: report.reasons.map(({ code, message, fix, node, cause }) => ({
      code,
      message,
      fix,
      at: spanOf(node),
      cause: cause && !contains(node, cause) ? spanOf(cause) : undefined,
    })),
    source: sourceOf(at),
    emitted: report.emitted().replace(/\r\n/g, "\n").trimEnd(),
    passes: report.passes().trimEnd(),
  };
}

function contains(outer: ts.Node, inner: ts.Node): boolean {
  return outer.getSourceFile() === inner.getSourceFile() && outer.pos <= inner.pos && inner.end <= outer.end;
}

function slowPlaceOf({ node, code, message, fix, cause, loop, enclosingFunction }: RewriteRemark): SlowPlace {
  return {
    at: spanOf(node),
    code,
    message,
    fix,
    cause: cause && spanOf(cause),
    loop: loop && spanOf(loop),
    functionName: enclosingFunction?.name,
  };
}

function optimizationOf({ code, message, node, enclosingFunction }: Remark): Optimization {
  const at = spanOf(node);
  return { at, code, message, functionName: enclosingFunction?.name, source: sourceOf(at) };
}

function diagnosticOf({ kind: severity, node, code, message, fix, text }: ProblemRemark): Diagnostic {
  const at = spanOf(node);
  return fix === undefined
    ? { severity, at, message: text.replace(/^kfuse: /, "") }
    : { severity, at, code, message, fix };
}

function byPlace({ at: a }: { at: Span | undefined }, { at: b }: { at: Span | undefined }): number {
  if (!a || !b) return Number(Boolean(a)) - Number(Boolean(b));
  if (a.file !== b.file) return a.file < b.file ? -1 : 1;
  return a.line - b.line || a.column - b.column;
}
