import { behavesAlike, type Case } from "../../../test/support/differential.js";

const preamble = "const missing = <T,>(): T => list<T>()[0]; const xs = list(1, 2, 3);";
const fused = (body: string, gives: unknown): Case => [
  `${preamble} ${body}`,
  { verdict: "one pass", gives, omits: /asSequence/ },
];

behavesAlike("a stored sequence that goes on from another", {
  "evaluates the first one's source once": fused(
    "const a = log(xs).asSequence(); const b = a.map((x) => x + 1); return [b.toList(), trace.length];",
    [[2, 3, 4], 1],
  ),
  "keeps the value that the source had": fused(
    "let ys = xs; const a = ys.asSequence(); ys = [9]; const b = a.map((x) => x + 1); return b.toList();",
    [2, 3, 4],
  ),
  "does not move the first one to where a name is hidden": [
    `${preamble} const k = 2; const a = xs.asSequence().map((x) => x * k); const b = a.filter((x) => x > 0);
    { const k = 5; return [k, b.toList()]; }`,
    { verdict: "runtime: sequence-escapes", gives: [5, [2, 4, 6]] },
  ],
  "nor a source that has no links": [
    `const k = 2; const a = kt.sequenceOf(k); const b = a.filter((x) => x > 0); { const k = 5; return [k, b.toList()]; }`,
    { verdict: "no chain: rewritten", gives: [5, [2]] },
  ],
});

behavesAlike("an argument of a stored sequence is evaluated where it stands", {
  "if it is a sequence": [
    `${preamble} let ys = [1]; const s = xs.asSequence().zip(ys.asSequence()); ys = [5]; return s.toList();`,
    { verdict: "runtime: zip-source", gives: [[1, 1]] },
  ],
  "if it is a range": fused("let k = 2; const s = xs.asSequence().zip(kt.until(0, k)); k = 1; return s.count();", 2),
});

const failsFirst = (declarations: string): Case =>
  fused(`try { ${declarations} log(1); s.toList(); } catch { return trace; }`, []);

behavesAlike("a stored sequence rejects a missing operand where it is built", {
  source: failsFirst("const a = missing<number[]>(); const s = a.asSequence().map((x) => x + 1);"),
  property: failsFirst("const o = { a: missing<Set<number>>() }; const s = o.a.asSequence().map((x) => x + 1);"),
  callback: failsFirst("const f = missing<(x: number) => number>(); const s = xs.asSequence().map(f);"),
  successor: failsFirst("const f = missing<(x: number) => number>(); const s = kt.generateSequence(1, f).take(1);"),
  bound: failsFirst("const end = missing<number>(); const s = kt.until(0, end).asSequence().map((x) => x);"),
  "other side": failsFirst("const ys = missing<number[]>(); const s = xs.asSequence().zip(ys);"),
  "source of the one before": failsFirst("const a = missing<number[]>().asSequence(); const s = a.map((x) => x);"),
  "source, before a later argument": fused(
    "try { const s = missing<number[]>().asSequence().plus(log(1)); s.toList(); } catch { return trace; }",
    [],
  ),
  "although it is never used": fused(
    "try { const s = missing<number[]>().asSequence(); return xs.length > 5 ? s.sum() : 0; } catch { return -1; }",
    -1,
  ),
  "unless its use comes next": [
    `${preamble} const s = xs.asSequence().map((x) => x + 1); const total = s.sum(); return total;`,
    { verdict: "one pass", gives: 9, omits: /xs\.length;\n|asSequence/ },
  ],
});
