// Traits: what the rest of the compiler must know about a rule and cannot see in its signature. Most rules have one or
// two.
//
// Go through the first three groups for each new rule, since a trait that is missing there can change a program's
// meaning. The traits after those mostly allow better code.
import type { Kind } from "../syntax/kinds.js";
import type { Behaviour } from "./behaviour.js";

/** The built-in searches that an index can answer; see optimize/search-index.ts. */
export type Search = "includes" | "indexOf" | "some" | "find" | "findIndex" | "filter";

/** What the operation does, with or without a loop. */
interface Meaning {
  /** The receivers that it applies to. By default, every iterable. */
  readonly on?: readonly (Kind | "grouping")[];
  /** It rejects some inputs, as `first` does an empty one. */
  readonly throws?: boolean;
  /** It can stop before the end of its input, as `take` and `any` do. */
  readonly exits?: boolean;
  /** It reads all its input before it passes anything on, as a sort does. */
  readonly drains?: boolean;
  /** It gives a sequence or a grouping, so its receiver is not read until that is. */
  readonly defers?: boolean;
  /** On a collection, it returns its receiver and not a copy, as `onEach` does. */
  readonly returnsInput?: boolean;
  /** It gives its elements as a string, as `filter` of a string does. */
  readonly yieldsString?: boolean;
  /** It changes its receiver, as `reverse` does. So it has a loop only on an array that nobody else holds. */
  readonly inPlace?: boolean;
  /** What it does to its keys, which are its callback's results or else the elements, beyond passing them on. */
  readonly inspects?:
    | "compare"
    | "sort"
    /** Converts them to strings or numbers. */
    | "stringify"
    /** Iterates over them. */
    | "walk"
    /** Iterates over those that are arrays. */
    | "flatten"
    /** Takes them apart as pairs. */
    | "pairs"
    /** Throws on some of them. */
    | "validate";
  /** It turns the first half of each pair into a property's name. */
  readonly convertsKeys?: boolean;
  /** Effects that neither the signature nor the other traits show. These fields replace the derived ones. */
  readonly behaviour?: Behaviour;
  /** Nothing is derived from this rule, because its entry states the behaviour. `calledAs` sets this. */
  readonly stated?: boolean;
}

/** What the lowering needs, or cannot do. */
interface Limits {
  /** Its stream has no `cursor`, so it cannot be the second side of a zip. */
  readonly pushOnly?: boolean;
  /** Its elements are runs of its input, which a callback that only reads them can do without. */
  readonly makesWindows?: boolean;
  /** It reads its collection argument through a cursor, as `zip` does. */
  readonly pulls?: boolean;
  /** It writes the rest of the loop twice, as `plus` does. The plan limits how often that can happen in one loop. */
  readonly copies?: boolean;
  /** The loop calls the callback more or less often than the runtime does, so the callback must be pure. */
  readonly needsPure?: boolean;
  /** The loop may run the stages before it a second time. */
  readonly rereads?: boolean;
  /** It is a sort that has a loop only where no more than the start of its result is needed. */
  readonly needsDemand?: boolean;
}

/** For ECMAScript's own methods and syntax. */
interface Builtin {
  /** What it does with a hole. By default, it sees undefined. */
  readonly holes?:
    | "skip"
    /** It does not call its callback, and leaves a hole. */
    | "map"
    /** It moves the hole as it would an element. */
    | "keep"
    | "fail";
  /**
   * How it reads its receiver, if not as a collection of a fixed length. Only "live" can follow another stage in a
   * loop.
   */
  readonly walks?:
    /** As an iterator does, which sees changes: `[...xs]`. */
    | "live"
    /** By its keys: `Object.entries(object)`. */
    | "keys"
    /** As a number of rounds: `Array.from({ length }, f)`. */
    | "length"
    /** Part by part: `[...xs, ...ys]`. */
    | "parts"
    /** As an array that has been built: `xs.concat(ys)`. */
    | "list";
  /**
   * A built-in step, such as `slice` or `join`, that joins a loop where it can. A `kfuse-expect` does not insist on it.
   */
  readonly optionalStep?: boolean;
}

/** What lets the plan choose a better algorithm. */
interface Shortcuts {
  /** Each element keeps its position, as in `map`. So a part of its output needs only that part of its input. */
  readonly positional?: boolean;
  /** Its output shows the positions of its input, as that of `withIndex` does. A `positional` rule must say so. */
  readonly numbers?: boolean;
  /**
   * The part of its input that it needs, given those of its arguments that are literals. A sort before it finds only
   * that.
   */
  readonly wants?: (literals: readonly unknown[]) => "first" | "last" | "prefix" | "slice" | undefined;
  /** The elements that have no bearing on its result: those that fail its test, or null and undefined. */
  readonly sifts?: "byTest" | "missing";
  /** Its result, or the `size` of that, is a count. If that is only compared with a number, the loop can stop early. */
  readonly counts?: "result" | "size";
  /** The built-in search that gives the same result. */
  readonly finds?: Search;
  /** It is a terminal that builds a collection, so a chain can go on from it. */
  readonly builds?: boolean;
  /** It also has a `…To` form, which adds its output to a destination. collecting.ts derives the rule for that. */
  readonly fills?: boolean;
}

/** For `xs.groupBy(key).mapValues(([, group]) => group.sum())`, which keeps a sum for each key and builds no group. */
interface Grouping {
  /** It gives a Map of lists. */
  readonly groups?: boolean;
  /** It hands each entry of a Map to its callback, whose result becomes an element, or the entry's value. */
  readonly mapsEntryTo?: "element" | "value";
  /**
   * It can run for many groups at once, since it has no loop or exit of its own. A "partial" one can drop elements, or
   * fail if there are none.
   */
  readonly perGroup?: "total" | "partial";
  /** Its result is the sum of what each element adds. */
  readonly adds?: boolean;
}

/** For the decision whether a loop is worth writing. */
interface Cost {
  /** It gains from a loop even alone and without a callback. */
  readonly hot?: boolean;
  /** It is the built-in `join`, which needs an array in any case. */
  readonly joins?: boolean;
  /** It only reverses its input, which gains nothing at the end of a loop. */
  readonly turns?: boolean;
}

export interface Traits extends Meaning, Limits, Builtin, Shortcuts, Grouping, Cost {}

export const fills: Traits = { fills: true };
/** On a Map, `plus` and `minus` take pairs apart. */
export const takesPairs: Traits = { behaviour: { traits: ["readsInnerArrays"] } };

// Sets of receivers, for `on`.

export const lists: readonly Kind[] = ["array", "typedArray"];
/** Receivers on which `plus` and `minus` give a list, and `contains` is a scan. */
export const ordered: readonly Kind[] = [...lists, "deque", "iterator", "sequence"];
/** Receivers whose static type settles whether they are a Map. */
export const known: readonly Kind[] = [...ordered, "set", "map", "string", "range", "mixed"];
/** Every iterable but a range, for the names that are a range's own members. */
export const notRange: readonly Kind[] = [...ordered, "set", "map", "string"];
