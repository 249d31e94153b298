import { behavesAlike, type Case } from "../../../test/support/differential.js";

const chain = "xs.asSequence().map((x) => log(x)).sum()";
const setup = "const xs = list(1, 2); const grow = () => log(xs.push(7)); const all = (...args: unknown[]) => args;";
const closure = /\(\(\) => \{/;
const hoisted = (expression: string): Case => [
  `${setup} return ${expression};`,
  { verdict: "one pass", omits: closure },
];
const inPlace = (expression: string): Case => [
  `${setup} return ${expression};`,
  { verdict: "one pass", emits: closure, omits: /operand/ },
];

behavesAlike("a loop behind operands that it may not overtake", {
  "in a sum": hoisted(`grow() + ${chain}`),
  "in an array, twice": hoisted(`[grow(), , ${chain} + 1, xs.length, grow(), ${chain}, grow()]`),
  "in an object": hoisted(`{ a: grow(), f: () => 1, b: ${chain} * 2, c: (grow(), 1), d: ${chain} }`),
  "among arguments": hoisted(`all(grow(), Math.max(grow(), ${chain}))`),
  "after an await": hoisted(`(await grow()) + ${chain}`),
  "after a value that is converted later": hoisted(`(log(xs) as any) + (grow(), ${chain})`),
  "after a spread": inPlace(`[...xs, grow(), ${chain}]`),
  "after a computed key": inPlace(`{ [grow()]: ${chain} }`),
  "after a class that takes its name": inPlace(`{ a: class { static n = grow(); }, b: ${chain} }.a.name`),
  "after the lookup of a method": inPlace(`log({ all }).all(grow(), ${chain})`),
  "in a branch": hoisted(`grow() + (xs.length > 9 ? 0 : ${chain})`),
});

const ends = "list(-1, 0, 1, 2.5, 3, 9, Infinity)";
const forEachEnd = (body: string): Case => [
  `const xs = list(5, 6, 7, 8); const results: unknown[] = []; for (const end of ${ends}) results.push(${body}); return results;`,
  { verdict: "one pass", omits: /dropped|taken/ },
];

behavesAlike("a zip with a range goes by position", {
  drop: forEachEnd("xs.zip(kt.until(0, end)).drop(1)"),
  take: forEachEnd("xs.asSequence().zip(kt.rangeTo(1, end), (x, n) => x * n).take(3).toList()"),
  "the range first": forEachEnd("kt.rangeTo(-2, end).zip(xs.drop(1)).drop(1)"),
  "from the end": forEachEnd("xs.drop(1).zip(kt.until(2, end)).takeLast(2)"),
  "but not from a fraction": [`return list(1, 2, 3).zip(kt.until(0.1, 9)).drop(1);`, { verdict: "one pass" }],
});
