// Gives an index to a list that no other code can reach, whatever else the loop does.
//
//   const seen = [];
//   for (const x of xs) if (!seen.includes(x)) { seen.push(x); await save(x); }
//
// Each search becomes the call of a function, `includes(seen, x)`, which is declared beside the list and keeps the index
// (see lookup.ts). The same goes for the accumulator of a `reduce`, and for a module's constant that is only searched.
//
// The index holds the elements that the list had when it was last searched. That stays right as long as the list only grows
// at its end. So the searches that use it come after any other change, and before the list escapes.
import type * as ts from "typescript";
import { privateListOf, type PrivateList } from "../analysis/aliases/private-lists.js";
import { makesLastingClosure } from "../analysis/aliases/timing.js";
import { isPure } from "../analysis/effects/index.js";
import { bindingOf, isStable } from "../analysis/variables.js";
import type { Host } from "../host.js";
import { valueSearchAt, type ValueSearch } from "../recognize/searches.js";
import { elementTypeOf } from "../syntax/kinds.js";
import { contains, findInside, suspensionIn } from "../syntax/nodes.js";
import { isPath } from "../syntax/paths.js";
import { isInReactComponent } from "../syntax/react.js";
import { containerOf } from "../syntax/scopes.js";
import { typeOf } from "../syntax/type-of.js";
import { loopsAround, stateScopeOf } from "./enclosing-loops.js";
import { hasFewValues, keyKindOf, longestShortList } from "./index-cost.js";
import { growthOf, knownLength } from "./list-growth.js";
import { countsSearches, type Lookup } from "./lookup.js";
import { placeIndex } from "./private-index-placement.js";
import type { Context, Optimized } from "./types.js";

/** One search, which becomes a call of the `lookup`. */
export interface PrivateIndex extends Omit<Optimized, "node">, ValueSearch {
  readonly kind: "private-index";
  readonly variable: ts.Declaration;
  readonly lookup: Lookup;
  /** For a fold: whether the lookup may stand in the function around it, since no lasting closure shares its variables. */
  readonly mayInline: boolean;
  /** Whether a short list is searched as written, which spares a call. That writes the wanted value twice. */
  readonly isGuarded: boolean;
  /** The array for each of whose elements the search runs once, if the lookup wants to know. */
  readonly source: ts.Expression | undefined;
}

/** Whether the variable can hold something else than the array: a value from the other branch, or a fold's lost result. */
function mayBeMissing(host: Host, { variable, proviso }: PrivateList): boolean {
  const { ts } = host;
  if (!ts.isParameter(variable)) return proviso !== undefined;
  const callback = variable.parent as ts.FunctionLikeDeclaration;
  const last = callback.body && ts.isBlock(callback.body) ? callback.body.statements.at(-1) : undefined;
  const returnsNothing = (node: ts.Node): boolean => ts.isReturnStatement(node) && !node.expression;
  return (last !== undefined && !ts.isReturnStatement(last)) || findInside(callback, returnsNothing) !== undefined;
}

/** Whether the variable can get a longer copy while the wanted value is worked out. The search is then of the earlier array. */
function mayBeOutgrown(host: Host, { variable, uses }: PrivateList, { wanted }: ValueSearch): boolean {
  const copies = uses.filter(({ isCopy }) => isCopy);
  const waitsElsewhere = (): boolean =>
    suspensionIn(host.ts, wanted) !== undefined && containerOf(host, wanted) !== containerOf(host, variable);
  return copies.length > 0 && (copies.some(({ node }) => contains(wanted, node)) || waitsElsewhere());
}

/** The array that the loop around a search walks to its end, if its name gives the same array at the search. */
function sourceAt(context: Context, search: ts.Node): ts.Expression | undefined {
  const { host } = context;
  const { ts, checker } = host;
  const [loop] = loopsAround(context, search);
  const scope = loop && stateScopeOf(context, loop.region, search);
  const source = scope?.reachesEachRound ? scope.source : undefined;
  if (!source || !ts.isIdentifier(source) || !isStable(host, source)) return undefined;
  const isSame =
    checker.resolveName(source.text, search, ts.SymbolFlags.Value, false) === checker.getSymbolAtLocation(source);
  return isSame ? source : undefined;
}

function indexesFor(context: Context, list: PrivateList, all: readonly ValueSearch[]): PrivateIndex[] {
  const { host, effects } = context;
  const { ts } = host;
  const { variable, origin, proviso } = list;
  const length = knownLength(ts, origin);
  const isFixed = list.uses.every(({ kind }) => kind !== "grows" && kind !== "changes");
  if ((isFixed && length !== undefined && length <= longestShortList) || isInReactComponent(ts, variable)) return [];

  // A call evaluates its arguments before it fails on a missing list, where a method fails first.
  const searches = all.filter(
    ({ wanted }) =>
      ((isFixed && length !== undefined) || !hasFewValues(host, wanted)) &&
      (!mayBeMissing(host, list) || isPure(effects.ofEvaluation(wanted))),
  );
  const placement = placeIndex(
    context,
    list,
    searches.filter((search) => !mayBeOutgrown(host, list, search)),
  );
  if (!placement) return [];

  const { after, until, scopes } = placement;
  const growth = growthOf(context, list, placement.searches);
  const mayInline = scopes.every(({ region }) => !makesLastingClosure(host, containerOf(host, region)));
  const elementType = elementTypeOf(host, typeOf(host, origin));
  const holdsStrings = elementType !== undefined && keyKindOf(host, elementType) === "string";
  return (["includes", "indexOf"] as const).flatMap((method) => {
    const alike = placement.searches.filter((search) => search.method === method);
    const kinds = alike.map(({ wanted }) => keyKindOf(host, typeOf(host, wanted)));
    const mayBeString = holdsStrings || kinds.some((kind) => kind !== "other");
    const keyKind = kinds.every((kind) => kind === "string") ? "string" : mayBeString ? "unsure" : "other";
    const sources = alike.map(({ node }) => (countsSearches(growth) ? sourceAt(context, node) : undefined));
    const takesRounds = sources.some((source) => source !== undefined);
    const lookup: Lookup = {
      method,
      keyKind,
      growth,
      takesRounds,
      proviso,
      after,
      until,
    };
    return alike.map((search, position): PrivateIndex => {
      const { pos, end } = search.node;
      const isGuarded = isPath(ts, search.wanted) && !ts.isSourceFile(containerOf(host, variable));
      return {
        kind: "private-index",
        ...search,
        pos,
        end,
        variable,
        lookup,
        mayInline,
        isGuarded,
        source: sources[position],
        scopes,
        wantsLoops: scopes.map(({ region }) => region),
      };
    });
  });
}

/** The indexes for those of the calls that search a private list for a value. */
export function findPrivateIndexes(context: Context, calls: readonly ts.CallExpression[]): PrivateIndex[] {
  const { host } = context;
  const byList = new Map<PrivateList, ValueSearch[]>();
  for (const call of calls) {
    const search = valueSearchAt(host, call);
    const symbol = search && bindingOf(host, search.list);
    const list = symbol?.valueDeclaration?.getSourceFile() === call.getSourceFile() && privateListOf(host, symbol);
    if (search && list) byList.set(list, [...(byList.get(list) ?? []), search]);
  }
  return [...byList].flatMap(([list, searches]) => indexesFor(context, list, searches));
}
