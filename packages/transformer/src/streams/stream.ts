// Streams: the few primitives that every operation's loop is written over.
//
// A stream exists only at compile time. It is a recipe for a loop, and `each(body)` writes that loop, with whatever
// `body` writes inside it. An operation wraps one recipe in another, so a whole chain comes out as one loop:
//
//   const items = fromList(code, xs);
//   const doubled = mapped(items, true, ({ value }) => binary(value, "*", literal(2)));
//   doubled.each(({ value }) => code.assign(sum, value, "+="));
//
// writes
//
//   for (let i = 0; i < xs.length; i++) sum += xs[i] * 2;
//
// `each` is all that a stream must have. Its other members offer better code where they are present, and an operation
// that cannot keep one true leaves it out. A stream does not ask whether stages may share a loop: plan/ has settled
// that.
import type { Code } from "../ir/code.js";
import { anyOf, binary, isElement, math, minus, nothing, numberIn, one, plus, unary, zero } from "../ir/expressions.js";
import type { Bindings, Expr } from "../ir/ir.js";

interface Place {
  readonly list: Expr;
  readonly at: Expr;
  /** What was read there. */
  readonly value: Expr;
  /** Whether the program's own code would have walked a copy, made by `slice` or `concat`. */
  readonly isOfCopy?: boolean;
}

/** One element, as the code inside the loop sees it. */
export interface Item {
  readonly value: Expr;
  /** Its position, in a stream that is `numbered`. */
  readonly index?: Expr | undefined;
  /** In a `sparse` stream, the place that it was read from, which can be a hole. */
  readonly place?: Place | undefined;
  /** Parts of the next callback whose values are known already. */
  readonly known?: Bindings | undefined;
}

/** Writes what is to be done with an element. */
export type Consumer = (item: Item) => void;

/** Reads a stream one element at a time, from inside another loop, as the second side of a zip must. */
export interface Cursor {
  /**
   * Writes one attempt to read. It ends in `emit` with an element, or in `done`, or in neither if an element is
   * dropped.
   */
  advance(emit: Consumer, done: () => void): void;
  /** No attempt drops an element, so one attempt is always enough. */
  readonly steady: boolean;
  /** It counts up to an end of its own, so it is done while its variables are all zero. */
  readonly bounded?: boolean | undefined;
}

/** Elements that can be read by position, in any order and with no effect but to fail. */
export interface View {
  /** The positions run from `from` to just below `to`. */
  readonly from: Expr;
  readonly to: Expr;
  /** The stream starts at the highest position. */
  readonly backward: boolean;
  /** `from` can lie beyond `to`, as after `drop(5)` on three elements. */
  readonly loose: boolean;
  /** The array whose elements these are, if nothing changes it meanwhile. */
  readonly list?: Expr | undefined;
  /** Reading an element runs a callback, which can fail. */
  readonly computed?: boolean;
  read(at: Expr): Item;
}

export interface Stream {
  readonly code: Code;
  /** Writes the loop, with `body` inside it. */
  each(body: Consumer): void;

  // Other ways to read it.

  cursor?: (() => Cursor) | undefined;
  readonly view?: View | undefined;
  /** A range by position. Its end can be infinite, so it is only read beside another stream's `view`. */
  readonly progression?: View | undefined;
  /** The same items last to first. Present only if nobody can tell in which order they are computed. */
  backwards?: (() => Stream) | undefined;

  // Results that it can give more cheaply than a loop over `each` would.

  /** A new array of the elements. */
  collected?: (() => Expr) | undefined;
  /** A new Map of the entries. */
  collectedMap?: (() => Expr) | undefined;
  /** The number of elements. */
  counted?: (() => Expr) | undefined;

  // What is known about it.

  /** The number of elements, where it is known before the loop. */
  readonly size?: Expr | undefined;
  /** The number that there would be if the source had no holes. */
  readonly bound?: Expr | undefined;
  /** Each item has an `index`. */
  readonly numbered?: boolean | undefined;
  /** An item can be a hole of an array, so each has a `place`. */
  readonly sparse?: boolean | undefined;
}

