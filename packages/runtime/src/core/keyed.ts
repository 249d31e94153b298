// A Map and a Set for loops that meet the same keys again and again. A small whole number is then found by index, with no hashing.

const CACHED_KEYS = 8192;
/** Repeats to see before a cache is worth its allocation. */
const PATIENCE = 32;

const isSmall = (key: unknown, limit: number): key is number =>
  typeof key === "number" && key >>> 0 === key && key < limit;

/** The cache with one more entry. It stays free of gaps large enough to make it a dictionary. */
function remembering<V>(cache: (V | undefined)[], key: number, value: V): (V | undefined)[] {
  let larger = cache;
  if (key >= cache.length) {
    larger = new Array<V | undefined>(Math.min(2 * key + 16, CACHED_KEYS));
    for (let i = 0; i < cache.length; i++) larger[i] = cache[i];
  }
  larger[key] = value;
  return larger;
}

/** A Map whose values are objects that are set once. */
export class Groups<K, V extends object> {
  readonly map = new Map<K, V>();
  private cache: (V | undefined)[] = [];
  private repeats = 0;

  get(key: K): V | undefined {
    const { cache } = this;
    const cached = isSmall(key, cache.length) ? cache[key] : undefined;
    if (cached !== undefined) return cached;
    const found = this.map.get(key);
    if (found !== undefined && isSmall(key, CACHED_KEYS) && ++this.repeats > PATIENCE + (key >> 4))
      this.cache = remembering(cache, key, found);
    return found;
  }

  set(key: K, value: V): void {
    this.map.set(key, value);
  }
}

/** Below this, an array with a place for every key is cheaper than a Map, even for a few additions. */
const LISTED_KEYS = 256;
const noSums: (number | undefined)[] = [];

/**
 * A sum for each key. While every key is a very small whole number, the sums are in an array. After that they are in a
 * Map, and once keys repeat each moves into a cell, which takes one lookup to change instead of two.
 */
export class Tally<K> {
  private listed = noSums;
  /** The keys of `listed`, in the order in which they came. */
  private listedKeys: number[] | undefined = undefined;
  private readonly sums = new Map<K, number>();
  private cells: Groups<K, { sum: number }> | undefined = undefined;
  private additions = 0;

  add(key: K, amount: number): void {
    const { listed, cells } = this;
    if (cells !== undefined) {
      const cell = cells.get(key);
      if (cell === undefined) cells.set(key, { sum: 0 + amount });
      else cell.sum += amount;
      return;
    }
    const sum = isSmall(key, listed.length) ? listed[key] : undefined;
    if (sum !== undefined) listed[key as number] = sum + amount;
    else if (this.additions === 0 && isSmall(key, LISTED_KEYS)) this.list(key, 0 + amount);
    else this.addToMap(key, amount);
  }

  toMap(): Map<K, number> {
    this.moveToMap();
    if (this.cells) for (const [key, { sum }] of this.cells.map) this.sums.set(key, sum);
    return this.sums;
  }

  private list(key: number, sum: number): void {
    this.listed = remembering(this.listed, key, sum);
    (this.listedKeys ??= []).push(key);
  }

  private addToMap(key: K, amount: number): void {
    const { sums } = this;
    this.moveToMap();
    sums.set(key, (sums.get(key) ?? 0) + amount);
    if (++this.additions > PATIENCE && this.additions > 3 * sums.size) this.moveToCells();
  }

  private moveToMap(): void {
    const { listed, listedKeys, sums } = this;
    if (listedKeys === undefined) return;
    for (const key of listedKeys) sums.set(key as K, listed[key]!);
    this.additions = listedKeys.length;
    this.listed = noSums;
    this.listedKeys = undefined;
  }

  private moveToCells(): void {
    this.cells = new Groups();
    for (const [key, sum] of this.sums) this.cells.set(key, { sum });
  }
}

const SEEN_BITS = 65536;
const noBits = /* @__PURE__ */ new Int32Array(0);

/** Counts distinct keys. Once there are more than a few, each small whole number takes one bit instead of a place in the Set. */
export class Seen<K> {
  size = 0;
  private readonly others = new Set<K>();
  private bits = noBits;
  private limit = 0;

  /** Whether the key is new. */
  add(key: K): boolean {
    if (isSmall(key, this.limit)) {
      const { bits } = this;
      const word = bits[key >>> 5]!;
      if ((word & (1 << key)) !== 0) return false;
      bits[key >>> 5] = word | (1 << key);
    } else {
      const { size } = this.others;
      if (this.others.add(key).size === size) return false;
      if (size === PATIENCE) this.moveToBits();
    }
    this.size++;
    return true;
  }

  private moveToBits(): void {
    const bits = (this.bits = new Int32Array(SEEN_BITS >>> 5));
    this.limit = SEEN_BITS;
    for (const key of this.others) if (isSmall(key, SEEN_BITS)) bits[key >>> 5]! |= 1 << key;
  }
}
