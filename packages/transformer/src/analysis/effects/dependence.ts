// The dependence checks: given the effects of two pieces of code, may they be skipped, moved or interleaved?
//
//   xs.filter((x) => x > max).map((x) => x * 2)            no conflict: both only read
//   xs.filter((x) => x > max).map((x) => (max = x))        in one loop, `filter` would see the new `max`
//   xs.map((x) => JSON.parse(x)).map((x) => BigInt(x))     in one loop, the other error could come first
//
// Order can be seen in four ways, which are the kinds of `Conflict`. An effect lists at least what its code does, so
// where there is no conflict the order cannot be seen. No other file compares two effects.
import type { Cause } from "../../diagnostics/catalogue/causes.js";
import { overlaps } from "../aliases/locations.js";
import { classOf, readingProperty, sizeOf, type Effect } from "./effect.js";

/** Why two pieces of code must keep their order. */
export interface Conflict {
  readonly kind:
    /** One of them can do anything. */
    | "unknown"
    /** One writes what the other reads or writes. */
    | "sharedState"
    /** One can throw, and the other can throw too, or has a write that would be done or left undone. */
    | "throwOrder"
    /**
     * One writes where other code can see it. Through a setter or a Proxy, that can change whatever the other reads.
     */
    | "outwardWrite";
  readonly cause: Cause;
  /** The code itself shows no conflict: it takes an accessor, a Proxy or a missing value to make one. */
  readonly isPrecaution?: true;
}

/** It can run in any order, and be left out for an element that nothing needs. */
export const isPure = (effect: Effect): boolean => classOf(effect) === "pure";

/** It can be left out wherever its result is not used. */
export const isRemovable = (effect: Effect): boolean => isPure(effect) && !effect.throwsImplicitly;

/** It changes nothing, although it may throw. */
export const isReadOnly = (effect: Effect): boolean => !effect.unknown && !effect.writes;

/** Why others can tell whether the code has run. Such code can also run any other code, through a setter. */
const outwardCauseOf = (effect: Effect): Cause | undefined => effect.unknown ?? effect.writesOutward;

function writeSeenBy(writer: Effect, other: Effect): Cause | undefined {
  for (const { location, cause } of writer.locationsWritten.values()) {
    for (const read of other.locationsRead.values()) if (overlaps(location, read)) return cause;
    for (const write of other.locationsWritten.values()) if (overlaps(location, write.location)) return cause;
  }
  return undefined;
}

/** A conflict that shows in the code itself, without any hidden accessor or missing value. */
function evidentConflictOf(earlier: Effect, later: Effect): Conflict | undefined {
  if (sizeOf(earlier) === 0 || sizeOf(later) === 0) return undefined;
  const unknown = conflictOfClasses(earlier, later);
  if (unknown) return unknown;
  const write = writeSeenBy(earlier, later) ?? writeSeenBy(later, earlier);
  if (write) return { kind: "sharedState", cause: write };
  if (earlier.throwsExplicitly && (later.throwsExplicitly ?? later.writes))
    return { kind: "throwOrder", cause: earlier.throwsExplicitly };
  if (later.throwsExplicitly && earlier.writes) return { kind: "throwOrder", cause: later.throwsExplicitly };
  return undefined;
}

function outwardConflictOf(effect: Effect): Conflict | undefined {
  const cause = outwardCauseOf(effect);
  return cause && { kind: effect.unknown ? "unknown" : "outwardWrite", cause, isPrecaution: true };
}

/** Whether its result can depend on an outward write, or its failure can come between two. */
function isSensitive(effect: Effect): boolean {
  return effect.readsOutward || effect.throwsImplicitly || outwardCauseOf(effect) !== undefined;
}

/** Undefined where nobody can tell the order in which the two run, or how their runs interleave. */
export function conflictOf(earlier: Effect, later: Effect): Conflict | undefined {
  return (
    evidentConflictOf(earlier, later) ??
    (isSensitive(later) ? outwardConflictOf(earlier) : undefined) ??
    (isSensitive(earlier) ? outwardConflictOf(later) : undefined)
  );
}

/** Undefined where a stage may run in the loop of the stages before it. One that writes outward never may. */
export function conflictInLoop(earlier: Effect, stage: Effect): Conflict | undefined {
  return conflictOf(earlier, stage) ?? outwardConflictOf(stage);
}

/** Undefined where two callbacks may share a loop, as far as their classes go. An unknown one gets its own. */
export function conflictOfClasses(earlier: Effect, later: Effect): Conflict | undefined {
  const cause = earlier.unknown ?? later.unknown;
  return cause && { kind: "unknown", cause };
}

/** Undefined where `later` may run ahead of `earlier`, which can be the very check that it relies on. */
export function conflictInCodeMotion(earlier: Effect, later: () => Effect): Conflict | undefined {
  if (earlier.unknown) return { kind: "unknown", cause: earlier.unknown };
  if (earlier.throwsExplicitly) return { kind: "throwOrder", cause: earlier.throwsExplicitly };
  const isEmpty = sizeOf(earlier) === 0 && !earlier.throwsImplicitly;
  return isEmpty ? undefined : conflictOf(earlier, later());
}

/** Whether the check that a value is there may be put off until `meanwhile` has run. */
export function canCheckAfter(meanwhile: Effect): boolean {
  return !conflictOf(readingProperty, meanwhile);
}

/** Whether a chain's stages may run inside another loop, in between all that this does. */
export function canAbsorb(loop: Effect, chain: Effect): boolean {
  return isPure(chain) && !conflictOf(chain, loop);
}

/** Whether what `reader` reads can be different once `writer` has run. */
export function canChange(writer: Effect, reader: Effect): boolean {
  if (isReadOnly(writer)) return false;
  if (reader.unknown) return true;
  if (writer.unknown) return sizeOf(reader) > 0;
  return (writer.writesOutward !== undefined && reader.readsOutward) || writeSeenBy(writer, reader) !== undefined;
}
