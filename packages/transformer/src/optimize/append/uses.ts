// What a use of a variable does with the lists in it, for a rewrite that lets those grow in place.
//
//   all.length, all.includes(x)      looks
//   all.pop(), all = []              changes, and the list is still nobody else's
//   save(all), for (const x of all)  shares
//   all = load()                     replaces, with a list that others may hold
//
// It needs no types, since the answer matters only while the list is a plain array that this code has made. A use that
// walks the whole list, as `filter` does, counts as sharing: its chain can become one loop with the code that appends,
// and the copy that follows costs no more than the walk did.
import type * as ts from "typescript";
import { isDiscarded } from "../../analysis/aliases/uses.js";
import { arityOf } from "../../analysis/calls/callees.js";
import { libraryCallWhere } from "../../analysis/calls/library.js";
import type { Compiler, Host } from "../../host.js";
import { placeOf, storeAt, type Place } from "../../recognize/stores.js";
import { invocationOf, isAccess, isWritten, listedElements, unwrap, wrapped } from "../../syntax/nodes.js";
import { isShortCircuit } from "../../syntax/operands.js";

export interface ListUse {
  readonly kind: "looks" | "changes" | "stores" | "shares" | "replaces" | "unclear";
  readonly name: ts.Identifier;
  /** The expression for whose duration the list is held. For "stores" and "replaces", the store. */
  readonly node: ts.Node;
  /** The callback of a search. */
  readonly test?: ts.Expression;
}

type Verdict = Omit<ListUse, "name">;

const lookups = ["at", "includes", "indexOf", "lastIndexOf", "join"];
const searches = ["some", "every", "find", "findIndex", "findLast", "findLastIndex"];
/** They leave no hole and no other property, which a copy would have dropped. */
const changes = ["push", "pop", "shift", "unshift"];

/** Whether the value only decides a branch, or is compared. */
export function isTested(ts: Compiler, expression: ts.Node): boolean {
  const node = wrapped(ts, expression);
  const { parent } = node;
  const { SyntaxKind } = ts;
  if (ts.isIfStatement(parent) || ts.isWhileStatement(parent) || ts.isTypeOfExpression(parent)) return true;
  if (ts.isConditionalExpression(parent)) return parent.condition === node;
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator === SyntaxKind.ExclamationToken;
  if (!ts.isBinaryExpression(parent)) return false;
  const { kind } = parent.operatorToken;
  if (kind === SyntaxKind.AmpersandAmpersandToken && parent.left === node) return true;
  if (isShortCircuit(ts, parent as ts.Node)) return isTested(ts, parent);
  // Two lists that were copies of each other can now be the same, so only a missing value is a fair comparison.
  const other = unwrap(ts, parent.left === node ? parent.right : parent.left);
  const isMissing = other.kind === SyntaxKind.NullKeyword || (ts.isIdentifier(other) && other.text === "undefined");
  return isMissing && kind >= SyntaxKind.EqualsEqualsToken && kind <= SyntaxKind.ExclamationEqualsEqualsToken;
}

/** An array literal with no hole. */
export function isNewList(ts: Compiler, expression: ts.Expression): boolean {
  const node = unwrap(ts, expression);
  return ts.isArrayLiteralExpression(node) && !node.elements.some(ts.isOmittedExpression);
}

function useOfMethod(host: Host, name: string, node: ts.CallExpression): Verdict {
  if (lookups.includes(name)) return { kind: "looks", node };
  if (changes.includes(name)) return { kind: "changes", node };
  const [test] = node.arguments;
  // A callback gets the list as its third argument.
  const isBlind = searches.includes(name) && test && (arityOf(host, test) ?? Infinity) < 3;
  return isBlind ? { kind: "looks", node, test } : { kind: "shares", node };
}

