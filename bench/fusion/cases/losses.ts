// Ordinary code, on the inputs that suit its rewrite least.
import type { Flight, Way } from "./case.js";

interface Row extends Flight {
  /** Its position. */
  serial: number;
  id: string;
}

/** `count` values, of which the first twelve are `far` and the rest `near`. */
const misleading = <T>(count: number, far: T, near: T): T[] =>
  Array.from({ length: count }, (_, i) => (i < 12 ? far : near));

export function inputOf(flights: Flight[]) {
  const rows = flights.map(({ delay, distance, time }, serial): Row => ({
    delay,
    distance,
    time,
    serial,
    id: `flight-${serial}`,
  }));
  const serials = rows.map((row) => row.serial);
  const ids = rows.map((row) => row.id);
  const last = rows.length - 1;
  return {
    rows,
    serials,
    ids,
    /** Searches that read the whole list at first, and then only its start. */
    lateThenEarly: misleading(200, last, 0),
    lateThenEarlyIds: misleading(200, `flight-${last}`, "flight-0"),
    /** Enough whole scans to predict an index of numbers, and then only short ones. */
    manyLateThenEarly: Array.from({ length: 600 }, (_, i) => (i < 48 ? last : 0)),
    early: Array.from({ length: 48 }, (_, i) => i % 4),
    earlyIds: Array.from({ length: 48 }, (_, i) => `flight-${i % 4}`),
    spread: Array.from({ length: 48 }, (_, i) => Math.floor((i * rows.length) / 48)),
    paragraphs: Array.from({ length: 48 }, (_, i) => `${i} `.repeat(1000)),
    batches: Array.from({ length: Math.ceil(rows.length / 20) }, (_, i) => rows.slice(20 * i, 20 * i + 20)),
    readings: rows.map((row) => row.distance / 7),
    text: ids.join(","),
  };
}

export type Input = ReturnType<typeof inputOf>;

function concatenated<T>(parts: T[][]): T[] {
  let all: T[] = [];
  for (const part of parts) all = all.concat(part);
  return all;
}

function spread<T>(parts: T[][]): T[] {
  let all: T[] = [];
  for (const part of parts) all = [...all, ...part];
  return all;
}

const withKeys = (seed: object, keys: string[]): object => keys.reduce((all, key) => ({ ...all, [key]: 1 }), seed);

function distinct<T>(values: T[]): T[] {
  const seen: T[] = [];
  for (const value of values) if (!seen.includes(value)) seen.push(value);
  return seen;
}

