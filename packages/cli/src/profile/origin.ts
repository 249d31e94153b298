// What a frame of a profile is in the source. by-position.ts and by-name.ts find it out.
import type { Outline, Place, Routine } from "./outline.js";
import type { Frame, Spot } from "./read.js";

/** The places that a sample can belong to. */
export interface Candidates {
  readonly places: readonly Place[];
  /** Whether it can belong to much else too, as on a minified line. Its time is then only the most that they can take. */
  readonly isCoarse: boolean;
  /**
   * V8 can inline a function and record no frame for it. The sample is then on a line of that function, and this is its
   * name, or empty if the line does not tell.
   */
  readonly inlined?: string;
}

export interface Origin {
  readonly outline: Outline;
  /** More than one where names cannot tell them apart. */
  readonly routines: readonly Routine[];
  /** `spot` is absent for a sample that has no line. */
  placesAt(spot: Spot | undefined): Candidates;
}

/** Those of one script. */
export interface Origins {
  readonly byFrame: ReadonlyMap<Frame, Origin>;
  /** The frames of kfuse's runtime, where a bundle has it inside. */
  readonly runtime?: readonly Frame[];
  /** False where the frames are not where this code has its functions: it is other code, or has changed since. */
  readonly fits: boolean;
}

export const isTopLevel = ({ name, line, column }: Frame): boolean => name === "" && line === 0 && column === 0;

/** The name as the source has it: `total` for "get total" and "exports.total". Empty for what a tool has made up. */
export function plainNameOf({ name }: Frame): string {
  return /^(?:[gs]et |[\p{ID_Continue}$.]*\.)?(#?[\p{ID_Continue}$]+)$/u.exec(name)?.[1] ?? "";
}

export function anywhereIn(routines: readonly Routine[]): Candidates {
  const places = routines.flatMap(({ places, callbackOf }) => [...places, ...(callbackOf ? [callbackOf] : [])]);
  return { places, isCoarse: true };
}
