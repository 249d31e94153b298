// Combining the elements of a constant list.
import * as kt from "kfuse";
import { typeOf } from "./exactly.js";
import type { Cat, Pet } from "./values.js";

const digits = [1, 2, 3] as const;
const letters = ["a", "b"] as const;
type Letter = (typeof letters)[number];

// What is no element widens the result.
typeOf(digits.runningReduce((a, b) => a + b)).is<number[]>();
typeOf(digits.runningReduceIndexed((i, a, b) => a + i * b)).is<number[]>();
typeOf(digits.reduceOrNull((a, b) => a + b)).is<number | null>();
typeOf(digits.reduceIndexed((i, a, b) => a + i * b)).is<number>();
typeOf(digits.reduceIndexedOrNull((i, a, b) => a + i * b)).is<number | null>();
typeOf(letters.reduceRightOrNull((a, b) => `${a}${b}`)).is<string | null>();
typeOf(letters.reduceRightIndexed((i, a, b) => a + i + b)).is<string>();
typeOf(letters.reduceRightIndexedOrNull((i, a, b) => a + i + b)).is<string | null>();
typeOf(digits.reduceOrNull(Math.max)).is<number | null>();
typeOf(digits.reduceOrNull((a: number, b) => (a === 6 ? a : a + b))).is<number | null>();
typeOf([...digits].runningReduce((a, b) => a + b)).is<number[]>();
typeOf(digits.toSet().reduce((a, b) => a + b)).is<number>();
typeOf(digits.values().runningReduce((a, b) => a + b)).is<number[]>();
typeOf(new kt.ArrayDeque(digits).reduceRight((a, b) => a + b)).is<number>();
typeOf(digits.asSequence().reduce((a, b) => a + b)).is<number>();
typeOf(digits.asSequence().runningReduce((a, b) => a + b)).is<kt.Sequence<number>>();
typeOf(digits.groupingBy((n) => n % 2).reduce((_key, a, b) => a + b)).is<Map<number, number>>();
typeOf(digits.groupingBy((n) => n % 2).reduceTo(new Map<number, number>(), (_key, a, b) => a + b)).is<
  Map<number, number>
>();
typeOf(digits.asFlow().reduce(async (a, b) => a + b)).is<Promise<number>>();
typeOf(digits.asFlow().runningReduce((a, b) => a + b)).is<kt.Flow<number>>();
typeOf(
  digits
    .asFlow()
    .groupingBy((n) => n % 2)
    .reduce((_key, a, b) => a + b),
).is<Promise<Map<number, number>>>();
typeOf(digits.fold(0, (a, b) => a + b)).is<number>();
typeOf(digits.scan(0, (a, b) => a + b)).is<number[]>();
typeOf(digits.zipWithNext((a, b) => a + b)).is<number[]>();

typeOf(kt.reduce(digits, (a, b) => a + b)).is<number>();
typeOf(kt.reduce([1n, 2n] as const, (a, b) => a * b)).is<bigint>();
typeOf(kt.reduceOrNull(digits, (a, b) => a + b)).is<number | null>();
typeOf(kt.reduceIndexed(digits, (i, a, b) => a + i * b)).is<number>();
typeOf(kt.reduceIndexedOrNull(digits, (i, a, b) => a + i * b)).is<number | null>();
typeOf(kt.reduceRight(letters, (a, b) => `${a}${b}`)).is<string>();
typeOf(kt.reduceRightOrNull(letters, (a, b) => a + b)).is<string | null>();
typeOf(kt.reduceRightIndexed(letters, (i, a, b) => a + i + b)).is<string>();
typeOf(kt.reduceRightIndexedOrNull(letters, (i, a, b) => a + i + b)).is<string | null>();
typeOf(kt.runningReduce(digits, (a, b) => a + b)).is<number[]>();
typeOf(kt.runningReduceIndexed(digits, (i, a, b) => a + i * b)).is<number[]>();

