// The collection code that applications have, beside the loop that an expert would write for it.
import { compareByDescending } from "kfuse";

interface Flight {
  id: string;
  date: string;
  delay: number;
  distance: number;
  origin: string;
  destination: string;
  stops: string[];
  gate: string | undefined;
}

/** Every collection has about as many elements as `rows`. */
interface Input {
  rows: Flight[];
  /** The ids of every other row, last first. */
  ids: string[];
  byId: Map<string, Flight>;
  delays: Record<string, number>;
  /** The origins, with commas and spaces between them. */
  text: string;
  query: string;
}

function inputOf(flights: Omit<Flight, "id" | "stops" | "gate">[]): Input {
  const rows = flights.map(({ date, delay, distance, origin, destination }, i): Flight => ({
    id: `${origin}${i}`,
    date,
    delay,
    distance,
    origin,
    destination,
    stops: [origin, destination],
    gate: delay % 3 === 0 ? undefined : destination,
  }));
  return {
    rows,
    ids: rows
      .filter((_, i) => i % 2 === 0)
      .map((f) => f.id)
      .reverse(),
    byId: new Map(rows.map((f) => [f.id, f])),
    delays: Object.fromEntries(rows.map((f) => [f.id, f.delay])),
    text: rows.map((f) => f.origin).join(", "),
    query: "LA",
  };
}

const isLate = (f: Flight): boolean => f.delay > 15;
function idOf(f: Flight): string {
  return f.id;
}

type Run = (input: Input, k: number) => unknown;

