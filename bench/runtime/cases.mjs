// Each case does one job in several libraries. `limit` is the most that kfuse may take, relative to the fastest rival.
import * as toolkit from "es-toolkit";
import * as kfuse from "kfuse";
import lodash from "lodash";
import * as remeda from "remeda";
import sequency from "sequency";

/** lodash and es-toolkit build objects where kfuse builds a Map. */
const asObject = (result) => (result instanceof Map ? Object.fromEntries(result) : { ...result });

function sortsBy(key) {
  return {
    kfuse: (rows) => kfuse.sortedBy(rows, key),
    lodash: (rows) => lodash.sortBy(rows, key),
    "es-toolkit": (rows) => toolkit.sortBy(rows, [key]),
  };
}

// es-toolkit leaves to the built-in methods what they do already, so some cases have only lodash.
const operations = {
  map: {
    kfuse: (rows) => kfuse.map(rows, (f) => f.delay),
    lodash: (rows) => lodash.map(rows, (f) => f.delay),
  },
  filter: {
    kfuse: (rows) => kfuse.filter(rows, (f) => f.delay > 15),
    lodash: (rows) => lodash.filter(rows, (f) => f.delay > 15),
  },
  fold: {
    kfuse: (rows) => kfuse.fold(rows, 0, (total, f) => total + f.distance),
    lodash: (rows) => lodash.reduce(rows, (total, f) => total + f.distance, 0),
  },
  sumOf: {
    kfuse: (rows) => kfuse.sumOf(rows, (f) => f.distance),
    lodash: (rows) => lodash.sumBy(rows, (f) => f.distance),
    "es-toolkit": (rows) => toolkit.sumBy(rows, (f) => f.distance),
  },
  maxBy: {
    kfuse: (rows) => kfuse.maxBy(rows, (f) => f.delay),
    lodash: (rows) => lodash.maxBy(rows, (f) => f.delay),
    "es-toolkit": (rows) => toolkit.maxBy(rows, (f) => f.delay),
  },
  flatMap: {
    kfuse: (rows) => kfuse.flatMap(rows, (f) => [f.delay, f.distance]),
    lodash: (rows) => lodash.flatMap(rows, (f) => [f.delay, f.distance]),
    "es-toolkit": (rows) => toolkit.flatMap(rows, (f) => [f.delay, f.distance]),
  },
  partition: {
    kfuse: (rows) => kfuse.partition(rows, (f) => f.delay > 15),
    lodash: (rows) => lodash.partition(rows, (f) => f.delay > 15),
    "es-toolkit": (rows) => toolkit.partition(rows, (f) => f.delay > 15),
  },
  distinctBy: {
    kfuse: (rows) => kfuse.distinctBy(rows, (f) => f.distance),
    lodash: (rows) => lodash.uniqBy(rows, (f) => f.distance),
    "es-toolkit": (rows) => toolkit.uniqBy(rows, (f) => f.distance),
  },
  groupBy: {
    normalize: asObject,
    kfuse: (rows) => kfuse.groupBy(rows, (f) => f.route),
    lodash: (rows) => lodash.groupBy(rows, (f) => f.route),
    "es-toolkit": (rows) => toolkit.groupBy(rows, (f) => f.route),
  },
  "groupBy an integer": {
    normalize: asObject,
    kfuse: (rows) => kfuse.groupBy(rows, (f) => f.distance),
    lodash: (rows) => lodash.groupBy(rows, (f) => f.distance),
    "es-toolkit": (rows) => toolkit.groupBy(rows, (f) => f.distance),
  },
  associateBy: {
    normalize: asObject,
    kfuse: (rows) => kfuse.associateBy(rows, (f) => f.route),
    lodash: (rows) => lodash.keyBy(rows, (f) => f.route),
    "es-toolkit": (rows) => toolkit.keyBy(rows, (f) => f.route),
  },
  eachCount: {
    normalize: asObject,
    kfuse: (rows) => kfuse.groupingBy(rows, (f) => f.route).eachCount(),
    lodash: (rows) => lodash.countBy(rows, (f) => f.route),
    "es-toolkit": (rows) => toolkit.countBy(rows, (f) => f.route),
  },
  chunked: {
    kfuse: (rows) => kfuse.chunked(rows, 4),
    lodash: (rows) => lodash.chunk(rows, 4),
    "es-toolkit": (rows) => toolkit.chunk(rows, 4),
  },
  zip: {
    kfuse: (rows) => kfuse.zip(rows, rows),
    lodash: (rows) => lodash.zip(rows, rows),
    "es-toolkit": (rows) => toolkit.zip(rows, rows),
  },
  all: {
    kfuse: (rows) => kfuse.all(rows, (f) => f.distance > 0),
    lodash: (rows) => lodash.every(rows, (f) => f.distance > 0),
  },
  minus: {
    kfuse: (rows) => kfuse.minus(rows, rows.slice(rows.length / 2)),
    lodash: (rows) => lodash.difference(rows, rows.slice(rows.length / 2)),
    "es-toolkit": (rows) => toolkit.difference(rows, rows.slice(rows.length / 2)),
  },
  "sortedBy an integer": sortsBy((f) => f.delay),
  "sortedBy a fraction": sortsBy((f) => f.delayPerMile),
  "sortedBy a string": sortsBy((f) => f.route),
};

