// The arguments of one call, by the roles that the table gives them.
import { formNames } from "../../src/operations/forms.js";
import type { CallbackParameter, Gives, Role } from "../../src/operations/rule.js";
import { callback, type Result } from "./callbacks.js";
import { aggregateOf, collectionChain } from "./chains.js";
import type { Choices } from "./choices.js";
import { comparator, uniqueness } from "./comparators.js";
import { declareInput, inArrow, without, type Context } from "./context.js";
import { effectful } from "./effects.js";
import { expression, iterableExpression, numberExpression, testExpression } from "./expressions.js";
import { forgivable } from "./latitude.js";
import {
  box,
  elementOf,
  nullable,
  number,
  numbers,
  shape,
  string,
  substitute,
  typeText,
  type Shape,
  type Substitution,
} from "./shapes.js";
import { mixesElements, resultVariable, type Signature } from "./signatures.js";
import { elementShape, literal, source } from "./sources.js";

/** The roles add the shapes that they choose to `bound`. */
export interface Site {
  readonly context: Context;
  readonly signature: Signature;
  readonly bound: Substitution;
  /** What a callback that can give anything is to give, so that the next operation can take it. */
  readonly gives?: Shape;
}

function valueArgument(choices: Choices, { context, signature, bound }: Site, role: Role): string {
  const amount = (valid: string[], invalid: string[]): string => {
    if (choices.chance("invalid", 4)) return choices.pick("bad", invalid);
    return choices.chance("computed", 20)
      ? `(${numberExpression(choices, context)} & 3)`
      : choices.pick("amount", valid);
  };
  const element = (): string => {
    const of = elementOf(substitute(signature.receiver, bound));
    return of.kind === "number" ? literal(choices, of) : `(${literal(choices, of)} as ${typeText(of)})`;
  };
  const roles: Record<Role, () => string> = {
    count: () => amount(["1", "2", "0", "3", "10"], ["-1", "1.5", "NaN", "Infinity"]),
    size: () => amount(["1", "2", "3", "2", "10"], ["0", "-1", "1.5", "NaN"]),
    position: () => choices.pick("position", ["0", "1", "2", "1", "9"]),
    offset: () => choices.pick("offset", ["0", "1", "2", "-1", "-2", "9", "-9"]),
    flag: () => choices.pick("flag", ["true", "false"]),
    element,
    scalar: element,
    text: () => choices.pick("text", ['"-"', '""', '", "']),
    layout: () =>
      choices.pick("layout", [
        '{ prefix: "<" }',
        '{ separator: "|", prefix: "[", postfix: "]" }',
        '{ postfix: "." }',
        "{ limit: 2 }",
      ]),
    type: () => "Number",
    number: () =>
      choices.chance("computed", 30)
        ? numberExpression(choices, context)
        : choices.pick("number", [
            "0",
            "0",
            "2",
            "-1",
            "weigh(2)",
            "weigh(4)",
            "weigh(-2)",
            "1.5",
            "-0.5",
            "NaN",
            "Infinity",
            "maybe(9)!",
          ]),
    one: () => "1",
    list() {
      const of = shape("array", elementOf(substitute(signature.receiver, bound)));
      if (choices.chance("scalar", 20) && /^(number|string|box)$/.test(of.parts[0]!.kind)) return element();
      if (!choices.chance("missing", context.absences)) return source(choices.at("list"), context, of);
      context.facts.absent = true;
      return `([] as ${typeText(of)}[])[9]`;
    },
    comparator: () => comparator(choices, context, elementOf(substitute(signature.receiver, bound))),
    uniqueness: () => uniqueness(choices, context),
    seed() {
      const of = (bound["A"] = choices.pick("seed", [number, number, string, numbers, box]));
      const text =
        of === number || of === string ? literal(choices, of) : `(${literal(choices, of)} as ${typeText(of)})`;
      return choices.chance("shared", 20) ? declareInput(context, of, text, typeText(of)) : text;
    },
    destination() {
      const either = (fresh: string, shared: string): string => {
        if (choices.pick("destination", [fresh, shared]) === fresh || context.filled.has(shared)) return fresh;
        context.filled.add(shared);
        return shared;
      };
      if (signature.destination === "map") return either("new Map<unknown, unknown>()", "registry");
      const isSet = choices.chance("set", 35);
      bound["D"] = shape(isSet ? "set" : "array", shape("unknown"));
      return isSet ? either("new Set<unknown>()", "seen") : choices.pick("destination", ["[] as unknown[]", "sink"]);
    },
    collection() {
      if (signature.flavor === "string") return source(choices.at("other"), context, string);
      const other = collectionChain(
        choices,
        context,
        mixesElements(signature.rule) ? undefined : elementOf(substitute(signature.receiver, bound)),
      );
      bound["O"] = elementOf(other.shape);
      return other.text;
    },
  };
  const isFunction = role === "comparator" || role === "uniqueness";
  return isFunction ? roles[role]() : effectful(choices.at("before"), context, roles[role]());
}

