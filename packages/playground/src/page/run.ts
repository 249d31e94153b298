// One press of Run: builds the program with and without kfuse's rewrites, compares what they do, and times them.
import { messageOf } from "../calls.js";
import type { Input } from "../protocol.js";
import { compiler } from "./compiler.js";
import { agree, agreement, aside, chart, disagreement, hasFailed, status, transcript } from "./results.js";
import { openSandbox } from "./sandbox.js";
import { measure } from "./timing.js";

/** Calls `show` with all that is known, at each step. Aborting `life` stops the run, and its reason is shown. */
export async function run(input: Input, life: AbortController, show: (...parts: Node[]) => void): Promise<void> {
  let comparison: Node[] = [];
  try {
    show(aside("Running both builds…"));
    const [builds, runners] = await Promise.all([compiler("build", input), openSandbox(life)]);
    const outcomes = {
      unfused: await runners.unfused("run", builds.unfused),
      fused: await runners.fused("run", builds.fused),
    };
    if (!agree(outcomes)) return show(...disagreement(outcomes));

    const [heading, text] = [agreement(outcomes.fused), transcript(outcomes.fused)];
    comparison = [heading, text];
    if (hasFailed(outcomes.fused)) return show(heading, text);
    if (outcomes.fused.ending === "ran") return show(heading, text, aside("To time it, export a function `main`."));
    show(heading, aside("Timing…"), text);
    show(heading, chart(await measure((side, calls) => runners[side]("time", calls))), text);
  } catch (error) {
    const problem = comparison.length > 0 ? `Not timed. ${messageOf(error)}` : messageOf(error);
    show(status("warning", problem), ...comparison);
  } finally {
    life.abort();
  }
}
