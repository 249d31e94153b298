// Programs around one chain of a flow. Each stage takes numbers and gives numbers, so any can follow any other.
//
// The number of microtasks may differ between builds. So while a chain runs, nothing else logs, and only a source that is
// silent is read ahead.
import type { Choices } from "./choices.js";

/** What the programs call, by its name. A program gets only what it mentions. */
const helpers: Record<string, string> = {
  counting: `async function* counting(name: string, last: number, fault = ""): AsyncGenerator<number> {
  try {
    for (let n = 1; n <= last; n++) { log(name + n); yield (n * 7) % 5; }
    if (fault === "ending") throw new Error(name + " ending");
  } finally { await null; log(name + " closed"); if (fault === "closing") throw new Error(name + " closing"); }
}`,
  walking: `function* walking(name: string): Generator<number> { try { yield* [2, 0, 2]; } finally { log(name + " closed"); } }`,
  promising: `function promising(): AsyncIterable<number | Promise<number>> {
  let n = 0;
  const next = async () => (n < 3 ? { done: false as const, value: n++ % 2 ? n : Promise.resolve(n) } : { done: true as const, value: undefined });
  return { [Symbol.asyncIterator]: () => ({ next, return: async () => ({ done: true as const, value: log(undefined) }) }) };
}`,
  slowly: "async function slowly<T>(value: T): Promise<T> { await null; await null; return log(value); }",
  thenable:
    "const thenable = <T,>(value: T): PromiseLike<T> => ({ then: (a, b) => Promise.resolve(value).then(a, b) });",
  sometimes:
    "let turn = 0;\nconst sometimes = <T,>(value: T): T | Promise<T> => (turn++ % 2 ? value : Promise.resolve(value));",
  failing:
    "let calls = 0;\nfunction failing<T>(value: T): T { if (++calls === 3) throw new Error('callback'); return value; }",
};

type Writer = (choices: Choices) => string;

/** A callback that gives `result`, at once or later. `isTyped` keeps it from giving `any`. */
function callback(choices: Choices, parameters: string, result: string, isTyped = false): string {
  const value = choices.form("effect", {
    "a pure callback": result,
    "a callback that logs": `log(${result})`,
    "a callback that writes": `(shared++, ${result})`,
    "a callback that fails": `failing(${result})`,
  });
  return choices.form("delivery", {
    "a plain result": `(${parameters}) => ${value}`,
    "a block": `(${parameters}) => { const result = ${value}; return result; }`,
    "an early return": `(${parameters}) => { if (shared > 2) return ${value}; shared++; return ${value}; }`,
    "an async callback": `async (${parameters}) => ${value}`,
    "a promised result": `(${parameters}) => slowly(${value})`,
    "a thenable result": `(${parameters}) => thenable(${value})`,
    "a result that is sometimes promised": `(${parameters}) => sometimes(${value})`,
    "an untyped result": `(${parameters})${isTyped ? "" : ": any"} => sometimes(${value})`,
    "a callback that is passed on": `(log(0), (${parameters}) => ${value})`,
  });
}

const tests = ["x > 1", "x % 2 === 0", "x + shared > 3", "x < 9", "x > 9"];
const test: Writer = (choices) => callback(choices.at("test"), "x: number", choices.pick("test", tests));
const optionalTest: Writer = (choices) => (choices.chance("tests", 60) ? test(choices) : "");
const key: Writer = (choices) =>
  callback(
    choices.at("key"),
    "x: number",
    choices.pick("key", ["x % 3", "x + shared", "-x", "[x, 1, 2].filter((y) => y > 1).sum()"]),
    true,
  );
const step: Writer = (choices) => callback(choices.at("step"), "a: number, x: number", "a * 2 + x", true);
const seed: Writer = (choices) => choices.pick("seed", ["1", "operand", "log(2)", "Promise.resolve(3)"]);
const count: Writer = (choices) => choices.pick("count", ["2", "1", "3", "operand", "log(2)", "0", "2", "operand - 3"]);
const size: Writer = (choices) => choices.pick("size", ["2", "3", "1", "operand", "log(2)"]);
const ofWindow: Writer = (choices) =>
  callback(choices.at("window"), "w: number[]", choices.pick("use", ["w.length", "w[0]", "w.sum()", "w.pop()!"]), true);

