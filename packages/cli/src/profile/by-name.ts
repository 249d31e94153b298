// Finds the origins of a script's frames where there is no source map on disk, as under tsx, `kfuse/register` or a dev
// server. A compiler keeps the names of functions, and their order.
//
//   ran:     load, (anonymous), save
//   source:  (anonymous), load, (anonymous), save, (anonymous)
//
// A name that is used once settles its frame, and narrows down those of its neighbours. Lines say nothing here, so a
// function's time can belong to any place in it.
import { groupedBy } from "../groups.js";
import { anywhereIn, isTopLevel, plainNameOf, type Origin, type Origins } from "./origin.js";
import type { Outline, Routine } from "./outline.js";
import type { Frame } from "./read.js";

/** A function that a tool has put around the whole module has the first line to itself. */
function wrapperAmong(frames: readonly Frame[]): Frame | undefined {
  const [first, second] = frames.filter((frame) => frame.line === 0 && !isTopLevel(frame));
  return first?.name === "" && !second && frames.some(({ line }) => line > 0) ? first : undefined;
}

export function originsByName(outline: Outline, frames: readonly Frame[]): Origins {
  const byFrame = new Map<Frame, Origin>();
  const byName = groupedBy(outline.functions, ({ name }) => name);
  function settle(frame: Frame, routines: readonly Routine[]): void {
    const anywhere = anywhereIn(routines);
    if (routines.length > 0) byFrame.set(frame, { outline, routines, placesAt: () => anywhere });
  }
  /** Settles the frames between two known functions. Each must leave room for those before and after it. */
  function settleBetween(between: readonly Frame[], after: number, before: number): void {
    for (const [name, alike] of groupedBy(between, plainNameOf)) {
      const candidates = (byName.get(name) ?? []).filter(({ start }) => after < start && start < before);
      const slack = candidates.length - alike.length;
      alike.forEach((frame, i) => settle(frame, slack < 0 ? candidates : candidates.slice(i, i + slack + 1)));
    }
  }
  const wrapper = wrapperAmong(frames);
  let waiting: Frame[] = [];
  let before = Infinity;
  // From the end, since a CommonJS build starts with a getter for each export, which has that function's name.
  for (const frame of frames.toSorted((a, b) => b.line - a.line || b.column - a.column)) {
    const [only, another] = plainNameOf(frame) === "" ? [] : (byName.get(plainNameOf(frame)) ?? []);
    if (isTopLevel(frame) || frame === wrapper) settle(frame, [outline.top]);
    else if (!only || another) waiting.push(frame);
    else {
      settle(frame, [only]);
      if (only.start >= before) continue;
      settleBetween(waiting.reverse(), only.start, before);
      [waiting, before] = [[], only.start];
    }
  }
  settleBetween(waiting.reverse(), -1, before);
  const named = frames.map(plainNameOf).filter((name) => name !== "");
  return { byFrame, fits: 2 * named.filter((name) => byName.has(name)).length >= named.length };
}
