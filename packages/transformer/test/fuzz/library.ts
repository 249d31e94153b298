// The module that every generated program imports. The compiler sees its source, and each run gets a fresh copy.

/** One type for all programs, since the checker works out an array's methods anew for each type of element. */
export interface Box {
  v: number;
}

export const trace: unknown[] = [];
/** Closures that are called once the program has ended. */
export const later: (() => unknown)[] = [];
export const promises: Promise<unknown>[] = [];

export function atEnd(read: () => unknown): void {
  later.push(read);
}

export function log<T>(value: T): T {
  trace.push(value);
  return value;
}

export function note(value: unknown): number {
  trace.push(value);
  return 1;
}

export function* logged<T>(values: T[]): Generator<T> {
  try {
    for (const value of values) {
      log("yield");
      yield value;
    }
  } finally {
    log("closed");
  }
}

/** The compiler cannot know what this is, since it can be replaced. */
export let opaque = (value: number): number => value;
opaque = log;

export let ticks = 0;
export const tick = (): number => ticks++;

export function checked(value: number): number {
  if (value > 3) throw new RangeError(`${value} is too large`);
  return value;
}

export function weigh(value: unknown): number {
  return typeof value === "number" ? value : typeof value === "string" ? value.length : value ? 1 : 0;
}

export const twice = (value: number): number => value * 2;
export const maybe = (value: number): number | undefined => (value > 2 ? undefined : value);
export const tag = (_: TemplateStringsArray, first: number, second: number): number => first - second;

export function either<A, B>(first: boolean, a: A, b: B): A | B {
  return first ? a : b;
}

// Tables that have only some keys.
export const rows: Box[] = [{ v: 3 }, { v: 1 }, { v: 0 }, { v: 2 }];
export const words = ["a", "", "abc", "ab", "abcd"];
export const byId = new Map(rows.entries());

// Long lists.

export function series(length: number, step: number, modulus: number, oddities: [number, number][]): number[] {
  const values: number[] = [];
  for (let at = 0; at < length; at++) values.push(((((at + 1) * step) % modulus) + modulus) % modulus);
  for (const [at, value] of oddities) if (at in values) values[at] = value;
  return values;
}

/** Each box tells its place, so that the order of ties shows. */
export const boxed = (values: number[]): Box[] => values.map((v, at) => ({ v, at }));

export function withHole<T>(list: T[], at: number): T[] {
  Reflect.deleteProperty(list, at);
  return list;
}

export function withUndefined<T>(list: T[], at: number): T[] {
  if (at in list) list[at] = undefined as T;
  return list;
}

export class Cell {
  constructor(public v = 1) {}

  plus(amount: number): number {
    return this.v + amount;
  }

  isBound(this: unknown): number {
    return this instanceof Cell ? 1 : 0;
  }
}

/** Stands in for a shadowed global. It has what TypeScript's own output asks of `Math` and `Object`. */
export const decoy: unknown = {
  pow: Math.pow,
  assign: Object.assign,
  create: Object.create,
  defineProperty: Object.defineProperty,
};

export const resource = (dispose: () => void): Disposable => ({ [Symbol.dispose]: dispose });

export function decorated(mark: number): (target: unknown, context: unknown) => void {
  return () => void log(mark);
}

export function replacedBy<Method>(method: Method): (original: unknown, context: unknown) => Method {
  return () => method;
}

/** What a generator yields and returns. `between` runs while it is suspended. */
export function drive(steps: Generator<unknown, unknown, number>, between: () => void): unknown[] {
  const values: unknown[] = [];
  for (let step = steps.next(); ; step = steps.next(2)) {
    values.push(step.value);
    if (step.done) return values;
    between();
  }
}

export function pending(promise: Promise<unknown>): void {
  promises.push(promise.then(note, () => note("rejected")));
}

// JSX.
type Addends = { first: number; second?: number; children?: number };
export const Sum = ({ first, second = 0, children = 0 }: Addends): number => first + second + children;
export const element = (component: typeof Sum, addends: Addends, children?: number): number =>
  component({ ...addends, children });

// Reactive data, with the types of plain data.

/** It calls no getter, so a getter that calls it always ends. */
function partsOf(value: object): unknown[] {
  if (value instanceof Map || value instanceof Set) return [...value];
  return Object.values(Object.getOwnPropertyDescriptors(value)).map((property) => property.value as unknown);
}

function hash(value: unknown, depth: number): number {
  if (typeof value !== "object" || value === null || depth === 0) return weigh(value) | 0;
  return partsOf(value).reduce<number>((sum, part) => (sum * 31 + hash(part, depth - 1)) % 1009, 7);
}

/** A small number that is likely to change with any change to the values. */
export const digest = (...values: unknown[]): number => Math.abs(hash(values, 3)) % 5;

export function computed(get: () => number): Box {
  return Object.defineProperty({ v: 0 }, "v", { /** @pure */ get, set: log });
}

export function reactive<T extends object>(data: T, react: () => unknown): T {
  let isReacting = false;
  return new Proxy(data, {
    set(target, key, value) {
      Reflect.set(target, key, value);
      if (isReacting) return true;
      isReacting = true;
      try {
        react();
      } finally {
        isReacting = false;
      }
      return true;
    },
  });
}

const subscriptions = new Set<number>();
export const signals = [0, 1, 2, 3].map((id) => computed(() => (subscriptions.add(id), id)));

/** The signals that a function reads, however often and in whatever order. */
export function subscriptionsOf(run: () => void): number[] {
  subscriptions.clear();
  run();
  return [...subscriptions].sort();
}

/** Set before a forgiving twin runs: how many failures to let through, how many to forgive after those, and with which of the two stand-ins. */
export const forgiveness = { real: 0, left: 0, standIn: 0 };

export function forgiving(callback: (...args: unknown[]) => unknown, standIns: unknown[]): unknown {
  return (...args: unknown[]) => {
    try {
      return callback(...args);
    } catch (error) {
      if (!(error instanceof TypeError) || forgiveness.left === 0) throw error;
      if (forgiveness.real-- > 0) throw error;
      forgiveness.left--;
      return standIns[forgiveness.standIn];
    }
  };
}

export function mapped(collection: Iterable<unknown> | undefined, callback: (element: unknown) => unknown): unknown {
  const lazy = collection as { constrainOnce?: unknown; map(transform: typeof callback): unknown } | undefined;
  return lazy?.constrainOnce
    ? lazy.map(callback)
    : collection && Array.from(collection, (element) => callback(element));
}
