// The operations that need to ask for each element themselves. Each gives a function that starts a run.
//
// They see what follows them as a `for await` loop does. So an error there reaches them as an early exit, whether or not
// it has been compiled to such a loop.
import { checkCount, checkFunction, checkSize, reject } from "../core/checks.js";
import { isNone, NONE, pair } from "../core/walk.js";
import { pulled, pump, type Callback, type Signals } from "./run.js";
import type { Cancellation, FlowSource } from "./shapes.js";
import { supplier } from "./sources.js";

/** Starts a run. It reads nothing until it is asked to, and can be closed at any time, and more than once. */
export type Open<T = unknown> = (signals?: Signals) => AsyncGenerator<T, void>;

export function generatorOf(operation: string, source: FlowSource<unknown>): AsyncGenerator<unknown, void> {
  const isGenerator =
    (source as { [Symbol.toStringTag]?: unknown } | undefined)?.[Symbol.toStringTag] === "AsyncGenerator";
  return isGenerator ? (source as AsyncGenerator<unknown, void>) : pulled((sink) => pump(operation, source, sink));
}

const ignore = (): void => undefined;

/** An error that is on its way out outranks any from closing. */
async function close(iterator: AsyncGenerator<unknown, void> | undefined, hasFailed: boolean): Promise<unknown> {
  return iterator?.return().catch(hasFailed ? ignore : undefined);
}

/** Reads ahead of its consumer, as long as fewer than `limit` calls are running and fewer than `room` results are not taken. */
async function* ahead(
  open: Open,
  signals: Signals = [],
  limit: number,
  room: number,
  transform?: Callback,
): AsyncGenerator<unknown, void> {
  const source = open(signals);
  // Each call has its own signal. A shared one would gather listeners, and abort what a finished call has returned.
  const running = new Set<AbortController>();
  /** The results by position, from `taken` on. */
  const results = new Map<number, unknown>();
  let started = 0;
  let taken = 0;
  let isReading = false;
  let hasEnded = false;
  let isStopped = false;
  let failure: unknown = NONE;
  let wake = ignore;
  const change = (): Promise<void> => new Promise((resolve) => (wake = resolve));

  function stop(error: unknown): void {
    if (!isStopped) failure = error;
    isStopped = true;
    for (const controller of running) controller.abort();
  }

  async function call(transform: Callback, position: number, element: unknown): Promise<void> {
    const controller = new AbortController();
    running.add(controller);
    try {
      const result = await transform(element, controller.signal);
      if (!isStopped) results.set(position, result);
    } catch (error) {
      stop(error);
    }
    running.delete(controller);
    void read();
    wake();
  }

  async function read(): Promise<void> {
    if (isReading) return;
    isReading = true;
    try {
      while (!hasEnded && !isStopped && running.size < limit && started - taken < room) {
        const { done, value } = await source.next();
        if (done) hasEnded = true;
        else if (!transform) results.set(started++, value);
        else if (!isStopped) void call(transform, started++, value);
        wake();
      }
    } catch (error) {
      stop(error);
    }
    isReading = false;
    wake();
  }

  const cancel = (): void => stop(signals.find(({ aborted }) => aborted)?.reason);
  for (const signal of signals) signal.addEventListener("abort", cancel);
  try {
    void read();
    for (;;) {
      if (results.has(taken)) {
        const result = results.get(taken);
        results.delete(taken++);
        void read();
        yield result;
      } else if (!isNone(failure)) throw failure;
      else if (hasEnded && taken === started) return;
      else await change();
    }
  } finally {
    for (const signal of signals) signal.removeEventListener("abort", cancel);
    stop(NONE);
    while (running.size > 0) await change();
    await close(source, !isNone(failure));
  }
}

/** Each becomes a method of Flow. */
export const pullingStages = {
  mapConcurrent(open: Open, limit: number, transform: Callback): Open {
    checkSize("mapConcurrent", limit);
    checkFunction("mapConcurrent", transform);
    // The room beyond the limit keeps the other calls going while one is slow. The result that is being handed on counts too.
    return (signals) => ahead(open, signals, limit, 2 * limit - 1, transform);
  },

  buffer(open: Open, capacity: number): Open {
    return checkCount("buffer", capacity) > 0 ? (signals) => ahead(open, signals, 1, capacity) : open;
  },

  catch(open: Open, handler: Callback): Open {
    checkFunction("catch", handler);
    return async function* (signals) {
      let isReading = true;
      try {
        for await (const element of open(signals)) {
          isReading = false;
          yield element;
          isReading = true;
        }
      } catch (error) {
        // After an early exit, nobody is left to take a replacement.
        if (!isReading) throw error;
        yield* generatorOf("catch", ((await handler(error)) as FlowSource<unknown> | undefined) ?? []);
      }
    };
  },

  onCompletion(open: Open, action: Callback): Open {
    checkFunction("onCompletion", action);
    return async function* (signals) {
      let failure: unknown;
      try {
        yield* open(signals);
      } catch (error) {
        throw (failure = error);
      } finally {
        await action(failure);
      }
    };
  },

  cancellable(open: Open, signal: Cancellation): Open {
    if (typeof signal?.addEventListener !== "function") reject("cancellable", "an AbortSignal", signal);
    return async function* (signals = []) {
      let source: AsyncGenerator<unknown, void> | undefined;
      /** Ends the wait for an element, while there is one. */
      let interrupt: ((reason: unknown) => void) | undefined;
      const onAbort = (): void => interrupt?.(signal.reason);
      signal.addEventListener("abort", onAbort);
      try {
        while (!signal.aborted) {
          // Unlike a race with one long-lived promise, this leaves nothing behind for each element.
          const { done, value } = await new Promise<IteratorResult<unknown, void>>((resolve, reject) => {
            interrupt = reject;
            (source ??= open([...signals, signal])).next().then(resolve, reject);
          });
          interrupt = undefined;
          if (done) return;
          yield value;
        }
        throw signal.reason;
      } finally {
        signal.removeEventListener("abort", onAbort);
        const closing = close(source, signal.aborted);
        // A source that is waiting closes only once it goes on, which may be never.
        if (!interrupt) await closing;
      }
    };
  },

  zip(open: Open, other: FlowSource<unknown>, transform: Callback = pair): Open {
    const supply = supplier("zip", other);
    checkFunction("zip", transform);
    return async function* (signals) {
      let right: AsyncGenerator<unknown, void> | undefined;
      let hasFailed = false;
      try {
        for await (const element of open(signals)) {
          const { done, value } = await (right ??= generatorOf("zip", supply())).next();
          if (done) return;
          yield transform(element, value);
        }
      } catch (error) {
        hasFailed = true;
        throw error;
      } finally {
        await close(right, hasFailed);
      }
    };
  },
};
