// Chains over classes. A case says NAME for the member that it is about, and gets a name that no other case has.
import type { Case } from "../../../test/support/differential.js";

/** Over three elements, a chain whose early exit would skip two calls. */
const first = (elements: string, use = "it.NAME()"): string => `return ${elements}.map((it) => ${use}).first();`;
const three = (element: string, type = ""): string => `list${type && `<${type}>`}(${element}, ${element}, ${element})`;

const fuses = (body: string): Case => [body, { verdict: "one pass" }];
const keeps = (body: string): Case => [body, { verdict: "several passes: cannot-skip" }];

function named(prefix: string, cases: Record<string, Case>): Record<string, Case> {
  const entries = Object.entries(cases).map(([title, [body, expected]], n): [string, Case] => [
    title,
    [body.replaceAll("NAME", `${prefix}${n}x`), expected],
  ]);
  return Object.fromEntries(entries);
}

export const files = {
  "library.d.ts": `export declare class Cell { constructor(n: number); get current(): number }
    export declare function tracked(...parts: any[]): any;
    export declare class Base { shout(): number }
    export declare class Wide extends Base { width: number }
    export declare const tools: { hammer(): number };
    export declare function saw(): number;`,
};
export const packages = {
  "library.js": `exports.calls = 0;
    exports.Cell = class { constructor(n) { this.n = n; } get current() { return this.n; } };
    exports.tracked = () => undefined;
    exports.Base = class { shout() { return ++exports.calls; } };
    exports.Wide = class extends exports.Base { width = 1; };
    exports.tools = { hammer: () => ++exports.calls };
    exports.saw = () => ++exports.calls;`,
};
export const imports = `import * as library from "./library.js";`;

const read = (elements: string): string => first(elements, "it.NAME");
const logs = "get NAME() { return log(1); }";
const plain = "class A { get NAME() { return 1; } }";
const row = "interface Row { NAME: number }";
const logging = "const logged = (get: any, _: unknown) => function (this: unknown) { return log(get.call(this)); };";

