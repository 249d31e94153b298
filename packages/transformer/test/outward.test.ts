import { bundled } from "../../../test/support/bundled.js";
import { behavesAlike, type Case, type Verdict } from "../../../test/support/differential.js";

const tasks =
  "const tasks = (count: number) => { const all = []; for (let id = 0; id < count; id++) all.push({ id, done: false }); return all; };";

behavesAlike(
  "with Vue and MobX",
  {
    "a computed value follows a later stage's writes": [
      `${tasks} const all: ReturnType<typeof tasks> = reactive(tasks(4));
      const next = computed(() => all.find((t) => !t.done)?.id);
      all.filter((t) => t.id === next.value).forEach((t) => { t.done = true; });
      return [...all.map((t) => t.done)];`,
      { verdict: ["runtime: outward-write", "one pass"], gives: [true, false, false, false] },
    ],
    "a write starts a reaction that changes the source": [
      `const rows = list(1, 2, 3), store = observable({ picked: 0 });
      autorun(() => { if (store.picked === 1) rows[2] = -1; });
      rows.filter((x) => x > 0).forEach((x) => { store.picked = x; });
      return store.picked;`,
      { verdict: "runtime: outward-write", gives: 3 },
    ],
    "an observable array that a callback shortens": [
      `const rows: number[] = observable([1, 2, 3]);
      return [rows.filter((x) => (rows.pop(), trace.push(x), true)).length, trace];`,
      { verdict: "runtime: reactive-array", gives: [2, [1, 2]] },
    ],
    "a reaction does not lengthen the loop": [
      `const rows = list(1, 2), store = observable({ picked: 0 });
      autorun(() => { if (store.picked === 1) rows.push(3); });
      return rows.sumOf((x) => (store.picked = x));`,
      { verdict: "one pass", gives: 3 },
    ],
    ...Object.fromEntries(
      Object.entries<Verdict>({
        "filter((t) => t.id >= 0).forEach((t) => t.done)": "one pass",
        "forEachIndexed((_, t) => t.done)": "one pass",
        "onEach((t) => t?.done)": "one pass",
        "filter((t) => t.id >= 0).onEach((t) => t.done).first()": "several passes: cannot-skip",
        "asSequence().onEach((t) => t.done).drop(2).count()": "one pass",
        "also((it) => it[1].done)": "no chain: rewritten",
        "zip(all).forEach(([t]) => t.done)": "one pass",
      }).map(([chain, verdict]): [string, Case] => [
        `${chain} subscribes`,
        [
          `${tasks} const all: ReturnType<typeof tasks> = reactive(tasks(2));
          let runs = 0;
          effect(() => { runs++; all.${chain}; });
          all[1].done = true;
          return runs;`,
          { verdict, gives: 2 },
        ],
      ]),
    ),
    "a forEach that reads only the elements subscribes to them": [
      `const all: number[] = reactive([1, 2]);
      let runs = 0;
      effect(() => { runs++; all.forEachIndexed((_, x) => x); });
      all[1] = 5;
      return runs;`,
      { verdict: "one pass", gives: 2 },
    ],
    "also where its callback takes them apart": [
      `const all: number[] = reactive([1, 2]);
      let runs = 0;
      effect(() => { runs++; all.zip(all).forEach(([x]) => x); });
      all[1] = 5;
      return runs;`,
      { verdict: "one pass", gives: 2 },
    ],
  },
  {
    imports: 'import { computed, effect, reactive } from "vue"; import { autorun, observable } from "mobx";',
    packages: { vue: bundled("vue"), mobx: bundled("mobx") },
  },
);

/** `view.n` is declared as data, and is the variable `n`. */
const view = "let n = 0; const view: { n: number } = { get n() { return n; }, set n(value) { n = value; } };";
/** Setting `hook.value` runs code that the type does not show. */
const hook = (code: string): string => `const hook: { value: number } = { set value(x: number) { ${code}; } };`;

