// Each line that must get a warning ends with the warning's code. No other line may get one.
const header = `import * as kt from "kfuse";
import { groupBy, distinct as unique, listOf, mapOf, recordOf, setOf, to, tupleOf } from "kfuse";
import { keyOf, pointAt, pooled, isReachable } from "./helpers.js";
interface Trip { from: string; to: string; day: number; stops: string[]; next: Trip }
type Point = [number, number];
declare const trips: Trip[], words: string[], points: Point[], x: number, y: number, flag: boolean;
declare const visited: Set<Point>, costs: Map<Point, number>, counts: Map<string, number>, seen: Set<string>;
declare function keep(value: unknown): void;
`;

const helpers = `export function keyOf(t: { from: string; to: string }) { return [t.from, t.to]; }
export const pointAt = (x: number, y: number): [number, number] => [x, y];
const pool = new Map<string, [number, number]>();
export function pooled(x: number, y: number) {
  const known = pool.get(x + "," + y);
  if (known) return known;
  const made: [number, number] = [x, y];
  pool.set(x + "," + y, made);
  return made;
}
export async function isReachable(port: string) { return port !== ""; }
`;

const tags = `
let calls = 0;
const cache = new Map<number, number>();
function count() { calls++; }
/** @pure */ function next() { return ++calls; } // impure-tag
/** @pure */ const remember = (n: number) => cache.set(n, n); // impure-tag
/** @pure */ function mark(trip: Trip) { trip.next.day = 1; } // impure-tag
/** @pure */ function sorted(days: number[]) { return days.sort(); } // impure-tag
/** @pure */ function each(days: number[]) { days.forEach((day) => { calls += day; }); } // impure-tag
/** @pure */ function indirect() { keep(1); count(); } // impure-tag
words.map(/** @pure */ (word) => seen.add(word)); // impure-tag
/** @pure */
class Meter {
  total = 0;
  constructor() { this.total = 1; }
  add(n: number) { this.total += n; } // impure-tag
  /** @pure cached */ get memo() { return (this.total ||= 2); }
  set limit(n: number) { this.total = n; }
}
/** @pure cached */ function square(n: number) { return cache.getOrPut(n, () => n * n); }
/** @pure cached */ class Memo { last = 0; of(n: number) { return (this.last = n); } }
/** @pure */ function own(n: number) { let all: number[] = []; const add = () => all.push(n); add(); all = [n]; all.push(n++); return all; }
/** @pure */ function copied(days: number[]) { days = [...days]; return days.sort(); }
/** @pure */ function later() { return () => calls++; }
words.reduce(/** @pure */ (all: string[], word) => { all.push(word); return all; }, []);
`;

