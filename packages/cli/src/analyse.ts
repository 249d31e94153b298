// Collects the remarks on the selected files, and turns them into plain data for the reports.
import { dirname } from "node:path";
import type * as ts from "typescript";
import { describeProblem, isAfterComponent, ProjectError } from "@kfuse/project";
import {
  createAnalyzer,
  createWholeProgramForecast,
  isProblem,
  mayHaveLoops,
  mayHideMethods,
  needsCompiling,
  type ChainReport,
  type Compiler,
  type ProblemRemark,
  type Remark,
  type RewriteRemark,
} from "@kfuse/transformer";
import type { ExplainCommand } from "./arguments.js";
import {
  isUnfused,
  type Chain,
  type Diagnostic,
  type Explanation,
  type Optimization,
  type Reason,
  type SlowPlace,
  type Span,
} from "./explanation.js";
import { outlineOf, rank, readProfile, type Marked, type Outline } from "./profile/index.js";
import type { Progress } from "./progress.js";
import { select, type Selection } from "./selection.js";
import { hasMethodTypes, setupProblems, type Surveyed } from "./setup.js";
import { ownLines, spanOf } from "./spans.js";

/** Runs the compiler as a build would, and writes nothing. */
export function analyse({ paths, project, profile: profileFile }: ExplainCommand, progress: Progress): Explanation {
  // The profile is read first, so that a wrong file is refused at once.
  if (profileFile !== undefined) progress.show(`Loading ${profileFile}`);
  const profile = profileFile === undefined ? undefined : { file: profileFile, trees: readProfile(profileFile) };
  const found: Found = { chains: [], slow: [], optimizations: [], missed: [], diagnostics: [] };
  const outlines: Outline[] = [];
  const surveyed: Surveyed[] = [];
  let files = 0;
  let wholeProgramGain = 0;
  for (const selection of select(paths, project, (tsconfig) => progress.show(`Loading ${tsconfig}`))) {
    const { compiler, config, snapshot } = selection;
    const { ts } = compiler.engine;
    const { program } = snapshot;
    const before = found.chains.length;
    const forecast = createWholeProgramForecast({ ts, program, options: config.pluginOptions ?? {} });
    for (const [fileName, remarks] of remarksByFile(selection, progress)) {
      const marked = collect(ts, remarks, found);
      const chains = chainsIn(remarks);
      if (chains[0]) wholeProgramGain += forecast(chains[0].node.getSourceFile(), chains).length;
      const file = profile && program.getSourceFile(fileName);
      if (file) outlines.push(outlineOf(ts, program.getTypeChecker(), file, marked));
    }
    surveyed.push({
      compiler,
      config,
      hasChains: found.chains.length > before,
      hasMethodTypes: hasMethodTypes(ts, program),
    });
    files += selection.files.length;
  }
  const explanation: Explanation = {
    files,
    chains: found.chains.sort((a, b) => Number(b.isSlow) - Number(a.isSlow) || byPlace(a, b)),
    slow: found.slow.sort(byPlace),
    optimizations: found.optimizations.sort(byPlace),
    missed: found.missed.sort(byPlace),
    diagnostics: found.diagnostics.sort(byPlace),
    setup: setupProblems(surveyed),
    wholeProgramGain,
  };
  const folders = surveyed.map(({ config }) => dirname(config.path));
  return profile ? rank(explanation, { outlines, folders }, profile) : explanation;
}

interface Found {
  readonly chains: Chain[];
  readonly slow: SlowPlace[];
  readonly optimizations: Optimization[];
  readonly missed: Reason[];
  readonly diagnostics: Diagnostic[];
}

/** Adds one file's remarks to `found`, and gives those that a profile can rank. */
function collect(ts: Compiler, remarks: readonly Remark[], found: Found): Marked[] {
  const marked: Marked[] = [];
  const slowChains = new Set(remarks.map((remark) => remark.kind === "slow" && remark.chain));
  for (const report of chainsIn(remarks)) {
    const subject = chainOf(ts, report, slowChains.has(report));
    found.chains.push(subject);
    if (!subject.isSlow) marked.push({ subject, kind: isUnfused(subject) ? "unfused" : "fused", node: report.node });
  }
  for (const remark of remarks) {
    if (isProblem(remark)) found.diagnostics.push(diagnosticOf(remark));
    else if (remark.kind === "slow") {
      const subject = slowPlaceOf(remark);
      found.slow.push(subject);
      marked.push({ subject, kind: "slow", node: callNamedBy(ts, remark.node) });
    } else if (remark.chain) continue;
    else if (remark.kind === "rewritten") found.optimizations.push(optimizationOf(remark));
    else if (remark.hasEdit && remark.fix) found.missed.push(reasonOf({ ...remark, fix: remark.fix, hasEdit: true }));
  }
  return marked;
}

/** The whole call, where the node is only the name of its method. */
function callNamedBy(ts: Compiler, node: ts.Node): ts.Node {
  const access = node.parent;
  const isName = ts.isPropertyAccessExpression(access) && access.name === node;
  return isName && ts.isCallExpression(access.parent) ? access.parent : node;
}

function* remarksByFile(selection: Selection, progress: Progress): Generator<[fileName: string, Remark[]]> {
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
    const mayHaveRemarks = mayHaveLoops(text) || mayHideMethods(text) || needsCompiling({ ts, program }, text);
    const file = mayHaveRemarks ? program.getSourceFile(fileName) : undefined;
    yield [fileName, file ? analyze(file).filter(({ node }) => !isAfterComponent(fileName, node.getStart())) : []];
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

function chainOf(ts: Compiler, report: ChainReport, isSlow: boolean): Chain {
  const at = spanOf(report.node);
  const isLoopHead = ts.isForOfStatement(report.node.parent) && report.node.parent.expression === report.node;
  return {
    at,
    operations: isLoopHead ? [...report.operations, "for…of"] : report.operations,
    verdict: report.verdict,
    expected: report.expected,
    failsExpectation: report.failsExpectation,
    isSlow,
    reasons: report.reasons.map(reasonOf),
    source: sourceOf(at),
    emitted: report.emitted().replace(/\r\n/g, "\n").trimEnd(),
    passes: report.passes().trimEnd(),
  };
}

function reasonOf({
  code,
  message,
  fix,
  hasEdit,
  node,
  cause,
}: Omit<Reason, "at" | "cause"> & Pick<RewriteRemark, "node" | "cause">): Reason {
  return {
    code,
    message,
    fix,
    hasEdit,
    at: spanOf(node),
    cause: cause && !contains(node, cause) ? spanOf(cause) : undefined,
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
    cause: cause && !contains(node, cause) ? spanOf(cause) : undefined,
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
