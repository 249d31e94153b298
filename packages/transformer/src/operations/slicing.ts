// Stages that choose elements by their position: `take`, `drop`, `reversed`, `chunked`, `windowed` and their kin.
import { buffered } from "../streams/collect.js";
import { binary, literal, not, numberIn, one, zero } from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";
import { counted, isCounted, limited, narrowed, stateful, type CountedStream, type Stream } from "../streams/stream.js";
import { windows } from "../streams/windows.js";
import { transformed } from "./mapping.js";
import { placeholder } from "./literals.js";
import { callback, predicate, value } from "./parameters.js";
import { optional, stage, type Call, type Callback, type Entries, type Rule } from "./rule.js";
import { lists, notRange } from "./traits.js";

export function dropping(items: Stream, count: Expr): Stream {
  if (numberIn(count) === 0) return items;
  if (isCounted(items)) return narrowed(items, "skip", "first", count);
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

/** The stream itself if it can be read by position, and otherwise its elements gathered in an array. */
function byPosition(items: Stream, call: Call): CountedStream {
  if (isCounted(items)) return items;
  call.needsAllInput();
  return buffered(items);
}

/** The items last to first, each with the index that it had. */
export function fromEnd(items: Stream, call: Call): Stream {
  return items.backwards ? items.backwards() : byPosition(items, call).backwards();
}

/** The last `count` elements, or all but those. */
export function atEnd(items: Stream, action: "keep" | "skip", count: Expr, call: Call): Stream {
  return narrowed(byPosition(items, call), action, "last", count);
}

/** The elements last to first, numbered anew. */
export function reversed(items: Stream, call: Call): Stream {
  const { code, bound, backwards } = items;
  if (backwards && !isCounted(items))
    return { code, bound, each: (body) => backwards().each(body), backwards: () => items };
  const { view, sparse } = byPosition(items, call);
  return counted(code, { ...view, backward: !view.backward }, sparse);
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
    const list = byPosition(items, call);
    const run = call.code.variable("run", zero);
    takingWhile(list.backwards(), test).each(() => call.code.increment(run));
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
const sliding = { pushOnly: true, makesWindows: true };
const flushing = { ...sliding, copies: true };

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
