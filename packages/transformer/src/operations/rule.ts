// How an operation is described. A rule is one overload: its signature, what the plan must know about it, and its loop.
import type { Code } from "../ir/code.js";
import type { Expr } from "../ir/ir.js";
import type { Item, Stream } from "../streams/stream.js";
import type { Kind, Order } from "../syntax/kinds.js";
import type { Behaviour } from "./behaviour.js";

/** What a callback can be handed. "input" is the whole array, as built-in methods pass it. */
export type Takes = "element" | "index" | "input" | "accumulator" | "other" | "key" | "value";
export type Gives =
  "test" | "any" | "nullable" | "number" | "comparable" | "iterable" | "pair" | "accumulator" | "nothing";

/**
 * A value that an operation takes. A "count" is checked to be a whole number and a "size" to be positive too.
 * A "position" or "offset" is an integer literal, the first not negative; a "flag" is `true` or `false`.
 * A "scalar" is an element that is certainly not iterable; "layout" is `joinToString`'s options, written as literals.
 * A "type" is one of the globals `String`, `Number`, `Boolean`, `BigInt` and `Symbol`, or a class that has no test of its own for instances.
 * A "number" is passed on unchecked, and "one" is the literal 1. A "list" is an array, or a scalar that stands for a list of itself.
 * A "uniqueness" is the test `(x, i, all) => all.indexOf(x) === i`.
 */
export type Role =
  | "count"
  | "size"
  | "position"
  | "offset"
  | "flag"
  | "element"
  | "scalar"
  | "seed"
  | "text"
  | "layout"
  | "type"
  | "destination"
  | "collection"
  | "number"
  | "one"
  | "list"
  | "comparator"
  | "uniqueness";

export interface CallbackParameter {
  readonly role: "callback";
  readonly takes: readonly Takes[];
  readonly gives: Gives;
}

export interface ValueParameter<R extends Role = Role> {
  readonly role: R;
  /** What undefined stands for. */
  readonly byDefault?: string | number | undefined;
}

export type Parameter = CallbackParameter | ValueParameter;

export type Arguments = Item & { readonly accumulator?: Expr; readonly other?: Expr; readonly key?: Expr };

/** Each method writes the callback's body where the code now stands. Use the result before writing anything else. */
export interface Callback {
  readonly pure: boolean;
  /** Whether its results are numbers, by their type. */
  readonly numeric: boolean;
  call(args: Arguments): Expr;
  /** Calls it for its own sake. Something of the call remains, however pure it is. */
  run(args: Arguments): void;
  /** Goes on with the result unless it is null or undefined. */
  ifPresent(args: Arguments, next: (result: Expr) => void): void;
  pair(args: Arguments): readonly [Expr, Expr];
  stream(args: Arguments): Stream;
  /** How many elements each of those streams has, if that is known. */
  readonly width: number | undefined;
}

export interface Destination {
  readonly collection: Expr;
  readonly kind: Kind;
}

export interface Layout {
  readonly separator: Expr;
  readonly prefix: string;
  readonly postfix: string;
}

export type Search = "includes" | "indexOf" | "some" | "find" | "findIndex" | "filter";

/** One side of a comparator's `||`, or all of it. Each method writes the user's code where the code now stands. */
export interface Term {
  /** NaN where the two cannot be compared. */
  compare(a: Expr, b: Expr): Expr;
  /** For a difference of two keys, which then need computing only once. */
  readonly byKey?: { keyOf(item: Expr): Expr; compare(a: Expr, b: Expr): Expr };
}

export interface Comparator {
  /** The function itself. */
  readonly whole: Expr;
  readonly terms: readonly [Term, ...Term[]];
  /** Whether the stages before the sort may run a second time. */
  readonly mayRerun: boolean;
}

interface Operands {
  callback: Callback;
  collection: () => Stream;
  destination: Destination;
  layout: Layout;
  comparator: Comparator;
  type: { isInstance(value: Expr): Expr };
}

