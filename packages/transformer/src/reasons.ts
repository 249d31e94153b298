import type * as ts from "typescript";

/** Why a chain is not one pass. */
export interface Reason {
  readonly code: string;
  /** The callback, argument or method name that stopped fusion. */
  readonly node: ts.Node;
  /** The code that shows the effect, which can be in a helper in another file. */
  readonly cause?: ts.Node | undefined;
  readonly message: string;
  readonly fix: string;
}
