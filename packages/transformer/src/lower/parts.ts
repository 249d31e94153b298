// Walks an array literal with spreads, such as `[a, ...bs.filter(p)]`, part after part, so that it need not be built.
import type { Part, Segment } from "../plan/types.js";
import { array, method, spread } from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";
import { fromElements, fromIterable } from "../streams/sources.js";
import type { Consumer, Stream } from "../streams/stream.js";
import { userExpr, type Lowering } from "./context.js";

type Prepare = (segment: Segment) => () => Stream;

function prepared(lowering: Lowering, { node, feed }: Part, prepare: Prepare, isEarly: boolean): () => Stream {
  const { code } = lowering;
  if (feed?.absorbed) return prepare(feed.absorbed);
  if (feed) return isEarly ? prepare(feed.plain) : () => fromIterable(code, userExpr(lowering, node));
  const value = code.hold("item", userExpr(lowering, node));
  return () => fromElements(code, [value]);
}

/** Each part is evaluated when the loop comes to it, unless the loop may end `early`: a missing part must still fail. */
export function lowerParts(lowering: Lowering, parts: readonly Part[], prepare: Prepare, early: boolean): () => Stream {
  const ready = early ? parts.map((part) => prepared(lowering, part, prepare, true)) : [];
  const { code } = lowering;
  function each(body: Consumer, from = 0): void {
    for (const [position, part] of [...parts.entries()].slice(from)) {
      const open = ready[position] ?? prepared(lowering, part, prepare, false);
      open().each(({ value }) => body({ value }));
    }
  }
  // The engine copies a leading spread in one go, so what stands before the first chain stays a literal.
  function collected(): Expr {
    const firstChain = parts.findIndex(({ feed }) => feed?.absorbed);
    const start = firstChain < 0 ? parts : parts.slice(0, firstChain);
    const elements = start.map(({ node, feed }) =>
      feed ? spread(userExpr(lowering, node)) : userExpr(lowering, node),
    );
    const result = code.constant("result", array(...elements));
    each(({ value }) => code.evaluate(method(result, "push", value)), start.length);
    return result;
  }
  return () => ({ code, each: (body) => each(body), collected: early ? undefined : collected });
}
