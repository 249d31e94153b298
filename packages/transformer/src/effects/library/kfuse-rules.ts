import { anyCount, positiveCount, rulesOf, type Rule, type RuleGroup } from "./rule.js";

/** Operations that build a new collection. Most have a `…To` form. */
const builders: readonly RuleGroup[] = [
  [
    `filter filterIndexed filterNot filterNotNull filterKeys filterKeysNot filterValues filterValuesNot filterNotNullValues
    map mapIndexed mapNotNull mapIndexedNotNull mapKeys mapValues associateBy associateWith eachCount aggregate`,
    {},
  ],
  ["filterIsInstance", { roles: ["class"] }],
  ["associate", { traits: ["readsInnerArrays"] }],
  ["flatMap flatMapIndexed", { traits: ["walksKeys"] }],
];

function intoDestination([names, rule]: RuleGroup): RuleGroup {
  return [
    names.replace(/\S+/g, "$&To"),
    { ...rule, roles: ["changed", ...(rule.roles ?? ["setting"])], result: "firstArgument" },
  ];
}

const operations = rulesOf({ receiver: "walked" }, [
  ...builders.map(([names, rule]): RuleGroup => [names, { ...rule, result: "fresh" }]),
  ...builders.map(intoDestination),
  ["toCollection reduceTo", { roles: ["changed", "setting"], result: "firstArgument" }],
  ["foldTo", { roles: ["changed", "seed", "setting"], result: "firstArgument" }],
  ["groupByTo", { roles: ["changed", "setting"], traits: ["changesInnerArrays"], result: "firstArgument" }],
  ["toMap", { roles: ["changed"], traits: ["readsInnerArrays"], result: "firstArgument" }],

  [
    `all any none count isEmpty isNotEmpty isNullOrEmpty orEmpty find findLast firstOrNull lastOrNull singleOrNull firstNotNullOfOrNull
    indexOfFirst indexOfLast elementAtOrNull elementAtOrElse getOrNull forEach forEachIndexed ifEmpty noNullsOrNull
    sum sumOf sumBigInt sumOfBigInt average summarize reduceOrNull reduceIndexedOrNull reduceRightOrNull reduceRightIndexedOrNull
    isSortedWith maxWithOrNull minWithOrNull maxOfWithOrNull minOfWithOrNull`,
    {},
  ],
  ["contains containsKey containsValue indexOf lastIndexOf getKey getOrDefault", { roles: ["kept"] }],
  ["getOrElse", { roles: ["kept", "setting"] }],
  ["containsAll contentEquals", { roles: ["walked"] }],
  ["onEach onEachIndexed", { result: "receiver" }],
  ["joinToString", { traits: ["convertsKeys"], counts: anyCount }],

  [
    `first last single firstNotNullOf elementAt reduce reduceIndexed reduceRight reduceRightIndexed
    maxWith minWith maxOfWith minOfWith`,
    { traits: ["throws"] },
  ],
  ["requireNoNulls", { traits: ["throws"], result: "receiver" }],
  ["getValue", { roles: ["kept"], traits: ["throws", "callsDefault"] }],
  ["inverse", { traits: ["throws"], result: "fresh" }],
  ["slice", { roles: ["walked"], traits: ["throws"], result: "fresh" }],
  ["fold", { roles: ["seed", "setting"], accumulator: 0 }],
  ["foldIndexed foldRight", { roles: ["seed", "setting"], accumulator: 1 }],
  ["foldRightIndexed", { roles: ["seed", "setting"], accumulator: 2 }],

  [
    `asSequence constrainOnce toList toMutableList toSet toMutableSet toMutableMap distinct distinctBy distinctUntilChanged
    distinctUntilChangedBy takeWhile takeLastWhile dropWhile dropLastWhile partition reversed sortedWith withIndex zipWithNext
    runningReduce runningReduceIndexed groupBy groupingBy lineSequence`,
    { result: "fresh" },
  ],
  [
    "runningFold runningFoldIndexed scan scanIndexed plusElement minusElement",
    { roles: ["kept", "setting"], result: "fresh" },
  ],
  ["toMap/0 unzip", { traits: ["readsInnerArrays"], result: "fresh" }],
  ["flatten", { traits: ["walksKeys"], result: "fresh" }],
  ["zip union intersect subtract", { roles: ["walked", "setting"], result: "fresh" }],
  ["plus minus", { roles: ["walked"], traits: ["readsInnerArrays"], result: "fresh" }],
  ["take takeLast drop dropLast", { counts: anyCount, result: "fresh" }],
  ["chunked windowed step", { counts: positiveCount, result: "fresh" }],

  ["sorted sortedDescending sortedBy sortedByDescending", { traits: ["comparesKeys"], result: "fresh" }],
  [
    `isSorted isSortedDescending isSortedBy isSortedByDescending maxOrNull minOrNull maxByOrNull minByOrNull maxOfOrNull
    minOfOrNull`,
    { traits: ["comparesKeys"] },
  ],
  ["max min maxBy minBy maxOf minOf", { traits: ["comparesKeys", "throws"] }],
  ["binarySearch binarySearchBy", { roles: ["compared", "setting"], traits: ["comparesKeys", "throws"] }],
  ["random", { traits: ["random", "throws"] }],
  ["randomOrNull", { traits: ["random"] }],
  ["shuffled", { traits: ["random"], result: "fresh" }],

  ["add/1 addFirst addLast remove clear removeFirstOrNull removeLastOrNull", { receiver: "changed", roles: ["kept"] }],
  ["add removeAt removeFirst removeLast", { receiver: "changed", roles: ["kept"], traits: ["throws"] }],
  ["addAll/1 removeAll removeIf retainAll sortWith", { receiver: "changed", roles: ["walked"] }],
  ["addAll", { receiver: "changed", roles: ["walked"], traits: ["throws"] }],
  ["putAll", { receiver: "changed", roles: ["walked"], traits: ["readsInnerArrays"] }],
  ["getOrPut", { receiver: "changed", roles: ["kept", "setting"] }],
  ["sortBy sortByDescending sortDescending", { receiver: "changed", traits: ["comparesKeys"] }],
  ["shuffle", { receiver: "changed", traits: ["random"] }],

  ["let also run apply with takeIf takeUnless", { receiver: "kept" }],
  // `run(block)` has nothing but its block, in the place of a receiver.
  ["run/0", { receiver: "setting" }],
]);

