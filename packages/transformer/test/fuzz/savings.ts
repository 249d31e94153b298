// Work that a loop would repeat, and its near misses: searches, invariants, accumulators, and sorts of which little is wanted.
import { accumulating } from "./accumulators.js";
import { appending } from "./appends.js";
import { reactive } from "./accessors.js";
import type { MainChain } from "./chains.js";
import type { Choices } from "./choices.js";
import { comparator, uniqueness } from "./comparators.js";
import { atRoot, declareInput, entering, mutable, without, type Context } from "./context.js";
import { effect, effectful } from "./effects.js";
import { numberExpression } from "./expressions.js";
import { forgivable, noteEarlyEnd } from "./latitude.js";
import { freshName } from "./names.js";
import { privateList } from "./private-lists.js";
import { rounds, type Work, type Written } from "./rounds.js";
import { goesLong, series } from "./series.js";
import { box, number, shape, typeText, type Shape } from "./shapes.js";

/** A long list, and a number beside it that can change. */
interface Data {
  readonly list: string;
  readonly element: Shape;
  readonly offset: string;
  readonly setup: string;
  readonly context: Context;
  readonly isAssignable: boolean;
}

function dataFor(choices: Choices, outer: Context): Data {
  const element = choices.pick("element", [number, box]);
  const of = shape("array", element);
  const plain = series(choices.at("series"), outer, element);
  const values = choices.chance("proxy", outer.accessors)
    ? reactive(choices.at("reactive"), atRoot(outer), plain)
    : plain;
  const offset = freshName(choices, "offset", outer.taken);
  const name = freshName(choices, "list", [...outer.taken, offset]);
  const [list, declaration, isAssignable] = choices.oneOf<[string, string, boolean]>("holder", [
    () => [declareInput(outer, of, values, typeText(of)), "", false],
    () => [name, `const ${name} = ${values};`, false],
    () => [name, `let ${name} = ${values};`, true],
    () => [`${name}.list`, `const ${name} = { list: ${values} };`, true],
  ]);
  const setup = `let ${offset}: number = 0;\n${declaration}\nconst alias = ${list};\nconst turnOver = () => alias.reverse();\n`;
  return { list, element, offset, setup, isAssignable, context: entering(without(outer, [name]), [mutable(offset)]) };
}

function disturbing(choices: Choices, { list, element, offset, isAssignable }: Data): Work["disturbance"] {
  return (context, key) => {
    if (choices.chance("anyEffect", 25)) return effect(choices.at("effect"), context, key);
    const value = element === box ? `{ v: ${key} + 4 }` : `${key} + 4`;
    return choices.pick("disturbance", [
      `${offset}++`,
      `${list}.reverse()`,
      "alias.reverse()",
      "turnOver()",
      `${list}.length > 2 && (${list}[2] = ${value})`,
      `${list}.length < 80 && ${list}.unshift(${value})`,
      ...(element === box ? [`(${list}[1] ?? tally).v += 4`, `${list}.forEach((it) => it.v++)`] : []),
      ...(isAssignable ? [`${list} = ${list}.slice(1)`] : []),
    ]);
  };
}

function search(choices: Choices, context: Context, { list, element, offset }: Data, key: string): string {
  const row = freshName(choices, "row", context.taken);
  const wanted = choices.oneOf("wanted", [
    () => key,
    () => `${key} + ${offset}`,
    () => effectful(choices.at("acting"), context, numberExpression(choices.at("computed"), context)),
  ]);
  if (element === number && choices.chance("byValue", 60))
    return `${list}.${choices.pick("method", ["includes", "indexOf", "contains"])}(${wanted})`;

  const value = element === box ? `${row}.v` : row;
  const own = choices.pick("own", [value, value, `${value} % 7`, `${value} + ${offset}`, `${value} - ${key}`]);
  const patterns = [
    `({ v: ${row} }) => ${row} === ${wanted}`,
    `({ [${key} % 2 ? "v" : ("at" as "v")]: ${row} }) => ${row} === ${wanted}`,
    `({ ["w" as "v"]: ${row} = ${key} }) => ${row} === 5`,
  ];
  const test = choices.pick("test", [
    `(${row}) => ${own} === ${wanted}`,
    `(${row}) => ${wanted} === ${own}`,
    `(${row}) => { return ${own} === ${wanted}; }`,
    `(${row}) => ${own} !== ${wanted}`,
    ...(element === box ? patterns : [`(${row} = ${key}) => ${row} === ${wanted}`]),
  ]);
  const found = `${list}.${choices.pick("search", ["find", "findIndex", "some", "filter"])}(${test})`;
  if (!choices.chance("changesResult", 12)) return found;
  return element === box ? `(${list}.find(${test}) ?? tally).v++` : `${list}.filter(${test}).push(1)`;
}

