// Asks a compilation what became of a costly operation: whether a rewrite mended it, and otherwise what stood in the
// way. Going by the compilation, and not by the shape of the code, keeps the reports in step with the rewrites.
import type * as ts from "typescript";
import type { Host } from "../../host.js";
import { operations } from "../../operations/index.js";
import { restrictionAt } from "../../optimize/permissions.js";
import type { Compilation } from "../../pipeline.js";
import { linkAt } from "../../recognize/chain.js";
import { keyTestOf } from "../../recognize/searches.js";
import { isOfFamily } from "../../syntax/families.js";
import { contains } from "../../syntax/nodes.js";
import type { Reason } from "../catalogue/reasons.js";
import { slowCodeOf, type Obstacle } from "../catalogue/slow.js";
import type { Cost, Search } from "./costs.js";
import { isUntyped, methodCallAt } from "./lists.js";
import { growthOf, type Round } from "./rounds.js";

/** The loop for `filter((x, i, all) => all.indexOf(x) === i)` replaces the whole test, and so the search in it. */
export function isInReplacedTest({ lowered }: Compilation, node: ts.Node): boolean {
  return lowered.chains
    .flatMap(({ loops }) => loops.flatMap(({ segment }) => segment.stages))
    .some(({ operands }) => operands.some((operand) => operand.role === "uniqueness" && contains(operand.node, node)));
}

export function isMended(compilation: Compilation, { node }: Cost): boolean {
  const isRewritten = [...compilation.lowered.optimized].some((optimization) => contains(optimization.node, node));
  return isRewritten || isInReplacedTest(compilation, node);
}

/** The reason that an optimization gave for leaving the operation. */
export function refusalOf({ planned }: Compilation, { loop }: Round, { kind, node }: Cost): Reason | undefined {
  return planned.missed.find(
    ({ link, reason }) =>
      reason.code === slowCodeOf(kind) &&
      (link?.node === node || (kind === "copy" && (link?.node === loop.node || contains(node, reason.node)))),
  )?.reason;
}

export interface Blame {
  readonly obstacle: Obstacle;
  readonly cause?: ts.Node | undefined;
}

function blameForSearch(round: Round, { node, list, sought, comparison }: Search): Blame {
  const { host } = round;
  const growth = growthOf(round, list);
  if (growth) return { obstacle: "list-changes", cause: growth };
  if (!isOfFamily(host, list, "array")) return { obstacle: "untyped" };
  if (!methodCallAt(host, node) || host.ts.isOptionalChain(node)) return { obstacle: "no-index" };
  const isPlain = sought === comparison?.wanted || (host.ts.isExpression(sought) && keyTestOf(host, sought));
  if (!isPlain) return { obstacle: "no-key" };
  return { obstacle: hasIndex(host, node) ? "may-change" : "no-index" };
}

function hasIndex(host: Host, node: ts.Node): boolean {
  const link = linkAt(host, node);
  return link !== undefined && (operations[link.flavor].get(link.name)?.some(({ finds }) => finds) ?? false);
}

function appends({ ts }: Host, { node, name, list }: Cost): boolean {
  if (ts.isArrayLiteralExpression(node)) return node.elements[0] === list.parent;
  return name === "concat" && ts.isCallExpression(node) && contains(node.expression, list);
}

/** For an operation in the compiled file itself. */
export function blameFor(compilation: Compilation, round: Round, cost: Cost): Blame {
  const { host, loop } = round;
  if (cost.kind === "move") return { obstacle: "other-structure" };
  if (cost.kind === "sort") return { obstacle: "other-order", cause: growthOf(round, cost.list) };
  const refusal = refusalOf(compilation, round, cost);
  if (refusal?.detail) return { obstacle: { detail: refusal.detail }, cause: refusal.cause };
  if (compilation.planned.optimizations.has(cost.node)) return { obstacle: "no-place" };
  if (host.options.native === false || restrictionAt(host, compilation.survey, cost.node))
    return { obstacle: "turned-off" };
  const isForeign = loop.name !== undefined && !linkAt(host, loop.node);
  if (isForeign && loop.source && isUntyped(host, loop.source)) return { obstacle: "untyped" };
  if (cost.kind === "search") return isForeign ? { obstacle: "foreign-loop" } : blameForSearch(round, cost);
  if (isForeign && loop.accumulator) return { obstacle: "foreign-fold" };
  return { obstacle: appends(host, cost) ? "shared" : "no-append" };
}
