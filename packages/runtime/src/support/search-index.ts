/** Indexing an element costs about as much as looking at it this many times. */
const PATIENCE = 40;

/**
 * Answers the searches that a loop makes in a list which it does not change. Each method gives what the array method of
 * its name would, and one index serves one of them. Keys are computed only as far as a search would have read.
 */
export class SearchIndex<T, K = T> {
  private list: readonly T[] | undefined;
  private positions!: Map<K, number>;
  private groups: Map<K, T[]> | undefined;
  private members: Set<K> | undefined;
  private read = 0;
  private hasRepeats = false;
  private searches: number;

  /** `expected` is the number of searches to come, where that is known. */
  constructor(
    private readonly keyOf?: (element: T) => K,
    expected = 0,
  ) {
    this.searches = expected < PATIENCE ? 0 : PATIENCE;
  }

  /** Whether the next search should ask the index. Vue and MobX have searches of their own, which stay in charge. */
  covers(list: readonly T[]): boolean {
    if (this.list) return list === this.list;
    if (this.searches++ < PATIENCE || list.includes !== [].includes || !(0 in list)) return false;
    this.list = list;
    this.positions = new Map();
    return true;
  }

  includes(key: K): boolean {
    const list = this.list as readonly unknown[] as readonly K[];
    // A Set is much the cheaper index, but it is built whole. So it waits until the scans have read as much.
    if (this.read < list.length) this.read += list.indexOf(key) + 1 || list.length;
    return this.read < list.length || (this.members ??= new Set(list)).has(key);
  }

  indexOf(key: K): number {
    return this.search(this.strict(key), true);
  }

  some(key: K): boolean {
    return this.indexOf(key) >= 0;
  }

  findIndex(key: K): number {
    return this.search(this.strict(key), false);
  }

  find(key: K): T | undefined {
    const position = this.findIndex(key);
    return position < 0 ? undefined : this.list![position];
  }

  filter(key: K): T[] {
    if (!this.groups) {
      const groups = new Map<K, T[]>();
      this.list!.forEach((element) => {
        const own = this.keyOf!(element);
        if (!groups.get(own)?.push(element)) groups.set(own, [element]);
      });
      this.groups = groups;
    }
    return this.groups.get(this.strict(key))?.slice() ?? [];
  }

  /** `===` never finds NaN, so a key that nothing has stands in for it. */
  private strict(key: K): K {
    return key === key ? key : (this as unknown as K);
  }

  /** Whether the key is new. Keys are mostly unique, so until one repeats, none is looked up before it is set. */
  private add(key: K, position: number): boolean {
    const { positions } = this;
    if (this.hasRepeats && positions.has(key)) return false;
    if (positions.size < positions.set(key, position).size) return true;
    // The first position of this key is lost, so the reading starts again.
    this.hasRepeats = true;
    positions.clear();
    this.read = -1;
    return false;
  }

  private search(wanted: K, skipsHoles: boolean): number {
    const { positions, keyOf } = this;
    const list = this.list!;
    const known = positions.get(wanted);
    if (known !== undefined) return known;
    for (let position = this.read; position < list.length; position = ++this.read) {
      const element = list[position]!;
      if (skipsHoles && element === undefined && !(position in list)) continue;
      const key = keyOf ? keyOf(element) : (element as unknown as K);
      if (!this.add(key, position)) continue;
      if (key === wanted || (key !== key && wanted !== wanted)) return this.read++;
    }
    return -1;
  }
}
