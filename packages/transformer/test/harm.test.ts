// Adding kfuse must not hurt code that worked.
import { createRequire } from "node:module";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { describe, expect, it } from "vitest";
import { behavesAlike, compileCleanly } from "../../../test/support/differential.js";

const require = createRequire(import.meta.url);
const upTo = (length: number) => Array.from({ length }, (_, i) => i);
const rowsOf = (length: number) => upTo(length).map((id) => ({ id, name: `n${id}` }));
const declarations = "interface Row { id: number; name: string }";

/** The functions of a module, compiled both ways. */
function builds(source: string) {
  const { plain, fused } = compileCleanly(`${declarations}\n${source}`);
  const run = (code: string) => {
    const exports = {};
    new Function("exports", "require", code)(exports, require);
    return exports as Record<string, (...args: unknown[]) => unknown>;
  };
  return { plain: run(plain["main.js"]!), fused: run(fused["main.js"]!), code: fused["main.js"]! };
}

describe("code that uses only built-ins", () => {
  const bodies = {
    search: "ids.map((id) => rows.find((r) => r.id === id)?.name)",
    comparator: "rows.toSorted((a, b) => ids.indexOf(b.id) - ids.indexOf(a.id))",
    unique: "ids.map((id) => id % 300).filter((x, i, all) => all.indexOf(x) === i)",
    top: "[...rows].sort((a, b) => (a.id % 7) - (b.id % 7)).slice(0, 3)",
    entries: "Object.fromEntries(rows.map((r) => [r.name, r.id]))",
    record: "rows.reduce((all, r) => ({ ...all, [r.name]: r.id, ...r }), {})",
    concat: "ids.reduce((all, id) => all.concat([id]), ids)",
    length: "Array.from({ length: ids.length / 7 }, (_, i) => i)",
    invariant: "ids.filter((id) => ids.join().length > id)",
  };
  const sources = Object.entries(bodies).map(
    ([name, body]) => `export function ${name}(rows: Row[], ids: number[]) { return ${body}; }`,
  );
  const { plain, fused, code } = builds(sources.join("\n"));

  it("imports nothing", () => expect(code).not.toMatch(/require|kfuse/));

  it.each(Object.keys(bodies))("runs from its own text: %s", (name) => {
    const sent = new Function(`return ${fused[name]}`)();
    expect(String(fused[name])).not.toBe(String(plain[name]));
    expect(sent(rowsOf(900), upTo(900))).toEqual(plain[name]!(rowsOf(900), upTo(900)));
  });

  it("stays as it is in a file that hides the built-ins", () => {
    const { plain, fused } = compileCleanly(`const globalThis = 1, Array = 2;
      export const f = (xs: number[]) => xs.map((x) => x + Array).map((x) => x + globalThis);`);
    expect(fused).toEqual(plain);
  });
});

describe("an index is gone once its loop has ended", () => {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc");
  const heap = () => (collect(), collect(), process.memoryUsage().heapUsed);
  const { fused } = builds(`
    export function beside(rows: Row[], ids: number[]) { const found = ids.map((id) => rows.find((r) => r.id === id)); return () => found[0]; }
    export function inside(rows: Row[], ids: number[]) { return ids.map((id) => { const row = rows.find((r) => r.id === id); return () => row; })[0]; }
    export function comparator(rows: Row[], ids: number[]) {
      const at = (sorted: number[]) => () => sorted[0];
      return [at([...ids].sort((a, b) => rows.findIndex((r) => r.id === a) - b)), () => ids];
    }
    export function waiting(rows: Row[], ids: number[]) {
      const steps = (function* () { let hits = 0; for (const id of ids) if (rows.some((r) => r.id === id)) hits++; yield hits; })();
      steps.next();
      return steps;
    }`);

  it.each(["beside", "inside", "comparator", "waiting"])("%s", (name) => {
    const [rows, ids] = [rowsOf(20_000), upTo(300).map((i) => 19_999 - ((i * 37) % 300))];
    const before = heap();
    const kept = upTo(20).map(() => fused[name]!(rows, ids));
    // Each index has about 900 kB.
    expect(heap() - before).toBeLessThan(3e6);
    expect(kept).toHaveLength(20);
  });
});

describe("the work that a rewrite does", () => {
  const { plain, fused } = builds(`
    export function search(rows: Row[], ids: number[]) { return ids.map((id) => rows.find((r) => r.id === id)); }
    export function once(rows: Row[], ids: number[]) { let n = 0; for (const id of ids) { if (id > 0) continue; n += rows.filter((r) => r.id === id).length; } return n; }
    export function top(rows: Row[]) { return [...rows].sort((a, b) => a.id - b.id).slice(0, 20); }`);

  /** How many keys are read, as a share of those that the code as written reads. */
  function shareOfReads(name: string, keys: number[], ids: number[] = []) {
    let reads = 0;
    const rows = keys.map((key) => Object.defineProperty({}, "id", { get: () => (reads++, key) }));
    const readsOf = (build: typeof plain) => ((reads = 0), build[name]!(rows, ids), reads);
    return readsOf(fused) / readsOf(plain);
  }

  it("is a small part where an index pays", () =>
    expect(shareOfReads("search", upTo(3000), upTo(3000).reverse())).toBeLessThan(0.03));
  it("is no more for a few searches", () => expect(shareOfReads("search", upTo(3000), upTo(40).fill(-1))).toBe(1));
  it("is no more for hits at the front", () =>
    expect(shareOfReads("search", upTo(3000), [...upTo(999).fill(3), -1])).toBe(1));
  it("is no more for a search that most rounds skip", () =>
    expect(shareOfReads("once", upTo(3000), upTo(999))).toBe(1));

  it.each([
    ["rising", upTo(3000)],
    ["falling", upTo(3000).reverse()],
    ["rising, and then falling", upTo(3000).map((i) => (i < 2500 ? i : -i))],
  ])("is at most half as much again for the start of a list that is %s", (_, keys) => {
    expect(shareOfReads("top", keys)).toBeLessThanOrEqual(1.5);
  });
});

