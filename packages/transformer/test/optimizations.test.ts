// Work that a loop would repeat: searches, copies of an accumulator, invariants, and sorts of which little is wanted.
import { describe, expect, it } from "vitest";
import { behavesAlike, compileCleanly } from "../../../test/support/differential.js";

const files = {
  "data.ts": `export interface Row { id: number; name: string }
    export function upTo(length: number): number[] { const xs = []; for (let i = 0; i < length; i++) xs.push(i); return xs; }
    export function rowsOf(length: number, id: (i: number) => number): Row[] { const xs = []; for (let i = 0; i < length; i++) xs.push({ id: id(i), name: "n" + (i % 7) }); return xs; }`,
};
const data = { files, imports: 'import { upTo, rowsOf, type Row } from "./data.js";' };
const indexed = { emits: /\bsaved\d* \+=/ };
const scanned = { omits: /\bsaved\b/ };

/** The body runs for sizes on both sides of each threshold. */
const atEachSize = (body: string) =>
  `const results = []; for (const n of [0, 1, 2, 32, 33, 100, 1500]) results.push(((n: number) => { ${body} })(n)); return results;`;

behavesAlike(
  "a search in a loop",
  {
    "for a value": [
      atEachSize(`const ys = [...upTo(n), NaN, 3, -0]; ys.length += 2; const xs = [...upTo(n).reverse(), NaN, -1, undefined!];
        return xs.map((x) => [ys.includes(x), ys.indexOf(x), ys.contains(x)]);`),
      { verdict: "one pass", ...indexed },
    ],
    "whose key has a default that differs from round to round": [
      `const rows: Partial<Row>[] = rowsOf(20, (i) => i); rows[3] = {}; return upTo(50).map((n) => rows.findIndex(({ id = n }) => id === 45));`,
      { verdict: "runtime: quadratic-search", ...scanned },
    ],
    "whose key has a name that differs from round to round": [
      `const rows = rowsOf(20, (i) => i); return upTo(50).map((n) => rows.some(({ [n % 2 ? "id" : "name"]: key }) => key === 3));`,
      { verdict: "runtime: quadratic-search", ...scanned },
    ],
    "whose key reads an array parameter that is assigned": [
      `const ys = upTo(30); return upTo(60).map((x, i, all) => { all = upTo(x); return ys.find((y) => y + all.length === 40); });`,
      { verdict: "runtime: quadratic-search", ...scanned },
    ],
    "whose key reads an array parameter that is declared again": [
      `const ys = upTo(30); return upTo(60).map((x, i, all) => { var all = upTo(x); return ys.find((y) => y + all.length === 40); });`,
      { verdict: "runtime: quadratic-search", ...scanned },
    ],
    "by includes alone, with hits before the first miss": [
      atEachSize(
        `const ys = [...upTo(n), NaN, -0]; ys.length += 1; return [...upTo(50).map((i) => i % 2), NaN, undefined!, 0, -5, n - 1].filter((x) => ys.includes(x));`,
      ),
      { verdict: "several passes: too-large", ...indexed },
    ],
    "by key": [
      atEachSize(`const rows = rowsOf(n, (i) => (i === 5 ? NaN : i % 13)); const ids = [NaN, ...upTo(n), NaN];
        return ids.map((id) => [rows.find((r) => r.id === id)?.name, rows.findIndex(({ id: own }) => id === own), rows.some((r) => { return r.id === id; }), rows.filter((r) => r.id === id)]);`),
      { verdict: "no chain: rewritten", ...indexed },
    ],
    "by a key that a missing element has too": [
      `const rows: (Partial<Row> | null | undefined)[] = rowsOf(900, (i) => i); rows[5] = null; rows[6] = undefined; rows[800] = {};
        return [...upTo(999).reverse(), undefined].map((id) => rows.find((r) => r?.id === id)).at(-1);`,
      { verdict: "several passes: shared-state", ...indexed, gives: null },
    ],
    "by key, where the element that is found is falsy": [
      `const words = upTo(900).map((i) => "w".repeat(i));
        return upTo(900).reverse().map((n) => [words.find((w) => w.length === n), words.findIndex((w) => w.length === n)]).slice(-2);`,
      {
        verdict: "several passes: returns-input",
        ...indexed,
        gives: [
          ["w", 1],
          ["", 0],
        ],
      },
    ],
    "in a for loop, on a property": [
      atEachSize(
        `const o = { ys: upTo(n) }; let found = 0; outer: for (let i = 0; i < 99; i++) for (const j of [1, 2]) { if (!o.ys.includes(i * j)) continue outer; found++; } return found;`,
      ),
      { verdict: "no chain: rewritten", ...indexed },
    ],
    "gives a new array each time": [
      `const rows = rowsOf(50, () => 1); const found = upTo(50).map(() => rows.filter((r) => r.id === 1)); found[48]!.pop(); return found[49]!.length;`,
      { verdict: "one pass", gives: 50 },
    ],
    "fails on a hole where the search would": [
      `const rows = rowsOf(900, (i) => i); delete rows[800]; return upTo(999).map((id) => rows.find((r) => r.id === id));`,
      { verdict: "no chain: rewritten", ...indexed },
    ],
    "skips a hole where the search would": [
      `const rows = rowsOf(900, (i) => i); delete rows[800]; return upTo(999).map((id) => rows.some((r) => r.id === id));`,
      { verdict: "no chain: rewritten", ...indexed },
    ],
    "starts anew for each run of its loop": [
      `const ys = upTo(50); const counts = []; for (const round of [0, 1]) { counts.push(upTo(60).filter((x) => ys.includes(x)).length); log(ys.push(55 + round)); } return counts;`,
      { verdict: ["one pass", "runtime: quadratic-search"], ...indexed, gives: [50, 51] },
    ],
    "starts anew inside a fused loop": [
      `const ys = upTo(50); return list(0, 1).asSequence().map((round) => upTo(60).filter((x) => ys.includes(x)).length + ys.splice(round, 5).length).toList();`,
      { verdict: "one pass", ...indexed, gives: [55, 50] },
    ],
    "of a list that the loop changes": [
      `const ys = upTo(50); return upTo(99).map((x) => { ys[0] = x + 100; return ys.includes(x + 100); });`,
      { verdict: "runtime: quadratic-search", ...scanned },
    ],
    "by a key that the loop changes": [
      `const rows = rowsOf(50, (i) => i); return upTo(99).map((x) => { rows[0]!.id = x + 100; return rows.findIndex((r) => r.id === x + 100); });`,
      { verdict: "runtime: quadratic-search", ...scanned },
    ],
    "by a key that depends on the round": [
      `const ys = upTo(50); return upTo(99).map((x) => ys.findIndex((y) => y + x === 70));`,
      { verdict: "runtime: quadratic-search", ...scanned },
    ],
    "in a sequence, which runs later": [
      `const ys = upTo(50); const s = upTo(99).asSequence().map((x) => ys.includes(x)); const a = s.toList(); ys.length = 20; return [a, s.toList()];`,
      { verdict: "runtime: sequence-escapes", ...scanned },
    ],
    "in a comparator": [
      `const order = upTo(900).reverse(); return upTo(900).map((i) => (i * 37) % 901).sort((a, b) => order.indexOf(a) - order.indexOf(b));`,
      { verdict: "runtime: no-rule", ...indexed },
    ],
    "whose key reads the loop's whole array": [
      `const ys = upTo(900); return upTo(999).map((x, i, all) => ys.find((y) => y + all.length === 2 * x));`,
      { verdict: "no chain: rewritten", ...indexed },
    ],
    "among the few values of a union": [
      `const known = list<"a" | "b">("a"); return list<"a" | "b">("a", "b").map((x) => known.includes(x));`,
      { verdict: "no chain: unchanged" },
    ],
    "for a text": [
      atEachSize(`const words = upTo(n).map((i) => "w" + (i % 999)); words.length++; const wanted = [...words, "none"].reverse();
        return wanted.map((w) => [words.includes(w), words.indexOf(w)]);`),
      { verdict: "several passes: needs-all-input", ...indexed },
    ],
    "never reaches a broken row that the search would not": [
      `const rows = [...rowsOf(900, (i) => i), undefined!]; return upTo(900).reverse().map((id) => rows.find((r) => r.id === id)?.name);`,
      { verdict: "runtime: returns-input", ...indexed },
    ],
    "computes nothing to look for in a list of holes": [
      `const rows = new Array<Row>(99); return list<Row>(undefined!, undefined!).map((x) => [rows.some((r) => r.id === x.id), rows.filter((r) => r.id === x.id)]);`,
      { verdict: "no chain: rewritten", ...indexed },
    ],
    "of a round's list, under an outer name": [
      `let current: number[] = [], repeats = 0;
      for (const page of [upTo(4000)]) { const seen: number[] = []; current = seen; for (const id of page) { if (current.includes(id % 2000)) repeats++; else seen.push(id % 2000); } }
      return repeats;`,
      { verdict: "runtime: quadratic-search", ...scanned, gives: 2000 },
    ],
    "of a list that holds a round's row": [
      `const state = { rows: [] as Row[] }; let hits = 0;
      for (const _ of upTo(2)) { const row = { id: -1, name: "" }; state.rows = [...rowsOf(50, (i) => i), row]; for (const i of upTo(999)) { row.id = 99 + i; if (state.rows.some((r) => r.id === 99 + i)) hits++; } }
      return hits;`,
      { verdict: "runtime: quadratic-search", ...scanned, gives: 1998 },
    ],
    "of an accumulator, under an outer name": [
      `let soFar: number[] = []; return upTo(4000).reduce<number[]>((all, id) => { soFar = all; if (!soFar.includes(id % 2000)) all.push(id % 2000); return all; }, []).length;`,
      { verdict: "runtime: quadratic-search", ...scanned, gives: 2000 },
    ],
    "for repeats among texts": [
      atEachSize(`return upTo(2 * n).map((i) => "w" + (i % n)).filter((x, i, all) => all.indexOf(x) === i);`),
      { verdict: "one pass", emits: /many = new Set\(/ },
    ],
    "for repeats": [
      atEachSize(
        `const xs = [...upTo(n), NaN, 0, -0, undefined!, ...upTo(n), undefined!]; delete xs[0]; return xs.filter((x, i, all) => i === all.indexOf(x));`,
      ),
      { verdict: "one pass", emits: /many = new Set\(/ },
    ],
    "for repeats by key": [
      atEachSize(`return rowsOf(n, (i) => i % 30).filter((r, i, all) => all.findIndex((o) => o.id === r.id) === i);`),
      { verdict: "no chain: rewritten", ...indexed },
    ],
  },
  data,
);

const inPlace = { emits: /\b(all|copy)\d*(\.push\(|\[\w+\] = )/ };
const copied = { omits: inPlace.emits };

behavesAlike("an accumulator", {
  "that is an object": [
    `const more = { z: 1, [Symbol.iterator]: 2 }; return list("b", "__proto__", "1", "b").reduce<Record<string, unknown>>((all, k, i) => ({ ...all, [k]: all[k] ?? i, i, "x y": 1, ...more }), {});`,
    { verdict: "no chain: rewritten", ...inPlace },
  ],
  "that is an array": [
    `return list(1, 2, 1).reduce<number[]>((all, x) => (all.includes(x) ? all : [...all, x, ...[x * 5]]), []);`,
    { verdict: "one pass", ...inPlace },
  ],
  "whose seed an argument of concat changes": [
    `const seed = [1]; return [list(1, 2).reduce((all, x) => all.concat(seed.push(x)), seed), seed];`,
    { verdict: "one pass", ...inPlace },
  ],
  "that is concatenated": [
    `const holey = list(1, 2, 3); delete holey[2]; return list<number | number[]>(holey, 4, holey).reduce<number[]>((all, x) => all.concat(x), []);`,
    { verdict: "one pass", ...inPlace },
  ],
  "that is concatenated with long and short lists, and with other things": [
    `const long = Array.from({ length: 99 }, (_, i) => i), marked = { length: 1, 0: 7, [Symbol.isConcatSpreadable]: true };
    const parts = list<unknown>(long, [1], marked, {}, null, "ab", long, [2]), seed = [0];
    return [parts.reduce<unknown[]>((all, x) => all.concat(x, 5), []), parts.reduce<unknown[]>((all, x) => all.concat(x), seed), seed];`,
    { verdict: "one pass", ...inPlace },
  ],
  "that takes in an object with a key __proto__ of its own": [
    `const all = list<object>(JSON.parse('{"a":1,"__proto__":{"b":2}}'), null!).reduce((all, part) => ({ ...all, ...part }), {}); return [Object.entries(all), "b" in all];`,
    { verdict: "no chain: rewritten", emits: /Object\.assign/ },
  ],
  "that is spread twice": [
    `return list(1, 2).reduce((all, _) => [...all, ...all], [1]);`,
    { verdict: "runtime: quadratic-copy", ...copied },
  ],
  "in Kotlin's fold": [
    `return list(1, 2).fold([] as number[], (all, x) => { if (x > 1) return all; return [...all, x]; });`,
    { verdict: "one pass", ...inPlace },
  ],
  "leaves a seed that others have as it is": [
    `const seed = [0]; const f = (xs: number[]) => xs.reduce((all, x) => (x > 0 ? [...all, x] : all), seed); return [f([1, 2]), f([3]), f([]) === seed, f([0]) === seed, seed];`,
    { verdict: "no chain: rewritten", ...inPlace, gives: [[0, 1, 2], [0, 3], true, true, [0]] },
  ],
  "leaves an object that others have as it is, however often the fold runs": [
    `const seed = { a: 0 }; const made = [];
    for (const n of list(9, 0, 1, 9)) made.push([..."abcdefghi".slice(0, n)].reduce((all, k, i) => (i === 7 ? { ...all, ...{ n } } : { ...all, [k]: n }), seed));
    return [made, made[1] === seed, seed];`,
    { verdict: "one pass", emits: /additions\d*\+\+ < 5/ },
  ],
  "of a receiver whose type is `any` or extends Array": [
    `interface Nodes extends ReadonlyArray<any> { pos?: number }
    const steps: unknown[] = [];
    function keeping(this: any[], f: any, all: any) { for (const x of this) steps.push((all = f(all, x))); return all; }
    function run(xs: any, owner: { nodes: Nodes }) {
      return [
        xs.reduce((all: unknown[], x: unknown) => [...all, x], []),
        xs?.reduce((all: object, x: unknown) => ({ ...all, [String(x)]: x }), {}),
        owner.nodes.reduce((all, x) => all.concat(x), []),
      ];
    }
    const plain = list<unknown>(1, [2, 3], 4, 5), own = Object.assign(list<unknown>(1, [2, 3], 4, 5), { reduce: keeping });
    return [run(plain, { nodes: plain }), run(own, { nodes: own }), steps];`,
    { verdict: "no chain: rewritten", emits: /(\.reduce === Array\.prototype\.reduce[^]*){3}/ },
  ],
  "that grows in several places": [
    `return list(1, -2, 3).reduce((all, x) => (x > 0 ? [...all, x] : [...all, -x, 0]), [9]);`,
    { verdict: "no chain: rewritten", ...inPlace, gives: [9, 1, 2, 0, 3] },
  ],
  "leaves a getter behind": [
    `let n = 0; return list("a", "b").reduce<object>((all, k) => ({ ...all, [k]: n++ }), { get g() { return n; } });`,
    { verdict: "no chain: rewritten", ...inPlace },
  ],
  "that a closure keeps": [
    `const kept: (() => number)[] = []; list(1, 2).reduce<number[]>((all, x) => { kept.push(() => all.length); return [...all, x]; }, []); return kept.map((f) => f());`,
    { verdict: "runtime: quadratic-copy", ...copied },
  ],
  "that is handed on": [
    `return list(1, 2).reduce<number[]>((all, x) => [...all, x + log(all).length], []);`,
    { verdict: "runtime: quadratic-copy", ...copied },
  ],
  "that is changed after it was copied": [
    `return list(1, 2).reduce<number[]>((all, x) => [...all, all.pop() ?? x], []);`,
    { verdict: "runtime: quadratic-copy", ...copied },
  ],
  "whose every step is a result": [
    `return list(1, 2).runningFold([] as number[], (all, x) => [...all, x]);`,
    { verdict: "one pass", ...copied },
  ],
});

const once = { emits: /invariant/ };
const each = { omits: /invariant/ };

behavesAlike("an invariant", {
  "is worked out once": [
    `const q = " a "; return list("a", "b").filter((w) => w === q.trim());`,
    { verdict: "one pass", ...once, gives: ["a"] },
  ],
  "is not worked out where it is not reached": [
    `const q = list<string>()[0]!; return list(1).filter((x) => x > 5 && q.trim() === "");`,
    { verdict: "one pass", ...once, gives: [] },
  ],
  "can be a list that is only searched": [
    `const text = "a,b"; return list("a", "c").map((w) => text.split(",").includes(w));`,
    { verdict: "one pass", ...once },
  ],
  "is no list that gets out": [
    `const text = "a"; const [a, b] = list(1, 2).map(() => text.split(",")); return a === b;`,
    { verdict: "no chain: unchanged", ...each },
  ],
  "is nothing that the loop changes": [
    `let q = "a"; return list(1, 2).map(() => { q += "b"; return q.toUpperCase(); });`,
    { verdict: "no chain: unchanged", ...each },
  ],
  "is no call with an effect": [
    `return list(1, 2).map(() => log("a").length + log(1));`,
    { verdict: "no chain: unchanged", ...each },
  ],
  "is new for each run of its loop": [
    `let q = "a"; const out = []; for (const next of ["b", "c"]) { out.push(list(1).map(() => q.toUpperCase())); q = next; } return out;`,
    { verdict: "one pass", ...once, gives: [["A"], ["B"]] },
  ],
});

const partly = { emits: /movesLeft|isOrdered/ };
const wholly = { omits: partly.emits };
const ends = "[0, 1, 3, 2.5, 30, 500, -2, NaN, undefined!]";

behavesAlike(
  "the start of a sort",
  {
    "keeps ties in order, whichever way the data runs": [
      atEachSize(`return list((i: number) => i >> 2, (i: number) => -i >> 2, (i: number) => (i * 37) % 11).map((id) => {
        const rows = rowsOf(n, id); return ${ends}.map((k) => [...rows].sort((a, b) => b.id - a.id).slice(0, k)); });`),
      { verdict: "one pass", ...partly },
    ],
    "fails on a missing text that would have come first": [
      `const rows = rowsOf(9, (i) => i); rows[5]!.name = undefined!; return rows.toSorted((a, b) => b.name.localeCompare(a.name))[0];`,
      { verdict: "one pass", ...partly },
    ],
    "by several terms": [
      atEachSize(
        `return rowsOf(n, (i) => i % 3).toSorted((a, b) => a.id - b.id || b.name.localeCompare(a.name)).slice(0, 4);`,
      ),
      { verdict: "one pass", ...partly },
    ],
    "with NaN in a term that another would hide": [
      atEachSize(
        `return rowsOf(n, (i) => (i % 7 ? (i * 37) % 11 : NaN)).toSorted((a, b) => a.id - b.id || a.name.length - b.name.length).slice(0, 4);`,
      ),
      { verdict: "one pass", ...partly },
    ],
    "with holes and undefined": [
      `const xs = list(3, undefined!, 1, 2); delete xs[3]; const by = (a: number, b: number) => a - b; return [xs.slice().sort(by).slice(0, 4), [...xs].sort(by).slice(0, 4), xs.map((x) => x).sort(by)[0]];`,
      { verdict: "one pass", ...partly },
    ],
    "with holes, which Kotlin's operations fill": [
      `const xs = list(3, 1, 2); delete xs[1]; const by = (a: number, b: number) => a - b;
      return [xs.slice().sort(by).take(3), xs.slice().sort(by).slice(0, 3).toList(), xs.slice().sort(by).take(3).map(() => 0)];`,
      {
        verdict: "one pass",
        gives: [
          [2, 3, undefined],
          [2, 3, undefined],
          [0, 0, 0],
        ],
        ...partly,
      },
    ],
    "with a key that is missing": [
      `return list({ s: undefined! as string }, { s: "a" }, { s: "z" }).toSorted((a, b) => b.s.localeCompare(a.s))[0];`,
      { verdict: "one pass", ...partly },
    ],
    "by Kotlin's comparators": [
      atEachSize(`const rows = rowsOf(n, (i) => (i % 9 ? i % 4 : NaN)); const byName = kt.compareBy((r: Row) => r.name);
        return [rows.sortedWith(kt.compareByDescending((r: Row) => r.id).thenBy(({ name }) => name).reversed()).take(3), rows.sortedWith(byName).firstOrNull()];`),
      { verdict: "one pass", ...partly, omits: /thenBy/ },
    ],
    "by a key, up to any end": [
      atEachSize(
        `const rows = rowsOf(n, (i) => (i * 37) % 11); return ${ends}.map((k) => rows.sortedBy((r) => r.id).slice(0, k));`,
      ),
      { verdict: "one pass", emits: /Top/ },
    ],
    "for a pattern": [
      `const [a, b] = [...list(3, 1, 2)].sort((x, y) => x - y); return [a, b];`,
      { verdict: "one pass", ...partly, gives: [1, 2] },
    ],
    "by keys that differ only in comments and spaces": [
      `return rowsOf(50, (i) => -i).toSorted((a, b) => (a.id /* mine */ % 7) - (b.id%7)).slice(0, 2);`,
      { verdict: "one pass", ...partly },
    ],
    "not by keys that differ in a sign": [
      `return rowsOf(50, (i) => i).toSorted((a, b) => +a.id - -b.id).slice(0, 2);`,
      { verdict: "runtime: no-rule", ...wholly },
    ],
    "not by keys that differ in a number": [
      `return rowsOf(50, (i) => i).toSorted((a, b) => (a.id % 7) - (b.id % 5)).slice(0, 2);`,
      { verdict: "runtime: no-rule", ...wholly },
    ],
    "not by a comparator that is lopsided": [
      `return rowsOf(50, (i) => i).toSorted((a, b) => a.id - b.name.length).slice(0, 2);`,
      { verdict: "runtime: no-rule", ...wholly },
    ],
    "not by texts, which cost as much to pass over as to sort once they are in order": [
      `return [...rowsOf(50, (i) => i)].sort((a, b) => a.name.localeCompare(b.name)).slice(0, 2);`,
      { verdict: "runtime: could-lose", ...wholly },
    ],
    "not by one that logs": [
      `return rowsOf(9, (i) => -i).toSorted((a, b) => log(a.id) - log(b.id)).slice(0, 2);`,
      { verdict: "runtime: no-rule", ...wholly },
    ],
  },
  data,
);

describe("a report", () => {
  const reasonsOf = (code: string) =>
    compileCleanly(
      `export function f(xs: number[], ys: number[], g: (x: unknown) => number) { ${code} }`,
    ).chains.flatMap(({ reasons }) => reasons.map(({ code }) => code));

  it.each([
    ["xs.map((x) => g(ys.includes(x)));", ["quadratic-search"]],
    ["xs.map((x) => ys.some((y) => y > x));", ["quadratic-search"]],
    ["xs.reduce<number[]>((all, x) => [...all, g(all)], []);", ["quadratic-copy"]],
    ["xs.map((x) => ys.includes(x));", []],
    ["Object.keys(xs).map((x) => x);", ["no-gain", "array-before"]],
    ["g([xs.filter((x) => x > 0).map((x) => x).lastIndexOf(1)]);", ["array-after"]],
  ])("on %s", (code, expected) => expect(reasonsOf(code).toSorted()).toEqual(expected.toSorted()));

  it("names a `try` as what keeps an accumulator from growing in place", () => {
    const { chains } = compileCleanly(
      `export const f = (xs: string[]) => xs.reduce<unknown[]>((all, x) => { try { return [...all, JSON.parse(x)]; } catch { return all; } }, []);`,
    );
    expect(chains.flatMap(({ reasons }) => reasons.map(({ message }) => message)).join()).toContain("has a `try`");
  });
});

behavesAlike("`contains` among numbers", {
  "whole and close together": [
    `const ids = Array.from({ length: 200 }, (_, i) => 3 * i - 90), wanted = [...Array(900).keys(), -0, -90, 1.5, NaN];
    return wanted.map((n) => n % 7 > 0 && ids.contains(n - 100) || ids.contains(n));`,
    { verdict: "one pass", emits: /bitSetOf/ },
  ],
  "with a fraction among them": [
    `const ids = Array.from({ length: 200 }, (_, i) => i / 2); return [...Array(2000).keys()].map((n) => ids.contains(n / 4));`,
    { verdict: "one pass", emits: /bitSetOf/ },
  ],
});
