// What makes a stream a flow's: a loop that waits for each element, and values that are waited for.
import type { Code } from "../ir/code.js";
import { call, conditional, runtime, unary, variable } from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";
import type { Waiting } from "../syntax/flows.js";
import type { Stream } from "./stream.js";

const isThenable = (value: Expr): Expr => call(runtime("isThenable"), value);

/** The value once it has settled. A test is much cheaper than an `await` of something that is no promise. */
export function awaited(code: Code, value: Expr, waits: Waiting = "never"): Expr {
  if (waits !== "maybe") return waits === "always" ? unary("await", value) : value;
  const held = code.hold("given", value);
  return conditional(isThenable(held), unary("await", held), held);
}

/** Evaluates the value and waits for it, with no use for its result. */
export function waitFor(code: Code, value: Expr, waits: Waiting = "never"): void {
  if (waits !== "maybe") return code.evaluate(awaited(code, value, waits));
  const held = code.hold("given", value);
  code.when(isThenable(held), () => code.evaluate(unary("await", held)));
}

export function fromAsyncIterable(code: Code, iterable: Expr): Stream {
  return {
    code,
    each(body) {
      const value = variable("item");
      code.forOf([value], iterable, () => body({ value }), true);
    },
  };
}

/** The elements of a stream, each once it has settled. It is opened when it is first read, and read only from start to end. */
export function inTurn(code: Code, open: () => Stream, waits: Waiting): Stream {
  return {
    code,
    each: (body) => open().each(({ value }) => body({ value: code.hold("item", awaited(code, value, waits)) })),
  };
}
