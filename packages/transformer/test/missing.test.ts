import { behavesAlike, type Case, type Verdict } from "../../../test/support/differential.js";

const preamble = `const missing = <T,>(): T => list<T>()[0];
const rows = list({ n: 1 }, missing<{ n: number }>(), { n: 3 }), none = list<number>(), xs = list(1, 2, 3);`;

/** Each expression, and what it gives or the name of its error. */
function outcomes(verdict: Verdict, table: Record<string, unknown>): Record<string, Case> {
  const caseOf = (expression: string, gives: unknown): Case => [
    `${preamble} try { return ${expression}; } catch (error) { return (error as Error).name; }`,
    { verdict, gives },
  ];
  return Object.fromEntries(
    Object.entries(table).map(([expression, gives]) => [expression, caseOf(expression, gives)]),
  );
}

const failing = (verdict: Verdict, expressions: readonly string[], error = "TypeError"): Record<string, Case> =>
  outcomes(verdict, Object.fromEntries(expressions.map((expression) => [expression, error])));

behavesAlike("a pure callback still fails on an element that is used", {
  ...failing("one pass", [
    "rows.filter((r) => r.n > 0).map((r) => r.n)",
    "rows.map((r) => r.n).length",
    "rows.map(({ n }) => n).count()",
    "rows.asSequence().map((r) => r.n).count()",
    "rows.map((r) => r.n).drop(1).reversed().count()",
    "rows.map((r) => r.n).map(() => 1)",
    "rows.map((r) => r.n).sumOf(() => 1)",
    "rows.map((r) => r.n).filterIndexed((i) => i === 0)",
    "rows.map((r) => r.n).withIndex().map(([i]) => i)",
    "rows.zip(xs, (r, x) => r.n + x).count()",
    "rows.map((r) => r.n).zip(xs, (_, x) => x)",
    "rows.groupBy(() => 1, (r) => r.n).mapValues(([, group]) => group.count())",
    "rows.groupBy(() => 1).mapValues(([, group]) => group.map((r) => r.n).length)",
    "void rows.filter((r) => r.n > 0).forEach(() => {})",
    "(() => { rows.map((r) => r.n).count(); })()",
    "(() => { const n = (r: { n: number }) => r.n; return rows.map(n).count(); })()",
    "list(missing<string>()).map((s) => s.length).count()",
    "list(missing<string>()).map((s) => s.trim()).count()",
    "list(missing<string>()).map((s) => [...s]).count()",
    "list(missing<bigint>()).map((n) => n * 2n).count()",
    "list(missing<object>()).map((o) => 'n' in o).count()",
  ]),
  ...failing("no chain: rewritten", ["missing<{ n: number }>().let((r) => r.n).let(() => 1)"]),
});

behavesAlike("a hoisted function still fails on a constant that has no value yet", {
  "as a callback": [
    `const count = list(1).map(scaled).count(); const k = 2; function scaled(x: number) { return x * k; } return count;`,
    { verdict: "one pass" },
  ],
});

behavesAlike("a failure comes before any write", {
  "in a later stage": [
    `const byId = new Map([[0, { id: 0 }]]), account = { charged: 0 };
    try { list(0, 7).map((id) => byId.get(id)!.id).forEach(() => { account.charged++; }); } catch {} return account.charged;`,
    { verdict: "runtime: outward-write", gives: 0 },
  ],
  "and after every write of an earlier stage": [
    `${preamble} try { rows.map((r) => (trace.push(1), r)).sumOf((r) => r.n); } catch {} return trace;`,
    { verdict: "several passes: outward-write", gives: [1, 1, 1] },
  ],
  ...Object.fromEntries(
    Object.entries<Verdict>({
      "rows.map((r) => r.n).take(log(1))": "several passes: argument-order",
      "missing<number[]>().filter((x) => x > 0).reduce((a, b) => a + b, log(0))": "runtime: argument-order",
      "missing<number[]>().fold(log(0), (a, b) => a + b)": "one pass",
      "missing<number[]>().asSequence().take(log(1)).toList()": "one pass",
      "absent.push(xs.sumOf((x) => log(x)))": "one pass",
      "[word.length, xs.sumOf((x) => log(x))]": "one pass",
    }).map(([expression, verdict]): [string, Case] => [
      `in ${expression}`,
      [
        `${preamble} const absent = missing<number[]>(), word = missing<string>();
        try { (() => ${expression})(); } catch { return trace; }`,
        { verdict, gives: [] },
      ],
    ]),
  ),
});

behavesAlike(
  "a missing receiver fails although no element is needed",
  failing("one pass", [
    "missing<number[]>().asSequence().take(0).toList()",
    "missing<Set<number>>().asSequence().take(0).count()",
    "missing<number[]>().filter((x) => x > 0).take(0)",
    "(() => { missing<number[]>().map((x) => x + 1).length; })()",
    "(() => { for (const x of missing<number[]>().asSequence().take(0)) log(x); })()",
  ]),
);

