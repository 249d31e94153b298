import ts from "typescript";
import { behavesAlike } from "../../../test/support/differential.js";

const xs = "const xs = list(1, 2, 3);";
const inlined = { verdict: "one pass", omits: /=>/ };

behavesAlike("a callback's body", {
  "with early returns": [
    `${xs} return xs.filter((x) => { if (x === 1) return false; const half = x / 2; if (half > 1) { return true; } return false; }).sum();`,
    { verdict: "one pass", ...inlined, gives: 3 },
  ],
  "that can fall off its end": [
    `${xs} return xs.asSequence().map((x) => { if (x === 1) return "one"; }).toList();`,
    { verdict: "one pass", ...inlined, gives: ["one", undefined, undefined] },
  ],
  "with a switch and a loop": [
    `${xs} return xs.sumOf((x) => { switch (x) { case 1: return 10; case 2: break; default: for (;;) { if (x > 0) return 30; break; } } return 20; });`,
    { verdict: "one pass", ...inlined, gives: 60 },
  ],
  "with a finally that overrides the result": [
    `${xs} return xs.mapNotNull((x) => { for (const _ of [0]) { try { return x; } finally { if (x === 2) continue; } } });`,
    { verdict: "one pass", gives: [1, 3] },
  ],
  "with a catch whose variable has the name of a parameter": [
    `${xs} return xs.sumOf((x) => { try { throw 5; } catch (x) { return x as number; } });`,
    { verdict: "one pass", ...inlined, gives: 15 },
  ],
  "with a variable that has no first value": [
    `${xs} return xs.asSequence().map((x) => { let v: number | undefined; if (x === 1) v = 1; return v; }).toList();`,
    { verdict: "one pass", ...inlined, gives: [1, undefined, undefined] },
  ],
  "that is an object literal": [
    `${xs} return xs.asSequence().map((x) => ({ x })).map(({ x, ...rest }) => ({ y: x, rest })).first();`,
    { verdict: "one pass", ...inlined, gives: { y: 1, rest: {} } },
  ],
  "that is a comma expression": [
    `${xs} return xs.asSequence().map((x) => (log(x), x * 2)).toList();`,
    { verdict: "one pass", ...inlined, gives: [2, 4, 6] },
  ],
  "that mixes ?? with the tests around it": [
    `return list<boolean | null>(null, true, false).filter((b) => b ?? true).filter((b) => b || b === null).count();`,
    { verdict: "one pass", ...inlined, gives: 2 },
  ],
  "that makes functions, which stay nameless": [
    `return list(1).asSequence().map((x) => () => x).map((f) => f.name).first();`,
    { verdict: "one pass", gives: "" },
  ],
  "that names a function after its variable": [
    `return list(1).asSequence().map((x) => { const result = () => x; return result.name; }).map((result) => result).toList();`,
    { verdict: "one pass", gives: ["result"] },
  ],
  "with a default that reads an earlier parameter": [
    `return list<number | undefined>(undefined, 5).mapIndexed((i, x = i + 10) => x);`,
    { verdict: "one pass", ...inlined, gives: [10, 5] },
  ],
  "with more parameters than arguments": [
    `return list(1).sumOf((x, extra = 5) => x + extra);`,
    { verdict: "one pass", ...inlined, gives: 6 },
  ],
  "with a rest parameter": [
    `${xs} return xs.filter((x) => x > 1).map((...args) => args.length);`,
    { verdict: "runtime: reads-input", gives: [3, 3] },
  ],
  "that uses this or arguments": [
    `${xs} return xs.asSequence().map(function (this: unknown) { return [this, arguments.length]; }).first();`,
    { verdict: "one pass", gives: [undefined, 1] },
  ],
  "that calls itself": [
    `${xs} return xs.sumOf(function factorial(n): number { return n < 2 ? 1 : n * factorial(n - 1); });`,
    { verdict: "one pass", gives: 9 },
  ],
  "that calls eval": [
    `${xs} return xs.sumOf((x) => eval("x + 1") as number);`,
    { verdict: "no chain: rewritten", gives: 9 },
  ],
  "with a tagged template, which is one object": [
    `const tag = (parts: TemplateStringsArray) => parts; return kt.sequenceOf(1).plus(2).map(() => tag\`a\`).distinct().count();`,
    { verdict: "one pass", gives: 1 },
  ],
  "that assigns to a pair's part": [
    `return list(1, 2).asSequence().withIndex().onEach((pair) => { pair[1] = 9; }).map(([i, x]) => i + x).toList();`,
    { verdict: "one pass", gives: [9, 10] },
  ],
  "that changes a window": [
    `return list(1, 2, 3).asSequence().windowed(2).onEach((w) => { w[0] = 0; }).map((w) => w.sum()).toList();`,
    { verdict: "one pass", gives: [2, 3] },
  ],
  "that keeps a chunk": [
    `return list(1, 2, 3).asSequence().filter((x) => x > 0).chunked(2).map((c) => () => c.sum()).toList().map((f) => f());`,
    { verdict: ["several passes: unknown-effect", "one pass"], gives: [3, 3] },
  ],
  "that reads past a window's end": [
    `return list(1, 2, 3).windowed(2).map((w) => [w[1], w[2], w.length]);`,
    {
      verdict: "one pass",
      gives: [
        [2, undefined, 2],
        [3, undefined, 2],
      ],
    },
  ],
  "given as a method, which gets no this": [
    `const o = { f(this: unknown, x: number) { return this === undefined ? x : -x; } }; return list(1, 2).sumOf(o.f);`,
    { verdict: "one pass", gives: 3 },
  ],
  "given as a variable that it reassigns": [
    `let f = (x: number): number => { f = () => 0; return x; }; return list(1, 2).sumOf(f);`,
    { verdict: "one pass", gives: 3 },
  ],
});

