// The vocabulary of signatures.
import type { Kind } from "../syntax/kinds.js";
import type { CallbackParameter, Gives, Role, Takes, Traits, ValueParameter } from "./rule.js";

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

export const lists: readonly Kind[] = ["array", "typedArray"];
export const fills: Traits = { fills: true };
/** On a Map, `plus` and `minus` take pairs apart. */
export const takesPairs: Traits = { behaviour: { traits: ["readsInnerArrays"] } };
/** Receivers on which `plus` and `minus` give a list, and `contains` is a scan. */
export const ordered: readonly Kind[] = [...lists, "deque", "iterator", "sequence"];
/** Receivers whose static type settles whether they are a Map. */
export const known: readonly Kind[] = [...ordered, "set", "map", "string", "range", "mixed"];
/** Every iterable but a range, for the names that are a range's own members. */
export const notRange: readonly Kind[] = [...ordered, "set", "map", "string"];