function generator(choices: Choices, name: string): string {
  const fault = choices.pick("fault", ["", "", "", "", "", ', "ending"', ', "closing"']);
  return `counting("${name}", ${choices.pick("length", [4, 0, 1, 2, 7])}${fault})`;
}

/** Anything that a flow can read. */
function source(choices: Choices, name: string): string {
  return choices.form("source", {
    "an async generator": generator(choices, name),
    "an array": "[3, 1, 1, 4]",
    "a filtered array": "[3, 1, 4].filter((y) => y > 1).map((y) => y + 1)",
    "a Set": "new Set([2, 1])",
    "a range": "kt.rangeTo(1, 3)",
    "a generator": `walking("${name}")`,
    "an array of promises": "[1, Promise.resolve(2)]",
    "an async iterable of promises": "promising()",
    "a flow with stages": `kt.asFlow(${generator(choices, name)}).map((y) => y + 1)`,
  });
}

function start(choices: Choices): string {
  const numbers = generator(choices, "a");
  return choices.form("start", {
    "asFlow of a generator": `kt.asFlow(${numbers})`,
    "flow of a function": `kt.flow(() => ${numbers})`,
    "asFlow of any source": `kt.asFlow(${source(choices.at("any"), "a")})`,
    "the method asFlow": "[3, 1, 1, 4, 2].asFlow()",
    flowOf: "kt.flowOf(1, log(3), operand, 3)",
    buffer: "kt.flowOf(1, 3, 2).buffer(2)",
    mapConcurrent: "kt.flowOf(1, 3, 2).mapConcurrent(2, async (y) => y + 1)",
  });
}

/** Each writes a call of the operation that it is named after, and what turns that one's elements back into numbers. */
const stages: Record<string, Writer> = {
  map: (c) => `map(${key(c)})`,
  filter: (c) => `filter(${test(c)})`,
  filterNot: (c) => `filterNot(${test(c)})`,
  filterNotNull: () => "map((x) => (x > 1 ? x : null)).filterNotNull()",
  filterIsInstance: () => "map((x) => (x > 1 ? x : 'small')).filterIsInstance(Number)",
  mapIndexed: (c) => `mapIndexed(${step(c)})`,
  mapNotNull: (c) => `mapNotNull(${callback(c, "x: number", "x > 1 ? x : null")})`,
  flatMap: (c) => `flatMap(${callback(c, "", source(c.at("inner"), "b"), true)})`,
  flatten: (c) => `map(() => ${source(c, "c")}).flatten()`,
  withIndex: () => "withIndex().map(([i, x]) => i + x)",
  onEach: (c) => `onEach(${test(c)})`,
  take: (c) => `take(${count(c)})`,
  drop: (c) => `drop(${count(c)})`,
  takeWhile: (c) => `takeWhile(${test(c)})`,
  dropWhile: (c) => `dropWhile(${test(c)})`,
  distinct: () => "distinct()",
  distinctBy: (c) => `distinctBy(${key(c)})`,
  distinctUntilChanged: () => "distinctUntilChanged()",
  distinctUntilChangedBy: (c) => `distinctUntilChangedBy(${key(c)})`,
  chunked: (c) =>
    c.chance("apart", 50) ? `chunked(${size(c)}).map(${ofWindow(c)})` : `chunked(${size(c)}, ${ofWindow(c)})`,
  windowed: (c) => `windowed(${size(c)}${c.pick("steps", ["", ", 2", ", 3, true", ", 1, true"])}, ${ofWindow(c)})`,
  zipWithNext: (c) => (c.chance("apart", 50) ? "zipWithNext().map(([a, x]) => a - x)" : `zipWithNext(${step(c)})`),
  runningFold: (c) => `runningFold<number>(${seed(c)}, ${step(c)})`,
  runningReduce: (c) => `runningReduce(${step(c)})`,
  plus: (c) => `plus(${c.chance("one", 25) ? "operand" : source(c, "d")})`,
  zip: (c) => `zip(${source(c, "e")}, ${step(c)})`,
  catch: () => "catch((error) => [String(log(error instanceof Error)).length])",
  onCompletion: () => "onCompletion((error) => slowly(error instanceof Error))",
};