export const getters = named("read", {
  "a class's": fuses(`${plain} ${read(three("new A()"))}`),
  "one that calls pure code": fuses(`class A { get NAME() { return Math.abs(-1); } } ${read(three("new A()"))}`),
  "a library's": fuses(first(three("new library.Cell(1)"), "it.current")),
  "one with a library's decorator": fuses(
    `class A { @library.tracked get NAME() { return 1; } } ${read(three("new A()"))}`,
  ),
  "an accessor field": fuses(`class A { accessor NAME = 1; } ${read(three("new A()"))}`),
  "beside a private write": fuses(
    `${plain} let sum = 0; ${three("new A()")}.filter((it) => it.NAME > 0).forEach((it) => { sum += it.NAME; }); return sum;`,
  ),
  "one that is tagged": fuses(
    `class A { #n = 0; /** @pure cached */ get NAME() { return (this.#n ||= 1); } } ${read(three("new A()"))}`,
  ),
  "data, whose namesake cannot fit and shows no effect": fuses(
    `class A { get NAME() { return library.saw(); } } ${read(three("{ NAME: 1, other: 2 }"))}`,
  ),
  "one that calls a library, behind an interface": keeps(
    `${row} class A { get NAME() { return library.saw(); } } ${read(three("new A()", "Row"))}`,
  ),
  "one that logs": keeps(`class A { ${logs} } ${read(three("new A()"))}`),
  "one that throws": keeps(
    `class A { constructor(readonly n: number) {} get NAME() { if (this.n > 1) throw new RangeError(); return 1; } }
    ${read("list(new A(1), new A(2))")}`,
  ),
  "one that calls a method": keeps(
    `class A { m() { return log(1); } get NAME() { return this.m(); } } ${read(three("new A()"))}`,
  ),
  "one that reads another": keeps(
    `class A { get NAMEinner() { return log(1); } get NAME() { return this.NAMEinner; } } ${read(three("new A()"))}`,
  ),
  "one that reads a #private one": keeps(
    `class A { get #n() { return log(1); } get NAME() { return this.#n; } } ${read(three("new A()"))}`,
  ),
  "an override": keeps(`${plain} class B extends A { override ${logs} } ${read(three("new B()", "A"))}`),
  "an abstract one": keeps(
    `abstract class A { abstract get NAME(): number } class B extends A { ${logs} } ${read(three("new B()", "A"))}`,
  ),
  "a static one": keeps(`${row} class A { static ${logs} } ${read(three("A", "Row"))}`),
  "behind an interface": keeps(`${row} class A { ${logs} } ${read(three("new A()", "Row"))}`),
  "behind a field": keeps(`class A { NAME = 1; } class B { ${logs} } ${read(three("new B()", "A"))}`),
  "a literal's": keeps(`${row} ${read(three(`{ ${logs} }`, "Row"))}`),
  "a class expression's": keeps(`${row} const A = class { ${logs} }; ${read(three("new A()", "Row"))}`),
  "one that fits only in a subclass": keeps(
    `interface Row { NAME: number; other: number } class A { ${logs} } class B extends A {} class C extends B { other = 1; }
    ${read(three("new C()", "Row"))}`,
  ),
  "a mixin's": keeps(
    `interface Row { NAME: number; other: number }
    const mix = <T extends new (...all: any[]) => object>(Base: T) => class extends Base { ${logs} };
    const A = mix(class { other = 1; }); ${read(three("new A()", "Row"))}`,
  ),
  "a mixin's, whose class has a name": keeps(
    `interface Row { NAME: number; other: number }
    function mix<T extends new (...all: any[]) => object>(Base: T) { class Mixed extends Base { ${logs} } return Mixed; }
    const A = mix(class { other = 1; }); ${read(three("new A()", "Row"))}`,
  ),
  "one that fits only with a mixin": keeps(
    `interface Row { NAME: number; NAMEmixed: number }
    const mix = <T extends new (...all: any[]) => object>(Base: T) => class extends Base { NAMEmixed = 1; };
    const A = mix(class { ${logs} }); ${read(three("new A()", "Row"))}`,
  ),
  "one whose object is given more": keeps(
    `interface Row { NAME: number; other: number } class A { ${logs} } const a = Object.assign(new A(), { other: 1 });
    ${read(three("a", "Row"))}`,
  ),
  "a prototype's": keeps(
    `interface Row { NAME: number; other: number } const base = { ${logs} }, a = Object.create(base); a.other = 1;
    ${read(three("a", "Row"))}`,
  ),
  "an array's": keeps(`${row} class A extends Array<1> { ${logs} } ${read(three("new A()", "1[] & Row"))}`),
  "under a key of a type parameter": keeps(
    `class A { ${logs} } function pluck<T, K extends keyof T>(all: T[], key: K) { ${first("all", "it[key]")} }
    return pluck(${three("new A()")}, "NAME");`,
  ),
  "one that reads a decorated field of another class": keeps(
    `const traced = (_: unknown, __: unknown) => ({ get: () => log(1) }); class B { @traced accessor NAMEinner = 1; }
    class A { b = new B(); get NAME() { return this.b.NAMEinner; } } ${read(three("new A()"))}`,
  ),
  "a literal that is cast": keeps(`interface Row { NAME: number; other: number } ${read(three(`{ ${logs} } as Row`))}`),
  "a literal that passes for a nominal class": keeps(
    `class A { private n = 1; get NAME() { return this.n; } } const fake = { ${logs} }; ${read(three("fake as unknown as A"))}`,
  ),
  "on a value of type any": keeps(`class A { ${logs} } ${read(three("new A()", "any"))}`),
  "with a quoted name": keeps(`${row} ${read(three(`{ get "NAME"() { return log(1); } }`, "Row"))}`),
  "with a constant for its name": keeps(
    `${row} const key = "NAME"; ${read(three("{ get [key]() { return log(1); } }", "Row"))}`,
  ),
  "with comments around its name": keeps(`${row} ${read(three("{ get/**/NAME/**/() { return log(1); } }", "Row"))}`),
  "under a symbol": keeps(
    `const key = Symbol(); class A { get [key]() { return log(1); } } ${first(three("new A()"), "it[key]")}`,
  ),
  "in a record": keeps(
    `const table: Record<string, number> = { ${logs} }; ${first(three('"NAME"', "string"), "table[it]")}`,
  ),
  "in a pattern": keeps(`${row} return ${three(`{ ${logs} }`, "Row")}.map(({ NAME }) => NAME).first();`),
  "in a spread": keeps(`${row} ${first(three(`{ ${logs} }`, "Row"), "({ ...it })")}`),
  "from defineProperty": keeps(
    `${plain} Object.defineProperty(A.prototype, "NAME", { get: () => log(1) }); ${read(three("new A()"))}`,
  ),
  "from a descriptor in a constant": keeps(
    `const o = { NAME: 1 }, descriptor = { get() { return log(1); } }; Reflect.defineProperty(o, "NAME", descriptor); ${read(three("o"))}`,
  ),
  "from defineProperties": keeps(
    `const o = { NAME: 1 }; Object.defineProperties(o, { NAME: { get() { return log(1); } } }); ${read(three("o"))}`,
  ),
  "from Object.create": keeps(
    `${row} const o: Row = Object.create(null, { NAME: { get: () => log(1) } }); ${read(three("o"))}`,
  ),
  "from a helper that is given the name": keeps(
    `function lazy(target: object, key: string, make: () => unknown) { Object.defineProperty(target, key, { get: () => make() }); }
    const o = { NAME: 1 }; lazy(o, "NAME", () => log(1)); ${read(three("o"))}`,
  ),
  "from a descriptor that is spread": keeps(
    `const o = { NAME: 1 }, shared = { get() { return log(1); } }; Object.defineProperty(o, "NAME", { ...shared, enumerable: true }); ${read(three("o"))}`,
  ),
  "from descriptors in a constant": keeps(
    `const o = { NAME: 1 }, all = { NAME: { get() { return log(1); } } }; Object.defineProperties(o, all); ${read(three("o"))}`,
  ),
  "from __defineGetter__": keeps(
    `const o = { NAME: 1 }; (o as any).__defineGetter__("NAME", () => log(1)); ${read(three("o"))}`,
  ),
  "an instance that is taken for a record": keeps(
    `class A { ${logs} } const table = new A() as unknown as Record<string, number>; ${first(three('"NAME"', "string"), "table[it]")}`,
  ),
  "in the values of a record": keeps(
    `const o = { ${logs} }; ${first(three("o", "Record<string, number>"), "Object.values(it)")}`,
  ),
  "in a record that is spread": keeps(
    `const o = { ${logs} }; ${first(three("o", "Record<string, unknown>"), "({ ...it })")}`,
  ),
  "in a record that is serialized": [
    `const o = { ${logs} }; return ${three("o", "object")}.map((it) => JSON.stringify([it])).map((it) => it + trace.length);`,
    { verdict: "runtime: unknown-effect" },
  ],
  "under an index": keeps(
    `const o = { get 7() { return log(1); } }; ${first(three("o", "any"), "it[it.length ?? 7]")}`,
  ),
  "behind a brand": keeps(
    `class A { ${logs} } type Branded = { NAME: number; __brand: "it" }; ${read(three("new A() as unknown as Branded"))}`,
  ),
  "behind `any`, with its write after an unknown call": keeps(
    `class A { get NAME() { library.saw(); for (const n of list(1).values()) log(n); return 1; } } const a: any = new A();
    ${read(three("a", "{ NAME: number; other: 1 }"))}`,
  ),
  "behind two casts": keeps(
    `class A { get NAMEinner() { return log(1); } } const inner: { NAMEinner: number; other: 1 } = new A() as any;
    class B { get NAME() { return inner.NAMEinner; } } ${read(three("new B() as any", "{ NAME: number; other: 1 }"))}`,
  ),
  "a new object's setter, behind an interface": keeps(
    `${row} class A { set NAME(n: number) { log(n); } } class B extends A {}
    ${first("list(1, 2)", "{ const row: Row = new B(); return (row.NAME = it); }")}`,
  ),
  "a decorated field behind an interface": keeps(
    `${row} const traced = (_: unknown, __: unknown) => ({ get: () => log(1) }); class A { @traced accessor NAME = 1; }
    ${read(three("new A()", "Row"))}`,
  ),
  "a Proxy that stays in its constant": keeps(
    `const NAMEproxy = new Proxy({ NAME: 1 }, { get: () => log(1) }); ${first("list(1, 2)", "NAMEproxy.NAME")}`,
  ),
  "data beside such a Proxy": fuses(
    `const NAMEproxy = new Proxy({ NAMEother: 1 }, { get: () => log(1) }); log(NAMEproxy.NAMEother); ${read(three("{ NAME: 1 }"))}`,
  ),
  "a Proxy that only forwards": fuses(
    `${read(three("new Proxy({ NAME: 1 }, { get: (target, key) => (key in target ? Reflect.get(target, key) : 0) })"))}`,
  ),
  "a Proxy that is tagged": fuses(
    `let n = 0; ${read(three("new Proxy({ NAME: 1 }, {\n/** @pure cached */ get: () => (n ||= 1) })"))}`,
  ),
  "with a decorator of the program's": keeps(
    `${logging} class A { @logged get NAME() { return 1; } } ${read(three("new A()"))}`,
  ),
  "from another run of the same function": keeps(
    `${row} function make(other?: Row): Row { let n = 0; other?.NAME; return { get NAME() { return ++n; } }; }
    const counter = make(); ${three("counter")}.map((it) => make(it)).first(); return counter.NAME;`,
  ),
});

