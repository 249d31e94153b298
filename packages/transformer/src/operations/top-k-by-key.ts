// Finds the start of a sort by key without sorting the rest. top-k.ts does the same for a comparator.
//
//   rows.sortedBy((row) => row.delay).take(3)
//
// becomes
//
//   const top = new Top(3, false);
//   for (const row of rows) if (!(row.delay >= top.bar)) top.add(row, row.delay);
//   const sorted = top.toList();
//
// The runtime's `Top` keeps the leaders of a stable sort, and its `bar` is the key to beat. The test in the loop only
// saves calls: it drops an element that is certainly not ahead of the bar, and leaves every other to `Top`.
import {
  anyOf,
  binary,
  conditional,
  construct,
  literal,
  math,
  method,
  not,
  property,
  runtime,
  zero,
} from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";
import type { Stream } from "../streams/stream.js";
import { mayRelate } from "./comparisons.js";
import { keyOf } from "./filtering.js";
import type { Call, Callback, Prefix } from "./rule.js";

export function startOfSortByKey(
  items: Stream,
  by: Callback | undefined,
  descending: boolean,
  { count, isChecked }: Prefix,
  call: Call,
): Expr {
  const { code } = call;
  // The end of a `slice` can be anything, and one that is not positive needs the whole order.
  const kept = isChecked ? count : conditional(binary(count, ">", zero), math("ceil", count), literal(Infinity));
  const top = code.constant("top", construct(runtime("Top"), kept, literal(descending)));
  items.each((item) => {
    const key = keyOf(items, item, by);
    // The bar starts as NaN, and comparing a string with that would parse the string.
    const isOpen = call.keyOrder === "primitive" && not(property(top, "hasBar"));
    code.when(anyOf(isOpen, mayRelate(key, descending ? ">" : "<", property(top, "bar"), call)), () =>
      code.evaluate(method(top, "add", item.value, key)),
    );
  });
  const leaders = method(top, "toList");
  return code.constant("sorted", isChecked ? leaders : method(leaders, "slice", zero, count));
}
