// The two most used stages. Engines inline the methods of a class more readily than closures, and a run allocates less.
import type { Cursor } from "../core/cursor.js";
import type { Predicate, Selector } from "../core/shapes.js";
import { isNone, type Maybe } from "../core/walk.js";

export class Filtering<T> implements Cursor<T> {
  constructor(
    private readonly upstream: Cursor<T>,
    private readonly callback: Predicate<T>,
  ) {}

  next(): Maybe<T> {
    const { upstream, callback } = this;
    for (;;) {
      const element = upstream.next();
      if (isNone(element) || callback(element)) return element;
    }
  }

  close(): void {
    this.upstream.close();
  }
}

export class Mapping<T, R> implements Cursor<R> {
  constructor(
    private readonly upstream: Cursor<T>,
    private readonly callback: Selector<T, R>,
  ) {}

  next(): Maybe<R> {
    const { upstream, callback } = this;
    const element = upstream.next();
    return isNone(element) ? element : callback(element);
  }

  close(): void {
    this.upstream.close();
  }
}
