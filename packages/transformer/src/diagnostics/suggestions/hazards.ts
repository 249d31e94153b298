// Finds the code in view that would make a suggested edit wrong.
//
//   const add = (id) => known.push(id);          a Set of `known` would go stale
//   for (const p of this.parts) this.parts = …   a `push` would make the loop endless
//
// This proves nothing: a suggestion's title says what is left for the user to check.
import type * as ts from "typescript";
import { constantOf, initializerOf } from "../../analysis/variables.js";
import type { Host } from "../../host.js";
import { accessedName, contains, findInside, isAccess, isWritten, unwrap } from "../../syntax/nodes.js";
import { branchesOf, isAssignment } from "../../syntax/operators.js";
import { usesOfName } from "../../syntax/references.js";
import { containerOf, encloses } from "../../syntax/scopes.js";
import { methodCallAt } from "../slow/lists.js";
import { loopsAround } from "../slow/loops.js";
import { isSamePath, pathOf, type Path, type Round } from "../slow/rounds.js";
import { addingMethods } from "../slow/sizes.js";

const removingMethods: ReadonlySet<string> = new Set("pop shift remove removeAt removeFirst removeLast".split(" "));

/** Where a list is kept, seen through the constants that are other names for it. */
function homeOf(round: Round, list: ts.Expression): Path | undefined {
  const { host } = round;
  const { ts } = host;
  const names = new Set([unwrap(ts, list)]);
  for (const name of names) {
    const value = initializerOf(host, constantOf(host, name));
    const other = value && unwrap(ts, value);
    if (other && (ts.isIdentifier(other) || isAccess(ts, other))) names.add(other);
  }
  return pathOf(round, [...names].at(-1) ?? list);
}

export function isAlias(round: Round, list: ts.Expression, other: ts.Expression): boolean {
  const home = homeOf(round, list);
  return home !== undefined && isSamePath(home, homeOf(round, other));
}

/** Whether the list is changed under any name, in the statement or in a function that could run meanwhile. */
export function canChangeDuring(round: Round, statement: ts.Node, list: ts.Expression): boolean {
  const { host } = round;
  const changes = (node: ts.Node): boolean => {
    const call = methodCallAt(host, node);
    if (!call || !(addingMethods.has(call.name) || removingMethods.has(call.name))) return false;
    const canRun = encloses(host, statement, node) || !encloses(host, containerOf(host, node), statement);
    return canRun && isAlias(round, list, call.receiver);
  };
  return findInside(statement.getSourceFile(), changes) !== undefined;
}

/** Whether the statement allows for a missing list, as `rows?.find(…)` and `rows && rows.find(…)` do, whatever the types say. */
export function mayBeMissing(host: Host, statement: ts.Node, list: ts.Identifier): boolean {
  const { ts } = host;
  const isSure = ({ parent }: ts.Node): boolean =>
    (isAccess(ts, parent) && !parent.questionDotToken) || ts.isForOfStatement(parent);
  return !usesOfName(host, list.text, statement)?.every(isSure);
}

export function writesProperty({ ts }: Host, statement: ts.Node, name: string): boolean {
  const writes = (node: ts.Node): boolean =>
    isAccess(ts, node) && accessedName(ts, node) === name && isWritten(ts, node);
  return findInside(statement, writes) !== undefined;
}

/** Whether a loop around the copy walks the list that it replaces. */
export function isWalked(round: Round, copy: ts.Node, list: ts.Expression): boolean {
  return loopsAround(round.host, copy).some(({ source }) => source !== undefined && isAlias(round, list, source));
}

/** Whether the list can start as somebody else's, as a parameter does, or `let all = defaults`. */
export function isBorrowed(round: Round, list: ts.Expression): boolean {
  const { host, loop } = round;
  const { ts, checker } = host;
  const isOthers = (value: ts.Expression): boolean => {
    const node = unwrap(ts, value);
    const isName = isAccess(ts, node) || (ts.isIdentifier(node) && node.text !== "undefined");
    return branchesOf(host, node)?.some(isOthers) ?? (isName && !isAlias(round, list, node));
  };
  // Entries can be one and the same list, as after `fill([])`.
  if (ts.isElementAccessExpression(unwrap(ts, list))) return true;
  const symbol = checker.getSymbolAtLocation(unwrap(ts, list));
  const declaration = symbol?.valueDeclaration;
  if (!declaration) return false;
  if (declaration === loop.accumulator && ts.isCallExpression(loop.node)) {
    const seed = loop.node.arguments.find((argument) => argument !== loop.source && !contains(argument, loop.region));
    return !seed || isOthers(seed);
  }
  if (ts.isParameter(declaration) || ts.isBindingElement(declaration)) return true;
  if (ts.isShorthandPropertyAssignment(declaration)) return true;
  const isField = ts.isPropertyAssignment(declaration) || ts.isPropertyDeclaration(declaration);
  const value = isField || ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
  const lends = (node: ts.Node): boolean =>
    isAssignment(host, node) && checker.getSymbolAtLocation(node.left) === symbol && isOthers(node.right);
  return (value !== undefined && isOthers(value)) || findInside(list.getSourceFile(), lends) !== undefined;
}

/** Whether each round puts the list away, as `history.push(all)` and `before = all` do, or yields it. */
export function isKept(round: Round, list: ts.Expression): boolean {
  const { host, loop } = round;
  const { ts } = host;
  const keptBy = (node: ts.Node): readonly ts.Expression[] => {
    if (ts.isYieldExpression(node)) return node.expression ? [node.expression] : [];
    if (ts.isShorthandPropertyAssignment(node)) return [node.name];
    if (ts.isPropertyAssignment(node)) return [node.initializer];
    if (ts.isVariableDeclaration(node) && ts.isIdentifier(node.name)) return node.initializer ? [node.initializer] : [];
    if (isAssignment(host, node)) return [node.right];
    if (ts.isArrayLiteralExpression(node)) return node.elements;
    const call = methodCallAt(host, node);
    return call && (addingMethods.has(call.name) || call.name === "set") ? call.args : [];
  };
  // A path also leads through a copy, which is harmless to keep.
  const isList = (value: ts.Expression): boolean =>
    (ts.isIdentifier(value) || isAccess(ts, value)) && isAlias(round, list, value);
  return findInside(loop.region, (node) => keptBy(node).some(isList)) !== undefined;
}
