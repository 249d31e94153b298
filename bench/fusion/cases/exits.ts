// Chains that can stop early.
import { define } from "./case.js";
import { _, E, Lazy, R, S } from "./peers.js";

export const exits = {
  "map.first": define({
    ways: {
      chain: (rows, k) => rows.map((f) => f.distance + k).first((miles) => miles > 2000),
      sequence: (rows, k) =>
        rows
          .asSequence()
          .map((f) => f.distance + k)
          .first((miles) => miles > 2000),
      loop(rows, k) {
        for (let i = 0; i < rows.length; i++) if (rows[i].distance + k > 2000) return rows[i].distance + k;
        throw new Error("no long flight");
      },
      builtin: (rows, k) => rows.map((f) => f.distance + k).find((miles) => miles > 2000),
      lodash: (rows, k) =>
        _(rows)
          .map((f) => f.distance + k)
          .find((miles) => miles > 2000),
      remeda: (rows, k) =>
        R.pipe(
          rows,
          R.map((f) => f.distance + k),
          R.find((miles) => miles > 2000),
        ),
      lazy: (rows, k) =>
        Lazy(rows)
          .map((f) => f.distance + k)
          .find((miles) => miles > 2000),
      sequency: (rows, k) =>
        S(rows)
          .map((f) => f.distance + k)
          .first((miles) => miles > 2000),
      iterator: (rows, k) =>
        rows
          .values()
          .map((f) => f.distance + k)
          .find((miles) => miles > 2000),
    },
  }),
  "mapNotNull.firstOrNull": define({
    ways: {
      chain: (rows, k) => rows.mapNotNull((f) => (f.delay < -k ? f.distance : null)).firstOrNull(),
      sequence: (rows, k) =>
        rows
          .asSequence()
          .mapNotNull((f) => (f.delay < -k ? f.distance : null))
          .firstOrNull(),
      loop(rows, k) {
        for (let i = 0; i < rows.length; i++) if (rows[i].delay < -k) return rows[i].distance;
        return null;
      },
      builtin: (rows, k) => rows.map((f) => (f.delay < -k ? f.distance : null)).find((miles) => miles !== null) ?? null,
      lodash: (rows, k) =>
        _(rows)
          .map((f) => (f.delay < -k ? f.distance : null))
          .reject(_.isNil)
          .head() ?? null,
      esToolkit: (rows, k) => rows.map((f) => (f.delay < -k ? f.distance : null)).find(E.isNotNil) ?? null,
      remeda: (rows, k) =>
        R.pipe(
          rows,
          R.map((f) => (f.delay < -k ? f.distance : null)),
          R.find(R.isNonNullish),
        ) ?? null,
      lazy: (rows, k) =>
        Lazy(rows)
          .map((f) => (f.delay < -k ? f.distance : null))
          .find((miles) => miles !== null) ?? null,
      sequency: (rows, k) =>
        S(rows)
          .mapNotNull((f) => (f.delay < -k ? f.distance : null))
          .firstOrNull(),
      iterator: (rows, k) =>
        rows
          .values()
          .map((f) => (f.delay < -k ? f.distance : null))
          .find((miles) => miles !== null) ?? null,
    },
  }),
  "filter.map.drop.take": define({
    ways: {
      chain: (rows, k) =>
        rows
          .filter((f) => f.delay > k)
          .map((f) => f.distance)
          .drop(2)
          .take(20),
      sequence: (rows, k) =>
        rows
          .asSequence()
          .filter((f) => f.delay > k)
          .map((f) => f.distance)
          .drop(2)
          .take(20)
          .toList(),
      loop(rows, k) {
        const page: number[] = [];
        for (let i = 0, seen = 0; i < rows.length && page.length < 20; i++)
          if (rows[i].delay > k && seen++ >= 2) page.push(rows[i].distance);
        return page;
      },
      builtin: (rows, k) =>
        rows
          .filter((f) => f.delay > k)
          .map((f) => f.distance)
          .slice(2, 22),
      lodash: (rows, k) =>
        _(rows)
          .filter((f) => f.delay > k)
          .map((f) => f.distance)
          .drop(2)
          .take(20)
          .value(),
      esToolkit: (rows, k) =>
        E.take(
          E.drop(
            rows.filter((f) => f.delay > k).map((f) => f.distance),
            2,
          ),
          20,
        ),
      remeda: (rows, k) =>
        R.pipe(
          rows,
          R.filter((f) => f.delay > k),
          R.map((f) => f.distance),
          R.drop(2),
          R.take(20),
        ),
      lazy: (rows, k) =>
        Lazy(rows)
          .filter((f) => f.delay > k)
          .map((f) => f.distance)
          .drop(2)
          .take(20)
          .toArray(),
      sequency: (rows, k) =>
        S(rows)
          .filter((f) => f.delay > k)
          .map((f) => f.distance)
          .drop(2)
          .take(20)
          .toArray(),
      iterator: (rows, k) =>
        rows
          .values()
          .filter((f) => f.delay > k)
          .map((f) => f.distance)
          .drop(2)
          .take(20)
          .toArray(),
    },
  }),
  "filter.first": define({
    ways: {
      chain: (rows, k) => rows.filter((f) => f.delay > 100 + k).first(),
      sequence: (rows, k) =>
        rows
          .asSequence()
          .filter((f) => f.delay > 100 + k)
          .first(),
      loop(rows, k) {
        for (let i = 0; i < rows.length; i++) if (rows[i].delay > 100 + k) return rows[i];
        throw new Error("no late flight");
      },
      builtin: (rows, k) => rows.filter((f) => f.delay > 100 + k)[0],
      lodash: (rows, k) =>
        _(rows)
          .filter((f) => f.delay > 100 + k)
          .head(),
      remeda: (rows, k) =>
        R.pipe(
          rows,
          R.filter((f) => f.delay > 100 + k),
          R.first(),
        ),
      lazy: (rows, k) =>
        Lazy(rows)
          .filter((f) => f.delay > 100 + k)
          .first(),
      sequency: (rows, k) =>
        S(rows)
          .filter((f) => f.delay > 100 + k)
          .first(),
      iterator: (rows, k) =>
        rows
          .values()
          .filter((f) => f.delay > 100 + k)
          .next().value,
    },
  }),
  "filter.last": define({
    ways: {
      chain: (rows, k) => rows.filter((f) => f.delay > 100 + k).last(),
      sequence: (rows, k) =>
        rows
          .asSequence()
          .filter((f) => f.delay > 100 + k)
          .last(),
      loop(rows, k) {
        for (let i = rows.length - 1; i >= 0; i--) if (rows[i].delay > 100 + k) return rows[i];
        throw new Error("no late flight");
      },
      builtin: (rows, k) => rows.filter((f) => f.delay > 100 + k).at(-1),
      lodash: (rows, k) =>
        _(rows)
          .filter((f) => f.delay > 100 + k)
          .last(),
      remeda: (rows, k) =>
        R.pipe(
          rows,
          R.filter((f) => f.delay > 100 + k),
          R.last(),
        ),
      lazy: (rows, k) =>
        Lazy(rows)
          .filter((f) => f.delay > 100 + k)
          .last(),
      sequency: (rows, k) =>
        S(rows)
          .filter((f) => f.delay > 100 + k)
          .last(),
      iterator: (rows, k) =>
        rows
          .values()
          .filter((f) => f.delay > 100 + k)
          .reduce((_, f) => f),
    },
  }),
  "map.last": define({
    ways: {
      chain: (rows, k) => rows.map((f) => f.distance + k).last(),
      sequence: (rows, k) =>
        rows
          .asSequence()
          .map((f) => f.distance + k)
          .last(),
      loop(rows, k) {
        if (rows.length === 0) throw new Error("no flights");
        return rows[rows.length - 1].distance + k;
      },
      builtin: (rows, k) => rows.map((f) => f.distance + k).at(-1),
      lodash: (rows, k) =>
        _(rows)
          .map((f) => f.distance + k)
          .last(),
      remeda: (rows, k) =>
        R.pipe(
          rows,
          R.map((f) => f.distance + k),
          R.last(),
        ),
      lazy: (rows, k) =>
        Lazy(rows)
          .map((f) => f.distance + k)
          .last(),
      sequency: (rows, k) =>
        S(rows)
          .map((f) => f.distance + k)
          .last(),
      iterator: (rows, k) =>
        rows
          .values()
          .map((f) => f.distance + k)
          .reduce((_, miles) => miles),
    },
  }),
};
