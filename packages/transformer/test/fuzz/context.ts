// What the generator knows at one place in a program.
import type { Choices } from "./choices.js";
import type { Shape } from "./shapes.js";

export interface Typed {
  readonly text: string;
  readonly shape: Shape;
}

export interface Context {
  /** The variables that can be read, innermost first. */
  readonly scope: readonly Typed[];
  /** The chance of an effect wherever one can stand, in percent. */
  readonly impurity: number;
  /** How many chains enclose this place. */
  readonly depth: number;
  /** The program's inputs, which stand before its chain and whose final state is compared. */
  readonly inputs: (Typed & { readonly declaration: string })[];
  readonly helpers: string[];
  /** The shared Sets and Maps that are a destination already. One that is filled while it is walked would never end. */
  readonly filled: Set<string>;
}

export function declareInput({ inputs }: Context, shape: Shape, initializer: string, type?: string): string {
  const text = `input${inputs.length}`;
  inputs.push({ text, shape, declaration: `const ${text}${type ? `: ${type}` : ""} = ${initializer};` });
  return text;
}

/** Mostly names that the transformer gives to its own variables. */
const names = [
  "x",
  "y",
  "i",
  "j",
  "result",
  "item",
  "kfuse",
  "index",
  "value",
  "key",
  "length",
  "count",
  "found",
  "best",
  "source",
  "element",
  "sum",
  "group",
];

export function freshName(choices: Choices, label: string, taken: readonly string[]): string {
  const start = choices.below(label, names.length);
  return [...names.slice(start), ...names].find((name) => !taken.includes(name))!;
}

export function entering(context: Context, variables: readonly Typed[]): Context {
  return {
    ...context,
    scope: [...variables, ...context.scope.filter(({ text }) => !variables.some((inner) => inner.text === text))],
  };
}
