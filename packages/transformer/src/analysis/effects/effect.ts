// An effect: all that running some code can do, apart from giving its value.
//
//   (row) => row.price * 2                  reads ".price", and throws implicitly if `row` is missing
//   (row) => { total += row.price; }        also writes the variable `total`
//   (text) => JSON.parse(text)              throws explicitly
//   (row) => save(row)                      is unknown, if the body of `save` is not visible
//
// An effect may list more than the code does, but never less. dependence.ts decides from effects what may be reordered.
import type { Cause } from "../../diagnostics/catalogue/causes.js";
import type { Location } from "../aliases/locations.js";

interface Write {
  readonly location: Location;
  readonly cause: Cause;
}

/** What running some code can do. Only this folder looks at what it reads and writes. */
export interface Effect {
  /** It has a `throw`, or a call that rejects bad input. */
  readonly throwsExplicitly: Cause | undefined;
  /** It reads a property, or otherwise needs a value to be there, so a missing one makes it fail. */
  readonly throwsImplicitly: boolean;
  /** The first of its writes. */
  readonly writes: Cause | undefined;
  /** Of its writes, the first that is not private to the statement that it is in. */
  readonly writesOutward: Cause | undefined;
  /** Whether it reads anything that is not private to the statement that it is in. */
  readonly readsOutward: boolean;
  /** Where this is set the analysis has stopped, and the other fields are incomplete. */
  readonly unknown: Cause | undefined;
  readonly locationsRead: ReadonlyMap<string, Location>;
  readonly locationsWritten: ReadonlyMap<string, Write>;
}

export type EffectClass = "pure" | "mayThrow" | "writesPrivately" | "writesOutward" | "unknown";

/** An effect being collected. It keeps the first cause of each kind, and ignores an undefined location. */
export class Trace implements Effect {
  throwsExplicitly: Cause | undefined = undefined;
  throwsImplicitly = false;
  writes: Cause | undefined = undefined;
  writesOutward: Cause | undefined = undefined;
  readsOutward = false;
  unknown: Cause | undefined = undefined;
  readonly locationsRead = new Map<string, Location>();
  readonly locationsWritten = new Map<string, Write>();

  read(location: Location | undefined): void {
    if (location) this.locationsRead.set(location.key, location);
  }

  write(location: Location | undefined, cause: Cause): void {
    if (!location || this.locationsWritten.has(location.key)) return;
    this.locationsWritten.set(location.key, { location, cause });
    this.writes ??= cause;
  }

  throws(cause: Cause): void {
    this.throwsExplicitly ??= cause;
  }

  /** Makes the effect unknown. */
  giveUp(cause: Cause): void {
    this.unknown ??= cause;
  }

  /** Adds an effect. `translate` says what each of its locations is here: undefined where nobody here can see it. */
  add(effect: Effect, translate: (location: Location) => Location | undefined = (location) => location): this {
    this.throwsExplicitly ??= effect.throwsExplicitly;
    this.throwsImplicitly ||= effect.throwsImplicitly;
    this.writesOutward ??= effect.writesOutward;
    this.readsOutward ||= effect.readsOutward;
    this.unknown ??= effect.unknown;
    for (const location of effect.locationsRead.values()) this.read(translate(location));
    for (const { location, cause } of effect.locationsWritten.values()) this.write(translate(location), cause);
    return this;
  }
}

/** Reads nothing and does nothing. */
export const noEffect: Effect = new Trace();

/** Reads a property of a value that is not in view. */
export const readingProperty: Effect = { ...noEffect, throwsImplicitly: true, readsOutward: true };

export function throwing(cause: Cause): Effect {
  return { ...noEffect, throwsExplicitly: cause };
}

export function unknownEffect(cause: Cause): Effect {
  return { ...noEffect, unknown: cause };
}

export function combine(...effects: readonly Effect[]): Effect {
  return effects.reduce<Trace>((trace, effect) => trace.add(effect), new Trace());
}

/** The strongest class that applies. */
export function classOf(effect: Effect): EffectClass {
  if (effect.unknown) return "unknown";
  if (effect.writesOutward) return "writesOutward";
  if (effect.writes) return "writesPrivately";
  return effect.throwsExplicitly ? "mayThrow" : "pure";
}

/**
 * The number of facts in an effect. Adding to an effect never lowers it, so an equal size means that nothing was new.
 */
export function sizeOf(effect: Effect): number {
  return (
    effect.locationsRead.size +
    effect.locationsWritten.size +
    (effect.throwsExplicitly ? 1 : 0) +
    (effect.unknown ? 1 : 0)
  );
}

/** What shows that an effect is not pure. */
export const causeOf = (effect: Effect): Cause | undefined =>
  effect.unknown ?? effect.writesOutward ?? effect.writes ?? effect.throwsExplicitly;