export const losses: Record<string, Way<Input>> = {
  "wrong prediction: find by number": ({ rows, lateThenEarly }) =>
    lateThenEarly.map((serial) => rows.find((row) => row.serial === serial)),
  "wrong prediction: find by string": ({ rows, lateThenEarlyIds }) =>
    lateThenEarlyIds.map((id) => rows.find((row) => row.id === id)),
  "wrong prediction: indexOf of strings": ({ ids, lateThenEarlyIds }) => lateThenEarlyIds.map((id) => ids.indexOf(id)),
  "wrong prediction: includes of numbers": ({ serials, manyLateThenEarly }) =>
    manyLateThenEarly.filter((serial) => serials.includes(serial)),
  "wrong prediction: find, after 48 long searches": ({ rows, manyLateThenEarly }) =>
    manyLateThenEarly.map((serial) => rows.find((row) => row.serial === serial)),
  "right prediction: find by number": ({ rows, serials }) =>
    serials.map((serial) => rows.find((row) => row.serial === serial)),
  "right prediction: find by string": ({ rows, ids }) => ids.map((id) => rows.find((row) => row.id === id)),
  "a join that is just long enough for an index": ({ rows, ids }) => {
    const some = rows.slice(0, 160);
    const wanted = ids.slice(0, 160).filter((_, i) => i % 2 === 0);
    return wanted.reverse().map((id) => some.find((row) => row.id === id));
  },
  "find, with early hits": ({ rows, early }) => early.map((serial) => rows.find((row) => row.serial === serial)),
  "find by string, with early hits": ({ rows, earlyIds }) => earlyIds.map((id) => rows.find((row) => row.id === id)),
  "includes of strings, with early hits": ({ ids, earlyIds }) => earlyIds.filter((id) => ids.includes(id)),
  "includes, with early hits": ({ serials, early }) => early.filter((serial) => serials.includes(serial)),
  "48 searches by indexOf": ({ serials, spread }) => spread.map((serial) => serials.indexOf(serial)),
  "includes, of long strings": ({ ids, paragraphs }) => paragraphs.filter((paragraph) => ids.includes(paragraph)),

  "private lists of two": ({ batches }) => batches.map((batch) => distinct(batch.slice(0, 2).map((row) => row.id))),
  "a private list of 60 strings": ({ ids }) => distinct(ids.slice(0, 60)),
  "a private list of 500 objects": ({ rows }) => distinct(rows.slice(0, 500)),
  "a private list of long strings": ({ paragraphs }) => distinct(paragraphs),
  "a private list that grows, and is then hit at its start": ({ serials }) =>
    distinct(serials.map((serial) => (serial < 300 ? serial : 0))),

  "top 10 of a sorted list": ({ rows }) => rows.toSorted((a, b) => a.serial - b.serial).slice(0, 10),
  "top 10 of a list sorted the other way": ({ rows }) => rows.toSorted((a, b) => b.serial - a.serial).slice(0, 10),
  "top 100 of a list sorted the other way": ({ serials }) => [...serials].sort((a, b) => b - a).slice(0, 100),
  "first half of a sort": ({ rows }) => rows.toSorted((a, b) => a.delay - b.delay).slice(0, rows.length >> 1),

  "unique among twenty objects": ({ batches }) =>
    batches.map((batch) => batch.filter((row, i, all) => all.indexOf(row) === i)),
  "unique among distinct numbers": ({ serials }) => serials.filter((x, i, all) => all.indexOf(x) === i),
  "concat of two long lists": ({ rows }) => [rows, rows].reduce((all, part) => all.concat(part), [] as Row[]),
  "spread of two long lists": ({ rows }) => [rows, rows].reduce((all, part) => [...all, ...part], [] as Row[]),
  "a few keys added to a seed": ({ ids }) => withKeys({ first: 0 }, ids.slice(0, 3)),
  "twenty keys added to a seed": ({ ids }) => withKeys({ first: 0 }, ids.slice(0, 20)),
  "appending two long lists by concat": ({ serials }) => concatenated([serials, serials]),
  "appending two long lists by spread": ({ serials }) => spread([serials, serials]),
  "appending one element to a long list": ({ serials }) => concatenated([serials, [1]]),
  "appending four elements to a long list": ({ serials }) => concatenated([serials, [1], [2], [3], [4]]),
  "appending one element in a fold": ({ serials }) => [serials, [1]].reduce((all, part) => all.concat(part), []),
  "appending one element in a fold that assigns": ({ serials }) =>
    [serials, [1]].reduce((all, part) => {
      all = all.concat(part);
      return all;
    }, []),
  "appending a sixteenth to a long list": ({ serials }) =>
    concatenated([serials, serials.slice(0, serials.length >> 4)]),
  "appending long and short lists in turn": ({ rows }) =>
    concatenated([rows, rows.slice(0, 1), rows, rows.slice(0, 1)]),
  "appending to a list that is handed on": ({ serials, early }) => {
    const kept = [];
    let all = serials;
    for (const x of early) {
      all = all.concat(x);
      if (x % 2 === 1) kept.push(all);
    }
    return kept;
  },
  "appending to groups of two": ({ rows }) => {
    const groups = new Map<number, Row[]>();
    for (const row of rows) groups.set(row.serial >> 1, (groups.get(row.serial >> 1) ?? []).concat(row));
    return groups;
  },
  "a long list before a short chain": ({ serials, early }) => [...serials, ...early.filter((x) => x > 0)],
  "flatMap of long lists": ({ rows }) => [rows, rows].flatMap((part) => part).filter((row) => row.delay > 0),

  "includes after a copy": ({ serials }, k) => [...serials].includes(-k - 1),
  "includes after concat": ({ serials, early }, k) => serials.concat(early).includes(-k - 1),
  "includes after concat, of objects": ({ batches, early }) => (batches as unknown[]).concat(batches).includes(early),
  "includes after slice": ({ serials }, k) => serials.slice(1).includes(-k - 1),
  "indexOf after reverse": ({ ids }) => [...ids].reverse().indexOf("none"),
  "slice after a copy": ({ rows }) => [...rows].reverse().slice(1),
  "slice after filter": ({ rows }) => rows.filter((row) => row.serial >= 0).slice(1),
  "concat after map": ({ serials, early }) => early.map((x) => x + 1).concat(serials),
  "map to fractions": ({ readings }) => readings.slice(1).map((x) => x * 1.5),
  "a Set of a copy": ({ ids }) => [...new Set([...ids, ...ids])],
  "join after filter and map": ({ ids }) =>
    ids
      .filter((id) => id !== "")
      .map((id) => id.slice(1))
      .join(),
  "split, map and filter": ({ text }) =>
    text
      .split(",")
      .map((id) => id.trim())
      .filter(Boolean),
  "nested chains over short lists": ({ batches }) =>
    batches.map((batch) => batch.filter((row) => row.delay > 0).map((row) => row.id)).filter((ids) => ids.length > 0),
};
