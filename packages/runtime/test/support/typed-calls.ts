// A well-typed call of each overload of each operation, as source text, so that one rule can be tested on all of them.
import { hosts, methodsOf } from "../../scripts/hosts.mjs";

export const DECLARATIONS = `
import * as kt from "kfuse";
interface Cat { kind: "cat"; name: string; lives: number; compareTo(other: Pet): number }
interface Dog { kind: "dog"; name: string; tricks: number; compareTo(other: Pet): number }
type Pet = Cat | Dog;
declare const dog: Dog;
declare const dogs: Dog[];
declare const either: Cat[] | Dog[];
declare const word: string;
declare const isDog: (pet: Pet) => pet is Dog;`;

const test = "(p) => p.name > word";
const name = "(p) => p.name";
const itself = "(p) => p";
const indexed = "(i, p) => p.name.repeat(i)";
const greater = "(a, b) => (a.name > b.name ? a : b)";
const byName = "(a, b) => a.name.localeCompare(b.name)";
const list = "kt.mutableListOf<Pet>()";
const names = "new Set<string>()";
const pets = "new Map<string, Pet>()";

/** The arguments after the source, by the names that take them. The elements are cats or dogs. */
const ofElements = {
  [`asSequence clear distinct filterNotNull isEmpty isNotEmpty isSorted isSortedDescending max maxOrNull min minOrNull noNullsOrNull random
    randomOrNull removeFirst removeFirstOrNull removeLast removeLastOrNull requireNoNulls reversed shuffle shuffled sortDescending sorted
    sortedDescending toList toMutableList toMutableSet toSet withIndex`]: [""],
  "any count none": ["", test],
  "all dropLastWhile dropWhile indexOfFirst indexOfLast removeIf": [test],
  "first firstOrNull last lastOrNull single singleOrNull": ["", test, "isDog"],
  "filter filterNot find findLast partition takeLastWhile takeWhile": [test, "isDog"],
  [`associateWith distinctBy distinctUntilChangedBy forEach isSortedBy isSortedByDescending maxBy maxByOrNull maxOf maxOfOrNull minBy
    minByOrNull minOf minOfOrNull onEach sortBy sortByDescending sortedBy sortedByDescending groupingBy`]: [name],
  "firstNotNullOf firstNotNullOfOrNull map mapNotNull": [itself],
  "associateBy groupBy": [name, `${name}, ${itself}`],
  "sumOf summarize": ["(p) => p.name.length"],
  sumOfBigInt: ["(p) => BigInt(p.name)"],
  "filterIndexed forEachIndexed mapIndexed mapIndexedNotNull onEachIndexed": [indexed],
  "reduce reduceOrNull reduceRight reduceRightOrNull runningReduce": [greater],
  "reduceIndexed reduceIndexedOrNull reduceRightIndexed reduceRightIndexedOrNull runningReduceIndexed": [
    "(i, a, b) => (a.name.length > i ? a : b)",
  ],
  "fold runningFold scan": ['"", (text, p) => text + p.name'],
  "foldIndexed runningFoldIndexed scanIndexed": ['"", (i, text, p) => text + p.name + i'],
  foldRight: ['"", (p, text) => text + p.name'],
  foldRightIndexed: ['"", (i, p, text) => text + p.name + i'],
  "isSortedWith maxWith maxWithOrNull minWith minWithOrNull sortWith sortedWith": [byName, `kt.compareBy(${name})`],
  "maxOfWith maxOfWithOrNull minOfWith minOfWithOrNull": [`kt.reverseOrder<string>(), ${name}`],
  "drop dropLast elementAt elementAtOrNull getOrNull removeAt take takeLast": ["2"],
  "contains indexOf lastIndexOf minusElement remove": ["dog"],
  "containsAll contentEquals intersect subtract": ["dogs"],
  "removeAll retainAll": ["dogs", test],
  minus: ["dog", "dogs"],
  plus: ["dog", "word", "dogs", "either"],
  plusElement: ["dog", "word"],
  union: ["dogs", "either"],
  zip: ["dogs", "either", `either, ${greater}`],
  zipWithNext: ["", greater],
  slice: ["[0, 1]"],
  binarySearch: ["dog", `dog, ${byName}`, "(p) => p.name.length", "0, 1, (p) => p.name.length"],
  binarySearchBy: [`word, ${name}`, `word, 0, ${name}`, `word, 0, 1, ${name}`],
  "elementAtOrElse getOrElse": ["9, () => null"],
  chunked: ["2", "2, (chunk) => chunk[0]"],
  windowed: ["2", "2, { step: 2 }", "2, (w) => w[0]", "2, 1, (w) => w[0]", "2, 1, true, (w) => w[0]"],
  joinToString: ["", name, `"-", ${name}`],
  associate: ["(p) => [p.name, p]", "(p) => (p.name ? [p.name, p] : [0, null])"],
  flatMap: ["(p) => [p]", "() => either"],
  flatMapIndexed: ["(i, p) => [p, i]", "() => either"],
  distinctUntilChanged: ["", "(a, b) => a.name === b.name"],
  ifEmpty: ["() => dogs"],
  filterIsInstance: ["Date"],
  filterIsInstanceTo: [`${names}, String`],
  "filterNotNullTo toCollection": [list],
  filterTo: [`${list}, ${test}`, "dogs, isDog"],
  filterNotTo: [`${list}, ${test}`],
  filterIndexedTo: [`${list}, ${indexed}`],
  "mapTo mapNotNullTo flatMapTo": [`${names}, ${name}`],
  "mapIndexedTo mapIndexedNotNullTo flatMapIndexedTo": [`${names}, ${indexed}`],
  associateTo: [`${pets}, (p) => [p.name, p]`],
  associateByTo: [`${pets}, ${name}`, `${pets}, ${name}, ${itself}`],
  associateWithTo: [`new Map<Pet, string>(), ${name}`],
  groupByTo: [`new Map<string, Pet[]>(), ${name}`, `new Map<string, string[]>(), ${name}, ${name}`],
};