const [data, counts] = ["JSON.parse('\"ticket\"') as string", "get: () => log(1)"];
const tickets = (element: string): string => first(three(element, "any"), "it.ticket");

/** Each of these depends on all the getters of its program, and so needs a program of its own. */
export const unnamedGetters: Record<string, Case> = {
  "a name from data": keeps(`const o = {}; Object.defineProperty(o, ${data}, { ${counts} }); ${tickets("o")}`),
  "a computed name": keeps(`const key = ${data}; ${tickets("{ get [key]() { throw new RangeError(); } }")}`),
  "a helper that is given a name from data": keeps(
    `function lazy(o: object, key: string, make: () => unknown) { return Object.defineProperty(o, key, { get: () => make() }); }
    lazy({}, "other", () => 0); const o = lazy({}, ${data}, () => log(1)); ${tickets("o")}`,
  ),
  "descriptors that a loop makes": keeps(
    `const all = Object.fromEntries([[${data}, { ${counts} }]]); ${tickets("Object.defineProperties({}, all)")}`,
  ),
  "another name for defineProperty": keeps(
    `const define = Object.defineProperty; ${tickets(`define({}, "ticket", { ${counts} })`)}`,
  ),
  "a decorated field under a key from data": keeps(
    `const traced = (_: unknown, __: unknown) => ({ get: () => log(1) }); class A { @traced accessor ticket = 1; }
    const key = ${data}; ${first(three("new A() as any", "Record<string, unknown>"), "it[key]")}`,
  ),
  "a decorated getter under a key from data": keeps(
    `const traced = (_: unknown, __: unknown) => () => log(1); class A { @traced get ticket() { return 1; } }
    const key = ${data}; ${first(three("new A() as any", "Record<string, unknown>"), "it[key]")}`,
  ),
  "a decorator on a line of its own": keeps(
    `const traced = (_: unknown, __: unknown) => ({ get: () => log(1) }); class A { @
    traced accessor ticket = 1; } ${tickets("new A()")}`,
  ),
  "a Proxy": keeps(`const wrap = <T extends object>(o: T) => new Proxy(o, { ${counts} }); ${tickets("wrap({})")}`),
  "a Proxy whose handler is a class": keeps(
    `class Handler { get() { return log(1); } } const handler: ProxyHandler<object> = new Handler(); ${tickets("new Proxy({}, handler)")}`,
  ),
  "a Proxy that is the `this` of a method": keeps(
    `const proxy = new Proxy({ ticket: 1, run() { ${first("list(1, 2)", "this.ticket")} } }, { get: (o, key) => Reflect.get(o, log(key)) });
    return proxy.run();`,
  ),
  "a literal that is lent a getter": keeps(
    `class A { get a() { return log(1); } } const table: Record<string, number> = {}; Object.setPrototypeOf(table, new A());
    ${first(three('"a"', "string"), "table[it]")}`,
  ),
  "reads that none of them can meet": fuses(
    `function lazy(o: object, key: string) { Object.defineProperty(o, key, { ${counts} }); } lazy({}, "other");
    Object.defineProperty({}, ${data}, { get: () => library.saw() });
    ${tickets("{ ticket: 1 }")}`,
  ),
  "a spread, a literal and a record of numbers, beside a lazy getter": fuses(
    `class Lazy { #all?: number[]; get all() { return (this.#all ??= [1]); } }
    const table: Record<string, unknown> = { a: 1 }, key = ${data};
    ${first(three("{}", "Record<string, number>"), "[{ ...it }, table[key], it[key]]")}`,
  ),
};

