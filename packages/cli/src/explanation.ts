// What `explain` found, as plain data: no compiler object outlives its project.
import type { Verdict } from "@kfuse/transformer";

export type { Verdict };

/** A stretch of source. Lines and columns count from 1, and the end is exclusive. */
export interface Span {
  /** Relative to the current folder, with forward slashes. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  /** The whole lines that it touches. */
  readonly lines: readonly string[];
}

export interface Reason {
  readonly code: string;
  readonly message: string;
  readonly fix: string;
  readonly at: Span;
  /** The code that shows the effect, where that is not inside `at`. */
  readonly cause: Span | undefined;
}

export interface Chain {
  readonly at: Span;
  readonly operations: readonly string[];
  readonly verdict: Verdict;
  readonly expected: boolean;
  readonly failsExpectation: boolean;
  readonly reasons: readonly Reason[];
  readonly source: string;
  readonly emitted: string;
  /** What each pass of the compiler made of it. */
  readonly passes: string;
}

/** A search that uses an index, an accumulator that grows in place, or an invariant that is computed once. */
export interface Optimization {
  readonly at: Span;
  readonly code: string;
  readonly message: string;
  /** The function that it is in, if that has a name. */
  readonly functionName: string | undefined;
  readonly source: string;
}

/** Code that takes quadratic time, and that no rewrite could mend. */
export interface SlowPlace {
  /** The costly call. */
  readonly at: Span;
  readonly code: string;
  readonly message: string;
  readonly fix: string | undefined;
  /** The other place that makes it slow. */
  readonly cause: Span | undefined;
  /** The loop that repeats it. */
  readonly loop: Span | undefined;
  readonly functionName: string | undefined;
}

/** An error or a warning that a build would print. */
export interface Diagnostic {
  readonly severity: "error" | "warning";
  readonly message: string;
  /** Both are there for a warning about the code's meaning. */
  readonly code?: string;
  readonly fix?: string;
  readonly at: Span | undefined;
}

/** A reason why a build would not do what `explain` shows. */
export interface SetupProblem {
  readonly code: "no-plugin" | "no-ts-patch" | "typescript-7" | "no-types";
  readonly message: string;
  readonly fix: string;
}

export interface Explanation {
  readonly files: number;
  readonly chains: readonly Chain[];
  readonly slow: readonly SlowPlace[];
  readonly optimizations: readonly Optimization[];
  readonly diagnostics: readonly Diagnostic[];
  readonly setup: readonly SetupProblem[];
}

export const verdicts: readonly Verdict[] = ["one pass", "several passes", "runtime"];

export function countOf(chains: readonly Chain[], verdict: Verdict): number {
  return chains.filter((chain) => chain.verdict === verdict).length;
}

export function hasFailedExpectation({ failsExpectation }: Chain): boolean {
  return failsExpectation;
}

export function isQuadratic({ reasons }: Chain): boolean {
  return reasons.some(({ code }) => code.startsWith("quadratic-"));
}

export function placeOf({ file, line, column }: Span): string {
  return `${file}:${line}:${column}`;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