describe("a reactive array", () => {
  const chains = `
    export const mapped = (xs: number[]) => xs.filter((x) => x > 1).map((x) => x * 2);
    export const part = (xs: number[]) => xs.slice(0, 3).filter((x) => x > 1).map((x) => x * 2);
    export const first = (xs: number[]) => xs.map((x) => x * 2)[0];`;
  const { plain, fused } = builds(`import type {} from "mobx";\n${chains}`);

  /** Like Vue's and MobX's, it has methods that walk the array behind the Proxy. */
  function watch(target: number[]) {
    const reads: string[] = [];
    const list = new Proxy(target, {
      get(_, key) {
        const value = Reflect.get(target, key);
        if (typeof value === "function") return value.bind(target);
        if (/^\d/.test(String(key))) reads.push(String(key));
        return value;
      },
    });
    return { list, reads };
  }

  it.each([
    ["mapped", []],
    ["part", []],
    ["first", ["0"]],
  ])("is read by its own methods: %s", (name, expected) => {
    const { list, reads } = watch(upTo(9));
    expect(fused[name]!(list)).toEqual(plain[name]!(upTo(9)));
    expect(reads).toEqual(expected);
  });

  it("costs other programs no test", () => expect(builds(chains).code).not.toMatch(/Array\.prototype/));
});

behavesAlike("a subject that names its loop's own variable", {
  "in for…in": [
    `// @ts-ignore\nconst key = "outer"; for (const key in list(1, 2).filter((x) => x > 0).map((x) => ({ get a() { return key + x; } }).a)) log(key);`,
    { verdict: "one pass" },
  ],
  "in for…of": [
    `// @ts-ignore\nconst x = 5; for (const x of list(1, 2).filter((y) => y > 0).map((y): number => (() => y + x)())) log(x);`,
    { verdict: "several passes: array-after" },
  ],
  "in a sequence": [
    `// @ts-ignore\nconst x = 5; for (const x of list(1, 2).asSequence().map((y): number => (() => y + x)())) log(x);`,
    { verdict: "runtime: sequence-escapes" },
  ],
  "from a constant above": [
    `const key = 5; const step = list(1, 2).filter((x) => x < key); for (const key in step.map((x) => x + 1)) log(key);`,
    { verdict: "no chain: unchanged" },
  ],
  "but not a parameter of the same name": [
    `let sum = 0; for (const x of list(1, 2).filter((x) => x > 1)) sum += x; return sum;`,
    { verdict: "one pass", gives: 2, omits: /\(x of .*filter/ },
  ],
});

// Each gets a program of its own, since one Proxy makes all private methods unknown.
for (const [title, wrapped] of Object.entries({
  "behind a revocable Proxy": "Proxy.revocable<Till>(new Till(), handler).proxy",
  "behind a Proxy by another name": "((Wrapper) => new Wrapper<Till>(new Till(), handler))(Proxy)",
  "behind a Proxy that Reflect constructs": "Reflect.construct(Proxy, [new Till(), handler])",
}))
  behavesAlike("a private method", {
    [title]: [
      `class Till { private net(x: number) { return x - 1; } first(xs: number[]) { return xs.map((x) => this.net(x)).first(); } }
      const handler: ProxyHandler<Till> = { get: (till, key) => (key === "first" ? till.first : log) };
      const proxy: Till = ${wrapped};
      return proxy.first(list(5, 6, 7));`,
      { verdict: "several passes: cannot-skip" },
    ],
  });

it.each([
  ["arrays", "xs", "length"],
  ["sequences", "xs.asSequence()", "sum()"],
])("reports a chain of 2,000 steps over %s as too large", (_, start, end) => {
  const steps = upTo(2000).map((i) => `const s${i + 1} = s${i}.map((x) => x + 1);`);
  const source = `export function f(xs: number[]) { const s0 = ${start};\n${steps.join("\n")} return s2000.${end}; }`;
  const { chains, fused } = compileCleanly(source);
  expect(chains.flatMap(({ reasons }) => reasons.map(({ code }) => code))).toContain("too-large");
  const exports: Record<string, (xs: number[]) => number> = {};
  new Function("exports", "require", fused["main.js"]!)(exports, require);
  expect(exports["f"]!([1])).toBe(end === "length" ? 1 : 2001);
});
