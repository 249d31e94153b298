/** What a library function does with its receiver or with one of its arguments. */
export type Role =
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

/** What else a function does. Its "keys" are the results of its callbacks or, where it has none, the receiver's elements. */
export type Trait =
  | "throws"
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
export interface Rule {
  /** Absent where there is no receiver. A plain kfuse function takes its receiver as the first argument. */
  readonly receiver?: Role;
  /** The last role goes for all further arguments. Default: "setting". */
  readonly roles?: readonly Role[];
  readonly traits?: readonly Trait[];
  /** It throws unless each number among its settings is an integer within these bounds. */
  readonly counts?: readonly [minimum: number, maximum: number];
  /** Which parameter of the callback is the accumulator. */
  readonly accumulator?: number;
  /**
   * Which object it returns, where that is known. "freshFromData" is fresh only where every argument is a primitive,
   * a collection or a regular expression: a buffer, a prototype or a matcher of the user's shows through.
   */
  readonly result?: "fresh" | "freshFromData" | "receiver" | "firstArgument";
  /** It returns a function that calls its operands and, for "selectors", compares what its arguments return. */
  readonly composes?: "functions" | "selectors";
  /** How many arguments it looks at, where it is commonly used as a callback. */
  readonly arity?: number;
}

export function roleAt({ roles = ["setting"] }: Rule, index: number): Role {
  return roles[Math.min(index, roles.length - 1)]!;
}

export const anyCount = [0, Number.MAX_SAFE_INTEGER] as const;
export const positiveCount = [1, Number.MAX_SAFE_INTEGER] as const;

/** Space-separated names, and the rule that they share. `name/2` is for calls with exactly two arguments. */
export type RuleGroup = readonly [names: string, rule: Rule];

export function rulesOf(shared: Rule, groups: readonly RuleGroup[]): ReadonlyMap<string, Rule> {
  return new Map(
    groups.flatMap(([names, rule]) => {
      const whole = { ...shared, ...rule };
      return names
        .trim()
        .split(/\s+/)
        .map((name) => [name, whole] as const);
    }),
  );
}
