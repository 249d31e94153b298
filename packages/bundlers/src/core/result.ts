import type { DeclaredMethods, Import, Shapes, SourceMap } from "@kfuse/transformer";

export type { SourceMap };

export interface Output {
  readonly code: string;
  readonly map: SourceMap;
}

/** What the bundler needs from the plugin for one file. */
export type Need =
  /** A later step compiles TypeScript and JSX, so a changed file keeps that syntax. */
  | "fused source"
  /** Another compiler reads the file from disk by itself. JavaScript replaces its output for a changed file. */
  | "fused JavaScript"
  /** Nothing else compiles TypeScript, so every file becomes JavaScript. */
  | "JavaScript"
  /** The file is a template, which stays as it is. Only the `methods` are asked for. */
  | "declared methods";

export interface Result {
  /** Absent where the file stays as it is. */
  readonly output?: Output | undefined;
  readonly errors: readonly string[];
  readonly warnings: readonly string[];
  /** The files in which an edit can change this result. Some may not exist yet. */
  readonly dependencies: readonly string[];
  /** The imports that the output depends on: it holds only while each is, or is not, redirected as it was. */
  readonly imports?: readonly Import[] | undefined;
  /** For a template, the methods that its project declares. */
  readonly methods?: DeclaredMethods | undefined;
  /** For the script of a component, the methods that it calls on values of no known type. */
  readonly untyped?: readonly string[] | undefined;
  /** For the script of a component, what its types say of the values that a template can use. */
  readonly shapes?: Shapes | undefined;
}

export const untouched: Result = { errors: [], warnings: [], dependencies: [] };
