// Sorts by a comparator: `sort`, `toSorted` and `sortedWith`. The loop gathers its input and sorts that as the user's
// code did. Where only the start of the result is needed, and the plan has found the comparator to be consistent,
// top-k.ts takes over.
import { array, call as invoke, method, numberIn, one, runtime, spread, zero } from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";
import { toList } from "../streams/collect.js";
import { fromList } from "../streams/sources.js";
import { counted, type CountedStream, type Stream, type View } from "../streams/stream.js";
import type { Behaviour } from "./behaviour.js";
import { value } from "./parameters.js";
import { calledAs, stage, type Call, type Entries, type Entry, type Traits } from "./rule.js";
import { firstOfSort, startOfSort } from "./top-k.js";

/** The elements of a sorted array. If later stages read them all, that is reported as a second pass. */
export function elementsOf(sorted: Expr, call: Call, sparse = false): CountedStream {
  const view = fromList(call.code, sorted, { sparse }).view;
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

/** Sorts a list. One that `isShared` belongs to other code, and stays as it is. */
type Sorter = (list: Expr, comparator: Expr, shape: { isShared: boolean; sparse: boolean }) => Expr;

function sortBy(sort: Sorter, traits: Traits, behaviour: Behaviour): Entry {
  const shared = { drains: true, pushOnly: true, optionalStep: true };
  const rules = stage([value("comparator")], { ...shared, ...traits }, (items, [comparator], call) => {
    const { code, demand } = call;
    const sparse = items.sparse ?? false;
    const existing = demand && listBehind(items);
    const sortAll = (list: Expr): Expr => sort(list, comparator.whole, { isShared: list === existing, sparse });
    if (!demand) return elementsOf(code.constant("sorted", sortAll(toList(items, "values"))), call, sparse);

    const count = typeof demand === "object" ? demand.count : one;
    const asWritten = (list: Expr): Expr => method(sortAll(list), "slice", zero, count);
    const needsOne = numberIn(count) === 1;
    if (needsOne && comparator.mayRerun) {
      const again = (): Expr => asWritten(existing ?? toList(items, "values"));
      return elementsOf(firstOfSort(items, comparator, again), call, sparse);
    }
    const list = existing ?? toList(items, "values");
    const sorted = needsOne
      ? firstOfSort(fromList(code, list), comparator, () => asWritten(list))
      : startOfSort(code, list, count, comparator, () => asWritten(list));
    return elementsOf(sorted, call, sparse);
  });
  return calledAs(behaviour, rules);
}

const native: Sorter = (list, comparator, { isShared, sparse }) => {
  const copy = sparse ? method(list, "slice") : array(spread(list));
  return method(isShared ? copy : list, "sort", comparator);
};
const kotlin: Sorter = (list, comparator) => invoke(runtime("sortedWith"), list, comparator);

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
