// The table of everything that can be fused. An operation without a rule is a call into the runtime.
import { aggregating } from "./aggregating.js";
import { builtins } from "./builtins.js";
import { collecting } from "./collecting.js";
import { filtering } from "./filtering.js";
import { mapping } from "./mapping.js";
import { ordering } from "./ordering.js";
import type { Rule, Rules } from "./rule.js";
import { scopeFunctions } from "./scope.js";
import { searching } from "./searching.js";
import { slicing } from "./slicing.js";

/** Whose meaning a name has: Kotlin's, or ECMAScript's. */
export type Flavor = "kfuse" | "builtin";

function merge(...families: Rules[]): ReadonlyMap<string, readonly Rule[]> {
  const table = new Map<string, readonly Rule[]>();
  for (const [name, rules] of families.flatMap((family) => Object.entries(family)))
    table.set(name, [...(table.get(name) ?? []), ...rules]);
  return table;
}

export const operations: Readonly<Record<Flavor, ReadonlyMap<string, readonly Rule[]>>> = {
  kfuse: merge(filtering, mapping, slicing, searching, aggregating, ordering, collecting, scopeFunctions),
  builtin: merge(builtins),
};
