// The context in which nodes are built.
import type * as ts from "typescript";
import type { Js } from "../../ir/output.js";
import type { Output } from "../index.js";

/** Generated and moved nodes hold each other, so each builds its parts through these functions. */
export interface Building {
  readonly ts: typeof ts;
  readonly context: ts.TransformationContext;
  readonly factory: ts.NodeFactory;
  readonly output: Output;
  readonly node: (node: Js) => ts.Node;
  /** A node that has stayed where it was. */
  readonly inPlace: (node: Js) => ts.Node;
  /** A statement or a sequence, after the comments that go above it. */
  readonly statements: (node: Js) => ts.Statement[];
}
