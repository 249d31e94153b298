import type * as ts from "typescript";
import type { Reason } from "./reasons.js";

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
  /** The code that replaces the chain, printed as TypeScript. */
  emitted(): string;
}
