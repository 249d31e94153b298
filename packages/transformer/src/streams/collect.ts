// Where streams end in a collection.
import type { Code } from "../ir/code.js";
import {
  array,
  binary,
  builtin,
  construct,
  element,
  lengthOf,
  method,
  property,
  runtime,
  unary,
  zero,
} from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";
import { fromList } from "./sources.js";
import { counted, withoutHoles, type Item, type Stream } from "./stream.js";

/** A loop that ends at the length of the array that it fills needs no check of each store's bounds. */
function boundedBy(items: Stream, list: Expr): Stream {
  const { code, view, size, sparse } = items;
  const endsAtSize = view !== undefined && view.to === size && size.kind === "variable";
  return endsAtSize && !view.backward ? counted(code, { ...view, to: lengthOf(list) }, sparse) : items;
}

/** Fills arrays side by side: `valuesOf` gives an element's value for each. They start at their full size where that is known. */
export function toLists(input: Stream, names: readonly string[], valuesOf: readonly ((item: Item) => Expr)[]): Expr[] {
  const { code, size, bound } = input;
  const capacity = size ?? bound;
  const lists = names.map((name) => code.constant(name, capacity ? construct(builtin("Array"), capacity) : array()));
  const fill = (items: Stream, add: (list: Expr, value: Expr, item: Item) => void): void =>
    items.each((item) => lists.forEach((list, position) => add(list, valuesOf[position]!(item), item)));
  if (size && input.numbered) {
    fill(withoutHoles(boundedBy(input, lists[0]!)), (list, value, { index }) =>
      code.assign(element(list, index!), value),
    );
  } else if (capacity) {
    const filled = code.variable("size", zero);
    fill(input, (list, value) =>
      code.assign(element(list, list === lists.at(-1) ? unary("x++", filled) : filled), value),
    );
    if (!size)
      code.when(binary(filled, "<", lengthOf(lists[0]!)), () =>
        lists.forEach((list) => code.assign(lengthOf(list), filled)),
      );
  } else {
    fill(input, (list, value) => code.evaluate(method(list, "push", value)));
  }
  return lists;
}

export function toList(items: Stream, name = "result"): Expr {
  return items.collected?.() ?? toLists(items, [name], [({ value }) => value])[0]!;
}

export function toMap(pairs: Stream, map: Expr = pairs.code.constant("result", construct(builtin("Map")))): Expr {
  const { code } = pairs;
  pairs.each(({ value }) => code.evaluate(method(map, "set", ...code.partsOf(value))));
  return map;
}

/** A Map whose values are objects that are set once, and the way to get at it. Numbers as keys have a faster one. */
export function newGroups(code: Code, numeric: boolean): { groups: Expr; map: Expr } {
  const groups = code.constant("groups", construct(numeric ? runtime("Groups") : builtin("Map")));
  return { groups, map: numeric ? property(groups, "map") : groups };
}

/** A Map of sums. `add` writes what an element adds to which. */
export function toSums(items: Stream, add: (item: Item) => readonly [key: Expr, amount: Expr]): Expr {
  const { code } = items;
  const sums = code.constant("tally", construct(runtime("Tally")));
  items.each((item) => code.evaluate(method(sums, "add", ...add(item))));
  return code.constant("sums", method(sums, "toMap"));
}

/** Runs the stream to its end, and gives one whose elements can be read by position. */
export function buffered(items: Stream): Stream {
  return fromList(items.code, toList(items, "buffer"), { sparse: items.sparse ?? false });
}
