// Terminals that combine all the elements into one value: `count`, `sum`, `fold`, `reduce`, `joinToString` and their
// kin.
import { emptyMessage } from "@kfuse/runtime/messages";
import {
  binary,
  builtin,
  call as invoke,
  conditional,
  construct,
  literal,
  method,
  not,
  nothing,
  record,
  template,
  zero,
} from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";
import { isCounted, type Item, type Stream } from "../streams/stream.js";
import { matching } from "./filtering.js";
import { transformed } from "./mapping.js";
import { absent, no, placeholder, yes } from "./literals.js";
import { action, callback, folder, indexed, predicate, transform, value } from "./parameters.js";
import {
  optional,
  terminal,
  type Call,
  type Callback,
  type CallbackParameter,
  type Entries,
  type Layout,
  type Rule,
} from "./rule.js";
import { fromEnd } from "./slicing.js";
import { lists } from "./traits.js";

/** The number of elements. The loop stops once it has counted `demandBound` of them. */
export function count(items: Stream, demandBound?: number): Expr {
  if (isCounted(items)) {
    // A callback that can fail must still run. Simplification removes the rest of this loop.
    if (items.view.computed) items.each(() => undefined);
    return items.size;
  }
  if (items.counted && !demandBound) return items.counted();
  const { code } = items;
  const counter = code.variable("count", zero);
  code.labelled((stop) =>
    items.each(() => {
      code.increment(counter);
      if (demandBound)
        code.when(demandBound === 1 ? literal(true) : binary(counter, "===", literal(demandBound)), stop);
    }),
  );
  return counter;
}

function sum(items: Stream, also?: () => void): Expr {
  const total = items.code.variable("sum", zero);
  items.each(({ value }) => {
    items.code.assign(total, value, "+=");
    also?.();
  });
  return total;
}

function summarize(items: Stream): Expr {
  const { code } = items;
  const [count, total] = [code.variable("count", zero), code.variable("sum", zero)];
  const [min, max] = [code.variable("min", literal(Infinity)), code.variable("max", literal(-Infinity))];
  items.each(({ value }) => {
    code.increment(count);
    code.assign(total, value, "+=");
    const isNotANumber = binary(value, "!==", value);
    code.when(binary(binary(value, "<", min), "||", isNotANumber), () => code.assign(min, value));
    code.when(binary(binary(value, ">", max), "||", isNotANumber), () => code.assign(max, value));
  });
  const ifAny = (extreme: Expr): Expr => conditional(binary(count, ">", zero), extreme, absent);
  return record({ count, sum: total, min: ifAny(min), max: ifAny(max), average: binary(total, "/", count) });
}

export function fold(items: Stream, seed: Expr, by: Callback): Expr {
  const accumulator = items.code.variable("accumulator", seed);
  items.each((item) => items.code.assign(accumulator, by.call({ ...item, accumulator })));
  return accumulator;
}

/**
 * Starts from the first element, and writes `step` for each later one. With none, the result is null, unless `fail`
 * throws. `start` is a placeholder for the accumulator.
 */
export function reduce(
  items: Stream,
  start: Expr | undefined,
  step: (item: Item, accumulator: Expr) => void,
  fail?: () => void,
): Expr {
  const { code } = items;
  const accumulator = code.variable("result", start);
  const found = code.variable("found", no);
  items.each((item) => {
    const begin = (): void => {
      code.assign(accumulator, item.value);
      code.assign(found, yes);
    };
    code.when(not(found), begin, () => step(item, accumulator));
  });
  if (!fail) return conditional(found, accumulator, absent);
  code.when(not(found), fail);
  return accumulator;
}

export function reduceBy(items: Stream, by: Callback, { code, elementOrder }: Call, fail?: () => void): Expr {
  const step = (item: Item, accumulator: Expr): void => code.assign(accumulator, by.call({ ...item, accumulator }));
  return reduce(items, placeholder(elementOrder), step, fail);
}

export function forEach(items: Stream, [effect]: readonly [Callback]): Expr {
  items.each((item) => effect.run(item));
  return nothing;
}

function join(items: Stream, { separator, prefix, postfix }: Layout, textOf: (value: Expr) => Expr): Expr {
  const { code } = items;
  const text = code.variable("text", literal(prefix));
  const before = code.variable("separator", literal(""));
  items.each(({ value }) => {
    code.assign(text, template(before, textOf(value)), "+=");
    code.assign(before, separator);
  });
  return postfix === "" ? text : binary(text, "+", literal(postfix));
}

