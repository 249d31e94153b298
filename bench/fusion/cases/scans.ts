// Chains that visit every row and give one value.
import { add, define } from "./case.js";
import { _, E, Lazy, R, S } from "./peers.js";

export const scans = {
  "filter.count": define({
    ways: {
      chain: (rows, k) => rows.filter((f) => f.delay > k).count(),
      sequence: (rows, k) =>
        rows
          .asSequence()
          .filter((f) => f.delay > k)
          .count(),
      loop(rows, k) {
        let count = 0;
        for (let i = 0; i < rows.length; i++) if (rows[i].delay > k) count++;
        return count;
      },
      builtin: (rows, k) => rows.filter((f) => f.delay > k).length,
      lodash: (rows, k) =>
        _(rows)
          .filter((f) => f.delay > k)
          .size(),
      esToolkit: (rows, k) => E.sumBy(rows, (f) => (f.delay > k ? 1 : 0)),
      remeda: (rows, k) =>
        R.pipe(
          rows,
          R.filter((f) => f.delay > k),
          R.length(),
        ),
      lazy: (rows, k) =>
        Lazy(rows)
          .filter((f) => f.delay > k)
          .size(),
      sequency: (rows, k) => S(rows).count((f) => f.delay > k),
      iterator: (rows, k) =>
        rows
          .values()
          .filter((f) => f.delay > k)
          .reduce((count) => count + 1, 0),
    },
  }),
  "filter.map.sum": define({
    ways: {
      chain: (rows, k) =>
        rows
          .filter((f) => f.delay > k)
          .map((f) => f.distance)
          .sum(),
      loop(rows, k) {
        let sum = 0;
        for (let i = 0; i < rows.length; i++) if (rows[i].delay > k) sum += rows[i].distance;
        return sum;
      },
      builtin: (rows, k) =>
        rows
          .filter((f) => f.delay > k)
          .map((f) => f.distance)
          .reduce(add, 0),
      lodash: (rows, k) =>
        _(rows)
          .filter((f) => f.delay > k)
          .sumBy((f) => f.distance),
      esToolkit: (rows, k) =>
        E.sumBy(
          rows.filter((f) => f.delay > k),
          (f) => f.distance,
        ),
      remeda: (rows, k) =>
        R.pipe(
          rows,
          R.filter((f) => f.delay > k),
          R.sumBy((f) => f.distance),
        ),
      lazy: (rows, k) =>
        Lazy(rows)
          .filter((f) => f.delay > k)
          .sum((f) => f.distance),
      sequency: (rows, k) =>
        S(rows)
          .filter((f) => f.delay > k)
          .sumBy((f) => f.distance),
      iterator: (rows, k) =>
        rows
          .values()
          .filter((f) => f.delay > k)
          .map((f) => f.distance)
          .reduce(add, 0),
    },
  }),
  "filter.map.reduce (built-ins only)": define({
    ways: {
      chain: (rows, k) =>
        rows
          .filter((f) => f.distance > 500)
          .map((f) => f.delay + k)
          .reduce((sum, delay) => sum + delay, 0),
      loop(rows, k) {
        let sum = 0;
        for (let i = 0; i < rows.length; i++) if (rows[i].distance > 500) sum += rows[i].delay + k;
        return sum;
      },
      builtin: (rows, k) =>
        rows
          .filter((f) => f.distance > 500)
          .map((f) => f.delay + k)
          .reduce(add, 0),
      lodash: (rows, k) =>
        _(rows)
          .filter((f) => f.distance > 500)
          .map((f) => f.delay + k)
          .reduce(add, 0),
      esToolkit: (rows, k) =>
        E.sumBy(
          rows.filter((f) => f.distance > 500),
          (f) => f.delay + k,
        ),
      remeda: (rows, k) =>
        R.pipe(
          rows,
          R.filter((f) => f.distance > 500),
          R.map((f) => f.delay + k),
          R.reduce(add, 0),
        ),
      lazy: (rows, k) =>
        Lazy(rows)
          .filter((f) => f.distance > 500)
          .map((f) => f.delay + k)
          .reduce(add, 0),
      sequency: (rows, k) =>
        S(rows)
          .filter((f) => f.distance > 500)
          .map((f) => f.delay + k)
          .fold(0, add),
      iterator: (rows, k) =>
        rows
          .values()
          .filter((f) => f.distance > 500)
          .map((f) => f.delay + k)
          .reduce(add, 0),
    },
  }),
  "filter.maxBy": define({
    ways: {
      chain: (rows, k) => rows.filter((f) => f.distance > k).maxBy((f) => f.delay),
      loop(rows, k) {
        let worst = null;
        let delay = -Infinity;
        for (let i = 0; i < rows.length; i++) {
          const f = rows[i];
          if (f.distance > k && f.delay > delay) {
            worst = f;
            delay = f.delay;
          }
        }
        return worst;
      },
      builtin: (rows, k) => rows.filter((f) => f.distance > k).reduce((a, b) => (b.delay > a.delay ? b : a)),
      lodash: (rows, k) =>
        _(rows)
          .filter((f) => f.distance > k)
          .maxBy((f) => f.delay),
      esToolkit: (rows, k) =>
        E.maxBy(
          rows.filter((f) => f.distance > k),
          (f) => f.delay,
        ),
      remeda: (rows, k) =>
        R.pipe(
          rows,
          R.filter((f) => f.distance > k),
          R.firstBy([(f) => f.delay, "desc"]),
        ),
      lazy: (rows, k) =>
        Lazy(rows)
          .filter((f) => f.distance > k)
          .max((f) => f.delay),
      sequency: (rows, k) =>
        S(rows)
          .filter((f) => f.distance > k)
          .maxBy((f) => f.delay),
      iterator: (rows, k) =>
        rows
          .values()
          .filter((f) => f.distance > k)
          .reduce((a, b) => (b.delay > a.delay ? b : a)),
    },
  }),
  "map.zipWithNext.count": define({
    ways: {
      chain: (rows, k) =>
        rows
          .map((f) => f.delay)
          .zipWithNext()
          .count(([a, b]) => b > a + k),
      loop(rows, k) {
        let count = 0;
        for (let i = 1; i < rows.length; i++) if (rows[i].delay > rows[i - 1].delay + k) count++;
        return count;
      },
      builtin: (rows, k) =>
        rows.map((f) => f.delay).filter((delay, i, delays) => i > 0 && delay > delays[i - 1] + k).length,
      lodash: (rows, k) =>
        _(rows)
          .map((f) => f.delay)
          .thru((delays) => _.zip(_.initial(delays), _.tail(delays)))
          .filter(([a, b]) => b > a + k)
          .size(),
      esToolkit: (rows, k) =>
        E.windowed(
          rows.map((f) => f.delay),
          2,
        ).filter(([a, b]) => b > a + k).length,
      remeda: (rows, k) =>
        R.pipe(
          rows,
          R.map((f) => f.delay),
          (delays) => R.zip(delays, R.drop(delays, 1)),
          R.filter(([a, b]) => b > a + k),
          R.length(),
        ),
      lazy: (rows, k) =>
        Lazy(rows)
          .map((f) => f.delay)
          .consecutive(2)
          .filter(([a, b]) => b > a + k)
          .size(),
      sequency: (rows, k) =>
        S(rows)
          .zip(S(rows).drop(1))
          .count(([a, b]) => b.delay > a.delay + k),
    },
  }),
  "windowed.map.max": define({
    ways: {
      chain: (rows, k) =>
        rows
          .windowed(3)
          .map((flights) => flights.sumOf((f) => f.delay + k))
          .max(),
      loop(rows, k) {
        let max = -Infinity;
        for (let i = 2; i < rows.length; i++) {
          const sum = rows[i - 2].delay + k + (rows[i - 1].delay + k) + (rows[i].delay + k);
          if (sum > max) max = sum;
        }
        return max;
      },
      builtin: (rows, k) =>
        rows
          .slice(2)
          .map((_, i) => rows.slice(i, i + 3).reduce((sum, f) => sum + f.delay + k, 0))
          .reduce((a, b) => Math.max(a, b)),
      esToolkit: (rows, k) =>
        E.maxBy(
          E.windowed(rows, 3).map((flights) => E.sumBy(flights, (f) => f.delay + k)),
          (sum) => sum,
        ),
      lazy: (rows, k) =>
        Lazy(rows)
          .consecutive(3)
          .map((flights) => Lazy(flights).sum((f) => f.delay + k))
          .max(),
    },
  }),
  "filter.map.distinct.count": define({
    ways: {
      chain: (rows, k) =>
        rows
          .filter((f) => f.delay > k)
          .map((f) => f.distance)
          .distinct()
          .count(),
      loop(rows, k) {
        const seen = new Set<number>();
        for (let i = 0; i < rows.length; i++) if (rows[i].delay > k) seen.add(rows[i].distance);
        return seen.size;
      },
      builtin: (rows, k) => new Set(rows.filter((f) => f.delay > k).map((f) => f.distance)).size,
      lodash: (rows, k) =>
        _(rows)
          .filter((f) => f.delay > k)
          .map((f) => f.distance)
          .uniq()
          .size(),
      esToolkit: (rows, k) => E.uniq(rows.filter((f) => f.delay > k).map((f) => f.distance)).length,
      remeda: (rows, k) =>
        R.pipe(
          rows,
          R.filter((f) => f.delay > k),
          R.map((f) => f.distance),
          R.unique(),
          R.length(),
        ),
      lazy: (rows, k) =>
        Lazy(rows)
          .filter((f) => f.delay > k)
          .map((f) => f.distance)
          .uniq()
          .size(),
      // sequency's distinct is quadratic, and would take minutes.
      iterator: (rows, k) =>
        new Set(
          rows
            .values()
            .filter((f) => f.delay > k)
            .map((f) => f.distance),
        ).size,
    },
  }),
  "filter.joinToString": define({
    ways: {
      chain: (rows, k) => rows.filter((f) => f.delay > k).joinToString(";", (f) => f.distance),
      loop(rows, k) {
        let text = "";
        for (let i = 0; i < rows.length; i++)
          if (rows[i].delay > k) text += text === "" ? rows[i].distance : `;${rows[i].distance}`;
        return text;
      },
      builtin: (rows, k) =>
        rows
          .filter((f) => f.delay > k)
          .map((f) => f.distance)
          .join(";"),
      lodash: (rows, k) =>
        _(rows)
          .filter((f) => f.delay > k)
          .map((f) => f.distance)
          .join(";"),
      remeda: (rows, k) =>
        R.pipe(
          rows,
          R.filter((f) => f.delay > k),
          R.map((f) => f.distance),
          R.join(";"),
        ),
      lazy: (rows, k) =>
        Lazy(rows)
          .filter((f) => f.delay > k)
          .map((f) => f.distance)
          .join(";"),
      sequency: (rows, k) =>
        S(rows)
          .filter((f) => f.delay > k)
          .joinToString({ separator: ";", transform: (f) => String(f.distance) }),
      iterator: (rows, k) =>
        rows
          .values()
          .filter((f) => f.delay > k)
          .map((f) => f.distance)
          .toArray()
          .join(";"),
    },
  }),
};
