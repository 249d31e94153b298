// The plan of one chain. A field that is marked as settled is filled in last, by dependences.ts.
import type * as ts from "typescript";
import type { Effect } from "../analysis/effects/index.js";
import type { Context } from "../optimize/types.js";
import type { Within } from "../streams/sources.js";
import type { CallbackParameter, Role, Rule } from "../operations/rule.js";
import type { Reason } from "../diagnostics/catalogue/reasons.js";
import type { InlineFunction } from "../recognize/callback.js";
import type { Link, ReceiverKind, Resolver } from "../recognize/chain.js";
import type { ComparedKeys } from "../recognize/comparators.js";
import type { Reading, Waiting } from "../syntax/flows.js";
import type { Kind, Order } from "../syntax/kinds.js";
import type { ValuePair } from "./scalar-replacement/value-pairs.js";

/** A value that a loop walks. */
export interface Walked {
  readonly collection: Kind;
  /** Whether it can have holes. */
  readonly sparse: boolean;
  readonly walk: Effect;
  /** Settled: whether code that runs in the loop can change it. */
  readonly changing?: boolean;
  /** Present where a flow walks it. */
  readonly flow?: FlowWalk["flow"] | undefined;
}

export interface FlowWalk extends Walked {
  /** `waits` says whether the elements are promises. */
  readonly flow: { readonly reading: Reading; readonly waits: Waiting };
}

/** What the loop of a flow reads: the value of `node`, the result of calling it, or the arguments of `flowOf`. */
export interface FlowSource {
  readonly kind: "flow";
  readonly node: ts.Expression;
  readonly walk: Effect;
  readonly walked: FlowWalk;
  /** A value that can be undefined "fails" as a receiver does, is "rejected" by `asFlow`, or stands "alone" as an element. */
  readonly form:
    | { readonly kind: "value"; readonly ifMissing: "fails" | "rejected" | "alone" | undefined }
    | { readonly kind: "generator"; readonly mayBeMissing: boolean }
    | { readonly kind: "elements"; readonly elements: readonly ts.Expression[] };
}

export type Source = { readonly node: ts.Expression; readonly walk: Effect } & (
  | (Walked & {
      readonly kind: "collection";
      /** Where it can be undefined: whether that is an error, or stands for itself as the only element, as "any non-array" can too. */
      readonly ifMissing: "fails" | "alone" | "any non-array" | undefined;
      /** Whether elements that are added on the way are walked too. */
      readonly live?: boolean;
      /** Whether it may be an array of Vue's or MobX's, which the loop must not read through its Proxy. */
      readonly mayBeReactive?: boolean;
    })
  | {
      readonly kind: "range";
      readonly name: string;
      readonly within: Within;
      readonly start: ts.Expression;
      readonly end: ts.Expression;
      readonly step: ts.Expression | undefined;
      /** Settled: the ends that can be missing. */
      readonly doubtful?: readonly ts.Expression[];
    }
  | { readonly kind: "successors"; readonly name: string; readonly seed: ts.Expression; readonly next: PlannedCallback }
  | { readonly kind: "elements"; readonly elements: readonly ts.Expression[] }
  | FlowSource
  /** An object's keys, or the positions below a length. */
  | { readonly kind: "keys" | "length" }
  /** `isPure` is settled. */
  | { readonly kind: "parts"; readonly parts: readonly Part[]; readonly isPure?: boolean }
);

/** An element of an array literal. A spread has a feed. */
export interface Part {
  readonly node: ts.Expression;
  readonly feed: Feed | undefined;
}

/** An expression whose elements feed a loop: as a value, or, where `absorbed` is given, without ever being built. */
export interface Feed {
  readonly plain: Segment;
  readonly absorbed: Segment | undefined;
}

export interface PlannedCallback {
  readonly role: "callback";
  readonly node: ts.Expression;
  readonly parameter: CallbackParameter;
  readonly inline: InlineFunction | undefined;
  /** Whether it could be inlined, but spends its time in a search that runs faster in a function. */
  readonly feedsInnerLoop: boolean;
  /** Where it can be undefined: whether the operation rejects that, or does without it. */
  readonly presence: "certain" | "required" | "optional";
  /** How many of the arguments it can see. */
  readonly arity: number;
  readonly effect: Effect;
  readonly isPure: boolean;
  /** Whether a call whose result is not used can be left out. */
  readonly isRemovable: boolean;
  /** In a flow: whether its result is a promise. */
  readonly waits?: Waiting;
  /** For `flatMap`: what it returns, and the expression that it returns, if there is just one. */
  readonly result?: Walked | undefined;
  readonly feed?: Feed | undefined;
  /** Its result is `[key, value]`, which is taken apart at once. */
  readonly givesPair?: boolean;
  /** Its result is `to(key, value)`, which need not be made for code that wants only the halves. */
  readonly valuePair?: ValuePair | undefined;
}

