// Getters, setters and Proxies behind the types of plain data. A setter can do anything.
// The getter of a box changes nothing, and is tagged, or else it would hold up each read of `v` in its batch. A disguised getter
// has an effect, so its program is compiled alone.
import type { Choices } from "./choices.js";
import { atRoot, declareInput, inFunction, type Context } from "./context.js";
import { effect, effectKinds } from "./effects.js";
import type { Written } from "./rounds.js";
import { box } from "./shapes.js";

/** It mentions only inputs that are declared already, so it cannot fail. */
function derivation(choices: Choices, { inputs, rootScope }: Context): string {
  const data = inputs.filter(({ shape }) => /^(array|typedArray|set|map|tuple)$/.test(shape.kind));
  const sources = [...data.map(({ text }) => text), "total", "tally", "sink", ...rootScope.map(({ text }) => text)];
  const read = choices.chance("all", 60) ? sources : [choices.pick("source", sources)];
  return `digest(${read.join(", ")})`;
}

function reaction(choices: Choices, context: Context): string {
  const effects = choices.chance("anything", 40) ? effectKinds : ["input mutation"];
  return effect(choices.at("reaction"), { ...inFunction(atRoot(context)), accessors: 0, effects }, "4");
}

/** A Proxy that runs a reaction after each write. */
export function reactive(choices: Choices, context: Context, target: string): string {
  choices.forms.add("proxy");
  return `reactive(${target}, () => (${reaction(choices, context)}))`;
}

/** A `{ v: number }` that is no plain data. */
export function accessorBox(choices: Choices, context: Context): string {
  const [get, set] = [(): string => derivation(choices, context), (): string => reaction(choices, context)];
  return choices.form("accessor", {
    computed: () => `computed(() => ${get()})`,
    "reactive object": () => reactive(choices, context, "{ v: 1 } as Box"),
    "accessor literal": () => `({ /** @pure */ get v() { return ${get()}; }, set v(_) { ${set()}; } } as Box)`,
  })();
}

export function accessorInput(choices: Choices, context: Context): string {
  const declared = context.inputs.filter(({ shape }) => shape.kind === "box");
  if (declared.length > 0 && choices.chance("again", 40)) return choices.pick("declared", declared).text;
  return declareInput(context, box, accessorBox(choices, context), "Box");
}

export const getterInDisguise = "getter in disguise";

/** A getter that is made in one way, and read under a type that does not show it. */
export function disguisedGetter(choices: Choices): Written {
  choices.forms.add(getterInDisguise);
  const name = `held${choices.below("name", 1e6)}`;
  const body = choices.pick("body", [
    "return log(1);",
    "return ++total;",
    "sink.push(1); return 2;",
    'if (size > 2) throw new RangeError("too much"); return size;',
    "return Math.abs(size);",
  ]);
  const descriptor = `{ enumerable: true, get() { ${body} } }`;
  const fromData = `["${name}"].join("")`;
  const made = choices.form("disguised getter", {
    "in a literal": `return { get ${name}() { ${body} } };`,
    "in a class": `return new (class { get ${name}() { ${body} } })();`,
    "under a computed name": `return { get [${fromData}]() { ${body} } };`,
    "under a name from data": `return Object.defineProperty({}, ${fromData}, ${descriptor});`,
    "from a helper": `const add = (o: object, key: string) => Object.defineProperty(o, key, ${descriptor});\nreturn add({}, ${choices.pick("key", [`"${name}"`, fromData])});`,
    "from a table of descriptors": `const table: PropertyDescriptorMap = {};\ntable[${fromData}] = ${descriptor};\nreturn Object.create(null, table);`,
    "in a Proxy": `return new Proxy({ ${name}: 0 }, { get() { ${body} } });`,
    "in a handler": `const handler = { get() { ${body} } };\nreturn new Proxy({ ${name}: 0 }, handler);`,
    "behind a decorator": `const watch = (_: unknown, __: unknown) => ({ get() { ${body} } });\nclass Watched { @watch accessor ${name} = 0; }\nreturn new Watched();`,
  });
  const type = choices.pick("type", [
    "any",
    "Record<string, number>",
    `{ ${name}: number }`,
    `{ ${name}: number; __brand: "row" }`,
  ]);
  const value = choices.pick("read", [
    `it.${name}`,
    `(it as Record<string, unknown>)[key]`,
    `({ ...it }).${name}`,
    "Object.values(it).length",
    "JSON.stringify(it)",
  ]);
  const setup = `function disguise(size: number): unknown { ${made} }
const key = ${fromData}, all = [1, 2, 3].map(disguise) as (${type})[];
`;
  const rest = choices.pick("chain", [
    "first()",
    "some(Boolean)",
    "slice(0, 2)",
    "map((it) => [it, total, sink.length])",
  ]);
  return { setup, text: `all.map((it) => ${value}).${rest}` };
}
