// The first pass over a file. It finds the nodes that may be part of a chain, the comments that steer kfuse, and the
// uses of its methods that cannot work. It changes nothing. The planner then asks chain.ts about each candidate.
import type * as ts from "typescript";
import type { Problem } from "../diagnostics/catalogue/errors.js";
import type { ReasonCode } from "../diagnostics/catalogue/reasons.js";
import type { Host } from "../host.js";
import { findCandidates, type Candidates } from "./candidates.js";
import { findDirectives, type Directives } from "./directives.js";
import { findUndeclared, type UndeclaredCall } from "./missing-types.js";
import { findMisuses } from "./misuse.js";
import { prefetchCallees } from "./prefetch.js";
import { restrictionOn } from "./restrictions.js";

/** What a first look at a file finds. */
export interface Survey extends Candidates, Directives {
  readonly file: ts.SourceFile;
  /** Why nothing in the file may be fused. */
  readonly restriction: ReasonCode | undefined;
  readonly misuses: readonly Problem[];
  /** The calls of methods that a missing entry of `types` would declare. */
  readonly undeclared: readonly UndeclaredCall[];
}

export function recognize(host: Host, file: ts.SourceFile): Survey {
  const { candidates, invocations } = findCandidates(host.ts, file);
  prefetchCallees(host, candidates);
  return {
    file,
    ...findDirectives(host.ts, file),
    ...(host.options.measured && { expected: [] }),
    candidates,
    invocations,
    restriction: restrictionOn(host, file),
    misuses: findMisuses(host, file),
    undeclared: findUndeclared(host, file, invocations),
  };
}
