import type * as ts from "typescript";
import { describeProblem, isAfterComponent, problemOf, ProjectError } from "@kfuse/project";
import {
  createEditor,
  needsCompiling,
  type ChainReport,
  type Compiler,
  type Diagnostic as Reported,
} from "@kfuse/transformer";
import { isQuadratic, type Chain, type Diagnostic, type Explanation, type Span } from "./explanation.js";
import type { Progress } from "./progress.js";
import { select, type Selection } from "./selection.js";
import { hasMethodTypes, setupProblems, type Surveyed } from "./setup.js";
import { ownLines, spanAt, spanOf } from "./spans.js";

/** Runs the compiler as a build would, and writes nothing. */
export function analyse(paths: readonly string[], project: string | undefined, progress: Progress): Explanation {
  const chains: Chain[] = [];
  const diagnostics: Diagnostic[] = [];
  const surveyed: Surveyed[] = [];
  let files = 0;
  for (const selection of select(paths, project, (tsconfig) => progress.show(`Loading ${tsconfig}`))) {
    const { compiler, config, snapshot } = selection;
    const before = chains.length;
    transformAll(
      selection,
      progress,
      (chain) => chains.push(chain),
      (diagnostic) => diagnostics.push(diagnostic),
    );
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
    diagnostics: diagnostics.sort(byPlace),
    setup: setupProblems(surveyed),
  };
}

function transformAll(
  selection: Selection,
  progress: Progress,
  onChain: (chain: Chain) => void,
  onDiagnostic: (diagnostic: Diagnostic) => void,
): void {
  const { compiler, config, snapshot, files } = selection;
  const { ts } = compiler.engine;
  const { program } = snapshot;
  for (const { fileName } of files) {
    const syntaxError = snapshot.syntaxErrorIn(fileName);
    if (syntaxError) throw new ProjectError(describeProblem(syntaxError), [fileName]);
  }
  const edit = createEditor({
    ts,
    program,
    options: config.pluginOptions ?? {},
    isPartlyRead: (name) => Boolean(snapshot.unreadChainsIn?.(name).length),
    onChain(report) {
      if (!isAfterComponent(report.node.getSourceFile().fileName, report.node.pos)) onChain(chainOf(ts, report));
    },
    onDiagnostic(diagnostic) {
      const { file, start = 0 } = diagnostic;
      if (!file || !isAfterComponent(file.fileName, start)) onDiagnostic(diagnosticOf(diagnostic));
    },
  });
  files.forEach((file, index) => {
    progress.update(`Explaining file ${index + 1} of ${files.length}`);
    for (const { severity, message, place } of snapshot.unreadChainsIn?.(file.fileName) ?? []) {
      const source = program.getSourceFile(file.fileName)!;
      const start = place ? source.getPositionOfLineAndCharacter(place.line - 1, place.column - 1) : 0;
      onDiagnostic({ severity, message: message.replace(/^kfuse: /, ""), at: spanAt(source, start, start + 1) });
    }
    if (needsCompiling({ ts, program }, file.text)) edit(program.getSourceFile(file.fileName)!);
  });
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
    source: ownLines(at)
      .map(({ text }) => text)
      .join("\n"),
    emitted: report.emitted().replace(/\r\n/g, "\n").trimEnd(),
    passes: report.passes().trimEnd(),
  };
}

function contains(outer: ts.Node, inner: ts.Node): boolean {
  return outer.getSourceFile() === inner.getSourceFile() && outer.pos <= inner.pos && inner.end <= outer.end;
}

function diagnosticOf(diagnostic: Reported): Diagnostic {
  const { file, start = 0, length = 0 } = diagnostic;
  const { severity, message } = problemOf(diagnostic);
  return {
    severity,
    message: message.replace(/^kfuse: /, ""),
    ...diagnostic.warning,
    at: file && spanAt(file, start, start + length),
  };
}

function byPlace({ at: a }: { at: Span | undefined }, { at: b }: { at: Span | undefined }): number {
  if (!a || !b) return Number(Boolean(a)) - Number(Boolean(b));
  if (a.file !== b.file) return a.file < b.file ? -1 : 1;
  return a.line - b.line || a.column - b.column;
}
