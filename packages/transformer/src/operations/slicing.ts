import { buffered } from "../streams/collect.js";
import { binary, literal, not, numberIn, one, zero } from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";
import { counted, limited, narrowed, stateful, type Stream } from "../streams/stream.js";
import { windows } from "../streams/windows.js";
import { placeholder, transformed } from "./mapping.js";
import { callback, lists, notRange, predicate, value } from "./parameters.js";
import { optional, stage, type Call, type Callback, type Entries, type Rule } from "./rule.js";

export function dropping(items: Stream, count: Expr): Stream {
  if (numberIn(count) === 0) return items;
  if (items.view) return narrowed(items, items.view, "skip", "first", count);
  const { code } = items;
  return stateful(items, () => {
    const dropped = code.variable("dropped", zero);
    return (item, next) =>
      code.when(
        binary(dropped, "<", count),
        () => code.increment(dropped),
        () => next(item),
      );
  });
}

/** The stream itself where it will do, and otherwise its elements gathered in an array. */
function gatheredUnless(sufficient: unknown, items: Stream, call: Call): Stream {
  if (sufficient) return items;
  call.needsAllInput();
  return buffered(items);
}

export function fromEnd(items: Stream, call: Call): Stream {
  return gatheredUnless(items.backwards, items, call).backwards!();
}

export function atEnd(items: Stream, action: "keep" | "skip", count: Expr, call: Call): Stream {
  const list = gatheredUnless(items.view, items, call);
  return narrowed(list, list.view!, action, "last", count);
}

export function reversed(items: Stream, call: Call): Stream {
  const source = gatheredUnless(items.backwards, items, call);
  const { code, view } = source;
  if (view) return counted(code, { ...view, backward: !view.backward }, source.sparse);
  return { code, bound: source.bound, each: (body) => source.backwards!().each(body), backwards: () => source };
}

function takingWhile(items: Stream, test: Callback): Stream {
  const taking = stateful(
    items,
    () => (item, next, stop) => items.code.when(not(test.call(item)), stop, () => next(item)),
  );
  return { ...taking, numbered: items.numbered };
}

const lastWhile = (action: "keep" | "skip"): Rule[] =>
  stage([predicate], { on: lists, needsPure: true, pushOnly: true }, (items, [test], call) => {
    const list = gatheredUnless(items.view, items, call);
    const run = call.code.variable("run", zero);
    takingWhile(list.backwards!(), test).each(() => call.code.increment(run));
    return atEnd(list, action, run, call);
  });

const windowed = (
  items: Stream,
  size: Expr,
  step: Expr,
  partial: boolean,
  by: Callback | undefined,
  call: Call,
): Stream => transformed(windows(items, size, step, partial, placeholder(call.elementOrder)), by);

const lastOnes = (action: "keep" | "skip"): Rule[] =>
  stage([value("count")], { on: lists, pushOnly: true }, (items, [count], call) => atEnd(items, action, count, call));

const onWindow = callback("any", "element");
const isTrue = (flag: Expr): boolean => flag.kind === "literal" && flag.value === true;
const sliding = { pushOnly: true };
const flushing = { pushOnly: true, copies: true };

export const slicing: Entries = {
  take: stage([value("count")], { exits: true, wants: () => "prefix" }, (items, [count]) => limited(items, count)),
  drop: stage([value("count")], {}, (items, [count]) => dropping(items, count)),
  takeWhile: stage([predicate], { exits: true }, (items, [test]) => takingWhile(items, test)),
  dropWhile: stage([predicate], {}, (items, [test], { code }) =>
    stateful(items, () => {
      const dropping = code.variable("dropping", literal(true));
      return (item, next) => {
        code.when(dropping, () => code.assign(dropping, test.call(item)));
        code.when(not(dropping), () => next(item));
      };
    }),
  ),
  takeLast: lastOnes("keep"),
  dropLast: lastOnes("skip"),
  takeLastWhile: lastWhile("keep"),
  dropLastWhile: lastWhile("skip"),
  reversed: stage([], { on: notRange, pushOnly: true, behaviour: { traits: ["needsEnd"] } }, (items, _, call) =>
    reversed(items, call),
  ),
  chunked: stage([value("size"), optional(onWindow)], flushing, (items, [size, by], call) =>
    windowed(items, size, size, true, by, call),
  ),
  windowed: [
    ...stage([value("size"), optional(onWindow)], sliding, (items, [size, by], call) =>
      windowed(items, size, one, false, by, call),
    ),
    ...stage([value("size"), value("size", 1), optional(onWindow)], sliding, (items, [size, step, by], call) =>
      windowed(items, size, step, false, by, call),
    ),
    ...stage(
      [value("size"), value("size", 1), value("flag"), optional(onWindow)],
      flushing,
      (items, [size, step, partial, by], call) => windowed(items, size, step, isTrue(partial), by, call),
    ),
  ],
};
