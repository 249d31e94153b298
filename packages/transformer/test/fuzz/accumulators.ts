// Folds that copy their accumulator, and those in which an earlier one can be seen.
import type { Choices } from "./choices.js";
import { constant, declareInput, entering, inArrow, type Context } from "./context.js";
import { effectful } from "./effects.js";
import { numberExpression, testExpression } from "./expressions.js";
import { freshName } from "./names.js";
import type { Written } from "./rounds.js";
import { number, numbers, shape } from "./shapes.js";
import { source } from "./sources.js";

interface Family {
  readonly type: string;
  /** The first is empty. */
  readonly seeds: readonly string[];
  extensions(all: string, n: string): string[];
  /** Numbers that come of looking into it. */
  reads(all: string): string[];
  /** Numbers that come of keeping or changing it. */
  leaks(all: string): string[];
}

const lists: Family = {
  type: "unknown[]",
  seeds: ["[]", "[7]", "[7, , 8]"],
  extensions: (all, n) => [
    `[...${all}, ${n}]`,
    `[...${all}, ...[${n}, , 2]]`,
    `[...${all}, ${n}, ${all}.length]`,
    `[...${all}, 1, ...new Set([${n}])]`,
    `[${n}, ...${all}]`,
    `${all}.concat(${n})`,
    `${all}.concat([${n}, , ], ${all}.length)`,
    `${all}.concat([[${n}]], [])`,
  ],
  reads: (all) => [`${all}.length`, `weigh(${all}[1])`, `${all}.indexOf(2)`, `weigh(${all}.some((it) => it === 1))`],
  leaks: (all) => [`${all}.push(9)`, `(${all}[0] = 6)`, `weigh(${all}.find((_, __, whole) => note(whole)))`],
};

const records: Family = {
  type: "Record<string, unknown>",
  seeds: ["{}", "{ b: 7, 2: 8 }", "{ get b() { return total; } }"],
  extensions: (all, n) => [
    `{ ...${all}, [${n}]: 1 }`,
    `{ ...${all}, b: ${n}, [weigh(${all}["b"])]: 2 }`,
    `{ ...${all}, [["b", "__proto__", "toString", "a"][${n} & 3]]: { v: 1 } }`,
    `{ ...${all}, ...{ [${n}]: 1, a: 2 }, outerValue: 3 }`,
    `{ ...${all}, ...either(${n} > 1, { c: 1 }, undefined) }`,
    `{ a: ${n}, ...${all} }`,
    `{ ...${all}, [total % 2]: [...((${all}[total % 2] as unknown[]) ?? []), ${n}] }`,
  ],
  reads: (all) => [`weigh(${all}["b"])`, `weigh(${all}[1])`, `weigh("a" in ${all})`],
  leaks: (all) => [`(${all}["z"] = 6)`, `weigh(delete ${all}["b"])`],
};

/** Has a `reduce` that keeps each accumulator. */
const keeping =
  "{ reduce: (step: any, seed: any) => [1, 2, 3].reduce((before, n) => (later.push(() => before), step(before, n)), seed) }";

export function accumulating(choices: Choices, outer: Context): Written {
  const family = choices.form("family", { "array accumulator": lists, "object accumulator": records });
  const { type } = family;
  const all = freshName(choices, "all", outer.taken);
  const item = freshName(choices, "item", [...outer.taken, all]);
  const context = entering(inArrow({ ...outer, depth: outer.depth + 1 }), [constant(item)], [all]);

  function amount(slot: Choices): string {
    const kept = [`note(${all})`, `later.push(() => ${all})`, ...family.leaks(all)];
    if (slot.chance("leaks", 10)) return slot.pick("leak", kept);
    if (slot.chance("looks", 25)) return slot.pick("look", family.reads(all));
    return effectful(slot.at("acting"), context, numberExpression(slot, context));
  }
  const extension = (slot: Choices): string => `(${slot.pick("extension", family.extensions(all, amount(slot)))})`;
  const [first, second] = [extension(choices.at("first")), (): string => extension(choices.at("second"))];
  const test = (): string =>
    choices.chance("asks", 30) ? `${amount(choices.at("asked"))} > 1` : testExpression(choices.at("test"), context);
  const shared = (): string =>
    declareInput(
      outer,
      family === lists ? shape("array", shape("unknown")) : shape("unknown"),
      choices.pick("held", family.seeds),
      type,
    );
  const body = choices.oneOf("body", [
    () => first,
    () => first,
    () => `${test()} ? ${first} : ${all}`,
    () => `${test()} ? ${first} : ${second()}`,
    () => `${test()} ? ${first} : ${shared()}`,
    () => `{ if (${test()}) return ${all}; return ${first}; }`,
    () => `{ try { return ${first}; } catch { return ${all}; } }`,
    () => `{ const earlier = ${all}; later.push(() => earlier); return ${first}; }`,
  ]);
  const seed = choices.chance("shared", 30) ? shared() : `${choices.pick("seed", family.seeds)} as ${type}`;
  const callback = `(${all}: ${type}, ${item}: number) => ${body}`;
  const list = source(choices.at("source"), outer, numbers);
  const sifted = (): string => {
    outer.facts.staged = true;
    return `${list}.filter((${item}) => ${testExpression(choices.at("sift"), context)})`;
  };
  const text = choices.oneOf("fold", [
    () => `${list}.reduce(${callback}, ${seed})`,
    () => `${sifted()}.reduce(${callback}, ${seed})`,
    () => `${list}.fold(${seed}, ${callback})`,
    () => `kt.fold(${source(choices.at("lazy"), outer, shape("sequence", number))}, ${seed}, ${callback})`,
    () => `${list}.runningFold(${seed}, ${callback})`,
    () => `[0, 1].map(() => [1, 2, 3, 4, 5, 6, 7].reduce(${callback}, ${seed}))`,
    () => `((untyped: any) => untyped.reduce(${callback}, ${seed}))(${choices.chance("keeps", 40) ? keeping : list})`,
  ]);
  return { setup: "", text };
}
