// The table of operations. Each has one entry, from which its name, its effects and its loops are all taken.
// rule.ts says how to write an entry.
import { aggregating } from "./aggregating.js";
import type { Behaviour } from "./behaviour.js";
import { builtins } from "./builtins.js";
import { collecting } from "./collecting.js";
import { behavioursOf } from "./derivation.js";
import { filtering } from "./filtering.js";
import { comparatorMethods, functions } from "./functions.js";
import { forms } from "./forms.js";
import { mapping } from "./mapping.js";
import { mutating } from "./mutating.js";
import { ordering } from "./ordering.js";
import { queries } from "./queries.js";
import { reshaping } from "./reshaping.js";
import type { Entries, Entry, Rule } from "./rule.js";
import { scopeFunctions } from "./scope.js";
import { searching } from "./searching.js";
import { slicing } from "./slicing.js";
import { builtinSorts, kfuseSorts } from "./sorting.js";
import { stringEntries } from "./strings.js";

/** Whose meaning a name has: Kotlin's on a collection, Kotlin's on a string, or ECMAScript's. */
export type Flavor = "kfuse" | "string" | "builtin";

type Table = readonly (readonly [name: string, entry: Entry])[];

const tableOf = (...families: Entries[]): Table => families.flatMap((family) => Object.entries(family));

function loopsIn(table: Table): ReadonlyMap<string, readonly Rule[]> {
  const loops = table.map(([name, entry]) => [name, entry.filter((overload) => overload.type !== "call")] as const);
  return new Map(loops.filter(([, rules]) => rules.length > 0));
}

function behavioursIn(table: Table): ReadonlyMap<string, Behaviour> {
  return new Map(table.flatMap(([name, entry]) => behavioursOf(name, entry)));
}

const kfuse = tableOf(
  filtering,
  mapping,
  slicing,
  searching,
  aggregating,
  ordering,
  collecting,
  scopeFunctions,
  kfuseSorts,
  queries,
  mutating,
  functions,
);
const string = tableOf(stringEntries(Object.fromEntries(kfuse)));
const builtin = tableOf(builtins, reshaping, builtinSorts);

/** The overloads that have a loop. Any other call goes to the runtime. */
export const operations: Readonly<Record<Flavor, ReadonlyMap<string, readonly Rule[]>>> = {
  kfuse: loopsIn(kfuse),
  string: loopsIn(string),
  builtin: loopsIn([...builtin, ...tableOf(forms)]),
};

/**
 * What a call does. The key is the name or, for the calls with two arguments, `name/2`. A call that is not here is
 * unknown.
 */
export const behaviours: Readonly<Record<Flavor | "comparator", ReadonlyMap<string, Behaviour>>> = {
  kfuse: behavioursIn(kfuse),
  string: behavioursIn(string),
  builtin: behavioursIn(builtin),
  comparator: behavioursIn(tableOf(comparatorMethods)),
};

/** The names of the functions of kfuse/strings, and of those that are methods too. */
export const stringNames: readonly string[] = string.map(([name]) => name);
export const stringMethods: ReadonlySet<string> = new Set(stringNames.filter((name) => name !== "isNullOrBlank"));

/** The names of kfuse's operations, without those that exist only as methods of its own classes. */
export const kfuseNames: readonly string[] = kfuse
  .map(([name]) => name)
  .filter((name) => !behaviours.kfuse.get(name)?.member);
