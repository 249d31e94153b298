// What an introduction to Kotlin's collections shows, with no annotation that Kotlin would not need.
import * as kt from "kfuse";
import {
  compareBy,
  compareByDescending,
  generateSequence,
  listOf,
  mapOf,
  mutableListOf,
  mutableMapOf,
  rangeTo,
  setOf,
  until,
} from "kfuse";
import { typeOf } from "./exactly.js";

class Person {
  constructor(
    readonly name: string,
    readonly age: number,
    readonly city: string | null = null,
    readonly hobbies: readonly string[] = [],
  ) {}
}
abstract class Shape {
  abstract area(): number;
}
class Circle extends Shape {
  radius = 1;
  area = () => 3;
}
class Square extends Shape {
  side = 1;
  area = () => 1;
}
enum Color {
  Red,
  Green,
}

const people = listOf(new Person("Ada", 36, "London"), new Person("Bo", 17));
const numbers = listOf(3, 1, 4);
const words = listOf("one", "two", "three");
const stock = mapOf(["tea", 3], ["jam", 0]);
declare const input: string;
declare const maybeInput: string | undefined;
declare const flag: boolean;

// Making collections
typeOf(listOf(1, "two", true)).is<readonly (string | number | boolean)[]>();
typeOf(listOf(null, 1, "two")).is<readonly (string | number | null)[]>();
typeOf(listOf(1, null)).is<readonly (number | null)[]>();
typeOf(listOf(...numbers, ...words)).is<readonly (string | number)[]>();
typeOf(setOf(1, "a")).is<ReadonlySet<string | number>>();
typeOf(kt.mutableSetOf(1, "a")).is<Set<string | number>>();
typeOf(mutableListOf(new Circle(), new Square())).is<(Circle | Square)[]>();
typeOf(kt.sequenceOf(1, "a")).is<kt.Sequence<string | number>>();
typeOf(kt.listOfNotNull(1, null, 2)).is<readonly number[]>();
typeOf(kt.listOfNotNull(1, null, "a")).is<readonly (string | number)[]>();
typeOf(kt.setOfNotNull(maybeInput, 1)).is<ReadonlySet<string | number>>();
typeOf(kt.listOfNotNull(flag ? "a" : null, "b")).is<readonly string[]>();
typeOf(mapOf(["name", "Ada"], ["age", 36], ["admin", true])).is<ReadonlyMap<string, string | number | boolean>>();
typeOf(mapOf([1, "a"], ["b", null])).is<ReadonlyMap<string | number, string | null>>();
typeOf(mutableMapOf(["a", 1], ["b", "two"])).is<Map<string, string | number>>();
typeOf(mapOf(["a", listOf(1)], ["b", kt.emptyList()])).is<ReadonlyMap<string, readonly number[]>>();
typeOf(mapOf([Color.Red, "r"], [Color.Green, "g"])).is<ReadonlyMap<Color, string>>();
typeOf(listOf(listOf(1), listOf("a")).flatten()).is<(string | number)[]>();
typeOf(listOf(listOf(1), setOf(2), rangeTo(3, 4)).flatten()).is<number[]>();
typeOf(listOf(new Circle(), new Square()).sumOf((shape) => shape.area())).is<number>();
typeOf(listOf(new Circle(), new Square()).filterIsInstance(Circle)).is<Circle[]>();
typeOf(listOf(1, "a", new Circle()).filterIsInstance(Shape)).is<Shape[]>();
export const annotated: [readonly ("on" | 0)[], ReadonlyMap<string, "on" | 0>, Set<"a" | "b">, [number, string][]] = [
  listOf("on", 0),
  mapOf(["a", "on"], ["b", 0]),
  kt.toSet(["a"]),
  kt.flatten([[[1, "a"]]]),
];

