// The one instance of each value key.
//
// A WeakRef is slow to make and to read, and keeps its target until the running job ends anyway. So the table holds a value
// itself from when it is asked for until that job ends, and only then through a WeakRef.
//
// V8 notes each target that a job makes or reads a WeakRef of. That slows down past a few million, and aborts the process
// at 2 ** 24. So the values of a huge job get their WeakRefs in batches, and the table never has as many as that: it goes on
// holding any further values until a sweep makes room.
import { Hasher } from "./hashing.js";

/** Whether a value in the table is the wanted one, which is given in up to two pieces. */
export type Matcher<A, B> = (value: object, a: A, b: B) => boolean;

const FEWEST_SLOTS = 64;
/** Nine slots: past a run of neighbours, and odd, so that every slot is reached. */
const STRIDE = 18;
/** The table is told of the collection of one value in this many, which is enough to know when a sweep pays. */
const SAMPLED = 61;
const MOST_REFERENCES = 16_000_000;
const BATCHES = 4;

export class ValueTable {
  readonly hasher = new Hasher();
  /** Open addressing. A slot is two numbers: a hash, and its entry's position plus one. At most half are in use. */
  private slots = new Int32Array(2 * FEWEST_SLOTS);
  /** Each entry's value, while the running job holds it. */
  private values: (object | undefined)[] = [];
  /** Those of the entries that earlier jobs made. The entries that have none yet follow them. */
  private references: WeakRef<object>[] = [];
  /** The earlier entries that the running job holds. */
  private revived: number[] = [];
  /** How many values the last release left without a reference. */
  private backlog = 0;
  private isHolding = false;
  private collected = 0;
  private readonly registry = globalThis.FinalizationRegistry && new FinalizationRegistry(() => this.release(SAMPLED));

  constructor(private readonly mostReferences = MOST_REFERENCES) {}

  find<A, B>(hash: number, matches: Matcher<A, B>, a: A, b: B): object | undefined {
    const { slots } = this;
    const mask = slots.length - 1;
    for (let slot = (hash << 1) & mask; slots[slot + 1] !== 0; slot = (slot + STRIDE) & mask) {
      if (slots[slot] !== hash) continue;
      const entry = slots[slot + 1]! - 1;
      const value = this.values[entry] ?? this.revive(entry);
      if (value !== undefined && matches(value, a, b)) return value;
    }
    return undefined;
  }

  /** Freezes and enters a value that `find` has not found. */
  add<V extends object>(hash: number, value: V): V {
    // A sweep is slow, so it waits for word of collected values, on engines that give it.
    if (4 * this.values.length >= this.slots.length) this.resize(this.registry ? undefined : this.sweep());
    place(this.slots, hash, this.values.push(Object.freeze(value)));
    this.hold();
    return value;
  }

  private revive(entry: number): object | undefined {
    const value = this.references[entry]!.deref();
    if (value === undefined) return undefined;
    this.values[entry] = value;
    this.revived.push(entry);
    this.hold();
    return value;
  }

  private hold(): void {
    if (this.isHolding) return;
    this.isHolding = true;
    void Promise.resolve().then(() => this.release());
  }

  /** Lets go of the values that the job held. Since the last call, about `collected` values have been collected. */
  private release(collected = 0): void {
    const { values, references, mostReferences, backlog } = this;
    this.collected += collected;
    // A sweep pays once half of the references are dead, or far fewer if values are waiting for one.
    if ((references.length < mostReferences ? 2 : 16) * this.collected > references.length) this.resize(this.sweep());
    for (const entry of this.revived) values[entry] = undefined;
    // A backlog must not grow from job to job, so once there is one, a batch is at least as large as the job.
    const endOfBatch = Math.max(references.length + mostReferences / BATCHES, backlog && values.length - backlog);
    const end = Math.min(values.length, mostReferences, endOfBatch);
    for (let entry = references.length; entry < end; entry++) {
      references.push(new WeakRef(values[entry]!));
      if (entry % SAMPLED === 0) this.registry?.register(values[entry]!, undefined);
      values[entry] = undefined;
    }
    this.backlog = values.length - end;
    // The next collection finds this object dead, which brings on the next batch.
    if (this.backlog > 0) this.registry?.register({}, undefined);
    this.revived = [];
    this.isHolding = false;
    this.hasher.forget();
  }

  /** Drops the entries whose values have been collected. Gives each former entry's new position plus one, or zero. */
  private sweep(): Int32Array {
    const { values, references } = this;
    const moves = new Int32Array(values.length);
    let size = 0;
    for (let entry = 0; entry < references.length; entry++) {
      if (values[entry] === undefined && references[entry]!.deref() === undefined) continue;
      values[size] = values[entry];
      references[size] = references[entry]!;
      moves[entry] = ++size;
    }
    const firstHeld = references.length;
    references.length = size;
    for (let entry = firstHeld; entry < values.length; entry++) {
      values[size] = values[entry];
      moves[entry] = ++size;
    }
    values.length = size;
    this.revived = this.revived.map((entry) => moves[entry]! - 1);
    this.collected = 0;
    return moves;
  }

  /** Sizes the slots so that there is room for at least half as many values again. */
  private resize(moves: Int32Array | undefined): void {
    const former = this.slots;
    let count = FEWEST_SLOTS;
    while (count < 3 * this.values.length) count *= 2;
    const slots = (this.slots = new Int32Array(2 * count));
    for (let slot = 0; slot < former.length; slot += 2) {
      let position = former[slot + 1]!;
      if (position > 0 && moves) position = moves[position - 1]!;
      if (position > 0) place(slots, former[slot]!, position);
    }
  }
}

function place(slots: Int32Array, hash: number, position: number): void {
  const mask = slots.length - 1;
  let slot = (hash << 1) & mask;
  while (slots[slot + 1] !== 0) slot = (slot + STRIDE) & mask;
  slots[slot] = hash;
  slots[slot + 1] = position;
}

/** Its number must change whenever the table's methods, or the way in which a value's hash is put together, do. */
const SHARED = "kfuse.values.1";

/** A program can have several copies of the runtime, as when a library bundles its own. Their values must still be equal. */
function sharedTable(): ValueTable {
  const key = Symbol.for(SHARED);
  const shared = (globalThis as { [key]?: ValueTable })[key] ?? new ValueTable();
  Reflect.defineProperty(globalThis, key, { value: shared });
  return shared;
}

let table: ValueTable | undefined;

/** A program that makes no value key gets no table, and no global. */
export function valueTable(): ValueTable {
  return (table ??= sharedTable());
}
