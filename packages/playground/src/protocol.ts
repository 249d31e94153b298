// What the page and its workers say to each other. All of it is plain data.
import type { Options, Remark } from "@kfuse/transformer";

/** What the user has entered, and what a link carries. */
export interface Input {
  readonly source: string;
  readonly options: Options;
}

/** Offsets in the source. */
export interface Range {
  readonly from: number;
  readonly to: number;
}

/** A remark of kfuse's, or an error of TypeScript's. */
export interface Note extends Range {
  readonly kind: Remark["kind"] | "type-error";
  readonly code: string;
  readonly message: string;
  readonly fix?: string | undefined;
  /** The code that stands in the way. */
  readonly cause?: Range | undefined;
  /** The loop that repeats a slow place. */
  readonly loop?: Range | undefined;
}

export interface Compiled {
  readonly notes: readonly Note[];
  /** Absent if the source does not parse. */
  readonly output?: string;
}

/** An ES module, cut at its imports, so that an address can be put in for each. */
export interface Module {
  readonly name: string;
  readonly parts: readonly (string | { readonly imports: string })[];
}

/** A program's modules. Each follows those that it imports, so the user's own is the last. */
export type Build = readonly Module[];

export const sides = ["unfused", "fused"] as const;
export type Side = (typeof sides)[number];

export interface Position {
  readonly source: string;
  readonly offset: number;
}

export interface Description extends Range {
  readonly signature: string;
  readonly documentation: string;
}

export interface CompilerService {
  /** Answers once the worker has loaded. */
  start(nothing: undefined): void;
  compile(input: Input): Promise<Compiled>;
  build(input: Input): Promise<Record<Side, Build>>;
  /** The names that can stand there. */
  complete(position: Position): string[];
  describe(position: Position): Description | undefined;
}

/** What one build did when it first ran. */
export interface Outcome {
  /** "ran" is for a program that has no `main`. */
  readonly ending: "returned" | "threw" | "ran";
  /** What it returned, threw or exported, as text. */
  readonly value: string;
  readonly logs: readonly string[];
  /** The errors of the work that it did not await: rejections with no handler, and what its timers threw. */
  readonly uncaught: readonly string[];
  /** Whether some of it is not in the text, such as the rest of an endless sequence. */
  readonly isPartial: boolean;
}

export interface RunnerService {
  /** Loads the program, and calls its `main` once. */
  run(build: Build): Promise<Outcome>;
  /** Gives the milliseconds that so many more calls of `main` take. */
  time(calls: number): Promise<number>;
}
