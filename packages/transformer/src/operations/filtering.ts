// Stages that drop elements: `filter`, `distinct`, `minus` and their kin.
import {
  binary,
  builtin,
  construct,
  isPresent,
  literal,
  method,
  not,
  property,
  runtime,
  sameValueZero,
} from "../ir/expressions.js";
import { deferred } from "../streams/combine.js";
import type { Expr } from "../ir/ir.js";
import { mapped, stateful, stateless, type Item, type Stream } from "../streams/stream.js";
import { nullElementMessage } from "@kfuse/runtime/messages";
import { callback, indexed, predicate, transform, value } from "./parameters.js";
import { stage, type Callback, type Entries, type Rule } from "./rule.js";
import { fills, known, ordered, takesPairs } from "./traits.js";

export function keeping(items: Stream, pure: boolean, test: (item: Item) => Expr): Stream {
  return stateless(items, pure, (item, next) => items.code.when(test(item), () => next(item)));
}

/** The elements that pass the test, or all of them if there is none. */
export function matching(items: Stream, test: Callback | undefined): Stream {
  return test ? keeping(items, test.pure, (item) => test.call(item)) : items;
}

const notNull = (items: Stream): Stream => keeping(items, true, ({ value }) => isPresent(value));
export const rejecting = (items: Stream, test: Callback): Stream =>
  keeping(items, test.pure, (item) => not(test.call(item)));
/** The callback's result for an element, computed once, or the element itself if there is no callback. */
export const keyOf = ({ code }: Stream, item: Item, key: Callback | undefined): Expr =>
  key ? code.hold("key", key.call(item)) : item.value;

/**
 * The first element with each key. For numbers, the runtime's `Seen` beats a Set, and its `add` says whether a key is
 * new.
 */
function distinct(items: Stream, key: Callback | undefined, numeric: boolean): Stream {
  const { code } = items;
  const newSet = (): Expr => code.constant("seen", construct(numeric ? runtime("Seen") : builtin("Set")));
  const counted = (): Expr => {
    const seen = newSet();
    items.each((item) => code.evaluate(method(seen, "add", keyOf(items, item, key))));
    return property(seen, "size");
  };
  const firsts = stateful(items, () => {
    const seen = newSet();
    return (item, next) => {
      const identity = keyOf(items, item, key);
      code.when(numeric ? method(seen, "add", identity) : not(method(seen, "has", identity)), () => {
        if (!numeric) code.evaluate(method(seen, "add", identity));
        next(item);
      });
    };
  });
  return { ...firsts, counted };
}

/** The elements whose key differs from that of the element before. */
function changes(items: Stream, key?: Callback): Stream {
  const { code } = items;
  return stateful(items, () => {
    const previous = code.variable("previous");
    const started = code.variable("started", literal(false));
    return (item, next) => {
      const current = keyOf(items, item, key);
      code.when(binary(not(started), "||", not(sameValueZero(current, previous))), () => {
        code.assign(started, literal(true));
        code.assign(previous, current);
        next(item);
      });
    };
  });
}

function withoutFirst(items: Stream, unwanted: Expr): Stream {
  const { code } = items;
  return stateful(items, () => {
    const removed = code.variable("removed", literal(false));
    return (item, next) =>
      code.when(
        binary(removed, "||", not(sameValueZero(item.value, unwanted))),
        () => next(item),
        () => code.assign(removed, literal(true)),
      );
  });
}

const onPart = (part: "key" | "value", keep: typeof rejecting): Rule[] =>
  stage([callback("test", part)], { on: ["map"] }, (items, [test]) => keep(items, test));

export const filtering: Entries = {
  filter: stage([predicate], { ...fills, on: known, sifts: "byTest", perGroup: "partial" }, (items, [test]) =>
    matching(items, test),
  ),
  filterIndexed: stage([indexed(predicate)], fills, (items, [test]) => matching(items, test)),
  filterNot: stage([predicate], { ...fills, on: known, perGroup: "partial" }, (items, [test]) =>
    rejecting(items, test),
  ),
  filterNotNull: stage([], { ...fills, sifts: "missing", perGroup: "partial" }, notNull),
  filterIsInstance: stage([value("type")], fills, (items, [type]) =>
    keeping(items, true, ({ value }) => type.isInstance(value)),
  ),
  filterKeys: onPart("key", matching),
  filterKeysNot: onPart("key", rejecting),
  filterValues: onPart("value", matching),
  filterValuesNot: onPart("value", rejecting),
  filterNotNullValues: stage([], { on: ["map"] }, (items) =>
    keeping(items, true, ({ value }) => isPresent(items.code.partsOf(value)[1])),
  ),
  requireNoNulls: stage([], { returnsInput: true, inspects: "validate" }, (items, _, { code, name }) =>
    mapped(items, false, ({ value }) => {
      code.when(not(isPresent(value)), () => code.fail("IllegalArgumentError", nullElementMessage(name)));
      return value;
    }),
  ),
  distinct: stage([], {}, (items, _, { elementOrder }) => distinct(items, undefined, elementOrder === "number")),
  distinctBy: stage([transform], {}, (items, [key]) => distinct(items, key, key.numeric)),
  distinctUntilChanged: stage([], {}, (items) => changes(items)),
  distinctUntilChangedBy: stage([transform], {}, (items, [key]) => changes(items, key)),
  minusElement: stage([value("element")], { on: [...ordered, "range"] }, (items, [unwanted]) =>
    withoutFirst(items, unwanted),
  ),
  minus: [
    ...stage([value("scalar")], { on: [...ordered, "range"] }, (items, [unwanted]) => withoutFirst(items, unwanted)),
    ...stage(
      [value("collection")],
      { ...takesPairs, on: [...ordered, "range"], pushOnly: true },
      (items, [others], { code }) =>
        deferred(code, () => {
          const unwanted = code.constant("unwanted", construct(builtin("Set")));
          others().each(({ value }) => code.evaluate(method(unwanted, "add", value)));
          return keeping(items, true, ({ value }) => not(method(unwanted, "has", value)));
        }),
    ),
  ],
};
