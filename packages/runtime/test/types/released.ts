// Uses that the simple signatures allow, and that the additions for unions and mixed arguments must not break.
import * as kt from "kfuse";
import { typeOf } from "./exactly.js";
import type { Cat, Dog, Pet } from "./values.js";

declare const numbers: number[];
declare const cats: Cat[];
declare const parsed: ReturnType<typeof JSON.parse>;

// A builder as a value.
export const totals: number[] = [
  numbers.mapNotNull(kt.listOf).sumOf((one) => one[0]),
  numbers.associateWith(kt.mutableListOf).getValue(3)[0] + 1,
  numbers.asSequence().map(kt.setOf).first().sum(),
  numbers.asSequence().flatMap(kt.sequenceOf).sum(),
  numbers.withIndex().mapNotNull(kt.mapOf).first().getValue(0),
];
typeOf(kt.listOf()).is<readonly unknown[]>();
typeOf(kt.listOf(kt.listOf(1), kt.listOf())).is<readonly (readonly number[])[]>();
typeOf(parsed as Parameters<typeof kt.listOf<Cat>>).is<Cat[]>();

// A generic function as a callback that returns a collection.
typeOf(kt.flatMap([cats], kt.toList)).is<Cat[]>();
typeOf([cats].asSequence().flatMap(kt.distinct)).is<kt.Sequence<Cat>>();

// A method's last overload.
const lazy = numbers.asSequence();
typeOf(parsed as ReturnType<kt.Sequence<Cat>["first"]>).is<Cat>();
typeOf(parsed as ReturnType<Cat[]["maxWith"]>).is<Cat>();
typeOf(parsed as Parameters<Set<Cat>["contains"]>[0]).is<Cat>();
typeOf(lazy.first.bind(lazy)()).is<number>();
typeOf(lazy.reduce.call(lazy, (a, b) => a + b)).is<number>();

// Explicit type arguments, with no call.
export const firstDog = kt.first<Pet, Dog>;
export const namesByKind = kt.groupBy<Cat, string, string>;
export const zipWithCats = lazy.zip<Cat>;
typeOf(parsed as ReturnType<typeof kt.remove<string, Cat>>).is<boolean>();
typeOf(parsed as ReturnType<typeof kt.minOrNull>).is<kt.Comparable | null>();

// Stand-ins.
export const copy: typeof kt.toList = <T>(source: Iterable<T>): T[] => [...source];
export const transform: typeof kt.map = (source, f) => [...source].map((element) => f(element));
export const gather: typeof kt.listOf = (...elements) => elements;
export const lookUp: typeof kt.mapOf = (...pairs) => new Map(pairs);

// Rows of a generic type, and no rows.
export const cells = <Row extends Iterable<number>>(rows: Row[]): number[] => rows.flatten();
kt.flatten([]).push(1);

// Untyped arguments.
kt.maxWith(parsed, kt.reverseOrder()).toString();
typeOf(
  kt.sortedWith(
    parsed,
    kt.compareBy((cat: Cat) => cat.kind).thenBy((cat) => cat.kind),
  ),
).is<Cat[]>();
kt.plus(new Set(numbers), parsed).has("ab");
numbers.plus(parsed).push("ab");
typeOf(kt.plus<number>(numbers, [1])).is<number[]>();

// A generic subclass with a method of its own.
declare class Bag<T> extends Set<T> {
  flatMap<R>(transform: (element: T) => Iterable<R>): R[];
}
export const widen = (bag: Bag<Cat>): Set<Pet> => bag;

// A comparator on a generic union.
export const sort = <Pets extends Cat[] | Dog[]>(pets: Pets) =>
  kt.sortedWith(pets, (a, b) => a.kind.localeCompare(b.kind));
