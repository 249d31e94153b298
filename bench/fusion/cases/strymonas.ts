// The pipelines of "Stream Fusion, to Completeness" (Kiselyov, Biboudis, Palladinos, Smaragdakis) and its successors.
import { until } from "kfuse";
import { define, type Flight, type Way } from "./case.js";

/** `long` has a digit for each row. `outer` and `inner` have as many pairs. `runs` decodes to about as many bits. */
interface Digits {
  long: number[];
  outer: number[];
  inner: number[];
  runs: number[];
}

const digits = (length: number): number[] => Array.from({ length }, (_, i) => i % 10);
const input = ({ length }: Flight[]): Digits => ({
  long: digits(length),
  outer: digits(length / 10),
  inner: digits(10),
  runs: digits(length / 5),
});
const pipeline = (chain: Way<Digits>, loop: Way<Digits>) => define({ input, ways: { chain, loop } });

export const strymonas = {
  sum: pipeline(
    ({ long }) => long.asSequence().sum(),
    ({ long }) => {
      let sum = 0;
      for (let i = 0; i < long.length; i++) sum += long[i];
      return sum;
    },
  ),
  "sum of squares": pipeline(
    ({ long }) =>
      long
        .asSequence()
        .map((x) => x * x)
        .sum(),
    ({ long }) => {
      let sum = 0;
      for (let i = 0; i < long.length; i++) sum += long[i] * long[i];
      return sum;
    },
  ),
  "sum of even squares": pipeline(
    ({ long }) =>
      long
        .asSequence()
        .filter((x) => x % 2 === 0)
        .map((x) => x * x)
        .sum(),
    ({ long }) => {
      let sum = 0;
      for (let i = 0; i < long.length; i++) if (long[i] % 2 === 0) sum += long[i] * long[i];
      return sum;
    },
  ),
  "seven maps": pipeline(
    ({ long }) =>
      long
        .asSequence()
        .map((x) => x * 1)
        .map((x) => x * 2)
        .map((x) => x * 3)
        .map((x) => x * 4)
        .map((x) => x * 5)
        .map((x) => x * 6)
        .map((x) => x * 7)
        .sum(),
    ({ long }) => {
      let sum = 0;
      for (let i = 0; i < long.length; i++) sum += long[i] * 1 * 2 * 3 * 4 * 5 * 6 * 7;
      return sum;
    },
  ),
  "seven filters": pipeline(
    ({ long }) =>
      long
        .asSequence()
        .filter((x) => x > 1)
        .filter((x) => x > 2)
        .filter((x) => x > 3)
        .filter((x) => x > 4)
        .filter((x) => x > 5)
        .filter((x) => x > 6)
        .filter((x) => x > 7)
        .sum(),
    ({ long }) => {
      let sum = 0;
      for (let i = 0; i < long.length; i++) {
        const x = long[i];
        if (x > 1 && x > 2 && x > 3 && x > 4 && x > 5 && x > 6 && x > 7) sum += x;
      }
      return sum;
    },
  ),
  "cartesian product": pipeline(
    ({ outer, inner }) =>
      outer
        .asSequence()
        .flatMap((x) => inner.asSequence().map((y) => x * y))
        .sum(),
    ({ outer, inner }) => {
      let sum = 0;
      for (let i = 0; i < outer.length; i++) {
        const x = outer[i];
        for (let j = 0; j < inner.length; j++) sum += x * inner[j];
      }
      return sum;
    },
  ),
  "dot product": pipeline(
    ({ long }) =>
      long
        .asSequence()
        .zip(long.asSequence(), (x, y) => x * y)
        .sum(),
    ({ long }) => {
      let sum = 0;
      for (let i = 0; i < long.length; i++) sum += long[i] * long[i];
      return sum;
    },
  ),
  "flatMap after zip": pipeline(
    ({ outer, inner }) =>
      outer
        .asSequence()
        .zip(outer.asSequence(), (x, y) => x + y)
        .flatMap((x) => inner.asSequence().map((y) => x + y))
        .sum(),
    ({ outer, inner }) => {
      let sum = 0;
      for (let i = 0; i < outer.length; i++) {
        const x = outer[i] + outer[i];
        for (let j = 0; j < inner.length; j++) sum += x + inner[j];
      }
      return sum;
    },
  ),
  "zip after flatMap": pipeline(
    ({ long, outer, inner }) =>
      outer
        .asSequence()
        .flatMap((x) => inner.asSequence().map((y) => x + y))
        .zip(long.asSequence(), (x, y) => x + y)
        .sum(),
    ({ long, outer, inner }) => {
      let sum = 0;
      let next = 0;
      for (let i = 0; i < outer.length; i++) {
        const x = outer[i];
        for (let j = 0; j < inner.length; j++) {
          if (next === long.length) return sum;
          sum += x + inner[j] + long[next++];
        }
      }
      return sum;
    },
  ),
  "flatMap then take": pipeline(
    ({ outer, inner }) =>
      outer
        .asSequence()
        .flatMap((x) => inner.asSequence().map((y) => x * y))
        .take(outer.length * 2)
        .sum(),
    ({ outer, inner }) => {
      let sum = 0;
      let left = outer.length * 2;
      for (let i = 0; i < outer.length; i++) {
        const x = outer[i];
        for (let j = 0; j < inner.length; j++) {
          sum += x * inner[j];
          if (--left === 0) return sum;
        }
      }
      return sum;
    },
  ),
  "zip of two filters": pipeline(
    ({ long }) =>
      long
        .asSequence()
        .filter((x) => x > 7)
        .zip(
          long.asSequence().filter((y) => y > 5),
          (x, y) => x + y,
        )
        .sum(),
    ({ long }) => {
      let sum = 0;
      for (let i = 0, j = 0; i < long.length; i++) {
        if (long[i] <= 7) continue;
        while (j < long.length && long[j] <= 5) j++;
        if (j === long.length) break;
        sum += long[i] + long[j++];
      }
      return sum;
    },
  ),
  "zip of two flatMaps": pipeline(
    ({ outer, inner }) =>
      outer
        .asSequence()
        .flatMap((x) => inner.asSequence().map((y) => x * y))
        .zip(
          inner.asSequence().flatMap((x) => outer.asSequence().map((y) => x - y)),
          (a, b) => a + b,
        )
        .sum(),
    ({ outer, inner }) => {
      let sum = 0;
      let row = 0;
      let column = 0;
      for (let i = 0; i < outer.length; i++) {
        const x = outer[i];
        for (let j = 0; j < inner.length; j++) {
          while (row < inner.length && column === outer.length) {
            row++;
            column = 0;
          }
          if (row === inner.length) return sum;
          sum += x * inner[j] + (inner[row] - outer[column++]);
        }
      }
      return sum;
    },
  ),
  // A run of n is n zeros and then a one.
  "zip of two run-length decodings": pipeline(
    ({ runs, long }) =>
      runs
        .asSequence()
        .flatMap((n) =>
          until(0, n + 1)
            .asSequence()
            .map((at) => at === n),
        )
        .zip(
          long.asSequence().flatMap((n) =>
            until(0, n + 1)
              .asSequence()
              .map((at) => at === n),
          ),
          (a, b) => a || b,
        )
        .count((bit) => bit),
    ({ runs, long }) => {
      let count = 0;
      let next = 0;
      let left = -1;
      for (let i = 0; i < runs.length; i++) {
        const n = runs[i];
        for (let at = 0; at <= n; at++) {
          if (left < 0) {
            if (next === long.length) return count;
            left = long[next++];
          }
          if (at === n || left === 0) count++;
          left--;
        }
      }
      return count;
    },
  ),
};