/** A stream that counts through the positions of a view. */
export interface CountedStream extends Stream {
  readonly view: View;
  readonly size: Expr;
  backwards: () => Stream;
}

/** Only `counted` gives a stream a view. */
export function isCounted(stream: Stream): stream is CountedStream {
  return stream.view !== undefined;
}

export function cursorOf(stream: Stream): Cursor {
  if (!stream.cursor) throw new Error("a stream that cannot be pulled was planned as one that can");
  return stream.cursor();
}

/** The position of an item of a `numbered` stream. */
export function indexOf({ index }: Item): Expr {
  if (!index) throw new Error("an element's position is needed in a stream that is not numbered");
  return index;
}

/** The place of an item of a `sparse` stream. */
export function placeOf({ place }: Item): Place {
  if (!place) throw new Error("an element of a sparse stream has no place");
  return place;
}

/**
 * The test that such an item is no hole. `in` is slow in a function that meets many kinds of array. So are the built-in
 * methods, but not on a copy, and so a loop that stands for one asks `in` only about undefined.
 */
export function presenceOf(item: Item): Expr {
  const { list, at, value, isOfCopy } = placeOf(item);
  return isOfCopy ? anyOf(binary(value, "!==", nothing), isElement(list, at)) : isElement(list, at);
}

/** An item of a sparse stream, once it is known to be no hole. */
export const asPresent = (item: Item): Item => ({ ...item, place: undefined });

function positionIn({ from, to, backward }: View, at: Expr): Expr {
  return backward ? minus(minus(to, one), at) : minus(at, from);
}

/** A loop over positions. `descending` walks them the other way without renumbering them. */
export function counted(code: Code, view: View, sparse = false, descending = view.backward): CountedStream {
  const { from, to } = view;
  const start = descending ? minus(to, one) : from;
  const inside = (at: Expr): Expr => {
    if (at === start) return binary(to, ">", from);
    return descending ? binary(at, ">=", from) : binary(at, "<", to);
  };
  const move = (at: Expr): Expr => unary(descending ? "x--" : "x++", at);
  const read = (at: Expr): Item => ({ ...view.read(at), index: positionIn(view, at) });
  const size = view.loose ? math("max", minus(to, from), zero) : minus(to, from);
  return {
    code,
    view,
    size,
    sparse,
    bound: size,
    numbered: true,
    each: (body) => code.count(start, inside, move, (at) => body(read(at))),
    backwards: () => ({ ...counted(code, view, sparse, !descending), view: undefined }),
    cursor() {
      const next = code.variable("position", start);
      const beyond = descending ? binary(next, "<", from) : binary(next, ">=", code.constant("end", to));
      return {
        steady: true,
        bounded: !descending,
        advance: (emit, done) => code.when(beyond, done, () => emit(read(code.constant("at", move(next))))),
      };
    },
  };
}

/** Narrows a view to its first or last `count` positions, or to all but those. */
export function narrowed(items: CountedStream, action: "keep" | "skip", end: "first" | "last", count: Expr): Stream {
  const { code, view } = items;
  const low = (end === "first") !== view.backward;
  const edge = low ? plus(view.from, count) : minus(view.to, count);
  let bounds: Partial<View>;
  if (action === "skip") bounds = low ? { from: code.hold("start", edge) } : { to: code.hold("end", edge) };
  else if (low) bounds = { to: code.constant("end", math("min", view.to, edge)) };
  else bounds = { from: code.constant("start", math("max", view.from, edge)) };
  const loose = view.loose || action === "skip";
  function read(at: Expr): Item {
    const item = view.read(at);
    return item.place ? { ...item, place: { ...item.place, isOfCopy: true } } : item;
  }
  return counted(code, { ...view, ...bounds, loose, read }, items.sparse);
}

/**
 * Writes what happens to one element. It may pass one element on to `next`, as the last thing that it does, or `stop`
 * the stream.
 */
export type Step = (item: Item, next: Consumer, stop: () => void) => void;