export type Operand = Operands[keyof Operands] | Expr;
type OperandOf<P> = P extends { role: infer R extends keyof Operands }
  ? Operands[R]
  : P extends undefined
    ? undefined
    : Expr;
type OperandsOf<P> = { [I in keyof P]: OperandOf<P[I]> };

/** The first `count` elements. Unless it has been checked, that is the end of a `slice` as it was given. */
export interface Prefix {
  readonly count: Expr;
  readonly isChecked: boolean;
}

/** What follows a sort and needs only part of it. */
export type Demand = "first" | "last" | Prefix;

/** One use of a rule. */
export interface Call {
  readonly code: Code;
  readonly name: string;
  readonly receiver: Expr;
  readonly receiverKind: Kind | "grouping";
  /** Whether it is a sequence's method, which does nothing until an element is asked for. */
  readonly lazy: boolean;
  /** The name of the receiver's type, such as "Uint8Array". */
  readonly typeName: string | undefined;
  readonly elementOrder: Order;
  /** The order of what the operation compares or converts: its callback's results, or else the elements. */
  readonly keyOrder: Order;
  readonly demand: Demand | undefined;
  /** For one that counts: the count at which it may stop. */
  readonly demandBound: number | undefined;
  /** Writes a loop that can end early with a result. `otherwise` gives the result at its end, or throws. */
  search(otherwise: Expr | (() => Expr | void), write: (found: (result: Expr) => void) => void): Expr | undefined;
  /** The elements of an element. */
  walk(element: Expr): Stream;
  /** Whether the next stage gives the same if it is handed undefined for a hole. */
  nextIgnoresUndefined(): boolean;
  /** Records that this operation needs a pass of its own. */
  needsAllInput(): void;
}

export interface Traits {
  /** The receivers that it applies to. By default, every iterable. */
  readonly on?: readonly (Kind | "grouping")[];
  /** It rejects some inputs, such as an empty one. */
  readonly throws?: boolean;
  /** What a call does that neither the signature nor the other traits show. */
  readonly behaviour?: Behaviour;
  /** It can end the loop before its input does. */
  readonly exits?: boolean;
  /** It reads all its input before it passes anything on. */
  readonly drains?: boolean;
  /** It writes what follows it twice. */
  readonly copies?: boolean;
  /** It cannot be read on demand, as the second side of a zip is. */
  readonly pushOnly?: boolean;
  /** It reads its collection argument on demand. */
  readonly pulls?: boolean;
  /** The loop calls the callback more or less often than the runtime does. */
  readonly needsPure?: boolean;
  /** Eagerly, its result is its receiver and not a copy. */
  readonly returnsInput?: boolean;
  /** What a built-in method does with holes. Anything else sees undefined. */
  readonly holes?: "skip" | "map" | "keep" | "fail";
  /** What it does to its keys or elements, beyond passing them on. */
  readonly inspects?: "compare" | "sort" | "stringify" | "walk" | "flatten" | "pairs" | "validate";
  /** It keeps each element in its place, so that a part of its output needs only that part of its input. */
  readonly positional?: boolean;
  /** The one end of its input that it needs, given those of its arguments that are literals. */
  readonly wants?: (literals: readonly unknown[]) => "first" | "last" | "prefix" | "slice" | undefined;
  /** Its output shows the positions of its input. */
  readonly numbers?: boolean;
  /** The elements that have no bearing on its result: those that fail its test, or null and undefined. */
  readonly sifts?: "byTest" | "missing";
  /** It gives a sequence or a grouping, so its receiver is not read before that is. */
  readonly defers?: boolean;
  /** It gives a Map of lists, which need not be built for a stage that only aggregates them. */
  readonly groups?: boolean;
  /** What its callback's result becomes, when it is given each entry of a Map. */
  readonly mapsEntryTo?: "element" | "value";
  /** It can run for many groups at once: it has no loop or exit of its own. "partial" ones can drop elements or fail on none. */
  readonly perGroup?: "total" | "partial";
  /** Its result is the sum of what each element adds. */
  readonly adds?: boolean;
  /** A terminal whose result is a collection that it builds, so that a chain can go on from it. */
  readonly builds?: boolean;
  /** It has a `…To` form, which adds its output to a destination. */
  readonly fills?: boolean;
  /** It is worth a loop even alone and without a callback. */
  readonly hot?: boolean;
  /**
   * How it reads its receiver, if not as a collection of a fixed length: as an iterator would, by its keys, as a length,
   * part by part, or as an array that exists. Only the first can go on from another stage.
   */
  readonly walks?: "live" | "keys" | "length" | "parts" | "list";
  /** It changes its receiver, so its loop needs one that nobody else has. */
  readonly inPlace?: boolean;
  /** It is the built-in `join`. */
  readonly joins?: boolean;
  /** It only turns its input around, which gains nothing at the end of a loop. */
  readonly turns?: boolean;
  /** It may run the stages before it a second time. */
  readonly rereads?: boolean;
  /** It has a loop only where no more than the start of its result is wanted. */
  readonly needsDemand?: boolean;
  /** Its result, or the `size` of that, is a count. */
  readonly counts?: "result" | "size";
  /** It turns the first half of each pair into a property's name. */
  readonly convertsKeys?: boolean;
  /** The built-in search that gives the same, and that an index can answer. */
  readonly finds?: Search;
  /** Version 0.1 did not see it as part of a chain. So as not to break a build, it makes no `kfuse-expect` fail. */
  readonly recent?: boolean;
  /** What a call does is stated beside it, and not derived from it. */
  readonly stated?: boolean;
}

