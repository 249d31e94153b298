// A flow pushes its elements through a row of functions, so a callback that gives no promise costs none.
import { checkFunction } from "../core/checks.js";
import { isIndexed } from "../core/kinds.js";
import { isNone, NONE, type Maybe } from "../core/walk.js";
import type { Exit } from "./exit.js";
import type { Awaitable, FlowSource } from "./shapes.js";
import { asAsyncIterable, checkSource, interruptible, isAsyncIterable, isThenable, isWebStream } from "./sources.js";

/** Whether to stop. The next element is not read until it is known. */
export type Verdict = boolean | void | Promise<boolean | void>;
export type Sink<T = unknown> = (element: T) => Verdict;

/** Hands elements to the sink until that says stop or throws, and settles once its sources are closed. No element is a thenable. */
export type Run<T = unknown> = (sink: Sink<T>, exit?: Exit) => Promise<unknown>;

/** A function of the user's. */
export type Callback = (...args: unknown[]) => unknown;

/** Goes on with the value: at once, unless it is a thenable. */
export function after<T, R = Verdict>(value: Awaitable<T>, next: (value: T) => R): R | Promise<Awaited<R>> {
  return isThenable(value) ? (Promise.resolve(value).then(next) as Promise<Awaited<R>>) : next(value);
}

/** A sink that calls the callback, and goes on with its result once that is there. */
export function calling<R>(callback: Callback, use: (result: R, element: unknown) => Verdict): Sink {
  return (element) => {
    const result = callback(element) as Awaitable<R>;
    return isThenable(result) ? Promise.resolve(result).then((value) => use(value, element)) : use(result, element);
  };
}

/** A stage with one upstream. `start` runs once per run, so state that it declares starts afresh. `callback` is only checked. */
export function stage(operation: string, run: Run, callback: unknown, start: (emit: Sink, exit?: Exit) => Sink): Run {
  checkFunction(operation, callback);
  return (sink, exit) => run(start(sink, exit), exit);
}

/** Runs a source, and tells whether the sink has stopped it. */
export async function pump(operation: string, source: FlowSource<unknown>, emit: Sink, exit?: Exit): Promise<boolean> {
  checkSource(operation, source);
  const unlessLeft = (stop: boolean | void): Verdict => stop || exit?.check();
  const sink: Sink = exit ? (element) => after(emit(element), unlessLeft) : emit;
  let verdict: Verdict;
  if (isAsyncIterable(source) || isWebStream(source)) {
    for await (const element of exit ? interruptible(source, exit) : asAsyncIterable(source))
      if ((verdict = after(element, sink)) && (await verdict)) return true;
  } else if (isIndexed(source)) {
    for (let i = 0, length = source.length; i < length; i++)
      if ((verdict = after(source[i], sink)) && (await verdict)) return true;
  } else {
    for (const element of source) if ((verdict = after(element, sink)) && (await verdict)) return true;
  }
  return false;
}

/** Runs `run`, and tells whether the sink has stopped it. A `take` inside it does not count. */
export async function isStoppedBy(sink: Sink, run: Run, exit?: Exit): Promise<boolean | void> {
  let isStopped: boolean | void = false;
  const note = (verdict: boolean | void): Verdict => (isStopped = verdict);
  await run((element) => after(sink(element), note), exit);
  return isStopped;
}

/** A run as an iterator. The run waits in its sink until the next element is asked for. */
export async function* pulled<T>(run: Run<T>, exit?: Exit): AsyncGenerator<T, void> {
  let deliver: (element: Maybe<T>) => void;
  let resume: ((stop: boolean) => void) | undefined;
  const expect = (): Promise<Maybe<T>> => new Promise((resolve) => (deliver = resolve));
  const end = (): void => deliver(NONE);
  let arrival = expect();
  const running = run((element) => {
    deliver(element);
    return new Promise((resolve) => (resume = resolve));
  }, exit);
  running.then(end, end);
  try {
    for (let element: Maybe<T>; !isNone((element = await arrival));) {
      yield element;
      arrival = expect();
      resume?.(false);
    }
  } finally {
    resume?.(true);
    await running;
  }
}
