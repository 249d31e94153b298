// Other transformers run after kfuse, and ask about the nodes that they get. Nest's Swagger plugin reads the comment
// and the return type of each method, and gives up on one that has no text. So what kfuse builds answers for what was
// there.
import type * as ts from "typescript";
import type { Building } from "./building.js";

/** The parser and the binder add these, and the factory leaves them out of an updated node. */
interface Bound {
  readonly jsDoc?: unknown;
  readonly symbol?: ts.Symbol;
}

/**
 * For a node that differs from its `original` only in what it holds. Its parent leads to the file, and so to its text.
 */
export function withIdentityOf(original: ts.Node & Bound, rebuilt: ts.Node): ts.Node {
  if (rebuilt === original || original.parent === undefined) return rebuilt;
  const { parent, jsDoc, symbol } = original;
  return Object.assign(rebuilt, { parent }, jsDoc !== undefined && { jsDoc }, symbol && { symbol });
}

/**
 * For the expression that replaces a call. The checker answers for a built node with its original. A name is never
 * given another name as its original, since TypeScript would then resolve it as that one.
 */
export function withTypeOf({ ts }: Building, slot: ts.Node, built: ts.Node): ts.Node {
  const isNew = ts.getOriginalNode(built) === built && !ts.isParseTreeNode(built);
  return isNew && ts.isCallOrNewExpression(slot) ? ts.setOriginalNode(built, slot) : built;
}
