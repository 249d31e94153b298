// Leaves out the test for holes where it cannot change the result.
//
// The built-in `filter` skips a hole, so its loop tests `i in xs`. In `xs.filter((x) => x > 0)` the
// user's own test rejects undefined anyway, and is enough.
import type { Host } from "../host.js";
import { rejectsUndefined } from "../recognize/holes.js";
import { callbacksOf } from "./callbacks.js";
import type { Planning, Source, Stage } from "./types.js";

/** Whether the stage gives the same whether it is handed undefined for a hole or nothing at all. */
export function ignoresUndefined(host: Host, stage: Stage): boolean {
  const { sifts } = stage.rule;
  if (sifts === "missing") return true;
  const test = callbacksOf(stage)[0]?.inline;
  return sifts === "byTest" && test?.node.parameters.length === 1 && rejectsUndefined(host, test);
}

/** A first test that no hole can pass makes a test for holes needless. */
export function withLeastHoleTest({ host }: Planning, source: Source, first: Stage): Source {
  const isNeedless = source.kind === "collection" && first.rule.holes && ignoresUndefined(host, first);
  return isNeedless ? { ...source, sparse: false } : source;
}
