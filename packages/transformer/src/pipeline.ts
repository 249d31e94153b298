// The passes over one file, in order. Each takes what those before it gave.
import type * as ts from "typescript";
import type { Effects } from "./analysis/effects/index.js";
import type { Problem } from "./diagnostics/catalogue/errors.js";
import { findWarnings } from "./diagnostics/warnings/index.js";
import { emit, type Output } from "./emit/index.js";
import { detach } from "./emit/inline/detach.js";
import type { Host } from "./host.js";
import { lower, type LoweredFile } from "./lower/index.js";
import { optimize } from "./optimize/index.js";
import { plan, type FilePlan } from "./plan/index.js";
import { recognize, type Survey } from "./recognize/index.js";

/** What each pass has made of a file. The remarks are read off this. */
export interface Compilation {
  readonly survey: Survey;
  readonly warnings: readonly Problem[];
  /** The code that kfuse cannot compile. */
  readonly errors: readonly Problem[];
  readonly planned: FilePlan;
  readonly lowered: LoweredFile;
  /** Absent where the file stays as it is. */
  readonly output: Output | undefined;
}

export function compile(host: Host, effects: Effects, file: ts.SourceFile, shakable: boolean): Compilation {
  // Find the calls that may be operations, and the comments that steer the compiler.
  const survey = recognize(host, file);
  // Look for code that is right in Kotlin and wrong here. This changes no output.
  const warnings = findWarnings(host, survey);
  // Choose the indexes, accumulators and invariants.
  const optimized = optimize(host, effects, survey);
  // Cut each chain into loops, and find a place for each loop.
  const planned = plan(host, effects, survey, optimized, shakable);
  // Write the loops as IR, and put them into the user's statements.
  const lowered = lower(host, planned);
  // Under `helpers: "inline"`, take out the imports of kfuse.
  const { tree, inlines, refusals } = detach(host, lowered.tree);
  // Name the variables, and add the imports or the copies of the runtime.
  const output = tree.slots.length > 0 ? emit(host, tree, inlines) : undefined;
  return { survey, warnings, errors: [...survey.misuses, ...refusals], planned, lowered, output };
}
