// Comparators: those that are consistent on their face, and those that only look so.
import type { Choices } from "./choices.js";
import { entering, inArrow, type Context } from "./context.js";
import { effect } from "./effects.js";
import { asNumber } from "./expressions.js";
import { freshName } from "./names.js";
import { typeText, type Shape } from "./shapes.js";

function keyOf(choices: Choices, text: string, shape: Shape): string {
  const value = asNumber(choices, { text, shape });
  return choices.pick("key", [value, value, `(${value} % 3)`, `Math.abs(${value} - 4)`, `maybe(${value} % 4)!`]);
}

function term(choices: Choices, names: readonly string[], of: Shape): string {
  const [a, b] = choices.chance("descending", 50) ? names.toReversed() : names;
  const left = keyOf(choices, a!, of);
  const right = keyOf(choices.chance("lopsided", 6) ? choices.at("right") : choices, b!, of);
  if (choices.chance("unordered", 6)) return `(${left} > ${right} ? 1 : -1)`;
  return choices.chance("text", 15) ? `\`\${${left}}\`.localeCompare(\`\${${right}}\`)` : `${left} - ${right}`;
}

function byKeys(choices: Choices, name: string, of: Shape): string {
  const selector = (label: string): string => `(${name}: ${typeText(of)}) => ${keyOf(choices.at(label), name, of)}`;
  const start = `kt.${choices.pick("start", ["compareBy", "compareByDescending"])}(${selector("first")})`;
  const then = choices.pick("then", ["", "thenBy", "thenByDescending"]);
  return `${start}${then && `.${then}(${selector("second")})`}${choices.chance("reversed", 25) ? ".reversed()" : ""}`;
}

export function comparator(choices: Choices, context: Context, of: Shape): string {
  context.facts.callbacks.push(choices.path);
  const a = freshName(choices, "a", context.taken);
  const b = freshName(choices, "b", [...context.taken, a]);
  if (choices.chance("byKeys", 25)) return byKeys(choices.at("keys"), a, of);

  const labels = choices.chance("two", 40) ? ["first", "second"] : ["first"];
  const order = labels.map((label) => term(choices.at(label), [a, b], of)).join(" || ");
  const inner = entering(inArrow(context), [], [a, b]);
  if (choices.chance("acts", context.impurity / 2))
    return `(${a}, ${b}) => (${effect(choices.at("act"), inner, asNumber(choices, { text: a, shape: of }))}, ${order})`;
  return choices.pick("style", [`(${a}, ${b}) => ${order}`, `function (${a}, ${b}) { return ${order}; }`]);
}

/** A test for the first of each value, or one that is nearly that. */
export function uniqueness(choices: Choices, { taken }: Context): string {
  const x = freshName(choices, "element", taken);
  const i = freshName(choices, "index", [...taken, x]);
  const all = freshName(choices, "all", [...taken, x, i]);
  const exact = [`${all}.indexOf(${x}) === ${i}`, `${i} === ${all}.indexOf(${x})`];
  const near = [
    `${all}.indexOf(${x}) !== ${i}`,
    `${all}.lastIndexOf(${x}) === ${i}`,
    `${all}.indexOf(${x}, 1) === ${i}`,
    `${all}.indexOf(${all}[0]) === ${i}`,
  ];
  return `(${x}, ${i}, ${all}) => ${choices.pick("test", choices.chance("near", 20) ? near : exact)}`;
}
