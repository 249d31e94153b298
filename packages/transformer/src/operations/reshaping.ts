// ECMAScript's array methods that take no callback, and only cut, join or reverse: `slice`, `concat`, `flat` and
// `reverse`.
import {
  asList,
  binary,
  conditional,
  element,
  lengthOf,
  literal,
  math,
  minus,
  nothing,
  numberIn,
  plus,
  zero,
} from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";
import { nested } from "../streams/combine.js";
import { counted, limited, withHolesFilled, withoutHoles, type Item, type Stream } from "../streams/stream.js";
import { count } from "./aggregating.js";
import { integerIn } from "./literals.js";
import { value } from "./parameters.js";
import { calledAs, optional, stage, type Call, type Entries, type Traits } from "./rule.js";
import { atEnd, dropping, reversed } from "./slicing.js";
import { lists } from "./traits.js";

/** `slice(offset)` with a literal. */
function sliceFrom(items: Stream, offset: Expr, call: Call): Stream {
  const start = integerIn(offset);
  return start < 0 ? atEnd(items, "keep", literal(-start), call) : dropping(items, offset);
}

/** `slice(start, end)` with literals, of which the first is not negative. */
function between(items: Stream, start: Expr, end: Expr, call: Call): Stream {
  const [low, high] = [integerIn(start), integerIn(end)];
  const rest = dropping(items, start);
  return high < 0 ? atEnd(rest, "skip", literal(-high), call) : limited(rest, literal(Math.max(high - low, 0)));
}

/** The position that a bound of `slice` stands for. A negative one is rare, so it can afford a pass that counts. */
function positionOf(items: Stream, name: string, bound: Expr, ifMissing: Expr): Expr {
  const { code } = items;
  const written = numberIn(bound);
  if (written !== undefined && Number.isInteger(written) && written >= 0) return bound;

  const whole = binary(math("trunc", bound), "||", zero);
  const position = code.variable(
    name,
    ifMissing === zero ? whole : conditional(binary(bound, "===", nothing), ifMissing, whole),
  );
  code.when(binary(position, "<", zero), () =>
    code.assign(position, math("max", plus(position, items.size ?? count(items)), zero)),
  );
  return position;
}

/** `slice` with any numbers. */
function betweenComputed(items: Stream, start: Expr, end: Expr | undefined): Stream {
  const low = positionOf(items, "start", start, zero);
  const high = end && positionOf(items, "end", end, literal(Infinity));
  return dropping(high ? limited(items, high) : items, low);
}

/**
 * Two arrays as one, read by position. So the rest of the loop is written once, and can still skip elements or run
 * backwards.
 */
function concatenated({ code }: Stream, first: Expr, second: Expr): Stream {
  const split = code.constant("split", lengthOf(first));
  const to = code.constant("length", plus(split, lengthOf(second)));
  const read = (at: Expr): Item => {
    const list = code.constant("list", conditional(binary(at, "<", split), first, second));
    const place = code.constant("place", conditional(binary(at, "<", split), at, minus(at, split)));
    const item = code.constant("item", element(list, place));
    return { value: item, place: { list, at: place, value: item, isOfCopy: true } };
  };
  return counted(code, { from: zero, to, backward: false, loose: false, read }, true);
}

/** `flat()` on arrays of arrays. */
function flattened(items: Stream, { code, walk, nextIgnoresUndefined }: Call): Stream {
  return nested(items, (item) => {
    const inner = walk(code.constant("inner", asList(item.value)));
    return nextIgnoresUndefined() ? withHolesFilled(inner) : withoutHoles(inner);
  });
}

const prefix: Traits["wants"] = ([start, end]) => (start === 0 && (end as number) > 0 ? "prefix" : undefined);
const anyPrefix: Traits["wants"] = ([start]) => (start === 0 ? "slice" : undefined);

const keeps = { on: lists, holes: "keep", pushOnly: true } as const;
const cuts = { ...keeps, exits: true };
const optionalStep = { on: ["array"], optionalStep: true } as const;
const computes = { ...cuts, ...optionalStep, rereads: true };
const joins = { ...keeps, ...optionalStep, walks: "list" } as const;
const flattens = { ...optionalStep, holes: "skip", inspects: "flatten", pushOnly: true } as const;
const turns = { ...optionalStep, pushOnly: true, turns: true };
const copy = stage([], { ...keeps, ...optionalStep, positional: true }, (items) => items);
const reads = { receiver: "walked", result: "fresh" } as const;

export const reshaping: Entries = {
  slice: calledAs(reads, [
    ...copy,
    ...stage([value("offset")], cuts, (items, [start], call) => sliceFrom(items, start, call)),
    ...stage([value("position"), value("offset")], { ...cuts, wants: prefix }, (items, [start, end], call) =>
      between(items, start, end, call),
    ),
    ...stage([value("number")], computes, (items, [start]) => betweenComputed(items, start, undefined)),
    ...stage([value("number"), value("number")], { ...computes, wants: anyPrefix }, (items, [start, end]) =>
      betweenComputed(items, start, end),
    ),
  ]),
  concat: calledAs({ ...reads, roles: ["concatenated"] }, [
    ...copy,
    ...stage([value("list")], joins, (items, [other], { receiver }) => concatenated(items, receiver, other)),
  ]),
  flat: calledAs(
    { ...reads, traits: ["flattensKeys"], dense: true },
    stage([optional(value("one"))], flattens, (items, _, call) => flattened(items, call)),
  ),
  reverse: calledAs(
    { receiver: "changed", result: "receiver" },
    stage([], { ...turns, holes: "keep", inPlace: true }, (items, _, call) => reversed(items, call)),
  ),
  toReversed: calledAs(
    { ...reads, dense: true },
    stage([], turns, (items, _, call) => reversed(items, call)),
  ),
};