/** A stream with a step after it. `start` declares the step's variables, in front of the loop, and returns the step. */
export function stateful(items: Stream, start: () => Step): Stream {
  const { code } = items;
  return {
    code,
    each(body) {
      const step = start();
      code.labelled((stop) => items.each((item) => step(item, body, stop)));
    },
    cursor() {
      const source = cursorOf(items);
      const step = start();
      return { steady: false, advance: (emit, done) => source.advance((item) => step(item, emit, done), done) };
    },
  };
}

/** A step with no state and no stop. If it is pure too, the order of its elements does not matter. */
export function stateless(items: Stream, pure: boolean, step: (item: Item, next: Consumer) => void): Stream {
  const { backwards } = items;
  return {
    ...stateful(items, () => step),
    backwards: pure && backwards ? () => stateless(backwards(), pure, step) : undefined,
  };
}

/**
 * One element out for each one in. If `transform` is `pure`, later stages may skip elements, or read them in any order.
 */
export function mapped(items: Stream, pure: boolean, transform: (item: Item) => Expr, sparse = false): Stream {
  const { code, view, backwards } = items;
  const apply = (item: Item): Item => ({ ...item, value: code.hold("value", transform(item)) });
  if (view && pure) {
    const read = (at: Expr): Item => apply({ ...view.read(at), index: positionIn(view, at) });
    return counted(code, { ...view, list: undefined, computed: true, read }, sparse);
  }
  return {
    code,
    sparse,
    size: items.size,
    bound: items.bound,
    numbered: items.numbered,
    each: (body) => items.each((item) => body(apply(item))),
    backwards: pure && backwards ? () => mapped(backwards(), pure, transform, sparse) : undefined,
    cursor() {
      const source = cursorOf(items);
      return { ...source, advance: (emit, done) => source.advance((item) => emit(apply(item)), done) };
    },
  };
}

/** The size and bound of a stream whose number of elements follows from that of its input. */
export function resized({ size, bound }: Stream, resize: (size: Expr) => Expr): Pick<Stream, "size" | "bound"> {
  return { size: size && resize(size), bound: bound && resize(bound) };
}

/** The same stream with an `index` on each item. It adds a counter only if the loop has none. */
export function numbered(items: Stream): Stream {
  if (items.numbered) return items;
  const { code } = items;
  const counting = stateful(items, () => {
    const counter = code.variable("index", zero);
    return (item, next) => next({ ...item, index: code.constant("position", unary("x++", counter)) });
  });
  return { ...counting, size: items.size, bound: items.bound, numbered: true };
}

/** Reads each hole as undefined. An array that the stream has made still has its holes, so it cannot be the result. */
export function withHolesFilled(items: Stream): Stream {
  return items.sparse ? { ...items, sparse: false, collected: undefined } : items;
}

/** Leaves out an array's holes. The other elements keep their positions. */
export function withoutHoles(items: Stream): Stream {
  if (!items.sparse) return items;
  const step: Step = (item, next) => items.code.when(presenceOf(item), () => next(asPresent(item)));
  const skip = (source: Stream): Stream => ({ ...stateful(source, () => step), bound: source.bound, numbered: true });
  const { backwards } = items;
  return { ...skip(items), backwards: backwards && (() => skip(backwards())) };
}

/** The first `count` elements. Nothing is read after the last of them, or at all if there are to be none. */
export function limited(items: Stream, count: Expr): Stream {
  if (isCounted(items)) return narrowed(items, "keep", "first", count);
  const { code } = items;
  return {
    code,
    numbered: items.numbered,
    each: (body) =>
      code.when(binary(count, ">", zero), () => {
        const taken = numberIn(count) === 1 ? undefined : code.variable("taken", zero);
        code.labelled((stop) =>
          items.each((item) => {
            body(item);
            if (taken) code.when(binary(unary("++", taken), "===", count), stop);
            else stop();
          }),
        );
      }),
    cursor() {
      const source = cursorOf(items);
      const taken = code.variable("taken", zero);
      const counting =
        (emit: Consumer): Consumer =>
        (item) => {
          code.increment(taken);
          emit(item);
        };
      return {
        steady: source.steady,
        advance: (emit, done) =>
          code.when(binary(taken, "===", count), done, () => source.advance(counting(emit), done)),
      };
    },
  };
}