// Transforming
typeOf([[1], [2, 3]].flatten()).is<number[]>();
typeOf([[[1]], [[2]]].flatten().flatten()).is<number[]>();
typeOf(words.chunked(2).flatten()).is<string[]>();
typeOf(words.windowed(2).flatten().toSet()).is<Set<string>>();
typeOf(words.flatten()).is<string[]>();
typeOf(kt.flatten([[1], ["a"]])).is<(string | number)[]>();
typeOf(people.map((person) => person.hobbies).flatten()).is<string[]>();
typeOf(
  people
    .groupBy((person) => person.age)
    .values()
    .flatten(),
).is<Person[]>();
typeOf(
  people
    .asSequence()
    .map((person) => person.hobbies.asSequence())
    .flatten(),
).is<kt.Sequence<string>>();
typeOf(setOf(setOf(1), setOf(2)).flatten()).is<number[]>();
typeOf(people.flatMap((person) => person.hobbies).distinct()).is<string[]>();
typeOf(rangeTo(1, 3).flatMap((a) => rangeTo(a, 3).map((b) => a * b))).is<number[]>();
typeOf(numbers.toSet().flatMap((n) => (n > 1 ? listOf(n) : kt.emptyList()))).is<number[]>();
typeOf(numbers.asSequence().flatMap((n) => (n > 1 ? numbers : words))).is<kt.Sequence<string | number>>();
typeOf(people.mapNotNull((person) => person.city?.toUpperCase())).is<string[]>();
typeOf(numbers.mapIndexedNotNull((index, n) => (index === 0 ? null : n * index))).is<number[]>();
typeOf(words.zip(numbers, (word, n) => word.repeat(n))).is<string[]>();
typeOf(words.zip(rangeTo(1, 3)).toMap()).is<Map<string, number>>();
typeOf(words.map((word) => [word, word.length] as const).toMap()).is<Map<string, number>>();
typeOf(
  kt.toMap([
    ["a", 1],
    ["b", "two"],
  ]),
).is<Map<string, string | number>>();
typeOf(
  kt.unzip([
    [1, "a"],
    [2, "b"],
  ]),
).is<[number[], string[]]>();
typeOf(people.associate((person) => [person.name, person.city])).is<Map<string, string | null>>();
typeOf(people.associate(({ name, age }) => (age > 17 ? [name, age] : [name, "minor"]))).is<
  Map<string, string | number>
>();
typeOf(words.withIndex().associate(([index, word]) => [word, index])).is<Map<string, number>>();
typeOf(numbers.zipWithNext().all(([a, b]) => a <= b)).is<boolean>();
typeOf(numbers.windowed(2, kt.average)).is<number[]>();
typeOf(kt.chunked("abcdef", 2, (letters) => letters.joinToString(""))).is<string[]>();

// Functions as values
const rows = [[2, 1], [3]];
typeOf(rows.map(kt.toSet)).is<Set<number>[]>();
typeOf(rows.map(kt.sorted)).is<number[][]>();
typeOf(kt.map(rows, kt.max)).is<number[]>();
typeOf(rows.let(kt.flatten)).is<number[]>();
typeOf(rows.map(kt.toSet).reduceOrNull(kt.intersect)).is<Set<number> | null>();
typeOf(words.filter(kt.isNotEmpty)).is<string[]>();
typeOf(words.map(Number).filterNot(Number.isNaN)).is<number[]>();
typeOf(numbers.reduceOrNull(Math.max)).is<number | null>();
typeOf(numbers.runningReduce(kt.maxOf)).is<number[]>();
typeOf(numbers.fold(0, Math.max)).is<number>();

// Searching
const sizes = ["s", "m"] as const;
const sizeSet = setOf(...sizes);
const prices = sizes.associateWith((size) => size.length);
typeOf([sizes.contains(input), sizes.containsAll(words), sizes.contentEquals(words), sizeSet.contains(input)]).is<
  boolean[]
>();
typeOf([kt.contains(sizes, input), kt.containsAll(sizes, words), prices.containsKey(input), prices.contains(input)]).is<
  boolean[]
>();
typeOf([kt.indexOf(sizes, input), kt.lastIndexOf(sizes, input), sizes.binarySearch(input), sizeSet.indexOf(input)]).is<
  number[]
>();
typeOf([sizes.minus(words), sizes.minus(input), sizes.minusElement(input), kt.minus(sizes, words)]).is<
  ("s" | "m")[][]
>();
typeOf([sizes.intersect(words), sizes.subtract(words), sizeSet.minus(input), kt.intersect(sizes, words)]).is<
  Set<"s" | "m">[]
