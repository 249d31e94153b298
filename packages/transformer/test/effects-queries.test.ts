import type ts from "typescript";
import { describe, expect, it } from "vitest";
import { classOf, combine, conflictOf, noEffect, throwing, unknownEffect } from "../src/analysis/effects/index.js";
import { because } from "../src/diagnostics/catalogue/causes.js";
import { callbackEffect, classOfCallback, compile, expectGroups } from "./effects-fixture.js";

expectGroups(
  "isStable",
  {
    true: [
      "1",
      "-1",
      "'a'",
      "null",
      "undefined",
      "NaN",
      "(true as boolean)",
      "xs",
      "let k = 1;; k",
      "let k = 1; { let k = 2; k++; };; k",
      "enum E { A };; E.A",
      "import { fixed } from './state.js';; fixed",
      "import * as state from './state.js';; state.fixed",
      "function f(p: number) { $(p); }",
      "function f({ p }: { p: number }) { $(p); }",
      "class A { m() { $(this); } }",
      "for (let x of xs) $(x);",
      "function f() {};; f",
    ],
    false: [
      "[]",
      "/a/",
      "() => 1",
      "xs.length",
      "`${xs}`",
      "save(1)",
      "scrollY",
      "let k = 1; const bump = () => k++;; k",
      "let k = 1; [k] = xs;; k",
      "let k = 1; ({ a: k = 2 } = { a: 1 });; k",
      "let k = 1; (k as number) = 2;; k",
      "let k = 1; for (k of xs);; k",
      "let k: number | undefined;; k",
      "var k = 1;; k",
      "export let k = 1;; k",
      "declare let k: number;; k",
      "import { live } from './state.js';; live",
      "function f(p: number) { $(p); p = 2; }",
      "function f(p: number) { $(p); var p = 2; }",
      "function f(p: number, q = (p = 2)) { $(p); }",
      "function f(p: number) { $(p); eval('p++'); }",
      "/* script */ let scriptGlobal = 1;; scriptGlobal",
      "/* script */ function sloppy(p: number) { arguments[0] = 2; $(p); }",
    ],
  },
  ({ effects, node }) => effects.isStable(node),
  { files: { "state.ts": "export const fixed = 1; export let live = 1;" } },
);

expectGroups(
  "arityOf",
  {
    0: ["() => 1"],
    1: [
      "(x: number) => x",
      "function (this: Row, x: number) { return x; }",
      "Boolean",
      "Math.abs",
      "function f(x: number) {} const g = f;; g",
    ],
    2: ["(x: number, i = 0) => x + i", "parseInt", "xs.length ? (x: number) => x : parseInt"],
    undefined: [
      "(...all: number[]) => all",
      "function () { return arguments.length; }",
      "save",
      "Math.max",
      "let f = () => 1; f = () => 2;; f",
    ],
  },
  ({ effects, node }) => effects.arityOf(node),
);

expectGroups(
  "evaluating",
  {
    pure: ["() => save(1)", "xs.length + 1", "table.values()"],
    writesPrivately: ["let k = 0;; ++k"],
    writesOutward: ["export let k = 0;; ++k", "xs.push(1)"],
    unknown: ["await 1", "function* g() { $(yield 1); }"],
  },
  ({ effects, node }) => classOf(effects.ofEvaluation(node)),
);

expectGroups(
  "walking",
  {
    pure: [
      "xs",
      "table",
      "'text'",
      "table.values()",
      "xs.entries()",
      "declare const bag: number[] | Set<number>;; bag",
    ],
    unknown: [
      "const it = xs.values();; it",
      "declare const some: Iterable<number>;; some",
      "function* g() { yield 1; };; g()",
      "anys[0]",
    ],
  },
  ({ effects, node }) => classOf(effects.ofWalking(node)),
);

expectGroups(
  "comparing",
  {
    pure: ["1", "'a'", "new Date(0)"],
    unknown: ["rows[0]", "anys[0]"],
  },
  ({ effects, checker, node }) => classOf(effects.ofComparing(checker.getTypeAtLocation(node), node)),
);

