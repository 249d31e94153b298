// The operations that are not written as methods, and those whose result the probes cannot tell.
import { formNames } from "../../src/operations/forms.js";
import { elementOf, number, shape, string, type Shape } from "./shapes.js";

export interface Spelling {
  readonly receivers: readonly Shape[];
  result(receiver: Shape, argumentCount: number): Shape;
  /** Absent for a method. */
  readonly write?: (receiver: string, args: readonly string[]) => string;
}

const [E, K, R] = [shape("E"), shape("K"), shape("R")];
const collectionsOf = (element: Shape): Shape[] =>
  ["array", "sequence", "set", "deque", "iterator", "mixed"].map((kind) => shape(kind, element));
const numeric = [shape("typedArray"), shape("range")];
const iterables = [...collectionsOf(E), ...numeric, shape("map", K, E), string];
const pairs = [...collectionsOf(shape("tuple", K, E)), shape("map", K, E)];

const listOf = (receiver: Shape): Shape => shape("array", elementOf(receiver));
const calling = (callee: string) => (receiver: string, args: readonly string[]) =>
  `${callee}(${[receiver, ...args].join(", ")})`;

/** The first of two other arguments stands before the spread. */
const extreme = (name: string): Spelling => ({
  receivers: [...collectionsOf(number), ...numeric],
  result: () => number,
  write: (receiver, args) => `Math.${name}(${args.toSpliced(args.length >> 1, 0, `...${receiver}`).join(", ")})`,
});

export const spellings: Readonly<Record<string, Spelling>> = {
  [formNames.spread]: { receivers: iterables, result: listOf, write: (receiver) => `[...${receiver}]` },
  [formNames.parts]: {
    receivers: iterables,
    result: listOf,
    write: (receiver, [before, after]) => `[${[before, `...${receiver}`, after].filter(Boolean).join(", ")}]`,
  },
  [formNames.from]: {
    receivers: iterables,
    result: (receiver, argumentCount) => (argumentCount > 0 ? shape("array", R) : listOf(receiver)),
    write: calling("Array.from"),
  },
  [formNames.counting]: {
    receivers: [shape("length", shape("unknown"))],
    result: () => shape("array", R),
    write: calling("Array.from"),
  },
  "Object.entries": {
    receivers: [shape("record", E), shape("array", E)],
    result: () => shape("array", shape("tuple", string, E)),
    write: calling("Object.entries"),
  },
  "new Set": { receivers: iterables, result: (of) => shape("set", elementOf(of)), write: calling("new Set") },
  "new Map": { receivers: pairs, result: () => shape("map", K, E), write: calling("new Map") },
  "Object.fromEntries": { receivers: pairs, result: () => shape("record", E), write: calling("Object.fromEntries") },
  "Math.min(...)": extreme("min"),
  "Math.max(...)": extreme("max"),
  [formNames.push]: { receivers: iterables, result: () => number, write: (receiver) => `sink.push(...${receiver})` },
  flat: {
    receivers: [shape("array", shape("array", E)), shape("array", number)],
    result: (receiver) => listOf(elementOf(receiver)),
  },
};
