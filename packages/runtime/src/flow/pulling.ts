// The operations that need to ask for each element themselves. Each gives a function that starts a run.
//
// They see what follows them as a `for await` loop does. So an error there reaches them as an early exit, whether or not
// it has been compiled to such a loop.
import { checkCount, checkFunction, checkSize, reject } from "../core/checks.js";
import { isNone, NONE, pair } from "../core/walk.js";
import { Exit } from "./exit.js";
import { pulled, pump, type Callback } from "./run.js";
import type { Cancellation, FlowSource } from "./shapes.js";
import { ignore, supplier } from "./sources.js";

/** Starts a run. It reads nothing until it is asked to, and can be closed at any time, and more than once. */
export type Open<T = unknown> = (exit?: Exit) => AsyncGenerator<T, void>;

export function generatorOf(
  operation: string,
  source: FlowSource<unknown>,
  exit?: Exit,
): AsyncGenerator<unknown, void> {
  const isGenerator =
    (source as { [Symbol.toStringTag]?: unknown } | undefined)?.[Symbol.toStringTag] === "AsyncGenerator";
  return isGenerator
    ? (source as AsyncGenerator<unknown, void>)
    : pulled((sink) => pump(operation, source, sink, exit));
}

/** An error that is on its way out outranks any from closing. */
async function close(iterator: AsyncGenerator<unknown, void> | undefined, hasFailed: boolean): Promise<unknown> {
  return iterator?.return().catch(hasFailed ? ignore : undefined);
}

/** Reads ahead of its consumer, as long as fewer than `limit` calls are running and fewer than `room` results are not taken. */
async function* ahead(
  open: Open,
  exit: Exit | undefined,
  limit: number,
  room: number,
  transform?: Callback,
): AsyncGenerator<unknown, void> {
  const ownExit = new Exit();
  const source = open(ownExit);
  // Each call has its own signal. A shared one would gather listeners, and abort what a finished call has returned.
  const running = new Set<AbortController>();
  /** The results by position, from `taken` on. */
  const results = new Map<number, unknown>();
  let started = 0;
  let taken = 0;
  let isReading = false;
  let hasEnded = false;
  let failure: unknown = NONE;
  let fromClosing: unknown;
  let wake = ignore;
  const change = (): Promise<void> => new Promise((resolve) => (wake = resolve));

  function stop(error: unknown, reason?: unknown): void {
    if (!ownExit.isTaken) failure = error;
    ownExit.take(reason);
    for (const controller of running) controller.abort(reason);
    wake();
  }

  async function call(transform: Callback, position: number, element: unknown): Promise<void> {
    const controller = new AbortController();
    running.add(controller);
    try {
      const result = await transform(element, controller.signal);
      if (!ownExit.isTaken) results.set(position, result);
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
      while (!hasEnded && !ownExit.isTaken && running.size < limit && started - taken < room) {
        const { done, value } = await source.next();
        if (done) hasEnded = true;
        else if (!transform) results.set(started++, value);
        else if (!ownExit.isTaken) void call(transform, started++, value);
        wake();
      }
    } catch (error) {
      if (ownExit.isClosing) fromClosing = error;
      stop(error);
    }
    isReading = false;
    wake();
  }

  const unlisten = exit?.listen((reason) => stop(reason, reason));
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
    unlisten?.();
    stop(NONE);
    while (running.size > 0) await change();
    const hasFailed = !isNone(failure) && !exit?.isTaken;
    await close(source, hasFailed);
    // eslint-disable-next-line no-unsafe-finally -- it takes the place of an early exit, as it would without a read ahead
    if (fromClosing && !hasFailed) throw fromClosing;
  }
}

/** Each becomes a method of Flow. */
export const pullingStages = {
  mapConcurrent(open: Open, limit: number, transform: Callback): Open {
    checkSize("mapConcurrent", limit);
    checkFunction("mapConcurrent", transform);
    // The room beyond the limit keeps the other calls going while one is slow. The result that is being handed on counts too.
    return (exit) => ahead(open, exit, limit, 2 * limit - 1, transform);
  },

  buffer(open: Open, capacity: number): Open {
    return checkCount("buffer", capacity) > 0 ? (exit) => ahead(open, exit, 1, capacity) : open;
  },

  catch(open: Open, handler: Callback): Open {
    checkFunction("catch", handler);
    return async function* (exit) {
      let isReading = true;
      try {
        for await (const element of open(exit)) {
          isReading = false;
          yield element;
          isReading = true;
        }
      } catch (error) {
        // After an early exit, nobody is left to take a replacement.
        if (!isReading || exit?.isTaken) throw error;
        yield* generatorOf("catch", ((await handler(error)) as FlowSource<unknown> | undefined) ?? [], exit);
      }
    };
  },

  onCompletion(open: Open, action: Callback): Open {
    checkFunction("onCompletion", action);
    return async function* (exit) {
      let failure: unknown;
      try {
        yield* open(exit);
      } catch (error) {
        throw (failure = error);
      } finally {
        await action(failure);
      }
    };
  },

  cancellable(open: Open, signal: Cancellation): Open {
    if (typeof signal?.addEventListener !== "function") reject("cancellable", "an AbortSignal", signal);
    return async function* (exit) {
      const ownExit = new Exit();
      let source: AsyncGenerator<unknown, void> | undefined;
      /** Ends the wait for an element, while there is one. */
      let interrupt: ((reason: unknown) => void) | undefined;
      const onAbort = (): void => {
        interrupt?.(signal.reason);
        ownExit.take(signal.reason);
      };
      const unlisten = exit?.listen((reason) => ownExit.take(reason));
      signal.addEventListener("abort", onAbort);
      try {
        while (!signal.aborted) {
          // Unlike a race with one long-lived promise, this leaves nothing behind for each element.
          const { done, value } = await new Promise<IteratorResult<unknown, void>>((resolve, reject) => {
            interrupt = reject;
            (source ??= open(ownExit)).next().then(resolve, reject);
          });
          interrupt = undefined;
          if (done) return;
          yield value;
        }
        throw signal.reason;
      } finally {
        unlisten?.();
        signal.removeEventListener("abort", onAbort);
        const closing = close(source, signal.aborted);
        // Streams aside, a source that is waiting closes only once it goes on, which may be never.
        if (!interrupt) await closing;
      }
    };
  },

  zip(open: Open, other: FlowSource<unknown>, transform: Callback = pair): Open {
    const supply = supplier("zip", other);
    checkFunction("zip", transform);
    return async function* (exit) {
      let right: AsyncGenerator<unknown, void> | undefined;
      let hasFailed = false;
      try {
        for await (const element of open(exit)) {
          const { done, value } = await (right ??= generatorOf("zip", supply(), exit)).next();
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