function accumulation(takes: CallbackParameter["takes"], shapes: readonly Shape[]): Result {
  const position = takes.indexOf("accumulator");
  return (choices, context, names) => {
    const [accumulator, { kind, parts }] = [names[position], shapes[position]!];
    const amount = (): string =>
      numberExpression(choices, {
        ...context,
        scope: [
          ...context.scope.filter(({ text }) => text !== accumulator),
          { text: accumulator!, shape: shapes[position]! },
        ],
      });
    if (kind === "number")
      return choices.pick("combine", [`${accumulator} + `, `${accumulator} * 2 - `, ""]) + amount();
    if (kind === "string") return `${accumulator} + ${amount()}`;
    if (kind === "box")
      return choices.chance("inPlace", 50)
        ? `(${accumulator}.v += ${amount()}, ${accumulator})`
        : `({ v: ${accumulator}.v + ${amount()} })`;
    if (kind === "array" && parts[0]!.kind === "number")
      return choices.chance("inPlace", 50)
        ? `(${accumulator}.length < 9 && ${accumulator}.push(${amount()}), ${accumulator})`
        : `[...${accumulator}, ${amount()}]`;
    return `(${testExpression(choices, context)} ? ${accumulator} : ${names[takes.indexOf("element")]})`;
  };
}

function callbackArgument(
  choices: Choices,
  { context, signature, bound, gives: wanted }: Site,
  { takes, gives }: CallbackParameter,
  position: number,
): string {
  const all = signature.callbackParameters[position]!.map((pattern) => substitute(pattern, bound));
  const isBuiltin = signature.flavor === "builtin";
  const omissions = takes.includes("input") ? [2, 2, 2, 2, 1, 1, 0] : [0, 0, 1];
  const shapes = all.slice(0, all.length - (isBuiltin ? choices.pick("omitted", omissions) : 0));
  const of = (bound[resultVariable(position)] = signature.numeric
    ? number
    : (wanted ?? elementShape(choices, "gives", context)));
  const entry = shapes[0];
  if (
    gives === "any" &&
    signature.receiver.kind === "map" &&
    signature.rule.type !== "scope" &&
    entry?.parts[1]?.kind === "array" &&
    !choices.chance("ignoresGroup", 20)
  ) {
    const [head, group] = choices.pick("entry", [
      ["[key, group]", "group"],
      ["[, group]", "group"],
      ["entry", "entry[1]"],
    ]);
    const inner = without(inArrow(context), ["key", "group", "entry"]);
    const aggregate = aggregateOf(choices.at("aggregate"), inner, { text: group!, shape: entry.parts[1] });
    bound[resultVariable(position)] = aggregate.shape;
    return forgivable(choices, context, `(${head}) => ${aggregate.text}`, aggregate.shape);
  }
  // Only the keys of sorts and of `minBy` and the like can vary: elsewhere the key is also the result.
  const key = signature.name.includes("By")
    ? choices.pick("key", [number, number, string, ...(signature.rule.inspects === "sort" ? [nullable(number)] : [])])
    : number;
  const results: Record<Gives, Result | undefined> = {
    test: (slot, inner) =>
      isBuiltin && signature.receiver.kind === "array" && choices.chance("truthy", 20)
        ? numberExpression(slot, inner)
        : testExpression(slot, inner),
    any: (slot, inner) => expression(slot, inner, of),
    nullable: (slot, inner) => expression(slot, inner, nullable(of)),
    number: numberExpression,
    comparable: (slot, inner) => expression(slot, inner, key),
    iterable: (slot, inner) => iterableExpression(slot, inner, of, isBuiltin),
    pair: (slot, inner) =>
      choices.chance("literal", 40)
        ? `[${numberExpression(slot.at("key"), inner)}, ${expression(slot, inner, of)}] as const`
        : expression(slot, inner, shape("tuple", number, of)),
    accumulator: accumulation(takes, all),
    nothing: undefined,
  };
  if (gives === "nullable" && of.kind === "nullable") bound[resultVariable(position)] = of.parts[0]!;
  const given: Partial<Record<Gives, Shape>> = {
    test: shape("boolean"),
    any: of,
    nullable: of,
    number,
    comparable: key,
    iterable: shape("array", of),
    pair: shape("tuple", number, of),
    accumulator: all[takes.indexOf("accumulator")],
  };
  const text = callback(choices, context, shapes, results[gives], gives === "accumulator");
  return forgivable(choices, context, text, given[gives] ?? number);
}

/** What stands before and after the receiver in an array literal. */
function otherParts(choices: Choices, site: Site): string[] {
  const part = (slot: Choices): string =>
    slot.chance("spread", 60) ? `...${valueArgument(slot, site, "collection")}` : valueArgument(slot, site, "element");
  const sides = choices.pick("sides", [["after"], ["before"], ["after"], ["before", "after"]]);
  return ["before", "after"].map((side) => (sides.includes(side) ? part(choices.at(side)) : ""));
}

export function argumentsAt(choices: Choices, site: Site): string[] {
  if (site.signature.name === formNames.parts) return otherParts(choices, site);
  const { parameters } = site.signature.rule;
  const texts: string[] = [];
  // Values come first, because a seed or a collection settles what the callbacks are handed.
  for (const [n, { role }] of parameters.entries())
    if (role !== "callback") texts[n] = valueArgument(choices.at(`argument${n}`), site, role);
  for (const [n, parameter] of parameters.entries())
    if (parameter.role === "callback") texts[n] = callbackArgument(choices.at(`argument${n}`), site, parameter, n);
  return texts;
}
