// The built-in `map` over an array that can have holes. It does not call its callback for a hole, and leaves a hole in
// its place, so what the loop must do at a hole depends on what comes after the maps:
//
//   [1, , 3].map(f)                  keeps the hole
//   [1, , 3].map(f).forEach(g)       skips it
//   [1, , 3].map(f).find(g)          hands `g` undefined, without calling `f`
//   new Map([1, , 3].map(f))         throws
import { builtin, construct, element, literal, not } from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";
import { asPresent, mapped, placeOf, presenceOf, withoutHoles, type Item, type Stream } from "./stream.js";

/** What becomes of a hole after the maps. */
export type Ending =
  /** It stays a hole in the array that is built. */
  | "collect"
  | "skip"
  /** It is seen as undefined. */
  | "fill"
  /** It is an error, once the maps have seen all the elements, if anybody could tell. */
  | "fail"
  /** It is an error at once. */
  | "throw";

const holeError = (): Expr => construct(builtin("TypeError"), literal("A hole is no entry"));

/** The error comes last, since the maps would have seen every element before anything came to the hole. */
function rejectingHoles(items: Stream): Stream {
  const { code } = items;
  return {
    code,
    numbered: true,
    each(body) {
      const holey = code.variable("holey", literal(false));
      items.each((item) =>
        code.when(
          presenceOf(item),
          () => body(asPresent(item)),
          () => code.assign(holey, literal(true)),
        ),
      );
      code.when(holey, () => code.throw(holeError()));
    },
  };
}

/** `applyMaps` applies the maps to a stream that has no holes. `pure` says whether all their callbacks are. */
export function mapSparse(items: Stream, ending: Ending, pure: boolean, applyMaps: (dense: Stream) => Stream): Stream {
  const { code } = items;
  function valueOrError(item: Item): Expr {
    code.when(not(presenceOf(item)), () => code.throw(holeError()));
    return item.value;
  }
  function resultOrUndefined(item: Item): Expr {
    const result = code.variable("value");
    const alone: Stream = { code, numbered: true, each: (body) => body(asPresent(item)) };
    const { list, at } = placeOf(item);
    code.when(
      presenceOf(item),
      () => applyMaps(alone).each(({ value }) => code.assign(result, value)),
      // The engine drops a branch with a read that has never run. With `undefined` here, it would box every number.
      () => code.assign(result, element(list, at)),
    );
    return result;
  }
  switch (ending) {
    case "collect":
      // Stored by position into an array of the full size, the elements leave the same holes between them.
      return applyMaps({ ...withoutHoles(items), size: items.size });
    case "skip":
      return applyMaps({ ...withoutHoles(items), size: undefined });
    case "fill":
      return mapped(items, pure, resultOrUndefined, true);
    case "fail":
      return applyMaps(pure ? mapped(items, false, valueOrError) : rejectingHoles(items));
    case "throw":
      return applyMaps(mapped(items, false, valueOrError));
  }
}