const named = (names: string, write: Writer): Record<string, Writer> =>
  Object.fromEntries(names.split(" ").map((name) => [name, (c: Choices) => `${name}(${write(c)})`]));

const terminals: Record<string, Writer> = {
  ...named("toList toSet sum average minOrNull maxOrNull", () => ""),
  ...named("first firstOrNull last lastOrNull single singleOrNull any none count", optionalTest),
  ...named("all partition forEach", test),
  ...named("sumOf summarize minByOrNull maxByOrNull associateWith", key),
  ...named("associateBy groupBy", (c) => (c.chance("values", 50) ? `${key(c)}, ${test(c)}` : key(c))),
  ...named("joinToString", (c) => c.pick("format", ["", '"-", ', '{ prefix: "<" }, ']) + optionalTest(c)),
  ...named("associate", (c) => callback(c, "x: number", c.pick("pair", ["[x % 2, x] as const", "kt.to(x % 2, x)"]))),
  ...named("reduce", step),
  fold: (c) => `fold<number>(${seed(c)}, ${step(c)})`,
  toMap: () => "withIndex().toMap()",
  groupingBy: (c) =>
    `groupingBy(${key(c)}).` +
    c.pick("per group", [
      "eachCount()",
      `fold<number>(${seed(c)}, ${step(c)})`,
      "reduce(async (k, a, x) => k + a * x)",
    ]),
};

/** The statements of `main`. `operand` changes once the chain has been called, which the chain must not see. */
function position(choices: Choices, flow: string): string {
  if (choices.chance("for await", 25)) {
    const body = choices.form("body", {
      "a body that logs": "log(n);",
      "a body that awaits": "shared += await slowly(n);",
      "a body that breaks": "if (log(n) > 2) break;",
      "a body that continues": "for (const m of [1, 2]) { if (m === n) continue rows; log(m); }",
      "a body that returns": "if (n > 2) return log(n);",
      "a body that throws": "failing(n);",
      "a body that keeps its element": "later.push(() => n);",
    });
    return `rows: for await (const n of ${flow}) { operand = 0; ${body} }\nreturn shared;`;
  }
  const chain = `${flow}.${choices.form("terminal", terminals)(choices.at("terminal"))}`;
  return choices.form("position", {
    returned: `return ${chain};`,
    awaited: `const result = await ${chain};\nreturn [result, shared];`,
    "awaited among operands": `return [shared++, log("before"), await ${chain}, shared];`,
    "awaited in a branch": `return operand > 0 ? await ${chain} : null;`,
    "awaited in a try": `try { return await ${chain}; } catch (error) { return String(error); } finally { log("finally"); }`,
    "awaited in a loop": `for (let round = 0; round < 2; round++) log(await ${chain});`,
    "awaited later": `const promise = ${chain};\noperand = 0;\nreturn await promise.catch((error) => ["rejected", String(error)]);`,
    "given to then": `return ${chain}.then((result) => [result], String);`,
    "in a function": `const run = () => ${chain};\nreturn run();`,
    "in a default": `const run = (promise = ${chain}) => promise;\nreturn run();`,
    "in a field": `return new (class { promise = ${chain}; })().promise;`,
    "in an async generator": `async function* run() { yield 0; yield await ${chain}; }\nconst all = [];\nfor await (const one of run()) all.push(one);\nreturn all;`,
    "in a callback": `return Promise.all([5, 6].filter((m) => m > 5).map((operand) => ${chain}));`,
  });
}

export function flowModule(choices: Choices): string {
  const links = [0, 1, 2, 3].flatMap((n) => {
    const own = choices.at(`stage ${n}`);
    return own.chance("present", 55) ? `.${own.form("name", stages)(own)}` : [];
  });
  const statements = position(choices.at("position"), start(choices.at("start")) + links.join(""));
  const used = Object.keys(helpers).filter((name) => statements.includes(`${name}(`));
  const main = `export async function main(): Promise<unknown> {\nlet [operand, shared] = [2, 0];\n${statements}\n}`;
  return [...used.map((name) => helpers[name]), main].join("\n");
}
