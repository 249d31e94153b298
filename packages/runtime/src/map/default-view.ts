import type { Selector } from "../core/shapes.js";

/** What `withDefault` returns: a Map that holds nothing itself, and reads and writes another. */
export class DefaultView<K, V> extends Map<K, V> {
  constructor(
    private readonly backing: Map<K, V>,
    readonly defaultValue: Selector<K, V>,
  ) {
    super();
    // Map's own members would read this one's empty storage. Only newer engines have the last two.
    for (const name of [
      "get",
      "has",
      "delete",
      "clear",
      "keys",
      "values",
      "entries",
      Symbol.iterator,
      "getOrInsert",
      "getOrInsertComputed",
    ]) {
      const member: unknown = Reflect.get(backing, name);
      if (typeof member === "function")
        Object.defineProperty(this, name, { value: member.bind(backing), writable: true, configurable: true });
    }
    Object.defineProperty(this, "size", { get: () => backing.size });
  }

  override set(key: K, value: V): this {
    this.backing.set(key, value);
    return this;
  }

  override forEach(action: (value: V, key: K, map: Map<K, V>) => void, thisArg?: unknown): void {
    this.backing.forEach((value, key) => action.call(thisArg, value, key, this));
  }
}
