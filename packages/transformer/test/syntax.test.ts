import { behavesAlike } from "../../../test/support/differential.js";

behavesAlike("an operand keeps its precedence", {
  "a negative base": [
    `return list(3).asSequence().map((x) => -x).map((x) => x ** 2).toList();`,
    { verdict: "one pass", gives: [9] },
  ],
  "a negative base that a scope function gives": [
    `return list(3).let((xs) => -xs[0]!) ** 2;`,
    { verdict: "no chain: rewritten", gives: 9 },
  ],
  "a base inside an assertion": [
    `const f = (n = ((3).let((x) => -x) as number) ** 2) => n; return f();`,
    { verdict: "no chain: rewritten", gives: 9 },
  ],
  "a sign after a sign, with a comment behind": [
    `let n = 3; const signs = [+(n + 0).let((x) => +x) /* a */, -(n + 0).let((x) => -x) /* b */, 1 -n.let((x) => --x) /* c */];
     return [signs, list(n).asSequence().map((x) => -x /* d */).map((x) => -x /* e */).toList()];`,
    { verdict: "one pass", gives: [[3, 3, -1], [3]] },
  ],
  "?? beside ||": [
    `const none = list<number | null>(null, 0); return none.asSequence().map((x) => x ?? 1).filter((x) => x || false).toList();`,
    { verdict: "one pass", gives: [1] },
  ],
  "in, in the first part of a for": [
    `const o = { a: 1 }; for (const has = o.let((it) => "a" in it); ; ) return has;`,
    { verdict: "no chain: rewritten", gives: true },
  ],
  "an object at the start of a statement": [
    `list(1).asSequence().forEach((x) => ({ a: log(x) }).a);`,
    { verdict: "one pass" },
  ],
  "a function at the start of a statement": [
    `list(1).asSequence().forEach((x) => function () { log(x); }());`,
    { verdict: "one pass" },
  ],
  "comparisons that look like type arguments": [
    `const a = 1, b = 2, c = 3; return Array.of(a < b, c > list(1).sumOf((x) => x));`,
    { verdict: "one pass", gives: [true, true] },
  ],
  "an else that belongs to the outer if": [
    `for (const on of [true, false]) if (on) list(1).asSequence().forEach((x) => { if (x > 1) log("inner"); }); else log("outer"); return trace.length;`,
    { verdict: "one pass", gives: 1 },
  ],
});

behavesAlike("a result means no more than a call's", {
  "delete does not reach the property": [
    `const o: { a?: number } = { a: 1 };\n// @ts-expect-error\ndelete o.let((it) => it.a); return o;`,
    { verdict: "no chain: rewritten", gives: { a: 1 } },
  ],
  "a function is called with no this": [
    `const o = { f(this: unknown) { return this === undefined; } }; return o.let((it) => it.f)();`,
    { verdict: "no chain: rewritten", gives: true },
  ],
  "a method in parentheses keeps its this": [
    `const rows = list({ m() { return this.v; }, v: 2 }) as { m(): number; v: number }[] | undefined; return (rows?.first().m)!();`,
    { verdict: "no chain: rewritten", gives: 2 },
  ],
  "an optional call that gives undefined still fails": [
    `const a: { f?: () => number[] } = { f: () => undefined! }; return a.f?.().sum();`,
    { verdict: "one pass" },
  ],
});

behavesAlike("a declaration holds wherever it stands", {
  "a function after continue": [
    `for (const x of kt.until(0, 2)) { log(twice(x)); continue; function twice(n: number) { return n * 2; } } return trace;`,
    { verdict: "one pass", gives: [0, 2] },
  ],
  "a var after break": [
    `for (const x of kt.until(0, 2)) { seen = x + 1; break; var seen: number | undefined; } return seen;`,
    { verdict: "one pass" },
  ],
  "a var in a body that never runs": [
    `for (const x of list(1).asSequence().take(0)) { var seen: number | undefined = x; } return seen;`,
    { verdict: "runtime: body-once", gives: undefined },
  ],
  "a let after return": [
    `const late = 1; return list(1).sumOf((x) => { const read = () => late; return x + read(); let late = 2; });`,
    { verdict: "one pass" },
  ],
  "a tagged template is one object for each place": [
    `const seen = new Set<unknown>(); const tag = (parts: TemplateStringsArray) => seen.add(parts);
     for (const _ of kt.sequenceOf(1, 2)) tag\`a\`;
     return seen.size;`,
    { verdict: "one pass", gives: 1 },
  ],
});

behavesAlike("code without semicolons", {
  "does not run on into a loop": [
    `const a = log\nlist(1).forEachIndexed((i) => { log(i)\n})\nconst b = a\nlist(2).let((xs) => [xs].forEach(log))\nreturn b === a`,
    { verdict: "one pass", gives: true },
  ],
  "does not run on over a statement that is gone": [
    `const a = log\nconst s = kt.sequenceOf(1).map((x) => x + 1)\n;[2].forEach(log)\nreturn [s.sum(), a === log]`,
    { verdict: "one pass", gives: [2, true] },
  ],
});
