import type * as ts from "typescript";
import type { Host } from "../host.js";
import type { ReasonCode } from "../reasons.js";
import { restrictionOn } from "../restrictions.js";
import { findCandidates } from "./candidates.js";
import { findDirectives, type Directives } from "./directives.js";
import { findMisuses, type Misuse } from "./misuse.js";
import { prefetchCallees } from "./prefetch.js";

/** What a first look at a file finds. */
export interface Survey extends Directives {
  readonly file: ts.SourceFile;
  /** The nodes that mention an operation, and all around them. */
  readonly candidates: ReadonlySet<ts.Node>;
  /** Why nothing in the file may be fused. */
  readonly restriction: ReasonCode | undefined;
  readonly misuses: readonly Misuse[];
}

export function recognize(host: Host, file: ts.SourceFile): Survey {
  const candidates = findCandidates(host.ts, file);
  prefetchCallees(host, candidates);
  return {
    file,
    ...findDirectives(host.ts, file),
    candidates,
    restriction: restrictionOn(host, file),
    misuses: findMisuses(host, file),
  };
}
