// The built-in `map` does not call its callback for a hole, and leaves a hole in its place.
import { builtin, construct, literal, not } from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";
import { mapped, withoutHoles, type Item, type Stream } from "./stream.js";

/** What becomes of holes: they stay in an array, are skipped, are seen as undefined, or are an error: in the end, or at once. */
export type Ending = "collect" | "skip" | "fill" | "fail" | "throw";

const holeError = (): Expr => construct(builtin("TypeError"), literal("A hole is no entry"));

/** The error comes last, since the maps would have seen every element before anything came to the hole. */
function rejectingHoles(items: Stream): Stream {
  const { code } = items;
  return {
    code,
    numbered: true,
    each(body) {
      const holey = code.variable("holey", literal(false));
      items.each(({ present, ...item }) =>
        code.when(
          present!,
          () => body(item),
          () => code.assign(holey, literal(true)),
        ),
      );
      code.when(holey, () => code.throw(holeError()));
    },
  };
}

export function mapSparse(items: Stream, ending: Ending, pure: boolean, applyMaps: (dense: Stream) => Stream): Stream {
  const { code } = items;
  if (ending === "fail") return applyMaps(rejectingHoles(items));
  if (ending === "throw") {
    const checked = ({ value, present }: Item): Expr => {
      code.when(not(present!), () => code.throw(holeError()));
      return value;
    };
    return applyMaps(mapped(items, false, checked));
  }
  // Stored by position into an array of the full size, the elements leave the same holes between them.
  if (ending !== "fill")
    return applyMaps({ ...withoutHoles(items), size: ending === "collect" ? items.size : undefined });
  const fill = ({ present, ...item }: Item): Expr => {
    const result = code.variable("value");
    const alone: Stream = { code, numbered: true, each: (body) => body(item) };
    code.when(present!, () => applyMaps(alone).each(({ value }) => code.assign(result, value)));
    return result;
  };
  return mapped(items, pure, fill, true);
}
