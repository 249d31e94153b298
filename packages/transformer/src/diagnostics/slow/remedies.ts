// Picks the usual fix of a slow place, by what the code does with the operation.
import type * as ts from "typescript";
import { referencesTo } from "../../analysis/variables.js";
import type { Host } from "../../host.js";
import { findInside, isComparison, literalValue, wrapped } from "../../syntax/nodes.js";
import type { Remedy } from "../catalogue/slow.js";
import type { Cost, Search } from "./costs.js";
import { methodCallAt } from "./lists.js";
import { growthOf, type Round } from "./rounds.js";

/** As in `list.indexOf(x) < 0`, which wants no index. */
function isPresenceTest({ ts }: Host, search: ts.Node): boolean {
  const { parent } = wrapped(ts, search);
  if (!ts.isBinaryExpression(parent) || !isComparison(ts, parent)) return false;
  return [parent.left, parent.right].some((side) => Number(literalValue(ts, side)) <= 0);
}

/** The `splice` that takes out what a search has found: `const at = list.indexOf(x); list.splice(at, 1)`. */
export function removalAfter(host: Host, search: ts.Node): ts.Node | undefined {
  const uses = host.ts.isVariableDeclaration(search.parent) ? referencesTo(host, search.parent) : undefined;
  const removesAt = (index: ts.Node): boolean => {
    const call = methodCallAt(host, index.parent);
    return call?.name === "splice" && call.args.length === 2 && call.args[0] === index;
  };
  return uses?.find(removesAt)?.parent;
}

function wantsAllMatches({ ts }: Host, { node, name }: Search): boolean {
  const leaves = (part: ts.Node): boolean => ts.isReturnStatement(part) || ts.isBreakStatement(part);
  return name === "for" ? !findInside(node, leaves) : name === "filter" || name === "count";
}

function remedyForSearch(round: Round, search: Search): Remedy {
  const { host } = round;
  const { node, name, list, comparison } = search;
  if (!comparison) return "key";
  if (comparison.removes || name === "remove" || removalAfter(host, node)) return "removal";
  const grows = growthOf(round, list) !== undefined;
  if (comparison.key) return grows ? "growing-map" : wantsAllMatches(host, search) ? "groups" : "map";
  if (name === "includes" || name === "contains" || isPresenceTest(host, node)) return grows ? "growing-set" : "set";
  return grows ? "growing-positions" : "positions";
}

export function remedyFor(round: Round, cost: Cost): Remedy {
  if (cost.kind === "search") return remedyForSearch(round, cost);
  if (cost.kind === "sort") return "sort";
  const { name, node } = cost;
  const args = methodCallAt(round.host, node)?.args ?? [];
  if (cost.kind === "copy") return name === "slice" && args.length > 0 ? "cursor" : "append";
  if (name === "unshift" || name === "addFirst") return "reverse";
  if (name === "splice" && args.length > 2) return "merge";
  return name === "splice" || name === "removeAt" ? "rebuild" : "queue";
}
