import { behavesAlike } from "../../../test/support/differential.js";

behavesAlike("an effect that is easy to miss is kept", {
  "a regular expression that keeps its place": [
    `const xs = list(1,2,3); const r = /a/g; return list("a","a","a").filter((s) => r.test(s)).map((s) => r.lastIndex).first();`,
    { verdict: "several passes: shared-state" },
  ],
  "a getter that counts": [
    `class C { #n = 0; get next() { return this.#n++; } } const c = new C(); return [list(1,2,3).map((x) => x + c.next).first(), c.next];`,
    { verdict: "several passes: cannot-skip" },
  ],
  "a Map that the last stage changes": [
    `const m = new Map([[1,1],[2,2]]); m.keys().toList().filter((k) => m.has(k + 1) || k === 2).forEach((k) => { m.delete(k + 1); m.set(9, k); }); return m;`,
    { verdict: "several passes: shared-state" },
  ],
  "a Set that grows": [
    `const s = new Set([1,2,3]); s.filter((x) => x > 0).forEach((x) => { if (x < 10) s.add(x + 10); }); return s;`,
    { verdict: "several passes: shared-state" },
  ],
  "an element that a nested chain reads": [
    `const objs = list({n:1},{n:2}); objs.map((o) => objs.sumOf((p) => p.n)).forEach((t) => { objs[1]!.n = t; log(t); }); return objs;`,
    { verdict: ["several passes: shared-state", "one pass"] },
  ],
  "one object that is two elements": [
    `const shared = {n:0}; const objs = list(shared, shared); objs.filter((o) => o.n === 0).forEach((o) => { o.n++; }); return shared;`,
    { verdict: "runtime: shared-state" },
  ],
  "an iterator that a callback advances": [
    `const it = list(1,2,3,4).values(); return list(1,2,3).map(() => it.next().value).first() + "" + it.next().value;`,
    { verdict: "several passes: cannot-skip" },
  ],
  "a Date that is set": [
    `const d = new Date(0); return [list(1,2,3).map((x) => d.setTime(x)).first(), d.getTime()];`,
    { verdict: "several passes: cannot-skip" },
  ],
  "an element that is sorted": [
    `const rows = list([3,1],[2,1]); const f = rows.map((r) => r.sort()).first(); return [f, rows];`,
    { verdict: "several passes: cannot-skip" },
  ],
  "an element under another name": [
    `const rows = list([3,1],[2,1]); const f = rows.map((r) => { const c = r; c.pop(); return c; }).first(); return [f, rows];`,
    { verdict: "several passes: cannot-skip" },
  ],
  "the inside of a shallow copy": [
    `const rows = list({a:[1]},{a:[2]}); rows.map((r) => { const c = {...r}; c.a.push(1); return c; }).first(); return rows;`,
    { verdict: "several passes: cannot-skip" },
  ],
  "Object.assign": [
    `const rows = list({a:1},{a:2}); rows.map((r) => Object.assign(r, {a:5})).first(); return rows;`,
    { verdict: "several passes: cannot-skip" },
  ],
  "Object.freeze": [
    `const rows = list({a:1},{a:2}); rows.map((r) => Object.freeze(r)).first(); return rows.map(Object.isFrozen);`,
    { verdict: "several passes: cannot-skip" },
  ],
  delete: [
    `const rows = list<{a?:number}>({a:1},{a:2}); rows.filter((r) => delete r.a).first(); return rows;`,
    { verdict: "several passes: cannot-skip" },
  ],
  toJSON: [
    `let n = 0; const o = { toJSON() { return n++; } }; list(1,2,3).map(() => JSON.stringify(o)).first(); return n;`,
    { verdict: "several passes: cannot-skip" },
  ],
  "a replacer": [
    `let n = 0; list("a","b").map((s) => s.replace(/./, () => String(n++))).first(); return n;`,
    { verdict: "several passes: cannot-skip" },
  ],
  "a mapper of Array.from": [
    `let n = 0; list(1,2).map((x) => Array.from({length:2}, () => n++)).first(); return n;`,
    { verdict: ["several passes: cannot-skip", "one pass"] },
  ],
  "a Promise's executor": [
    `let n = 0; list(1,2).map((x) => new Promise((r) => r(n++))).first(); return n;`,
    { verdict: "several passes: cannot-skip" },
  ],
  "an async callback": [
    `let n = 0; const ps = list(1,2).map(async (x) => { n++; await 0; n++; }).first(); await ps; await 0; return n;`,
    { verdict: "runtime: cannot-skip" },
  ],
  "a generator that is spread": [
    `let n = 0; function* g() { n++; yield 1; } list(1,2).map((x) => [...g()]).first(); return n;`,
    { verdict: "several passes: cannot-skip" },
  ],
  "a template's tag": [
    `let n = 0; const tag = (s: TemplateStringsArray) => n++; list(1,2).map((x) => tag\`a\`).first(); return n;`,
    { verdict: "runtime: cannot-skip" },
  ],
  "a field's initializer": [
    `let n = 0; class A { static count = 0; id = A.count++; } list(1,2).map((x) => new A()).first(); return A.count;`,
    { verdict: "several passes: cannot-skip" },
  ],
  repeat: [`return list(1,-1).map((x) => "a".repeat(x)).first();`, { verdict: "several passes: cannot-skip" }],
  "new Array": [`return list(1,-1).map((x) => new Array(x)).first();`, { verdict: "several passes: cannot-skip" }],
  toFixed: [`return list(1,200).map((x) => x.toFixed(x)).first();`, { verdict: "several passes: cannot-skip" }],
  "bigint division": [`return list(1n,0n).map((x) => 5n / x).first();`, { verdict: "several passes: cannot-skip" }],
  toISOString: [
    `return list(0,NaN).map((x) => new Date(x).toISOString()).first();`,
    { verdict: "several passes: cannot-skip" },
  ],
  decodeURIComponent: [
    `return list("a","%").map((x) => decodeURIComponent(x)).first();`,
    { verdict: "several passes: cannot-skip" },
  ],
  "new RegExp": [`return list("a","(").map((x) => new RegExp(x)).first();`, { verdict: "several passes: cannot-skip" }],
  "reduce with no seed": [
    `return list<number[]>([1],[]).map((x) => x.reduce((a, b) => a + b)).first();`,
    { verdict: "several passes: cannot-skip" },
  ],
  "closures over the element and the index": [
    `const fns = list(1,2,3).map((x, i) => () => x + i).filter((f) => f() > 1); return fns.map((f) => f());`,
    { verdict: "runtime: unknown-effect" },
  ],
  "an accumulator that a sequence hands on": [
    `const acc = list(1,2,3).asSequence().runningFold([] as number[], (a, x) => { a.push(x); return a; }).map((a) => a.length).toList(); return acc;`,
    { verdict: "one pass" },
  ],
  "an accumulator that a list hands on": [
    `return list(1,2,3).runningFold([] as number[], (a, x) => { a.push(x); return a; }).map((a) => a.length);`,
    { verdict: "several passes: shared-state" },
  ],
  "an argument that changes the receiver": [
    `const xs = list(1,2,3); return xs.map((x) => x * 2).zip(xs.map((x) => { xs[2] = 9; return x; }));`,
    { verdict: "several passes: argument-order" },
  ],
  "a source variable that is assigned": [
    `let xs = list(1,2,3); return xs.filter((x) => { xs = [7]; return true; }).map((x) => x + xs.length);`,
    { verdict: "runtime: shared-state" },
  ],
  "two views of one buffer": [
    `const buf = new ArrayBuffer(4); const a = new Uint8Array(buf), b = new Uint8Array(buf); a.fill(1); a.toList().filter((x, i) => a[i] === 1).forEach((x, i) => { b[i + 1] = 0; log(i); }); return a;`,
    { verdict: "several passes: shared-state" },
  ],
  "a DataView of the source": [
    `const buf = new ArrayBuffer(4); const a = new Uint8Array(buf), v = new DataView(buf); a.fill(1); a.filterNot((x) => x === 0).forEach((x) => { v.setUint8(3, 0); log(x); }); return a;`,
    { verdict: "several passes: unknown-effect" },
  ],
  "a WeakMap": [
    `const w = new WeakMap<object, number>(); const k = {}; w.set(k, 0); list(1,2,3).filter((x) => w.get(k)! < 2).forEach((x) => { w.set(k, x); log(x); });`,
    { verdict: "runtime: shared-state" },
  ],
  "a parameter that is assigned": [
    `function f(a: number) { list(1,2,3).filter((x) => x > a).forEach((x) => { a = 5; log(x); }); } f(0);`,
    { verdict: "runtime: shared-state" },
  ],
  "a setter": [
    `const o = { set v(x: number) { log(x); } }; return list(1,2).map((x) => (o.v = x)).first();`,
    { verdict: "several passes: cannot-skip" },
  ],
  "a bound method": [
    `const o = { n: 0, inc() { return this.n++; } }; list(1,2).map(o.inc.bind(o)).first(); return o.n;`,
    { verdict: "runtime: cannot-skip" },
  ],
  "call and Reflect.apply": [
    `let n = 0; const f = () => n++; list(1,2).map((x) => f.call(null)).first(); list(1,2).map((x) => Reflect.apply(f, null, [])).first(); return n;`,
    { verdict: "several passes: cannot-skip" },
  ],
  "parseInt, which takes the index": [
    `return list("1","2","3").map(parseInt).filter((x) => x === x).length;`,
    { verdict: "one pass" },
  ],
  "a getter that is spread or destructured": [
    `let n = 0; const o = { get a() { return n++; } }; list(1,2).map(() => ({ ...o })).first(); list(1,2).map(() => Object.values(o)).first(); list(o, o).map(({ a }) => a).first(); return n;`,
    { verdict: "several passes: cannot-skip" },
  ],
  "an iterable of the user's": [
    `let n = 0; const o = { *[Symbol.iterator]() { n++; yield 1; } }; list(o, o).map(([a]) => a).first(); list(o, o).map((x) => new Set(x)).first(); return n;`,
    { verdict: "several passes: cannot-skip" },
  ],
  "a length that the last stage changes": [
    `const out: number[] = []; list(1,2,3).map((x) => out.length).forEach((x) => out.push(x)); return out;`,
    { verdict: "runtime: shared-state" },
  ],
  "values that are new each time": [
    `const e = list(1,2).map((x) => Symbol()).distinct().count(); const u = list(1,2).map(() => ({})).distinct().count(); return [e,u];`,
    { verdict: "one pass" },
  ],
  "a seed that each group makes": [
    `const k = {}; return list(1,2).groupBy(() => k).mapValues(([, g]) => g.fold([] as number[], (a, x) => (a.push(x), a))).size;`,
    { verdict: ["several passes: needs-all-input", "one pass"] },
  ],
  "a seed that the groups share": [
    `const seed: number[] = []; return [...list(1,2,3).groupBy((x) => x % 2).mapValues(([, g]) => g.fold(seed, (a, x) => (a.push(x), a))).values()];`,
    { verdict: ["several passes: needs-all-input", "one pass"] },
  ],
  "keys that repeat": [
    `const m = list(1,2,1).associateBy((x) => x).mapValues(([k]) => log(k)); return m;`,
    { verdict: "several passes: needs-all-input" },
  ],
  "keys that are made to repeat": [
    `const m = new Map([["a",1],["b",2]]); return m.mapKeys(() => "k").filterValues((v) => v === 1);`,
    { verdict: "several passes: needs-all-input" },
  ],
  "an entry that is changed": [
    `const m = new Map([["a",1],["b",2]]); return m.map((e) => { e[1]++; return e; }).map(([, v]) => v).concat([...m.values()]);`,
    { verdict: "several passes: shared-state" },
  ],
  "negative zero": [
    `return list(-0).map((x) => x).sum() + "" + Object.is(list(-0).toSet().first(), 0) + Object.is(list(-0, 0).distinct()[0], -0) + Object.is(list(-0).groupBy((x) => x).map(([k]) => k)[0], 0);`,
    { verdict: ["one pass", "runtime: needs-all-input", "several passes: needs-all-input"] },
  ],
  compareTo: [
    `let n = 0; const v = { compareTo(o: unknown) { return n++; } }; list(v, v, v).sorted().first(); return n;`,
    { verdict: "several passes: needs-all-input" },
  ],
  finally: [
    `let n = 0; const r = list(1,2,3).map((x) => { try { return x; } finally { n++; } }).first(); return n;`,
    { verdict: "several passes: cannot-skip" },
  ],
  "a destination that is the source": [
    `const xs = list(1,2,3); xs.filter((x) => x > 0).mapTo(xs, (x) => x); return xs;`,
    { verdict: "several passes: shared-state" },
  ],
  "a source that grows after its sequence is made": [
    `const xs = list(3,1,2); const s = xs.asSequence().map((x) => x * 2); xs.push(4); return s.toList();`,
    { verdict: "one pass" },
  ],
  "a variable that changes after its sequence is made": [
    `let k = 1; const s = list(1,2).asSequence().map((x) => x * k).take(k); k = 2; return s.toList();`,
    { verdict: "runtime: sequence-escapes" },
  ],
  "two stages that throw": [
    `const err = list(1,2).map((x) => { if (x > 1) throw new Error("b" + x); return x; }).map((x) => { if (x > 0) throw new Error("a"); return x; }); return err;`,
    { verdict: "runtime: throw-order" },
  ],
  "an array-like with a getter": [
    `let n = 0; const p = { get length() { return n++; } }; list(p, p).map((x) => Array.from(x)).first(); return n;`,
    { verdict: "several passes: cannot-skip" },
  ],
  "a var that is not yet set": [
    `return list(1, 2).map((x) => later + x).filter((x) => x > 0).take(0).concat((() => { return []; })()); var later = 1;`,
    { verdict: "several passes: needs-all-input" },
  ],
  "an element inside a new array": [
    `const xs = list([1], [2]); const r = xs.map((x) => [x][0]!.push(1)).first(); return xs;`,
    { verdict: "several passes: cannot-skip" },
  ],
  "an element in a conditional": [
    `const xs = list([1], [2]); const r = xs.map((x) => (x.length > 5 ? [] : x).push(1 as never)).first(); return xs;`,
    { verdict: "several passes: cannot-skip" },
  ],
  "the inside of a slice": [
    `const xs = list([[1]], [[2]]); xs.map((x) => { const c = x.slice(); c[0]!.push(1); return c; }).first(); return xs;`,
    { verdict: "several passes: cannot-skip" },
  ],
  "an element inside a new object or Map": [
    `const xs = list({n:1},{n:2}); xs.map((x) => { const box = { x }; box.x.n++; return 1; }).first(); xs.map((x) => { const m = new Map([[1, x]]); m.get(1)!.n++; return 1; }).first(); return xs;`,
    { verdict: "several passes: cannot-skip" },
  ],
  "a helper that changes its argument": [
    `const xs = list({n:1},{n:2}); const bump = (o: {n:number}) => { o.n++; return o; }; xs.map((x) => bump({ n: x.n })).map((x) => bump(xs[1]!)).first(); return xs;`,
    { verdict: "several passes: shared-state" },
  ],
  "a radix": [`return list(1, 40).map((x) => x.toString(x + 1)).first();`, { verdict: "several passes: cannot-skip" }],
  fromCodePoint: [
    `return list(65, -1).map((x) => String.fromCodePoint(x)).first();`,
    { verdict: "several passes: cannot-skip" },
  ],
  "a sticky regular expression": [
    `const s = "aa"; const re = /a/y; return [list(1,2,3).map(() => s.match(re)).first(), re.lastIndex, list(1,2).map(() => s.replace(re, "")).first(), re.lastIndex];`,
    { verdict: "several passes: cannot-skip" },
  ],
});

behavesAlike(
  "a namespace's constant",
  {
    "can be replaced where the namespace is handed over": [
      `Object.assign(Prices, { of: (n: number) => log(n) }); return list(1, 2).map((n) => Prices.of(n)).first();`,
      { verdict: "several passes: cannot-skip" },
    ],
    "stays as it is otherwise": [`return list(1, 2).map((n) => Taxes.of(n)).first();`, { verdict: "one pass" }],
  },
  {
    files: {
      "shop.ts": `export namespace Prices { export const of = (n: number) => n; }
        export namespace Taxes { export const of = (n: number) => n; }`,
    },
    imports: 'import { Prices, Taxes } from "./shop.js";',
  },
);
