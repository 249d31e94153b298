// Where streams begin: arrays, other iterables, Maps, listed elements, ranges and `generateSequence`.
import type { Code } from "../ir/code.js";
import {
  binary,
  builtin,
  call,
  conditional,
  element,
  isPresent,
  lengthOf,
  literal,
  math,
  method,
  minus,
  not,
  numberIn,
  plus,
  property,
  unary,
  variable,
  zero,
} from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";
import { counted, type Consumer, type CountedStream, type Item, type Stream, type View } from "./stream.js";

interface ListShape {
  readonly sparse?: boolean;
  /** Whether something that runs during the loop can change the length. */
  readonly changing?: boolean;
}

export function fromList(code: Code, list: Expr, { sparse = false, changing = false }: ListShape = {}): CountedStream {
  const to = changing ? code.constant("length", lengthOf(list)) : lengthOf(list);
  const read = (at: Expr): Item => {
    const value = code.constant("item", element(list, at));
    if (!sparse) return { value };
    return { value, place: { list, at, value } };
  };
  const view = { from: zero, to, backward: false, loose: false, read, list: changing ? undefined : list };
  return counted(code, view, sparse);
}

/** A deque that nothing changes during the loop. */
export function fromDeque(code: Code, deque: Expr): CountedStream {
  const read = (at: Expr): Item => ({ value: code.constant("item", method(deque, "get", at)) });
  return counted(code, { from: zero, to: property(deque, "size"), backward: false, loose: false, read });
}

/** A cursor is offered for collections whose iterators need no closing; the plan knows which those are. */
export function fromIterable(code: Code, iterable: Expr): Stream {
  return {
    code,
    each(body) {
      const value = variable("item");
      code.forOf([value], iterable, () => body({ value }));
    },
    cursor() {
      const iterator = code.constant("iterator", call(element(iterable, property(builtin("Symbol"), "iterator"))));
      return {
        steady: true,
        advance(emit, done) {
          const next = code.constant("next", method(iterator, "next"));
          code.when(property(next, "done"), done, () =>
            emit({ value: code.constant("item", property(next, "value")) }),
          );
        },
      };
    },
  };
}

/** A Map's entries. The loop takes each one apart, so that no pair is built unless the user's code needs it. */
export function fromMap(code: Code, map: Expr): Stream {
  return {
    ...fromIterable(code, map),
    each(body) {
      const [key, value] = [variable("key"), variable("value")];
      code.forOf([key, value], map, () => body({ value: code.pair("entry", key, value) }));
    },
  };
}

/** Elements that are listed in the source. There is no loop: each gets its own copy of the body. */
export function fromElements(code: Code, values: readonly Expr[]): Stream {
  const over = (items: readonly Item[]): Stream => ({
    code,
    numbered: true,
    each: (body) => items.forEach((item) => body(item)),
    backwards: () => over(items.toReversed()),
  });
  return over(values.map((value, position) => ({ value, index: literal(position) })));
}

/**
 * The test that an element of a range passes against its end: `<=` for `rangeTo`, `<` for `until`, `>=` for `downTo`.
 */
export type Within = "<=" | "<" | ">=";

/** Counting up in ones from a whole number is exact, so each element follows from its position. */
function progressionOf(code: Code, within: Within, start: Expr, end: Expr): View | undefined {
  const first = numberIn(start);
  if (within === ">=" || first === undefined || !Object.is(first, first | 0)) return undefined;
  const length = within === "<" ? minus(math("ceil", end), start) : plus(math("floor", end), literal(1 - first));
  const to = conditional(binary(start, within, end), length, zero);
  const read = (at: Expr): Item => ({ value: code.hold("value", plus(at, start)) });
  return { from: zero, to, backward: false, loose: false, read };
}

export function fromRange(code: Code, within: Within, start: Expr, end: Expr, step: Expr): Stream {
  const inside = (at: Expr, bound = end): Expr => binary(at, within, bound);
  const descends = within === ">=";
  const stepsByOne = numberIn(step) === 1;
  const move = (at: Expr): Expr => {
    if (stepsByOne) return unary(descends ? "x--" : "x++", at);
    return binary(at, descends ? "-=" : "+=", step);
  };
  // In `until(0, n)`, each element is its own index.
  const isOwnIndex = within === "<" && stepsByOne && Object.is(numberIn(start), 0);
  const known = numberIn(end);
  const size =
    known === undefined
      ? conditional(binary(end, ">", zero), math("ceil", end), zero)
      : literal(Math.max(Math.ceil(known), 0));
  return {
    code,
    numbered: isOwnIndex,
    size: isOwnIndex ? size : undefined,
    progression: stepsByOne ? progressionOf(code, within, start, end) : undefined,
    each: (body) => code.count(start, inside, move, (at) => body({ value: at, index: at })),
    cursor() {
      const bound = code.constant("end", end);
      const next = code.variable("next", start);
      const read = (emit: Consumer): void => {
        const value = code.constant("value", stepsByOne ? move(next) : next);
        if (!stepsByOne) code.evaluate(move(next));
        emit({ value, index: value });
      };
      return {
        steady: true,
        bounded: within === "<",
        advance: (emit, done) => code.when(inside(next, bound), () => read(emit), done),
      };
    },
  };
}

/** A seed and its successors, up to the first null. A successor is computed only when it is needed. */
export function fromSuccessors(code: Code, seed: Expr, successor: (value: Expr) => Expr): Stream {
  return {
    code,
    each(body) {
      const value = code.variable("current", seed);
      code.while(isPresent(value), () => {
        body({ value });
        code.assign(value, successor(value));
      });
    },
    cursor() {
      const value = code.variable("current", seed);
      const started = code.variable("started", literal(false));
      return {
        steady: true,
        advance(emit, done) {
          code.when(started, () => code.assign(value, successor(value)));
          code.assign(started, literal(true));
          code.when(not(isPresent(value)), done, () => emit({ value }));
        },
      };
    },
  };
}
