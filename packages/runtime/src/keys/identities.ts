// A weak map from objects to their hashes, for any number of objects.
//
// V8 in Node 20 has about two million hashes for objects, and a WeakMap with more keys than that slows down sharply.
// So the objects are spread over several. A WeakMap does not tell its size, so each is told when some of its keys are
// collected, and takes new ones again. Their number thus follows the most objects that were alive at one time.

interface Shard {
  readonly hashes: WeakMap<object, number>;
  /** An estimate. */
  size: number;
}

const SHARD_SIZE = 2 ** 20;
/** Of this many objects, one reports that it was collected. */
const SAMPLED = 1021;

export class Identities {
  private readonly shards: Shard[] = [];
  private count = 0;
  private readonly registry =
    globalThis.FinalizationRegistry && new FinalizationRegistry<Shard>((shard) => void (shard.size -= SAMPLED));

  constructor(private readonly shardSize = SHARD_SIZE) {}

  get(object: object): number | undefined {
    for (const { hashes } of this.shards) {
      const hash = hashes.get(object);
      if (hash !== undefined) return hash;
    }
    return undefined;
  }

  /** Enters an object that `get` has not found. */
  add(object: object, hash: number): void {
    let shard = this.shards.find(({ size }) => size < this.shardSize);
    if (!shard) this.shards.push((shard = { hashes: new WeakMap(), size: 0 }));
    shard.hashes.set(object, hash);
    // With no registry nothing is counted, and one WeakMap takes all.
    if (!this.registry || ++this.count % SAMPLED !== 0) return;
    this.registry.register(object, shard);
    shard.size += SAMPLED;
  }
}
