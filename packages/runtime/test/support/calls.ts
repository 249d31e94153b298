// A valid call of every operation that takes any iterable, so that one rule can be tested on all of them.
import * as kt from "../../src/index.js";
import { namesIn } from "./api.js";

const isOdd = (n) => n % 2 === 1;
const key = (n) => n % 3;
const add = (a, b) => a + b;
const indexed = (index, n) => (index + n) % 3 || null;
const addIndexed = (index, a, b) => index + a + b;
const descending = (a, b) => b - a;
const twice = (n) => [n, n];
const both = (index, n) => [index, n];

/** The arguments after the source, by the names that take them. They are made afresh, since destinations are filled. */
const shapes: Record<string, () => unknown[]> = {
  [`asSequence average distinct filterNotNull flatten isEmpty isNotEmpty isSorted isSortedDescending max maxOrNull min minOrNull noNullsOrNull
    requireNoNulls reversed sorted sortedDescending sum sumBigInt toList toMap toMutableList toMutableSet toSet unzip withIndex`]:
    () => [],
  [`all any count dropLastWhile dropWhile filter filterNot find findLast first firstOrNull indexOfFirst indexOfLast last lastOrNull none partition
    singleOrNull takeLastWhile takeWhile`]: () => [isOdd],
  [`associateBy associateWith distinctBy distinctUntilChangedBy firstNotNullOf firstNotNullOfOrNull forEach groupBy groupingBy isSortedBy
    isSortedByDescending joinToString map mapNotNull maxBy maxByOrNull maxOf maxOfOrNull minBy minByOrNull minOf minOfOrNull onEach sortedBy
    sortedByDescending sumOf summarize`]: () => [key],
  "filterIndexed forEachIndexed mapIndexed mapIndexedNotNull onEachIndexed": () => [indexed],
  "reduce reduceOrNull reduceRight reduceRightOrNull runningReduce zipWithNext": () => [add],
  "reduceIndexed reduceIndexedOrNull reduceRightIndexed reduceRightIndexedOrNull runningReduceIndexed": () => [
    addIndexed,
  ],
  "fold foldRight runningFold scan": () => [0, add],
  "foldIndexed foldRightIndexed runningFoldIndexed scanIndexed": () => [0, addIndexed],
  "isSortedWith maxWith maxWithOrNull minWith minWithOrNull sortedWith": () => [descending],
  "maxOfWith maxOfWithOrNull minOfWith minOfWithOrNull": () => [descending, key],
  [`binarySearch contains drop dropLast elementAt elementAtOrNull getOrNull indexOf lastIndexOf minusElement plusElement take takeLast`]:
    () => [2],
  "containsAll contentEquals intersect minus plus slice subtract union": () => [[2, 3]],
  "binarySearchBy elementAtOrElse getOrElse": () => [9, key],
  "chunked windowed": () => [2, kt.sum],
  "random randomOrNull shuffled": () => [() => 0.5],
  "associate flatMap": () => [twice],
  "filterTo filterNotTo mapTo mapNotNullTo": () => [[9], key],
  "filterIndexedTo mapIndexedTo mapIndexedNotNullTo": () => [new Set([9]), indexed],
  "associateByTo associateWithTo groupByTo": () => [new Map(), key],
  "filterNotNullTo toCollection": () => [[9]],
  associateTo: () => [new Map(), twice],
  distinctUntilChanged: () => [(a, b) => b - a < 2],
  filterIsInstance: () => [Number],
  filterIsInstanceTo: () => [[9], Number],
  flatMapIndexed: () => [both],
  flatMapIndexedTo: () => [[9], both],
  flatMapTo: () => [[9], twice],
  ifEmpty: () => [() => [9]],
  single: () => [(n) => n === 2],
  sumOfBigInt: () => [(n) => BigInt(n)],
  zip: () => [[7, 8], add],
};

const argumentsByName = new Map(
  Object.entries(shapes).flatMap(([names, make]) => names.split(/\s+/).map((name) => [name, make] as const)),
);
const scopeFunctions = ["also", "apply", "let", "run", "takeIf", "takeUnless"];
const numbers = [1, 2, 3, 4, 5];
const pairs = numbers.map(twice);
const otherElements = { flatten: pairs, toMap: pairs, unzip: pairs, sumBigInt: numbers.map(BigInt) };

export const calls = namesIn("iterable list")
  .filter((name) => !scopeFunctions.includes(name))
  .map((name) => ({ name, args: argumentsByName.get(name)!, elements: otherElements[name] ?? numbers }));

/** A result as data: what is lazy is run, and a source that was handed back becomes an array. */
export function settled(result: unknown, source?: unknown): unknown {
  if (result instanceof kt.Grouping) return result.eachCount();
  return (source && result === source) || result instanceof kt.Sequence ? [...(result as Iterable<unknown>)] : result;
}