behavesAlike("a property can be an accessor", {
  "that reads a variable which a later stage writes": [
    `${view} return list(1, 2, 3).filter((x) => x > view.n).map((x) => (n = 9, x));`,
    { verdict: "runtime: outward-write", gives: [1, 2, 3] },
  ],
  "that reads a variable which an earlier stage writes": [
    `${view} return list(1, 2).map((x) => (n += x)).map(() => view.n);`,
    { verdict: "runtime: outward-write", gives: [3, 3] },
  ],
  "that writes a variable which a later stage reads": [
    `${view} return list(1, 2).map((x) => (view.n = x)).map(() => n);`,
    { verdict: "runtime: outward-write", gives: [2, 2] },
  ],
  "that reads a new array": [
    `const out: number[] = []; const size: { n: number } = { get n() { return out.length; } };
    list(1, 2).filter(() => size.n === 0).forEach((x) => out.push(x)); return out;`,
    { verdict: "runtime: outward-write", gives: [1, 2] },
  ],
  "that throws": [
    `${hook("log(x); if (x > 1) throw new Error('no')")} let total = 0;
    try { list(1, 2).map((x) => (hook.value = x)).forEach((x) => { total += x; }); } catch {} return total;`,
    { verdict: "runtime: outward-write", gives: 0 },
  ],
  "in an argument": [
    `${view} return list(1, 2).map((x) => (n += x)).fold(view.n, (a, b) => a + b);`,
    { verdict: "several passes: argument-order", gives: 7 },
  ],
  "behind an argument": [
    `${view} return list(1, 2).map(() => view.n).plus(++n);`,
    { verdict: "several passes: argument-order", gives: [0, 0, 1] },
  ],
  "in an operand before the loop": [
    `${view} return [view.n, list(1, 2).sumOf((x) => (n += x))];`,
    { verdict: "one pass", gives: [0, 4] },
  ],
  "behind a computed key": [
    `${view} const key: any = { toString: () => "k" + view.n }; return Object.keys({ [key]: list(1, 2).sumOf((x) => (n += x)) });`,
    { verdict: "one pass", gives: ["k0"] },
  ],
  "that is set before the loop": [
    `${view} return [(view.n = 5), list(1, 2).sumOf((x) => x * n)];`,
    { verdict: "one pass", gives: [5, 15] },
  ],
  "in an inner chain": [
    `${view} return list(1).asSequence().flatMap(() => list(1, 2).map((x) => x + view.n)).map((x) => (n += x)).toList();`,
    { verdict: "one pass", gives: [1, 3] },
  ],
  "in a chain that is an argument": [
    `${view} return kt.zip(list(1, 2).asSequence().onEach(() => { n++; }), list(1, 2).map(() => view.n), (_, b) => b);`,
    { verdict: "one pass", gives: [0, 0] },
  ],
  "that looks at a destination": [
    `const out: number[] = []; const size: { n: number } = { get n() { return out.length; } };
    return list(1, 2).filter(() => size.n === 0).mapTo(out, (x) => x);`,
    { verdict: "several passes: shared-state", gives: [1, 2] },
  ],
  ...Object.fromEntries(
    ["class Model { declare level: number }", "class Model {} interface Model { level: number }"].map(
      (model): [string, Case] => [
        `that a new object inherits, in ${model}`,
        [
          `${view} ${model} Object.defineProperty(Model.prototype, "level", { set(value) { n = value; } });
        return list(1, 2).filter((x) => x > view.n).map((x) => { new Model().level = 9; return x; });`,
          { verdict: "runtime: outward-write", gives: [1, 2] },
        ],
      ],
    ),
  ),
  "that lengthens an inner array": [
    `const inner = list(1, 2); ${hook("if (inner.length < 5) inner.push(x)")}
    return list(inner).asSequence().flatten().sumOf((x) => (hook.value = x));`,
    { verdict: "one pass", gives: 3 },
  ],
});

const reused =
  'const pair: [string, number] = ["k", 0]; const named = list(1, 2).map((x) => { pair[0] = "k" + x; return pair; })';

