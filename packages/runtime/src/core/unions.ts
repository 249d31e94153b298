// The types with which the published signatures take a union of collections. The scripts write those from the simple ones.
import type { Sequence } from "../sequence.js";
import type { Grouping } from "./grouping.js";
import type { Widened } from "./shapes.js";

interface Exactly<in out T> {
  keep(value: T): T;
}

/** Fits every element type in both directions. It bounds type parameters, and is a result only where the input says nothing. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- `unknown` would fit in one direction only
export type Untyped = any;

/** Marks the bound of a type parameter, which fits every collection, so that `Unmatched` waits for the argument. */
export type Pending = { readonly "kfuse.pending"?: unknown };

/**
 * The type of an argument that does not fit `Expected`, as a union of collections does not, or else `never`. Unlike a
 * plain `extends`, it decides in generic code too, since `infer` gives either the type itself or the constraint.
 */
export type Unmatched<Whole, Expected> =
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- only the match counts
  Exactly<Whole> extends Exactly<infer Fitting extends Expected & { readonly "kfuse.pending"?: never }>
    ? never
    : "kfuse.pending" extends keyof Whole
      ? never
      : Whole;

/**
 * Says nothing of its elements, where `unknown` or `any` would take the place of the type that the context expects.
 * Yet it fits every iterable in both directions, since TypeScript ignores type parameters when it compares overloads.
 */
export interface AnyIterable extends Pending {
  [Symbol.iterator]<Element extends never>(): Iterator<Element>;
  [Symbol.iterator]<Element extends never>(): Iterator<Element>;
}

/** Says nothing of its parts, for the same reason. */
export type AnyPair = { readonly length: 2 };

/** Inference looks into `Place`, but no argument fits it. */
export type OnlyInferring<Place, Whole> = Place & (Whole extends unknown ? never : never);

export type IfUntyped<Whole, Then, Else> = unknown extends Whole ? Then : Else;

/** The elements of the elements. A list that can hold no rows, as `[]` cannot, leaves them open. */
export type CellOf<Rows> = Rows extends readonly never[] ? Untyped : LooseElementOf<LooseElementOf<Rows>>;

/** For each member of a union, an array of its elements. A sequence stays one. */
export type EachListed<C> = C extends Sequence<infer T> ? Sequence<T> : C extends Iterable<infer T> ? T[] : never;

/** `ElementOf`, but what is untyped stays so. */
export type LooseElementOf<C> = C extends Iterable<infer T> ? (unknown extends C ? C : T) : never;

export type FirstOf<Pair> = Pair extends readonly [infer First, unknown] ? First : never;
export type SecondOf<Pair> = Pair extends readonly [unknown, infer Second] ? Second : never;
export type GroupedElementOf<G> = G extends Grouping<infer T, unknown> ? T : never;
export type GroupKeyOf<G> = G extends Grouping<unknown, infer K> ? K : never;

/** `Combined<T>` if the operation gives anything but a `T`, or else `never`. Like `Unmatched`, it decides in generic code too. */
export type CombinedBy<Operation, T> = unknown extends Operation
  ? never
  : // With `object` the test cannot fail, so TypeScript does not put it off for a generic function.
    Operation extends ((...args: never) => infer Result) | object
    ? // eslint-disable-next-line @typescript-eslint/no-unused-vars -- only the match counts
      Exactly<Result> extends Exactly<infer Fitting extends T>
      ? never
      : // The bound lets a function with the simple signature stand in.
        Combined<T> extends infer Wider extends Untraced
        ? Wider
        : never
    : never;

/** What combining elements can give: a `number` for `1 | 2`. The parts of a read-only tuple or object widen too. */
export type Combined<T> = T extends readonly unknown[] | { readonly [name: string]: unknown }
  ? (<Probe>() => Probe extends T ? 1 : 2) extends <Probe>() => Probe extends Readonly<T> ? 1 : 2
    ? { [Part in keyof T]: Widened<T[Part]> }
    : T
  : Widened<T>;

/**
 * The elements of a builder that is passed as a value, as in `xs.mapNotNull(listOf)`. TypeScript does not infer through
 * overloads: it takes the last one, with each type parameter at its bound. An unresolved type is the only bound that
 * fits every use, since `any` counts as `unknown` there. The transformer looks up the methods of such a value at run time.
 * @ts-expect-error -- unresolved on purpose */
export type Untraced = object["untraced"];
