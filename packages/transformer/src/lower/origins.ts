// Turns a planned source into a stream.
import type * as ts from "typescript";
import { classOf, conflictOf, type Effect } from "../effects/index.js";
import { isValidLiteral } from "../plan/stages.js";
import type { Source, Walked } from "../plan/types.js";
import { lowerCallback } from "./callbacks.js";
import { deferred } from "../streams/combine.js";
import { hold, userExpr, type Lowering } from "./context.js";
import { array, call, literal, nothing, one, runtime } from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";
import { fromIterable, fromList, fromMap, fromRange, fromSuccessors } from "../streams/sources.js";
import type { Stream } from "../streams/stream.js";
import { borrowed } from "../streams/windows.js";

export const isQuiet = (effect: Effect): boolean => classOf(effect) === "pure" || classOf(effect) === "mayThrow";

/** Checks a count or a size as the runtime would. */
export function checked(
  lowering: Lowering,
  node: ts.Expression,
  role: "count" | "size",
  operation: string,
  value = userExpr(lowering, node),
): Expr {
  if (isValidLiteral(lowering, node, role)) return value;
  return lowering.code.constant(
    role === "count" ? "limit" : "size",
    call(runtime(role === "count" ? "checkCount" : "checkSize"), literal(operation), value),
  );
}

/** A collection's elements, read while the loop does `lowering.surroundings`. */
export function walk(
  { code, surroundings }: Lowering,
  value: Expr,
  { collection, sparse, defined, walk }: Walked,
  lazy: boolean,
): Stream {
  const changing = !isQuiet(surroundings) && conflictOf(walk, surroundings) !== undefined;
  if (collection === "map") return fromMap(code, value);
  if (collection === "array" || collection === "typedArray") {
    const open = (): Stream => fromList(code, value, { sparse, defined, changing });
    return lazy && changing ? deferred(code, open) : open();
  }
  // It may be an array, whose length is read only once.
  const unsure = changing && (collection === "mixed" || collection === "other");
  return fromIterable(code, unsure ? call(runtime("asSequence"), value) : value);
}

/** Evaluates the source's operands now. The stream can be asked for later. */
export function lowerSource(
  lowering: Lowering,
  source: Source,
  lazy: boolean,
  unrolls = false,
): { value: Expr; open(): Stream } {
  const { code } = lowering;
  switch (source.kind) {
    case "collection": {
      const lent = lowering.bindings.get(source.node);
      const value = hold(lowering, source.node, "items");
      return { value, open: () => (lent && borrowed(code, lent, unrolls)) ?? walk(lowering, value, source, lazy) };
    }
    case "range": {
      const [start, end] = [hold(lowering, source.start, "start"), hold(lowering, source.end, "end")];
      const step = source.step ? checked(lowering, source.step, "size", "step") : one;
      return { value: nothing, open: () => fromRange(code, source.name, start, end, step) };
    }
    case "successors": {
      const seed = hold(lowering, source.seed, "seed");
      const next = lowerCallback(lowering, source.next, nothing);
      return { value: nothing, open: () => fromSuccessors(code, seed, (value) => next.call({ value })) };
    }
    case "elements": {
      const value = code.constant("items", array(...source.elements.map((element) => userExpr(lowering, element))));
      return { value, open: () => fromList(code, value) };
    }
  }
}
