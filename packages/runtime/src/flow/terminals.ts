// The operations that run a flow. flow.ts has their types.
import { checkFunction, checkPair } from "../core/checks.js";
import { checkMap } from "../core/kinds.js";
import { compare } from "../core/order.js";
import { required, requireReduced } from "../core/required.js";
import type { JoinOptions, Summary } from "../core/shapes.js";
import { addTo, noTotals, summaryOf } from "../core/totals.js";
import { always, identity, isNone, NONE, orNull } from "../core/walk.js";
import { IllegalArgumentError } from "../errors.js";
import { joinToString as joinList } from "../iterable/conversion.js";
import { manyMessage } from "../messages.js";
import { FlowGrouping } from "./grouping.js";
import { after, calling, type Callback, type Run, type Verdict } from "./run.js";
import { isThenable } from "./sources.js";

type Table = Map<unknown, unknown>;

/** Hands each element, and the callback's result for it, to `use`. Then it gives what `finish` does. */
async function consume<R, Result>(
  operation: string,
  run: Run,
  callback: Callback,
  use: (result: R, element: unknown) => Verdict,
  finish: () => Result,
): Promise<Result> {
  checkFunction(operation, callback);
  await run(calling(callback, use));
  return finish();
}

/** Folds the callback's results, with a step that never waits. */
function accumulate<A, R>(
  operation: string,
  run: Run,
  callback: Callback,
  accumulator: A,
  step: (accumulator: A, result: R, element: unknown) => A,
): Promise<A> {
  const use = (result: R, element: unknown): void => void (accumulator = step(accumulator, result, element));
  return consume(operation, run, callback, use, () => accumulator);
}

/** The first element for which the predicate's truthiness is `wanted`, or NONE. */
function search(operation: string, run: Run, predicate: Callback = always, wanted = true): Promise<unknown> {
  let found: unknown = NONE;
  const use = (passes: unknown, element: unknown): boolean => !passes !== wanted && !isNone((found = element));
  return consume(operation, run, predicate, use, () => found);
}

function searchLast(operation: string, run: Run, predicate: Callback = always): Promise<unknown> {
  return accumulate(operation, run, predicate, NONE as unknown, (found, passes, element) => (passes ? element : found));
}

/** The only match, or NONE. A second match ends the run, after a call of `ifMany`. */
function searchOnly(operation: string, run: Run, predicate: Callback = always, ifMany?: () => never): Promise<unknown> {
  let found: unknown = NONE;
  const use = (passes: unknown, element: unknown): boolean =>
    !!passes && isNone((found = isNone(found) ? element : (ifMany?.() ?? NONE)));
  return consume(operation, run, predicate, use, () => found);
}

/** `direction` is 1 for the greatest and -1 for the least. NaN wins either way. */
async function extremeValue(operation: string, direction: number, run: Run): Promise<unknown> {
  const better = (best: unknown, value: unknown): unknown =>
    isNone(best) || value !== value || (best === best && compare(operation, best, value) * direction < 0)
      ? value
      : best;
  return orNull(await accumulate(operation, run, identity, NONE, better));
}

function extremeElement(operation: string, direction: number, run: Run, selector: Callback): Promise<unknown> {
  let bestKey: unknown = NONE;
  return accumulate(operation, run, selector, null as unknown, (best, key, element) => {
    if (!isNone(bestKey) && !(compare(operation, bestKey, key) * direction < 0)) return best;
    bestKey = key;
    return element;
  });
}

/** An `initial` value of NONE is replaced by the first element. */
async function foldFrom(name: string, run: Run, initial: unknown, operation: Callback): Promise<unknown> {
  checkFunction(name, operation);
  let accumulator = isThenable(initial) ? await initial : initial;
  const step: Callback = (element) => (isNone(accumulator) ? element : operation(accumulator, element));
  return accumulate(name, run, step, accumulator, (_previous, result) => (accumulator = result));
}

function putPairs(operation: string, run: Run, toPair: Callback, map: Table): Promise<Table> {
  const put = (entry: [unknown, unknown]): void => void map.set(checkPair(operation, entry)[0], entry[1]);
  return consume(operation, run, toPair, put, () => map);
}

/** Fills a new Map. `put` gets each element's key and value. */
async function index<V>(
  operation: string,
  run: Run,
  keySelector: Callback,
  valueSelector: Callback,
  put: (map: Map<unknown, V>, key: unknown, value: unknown) => unknown,
): Promise<Table> {
  checkFunction(operation, valueSelector);
  const map = new Map<unknown, V>();
  const use = (key: unknown, element: unknown): Verdict =>
    after(valueSelector(element), (value) => void put(map, key, value));
  return consume(operation, run, keySelector, use, () => map);
}

const set = (map: Table, key: unknown, value: unknown): unknown => map.set(key, value);

