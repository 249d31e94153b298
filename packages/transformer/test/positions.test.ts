import ts from "typescript";
import { behavesAlike } from "../../../test/support/differential.js";

const xs = "const xs = list(1, 2, 3);";
/** A sequence that logs as it runs, so that a loop in the wrong place shows. */
const chain = "xs.asSequence().map((x) => log(x)).sum()";
const hoisted = { verdict: "one pass", omits: /=> \{[^]*\}\)\(\)/ };
const fused = { verdict: "one pass" };

behavesAlike("a chain in an expression", {
  "in either branch of a conditional": [
    `${xs} return [true, false].map(function pick(flag) { return flag ? ${chain} : -${chain}; });`,
    { verdict: "one pass", gives: [6, -6], omits: /asSequence/ },
  ],
  "on the right of &&, || and ??": [
    `${xs} const a = log(0) && ${chain}, b = log("") || ${chain}, c = log<number | null>(null) ?? ${chain}; return [a, b, c];`,
    { verdict: "one pass", ...hoisted, gives: [0, 6, 6] },
  ],
  "on the right of ??= and ||=": [
    `${xs} let a: number | undefined, b = log(1); a ??= ${chain}; b ||= ${chain}; return [a, b];`,
    { verdict: "one pass", ...fused, gives: [6, 1] },
  ],
  "between siblings with effects": [`${xs} return [log("a"), ${chain}, log("b")];`, { verdict: "one pass", ...fused }],
  "after siblings without effects": [
    `${xs} const k = 2, rest = { z: 1 }; return { k, ...rest, total: xs.filter((x) => x > 1).sum(), after: log(k) };`,
    { verdict: "one pass", ...hoisted },
  ],
  "after a variable that it changes": [
    `${xs} let k = 1; return k + xs.sumOf((x) => (k += x));`,
    { verdict: "one pass", ...fused, gives: 14 },
  ],
  "after a spread of what it changes": [
    `${xs} const ys = list(0); return [...ys, xs.sumOf((x) => ys.push(x))];`,
    { verdict: "one pass", ...fused, gives: [0, 9] },
  ],
  "after a value that a template has converted": [
    `${xs} const ys = list(0); return \`\${ys} \${xs.sumOf((x) => ys.push(x))}\`;`,
    { verdict: "one pass", ...fused, gives: "0 9" },
  ],
  "as the argument of a method that it replaces": [
    `${xs} const o = { f: (n: number) => n }; return o.f(xs.sumOf((x) => { o.f = () => -1; return x; }));`,
    { verdict: "one pass", ...fused, gives: 6 },
  ],
  "assigned to a place that it moves": [
    `${xs} const slots = [0, 0]; let at = 0; slots[at] = xs.sumOf((x) => { at = 1; return x; }); return slots;`,
    { verdict: "one pass", ...fused, gives: [6, 0] },
  ],
  "after an operand that throws": [`${xs} return [JSON.parse("{"), ${chain}];`, { verdict: "one pass", ...fused }],
  "in a computed key, a comma and a typeof": [
    `${xs} return [{ [${chain}]: log(0) }, (log(1), ${chain}), typeof ${chain}];`,
    { verdict: "one pass", ...fused },
  ],
  "as a callee": [
    `const holder = [function (this: unknown) { return this === undefined; }]; return holder.filter((f) => f.length === 0).first()();`,
    { verdict: "one pass", ...fused, gives: true },
  ],
  "as a constructor and a tag": [
    `const made = new (list(Map).filter((c) => c.name !== "").first())(); return [made, list(String.raw).filter((f) => f.length > 0).first()\`a\`];`,
    { verdict: "one pass", ...fused },
  ],
  "in a destructuring default": [
    `${xs} const { a = ${chain}, b = ${chain} } = { a: 1 } as { a?: number; b?: number }; return [a, b];`,
    { verdict: "one pass", ...fused, gives: [1, 6] },
  ],
  "in later declarators": [
    `${xs} const a = log(1), b = xs.sumOf((x) => log(x + a)), c = log(b); return c;`,
    { verdict: "one pass", ...hoisted },
  ],
  "in a throw": [
    `${xs} throw new RangeError(String(xs.filter((x) => x > 1).count()));`,
    { verdict: "one pass", ...hoisted },
  ],
});