behavesAlike("a method of a missing collection fails before its block or an argument runs", {
  ...failing("one pass", [
    "list(missing<number[]>()).map((inner) => inner.let(() => 1)).count()",
    "missing<number[]>().elementAt(xs.sumOf((x) => log(x)))",
  ]),
  ...failing("no chain: rewritten", [
    "missing<number[]>().let(() => log(1))",
    "missing<Set<number>>().also((set) => { log(set); })",
    "missing<kt.Sequence<number>>().takeIf(() => true)",
    "missing<Map<number, number>>().takeUnless(() => false)",
    "missing<number[]>().run(function () { return log(this); })",
    "missing<number[]>().let(list((given: number[]) => log(given))[0]!)",
    "(() => { missing<number[]>().let(() => 1); })()",
    "missing<number[]>().plusElement(log(1))",
    "missing<number[]>().sortedWith(log((a: number, b: number) => a - b))",
    "missing<number[]>().elementAt(none.first())",
    "missing<number[] | Set<number>>().elementAt(...list(log(1)) as [number])",
    "new (class extends Array<number> { inner = missing<this>(); })().inner.elementAt(log(1))",
    "list({ inner: missing<number[]>() })[0]?.inner.elementAt(log(1))",
  ]),
  ...outcomes("no chain: rewritten", {
    "missing<number[] | undefined>()?.let(() => log(1))": undefined,
    "missing<number[] | undefined>()?.elementAt(log(1))": undefined,
    "kt.let(missing<number[]>(), () => log(1))": 1,
  }),
  "with no check where nothing would run": [
    `const xs = list(1, 2), at = list(0); return [xs.elementAt(at[0]!), [3].elementAt(log(0)), [4].let(() => 1)];`,
    { verdict: "no chain: rewritten", gives: [1, 3, 1], omits: /present|length;/ },
  ],
});

behavesAlike("a missing argument is rejected", {
  ...failing("runtime: reads-input", ["none.slice(1).map(missing<(x: number) => number>())"]),
  ...failing(
    "one pass",
    [
      "none.sumOf(missing<(x: number) => number>())",
      "none.asSequence().map(missing<(x: number) => number>()).toList()",
      "kt.generateSequence(1, missing<(x: number) => number>()).take(1).toList()",
      "kt.until(0, missing<number>()).sumOf((x) => x)",
      "kt.downTo(missing<number>(), 0).count((x) => x > 0)",
    ],
    "IllegalArgumentError",
  ),
});

behavesAlike("a missing argument or result means what it means to the operation", {
  ...outcomes("one pass", {
    "xs.count(missing<(x: number) => boolean>())": 3,
    "xs.asSequence().drop(1).first(missing<(x: number) => boolean>())": 2,
    "xs.chunked(2, missing<(chunk: number[]) => number>())": [[1, 2], [3]],
    "xs.filter((x) => x > 1).map((x) => x).slice(0, 9).join(missing<string>())": "2,3",
    "xs.filter((x) => x > 1).joinToString(missing<string>())": "2, 3",
    "xs.filter((x) => x > 1).windowed(1, missing<number>())": [[2], [3]],
    "xs.filter((x) => x > 2).plus(missing<number[]>())": [3, undefined],
    "xs.asSequence().drop(2).plus(missing<Set<number>>()).toList()": [3, undefined],
    "list(1, missing<number>()).map((x) => x).minus(missing<number[]>())": [1],
    "list([1], missing<number[]>()).flatMap((inner) => inner).map((x) => x)": [1, undefined],
    "list([1], missing<number[]>()).flatMap((inner) => { if (!inner) return inner; return [0]; }).map((x) => x)": [
      0,
      undefined,
    ],
  }),
  ...outcomes("several passes: cannot-skip", {
    "xs.zipWithNext(missing<(a: number, b: number) => number>()).take(1)": [[1, 2]],
  }),
});

behavesAlike(
  "undefined among the values",
  outcomes("one pass", {
    "list(2, missing<number>(), 1).map((x) => x).sum()": NaN,
    "list(2, missing<number>(), 1).sortedBy((x) => x).take(2)": [undefined, 1],
    "list(2, missing<number>(), 1).sortedByDescending((x) => x).take(2)": [2, 1],
    "list('a', missing<string>()).map((s) => s).slice(0, 9).join()": "a,",
    "list('a', missing<string>()).map((s) => s).joinToString()": "a, undefined",
  }),
);

behavesAlike("a callback that is handed its array can make holes in it", {
  "although the array is new": [
    `return [1, 2, 3].filter((x, _, all) => (all.pop(), true)).count();`,
    { verdict: "one pass", gives: 2 },
  ],
});

behavesAlike("a check costs nothing where the loop makes it", {
  "for a receiver": [
    `const xs = list(1, 2); return [xs.filter((x) => x > 1).count(), xs.asSequence().zip(xs).count()];`,
    { verdict: "one pass", gives: [1, 2], omits: /xs\.length;\n/ },
  ],
  "for a range and a named function": [
    `const xs = list(1, 2); function twice(x: number) { return x * 2; } return kt.until(0, xs.length).sumOf(twice);`,
    { verdict: "one pass", gives: 2, omits: /null|check/ },
  ],
});
