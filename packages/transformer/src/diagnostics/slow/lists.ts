// Reads a method call on a list. The rewrites need to be sure of the method, but a report does not, so this also takes
// a subclass of Array and a value of type `any`.
import type * as ts from "typescript";
import type { Host } from "../../host.js";
import { familiesOf } from "../../syntax/families.js";
import { alternativesOf } from "../../syntax/kinds.js";
import { accessedName, isAccess, unwrap } from "../../syntax/nodes.js";
import { typeOf } from "../../syntax/type-of.js";

export interface MethodCall {
  readonly node: ts.CallExpression;
  readonly name: string;
  readonly receiver: ts.Expression;
  readonly args: readonly ts.Expression[];
}

export function methodCallAt({ ts }: Host, node: ts.Node): MethodCall | undefined {
  if (!ts.isCallExpression(node)) return undefined;
  const callee = unwrap(ts, node.expression);
  if (!isAccess(ts, callee)) return undefined;
  const name = accessedName(ts, callee);
  return name === undefined ? undefined : { node, name, receiver: callee.expression, args: node.arguments };
}

export const presentTypeOf = (host: Host, node: ts.Node): ts.Type =>
  host.checker.getNonNullableType(typeOf(host, node));

export const isUntyped = (host: Host, node: ts.Node): boolean =>
  (typeOf(host, node).flags & host.ts.TypeFlags.Any) !== 0;

/** An array, a subclass of Array, or `any`. */
export function isArrayLike(host: Host, node: ts.Node): boolean {
  if (isUntyped(host, node)) return true;
  return alternativesOf(host, presentTypeOf(host, node)).every((type) => host.checker.isArrayLikeType(type));
}

/** Whether the value is something that a callback can be called for each element of. */
export function isCollection(host: Host, node: ts.Node): boolean {
  const families = familiesOf(host, presentTypeOf(host, node));
  const walkable = ["typedArray", "set", "map", "deque", "range", "sequence", "iterator"];
  return isArrayLike(host, node) || families.every((family) => walkable.includes(family));
}
