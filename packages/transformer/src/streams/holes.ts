// The built-in `map` does not call its callback for a hole, and leaves a hole in its place.
import type { Expr } from "../ir/ir.js";
import { mapped, withoutHoles, type Item, type Stream } from "./stream.js";

/** What becomes of holes: they stay in an array, are skipped, or are seen as undefined. */
export type Ending = "collect" | "skip" | "fill";

export function mapSparse(items: Stream, ending: Ending, pure: boolean, applyMaps: (dense: Stream) => Stream): Stream {
  const { code } = items;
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
