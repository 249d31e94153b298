// Makes a failing program short, by taking back its decisions. Its settings stay as they are.
import { compareAll, type Comparison } from "./compare.js";
import type { Compiler } from "./compiler.js";
import { replay, type Program } from "./programs.js";

export interface Failure {
  readonly program: Program;
  readonly comparison: Comparison;
}

/** Resets a decision, and all that lie under it, to the simplest option. */
function without({ decisions, settings }: Program, prefixes: readonly string[]): Program {
  const kept = [...decisions].filter(([path]) => !prefixes.some((prefix) => path.startsWith(prefix)));
  return replay(new Map(kept), settings);
}

/** The shortest first, since they take back the most. */
function prefixesOf({ decisions }: Program): string[] {
  const paths = [...decisions].filter(([, value]) => value !== 0).map(([path]) => path);
  const prefixes = paths.flatMap((path) => [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index + 1)));
  return [...new Set(prefixes)].sort((a, b) => a.split("/").length - b.split("/").length);
}

/** A form counts for more than its text, since the simplest option is not always the shortest. */
const sizeOf = ({ text, forms }: Program): number => text.length + 20 * forms.size;

/** Candidates are compiled many at a time, since a type checker is slow to start. */
const candidatesAtOnce = 30;

export async function shrink(compiler: Compiler, failure: Failure): Promise<Failure> {
  const { kind } = failure.comparison.difference!;
  const tried = new Set<string>();
  let best = failure;

  function isWorthTrying(program: Program): boolean {
    if (sizeOf(program) >= sizeOf(best.program) || tried.has(program.text)) return false;
    tried.add(program.text);
    return true;
  }

  /** Keeps the shortest candidate that still fails, and gives the steps that led to any such. */
  async function attempt(candidates: readonly { steps: string[]; program: Program }[]): Promise<string[]> {
    const comparisons = await compareAll(
      compiler,
      candidates.map(({ program }) => program),
    );
    const failing = candidates
      .map((candidate, n) => ({ ...candidate, comparison: comparisons[n]! }))
      .filter(({ comparison }) => comparison.difference?.kind === kind)
      .sort((a, b) => sizeOf(a.program) - sizeOf(b.program));
    best = failing[0] ?? best;
    return failing.flatMap(({ steps }) => steps);
  }

  async function sweep(): Promise<void> {
    const prefixes = prefixesOf(best.program);
    while (prefixes.length > 0) {
      const { program: from } = best;
      const live = new Set(prefixesOf(from));
      const candidateFor = (steps: string[]) => ({ steps, program: without(from, steps) });
      const singles = [];
      while (singles.length < candidatesAtOnce && prefixes.length > 0) {
        const prefix = prefixes.shift()!;
        const candidate = live.has(prefix) && candidateFor([prefix]);
        if (candidate && isWorthTrying(candidate.program)) singles.push(candidate);
      }
      const steps = await attempt(singles);
      // Steps that work alone mostly work together.
      const combined = steps.slice(1).map((_, n) => candidateFor(steps.slice(0, n + 2)));
      await attempt(combined.filter(({ program }) => isWorthTrying(program)));
    }
  }

  for (let before: Failure | undefined; before !== best;) {
    before = best;
    await sweep();
  }
  return { program: best.program, comparison: best.comparison };
}