function useOfList(host: Host, list: ts.Node): Verdict {
  const { ts } = host;
  const node = wrapped(ts, list);
  const { parent } = node;
  if (isTested(ts, node)) return { kind: "looks", node };
  if (isShortCircuit(ts, parent) && listedElements(ts, parent.right)?.length === 0) return useOfList(host, parent);
  if (ts.isCallExpression(parent) && libraryCallWhere(host, parent)?.name === "Array.isArray")
    return { kind: "looks", node };
  if (!isAccess(ts, parent) || parent.expression !== node || isWritten(ts, parent)) return { kind: "shares", node };
  const call = invocationOf(ts, parent);
  if (!call) return { kind: "looks", node: parent };
  const isMethod = ts.isCallExpression(call) && ts.isPropertyAccessExpression(parent);
  return isMethod ? useOfMethod(host, parent.name.text, call) : { kind: "shares", node };
}

/** A write to the variable or the entry that `target` names. */
function useOfTarget(host: Host, target: ts.Node): Verdict {
  const { ts } = host;
  const { EqualsToken, BarBarEqualsToken, QuestionQuestionEqualsToken } = ts.SyntaxKind;
  const { parent: node } = wrapped(ts, target);
  if (ts.isDeleteExpression(node)) return { kind: "changes", node };
  const assigns = [EqualsToken, BarBarEqualsToken, QuestionQuestionEqualsToken];
  if (!ts.isBinaryExpression(node) || !assigns.includes(node.operatorToken.kind) || !isDiscarded(host, node))
    return { kind: "unclear", node };
  return { kind: isNewList(ts, node.right) ? "stores" : "replaces", node };
}

function useOfMap(host: Host, node: ts.Node): Verdict {
  const { ts } = host;
  const access = node.parent;
  if (!ts.isPropertyAccessExpression(access) || isWritten(ts, access)) return { kind: "shares", node };
  const call = invocationOf(ts, access);
  if (["size", "has", "keys"].includes(access.name.text)) return { kind: "looks", node };
  if (!call || !ts.isCallExpression(call)) return { kind: "shares", node };
  if (["delete", "clear"].includes(access.name.text)) return { kind: "changes", node };
  if (placeOf(ts, call)) return useOfList(host, call);
  const store = storeAt(ts, call);
  return { kind: store && isNewList(ts, store.value) && isDiscarded(host, call) ? "stores" : "shares", node: call };
}

function looksAtKeys(host: Host, node: ts.Node): boolean {
  const { ts } = host;
  const { parent } = node;
  if (ts.isBinaryExpression(parent)) return parent.operatorToken.kind === ts.SyntaxKind.InKeyword;
  if (ts.isPropertyAccessExpression(parent)) return parent.name.text === "hasOwnProperty" && !isWritten(ts, parent);
  const name = ts.isCallExpression(parent) ? libraryCallWhere(host, parent)?.name : undefined;
  return ts.isForInStatement(parent) || name === "Object.keys" || name === "Object.hasOwn";
}

function useOfRecord(host: Host, node: ts.Node, place: Place): Verdict {
  const { ts } = host;
  const access = node.parent;
  if (looksAtKeys(host, node)) return { kind: "looks", node };
  if (!isAccess(ts, access) || access.expression !== node || invocationOf(ts, access)) return { kind: "shares", node };
  const name = ts.isPropertyAccessExpression(access) ? access.name.text : undefined;
  if (name === "hasOwnProperty") return { kind: "shares", node };
  if (place.kind === "field" && name && name !== place.name && name !== "__proto__") return { kind: "looks", node };
  if (!isWritten(ts, access)) return useOfList(host, access);
  const written = useOfTarget(host, access);
  return written.kind === "replaces" || written.kind === "unclear" ? { kind: "shares", node } : written;
}

/** What a mention of a variable does with the lists at places like `place`. */
export function listUseOf(host: Host, name: ts.Identifier, place: Place): ListUse {
  const { ts } = host;
  const node = wrapped(ts, name);
  if (place.kind === "variable")
    return { name, ...(isWritten(ts, name) ? useOfTarget(host, name) : useOfList(host, name)) };
  if (isWritten(ts, name)) return { name, kind: "unclear", node };
  return { name, ...(place.kind === "map" ? useOfMap(host, node) : useOfRecord(host, node, place)) };
}
