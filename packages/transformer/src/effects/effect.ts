import type * as ts from "typescript";
import { overlaps, type Location } from "./locations.js";

/** Why code is not pure: the place that shows it, and a phrase that follows "it", such as "assigns to `total`". */
export interface Cause {
  readonly node: ts.Node;
  readonly description: string;
}

interface Write {
  readonly location: Location;
  readonly cause: Cause;
}

/** What running some code can do. Only this folder looks at what it reads and writes. */
export interface Effect {
  readonly mayThrow: Cause | undefined;
  readonly writes: Cause | undefined;
  /** Where this is set the analysis has stopped, and the other fields are incomplete. */
  readonly unknown: Cause | undefined;
  readonly locationsRead: ReadonlyMap<string, Location>;
  readonly locationsWritten: ReadonlyMap<string, Write>;
}

export type EffectClass = "pure" | "mayThrow" | "writes" | "unknown";

/** Why two pieces of code must keep their order. */
export interface Conflict {
  readonly kind: "unknown" | "sharedState" | "throwOrder";
  readonly cause: Cause;
}

/** An effect being collected. It keeps the first cause of each kind, and ignores an undefined location. */
export class Trace implements Effect {
  mayThrow: Cause | undefined = undefined;
  writes: Cause | undefined = undefined;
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

  throws(node: ts.Node, description: string): void {
    this.mayThrow ??= { node, description };
  }

  giveUp(node: ts.Node, description: string): void {
    this.unknown ??= { node, description };
  }

  /** Adds an effect. `translate` says what each of its locations is here: undefined where nobody here can see it. */
  add(effect: Effect, translate: (location: Location) => Location | undefined = (location) => location): this {
    this.mayThrow ??= effect.mayThrow;
    this.unknown ??= effect.unknown;
    for (const location of effect.locationsRead.values()) this.read(translate(location));
    for (const { location, cause } of effect.locationsWritten.values()) this.write(translate(location), cause);
    return this;
  }
}

/** Reads nothing and does nothing. */
export const noEffect: Effect = new Trace();

export function throwing(cause: Cause): Effect {
  return { ...noEffect, mayThrow: cause };
}

export function unknownEffect(cause: Cause): Effect {
  return { ...noEffect, unknown: cause };
}

export function combine(...effects: readonly Effect[]): Effect {
  return effects.reduce<Trace>((trace, effect) => trace.add(effect), new Trace());
}

/** The strongest class that applies, in the order unknown, writes, mayThrow, pure. */
export function classOf(effect: Effect): EffectClass {
  if (effect.unknown) return "unknown";
  if (effect.writes) return "writes";
  return effect.mayThrow ? "mayThrow" : "pure";
}

/** How much an effect says. It is 0 for one that reads and does nothing, and grows with all that is added. */
export function sizeOf(effect: Effect): number {
  return (
    effect.locationsRead.size + effect.locationsWritten.size + (effect.mayThrow ? 1 : 0) + (effect.unknown ? 1 : 0)
  );
}

function writeSeenBy(writer: Effect, other: Effect): Cause | undefined {
  for (const { location, cause } of writer.locationsWritten.values()) {
    for (const read of other.locationsRead.values()) if (overlaps(location, read)) return cause;
    for (const write of other.locationsWritten.values()) if (overlaps(location, write.location)) return cause;
  }
  return undefined;
}

/** Undefined where nobody can tell the order in which the two run, or how their runs interleave. */
export function conflictOf(earlier: Effect, later: Effect): Conflict | undefined {
  if (sizeOf(earlier) === 0 || sizeOf(later) === 0) return undefined;
  const unknown = earlier.unknown ?? later.unknown;
  if (unknown) return { kind: "unknown", cause: unknown };
  const write = writeSeenBy(earlier, later) ?? writeSeenBy(later, earlier);
  if (write) return { kind: "sharedState", cause: write };
  if (earlier.mayThrow && (later.mayThrow ?? later.writes)) return { kind: "throwOrder", cause: earlier.mayThrow };
  if (later.mayThrow && earlier.writes) return { kind: "throwOrder", cause: later.mayThrow };
  return undefined;
}
