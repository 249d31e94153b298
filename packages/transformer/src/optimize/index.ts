// Finds the work that loops would repeat for nothing: searches, copies of an accumulator, and invariants.
// It runs before the chains are planned, and they take an optimized expression for a plain value.
import type * as ts from "typescript";
import type { Expr } from "../ir/ir.js";
import { internalError } from "../diagnostics/catalogue/reasons.js";
import { formSpelledBy } from "../recognize/forms.js";
import { contains, isFunctionLiteral, walk } from "../syntax/nodes.js";
import {
  findAccumulators,
  mayCopyAccumulator,
  stateOfAccumulator,
  writeAccumulator,
  type Accumulator,
} from "./accumulator.js";
import { stateOfSearch, writeSearch } from "./indexed-search.js";
import { findInvariant, mayBeInvariant, type Invariant } from "./invariants.js";
import { findSearchIndex, mayBeSearch, type SearchIndex } from "./search-index.js";
import type { Missed, State, Writer } from "./types.js";
import type { Effects } from "../analysis/effects/index.js";
import type { Host } from "../host.js";
import type { Survey } from "../recognize/index.js";
import { hidesGlobals } from "../syntax/globals.js";
import { isExpectedAt, restrictionAt } from "./permissions.js";

export type { Missed, State, StateScope, Writer } from "./types.js";
export type { Accumulator, SearchIndex };
export type Optimization = SearchIndex | Accumulator | Invariant;

export interface Optimizations {
  /** By the expression that each replaces. */
  readonly optimizations: ReadonlyMap<ts.Node, Optimization>;
  /** Those that can keep their variables for each callback or loop statement. */
  readonly stateful: ReadonlyMap<ts.Node, readonly Optimization[]>;
  readonly missed: readonly Missed[];
}

function byRegion(optimizations: Iterable<Optimization>): Map<ts.Node, Optimization[]> {
  const stateful = new Map<ts.Node, Optimization[]>();
  for (const optimization of optimizations) {
    for (const { region } of optimization.scopes) stateful.set(region, [...(stateful.get(region) ?? []), optimization]);
  }
  return stateful;
}

export function optimize(host: Host, effects: Effects, survey: Survey): Optimizations {
  const { ts, options } = host;
  const { file, candidates } = survey;
  const context = { host, effects };
  const mayRewrite = (node: ts.Node): boolean =>
    options.native !== false && !restrictionAt(host, survey, node) && !hidesGlobals(ts, file);
  const optimizations = new Map<ts.Node, Optimization>();
  const missed: Missed[] = [];
  const searches: ts.CallExpression[] = [];
  const isInvariant = (node: ts.Node): boolean => optimizations.get(node)?.kind === "invariant";

  /** A fault in kfuse costs one optimization, and no more. */
  function attempt(node: ts.Node, find: () => Optimization | Optimization[] | Missed | undefined): void {
    try {
      for (const found of [find() ?? []].flat()) {
        if ("reason" in found) missed.push(found);
        else optimizations.set(found.node, found);
      }
    } catch (error) {
      missed.push({ reason: internalError(error, { name: "", nameNode: node }) });
    }
  }

  function addInvariants(callback: ts.Node): void {
    walk(callback, (node) => {
      if (node !== callback && ts.isFunctionLike(node)) return false;
      if (mayBeInvariant(host, node) && !optimizations.has(node) && mayRewrite(node))
        attempt(node, () => findInvariant(context, node));
      return !isInvariant(node);
    });
  }

  walk(file, (node) => {
    if (!candidates.has(node)) return false;
    if (!ts.isCallExpression(node) || !mayRewrite(node)) return true;
    if (mayCopyAccumulator(ts, node)) attempt(node, () => findAccumulators(context, node));
    if (mayBeSearch(ts, node) && !isExpectedAt(host, survey, node)) searches.push(node);
    if (candidates.has(node.expression) || ts.isIdentifier(node.expression) || formSpelledBy(ts, node))
      node.arguments.filter((argument) => isFunctionLiteral(ts, argument)).forEach(addInvariants);
    return true;
  });

  for (const node of searches) {
    if (!isInvariant(node)) attempt(node, () => findSearchIndex(context, node, isInvariant));
    const search = optimizations.get(node);
    if (search?.kind !== "search-index" || !search.test) continue;
    // The test is taken apart, so it can keep no variables of its own.
    for (const inner of optimizations.keys()) if (contains(search.argument, inner)) optimizations.delete(inner);
  }
  return { optimizations, missed, stateful: byRegion(optimizations.values()) };
}

/** The variables that an optimization keeps from one round to the next, with their first values. */
export function stateOf(optimization: Optimization): [name: string, value?: Expr][] {
  if (optimization.kind === "search-index") return stateOfSearch(optimization);
  return optimization.kind === "accumulator" ? stateOfAccumulator(optimization) : [["invariant"]];
}

/** Writes the statements that stand for a search or a copy, and gives their value. */
export function writeOptimized(
  writer: Writer,
  optimization: SearchIndex | Accumulator,
  state: State = new Map(),
): Expr {
  if (optimization.kind === "search-index") return writeSearch(writer, optimization, state);
  return writeAccumulator(writer, optimization, state);
}
