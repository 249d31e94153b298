// Turns repeated copying into appending.
//
//   for (const row of rows) all = [...all, row];          for (const row of rows) all.push(row);
//
// The first copies `all` in each round, which takes quadratic time. Appending in place gives the same result as long as no
// other code holds the earlier array, so `all` must be a local variable whose uses are all in view. Where one of those
// can share the array, a flag says at run time whether it is still the variable's own:
//
//   let owned = true;
//   let all = [];
//   feed.on("row", (row) => { if (!owned) all = [...all]; all.push(row); owned = true; });
//   feed.on("idle", () => show((owned = false, all)));
//
// `concat` counts its short additions in a row, and a count of -1 serves as its flag; see streams/in-place.ts.
//
// The same goes for the lists in a record or a Map that starts with none of anybody else's. There one flag stands for all
// the entries, and is never set again.
import type * as ts from "typescript";
import { isPure } from "../../analysis/effects/index.js";
import { reason } from "../../diagnostics/catalogue/reasons.js";
import type { Host } from "../../host.js";
import type { Extension } from "../../recognize/extensions.js";
import { storeAt } from "../../recognize/stores.js";
import { alternativesOf } from "../../syntax/kinds.js";
import { repeaterAround } from "../../syntax/nodes.js";
import { typeOf } from "../../syntax/type-of.js";
import { stateScopeOf } from "../enclosing-loops.js";
import type { Context, Missed, Optimized } from "../types.js";
import { asGrowing, growthsIn, mayGrow, type GrowingStore, type Growth } from "./growth.js";
import { holderNamed, repeats, type Holder } from "./holder.js";
import { listUseOf } from "./uses.js";
import { effectOfAdditions, flawIn, ownershipOf, startsOwn, type Ownership } from "./ownership.js";

export type { Ownership };

/** What it takes to write a store that appends. */
export interface Appending extends GrowingStore {
  readonly ownership: Pick<Ownership, "flag" | "mayBeForeign" | "mayInherit" | "sharesMeanwhile">;
  /** The copies whose arguments have an effect, before which a missing list must fail. */
  readonly checked: readonly Growth[];
}

export interface Append extends Optimized, Appending {
  readonly kind: "append";
  readonly ownership: Ownership;
}

export interface AppendContext extends Context {
  mayRewrite(node: ts.Node): boolean;
  /** Those that have been found so far. */
  readonly appends: readonly Append[];
}

/** Whether the node stores what may be a longer copy. It needs no types. */
export function mayAppend({ ts }: Host, node: ts.Node): boolean {
  const store = storeAt(ts, node);
  return store !== undefined && !ts.isOptionalChain(node) && mayGrow(ts, store.value);
}

/** Strings and many classes have a `concat` too. */
function mayCopyArray(host: Host, { copy, accumulator }: Growth): boolean {
  const { ts, checker } = host;
  const mayBeArray = (type: ts.Type): boolean => (type.flags & ts.TypeFlags.Any) !== 0 || checker.isArrayLikeType(type);
  return (
    copy === "array" || alternativesOf(host, checker.getNonNullableType(typeOf(host, accumulator))).some(mayBeArray)
  );
}

function checkedIn(context: Context, store: GrowingStore): Growth[] {
  return growthsIn(store).filter((growth) => !isPure(effectOfAdditions(context, growth)));
}

/** The stores that append at the same place as one does, by the same kind of copy. Only `concat` keeps holes. */
function storesLike(host: Host, holder: Holder, first: GrowingStore): GrowingStore[] {
  const { ts } = host;
  const placeName = ({ place }: GrowingStore): string => (place.kind === "field" ? `.${place.name}` : place.kind);
  const copy = growthsIn(first)[0]?.copy;
  return holder.references.flatMap((name) => {
    const node = ts.findAncestor(name, (outer) =>
      ts.isStatement(outer) ? "quit" : storeAt(ts, outer)?.place.holder === name,
    );
    const store = node && mayAppend(host, node) ? storeAt(ts, node) : undefined;
    const growing = store && asGrowing(host, store);
    const isAlike =
      growing && placeName(growing) === placeName(first) && growthsIn(growing).every((growth) => growth.copy === copy);
    return isAlike ? growing : [];
  });
}

/** If the node is a store that copies its list again and again: it and the others of that list. */
export function findAppends(context: AppendContext, node: ts.Node): Append[] | Missed {
  const { host, mayRewrite, appends } = context;
  const { ts } = host;
  const store = storeAt(ts, node);
  const first = store && repeaterAround(ts, node) && asGrowing(host, store);
  const holder = first && holderNamed(host, first.place.holder);
  if (!first || !holder || !repeats(host, holder, node)) return [];
  const { place } = first;
  // Each of two kinds of store would have to clear the other's flag. Only fields are known to be different places.
  const isRival = (other: Append): boolean =>
    other.ownership.holder.name === holder.name &&
    (place.kind !== "field" || other.place.kind !== "field" || other.place.name === place.name);
  if (appends.some(isRival)) return [];
  const stores = storesLike(host, holder, first).filter((other) => mayRewrite(other.node));
  if (!stores.some((other) => other.node === node)) return [];
  if (!startsOwn(host, holder, place) && !growthsIn(first).every((growth) => mayCopyArray(host, growth))) return [];

  const ownership = ownershipOf({ ...context, holder, place, stores });
  if ("code" in ownership) return { reason: reason("repeated-copy", holder.name.text, node, ownership) };
  // Any other store makes a copy of its own, which is as good, unless it holds the list while one of these appends.
  const isNeeded = (other: GrowingStore): boolean => ownership.overlaps || repeats(host, holder, other.node);
  return stores.filter(isNeeded).map((growing) => ({
    ...growing,
    kind: "append",
    ownership,
    checked: checkedIn(context, growing),
    pos: growing.node.pos,
    end: growing.node.end,
    scopes: holder.isAccumulator && ownership.hasStreak ? [stateScopeOf(context, holder.scope, growing.node)] : [],
    wantsLoops: [],
  }));
}

/**
 * For a fold from `{}` whose results are all like `{ ...groups, [key]: [...(groups[key] ?? []), row] }`: how each appends.
 * `others` are the accumulator's mentions, without the results and what they copy. No closure has any of them.
 */
export function findEntryAppends(
  context: Context,
  results: readonly Extension[],
  others: readonly ts.Identifier[],
): Appending[] | undefined {
  const { host } = context;
  const stores = results.flatMap(({ node, accumulator: holder, additions: [only, ...more] }) => {
    if (only?.kind !== "property" || typeof only.key === "string" || more.length > 0 || !host.ts.isIdentifier(holder))
      return [];
    return asGrowing(host, { node, place: { kind: "record", holder, key: only.key }, value: only.value }) ?? [];
  });
  const [first] = stores;
  if (!first || stores.length < results.length || stores.some((store) => flawIn(context, store))) return undefined;
  const reads = stores.flatMap(growthsIn).map(({ read }) => read.holder);
  if (!others.every((use) => reads.includes(use) || listUseOf(host, use, first.place).kind === "looks"))
    return undefined;
  const ownership = { flag: undefined, mayBeForeign: false, mayInherit: false, sharesMeanwhile: false };
  return stores.map((store) => ({ ...store, ownership, checked: checkedIn(context, store) }));
}