declare const either: readonly [1, 2] | readonly [3];
typeOf(either.runningReduce((a, b) => a + b)).is<number[]>();
typeOf(kt.runningReduce(either, (a, b) => a + b)).is<number[]>();

const steps = [
  [0, 1],
  [1, 0],
] as const;
const items = [{ cents: 5 }, { cents: 7 }] as const;
typeOf(steps.runningReduce(([x, y], [dx, dy]) => [x + dx, y + dy])[0][0]).is<number>();
typeOf(kt.reduce(steps, ([x, y], [dx, dy]) => [x + dx, y + dy] as const)[0]).is<number>();
typeOf(items.runningReduce((a, b) => ({ cents: a.cents + b.cents }))[0].cents).is<number>();
typeOf(kt.reduce(items, (a, b) => ({ cents: a.cents + b.cents })).cents).is<number>();

// What is an element keeps its type.
enum Flag {
  Read = 1,
  Write = 2,
}
declare const rank: Record<Letter, number>, flags: Flag[], cats: Cat[], parsed: ReturnType<typeof JSON.parse>;
declare const older: (a: Pet, b: Pet) => Pet;
declare const former: <T>(a: T, b: T) => T;
declare const lifted: <A, B, R>(f: (a: A, b: B) => R) => (a: A, b: B) => R;
typeOf(letters.reduceOrNull((a, b) => (rank[a] > rank[b] ? a : b))).is<Letter | null>();
typeOf(letters.reduceOrNull((a, b) => (a === b ? "a" : "b"))).is<Letter | null>();
typeOf(letters.reduceOrNull(() => parsed)).is<Letter | null>();
typeOf(letters.asFlow().reduce(async (a, b) => (rank[a] > rank[b] ? a : b))).is<Promise<Letter>>();
typeOf(flags.reduceOrNull((a, b) => a | b)).is<Flag | null>();
typeOf(kt.reduce(letters, (a, b) => (rank[a] > rank[b] ? a : b))).is<Letter>();
typeOf(kt.reduce(letters, (a, b) => (a === b ? "a" : "b"))).is<Letter>();
typeOf(kt.reduce(letters, (_a, _b) => parsed)).is<Letter>();
typeOf(letters.runningReduce(kt.maxOf)).is<Letter[]>();
typeOf(kt.reduce(letters, parsed)).is<Letter>();
typeOf(kt.reduce(flags, (a, b) => a | b)).is<Flag>();
typeOf(kt.reduce(cats, older)).is<Pet>();
typeOf(kt.reduce<Pet>(cats, (a) => a)).is<Pet>();
typeOf(kt.reduce([new Set([1])], kt.intersect)).is<Set<number>>();
typeOf(lifted(kt.reduce)(letters, (a: Letter) => a)).is<Letter>();
typeOf(parsed as ReturnType<Letter[]["runningReduce"]>).is<Letter[]>();
typeOf(parsed as ReturnType<typeof kt.reduce<Letter>>).is<Letter>();
export const standIn: typeof kt.reduce = (source, operation) => kt.reduce(source, operation);
export const latest = <T>(all: T[]): T[] => [kt.reduce(all, (_a, b) => b), all.reduceIndexed((_i, a) => a)];
export const earliest = <T extends object>(all: T[]): T => kt.reduce(all, former);
export const merged = <T extends object>(all: T[]): T => kt.reduce(all, (a, b) => ({ ...a, ...b }));

// @ts-expect-error -- a string is no number
digits.runningReduce((a, b) => `${a}${b}`);
// @ts-expect-error -- a string is no number
kt.runningReduce(digits, (a, b) => `${a}${b}`);
// @ts-expect-error -- only a constant's fields widen
cats.reduceOrNull((a) => ({ kind: "cow", lives: a.lives }));
// @ts-expect-error -- only a constant's fields widen
kt.reduce([] as { size: "s" | "m" }[], (_a, _b) => ({ size: "xl" }));
