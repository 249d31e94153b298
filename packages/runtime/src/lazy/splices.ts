// `drop`, `take` and `plus`, which a loop can apply to a sequence any number of times. Each only adds a node to a tree, and
// one cursor runs the whole tree: with a stack of its own, and with no work for each node that an element passes.
import type { Cursor, Open } from "../core/cursor.js";
import { isNone, NONE, type Maybe } from "../core/walk.js";

type Splice<T> =
  | { readonly source: Part<T>; readonly skip: number; readonly limit: number; readonly rest?: undefined }
  | { readonly source: Part<T>; readonly rest: Part<T> };

/** A leaf has no splice. */
type Part<T> = Open<T> & { readonly splice?: Splice<T> };

/** What is to happen once a part has ended: its count changes by `offset`, and `rest` runs if there is room for it. */
interface Frame<T> {
  readonly offset: number;
  readonly rest?: Part<T>;
  readonly start: number;
  readonly end: number;
}

class SpliceCursor<T> implements Cursor<T> {
  private readonly frames: Frame<T>[] = [];
  private leaf: Cursor<T> | undefined = undefined;
  /** How many elements the current part has given. Those before `start` are dropped, and none is read from `end` on. */
  private count = 0;
  private start = 0;
  private end = Infinity;

  constructor(root: Part<T>) {
    this.enter(root);
  }

  next(): Maybe<T> {
    for (let { leaf } = this; leaf !== undefined; leaf = this.nextLeaf()) {
      let element: Maybe<T>;
      while (this.count < this.end && !isNone((element = leaf.next()))) if (this.count++ >= this.start) return element;
      if (this.count === this.end) leaf.close();
    }
    return NONE;
  }

  close(): void {
    this.leaf?.close();
  }

  /** Goes down to the part's first leaf, and turns `start` and `end` into positions in that. */
  private enter(part: Part<T>): void {
    for (let splice = part.splice; splice; splice = (part = splice.source).splice) {
      const { start, end } = this;
      if (splice.rest) {
        this.frames.push({ offset: 0, rest: splice.rest, start, end });
        continue;
      }
      const wanted = Math.min(splice.limit, end);
      if (splice.skip > 0) this.frames.push({ offset: -splice.skip, start, end });
      this.start = splice.skip + start;
      // If nothing is wanted, nothing is read to be dropped either.
      this.end = wanted && splice.skip + wanted;
    }
    this.count = 0;
    this.leaf = part();
  }

  private nextLeaf(): Cursor<T> | undefined {
    for (let frame = this.frames.pop(); frame; frame = this.frames.pop()) {
      const count = (this.count = Math.max(this.count + frame.offset, 0));
      if (!frame.rest || count >= frame.end) continue;
      this.start = Math.max(frame.start - count, 0);
      this.end = frame.end - count;
      this.frames.push({ offset: count, start: 0, end: 0 });
      this.enter(frame.rest);
      return this.leaf;
    }
    return (this.leaf = undefined);
  }
}

function spliced<T>(splice: Splice<T>): Open<T> {
  const part = (): Cursor<T> => new SpliceCursor<T>(part);
  part.splice = splice;
  return part;
}

/** At most `limit` elements, after the first `skip`. */
export function sliced<T>(source: Open<T>, skip: number, limit: number): Open<T> {
  return spliced({ source, skip, limit });
}

export function joined<T>(source: Open<T>, rest: Open<T>): Open<T> {
  return spliced({ source, rest });
}
