// An array literal with spreads, as a stream.
import type { Part, Segment } from "../plan/types.js";
import { fromElements, fromIterable } from "../streams/sources.js";
import type { Stream } from "../streams/stream.js";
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
  return () => ({
    code: lowering.code,
    each(body) {
      for (const [position, part] of parts.entries()) {
        const open = ready[position] ?? prepared(lowering, part, prepare, false);
        open().each(({ value }) => body({ value }));
      }
    },
  });
}