export interface SortKey {
  readonly by: PlannedCallback;
  readonly descending: boolean;
  readonly order: Order;
}

/** Why a comparator is consistent: by each of its terms, by the keys that it is built from, or by its definition elsewhere. */
export type Ordering =
  | {
      readonly kind: "terms";
      readonly inline: InlineFunction;
      readonly terms: readonly [ComparedKeys, ...ComparedKeys[]];
    }
  | { readonly kind: "keys"; readonly keys: readonly SortKey[] }
  | { readonly kind: "named" };

export interface PlannedComparator {
  readonly role: "comparator";
  readonly node: ts.Expression;
  readonly effect: Effect;
  readonly ordering: Ordering | undefined;
  /** How much of a sort's start can be found with it at no risk of a loss. */
  readonly serves: "any" | "first" | "none";
  /** Whether the stages before the sort may run a second time. */
  readonly mayRerun?: boolean;
}

export type PlannedOperand =
  | PlannedCallback
  | PlannedComparator
  | {
      readonly role: "list";
      readonly node: ts.Expression;
      /** By its type. */
      readonly isScalar: boolean;
      /** What its syntax shows it to be. */
      readonly proven: "array" | "primitive" | undefined;
    }
  | { readonly role: "collection"; readonly node: ts.Expression; readonly feed: Feed }
  | { readonly role: "destination"; readonly node: ts.Expression; readonly kind: Kind }
  | { readonly role: "layout"; readonly node: ts.Expression; readonly texts: Readonly<Record<string, string>> }
  | { readonly role: "type"; readonly node: ts.Expression; readonly primitive: string | undefined }
  | { readonly role: "seed"; readonly node: ts.Expression; readonly waits?: Waiting }
  | {
      readonly role: Exclude<Role, "seed" | "comparator" | "list" | "collection" | "destination" | "layout" | "type">;
      readonly node: ts.Expression;
    };

/** An aggregate of one group, such as `group.sumOf(f)`, that is computed while the groups are formed. */
export interface Aggregate {
  readonly node: ts.Expression;
  readonly stages: readonly Stage[];
  /** It counts or adds. */
  readonly isSum: boolean;
  /** An earlier sum that is written alike, and whose result serves for both. */
  readonly repeats?: ts.Expression;
}

export interface Stage {
  readonly link: Link;
  readonly rule: Rule;
  readonly operands: readonly PlannedOperand[];
  /** What evaluating its arguments does, and what running it does. */
  readonly setup: Effect;
  readonly run: Effect;
  /** Settled: whether `run` is pure. */
  readonly isPure?: boolean;
  /** The arguments that can be undefined, among those for which the loop has to know. */
  readonly doubtful: readonly ts.Expression[];
  readonly elementOrder: Order;
  readonly keyOrder: Order;
  /** For `flatten`. */
  readonly elements: Walked | undefined;
  /** For a sort: all that is needed of it, or the `take` that says how much is. */
  readonly demand?: "first" | "last" | number | Link | undefined;
  /** For the last of a chain: how many of its elements matter to the code around it. */
  readonly demandBound?: number | undefined;
  /** For `groupBy`: all that the next stage wants of each group. */
  readonly aggregates?: readonly Aggregate[] | undefined;
  /** For `flatMap` to an array literal: its elements, each of which gets its own copy of what follows. */
  readonly unrolled?: readonly ts.Expression[];
}

/** A source and the stages that run in its loop. */
export interface Segment {
  readonly source: Source;
  readonly stages: readonly Stage[];
  /** What the last stage gives, unless it is a terminal. */
  readonly output: ReceiverKind;
  /** Everything that runs in the loop, apart from the walk itself. */
  readonly run: Effect;
  /** Whether it runs element by element by definition. */
  readonly lazy: boolean;
  /** Settled: how many stages have their arguments evaluated before a missing source fails. */
  readonly checkAfter?: number;
  /** Present for the loop of a flow. */
  readonly flow?: {
    /** Whether it waits before it gives an element or ends. */
    readonly waitsFirst: boolean;
    /** What the loop itself can replace: the `await` of the chain, or the chain where an async function returns it. */
    readonly awaiter: ts.Node | undefined;
  };
}

export interface ChainPlan {
  readonly links: readonly Link[];
  readonly segments: readonly Segment[];
  readonly reasons: readonly Reason[];
}

export type { Context };

export interface Planning extends Context {
  readonly resolve: Resolver;
  feed(expression: ts.Expression): Feed;
}
