// Adds to an array or an object in place, where the user's code made a copy with the addition:
//
//   [...list, value]                →     list.push(value)
//   { ...object, [key]: value }     →     object[key] = value
//
// The contents end up as those of the copy would, also with holes, a key `__proto__` or `Symbol.isConcatSpreadable`.
// The caller must know that no other code holds the array or object; see optimize/accumulator.ts.
import type { Code } from "../ir/code.js";
import {
  allOf,
  anyOf,
  binary,
  builtin,
  conditional,
  element,
  isElement,
  isPresent,
  lengthOf,
  literal,
  method,
  not,
  plus,
  property,
  pureCall,
  record,
  spreadObject,
  unary,
  variable,
} from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";

/** What an argument of `concat` is, by its type. */
export type PartShape = "array" | "primitive" | "unsure";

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
  const isEnumerable = property(property(builtin("Object"), "prototype"), "propertyIsEnumerable");
  const ownsPrototypeKey = allOf(isPresent(source), method(isEnumerable, "call", source, prototypeKey));
  return conditional(
    ownsPrototypeKey,
    spreadObject(object, source),
    method(builtin("Object"), "assign", object, source),
  );
}

/**
 * Pushing costs about this many times as much as the engine's copy, which itself costs as much as four pushes to start.
 */
const costOfPush = 16;

/**
 * `list.concat(part)`. It pushes a part that is short beside the list, and leaves a long one to `concat`.
 * If the list may at first be one that other code holds, `copy` is the variable with the latest list that `concat` has
 * made here. Only that one is pushed to.
 */
export function concatenate(code: Code, list: Expr, part: { value: Expr; shape: PartShape }, copy?: Expr): Expr {
  const { value, shape } = part;
  const isOwn = copy !== undefined && binary(list, "===", copy);
  if (shape === "primitive" && !copy) {
    append(code, list, value);
    return list;
  }
  const result = copy ?? code.variable("result", list);
  const asWritten = (): void => code.assign(result, method(list, "concat", value));
  const pushWhole = (): void => append(code, list, value);
  const pushEach = (): void =>
    code.upTo(lengthOf(value), (at) => {
      const item = code.constant("item", element(value, at));
      code.when(
        isElement(value, at, item),
        () => append(code, list, item),
        () => code.increment(lengthOf(list)),
      );
    });

  const isArray = pureCall(property(builtin("Array"), "isArray"), value);
  const cost = binary(lengthOf(value), "*", literal(costOfPush));
  const isShort = binary(cost, "<", plus(lengthOf(list), literal(4 * costOfPush)));
  const spreadsOrNot = (): void => code.when(allOf(isOwn, isArray, isShort), pushEach, asWritten);
  const isMarked = allOf(isPresent(value), element(value, property(builtin("Symbol"), "isConcatSpreadable")));
  if (shape === "array") spreadsOrNot();
  else if (shape === "primitive") code.when(allOf(isOwn), pushWhole, asWritten);
  else code.when(allOf(isOwn, not(isArray), not(isMarked)), pushWhole, spreadsOrNot);
  return result;
}
