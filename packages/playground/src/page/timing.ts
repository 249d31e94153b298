// Times two builds against each other. Each is warmed up first. Then they take turns, and each goes first in half of the
// rounds, so that a machine that gets busier or calmer favours neither.
import { sides, type Side } from "../protocol.js";

/** Gives the milliseconds that so many calls of one build take. */
export type Timer = (side: Side, calls: number) => Promise<number>;

/** The milliseconds for one call, in each round. */
export type Samples = Record<Side, number[]>;

const warmUpMs = 200;
/** Long enough for a browser's clock, which can tick as rarely as once in a millisecond. */
const batchMs = 30;
const rounds = { most: 10, fewest: 4 };
/** After this, a slow program gets no more than the fewest rounds. */
const patienceMs = 4000;

/** Gives the number of calls that fill a batch. */
async function warmUp(time: Timer, side: Side): Promise<number> {
  let calls = 1;
  for (let spent = 0; ;) {
    const elapsed = await time(side, calls);
    spent += elapsed;
    if (elapsed < batchMs) calls *= 2;
    else if (spent >= warmUpMs) return calls;
  }
}

export async function measure(time: Timer): Promise<Samples> {
  const calls = { unfused: await warmUp(time, "unfused"), fused: await warmUp(time, "fused") };
  const samples: Samples = { unfused: [], fused: [] };
  let spent = 0;
  for (let done = 0; done < (spent < patienceMs ? rounds.most : rounds.fewest); done += 2) {
    for (const side of [...sides, ...sides.toReversed()]) {
      const elapsed = await time(side, calls[side]);
      spent += elapsed;
      samples[side].push(elapsed / calls[side]);
    }
  }
  return samples;
}

function quantile(values: readonly number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  const place = (sorted.length - 1) * share;
  const around = sorted.slice(Math.floor(place), Math.ceil(place) + 1);
  return around.reduce((a, b) => a + b) / around.length;
}

export const median = (values: readonly number[]): number => quantile(values, 0.5);

/** A difference counts only if it is a tenth or more, and the middle halves of the two builds' rounds lie apart. */
export function verdictOn({ unfused, fused }: Samples): string {
  const beats = (a: number[], b: number[]): boolean =>
    median(a) * 1.1 <= median(b) && quantile(a, 0.75) < quantile(b, 0.25);
  const times = (a: number[], b: number[]): string =>
    (median(a) / median(b)).toLocaleString("en", { minimumSignificantDigits: 2, maximumSignificantDigits: 2 });
  if (beats(fused, unfused)) return `${times(unfused, fused)} times as fast`;
  if (beats(unfused, fused)) return `${times(fused, unfused)} times as slow`;
  return "No clear difference in speed";
}