behavesAlike("what an operation reads by itself counts", {
  "in toMap": [
    `${reused}.toMap(); return [...named.keys()];`,
    { verdict: "several passes: outward-write", gives: ["k2"] },
  ],
  "in unzip": [
    `${reused}.unzip(); return named[0];`,
    { verdict: "several passes: outward-write", gives: ["k2", "k2"] },
  ],
  "in associate": [
    `${reused}.associate((p) => p); return [...named.keys()];`,
    { verdict: "several passes: outward-write", gives: ["k2"] },
  ],
  "in flatten": [
    `${reused}.flatten(); return named;`,
    { verdict: "several passes: shared-state", gives: ["k2", 0, "k2", 0] },
  ],
  "in flatMap": [
    `${reused}.flatMap((p) => p); return named;`,
    { verdict: "runtime: shared-state", gives: ["k2", 0, "k2", 0] },
  ],
  "in join": [`${reused}.join(" "); return named;`, { verdict: "runtime: shared-state", gives: "k2,0 k2,0" }],
  "in max": [
    `const day = new Date(0), other = new Date(5); return list(9, 0, 1).map((x) => (x ? (day.setTime(x), day) : other)).max().getTime();`,
    { verdict: "several passes: shared-state", gives: 5 },
  ],
});

behavesAlike("a private write shares a loop", {
  "to a variable": [
    `let total = 0; list({ n: 1 }, { n: 2 }).filter((o) => o.n > 1).forEach((o) => { total += o.n; }); return total;`,
    { verdict: "one pass", gives: 2, omits: /const length/ },
  ],
  "to a new array": [
    `const out: number[] = []; list({ n: 1 }, { n: 2 }).filter((o) => o.n > 1).forEach((o) => out.push(o.n)); return out;`,
    { verdict: "one pass", gives: [2] },
  ],
  "as a destination": [
    `const out: number[] = []; list({ n: 1 }).filter((o) => o.n > 0).mapTo(out, (o) => o.n); return out;`,
    { verdict: "one pass", gives: [1] },
  ],
  "that other chains and a later closure use too": [
    `let total = 0; list(1, 2).filter((x) => x > 1).forEach((x) => { total += x; });
    list(5).forEach((x) => { total += x; }); return (() => total)();`,
    { verdict: "one pass", gives: 7 },
  ],
  "inside a try that it does not outlive": [
    `try { let total = 0; list(1, 2).filter((x) => x > 1).forEach((x) => { total += x; }); return total; } catch { return -1; }`,
    { verdict: "one pass", gives: 2 },
  ],
  "after a stage that writes outward": [
    `let total = 0; list(1, 2).map((x) => (trace.push(x), x)).forEach((x) => { total += x; }); return total;`,
    { verdict: "one pass", gives: 3 },
  ],
});

const adding = "list({ n: 1 }, list<{ n: number }>()[0]).map((o) => o.n).forEach((x) => { total += x; })";

const peeking = (body: string, verdict: Verdict | Verdict[] = "runtime: outward-write"): Case => [
  `let peek = () => -1; try { (() => { ${body} })(); } catch {} return peek();`,
  { verdict, gives: 0 },
];

behavesAlike("a write is not private", {
  "to a catch": [
    `let total = 0; try { ${adding}; } catch {} return total;`,
    { verdict: "runtime: outward-write", gives: 0 },
  ],
  "to a finally": [
    `let total = 0; try { try { ${adding}; } finally { log(total); } } catch {} return trace;`,
    { verdict: "runtime: outward-write", gives: [0] },
  ],
  "to a var that outlives its try": [
    `try { var total = 0; ${adding}; } catch {} return total!;`,
    { verdict: "runtime: outward-write", gives: 0 },
  ],
  "to a catch around the callback that it is in": [
    `let total = 0; try { list(1).forEach(() => { ${adding}; }); } catch {} return total;`,
    { verdict: "runtime: outward-write", gives: 0 },
  ],
  "to the caller of the closure that it is in": [
    `let total = 0; const add = () => ${adding}; try { add(); } catch {} return total;`,
    { verdict: "runtime: outward-write", gives: 0 },
  ],
  "to an earlier closure": peeking(`let total = 0; peek = () => total; ${adding};`),
  "to a function that is declared later": peeking(
    `let total = 0; peek = get; ${adding}; function get() { return total; }`,
  ),
  "to a closure from an earlier round": peeking(
    `let total = 0; for (const round of [0, 1]) { if (round) ${adding}; peek = () => total; }`,
  ),
  "to a sequence": peeking(
    `let total = 0; const lazy = list(1).asSequence().map(() => total); peek = () => lazy.first() + lazy.first(); ${adding};`,
    ["runtime: sequence-escapes", "runtime: outward-write"],
  ),
});
