// A stage stops those above it when they hand it an element. But `buffer`, `mapConcurrent` and `cancellable` can leave while
// they wait for one, which a filter or a silent stream may never give. So they tell the stages above them through an Exit.

type Listener = (reason: unknown) => unknown;

/** Like an `AbortSignal`, but cheap to make and to listen to. The stages above unwind by throwing its reason. */
export class Exit {
  declare isTaken?: true;
  /** Whether it has made the stages above unwind. Any error but its reason then comes from closing them. */
  declare isClosing?: true;
  declare private reason: unknown;
  private readonly listeners = new Set<Listener>();

  /** An early exit has no reason. */
  take(reason?: unknown): void {
    if (this.isTaken) return;
    this.isTaken = true;
    this.reason = reason;
    for (const listener of this.listeners) {
      this.isClosing = true;
      listener(reason);
    }
  }

  /** Throws the reason if the exit is taken. */
  check(): void {
    if (!this.isTaken) return;
    this.isClosing = true;
    throw this.reason;
  }

  /** Calls the listener once the exit is taken, which may be now. Gives the function that removes it. */
  listen(listener: Listener): () => void {
    if (this.isTaken) listener(this.reason);
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Waits for a read, or until the exit is taken. A stream that `close` has been called on need never answer. */
  waitFor<T>(read: Promise<T>, close: () => unknown): Promise<T> {
    return new Promise((resolve, reject) => {
      const unlisten = this.listen((reason) => {
        reject(reason);
        close();
      });
      void read.then(resolve, reject).then(unlisten);
    });
  }
}
