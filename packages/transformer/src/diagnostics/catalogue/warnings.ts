// The warnings about code that compiles, and most likely does not do what its author means.
import type * as ts from "typescript";
import { internalErrorNumber, type Problem } from "./errors.js";

/** What a fresh key is. */
export type KeyShape = "array" | "object" | "Date" | "Set" | "Map";
/** What a test gives in place of a boolean. */
export type Answer = "promise" | "set" | "object";

/** Why a type stands for a value. */
export type ValueKind = "Date" | "equals";
/** What an array's `flatMap` gets in place of an array. */
export type Unflattened = "iterable" | "promise";

const valueKeys: Record<KeyShape, string> = {
  array: '`to(a, b)` or `tupleOf(...parts)` from "kfuse", which are equal when their parts are',
  object: '`recordOf({ … })` from "kfuse", which is equal to another when their fields are',
  Date: "`getTime()`, since numbers are compared by value",
  Set: '`tupleOf(...set.sorted())` from "kfuse", which is equal to another when their parts are',
  Map: '`recordOf(Object.fromEntries(map))` from "kfuse", which is equal to another when their fields are',
};

const answers: Record<Answer, { readonly what: string; readonly fix: string }> = {
  promise: {
    what: "a promise",
    fix: "Use a flow, which awaits each answer, as in `await items.asFlow().filter(test).toList()`. Or await the answers with `Promise.all`, and test those.",
  },
  set: {
    what: "the Set itself, as `add` does in JavaScript",
    fix: "Ask `has` first: `!set.has(x) && set.add(x)`. To drop repeats, use `distinct` or `distinctBy`.",
  },
  object: { what: "a new object", fix: "Return a boolean. For a collection, test its size or use `some`." },
};

const values: Record<ValueKind, { readonly what: string; readonly fix: string }> = {
  Date: {
    what: "two Dates of the same time are different keys",
    fix: "Compare their `getTime()`, as in `distinctBy((date) => date.getTime())`.",
  },
  equals: {
    what: "it never calls the keys' `equals`",
    fix: 'Compare the fields that `equals` does, joined by `to(a, b)` or `recordOf({ … })` from "kfuse" if there are several.',
  },
};

const unflattened: Record<Unflattened, { readonly what: string; readonly fix: string }> = {
  iterable: {
    what: "each iterable that this callback gives stays one element",
    fix: 'Spread it into an array, as in `[...it.tags]`, or use `flatMap(items, f)` from "kfuse". To keep it whole, use `map`.',
  },
  promise: {
    what: "the promises that this callback gives are neither awaited nor flattened",
    fix: "Use a flow, which awaits each one: `await items.asFlow().flatMap(f).toList()`. To run them all at once, write `(await Promise.all(items.map(f))).flat()`.",
  },
};

/** The ways to give an object a method that `wholeProgram` does not see. */
const hidingPlaces = {
  proxy: { what: "A Proxy can answer for any method", fix: "If it gives no method an effect" },
  write: { what: "This computed key can replace a method without naming it", fix: "If it replaces none" },
  import: {
    what: "This file is not in the TypeScript program, and can define any method",
    fix: "Add it to the program. If it defines no method that a chain calls",
  },
};

