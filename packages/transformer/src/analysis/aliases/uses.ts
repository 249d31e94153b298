// How code uses the object that a variable holds.
//
//   const seen = [];
//   if (!seen.includes(x))   // searched
//     seen.push(x);          // appended
//   seen.sort();             // changed
//   log(seen.length);        // read
//   return seen;             // escaped
//
// While a new object has not escaped, its variable is the only way to it, so these uses are all that can happen to it.
// Whatever is not understood counts as an escape.
import type * as ts from "typescript";
import type { Host } from "../../host.js";
import { roleAt } from "../../operations/behaviour.js";
import { isOfFamily, isPrimitive } from "../../syntax/families.js";
import { invocationOf, isAccess, isShortCircuitOperator, isWritten, wrapped, type Access } from "../../syntax/nodes.js";
import { typeOf } from "../../syntax/type-of.js";
import { arityOf } from "../calls/callees.js";
import { builtinMethods } from "../calls/builtins.js";
import { libraryCallOf, libraryCallWhere, type LibraryCall } from "../calls/library.js";
import { referencesTo } from "../variables.js";

export type UseKind = "read" | "searched" | "appended" | "changed" | "escaped";

export interface Use {
  readonly node: ts.Identifier;
  readonly kind: UseKind;
}

/** Whether the use neither changes the object nor lets other code have it. */
export const onlyLooks = (kind: UseKind): boolean => kind === "read" || kind === "searched";

/** Whether nothing receives the value of an expression, or tests it. */
export function isDiscarded(host: Host, expression: ts.Node): boolean {
  const { ts } = host;
  const node = wrapped(ts, expression);
  const { parent } = node;
  if (ts.isConditionalExpression(parent)) return parent.condition !== node && isDiscarded(host, parent);
  if (ts.isBinaryExpression(parent) && isShortCircuitOperator(ts, parent.operatorToken.kind))
    return parent.right === node && isDiscarded(host, parent);
  if (ts.isExpressionStatement(parent) || ts.isVoidExpression(parent)) return true;
  if (ts.isBinaryExpression(parent))
    return parent.operatorToken.kind === ts.SyntaxKind.CommaToken && parent.left === node;
  return ts.isArrowFunction(parent) && !!libraryCallWhere(host, parent.parent, ({ discards }) => discards);
}

/** Whether a method can hand its receiver to other code: as its result, or to its callback. */
function givesReceiverAway(host: Host, call: LibraryCall): boolean {
  if (call.rules.some(({ receiver, reveals }) => reveals || receiver === "kept")) return true;
  if (call.rules.some(({ result }) => result === "receiver") && !isDiscarded(host, call.node)) return true;
  const [callback] = call.operands;
  if (!callback || call.rules.every((rule) => roleAt(rule, 0) !== "setting")) return false;
  // A built-in method passes its receiver as the callback's third argument, or later.
  if (isPrimitive(host, typeOf(host, callback))) return false;
  const arity = arityOf(host, callback);
  return arity === undefined || arity > 2;
}

function useAsReceiver(host: Host, method: LibraryCall | undefined): UseKind {
  if (!method || givesReceiverAway(host, method)) return "escaped";
  const { rules } = method;
  if (rules.every(({ stores }) => stores === "arguments")) return "appended";
  if (rules.some(({ receiver }) => receiver !== "walked")) return "changed";
  return rules.every(({ searches }) => searches) ? "searched" : "read";
}

/** A typed array shares its `buffer` with whoever reads that. */
function canGiveBuffer(host: Host, access: Access): boolean {
  if (!isOfFamily(host, access.expression, "typedArray")) return false;
  if (host.ts.isPropertyAccessExpression(access)) return access.name.text !== "length";
  return !isOfFamily(host, access.argumentExpression, "number");
}

function useOfMember(host: Host, access: Access): UseKind {
  const call = invocationOf(host.ts, access);
  if (call) return useAsReceiver(host, libraryCallWhere(host, call));
  if (canGiveBuffer(host, access)) return "escaped";
  return isWritten(host.ts, access) ? "changed" : "read";
}

function useAsArgument(host: Host, argument: ts.Node, node: ts.CallExpression): UseKind {
  const call = libraryCallOf(host, node);
  if (!call) return "escaped";
  if (call.rules.every(({ forgets }) => forgets)) return "read";
  const isDestination = call.operands[0] === argument && call.rules.every(({ roles }) => roles?.[0] === "changed");
  return isDestination && isDiscarded(host, node) ? "changed" : "escaped";
}

/** What the code around an expression does with the object that it gives. */
export function useOf(host: Host, expression: ts.Expression): UseKind {
  const { ts } = host;
  const node = wrapped(ts, expression);
  const { parent } = node;
  if (isAccess(ts, parent) && parent.expression === node) return useOfMember(host, parent);
  if (ts.isCallExpression(parent)) return useAsArgument(host, node, parent);
  if (ts.isBinaryExpression(parent))
    return parent.operatorToken.kind === ts.SyntaxKind.InKeyword && parent.right === node ? "read" : "escaped";
  // Any other object has an iterator of its own, which gets the object as `this`.
  if (ts.isSpreadElement(parent) || ts.isForOfStatement(parent))
    return isOfFamily(host, expression, "array", "typedArray", "set", "map", "deque") ? "read" : "escaped";
  return ts.isSpreadAssignment(parent) || ts.isForInStatement(parent) ? "read" : "escaped";
}

/** The call of a built-in method on an array whose type does not say that it is one. */
function arrayMethodCall({ ts }: Host, receiver: ts.Node): LibraryCall | undefined {
  const access = receiver.parent;
  if (!ts.isPropertyAccessExpression(access)) return undefined;
  const node = invocationOf(ts, access);
  if (!node || !ts.isCallExpression(node)) return undefined;
  const { text: name } = access.name;
  const rule = builtinMethods.array?.get(`${name}/${node.arguments.length}`) ?? builtinMethods.array?.get(name);
  return rule && { node, name, rules: [rule], receiver: access.expression, operands: node.arguments };
}

/** Whether a built-in only takes the elements out of this argument, as `new Set(xs)` and `ys.concat(xs)` do. */
function isCopiedFrom(host: Host, argument: ts.Node): boolean {
  const call = libraryCallWhere(host, argument.parent, ({ result }) => result === "fresh");
  if (!call || !["new Set", "Array.from", "concat"].includes(call.name)) return false;
  const position = call.operands.findIndex((operand) => operand === argument);
  return position >= 0 && call.rules.every((rule) => ["walked", "concatenated"].includes(roleAt(rule, position)));
}

/** The same as `useOf`, for an expression that is certain to give a real array, whatever its type is. */
export function useOfArray(host: Host, expression: ts.Expression): UseKind {
  const { ts } = host;
  const kind = useOf(host, expression);
  const node = wrapped(ts, expression);
  if (kind !== "escaped" || isWritten(ts, node)) return kind;
  if (ts.isSpreadElement(node.parent) || ts.isForOfStatement(node.parent) || isCopiedFrom(host, node)) return "read";
  return useAsReceiver(host, arrayMethodCall(host, node));
}

/** Every use of a variable in its file. Undefined where `eval` can make more. */
export function usesOf(host: Host, variable: ts.Declaration): readonly Use[] | undefined {
  return referencesTo(host, variable)?.map((node) => ({
    node,
    kind: isWritten(host.ts, node) ? "escaped" : useOf(host, node),
  }));
}