>();
typeOf(sizes.asSequence().minus(words)).is<kt.Sequence<"s" | "m">>();
typeOf([
  prices.getValue(input),
  prices.getOrDefault(input, 0),
  prices.getOrElse(input, () => 0),
  kt.getValue(prices, input),
]).is<number[]>();
typeOf(prices.minus(input)).is<Map<"s" | "m", number>>();
typeOf(prices.remove(input)).is<number | null>();
typeOf(prices.inverse().getKey(input)).is<number | null>();
typeOf([sizes.toList().remove(input), sizes.toList().removeAll(words), sizes.toSet().retainAll(words)]).is<boolean[]>();
typeOf(([1, 2] as const).contains(input.length)).is<boolean>();
typeOf(words.contains(maybeInput)).is<boolean>();
typeOf(people.filter((person) => setOf("Oslo").contains(person.city))).is<Person[]>();
typeOf(people.firstOrNull((person) => person.age > 99)?.name ?? "nobody").is<string>();
typeOf(people.firstNotNullOf((person) => person.city)).is<string>();
typeOf(words.getOrElse(5, () => "none")).is<string>();
typeOf(people.binarySearchBy("Bo", (person) => person.name)).is<number>();

// Adding and taking away
typeOf(words.plus("four").minus("one")).is<string[]>();
typeOf(numbers.plus(rangeTo(5, 6))).is<number[]>();
typeOf(numbers.plus(null)).is<(number | null)[]>();
typeOf(numbers.plus(flag ? numbers : words)).is<(string | number)[]>();
typeOf(kt.emptyList().plus(1)).is<number[]>();
typeOf(listOf(new Circle()).plus(new Square())).is<(Circle | Square)[]>();
typeOf(setOf(1).plus(setOf(2))).is<Set<number>>();
typeOf(numbers.union(words)).is<Set<string | number>>();
typeOf(stock.plus(mapOf(["oil", 1]))).is<Map<string, number>>();
typeOf(
  stock.plus([
    ["oil", 1],
    ["salt", "some"],
  ]),
).is<Map<string, string | number>>();
typeOf(stock.minus(listOf("tea"))).is<Map<string, number>>();

// Ordering
typeOf(people.sortedBy((person) => person.city)).is<Person[]>();
typeOf(
  people.sortedWith(
    compareBy(
      (person) => person.age,
      (person) => person.name,
    ),
  ),
).is<Person[]>();
typeOf(people.sortedWith(compareByDescending<Person>((person) => person.age).thenBy((person) => person.name))).is<
  Person[]
>();
typeOf(people.sortedWith(compareBy(kt.nullsLast(), (person) => person.city))).is<Person[]>();
typeOf(people.sortedWith(compareBy(kt.reverseOrder(), (person) => person.name))).is<Person[]>();
typeOf(people.maxWith(compareBy((person) => person.age))).is<Person>();
typeOf(
  people.maxOfWith(
    compareBy((name: string) => name.length),
    (person) => person.name,
  ),
).is<string>();
typeOf(people.maxOfWith(kt.naturalOrder(), (person) => person.name)).is<string>();
typeOf(words.sortedWith(kt.reverseOrder())).is<string[]>();
typeOf(listOf(2, null).sortedWith(kt.nullsFirst(kt.naturalOrder()))).is<(number | null)[]>();
typeOf(listOf(Color.Green, Color.Red).sorted()).is<Color[]>();
typeOf(
  stock
    .toList()
    .sortedByDescending(([, n]) => n)
    .toMap(),
).is<Map<string, number>>();
typeOf(
  stock.sortedWith(
    compareBy(
      ([, n]) => n,
      ([item]) => item,
    ),
  ),
).is<[string, number][]>();

// Grouping and aggregating
typeOf(
  words.groupBy(
    (word) => word.length,
    (word) => word.toUpperCase(),
  ),
).is<Map<number, string[]>>();
typeOf(people.groupBy((person) => (person.age < 18 ? "minor" : "adult")).getValue("minor")).is<Person[]>();
typeOf(
  people.groupBy((person) => person.city).mapValues(([, group]) => group.map((person) => person.age).average()),
).is<Map<string | null, number>>();
typeOf(
  kt
    .groupingBy("hello", (letter) => letter)
    .eachCount()
    .maxByOrNull(([, n]) => n)?.[0],
).is<string | undefined>();
typeOf(people.groupingBy((person) => person.city).fold(0, (total, person) => total + person.age)).is<
  Map<string | null, number>
