// Recognizes the operations whose time grows with the length of a list.
//
//   rows.find((row) => row.id === id)      a search
//   [...all, row]                          a copy
//   queue.shift()                          a move of all the later elements
//   ranking.sort(byScore)                  a sort
import type * as ts from "typescript";
import { bindingOf } from "../../analysis/variables.js";
import type { Host } from "../../host.js";
import { isOfFamily } from "../../syntax/families.js";
import { findInside, isFunctionLiteral, literalValue, unwrap } from "../../syntax/nodes.js";
import { kfuseExportName } from "../../syntax/origin.js";
import { typeOf } from "../../syntax/type-of.js";
import { callAt, isSpelled } from "../warnings/calls.js";
import { keyComparisonIn, searchingLoopAt, type KeyComparison } from "./keys.js";
import { isArrayLike, isUntyped, methodCallAt, type MethodCall } from "./lists.js";
import { hasFewValues, hasFixedKeys } from "./sizes.js";

interface Operation {
  readonly node: ts.Node;
  /** The method or the syntax, as a message quotes it. */
  readonly name: string;
  readonly list: ts.Expression;
}

export interface Search extends Operation {
  readonly kind: "search";
  /** The value that is looked for, or the whole test. */
  readonly sought: ts.Node;
  /** Absent where a Set or a Map could not answer the test. */
  readonly comparison: KeyComparison | undefined;
}

export type Cost = Search | (Operation & { readonly kind: "copy" | "move" | "sort" });

const namesIn = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/));
const searchesForValue = namesIn("includes indexOf lastIndexOf contains remove");
const searchesByTest = namesIn(
  `find findIndex findLast findLastIndex some every filter any none all count first firstOrNull last lastOrNull single
   singleOrNull indexOfFirst indexOfLast filterNot removeIf`,
);
const sorts = namesIn(
  `sort toSorted sortBy sortByDescending sortWith sortDescending sorted sortedBy sortedByDescending sortedWith
   sortedDescending`,
);

/** Whether the call moves the elements after some place that is not the end. */
function movesElements(host: Host, { name, args }: MethodCall): boolean {
  const { ts } = host;
  if (["shift", "removeFirst", "removeFirstOrNull"].includes(name)) return args.length === 0;
  if (name === "unshift" || name === "addFirst") return true;
  const [start, count, ...added] = args;
  if (!start || (name !== "splice" && name !== "removeAt")) return false;
  const isFromEnd =
    Number(literalValue(ts, start)) < 0 ||
    findInside(start, (part) => ts.isPropertyAccessExpression(part) && part.name.text === "length") !== undefined;
  if (isFromEnd || name === "removeAt") return !isFromEnd;
  // A count that is computed takes a whole batch at a time.
  const removed = count && literalValue(ts, count);
  return typeof removed === "number" && (removed !== added.length || added.some(ts.isSpreadElement));
}

function costOfCall(host: Host, call: MethodCall): Cost | undefined {
  const { node, name, receiver: list, args } = call;
  const operation = { node, name, list };
  if (sorts.has(name)) return { kind: "sort", ...operation };
  if (movesElements(host, call)) return { kind: "move", ...operation };
  // A second argument says where to start, so the searches together may read the list only once.
  const [sought, ...others] = args;
  if (!sought || others.length > 0) return undefined;
  const test = unwrap(host.ts, sought);
  if (searchesByTest.has(name) && isFunctionLiteral(host.ts, test))
    return { kind: "search", ...operation, sought, comparison: keyComparisonIn(host, test, name) };
  const isSearch = searchesForValue.has(name) && !(["contains", "remove"].includes(name) && isUntyped(host, list));
  return isSearch ? { kind: "search", ...operation, sought, comparison: { wanted: sought } } : undefined;
}

/** Whether an object literal can have a key that the object which it copies lacks, round after round. */
function addsKeys(host: Host, { properties }: ts.ObjectLiteralExpression, copied: ts.Expression): boolean {
  const { ts } = host;
  const isOpen = (member: ts.ObjectLiteralElementLike): boolean =>
    ts.isSpreadAssignment(member)
      ? member.expression !== copied && !hasFixedKeys(host, member.expression)
      : ts.isComputedPropertyName(member.name) && !hasFewValues(host, typeOf(host, member.name.expression));
  return !hasFixedKeys(host, copied) && (properties.length === 1 || properties.some(isOpen));
}

function copiesAt(host: Host, node: ts.Node): Cost[] {
  const { ts } = host;
  const copies = (name: string, lists: readonly ts.Expression[]): Cost[] =>
    lists.map((list) => ({ kind: "copy", node, name, list }));
  if (ts.isArrayLiteralExpression(node)) return copies("...", node.elements.filter(ts.isSpreadElement).map(operandOf));
  if (ts.isObjectLiteralExpression(node)) {
    const spread = node.properties.filter(ts.isSpreadAssignment).map(operandOf);
    return copies(
      "...",
      spread.filter((copied) => addsKeys(host, node, copied)),
    );
  }
  if (ts.isNewExpression(node)) {
    const name = ["Set", "Map"].find((global) => isSpelled(ts, node.expression, global));
    return name ? copies(`new ${name}`, node.arguments ?? []) : [];
  }
  const call = methodCallAt(host, node);
  if (!call) return [];
  const { name, receiver, args } = call;
  const [first, ...others] = args;
  if (first && isSpelled(ts, call.node.expression, "Object", "assign") && ts.isObjectLiteralExpression(first))
    return copies(
      "Object.assign",
      others.filter((copied) => !hasFixedKeys(host, copied)),
    );
  if (name === "slice") {
    const keepsMost = others.length === 0 && (!first || Number(literalValue(ts, first)) >= 0);
    return keepsMost && !isUntyped(host, receiver) && isArrayLike(host, receiver) ? copies(name, [receiver]) : [];
  }
  if (name === "plus" || name === "minus" || name === "toSpliced")
    return isOfFamily(host, receiver, "array", "set", "map") ? copies(name, [receiver]) : [];
  if (name !== "concat" || !first) return [];
  // `Buffer.concat([all, chunk])`
  if (isSpelled(ts, receiver, "Buffer")) return ts.isArrayLiteralExpression(first) ? copies(name, first.elements) : [];
  const isText = isUntyped(host, receiver) && (isOfFamily(host, first, "string") || startsAsText(host, receiver));
  return isArrayLike(host, receiver) && !isText ? copies(name, [receiver, ...args]) : [];
}

function startsAsText(host: Host, variable: ts.Expression): boolean {
  const declaration = bindingOf(host, variable)?.valueDeclaration;
  const value = declaration && host.ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
  return value !== undefined && isOfFamily(host, value, "string");
}

const operandOf = ({ expression }: ts.SpreadElement | ts.SpreadAssignment): ts.Expression => expression;

/** A method call, or a call of kfuse's plain function of that name. */
function operationAt(host: Host, node: ts.Node): MethodCall | undefined {
  const call = callAt(host.ts, node);
  return call && (!call.isFunction || kfuseExportName(host, call.node.expression) === call.name) ? call : undefined;
}

export function costsAt(host: Host, node: ts.Node): Cost[] {
  if (host.ts.isIterationStatement(node, false)) {
    const search = searchingLoopAt(host, node);
    if (!search || !isArrayLike(host, search.list)) return [];
    return [{ kind: "search", node, name: "for", sought: search.comparison.wanted, ...search }];
  }
  const call = operationAt(host, node);
  const cost = call && costOfCall(host, call);
  if (!cost) return copiesAt(host, node);
  return isArrayLike(host, cost.list) ? [cost] : [];
}
