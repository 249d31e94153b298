import { behavesAlike, type Case, type Verdict } from "../../../test/support/differential.js";

const fuses = (body: string): Case => [body, { verdict: "one pass" }];
const staysApart = (body: string, verdict: Verdict = "runtime: unknown-effect"): Case => [body, { verdict }];
/** A chain that logs in another order if `call` logs and shares a loop. */
const twice = (call: string) => `list(1, 2, 3).filter((x) => ${call} > 1).map((x) => ${call})`;

behavesAlike("a type that only wraps a built-in one", {
  "a branded string": fuses(
    `type Id = string & { readonly brand: "id" }; return (list("b", "a", "c") as Id[]).map((id) => id).filter((id) => id.length > 0).maxOf((id) => id);`,
  ),
  "a branded number": fuses(
    `type Cents = number & { readonly brand: "cents" }; return list(1, 2).filter((x) => list(x as Cents, NaN as Cents).maxOrNull() !== 1).map((x) => x + 1);`,
  ),
  "a branded array": fuses(
    `const ids = list(1, 2) as number[] & { readonly brand: "ids" }; return list(1, 2, 3).filter((x) => ids.includes(x)).map((x) => [...ids, x]);`,
  ),
  "a branded Map": fuses(
    `const m = new Map([[1, 2]]) as Map<number, number> & { readonly brand: "m" }; return ${twice("(m.get(x) ?? 0)")};`,
  ),
  "a brand with a method": staysApart(
    `const ids: number[] & { at(x: number): number } = Object.assign(list(1), { at: (x: number) => log(x) }); return ${twice("ids.at(x)!")};`,
  ),
  "a read-only Map, Set and array": fuses(
    `type Table = Readonly<Map<number, number>>; const m: Table = new Map([[1, 2]]); const s: Readonly<Set<number>> = new Set([1]); const a: Readonly<number[]> = [1];
     return list(1, 2).filter((x) => m.has(x) && s.has(x) && a.includes(x)).map((x) => [m.get(x), ...s]);`,
  ),
  "a read-only Map as the source": fuses(
    `const m: Readonly<Map<number, number>> = new Map([[1, 2], [3, 4]]); return m.filterValues((v) => v > 2).map(([k, v]) => k + v);`,
  ),
  "a read-only Set as the source": fuses(
    `const s: Readonly<Set<number>> = new Set([1, 2]); return s.filter((x) => x > 1).sumOf((x) => x * 2);`,
  ),
  "a read-only subclass": staysApart(
    `class Loud extends Map<number, number> { override get(x: number) { return log(x); } } const m: Readonly<Loud> = new Loud(); return ${twice("m.get(x)")};`,
  ),
  "a read-only part of a Map": staysApart(
    `const m: Readonly<Pick<Map<number, number>, "get" | "has">> = { get: log, has: () => true }; return ${twice("m.get(x)!")};`,
  ),
});

const withPrivate = (name: string, members = "", heritage = "") =>
  `class ${name.toUpperCase()} ${heritage} { private ${name}(x: number) { return x * 2; } ${members} go() { return ${twice(`this.${name}(x)`)}; } }`;
const withStatic = (name: string) => `class ${name.toUpperCase()} { static ${name}(x: number) { return x * 2; } }`;

behavesAlike("a private or static method", {
  private: fuses(`${withPrivate("pa")} return new PA().go();`),
  static: fuses(`${withStatic("sa")} return ${twice("SA.sa(x)")};`),
  "static, by name": fuses(`${withStatic("sb")} return list(1, 2).map(SB.sb).filter((x) => x > 2);`),
  "static, by name, with no this": [
    `class SH { static sh(this: unknown, x: number) { return typeof this + x; } } return list(1, 2).map(SH.sh).filter((x) => x !== "");`,
    { verdict: "one pass" },
  ],
  "private, which logs": staysApart(
    `class PB { private pb(x: number) { return log(x); } go() { return ${twice("this.pb(x)")}; } } return new PB().go();`,
    "runtime: shared-state",
  ),
  public: staysApart(
    `class PC { pc(x: number) { return x; } go() { return ${twice("this.pc(x)")}; } } return new PC().go();`,
  ),
  "private, assigned": staysApart(`${withPrivate("pd")} const o = new PD(); (o as any).pd = log; return o.go();`),
  "private, assigned by a quoted name": staysApart(
    `${withPrivate("pe")} const o = new PE(); o["pe"] = log; return o.go();`,
  ),
  "private, copied over": staysApart(`${withPrivate("pf")} return Object.assign(new PF(), { pf: log } as {}).go();`),
  "private, overridden in a mixin": staysApart(
    `${withPrivate("pg")} const base = list<any>(PG as any)[0] as new () => object; class Mixed extends base { private pg(x: number) { return log(x); } } return (new Mixed() as any).go();`,
  ),
  "private, set under a computed name": staysApart(
    `${withPrivate("ph", `constructor() { (this as any)["p" + "h"] = log; }`)} return new PH().go();`,
  ),
  "private, set by a base class": staysApart(
    `${withPrivate("pi", "", "extends (class { constructor() { Object.assign(this, { ['p' + 'i']: log }); } })")} return new PI().go();`,
  ),
  "private, set on the prototype": staysApart(
    `${withPrivate("pj")} Reflect.set(PJ.prototype, "p" + "j", log); return new PJ().go();`,
  ),
  "static, assigned": staysApart(`${withStatic("sc")} SC.sc = log; return ${twice("SC.sc(x)")};`),
  "static, assigned in a pattern": staysApart(`${withStatic("sd")} [SD.sd] = [log]; return ${twice("SD.sd(x)")};`),
  "static, of a class that is handed over": staysApart(
    `${withStatic("se")} Reflect.set(SE, "s" + "e", log); return ${twice("SE.se(x)")};`,
  ),
  "static, of a class under another name": staysApart(
    `${withStatic("sg")} const other = SG; Reflect.set(other, "s" + "g", log); return ${twice("SG.sg(x)")};`,
  ),
  "static, overridden": staysApart(
    `class SF { static sf(x: number) { return x; } static all() { return ${twice("this.sf(x)")}; } }
     class Sub extends SF { static sf(x: number) { return log(x); } } return Sub.all();`,
  ),
});