>();
typeOf(words.groupingBy((word) => word.length).fold(kt.emptyList<string>(), (all, word) => all.plus(word))).is<
  Map<number, readonly string[]>
>();
typeOf(words.groupingBy((word) => word.length).reduce((_key, a, b) => kt.maxOf(a, b))).is<Map<number, string>>();
typeOf(numbers.fold(mutableListOf<number>(), (all, n) => all.also((it) => it.add(n)))).is<number[]>();
typeOf(numbers.fold(1n, (product, n) => product * BigInt(n))).is<bigint>();
typeOf(numbers.fold(false, (found, n) => found || n > 1)).is<boolean>();
typeOf(numbers.scan(0, (total, n) => total + n)).is<number[]>();
typeOf(numbers.sumOf((n) => (n > 1 ? 1 : 0))).is<number>();
typeOf(people.maxOf((person) => person.age)).is<number>();
typeOf(people.minOfOrNull((person) => person.name)).is<string | null>();
typeOf(stock.values().sum()).is<number>();
const [adults, minors] = people.partition((person) => person.age >= 18);
typeOf([adults, minors]).is<Person[][]>();
const [head] = rows.flatten();
typeOf(head).is<number>();

// Maps
const index = mutableMapOf<string, string[]>();
index.getOrPut("a", () => mutableListOf()).add("ant");
index.getOrPut("b", () => []).add("bee");
index.putAll(mapOf(["c", mutableListOf("cat")]));
typeOf(mutableMapOf<string, Map<string, number>>().getOrPut("a", () => mutableMapOf())).is<Map<string, number>>();
typeOf(mutableMapOf<string, Set<number>>().getOrPut("a", kt.mutableSetOf)).is<Set<number>>();
typeOf(mutableMapOf<string, number[]>().getOrPut("a", mutableListOf)).is<number[]>();
typeOf(index.getOrElse("z", () => kt.emptyList()).count()).is<number>();
typeOf(index.getOrDefault("z", []).first((word) => word > "a")).is<string>();
typeOf(stock.filter(([item, n]) => item > "a" && n > 0).mapKeys(([item]) => item.length)).is<Map<number, number>>();
typeOf(stock.withDefault(() => 0).getValue("oil")).is<number>();
typeOf(index.flatMap(([key, values]) => values.map((value) => key + value))).is<string[]>();
typeOf(stock.keys().toList().plus(index.keys()).toSet()).is<Set<string>>();

// Pairs
const { to } = kt;
typeOf(mapOf(to("a", 1), to("b", "two"))).is<ReadonlyMap<string, string | number>>();
typeOf(mapOf(to("a", listOf(1)), to("b", null))).is<ReadonlyMap<string, readonly number[] | null>>();
typeOf(listOf(to(1, "a"), to(2, 3)).toMap()).is<Map<number, string | number>>();
typeOf(listOf(to(1, "a"), to(2, "b")).unzip()).is<[number[], string[]]>();
typeOf(people.associate((person) => to(person.name, person.age))).is<Map<string, number>>();
typeOf(people.groupBy((person) => to(person.city, person.age > 17)).getValue(to("Oslo", true))).is<Person[]>();
typeOf(generateSequence(to(0, 1), ([a, b]) => to(b, a + b)).first()).is<readonly [number, number]>();
typeOf(numbers.fold(to(0, false), ([total], n) => to(total + n, n > 0))).is<readonly [number, boolean]>();
typeOf(
  rangeTo(0, 2)
    .flatMap((x) => rangeTo(0, 2).map((y) => to(x, y)))
    .toSet()
    .contains(to(1, 1)),
).is<boolean>();
typeOf(stock.plus(listOf(to("oil", 1)))).is<Map<string, number>>();
typeOf(
  stock
    .map(([item, n]) => to(n, item))
    .sortedBy(([n]) => n)
    .toMap(),
).is<Map<number, string>>();
export const modes: ReadonlyMap<string, "on" | 0> = mapOf(to("a", "on"), to("b", 0));

