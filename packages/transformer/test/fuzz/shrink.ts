// Makes a failing program short. Candidates are compiled many at a time, which fast-check's own shrinking cannot do.
import { Choices, type Decisions } from "./choices.js";
import { compareAll, type Comparison } from "./compare.js";
import { programFrom, type Program } from "./programs.js";

export interface Failure {
  readonly program: Program;
  readonly comparison: Comparison;
}

/** Resets a decision, and all that lie under it, to the simplest option. */
const without = (decisions: Decisions, prefixes: readonly string[]): Program =>
  programFrom(
    Choices.replaying(new Map([...decisions].filter(([path]) => !prefixes.some((prefix) => path.startsWith(prefix))))),
  );

function prefixesOf(decisions: Decisions): string[] {
  const paths = [...decisions].filter(([, value]) => value !== 0).map(([path]) => path);
  return [...new Set(paths.flatMap((path) => [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index + 1))))];
}

export async function shrink(failure: Failure): Promise<Failure> {
  const { decisions, text } = failure.program;
  const stillFailing = async <T extends { program: Program }>(candidates: T[]): Promise<(T & Failure)[]> => {
    const shorter = [
      ...new Map(
        candidates.filter(({ program }) => program.text.length < text.length).map((one) => [one.program.text, one]),
      ).values(),
    ];
    const comparisons = shorter.length > 0 ? await compareAll(shorter.map(({ program }) => program.text)) : [];
    const compared = shorter.map((one, n) => ({ ...one, comparison: comparisons[n]! }));
    return compared
      .filter(({ comparison }) => comparison.difference?.kind === failure.comparison.difference!.kind)
      .sort((a, b) => a.program.text.length - b.program.text.length);
  };
  const steps = await stillFailing(
    prefixesOf(decisions).map((prefix) => ({ prefix, program: without(decisions, [prefix]) })),
  );
  if (steps.length === 0) return failure;
  // Steps that work alone mostly work together.
  const [combined] = await stillFailing(
    steps.slice(1).map((_, n) => ({
      program: without(
        decisions,
        steps.slice(0, n + 2).map(({ prefix }) => prefix),
      ),
    })),
  );
  return shrink(combined && combined.program.text.length < steps[0]!.program.text.length ? combined : steps[0]!);
}
