// Finds the start of a sort by a comparator without sorting the rest.
//
//   [...rows].sort((a, b) => b.delay - a.delay).slice(0, 3)
//
// becomes one pass that keeps the three leaders in order. A later element passes a leader only if it is strictly ahead,
// so ties stay in order. That gives the sort's answer for any consistent comparator. The pass gives up where it meets
// NaN or a missing value, and where it moves more than chance explains, as on a list that is sorted the other way. The
// whole sort then runs as it was written.
import type { Code } from "../ir/code.js";
import {
  allOf,
  anyOf,
  array,
  binary,
  conditional,
  element,
  lengthOf,
  literal,
  minus,
  not,
  nothing,
  numberIn,
  one,
  plus,
  unary,
  zero,
} from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";
import type { Stream } from "../streams/stream.js";
import type { Comparator, Term } from "./rule.js";

/** A move costs a small part of what the engine spends on each element of a list that is sorted already. */
const movesAllowed = (list: Expr): Expr => plus(binary(lengthOf(list), ">>", one), literal(128));
/** What a comparison beyond the first term counts as, in moves. It can be one of texts. */
const costOfTie = 4;

const isMissing = (value: Expr): Expr => binary(value, "===", nothing);

/** Lets each term decide where those before it have tied. Unlike `||`, this does not let a later term hide a NaN. */
function breakTies(
  code: Code,
  order: Expr,
  terms: readonly Term[],
  item: Expr,
  leader: Expr,
  onTie?: () => void,
): void {
  const [term, ...rest] = terms;
  if (!term) return;
  code.when(binary(order, "===", zero), () => {
    onTie?.();
    code.assign(order, term.compare(item, leader));
    breakTies(code, order, rest, item, leader);
  });
}

/** The first element of the sort, in an array, or else what `sortAll` gives. */
export function firstOfSort(items: Stream, { terms: [first, ...rest] }: Comparator, sortAll: () => Expr): Expr {
  const { code } = items;
  const best = code.variable("best");
  const isOrdered = code.variable("isOrdered", literal(true));
  code.labelled((stop) => {
    const giveUp = (): void => {
      code.assign(isOrdered, literal(false));
      stop();
    };
    items.each(({ value }) => {
      code.when(isMissing(value), giveUp);
      const challenge = (): void => {
        const order = code.variable("order", first.compare(value, best));
        breakTies(code, order, rest, value, best);
        code.when(not(binary(order, ">=", zero)), () => {
          code.when(binary(order, "!==", order), giveUp);
          code.assign(best, value);
        });
      };
      code.when(isMissing(best), () => code.assign(best, value), challenge);
    });
  });
  const sorted = code.variable("sorted");
  code.when(
    isOrdered,
    () => code.assign(sorted, conditional(isMissing(best), array(), array(best))),
    () => code.assign(sorted, sortAll()),
  );
  return sorted;
}

/** The first `count` elements of the sorted list, or else what `sortAll` gives. */
export function startOfSort(code: Code, list: Expr, count: Expr, { terms }: Comparator, sortAll: () => Expr): Expr {
  const [first, ...rest] = terms;
  const sorted = code.variable("sorted");
  code.labelled((giveUp) => {
    const needsCheck = (numberIn(count) ?? 0) <= 0 || !Number.isInteger(numberIn(count));
    const isNoCount = anyOf(not(binary(count, ">", zero)), binary(count, "!==", binary(count, "|", zero)));
    // A sort looks at no key unless there are two elements, and `slice` has its own rules for an odd count.
    code.when(
      anyOf(binary(lengthOf(list), "<", literal(2)), isMissing(element(list, one)), needsCheck && isNoCount),
      giveUp,
    );
    const leaders = code.constant("leaders", array());
    const { byKey } = first;
    const keys = byKey && code.constant("keys", array());
    const movesLeft = code.variable("movesLeft", movesAllowed(list));
    const spend = (moves: number): Expr => binary(binary(movesLeft, "-=", literal(moves)), "<", zero);

    // The last leader or its key, once there are enough.
    const bar = code.variable("bar", byKey && literal(NaN));
    const isBehind = (order: Expr): Expr => binary(order, rest.length > 0 ? ">" : ">=", zero);

    function consider(at: Expr, pass: () => void): void {
      const item = code.constant("item", element(list, at));
      code.when(isMissing(item), giveUp);
      const key = byKey && code.hold("key", byKey.keyOf(item));
      if (byKey && key) code.when(isBehind(byKey.compare(key, bar)), pass);
      else code.when(allOf(not(isMissing(bar)), isBehind(first.compare(item, bar))), pass);

      const slot = code.variable("slot", lengthOf(leaders));
      const place = (value: Expr, itsKey: Expr | undefined): void =>
        code.when(binary(slot, "<", count), () => {
          code.assign(element(leaders, slot), value);
          if (keys && itsKey) code.assign(element(keys, slot), itsKey);
        });
      code.labelled((settle) =>
        code.while(binary(slot, ">", zero), () => {
          const leader = element(leaders, minus(slot, one));
          const itsKey = keys && element(keys, minus(slot, one));
          const verdict = byKey && key && itsKey ? byKey.compare(key, itsKey) : first.compare(item, leader);
          const order = code.variable("order", verdict);
          breakTies(code, order, rest, item, leader, () => code.when(spend(costOfTie), giveUp));
          code.when(binary(order, ">=", zero), settle);
          code.when(anyOf(binary(order, "!==", order), spend(1)), giveUp);
          place(leader, itsKey);
          code.evaluate(unary("x--", slot));
        }),
      );
      place(item, key);
      code.when(binary(lengthOf(leaders), "===", count), () =>
        code.assign(bar, element(keys ?? leaders, minus(count, one))),
      );
    }
    code.upTo(lengthOf(list), (at) => code.labelled((pass) => consider(at, pass)));
    code.assign(sorted, leaders);
  });
  code.when(not(sorted), () => code.assign(sorted, sortAll()));
  return sorted;
}
