import type * as ts from "typescript";
import type { Reason } from "../../reasons.js";
import type { Link } from "../../recognize/chain.js";
import type { Addition, Extension } from "../../recognize/extensions.js";
import type { KeyTest } from "../../recognize/searches.js";

/** Work that a loop would do again in every round. What saves it lasts for one run of `owner`, a call or a loop statement. */
export type Saving = { readonly owner: ts.Node } & (
  | { readonly kind: "invariant" }
  | {
      readonly kind: "search";
      readonly link: Link;
      readonly method: string;
      readonly test: KeyTest | undefined;
      /** An array with an element for each search to come. */
      readonly rounds: ts.Expression | undefined;
    }
  | {
      readonly kind: "extension";
      readonly accumulator: ts.Expression;
      readonly additions: readonly Addition[];
      /** How the seed is copied before the first change, unless nobody else has it. */
      readonly copy: Extension["copy"] | undefined;
    }
);

/** Code that takes quadratic time and what keeps it from being mended, or else a fault in kfuse. */
export interface Leftover {
  readonly link?: Link;
  readonly reason: Reason;
}