const functions = rulesOf({}, [
  [
    "listOf listOfNotNull setOf setOfNotNull mutableListOf mutableSetOf sequenceOf emptyList emptySet emptyMap emptySequence",
    { roles: ["kept"], result: "fresh" },
  ],
  ["mapOf mutableMapOf", { roles: ["walked"], result: "fresh" }],
  ["buildList buildSet buildMap", { roles: ["builder"] }],
  ["generateSequence", { roles: ["seed", "setting"], result: "fresh" }],
  ["rangeTo until downTo", { roles: ["bound"], result: "fresh" }],
  ["compareValues coerceAtLeast coerceAtMost", { roles: ["compared"] }],
  ["coerceIn", { roles: ["compared"], traits: ["throws"] }],
  ["compareValuesBy", { roles: ["kept", "kept", "setting"], traits: ["comparesKeys"] }],
  ["not naturalOrder reverseOrder nullsFirst nullsLast", { roles: ["kept"], composes: "functions" }],
  ["compareBy compareByDescending", { roles: ["kept"], composes: "selectors" }],
]);

/** kfuse's methods and plain functions, by name. One that is not listed is unknown. */
export const kfuseRules: ReadonlyMap<string, Rule> = new Map([...operations, ...functions]);

/** A range answers these from its last element, which an endless one lacks. */
export const rangeMethods: ReadonlyMap<string, Rule> = new Map([
  ...kfuseRules,
  ...rulesOf({ receiver: "walked" }, [
    ["reversed", { traits: ["throws"], result: "fresh" }],
    ["randomOrNull", { traits: ["random", "throws"] }],
  ]),
]);

export const comparatorMethods = rulesOf({ receiver: "kept", roles: ["kept"] }, [
  ["reversed thenWith thenComparator thenDescending", { composes: "functions" }],
  ["thenBy thenByDescending", { composes: "selectors" }],
]);

/** `maxOf(a, b)` and `minOf(a, b)`, which share their names with operations on collections. */
export const extremeOfValues: Rule = { roles: ["compared"] };

export const kfuseConstructors = rulesOf({ roles: ["converted", "enumerated"], result: "fresh" }, [
  ["IllegalArgumentError IllegalStateError IndexOutOfBoundsError NoSuchElementError UnsupportedOperationError", {}],
]);
