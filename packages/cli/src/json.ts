import { countOf, hasFailedExpectation, type Explanation, type Reason, type Share, type Span } from "./explanation.js";

function located({ file, line, column, endLine, endColumn }: Span): object {
  return { file, line, column, endLine, endColumn };
}

function explained({ at, code, message, fix, hasEdit, cause }: Reason): object {
  return { ...located(at), code, message, fix, hasEdit, cause: cause ? located(cause) : null };
}

function measured(share: Share | undefined): object | undefined {
  return share && { share: share.total, shareInCalls: share.inCalls, shareIsUpperBound: share.isUpperBound };
}

/** The format that docs/reference.md describes. Scripts depend on it, so every field is spelled out here. */
export function renderJson({
  files,
  wholeProgramGain,
  chains,
  slow,
  optimizations,
  missed,
  diagnostics,
  setup,
  profile,
}: Explanation): string {
  const report = {
    chains: chains.map(({ at, verdict, operations, expected, share, reasons, source, emitted }) => ({
      ...located(at),
      verdict,
      operations,
      expected,
      ...measured(share),
      reasons: reasons.map(explained),
      source,
      emitted,
    })),
    slow: slow.map(({ at, code, message, fix, cause, loop, functionName, share }) => ({
      ...located(at),
      code,
      message,
      fix,
      cause: cause && located(cause),
      loop: loop && located(loop),
      function: functionName ?? null,
      ...measured(share),
    })),
    optimizations: optimizations.map(({ at, code, message, functionName, source }) => ({
      ...located(at),
      code,
      message,
      function: functionName ?? null,
      source,
    })),
    missed: missed.map(explained),
    diagnostics: diagnostics.map(({ at, severity, code, message, fix }) => ({
      ...(at && located(at)),
      severity,
      code,
      message,
      fix,
    })),
    setup,
    profile: profile && {
      file: profile.file,
      milliseconds: profile.milliseconds,
      share: profile.share,
      garbageShare: profile.garbageShare,
      code: profile.code,
      message: profile.message,
      changed: profile.changed,
      hottest: profile.hottest.map(({ name, place, share }) => ({ name, place, share })),
    },
    wholeProgram: { wouldFuse: wholeProgramGain },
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
