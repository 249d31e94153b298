// Hashes that agree with SameValueZero.
import { Identities } from "./identities.js";

/** Adds a 32-bit number to a hash. Eight neighbouring numbers give neighbouring hashes, so a walk over a grid stays in the cache. */
export function mix(hash: number, part: number): number {
  const product = Math.imul(hash, 0x85ebca6b) ^ (part >> 3);
  const spread = Math.imul(product ^ (product >>> 15), 0x9e3779b1);
  return ((spread ^ (spread >>> 15)) + (part & 7)) | 0;
}

/** Beyond this length, looking a text's hash up is faster than working it out. */
const SHORT_TEXT = 12;
const REMEMBERED_TEXTS = 4096;

/** Without a seed, an input could be made of values that all collide. It is drawn now, so that making a key draws nothing. */
const SEED = /* @__PURE__ */ Math.random();

export class Hasher {
  readonly seed = (SEED * 2 ** 32) | 0;
  private readonly fraction = new Float64Array(1);
  private readonly words = new Int32Array(this.fraction.buffer);
  private readonly texts = new Map<string, number>();
  private readonly identities = new Identities();
  private count = 0;

  hash(value: unknown): number {
    if (typeof value === "number") return (value | 0) === value ? value | 0 : this.ofFraction(value);
    if (typeof value === "string") return value.length > SHORT_TEXT ? this.ofLongText(value) : this.ofText(value);
    return this.ofOther(value);
  }

  hashAll(start: number, values: readonly unknown[]): number {
    let hash = start;
    for (let i = 0; i < values.length; i++) hash = mix(hash, this.hash(values[i]));
    return hash;
  }

  /** Lets go of the texts that it has seen. */
  forget(): void {
    if (this.texts.size > 0) this.texts.clear();
  }

  private ofFraction(value: number): number {
    // NaN has many bit patterns.
    if (value !== value) return this.seed;
    this.fraction[0] = value;
    return mix(mix(this.seed, this.words[0]!), this.words[1]!);
  }

  private ofText(text: string): number {
    let hash = this.seed;
    for (let i = 0; i < text.length; i++) {
      hash = Math.imul(hash ^ text.charCodeAt(i), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    return hash;
  }

  private ofLongText(text: string): number {
    let hash = this.texts.get(text);
    if (hash === undefined) {
      if (this.texts.size === REMEMBERED_TEXTS) this.forget();
      this.texts.set(text, (hash = this.ofText(text)));
    }
    return hash;
  }

  private ofOther(value: unknown): number {
    if (value == null || typeof value === "boolean") return value ? -0x5001 : value === null ? -0x5002 : -0x5003;
    if (typeof value === "bigint") return this.ofText(value.toString(16));
    return this.identities.get(value) ?? this.identify(value);
  }

  private identify(value: object): number {
    const hash = mix(this.seed, ++this.count);
    try {
      this.identities.add(value, hash);
      return hash;
    } catch {
      // A registered symbol cannot be held weakly, and on older engines no symbol can.
      return this.ofText(String(value));
    }
  }
}
