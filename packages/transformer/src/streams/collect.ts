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
import { counted, indexOf, withoutHoles, type CountedStream, type Item, type Stream } from "./stream.js";

/** A loop that ends at the length of the array that it fills needs no check of each store's bounds. */
function boundedBy(items: Stream, list: Expr): Stream {
  const { code, view, size, sparse } = items;
  const endsAtSize = view !== undefined && view.to === size && size.kind === "variable";
  return endsAtSize && !view.backward ? counted(code, { ...view, to: lengthOf(list) }, sparse) : items;
}

/** One of the arrays to fill: its name, and what it holds for an element. */
interface Column {
  readonly name: string;
  read(item: Item): Expr;
}

/**
 * Fills arrays side by side in one loop, and gives them in the same order. They start at their full size if that is
 * known.
 */
export function toLists<const Columns extends readonly [Column, ...Column[]]>(
  input: Stream,
  columns: Columns,
): { [Position in keyof Columns]: Expr };
export function toLists(
  input: Stream,
  [firstColumn, ...otherColumns]: readonly [Column, ...Column[]],
): readonly Expr[] {
  const { code, size, bound } = input;
  const capacity = size ?? bound;
  const declare = (column: Column): Column & { list: Expr } => ({
    ...column,
    list: code.constant(column.name, capacity ? construct(builtin("Array"), capacity) : array()),
  });
  const first = declare(firstColumn);
  const columns = [first, ...otherColumns.map(declare)];
  const lists = columns.map(({ list }) => list);
  const fill = (items: Stream, add: (list: Expr, value: Expr, item: Item) => void): void =>
    items.each((item) => columns.forEach(({ list, read }) => add(list, read(item), item)));

  if (size && input.numbered) {
    fill(withoutHoles(boundedBy(input, first.list)), (list, value, item) =>
      code.assign(element(list, indexOf(item)), value),
    );
  } else if (capacity) {
    const filled = code.variable("size", zero);
    fill(input, (list, value) =>
      code.assign(element(list, list === lists.at(-1) ? unary("x++", filled) : filled), value),
    );
    const trim = (): void => lists.forEach((list) => code.assign(lengthOf(list), filled));
    if (!size) code.when(binary(filled, "<", lengthOf(first.list)), trim);
  } else {
    fill(input, (list, value) => code.evaluate(method(list, "push", value)));
  }
  return lists;
}

export function toList(items: Stream, name = "result"): Expr {
  if (items.collected) return items.collected();
  const [list] = toLists(items, [{ name, read: ({ value }) => value }]);
  return list;
}

export function toMap(pairs: Stream, map: Expr = pairs.code.constant("result", construct(builtin("Map")))): Expr {
  const { code } = pairs;
  pairs.each(({ value }) => code.evaluate(method(map, "set", ...code.partsOf(value))));
  return map;
}

/**
 * A table of groups, each of which is set once. The loop calls `get` and `set` on `groups`, and `map` is the resulting
 * Map. For numeric keys the runtime has a table that is faster than a Map.
 */
export function newGroups(code: Code, numeric: boolean): { groups: Expr; map: Expr } {
  const groups = code.constant("groups", construct(numeric ? runtime("Groups") : builtin("Map")));
  return { groups, map: numeric ? property(groups, "map") : groups };
}

/** A Map of sums. `add` gives the key of an element's sum, and the amount to add to it. */
export function toSums(items: Stream, add: (item: Item) => readonly [key: Expr, amount: Expr]): Expr {
  const { code } = items;
  const sums = code.constant("tally", construct(runtime("Tally")));
  items.each((item) => code.evaluate(method(sums, "add", ...add(item))));
  return code.constant("sums", method(sums, "toMap"));
}

/** Runs the stream to its end, and gives one whose elements can be read by position. */
export function buffered(items: Stream): CountedStream {
  return fromList(items.code, toList(items, "buffer"), { sparse: items.sparse ?? false });
}