// Sequences and ranges
typeOf(
  generateSequence(1, (n) => n * 2)
    .takeWhile((n) => n < 99)
    .last(),
).is<number>();
typeOf(
  generateSequence([0, 1], ([a, b]) => [b, a + b])
    .map(([a]) => a)
    .take(9)
    .toList(),
).is<number[]>();
typeOf(generateSequence(() => words.randomOrNull())).is<kt.Sequence<string>>();
typeOf(
  kt.sequence(function* () {
    yield 1;
    yield* numbers;
    yield* rangeTo(5, 6);
  }),
).is<kt.Sequence<number>>();
typeOf(until(0, 3).map(() => until(0, 3).map(() => 0))).is<number[][]>();
typeOf(rangeTo("a", "z").associateWith((letter) => letter.charCodeAt(0))).is<Map<string, number>>();
typeOf(kt.slice(words, rangeTo(0, 1))).is<string[]>();

// Missing collections and scope functions
declare const maybeList: readonly number[] | null;
declare const maybeSet: Set<number> | undefined;
typeOf(kt.orEmpty(maybeList).sum()).is<number>();
typeOf((maybeSet ?? kt.emptySet()).groupBy((n) => n % 2)).is<Map<number, number[]>>();
typeOf((maybeList ?? kt.emptyList()).chunked(2, kt.sum)).is<number[]>();
typeOf(words.ifEmpty(() => listOf("none")).first()).is<string>();
typeOf(words.ifEmpty(() => numbers).first((value) => value !== 0)).is<string | number>();
typeOf(words.takeIf((it) => it.isNotEmpty())?.joinToString()).is<string | undefined>();
typeOf(
  mutableListOf<number>().apply(function () {
    this.add(1);
  }),
).is<number[]>();

// Generic code
export function mostCommon<T>(items: Iterable<T>) {
  typeOf(kt.toList(items)).is<T[]>();
  return kt
    .groupingBy(items, (item) => item)
    .eachCount()
    .maxBy(([, n]) => n)[0];
}
export function nested<T>(lists: T[][], wanted: T, others: Set<T>) {
  typeOf(lists.flatten()).is<T[]>();
  typeOf(kt.flatten(lists)).is<T[]>();
  typeOf(lists.first().plus(others).minus(wanted)).is<T[]>();
  typeOf(kt.intersect(lists.first(), others)).is<Set<T>>();
  typeOf(kt.contains(others, wanted)).is<boolean>();
}
export function either<A, B>(items: A[] | B[]) {
  typeOf(kt.toList(items)).is<(A | B)[]>();
}
export function oldest<C extends Iterable<Person>>(group: C) {
  typeOf(kt.maxBy(group, (person) => person.age)).is<Person>();
}
export class Team implements Iterable<Person> {
  [Symbol.iterator]() {
    return people.values();
  }
  youngest() {
    typeOf(kt.sortedBy(this, (person) => person.age)).is<Person[]>();
  }
}

// Explicit type arguments
typeOf(listOf<number | null>(1, 2)).is<readonly (number | null)[]>();
typeOf(listOf<unknown[]>(JSON.parse(input))).is<readonly unknown[][]>();
typeOf(mapOf<string, unknown>(["a", 1])).is<ReadonlyMap<string, unknown>>();
typeOf(kt.toList<Shape>(listOf(new Circle()))).is<Shape[]>();
typeOf(kt.map<string, unknown>(words, (word) => word)).is<unknown[]>();
typeOf(kt.groupBy<string, unknown>(words, (word) => word)).is<Map<unknown, string[]>>();
typeOf(kt.flatten<number | null>(rows)).is<(number | null)[]>();
typeOf(rows.flatten<unknown>()).is<unknown[]>();
typeOf(words.zip<unknown>(numbers)).is<[string, unknown][]>();
typeOf(words.associate<unknown, unknown>((word) => [word, 1])).is<Map<unknown, unknown>>();
declare const shapes: Circle[] | Square[];
typeOf(shapes.groupBy<unknown>((shape) => shape.area())).is<Map<unknown, (Circle | Square)[]>>();

// A union stays one where its members are not mixed.
typeOf(shapes.sortedBy((shape) => shape.area())).is<Circle[] | Square[]>();
typeOf(shapes.sortedWith(compareBy((shape) => shape.area()))).is<Circle[] | Square[]>();
typeOf(kt.first(shapes, (shape) => shape instanceof Square)).is<Square>();
typeOf(kt.orEmpty(flag ? shapes : null)).is<(Circle | Square)[]>();
typeOf(kt.plus(flag ? numbers : setOf("a"), 1)).is<Iterable<string | number>>();
