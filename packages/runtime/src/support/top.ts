import { compare } from "../core/order.js";
import { sortByKeys } from "../core/sort.js";

/** Up to here, keeping the leaders in order beats sorting them now and then. */
const FEW = 32;

/** The first `count` values of a stable sort, found in O(n log count). */
export class Top<T, K> {
  /** A key has to beat this to get in. NaN, which rules nothing out, until there are enough values. */
  bar: K | number = NaN;
  private values: T[] = [];
  private keys: K[] = [];

  constructor(
    private readonly count: number,
    private readonly descending: boolean,
  ) {}

  add(value: T, key: K): void {
    const { values, keys, count, descending } = this;
    let slot = keys.length;
    if (count > FEW) {
      values[slot] = value;
      keys[slot] = key;
      if (slot >= 2 * count) this.trim();
      return;
    }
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
    if (keys.length === count) this.bar = keys[count - 1]!;
  }

  toList(): T[] {
    if (this.count > FEW) this.trim();
    return this.values;
  }

  private trim(): void {
    const { values, keys, count } = this;
    const order = sortByKeys(
      "sorted",
      keys.map((_, position) => position),
      keys,
      this.descending,
    ).slice(0, count);
    this.values = order.map((position) => values[position]!);
    this.keys = order.map((position) => keys[position]!);
    this.bar = this.keys[count - 1] ?? NaN;
  }
}
