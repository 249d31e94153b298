// Ranks the slow places and the unfused chains by their share of a profile's time.
import { displayPath } from "@kfuse/project";
import {
  isUnfused,
  percent,
  type Explanation,
  type HotFunction,
  type ProfileSummary,
  type Ranked,
  type Share,
} from "../explanation.js";
import { shownPath } from "../spans.js";
import { fileAt } from "./local-files.js";
import type { Origin } from "./origin.js";
import type { Outline } from "./outline.js";
import type { CallTree, Frame } from "./read.js";
import { matchScripts } from "./scripts.js";
import { timesOf, type Time } from "./shares.js";

export { outlineOf, type Marked, type Outline } from "./outline.js";
export { readProfile } from "./read.js";

/** The source that a profile is compared with. */
export interface Outlined {
  readonly outlines: readonly Outline[];
  /** Those of the tsconfigs. */
  readonly folders: readonly string[];
}

export interface Profile {
  readonly file: string;
  readonly trees: readonly CallTree[];
}

/** Below this share, no mending of collection code can make a program much faster. */
const worthwhile = 0.1;
const hottestShown = 5;

const sumOf = <T>(items: Iterable<T>, amountOf: (item: T) => number): number =>
  [...items].reduce((sum, item) => sum + amountOf(item), 0);

const isEngine = ({ url, name }: Frame, activity: string): boolean => url === "" && name === activity;

/** The time that each function takes itself. Waiting is no work. */
function ownTimes(trees: readonly CallTree[]): Map<Frame, number> {
  const times = new Map<Frame, number>();
  for (const tree of trees) {
    for (const { frame, time } of tree)
      if (!isEngine(frame, "(idle)")) times.set(frame, (times.get(frame) ?? 0) + time);
  }
  return times;
}

function shownUrl(url: string): string {
  const path = fileAt(url);
  return path === undefined ? url : displayPath(path);
}

function hotFunctionOf({ name, url }: Frame, origin: Origin | undefined, share: number): HotFunction {
  const [routine] = origin?.routines.length === 1 ? origin.routines : [];
  if (!origin || !routine?.parent) return { name: name || "(anonymous)", place: shownUrl(url), share };
  return { name: routine.name || "(anonymous)", place: `${shownPath(origin.outline.path)}:${routine.line}`, share };
}

type Conclusion = readonly [code: ProfileSummary["code"], message: string];

const unmatched: Conclusion = [
  "no-match",
  "The profile matches none of the project's files. Record it from a build of this code, with source maps, and leave that build in place. If a worker runs the code, pass that thread's profile.",
];

interface Totals {
  /** The share of the slow places and the unfused chains. */
  readonly ranked: number;
  /** The same, without what the chains call. */
  readonly own: number;
  readonly fused: number;
  readonly garbage: number;
  /** Whether a slow place that copies has run. */
  readonly hasCopies: boolean;
}

function conclusionOf({ ranked, own, fused, garbage, hasCopies }: Totals): Conclusion {
  const taken = `slow places and unfused chains take ${percent(ranked)} of the time`;
  if (hasCopies && garbage >= worthwhile) {
    const collecting = `Garbage collection takes another ${percent(garbage)}. A profile does not say whose garbage it is, but repeated copies make a lot, so mending one may win more than its share.`;
    return [own >= worthwhile ? "collections" : "garbage", `The ${taken}. ${collecting}`];
  }
  if (own >= worthwhile) return ["collections", `The ${taken}.`];
  if (fused >= worthwhile)
    return ["fused", `Chains that are one pass already take ${percent(fused)} of the time, and the ${taken}.`];
  const rest = ranked < worthwhile ? "" : ", but mostly in the functions that they call, which fusion makes no faster";
  return ["elsewhere", `Collections are not where the time goes. The ${taken}${rest}.`];
}

const noShare: Share = { total: 0, inCalls: 0, isUpperBound: false };

export function rank(explanation: Explanation, source: Outlined, { file, trees: allTrees }: Profile): Explanation {
  const matched = matchScripts(ownTimes(allTrees).keys(), source.outlines, [process.cwd(), ...source.folders]);
  const { origins, changed } = matched;
  // A browser's trace also has the threads of other pages, and of extensions.
  const ownTrees = allTrees.filter((tree) => tree.some(({ frame }) => origins.has(frame)));
  const trees = ownTrees.length > 0 ? ownTrees : allTrees;
  const byFunction = ownTimes(trees);
  const whole = sumOf(byFunction.values(), (time) => time);
  const shareOf = (time: number): number => Math.min(time / whole || 0, 1);

  const times = timesOf(trees, matched, ({ kind }) => kind !== "fused");
  const shares = new Map<Ranked, Share>();
  for (const [{ subject }, { total, inCalls, coarse }] of times)
    shares.set(subject, { total: shareOf(total), inCalls: shareOf(inCalls), isUpperBound: coarse > total / 2 });
  const withShare = <T extends Ranked>(subject: T): T => ({ ...subject, share: shares.get(subject) ?? noShare });
  const byShare = (a: Ranked, b: Ranked): number => (b.share?.total ?? -1) - (a.share?.total ?? -1);

  const ownPart = ({ total, inCalls }: Time): number => total - inCalls;
  const ranked = shareOf(sumOf(times.values(), ({ total }) => total));
  // A slow place is also to blame for how often it calls a function.
  const own = shareOf(sumOf(times, ([{ kind }, time]) => (kind === "slow" ? time.total : ownPart(time))));
  const withFused = timesOf(trees, matched, () => true);
  const fused = shareOf(sumOf(withFused, ([{ kind }, time]) => (kind === "fused" ? ownPart(time) : 0)));
  const garbage = shareOf(sumOf(byFunction, ([frame, time]) => (isEngine(frame, "(garbage collector)") ? time : 0)));
  const hasCopies = explanation.slow.some((place) => place.code === "quadratic-copy" && shares.get(place)?.total);
  const [code, message] = ownTrees.length > 0 ? conclusionOf({ ranked, own, fused, garbage, hasCopies }) : unmatched;
  const hottest = [...byFunction]
    .filter(([, time]) => time > 0)
    .sort(([, a], [, b]) => b - a)
    .slice(0, hottestShown);
  return {
    ...explanation,
    slow: explanation.slow.map(withShare).sort(byShare),
    chains: explanation.chains.map((chain) => (isUnfused(chain) ? withShare(chain) : chain)).sort(byShare),
    profile: {
      file,
      milliseconds: Math.round(whole / 1000),
      share: ranked,
      garbageShare: garbage,
      code,
      message,
      changed: changed.map(shownUrl),
      hottest: hottest.map(([frame, time]) => hotFunctionOf(frame, origins.get(frame), shareOf(time))),
    },
  };
}
