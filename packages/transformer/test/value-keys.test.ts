import { behavesAlike } from "../../../test/support/differential.js";

const imports = 'import { ArrayDeque, listOf, mapOf, mutableMapOf, recordOf, to, tupleOf } from "kfuse";';
const makesPair = /\b(to|tupleOf)\b/;
const noPair = (gives: unknown) => ({ gives, omits: makesPair });
const map = (...entries: [unknown, unknown][]) => new Map(entries);

behavesAlike(
  "no pair is made where it is taken apart at once",
  {
    associate: [`return list("a", "bc").associate((w) => to(w, w.length));`, noPair(map(["a", 1], ["bc", 2]))],
    associateTo: [
      `return list(1).associateTo(new Map<number, string>(), (n) => kt.tupleOf(n, "a"));`,
      noPair(map([1, "a"])),
    ],
    toMap: [`return list(1, 2).map((n) => to(n, n * 2)).toMap();`, noPair(map([1, 2], [2, 4]))],
    unzip: [
      `return list(1, 2).map((n) => to(n, "a")).unzip();`,
      noPair([
        [1, 2],
        ["a", "a"],
      ]),
    ],
    "a sequence": [`return kt.sequenceOf(1).map((n) => to(log(n), log("a"))).toMap();`, noPair(map([1, "a"]))],
    "new Map": [`return new Map(list(1).map((n) => to(n, "a")));`, noPair(map([1, "a"]))],
    "Object.fromEntries": [`return Object.fromEntries(list("a").map((w) => to(w, 1)));`, noPair({ a: 1 })],
    "a pattern in the next callback": [
      `return list(1, 2).map((n) => to(n, n + 1)).filter(([a]) => a > 1).sumOf(([a, b]) => a * b);`,
      noPair(6),
    ],
    mapOf: [`return mapOf(to(log("a"), log(1)), to("b", 2));`, noPair(map(["a", 1], ["b", 2]))],
    "mapOf around a loop": [
      `return mutableMapOf(to(log("a"), list(1, 2).filter((n) => n > 1).sum()));`,
      noPair(map(["a", 2])),
    ],
    "a list that is written out": [
      `return [listOf(to(1, "a")).toMap(), new Map([to(2, "b")]), kt.unzip([to(3, "c")])];`,
      noPair([map([1, "a"]), map([2, "b"]), [[3], ["c"]]]),
    ],
    "a declaration": [`const [a, b] = to(log(1), log("b")); return a + b;`, noPair("1b")],
    "a hole before a pattern still fails": [
      `const holey = [1, , 2] as number[]; return holey.map((n) => to(n, 1)).sumOf(([a, b]) => a + b);`,
      { omits: makesPair },
    ],
    "a hole that no pattern sees does not": [
      `const holey = [1, , 2] as number[]; return holey.map((n) => to(n, 1)).dropWhile(([a]) => a > 1).count();`,
      { gives: 3 },
    ],
    "a half that is not used is still evaluated": [
      `return list(1, 2).map((n) => to(n, kt.first(list<number>()))).sumOf(([a]) => a);`,
      { omits: makesPair },
    ],
  },
  { imports },
);

behavesAlike(
  "-0 becomes 0 with or without the pair",
  {
    associate: [`return list(0).associate((n) => to(-n, -n));`, noPair(map([0, 0]))],
    unzip: [`return list(0).map((n) => to(-n, -n)).unzip();`, noPair([[0], [0]])],
    mapOf: [`return mapOf(to(-0, log(-0)));`, noPair(map([0, 0]))],
    "a declaration": [`const [a, b] = to(-0, log<unknown>(-0)); return [a, b];`, noPair([0, 0])],
    "under a type that a number fits": [
      `const zero: { toFixed(): string } = log(-0); const other: {} = log(-0); const [a, b] = to(zero, other); return [a, b];`,
      noPair([0, 0]),
    ],
    "and a missing number stays missing": [
      `return list(1).associate((n) => to(n, list(0)[9]));`,
      noPair(map([1, undefined])),
    ],
    "a string needs no test": [`return list("a").associate((w) => to(w, w + w));`, { omits: /=== 0/ }],
  },
  { imports },
);