const entryTest = "([key, p]) => key > p.name";
const entryName = "([, p]) => p.name";

/** For a Map from strings to cats or dogs. */
const ofMaps = {
  "asSequence filterNotNullValues inverse toList toMap toMutableMap unzip": [""],
  "all any count filter filterNot first firstOrNull none partition": [entryTest],
  "associateBy groupBy joinToString map mapKeys mapValues maxBy onEach sortedBy": [entryName],
  "maxWith sortedWith": [`kt.compareBy(${entryName})`],
  "contains containsKey getValue remove": ["word"],
  "containsValue getKey": ["dog"],
  minus: ["word", "[word]"],
  "contentEquals plus": ["new Map([[word, dog]])"],
  "filterKeys filterKeysNot": ["(key) => key > word"],
  "filterValues filterValuesNot": [test, "isDog"],
  "filterTo filterNotTo": [`${pets}, ${entryTest}`],
  mapKeysTo: [`${pets}, ${entryName}`],
  mapValuesTo: [`${pets}, ([, p]) => p`],
  getOrDefault: ["word, null"],
  getOrElse: ["word, () => null"],
  withDefault: ["() => dog"],
};

function callsIn(table, members) {
  return Object.entries(table).flatMap(([names, forms]) =>
    names.split(/\s+/).flatMap((name) => forms.map((args) => ({ name, args, members }))),
  );
}

/** `members` are two types of element that the operation takes. */
export const elementCalls = [
  ...callsIn(ofElements, ["Cat", "Dog"]),
  ...callsIn({ "average sum summarize": [""] }, ["1 | 2", "3 | 4"]),
  ...callsIn({ sumBigInt: [""] }, ["1n", "2n"]),
  ...callsIn({ flatten: [""] }, ["Cat[]", "Set<Dog>"]),
  ...callsIn({ toMap: ["", "new Map<unknown, Pet>()"], unzip: [""] }, ["[number, Cat]", "[string, Dog]"]),
];

export const mapCalls = callsIn(ofMaps, ["Cat", "Dog"]);

