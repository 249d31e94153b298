// The class Flow, and the types of its methods. stages.ts, pulling.ts and terminals.ts have their code.
import { defineMethod } from "../core/install.js";
import type {
  Class,
  Comparable,
  Guard,
  IndexedSelector,
  InstanceOf,
  JoinOptions,
  MapDestination,
  Predicate,
  Selector,
  Summary,
  WindowOptions,
} from "../core/shapes.js";
import type { Combined, Pending } from "../core/unions.js";
import type { Exit } from "./exit.js";
import type { FlowGrouping } from "./grouping.js";
import { generatorOf, pullingStages, type Open } from "./pulling.js";
import { pulled, pump, type Run } from "./run.js";
import type { Awaitable, Cancellation, Emitted, FlowSource, Signal } from "./shapes.js";
import { OPEN } from "./sources.js";
import { stages } from "./stages.js";
import { terminals } from "./terminals.js";

export interface Flow<out T> {
  /**
   * The elements that pass the test.
   * @example await flowOf(1, 2, 3).filter(async (n) => n > 1).toList() // => [2, 3]
   */
  filter<S extends T>(predicate: Guard<T, S>): Flow<S>;
  filter(predicate: Predicate<T>): Flow<T>;

  /**
   * The elements that fail the test.
   * @example await flowOf(1, 2, 3).filterNot((n) => n > 1).toList() // => [1]
   */
  filterNot<S extends T>(predicate: Guard<T, S>): Flow<Exclude<T, S>>;
  filterNot(predicate: Predicate<T>): Flow<T>;

  /**
   * The elements that are neither `null` nor `undefined`.
   * @example await flowOf(1, null).filterNotNull().toList() // => [1]
   */
  filterNotNull(): Flow<NonNullable<T>>;

  /**
   * The elements that are instances of the class.
   * @example await flowOf(1, "a").filterIsInstance(String).toList() // => ["a"]
   */
  filterIsInstance<Type extends Class>(type: Type): Flow<InstanceOf<Type>>;

  /**
   * The result of the function for each element, one call at a time.
   * @example await flowOf(1, 2, 3).map(async (n) => n * 2).toList() // => [2, 4, 6]
   */
  map<R>(transform: Selector<T, R>): Flow<Awaited<R>>;

  /**
   * `map` with the index first.
   * @example await flowOf("a", "b").mapIndexed((i, letter) => letter + i).toList() // => ["a0", "b1"]
   */
  mapIndexed<R>(transform: IndexedSelector<T, R>): Flow<Awaited<R>>;

  /**
   * The results that are neither `null` nor `undefined`.
   * @example await flowOf(1, 2, 3).mapNotNull(async (n) => (n > 2 ? n : null)).toList() // => [3]
   */
  mapNotNull<R>(transform: Selector<T, R>): Flow<NonNullable<Awaited<R>>>;

  /**
   * `map` with up to `limit` calls at once. The results keep their order, and it reads less than twice the limit ahead. After a failure or an early exit it aborts the signal, and waits for the calls that are running.
   * @example await flowOf(1, 2, 3).mapConcurrent(2, async (n) => n * 2).toList() // => [2, 4, 6]
   */
  mapConcurrent<R>(limit: number, transform: (element: T, signal: Signal) => R): Flow<Awaited<R>>;

  /**
   * The elements of each result, which can be anything that `asFlow` takes.
   * @example await flowOf(1, 2).flatMap(async (n) => [n, n]).toList() // => [1, 1, 2, 2]
   */
  flatMap<R>(transform: Selector<T, Awaitable<FlowSource<R>>>): Flow<Awaited<R>>;
  flatMap<Source extends Awaitable<FlowSource<unknown>>>(
    transform: Selector<T, Source>,
  ): Flow<Emitted<Awaited<Source>>>;

  /**
   * The elements of each element.
   * @example await flowOf([1, 2], [3]).flatten().toList() // => [1, 2, 3]
   */
  flatten<E>(this: AsyncIterable<FlowSource<E>>): Flow<Awaited<E>>;
  flatten(this: AsyncIterable<FlowSource<unknown>>): Flow<Emitted<T>>;

  /**
   * Each element with its index.
   * @example await flowOf("a").withIndex().toList() // => [[0, "a"]]
   */
  withIndex(): Flow<[number, T]>;

