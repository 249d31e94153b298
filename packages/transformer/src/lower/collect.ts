// Where streams end in a collection.
import { array, builtin, construct, element, method } from "./expressions.js";
import type { Expr } from "./ir.js";
import { fromList } from "./sources.js";
import { withoutHoles, type Stream } from "./stream.js";

export function toList(items: Stream, name = "result"): Expr {
  if (items.collected) return items.collected();
  const { code, size } = items;
  if (size && items.numbered) {
    const list = code.constant(name, construct(builtin("Array"), size));
    withoutHoles(items).each(({ value, index }) => code.assign(element(list, index!), value));
    return list;
  }
  const list = code.constant(name, array());
  items.each(({ value }) => code.evaluate(method(list, "push", value)));
  return list;
}

export function toMap(pairs: Stream, map: Expr = pairs.code.constant("result", construct(builtin("Map")))): Expr {
  const { code } = pairs;
  pairs.each(({ value }) => code.evaluate(method(map, "set", ...code.partsOf(value))));
  return map;
}

/** Runs the stream to its end, and gives one whose elements can be read by position. */
export function buffered(items: Stream): Stream {
  return fromList(items.code, toList(items, "buffer"));
}
