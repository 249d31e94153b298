// The type of a node, cached.
import type * as ts from "typescript";
import type { Checker, Host } from "../host.js";

const known = new WeakMap<Checker, Map<ts.Node, ts.Type>>();

/** The checker works an expression's type out anew each time that it is asked, and several passes ask. */
export function typeOf({ checker }: Pick<Host, "checker">, node: ts.Node): ts.Type {
  let types = known.get(checker);
  if (!types) known.set(checker, (types = new Map()));
  let type = types.get(node);
  if (!type) types.set(node, (type = checker.getTypeAtLocation(node)));
  return type;
}
