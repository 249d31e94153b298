// Runs a batch of programs, and sums up what happened. All that it gives is plain data, which can pass between processes.
//
// The fuzzer writes well-typed programs, builds each with and without kfuse, and runs both. It compares the value or the
// error, the ordered effects, the final state of every input, and what kept closures give afterwards. Each comment inside a
// chain must survive. A program that uses only built-ins must gain no import, and must still run when it is sent as text.
//
// A batch shares a type checker and its build settings. Only a sample of the batches is type checked in advance, and otherwise
// only a program that differs. An ill-typed one is not counted. No program is left out because of its text, but the generator
// does not write what TypeScript itself compiles wrongly, nor a private method that is replaced under a computed name.
import { Choices, scramble } from "./choices.js";
import { compareAll } from "./compare.js";
import type { Compiler } from "./compiler.js";
import { usualPaths } from "./paths.js";
import { samplePrograms, type Program } from "./programs.js";
import { settingsFrom, type Settings } from "./settings.js";
import type { Failure } from "./shrink.js";

export interface Batch {
  readonly seed: number;
  /** Its place in the run. With the seed, it settles the settings and the programs. */
  readonly number: number;
  readonly size: number;
  readonly paths?: readonly string[];
  /** Settings that are not left to chance. */
  readonly fixed?: Partial<Settings>;
}

export interface Results {
  /** How many programs there were of each sort. Only those under "run" count. */
  readonly counts: Record<string, number>;
  readonly failures: Failure[];
  readonly rejected: Failure[];
}

export function programsOf({ seed, number, size, paths = usualPaths, fixed }: Batch): Program[] {
  const own = scramble(scramble(seed) + number);
  const settings = { ...settingsFrom(Choices.seeded(own), paths), ...fixed };
  return samplePrograms(size, own, settings);
}

export async function runBatch(compiler: Compiler, batch: Batch): Promise<Results> {
  const programs = programsOf(batch);
  const comparisons = await compareAll(compiler, programs);
  const results: Results = { counts: {}, failures: [], rejected: [] };
  for (const [n, comparison] of comparisons.entries()) {
    const { rejection, difference, allowance, verdict = "no chain", throws, sent } = comparison;
    const sorts = rejection
      ? ["rejected"]
      : [
          "run",
          verdict,
          programs[n]!.settings.path,
          allowance,
          difference && "differ",
          throws && "throw",
          sent && "sent as text",
        ];
    for (const sort of sorts) if (sort) results.counts[sort] = (results.counts[sort] ?? 0) + 1;
    if (rejection) results.rejected.push({ program: programs[n]!, comparison });
    if (difference) results.failures.push({ program: programs[n]!, comparison });
  }
  return results;
}
