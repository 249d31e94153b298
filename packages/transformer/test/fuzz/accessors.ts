// Getters, setters and Proxies behind the types of plain data. A getter changes nothing and never fails; a setter can do anything.
// A getter is tagged, or else it would hold up each read of `v` in its batch.
import type { Choices } from "./choices.js";
import { atRoot, declareInput, inFunction, type Context } from "./context.js";
import { effect, effectKinds } from "./effects.js";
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
