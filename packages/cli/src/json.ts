import { countOf, hasFailedExpectation, type Explanation, type Span } from "./explanation.js";

function located({ file, line, column, endLine, endColumn }: Span): object {
  return { file, line, column, endLine, endColumn };
}

/** The format that docs/reference.md describes. Scripts depend on it, so every field is spelled out here. */
export function renderJson({ files, chains, slow, optimizations, diagnostics, setup }: Explanation): string {
  const report = {
    chains: chains.map(({ at, verdict, operations, expected, reasons, source, emitted }) => ({
      ...located(at),
      verdict,
      operations,
      expected,
      reasons: reasons.map(({ at, code, message, fix, cause }) => ({
        ...located(at),
        code,
        message,
        fix,
        cause: cause ? located(cause) : null,
      })),
      source,
      emitted,
    })),
    slow: slow.map(({ at, code, message, fix, cause, loop, functionName }) => ({
      ...located(at),
      code,
      message,
      fix,
      cause: cause && located(cause),
      loop: loop && located(loop),
      function: functionName ?? null,
    })),
    optimizations: optimizations.map(({ at, code, message, functionName, source }) => ({
      ...located(at),
      code,
      message,
      function: functionName ?? null,
      source,
    })),
    diagnostics: diagnostics.map(({ at, severity, code, message, fix }) => ({
      ...(at && located(at)),
      severity,
      code,
      message,
      fix,
    })),
    setup,
    totals: {
      files,
      chains: chains.length,
      onePass: countOf(chains, "one pass"),
      severalPasses: countOf(chains, "several passes"),
      runtime: countOf(chains, "runtime"),
      failedExpectations: chains.filter(hasFailedExpectation).length,
    },
  };
  return `${JSON.stringify(report, undefined, 2)}\n`;
}
