// Finds the work that loops would repeat for nothing: searches, copies of a growing list or an accumulator, and invariants.
// It runs before the chains are planned, and they take an optimized expression for a plain value.
import type * as ts from "typescript";
import { nothing } from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";
import { internalError } from "../diagnostics/catalogue/reasons.js";
import { formSpelledBy } from "../recognize/forms.js";
import { contains, isFunctionLiteral, repeaterAround, walk } from "../syntax/nodes.js";
import {
  findAccumulators,
  mayCopyAccumulator,
  stateOfAccumulator,
  writeAccumulator,
  type Accumulator,
} from "./accumulator.js";
import { findAppends, mayAppend, type Append, type Ownership } from "./append/index.js";
import { handOver, stateOfOwnership, writeAppend } from "./append/write.js";
import { stateOfSearch, writeSearch } from "./indexed-search.js";
import { findInvariant, mayBeInvariant, type Invariant } from "./invariants.js";
import type { Lookup } from "./lookup.js";
import { findPrivateIndexes, type PrivateIndex } from "./private-index.js";
import { findSearchIndex, mayBeSearch, type SearchIndex } from "./search-index.js";
import type { Missed, State, Writer } from "./types.js";
import type { Effects } from "../analysis/effects/index.js";
import type { Host } from "../host.js";
import type { Survey } from "../recognize/index.js";
import { hidesGlobals } from "../syntax/globals.js";
import { isExpectedAt, restrictionAt } from "./permissions.js";

export type { Missed, State, StateScope, Writer } from "./types.js";
export { declareLookup, dropIndex, mayBeLong, variablesOf, type Lookup, type LookupVariables } from "./lookup.js";
export { handOver, stateOfOwnership };
export type { Accumulator, Append, Ownership, PrivateIndex, SearchIndex };
export type Optimization = SearchIndex | PrivateIndex | Accumulator | Append | Invariant;

export interface Optimizations {
  /** By the expression that each replaces. */
  readonly optimizations: ReadonlyMap<ts.Node, Optimization>;
  /** Those that can keep their variables for each callback or loop statement. */
  readonly stateful: ReadonlyMap<ts.Node, readonly Optimization[]>;
  /** For a statement, the lookups that are declared or dropped after it. */
  readonly lookups: ReadonlyMap<ts.Node, ReadonlySet<Lookup>>;
  /** The lists that grow in place and need variables for that, by the statement before which those are declared. */
  readonly anchors: ReadonlyMap<ts.Node, readonly Ownership[]>;
  /** The same lists, by the uses after which they must be copied once more. */
  readonly handovers: ReadonlyMap<ts.Node, readonly Ownership[]>;
  readonly missed: readonly Missed[];
}

function byStatement(optimizations: Iterable<Optimization>): Map<ts.Node, Set<Lookup>> {
  const lookups = new Map<ts.Node, Set<Lookup>>();
  for (const optimization of optimizations) {
    if (optimization.kind !== "private-index") continue;
    const { lookup } = optimization;
    for (const bound of [lookup.after, lookup.until])
      if (bound) lookups.set(bound, (lookups.get(bound) ?? new Set<Lookup>()).add(lookup));
  }
  return lookups;
}

function byNode<T>(items: Iterable<T>, nodesOf: (item: T) => readonly ts.Node[]): Map<ts.Node, T[]> {
  const found = new Map<ts.Node, T[]>();
  for (const item of items) for (const node of nodesOf(item)) found.set(node, [...(found.get(node) ?? []), item]);
  return found;
}

