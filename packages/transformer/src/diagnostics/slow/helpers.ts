// A helper is a function of the user's own that a loop calls.
import type * as ts from "typescript";
import { calleeOf } from "../../analysis/calls/callees.js";
import type { Host } from "../../host.js";

export interface HelperCall {
  readonly node: ts.CallExpression;
  readonly declaration: ts.FunctionLikeDeclaration;
}

export const isInLibrary = (node: ts.Node): boolean => node.getSourceFile().fileName.includes("/node_modules/");

/** The body that a call most likely runs. */
export function helperOf(host: Host, callee: ts.Expression): ts.FunctionLikeDeclaration | undefined {
  const found = calleeOf(host, callee);
  const body = found.kind === "opaque" ? found.likely : "declaration" in found ? found.declaration : undefined;
  return body && !isInLibrary(body) ? body : undefined;
}
