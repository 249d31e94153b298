import { expect, it, vi } from "vitest";
import { behavesAlike, compileCleanly } from "../../../test/support/differential.js";
import { load } from "../../../test/support/realm.js";

const imports = 'import { ArrayDeque, listOf, mapOf, mutableMapOf, recordOf, to, tupleOf } from "kfuse";';
const makesPair = /\b(to|tupleOf)\b/;
const noPair = (gives: unknown) => ({ gives, omits: makesPair });
const map = (...entries: [unknown, unknown][]) => new Map(entries);

behavesAlike(
  "no pair is made where it is taken apart at once",
  {
    associate: [
      `return list("a", "bc").associate((w) => to(w, w.length));`,
      { verdict: "one pass", ...noPair(map(["a", 1], ["bc", 2])) },
    ],
    associateTo: [
      `return list(1).associateTo(new Map<number, string>(), (n) => kt.tupleOf(n, "a"));`,
      { verdict: "one pass", ...noPair(map([1, "a"])) },
    ],
    toMap: [
      `return list(1, 2).map((n) => to(n, n * 2)).toMap();`,
      { verdict: "one pass", ...noPair(map([1, 2], [2, 4])) },
    ],
    unzip: [
      `return list(1, 2).map((n) => to(n, "a")).unzip();`,
      {
        verdict: "one pass",
        ...noPair([
          [1, 2],
          ["a", "a"],
        ]),
      },
    ],
    "a sequence": [
      `return kt.sequenceOf(1).map((n) => to(log(n), log("a"))).toMap();`,
      { verdict: "one pass", ...noPair(map([1, "a"])) },
    ],
    "new Map": [`return new Map(list(1).map((n) => to(n, "a")));`, { verdict: "one pass", ...noPair(map([1, "a"])) }],
    "Object.fromEntries": [
      `return Object.fromEntries(list("a").map((w) => to(w, 1)));`,
      { verdict: "one pass", ...noPair({ a: 1 }) },
    ],
    "a pattern in the next callback": [
      `return list(1, 2).map((n) => to(n, n + 1)).filter(([a]) => a > 1).sumOf(([a, b]) => a * b);`,
      { verdict: "one pass", ...noPair(6) },
    ],
    mapOf: [
      `return mapOf(to(log("a"), log(1)), to("b", 2));`,
      { verdict: "no chain: rewritten", ...noPair(map(["a", 1], ["b", 2])) },
    ],
    "mapOf around a loop": [
      `return mutableMapOf(to(log("a"), list(1, 2).filter((n) => n > 1).sum()));`,
      { verdict: "one pass", ...noPair(map(["a", 2])) },
    ],
    "a list that is written out": [
      `return [listOf(to(1, "a")).toMap(), new Map([to(2, "b")]), kt.unzip([to(3, "c")])];`,
      { verdict: "runtime: array-before", ...noPair([map([1, "a"]), map([2, "b"]), [[3], ["c"]]]) },
    ],
    "a declaration": [
      `const [a, b] = to(log(1), log("b")); return a + b;`,
      { verdict: "no chain: rewritten", ...noPair("1b") },
    ],
    "a hole before a pattern still fails": [
      `const holey = [1, , 2] as number[]; return holey.map((n) => to(n, 1)).sumOf(([a, b]) => a + b);`,
      { verdict: "one pass", omits: makesPair },
    ],
    "a hole that no pattern sees does not": [
      `const holey = [1, , 2] as number[]; return holey.map((n) => to(n, 1)).dropWhile(([a]) => a > 1).count();`,
      { verdict: "one pass", gives: 3 },
    ],
    "a half that is not used is still evaluated": [
      `return list(1, 2).map((n) => to(n, kt.first(list<number>()))).sumOf(([a]) => a);`,
      { verdict: "one pass", omits: makesPair },
    ],
  },
  { imports },
);

behavesAlike(
  "-0 becomes 0 with or without the pair",
  {
    associate: [`return list(0).associate((n) => to(-n, -n));`, { verdict: "one pass", ...noPair(map([0, 0])) }],
    unzip: [`return list(0).map((n) => to(-n, -n)).unzip();`, { verdict: "one pass", ...noPair([[0], [0]]) }],
    mapOf: [`return mapOf(to(-0, log(-0)));`, { verdict: "no chain: rewritten", ...noPair(map([0, 0])) }],
    "a declaration": [
      `const [a, b] = to(-0, log<unknown>(-0)); return [a, b];`,
      { verdict: "no chain: rewritten", ...noPair([0, 0]) },
    ],
    "under a type that a number fits": [
      `const zero: { toFixed(): string } = log(-0); const other: {} = log(-0); const [a, b] = to(zero, other); return [a, b];`,
      { verdict: "no chain: rewritten", ...noPair([0, 0]) },
    ],
    "and a missing number stays missing": [
      `return list(1).associate((n) => to(n, list(0)[9]));`,
      { verdict: "one pass", ...noPair(map([1, undefined])) },
    ],
    "a string needs no test": [
      `return list("a").associate((w) => to(w, w + w));`,
      { verdict: "one pass", omits: /=== 0/ },
    ],
  },
  { imports },
);