const separatedBy = (separator: Expr): Layout => ({ separator, prefix: "", postfix: "" });

function joinToString(items: Stream, layout: Layout, by: Callback | undefined, { keyOrder }: Call): Expr {
  // A template converts as String does, except that it rejects symbols.
  return join(transformed(items, by), layout, (value) =>
    keyOrder === "unsure" ? invoke(builtin("String"), value) : value,
  );
}

const rightFolder = callback("accumulator", "element", "accumulator");
const unsupported =
  ({ code, name }: Call) =>
  (): void =>
    code.fail("UnsupportedOperationError", emptyMessage(name));
const folding = (by: CallbackParameter): Rule[] =>
  terminal([value("seed"), by], { perGroup: "total" }, (items, [seed, by]) => fold(items, seed, by));
const foldingRight = (by: CallbackParameter): Rule[] =>
  terminal([value("seed"), by], { on: lists }, (items, [seed, by], call) => fold(fromEnd(items, call), seed, by));
const reducing = (by: CallbackParameter): Rule[] =>
  terminal([by], { throws: true }, (items, [by], call) => reduceBy(items, by, call, unsupported(call)));
const reducingOrNull = (by: CallbackParameter): Rule[] =>
  terminal([by], {}, (items, [by], call) => reduceBy(items, by, call));
const running = (effect: CallbackParameter): Rule[] => terminal([effect], {}, forEach);
const adding = { perGroup: "total", adds: true } as const;
const converts = { inspects: "stringify" } as const;

/** Replaces each group's entry with what `update` makes of it. */
function updating(keyed: Stream, update: (map: Expr, key: Expr, value: Expr) => Expr): Expr {
  const { code } = keyed;
  const map = code.constant("result", construct(builtin("Map")));
  keyed.each((item) => {
    const [key, value] = code.partsOf(item.value);
    code.evaluate(method(map, "set", key, update(map, key, value)));
  });
  return map;
}

const foldingGroups = terminal([value("seed"), folder], { on: ["grouping"] }, (keyed, [seed, by], { code }) =>
  updating(keyed, (map, key, value) => {
    const soFar = conditional(method(map, "has", key), method(map, "get", key), seed);
    return by.call({ value, accumulator: code.constant("accumulator", soFar) });
  }),
);

const keyedFolder = callback("accumulator", "key", "accumulator", "element");
const reducingGroups = terminal([keyedFolder], { on: ["grouping"] }, (keyed, [by], { code }) =>
  updating(keyed, (map, key, value) => {
    const result = code.variable("reduced", value);
    code.when(method(map, "has", key), () => {
      const accumulator = code.constant("accumulator", method(map, "get", key));
      code.assign(result, by.call({ key, value, accumulator }));
    });
    return result;
  }),
);

export const aggregating: Entries = {
  count: terminal(
    [optional(predicate)],
    { ...adding, sifts: "byTest", counts: "result" },
    (items, [test], { demandBound }) => count(matching(items, test), demandBound),
  ),
  sum: terminal([], { ...adding, hot: true }, (items) => sum(items)),
  sumOf: terminal([callback("number", "element")], adding, (items, [by]) => sum(transformed(items, by))),
  average: terminal([], { perGroup: "total", hot: true }, (items, _, { code }) => {
    const counter = code.variable("count", zero);
    const total = sum(items, () => code.increment(counter));
    return binary(total, "/", counter);
  }),
  summarize: terminal([optional(callback("number", "element"))], { perGroup: "total" }, (items, [by]) =>
    summarize(transformed(items, by)),
  ),
  fold: [...folding(folder), ...foldingGroups],
  foldIndexed: folding(indexed(folder)),
  foldRight: foldingRight(rightFolder),
  foldRightIndexed: foldingRight(indexed(rightFolder)),
  reduce: [...reducing(folder), ...reducingGroups],
  reduceIndexed: reducing(indexed(folder)),
  reduceOrNull: reducingOrNull(folder),
  reduceIndexedOrNull: reducingOrNull(indexed(folder)),
  forEach: running(action),
  forEachIndexed: running(indexed(action)),
  joinToString: [
    ...terminal([optional(transform)], converts, (items, [by], call) =>
      joinToString(items, separatedBy(literal(", ")), by, call),
    ),
    ...terminal([value("text", ", "), optional(transform)], converts, (items, [separator, by], call) =>
      joinToString(items, separatedBy(separator), by, call),
    ),
    ...terminal([value("layout"), optional(transform)], converts, (items, [layout, by], call) =>
      joinToString(items, layout, by, call),
    ),
  ],
};