behavesAlike("a chain behind ?.", {
  "on a missing and a present receiver": [
    `const f = (xs?: number[]) => xs?.filter((x) => x > 1).take(log(1)).sum(); return [f(), f([1, 2, 3])];`,
    { verdict: "several passes: argument-order", gives: [undefined, 2] },
  ],
  "further up": [
    `const f = (o?: { xs: number[] }) => o?.xs.map((x) => x * 2).first().toFixed(log(1)); return [f(), f({ xs: [1] })];`,
    { verdict: "one pass", gives: [undefined, "2.0"] },
  ],
  twice: [
    `const f = (o?: { xs?: number[][] }) => o?.xs?.firstOrNull((r) => r.length > 1)?.sumOf((x) => x); return [f(), f({}), f({ xs: [[1]] }), f({ xs: [[1, 2]] })];`,
    { verdict: "one pass", gives: [undefined, undefined, undefined, 3] },
  ],
  "after an optional call, which keeps its this": [
    `const o = { xs: [1, 2], get: undefined as undefined | (() => number[]) }; const a = o.get?.().sum(); o.get = function (this: typeof o) { return this.xs; }; return [a, o.get?.().sum()];`,
    { verdict: "one pass", gives: [undefined, 3] },
  ],
  "in parentheses, which end it": [
    `const xs = log<number[] | undefined>(undefined); return (xs?.filter((x) => x > 1))!.length;`,
    { verdict: "no chain: unchanged" },
  ],
  "dispatched, with a receiver that is evaluated once": [
    `return log<number[] | undefined>([2, 1])?.shuffled().sorted();`,
    { verdict: "runtime: no-rule", gives: [1, 2] },
  ],
  "with an await in an argument": [
    `const f = async (xs?: number[]) => [log(0), xs?.take(await log(1))]; return [await f(), await f([5, 6])];`,
    {
      verdict: "no chain: rewritten",
      gives: [
        [0, undefined],
        [0, [5]],
      ],
    },
  ],
  "under delete": [
    `const f = (rows?: { a?: number }[]) => delete rows?.first().a; const rows = [{ a: 1 }]; return [f(), f(rows), rows];`,
    { verdict: "no chain: rewritten", gives: [true, true, [{}]] },
  ],
  "with a scope function": [
    `const f = (s?: string) => s?.let((it) => it.length) ?? -1; return [f(), f("ab")];`,
    { verdict: "no chain: rewritten", gives: [-1, 2], omits: /\.let\(/ },
  ],
});

behavesAlike("a chain in a statement", {
  "in the three parts of a for": [
    `${xs} for (let n = xs.count((x) => log(x) > 2); n < xs.count((x) => log(x) > 0); n += xs.count((x) => log(x) > 2)) log("round");`,
    { verdict: "one pass", ...fused },
  ],
  "in the tests of while and do": [
    `${xs} while (${chain} > 3) xs.pop(); do xs.push(1); while (${chain} < 5); return xs;`,
    { verdict: "one pass", ...fused, gives: [1, 2, 1, 1] },
  ],
  "in an else if": [
    `${xs} if (log(true)) log("a"); else if (${chain} > 0) log("b"); if (log(false)) log("c"); else if (${chain} > 0) log("d");`,
    { verdict: "one pass", ...hoisted },
  ],
  "as the whole body of an if or a loop": [
    `${xs} let total = 0; for (const k of xs) if (k > 1) total += xs.count((x) => x < k); return total;`,
    { verdict: "one pass", ...fused, gives: 3 },
  ],
  "in a switch and its labels": [
    `${xs} switch (${chain}) { case xs.count((x) => log(x) > 0): return "a"; case ${chain}: const n = ${chain}; log(n); case log(7): return "c"; }`,
    { verdict: "one pass", ...fused, gives: "c" },
  ],
  "under a label": [
    `${xs} const out: number[] = []; rows: for (const x of xs.filter((x) => x > 0).map((x) => x * 2).toSet()) { for (;;) { out.push(x); continue rows; } } return out;`,
    { verdict: "one pass", gives: [2, 4, 6] },
  ],
  "in a try whose catch reads the variable": [
    `${xs} let total = -1; try { total = xs.sumOf((x) => { if (x > 2) throw new Error(); return x; }); } catch { log(total); } return total;`,
    { verdict: "one pass", ...hoisted, gives: -1 },
  ],
  "that initializes a variable which a closure reads too early": [
    `${xs} const peek = (): number => total; const total: number = xs.sumOf((x) => x + peek()); return total;`,
    { verdict: "one pass", ...hoisted },
  ],
  "that initializes a var": [
    `${xs} var total: number = xs.sumOf((x) => x + (total! ?? 10)); return total;`,
    { verdict: "one pass", gives: 36 },
  ],
  "that returns through a finally": [
    `${xs} try { return xs.first((x) => log(x) > 1); } finally { log("after"); }`,
    { verdict: "one pass", ...hoisted, gives: 2 },
  ],
  "that returns from an open generator": [
    `function* g() { try { yield 1; yield 2; } finally { log("closed"); } } return kt.asSequence(g()).map((x) => log(x)).first();`,
    { verdict: "one pass", ...fused },
  ],
});

behavesAlike(
  "a chain in a declaration",
  {
    "in a default parameter": [
      `${xs} const f = (a = log(0), b = ${chain}) => a + b; return [f(), f(1, 1)];`,
      { verdict: "one pass", ...fused },
    ],
    "in a default parameter whose names the body declares again": [
      `${xs} function f(n = xs.filter((x) => x > 1).count()) { const xs = 5; return n + xs; } return f();`,
      { verdict: "one pass", ...fused, gives: 7 },
    ],
    "in fields, static blocks and accessors": [
      `class A { static all = list(1, 2); static n = this.all.count((x) => x > 1); static { log(this.all.sumOf((x) => x * this.n)); } #k = 3; own = A.all.sumOf((x) => x * this.#k); get most() { return A.all.maxOf((x) => x + this.own); } } return new A().most;`,
      { verdict: "one pass", ...fused, gives: 11 },
    ],
    "in a computed member name and an extends clause": [
      `${xs} class B { b = 1; } class A extends list(B).first((c) => log(c.name) !== "") { [${chain}]() { return 1; } } return [new A().b, Object.getOwnPropertyNames(A.prototype)];`,
      { verdict: "one pass", ...fused },
    ],
    "before and after super()": [
      `class B { constructor(readonly n: number) {} twice() { return 2; } } class A extends B { m: number; constructor(readonly xs: number[]) { super(xs.sumOf((x) => x * 2)); this.m = xs.sumOf((x) => x * super.twice() + this.n); } } return { ...new A([1, 2]) };`,
      { verdict: "one pass", ...fused },
    ],
    "in a decorator": [
      `${xs} const tag = (n: number) => (_: unknown, { name }: DecoratorContext) => void log([name, n]); @tag(${chain}) class A { @tag(xs.count((x) => x > 1)) f() {} } return A.name;`,
      { verdict: "one pass", ...fused },
    ],
    "in an enum member": [
      `${xs} enum E { A = 1, B = xs.sumOf((x) => x + A) } return E.B;`,
      { verdict: "one pass", gives: 9 },
    ],
    "that reads arguments and new.target": [
      `function F(this: { n: number }, _: number) { this.n = list(1, 2).sumOf((x) => x + arguments.length + (new.target ? 10 : 0)); } return { ...Reflect.construct(F, [1]) };`,
      { verdict: "one pass", gives: { n: 25 } },
    ],
  },
  { compilerOptions: { lib: ["lib.es2023.d.ts", "lib.decorators.d.ts"] } },
);

behavesAlike("a chain beside await and yield", {
  "with an awaited source": [
    `return (await list(1, 2, 3)).filter((x) => x > 1).sum();`,
    { verdict: "one pass", ...hoisted, gives: 5 },
  ],
  "whose source changes during an await in an argument": [
    `${xs} const later = Promise.resolve().then(() => xs.push(9)); return xs.map((x) => x * 2).take(await later);`,
    { verdict: "several passes: argument-order", gives: [2, 4, 6] },
  ],
  "after an await that changes its source": [
    `${xs} const later = Promise.resolve().then(() => xs.push(9)); return [await later, xs.filter((x) => x > 1).sum()];`,
    { verdict: "one pass", ...fused, gives: [4, 14] },
  ],
  "with an await where no statement can stand": [
    `${xs} return [...list(log(0)), xs.asSequence().take(await 2).sum()];`,
    { verdict: "runtime: suspends", gives: [0, 3] },
  ],
  "with a yield in an argument": [
    `function* g(xs: number[]): Generator<string, number, number> { return xs.asSequence().drop(yield "n?").sum(); } const it = g([1, 2, 3]); return [it.next(), it.next(1)];`,
    { verdict: "one pass", ...hoisted },
  ],
  "under yield*": [
    `function* g() { yield* list(1, 2, 3).filter((x) => x > 1).map((x) => log(x)); } const [first] = g(); return first;`,
    { verdict: "runtime: shared-state", gives: 2 },
  ],
});

behavesAlike("for…of", {
  "over a range": [`for (const n of kt.downTo(10, 1).step(3)) log(n);`, { verdict: "one pass", omits: / of / }],
  "with break, continue and labels": [
    `rows: for (const r of kt.until(0, 4)) { for (const c of kt.sequenceOf(1, 2, 3).filter((c) => log(c) !== r)) { if (c === 2) continue rows; if (r === 3) break rows; switch (c) { case 1: break; default: continue; } log([r, c]); } log("end"); }`,
    { verdict: "one pass", ...fused },
  ],
  "inside a callback that returns from it": [
    `const x = 100; return list(1, 2).sumOf((k) => { for (const n of kt.sequenceOf(1, 2, 3).map((x) => x).filter((x) => x > 0)) { if (n > k) return n * list(1, 2).count((m) => m < n); } return x; });`,
    { verdict: "one pass", gives: 8, omits: /sequenceOf/ },
  ],
  "with a break that closes the source": [
    `function* g() { try { yield 1; yield 2; } finally { log("closed"); } } for (const x of kt.asSequence(g()).map((x) => x * 2)) { log(x); break; } log("after");`,
    { verdict: "one pass", ...fused },
  ],
  "with a continue under take, which still counts": [
    `for (const x of kt.generateSequence(1, (x) => log(x + 1)).take(3)) { if (x > 0) continue; log("never"); }`,
    { verdict: "one pass", ...fused },
  ],
  "whose body changes the variable": [
    `for (let n of kt.rangeTo(1, 3)) { n *= 10; log(n); }`,
    { verdict: "one pass", ...fused },
  ],
  "whose body keeps closures": [
    `const fs: (() => number)[] = []; for (const n of kt.generateSequence(1, (x) => x + 1).take(3)) fs.push(() => n); return fs.map((f) => f());`,
    { verdict: "one pass", gives: [1, 2, 3] },
  ],
  "whose body changes the source": [
    `${xs} for (const x of xs.asSequence().map((x) => x)) { xs.push(x); xs[2] = 7; } return xs;`,
    { verdict: "one pass", ...fused },
  ],
  "whose body awaits and returns": [
    `for (const [i, x] of kt.sequenceOf("a", "b").withIndex()) { await log(i); if (x === "b") return x; }`,
    { verdict: "one pass", ...fused, gives: "b" },
  ],
  "whose body declares functions and classes": [
    `for (const x of kt.sequenceOf(1).plus(2)) { log(f()); function f() { return x; } class C { v = x; } log(new C().v); var last = x; } return last!;`,
    { verdict: "no chain: unchanged", gives: 2 },
  ],
});

behavesAlike(
  "JSX",
  {
    "as a child and as an attribute": [
      `${xs} return <ul n={${chain}}>{log("a")}{xs.filter((x) => x > 1).map((x) => <li key={x} />)}</ul>;`,
      { verdict: ["one pass", "runtime: unknown-effect"] },
    ],
    "with a parameter that is a tag": [
      `const A = () => 1; return list(A).filter((f) => f.length === 0).map((Tag) => <Tag />);`,
      { verdict: "runtime: unknown-effect" },
    ],
    "with a parameter named like the factory": [
      `return list(1, 2).filter((h) => h > 1).map((x) => <b>{x}</b>);`,
      { verdict: "runtime: unknown-effect" },
    ],
  },
  {
    extension: "tsx",
    imports:
      "function h(tag: unknown, props: unknown, ...children: unknown[]) { return log([tag, props, children]); } declare namespace h.JSX { type ElementType = unknown; interface IntrinsicElements { [tag: string]: unknown } }",
    compilerOptions: { jsx: ts.JsxEmit.React, jsxFactory: "h" },
  },
);