  /**
   * Calls the action with each element as it passes.
   * @example await flowOf(1, 2, 3).onEach(async (n) => n).count() // => 3
   */
  onEach(action: Selector<T, unknown>): Flow<T>;

  /**
   * The first `count` elements. It reads no more than those, and `take(0)` opens no source.
   * @example await flowOf(1, 2, 3).take(2).toList() // => [1, 2]
   */
  take(count: number): Flow<T>;

  /**
   * The elements before the first that fails the test.
   * @example await flowOf(1, 2, 3).takeWhile((n) => n < 3).toList() // => [1, 2]
   */
  takeWhile<S extends T>(predicate: Guard<T, S>): Flow<S>;
  takeWhile(predicate: Predicate<T>): Flow<T>;

  /**
   * All but the first `count` elements.
   * @example await flowOf(1, 2, 3).drop(2).toList() // => [3]
   */
  drop(count: number): Flow<T>;

  /**
   * The elements from the first that fails the test.
   * @example await flowOf(1, 2, 3).dropWhile((n) => n < 3).toList() // => [3]
   */
  dropWhile(predicate: Predicate<T>): Flow<T>;

  /**
   * The first of each element. It remembers all that it has given.
   * @example await flowOf(1, 2, 1).distinct().toList() // => [1, 2]
   */
  distinct(): Flow<T>;

  /**
   * The first element with each key. It remembers the keys.
   * @example await flowOf(1, 2, 3).distinctBy((n) => n % 2).toList() // => [1, 2]
   */
  distinctBy(selector: Selector<T, unknown>): Flow<T>;

  /**
   * Leaves out each element that equals the last one kept.
   * @example await flowOf(1, 1, 2, 1).distinctUntilChanged().toList() // => [1, 2, 1]
   */
  distinctUntilChanged(equals?: (previous: T, next: T) => unknown): Flow<T>;

  /**
   * Leaves out each element that has the key of the one before.
   * @example await flowOf(1, 3, 2).distinctUntilChangedBy((n) => n % 2).toList() // => [1, 2]
   */
  distinctUntilChangedBy(selector: Selector<T, unknown>): Flow<T>;

  /**
   * Arrays of `size` elements. The last can be shorter.
   * @example await flowOf(1, 2, 3).chunked(2).toList() // => [[1, 2], [3]]
   */
  chunked(size: number): Flow<T[]>;
  chunked<R>(size: number, transform: Selector<T[], R>): Flow<Awaited<R>>;

  /**
   * Windows of `size` elements that start `step` apart.
   * @example await flowOf(1, 2, 3).windowed(2).toList() // => [[1, 2], [2, 3]]
   */
  windowed(size: number, step?: number, partialWindows?: boolean): Flow<T[]>;
  windowed<R>(size: number, transform: Selector<T[], R>): Flow<Awaited<R>>;
  windowed(size: number, options: WindowOptions): Flow<T[]>;
  windowed<R>(size: number, step: number | WindowOptions, transform: Selector<T[], R>): Flow<Awaited<R>>;
  windowed<R>(size: number, step: number, partialWindows: boolean, transform: Selector<T[], R>): Flow<Awaited<R>>;

  /**
   * Each element with the one after it.
   * @example await flowOf(1, 2, 3).zipWithNext().toList() // => [[1, 2], [2, 3]]
   */
  zipWithNext(): Flow<[T, T]>;
  zipWithNext<R>(transform: (a: T, b: T) => R): Flow<Awaited<R>>;

  /**
   * The initial value, and then each step of a `fold`.
   * @example await flowOf(1, 2, 3).runningFold(0, (total, n) => total + n).toList() // => [0, 1, 3, 6]
   */
  runningFold<R>(initial: Awaitable<R>, operation: (accumulator: R, element: T) => Awaitable<R>): Flow<R>;

  /**
   * Each step of a `reduce`.
   * @example await flowOf(1, 2, 3).runningReduce((total, n) => total + n).toList() // => [1, 3, 6]
   */
  runningReduce(operation: (accumulator: T, element: T) => Awaitable<T>): Flow<T>;
  runningReduce<E>(
    this: Flow<E>,
    operation: ((accumulator: E, element: E) => Awaitable<Combined<E>>) & Pending,
  ): Flow<Combined<E>>;