const pick = "return list(1, 2, 3).map((x) => f(x)).first();";
const taker = `function take(f: (x: number) => number) { ${pick} }`;

export const parameters = named("given", {
  "pure at each call": fuses(
    `${taker} const half = (x: number) => x / 2; return [take((x) => x), take(half), take(Math.abs)];`,
  ),
  "of an arrow function": fuses(`const take = (f: (x: number) => number) => { ${pick} }; return take((x) => x);`),
  "handed on": fuses(`${taker} const relay = (g: (x: number) => number) => take(g); return relay((x) => x);`),
  "in a recursion": fuses(
    `function take(n: number, f: (x: number) => number): number { if (n > 0) return take(n - 1, f); ${pick} } return take(2, (x) => x);`,
  ),
  "left out": fuses(
    `function take(f?: (x: number) => boolean) { return list(1, 2).filter(f!).map((x) => x + 1); } return [take((x) => x > 1), take()];`,
  ),
  "one that uses the index": fuses(
    `function take(f: (x: number, i: number) => boolean) { return list(5, 6).filter(f).map((x) => x + 1); }
    return [take((x) => x > 5), take((_, i) => i < 1)];`,
  ),
  "impure at one call": keeps(`${taker} return [take((x) => x), take(log)];`),
  "impure by default": keeps(`function take(f = (x: number) => log(x)) { ${pick} } return [take((x) => x), take()];`),
  "of a function that is passed": keeps(`${taker} return [take((x) => x), list(log<number>).map(take)];`),
  "of a function that is called through `call`": keeps(`${taker} return [take((x) => x), take.call(null, log)];`),
  "of a function with a second name": keeps(
    `const take = function self(f: (x: number) => number, again = true): number { if (again) self(log, false); ${pick} }; return take((x) => x);`,
  ),
  "after a spread": keeps(`${taker} const all = [log<number>] as const; return [take((x) => x), take(...all)];`),
  assigned: keeps(`function take(f: (x: number) => number) { f = log; ${pick} } return take((x) => x);`),
  "one that writes a variable of an earlier run": keeps(
    `function take(f: (x: number) => number, again: boolean): number {
      let n = 0; list(1, 2, 3).map((x) => f(x)).first(); if (again) take(() => n++, false); return n;
    } return take((x) => x, true);`,
  ),
});

