// Signatures. A parameter's role says which arguments it accepts (plan/operands.ts), and what the rule is handed for it
// (call.ts).
//
//   fold(seed, (accumulator, element) => …)      [value("seed"), callback("accumulator", "accumulator", "element")]

/** What a callback is handed, at one position. */
export type Takes =
  | "element"
  | "index"
  /** The whole array, as built-in methods pass it. */
  | "input"
  | "accumulator"
  /** A second value, such as the element on the other side of a zip. */
  | "other"
  /** The halves of an entry. */
  | "key"
  | "value";

/** What a callback's result is used as. */
export type Gives =
  "test" | "any" | "nullable" | "number" | "comparable" | "iterable" | "pair" | "accumulator" | "nothing";

/** An argument that is not a callback. */
export type Role =
  /** Any number. It is passed on unchecked. */
  | "number"
  /** A number that is checked, at run time, to be whole and not negative. */
  | "count"
  /** A count that must be positive too. */
  | "size"
  /** An integer literal. */
  | "offset"
  /** An integer literal that is not negative. */
  | "position"
  /** The literal 1. */
  | "one"
  /** The literal `true` or `false`. */
  | "flag"
  /** A string. */
  | "text"
  /** Any value. */
  | "element"
  /** A primitive, which `plus` and `minus` take as one element. */
  | "scalar"
  /** The first accumulator. */
  | "seed"
  /** An iterable. If it is a chain, it can join the loop. */
  | "collection"
  /** An array, or a scalar that stands for a list of itself. */
  | "list"
  /** An array, Set, Map or deque to add to. */
  | "destination"
  /** The options of `joinToString`, written as literals. */
  | "layout"
  /** `String`, `Number`, `Boolean`, `BigInt`, `Symbol`, or a class with no `Symbol.hasInstance` of its own. */
  | "type"
  | "comparator"
  /** The test `(x, i, all) => all.indexOf(x) === i`. */
  | "uniqueness";

export interface CallbackParameter {
  readonly role: "callback";
  readonly takes: readonly Takes[];
  readonly gives: Gives;
}

export interface ValueParameter<R extends Role = Role> {
  readonly role: R;
  /** What an argument that is undefined stands for. */
  readonly byDefault?: string | number | undefined;
}

export type Parameter = CallbackParameter | ValueParameter;

export const callback = (gives: Gives, ...takes: Takes[]): CallbackParameter => ({ role: "callback", takes, gives });
export const value = <R extends Role>(role: R, byDefault?: string | number): ValueParameter<R> => ({ role, byDefault });

/** Kotlin's `…Indexed` form: the index comes first. */
export const indexed = ({ gives, takes }: CallbackParameter): CallbackParameter => callback(gives, "index", ...takes);
/** ECMAScript's form: the index and the array come last. */
export const native = ({ gives, takes }: CallbackParameter): CallbackParameter =>
  callback(gives, ...takes, "index", "input");

export const predicate = callback("test", "element");
export const transform = callback("any", "element");
export const nullableTransform = callback("nullable", "element");
export const expansion = callback("iterable", "element");
export const selector = callback("comparable", "element");
export const action = callback("nothing", "element");
export const folder = callback("accumulator", "accumulator", "element");
export const combiner = callback("any", "element", "other");