function invariant(choices: Choices, context: Context, { list, element, offset }: Data, key: string): string {
  const value = element === box ? "it.v" : "it";
  const since = context.facts.callbacks.length;
  const values = `${list}.map(${forgivable(choices.at("values"), context, `(it) => ${value}`, number)})`;
  const exits = [`${values}.includes(${key})`, `${values}.some((it) => it > ${key})`];
  const calls = [
    `twice(${offset})`,
    `String(${offset}).padStart(3, "0")`,
    `${values}.join()`,
    `${list}.findIndex((it) => ${value} > 3)`,
    exits[0]!,
    `new Set(${values}).has(${key})`,
    exits[1]!,
    `${values}.push(${key})`,
    `${list}.slice(0, 2)`,
    `checked(${offset})`,
    `weigh(${list}[20]${element === box ? ".v" : ""})`,
    "library.tick()",
  ];
  const call = choices.chance("any", 25)
    ? `twice(${numberExpression(choices.at("value"), without(context, [key]))})`
    : choices.pick("call", calls);
  if (exits.includes(call)) noteEarlyEnd(context.facts, since);
  return choices.pick("use", [`[${key}, ${call}]`, `${key} > 2 && ${call}`]);
}

function repeating(choices: Choices, outer: Context, round: typeof search): Written {
  const data = dataFor(choices.at("data"), outer);
  const { setup, text } = rounds(choices.at("loop"), data.context, {
    isLong: round === search && goesLong(choices, outer, 70),
    round: (context, key) => round(choices.at("round"), context, data, key),
    disturbance: disturbing(choices.at("disturbing"), data),
  });
  return { setup: data.setup + setup, text };
}

function leading(choices: Choices, context: Context): Written {
  const element = choices.pick("element", [box, box, number]);
  const of = shape("array", element);
  const list = declareInput(
    context,
    of,
    series(choices.at("series"), context, element, goesLong(choices, context, 35)),
    typeText(of),
  );
  const inner = { ...context, depth: context.depth + 1 };
  const order = comparator(choices.at("order"), inner, element);
  const sorts = [`${list}.toSorted`, `[...${list}].sort`, `${list}.slice().sort`, `${list}.sortedWith`, `${list}.sort`];
  const sorted = `${choices.pick("sort", [...sorts, `${list}.filter((_, at) => at !== 2).sort`])}(${order})`;
  const count = choices.pick("count", ["3", "1", "2", "5", "10", "17", "20", "25", "0", "70"]);
  const bound = effectful(
    choices.at("bound"),
    inner,
    `weigh(${choices.pick("odd", [count, count, "-2", "2.5", "NaN"])})`,
  );
  if (choices.chance("pattern", 15))
    return { setup: `const [leader, , third] = ${sorted};\n`, text: "[leader, third]" };
  const ends = [
    `.slice(0, ${count})`,
    `.slice(0, ${bound})`,
    `.take(${count})`,
    "[0]",
    ".at(0)",
    ".firstOrNull()",
    ".at(-1)",
  ];
  return { setup: "", text: sorted + choices.pick("end", ends) };
}

function distinct(choices: Choices, context: Context): Written {
  const list = declareInput(
    context,
    shape("array", number),
    series(choices.at("series"), context, number, goesLong(choices, context, 60)),
    "number[]",
  );
  const before = choices.pick("before", ["", ".map((it) => it % 19)", ".slice(1)"]);
  const after = choices.pick("after", ["", ".length", ".map((it, at) => it + at)", ".slice(0, 18)"]);
  return { setup: "", text: `${list}${before}.filter(${uniqueness(choices.at("test"), context)})${after}` };
}

const writers: Record<string, (choices: Choices, context: Context) => Written> = {
  "search in a loop": (choices, context) => repeating(choices, context, search),
  "another search in a loop": (choices, context) => repeating(choices, context, search),
  invariant: (choices, context) => repeating(choices, context, invariant),
  accumulator: accumulating,
  "private list": privateList,
  "growing list": appending,
  "start of a sort": leading,
  "unique filter": distinct,
};

export const savingNames = Object.keys(writers);

export function saving(choices: Choices, context: Context): MainChain {
  const written = choices.form("saving", writers)(choices, context);
  return { ...written, shape: shape("unknown"), context };
}