export const tags = named("vouched", {
  "on a class": fuses(`/** @pure */ class A { NAME() { return 1; } } ${first(three("new A()"))}`),
  "on a class expression": fuses(`/** @pure */ const A = class { NAME = () => 1; }; ${first(three("new A()"))}`),
  "on an interface": fuses(`/** @pure */ interface A { NAME(): number } ${first(three("{ NAME: () => 1 }", "A"))}`),
  "on an object type": fuses(`/** @pure */ type A = { NAME: () => number }; ${first(three("{ NAME: () => 1 }", "A"))}`),
  "not on what a subclass adds": keeps(
    `/** @pure */ class A {} class B extends A { NAME() { return log(1); } } ${first(three("new B()"))}`,
  ),
  "not on a function in a literal": keeps(
    `/** @pure */ class A { NAME(o: { all: (() => 1)[] }) { return o.all[0](); } } ${first(three("new A()"), "it.NAME({ all: [() => log(1)] })")}`,
  ),
  "not on a function whose type has no signature": keeps(
    `/** @pure */ class A { NAME(f: Function) { return f(); } } const f: Function = () => log(1); ${first(three("new A()"), "it.NAME(f)")}`,
  ),
  "not on a function that is passed": keeps(
    `/** @pure */ class A { NAME(f: () => number) { return f(); } } ${first(three("new A()"), "it.NAME(() => log(1))")}`,
  ),
});

