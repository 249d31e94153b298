// Follows a copy to where it is stored. It is quadratic if it takes the place of what it copies, since the next round
// then copies it again:
//
//   this.parts = [...this.parts, part];
//   groups.set(key, [...(groups.get(key) ?? []), row]);
//   keys.reduce((all, key) => ({ ...all, [key]: read(key) }), {});
import type * as ts from "typescript";
import { referencesTo } from "../../analysis/variables.js";
import { wrapped } from "../../syntax/nodes.js";
import { branchesOf, isAssignment } from "../../syntax/operators.js";
import { containerOf } from "../../syntax/scopes.js";
import { methodCallAt } from "./lists.js";
import { isBeside, isWithin, pathOf, type Path, type Round } from "./rounds.js";

/** Their result holds all of their receiver, or may. */
const keepsElements = new Set(["concat", "sort", "toSorted", "reverse", "filter", "add", "set", "plus", "distinct"]);

/** The function whose result the expression is. */
function returnerOf({ host }: Round, node: ts.Node): ts.Node | undefined {
  const { parent } = node;
  if (host.ts.isReturnStatement(parent)) return containerOf(host, parent);
  return host.ts.isArrowFunction(parent) && parent.body === node ? parent : undefined;
}

/** The expressions whose value holds that of `node`. */
function holdersOf(round: Round, node: ts.Node): readonly ts.Node[] {
  const { host, helper } = round;
  const { ts } = host;
  const { parent } = node;
  if (helper && returnerOf(round, node) === helper.declaration) return [helper.node];
  if (ts.isVariableDeclaration(parent)) return referencesTo(host, parent, (use) => use.pos >= parent.end) ?? [];
  if (ts.isObjectLiteralElement(parent) || ts.isSpreadElement(parent)) return [parent.parent];
  if (ts.isNewExpression(parent) || branchesOf(host, parent)?.some((branch) => branch === node)) return [parent];
  const call = methodCallAt(host, parent.parent);
  return call?.receiver === node && keepsElements.has(call.name) ? [call.node] : [];
}

/** Whether the value of `node` is put at the path, or at something that holds it. */
function isStoredAt(round: Round, node: ts.Node, path: Path): boolean {
  const { host, loop } = round;
  const { ts } = host;
  const { parent } = node;
  if (isAssignment(host, parent) && parent.right === node) {
    const target = pathOf(round, parent.left);
    return target !== undefined && isWithin(path, target) && !isBeside(host, path, target);
  }
  const call = methodCallAt(host, parent);
  if (call?.name === "set" && call.args[1] === node) return isWithin(path, pathOf(round, call.receiver));
  const isAccumulator = path.root !== "this" && ts.findAncestor(path.root, ts.isParameter) === loop.accumulator;
  return loop.accumulator !== undefined && isAccumulator && returnerOf(round, node) === loop.region;
}

/** The assignment, call of `set` or `return` by which a copy replaces the list at the path. */
export function feedbackOf(round: Round, copy: ts.Node, path: Path): ts.Node | undefined {
  const reached = new Set([copy]);
  for (const value of reached) {
    const node = wrapped(round.host.ts, value);
    if (isStoredAt(round, node, path)) return node.parent;
    for (const holder of holdersOf(round, node)) reached.add(holder);
  }
  return undefined;
}
