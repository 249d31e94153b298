// Lists with lengths on both sides of each size at which the compiler or the runtime changes its way.
import type { Choices } from "./choices.js";
import type { Context } from "./context.js";
import type { Shape } from "./shapes.js";

const lengths = [3, 0, 1, 16, 17, 18, 32, 33, 39, 40, 41, 42, 45, 50, 64];

export const hasSeries = ({ kind }: Shape): boolean => kind === "number" || kind === "box";

/** A Set or an index pays only after some hundreds of distinct values. */
const longLengths = [700, 130, 520, 1100];

/** Whether to make a list or a loop long. Not where each step can walk a whole list through a getter or a Proxy: that takes seconds. */
export function goesLong(choices: Choices, { accessors, impurity, settings }: Context, percent: number): boolean {
  const isCostly = accessors > 0 || (settings.vue && impurity > 0);
  return !isCostly && choices.chance("long", percent);
}

/** Numbers or boxes that rise, fall or jump about, with many ties or none, and at times a few odd ones. */
export function series(choices: Choices, { facts, absences }: Context, of: Shape, isLong = false): string {
  const length = choices.pick("length", isLong ? longLengths : lengths);
  const step = choices.pick("step", [1, -1, 7, 11]);
  const modulus = choices.pick("modulus", isLong ? [1000, 601, 300] : [100, 100, 23, 17, 16, 5, 2]);
  const place = (label: string): number =>
    choices.pick(label, [0, length - 1, choices.below(`${label}At`, length + 1)]);
  const oddities = ["first", "second"]
    .filter((label) => choices.chance(`${label}Odd`, 25))
    .map((label) => `[${place(label)}, ${choices.pick(`${label}Value`, ["NaN", "-0", "Infinity", "0.5"])}]`);
  const values = `series(${length}, ${step}, ${modulus}, [${oddities.join(", ")}])`;
  const list = of.kind === "box" ? `boxed(${values})` : values;
  if (!choices.chance("lacking", 8 + absences)) return list;
  facts.absent = true;
  return `${choices.pick("lack", ["withHole", "withUndefined"])}(${list}, ${place("lacks")})`;
}
