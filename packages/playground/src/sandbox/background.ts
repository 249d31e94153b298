// Follows the work that a program starts and does not await: its timers, and the errors that nothing catches.

/** An interval never ends by itself. */
const patienceMs = 1000;

type Timer = ReturnType<typeof setTimeout>;

export interface Leftovers {
  /** In the order in which they were thrown. */
  readonly uncaught: readonly unknown[];
  /** Whether some timer has yet to fire. */
  readonly isRunning: boolean;
}

/** Call it before the program loads. The function that it gives waits for that work to end. */
export function watchBackground(): () => Promise<Leftovers> {
  const uncaught = new Map<object, unknown>();
  addEventListener("error", (event) => {
    event.preventDefault();
    uncaught.set(event, event.error);
  });
  addEventListener("unhandledrejection", (event) => {
    event.preventDefault();
    uncaught.set(event.promise, event.reason);
  });
  addEventListener("rejectionhandled", ({ promise }) => uncaught.delete(promise));

  const timers = new Set<Timer>();
  const native = { setTimeout, setInterval, clearTimeout, clearInterval };
  const { setTimeout: once, setInterval: repeat, clearTimeout: clear } = native;
  function tracked(id: Timer): Timer {
    timers.add(id);
    return id;
  }
  function cancel(id: Timer): void {
    timers.delete(id);
    clear(id);
  }
  Object.assign(globalThis, {
    setTimeout(run: (...values: unknown[]) => void, ms?: number, ...values: unknown[]): Timer {
      const id = once(() => timers.delete(id) && run(...values), ms);
      return tracked(id);
    },
    setInterval: (...values: Parameters<typeof repeat>): Timer => tracked(repeat(...values)),
    clearTimeout: cancel,
    clearInterval: cancel,
  });

  const pause = (): Promise<void> => new Promise((resolve) => once(resolve, 5));
  return async () => {
    const deadline = performance.now() + patienceMs;
    do await pause();
    while (timers.size > 0 && performance.now() < deadline);
    // The browser reports a rejection in a task of its own.
    await pause();
    // `main` is timed as it would run anywhere.
    Object.assign(globalThis, native);
    return { uncaught: [...uncaught.values()], isRunning: timers.size > 0 };
  };
}
