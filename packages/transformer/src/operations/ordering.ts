import { toList, toLists } from "../streams/collect.js";
import { deferred } from "../streams/combine.js";
import {
  allOf,
  anyOf,
  binary,
  call as invoke,
  conditional,
  construct,
  literal,
  math,
  method,
  not,
  nothing,
  property,
  pureCall,
  runtime,
  zero,
} from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";
import { type Item, type Stream } from "../streams/stream.js";
import { reduce } from "./aggregating.js";
import type { Behaviour } from "./behaviour.js";
import { keyOf } from "./filtering.js";
import { placeholder, transformed } from "./mapping.js";
import { selector } from "./parameters.js";
import {
  stage,
  terminal,
  type Call,
  type Callback,
  type Prefix,
  type Entries,
  type Rule,
  type Traits,
} from "./rule.js";
import { absent, no, noSuchElement, yes } from "./searching.js";
import { elementsOf } from "./sorting.js";

type Relation = "<" | "<=" | ">" | ">=";
const negations = { "<": ">=", "<=": ">", ">": "<=", ">=": "<" } as const;

const isNotANumber = (value: Expr): Expr => binary(value, "!==", value);
const isUndefined = (value: Expr): Expr => binary(value, "===", nothing);

/** False where the operator rules the relation out, which is most of the time. NaN and undefined get past it. */
function mayRelate(a: Expr, relation: Relation, b: Expr, { keyOrder }: Call): Expr {
  return keyOrder === "total" ? yes : not(binary(a, negations[relation], b));
}

/**
 * Whether `a` stands in the relation to `b`, where undefined is least and NaN greatest. Primitives need no call:
 * one that never runs still keeps V8 from lifting its checks out of the loop.
 */
function relates(a: Expr, relation: Relation, b: Expr, call: Call): Expr {
  if (call.keyOrder === "total") return binary(pureCall(runtime("compareValues"), a, b), relation, zero);
  const [greater, lesser] = relation.startsWith(">") ? [a, b] : [b, a];
  const canBeNaN = call.keyOrder === "number";
  if (relation.endsWith("="))
    return anyOf(binary(a, relation, b), canBeNaN && isNotANumber(greater), isUndefined(lesser));
  return allOf(mayRelate(a, relation, b, call), canBeNaN && not(isNotANumber(lesser)), not(isUndefined(greater)));
}

/** Whether a value replaces the least or greatest so far. In both, NaN wins. */
function replaces(value: Expr, relation: "<" | ">", best: Expr, call: Call): Expr {
  if (relation === ">" || call.keyOrder !== "number") return relates(value, relation, best, call);
  return allOf(
    mayRelate(value, relation, best, call),
    not(isNotANumber(best)),
    anyOf(isNotANumber(value), not(isUndefined(best))),
  );
}

/** Finds the element whose key beats all others. `relation` settles ties as well. */
function scan(items: Stream, by: Callback | undefined, relation: Relation, call: Call): { best: Expr; found: Expr } {
  const { code } = call;
  const bestKey = code.variable(by ? "bestKey" : "best", placeholder(call.keyOrder));
  const best = by ? code.variable("best") : bestKey;
  const found = code.variable("found", no);
  items.each((item) => {
    const key = keyOf(items, item, by);
    code.when(anyOf(not(found), relates(key, relation, bestKey, call)), () => {
      code.assign(best, item.value);
      if (by) code.assign(bestKey, key);
      code.assign(found, yes);
    });
  });
  return { best, found };
}

function extremes(name: "min" | "max"): Entries {
  const relation = name === "min" ? "<" : ">";
  const ofValues = (items: Stream, call: Call, strict: boolean): Expr => {
    const { code } = call;
    const challenge = ({ value }: Item, best: Expr): void => {
      if (call.keyOrder === "total")
        code.assign(best, pureCall(runtime(name === "min" ? "lesserOf" : "greaterOf"), best, value));
      else code.when(replaces(value, relation, best, call), () => code.assign(best, value));
    };
    return reduce(items, placeholder(call.keyOrder), challenge, strict ? noSuchElement(call, false) : undefined);
  };
  const ofElements = (items: Stream, by: Callback, call: Call, strict: boolean): Expr => {
    const { best, found } = scan(items, by, relation, call);
    if (!strict) return conditional(found, best, absent);
    call.code.when(not(found), noSuchElement(call, false));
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

function sortAll(items: Stream, by: Callback | undefined, descending: boolean, { code, name }: Call): Expr {
  const [values, keys] = by
    ? toLists(items, ["values", "keys"], [({ value }) => value, (item) => by.call(item)])
    : [toList(items, "values")];
  const sorted = invoke(runtime("sortByKeys"), literal(name), values!, keys ?? values!, literal(descending));
  return code.constant("sorted", sorted);
}

function sortTop(
  items: Stream,
  by: Callback | undefined,
  descending: boolean,
  { count, isChecked }: Prefix,
  call: Call,
): Expr {
  const { code } = call;
  // The end of a `slice` can be anything, and one that is not positive needs the whole order.
  const kept = isChecked ? count : conditional(binary(count, ">", zero), math("ceil", count), literal(Infinity));
  const top = code.constant("top", construct(runtime("Top"), kept, literal(descending)));
  items.each((item) => {
    const key = keyOf(items, item, by);
    // To be compared with NaN, a string would be parsed.
    const isOpen = call.keyOrder === "primitive" && not(property(top, "hasBar"));
    code.when(anyOf(isOpen, mayRelate(key, descending ? ">" : "<", property(top, "bar"), call)), () =>
      code.evaluate(method(top, "add", item.value, key)),
    );
  });
  const leaders = method(top, "toList");
  return code.constant("sorted", isChecked ? leaders : method(leaders, "slice", zero, count));
}

function sort(items: Stream, by: Callback | undefined, descending: boolean, call: Call): Stream {
  const { code, demand } = call;
  if (demand === "first" || demand === "last") {
    const ahead = descending ? ">" : "<";
    const relation = demand === "first" ? ahead : negations[ahead];
    const winner: Stream = {
      code,
      each(body) {
        const { best, found } = scan(items, by, relation, call);
        code.when(found, () => body({ value: best }));
      },
      backwards: () => winner,
    };
    return winner;
  }
  const run = (): Expr =>
    demand ? sortTop(items, by, descending, demand, call) : sortAll(items, by, descending, call);
  if (!call.lazy) return elementsOf(run(), call);
  // A sequence sorts when its first element is asked for.
  return {
    ...deferred(code, () => elementsOf(run(), call)),
    collected: run,
    backwards: () => deferred(code, () => elementsOf(run(), call).backwards!()),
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