/** Each becomes a method of Flow. */
export const terminals = {
  async first(run: Run, predicate?: Callback): Promise<unknown> {
    return required("first", await search("first", run, predicate), predicate);
  },

  async firstOrNull(run: Run, predicate?: Callback): Promise<unknown> {
    return orNull(await search("firstOrNull", run, predicate));
  },

  async last(run: Run, predicate?: Callback): Promise<unknown> {
    return required("last", await searchLast("last", run, predicate), predicate);
  },

  async lastOrNull(run: Run, predicate?: Callback): Promise<unknown> {
    return orNull(await searchLast("lastOrNull", run, predicate));
  },

  async single(run: Run, predicate?: Callback): Promise<unknown> {
    const fail = (): never => {
      throw new IllegalArgumentError(manyMessage("single"));
    };
    return required("single", await searchOnly("single", run, predicate, fail), predicate);
  },

  async singleOrNull(run: Run, predicate?: Callback): Promise<unknown> {
    return orNull(await searchOnly("singleOrNull", run, predicate));
  },

  async any(run: Run, predicate?: Callback): Promise<boolean> {
    return !isNone(await search("any", run, predicate));
  },

  async none(run: Run, predicate?: Callback): Promise<boolean> {
    return isNone(await search("none", run, predicate));
  },

  async all(run: Run, predicate: Callback): Promise<boolean> {
    checkFunction("all", predicate);
    return isNone(await search("all", run, predicate, false));
  },

  forEach(run: Run, action: Callback): Promise<void> {
    return accumulate("forEach", run, action, undefined, identity);
  },

  count(run: Run, predicate: Callback = always): Promise<number> {
    return accumulate("count", run, predicate, 0, (total, passes) => (passes ? total + 1 : total));
  },

  sum(run: Run): Promise<number> {
    return terminals.sumOf(run, identity);
  },

  sumOf(run: Run, selector: Callback): Promise<number> {
    return accumulate("sumOf", run, selector, 0, (total, value: number) => total + value);
  },

  async average(run: Run): Promise<number> {
    return (await terminals.summarize(run)).average;
  },

  summarize(run: Run, selector: Callback = identity): Promise<Summary> {
    const totals = noTotals();
    const add = (value: number): void => addTo(totals, value);
    return consume("summarize", run, selector, add, () => summaryOf(totals));
  },

  minOrNull(run: Run): Promise<unknown> {
    return extremeValue("minOrNull", -1, run);
  },

  maxOrNull(run: Run): Promise<unknown> {
    return extremeValue("maxOrNull", 1, run);
  },

  minByOrNull(run: Run, selector: Callback): Promise<unknown> {
    return extremeElement("minByOrNull", -1, run, selector);
  },

  maxByOrNull(run: Run, selector: Callback): Promise<unknown> {
    return extremeElement("maxByOrNull", 1, run, selector);
  },

  fold(run: Run, initial: unknown, operation: Callback): Promise<unknown> {
    return foldFrom("fold", run, initial, operation);
  },

  async reduce(run: Run, operation: Callback): Promise<unknown> {
    return requireReduced("reduce", await foldFrom("reduce", run, NONE, operation));
  },

  async toList(run: Run): Promise<unknown[]> {
    const list: unknown[] = [];
    await run((element) => void list.push(element));
    return list;
  },

  toSet(run: Run): Promise<Set<unknown>> {
    return accumulate("toSet", run, identity, new Set(), (set, element) => set.add(element));
  },

  partition(run: Run, predicate: Callback): Promise<unknown> {
    const sides: [unknown[], unknown[]] = [[], []];
    const add = (passes: unknown, element: unknown): void => void sides[passes ? 0 : 1].push(element);
    return consume("partition", run, predicate, add, () => sides);
  },

  async toMap(run: Run, destination: Table = new Map()): Promise<Table> {
    return putPairs("toMap", run, identity, checkMap("toMap", destination));
  },

  groupingBy(run: Run, keySelector: Callback): unknown {
    return new FlowGrouping(run, keySelector);
  },

  associate(run: Run, transform: Callback): Promise<Table> {
    return putPairs("associate", run, transform, new Map());
  },

  associateBy(run: Run, keySelector: Callback, valueTransform: Callback = identity): Promise<Table> {
    return index("associateBy", run, keySelector, valueTransform, set);
  },

  associateWith(run: Run, valueSelector: Callback): Promise<Table> {
    return index("associateWith", run, identity, valueSelector, set);
  },

  groupBy(run: Run, keySelector: Callback, valueTransform: Callback = identity): Promise<Table> {
    return index<unknown[]>(
      "groupBy",
      run,
      keySelector,
      valueTransform,
      (map, key, value) => map.get(key)?.push(value) ?? map.set(key, [value]),
    );
  },

  async joinToString(
    run: Run,
    format?: string | JoinOptions | Callback,
    transform: Callback = identity,
  ): Promise<string> {
    if (typeof format === "function") return terminals.joinToString(run, {}, format);
    // Rejects a bad format before anything is read.
    joinList([], format, transform);
    const limit = typeof format === "object" ? format.limit : undefined;
    const texts: string[] = [];
    // The element after the limit only shows that there are more.
    await run((element) =>
      texts.length === limit ? texts.push("") > 0 : after(transform(element), (text) => void texts.push(String(text))),
    );
    return joinList(texts, format);
  },
};