behavesAlike(
  "a pair that can be seen is a value",
  {
    "as a result": [
      `return list(1, 2).filter((n) => n > 0).map((n) => to(n, 0)).last() === to(2, 0);`,
      { verdict: "one pass", gives: true },
    ],
    "to distinct": [
      `return list(1, 3).map((n) => to(n % 2, "a")).distinct().count();`,
      { verdict: "one pass", gives: 1 },
    ],
    "after a pattern": [
      `return list(1).map((n) => to(n, 0)).filter(([a]) => a > 0).contains(to(1, 0));`,
      { verdict: "one pass", gives: true },
    ],
    "as a key": [
      `return list(1, 3, 2).filter((n) => n > 0).groupBy((n) => to(n % 2, "a")).mapValues(([, own]) => own.sum()).get(to(1, "a"));`,
      { verdict: "one pass", gives: 4 },
    ],
    "inside a pair that is taken apart": [
      `return mapOf(to(to(1, 2), to(3, 4))).get(to(1, 2)) === to(3, 4);`,
      { verdict: "no chain: rewritten", gives: true },
    ],
    "in a list": [`return listOf(to(1, 2), to(1, 2)).toSet().size;`, { verdict: "runtime: array-before", gives: 1 }],
    "in a Set that becomes a Map": [
      `return kt.setOf(to(1, 2), to(1, 3), to(1, 2)).toMap();`,
      { verdict: "no chain: rewritten", gives: map([1, 3]) },
    ],
    "as a record": [
      `return list(1, 3).map((n) => recordOf({ odd: n % 2 })).filter((r) => r.odd > 0).toSet().size;`,
      { verdict: "one pass", gives: 1 },
    ],
    "and cannot be changed": [
      `return list(1, 2).map((n) => to(log(n), 0) as unknown as number[]).map((pair) => pair[0]++);`,
      { verdict: "runtime: shared-state" },
    ],
    "under kfuse-ignore": [
      `// kfuse-ignore\nreturn mapOf(to(1, 2));`,
      { verdict: "no chain: unchanged", emits: makesPair },
    ],
    "a function of the user's by that name": [
      `const to = (a: number, b: number) => [log(b), a] as const; return [mapOf(to(1, 2)), list(1).associate((n) => to(n, 3))];`,
      { verdict: "one pass", gives: [map([2, 1]), map([3, 1])] },
    ],
    "a callee that does something": [
      `return mapOf(log(kt).to(1, 2)).size + trace.splice(0).length;`,
      { verdict: "no chain: unchanged" },
    ],
    "a record of an object with a getter": [
      `const source = { get v() { return log(1); } }; return list(1, 2).map(() => recordOf(source)).first();`,
      { verdict: "several passes: cannot-skip", gives: { v: 1 } },
    ],
  },
  { imports },
);

