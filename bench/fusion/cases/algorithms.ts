// Chains for which kfuse uses another algorithm than the one that is written. So does each hand-written loop that can.
import { band, define, type Flight } from "./case.js";
import { _, E, Lazy, R, S } from "./peers.js";

export const algorithms = {
  "sortedByDescending.take": define({
    ways: {
      chain: (rows, k) => rows.sortedByDescending((f) => f.distance + k).take(5),
      loop(rows, k) {
        const top: Flight[] = [];
        const keys: number[] = [];
        for (let i = 0; i < rows.length; i++) {
          const key = rows[i].distance + k;
          if (keys.length === 5 && key <= keys[4]) continue;
          let slot = Math.min(keys.length, 4);
          for (; slot > 0 && keys[slot - 1] < key; slot--) {
            top[slot] = top[slot - 1];
            keys[slot] = keys[slot - 1];
          }
          top[slot] = rows[i];
          keys[slot] = key;
        }
        return top;
      },
      builtin: (rows, k) => rows.toSorted((a, b) => b.distance + k - (a.distance + k)).slice(0, 5),
      lodash: (rows, k) =>
        _(rows)
          .orderBy((f) => f.distance + k, "desc")
          .take(5)
          .value(),
      esToolkit: (rows, k) => E.take(E.orderBy(rows, [(f) => f.distance + k], ["desc"]), 5),
      remeda: (rows, k) => R.pipe(rows, R.sortBy([(f) => f.distance + k, "desc"]), R.take(5)),
      lazy: (rows, k) =>
        Lazy(rows)
          .sortBy((f) => f.distance + k, true)
          .take(5)
          .toArray(),
      sequency: (rows, k) =>
        S(rows)
          .sortedByDescending((f) => f.distance + k)
          .take(5)
          .toArray(),
    },
  }),
  "sortedBy.first": define({
    ways: {
      chain: (rows, k) => rows.sortedBy((f) => f.delay + k).first(),
      loop(rows, k) {
        let best = rows[0];
        let bestKey = best.delay + k;
        for (let i = 1; i < rows.length; i++) {
          const key = rows[i].delay + k;
          if (key >= bestKey) continue;
          best = rows[i];
          bestKey = key;
        }
        return best;
      },
      builtin: (rows, k) => rows.toSorted((a, b) => a.delay + k - (b.delay + k))[0],
      lodash: (rows, k) =>
        _(rows)
          .sortBy((f) => f.delay + k)
          .head(),
      esToolkit: (rows, k) => E.sortBy(rows, [(f) => f.delay + k])[0],
      remeda: (rows, k) =>
        R.pipe(
          rows,
          R.sortBy((f) => f.delay + k),
          R.first(),
        ),
      lazy: (rows, k) =>
        Lazy(rows)
          .sortBy((f) => f.delay + k)
          .first(),
      sequency: (rows, k) =>
        S(rows)
          .sortedBy((f) => f.delay + k)
          .first(),
    },
  }),
  "filter.sortedBy.map": define({
    ways: {
      chain: (rows, k) =>
        rows
          .filter((f) => f.delay > k)
          .sortedBy((f) => f.distance)
          .map((f) => f.delay),
      loop(rows, k) {
        const late: Flight[] = [];
        for (let i = 0; i < rows.length; i++) if (rows[i].delay > k) late.push(rows[i]);
        late.sort((a, b) => a.distance - b.distance);
        const delays = new Array<number>(late.length);
        for (let i = 0; i < late.length; i++) delays[i] = late[i].delay;
        return delays;
      },
      builtin: (rows, k) =>
        rows
          .filter((f) => f.delay > k)
          .sort((a, b) => a.distance - b.distance)
          .map((f) => f.delay),
      lodash: (rows, k) =>
        _(rows)
          .filter((f) => f.delay > k)
          .sortBy((f) => f.distance)
          .map((f) => f.delay)
          .value(),
      esToolkit: (rows, k) =>
        E.sortBy(
          rows.filter((f) => f.delay > k),
          ["distance"],
        ).map((f) => f.delay),
      remeda: (rows, k) =>
        R.pipe(
          rows,
          R.filter((f) => f.delay > k),
          R.sortBy((f) => f.distance),
          R.map((f) => f.delay),
        ),
      lazy: (rows, k) =>
        Lazy(rows)
          .filter((f) => f.delay > k)
          .sortBy((f) => f.distance)
          .map((f) => f.delay)
          .toArray(),
      sequency: (rows, k) =>
        S(rows)
          .filter((f) => f.delay > k)
          .sortedBy((f) => f.distance)
          .map((f) => f.delay)
          .toArray(),
    },
  }),
  "groupBy.mapValues(sumOf)": define({
    ways: {
      chain: (rows, k) => rows.groupBy(band).mapValues(([, flights]) => flights.sumOf((f) => f.delay + k)),
      loop(rows, k) {
        const sums = new Map<number, number>();
        for (let i = 0; i < rows.length; i++) {
          const key = band(rows[i]);
          sums.set(key, (sums.get(key) ?? 0) + (rows[i].delay + k));
        }
        return sums;
      },
      builtin: (rows, k) =>
        rows.reduce(
          (sums, f) => sums.set(band(f), (sums.get(band(f)) ?? 0) + (f.delay + k)),
          new Map<number, number>(),
        ),
      lodash: (rows, k) =>
        _(rows)
          .groupBy(band)
          .mapValues((flights) => _.sumBy(flights, (f) => f.delay + k))
          .value(),
      esToolkit: (rows, k) => E.mapValues(E.groupBy(rows, band), (flights) => E.sumBy(flights, (f) => f.delay + k)),
      remeda: (rows, k) => R.pipe(rows, R.groupBy(band), R.mapValues(R.sumBy((f) => f.delay + k))),
      lazy: (rows, k) =>
        Lazy(rows)
          .groupBy(band)
          .map((flights, key) => [key, Lazy(flights).sum((f) => f.delay + k)])
          .toObject(),
      sequency: (rows, k) =>
        S(S(rows).groupBy(band)).associate(([key, flights]) => [key, S(flights).sumBy((f) => f.delay + k)]),
      iterator: (rows, k) =>
        new Map(
          Map.groupBy(rows, band)
            .entries()
            .map(([key, flights]) => [key, flights.reduce((sum, f) => sum + (f.delay + k), 0)]),
        ),
    },
  }),
};