behavesAlike("in a program that reflects, a private method", {
  "is unknown": staysApart(
    `${withPrivate("pa")} const o: PA = new Proxy<PA>(new PA(), { get: (o, k) => (k.toString().startsWith("p") ? log : (o as any)[k]) }); return o.go();`,
  ),
});

behavesAlike(
  "a helper in another file",
  {
    "a function": fuses(`return ${twice("doubled(x)")};`),
    "a function of a module": fuses(`return ${twice("helpers.doubled(x)")};`),
    "a static method": fuses(`return ${twice("Money.cents(x)")};`),
    "a static method that a third file replaces": staysApart(`patch(log); return ${twice("Money.euros(x)")};`),
  },
  {
    imports: `import * as helpers from "./helpers.js"; import { doubled, Money } from "./helpers.js"; import { patch } from "./patch.js";`,
    files: {
      "helpers.ts": `export const doubled = (x: number) => x * 2;
        export class Money { static cents(x: number) { return x * 100; } static euros(x: number) { return x; } }`,
      "patch.ts": `import { Money } from "./helpers.js"; export function patch(f: (x: number) => number) { Money.euros = f; }`,
    },
  },
);

behavesAlike("generic code, in a program with no getter", {
  "reads by a key": fuses(
    `const pluck = <T, K extends keyof T>(xs: T[], key: K) => xs.filter((x) => x[key]).map((x) => x[key]); return pluck([{ a: 1 }, { a: 0 }], "a");`,
  ),
});

behavesAlike("loosely typed code", {
  "reads an any": fuses(`return list<any>({ a: { b: 1 } }, { a: {} }).filter((o) => o.a.b).map(({ a }) => a["b"]);`),
  "reads an any that is missing": fuses(`return list<any>({ a: 1 }, null).filter((o) => o.a).map((o) => o.a);`),
  "reads an any that a later stage writes": [
    `const o: any = { n: 0 }; list(1, 2).filter(() => o.n === 0).forEach((x) => { o.n = log(x); });`,
    { verdict: "runtime: unknown-effect" },
  ],
  "reads a local array as an any": [
    `const out: number[] = []; list(1, 2).filter(() => (out as any).length === 0).forEach((x) => { out.push(x); }); return out;`,
    { verdict: "runtime: shared-state" },
  ],
  "calls an any": staysApart(`const o: any = { f: log }; return ${twice("o.f(x)")};`),
  "sets an any": staysApart(`const o: any = { set v(x: number) { log(x); } }; return ${twice("(o.v = x)")};`),
  "casts a getter away": staysApart(
    `const o = { get v() { return log(2); } }; return ${twice("(o as any).v * x")};`,
    "runtime: shared-state",
  ),
});

behavesAlike("a borrowed method of Object", {
  toString: fuses(
    `return list<unknown>(/a/, null, 1).map((x) => Object.prototype.toString.call(x)).filter((tag) => tag !== "[object Null]");`,
  ),
  hasOwnProperty: fuses(
    `const has = Object.prototype.hasOwnProperty; return list<{ a?: number }>({ a: 1 }, {}).filter((o) => has.call(o, "a")).map((o) => [Object.isFrozen(o), Object(o) === o, Object.getPrototypeOf(o) === null]);`,
  ),
  "of an object of the user's": staysApart(
    `const Object = { prototype: { toString: (x: number) => log(x) } }; return ${twice("Object.prototype.toString.call(null, x)")};`,
  ),
});
