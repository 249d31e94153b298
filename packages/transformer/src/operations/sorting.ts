// Sorts by a comparator. Only one that is visibly consistent can stop short of sorting everything.
import { call as invoke, method, one, runtime } from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";
import { toList } from "../streams/collect.js";
import { fromList } from "../streams/sources.js";
import { counted, type Stream, type View } from "../streams/stream.js";
import type { Behaviour } from "./behaviour.js";
import { value } from "./parameters.js";
import { calledAs, stage, type Call, type Entries, type Entry, type Traits } from "./rule.js";

/** The elements of a sorted array. Reading all of them again is a pass of its own. */
export function elementsOf(sorted: Expr, call: Call, sparse = false): Stream {
  const view = fromList(call.code, sorted, { sparse }).view!;
  const read: View["read"] = (at) => {
    if (!call.demand) call.needsAllInput();
    return view.read(at);
  };
  return { ...counted(call.code, { ...view, read, list: undefined }, sparse), collected: () => sorted };
}

/** The array that has just these elements, if there is one already. */
function listBehind({ view }: Stream): Expr | undefined {
  const isWhole = view?.from.kind === "literal" && view.from.value === 0 && view.to.kind === "property";
  return isWhole && !view.backward ? view.list : undefined;
}

interface Sorter {
  /** The helpers that give the start of the sort, for an array without holes and for one with. */
  readonly prefix: readonly [dense: string, sparse?: string];
  whole(list: Expr, comparator: Expr): Expr;
}

function sortBy({ prefix, whole }: Sorter, traits: Traits, behaviour: Behaviour): Entry {
  const shared = { drains: true, pushOnly: true, recent: true };
  const rules = stage([value("comparator")], { ...shared, ...traits }, (items, [terms], call) => {
    const { code, demand } = call;
    const helper = runtime(prefix[items.sparse ? 1 : 0]!);
    const end = typeof demand === "object" ? demand.count : one;
    const list = (demand && listBehind(items)) ?? toList(items, "values");
    const sorted: Expr = demand
      ? { kind: "call", pure: false, walks: true, operands: [helper, list, end, ...terms] }
      : whole(list, terms[0]!);
    return elementsOf(code.constant("sorted", sorted), call, items.sparse);
  });
  return calledAs(behaviour, rules);
}

const native: Sorter = {
  prefix: ["sortedPrefix", "sortedSparsePrefix"],
  whole: (list, comparator) => method(list, "sort", comparator),
};
const kotlin: Sorter = {
  prefix: ["sortedWithPrefix"],
  whole: (list, comparator) => invoke(runtime("sortedWith"), list, comparator),
};

const converts = { receiver: "walked", traits: ["convertsKeys"] } as const;

export const builtinSorts: Entries = {
  sort: sortBy(
    native,
    { on: ["array"], holes: "keep", inPlace: true, needsDemand: true },
    { ...converts, receiver: "changed", result: "receiver" },
  ),
  toSorted: sortBy(native, { on: ["array"] }, { ...converts, result: "fresh", dense: true }),
};

export const kfuseSorts: Entries = {
  sortedWith: sortBy(
    kotlin,
    { on: ["array", "typedArray", "set", "map", "deque", "iterator"], needsDemand: true },
    { receiver: "walked", result: "fresh" },
  ),
};
