// Expressions of a wanted shape, over the variables in scope.
import { nestedChain } from "./chains.js";
import type { Choices } from "./choices.js";
import type { Context, Typed } from "./context.js";
import { lookUp } from "./absences.js";
import { reused, sharedRead } from "./effects.js";
import { operation } from "./operators.js";
import { elementOf, isCollection, number, present, typeText, type Shape } from "./shapes.js";
import { valuePair } from "./sources.js";

export function asNumber(choices: Choices, { text, shape }: Typed): string {
  const part = (n: number): string => asNumber(choices.at(n), { text: `${text}[${n}]`, shape: shape.parts[n]! });
  switch (shape.kind) {
    case "number":
      return text;
    case "box":
      return `${text}.v`;
    case "string":
      return choices.pick("measure", [
        `${text}.length`,
        `(${text}.charCodeAt(0) & 3)`,
        `(${text}.charCodeAt(0) & 7)`,
        `(${text}.toIntOrNull(16) ?? 1)`,
        `${text}.take(1).digitToInt(36)`,
      ]);
    case "tuple":
      return part(1 - choices.below("half", 2));
    case "nullable":
      return present(shape).kind === "number" ? `(${text} ?? 2)` : `weigh(${text})`;
    case "array":
      return choices.pick("measure", [
        `${text}.length`,
        ...(elementOf(shape).kind === "number" ? [`${text}.sum()`, `(${text}[0] ?? 0)`] : []),
      ]);
    default:
      return isCollection(shape) ? `kt.count(${text})` : `weigh(${text})`;
  }
}

export function operand(choices: Choices, context: Context): string {
  if (choices.chance("reads", Math.max(context.impurity, context.accessors))) return sharedRead(choices, context);
  if (choices.chance("looksUp", context.absences / 3)) return lookUp(choices.at("lookUp"), context);
  if (choices.chance("nests", context.depth < 2 ? 4 : 0))
    return asNumber(choices, nestedChain(choices.at("nested"), context));
  const { scope } = context;
  if (scope.length === 0) return "weigh(2)";
  return asNumber(choices, scope[choices.chance("outer", 40) ? choices.below("variable", scope.length) : 0]!);
}

export function numberExpression(choices: Choices, context: Context): string {
  if (context.room > 0 && choices.chance("varied", context.variety)) return operation(choices.at("operation"), context);
  const [a, b] = [operand(choices.at("a"), context), (): string => operand(choices.at("b"), context)];
  return choices.oneOf("arithmetic", [
    () => a,
    () => `(${a} + 1)`,
    () => `(${a} % 2)`,
    () => `(${a} % 3)`,
    () => `(${a} * 50)`,
    () => `(-${a})`,
    () => `twice(${a})`,
    () => `(${a} + ${b()})`,
    () => `(${a} * 2 - ${b()})`,
    () => `Math.max(${a}, ${b()})`,
    () => `kt.mapOf(kt.to(-0, ${a}), kt.to(1, ${b()})).getValue(${choices.below("key", 2)})`,
  ]);
}

export function testExpression(choices: Choices, context: Context): string {
  const isVaried = context.room > 0 && choices.chance("varied", context.variety);
  const a = (isVaried ? operation : operand)(choices.at("a"), context);
  return choices.oneOf("comparison", [
    () => `${a} > 1`,
    () => `${a} % 2 === 0`,
    () => `${a} < 4`,
    () => `!(${a} > 2)`,
    () => `${a} >= 0`,
    () => `${a} > 300`,
    () => `${a} <= ${operand(choices.at("b"), context)}`,
    () => `(${a} > 3 || ${operand(choices.at("b"), context)} < 2)`,
  ]);
}

export function expression(choices: Choices, context: Context, of: Shape): string {
  if (of.kind === "number") return numberExpression(choices, context);
  const alike = context.scope.filter(({ shape }) => typeText(shape) === typeText(of));
  if (alike.length > 0 && choices.chance("aliases", 50)) return choices.pick("alias", alike).text;
  const part = (label: string, shape: Shape): string => expression(choices.at(label), context, shape);
  const again =
    choices.chance("reuses", context.impurity * 1.5) && reused(choices, context, of, () => part("change", number));
  if (again) return again;
  switch (of.kind) {
    case "string":
      return `\`s\${${part("text", number)}}\``;
    case "box":
      if (choices.chance("record", 12)) return `(kt.recordOf({ v: ${part("field", number)} }) as Box)`;
      return `({ v: ${part("field", number)} }${choices.chance("bare", 25) ? "" : " as Box"})`;
    case "nullable":
      return `(${testExpression(choices.at("if"), context)} ? ${part("then", present(of))} : ${choices.pick("nothing", ["null", "undefined"])})`;
    case "tuple": {
      const [first, second] = [part("first", of.parts[0]!), part("second", of.parts[1]!)];
      if (choices.chance("value", 45)) return valuePair(choices, of, first, second);
      return `([${first}, ${second}] as ${typeText(of)})`;
    }
    default:
      return `[${part("first", elementOf(of))}${choices.chance("two", 60) ? `, ${part("second", elementOf(of))}` : ""}]`;
  }
}

/** What a `flatMap` callback gives. ECMAScript's flattens arrays only. */
export function iterableExpression(choices: Choices, context: Context, element: Shape, arraysOnly: boolean): string {
  const list = (): string => expression(choices, context, { kind: "array", parts: [element] });
  const one = (): string => expression(choices.at("one"), context, element);
  const upTo = (): string => `kt.until(0, (${numberExpression(choices.at("bound"), context)} | 0) % 4)`;
  const arrays = [
    list,
    list,
    () => `(${testExpression(choices.at("if"), context)} ? ${list()} : [])`,
    () => `${upTo()}.map(() => ${one()})`,
    () => `${list()}.filter((_, at) => at !== 1)`,
  ];
  const others = [
    () => `new Set(${list()})`,
    () => `new kt.ArrayDeque(${list()})`,
    () => `kt.sequenceOf(${one()})`,
    () => `${list()}.asSequence().take(1)`,
    ...(element.kind === "number" ? [upTo] : []),
    ...(context.impurity > 0 ? [() => `logged(${list()})`] : []),
  ];
  const holey = (): string => {
    context.facts.absent ||= element.kind !== "number";
    return `([${one()}, , ${one()}] as ${typeText(element)}[])`;
  };
  return choices.oneOf("iterable", [
    ...arrays,
    ...(element.kind === "number" || context.absences > 0 ? [holey] : []),
    ...(arraysOnly ? [] : others),
  ]);
}