const selectors = `
const cells = listOf(to(0, 0)), prices = mapOf(to(to(0, 0), 1));
cells.minus(to(x, y)); // spread-tuple
cells.toSet().plus(cells[0]); // spread-tuple
kt.minus(cells.asSequence(), to(x, y)); // spread-tuple
prices.minus(to(x, y)); // spread-tuple
cells.minus([to(x, y)]);
cells.plus(tupleOf(to(x, y), to(y, x)));
cells.plus([]);
prices.plus([to(to(x, y), 2)]);
listOf(1).plus(to(x, y));
trips.groupBy((t) => [t.from, t.to]); // fresh-key
trips.groupBy((t) => [t.from, t.to] as const, (t) => t.day); // fresh-key
trips.groupingBy((t) => ({ from: t.from })).eachCount(); // fresh-key
trips.distinctBy((t) => { const key = [t.from]; return key; }); // fresh-key
trips.distinctUntilChangedBy((t) => (flag ? [t.from] : [t.to])); // fresh-key
trips.groupByTo(new Map<string[], Trip[]>(), (t) => [t.from]); // fresh-key
trips.asSequence().distinctBy((t) => new Date(t.day)); // fresh-key
words.groupBy((w) => [...w].sorted()); // fresh-key
words.groupBy((w) => w.split("").sort()); // fresh-key
words.groupBy((w) => kt.toSet(w)); // fresh-key
trips.groupBy(keyOf); // fresh-key
trips.groupBy((t) => keyOf(t)); // fresh-key
groupBy(trips, (t) => listOf(t.from)); // fresh-key
kt.distinctBy(trips, (t) => Object.freeze([t.from])); // fresh-key
Map.groupBy(trips, (t) => [t.from]); // fresh-key
trips.associateBy((t) => [t.from, t.to]); // fresh-key
trips.associate((t) => [[t.from, t.to], t.day]); // fresh-key
counts.mapKeys(([port]) => ({ port })); // fresh-key
trips.map((t) => [t.from]).groupingBy((it) => it); // fresh-key
class Cell { constructor(readonly x: number, readonly y: number) {} }
points.groupBy(([x, y]) => new Cell(x, y)); // fresh-key
points.associateBy(([x, y]) => new Cell(x, y)); // fresh-key
trips.associate((t) => to([t.from, t.to], t.day)); // fresh-key
trips.groupBy((t) => to(t.from, t.stops.sorted())); // fresh-key
trips.groupBy((t) => recordOf({ stops: [...t.stops] })); // fresh-key

trips.groupBy((t) => to(t.from, t.stops));
trips.groupBy((t) => tupleOf(...t.stops.sorted()));
trips.groupBy((t) => recordOf({ from: t.from }));
trips.groupBy((t) => { const fields = { from: t.from }; return recordOf(fields); });
trips.associate((t) => to(t.from, [t.to]));
trips.groupBy((t) => t.stops);
trips.groupBy((t) => t.from, (t) => [t.to]);
trips.groupBy((t) => [t.from, t.to].join());
trips.associate((t) => [t.from, [t.to]]);
trips.associateWith((t) => [t.to]);
trips.distinctBy((t) => t.from || {});
trips.distinctBy((t) => (flag ? t.from : {}));
trips.groupBy((t) => { if (flag) return [t.from]; });
trips.sortedBy((t) => new Date(t.day));
points.groupBy(([x, y]) => pooled(x, y));
const everything = ["all"];
trips.groupBy(() => everything);
declare function memoize<F>(f: F): F;
const remembered = memoize((t: Trip) => [t.from]);
trips.groupBy(remembered);
Object.groupBy(trips, (t) => [t.from] as never);
class Counter { n = 0; }
trips.associateBy(() => new Counter());
class Interned { static only: Interned; constructor() { return (Interned.only ??= this); } }
trips.groupBy(() => new Interned());
declare const query: { groupBy(columns: (t: Trip) => string[]): void };
query.groupBy((t) => [t.from, t.to]);
`;

const elements = `
trips.map((t) => [t.from, t.to]).distinct(); // fresh-key
trips.map((t) => ({ t })).filter((it) => it.t.day > 0).distinct(); // fresh-key
unique(trips.map(keyOf)); // fresh-key
words.zipWithNext().distinct(); // fresh-key
words.windowed(2).toSet(); // fresh-key
words.flatMap((a) => words.map((b) => [a, b])).toSet(); // fresh-key
trips.map((t) => ({ from: t.from })).toSet(); // fresh-key
trips.map((t): [Point, string] => [[t.day, 0], t.to]).toMap(); // fresh-key
keep(new Set(trips.map((t) => [t.from, t.to]))); // fresh-key
keep([...new Set(trips.map((t) => ({ from: t.from })))]); // fresh-key
keep(new Map(trips.map((t) => [[t.from, t.to], t]))); // fresh-key
keep(setOf([0, 0], [x, y])); // fresh-key
keep(mapOf([[0, 0], "start"])); // fresh-key
trips.map((t) => [t.day, 0]).includes(points[0]); // fresh-key
const legs = trips.map((t) => [t.from, t.to]);
legs.distinct(); // fresh-key

trips.distinct();
trips.map((t) => t.stops).distinct();
trips.flatMap((t) => [t.from, t.to]).distinct();
words.zip(words, (a, b) => a + b).distinct();
trips.map((t) => [t.from]).distinctUntilChanged((a, b) => a[0] === b[0]);
keep(new Set(trips.map((t) => ({ from: t.from }))));
keep(new Set([x, y]));
keep(new Map(trips.map((t) => [t.from, [t.to]])));
const directions = setOf([0, 1], [1, 0]);
for (const direction of directions) keep(direction);
const corners = [[0, 0], [1, 1]];
corners.indexOf(corners[1]);
const nodes = words.map((name) => ({ name }));
nodes.toSet().has(nodes[0]);
const doubled = words.map((w) => [w]);
doubled.push(doubled[0]);
doubled.distinct();
`;