/** `name` is that of the operation or the variable. */
const warnings = {
  "fresh-key": {
    number: 990101,
    message: (name: string, shape: KeyShape) =>
      `\`${name}\` compares by identity, and each key here is a new ${shape}, so it is equal to no other.`,
    fix: (shape: KeyShape) => `Make the keys with ${valueKeys[shape]}.`,
  },
  "fresh-search": {
    number: 990102,
    message: (name: string, shape: KeyShape) => `\`${name}\` compares by identity, so it never finds a new ${shape}.`,
    fix: (shape: KeyShape) => `Make what is stored and what is sought with ${valueKeys[shape]}.`,
  },
  "constant-test": {
    number: 990103,
    message: (name: string, answer: Answer) =>
      `${name ? `The test of \`${name}\`` : "This test"} always comes out the same, because it gets ${answers[answer].what}, which is always truthy.`,
    fix: (answer: Answer) => answers[answer].fix,
  },
  "used-iterator": {
    number: 990104,
    message: (name: string, view: string) =>
      `\`${name}\` is read a second time here, but \`${view}()\` gives an iterator, which does not start again.`,
    fix: (view: string) => `Call \`${view}()\` for each use, or keep its elements in an array with \`[...]\`.`,
  },
  "undeclared-method": {
    number: 990105,
    message: (name: string, entry: string) =>
      `\`${name}\` has no type here, because the project does not load ${entry}. Such calls are looked up at run time, and are not fused.`,
    fix: (entry: string) =>
      `Add "${entry}" to "types" in this file's tsconfig, or import the plain function from "${entry.endsWith("/strings") ? "kfuse/strings" : "kfuse"}".`,
  },
  "missing-runtime": {
    number: 990008,
    message: (name: string, _: string) =>
      `This call of \`${name}\` stays as it is, because kfuse is not installed for this file. It fails at run time unless the program adds that method itself.`,
    fix: (entry: string) =>
      `To use kfuse's, add kfuse to the package's dependencies, and "${entry}" to "types" in its tsconfig.`,
  },
  "absent-method": {
    number: 990007,
    message: (name: string, _: string) =>
      `\`"${name}" in value\` is false for a collection, because the method does not exist at run time.`,
    fix: (_: string) => "Test with `Array.isArray` or `instanceof`.",
  },
  "spread-tuple": {
    number: 990106,
    message: (name: string, _: string) => `\`${name}\` takes a tuple as many elements, and not as one.`,
    fix: (name: string) => `Put it in an array, as in \`${name}([pair])\`.`,
  },
  "identity-key": {
    number: 990121,
    message: (name: string, kind: ValueKind) => `\`${name}\` compares by identity, so ${values[kind].what}.`,
    fix: (kind: ValueKind) => values[kind].fix,
  },
  "not-flattened": {
    number: 990122,
    message: (name: string, kind: Unflattened) =>
      `An array's \`${name}\` flattens only arrays, so ${unflattened[kind].what}.`,
    fix: (kind: Unflattened) => unflattened[kind].fix,
  },
  "impure-tag": {
    number: 990130,
    message: (_: string, write: string) =>
      `This function is tagged \`@pure\`, so a call of it can be skipped or moved, but it ${write}.`,
    fix: (_: string) => "Remove the tag. If it only fills a cache, write `@pure cached`.",
  },
  "unseen-method": {
    number: 990131,
    message: (_: string, place: keyof typeof hidingPlaces) =>
      `${hidingPlaces[place].what}, and \`wholeProgram\` assumes that kfuse sees every definition.`,
    fix: (place: keyof typeof hidingPlaces) =>
      `${hidingPlaces[place].fix}, put \`// kfuse-no-warn\` above it. Otherwise turn the option off.`,
  },
  "internal-error": {
    number: internalErrorNumber,
    message: (_: string, fault: string) => `kfuse failed to check this call: ${fault}`,
    fix: (_: string) => "Please report it, with the call.",
  },
} as const;

export type WarningCode = keyof typeof warnings;
export const warningCodes = Object.keys(warnings) as WarningCode[];

export interface Warning extends Problem {
  readonly code: WarningCode;
  readonly fix: string;
}

export function warning<Code extends WarningCode>(
  code: Code,
  name: string,
  node: ts.Node,
  detail: Parameters<(typeof warnings)[Code]["fix"]>[0],
): Warning {
  const entry = warnings[code];
  const [message, fix] = [entry.message(name, detail as never), entry.fix(detail as never)];
  return { code, number: entry.number, node, message, fix, text: `kfuse: ${message} ${fix} [${code}]` };
}
