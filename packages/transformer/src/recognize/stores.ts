// Recognizes code that stores a value in a variable, or in an entry of the record or Map that a variable holds.
//
//   all = value          groups[key] = value          result.errors = value          groups.set(key, value)
//
// It goes by syntax alone. Whoever relies on `get` and `set` must know that the variable holds a Map.
import type * as ts from "typescript";
import type { Compiler } from "../host.js";
import { isSameCode } from "../syntax/equality.js";
import { unwrap } from "../syntax/nodes.js";

export type Place = { readonly holder: ts.Identifier } & (
  | { readonly kind: "variable" }
  | { readonly kind: "field"; readonly name: string }
  | { readonly kind: "record" | "map"; readonly key: ts.Expression }
);

export interface Store {
  readonly node: ts.Expression;
  readonly place: Place;
  readonly value: ts.Expression;
}

/** `holder.method(key, …)` */
function entryOfCall(ts: Compiler, node: ts.Node, method: string, count: number): Place | undefined {
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return undefined;
  const holder = unwrap(ts, node.expression.expression);
  const [key] = node.arguments;
  const matches = node.expression.name.text === method && node.arguments.length === count;
  if (!matches || !key || !ts.isIdentifier(holder) || node.arguments.some(ts.isSpreadElement)) return undefined;
  return { kind: "map", holder, key };
}

/** The place that an expression names. */
export function placeOf(ts: Compiler, expression: ts.Expression): Place | undefined {
  const node = unwrap(ts, expression);
  if (ts.isIdentifier(node)) return { kind: "variable", holder: node };
  if (!ts.isPropertyAccessExpression(node) && !ts.isElementAccessExpression(node))
    return entryOfCall(ts, node, "get", 1);
  const holder = unwrap(ts, node.expression);
  if (!ts.isIdentifier(holder)) return undefined;
  if (ts.isElementAccessExpression(node)) return { kind: "record", holder, key: node.argumentExpression };
  return ts.isIdentifier(node.name) ? { kind: "field", holder, name: node.name.text } : undefined;
}

export function storeAt(ts: Compiler, node: ts.Node): Store | undefined {
  if (ts.isCallExpression(node)) {
    const [place, value] = [entryOfCall(ts, node, "set", 2), node.arguments[1]];
    return place && value && { node, place, value };
  }
  if (!ts.isBinaryExpression(node) || node.operatorToken.kind !== ts.SyntaxKind.EqualsToken) return undefined;
  const place = placeOf(ts, node.left);
  return place && { node, place, value: node.right };
}

/** Whether both are written alike. In one scope they are then the same place, if their key is the same each time. */
export function isSamePlace(ts: Compiler, a: Place, b: Place): boolean {
  if (a.kind !== b.kind || a.holder.text !== b.holder.text) return false;
  if ("key" in a && "key" in b) return isSameCode(ts, a.key, b.key);
  return !("name" in a && "name" in b) || a.name === b.name;
}