const searches = `
visited.has([x, y]); // fresh-search
visited.delete(pointAt(x, y)); // fresh-search
costs.get([x, y]); // fresh-search
costs.getOrPut([x, y], () => 0); // fresh-search
costs.containsKey([x, y]); // fresh-search
points.includes([x, y]); // fresh-search
points.remove([x, y]); // fresh-search
kt.contains(points, [x, y]); // fresh-search
trips.map((t) => t.stops).contains(["OSL"]); // fresh-search
points.containsAll([[0, 0], [1, 1]]); // fresh-search
visited.minus([[0, 0] as Point]); // fresh-search
trips.minus({ ...trips[0] }); // fresh-search
{ const spot: Point = [x, y]; keep([spot.map((n) => n + 1), Object.keys(spot)]); visited.has(spot); } // fresh-search
{ const spot: Point = [x, y]; spot.forEach((_, __, all) => keep(all)); visited.has(spot); }
visited.add([x, y]); // fresh-key
costs.set([x, y], 1); // fresh-key
const isInside = (p: Point) => p[0] >= 0;
const around = ([x, y]: Point): Point[] => [[x + 1, y], [x, y + 1]];
export function search(queue: Point[]) {
  const next: Point = [x + 1, y];
  if (isInside(next) && !visited.has(next)) { // fresh-search
    visited.add(next);
    queue.push(next);
  }
  for (const near of around(next)) if (costs.has(near)) keep(near); // fresh-search
  return around(next).filter((near) => !visited.has(near)); // fresh-search
}
export function tally() {
  const cells = new Set<{ x: number }>();
  cells.add({ x }); // fresh-key
  return cells.size;
}

visited.has(points[0]);
visited.has(pooled(x, y));
words.minus(["a", "b"]);
words.containsAll(["a"]);
points.add([x, y]);
new kt.ArrayDeque<Point>().add([x, y]);
["a", "b"].includes(words[0]);
export function fair(listeners: Set<object>, given: Point, data: Map<object, number>) {
  const start: Point = [0, 0];
  visited.add(start);
  visited.has(start);
  visited.has(given);
  const handed: Point = [0, 0];
  keep(handed);
  visited.has(handed);
  const again: Point = [0, 0];
  for (const _ of words) if (!visited.has(again)) visited.add(again);
  const early: Point = [0, 0];
  store();
  visited.has(early);
  function store() { visited.add(early); }
  let changed: Point = [0, 0];
  changed = given;
  visited.has(changed);
  const token: Point = [0, 0];
  visited.add(token);
  keep(() => visited.delete(token));
  const alias = listeners;
  alias.add({ name: "a" });
  keep(alias.size);
  listeners.add({ name: "a" });
  listeners.add({ run() {} });
  data.set({ trips }, 1);
  const routes = new Map<{ path: string }, number>();
  routes.set({ path: "/" }, 1);
  for (const route of routes) keep(route);
  points.forEach((start) => visited.has(start));
}
declare class DeepMap<K, V> extends Map<K, V> {}
declare const deep: DeepMap<Point, number>, client: { get(options: object): void };
deep.get([x, y]);
deep.getValue([x, y]);
client.get({ url: "/" });
declare function expect(value: unknown): void;
expect(visited.has([x, y]));
`;