behavesAlike("names", {
  "that the loop would choose": [
    `const i = 1, item = 2, items = 3, sum = 4, result = 5, kfuse = 6, outer = 7; return list(1, 2).map((x) => x + i + item + items + sum + result + kfuse + outer).first();`,
    { verdict: "one pass", gives: 29 },
  ],
  "that a later statement reads from outside": [
    `const sum = 100; { const n = list(1, 2).filter((x) => x > 0).sum() + 1; return n + sum; }`,
    { verdict: "one pass", gives: 104 },
  ],
  "that two stages share": [
    `${xs} return xs.asSequence().map((x) => { const y = x + 1; return y; }).map((y) => { const x = y * 2; return { x, y }; }).last();`,
    { verdict: "one pass", gives: { x: 8, y: 4 } },
  ],
  "of the source, as a parameter": [
    `${xs} return xs.filter((xs) => xs > 1).map((i) => i * xs.length);`,
    { verdict: "one pass", gives: [6, 9] },
  ],
  "of the result, as a parameter": [
    `${xs} const total = xs.filter((total) => total > 1).sum(); return total;`,
    { verdict: "one pass", gives: 5 },
  ],
  "of globals that the loop needs": [
    `const undefined = 1, Math = 2, String = 3, Infinity = 4; return [list(1, 2).map((x) => x + undefined + Math).take(1), list<object>({}).joinToString((o) => o), list(1).map((x) => x + String + Infinity).summarize()];`,
    { verdict: "one pass" },
  ],
  "that are keywords as members": [
    `const o = { default: list(1, 2), class: list(3) }; return o.default.sumOf((x) => x + o.class.sumOf((y) => y));`,
    { verdict: "one pass", gives: 9 },
  ],
  "of labels": [
    `outer: for (const k of [1, 2]) { done: { const n = list([1], [2]).flatMap((r) => r).first((x) => x >= k); if (n === 1) break done; continue outer; } log(k); }`,
    { verdict: "one pass" },
  ],
});

behavesAlike("a stored sequence", {
  "used once is fused": [
    `${xs} const odd = xs.asSequence().filter((x) => x % 2 === 1); return odd.map((x) => x * 2).sum();`,
    { verdict: "one pass", ...inlined, gives: 8 },
  ],
  "keeps the source that it was given": [
    `let xs = list(1, 2); const s = xs.asSequence().map((x) => x * 2); xs.push(3); xs = []; return s.sum();`,
    { verdict: "one pass", ...inlined, gives: 12 },
  ],
  "evaluates its arguments where it stood": [
    `const s = log(list(1, 2)).asSequence().plus(log(3)); log("between"); return s.toList();`,
    { verdict: "one pass", gives: [1, 2, 3] },
  ],
  "rejects a count where it stood": [
    `const s = list(1).asSequence().take(log(-1)); log("between"); return s.toList();`,
    { verdict: "runtime: sequence-escapes" },
  ],
  "reads the variables around its declaration": [
    `const k = 1; const s = list(1).asSequence().map((x) => x + k); { const k = 50; return s.sum() + k; }`,
    { verdict: ["runtime: sequence-escapes", "one pass"], gives: 52 },
  ],
  "sees an alias that is made later": [
    `const seen = new Set<number>(); const s = list(1, 1).asSequence().filter((x) => !seen.has(x)); const alias = list(seen)[0]!; return s.toList().count((x) => alias.add(x).size > 0);`,
    { verdict: "several passes: shared-state", gives: 2 },
  ],
  "used in a loop stays an object": [
    `function* g() { yield 1; } const s = kt.asSequence(g()).map((x) => x); for (const _ of [1, 2]) log(s.sum());`,
    { verdict: ["runtime: sequence-escapes", "one pass"] },
  ],
});

