// Compiles under kfuse/types/arrays, and would not under kfuse/types.
import * as kt from "kfuse";
import { typeOf } from "./exactly.js";

export class Tags implements ReadonlySet<string> {
  private readonly tags = new Set<string>();
  readonly size = 0;
  has = (tag: string) => this.tags.has(tag);
  forEach = (): void => undefined;
  keys = () => this.tags.keys();
  values = () => this.tags.values();
  entries = () => this.tags.entries();
  [Symbol.iterator] = () => this.tags.values();
}

export class Registry<K, V> extends Map<K, V> {
  first(): V | undefined {
    return [...this.values()].at(0);
  }
  filter(test: (value: V, key: K) => boolean): Registry<K, V> {
    return new Registry([...this].filter(([key, value]) => test(value, key)));
  }
}

typeOf([1, 2].sumOf((n) => n * 2)).is<number>();
typeOf(kt.listOf("a").asSequence().withIndex()).is<kt.Sequence<[index: number, value: string]>>();
typeOf(new Float64Array().average()).is<number>();
typeOf(kt.mapValues(["a"].groupBy(Number), ([, group]) => group.count())).is<Map<number, number>>();
typeOf(kt.first(new Tags())).is<string>();

// @ts-expect-error -- a Set has no methods here
new Set([1]).sum();
// @ts-expect-error -- nor a Map
new Map([[1, 2]]).getValue(1);
// @ts-expect-error -- nor an iterator
[1].values().sum();