  /**
   * The elements, and then those of another source. A string, or anything else that is no source, is one element.
   * @example await flowOf(1).plus(flowOf(2)).plus(3).toList() // => [1, 2, 3]
   */
  plus<E = T>(elements: FlowSource<E> & object): Flow<T | Awaited<E>>;
  plus(element: T): Flow<T>;
  plus<E>(element: E): Flow<T | (E extends FlowSource<unknown> & object ? Emitted<E> : Awaited<E>)>;

  /**
   * Each element with the one at its position in another source, until either ends.
   * @example await flowOf(1, 2, 3).zip(flowOf("a", "b")).toList() // => [[1, "a"], [2, "b"]]
   */
  zip<E>(other: FlowSource<E>): Flow<[T, Awaited<E>]>;
  zip<E, R>(other: FlowSource<E>, transform: (a: T, b: Awaited<E>) => R): Flow<Awaited<R>>;

  /**
   * Reads up to `capacity` elements ahead, while what follows is busy.
   * @example await flowOf(1, 2, 3).buffer(2).toList() // => [1, 2, 3]
   */
  buffer(capacity: number): Flow<T>;

  /**
   * After an error from above it, goes on with the elements that the handler gives, if any. It does not see errors from below.
   * @example await flowOf("1", "{").map((text) => JSON.parse(text) as number).catch(() => [0]).toList() // => [1, 0]
   */
  catch<E = never>(handler: (error: unknown) => Awaitable<FlowSource<E> | void>): Flow<T | Awaited<E>>;

  /**
   * Calls the action on every way out of a run, once the sources above it are closed. It is given the error from above it, or `undefined`.
   * @example await flowOf(1, 2, 3).onCompletion(async (error) => error).first() // => 1
   */
  onCompletion(action: (error: unknown) => unknown): Flow<T>;

  /**
   * Fails with the signal's reason once that is aborted, even while the source is waiting.
   * @example await flowOf(1, 2, 3).cancellable(AbortSignal.timeout(1000)).sum() // => 6
   */
  cancellable(signal: Cancellation): Flow<T>;

  /**
   * Calls the action with each element, one call at a time.
   * @example await flowOf(1, 2, 3).forEach(async (n) => n) // => undefined
   */
  forEach(action: Selector<T, unknown>): Promise<void>;

  /**
   * The elements in a new array.
   * @example await flowOf(1, 2, 3).toList() // => [1, 2, 3]
   */
  toList(): Promise<T[]>;

  /**
   * The elements in a new Set.
   * @example await flowOf(1, 1).toSet() // => new Set([1])
   */
  toSet(): Promise<Set<T>>;

  /**
   * The pairs in a new Map, or in the destination.
   * @example await flowOf("a").withIndex().toMap() // => new Map([[0, "a"]])
   */
  toMap<Key, Value>(this: AsyncIterable<readonly [Key, Value]>): Promise<Map<Key, Value>>;
  toMap<Key, Value, M extends MapDestination<Key, Value>>(
    this: AsyncIterable<readonly [Key, Value]>,
    destination: M,
  ): Promise<M>;

  /**
   * The first element, or the first that passes the test. It rejects with a `NoSuchElementError` if there is none.
   * @example await flowOf(1, 2, 3).first((n) => n > 1) // => 2
   */
  first<S extends T>(predicate: Guard<T, S>): Promise<S>;
  first(predicate?: Predicate<T>): Promise<T>;

  /**
   * `first`, or `null` if there is none.
   * @example await flowOf(1, 2, 3).firstOrNull((n) => n > 3) // => null
   */
  firstOrNull<S extends T>(predicate: Guard<T, S>): Promise<S | null>;
  firstOrNull(predicate?: Predicate<T>): Promise<T | null>;

  /**
   * The last element, or the last that passes the test. It rejects with a `NoSuchElementError` if there is none.
   * @example await flowOf(1, 2, 3).last() // => 3
   */
  last<S extends T>(predicate: Guard<T, S>): Promise<S>;
  last(predicate?: Predicate<T>): Promise<T>;

  /**
   * `last`, or `null` if there is none.
   * @example await flowOf(1, 2, 3).lastOrNull((n) => n < 3) // => 2
   */
  lastOrNull<S extends T>(predicate: Guard<T, S>): Promise<S | null>;
  lastOrNull(predicate?: Predicate<T>): Promise<T | null>;

  /**
   * The only element, or the only one that passes the test. It rejects with a `NoSuchElementError` if there is none, and an `IllegalArgumentError` if there are more.
   * @example await flowOf(1, 2, 3).single((n) => n > 2) // => 3
   */
  single<S extends T>(predicate: Guard<T, S>): Promise<S>;
  single(predicate?: Predicate<T>): Promise<T>;

