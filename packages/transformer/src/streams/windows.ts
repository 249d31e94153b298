// Runs of neighbouring elements.
import type { Code } from "../ir/code.js";
import {
  array,
  binary,
  element,
  lengthOf,
  literal,
  math,
  method,
  minus,
  numberIn,
  one,
  plus,
  pureCall,
  runtime,
  unary,
  zero,
} from "../ir/expressions.js";
import type { Expr, Window } from "../ir/ir.js";
import { fromElements, fromList } from "./sources.js";
import { counted, mapped, numbered, resized, stateful, type Stream, type View } from "./stream.js";

/** Up to here, a window's elements are kept in variables. */
const mostVariables = 6;

function declared(code: Code, window: Window): Expr {
  return Object.assign(code.constant("window", window.whole), { window });
}

function span(code: Code, list: Expr, from: Expr, to: Expr, length: Expr): Expr {
  const at = (position: number): Expr | undefined =>
    Number.isInteger(position) && position < (numberIn(length) ?? 0)
      ? element(list, plus(from, literal(position)))
      : undefined;
  return declared(code, { whole: pureCall(runtime("copyRange"), list, from, to), length, at });
}

/** The elements of a window that has been lent. `unrolls` allows a copy of the loop's body for each. */
export function borrowed(code: Code, whole: Expr, unrolls: boolean): Stream | undefined {
  if (whole.kind === "array") return unrolls ? fromElements(code, whole.operands) : undefined;
  const [callee, list, from, to] = whole.operands as [Expr, Expr, Expr, Expr];
  if (whole.kind !== "call" || callee.kind !== "runtime" || callee.name !== "copyRange") return undefined;
  const length =
    to.kind === "binary" && to.operator === "+" && to.operands[0] === from
      ? numberIn(to.operands[1]!)
      : numberIn(minus(to, from));
  if (!unrolls || length === undefined || length > mostVariables)
    return counted(code, { ...fromList(code, list).view!, from, to });
  const positions = Array.from({ length }, (_, position) => plus(from, literal(position)));
  return mapped(fromElements(code, positions), true, ({ value }) => element(list, value));
}

/** Each element with the `size - 1` before it. `placeholder` is what the variables start with. */
export function withPredecessors(
  input: Stream,
  size: number,
  placeholder: Expr | undefined,
  combine: (values: Expr[]) => Expr,
): Stream {
  const { code } = input;
  const runs = stateful(numbered(input), () => {
    const kept = Array.from({ length: size - 1 }, () => code.variable("previous", placeholder));
    return ({ value, index }, next) => {
      const values = [...kept.map((previous) => code.constant("before", previous)), code.hold("value", value)];
      kept.forEach((previous, position) => code.assign(previous, values[position + 1]!));
      code.when(binary(index!, ">", literal(size - 2)), () => next({ value: code.hold("value", combine(values)) }));
    };
  });
  return { ...runs, ...resized(input, (length) => math("max", minus(length, literal(size - 1)), zero)) };
}

function inPlace(code: Code, { list, from, to }: View, size: Expr, step: Expr, partial: boolean): Stream["each"] {
  const fits = (start: Expr): Expr => (partial ? binary(start, "<", to) : binary(plus(start, size), "<=", to));
  const move = (start: Expr): Expr => (numberIn(step) === 1 ? unary("x++", start) : binary(start, "+=", step));
  return (body) =>
    code.count(from, fits, move, (start) => {
      const end = partial ? code.constant("end", math("min", plus(start, size), to)) : plus(start, size);
      body({ value: span(code, list!, start, end, partial ? minus(end, start) : size) });
    });
}

/** Chunks that do not overlap take turns in one buffer. */
function chunks(items: Stream, size: Expr, partial: boolean): Stream["each"] {
  const { code } = items;
  return (body) => {
    const buffer = code.constant("buffer", array());
    const filled = code.variable("filled", zero);
    items.each(({ value }) => {
      code.assign(element(buffer, unary("x++", filled)), value);
      code.when(binary(filled, "===", size), () => {
        code.assign(filled, zero);
        body({ value: span(code, buffer, zero, size, size) });
      });
    });
    if (partial) code.when(binary(filled, ">", zero), () => body({ value: span(code, buffer, zero, filled, filled) }));
  };
}

function sliding(items: Stream, size: Expr, step: Expr, partial: boolean): Stream["each"] {
  const { code } = items;
  const gap = minus(step, size);
  const gapless = (numberIn(gap) ?? (numberIn(step) === 1 ? 0 : 1)) <= 0;
  return (body) => {
    const pending = code.variable("pending", array());
    const skipping = gapless ? undefined : code.variable("skipping", zero);
    const emit = (): void => {
      const window = code.constant("window", pending);
      code.assign(pending, method(window, "slice", step));
      body({ value: window });
    };
    const add = (value: Expr): void =>
      code.when(binary(method(pending, "push", value), "===", size), () => {
        if (skipping) code.assign(skipping, gap);
        emit();
      });
    items.each(({ value }) => {
      if (!skipping) return add(value);
      const skip = (): void => code.evaluate(unary("x--", skipping));
      code.when(binary(skipping, ">", zero), skip, () => add(value));
    });
    if (partial) code.while(binary(lengthOf(pending), ">", zero), emit);
  };
}

export function windows(
  items: Stream,
  size: Expr,
  step: Expr,
  partial: boolean,
  placeholder: Expr | undefined,
): Stream {
  const { code, view } = items;
  const sizes = resized(items, (elements) => {
    const starts = partial ? elements : math("max", minus(elements, minus(size, one)), zero);
    return numberIn(step) === 1 ? starts : math("ceil", binary(starts, "/", step));
  });
  if (view?.list && !view.backward) return { code, ...sizes, each: inPlace(code, view, size, step, partial) };
  const length = numberIn(size) ?? Infinity;
  if (step === size || numberIn(step) === length) return { code, ...sizes, each: chunks(items, size, partial) };
  if (partial || numberIn(step) !== 1 || length > mostVariables)
    return { code, ...sizes, each: sliding(items, size, step, partial) };
  return withPredecessors(items, length, placeholder, (values) =>
    declared(code, { whole: array(...values), length: size, at: (position) => values[position] }),
  );
}