behavesAlike(
  "a pair that can be seen is a value",
  {
    "as a result": [
      `return list(1, 2).filter((n) => n > 0).map((n) => to(n, 0)).last() === to(2, 0);`,
      { gives: true, verdict: "one pass" },
    ],
    "to distinct": [
      `return list(1, 3).map((n) => to(n % 2, "a")).distinct().count();`,
      { gives: 1, verdict: "one pass" },
    ],
    "after a pattern": [
      `return list(1).map((n) => to(n, 0)).filter(([a]) => a > 0).contains(to(1, 0));`,
      { gives: true },
    ],
    "as a key": [
      `return list(1, 3, 2).filter((n) => n > 0).groupBy((n) => to(n % 2, "a")).mapValues(([, own]) => own.sum()).get(to(1, "a"));`,
      { gives: 4, verdict: "one pass" },
    ],
    "inside a pair that is taken apart": [
      `return mapOf(to(to(1, 2), to(3, 4))).get(to(1, 2)) === to(3, 4);`,
      { gives: true },
    ],
    "in a list": [`return listOf(to(1, 2), to(1, 2)).toSet().size;`, { gives: 1 }],
    "in a Set that becomes a Map": [`return kt.setOf(to(1, 2), to(1, 3), to(1, 2)).toMap();`, { gives: map([1, 3]) }],
    "as a record": [
      `return list(1, 3).map((n) => recordOf({ odd: n % 2 })).filter((r) => r.odd > 0).toSet().size;`,
      { gives: 1, verdict: "one pass" },
    ],
    "and cannot be changed": `return list(1, 2).map((n) => to(log(n), 0) as unknown as number[]).map((pair) => pair[0]++);`,
    "under kfuse-ignore": [`// kfuse-ignore\nreturn mapOf(to(1, 2));`, { emits: makesPair }],
    "a function of the user's by that name": [
      `const to = (a: number, b: number) => [log(b), a] as const; return [mapOf(to(1, 2)), list(1).associate((n) => to(n, 3))];`,
      { gives: [map([2, 1]), map([3, 1])] },
    ],
    "a callee that does something": `return mapOf(log(kt).to(1, 2)).size + trace.splice(0).length;`,
    "a record of an object with a getter": [
      `const source = { get v() { return log(1); } }; return list(1, 2).map(() => recordOf(source)).first();`,
      { gives: { v: 1 } },
    ],
  },
  { imports },
);

behavesAlike(
  "a deque",
  {
    "starts a loop": [
      `const d = new ArrayDeque([3, 4]); d.addFirst(2); return d.filter((n) => n % 2 === 0).map((n) => n * 10).sum();`,
      { gives: 60, verdict: "one pass" },
    ],
    "ends one early": [
      `return new ArrayDeque([1, 2, 3]).map((n) => n * 2).first((n) => n > 2);`,
      { gives: 4, verdict: "one pass" },
    ],
    "is read by a pure callback": [
      `const d = new ArrayDeque([1]); return list(1, 2).filter((n) => d.contains(n) && d.size > 0).map((n) => n + 1).first();`,
      { gives: 2, verdict: "one pass" },
    ],
    "is a destination": [
      `return [...list(1, 2).filter((n) => n > 1).mapTo(new ArrayDeque<number>([0]), (n) => n * 2)];`,
      { gives: [0, 4], verdict: "one pass" },
    ],
    "is the other side of a zip": [
      `return list(1, 2).zip(new ArrayDeque([3]), (a, b) => a + b);`,
      { gives: [4], verdict: "one pass" },
    ],
    "does not feed its own loop": [
      `const d = new ArrayDeque([1, 2]); d.filter((n) => n < 5).forEach((n) => d.addLast(n + 2)); return [...d];`,
      { gives: [1, 2, 3, 4] },
    ],
    "is not its own destination": [
      `const d = new ArrayDeque([1, 2]); return [...d.filter((n) => n < 5).mapTo(d, (n) => n + 2)];`,
      { gives: [1, 2, 3, 4] },
    ],
    "is not changed under an earlier stage": [
      `const d = new ArrayDeque([1, 2]); list(1, 2, 3).filter(() => d.size > 1).forEach(() => { d.removeFirstOrNull(); }); return d.size;`,
      { gives: 0 },
    ],
    "nor under one that reads by index": [
      `const d = new ArrayDeque([1]); let sum = 0; list(1, 2).map(() => d.getOrNull(0)!).forEach((n) => { sum += n; d.set(0, 9); }); return sum;`,
      { gives: 2 },
    ],
    "is searched from its end": `const d = new ArrayDeque([1, 2, 3]); return [d.last((n) => log(n) < 3), d.indexOfLast((n) => log(n) < 3)];`,
    "is still one after requireNoNulls": [
      `return new ArrayDeque([1]).requireNoNulls().find((n) => n > 1);`,
      { gives: null },
    ],
    "keeps the calls that need no loop": [
      `const d = new ArrayDeque([1]); while (d.isNotEmpty()) log(d.first() + d.removeFirst());`,
      { omits: /for \(|kfuse\w*\.(first|removeFirst|isNotEmpty)/ },
    ],
    "of a subclass keeps its own methods": [
      `class Bounded extends ArrayDeque<number> { override addLast(n: number) { if (this.size < 2) super.addLast(n); } }
      const d = new Bounded(); list(1, 2, 3).forEach((n) => d.addLast(n)); return d.map((n) => n + 1).sum();`,
      { gives: 5 },
    ],
  },
  { imports },
);

behavesAlike("toArray", {
  "ends a loop": [
    `return kt.sequenceOf(1, 2).map((n) => n * 2).filter((n) => n > 2).toArray();`,
    { gives: [4], verdict: "one pass", omits: /toArray/ },
  ],
  "of a subclass": [
    `class Ones extends kt.Sequence<number> {} return new Ones(() => list(1).values()).toArray();`,
    { gives: [1] },
  ],
  "of the user's": [`return { toArray: () => list(7) }.toArray().map((n) => n + 1);`, { gives: [8] }],
});
