// What a rule's lowering is handed: an operand for each of its parameters, and the facts of the call. lower/ supplies
// both.
import type { Code } from "../ir/code.js";
import type { Expr } from "../ir/ir.js";
import type { Missing } from "../streams/search.js";
import type { Item, Stream } from "../streams/stream.js";
import type { Kind, Order } from "../syntax/kinds.js";

/** The values that a callback can be handed. Its signature says which of them it takes, and in what order. */
export type Arguments = Item & { readonly accumulator?: Expr; readonly other?: Expr; readonly key?: Expr };

/**
 * A callback of the user's. Each method writes its body, or a call of it, where the code now stands. The expression
 * that comes back has not been evaluated yet, so use it, or `hold` it, before you write anything else.
 */
export interface Callback {
  /** Its calls may be skipped or reordered. */
  readonly pure: boolean;
  /** Its results are numbers, by their type. */
  readonly numeric: boolean;
  call(args: Arguments): Expr;
  /**
   * Calls it and ignores the result. Even a pure one still has its element read, since a Proxy can be counting on that.
   */
  run(args: Arguments): void;
  /** Calls it, and goes on with the result unless that is null or undefined. */
  ifPresent(args: Arguments, next: (result: Expr) => void): void;
  /** For one that gives a pair: the two halves. */
  pair(args: Arguments): readonly [Expr, Expr];
  /** For one that gives an iterable: its elements. */
  stream(args: Arguments): Stream;
  /** How many elements each of those streams has, if that is known. */
  readonly width: number | undefined;
}

/** The collection that a `…To` operation adds to. */
export interface Destination {
  readonly collection: Expr;
  readonly kind: Kind;
}

/** The options of `joinToString`. */
export interface Layout {
  readonly separator: Expr;
  readonly prefix: string;
  readonly postfix: string;
}

/**
 * One term of a comparator: `(a, b) => a.day - b.day || a.id - b.id` has two. Each method writes the user's code where
 * the code now stands.
 */
export interface Term {
  /** Gives NaN where the two cannot be compared. */
  compare(a: Expr, b: Expr): Expr;
  /** Present if the term is the difference of two keys. Each element's key then needs computing only once. */
  readonly byKey?: { keyOf(item: Expr): Expr; compare(a: Expr, b: Expr): Expr };
}

export interface Comparator {
  /** The function itself. */
  readonly whole: Expr;
  readonly terms: readonly [Term, ...Term[]];
  /** Whether the stages before the sort may run a second time. */
  readonly mayRerun: boolean;
}

/**
 * The operand for each role that has a type of its own. For any other role it is an `Expr`, which has been evaluated
 * once.
 */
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
/** The operands that go with a signature. */
export type OperandsOf<Signature> = { [I in keyof Signature]: OperandOf<Signature[I]> };

/** The first `count` elements. */
export interface Prefix {
  readonly count: Expr;
  /** `count` is a whole number, as that of `take` is. Otherwise it is the end of a `slice`, and can be anything. */
  readonly isChecked: boolean;
}

/** The part of a sort's result that the stages after it need. */
export type Demand = "first" | "last" | Prefix;

/** One use of a rule in the user's code. */
export interface Call {
  readonly code: Code;
  /** The operation's name, for error messages. */
  readonly name: string;
  /** The value that the loop starts from. */
  readonly receiver: Expr;
  readonly receiverKind: Kind | "grouping";
  /** Whether it is a sequence's method, which does nothing until an element is asked for. */
  readonly lazy: boolean;
  /** The name of the receiver's type, such as "Uint8Array". */
  readonly typeName: string | undefined;
  /** How the elements can be compared, by their type. */
  readonly elementOrder: Order;
  /** The same for the keys: the callback's results or, where there is no callback, the elements. */
  readonly keyOrder: Order;
  /** For a sort, if only part of its result is needed. */
  readonly demand: Demand | undefined;
  /** For an operation that counts: the count at which it may stop, such as 3 in `xs.count(test) > 2`. */
  readonly demandBound: number | undefined;
  /** Writes a loop that can end early with a result; see streams/search.ts. A terminal returns what this returns. */
  search(otherwise: Missing, write: (found: (result: Expr) => void) => void): Expr | undefined;
  /** The elements of an element that is itself a collection. */
  walk(element: Expr): Stream;
  /** Whether the next stage gives the same if it is handed undefined for a hole. */
  nextIgnoresUndefined(): boolean;
  /** Reports that this operation has to gather its input in an array, so that the chain is more than one pass. */
  needsAllInput(): void;
}