const imports =
  'import { bump, counter, Shape, Level } from "./helpers.js"; import * as helpers from "./helpers.js"; import { sumOf as total } from "kfuse";';
const files = {
  "helpers.ts":
    "export let counter = 0; export function bump() { return ++counter; } export class Shape { static unit = 2; } export const enum Level { High = 5 }",
};
for (const target of [ts.ScriptTarget.ES2015, ts.ScriptTarget.ES2017, ts.ScriptTarget.ES2020, ts.ScriptTarget.ESNext]) {
  behavesAlike(
    `modules, for the target ${ts.ScriptTarget[target]}`,
    {
      "a live binding": [
        `return list(1, 2).asSequence().map(() => bump() + counter + helpers.counter).map((n) => ({ n, counter })).toList();`,
        { verdict: "one pass" },
      ],
      "a renamed import, a class and a const enum": [
        `return total(list<unknown>(new Shape(), 1).filterIsInstance(Shape), () => Shape.unit + Level.High);`,
        { verdict: "one pass", gives: 7 },
      ],
      "syntax that the target lacks": [
        `class A { #n = 1; static k?: number; f(xs?: { v?: number }[]) { return xs?.filter((o) => (o.v ??= 1) > 0).sumOf(({ v, ...rest }) => (v ?? 0) + this.#n + Object.keys(rest).length); } } return [new A().f(), new A().f([{}])];`,
        { verdict: "several passes: shared-state", gives: [undefined, 2] },
      ],
    },
    { files, imports, compilerOptions: { target } },
  );
}

behavesAlike("dispatch", {
  "on a union with a class that has the member": [
    `class Own { count() { return -1; } } const f = (v: number[] | Own) => v.count(); return [f([1, 2]), f(new Own())];`,
    { verdict: "no chain: rewritten", gives: [2, -1] },
  ],
  "on a union with a sequence": [
    `const f = (v: number[] | kt.Sequence<number>) => v.drop(1); return [f([1, 2]), [...f(kt.sequenceOf(1, 2))], f(kt.sequenceOf(1)) instanceof kt.Sequence];`,
    { verdict: "no chain: rewritten", gives: [[2], [2], true] },
  ],
  "on a subclass, with and without the member": [
    `class Bag extends Array<number> { total() { return super.sum() + super.filter((x) => x > 5).length + this.sumOf((x) => x); } } class Odd extends Set<number> { count() { return -1; } } return [(Bag.of(1, 2) as Bag).total(), new Odd([1]).count()];`,
    { verdict: "no chain: rewritten", gives: [6, -1] },
  ],
  "with a destination, which a later stage changes": [
    `const into = new Map([[0, 0]]); return list<[number, number]>([1, 1]).toMap(into).filter(([key]) => key < 5).map(([key]) => into.set(key + 2, 0).size);`,
    { verdict: "several passes: no-rule", gives: [3, 4] },
  ],
  "on a Map, by a string key, and with spread arguments": [
    `const args = [2] as const; return [new Map([[1, 2]])["count"](), list(1, 2, 3).take(...args), (list(1).sum)()];`,
    { verdict: ["runtime: needs-all-input", "one pass"], gives: [1, [1, 2], 1] },
  ],
  "on a generic receiver": [
    `const f = <T extends ReadonlySet<number> | readonly number[]>(v: T) => v.maxOrNull(); return [f([1, 2]), f(new Set<number>())];`,
    { verdict: "no chain: rewritten", gives: [2, null] },
  ],
});