  /**
   * `single`, or `null` unless there is just one.
   * @example await flowOf(1, 2, 3).singleOrNull() // => null
   */
  singleOrNull<S extends T>(predicate: Guard<T, S>): Promise<S | null>;
  singleOrNull(predicate?: Predicate<T>): Promise<T | null>;

  /**
   * Whether there is an element, or one that passes the test.
   * @example await flowOf(1, 2, 3).any((n) => n > 2) // => true
   */
  any(predicate?: Predicate<T>): Promise<boolean>;

  /**
   * Whether every element passes the test.
   * @example await flowOf(1, 2, 3).all((n) => n > 2) // => false
   */
  all(predicate: Predicate<T>): Promise<boolean>;

  /**
   * Whether there is no element, or none that passes the test.
   * @example await flowOf(1, 2, 3).none((n) => n > 3) // => true
   */
  none(predicate?: Predicate<T>): Promise<boolean>;

  /**
   * The number of elements, or of those that pass the test.
   * @example await flowOf(1, 2, 3).count((n) => n > 1) // => 2
   */
  count(predicate?: Predicate<T>): Promise<number>;

  /**
   * The sum of the numbers.
   * @example await flowOf(1, 2, 3).sum() // => 6
   */
  sum(this: AsyncIterable<number>): Promise<number>;

  /**
   * The sum of the selector's results.
   * @example await flowOf("a", "bc").sumOf((word) => word.length) // => 3
   */
  sumOf(selector: Selector<T, Awaitable<number>>): Promise<number>;

  /**
   * The mean of the numbers, or NaN if there are none.
   * @example await flowOf(1, 2, 3).average() // => 2
   */
  average(this: AsyncIterable<number>): Promise<number>;

  /**
   * The count, sum, least, greatest and average, in one run.
   * @example await flowOf(1, 2, 3).summarize() // => { count: 3, sum: 6, min: 1, max: 3, average: 2 }
   */
  summarize(this: AsyncIterable<number>): Promise<Summary>;
  summarize(selector: Selector<T, Awaitable<number>>): Promise<Summary>;

  /**
   * The least element, or `null` if there is none.
   * @example await flowOf(1, 2, 3).minOrNull() // => 1
   */
  minOrNull(this: AsyncIterable<Comparable>): Promise<T | null>;

  /**
   * The first element with the least key, or `null` if there is none.
   * @example await flowOf(1, 2, 3).minByOrNull((n) => -n) // => 3
   */
  minByOrNull(selector: Selector<T, Awaitable<Comparable>>): Promise<T | null>;

  /**
   * The greatest element, or `null` if there is none.
   * @example await flowOf(1, 2, 3).maxOrNull() // => 3
   */
  maxOrNull(this: AsyncIterable<Comparable>): Promise<T | null>;

  /**
   * The first element with the greatest key, or `null` if there is none.
   * @example await flowOf(1, 2, 3).maxByOrNull((n) => -n) // => 1
   */
  maxByOrNull(selector: Selector<T, Awaitable<Comparable>>): Promise<T | null>;

  /**
   * Combines the elements, starting from the initial value.
   * @example await flowOf(1, 2, 3).fold("", async (text, n) => text + n) // => "123"
   */
  fold<R>(initial: Awaitable<R>, operation: (accumulator: R, element: T) => Awaitable<R>): Promise<R>;

  /**
   * Combines the elements, starting from the first. It rejects with an `UnsupportedOperationError` if there is none.
   * @example await flowOf(1, 2, 3).reduce((a, b) => a * b) // => 6
   */
  reduce(operation: (accumulator: T, element: T) => Awaitable<T>): Promise<T>;
  reduce<E>(
    this: Flow<E>,
    operation: ((accumulator: E, element: E) => Awaitable<Combined<E>>) & Pending,
  ): Promise<Combined<E>>;

  /**
   * The elements as one text.
   * @example await flowOf(1, 2, 3).joinToString({ limit: 2 }) // => "1, 2, ..."
   */
  joinToString(transform?: Selector<T, unknown>): Promise<string>;
  joinToString(format: string | JoinOptions | undefined, transform?: Selector<T, unknown>): Promise<string>;

