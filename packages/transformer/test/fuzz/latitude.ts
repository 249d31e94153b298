// Where the guarantee's assumptions allow a program more than one outcome. The generator notes it as it writes.
import type { Choices } from "./choices.js";
import type { Context } from "./context.js";
import { present, type Shape } from "./shapes.js";
import { leavesElementsUnused, searchesFromEnd, type Signature } from "./signatures.js";

export interface Latitude {
  /** The callbacks, by their paths, that stand before an operation which leaves elements unused. A failure on such an element can vanish. */
  readonly skippable: ReadonlySet<string>;
  /** A value is missing and two stages follow each other, so a TypeError and another stage's error can change places. */
  readonly eitherError: boolean;
  /** A value is missing, which can be a collection or a pair that an operation is given. */
  readonly lacksValue: boolean;
}

export interface Facts {
  /** The paths of all callbacks so far. */
  readonly callbacks: string[];
  readonly skippable: Set<string>;
  /** Whether a value can be undefined against its type. */
  absent: boolean;
  /** Whether an operation follows one that has a callback. */
  staged: boolean;
  /** The callbacks to write so that they survive a missing value. Only a program's forgiving twin has any. */
  readonly forgiven: ReadonlySet<string>;
}

export function noFacts(forgiven: ReadonlySet<string> = new Set()): Facts {
  return { callbacks: [], skippable: new Set(), absent: false, staged: false, forgiven };
}

export function latitudeOf({ skippable, absent, staged }: Facts): Latitude {
  return { skippable: absent ? skippable : new Set(), eitherError: absent && staged, lacksValue: absent };
}

/** The chain's callbacks start at `since` in the list, and those of its newest link at `own`. */
export function noteLink(facts: Facts, signature: Signature, since: number, own: number): void {
  facts.staged ||= facts.callbacks.length > since;
  if (!leavesElementsUnused(signature)) return;
  // The other side of a zip is cut short too. So is the test of `last(test)`, which is `filter(test).last()`.
  const end = signature.rule.pulls || searchesFromEnd(signature) ? undefined : own;
  for (const path of facts.callbacks.slice(since, end)) facts.skippable.add(path);
}

/** A pattern, or a count that is only compared, ends the chain whose callbacks start at `since`. */
export function noteEarlyEnd(facts: Facts, since: number): void {
  for (const path of facts.callbacks.slice(since)) facts.skippable.add(path);
}

/** Two unlike values of a shape. */
function standIn(of: Shape, high: boolean): string {
  const parts = present(of).parts.map((part) => standIn(part, high));
  const number = high ? "1001" : "-8";
  const texts: Record<string, string> = {
    boolean: String(high),
    string: high ? '"zzzzz"' : '""',
    box: `{ v: ${number} }`,
    tuple: `[${parts.join(", ")}]`,
    array: high ? `[${parts[0]}]` : "[]",
  };
  return texts[present(of).kind] ?? number;
}

/** `flatten` counts as a `flatMap` whose callback gives its argument, and fails on a missing one. */
export function flattenedIn(choices: Choices, context: Context, collection: string, of: Shape): string {
  const identity = "(inner) => (inner.valueOf(), inner)";
  const callback = forgivable(choices, context, identity, { ...of, kind: "array" });
  return callback === identity ? collection : `library.mapped(${collection}, ${callback})`;
}

/** Notes a callback. In the forgiving twin it gives a stand-in of the shape `gives` where it would fail. */
export function forgivable(choices: Choices, { facts }: Context, callback: string, gives: Shape): string {
  facts.callbacks.push(choices.path);
  if (!facts.forgiven.has(choices.path)) return callback;
  return `library.forgiving(${callback}, [${standIn(gives, false)}, ${standIn(gives, true)}])`;
}