export const groupingCalls = callsIn(
  {
    eachCount: [""],
    eachCountTo: ["new Map<string, number>()"],
    aggregate: ["(_key, _all, p) => p"],
    aggregateTo: [`${pets}, (_key, _all, p) => p`],
    fold: ['"", (text, p) => text + p.name', "(key) => key, (_key, text, p) => text + p.name"],
    foldTo: [`${pets}, dog, ${greater}`],
    reduce: ["(_key, a, b) => (a.name > b.name ? a : b)"],
    reduceTo: [`${pets}, (_key, a, b) => (a.name > b.name ? a : b)`],
  },
  ["Cat", "Dog"],
);

function methodsAmong(calls, ...hostNames) {
  const names = new Set(hostNames.flatMap((host) => methodsOf(hosts[host]).map(({ name }) => name)));
  return calls.filter(({ name }) => names.has(name));
}

const needsArray = /^(clear|remove(At|First|Last)|shuffle$|sort(?!ed))/;
const changes = /^(clear|remove|retain|shuffle$|sort(?!ed))/;
const givesSource = /^(onEach|ifEmpty|requireNoNulls)/;
const callsBut = (...patterns) => elementCalls.filter(({ name }) => !patterns.some((pattern) => pattern.test(name)));

export const asFunction = (source, { name, args }) => `kt.${name}(${source}${args && `, ${args}`})`;
export const asMethod = (source, { name, args }) => `${source}.${name}(${args})`;

/** In a `type`, `$` stands for the element. `second` is the other member of a union, where that is of another kind. */
export const receivers = [
  { type: "($)[]", write: asFunction, calls: elementCalls },
  { type: "Set<$>", write: asFunction, calls: callsBut(needsArray) },
  { type: "readonly ($)[]", second: "kt.Sequence<$>", write: asFunction, calls: callsBut(changes, givesSource) },
  { type: "Map<string, $>", write: asFunction, calls: mapCalls },
  { type: "($)[]", write: asMethod, calls: methodsAmong(elementCalls, "Array") },
  { type: "readonly ($)[]", write: asMethod, calls: methodsAmong(elementCalls, "ReadonlyArray") },
  {
    type: "($)[]",
    second: "Set<$>",
    write: asMethod,
    calls: elementCalls.filter(({ name }) => /^(m..With|sortedWith|contains|sumOf|joinTo)/.test(name)),
  },
  { type: "Set<$>", write: asMethod, calls: methodsAmong(elementCalls, "ReadonlySet", "Set") },
  { type: "kt.Sequence<$>", write: asMethod, calls: methodsAmong(elementCalls, "Sequence") },
  { type: "kt.ArrayDeque<$>", write: asMethod, calls: elementCalls },
  {
    type: "kt.Range<$>",
    write: asMethod,
    calls: elementCalls.filter(({ name }) => /^(first|last|random|zip)/.test(name)),
  },
  { type: "SetIterator<$>", write: asMethod, calls: methodsAmong(elementCalls, "Iterator") },
  { type: "Map<string, $>", write: asMethod, calls: methodsAmong(mapCalls, "ReadonlyMap", "Map") },
  { type: "kt.Grouping<$, string>", write: asMethod, calls: groupingCalls },
];

/**
 * Compiles only if each call takes a union of two collections. Its result must fit that for one collection of both
 * elements, and allow for that of the second member alone, which is the one that inference drops.
 */
export function unionProgram(chosen) {
  const lines = chosen.flatMap(({ type, second = type, write, calls }) =>
    calls.map((call) => {
      const [a, b] = call.members;
      const sources = {
        union: `${type.replace("$", a)} | ${second.replace("$", b)}`,
        both: second.replace("$", `${a} | ${b}`),
        one: second.replace("$", b),
      };
      const parameters = Object.entries(sources).map(([source, type]) => `${source}: ${type}`);
      const results = Object.keys(sources).map((source) => `const ${source}Result = ${write(source, call)};`);
      return `(${parameters.join(", ")}) => { ${results.join(" ")} true satisfies Between<typeof oneResult, typeof unionResult, typeof bothResult>; };`;
    }),
  );
  const between = "type Between<Low, T, High> = 0 extends 1 & T ? false : [Low, T] extends [T, High] ? true : false;";
  return [DECLARATIONS, between, ...lines].join("\n");
}
