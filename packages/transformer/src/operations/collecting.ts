// Terminals that build a collection: `toSet`, `associate`, `groupBy`, `partition`, and every `…To` form.
import { newGroups, toMap, toSums } from "../streams/collect.js";
import { array, binary, builtin, construct, method, nothing, one } from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";
import { mapped, type Item, type Stream } from "../streams/stream.js";
import { filtering } from "./filtering.js";
import { mapping, unchanged } from "./mapping.js";
import { callback, predicate, transform, value } from "./parameters.js";
import {
  called,
  optional,
  stage,
  terminal,
  type Callback,
  type Destination,
  type Entries,
  type Entry,
  type Rule,
  type StageRule,
} from "./rule.js";
import { known } from "./traits.js";

const builds = { builds: true };
const stagesIn = (entry: Entry): StageRule[] => entry.filter((rule) => rule.type === "stage");

function addAll(items: Stream, { collection, kind }: Destination): Expr {
  if (kind === "map") return toMap(items, collection);
  items.each(({ value }) => items.code.evaluate(method(collection, kind === "array" ? "push" : "add", value)));
  return collection;
}

/** The `…To` form of a stage: it takes a destination first, and adds the stage's output to it. */
function into(rules: Entry): Rule[] {
  return stagesIn(rules).map((rule) => ({
    ...(rule.on && { on: rule.on }),
    type: "terminal",
    parameters: [value("destination"), ...rule.parameters],
    lower: (items, [destination, ...rest], call) => addAll(rule.lower(items, rest, call), destination as Destination),
  }));
}

function pairs(items: Stream, key: (item: Item) => Expr, value: (item: Item) => Expr): Stream {
  const { code } = items;
  return mapped(items, false, (item) =>
    code.pair("entry", code.hold("key", key(item)), code.hold("value", value(item))),
  );
}

const through =
  (by: Callback | undefined) =>
  (item: Item): Expr =>
    by ? by.call(item) : item.value;

/**
 * Stages that give a Map's entries, with keys that can repeat. Each becomes two terminals, such as `associate` and
 * `associateTo`.
 */
const entries: Entries = {
  associate: stage([callback("pair", "element")], {}, (items, [by], { code }) =>
    mapped(items, false, (item) => code.pair("entry", ...by.pair(item))),
  ),
  associateBy: stage([transform, optional(transform)], {}, (items, [key, value]) =>
    pairs(items, through(key), through(value)),
  ),
  associateWith: stage([transform], {}, (items, [value]) => pairs(items, through(undefined), through(value))),
  mapKeys: stage([transform], { on: ["map"] }, (items, [key], { code }) =>
    mapped(items, false, (entry) => {
      const [, value] = code.partsOf(entry.value);
      return code.pair("entry", code.hold("key", key.call(entry)), value);
    }),
  ),
};

function intoNewMap(rules: Entry): Rule[] {
  return stagesIn(rules).map((rule) => ({
    ...rule,
    ...builds,
    type: "terminal",
    lower: (items, operands, call) => toMap(rule.lower(items, operands, call)),
  }));
}

function group(items: Stream, keyBy: Callback, valueBy: Callback | undefined): Expr {
  const { code } = items;
  const { groups, map } = newGroups(code, keyBy.numeric);
  items.each((item) => {
    const key = code.hold("key", keyBy.call(item));
    const value = code.hold("value", through(valueBy)(item));
    const members = code.constant("group", method(groups, "get", key));
    code.when(
      binary(members, "===", nothing),
      () => code.evaluate(method(groups, "set", key, array(value))),
      () => code.evaluate(method(members, "push", value)),
    );
  });
  return map;
}

const toSet = terminal([], builds, (items) =>
  addAll(items, { collection: items.code.constant("result", construct(builtin("Set"))), kind: "set" }),
);
const filling = Object.entries({ ...filtering, ...mapping }).filter(([, rules]) => stagesIn(rules)[0]?.fills);
const withDestination = [...filling, ...Object.entries(entries)];

export const collecting: Entries = {
  ...Object.fromEntries(withDestination.map(([name, rules]) => [`${name}To`, into(rules)])),
  ...Object.fromEntries(Object.entries(entries).map(([name, rules]) => [name, intoNewMap(rules)])),
  toCollection: into(unchanged),
  toSet,
  toMutableSet: toSet,
  toMap: [
    ...terminal([], { ...builds, inspects: "pairs" }, (items) => toMap(items)),
    ...called({ receiver: "walked", roles: ["changed"], traits: ["readsInnerArrays"], result: "firstArgument" }),
  ],
  partition: terminal(
    [predicate],
    { on: known.filter((kind) => kind !== "map"), behaviour: { result: "fresh" } },
    (items, [test], { code }) => {
      const [matches, rest] = [code.constant("matches", array()), code.constant("rest", array())];
      items.each((item) =>
        code.when(
          test.call(item),
          () => code.evaluate(method(matches, "push", item.value)),
          () => code.evaluate(method(rest, "push", item.value)),
        ),
      );
      return array(matches, rest);
    },
  ),
  unzip: terminal([], { inspects: "pairs", behaviour: { result: "fresh" } }, (items, _, { code }) => {
    const [firsts, seconds] = [code.constant("firsts", array()), code.constant("seconds", array())];
    items.each(({ value }) => {
      const [first, second] = code.partsOf(value);
      code.evaluate(method(firsts, "push", first));
      code.evaluate(method(seconds, "push", second));
    });
    return array(firsts, seconds);
  }),
  groupBy: terminal([transform, optional(transform)], { ...builds, groups: true }, (items, [key, value]) =>
    group(items, key, value),
  ),
  groupingBy: stage([transform], { defers: true }, (items, [key]) => pairs(items, through(key), through(undefined))),
  eachCount: terminal([], { ...builds, on: ["grouping"] }, (keyed) =>
    toSums(keyed, ({ value }) => [keyed.code.partsOf(value)[0], one]),
  ),
};
