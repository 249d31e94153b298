// Finds the origins of a script's frames from their positions: through a source map, or directly where the source
// itself ran.
import { decodedMappings, traceSegment, type SourceMapSegment, type TraceMap } from "@jridgewell/trace-mapping";
import { isRuntime } from "./local-files.js";
import { anywhereIn, isTopLevel, plainNameOf, type Candidates, type Origin, type Origins } from "./origin.js";
import { hostsOf, placeAt, routineAt, type Outline, type Place, type Routine } from "./outline.js";
import type { Frame, Spot } from "./read.js";

/** In the source. */
interface Position {
  readonly outline: Outline;
  readonly line: number;
  readonly offset: number;
}

/** Where each piece of a script comes from. */
interface Mapping {
  /** Any file that the script is built from. */
  readonly outline: Outline;
  pieceAt(line: number, column: number): Position | undefined;
  piecesOf(line: number): Position[];
}

/** What a line of a script is built from. */
interface Line {
  readonly places: ReadonlySet<Place>;
  /** Those of them that are in no function. */
  readonly atTopLevel: readonly Place[];
  /** The routines whose frames are meant to run it. */
  readonly hosts: ReadonlySet<Routine>;
  readonly hasTopLevel: boolean;
  readonly isCoarse: boolean;
}

/** A line of a script is coarse if it has code from more source lines than this, outside of any place. */
const mostOtherLines = 5;

function lineOf(pieces: readonly Position[]): Line {
  const places = new Set<Place>();
  const atTopLevel = new Set<Place>();
  const routines = new Set<Routine>();
  const otherLines = new Set<number>();
  for (const { outline, line, offset } of pieces) {
    routines.add(routineAt(outline, offset));
    const place = placeAt(outline, offset);
    if (place) places.add(place);
    else otherLines.add(line);
    if (place && outline.top.places.has(place)) atTopLevel.add(place);
  }
  const hosts = new Set([...routines].flatMap(hostsOf));
  const hasTopLevel = [...hosts].some(({ parent }) => !parent);
  return { places, atTopLevel: [...atTopLevel], hosts, hasTopLevel, isCoarse: otherLines.size > mostOtherLines };
}

function isInside(inner: Routine | undefined, outer: Routine): boolean {
  while (inner && inner !== outer) inner = inner.parent;
  return inner !== undefined;
}

/** The line can also be one of another script, whose number means nothing here. So the caller must name the function, or hold it. */
function inlinedInto(caller: Routine, { hosts, places, isCoarse }: Line): Candidates {
  const callee = [...hosts].find((host) =>
    host.name === "" ? isInside(host, caller) : caller.callsByName.has(host.name),
  );
  return {
    places: [...(callee?.places ?? [])].filter((place) => places.has(place)),
    isCoarse,
    inlined: callee?.name ?? "",
  };
}

interface Located extends Origin {
  /** Whether a function of the source starts there. The top level does not, nor does one that a tool has made. */
  readonly isWritten: boolean;
}

function locate(mapping: Mapping, frames: readonly Frame[]): Map<Frame, Located> {
  const lines = new Map<number, Line>();
  function lineAt({ line: number, column }: Spot): Line {
    const line = lines.get(number) ?? lineOf(mapping.piecesOf(number));
    lines.set(number, line);
    if (!line.isCoarse || column === undefined) return line;
    const piece = mapping.pieceAt(number, column);
    return lineOf(piece ? [piece] : []);
  }
  const located = new Map<Frame, Located>();
  for (const frame of frames) {
    const start = isTopLevel(frame)
      ? { outline: mapping.outline, offset: Infinity }
      : mapping.pieceAt(frame.line, frame.column);
    if (!start) continue;
    const { outline, offset } = start;
    const routine = routineAt(outline, offset);
    const isWritten = routine !== outline.top && offset <= routine.bodyStart;
    const anywhere = anywhereIn([routine]);
    const placesAt = (spot: Spot | undefined): Candidates => {
      if (!spot) return anywhere;
      const line = lineAt(spot);
      const { places, atTopLevel, hosts, hasTopLevel, isCoarse } = line;
      const isOwn = hosts.size === 0 || hosts.has(routine) || (!isWritten && hasTopLevel);
      if (!isOwn) return inlinedInto(routine, line);
      // In a bundle, a frame that is not written can run the top level of any file.
      return {
        places: [...anywhere.places.filter((place) => places.has(place)), ...(isWritten ? [] : atTopLevel)],
        isCoarse,
      };
    };
    located.set(frame, { outline, routines: [routine], isWritten, placesAt });
  }
  return located;
}

function positionIn(outline: Outline | undefined, line: number, column: number): Position | undefined {
  if (!outline) return undefined;
  const [start = Infinity, end = outline.top.end + 1] = outline.lineStarts.slice(line, line + 2);
  return start + column < end ? { outline, line, offset: start + column } : undefined;
}

/** `outlines` has an entry for each of the map's sources. */
export function originsByMap(
  map: TraceMap,
  outlines: readonly (Outline | undefined)[],
  frames: readonly Frame[],
): Origins {
  const outline = outlines.find((source) => source !== undefined);
  if (!outline) return { byFrame: new Map(), fits: true };
  const positionOf = (segment: Readonly<SourceMapSegment> | null): Position | undefined =>
    segment && segment.length !== 1 ? positionIn(outlines[segment[1]], segment[2], segment[3]) : undefined;
  const segmentAt = (line: number, column: number): Readonly<SourceMapSegment> | null =>
    decodedMappings(map)[line] ? traceSegment(map, line, column) : null;
  const mapping: Mapping = {
    outline,
    pieceAt: (line, column) => positionOf(segmentAt(line, column)),
    piecesOf: (line) => (decodedMappings(map)[line] ?? []).flatMap((segment) => positionOf(segment) ?? []),
  };
  const byFrame = locate(mapping, frames);
  const found = [...byFrame.values()].filter(({ isWritten }) => isWritten);
  const missed = [...byFrame].filter(([frame, { isWritten }]) => !isWritten && plainNameOf(frame) !== "");
  const runtime = frames.filter(({ line, column }) => {
    const source = segmentAt(line, column)?.[1];
    return source !== undefined && isRuntime(map.resolvedSources[source] ?? "");
  });
  return { byFrame, runtime, fits: found.length >= missed.length };
}

/** For a source that ran as it is, or with its types blanked out. It fits only if every function is in its place. */
export function originsInPlace(outline: Outline, frames: readonly Frame[]): Origins {
  const { lineStarts, top } = outline;
  const piecesOf = (line: number): Position[] => {
    const [start = top.end, end = top.end] = lineStarts.slice(line, line + 2);
    return Array.from({ length: end - start }, (_, column) => ({ outline, line, offset: start + column }));
  };
  const byFrame = locate({ outline, pieceAt: (line, column) => positionIn(outline, line, column), piecesOf }, frames);
  const isInPlace = (frame: Frame): boolean => {
    const origin = byFrame.get(frame);
    return origin !== undefined && origin.isWritten && origin.routines[0]?.name === plainNameOf(frame);
  };
  // The top level starts at the same place in any script, so it proves nothing. Nor does the engine's own "<…>".
  const functions = frames.filter((frame) => !isTopLevel(frame) && !frame.name.startsWith("<"));
  return { byFrame, fits: functions.length > 0 && functions.every(isInPlace) };
}
