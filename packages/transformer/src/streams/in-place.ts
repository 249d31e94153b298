// Adds to an array or an object in place, where the user's code made a copy with the addition:
//
//   [...list, value]                →     list.push(value)
//   { ...object, [key]: value }     →     object[key] = value
//
// The contents end up as those of the copy would, also with holes, a key `__proto__` or `Symbol.isConcatSpreadable`.
// The caller must know that no other code holds the array or object; see optimize/accumulator.ts and optimize/append.
import type { Code } from "../ir/code.js";
import {
  allOf,
  anyOf,
  array,
  binary,
  builtin,
  conditional,
  element,
  hasOtherMethods,
  isArray,
  isElement,
  isPresent,
  lengthOf,
  literal,
  method,
  not,
  nothing,
  one,
  plus,
  property,
  record,
  spreadObject,
  unary,
  variable,
  zero,
} from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";

/** What an argument of `concat` is. Only "primitive" is certain. An "array" is likely to be one, and a "single" is not. */
export type PartShape = "array" | "primitive" | "single" | "unsure";

/** An argument of `concat` that has been evaluated. An array literal need not be built. */
export type Part =
  { readonly shape: PartShape; readonly value: Expr } | { readonly shape: "listed"; readonly values: readonly Expr[] };

/** Assigning to this key would set the prototype. */
const prototypeKey = literal("__proto__");

/** `[...list, value]` */
export function append(code: Code, list: Expr, value: Expr): void {
  code.evaluate(method(list, "push", value));
}

/** `[...list, ...values]` */
export function appendAll(code: Code, list: Expr, values: Expr): void {
  const item = variable("item");
  code.forOf([item], values, () => append(code, list, item));
}

/** `{ ...object, [key]: value }`. A key that `mayBeObject` could turn into `__proto__`. */
export function define(code: Code, object: Expr, key: string | Expr, given: Expr, mayBeObject = false): void {
  if (typeof key === "string")
    return code.assign(/^[A-Za-z_$][\w$]*$/.test(key) ? property(object, key) : element(object, literal(key)), given);
  const name = code.hold("key", key);
  const value = code.hold("value", given);
  const yes = literal(true);
  const descriptor = record({ value, writable: yes, enumerable: yes, configurable: yes });
  code.when(
    anyOf(binary(name, "===", prototypeKey), mayBeObject && binary(unary("typeof", name), "===", literal("object"))),
    () => code.evaluate(method(builtin("Object"), "defineProperty", object, name, descriptor)),
    () => code.assign(element(object, name), value),
  );
}

/**
 * The value of `{ ...object, ...source }`. It is a copy after all where the source has a key `__proto__` of its own.
 */
export function defineAll(code: Code, object: Expr, given: Expr): Expr {
  const source = code.hold("source", given);
  const hasOwn = property(property(builtin("Object"), "prototype"), "hasOwnProperty");
  const ownsPrototypeKey = allOf(isPresent(source), method(hasOwn, "call", source, prototypeKey));
  return conditional(
    ownsPrototypeKey,
    spreadObject(object, source),
    method(builtin("Object"), "assign", object, source),
  );
}

/** Pushing costs about this many times as much as the engine's copy, which costs as much as eight pushes to start. */
const costOfPush = 16;
const costOfStart = 8 * costOfPush;

/** The tests that a part must pass for pushing to be right, and to be no slower than a copy. */
function testsOf(list: Expr, part: Part): Expr[] {
  if (part.shape === "listed" || part.shape === "primitive") return [];
  const { shape, value } = part;
  const isUnmarked = binary(element(value, property(builtin("Symbol"), "isConcatSpreadable")), "===", nothing);
  const cost = binary(lengthOf(value), "*", literal(costOfPush));
  const isShort = binary(cost, "<", plus(lengthOf(list), literal(costOfStart)));
  if (shape === "array") return [isArray(value), isShort, isUnmarked];
  const fits = shape === "single" ? not(isArray(value)) : anyOf(not(isArray(value)), isShort);
  return [fits, anyOf(not(isPresent(value)), isUnmarked)];
}

function pushPart(code: Code, list: Expr, part: Part): void {
  if (part.shape === "listed") return code.evaluate(method(list, "push", ...part.values));
  const { shape, value } = part;
  const pushWhole = (): void => append(code, list, value);
  const pushEach = (): void =>
    code.upTo(lengthOf(value), (at) =>
      code.when(
        isElement(value, at),
        () => append(code, list, element(value, at)),
        () => code.increment(lengthOf(list)),
      ),
    );
  if (shape === "unsure") code.when(isArray(value), pushEach, pushWhole);
  else if (shape === "array") pushEach();
  else pushWhole();
}

/** The elements that the parts add if they pass their tests. Undefined where one of them may have to be walked. */
export function elementsOf(parts: readonly Part[]): Expr[] | undefined {
  if (parts.some(({ shape }) => shape === "array" || shape === "unsure")) return undefined;
  return parts.flatMap((part) => (part.shape === "listed" ? part.values : part.value));
}

export function pushParts(code: Code, list: Expr, parts: readonly Part[]): void {
  for (const part of parts) pushPart(code, list, part);
}

/**
 * A copy has no room to spare, so the first push onto it costs about three copies. Onto a list of this length, pushing
 * starts only after this many short parts in a row, whose copies bound the loss if no more follow.
 */
const longList = 128;
const copiesBeforePush = 3;

/** The count of short parts before the first. For a list that others may hold it is one less, which takes a copy. */
export const noStreak = (isOwn: boolean): Expr => literal(isOwn ? 0 : -1);

export interface Concatenation {
  /** What else must hold for a push. */
  readonly tests?: readonly (Expr | false)[];
  /** Counts the short parts in a row. It is needed where the list can be a long copy, or somebody else's. */
  readonly streak?: Expr | undefined;
  /** Whether others may still hold the list after a `concat` that failed the tests, since that can throw, or be a class's own. */
  readonly mayStayShared?: boolean;
  /** Whether the tests can fail because there is no list. */
  readonly mayBeMissing?: boolean;
  /** Makes the copy, from the arguments for `concat`. */
  asWritten(args: Expr[]): void;
  push?(): void;
}

/** Whether `concat` will give a new, plain array. */
export const copiesPlainly = (list: Expr): Expr =>
  allOf(not(hasOtherMethods(list, "concat")), binary(property(list, "constructor"), "===", builtin("Array")));

/** `list.concat(…parts)`. It pushes parts that are short beside the list, and leaves the others to `concat`. */
export function concatenate(code: Code, list: Expr, parts: readonly Part[], how: Concatenation): void {
  const { streak, mayStayShared = false, mayBeMissing = false, asWritten } = how;
  const { push = (): void => pushParts(code, list, parts) } = how;
  const tests = [...(how.tests ?? []), ...parts.flatMap((part) => testsOf(list, part))].filter(
    (test) => test !== false,
  );
  const fits = tests.length > 0 ? allOf(...tests) : literal(true);
  const copy = (): void =>
    asWritten(parts.map((part) => (part.shape === "listed" ? array(...part.values) : part.value)));
  if (!streak) return code.when(fits, push, copy);

  if (tests.length > 0) code.assign(streak, conditional(fits, plus(streak, one), noStreak(!mayStayShared)));
  else code.increment(streak);
  const wait = conditional(binary(lengthOf(list), "<", literal(longList)), zero, literal(copiesBeforePush));
  code.when(allOf(mayBeMissing && binary(streak, ">", zero), binary(streak, ">", wait)), push, copy);
}
