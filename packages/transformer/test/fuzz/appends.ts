// Lists that are copied for each addition, in variables, records and Maps, among the uses that can see an earlier one.
import type { Choices } from "./choices.js";
import { constant, declareInput, entering, inFunction, without, type Context } from "./context.js";
import { effectful } from "./effects.js";
import { numberExpression } from "./expressions.js";
import type { Written } from "./rounds.js";
import { shape } from "./shapes.js";

interface Holder {
  readonly type: string;
  /** Its first value, with that list in it. */
  start(list: string | undefined): string;
  /** The list, which can be missing. */
  readonly list: string;
  store(value: string): string;
  /** Expressions that only a record or a Map allows. */
  readonly others: readonly string[];
}

const holders: Record<string, Holder> = {
  "growing variable": {
    type: "any[]",
    start: (list) => list ?? "[]",
    list: "grown",
    store: (value) => `grown = ${value}`,
    others: [],
  },
  "growing variable of any type": {
    type: "any",
    start: (list) => list ?? "[]",
    list: "grown",
    store: (value) => `grown = ${value}`,
    others: ['grown = "text"'],
  },
  "growing field": {
    type: "{ list: any[]; count: number }",
    start: (list) => `{ list: ${list ?? "[]"}, count: 0 }`,
    list: "grown.list",
    store: (value) => `grown.list = ${value}`,
    others: ["grown.count++", "keep({ ...grown })"],
  },
  "growing entry of a record": {
    type: "Record<string, any[]>",
    start: (list) => (list ? `{ 1: ${list} }` : "{}"),
    list: "grown[step % 2]",
    store: (value) => `grown[step % 2] = ${value}`,
    others: ["delete grown[0]", "grown[0] = grown[1]", "keep(Object.values(grown))", "log(Object.keys(grown))"],
  },
  "growing entry of a Map": {
    type: "Map<number, any[]>",
    start: (list) => (list ? `new Map([[1, ${list}]])` : "new Map()"),
    list: "grown.get(step % 2)!",
    store: (value) => `grown.set(step % 2, ${value})`,
    others: ["grown.delete(0)", "keep([...grown.values()])", "log(grown.size)"],
  },
};

/** `grown` holds the lists, `keep` saves what it is given, and `meddle` runs the closures in `hooks`. */
export function appending(choices: Choices, outer: Context): Written {
  const holder = choices.form("holder", holders);
  const { list, store } = holder;
  const names = ["grown", "keep", "meddle", "hooks", "saved", "earlier"];
  const context = entering(inFunction(without({ ...outer, depth: outer.depth + 1 }, names)), [constant("step")]);
  const theirs = (): string => declareInput(outer, shape("array", shape("unknown")), "[7, , 8]", "any[]");
  const base = choices.chance("bare", list.endsWith("grown") ? 70 : 10)
    ? list
    : `(${list} ${choices.pick("or", ["??", "||"])} [])`;
  const usual = choices.pick("copy", ["concat", "spread"]);

  function use(slot: Choices): string {
    const looks = [`log(${list}?.length)`, `log(${list}?.includes(2))`, `${list}?.pop()`, `${list}?.indexOf(meddle())`];
    const shares = [`keep(${list})`, "keep(grown)", "keep({ grown })", `keep(${list}?.map((it: any) => [it]))`];
    const changes = [
      store("[]"),
      store("[5, , 6]"),
      `${list} && (${list}.length = 4)`,
      "saved.forEach((it) => it?.push?.(0))",
    ];
    return slot.oneOf("use", [
      () => slot.pick("look", looks),
      () => slot.pick("share", shares),
      () => slot.pick("change", [...changes, ...holder.others]),
      () => store(theirs()),
    ]);
  }
  function growth(slot: Choices): string {
    const n = slot.oneOf("added", [
      () => "step",
      () => "step",
      () => "meddle()",
      () => effectful(slot.at("acting"), context, numberExpression(slot, context)),
      () => (slot.chance("uses", 30) ? `weigh(${use(slot.at("inner"))})` : `${list}?.length`),
    ]);
    const marked = `{ length: 1, 0: ${n}, [Symbol.isConcatSpreadable]: true }`;
    const parts = [
      n,
      `[${n}]`,
      `[${n}, , ]`,
      `${n}, [[1]]`,
      marked,
      `either<any>(step > 2, ${n}, [1, 2])`,
      `Array(12).fill(${n})`,
    ];
    const copy =
      (usual === "concat") !== slot.chance("unusual", 8)
        ? `${base}.concat(${slot.pick("part", parts)})`
        : `[...${base}, ${slot.pick("items", [n, `${n}, checked(step)`, `...[${n}, , 2]`, `1, ...new Set([${n}])`])}]`;
    return store(slot.chance("branches", 15) ? `${list} ? ${copy} : [step]` : copy);
  }
  function statement(slot: Choices): string {
    const grows = growth(slot.at("growth"));
    const aliased = `{ const earlier = ${base}; ${store(slot.pick("aliased", ["[...earlier, step]", "earlier.concat(step)"]))}; }`;
    return slot.oneOf("statement", [
      ...Array.from({ length: 5 }, () => () => `${grows};`),
      () => aliased,
      () => `step > 1 && (${grows});`,
      () => `try { ${grows}; } catch { log(step); }`,
      () => `for (const step of ${base}.slice(0, 2).map(weigh)) ${grows};`,
    ]);
  }
  const sometimes = (slot: Choices, percent: number): string =>
    slot.chance("there", percent) ? `if (step % 5 === ${slot.below("when", 5)}) ${use(slot)};` : "";

  const round = [
    sometimes(choices.at("before"), 25),
    statement(choices.at("first")),
    sometimes(choices.at("after"), 40),
  ];
  if (choices.chance("twice", 20)) round.push(statement(choices.at("second")));
  const body = `{ ${round.join(" ")} }`;
  const steps = "[0, 1, 2, 3, 4, 5, 6, 7, 8]";
  const loop = choices.pick("loop", [
    `for (const step of ${steps}) ${body}`,
    `${steps}.forEach((step) => ${body});`,
    `${steps}.asSequence().filter((it) => it !== 4).forEach(function (step) ${body});`,
    `hooks.push((step) => ${body}); for (const _ of ${steps}) meddle();`,
    `for (const turn of [0, 1]) { for (const step of ${steps}) ${body} const step = turn; ${sometimes(choices.at("between"), 80)} }`,
  ]);
  const hook = choices.chance("hooked", 25) ? `hooks.push((step) => { ${use(choices.at("hook"))}; });` : "";
  const first = choices.oneOf("start", [
    () => undefined,
    () => undefined,
    () => undefined,
    () => "[1]",
    () => "[1, , 2]",
    theirs,
  ]);
  const declared = `grown: ${holder.type} = ${holder.start(first)}`;
  const isParameter = choices.chance("parameter", 10);
  const setup = `function growing(${isParameter ? declared : ""}) {
const saved: any[] = [], hooks: ((step: number) => void)[] = [];
const keep = (value: unknown): number => saved.push(value);
let [calls, nesting] = [0, 0];
const meddle = (): number => { if (nesting++ < 2) for (const hook of hooks) hook(calls++); return --nesting; };
${isParameter ? "" : `${choices.pick("keyword", ["let", "let", "var"])} ${declared};`}
${hook}
${loop}
return [grown, saved];
}
`;
  return { setup, text: "growing()" };
}
