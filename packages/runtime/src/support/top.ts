import { compare } from "../core/order.js";
import { sortByKeys } from "../core/sort.js";

/** Up to here, keeping the leaders in order beats sorting them now and then. */
const FEW = 12;
/** So many values in a row that pass all the leaders mean that the input is sorted the other way. */
const STREAK = 4;

/** The first `count` values of a stable sort. On input in any order, it costs little more than the whole sort would. */
export class Top<T, K> {
  /** A key has to beat this to get in. NaN, which rules nothing out, until there are enough values. */
  bar: K | number = NaN;
  hasBar = false;
  private values: T[] = [];
  private keys: K[] = [];
  /** Once this is 0, values are only collected, and sorted when there are `room` of them. */
  private movesLeft: number;
  private streak = 0;
  private room: number;

  constructor(
    private readonly count: number,
    private readonly descending: boolean,
  ) {
    this.movesLeft = count > FEW ? 0 : 800;
    this.room = 8 * count + 32;
  }

  add(value: T, key: K): void {
    const { values, keys, count, descending } = this;
    let slot = keys.length;
    // Other keys are slow to compare, and insertion compares more often than a sort does.
    if (slot === 0 && count > 3 && typeof key !== "number") this.movesLeft = 0;
    if (this.movesLeft <= 0) {
      values[slot] = value;
      keys[slot] = key;
      if (slot >= this.room) this.trim();
      return;
    }
    const isFull = slot === count;
    for (; slot > 0; slot--) {
      const ahead = keys[slot - 1]!;
      if ((descending ? compare("sorted", ahead, key) : compare("sorted", key, ahead)) >= 0) break;
      if (slot === count) continue;
      values[slot] = values[slot - 1]!;
      keys[slot] = ahead;
    }
    if (slot === count) return;
    values[slot] = value;
    keys[slot] = key;
    if (keys.length === count) this.raiseBar();
    // One or two leaders cost less to move than anything costs to sort, and so do three numbers.
    if (!isFull || count < (typeof key === "number" ? 4 : 3)) return;
    this.streak = slot === 0 ? this.streak + 1 : 0;
    this.movesLeft = this.streak < STREAK ? this.movesLeft - (count - slot) : 0;
  }

  toList(): T[] {
    if (this.movesLeft > 0) return this.values;
    const sorted = sortByKeys("sorted", this.values, this.keys, this.descending);
    return sorted.length > this.count ? sorted.slice(0, this.count) : sorted;
  }

  /** Where values keep getting in, each time waits for many more of them, so that none is sorted often. */
  private trim(): void {
    const { values, keys, count } = this;
    const positions = keys.map((_, position) => position);
    const order = sortByKeys("sorted", positions, keys, this.descending).slice(0, count);
    this.values = order.map((position) => values[position]!);
    this.keys = order.map((position) => keys[position]!);
    this.raiseBar();
    this.room *= 32;
  }

  private raiseBar(): void {
    this.bar = this.keys[this.count - 1] ?? NaN;
    this.hasBar = true;
  }
}