const predicates = `
declare const open: (port: string) => Promise<boolean>;
trips.count(async (t) => t.from === "OSL"); // constant-test
trips.filter((t) => open(t.to)); // constant-test
trips.some((t) => !open(t.to)); // constant-test
words.every(open); // constant-test
words.partition(isReachable); // constant-test
words.removeIf((w) => { return isReachable(w); }); // constant-test
words.filterTo([] as string[], open); // constant-test
counts.filterKeys(open); // constant-test
kt.takeWhile(words, (w) => open(w).then((is) => !is)); // constant-test
words.filter((w) => seen.add(w)); // constant-test
words.asSequence().first((w) => !seen.add(w)); // constant-test
trips.filter((t) => t.stops.filter((s) => s === "OSL")); // constant-test
if (seen.add("a")) keep(1); // constant-test
while (!seen.add("a")) keep(1); // constant-test

words.filter((w) => !seen.has(w) && seen.add(w));
words.filter((w) => (seen.has(w) ? false : seen.add(w)));
words.filter((w) => { if (!seen.has(w)) return seen.add(w); });
words.filter((w) => { if (seen.has(w)) return false; return seen.add(w); });
if (!seen.has("a") && seen.add("a")) keep(1);
if (flag) seen.add("a");
words.filter((w) => seen.delete(w));
words.filter((w) => words.add(w));
trips.count((t) => t.from.match(/^O/));
trips.filter((t) => t.next);
trips.filter((_, i) => trips[i + 1]);
trips.filter((t) => t.stops.find((s) => s === "OSL"));
trips.map((t) => open(t.to));
declare const pending: Map<string, Promise<boolean>>, table: Record<string, Promise<boolean>>;
words.filter((w) => pending.get(w));
words.filter((w) => table[w]);
words.filter(Boolean);
declare const stream: { filter(test: (w: string) => Promise<boolean>): void };
stream.filter(async (w) => w === "");
`;

const iterators = `
export function twice() {
  const values = counts.values();
  const sum = values.sum();
  keep(sum / values.count()); // used-iterator
  const keys = counts.keys();
  for (const key of keys) keep(key);
  keep([...keys]); // used-iterator
  let entries = counts.entries();
  if (entries.isEmpty()) return;
  keep(new Map(entries)); // used-iterator
  const large = counts.values().filter((n) => n > 1);
  keep(kt.max(large) - kt.min(large)); // used-iterator
  const found = "a".matchAll(/a/g);
  keep(Array.from(found).length > 0 ? found.first() : null); // used-iterator
  const ports = counts.keys();
  trips.filter((t) => ports.contains(t.to)); // used-iterator
  const inner = counts.keys();
  for (const word of words) for (const key of inner) keep(word + key); // used-iterator
}
export function once() {
  const either = counts.values();
  keep(flag ? either.sum() : either.count());
  const leaving = counts.values();
  if (flag) return leaving.sum();
  keep(leaving.count());
  const cursor = counts.keys();
  const [head] = cursor;
  keep([head, cursor.next(), ...cursor]);
  const resumed = counts.keys();
  for (const key of resumed) if (key === "") break;
  keep([...resumed]);
  const stepped = counts.keys();
  for (const word of words) keep(word + stepped.first());
  let renewed = counts.keys();
  keep([...renewed]);
  renewed = counts.keys();
  keep([...renewed]);
  const list = [...counts.values()];
  keep(list.sum() / list.count());
  const names = Object.keys(counts);
  keep([...names, ...names]);
  const last = counts.keys();
  for (const word of words) if (word === "end") keep([...last]);
  const hidden = counts.keys();
  keep([...hidden]);
  keep((hidden: string[]) => [...hidden]);
  for (const _ of words) { const own = counts.keys(); keep([...own]); }
  const chosen = counts.keys();
  switch (x) { case 0: keep([...chosen]); break; default: keep([...chosen]); }
}
`;

