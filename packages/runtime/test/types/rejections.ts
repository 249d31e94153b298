// What must not compile.
import * as kt from "kfuse";
import { typeOf } from "./exactly.js";
import { frozen, frozenMap, frozenSet, map, numbers, pets, set, sparse, words, type Cat, type Dog } from "./values.js";

// @ts-expect-error -- the helper itself tells types apart
typeOf(numbers).is<readonly number[]>();

// @ts-expect-error -- strings have no sum
words.sum();
// @ts-expect-error -- nor as a plain function
kt.sum(words);
// @ts-expect-error -- nor in a sequence
words.asSequence().average();
// @ts-expect-error -- null is no number
sparse.sum();
// @ts-expect-error -- bigints have sumBigInt
new BigInt64Array().sum();
// @ts-expect-error -- the selector gives no number
words.sumOf((word) => word);

// @ts-expect-error -- plain objects have no order
pets.sorted();
// @ts-expect-error -- nor as keys
pets.sortedBy((pet) => pet);
// @ts-expect-error -- nor a greatest
pets.toSet().max();
// @ts-expect-error -- null can be sorted, but is no candidate for max
sparse.max();

// @ts-expect-error -- a read-only array
frozen.add(1);
// @ts-expect-error -- a read-only array, sorted in place
kt.sortBy(frozen, (n) => n);
// @ts-expect-error -- a read-only Set
frozenSet.addAll([1]);
// @ts-expect-error -- a read-only Map
frozenMap.getOrPut("a", () => 1);
// @ts-expect-error -- a read-only destination
numbers.toCollection(frozen);
// @ts-expect-error -- listOf is read-only
kt.listOf(1).removeAt(0);
// @ts-expect-error -- a typed array cannot grow
new Uint8Array().add(1);

// @ts-expect-error -- an element of another type
numbers.contains("1");
// @ts-expect-error -- nor can one be added
kt.add(numbers, "1");
// @ts-expect-error -- a key of another type
map.getValue(1);
// @ts-expect-error -- a destination of another type
words.mapTo(set, (word) => word);
// @ts-expect-error -- a Map takes pairs, not one pair
map.plus(["a", 1]);
// @ts-expect-error -- numbers are not pairs
numbers.toMap();
// @ts-expect-error -- nor iterables
numbers.flatten();
// @ts-expect-error -- bounds of two kinds
kt.rangeTo(1, 2n);

// @ts-expect-error -- the result can be null
numbers.firstOrNull().toFixed();
// @ts-expect-error -- a callback is required
numbers.all();
// @ts-expect-error -- a callback gets no index
set.map((n: number, index: number) => n + index);
// @ts-expect-error -- a Set has no end to work from
set.takeLast(1);
// @ts-expect-error -- a sequence has no reversed, as in Kotlin
numbers.asSequence().reversed();
// @ts-expect-error -- strings have only the plain functions
"abc".groupBy(String);
// @ts-expect-error -- what emitted code calls is not public
kt.checkCount("take", 1);

declare const either: Cat[] | Dog[];
declare const eitherSet: Set<Cat> | Set<Dog>;
declare const dog: Dog;
declare const ids: (string & { brand: "id" })[];
const sizes = ["s", "m"] as const;

// @ts-expect-error -- only cats have lives
kt.sumOf(either, (pet) => pet.lives);
// @ts-expect-error -- nor does an annotation make them all cats
kt.sumOf(either, (cat: Cat) => cat.lives);
// @ts-expect-error -- nor a method
eitherSet.first((cat: Cat) => cat.lives > 0);
// @ts-expect-error -- nor a type argument
kt.toList<Cat>(either);
// @ts-expect-error -- nor the type that is wanted
export const cats: Cat[] = kt.toList(either);
// @ts-expect-error -- a dog may not go among cats
kt.add(either, dog);
// @ts-expect-error -- nor into their Set
eitherSet.addAll([dog]);
// @ts-expect-error -- a destination for cats alone
kt.toCollection(either, cats);
// @ts-expect-error -- one member has no order
kt.sorted(numbers as number[] | Cat[]);
// @ts-expect-error -- one member is no collection
kt.toList(numbers as number[] | number);
// @ts-expect-error -- one member is read-only
kt.removeAt(numbers as number[] | readonly string[], 0);
// @ts-expect-error -- a type argument rules out a mixed list
kt.listOf<number>(1, "two");
// @ts-expect-error -- and a mixed Map
kt.mapOf<string, number>(["a", 1], ["b", "two"]);
// @ts-expect-error -- and other elements
[words].flatten<number>();

// @ts-expect-error -- a constant list of strings holds no number
sizes.contains(1);
// @ts-expect-error -- nor as a plain function
kt.containsAll(sizes, numbers);
// @ts-expect-error -- a brand is not dropped
ids.contains("a");
// @ts-expect-error -- any string can be sought, but not added
sizes.toList().add(words[0]);