type Lowering<Operands, Result> = (items: Stream, operands: Operands, call: Call) => Result;

/** A stage gives a stream, a terminal a value, and a scope function works on its receiver as a whole. */
export type Rule = Traits & { readonly parameters: readonly Parameter[] } & (
    | { readonly type: "stage"; readonly lower: Lowering<readonly Operand[], Stream> }
    | { readonly type: "terminal"; readonly lower: Lowering<readonly Operand[], Expr | undefined> }
    | { readonly type: "scope"; readonly lower: (callback: Callback, call: Call) => Expr }
  );

/** Overloads that have no loop: those with `count` arguments, or else all that no rule is for. */
interface Called {
  readonly type: "call";
  readonly behaviour: Behaviour | "unknown";
  readonly count: number | undefined;
}

/** All that is known about one operation. */
export type Entry = readonly (Rule | Called)[];
export type Entries = Readonly<Record<string, Entry>>;

export function called(behaviour: Behaviour | "unknown", count?: number): Entry {
  return [{ type: "call", behaviour, count }];
}

/** Loops that say too little about the other calls of their operation. */
export function calledAs(behaviour: Behaviour, rules: readonly Rule[]): Entry {
  return [...rules.map((rule) => ({ ...rule, stated: true })), ...called(behaviour)];
}

/** A signature in which trailing parameters that are wrapped in `optional` can be left out. */
type Signature = readonly ((Parameter & { readonly optional?: true }) | undefined)[];

export const optional = <P extends Parameter>(parameter: P): P | undefined => ({ ...parameter, optional: true });

function overloadsOf(signature: Signature): (readonly Parameter[])[] {
  const parameters = signature as readonly Parameter[];
  return signature.at(-1)?.optional ? [...overloadsOf(parameters.slice(0, -1)), parameters] : [parameters];
}

export function stage<const S extends Signature>(
  signature: S,
  traits: Traits,
  lower: Lowering<OperandsOf<S>, Stream>,
): Rule[] {
  return overloadsOf(signature).map((parameters) => ({
    ...traits,
    type: "stage",
    parameters,
    lower: lower as Lowering<unknown, Stream>,
  }));
}

export function terminal<const S extends Signature>(
  signature: S,
  traits: Traits,
  lower: Lowering<OperandsOf<S>, Expr | undefined>,
): Rule[] {
  return overloadsOf(signature).map((parameters) => ({
    ...traits,
    type: "terminal",
    parameters,
    lower: lower as Lowering<unknown, Expr>,
  }));
}