behavesAlike(
  "a deque",
  {
    "starts a loop": [
      `const d = new ArrayDeque([3, 4]); d.addFirst(2); return d.filter((n) => n % 2 === 0).map((n) => n * 10).sum();`,
      { verdict: "one pass", gives: 60 },
    ],
    "is read by position": [
      `const d = new ArrayDeque(kt.until(0, 100)), far = 98;
      return [
        d.drop(far).sum(),
        d.drop(far).first(),
        d.map((n) => n * 2).elementAt(97),
        d.elementAtOrElse(96, () => -1),
        d.filter((n) => n % 2 === 0).last(),
        d.reversed().first(),
      ];`,
      { verdict: "one pass", gives: [197, 98, 194, 96, 98, 99], omits: / of d\b/ },
    ],
    "is counted before it changes": [
      `const d = new ArrayDeque([1, 2, 3]); return d.drop(1).count() * (d.removeFirst() + 1);`,
      { verdict: "one pass", gives: 4 },
    ],
    "is walked to its new end if it grows on the way": [
      `const d = new ArrayDeque([1]), same = [d]; const grow = (n: number) => n < 4 && same[0].add(n + 1);
      const e = new ArrayDeque([1, 2, 3, 4]);
      return [d.sumOf((n) => (grow(n), n)), e.map((n) => n + e.removeLast()), d.count((n) => n < 6 && d.add(n + 4))];`,
      { verdict: "one pass", gives: [10, [5, 5], 5] },
    ],
    "ends one early": [
      `return new ArrayDeque([1, 2, 3]).map((n) => n * 2).first((n) => n > 2);`,
      { verdict: "one pass", gives: 4 },
    ],
    "is read by a pure callback": [
      `const d = new ArrayDeque([1]); return list(1, 2).filter((n) => d.contains(n) && d.size > 0).map((n) => n + 1).first();`,
      { verdict: "one pass", gives: 2 },
    ],
    "is a destination": [
      `return [...list(1, 2).filter((n) => n > 1).mapTo(new ArrayDeque<number>([0]), (n) => n * 2)];`,
      { verdict: "one pass", gives: [0, 4] },
    ],
    "is the other side of a zip": [
      `return list(1, 2).zip(new ArrayDeque([3]), (a, b) => a + b);`,
      { verdict: "one pass", gives: [4] },
    ],
    "does not feed its own loop": [
      `const d = new ArrayDeque([1, 2]); d.filter((n) => n < 5).forEach((n) => d.addLast(n + 2)); return [...d];`,
      { verdict: "several passes: shared-state", gives: [1, 2, 3, 4] },
    ],
    "is not its own destination": [
      `const d = new ArrayDeque([1, 2]); return [...d.filter((n) => n < 5).mapTo(d, (n) => n + 2)];`,
      { verdict: "several passes: shared-state", gives: [1, 2, 3, 4] },
    ],
    "is not changed under an earlier stage": [
      `const d = new ArrayDeque([1, 2]); list(1, 2, 3).filter(() => d.size > 1).forEach(() => { d.removeFirstOrNull(); }); return d.size;`,
      { verdict: "runtime: shared-state", gives: 0 },
    ],
    "nor under one that reads by index": [
      `const d = new ArrayDeque([1]); let sum = 0; list(1, 2).map(() => d.getOrNull(0)!).forEach((n) => { sum += n; d.set(0, 9); }); return sum;`,
      { verdict: "runtime: shared-state", gives: 2 },
    ],
    "is searched from its end": [
      `const d = new ArrayDeque([1, 2, 3]); return [d.last((n) => log(n) < 3), d.indexOfLast((n) => log(n) < 3)];`,
      { verdict: "no chain: unchanged" },
    ],
    "is still one after requireNoNulls": [
      `return new ArrayDeque([1]).requireNoNulls().find((n) => n > 1);`,
      { verdict: "several passes: no-rule", gives: null },
    ],
    "keeps the calls that need no loop": [
      `const d = new ArrayDeque([1]); while (d.isNotEmpty()) log(d.first() + d.removeFirst());`,
      { verdict: "no chain: unchanged", omits: /for \(|kfuse\w*\.(first|removeFirst|isNotEmpty)/ },
    ],
    "of a subclass keeps its own methods": [
      `class Bounded extends ArrayDeque<number> { override addLast(n: number) { if (this.size < 2) super.addLast(n); } }
      const d = new Bounded(); list(1, 2, 3).forEach((n) => d.addLast(n)); return d.map((n) => n + 1).sum();`,
      { verdict: "several passes: receiver-type", gives: 5 },
    ],
  },
  { imports },
);

behavesAlike("toArray", {
  "ends a loop": [
    `return kt.sequenceOf(1, 2).map((n) => n * 2).filter((n) => n > 2).toArray();`,
    { verdict: "one pass", gives: [4], omits: /toArray/ },
  ],
  "of a subclass": [
    `class Ones extends kt.Sequence<number> {} return new Ones(() => list(1).values()).toArray();`,
    { verdict: "no chain: rewritten", gives: [1] },
  ],
  "of the user's": [
    `return { toArray: () => list(7) }.toArray().map((n) => n + 1);`,
    { verdict: "no chain: unchanged", gives: [8] },
  ],
});

it("a loop reads no more of a deque than of an array", () => {
  const chains = [
    "drop(far).sum()",
    "drop(far).first()",
    "map((n) => n * 2).elementAt(97)",
    "elementAtOrElse(96, () => -1)",
    "filter((n) => n % 2 === 0).last()",
    "reversed().first()",
    "takeLast(2).sum()",
    "asSequence().drop(far).first()",
    "last((n) => n > 0)",
  ];
  const functions = chains.map((chain) => `(d: ArrayDeque<number>, far: number) => d.${chain}`);
  const { fused } = compileCleanly(`${imports} export { ArrayDeque }; export const all = [${functions}];`);
  const { ArrayDeque, all } = load("fused", fused);
  for (const [n, run] of all.entries()) {
    const deque = new ArrayDeque(Array(100).keys());
    const read = vi.spyOn(deque, "read");
    run(deque, 98);
    expect(read.mock.calls.length, chains[n]).toBeOneOf([1, 2]);
  }
});
