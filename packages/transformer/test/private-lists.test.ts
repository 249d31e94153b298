// Indexes for lists that no other code can reach: local ones, accumulators, and a module's constants.
import { describe, expect, it } from "vitest";
import { behavesAlike, compileCleanly } from "../../../test/support/differential.js";

const files = {
  "data.ts": `export function upTo(length: number): number[] { const xs = []; for (let i = 0; i < length; i++) xs.push(i); return xs; }
    /** Values with repeats, of which the last few are those that some searches cannot find. */
    export function mixed(length: number): unknown[] { const xs: unknown[] = []; for (let i = 0; i < length; i++) xs.push(i % 3 ? "k" + ((i * 7) % 900) : (i * 5) % 700); xs.push(NaN, undefined, -0, NaN, undefined, 0); return xs; }
    export const each: (xs: any, visit: (x: any) => void) => void = [(xs: any, visit: any) => { for (const x of xs) visit(x); }].pop()!;
    export const spoil: (xs: unknown[]) => void = [(xs: unknown[]) => { xs.length = 0; }].pop()!;`,
};
const data = { files, imports: 'import { upTo, mixed, each, spoil } from "./data.js";' };
const indexed = { verdict: "no chain: rewritten", emits: /\b(includes|indexOf)\d*\(\w+, / };
const scanned = (verdict = "runtime: quadratic-search") => ({ verdict, omits: /\b(saved|searches)\b/ });
const unchanged = scanned("no chain: unchanged");

const atEachSize = (body: string) =>
  `function run(n: number) { ${body} } const results = []; for (const n of [0, 1, 30, 400, 2500]) results.push(run(n)); return results;`;

behavesAlike(
  "a private list",
  {
    "that grows by what was not found": [
      atEachSize(
        `const seen: unknown[] = []; for (const x of mixed(n)) if (!seen.includes(log(x))) seen.push(x); return seen;`,
      ),
      { ...indexed, omits: /\bsaved\b/ },
    ],
    "that a `for` header declares": [
      atEachSize(`const out = [];
        for (const start of [0, 1]) if (n > 0) walk: for (let work = [start], i = 0; i < work.length; i++) {
          for (const next of [(work[i]! * 2) % n, (work[i]! + 3) % n]) {
            if (next === 77) continue walk;
            if (work.indexOf(next) == -1) work.push(next);
          }
          out.push(log(work.indexOf(i)));
        }
        return out;`),
      indexed,
    ],
    "that a `for` header declares, and its test searches": [
      atEachSize(
        `let last; for (let x = 0, seen: number[] = []; !seen.includes(x); x = (x + 7) % (n + 1)) seen.push((last = log(x))); return last;`,
      ),
      indexed,
    ],
    "that a `for` header declares, and the loop hands on": [
      atEachSize(
        `const out = []; for (let seen: number[] = [], i = 0; i < n; i++) { if (!seen.includes(i % 900)) seen.push(i % 900); if (i === 2000) spoil(seen); out.push(seen.length); } return out;`,
      ),
      unchanged,
    ],
    "that a `for` header declares, and a later closure searches": [
      atEachSize(
        `const later = []; for (let seen: number[] = [], i = 0; i < n; i++) { seen = [...seen, i]; later.push(() => seen.includes(n - 2)); } return later.filter((f) => f()).length;`,
      ),
      scanned("one pass"),
    ],
    "that takes in each value that it misses": [
      atEachSize(
        `const seen: unknown[] = [], out = []; for (const x of mixed(n)) { if (seen.includes(x)) continue; seen.push(x); out.push(log(x)); } return [seen, out];`,
      ),
      { ...indexed, emits: /\.add\(value\)\.size/ },
    ],
    "that takes in only some of the values that it misses": [
      atEachSize(
        `const xs = mixed(n), seen: unknown[] = []; let i = 0; for (const x of xs) if (!seen.includes(x) && i++ % 3) seen.push(x); return seen;`,
      ),
      { ...indexed, omits: /\.size/ },
    ],
    "that also takes in values without a search": [
      atEachSize(
        `const seen: number[] = []; for (const x of upTo(n)) { const y = x >> 1; if (x % 2 && seen.includes(y)) continue; seen.push(y); } return seen;`,
      ),
      { ...indexed, omits: /\.size/ },
    ],
    "that takes in other values than it misses": [
      atEachSize(
        `const seen: unknown[] = []; for (const x of upTo(n)) { const y = x + 7; if (!seen.includes(x)) seen.push(y); } return seen;`,
      ),
      { ...indexed, omits: /\.size/ },
    ],
    "that is searched for positions": [
      atEachSize(
        `const ids: unknown[] = [], out = []; for (const x of mixed(n)) { out.push(log(ids.indexOf(x))); ids.push(x); } return out;`,
      ),
      indexed,
    ],
    "that grows in batches, and has holes": [
      atEachSize(
        `const all: unknown[] = [1, , 2], out = []; for (const x of mixed(n)) { out.push(all.includes(x), all.indexOf(x)); if (log(out.length) % 50 === 0) all.push(...upTo(40), x); } return out;`,
      ),
      { ...indexed, emits: /\bsaved\b/ },
    ],
    "in the condition of a while loop that waits": [
      `const used = Array.from(upTo(3000)); let next = 0; while (used.includes(next)) next += await log(1); return next;`,
      { ...indexed, gives: 3000 },
    ],
    "that escapes after the loop": [
      atEachSize(
        `const keys = Object.keys(upTo(n)), out: boolean[] = []; for (const x of upTo(n)) each([keys.includes("" + x * 2)], (found) => out.push(found)); spoil(keys); return [out, keys.includes("0")];`,
      ),
      indexed,
    ],
    "that is sorted before the loop, and returned from inside it": [
      atEachSize(
        `const xs = [...upTo(n)]; xs.reverse(); for (const x of upTo(n)) if (log(xs.indexOf(x)) === 3) return { xs }; return null;`,
      ),
      indexed,
    ],
    "that is copied while a search of it is under way": [
      `let xs: number[] = []; const out = []; for (const x of upTo(1500)) out.push(xs.includes(((xs = [...xs, x]), xs.includes(x), x))); return out;`,
      { ...indexed, verdict: ["runtime: quadratic-search", "runtime: repeated-copy"] },
    ],
    "of type any": [
      atEachSize(
        `const seen: any = []; for (const x of mixed(n)) if (seen.indexOf(x) < 0) seen.push(x); return [...seen, seen.join()];`,
      ),
      indexed,
    ],
    "whose type extends Array": [
      atEachSize(
        `interface Names extends Array<unknown> { tag?: string } const seen: Names = []; for (const x of mixed(n)) if (!seen.includes(x)) seen.push(x); return seen;`,
      ),
      indexed,
    ],
    "only in one branch": [
      atEachSize(`const out = []; for (const isOwn of [false, true]) { const theirs: any = [...upTo(n)]; const xs = isOwn ? Object.keys(theirs) : theirs;
        for (const x of upTo(n)) { out.push(xs.includes(x), xs.includes("" + x)); if (x === 2000) spoil(theirs); } } return out;`),
      indexed,
    ],
    "searched by a local function that calls itself": [
      atEachSize(`const seen: number[] = []; visit(0); return seen;
        function visit(x: number) { if (x >= n || seen.includes(x)) return; seen.push(x); [x * 2, x * 2 + 1, x >> 2].forEach((y) => visit(y)); }`),
      indexed,
    ],
    "searched by a callback that is kept, and runs again after an escape": [
      atEachSize(
        `const seen: unknown[] = []; let kept = (x: unknown) => {}; const keepEach = (xs: unknown[], f: typeof kept) => each(xs, (kept = f)); keepEach(mixed(n), (x) => { if (!log(seen.includes(x))) seen.push(x); }); spoil(seen); kept(3); return seen;`,
      ),
      { ...indexed, emits: /index = undefined/ },
    ],
    "that grows by copies": [
      atEachSize(
        `let all: unknown[] = []; for (const x of mixed(n)) if (!all.includes(x)) all = [...all, x]; return all;`,
      ),
      indexed,
    ],
    "in a body that is inlined": [
      `return upTo(3).filter((n) => n > 0).map((n) => { const seen: number[] = []; for (const x of upTo(n * 900)) if (!seen.includes(x % 700)) seen.push(x); return seen.length; });`,
      { ...indexed, verdict: "one pass", gives: [700, 700] },
    ],
    "searched by contains": [
      atEachSize(
        `const seen: unknown[] = []; for (const x of mixed(n)) if (!seen.contains(x)) seen.add(x); return seen;`,
      ),
      indexed,
    ],
    "that a fold builds": [
      atEachSize(
        `return [mixed(n), upTo(n)].reduce((all: unknown[], xs) => { xs.forEach((x) => { if (!all.includes(x)) all.push(x); }); return all; }, []);`,
      ),
      indexed,
    ],
    "that a fold copies": [
      atEachSize(`return mixed(n).reduce<unknown[]>((all, x) => (all.includes(x) ? all : [...all, x]), []);`),
      { ...indexed, verdict: "one pass" },
    ],
    "that a fold builds in each round of a loop": [
      `const out = []; for (const n of [900, 700]) out.push(upTo(n).filter((x) => x > 0).fold([] as number[], (all, x) => { if (!all.includes(x % 500)) all.push(x % 500); return all; }).length); return out;`,
      { ...indexed, verdict: "one pass", gives: [500, 500] },
    ],
  },
  data,
);

const byKey = { verdict: "no chain: rewritten", emits: /\breached\b/ };
const rows = "const rows = upTo(n).map((i) => ({ id: (i * 7) % 1100, at: i }));";

behavesAlike(
  "a search by key in a list that grows",
  {
    "in a loop": [
      atEachSize(
        `${rows} const out: typeof rows = [], twins = []; for (const row of rows) { const twin = out.find((o) => o.id === row.id); if (twin) twins.push(twin.at); else out.push(row); } return [out, twins];`,
      ),
      byKey,
    ],
    "in a fold": [
      atEachSize(
        `${rows} return rows.reduce<typeof rows>((all, row) => { if (!all.some((o) => o.id === row.id)) all.push(row); return all; }, []);`,
      ),
      byKey,
    ],
    "in a fold that copies": [
      atEachSize(
        `${rows} return rows.reduce<typeof rows>((all, row) => (all.findIndex((o) => o.id === row.id) < 0 ? [...all, row] : all), []);`,
      ),
      byKey,
    ],
    "whose other members change": [
      atEachSize(
        `const groups: { id: number; count: number }[] = []; for (const i of upTo(n)) { const group = groups.find((g) => g.id === i % 900); if (group) group.count++; else groups.push({ id: i % 900, count: 1 }); } return groups;`,
      ),
      scanned(),
    ],
    "whose new element changes after the search": [
      atEachSize(
        `${rows} const out: typeof rows = [], places = []; for (const row of rows) { const own = { ...row }; out.push(own); places.push(out.findIndex((o) => o.id === row.id)); own.id = -1; } return places;`,
      ),
      scanned(),
    ],
    "whose new element changes in a callback inside the loop": [
      atEachSize(
        `${rows} const out: number[][] = [], places: number[] = []; for (const row of rows) [row].forEach(({ id }) => { const own: number[] = []; out.push(own); places.push(out.findIndex((o) => o[0] === id)); own.push(id); }); return [places, rows];`,
      ),
      scanned(),
    ],
    "whose new element reads a variable of the round": [
      atEachSize(
        `${rows} const out: { id: number }[] = [], places = []; for (const row of rows) { let key = row.id; out.push({ get id() { return key; } }); places.push(out.findIndex((o) => o.id === row.id)); key = -1; } return [places, rows];`,
      ),
      scanned(),
    ],
    "whose keys change in a fold": [
      atEachSize(
        `${rows} return rows.reduce<typeof rows>((all, row) => { const at = all.findIndex((o) => o.id === row.id); if (at >= 0) all[at].id++; else all.push({ ...row }); return all; }, []);`,
      ),
      scanned(),
    ],
    "beside an object that the round keeps to itself": [
      atEachSize(
        `${rows} const out: typeof rows = []; for (const row of rows) { const parts = [1]; parts.push(2); if (!out.some((o) => o.id === row.id)) out.push({ id: row.id, at: parts.length }); } return out;`,
      ),
      byKey,
    ],
    "whose keys change": [
      atEachSize(
        `${rows} const out: typeof rows = []; for (const row of rows) { const twin = out.find((o) => o.id === row.id); if (twin) twin.id++; else out.push(row); } return out;`,
      ),
      scanned(),
    ],
  },
  data,
);

const around = (meanwhile: string, before = "") =>
  `const xs = [...upTo(900)], out = []; ${before} for (const x of upTo(2500)) { out.push(xs.includes(x - 2400)); if (log(x) === 2450) { ${meanwhile} } } return out;`;

behavesAlike(
  "a list that is not private",
  {
    "since it is handed on in the loop": [around("spoil(xs);"), scanned()],
    "since it shrinks": [around("xs.length = 0;"), scanned()],
    "since an element is replaced": [around("xs[60] = -1;"), scanned()],
    "since it has another name": [around("spoil(other);", "const other = xs;"), scanned()],
    "since a closure changes it": [around("clear();", "const clear = () => xs.splice(0);"), scanned()],
    "since a function below changes it": [`${around("clear();")} function clear() { xs.fill(0); }`, scanned()],
    "since a callback was given it": [
      around("spoil(kept);", "let kept: number[] = []; xs.forEach((x, i, all) => { kept = all; });"),
      scanned(),
    ],
    "since a getter gives it": [around("spoil(o.xs);", "const o = { get xs() { return xs; } };"), scanned()],
    "since a return can be cancelled": [around("try { return (spoil([]), xs); } finally { continue; }"), scanned()],
    "since it escapes in an outer loop": [
      `const xs = [...upTo(900)], out = []; for (const round of [1, 2]) { for (const x of upTo(1500)) out.push(log(xs.includes(1000 - x))); spoil(xs); } return out;`,
      scanned(),
    ],
    "since a copy drops what was added meanwhile": [
      `let xs = [...upTo(900)]; const out: boolean[] = []; const grow = (x: number) => { xs.push(-x); out.push(xs.includes(-x), xs.includes(1 - x)); return x; }; for (const x of upTo(900)) xs = [...xs, grow(x)]; return out;`,
      scanned("runtime: repeated-copy"),
    ],
    "since the constructor of a subclass has kept it": [
      `const made: number[][] = []; class Kept extends Array<number> { constructor() { super(); made.push(this); } } const make = (): number[] => new Kept();
      const xs = make(), out = []; for (const x of upTo(2500)) { out.push(xs.includes(x % 900)); xs.push(x); if (x === 2000) spoil(made[0]); } return out;`,
      scanned(),
    ],
    "since a fold starts again": [
      `return upTo(2000).reduce<number[]>((all, x) => { if (!all.includes(x % 900)) all.push(x % 900); return x === 1000 ? [] : all; }, []);`,
      unchanged,
    ],
    "since a grouping has one for each key": [
      `return upTo(2000).groupingBy((x) => x % 2).fold([] as number[], (all, x) => (all.includes(x >> 1) ? all : [...all, x >> 1]));`,
      scanned("one pass"),
    ],
    "since the function that searches it lives on": [
      `const make = () => { const seen: number[] = []; return (x: number) => seen.includes(x) || seen.push(x); }; const f = make(); return [f(1), f(1)];`,
      unchanged,
    ],
    "and is short anyway": [
      `const xs = [1, 2, 3]; let n = 0; for (const x of upTo(9)) if (log(xs.includes(x))) n++; return n;`,
      unchanged,
    ],
  },
  data,
);

const words = `"${Array.from({ length: 300 }, (_, i) => `w${i}`).join(" ")}".split(" ")`;
const searching = (declaration: string, more = "") =>
  `export const has = (word: string) => words.includes(word);\n${declaration}\nexport const place = (word: string) => words.indexOf(word);\n${more}`;

describe("a module's constant", () => {
  const modules = {
    "plain.ts": searching(`const words = ${words};`, "export const size = words.length;"),
    "frozen.ts": searching(`export const words = Object.freeze(${words});`),
    "exported.ts": searching(`export const words = ${words};`),
    "growing.ts": searching(`const words = ${words};`, "export const add = (word: string) => words.push(word);"),
    "hoisted.ts": searching(`var words = ${words};`),
    "early.ts": searching(`const words = ${words}, hasFirst = has("w0");`),
    "short.ts": searching(`const words = "a b c".split(" ");`),
    "worklet.ts": `const words = ${words}; export function has(word: string) { "worklet"; return words.includes(word); }`,
  };

  it("gets an index only if it is long and nothing can change it", () => {
    const { fused } = compileCleanly(modules);
    expect(
      Object.keys(fused)
        .filter((name) => /\bindex = new (Set|Map)\b/.test(fused[name]))
        .sort(),
    ).toEqual(["frozen.js", "plain.js"]);
  });

  behavesAlike(
    "when it is searched",
    {
      "gives the same answers before and after the index is built": [
        `const out = []; for (let i = 0; i < 900; i++) out.push(has("w" + (i % 400)), place("w" + (i % 400))); out.push(has(undefined!), place(undefined!)); return out;`,
        { verdict: "no chain: unchanged" },
      ],
    },
    { files: { "plain.ts": modules["plain.ts"] }, imports: 'import { has, place } from "./plain.js";' },
  );
});
