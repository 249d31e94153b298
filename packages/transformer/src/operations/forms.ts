// The syntax and the global functions with which chains start and end, such as `[...xs]`, `Array.from(xs)` and
// `new Set(xs)`. Each is described as if it were a method of `xs`; recognize/forms.ts finds them.
import {
  binary,
  builtin,
  construct,
  element,
  lengthOf,
  literal,
  math,
  method,
  property,
  record,
} from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";
import { toMap } from "../streams/collect.js";
import { define } from "../streams/in-place.js";
import { mapped, type Stream } from "../streams/stream.js";
import { transformed } from "./mapping.js";
import { callback, value } from "./parameters.js";
import { optional, stage, terminal, type Call, type Entries, type Rule } from "./rule.js";
import { known, lists } from "./traits.js";

export const formNames = {
  spread: "[...]",
  parts: "[..., ...]",
  from: "Array.from",
  counting: "Array.from({ length })",
  push: "push(...)",
} as const;

const generator = callback("any", "element", "index");
const starts = { pushOnly: true, optionalStep: true } as const;
const ends = { on: known, builds: true, optionalStep: true } as const;
const takesPairs = { ...ends, inspects: "pairs", holes: "fail" } as const;

function toSet(items: Stream, { code, demandBound }: Call): Expr {
  const set = code.constant("set", construct(builtin("Set")));
  code.labelled((stop) =>
    items.each((item) => {
      code.evaluate(method(set, "add", item.value));
      if (demandBound) code.when(binary(property(set, "size"), "===", literal(demandBound)), stop);
    }),
  );
  return set;
}

function toObject(pairs: Stream, _: unknown, { keyOrder }: Call): Expr {
  const { code } = pairs;
  const object = code.constant("result", record({}));
  pairs.each((pair) => define(code, object, ...code.partsOf(pair.value), keyOrder !== "primitive"));
  return object;
}

function extreme(name: "min" | "max", ofNone: number): Rule[] {
  const others = [optional(value("number")), optional(value("number"))] as const;
  return terminal(others, { on: known, inspects: "stringify", optionalStep: true }, (items, operands, { code }) => {
    const given = operands.filter((operand) => operand !== undefined);
    const best = code.variable(name, given.length > 0 ? math(name, ...given) : literal(ofNone));
    items.each((item) => code.assign(best, math(name, best, item.value)));
    return best;
  });
}

export const forms: Entries = {
  [formNames.spread]: stage([], { ...starts, walks: "live", positional: true }, (items) => items),
  [formNames.parts]: stage([], { ...starts, walks: "parts", copies: true }, (items) => items),
  [formNames.from]: [
    ...stage([], { ...starts, on: known, walks: "live", positional: true }, (items) => items),
    ...stage([generator], { ...starts, on: known, walks: "live", positional: true, hot: true }, (items, [by]) =>
      transformed(items, by),
    ),
  ],
  [formNames.counting]: stage([generator], { ...starts, walks: "length", positional: true, hot: true }, (items, [by]) =>
    transformed(items, by),
  ),
  // `Object.values` has no loop: on small objects and on integer keys it beats any walk over the keys.
  "Object.entries": stage([], { ...starts, walks: "keys" }, (keys, _, { code, receiver }) =>
    mapped(keys, true, (key) => code.pair("entry", key.value, element(receiver, key.value))),
  ),
  "new Set": terminal([], { ...ends, counts: "size" }, (items, _, call) => toSet(items, call)),
  "new Map": terminal([], takesPairs, (pairs) => toMap(pairs)),
  "Object.fromEntries": terminal([], { ...takesPairs, convertsKeys: true }, toObject),
  "Math.min(...)": extreme("min", Infinity),
  "Math.max(...)": extreme("max", -Infinity),
  [formNames.push]: terminal(
    [value("destination")],
    { on: lists, optionalStep: true },
    (items, [{ collection }], { code }) => {
      items.each((item) => code.evaluate(method(collection, "push", item.value)));
      return lengthOf(collection);
    },
  ),
};
