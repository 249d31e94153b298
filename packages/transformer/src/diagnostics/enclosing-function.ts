// The function that a remark is in, as a reader would name it.
//
//   function total(orders: Order[]) {
//     return orders.map((order) => order.lines.sum());   // `sum` is in `total`: a callback belongs to its caller
//   }
import type * as ts from "typescript";
import type { Compiler } from "../host.js";

export interface EnclosingFunction {
  readonly node: ts.SignatureDeclaration;
  /** Its own name, or that of the variable or property that it is assigned to. */
  readonly name: string | undefined;
}

function nameOf(ts: Compiler, declaration: ts.SignatureDeclaration): string | undefined {
  if (ts.isConstructorDeclaration(declaration)) return "constructor";
  const { parent } = declaration;
  const isAssigned =
    ts.isVariableDeclaration(parent) || ts.isPropertyAssignment(parent) || ts.isPropertyDeclaration(parent);
  return (declaration.name ?? (isAssigned ? parent.name : undefined))?.getText();
}

/** The innermost function around the node that has a name, or else the outermost one. */
export function enclosingFunctionOf(ts: Compiler, node: ts.Node): EnclosingFunction | undefined {
  let found: EnclosingFunction | undefined;
  for (let outer = node.parent; outer && found?.name === undefined; outer = outer.parent) {
    if (ts.isFunctionLike(outer)) found = { node: outer, name: nameOf(ts, outer) };
  }
  return found;
}
