import { checkFunction, checkIterable } from "./checks.js";
import { Tally } from "./keyed.js";
import type { MapDestination, Selector, ValueOf } from "./shapes.js";
import { fillMap, walk } from "./walk.js";

export type Step = (key: unknown, accumulator: unknown, element: unknown, isFirst: boolean) => unknown;
type Callback = (...args: unknown[]) => unknown;

/**
 * Elements and a key for each, ready to be combined per key without building the groups. `groupingBy` makes one.
 * @example groupingBy("abca", (letter) => letter) instanceof Grouping // => true
 */
export class Grouping<out T, out K> {
  // A selector typed with T would stop the class from being covariant.
  private readonly source: Iterable<unknown>;
  private readonly keySelector: Selector<never, unknown>;

  constructor(source: Iterable<T>, keySelector: Selector<T, K>) {
    this.source = checkIterable("groupingBy", source);
    checkFunction("groupingBy", keySelector);
    this.keySelector = keySelector;
  }

  /**
   * The number of elements with each key.
   * @example groupingBy("abca", (letter) => letter).eachCount() // => new Map([["a", 2], ["b", 1], ["c", 1]])
   */
  eachCount(): Map<K, number> {
    const keySelector = this.keySelector as Selector<unknown, K>;
    const counts = new Tally<K>();
    walk("eachCount", this.source, (element) => counts.add(keySelector(element), 1));
    return counts.toMap();
  }

  /**
   * Adds the number of elements with each key to the counts in the destination, and returns it.
   * @example groupingBy("aa", (letter) => letter).eachCountTo(new Map([["a", 5]])) // => new Map([["a", 7]])
   */
  eachCountTo<M extends MapDestination<K, number>>(destination: M): M {
    const keySelector = this.keySelector as Selector<unknown, K>;
    return fillMap("eachCountTo", this.source, destination, keySelector, (map, element) => {
      const key = keySelector(element);
      map.set(key, ((map.get(key) as number | undefined) ?? 0) + 1);
    });
  }

  /**
   * Combines the elements with each key. For the first of them the accumulator is `null` and `isFirst` is true.
   * @example groupingBy([1, 2, 3], (n) => n % 2).aggregate<string>((_key, text, n, isFirst) => (isFirst ? `${n}` : `${text}+${n}`)) // => new Map([[1, "1+3"], [0, "2"]])
   */
  aggregate<R>(operation: (key: K, accumulator: R | null, element: T, isFirst: boolean) => R): Map<K, R> {
    return this.combine("aggregate", new Map<K, R>(), operation, operation);
  }

  /**
   * `aggregate` into a destination, whose values are the accumulators to start from.
   * @example groupingBy([1, 3], (n) => n % 2).aggregateTo(new Map([[1, 10]]), (_key, total, n) => (total ?? 0) + n) // => new Map([[1, 14]])
   */
  aggregateTo<M extends MapDestination<K, never>>(
    destination: M,
    operation: (key: K, accumulator: ValueOf<M> | null, element: T, isFirst: boolean) => ValueOf<M>,
  ): M {
    return this.combine("aggregateTo", destination, operation, operation);
  }

  /**
   * Folds the elements with each key. Given a function instead of an initial value, it calls that for each key, and passes the key to the operation too.
   * @example groupingBy([1, 2, 3], (n) => n % 2).fold(0, (total, n) => total + n) // => new Map([[1, 4], [0, 2]])
   * @example groupingBy([1, 2, 3], (n) => n % 2).fold((key) => `${key}:`, (_key, text, n) => text + n) // => new Map([[1, "1:13"], [0, "0:2"]])
   */
  fold<R>(initialSelector: (key: K, element: T) => R, operation: (key: K, accumulator: R, element: T) => R): Map<K, R>;
  fold<R>(initial: R, operation: (accumulator: R, element: T) => R): Map<K, R>;
  fold(initial: unknown, operation: unknown): unknown {
    return this.combine("fold", new Map(), operation, foldStep(initial, operation));
  }

  /**
   * `fold` into a destination, whose values are the accumulators to start from.
   * @example groupingBy([1, 2], (n) => n % 2).foldTo(new Map([[1, 10]]), 0, (total, n) => total + n) // => new Map([[1, 11], [0, 2]])
   */
  foldTo<M extends MapDestination<K, never>>(
    destination: M,
    initialSelector: (key: K, element: T) => ValueOf<M>,
    operation: (key: K, accumulator: ValueOf<M>, element: T) => ValueOf<M>,
  ): M;
  foldTo<M extends MapDestination<K, never>>(
    destination: M,
    initial: ValueOf<M>,
    operation: (accumulator: ValueOf<M>, element: T) => ValueOf<M>,
  ): M;
  foldTo(destination: unknown, initial: unknown, operation: unknown): unknown {
    return this.combine("foldTo", destination, operation, foldStep(initial, operation));
  }

  /**
   * Reduces the elements with each key, starting from the first of them.
   * @example groupingBy([1, 2, 3], (n) => n % 2).reduce((_key, total, n) => total + n) // => new Map([[1, 4], [0, 2]])
   */
  reduce(operation: (key: K, accumulator: T, element: T) => T): Map<K, T> {
    return this.combine("reduce", new Map<K, T>(), operation, reduceStep(operation));
  }

  /**
   * `reduce` into a destination, whose values are the accumulators to start from.
   * @example groupingBy([1, 2], (n) => n % 2).reduceTo(new Map([[1, 10]]), (_key, total, n) => total + n) // => new Map([[1, 11], [0, 2]])
   */
  reduceTo<M extends MapDestination<K, T>>(
    destination: M,
    operation: (key: K, accumulator: ValueOf<M>, element: T) => ValueOf<M>,
  ): M {
    return this.combine("reduceTo", destination, operation, reduceStep(operation));
  }

  private combine<M>(name: string, destination: M, operation: unknown, step: (...args: never) => unknown): M {
    const keySelector = this.keySelector as Selector<unknown, unknown>;
    return fillMap(name, this.source, destination, operation, (map, element) => {
      const key = keySelector(element);
      const accumulator = map.get(key);
      const isFirst = accumulator === undefined && !map.has(key);
      map.set(key, (step as Step)(key, isFirst ? null : accumulator, element, isFirst));
    });
  }
}

function foldStep(initial: unknown, operation: unknown): Step {
  const combine = operation as Callback;
  return typeof initial === "function"
    ? (key, accumulator, element, isFirst) => combine(key, isFirst ? initial(key, element) : accumulator, element)
    : (_key, accumulator, element, isFirst) => combine(isFirst ? initial : accumulator, element);
}

export function reduceStep(operation: unknown): Step {
  return (key, accumulator, element, isFirst) =>
    isFirst ? element : (operation as Callback)(key, accumulator, element);
}
