// Expressions that have an effect, or that can see one.
import type { Choices } from "./choices.js";
import type { Context, Typed } from "./context.js";

/** Growth is bounded, so that a loop over what is being changed still ends. Only numbers go missing, since reading from a missing object would fail. */
function mutationsOf({ text, shape: { kind, parts } }: Typed, n: string): string[] {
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
  if (kind === "array") return [`${text}.reverse()`];
  if (kind === "set" && ofNumbers) return [`${text}.add(7)`, `${text}.delete(3)`];
  if (kind === "map" && ofNumbers) return [`${text}.set(2, ${n})`, `${text}.delete(3)`];
  return kind === "set" || kind === "map" ? [`${text}.clear()`] : [];
}

/** `n` is a number for the effect to use. */
export function effect(choices: Choices, { scope, inputs }: Context, n: string): string {
  const mutate = (targets: readonly Typed[]) => (): string =>
    choices.pick("mutation", [...targets.flatMap((target) => mutationsOf(target, n)), `tally.v += ${n}`]);
  return choices.oneOf("effect", [
    () => `log(${n})`,
    () => `log(${n})`,
    () => choices.pick("write", ["total++", `total = (total * 3 + ${n}) % 7`, `total += ${n}`]),
    () => choices.pick("failure", [`checked(${n})`, `BigInt(${n} / 2)`, `JSON.parse(${n} > 3 ? "{" : "1")`]),
    () => choices.pick("unknown", [`opaque(${n})`, "watched.value"]),
    () =>
      choices.pick("store", [
        `sink.length < 40 && sink.push(${n})`,
        `seen.add(${n})`,
        `registry.set(1, ${n})`,
        "registry.delete(1)",
      ]),
    mutate(inputs),
    mutate(scope),
  ]);
}

/** A number that an effect elsewhere can change. */
export function sharedRead(choices: Choices, { inputs }: Context): string {
  const ofInputs = inputs.flatMap(({ text, shape: { kind } }) =>
    /^(array|typedArray)$/.test(kind)
      ? [`${text}.length`, `weigh(${text}[2])`]
      : /^(set|map)$/.test(kind)
        ? [`${text}.size`]
        : [],
  );
  return choices.pick("shared", [
    "total",
    "total",
    "total",
    "tally.v",
    "sink.length",
    "seen.size",
    "registry.size",
    ...ofInputs,
  ]);
}

/** The same value, at times after an effect. */
export function effectful(choices: Choices, context: Context, text: string): string {
  return choices.chance("effectful", context.impurity / 2)
    ? `(${effect(choices, context, String(choices.below("mark", 5)))}, ${text})`
    : text;
}
