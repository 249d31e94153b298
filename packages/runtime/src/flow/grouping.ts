import { checkFunction } from "../core/checks.js";
import { reduceStep, type Step } from "../core/grouping.js";
import type { Combined, Pending } from "../core/unions.js";
import { after, calling, type Callback, type Run } from "./run.js";
import type { Awaitable } from "./shapes.js";

/**
 * A flow's elements and a key for each, ready to be combined per key without building the groups. A flow's `groupingBy` makes one.
 * @example flowOf(1).groupingBy((n) => n) instanceof FlowGrouping // => true
 */
export class FlowGrouping<out T, out K> {
  private readonly source: Run;
  private readonly keySelector: Callback;

  /** @internal */
  constructor(source: Run, keySelector: Callback) {
    checkFunction("groupingBy", keySelector);
    this.source = source;
    this.keySelector = keySelector;
  }

  /**
   * The number of elements with each key.
   * @example await flowOf("a", "b", "a").groupingBy((letter) => letter).eachCount() // => new Map([["a", 2], ["b", 1]])
   */
  eachCount(): Promise<Map<K, number>> {
    return this.fold(0, (count) => count + 1);
  }

  /**
   * Combines the elements with each key. For the first of them the accumulator is `null` and `isFirst` is true.
   * @example await flowOf(1, 2, 3).groupingBy((n) => n % 2).aggregate<number>((_key, total, n) => (total ?? 0) + n) // => new Map([[1, 4], [0, 2]])
   */
  aggregate<R>(
    operation: (key: K, accumulator: R | null, element: T, isFirst: boolean) => Awaitable<R>,
  ): Promise<Map<K, R>> {
    return this.combine("aggregate", operation, operation as Step);
  }

  /**
   * Folds the elements with each key. Given a function instead of an initial value, it calls that for each key, and passes the key to the operation too.
   * @example await flowOf(1, 2, 3).groupingBy((n) => n % 2).fold(0, (total, n) => total + n) // => new Map([[1, 4], [0, 2]])
   */
  fold<R>(
    initialSelector: (key: K, element: T) => Awaitable<R>,
    operation: (key: K, accumulator: R, element: T) => Awaitable<R>,
  ): Promise<Map<K, R>>;
  fold<R>(initial: Awaitable<R>, operation: (accumulator: R, element: T) => Awaitable<R>): Promise<Map<K, R>>;
  fold(initial: unknown, operation: unknown): Promise<unknown> {
    const isKeyed = typeof initial === "function";
    return this.combine("fold", operation, (key, accumulator, element, isFirst) => {
      const step = (soFar: unknown): unknown =>
        isKeyed ? (operation as Callback)(key, soFar, element) : (operation as Callback)(soFar, element);
      const soFar = isFirst ? (isKeyed ? initial(key, element) : initial) : accumulator;
      return after(soFar, step);
    });
  }

  /**
   * Reduces the elements with each key, starting from the first of them.
   * @example await flowOf(1, 2, 3).groupingBy((n) => n % 2).reduce((_key, total, n) => total + n) // => new Map([[1, 4], [0, 2]])
   */
  reduce(operation: (key: K, accumulator: T, element: T) => Awaitable<T>): Promise<Map<K, T>>;
  reduce<E>(
    this: FlowGrouping<E, unknown>,
    operation: ((key: K, accumulator: E, element: E) => Awaitable<Combined<E>>) & Pending,
  ): Promise<Map<K, Combined<E>>>;
  reduce(operation: unknown): Promise<unknown> {
    return this.combine("reduce", operation, reduceStep(operation));
  }

  private async combine<R>(name: string, operation: unknown, step: Step): Promise<Map<K, R>> {
    checkFunction(name, operation);
    const map = new Map<K, R>();
    await this.source(
      calling(this.keySelector, (key: K, element) => {
        const isFirst = !map.has(key);
        const result = step(key, isFirst ? null : map.get(key), element, isFirst) as Awaitable<R>;
        return after(result, (value) => void map.set(key, value));
      }),
    );
    return map;
  }
}
