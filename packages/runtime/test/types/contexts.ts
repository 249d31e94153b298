// What the signatures for unions must not get in the way of: expected types, untyped values and subclasses.
import * as kt from "kfuse";
import { typeOf } from "./exactly.js";
import { words, type Cat, type Dog, type Pet } from "./values.js";

declare const cats: Cat[];
declare const parsed: ReturnType<typeof JSON.parse>;
declare function load<T>(): T;

// The expected type reaches into the arguments.
export const sets: Set<Cat>[][] = [kt.toList([new Set()]), words.toSet().flatMap(() => [new Set()]), kt.toList(load())];
export const maps: Map<string, Set<Cat>>[] = [
  words.associate((word) => [word, new Set()]),
  words.associate((word) => [word, load()]),
  kt.toMap([["a", new Set()]]),
];
export const callbacks: ((n: number) => number)[] = kt.toList([(n) => n + 1]);

// Untyped sources
export const fromParsed: Cat[][] = [kt.sortedBy(parsed, (cat) => cat.lives), kt.flatten(parsed), [parsed].flatten()];
typeOf(
  kt.sortedWith(
    parsed,
    kt.compareBy((cat: Cat) => cat.lives),
  ),
).is<Cat[]>();

// A guard for a type that the elements are not declared to be
declare const isDog: (value: unknown) => value is Dog;
typeOf(kt.filter(cats, isDog)).is<Dog[]>();

// A subclass overrides a method with the signature that the reference shows.
export class Cats extends Array<Cat> {
  override contains(cat: Cat): boolean {
    return this.includes(cat);
  }
  override associate<K, V>(transform: (cat: Cat) => readonly [K, V]): Map<K, V> {
    return new Map(this.map(transform));
  }
}
export class Bag<T> extends Set<T> {
  override first(): T {
    return [...this][0];
  }
  override flatMap<R>(transform: (element: T) => Iterable<R>): R[] {
    return kt.flatMap(this, transform);
  }
}
class Litter extends Array<Cat> {}
export const widened: [readonly Pet[], ReadonlySet<Pet>, Iterable<Pet>] = [new Litter(), new Set(cats), new Bag<Cat>()];