const workloads: Record<string, { chain: Run; loop: Run }> = {
  "functions by name": {
    chain: ({ rows }) => rows.filter(isLate).map(idOf),
    loop: ({ rows }) => {
      const out: string[] = [];
      for (let i = 0; i < rows.length; i++) if (rows[i]!.delay > 15) out.push(rows[i]!.id);
      return out;
    },
  },
  "push(...filter.map)": {
    chain: ({ rows, query }, k) => {
      const out = [query];
      out.push(...rows.filter((f) => f.delay > k).map((f) => f.id));
      return out;
    },
    loop: ({ rows, query }, k) => {
      const out = [query];
      for (let i = 0; i < rows.length; i++) if (rows[i]!.delay > k) out.push(rows[i]!.id);
      return out;
    },
  },
  "fromEntries(entries.map)": {
    chain: ({ delays }, k) => Object.fromEntries(Object.entries(delays).map(([id, d]) => [id, d + k])),
    loop: ({ delays }, k) => {
      const out: Record<string, number> = {};
      for (const id of Object.keys(delays)) out[id] = delays[id]! + k;
      return out;
    },
  },
  "entries.filter.map": {
    chain: ({ delays }, k) =>
      Object.entries(delays)
        .filter(([, d]) => d > k)
        .map(([id]) => id),
    loop: ({ delays }, k) => {
      const out: string[] = [];
      for (const id of Object.keys(delays)) if (delays[id]! > k) out.push(id);
      return out;
    },
  },
  "new Map(filter.map)": {
    chain: ({ rows }, k) => new Map(rows.filter((f) => f.delay > k).map((f) => [f.origin, f])),
    loop: ({ rows }, k) => {
      const m = new Map<string, Flight>();
      for (let i = 0; i < rows.length; i++) {
        const f = rows[i]!;
        if (f.delay > k) m.set(f.origin, f);
      }
      return m;
    },
  },
  "[...new Set(flatMap)]": {
    chain: ({ rows }) => [...new Set(rows.flatMap((f) => f.stops))],
    loop: ({ rows }) => {
      const s = new Set<string>();
      for (let i = 0; i < rows.length; i++) {
        const stops = rows[i]!.stops;
        for (let j = 0; j < stops.length; j++) s.add(stops[j]!);
      }
      return [...s];
    },
  },
  "Math.max(...map)": {
    chain: ({ rows }, k) => Math.max(k, ...rows.map((f) => f.delay)),
    loop: ({ rows }, k) => {
      let m = k;
      for (let i = 0; i < rows.length; i++) m = Math.max(m, rows[i]!.delay);
      return m;
    },
  },
  "[...values()].filter.map": {
    chain: ({ byId }, k) => [...byId.values()].filter((f) => f.delay > 30 + k).map((f) => f.id),
    loop: ({ byId }, k) => {
      const out: string[] = [];
      for (const f of byId.values()) if (f.delay > 30 + k) out.push(f.id);
      return out;
    },
  },
  "Array.from({ length }, f)": {
    chain: ({ rows }, k) => Array.from({ length: rows.length }, (_, i) => i * k),
    loop: ({ rows }, k) => {
      const out = new Array<number>(rows.length);
      for (let i = 0; i < out.length; i++) out[i] = i * k;
      return out;
    },
  },
  "map.flat.filter": {
    chain: ({ rows }) =>
      rows
        .map((f) => f.stops)
        .flat()
        .filter((s) => s === "ORD"),
    loop: ({ rows }) => {
      const out: string[] = [];
      for (let i = 0; i < rows.length; i++) {
        const stops = rows[i]!.stops;
        for (let j = 0; j < stops.length; j++) if (stops[j] === "ORD") out.push(stops[j]!);
      }
      return out;
    },
  },
  "filter.slice(0, n).map": {
    chain: ({ rows }, k) =>
      rows
        .filter((f) => f.delay > 0)
        .slice(0, 5 + k)
        .map((f) => f.id),
    loop: ({ rows }, k) => {
      const out: string[] = [];
      for (let i = 0; i < rows.length && out.length < 5 + k; i++) if (rows[i]!.delay > 0) out.push(rows[i]!.id);
      return out;
    },
  },
  "filter.length > 0": {
    chain: ({ rows }, k) => rows.filter((f) => f.delay > 60 + k).length > 0,
    loop: ({ rows }, k) => {
      for (let i = 0; i < rows.length; i++) if (rows[i]!.delay > 60 + k) return true;
      return false;
    },
  },
  "steps in constants": {
    chain: ({ rows }, k) => {
      const late = rows.filter((f) => f.delay > k);
      const distances = late.map((f) => f.distance);
      return distances.reduce((a, b) => a + b, 0);
    },
    loop: ({ rows }, k) => {
      let s = 0;
      for (let i = 0; i < rows.length; i++) {
        const f = rows[i]!;
        if (f.delay > k) s += f.distance;
      }
      return s;
    },
  },
  "an invariant in the test": {
    chain: ({ rows, query }) => rows.filter((f) => f.origin.startsWith(query.trim().toUpperCase())).map((f) => f.id),
    loop: ({ rows, query }) => {
      const q = query.trim().toUpperCase();
      const out: string[] = [];
      for (let i = 0; i < rows.length; i++) {
        const f = rows[i]!;
        if (f.origin.startsWith(q)) out.push(f.id);
      }
      return out;
    },
  },
  "sort.slice": {
    chain: ({ rows }, k) => [...rows].sort((a, b) => b.delay - a.delay).slice(0, 5 + k),
    loop: ({ rows }, k) => {
      const top: Flight[] = [];
      for (let i = 0; i < rows.length; i++) {
        const f = rows[i]!;
        let j = top.length;
        if (j === 5 + k) {
          if (f.delay <= top[--j]!.delay) continue;
        }
        for (; j > 0 && top[j - 1]!.delay < f.delay; j--) top[j] = top[j - 1]!;
        top[j] = f;
      }
      return top;
    },
  },
  "sortedWith.take": {
    chain: ({ rows }) => rows.sortedWith(compareByDescending((f: Flight) => f.distance).thenBy((f) => f.delay)).take(3),
    loop: ({ rows }) => {
      const top: Flight[] = [];
      const before = (a: Flight, b: Flight) =>
        a.distance > b.distance || (a.distance === b.distance && a.delay < b.delay);
      for (let i = 0; i < rows.length; i++) {
        const f = rows[i]!;
        let j = top.length;
        if (j === 3 && !before(f, top[--j]!)) continue;
        for (; j > 0 && before(f, top[j - 1]!); j--) top[j] = top[j - 1]!;
        top[j] = f;
      }
      return top;
    },
  },
  "quadratic: filter by includes": {
    chain: ({ rows, ids }) => rows.filter((f) => !ids.includes(f.id)),
    loop: ({ rows, ids }) => {
      const known = new Set(ids);
      const out: Flight[] = [];
      for (let i = 0; i < rows.length; i++) if (!known.has(rows[i]!.id)) out.push(rows[i]!);
      return out;
    },
  },
  "quadratic: map by find": {
    chain: ({ rows, ids }) => ids.map((id) => rows.find((f) => f.id === id)?.delay ?? 0),
    loop: ({ rows, ids }) => {
      const index = new Map<string, Flight>();
      for (let i = rows.length - 1; i >= 0; i--) index.set(rows[i]!.id, rows[i]!);
      return ids.map((id) => index.get(id)?.delay ?? 0);
    },
  },
  "quadratic: reduce with a spread": {
    chain: ({ rows }, k) => rows.reduce<Record<string, number>>((all, f) => ({ ...all, [f.id]: f.delay + k }), {}),
    loop: ({ rows }, k) => {
      const all: Record<string, number> = {};
      for (let i = 0; i < rows.length; i++) all[rows[i]!.id] = rows[i]!.delay + k;
      return all;
    },
  },
  "quadratic: unique by indexOf": {
    chain: ({ rows }) => rows.map((f) => f.date).filter((d, i, all) => all.indexOf(d) === i),
    loop: ({ rows }) => {
      const s = new Set<string>();
      for (let i = 0; i < rows.length; i++) s.add(rows[i]!.date);
      return [...s];
    },
  },
};

export const everyday = Object.fromEntries(
  Object.entries(workloads).map(([name, ways]) => [name, { input: inputOf, ways }]),
);
