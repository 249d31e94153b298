// Drops repeats without going over the list again for each element.
//
//   xs.filter((x, i, all) => all.indexOf(x) === i)
//
// The loop keeps the values that it has let through. While they are few it scans them, which never reads more than the
// user's `indexOf` did. Once a Set is cheaper, it moves them into one. NaN is never let through, as `indexOf` never
// finds it.
import {
  allOf,
  anyOf,
  array,
  binary,
  builtin,
  construct,
  lengthOf,
  literal,
  method,
  property,
  unary,
  zero,
} from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";
import { stateful, type Stream } from "../streams/stream.js";
import type { Call } from "./rule.js";

/** A Set pays from `distinct` values on, if their number times the list's length has passed `work`. */
const thresholds = {
  string: { distinct: 16, work: 3000 },
  // The engine compares several numbers or objects at once.
  other: { distinct: 192, work: 250_000 },
};

/** Adds the value to the few, and tests whether it is time for a Set. */
function addAndTest(few: Expr, value: Expr, length: Expr, isString: boolean): Expr[] {
  const { distinct, work } = thresholds[isString ? "string" : "other"];
  const isMuch = binary(binary(lengthOf(few), "*", length), ">", literal(work));
  // A string is hashed character by character.
  const isShort = anyOf(
    binary(unary("typeof", value), "!==", literal("string")),
    binary(lengthOf(value), "<=", lengthOf(few)),
  );
  return [binary(method(few, "push", value), ">=", literal(distinct)), isMuch, isShort];
}

export function unique(items: Stream, { elementOrder }: Call): Stream {
  const { code } = items;
  const isString = elementOrder === "primitive";

  /**
   * Declares the Set, and gives a function that writes the test whether a value is new. New values go into `few` until
   * there is a Set. With `keepsAll` they go on doing so, because `few` is the result, and nobody looks at the test.
   */
  function startSieve(few: Expr, keepsAll: boolean): (value: Expr) => Expr {
    const many = code.variable("many");
    return (value) => {
      const isNew = code.variable("isNew");
      const isNotNaN = !isString && binary(value, "===", value);
      function askSet(): void {
        const grows = binary(property(many, "size"), "<", property(method(many, "add", value), "size"));
        if (keepsAll) code.when(allOf(isNotNaN, grows), () => code.evaluate(method(few, "push", value)));
        else code.assign(isNew, allOf(isNotNaN, grows));
      }
      function scan(): void {
        const isUnseen = allOf(isNotNaN, binary(method(few, "indexOf", value), "<", zero));
        if (!keepsAll) code.assign(isNew, isUnseen);
        const isTime = allOf(
          keepsAll ? isUnseen : isNew,
          ...addAndTest(few, value, items.bound ?? lengthOf(few), isString),
        );
        code.when(isTime, () => code.assign(many, construct(builtin("Set"), few)));
      }
      code.when(many, askSet, scan);
      return isNew;
    };
  }

  const firsts = stateful(items, () => {
    const isNew = startSieve(code.constant("few", array()), false);
    return (item, next) => code.when(isNew(item.value), () => next(item));
  });
  function collected(): Expr {
    const result = code.constant("result", array());
    const add = startSieve(result, true);
    items.each(({ value }) => add(value));
    return result;
  }
  return { ...firsts, collected };
}