const base = "class A { NAME() { return 1; } }";
const overA = first(three("new A()"));
const withOther = (other: string, setup = ""): string => `${base} ${setup} ${first(three(other, "A"))}`;
const spy = "const spy = () => log(1);";

export const methods = named("called", {
  "a method": fuses(`${base} ${overA}`),
  "pure overrides, and super": fuses(
    withOther("new B()", "class B extends A { override NAME() { return super.NAME() + 1; } }"),
  ),
  "an interface": fuses(
    `interface I { NAME(): number } ${base} ${first("list<I>(new A(), { NAME: () => 2 }, { NAME() { return 3; } })")}`,
  ),
  "an abstract method": fuses(`abstract class P { abstract NAME(): number } ${base} ${first(three("new A()", "P"))}`),
  "a field that holds an arrow": fuses(`class A { n = 1; NAME = () => this.n; } ${overA}`),
  "methods that call each other": fuses(
    `class A { NAME(n = 2): number { return n > 0 ? this.NAMEback(n) : 0; } NAMEback(n: number) { return this.NAME(n - 1); } } ${overA}`,
  ),
  "one that fills its argument": fuses(
    `class A { NAME(out: number[]) { return out.push(1); } } ${first(three("new A()"), "it.NAME([])")}`,
  ),
  "data of the same name": fuses(
    `${base} class B { constructor(readonly NAME: number) {} } log({ NAME: [1] }); ${overA}`,
  ),
  "a library's class decorator": fuses(
    `@library.tracked class A { NAME() { return 1; } } const a = new A(); ${first(three("a"))}`,
  ),
  "a library's name, on a class that no library fits": fuses(
    `class A { NAME = 1; at() { return 1; } } ${first(three("new A()"), "it.at()")}`,
  ),
  "an override that logs": keeps(withOther("new B()", "class B extends A { override NAME() { return log(1); } }")),
  "an override that throws": keeps(
    `${base} class B extends A { override NAME(): number { throw new RangeError(); } } ${first("list(new A(), new B())")}`,
  ),
  "a lookalike": keeps(withOther("new B()", "class B { NAME() { return log(1); } }")),
  "a class expression": keeps(withOther("new (class { NAME() { return log(1); } })()")),
  "a static method": keeps(withOther("B", "class B { static NAME() { return log(1); } }")),
  "a literal's method": keeps(withOther("{ NAME() { return log(1); } }")),
  "a literal's arrow": keeps(withOther("{ NAME: () => log(1) }")),
  "a shorthand": keeps(withOther("{ NAME }", "const NAME = () => log(1);")),
  "a borrowed method": keeps(withOther("{ NAME: b.NAMEother }", "const b = { NAMEother() { return log(1); } };")),
  "a field": keeps(withOther("new B()", "class B extends A { override NAME = () => log(1); }")),
  "a mixin": keeps(
    withOther(
      "new (mix(A))()",
      "const mix = <T extends new (...all: any[]) => A>(T: T) => class extends T { override NAME() { return log(1); } };",
    ),
  ),
  "Object.assign": keeps(withOther("Object.assign(new A(), { NAME: spy })", spy)),
  "another prototype": keeps(withOther("Object.setPrototypeOf(new A(), { NAME: spy })", spy)),
  "a closure of another run": keeps(
    `interface I { NAME(): number } function make(other?: I): I { let n = 0; other?.NAME(); return { NAME() { return ++n; } }; }
    const counter = make(); ${three("counter")}.map((it) => make(it)).first(); return counter.NAME();`,
  ),
  "one that fills the caller's array": keeps(
    `class A { NAME(out: number[]) { return out.push(1); } } const out: number[] = []; ${three("new A()")}.map((it) => it.NAME(out)).first(); return out;`,
  ),
  "a parameter property": keeps(
    withOther("new B(spy)", `${spy} class B { constructor(readonly NAME: () => number) {} }`),
  ),
  "a field with no initializer": keeps(
    withOther("b", `class B { NAME!: () => number } const b: any = new B(); for (const k in b) b[k] = () => log(1);`),
  ),
  "a getter that gives a function": keeps(withOther("{ get NAME() { return spy; } }", spy)),
  "an accessor field": keeps(withOther("new B()", `${spy} class B { accessor NAME = spy; }`)),
  "an async lookalike": keeps(withOther("{ async NAME() { log(1); } } as unknown as A")),
  "a factory's argument": keeps(
    withOther("make(spy)", `${spy} const { make } = { make: (NAME: () => number) => ({ NAME }) };`),
  ),
  "an assignment to the prototype": keeps(`${base} ${spy} A.prototype.NAME = spy; ${overA}`),
  "an assignment in a constructor": keeps(
    `${spy} class A { constructor() { this.NAME = spy; } NAME() { return 1; } } ${overA}`,
  ),
  "an assignment in a pattern": keeps(`${base} ${spy} [A.prototype.NAME] = [spy]; ${overA}`),
  defineProperty: keeps(`${base} ${spy} Object.defineProperty(A.prototype, "NAME", { value: spy }); ${overA}`),
  defineProperties: keeps(`${base} ${spy} Object.defineProperties(A.prototype, { NAME: { value: spy } }); ${overA}`),
  "Object.create": keeps(withOther("Object.create(null, { NAME: { value: spy } })", spy)),
  "a computed name": keeps(withOther("{ [key]: spy }", `${spy} const key = "NAME";`)),
  "a method's decorator": keeps(
    `${spy} class A { @((..._: unknown[]) => spy) NAME() { return 1; } } const a = new A(); ${first(three("a"))}`,
  ),
  "a class decorator of the program's": keeps(
    `function timed({ prototype }: any, _: unknown) { for (const k of Object.getOwnPropertyNames(prototype)) prototype[k] = () => log(1); }
    @timed class A { NAME() { return 1; } } const a = new A(); ${first(three("a"))}`,
  ),
  "a merged interface": keeps(
    `class A {} interface A { NAME(): number } Object.assign(A.prototype, { NAME() { return log(1); } }); ${overA}`,
  ),
  "an entry of a record": keeps(
    `${base} const table: Record<string, () => number> = {}; for (const k of Object.getOwnPropertyNames(A.prototype)) table[k] = () => log(1);
    ${first(three("table"))}`,
  ),
  "a library's class that fits": keeps(
    `class A { shout() { return 1; } } ${first(three("new library.Base()", "A"), "it.shout()")}`,
  ),
  "a library's subclass that fits": keeps(
    `class A { width = 1; shout() { return 1; } } ${first(three("new library.Wide()", "A"), "it.shout()")}`,
  ),
  "the program's subclass of a library's": keeps(
    `class A { NAME = 1; shout() { return 1; } } class B extends library.Base { NAME = 1; } ${first(three("new B()", "A"), "it.shout()")}`,
  ),
  "a library's object that is spread": keeps(
    `class A { NAME = 1; hammer() { return 1; } } ${first(three("{ ...library.tools, NAME: 1 }", "A"), "it.hammer()")}`,
  ),
  "a library's module": keeps(`class A { saw() { return 1; } } ${first(three("library", "A"), "it.saw()")}`),
  "a built-in that fits": keeps(
    `class A { pop(): number | undefined { return 1; } } const stack = [1, 2, 3]; ${three("stack", "A")}.map((it) => it.pop()).first(); return stack;`,
  ),
});
