// What goes into a function and what comes out of it.
import type * as ts from "typescript";
import type { Host } from "../host.js";
import { isAsync, walk } from "./nodes.js";

/** The parameters that receive arguments, which leaves out a declared `this`. */
export function parametersOf({ ts }: Host, declaration: ts.SignatureDeclaration): readonly ts.ParameterDeclaration[] {
  return declaration.parameters.filter(({ name }) => !ts.isIdentifier(name) || name.text !== "this");
}

/** The expressions whose value a function can return. */
export function resultsOf({ ts }: Host, { body }: ts.FunctionLikeDeclaration): readonly ts.Expression[] {
  if (body && !ts.isBlock(body)) return [body];
  const results: ts.Expression[] = [];
  if (!body) return results;
  walk(body, (node) => {
    if (ts.isReturnStatement(node) && node.expression) results.push(node.expression);
    return !ts.isFunctionLike(node) && !ts.isExpression(node);
  });
  return results;
}

/** Whether a call runs the whole body before it returns. A generator or an async function goes on later. */
export function runsAtOnce({ ts }: Host, declaration: ts.FunctionLikeDeclaration): boolean {
  return !declaration.asteriskToken && !isAsync(ts, declaration);
}
