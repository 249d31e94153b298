// Constructors of IR expressions. They fold what is known at compile time.
import type { BinaryOperator, Expr, Literal, UnaryOperator, Variable } from "./ir.js";

export const literal = (value: Literal["value"]): Literal => ({ kind: "literal", value, operands: [] });
export const variable = (name: string, mutable = false): Variable => ({
  kind: "variable",
  name,
  naming: "generated",
  mutable,
  operands: [],
});
/** A global, such as `Math`. */
export const builtin = (name: string): Expr => ({ kind: "global", name, operands: [] });
/** An export of kfuse/support. */
export const runtime = (name: string): Expr => ({ kind: "runtime", name, operands: [] });
export const property = (object: Expr, name: string): Expr => ({ kind: "property", name, operands: [object] });
export const element = (list: Expr, index: Expr): Expr => ({ kind: "element", operands: [list, index] });
export const array = (...operands: Expr[]): Expr => ({ kind: "array", operands });
export const spread = (value: Expr): Expr => ({ kind: "spread", operands: [value] });
export const spreadObject = (...values: Expr[]): Expr => ({ kind: "object", operands: values.map(spread) });
export const record = (values: Readonly<Record<string, Expr>>): Expr => ({
  kind: "record",
  fields: Object.keys(values),
  operands: Object.values(values),
});
export const template = (...operands: Expr[]): Expr => ({ kind: "template", operands });
export const conditional = (test: Expr, then: Expr, otherwise: Expr): Expr => ({
  kind: "conditional",
  operands: [test, then, otherwise],
});
export const unary = (operator: UnaryOperator, operand: Expr): Expr => ({
  kind: "unary",
  operator,
  operands: [operand],
});
export const call = (callee: Expr, ...args: Expr[]): Expr => ({
  kind: "call",
  pure: false,
  operands: [callee, ...args],
});
export const pureCall = (callee: Expr, ...args: Expr[]): Expr => ({
  kind: "call",
  pure: true,
  operands: [callee, ...args],
});
export const method = (object: Expr, name: string, ...args: Expr[]): Expr => call(property(object, name), ...args);
/** `object?.name(…args)` */
export const callIfPresent = (object: Expr, name: string, ...args: Expr[]): Expr =>
  call({ kind: "property", name, optional: true, operands: [object] }, ...args);
export const construct = (type: Expr, ...args: Expr[]): Expr => ({
  kind: "new",
  pure: true,
  operands: [type, ...args],
});
export const math = (name: string, ...args: Expr[]): Expr => pureCall(property(builtin("Math"), name), ...args);
export const lengthOf = (list: Expr): Expr => property(list, "length");

export const zero = literal(0);
export const one = literal(1);
/** `undefined` */
export const nothing = literal(undefined);

/** The value of a numeric literal. */
export function numberIn(expr: Expr): number | undefined {
  return expr.kind === "literal" && typeof expr.value === "number" ? expr.value : undefined;
}

const folds: Partial<Record<BinaryOperator, (a: number, b: number) => number | boolean>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "<": (a, b) => a < b,
  ">": (a, b) => a > b,
};

export function binary(left: Expr, operator: BinaryOperator, right: Expr): Expr {
  const [a, b] = [numberIn(left), numberIn(right)];
  const fold = folds[operator];
  if (fold && a !== undefined && b !== undefined) return literal(fold(a, b));
  return { kind: "binary", operator, operands: [left, right] };
}

/** Arithmetic on positions, where adding zero changes nothing. */
export const plus = (a: Expr, b: Expr): Expr => (numberIn(a) === 0 ? b : numberIn(b) === 0 ? a : binary(a, "+", b));
export const minus = (a: Expr, b: Expr): Expr => (numberIn(b) === 0 ? a : binary(a, "-", b));

const opposites: Partial<Record<BinaryOperator, BinaryOperator>> = {
  "===": "!==",
  "!==": "===",
  "==": "!=",
  "!=": "==",
};

/** The opposite of a test. */
export function not(test: Expr): Expr {
  if (test.kind === "unary" && test.operator === "!") return test.operands[0];
  if (test.kind !== "binary") return unary("!", test);
  const opposite = opposites[test.operator];
  return opposite ? { ...test, operator: opposite } : unary("!", test);
}

const joinedBy =
  (operator: "&&" | "||") =>
  (...tests: (Expr | false)[]): Expr =>
    tests.filter((test) => test !== false).reduce((all, test) => binary(all, operator, test));
/** The tests joined by `&&`. Pass `false` for a test that is not needed: `allOf(a, canBeNaN && b)`. */
export const allOf = joinedBy("&&");
/** The same with `||`. */
export const anyOf = joinedBy("||");

/** 1 or 0 for a boolean. Unlike `+test`, it needs no call in V8's mid-tier compiler. */
export const oneIf = (test: Expr): Expr => binary(test, "|", zero);

export const isPresent = (value: Expr): Expr => binary(value, "!=", literal(null));

export const isArray = (value: Expr): Expr => pureCall(property(builtin("Array"), "isArray"), value);

/** `flat`, `flatMap` and `concat` take anything but an array as one element, and programs count on that whatever their types say. */
export const asList = (value: Expr): Expr => conditional(isArray(value), value, array(value));

/** Whether that place is no hole. Optimized code drops the test for an array that has never had one. */
export const isElement = (list: Expr, at: Expr): Expr => binary(at, "in", list);

/** Whether an array has other methods than the built-in ones, as those of Vue and MobX have. */
export const hasOtherMethods = (list: Expr, name = "indexOf"): Expr =>
  binary(property(list, name), "!==", property(property(builtin("Array"), "prototype"), name));

/** Equality as Set and Map see it: NaN equals itself. */
export function sameValueZero(value: Expr, wanted: Expr): Expr {
  const identical = binary(value, "===", wanted);
  if (wanted.kind === "literal") return identical;
  return binary(identical, "||", binary(binary(wanted, "!==", wanted), "&&", binary(value, "!==", value)));
}