  /**
   * The elements that pass the test, and those that fail it.
   * @example await flowOf(1, 2, 3).partition((n) => n > 1) // => [[2, 3], [1]]
   */
  partition<S extends T>(predicate: Guard<T, S>): Promise<[S[], Exclude<T, S>[]]>;
  partition(predicate: Predicate<T>): Promise<[T[], T[]]>;

  /**
   * A Map of the pairs that the function gives.
   * @example await flowOf("ab").associate(async (word) => [word, word.length]) // => new Map([["ab", 2]])
   */
  associate<Key, Value>(transform: Selector<T, Awaitable<readonly [Key, Value]>>): Promise<Map<Key, Value>>;

  /**
   * A Map from each key to the last element that has it.
   * @example await flowOf(1, 2, 3).associateBy((n) => n % 2) // => new Map([[1, 3], [0, 2]])
   */
  associateBy<Key>(keySelector: Selector<T, Key>): Promise<Map<Awaited<Key>, T>>;
  associateBy<Key, Value>(
    keySelector: Selector<T, Key>,
    valueTransform: Selector<T, Value>,
  ): Promise<Map<Awaited<Key>, Awaited<Value>>>;

  /**
   * A Map from each element to the function's result.
   * @example await flowOf("ab").associateWith(async (word) => word.length) // => new Map([["ab", 2]])
   */
  associateWith<Value>(valueSelector: Selector<T, Value>): Promise<Map<T, Awaited<Value>>>;

  /**
   * A Map from each key to the elements that have it.
   * @example await flowOf(1, 2, 3).groupBy((n) => n % 2) // => new Map([[1, [1, 3]], [0, [2]]])
   */
  groupBy<Key>(keySelector: Selector<T, Key>): Promise<Map<Awaited<Key>, T[]>>;
  groupBy<Key, Value>(
    keySelector: Selector<T, Key>,
    valueTransform: Selector<T, Value>,
  ): Promise<Map<Awaited<Key>, Awaited<Value>[]>>;

  /**
   * Gives each element a key, for combining per key without building the groups.
   * @example await flowOf(1, 2, 3).groupingBy((n) => n % 2).eachCount() // => new Map([[1, 2], [0, 1]])
   */
  groupingBy<Key>(keySelector: Selector<T, Key>): FlowGrouping<T, Awaited<Key>>;
}

/**
 * The async `Sequence`: elements that are computed one at a time, and can be waited for. It reads nothing until an operation that returns a promise, or a `for await` loop, runs it. A callback's result is awaited if it is a promise.
 * @example flowOf(1, 2).map((n) => n * 2) instanceof Flow // => true
 */
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging -- the merged methods are installed below
export class Flow<out T> implements AsyncIterable<T> {
  private constructor(
    private readonly source: Run,
    private readonly open: Open = (exit) => pulled(source, exit),
  ) {}

  /**
   * A flow of the source that `supply` gives for each run.
   * @internal
   */
  static over<T>(operation: string, supply: (exit?: Exit) => FlowSource<unknown>): Flow<T> {
    return new Flow(
      async (sink, exit) => pump(operation, supply(exit), sink, exit),
      (exit) => generatorOf(operation, supply(exit), exit),
    );
  }

  /** @internal */
  [OPEN](exit: Exit): AsyncIterable<unknown> {
    return this.open(exit);
  }

  [Symbol.asyncIterator](): AsyncIterator<T, void> {
    return this.open() as AsyncIterator<T, void>;
  }
}

/** The constructor, which is private to users. */
type FlowConstructor = new (source: Run) => Flow<unknown>;
type Operations<Input, Result> = [name: string, operation: (input: Input, ...args: unknown[]) => Result][];

for (const [name, stage] of Object.entries(stages) as Operations<Run, Run>) {
  defineMethod(Flow.prototype, name, function (this: Flow<unknown>, ...args: unknown[]) {
    return new (Flow as unknown as FlowConstructor)(stage(this["source"], ...args));
  });
}
for (const [name, stage] of Object.entries(pullingStages) as Operations<Open, Open>) {
  defineMethod(Flow.prototype, name, function (this: Flow<unknown>, ...args: unknown[]) {
    return Flow.over(name, stage(this["open"], ...args));
  });
}
for (const [name, terminal] of Object.entries(terminals) as Operations<Run, unknown>) {
  defineMethod(Flow.prototype, name, function (this: Flow<unknown>, ...args: unknown[]) {
    return terminal(this["source"], ...args);
  });
}
