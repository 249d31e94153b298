// The types with which the published signatures take a union of collections. The scripts write those from the simple ones.
import type { Sequence } from "../sequence.js";
import type { Grouping } from "./grouping.js";

interface Exactly<in out T> {
  keep(value: T): T;
}

/**
 * The type of an argument that does not fit `Expected`, as a union of collections does not, or else `never`. Unlike a
 * plain `extends`, it decides in generic code too, since `infer` gives either the type itself or the constraint.
 */
export type Unmatched<Whole, Expected> =
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- only the match counts
  Exactly<Whole> extends Exactly<infer Fitting extends Expected> ? never : Whole;

// These say nothing of their elements, where `unknown` would take the place of the type that the context expects.
export type AnyIterable = { [Symbol.iterator]: unknown };
export type AnyPair = { readonly length: 2 };

/** For each member of a union, an array of its elements. A sequence stays one. */
export type EachListed<C> = C extends Sequence<infer T> ? Sequence<T> : C extends Iterable<infer T> ? T[] : never;

/** `ElementOf`, but what is untyped stays so. */
export type LooseElementOf<C> = C extends Iterable<infer T> ? (unknown extends C ? C : T) : never;

export type FirstOf<Pair> = Pair extends readonly [infer First, unknown] ? First : never;
export type SecondOf<Pair> = Pair extends readonly [unknown, infer Second] ? Second : never;
export type GroupedElementOf<G> = G extends Grouping<infer T, unknown> ? T : never;
export type GroupKeyOf<G> = G extends Grouping<unknown, infer K> ? K : never;
