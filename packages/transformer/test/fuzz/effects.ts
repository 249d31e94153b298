// Expressions that have an effect, or that can see one.
import { accessorInput } from "./accessors.js";
import type { Choices } from "./choices.js";
import { declareInput, type Context, type Typed } from "./context.js";
import { typeText, type Shape } from "./shapes.js";

/** Growth is bounded, so that a loop over what is being changed still ends. */
function mutationsOf({ text, shape: { kind, parts } }: Typed, n: string, mayLose: boolean): string[] {
  const ofNumbers = parts.length > 0 && parts.every((part) => part.kind === "number");
  if (kind === "box") return [`${text}.v++`, `${text}.v = ${n}`];
  if (kind === "typedArray" || (kind === "tuple" && ofNumbers)) return [`${text}[1] = ${n}`];
  if (kind === "array" && ofNumbers)
    return [
      `${text}.length < 9 && ${text}.push(${n})`,
      `${text}.length > 2 && (${text}[2] = ${n})`,
      `${text}.pop()`,
      `${text}.reverse()`,
    ];
  if (kind === "array") return [`${text}.reverse()`, ...(mayLose ? [`${text}.pop()`, `delete ${text}[2]`] : [])];
  if (kind === "record" && ofNumbers) return [`${text}["a"] = ${n}`, `${text}[0] = ${n}`, `delete ${text}["c"]`];
  if (kind === "deque" && ofNumbers)
    return [
      `${text}.size < 9 && ${text}.add(${n})`,
      `${text}.size < 9 && ${text}.addFirst(${n})`,
      `${text}.size > 2 && ${text}.set(2, ${n})`,
      `${text}.removeFirstOrNull()`,
    ];
  if (kind === "set" && ofNumbers) return [`${text}.add(7)`, `${text}.delete(3)`];
  if (kind === "map" && ofNumbers) return [`${text}.set(2, ${n})`, `${text}.delete(3)`];
  return /^(set|map|deque)$/.test(kind) ? [`${text}.clear()`] : [];
}

function mutation(choices: Choices, context: Context, targets: readonly Typed[], n: string): string {
  const mayLose = context.absences > 0;
  context.facts.absent ||= mayLose;
  return choices.pick("mutation", [...targets.flatMap((target) => mutationsOf(target, n, mayLose)), `tally.v += ${n}`]);
}

export function assignment(choices: Choices, target: string, n: string): string {
  const operator = choices.pick("operator", "+= += += = = -= *= %= **= |= ^= &= <<= >>= >>>= ||= &&= ??=".split(" "));
  return choices.pick("write", [
    `${target} ${operator} ${n}`,
    `${target} ${operator} ${n}`,
    `${target} = (${target} * 3 + ${n}) % 7`,
    `${target}++`,
    `--${target}`,
    `[${target}] = [${n}]`,
    `({ v: ${target} } = { v: ${n} })`,
  ]);
}

/** Keeps a closure over a variable, which is called when the program has ended. */
export function keeping(variables: readonly Typed[]): string {
  const kept = variables.find(({ shape }) => /^(number|string|box|tuple|array|set|map)$/.test(shape.kind));
  return `later.push(() => ${kept?.text ?? 0})`;
}

const kinds: Record<string, (choices: Choices, context: Context, n: string) => string> = {
  log: (_, __, n) => `log(${n})`,
  "shared write": (choices, _, n) => assignment(choices, "total", n),
  "local write": (choices, { scope }, n) =>
    assignment(
      choices,
      choices.pick(
        "target",
        scope.filter(({ mutable }) => mutable),
      )?.text ?? "total",
      n,
    ),
  failure: (choices, _, n) =>
    choices.pick("failure", [`checked(${n})`, `BigInt(${n} / 2)`, `JSON.parse(${n} > 3 ? "{" : "1")`]),
  "unknown call": (choices, _, n) => choices.pick("unknown", [`opaque(${n})`, "library.tick()"]),
  store: (choices, _, n) =>
    choices.pick("store", [
      `sink.length < 40 && sink.push(${n})`,
      `seen.add(${n})`,
      `registry.set(1, ${n})`,
      "registry.delete(1)",
    ]),
  "input mutation": (choices, context, n) => mutation(choices, context, context.inputs, n),
  "local mutation": (choices, context, n) => mutation(choices, context, context.scope, n),
  closure: (_, { scope }) => keeping(scope),
};

export const effectKinds = Object.keys(kinds);

/** `n` is a number for the effect to use. */
export function effect(choices: Choices, context: Context, n: string): string {
  if (choices.chance("sets", context.accessors)) return `${accessorInput(choices.at("setter"), context)}.v = ${n}`;
  const kind = choices.pick("effect", context.effects);
  choices.forms.add(kind);
  return kinds[kind]!(choices, context, n);
}

/** A number that an effect elsewhere can change. */
export function sharedRead(choices: Choices, context: Context): string {
  if (choices.chance("gets", context.accessors * 2)) return `${accessorInput(choices.at("getter"), context)}.v`;
  const ofInputs = context.inputs.flatMap(({ text, shape: { kind } }) => {
    if (kind === "array" || kind === "typedArray") return [`${text}.length`, `weigh(${text}[2])`];
    if (kind === "deque") return [`${text}.size`, `weigh(${text}.getOrNull(2))`];
    if (kind === "set" || kind === "map") return [`${text}.size`];
    return kind === "box" ? [`${text}.v`] : [];
  });
  const state = ["total", "total", "total", "tally.v", "sink.length", "seen.size", "registry.size", "library.ticks"];
  return choices.pick("shared", [...state, ...ofInputs]);
}

/** One object that is changed and given again each time, where the shape has a number to change. */
export function reused(choices: Choices, context: Context, of: Shape, n: () => string): string | undefined {
  const isList = (of.kind === "tuple" || of.kind === "array") && of.parts.every(({ kind }) => kind === "number");
  if (!isList && of.kind !== "box") return undefined;
  choices.forms.add("reused object");
  const object = declareInput(context, of, isList ? "[0, 1]" : "{ v: 0 }", typeText(of));
  return `(${object}${isList ? choices.pick("part", ["[0]", "[1]"]) : ".v"} = ${n()}, ${object})`;
}

/** The same value, at times after an effect. */
export function effectful(choices: Choices, context: Context, text: string): string {
  return choices.chance("effectful", context.impurity / 2)
    ? `(${effect(choices, context, String(choices.below("mark", 5)))}, ${text})`
    : text;
}
