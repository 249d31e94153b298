import { behavesAlike } from "../../../test/support/differential.js";

behavesAlike("operations that return their receiver", {
  "give an array for an iterator": [
    `return list(1, 2).values().onEach((x) => log(x)).reversed();`,
    { verdict: "runtime: no-rule", gives: [2, 1] },
  ],
  "give an array for an iterator of the user's": [
    `const numbers: IterableIterator<number> = list(1, 2).values(); return kt.onEach(numbers, (x) => log(x));`,
    { verdict: "no chain: unchanged", gives: [1, 2] },
  ],
  "walk a whole sequence when called as a function": [
    `return kt.onEach(kt.sequenceOf(1, 2, 3), (x) => log(x)).first();`,
    { verdict: "runtime: no-rule", gives: 1 },
  ],
  "stay lazy as a sequence's method": [
    `return kt.sequenceOf(1, 2, 3).onEach((x) => log(x)).first();`,
    { verdict: "one pass", gives: 1 },
  ],
});

behavesAlike("a plain function is eager on a sequence", {
  "but take(0) does not start one": [
    `return kt.take(list(2, 1).asSequence().onEach((x) => log(x)).sorted(), 0);`,
    { verdict: "one pass" },
  ],
  "also when nothing is taken": [
    `const numbers = kt.sequenceOf(2, 1); numbers.count(); return kt.sortedBy(numbers, (x) => log(x)).take(0);`,
    { verdict: "one pass" },
  ],
});

behavesAlike("a result that is of its source's kind", {
  "plus on what may be a Set": [
    `const numbers = new Set([1]) as Iterable<number>; const more = kt.plus(numbers, 1); return kt.sumOf(more, (x) => x + 1);`,
    { verdict: "one pass", gives: 2 },
  ],
  "minus on an array or a Set": [
    `const numbers = new Set([1, 2]) as number[] | Set<number>; return kt.map(kt.minus(numbers, 1), (x) => x * 2);`,
    { verdict: "one pass", gives: [4] },
  ],
  "filter on what may be a Map": [
    `const entries = new Map([[1, 2]]) as Iterable<[number, number]>; return kt.map(kt.filter(entries, ([key]) => key > 0), ([, value]) => value);`,
    { verdict: "one pass", gives: [2] },
  ],
});

behavesAlike("arguments are all evaluated first", {
  "before the receiver's length is read": [
    `const xs = list(1, 2); return xs.take((xs.pop(), 9)).map((x) => x + 1);`,
    { verdict: "one pass", gives: [2] },
  ],
  "a step after a bad size": [`return list(1, 2).windowed(log(0), log(1)).first();`, { verdict: "one pass" }],
  "a callback after a bad size": [
    `const sum = (chunk: number[]) => chunk.length; return list(1, 2).chunked(log(0), (log(1), sum)).first();`,
    { verdict: "one pass" },
  ],
});

behavesAlike("a callback that changes what it is handed", {
  "does not change a Map through an entry": [
    `const map = new Map([[1, 2]]); return [map.filterKeys((key) => key > 0).onEach((entry) => { entry[1]++; }), map.mapKeys((entry) => entry[1]++), map.mapValues((entry) => entry[0]++)];`,
    {
      verdict: ["several passes: outward-write", "one pass"],
      gives: [new Map([[1, 2]]), new Map([[2, 2]]), new Map([[1, 1]])],
    },
  ],
  "does not lengthen the loop over a new array": [
    `return list(1).distinctUntilChanged().filter((x, _, all) => all.length < 9 && all.push(log(x)) > 0);`,
    { verdict: "several passes: reads-input", gives: [1] },
  ],
});
