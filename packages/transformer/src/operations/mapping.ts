// Stages that make new elements: `map`, `flatMap`, `scan`, `plus`, `zip` and their kin.
import { nested, zipped } from "../streams/combine.js";
import { binary, literal, one, plus } from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";
import { fromElements } from "../streams/sources.js";
import { indexOf, mapped, numbered, resized, stateful, stateless, type Stream } from "../streams/stream.js";
import { withPredecessors } from "../streams/windows.js";
import { placeholder } from "./literals.js";
import { action, combiner, expansion, folder, indexed, nullableTransform, transform, value } from "./parameters.js";
import {
  optional,
  stage,
  type Call,
  type Callback,
  type CallbackParameter,
  type Entries,
  type Rule,
  type Traits,
} from "./rule.js";
import { fills, ordered, takesPairs } from "./traits.js";

/** The callback's results, or the elements themselves if there is no callback. */
export const transformed = (items: Stream, by: Callback | undefined): Stream =>
  by ? mapped(items, by.pure, (item) => by.call(item)) : items;
/** The callback's results that are neither null nor undefined. */
export const presentResults = (items: Stream, by: Callback): Stream =>
  stateless(items, by.pure, (item, next) => by.ifPresent(item, (value) => next({ value })));

/** The elements of each of the callback's results. */
export function expanded(items: Stream, by: Callback): Stream {
  const { width } = by;
  return {
    ...nested(items, (item) => by.stream(item)),
    ...(width && resized(items, (size) => binary(size, "*", literal(width)))),
  };
}

/** One stream after another, in two loops that each have a copy of the body. */
function joined(first: Stream, second: () => Stream): Stream {
  return {
    code: first.code,
    each(body) {
      first.each(({ value }) => body({ value }));
      second().each(({ value }) => body({ value }));
    },
  };
}

const combining =
  ({ code }: Call, by: Callback | undefined) =>
  (value: Expr, other: Expr): Expr =>
    by ? by.call({ value, other }) : code.pair("pair", value, other);

const map = (by: CallbackParameter, traits?: Traits): Rule[] =>
  stage([by], { ...traits, ...fills, positional: true, perGroup: "total" }, (items, [by]) => transformed(items, by));
const mapNotNull = (by: CallbackParameter): Rule[] =>
  stage([by], { ...fills, perGroup: "partial" }, (items, [by]) => presentResults(items, by));
const flatMap = (by: CallbackParameter): Rule[] => stage([by], fills, (items, [by]) => expanded(items, by));

const onEach = (effect: CallbackParameter): Rule[] =>
  stage([effect], { returnsInput: true }, (items, [effect], { code, receiverKind }) =>
    mapped(items, false, (item) => {
      // A change to an entry does not reach its Map.
      effect.run(receiverKind === "map" ? { ...item, value: code.pair("entry", ...code.partsOf(item.value)) } : item);
      return item.value;
    }),
  );

const runningFold = (by: CallbackParameter): Rule[] =>
  stage([value("seed"), by], { copies: true, pushOnly: true }, (items, [seed, by], { code }) => ({
    code,
    ...resized(items, (size) => plus(size, one)),
    each(body) {
      const accumulator = code.variable("accumulator", seed);
      body({ value: accumulator });
      items.each((item) => {
        code.assign(accumulator, by.call({ ...item, accumulator }));
        body({ value: accumulator });
      });
    },
  }));

const runningReduce = (by: CallbackParameter): Rule[] =>
  stage([by], {}, (items, [by], { code, elementOrder }) =>
    stateful(items, () => {
      const accumulator = code.variable("accumulator", placeholder(elementOrder));
      const started = code.variable("started", literal(false));
      return (item, next) => {
        code.when(
          started,
          () => code.assign(accumulator, by.call({ ...item, accumulator })),
          () => code.assign(accumulator, item.value),
        );
        code.assign(started, literal(true));
        next({ value: accumulator });
      };
    }),
  );

const appending = { on: [...ordered, "range"], copies: true, pushOnly: true } as const;
const append = (role: "element" | "scalar"): Rule[] =>
  stage([value(role)], appending, (items, [last], { code }) => joined(items, () => fromElements(code, [last])));
export const unchanged = stage([], { positional: true }, (items) => items);

export const mapping: Entries = {
  asSequence: stage([], { positional: true, defers: true }, (items) => items),
  toList: unchanged,
  toMutableList: unchanged,
  toArray: stage([], { positional: true, on: ["sequence"] }, (items) => items),
  map: map(transform, { mapsEntryTo: "element" }),
  mapIndexed: map(indexed(transform)),
  mapNotNull: mapNotNull(nullableTransform),
  mapIndexedNotNull: mapNotNull(indexed(nullableTransform)),
  mapValues: stage([transform], { ...fills, on: ["map"], mapsEntryTo: "value" }, (entries, [by], { code }) =>
    mapped(entries, by.pure, (entry) => code.pair("entry", code.partsOf(entry.value)[0], by.call(entry))),
  ),
  flatMap: flatMap(expansion),
  flatMapIndexed: flatMap(indexed(expansion)),
  flatten: stage([], { inspects: "walk" }, (items, _, call) => nested(items, ({ value }) => call.walk(value))),
  onEach: onEach(action),
  onEachIndexed: onEach(indexed(action)),
  withIndex: stage([], { positional: true, numbers: true }, (items, _, { code }) =>
    mapped(numbered(items), true, (item) => code.pair("indexed", indexOf(item), item.value)),
  ),
  runningFold: runningFold(folder),
  runningFoldIndexed: runningFold(indexed(folder)),
  scan: runningFold(folder),
  scanIndexed: runningFold(indexed(folder)),
  runningReduce: runningReduce(folder),
  runningReduceIndexed: runningReduce(indexed(folder)),
  plusElement: append("element"),
  plus: [
    ...append("scalar"),
    ...stage([value("collection")], { ...appending, ...takesPairs }, (items, [others]) => joined(items, others)),
  ],
  zip: stage([value("collection"), optional(combiner)], { exits: true, pulls: true }, (items, [others, by], call) =>
    zipped(items, others(), by?.pure ?? true, combining(call, by)),
  ),
  zipWithNext: stage([optional(combiner)], {}, (items, [by], call) =>
    withPredecessors(items, 2, placeholder(call.elementOrder), ([previous], value) =>
      combining(call, by)(previous!, value),
    ),
  ),
};
