import { behavesAlike } from "../../../test/support/differential.js";

/** Enough elements, with enough repeats, to reach the paths that the support classes take only later. */
const many =
  "const xs = kt.until(0, 3000).map((n) => [(n * 7919) % 101, n % 5 === 0 ? -0 : n % 7 === 0 ? NaN : n % 11 === 0 ? 0.5 : (n * 31) % 9001, n] as const);";

behavesAlike("a sort of which one end is wanted", {
  "is one scan": [
    `${many} return [xs.sortedBy(([a]) => a).first(), xs.sortedBy(([, b]) => b).last(), xs.sortedByDescending(([a]) => a).last()];`,
    { verdict: "one pass", omits: /sortByKeys/ },
  ],
  ...Object.fromEntries(
    [0, 1, 5, 32, 33, 100, 2999, 5000, Infinity].map((count) => [
      `is a stable top ${count}`,
      [
        `${many} const k = log(${count}); return [xs.sortedBy(([a]) => a).take(k), xs.sortedByDescending(([, b]) => b).take(k), xs.sortedBy(([a]) => \`\${a}\`).take(k), xs.sortedBy(([a]) => (a > 3 ? a : null)).take(k)];`,
        { verdict: "one pass", omits: /sortByKeys/ },
      ],
    ]),
  ),
  "calls an effectful selector once for each element": [
    `return list(2, 1, 3).sortedBy((x) => log(x)).drop(1).take(0);`,
    { verdict: "several passes: needs-all-input" },
  ],
});

const everyTriple = (values) =>
  `const values = ${values}; const lists = values.flatMap((a) => values.flatMap((b) => values.map((c) => [a, b, c])));`;
const extremes = `return lists.map((xs) => {
  const all = xs.withIndex();
  return [xs.min(), xs.max(), all.minBy(([, x]) => x), all.maxBy(([, x]) => x), all.sortedBy(([, x]) => x).last(), all.sortedByDescending(([, x]) => x).last()];
});`;

behavesAlike("extremes order every odd value as the runtime does", {
  "among numbers": [
    `${everyTriple("[1, 2, 0, -0, NaN, -Infinity, undefined] as number[]")} ${extremes}`,
    { verdict: "one pass", omits: /compareValues|lesserOf/ },
  ],
  "among strings": [
    `${everyTriple('["", "a", "b", undefined] as string[]')} ${extremes}`,
    { verdict: "one pass", omits: /compareValues|lesserOf/ },
  ],
});

behavesAlike("a zip with a nested loop as its second side", {
  "passes over empty inner loops": [
    `return kt.until(0, 9).asSequence().zip(list(0, 2, 0, 0, 1).asSequence().flatMap((n) => kt.until(0, n).asSequence().map((x) => log(x + n)))).toList();`,
    {
      verdict: "one pass",
      gives: [
        [0, 2],
        [1, 3],
        [2, 1],
      ],
      omits: /\bopen\b/,
    },
  ],
  "keeps its place across copies of the body": [
    `const twice = (x: number) => [x, x]; const xs = list(1, 2);
    return [
      kt.flatMap(xs, (x) => [x, x]).zip(kt.until(0, 3).flatMap((x) => [x, x]), (_, b) => b),
      xs.asSequence().plus(3).zip(list(new Set([4, 5]), new Set([6])).asSequence().flatMap((set) => set.asSequence().flatMap(twice)), (_, b) => b).toList(),
      xs.asSequence().runningFold(0, (a, b) => a + b).zip(xs.asSequence(), (_, b) => (xs.push(0), b)).toList(),
    ];`,
    {
      verdict: "one pass",
      gives: [
        [0, 0, 1, 1],
        [4, 4, 5],
        [1, 2],
      ],
    },
  ],
  "reads inner arrays, also two deep": [
    `const grid = [[], [[1], [], [2, 3]], [[]], [[4]]]; return kt.until(0, 9).asSequence().zip(grid.asSequence().flatMap((rows) => rows.asSequence().flatMap((row) => row)), (a, b) => a * b).toList();`,
    { verdict: "one pass", gives: [0, 2, 6, 12] },
  ],
});

behavesAlike("groups", {
  "that are only added up are never built": [
    `${many} return [xs.groupBy(([a]) => a).mapValues(([, g]) => g.sumOf(([, , n]) => n / 10)), xs.groupBy(([a]) => \`\${a}\`).mapValues(([, g]) => g.count(([, , n]) => n > 2900))];`,
    { verdict: "one pass", omits: /push/ },
  ],
  "with several aggregates are never built": [
    `${many} return xs.groupBy(([a]) => a % 40).map(([key, g]) => ({ key, n: g.length, most: g.maxOf(([, , n]) => n), mean: g.map(([a]) => a).average() }));`,
    { verdict: "one pass", omits: /\[\[/ },
  ],
  "keep the order of their keys": [
    `${many} return [xs.groupingBy(([, b]) => b % 50).eachCount(), xs.groupBy(([, b]) => b % 300, ([a]) => a)];`,
    { verdict: "one pass" },
  ],
  "after a stage that is written twice": [
    `return list(1, 2).asSequence().plus(3).groupBy((x) => x % 2).mapValues(([, g]) => g.sumOf((x) => x * 2));`,
    {
      verdict: "one pass",
      gives: new Map([
        [1, 8],
        [0, 4],
      ]),
    },
  ],
});

behavesAlike("distinct", {
  "on numbers": [
    `${many} return [xs.map(([, b]) => b % 700).distinct(), xs.distinctBy(([a]) => a).count(), xs.map(([, b]) => b).distinct().count()];`,
    { verdict: "one pass" },
  ],
});

behavesAlike("walking less", {
  "last scans from the end": [
    `return list(1, 2, 3).filter((x) => x < 3).last();`,
    { verdict: "one pass", gives: 2, emits: /i--/ },
  ],
  "last tests nothing before its match, even where it must walk forward": [
    `return list<string | null>(null, "a").distinct().last((text) => text!.length > 0);`,
    { verdict: "several passes: needs-all-input", gives: "a" },
  ],
  "map before count disappears": [
    `return list(1, 2, 3).map((x) => x * 1000).count();`,
    { verdict: "one pass", gives: 3, omits: /1000|for/ },
  ],
  "map before last is one call": [
    `return list(1, 2, 3).map((x) => x * 2).last();`,
    { verdict: "one pass", gives: 6, omits: /for/ },
  ],
  "reversed, takeLast and drop copy nothing": [
    `return list(1, 2, 3, 4, 5).drop(1).reversed().takeLast(3).sum();`,
    { verdict: "one pass", gives: 9, omits: /\[\]|Array/ },
  ],
  "windows that are only read are never built": [
    `const xs = list(1, 2, 3, 4, 5); return [xs.windowed(3).maxOf((w) => w.sum()), xs.chunked(2).sumOf((c) => c.length), xs.filter((x) => x > 1).windowed(2).count(([a, b]) => a! < b!)];`,
    { verdict: "one pass", gives: [12, 5, 3], omits: /copyRange|slice/ },
  ],
});

behavesAlike("a window that is built", {
  "is the array that an inner callback is given": [
    `return list(1, 1, 2, 2).windowed(3, 1, true, (w) => w.filter((k, at, all) => all.indexOf(k) !== at).sum() + w.filter((k, _, all) => k < all.length).sum());`,
    { verdict: "one pass", gives: [5, 7, 2, 0] },
  ],
});
