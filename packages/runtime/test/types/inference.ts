// What must compile, with no annotations, and the types that it must have.
import * as kt from "kfuse";
import { typeOf } from "./exactly.js";
import {
  frozen,
  frozenMap,
  frozenSet,
  isCat,
  map,
  numbers,
  pets,
  set,
  sparse,
  words,
  type Cat,
  type Dog,
  type Pet,
} from "./values.js";

// Narrowing
typeOf(sparse.filterNotNull()).is<number[]>();
typeOf(sparse.requireNoNulls()).is<number[]>();
typeOf(sparse.noNullsOrNull()).is<number[] | null>();
typeOf(words.mapNotNull((word) => (word ? word.length : null))).is<number[]>();
typeOf(words.firstNotNullOfOrNull((word) => map.get(word))).is<number | null>();
typeOf([1, "a", new Date()].filterIsInstance(String)).is<string[]>();
typeOf([1, "a", new Date()].filterIsInstance(Date)).is<Date[]>();
typeOf(pets.first(isCat)).is<Cat>();
typeOf(pets.lastOrNull((pet) => pet.kind === "dog")).is<Dog | null>();
typeOf(pets.partition(isCat)).is<[Cat[], Dog[]]>();
typeOf(pets.filterNot(isCat)).is<Dog[]>();
typeOf(pets.filter(kt.not(isCat))).is<Dog[]>();
typeOf(pets.takeWhile(isCat)).is<Cat[]>();
typeOf(pets.associateBy((pet) => pet.kind).filterValues(isCat)).is<Map<"cat" | "dog", Cat>>();
typeOf(words.associateWith((word) => map.get(word)).filterNotNullValues()).is<Map<string, number>>();
typeOf(pets.asSequence().filter(isCat)).is<kt.Sequence<Cat>>();
typeOf(sparse.asSequence().filterNotNull()).is<kt.Sequence<number>>();
declare const maybe: number[] | null;
if (!kt.isNullOrEmpty(maybe)) typeOf(maybe).is<number[]>();
else typeOf(maybe?.length).is<number | undefined>();

// Tuples, Maps and destinations
typeOf(words.associate((word) => [word, word.length])).is<Map<string, number>>();
typeOf(words.zip(numbers).toMap()).is<Map<string, number>>();
typeOf(words.zip(numbers).unzip()).is<[string[], number[]]>();
typeOf(words.withIndex().map(([index, word]) => word.repeat(index))).is<string[]>();
typeOf(words.groupBy((word) => word.length).mapValues(([, group]) => group.first())).is<Map<number, string>>();
typeOf(words.groupingBy((word) => word.length).fold("", (text, word) => text + word)).is<Map<number, string>>();
typeOf(words.mapTo(new Set<number>(), (word) => word.length)).is<Set<number>>();
typeOf(words.groupByTo(new Map<number, string[]>(), (word) => word.length)).is<Map<number, string[]>>();
typeOf(frozenMap.filter(([, n]) => n > 0)).is<Map<string, number>>();
typeOf(frozenMap.maxBy(([, n]) => n)).is<[string, number]>();
typeOf(map.getOrElse("a", () => null)).is<number | null>();

// Each receiver
typeOf(frozen.sum()).is<number>();
typeOf(frozenSet.map(String)).is<string[]>();
typeOf(set.plus(1)).is<Set<number>>();
typeOf(numbers.plus(words)).is<(number | string)[]>();
typeOf(kt.plus(numbers, 1)).is<number[]>();
typeOf(kt.plus(numbers as Iterable<number>, [1])).is<Iterable<number>>();
typeOf(kt.minus(numbers as number[] | Set<number>, 1)).is<Iterable<number>>();
typeOf(kt.plusElement(numbers as Iterable<number>, "a")).is<Iterable<number | string>>();
typeOf(kt.minusElement(numbers.values(), 1)).is<number[]>();
typeOf(kt.filter(numbers as Iterable<number>, (n) => n > 1)).is<number[]>();
typeOf(kt.filter(pets as Iterable<Pet>, isCat)).is<Cat[]>();
typeOf(kt.filter(words as Iterable<unknown>, (value): value is string => typeof value === "string")).is<
  Iterable<string>
>();
typeOf(kt.filter(pets, (pet) => pet.kind === "cat")).is<Cat[]>();
typeOf(kt.filter([...map], ([, n]) => n > 1)).is<[string, number][]>();
typeOf(kt.filterNot(map as Iterable<[string, number]>, ([, n]) => n > 1)).is<Iterable<[string, number]>>();
export const generic = <T>(list: T[], any: Iterable<T>): T[] => [
  ...kt.plus(list, list).reverse(),
  ...kt.filter(any, (element) => element != null).reverse(),
];
typeOf(words.plus("ab")).is<string[]>();
typeOf(new Float64Array().sortedDescending()).is<number[]>();
typeOf(new BigInt64Array().maxOrNull()).is<bigint | null>();
typeOf(map.values().sum()).is<number>();
typeOf(([1, "a"] as const).last()).is<1 | "a">();
typeOf([frozen, frozen].flatten()).is<number[]>();
typeOf(kt.rangeTo("a", "z").step(2).reversed()).is<kt.Range<string>>();
typeOf(kt.until(0n, 3n).toList()).is<bigint[]>();
typeOf(kt.generateSequence(1, (n) => (n < 9 ? n + 1 : null)).windowed(2)).is<kt.Sequence<number[]>>();
typeOf(kt.groupBy("abc", (letter) => letter > "a")).is<Map<boolean, string[]>>();
declare const either: Cat[] | Dog[];
typeOf(either.count((pet) => pet.kind === "cat")).is<number>();

// ECMAScript's names keep their meaning.
typeOf(numbers.find((n) => n > 0)).is<number | undefined>();
typeOf(kt.find(numbers, (n) => n > 0)).is<number | null>();
typeOf(set.find((n) => n > 0)).is<number | null>();
typeOf(numbers.map((n, index) => n * index)).is<number[]>();

// Builders and comparators
typeOf(kt.listOf(1, 2)).is<readonly number[]>();
typeOf(kt.setOfNotNull(1 as number, null)).is<ReadonlySet<number>>();
typeOf(kt.mapOf(["a", 1], ["b", 2])).is<ReadonlyMap<string, number>>();
typeOf(
  words.sortedWith(
    kt.compareBy(
      (word) => word.length,
      (word) => word,
    ),
  ),
).is<string[]>();
typeOf(sparse.sortedWith(kt.nullsLast())).is<(number | null | undefined)[]>();
typeOf(kt.coerceIn(5, 0, 3)).is<number>();

// Scope functions
declare const dog: Dog | undefined;
typeOf(dog?.let((it) => it.name)).is<string | undefined>();
typeOf(pets.first().takeIf(isCat)).is<Cat | null>();
typeOf(
  words.first().run(function () {
    return this.length;
  }),
).is<number>();
typeOf(set.also((it) => it.add(1))).is<Set<number>>();

// Collections stay covariant.
declare const cats: Cat[];
export const widened: [Pet[], ReadonlySet<Pet>, Map<number, Pet>, kt.Sequence<Pet>] = [
  cats,
  cats.toSet(),
  cats.associateBy((cat) => cat.lives),
  cats.asSequence(),
];