const sequences = {
  "filter.map.toList": {
    kfuse: (rows) =>
      kfuse
        .asSequence(rows)
        .filter((f) => f.delay > 15)
        .map((f) => f.distance)
        .toList(),
    sequency: (rows) =>
      sequency
        .asSequence(rows)
        .filter((f) => f.delay > 15)
        .map((f) => f.distance)
        .toList(),
    remeda: (rows) =>
      remeda.pipe(
        rows,
        remeda.filter((f) => f.delay > 15),
        remeda.map((f) => f.distance),
      ),
    "iterator helpers": (rows) =>
      rows
        .values()
        .filter((f) => f.delay > 15)
        .map((f) => f.distance)
        .toArray(),
  },
  "map.filter.sum": {
    kfuse: (rows) =>
      kfuse
        .asSequence(rows)
        .map((f) => f.delay)
        .filter((delay) => delay > 0)
        .sum(),
    sequency: (rows) =>
      sequency
        .asSequence(rows)
        .map((f) => f.delay)
        .filter((delay) => delay > 0)
        .sum(),
    remeda: (rows) =>
      remeda.pipe(
        rows,
        remeda.map((f) => f.delay),
        remeda.filter((delay) => delay > 0),
        remeda.sum(),
      ),
    "iterator helpers": (rows) =>
      rows
        .values()
        .map((f) => f.delay)
        .filter((delay) => delay > 0)
        .reduce((total, delay) => total + delay, 0),
  },
  "filter.map.drop.take": {
    kfuse: (rows) =>
      kfuse
        .asSequence(rows)
        .filter((f) => f.delay > 15)
        .map((f) => f.distance)
        .drop(2)
        .take(100)
        .toList(),
    sequency: (rows) =>
      sequency
        .asSequence(rows)
        .filter((f) => f.delay > 15)
        .map((f) => f.distance)
        .drop(2)
        .take(100)
        .toList(),
    remeda: (rows) =>
      remeda.pipe(
        rows,
        remeda.filter((f) => f.delay > 15),
        remeda.map((f) => f.distance),
        remeda.drop(2),
        remeda.take(100),
      ),
    "iterator helpers": (rows) =>
      rows
        .values()
        .filter((f) => f.delay > 15)
        .map((f) => f.distance)
        .drop(2)
        .take(100)
        .toArray(),
  },
  "flatMap.filter.toList": {
    kfuse: (rows) =>
      kfuse
        .asSequence(rows)
        .flatMap((f) => [f.delay, f.distance])
        .filter((n) => n > 500)
        .toList(),
    sequency: (rows) =>
      sequency
        .asSequence(rows)
        .flatMap((f) => sequency.asSequence([f.delay, f.distance]))
        .filter((n) => n > 500)
        .toList(),
    remeda: (rows) =>
      remeda.pipe(
        rows,
        remeda.flatMap((f) => [f.delay, f.distance]),
        remeda.filter((n) => n > 500),
      ),
    "iterator helpers": (rows) =>
      rows
        .values()
        .flatMap((f) => [f.delay, f.distance])
        .filter((n) => n > 500)
        .toArray(),
  },
};

export const hasIteratorHelpers = typeof [].values().toArray === "function";

function casesOf(group, jobs, limit) {
  return Object.entries(jobs).map(([name, { normalize = (result) => result, ...ways }]) => {
    if (!hasIteratorHelpers) delete ways["iterator helpers"];
    return { name, group, limit, normalize, ways };
  });
}

export const cases = [...casesOf("operations", operations, 1.25), ...casesOf("sequence chains", sequences, 1)];
