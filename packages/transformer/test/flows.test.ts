import ts from "typescript";
import { behavesAlike } from "../../../test/support/differential.js";

const imports = `import { asFlow, flow, flowOf, type Flow } from "kfuse";
/** Counts up from 1, and logs each element and its own end, which takes a moment. */
async function* counting(last = Infinity, name = ""): AsyncGenerator<number> {
  try { for (let n = 1; n <= last; n++) { log(name + n); yield n; } } finally { await null; log(name + "closed"); }
}
const later = async <T,>(value: T): Promise<T> => { await null; return log(value); };
const failure = (result: Promise<unknown>) => result.then(() => "none", (error: Error) => error.name);`;

const fused = { verdict: "one pass" } as const;
const inPlace = { ...fused, emits: /for await/, omits: /async \(\) =>/ };
const inFunction = { ...fused, emits: /\(async \(\) => \{/ };
const neverTests = { ...fused, omits: /isThenable|await (?!\(const)/ };

behavesAlike(
  "where the loop of a flow stands",
  {
    "in place of an await": [
      "const total = await asFlow(counting(4)).filter((n) => n > 1).sumOf((n) => n * 2); return total;",
      { ...inPlace, gives: 18 },
    ],
    "in place of a return": ["return asFlow(counting()).map((n) => n * 2).first((n) => n > 2);", inPlace],
    "behind the operands that come before it": [
      "let n = 1; return [n++, log(7) + (await asFlow(counting(2)).onEach(() => n++).sum()), n];",
      { ...inPlace, gives: [1, 10, 4] },
    ],
    "in a function, where a compound assignment has read its target": [
      "let n = 1; n += await asFlow(counting(2)).onEach(() => (n = 50)).sum(); return n;",
      { ...inFunction, gives: 4 },
    ],
    "in a function, where a return is not awaited inside its try": [
      "try { return asFlow(counting(0)).first(); } catch { return 'caught'; } finally { log('finally'); }",
      inFunction,
    ],
    "in a function, so that the caller goes on": [
      "const total = asFlow(counting(2)).map(later).sum(); log('meanwhile'); return await total;",
      inFunction,
    ],
    "in a function, where the source might never wait": [
      "const run = async () => log(await list(1, 2).asFlow().sum()); const done = run(); log('first'); await done;",
      inFunction,
    ],
    "in the callback of another loop": [
      "return Promise.all(list(2, 3).mapIndexed((i, n) => flowOf(5, 6).drop(i).sumOf((m) => m * n + i)));",
      { ...inFunction, gives: [22, 19] },
    ],
    "in a parameter's default": ["const f = (total = flowOf(1, 2).sum()) => total; return f();", inFunction],
  },
  { imports },
);

behavesAlike(
  "the operands of a flow",
  {
    "are evaluated before the call returns": [
      `let [count, seed, xs] = [2, 10, list(7)];
       const all = asFlow(counting()).take(count).plus(xs).fold(seed, (a, b) => a + b);
       [count, seed, xs] = [0, 0, []];
       return all;`,
      { ...fused, gives: 20 },
    ],
    "are thrown if a stage refuses them": [
      "try { void asFlow(counting()).take(log(-1)).map(log((n: number) => n)).toList(); } catch (error) { return String(error); }",
      { ...fused, gives: "IllegalArgumentError: take: expected an integer of 0 or more, got -1" },
    ],
    "are a rejection if the terminal refuses them": [
      "return failure(asFlow(counting()).sumOf(list<(n: number) => number>()[0]!));",
      { ...fused, gives: "IllegalArgumentError" },
    ],
    "are checked where the source is missing": [
      "return asFlow(list<AsyncGenerator<number>>()[0]!).take(log(1)).toList();",
      fused,
    ],
    "can await and yield": [
      "async function* each(): AsyncGenerator<number, void, number> { yield flowOf(1, 2, 3).take(yield await later(0)).sum(); } const it = each(); await it.next(); return (await it.next(2)).value;",
      { ...fused, gives: 3 },
    ],
    "run once where a constant has moved to them": [
      "const odd = list(1, 2, 3).asSequence().filter((n) => log(n) % 2); return odd.asFlow().sum();",
      { verdict: ["runtime: sequence-escapes", "one pass"], gives: 4 },
    ],
  },
  { imports },
);

behavesAlike(
  "what a flow waits for",
  {
    "not a callback that cannot give a promise": [
      "return asFlow(counting(3)).onEach((n) => { log(n); }).map((n) => ({ n })).associate(({ n }) => [n, n]);",
      neverTests,
    ],
    "an async callback": [
      "return asFlow(counting(3)).filter(async (n) => n > 1).map(later).groupBy(async (n) => n % 2, later);",
      { ...fused, omits: /isThenable/ },
    ],
    "a callback typed any, void or {}": [
      `const [loose, silent, empty] = [later as (n: number) => any, later as (n: number) => void, later as (n: number) => {}];
       return asFlow(counting(2)).onEach(silent).map(loose).map(empty).toList();`,
      { ...fused, gives: [1, 2] },
    ],
    "a promise in one branch": [
      "return asFlow(counting(3)).mapNotNull((n) => (n > 1 ? later(n > 2 ? n : null) : null)).toList();",
      { ...fused, gives: [3] },
    ],
    "a thenable that is no promise": [
      "return asFlow(counting(2)).map((n) => ({ then: (resolve: (n: number) => void) => resolve(n * 2) })).sum();",
      { ...fused, gives: 6 },
    ],
    "elements and seeds that are promises": [
      "return [1, later(2)].asFlow().flatMap((n) => [later(n)]).plus(list(later(4))).fold(later(10), (a, b) => a + b);",
      { ...fused, gives: 17 },
    ],
    "the elements of an async iterable that is no generator": [
      `const source: AsyncIterable<Promise<number>> = { [Symbol.asyncIterator]: () => ({ next: async () => ({ value: later(1) }) }) };
       return asFlow(source).take(2).sum();`,
      { ...fused, gives: 2 },
    ],
  },
  { imports },
);

behavesAlike(
  "the sources of a flow",
  {
    "close innermost first": [
      "return asFlow(counting()).flatMap(() => counting(3, 'inner ')).take(4).toList();",
      fused,
    ],
    "close before an error comes out": [
      "return failure(asFlow(counting()).flatMap(async () => counting(3, 'inner ')).single());",
      fused,
    ],
    "are not opened by take(0)": [
      "return flow(() => log(counting(0))).take(0).plus(1).toList();",
      { ...fused, gives: [1] },
    ],
    "are read to the length that they had": [
      "const xs = list(1, 2); return xs.asFlow().onEach(async () => xs.push(0)).count();",
      { ...fused, gives: 2 },
    ],
    "can be kfuse's own collections": [
      "return [await kt.rangeTo(1, 3).asFlow().sum(), await kt.sequenceOf(1).asFlow().count()];",
      { ...fused, gives: [6, 1] },
    ],
    "can be a flow that a function makes": [
      "const pages = () => flow(async function* () { yield [1, 2]; }); return pages().flatten().sum();",
      inPlace,
    ],
    "can be an operation that stays in the runtime": [
      "return asFlow(counting()).onCompletion((error) => log(error)).map((n) => n * 2).forEach(() => { throw new Error('below'); });",
      { verdict: "several passes: no-rule", emits: /for await/ },
    ],
    "stay in the runtime if they may have stages": [
      "const total = (numbers: Flow<number>) => numbers.filter((n) => n > 1).sum(); return total(flowOf(1, 2));",
      { verdict: "runtime: opaque-flow", gives: 2 },
    ],
    "stay in the runtime if an iterable may be async too": [
      `const both = { *[Symbol.iterator]() { yield 1; }, async *[Symbol.asyncIterator]() { yield 2; } };
       const source: Iterable<number> = both;
       return asFlow(source).map((n) => n * 2).toList();`,
      { verdict: "runtime: opaque-flow", gives: [4] },
    ],
    "stay in the runtime if a Node stream has to wait for its turn": [
      `const stream = Object.assign(counting(1), { unpipe() {}, on: (event: string) => log(event) });
       return flowOf(0).plus(stream).toList();`,
      { verdict: "runtime: no-rule", gives: [0, 1] },
    ],
    "stay in the runtime if no type tells how to read them": [
      "return flowOf(1).flatMap((n): any => [n]).toList();",
      { verdict: "runtime: no-rule", gives: [1] },
    ],
  },
  { imports },
);

behavesAlike(
  "for await over a chain",
  {
    "takes the body in": [
      "for await (const batch of asFlow(counting(5)).filter((n) => n > 1).chunked(3)) await later(batch);",
      { ...fused, omits: /\.chunked/ },
    ],
    "leaves by a label": [
      `rows: for await (const n of asFlow(counting()).flatMap(() => counting(2, "inner "))) {
         for (const m of [1, 2]) { if (n === 1) continue rows; if (m === 2) break rows; }
       }`,
      fused,
    ],
    "lets the caller go on, though its source never waits": [
      "const run = async () => { for await (const n of flowOf(1).map((n) => n)) log(n); }; const done = run(); log('first'); await done;",
      fused,
    ],
  },
  { imports },
);

const exiting = "return asFlow(counting()).flatMap(() => counting(2, 'inner ')).map(later).take(3).toList();";
const { ES2016, ES2017 } = ts.ScriptTarget;
behavesAlike("a flow for ES2017", { fuses: [exiting, fused] }, { imports, compilerOptions: { target: ES2017 } });
behavesAlike(
  "a flow for ES2016",
  { stays: [exiting, { verdict: "runtime: no-for-await" }] },
  { imports, compilerOptions: { target: ES2016 } },
);
