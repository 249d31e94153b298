// Operations in natural order: `min`, `max`, `sorted`, and their forms with a selector. sorting.ts has those with a
// comparator.
import { call as invoke, conditional, literal, not, pureCall, runtime } from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";
import { toList, toLists } from "../streams/collect.js";
import { deferred } from "../streams/combine.js";
import type { Item, Stream } from "../streams/stream.js";
import { reduce } from "./aggregating.js";
import type { Behaviour } from "./behaviour.js";
import { bestByKey, endOfSortByKey } from "./best-by-key.js";
import { replaces } from "./comparisons.js";
import { absent, placeholder } from "./literals.js";
import { transformed } from "./mapping.js";
import { selector } from "./parameters.js";
import { stage, terminal, type Call, type Callback, type Entries, type Rule, type Traits } from "./rule.js";
import { noSuchElement } from "./searching.js";
import { elementsOf } from "./sorting.js";
import { startOfSortByKey } from "./top-k-by-key.js";

/**
 * `min`, `minOf`, `minBy` and their `…OrNull` forms, or the same for `max`. A `strict` form throws on an empty input.
 */
function extremes(name: "min" | "max"): Entries {
  const relation = name === "min" ? "<" : ">";
  const ofValues = (items: Stream, call: Call, strict: boolean): Expr => {
    const { code } = call;
    const challenge = ({ value }: Item, best: Expr): void => {
      if (call.keyOrder === "total")
        code.assign(best, pureCall(runtime(name === "min" ? "lesserOf" : "greaterOf"), best, value));
      else code.when(replaces(value, relation, best, call), () => code.assign(best, value));
    };
    return reduce(items, placeholder(call.keyOrder), challenge, strict ? noSuchElement(call) : undefined);
  };
  const ofElements = (items: Stream, by: Callback, call: Call, strict: boolean): Expr => {
    const { best, found } = bestByKey(items, by, relation, call);
    if (!strict) return conditional(found, best, absent);
    call.code.when(not(found), noSuchElement(call));
    return best;
  };
  const forms = (suffix: string, strict: boolean): Entries => {
    const traits: Traits = { inspects: "compare", perGroup: "partial", throws: strict };
    const behaviour: Behaviour = strict ? { ofValues: { roles: ["compared"] } } : {};
    return {
      [name + suffix]: terminal([], { ...traits, hot: true }, (items, _, call) => ofValues(items, call, strict)),
      [`${name}Of${suffix}`]: terminal([selector], { ...traits, behaviour }, (items, [by], call) =>
        ofValues(transformed(items, by), call, strict),
      ),
      [`${name}By${suffix}`]: terminal([selector], traits, (items, [by], call) => ofElements(items, by, call, strict)),
    };
  };
  return { ...forms("", true), ...forms("OrNull", false) };
}

/** Gathers the elements and their keys, so that each key is computed once, and has the runtime sort them. */
function sortAll(items: Stream, by: Callback | undefined, descending: boolean, { code, name }: Call): Expr {
  const sorted = (values: Expr, keys = values): Expr =>
    code.constant("sorted", invoke(runtime("sortByKeys"), literal(name), values, keys, literal(descending)));
  if (!by) return sorted(toList(items, "values"));
  const [values, keys] = toLists(items, [
    { name: "values", read: ({ value }) => value },
    { name: "keys", read: (item) => by.call(item) },
  ]);
  return sorted(values, keys);
}

/** Sorts no more than the stages after it need. */
function sort(items: Stream, by: Callback | undefined, descending: boolean, call: Call): Stream {
  const { code, demand } = call;
  if (demand === "first" || demand === "last") return endOfSortByKey(items, by, descending, demand, call);
  const run = (): Expr =>
    demand ? startOfSortByKey(items, by, descending, demand, call) : sortAll(items, by, descending, call);
  if (!call.lazy) return elementsOf(run(), call);
  // A sequence sorts when its first element is asked for.
  return {
    ...deferred(code, () => elementsOf(run(), call)),
    collected: run,
    backwards: () => deferred(code, () => elementsOf(run(), call).backwards()),
  };
}

const sorting = { inspects: "sort", drains: true, pushOnly: true } as const;
const sorted = (descending: boolean): Rule[] =>
  stage([], sorting, (items, _, call) => sort(items, undefined, descending, call));
const sortedBy = (descending: boolean): Rule[] =>
  stage([selector], sorting, (items, [by], call) => sort(items, by, descending, call));

export const ordering: Entries = {
  ...extremes("min"),
  ...extremes("max"),
  sorted: sorted(false),
  sortedDescending: sorted(true),
  sortedBy: sortedBy(false),
  sortedByDescending: sortedBy(true),
};