describe("a cause", () => {
  const cases = [
    ["let total = 0;; xs.map((x) => { total += x; })", "assigns to `total`", "total += x"],
    ["const log = (x: number) => save(x);; xs.map((x) => log(x))", "calls `save`, whose body is not visible", "save"],
    ["xs.map((x) => members.add(x))", "changes `members` with `add`", "members.add(x)"],
    ["words.map((w) => JSON.parse(w))", "calls `JSON.parse`, which can throw", "JSON.parse(w)"],
    ["class A { v() {} };; [new A()].map((a) => a.v())", "calls `a.v`, which can be overridden or replaced", "a.v"],
    [
      "class A { set v(x: number) {} };; [new A()].map((a) => (a.v = 1))",
      "runs the setter `v`, which can be overridden",
      "a.v",
    ],
    ["const re = /a/g;; words.map((w) => re.test(w))", "moves the `lastIndex` of `re`", "re.test(w)"],
    ["let c = 0;; xs.map(() => { let own = 0; own++; c++; })", "assigns to `c`", "c++"],
  ] as const;
  const probe = compile(cases.map(([snippet]) => snippet));
  it.each(cases)("names the code in %s", (snippet, description, text) => {
    const effect = callbackEffect(probe(snippet));
    const cause = effect.unknown ?? effect.writes ?? effect.throwsExplicitly;
    expect([cause?.description, cause?.node.getText()]).toEqual([description, text]);
  });

  it("is kept by the constructors of effects", () => {
    const cause = because("throws", probe(cases[0][0]).node);
    expect(classOf(combine(noEffect, throwing(cause)))).toBe("mayThrow");
    expect(conflictOf(throwing(cause), unknownEffect(cause))).toEqual({ kind: "unknown", cause });
    expect(conflictOf(noEffect, unknownEffect(cause))).toBeUndefined();
  });
});

describe("large inputs", () => {
  const lines = (count: number, line: (i: number) => string): string =>
    Array.from({ length: count }, (_, i) => line(i)).join("\n");
  const calls = `function f0(x: number): number { return x; } ${lines(3000, (i) => `function f${i + 1}(x: number): number { return f${i}(x); }`)}`;
  const snippets = {
    deep: `${calls};; [f3000, f2990, f10]`,
    aliases: `const f0 = (x: number) => x; ${lines(3000, (i) => `const f${i + 1}: typeof f0 = f${i};`)};; xs.map(f3000)`,
    sum: `xs.map((x) => ${lines(3000, () => "x +")} 1)`,
    diamond: `function f0(): number { return 1; } ${lines(40, (i) => `function f${i + 1}(): number { return f${i}() + f${i}(); }`)};; xs.map(f40)`,
    clique: `let c = 0; ${lines(25, (i) => `function f${i}(): void { ${lines(25, (j) => `f${j}();`)} ${i === 24 ? "c++;" : ""} }`)};; xs.map(f0)`,
    cycle: `let c = 0; function a(): void { b(); d(); c++; } function b(): void { e(); } function e(): void { a(); } function d(): void { e(); leaf(); }
      function leaf(): void {};; [a, b, d, e, leaf]`,
    lateUnknown: "function a(): void { b(); save(1); } function b(): void { a(); };; [a, b]",
  };
  const probe = compile(Object.values(snippets));
  const classesIn = (snippet: string): string[] => {
    const { effects, node } = probe(snippet);
    return (node as ts.ArrayLiteralExpression).elements.map((element) => classOf(effects.ofCall(element)));
  };

  it("gives up on a deep chain of calls, but not on its end", () =>
    expect(classesIn(snippets.deep)).toEqual(["unknown", "unknown", "pure"]));
  it("gives up on a long chain of aliases", () => expect(classOfCallback(probe(snippets.aliases))).toBe("unknown"));
  it("gives up on a deep expression", () => expect(classOfCallback(probe(snippets.sum))).toBe("unknown"));
  it("analyses a shared helper once", () => expect(classOfCallback(probe(snippets.diamond))).toBe("pure"));
  it("solves functions that all call each other", () => expect(classOfCallback(probe(snippets.clique))).toBe("writes"));
  it("gives each member of a cycle the whole effect", () =>
    expect(classesIn(snippets.cycle)).toEqual([...new Array<string>(4).fill("writesOutward"), "pure"]));
  it("caches no estimate from a cycle that turns out unknown", () =>
    expect(classesIn(snippets.lateUnknown)).toEqual(["unknown", "unknown"]));
});