const values = `
class Money { constructor(readonly cents: number) {} equals(other: Money) { return this.cents === other.cents; } }
class Currency { static EUR = new Currency("EUR"); private constructor(readonly code: string) {} equals(other: Currency) { return this.code === other.code; } }
class Handle { equals(other: Handle) { return this === other; } }
interface Sale { day: Date; paid?: Date; total: Money; currency: Currency; handle: Handle; rule: { equals: string } }
declare const sales: Sale[], days: Date[], totals: Set<Money>, today: Date, byDay: Map<Date, number>;
const dayOf = (sale: Sale) => sale.day;
sales.groupingBy((it) => it.day).eachCount(); // identity-key
sales.groupBy((it) => it.paid); // identity-key
groupBy(sales, dayOf); // identity-key
sales.asSequence().distinctBy((it) => it.total); // identity-key
sales.groupByTo(new Map<Money, Sale[]>(), (it) => it.total); // identity-key
keep(sales.associateBy((it) => it.day)); // identity-key
sales.groupBy((it) => to(it.day, x)); // identity-key
sales.groupBy(({ total }) => recordOf({ total, x })); // identity-key
sales.groupBy((it) => recordOf({ day: it.day })); // identity-key
sales.map((it) => it.total).distinct(); // identity-key
days.toSet(); // identity-key
days.contains(today); // identity-key
kt.intersect(totals, totals); // identity-key
Map.groupBy(sales, (it) => it.day); // identity-key
keep([...new Set(days)]); // identity-key
export const repeats = <T extends Money>(all: T[]) => all.distinct(); // identity-key
keep(new Set(words.map((w) => new Date(w)))); // fresh-key
export async function onFlows(rows: kt.Flow<Sale>) {
  await rows.groupBy((it) => it.day); // identity-key
  await rows.groupingBy(async (it) => it.total).eachCount(); // identity-key
  await rows.map((it) => it.day).distinct().count(); // identity-key
  await rows.distinctBy((it) => [it.rule, x]).count(); // fresh-key
  await rows.map((it) => [it.rule, x]).distinct().count(); // fresh-key
  await rows.filter(async (it) => it.paid).groupBy(async (it) => it.day.getTime());
  await rows.map((it) => it.day).distinctUntilChanged((a, b) => +a === +b).any(async (day) => day > today);
  const bag = await rows.associateBy((it) => it.day);
  for (const entry of bag) keep(entry);
}

sales.groupBy((it) => it.day.getTime());
sales.groupBy((it) => to(it.day.getTime(), it.total.cents));
sales.groupBy((it) => it.currency);
sales.groupBy((it) => it.handle);
sales.groupBy((it) => it.rule);
sales.groupBy(() => x, (it) => it.day);
sales.sortedBy((it) => it.day);
days.distinctUntilChanged((a, b) => +a === +b);
days.associateWith((day) => day.getDay());
days.includes(today);
days.remove(today);
byDay.get(today);
keep(new Set(days));
keep([...new Set(totals)]);
const listed = sales.associateBy((it) => it.day);
for (const entry of listed) keep(entry);
keep(new Map([[new Date(0), "start"], [new Date(1), "end"]]));
keep(mapOf(to(new Date(0), "start")));
keep(setOf(new Date(0), new Date(1)));
export const rates = new Map<Date, number>([[new Date(0), 1]]);
rates.get(new Date(0)); // fresh-search
`;

