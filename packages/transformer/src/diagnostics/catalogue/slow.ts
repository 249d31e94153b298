// What the compiler says of a slow place: code that takes quadratic time, and that no rewrite has mended.
import type * as ts from "typescript";
import { quote } from "./causes.js";
import type { Wording } from "./rewrites.js";

export type CostKind = "search" | "copy" | "move" | "sort";

/** These follow the word "because". */
const obstacles = {
  "in-helper": "the loop is in another function",
  "foreign-loop": "it does not know what the function that runs the loop does between two rounds",
  "foreign-fold": "the function that runs the loop could keep each accumulator",
  "no-key": "the test is not of the form `key === value`",
  "no-index": "it has no index for this form of search",
  untyped: "the types do not say that the lists are plain arrays",
  "list-changes": "the loop changes the list",
  "may-change": "it cannot tell that the list stays as it is",
  shared: "other code may hold the earlier value",
  "no-append": "it has no rewrite for this form of copy",
  "no-place": "there is no place here for the variables that this takes",
  "turned-off": "rewriting is off here",
  "other-structure": "that takes another data structure",
  "other-order": "the order between two rounds may matter",
};

export type Obstacle = keyof typeof obstacles | { readonly detail: string };

const costs: Record<CostKind, { does(list: string): string; readonly cannot: string }> = {
  search: { does: (list) => `searches ${list}`, cannot: "use an index" },
  copy: { does: (list) => `copies ${list}`, cannot: "change it in place" },
  move: { does: (list) => `moves the elements of ${list}`, cannot: "mend it" },
  sort: { does: (list) => `sorts the growing list ${list}`, cannot: "put the sort off" },
};

const fixes = {
  set: "Make a Set of the list before the loop, and ask its `has`.",
  "growing-set": "Keep a Set beside the list or in its place, add to it as the list grows, and ask its `has`.",
  "growing-map": "Keep a Map by key beside the list, add to it as the list grows, and look each element up there.",
  "growing-positions": "Keep a Map from each element to its index beside the list, and add to it as the list grows.",
  positions: "Make a Map from each element to its index before the loop, or a Set if the index does not matter.",
  map: "Put the elements in a Map by their key before the loop, and look each one up there.",
  groups: "Group the elements by their key before the loop, as `groupBy` does, and look each group up there.",
  key: "Work out a key for each element, and keep the keys in a Set or a Map beside the list.",
  removal: "Collect what is to go in a Set, and filter the list once after the loop.",
  append: "Add to one collection in place. If others must not see that, copy it once before the loop.",
  cursor: "Keep an index into the list and leave its elements where they are, or use an `ArrayDeque`.",
  queue:
    "If the list can have over ten thousand elements, read it by index or use an `ArrayDeque`. Node shifts a shorter one cheaply.",
  reverse: "Use `push` and reverse the list once after the loop, or use an `ArrayDeque`.",
  rebuild: "Leave the elements in place during the loop, and drop them all with one `filter`.",
  merge: "Collect the new elements with `push`, and then sort once, or merge the two lists in one pass.",
  sort: "Sort once after the loop. If each round needs the order, insert by binary search, or use a heap.",
};

export type Remedy = keyof typeof fixes;

export interface SlowFacts {
  readonly kind: CostKind;
  /** The method or the syntax. */
  readonly name: string;
  readonly list: ts.Node;
  /** The function that holds the operation, as the loop calls it. */
  readonly helper: ts.Node | undefined;
  /** The operation that calls the callback, unless the loop is a statement. */
  readonly loopName: string | undefined;
  readonly loopLine: number;
  readonly obstacle: Obstacle;
  readonly remedy: Remedy;
}

export const slowCodeOf = (kind: CostKind): string => `quadratic-${kind}`;

const syntaxNames = new Map([
  ["for", "a nested loop"],
  ["...", "a spread"],
]);

export function slow({ kind, name, list, helper, loopName, loopLine, obstacle, remedy }: SlowFacts): Wording {
  const { does, cannot } = costs[kind];
  const means = syntaxNames.get(name) ?? `\`${name}\``;
  const action = helper
    ? `${quote(helper)} ${does(quote(list))} with ${means}`
    : `${means.replace(/^a/, "A")} ${does(quote(list))}`;
  const loop = `the ${loopName ? `\`${loopName}\`` : "loop"} on line ${loopLine}`;
  const why = typeof obstacle === "string" ? obstacles[obstacle] : `this code ${obstacle.detail}`;
  return {
    code: slowCodeOf(kind),
    message: `${action} in each round of ${loop}, which takes quadratic time. kfuse cannot ${cannot}, because ${why}.`,
    fix: fixes[remedy],
  };
}

/** What each mechanical edit does, as an editor's menu shows it. */
export const suggestionTitles = {
  set: (list: string): string => `Make a Set of \`${list}\` before the loop. The loop must not change the list.`,
  map: (list: string): string =>
    `Make a Map of \`${list}\` before the loop. The loop must not change the list or its keys.`,
  inPlace: (list: string): string =>
    `Add to \`${list}\` in place. Code that holds the earlier value will see the change.`,
  valueKey: (builder: string): string => `Make the key with \`${builder}\`.`,
  wrap: (): string => "Put the tuple in an array.",
};
