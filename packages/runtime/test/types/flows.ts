import { ArrayDeque, asFlow, flow, flowOf, rangeTo, sequenceOf, type Flow } from "kfuse";
import { typeOf } from "./exactly.js";

declare const numbers: Flow<number>;
declare const mixed: Flow<string | number | null>;
declare const either: string[] | AsyncGenerator<number>;
declare const lookUp: (id: number) => string | Promise<string>;

typeOf(flowOf(1, 2)).is<Flow<number>>();
typeOf(flowOf(1, "a")).is<Flow<string | number>>();
typeOf(flowOf(Promise.resolve(1))).is<Flow<number>>();
typeOf(
  flow(async function* () {
    yield [1];
  }).flatten(),
).is<Flow<number>>();
typeOf(asFlow(either)).is<Flow<string | number>>();
typeOf(asFlow(numbers)).is<Flow<number>>();
typeOf([Promise.resolve("a")].asFlow()).is<Flow<string>>();
typeOf(new Map([["a", 1]]).asFlow()).is<Flow<[string, number]>>();
typeOf(([] as string[] | number[]).asFlow()).is<Flow<string | number>>();
typeOf(rangeTo(1, 2).asFlow()).is<Flow<number>>();
typeOf(sequenceOf("a").asFlow()).is<Flow<string>>();
typeOf(new ArrayDeque([1]).asFlow()).is<Flow<number>>();

typeOf(numbers.map(lookUp)).is<Flow<string>>();
typeOf(numbers.mapNotNull(async (n) => (n > 0 ? n : null))).is<Flow<number>>();
typeOf(numbers.mapConcurrent(2, async (n, signal) => signal.aborted)).is<Flow<boolean>>();
typeOf(numbers.flatMap(async (n) => [`${n}`])).is<Flow<string>>();
typeOf(numbers.flatMap(() => mixed)).is<Flow<string | number | null>>();
typeOf(numbers.flatMap(() => either)).is<Flow<string | number>>();
typeOf(numbers.flatMap((n) => (n > 0 ? [n] : []))).is<Flow<number>>();
typeOf(flowOf(either).flatten()).is<Flow<string | number>>();
typeOf(mixed.filterNotNull().filter((x) => typeof x === "string")).is<Flow<string>>();
typeOf(mixed.filterNot((x) => x === null)).is<Flow<string | number>>();
typeOf(mixed.filterIsInstance(Number)).is<Flow<number>>();
typeOf(mixed.first((x) => typeof x === "string")).is<Promise<string>>();
typeOf(mixed.partition((x) => x === null)).is<Promise<[null[], (string | number)[]]>>();
typeOf(numbers.plus(["a"]).plus(true).plus(numbers)).is<Flow<string | number | boolean>>();
typeOf(numbers.plus("ab")).is<Flow<string | number>>();
typeOf(numbers.zip(["a"])).is<Flow<[number, string]>>();
typeOf(numbers.catch(() => ["a"])).is<Flow<string | number>>();
typeOf(numbers.catch(async () => undefined)).is<Flow<number>>();
typeOf(numbers.catch(() => {})).is<Flow<number>>();
typeOf(numbers.fold(0, async (total, n) => total + n)).is<Promise<number>>();
typeOf(numbers.fold("", (text, n) => text + n)).is<Promise<string>>();
typeOf(numbers.fold([] as number[], (all, n) => [...all, n])).is<Promise<number[]>>();
typeOf(numbers.runningFold(0, (total, n) => total + n)).is<Flow<number>>();
typeOf(numbers.associate(async (n) => [n, `${n}`])).is<Promise<Map<number, string>>>();
typeOf(numbers.groupBy(lookUp)).is<Promise<Map<string, number[]>>>();
typeOf(numbers.groupingBy(lookUp).fold(0, (total, n) => total + n)).is<Promise<Map<string, number>>>();
typeOf(numbers.withIndex().toMap()).is<Promise<Map<number, number>>>();

// @ts-expect-error -- strings have no sum
void flowOf("a").sum();
// @ts-expect-error -- objects have no natural order
void flowOf({}).maxOrNull();
// @ts-expect-error -- numbers have no elements
numbers.flatten();
// @ts-expect-error -- a promise is no source
asFlow(Promise.resolve([1]));

export const wider: Flow<unknown> = numbers;
export const generic = <T>(items: AsyncIterable<T>): Promise<T[]> => asFlow(items).take(3).toList();
// The method changes nothing about which collections fit which types.
export const objects: ReadonlySet<object> = new Set<Promise<number>>();