const flattening = `
declare class Bag { size: number; [Symbol.iterator](): Iterator<string> }
declare class Row extends Array<string> {}
interface Post { tags: Set<string>; drafts?: Set<string>; bag: Bag; row: Row; any: Iterable<unknown>; bytes: Uint8Array }
declare const posts: Post[], load: (word: string) => Promise<string[]>, merge: (sets: Set<string>[]) => void;
posts.flatMap((it) => it.tags); // not-flattened
keep(posts.flatMap((it) => it.bag)); // not-flattened
keep(words.flatMap(() => counts.keys()).length); // not-flattened
keep(words.flatMap((w) => w.matchAll(/a/g))); // not-flattened
keep(words.flatMap(function* (w) { yield w; })); // not-flattened
keep([1].flatMap((n) => kt.rangeTo(1, n))); // not-flattened
keep([...new Set(posts.flatMap((it) => it.tags))]); // not-flattened
posts.flatMap((it) => it.tags).groupingBy((it) => it).eachCount(); // not-flattened
posts.flatMap((it) => it.tags).map((tag) => \`#\${tag}\`); // not-flattened
posts.flatMap((it) => it.drafts ?? []).join(); // not-flattened
for (const tag of posts.flatMap((it) => it.tags)) keep(tag); // not-flattened
export const allTags = () => posts.flatMap((it) => it.tags); // not-flattened
words.flatMap(load).distinct(); // not-flattened
unique(words.flatMap(load)); // not-flattened
keep(words.flatMap(async (w) => [w])); // not-flattened
export async function wrong() {
  await words.flatMap(load); // not-flattened
  const names = await words.flatMap((w) => load(w)); // not-flattened
  return names.take(3).join();
}

posts.flatMap((it) => [...it.tags]);
posts.flatMap((it) => [it.tags]);
keep([posts.flatMap((it) => it.row), posts.flatMap((it) => it.any), posts.flatMap((it) => it.bytes), words.flatMap((w) => w)]);
posts.asSequence().flatMap((it) => it.tags);
kt.flatMap(posts, (it) => it.tags);
posts.values().flatMap((it) => it.tags);
posts.flatMap((it) => it.drafts ?? []);
posts.flatMap<Set<string>>((it) => it.tags);
posts.flatMap((it) => it.tags).map((tags) => tags.size);
posts.flatMap((it) => it.tags).flatMap((tags) => [...tags]);
posts.flatMap((it) => it.tags).reduce((sum, tags) => sum + tags.size, 0);
merge(posts.flatMap((it) => it.tags));
export const sets: Set<string>[] = posts.flatMap((it) => it.tags);
export const started = () => words.flatMap(load);
export async function right() {
  await Promise.all(words.flatMap(async (w) => [w]));
  await Promise.allSettled([...words.flatMap(load).filter(Boolean), load("")]);
  await Promise.all(words.flatMap((w) => (w ? load(w) : [])).map((job) => job.catch(keep)));
  await Promise.all(words.flatMap(load).distinct());
  const jobs = words.flatMap(load);
  keep(jobs);
  await Promise.race(jobs);
  for (const job of words.flatMap(load)) await job;
  for await (const names of words.flatMap(load)) keep(names);
  words.flatMap(load);
  let loop = words.flatMap(load);
  loop = loop.take(1);
  var again = words.flatMap(load), again = again;
}
`;

const comments = `
// kfuse-no-warn
visited.has([x, y]);
visited.has([x, y]); // kfuse-no-warn: a reason
visited.has([x, y]); // fresh-search
// kfuse-ignore
visited.has([x, y]);
/* kfuse-no-warn */
export function quiet() {
  keep(1);
  visited.has([x, y]);
}
trips
  // kfuse-no-warn
  .groupBy((t) => [t.from])
  .mapKeys(([key]) => [key.length]); // fresh-key
`;

const bodies = { tags, selectors, elements, searches, predicates, iterators, values, flattening, comments };

export const pitfalls: Record<string, string> = {
  ...Object.fromEntries(Object.entries(bodies).map(([name, body]) => [`${name}.ts`, header + body])),
  "helpers.ts": helpers,
  "silenced.ts": `// kfuse-no-warn\n${header}visited.has([x, y]);`,
};
