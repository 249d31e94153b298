// Finds the first or last element of a sort by key without sorting.
//
//   rows.sortedBy((row) => row.delay).first()
//
// becomes one pass that keeps the best element so far:
//
//   for (const row of rows)
//     if (!found || row.delay < bestKey) { best = row; bestKey = row.delay; found = true; }
//
// The sort is stable, so of equal keys the earliest comes first and the latest last. The scan gives the same by
// comparing with `<` for the first element and with `>=` for the last. Like the sort, it computes each key once, in
// order. `minBy` and `maxBy` are the same loop.
import { anyOf, not } from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";
import type { Stream } from "../streams/stream.js";
import { negations, relates, type Relation } from "./comparisons.js";
import { keyOf } from "./filtering.js";
import { no, placeholder, yes } from "./literals.js";
import type { Call, Callback } from "./rule.js";

/** An element replaces the best so far if its key stands in the relation to that one's. */
export function bestByKey(
  items: Stream,
  by: Callback | undefined,
  relation: Relation,
  call: Call,
): { best: Expr; found: Expr } {
  const { code } = call;
  const bestKey = code.variable(by ? "bestKey" : "best", placeholder(call.keyOrder));
  const best = by ? code.variable("best") : bestKey;
  const found = code.variable("found", no);
  items.each((item) => {
    const key = keyOf(items, item, by);
    code.when(anyOf(not(found), relates(key, relation, bestKey, call)), () => {
      code.assign(best, item.value);
      if (by) code.assign(bestKey, key);
      code.assign(found, yes);
    });
  });
  return { best, found };
}

/** A stream of the one element at an end of the sort, or of none if the input is empty. */
export function endOfSortByKey(
  items: Stream,
  by: Callback | undefined,
  descending: boolean,
  end: "first" | "last",
  call: Call,
): Stream {
  const { code } = call;
  const ahead = descending ? ">" : "<";
  const relation = end === "first" ? ahead : negations[ahead];
  const winner: Stream = {
    code,
    each(body) {
      const { best, found } = bestByKey(items, by, relation, call);
      code.when(found, () => body({ value: best }));
    },
    backwards: () => winner,
  };
  return winner;
}
