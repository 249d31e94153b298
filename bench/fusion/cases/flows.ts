// Chains over async sources, and the `for await` loops that an expert would write. ../flow-rivals.mjs has the other libraries.
import { asFlow } from "kfuse";

interface Row {
  delay: number;
  distance: number;
}

/** Each call starts a new run over the same rows: one at a time, or a hundred to a page. */
interface Input {
  rows(): AsyncGenerator<Row>;
  pages(): AsyncGenerator<Row[]>;
  lookUp(row: Row): Promise<number>;
}

type Run = (input: Input) => Promise<unknown>;

export const cases: Record<string, { chain: Run; loop: Run }> = {
  "filter, sumOf": {
    chain: ({ rows }) =>
      asFlow(rows())
        .filter((f) => f.delay > 15)
        .sumOf((f) => f.distance),
    async loop({ rows }) {
      let sum = 0;
      for await (const f of rows()) if (f.delay > 15) sum += f.distance;
      return sum;
    },
  },
  "flatten, filter, map, toList": {
    chain: ({ pages }) =>
      asFlow(pages())
        .flatten()
        .filter((f) => f.delay > 15)
        .map((f) => f.distance)
        .toList(),
    async loop({ pages }) {
      const distances: number[] = [];
      for await (const page of pages()) for (const f of page) if (f.delay > 15) distances.push(f.distance);
      return distances;
    },
  },
  "filter, async map, sum": {
    chain: ({ rows, lookUp }) =>
      asFlow(rows())
        .filter((f) => f.delay > 0)
        .map(lookUp)
        .sum(),
    async loop({ rows, lookUp }) {
      let sum = 0;
      for await (const f of rows()) if (f.delay > 0) sum += await lookUp(f);
      return sum;
    },
  },
  "map, drop, takeWhile, count": {
    chain: ({ rows }) =>
      asFlow(rows())
        .map((f) => f.delay)
        .drop(10)
        .takeWhile((delay) => delay < 1000)
        .count(),
    async loop({ rows }) {
      let [seen, count] = [0, 0];
      for await (const { delay } of rows()) {
        if (seen++ < 10) continue;
        if (delay >= 1000) break;
        count++;
      }
      return count;
    },
  },
};
