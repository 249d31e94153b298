// What a call of a library function does, in the terms that the effect analysis needs. `xs.sortBy(selector)` is
//
//   { receiver: "changed", roles: ["setting"], traits: ["comparesKeys"] }
//
// It rearranges its receiver, calls its argument, and compares what that returns. The analysis takes a behaviour to be
// complete, so an effect that is left out here can be skipped or reordered. A function with no behaviour at all is
// unknown, which is always safe.
import type { Within } from "../streams/sources.js";

/** What a library function does with its receiver or with one of its arguments. */
export type Handling =
  /** Stores it, returns it or compares its identity. */
  | "kept"
  /** Turns it into a string or a number. */
  | "converted"
  /** Puts it in natural order with others. */
  | "compared"
  /** Calls it if it is a function, and otherwise takes it as a primitive or as a literal of options. */
  | "setting"
  /** Reads its contents, or calls it if it is a function. */
  | "walked"
  /** Reads its elements if it is an array, and otherwise keeps it. */
  | "concatenated"
  /** Adds to, removes from or rearranges its contents. */
  | "changed"
  /** Reads which properties it has. */
  | "keyed"
  /** Reads all its properties. */
  | "enumerated"
  /** Sets any of its properties. */
  | "assigned"
  /** Reads its properties at every depth, and calls `toJSON`. */
  | "serialized"
  /** Matches with it, as a regular expression or as plain text. */
  | "pattern"
  /** As "pattern", but `lastIndex` is left alone. */
  | "separator"
  /** As "pattern", but a string is compiled. */
  | "regexp"
  /** As "pattern", but a regular expression must be global. */
  | "globalPattern"
  /** Hands it to the callback as the first accumulator. */
  | "seed"
  /** Calls it with a new collection. */
  | "builder"
  /** Uses it on the right of `instanceof`. */
  | "class"
  /** Takes it as an end of a range, where a string must be one character. */
  | "bound"
  /** Takes it as a length, or copies or views its contents. */
  | "lengthOrContents";

/**
 * What else a function does. Its "keys" are the results of its callbacks or, where it has none, the receiver's
 * elements.
 */
export type Trait =
  | "throws"
  /** Throws on a range that has no end. */
  | "needsEnd"
  | "logs"
  | "random"
  | "clock"
  | "comparesKeys"
  | "convertsKeys"
  | "walksKeys"
  | "flattensKeys"
  /** Reads arrays that it finds inside its operands, such as pairs. */
  | "readsInnerArrays"
  /** Adds to arrays that it finds inside its destination. */
  | "changesInnerArrays"
  /** Calls the function that `withDefault` gave a map. */
  | "callsDefault";

/** The effect of one built-in or kfuse function. */
export interface Behaviour {
  /** Absent where there is no receiver. A plain kfuse function takes its receiver as the first argument. */
  readonly receiver?: Handling;
  /** What it does with each argument. The last one goes for all further arguments. By default, each is a "setting". */
  readonly roles?: readonly Handling[];
  readonly traits?: readonly Trait[];
  /** It throws unless each number among its settings is an integer within these bounds. */
  readonly counts?: readonly [minimum: number, maximum: number] | undefined;
  /** Which parameter of the callback is the accumulator. */
  readonly accumulator?: number | undefined;
  /**
   * Which object it returns, where that is known. "freshFromData" is fresh only where every argument is a primitive,
   * a collection or a regular expression: a buffer, a prototype or a matcher of the user's shows through. A "shared"
   * one is a value key, which any other code can have too.
   */
  readonly result?: "fresh" | "freshFromData" | "shared" | "receiver" | "firstArgument" | undefined;

  /** Its result can be its receiver, or stays connected to it. */
  readonly reveals?: boolean | undefined;
  /** Its result is an array with no holes. */
  readonly dense?: boolean;
  /** Its result is one element or value. If that is a collection, it starts a chain of its own. */
  readonly picks?: boolean;
  /** Its result is a value that is stored in its receiver, under the key that it is given. */
  readonly gets?: boolean;
  /** What it stores in its receiver, where that is known: its arguments, the second, or its callback's results. */
  readonly stores?: "nothing" | "arguments" | "second" | "results";
  /** It looks for a value, or for an element that passes a test. */
  readonly searches?: boolean;
  /** It keeps no reference to its arguments once it has returned. */
  readonly forgets?: boolean;
  /** It ignores what its callback returns. */
  readonly discards?: boolean;
  /**
   * It makes a sequence, and a loop can start from its arguments instead: as the elements, or as a seed and its
   * successors.
   */
  readonly starts?: "elements" | "successors";
  /** Its result is a frozen array of its arguments, with 0 for -0. */
  readonly tuples?: boolean;
  /** It takes each of its arguments apart as a pair, and keeps only the halves. */
  readonly takesPairs?: boolean;
  /** Its result has each of its arguments in turn, equal ones too. */
  readonly lists?: boolean;
  /** It gives a range, whose elements stand in this relation to its end. */
  readonly within?: Within;
  /** It gives a copy of its receiver, a range, with another step. */
  readonly steps?: boolean;
  /** It exists only as a method of one of kfuse's classes. */
  readonly member?: boolean;
  /**
   * For `minOf` and `maxOf`: what the call does if its second argument is a value, as in `minOf(a, b)`, and no
   * callback.
   */
  readonly ofValues?: Behaviour;
  /** It returns a function that calls its operands and, for "selectors", compares what its arguments return. */
  readonly composes?: "functions" | "selectors";
  /** For a comparator: the direction in which it orders by its selectors, or that it reverses its receiver. */
  readonly orders?: "ascending" | "descending" | "reversed";
  /**
   * How many arguments it looks at when it is passed as a callback. If it `composes`, this is about the function that
   * it returns.
   */
  readonly arity?: number;
}

export function roleAt({ roles = [] }: Behaviour, index: number): Handling {
  return roles[index] ?? roles.at(-1) ?? "setting";
}

export const anyCount = [0, Number.MAX_SAFE_INTEGER] as const;
export const positiveCount = [1, Number.MAX_SAFE_INTEGER] as const;