export function optimize(host: Host, effects: Effects, survey: Survey): Optimizations {
  const { ts, options } = host;
  const { file, candidates } = survey;
  const context = { host, effects };
  const mayRewrite = (node: ts.Node): boolean =>
    options.native !== false && !restrictionAt(host, survey, node) && !hidesGlobals(ts, file);
  const mayAppendAt = (node: ts.Node): boolean => mayRewrite(node) && !isExpectedAt(host, survey, node);
  const optimizations = new Map<ts.Node, Optimization>();
  const missed: Missed[] = [];
  const searches: ts.CallExpression[] = [];
  const appends = (): Append[] => [...optimizations.values()].filter((found) => found.kind === "append");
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
    if (mayAppend(host, node) && !optimizations.has(node) && mayAppendAt(node))
      attempt(node, () => findAppends({ ...context, mayRewrite: mayAppendAt, appends: appends() }, node));
    if (!ts.isCallExpression(node) || !mayRewrite(node)) return true;
    if (mayCopyAccumulator(ts, node)) attempt(node, () => findAccumulators(context, node));
    if (mayBeSearch(ts, node) && !isExpectedAt(host, survey, node)) searches.push(node);
    if (candidates.has(node.expression) || ts.isIdentifier(node.expression) || formSpelledBy(ts, node))
      node.arguments.filter((argument) => isFunctionLiteral(ts, argument)).forEach(addInvariants);
    return true;
  });

  const repeated = searches.filter((node) => !isInvariant(node));
  attempt(file, () => findPrivateIndexes(context, repeated));
  /** An index for the loop is the faster one, unless it would be built again while the list's own could have lasted. */
  function bestIndexFor(node: ts.CallExpression): Optimization | Missed | undefined {
    const forList = optimizations.get(node);
    const forLoop = findSearchIndex(context, node, isInvariant);
    if (forList?.kind !== "private-index") return forLoop;
    const outermost = forLoop && "kind" in forLoop ? forLoop.scopes.at(-1)?.region : undefined;
    return outermost && repeaterAround(ts, outermost) === repeaterAround(ts, forList.variable) ? forLoop : forList;
  }
  for (const node of repeated) {
    attempt(node, () => bestIndexFor(node));
    const search = optimizations.get(node);
    if (search?.kind !== "search-index" || !search.test) continue;
    // The test is taken apart, so it can keep no variables of its own.
    for (const inner of optimizations.keys()) if (contains(search.argument, inner)) optimizations.delete(inner);
  }
  const ownerships = new Set(appends().map(({ ownership }) => ownership));
  return {
    optimizations,
    missed,
    stateful: byNode(optimizations.values(), ({ scopes }) => scopes.map(({ region }) => region)),
    anchors: byNode(ownerships, (each) =>
      each.holder.anchor && stateOfOwnership(each).length > 0 ? [each.holder.anchor] : [],
    ),
    handovers: byNode(ownerships, ({ handovers }) => handovers),
    lookups: byStatement(optimizations.values()),
  };
}

/** The variables that an optimization keeps from one round to the next, with their first values. */
export function stateOf(
  optimization: Exclude<Optimization, PrivateIndex>,
  rounds: Expr | undefined,
): [name: string, value?: Expr][] {
  if (optimization.kind === "search-index") return stateOfSearch(optimization, rounds);
  if (optimization.kind === "append") return stateOfOwnership(optimization.ownership);
  return optimization.kind === "accumulator" ? stateOfAccumulator(optimization) : [["invariant"]];
}

/** The others are expressions, which can stand anywhere. */
export function needsStatements(
  optimization: Optimization,
): optimization is Exclude<Optimization, Invariant | PrivateIndex> {
  return optimization.kind !== "invariant" && optimization.kind !== "private-index";
}

/** Writes the statements that stand for a search or a copy, and gives their value. If it `returns`, they may do that themselves. */
export function writeOptimized(
  writer: Writer,
  optimization: SearchIndex | Accumulator | Append,
  returns: boolean,
  state: State = new Map(),
): Expr {
  if (optimization.kind === "search-index") return writeSearch(writer, optimization, state);
  if (optimization.kind === "accumulator") return writeAccumulator(writer, optimization, state, returns);
  writeAppend(writer, optimization, state);
  return nothing;
}
