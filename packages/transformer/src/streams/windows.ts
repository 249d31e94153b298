// Windows and chunks, without an array for each where the code that follows only reads it.
//
//   xs.windowed(3).map((w) => w[2] - w[0])
//
// becomes
//
//   for (let i = 0; i + 3 <= xs.length; i++) result[size++] = xs[i + 2] - xs[i];
//
// Each window is declared as an array, along with a `Window` that says where its elements are. Code that reads an
// element or the length, or loops over the window, goes there instead, and an array that nothing uses is dropped. A
// callback that could keep or change the window gets the real array, so nobody can tell.
//
// Where the elements are depends on the input: in the source array itself, in one buffer that chunks take turns in, or
// in a few variables. Otherwise each window is built.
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
import { counted, indexOf, mapped, numbered, resized, stateful, type Stream, type View } from "./stream.js";

/** Up to here, a window's elements are kept in variables. */
const mostVariables = 6;

function declareWindow(code: Code, window: Window): Expr {
  return Object.assign(code.constant("window", window.whole), { window });
}

/** The window of `list` from `from` to just below `to`. */
function windowInto(code: Code, list: Expr, from: Expr, to: Expr, length: Expr): Expr {
  const at = (position: number): Expr | undefined =>
    Number.isInteger(position) && position < (numberIn(length) ?? 0)
      ? element(list, plus(from, literal(position)))
      : undefined;
  return declareWindow(code, { whole: pureCall(runtime("copyRange"), list, from, to), length, at });
}

/** How far `to` lies beyond `from`, if that is a constant. */
function distance(from: Expr, to: Expr): number | undefined {
  if (to.kind !== "binary" || to.operator !== "+") return numberIn(minus(to, from));
  const [start, length] = to.operands;
  return start === from ? numberIn(length) : undefined;
}

/**
 * The elements of a window where they are, if `whole` is the expression that would build one.
 * `unrolls` allows a copy of the loop's body for each element.
 */
export function elementsOfWindow(code: Code, whole: Expr, unrolls: boolean): Stream | undefined {
  if (whole.kind === "array") return unrolls ? fromElements(code, whole.operands) : undefined;
  if (whole.kind !== "call") return undefined;
  const [callee, list, from, to] = whole.operands;
  if (callee.kind !== "runtime" || callee.name !== "copyRange" || !list || !from || !to) return undefined;
  const length = distance(from, to);
  if (!unrolls || length === undefined || length > mostVariables)
    return counted(code, { ...fromList(code, list).view, from, to });
  const positions = Array.from({ length }, (_, position) => plus(from, literal(position)));
  return mapped(fromElements(code, positions), true, ({ value }) => element(list, value));
}

/** Each element with the `size - 1` before it, which are kept in variables that start as `placeholder`. */
export function withPredecessors(
  input: Stream,
  size: number,
  placeholder: Expr | undefined,
  combine: (before: readonly Expr[], value: Expr) => Expr,
): Stream {
  const { code } = input;
  const runs = stateful(numbered(input), () => {
    const kept = Array.from({ length: size - 1 }, () => code.variable("previous", placeholder));
    return (item, next) => {
      const before = kept.map((previous) => code.constant("before", previous));
      const value = code.hold("value", item.value);
      kept.forEach((previous, position) => code.assign(previous, before[position + 1] ?? value));
      const isFull = binary(indexOf(item), ">", literal(size - 2));
      code.when(isFull, () => next({ value: code.hold("value", combine(before, value)) }));
    };
  });
  return { ...runs, ...resized(input, (length) => math("max", minus(length, literal(size - 1)), zero)) };
}

/** The windows of an array are stretches of that array. */
function windowsOfList(
  code: Code,
  list: Expr,
  { from, to }: View,
  size: Expr,
  step: Expr,
  partial: boolean,
): Stream["each"] {
  const fits = (start: Expr): Expr => (partial ? binary(start, "<", to) : binary(plus(start, size), "<=", to));
  const move = (start: Expr): Expr => (numberIn(step) === 1 ? unary("x++", start) : binary(start, "+=", step));
  return (body) =>
    code.count(from, fits, move, (start) => {
      const end = partial ? code.constant("end", math("min", plus(start, size), to)) : plus(start, size);
      body({ value: windowInto(code, list, start, end, partial ? minus(end, start) : size) });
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
        body({ value: windowInto(code, buffer, zero, size, size) });
      });
    });
    if (partial)
      code.when(binary(filled, ">", zero), () => body({ value: windowInto(code, buffer, zero, filled, filled) }));
  };
}

/** The general case: each window is a new array, and the next one starts as a slice of it. */
function sliding(items: Stream, size: Expr, step: Expr, partial: boolean): Stream["each"] {
  const { code } = items;
  const gap = minus(step, size);
  const knownGap = numberIn(gap);
  const gapless = knownGap === undefined ? numberIn(step) === 1 : knownGap <= 0;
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

/** Windows of `size` elements that start `step` apart. With `partial`, the last ones can be shorter. */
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
  if (view?.list && !view.backward)
    return { code, ...sizes, each: windowsOfList(code, view.list, view, size, step, partial) };
  const length = numberIn(size) ?? Infinity;
  if (step === size || numberIn(step) === length) return { code, ...sizes, each: chunks(items, size, partial) };
  if (partial || numberIn(step) !== 1 || length > mostVariables)
    return { code, ...sizes, each: sliding(items, size, step, partial) };
  return withPredecessors(items, length, placeholder, (before, value) => {
    const values = [...before, value];
    return declareWindow(code, { whole: array(...values), length: size, at: (position) => values[position] });
  });
}
