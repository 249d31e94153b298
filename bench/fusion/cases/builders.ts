// Chains that visit every row and build a collection.
import { band, define, withGaps, type Flight } from "./case.js";
import { _, E, Lazy, R, S } from "./peers.js";

export const builders = {
  "map.map": define({
    ways: {
      chain: (rows, k) => rows.map((f) => f.distance + k).map((miles) => miles * 2),
      sequence: (rows, k) =>
        rows
          .asSequence()
          .map((f) => f.distance + k)
          .map((miles) => miles * 2)
          .toList(),
      loop(rows, k) {
        const result = new Array<number>(rows.length);
        for (let i = 0; i < rows.length; i++) result[i] = (rows[i].distance + k) * 2;
        return result;
      },
      builtin: (rows, k) => rows.map((f) => f.distance + k).map((miles) => miles * 2),
      lodash: (rows, k) =>
        _(rows)
          .map((f) => f.distance + k)
          .map((miles) => miles * 2)
          .value(),
      remeda: (rows, k) =>
        R.pipe(
          rows,
          R.map((f) => f.distance + k),
          R.map((miles) => miles * 2),
        ),
      lazy: (rows, k) =>
        Lazy(rows)
          .map((f) => f.distance + k)
          .map((miles) => miles * 2)
          .toArray(),
      sequency: (rows, k) =>
        S(rows)
          .map((f) => f.distance + k)
          .map((miles) => miles * 2)
          .toArray(),
      iterator: (rows, k) =>
        rows
          .values()
          .map((f) => f.distance + k)
          .map((miles) => miles * 2)
          .toArray(),
    },
  }),
  "map.flatMap": define({
    ways: {
      chain: (rows, k) => rows.map((f) => f.distance + k).flatMap((miles) => [miles, -miles]),
      sequence: (rows, k) =>
        rows
          .asSequence()
          .map((f) => f.distance + k)
          .flatMap((miles) => [miles, -miles])
          .toList(),
      loop(rows, k) {
        const result: number[] = [];
        for (let i = 0; i < rows.length; i++) result.push(rows[i].distance + k, -(rows[i].distance + k));
        return result;
      },
      builtin: (rows, k) => rows.map((f) => f.distance + k).flatMap((miles) => [miles, -miles]),
      lodash: (rows, k) =>
        _(rows)
          .map((f) => f.distance + k)
          .flatMap((miles) => [miles, -miles])
          .value(),
      esToolkit: (rows, k) =>
        E.flatMap(
          rows.map((f) => f.distance + k),
          (miles) => [miles, -miles],
        ),
      remeda: (rows, k) =>
        R.pipe(
          rows,
          R.map((f) => f.distance + k),
          R.flatMap((miles) => [miles, -miles]),
        ),
      lazy: (rows, k) =>
        Lazy(rows)
          .map((f) => f.distance + k)
          .map((miles) => [miles, -miles])
          .flatten()
          .toArray(),
      sequency: (rows, k) =>
        S(rows)
          .map((f) => f.distance + k)
          .flatMap((miles) => S([miles, -miles]))
          .toArray(),
      iterator: (rows, k) =>
        rows
          .values()
          .map((f) => f.distance + k)
          .flatMap((miles) => [miles, -miles])
          .toArray(),
    },
  }),
  "filterNotNull.map": define({
    input: withGaps,
    ways: {
      chain: (rows, k) => rows.filterNotNull().map((f) => f.distance + k),
      sequence: (rows, k) =>
        rows
          .asSequence()
          .filterNotNull()
          .map((f) => f.distance + k)
          .toList(),
      loop(rows, k) {
        const result: number[] = [];
        for (let i = 0; i < rows.length; i++) {
          const f = rows[i];
          if (f !== null) result.push(f.distance + k);
        }
        return result;
      },
      builtin: (rows, k) => rows.filter((f) => f !== null).map((f) => f.distance + k),
      lodash: (rows, k) =>
        _(rows)
          .compact()
          .map((f) => f.distance + k)
          .value(),
      esToolkit: (rows, k) => E.compact(rows).map((f) => f.distance + k),
      remeda: (rows, k) =>
        R.pipe(
          rows,
          R.filter(R.isNonNullish),
          R.map((f) => f.distance + k),
        ),
      lazy: (rows, k) =>
        Lazy(rows)
          .compact()
          .map((f) => f.distance + k)
          .toArray(),
      sequency: (rows, k) =>
        S(rows)
          .filterNotNull()
          .map((f) => f.distance + k)
          .toArray(),
      iterator: (rows, k) =>
        rows
          .values()
          .filter((f) => f !== null)
          .map((f) => f.distance + k)
          .toArray(),
    },
  }),
  "filter.map, 1 row in 100": define({
    ways: {
      chain: (rows, k) => rows.filter((f) => f.delay > 135 + k).map((f) => f.distance),
      loop(rows, k) {
        const result: number[] = [];
        for (let i = 0; i < rows.length; i++) if (rows[i].delay > 135 + k) result.push(rows[i].distance);
        return result;
      },
      builtin: (rows, k) => rows.filter((f) => f.delay > 135 + k).map((f) => f.distance),
      lodash: (rows, k) =>
        _(rows)
          .filter((f) => f.delay > 135 + k)
          .map((f) => f.distance)
          .value(),
      remeda: (rows, k) =>
        R.pipe(
          rows,
          R.filter((f) => f.delay > 135 + k),
          R.map((f) => f.distance),
        ),
      lazy: (rows, k) =>
        Lazy(rows)
          .filter((f) => f.delay > 135 + k)
          .map((f) => f.distance)
          .toArray(),
      sequency: (rows, k) =>
        S(rows)
          .filter((f) => f.delay > 135 + k)
          .map((f) => f.distance)
          .toArray(),
      iterator: (rows, k) =>
        rows
          .values()
          .filter((f) => f.delay > 135 + k)
          .map((f) => f.distance)
          .toArray(),
    },
  }),
  "map.partition": define({
    ways: {
      chain: (rows, k) => rows.map((f) => f.delay).partition((delay) => delay > k),
      loop(rows, k) {
        const late: number[] = [];
        const onTime: number[] = [];
        for (let i = 0; i < rows.length; i++) {
          const { delay } = rows[i];
          if (delay > k) late.push(delay);
          else onTime.push(delay);
        }
        return [late, onTime];
      },
      builtin(rows, k) {
        const delays = rows.map((f) => f.delay);
        return [delays.filter((delay) => delay > k), delays.filter((delay) => delay <= k)];
      },
      lodash: (rows, k) =>
        _(rows)
          .map((f) => f.delay)
          .partition((delay) => delay > k)
          .value(),
      esToolkit: (rows, k) =>
        E.partition(
          rows.map((f) => f.delay),
          (delay) => delay > k,
        ),
      remeda: (rows, k) =>
        R.pipe(
          rows,
          R.map((f) => f.delay),
          R.partition((delay) => delay > k),
        ),
      sequency: (rows, k) =>
        Object.values(
          S(rows)
            .map((f) => f.delay)
            .partition((delay) => delay > k),
        ),
    },
  }),
  "filter.groupBy": define({
    ways: {
      chain: (rows, k) => rows.filter((f) => f.delay > k).groupBy(band),
      loop(rows, k) {
        const groups = new Map<number, Flight[]>();
        for (let i = 0; i < rows.length; i++) {
          const f = rows[i];
          if (f.delay <= k) continue;
          const group = groups.get(band(f));
          if (group) group.push(f);
          else groups.set(band(f), [f]);
        }
        return groups;
      },
      builtin: (rows, k) =>
        rows
          .filter((f) => f.delay > k)
          .reduce(
            (groups, f) => (groups.get(band(f))?.push(f) ? groups : groups.set(band(f), [f])),
            new Map<number, Flight[]>(),
          ),
      lodash: (rows, k) =>
        _(rows)
          .filter((f) => f.delay > k)
          .groupBy(band)
          .value(),
      esToolkit: (rows, k) =>
        E.groupBy(
          rows.filter((f) => f.delay > k),
          band,
        ),
      remeda: (rows, k) =>
        R.pipe(
          rows,
          R.filter((f) => f.delay > k),
          R.groupBy(band),
        ),
      lazy: (rows, k) =>
        Lazy(rows)
          .filter((f) => f.delay > k)
          .groupBy(band)
          .toObject(),
      sequency: (rows, k) =>
        S(rows)
          .filter((f) => f.delay > k)
          .groupBy(band),
      iterator: (rows, k) =>
        Map.groupBy(
          rows.values().filter((f) => f.delay > k),
          band,
        ),
    },
  }),
  "groupingBy.eachCount": define({
    ways: {
      chain: (rows, k) => rows.groupingBy((f) => band(f) + k).eachCount(),
      loop(rows, k) {
        const counts = new Map<number, number>();
        for (let i = 0; i < rows.length; i++) {
          const key = band(rows[i]) + k;
          counts.set(key, (counts.get(key) ?? 0) + 1);
        }
        return counts;
      },
      builtin: (rows, k) =>
        rows
          .map((f) => band(f) + k)
          .reduce((counts, key) => counts.set(key, (counts.get(key) ?? 0) + 1), new Map<number, number>()),
      lodash: (rows, k) => _.countBy(rows, (f) => band(f) + k),
      esToolkit: (rows, k) => E.countBy(rows, (f) => band(f) + k),
      remeda: (rows, k) => R.countBy(rows, (f) => band(f) + k),
      lazy: (rows, k) =>
        Lazy(rows)
          .countBy((f) => band(f) + k)
          .toObject(),
    },
  }),
};
