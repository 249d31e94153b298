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
  /** Whether the fix is a small edit that saves a pass. */
  readonly hasEdit: boolean;
  readonly at: Span;
  /** The code that shows the effect, where that is not inside `at`. */
  readonly cause: Span | undefined;
}

/** What a reason, a slow place and a warning have in common. */
export interface Explained {
  readonly at: Span;
  readonly code: string;
  readonly message: string;
  readonly fix: string | undefined;
  readonly cause?: Span | undefined;
  readonly loop?: Span | undefined;
}

/** A part of a profile's time, from 0 to 1. */
export interface Share {
  readonly total: number;
  /** How much of that is spent in the functions that the code calls, other than built-ins and its own callbacks. */
  readonly inCalls: number;
  /** Whether the profile cannot tell the code from the rest of its function. */
  readonly isUpperBound: boolean;
}

/** What a profile can rank. */
export interface Ranked {
  readonly at: Span;
  readonly share?: Share;
}

export interface Chain extends Ranked {
  readonly operations: readonly string[];
  readonly verdict: Verdict;
  readonly expected: boolean;
  readonly failsExpectation: boolean;
  /** Whether it is the call of a slow place, which the text and the page show in its stead. */
  readonly isSlow: boolean;
  readonly reasons: readonly Reason[];
  readonly source: string;
  readonly emitted: string;
  /** What each pass of the compiler made of it. */
  readonly passes: string;
}

/** An edit that is no chain, such as an index for a search, or a lone method that becomes a call of a function. */
export interface Optimization {
  readonly at: Span;
  readonly code: string;
  readonly message: string;
  /** The function that it is in, if that has a name. */
  readonly functionName: string | undefined;
  readonly source: string;
}

/** Code that takes quadratic time, and that no rewrite could mend. It is at the costly call. */
export interface SlowPlace extends Ranked {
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

export interface HotFunction {
  readonly name: string;
  /** A file, with a line if it is the project's. Empty for the engine's own work. */
  readonly place: string;
  readonly share: number;
}

export interface ProfileSummary {
  readonly file: string;
  /** The whole of which shares are parts. It leaves out idle time. */
  readonly milliseconds: number;
  /** That of the slow places and the unfused chains together. */
  readonly share: number;
  /** That of the garbage collector, which is in no place's share. */
  readonly garbageShare: number;
  /** Where the time goes. */
  readonly code: "collections" | "garbage" | "fused" | "elsewhere" | "no-match";
  readonly message: string;
  /** The scripts that are left out, because the code has changed since they ran. */
  readonly changed: readonly string[];
  /** The functions that take the most time themselves. */
  readonly hottest: readonly HotFunction[];
}

export interface Explanation {
  readonly files: number;
  readonly chains: readonly Chain[];
  readonly slow: readonly SlowPlace[];
  readonly optimizations: readonly Optimization[];
  /** The optimizations that a small edit would allow. */
  readonly missed: readonly Reason[];
  readonly diagnostics: readonly Diagnostic[];
  readonly setup: readonly SetupProblem[];
  /** How many more chains would be one pass under the option `wholeProgram`. */
  readonly wholeProgramGain: number;
  readonly profile?: ProfileSummary;
}

export const verdicts: readonly Verdict[] = ["one pass", "several passes", "runtime"];

export function countOf(chains: readonly Chain[], verdict: Verdict): number {
  return chains.filter((chain) => chain.verdict === verdict).length;
}

/** The text and the page show and count a slow call as a slow place, and not also as a chain. */
export function withoutSlow(chains: readonly Chain[]): Chain[] {
  return chains.filter((chain) => !chain.isSlow);
}

export function hasFailedExpectation({ failsExpectation }: Chain): boolean {
  return failsExpectation;
}

export function isUnfused(chain: Chain): boolean {
  return chain.verdict !== "one pass" && !chain.isSlow;
}

export function hasEdit({ reasons }: Chain): boolean {
  return reasons.some((reason) => reason.hasEdit);
}

/** The reason, without a fix that is not worth making. That of a quadratic one is, where a profile finds it costly. */
export function withUsefulFix(reason: Reason): Explained {
  return reason.hasEdit || reason.code.startsWith("quadratic-") ? reason : { ...reason, fix: undefined };
}

/** Whether the places have shares that say something. */
export function isRanked({ profile }: Explanation): boolean {
  return profile !== undefined && profile.code !== "no-match";
}

export function percent(share: number): string {
  return `${(share * 100).toFixed(share >= 0.0005 && share < 0.0995 ? 1 : 0)}%`;
}

export function shareText({ total, isUpperBound }: Share): string {
  return `${isUpperBound ? "up to " : ""}${percent(total)}`;
}

/** What a reader must know to judge a share. */
export function shareNote({ total, inCalls }: Share): string | undefined {
  return inCalls > total / 2 ? `${percent(total - inCalls)} without the functions that it calls` : undefined;
}

/** What a reader must know to judge the profile. */
export function profileNotes({ profile, slow, chains }: Explanation): string[] {
  const [changed, ...others] = profile?.changed ?? [];
  const scripts = others.length > 0 ? `${changed} and ${counted(others.length, "other script")}` : changed;
  const hasBounds = [...slow, ...chains].some(({ share }) => share?.isUpperBound);
  return [
    changed &&
      `The code on disk is not what ran in ${scripts}, so that time is in no share. Build again, and record again.`,
    hasBounds &&
      'A share with "up to" takes in the rest of its function. For exact lines, profile a build that has source maps on disk and is not minified.',
  ].filter((note) => typeof note === "string");
}

export function placeOf({ file, line, column }: Span): string {
  return `${file}:${line}:${column}`;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
