// Decides whether a loop is faster than the calls that it would replace. One that is not only adds bytes and risk.
// The engine runs `xs.map(f)` alone about as fast as its loop, whereas `xs.map(f).filter(p)` builds an array for nothing.
import { firstOf, lastOf } from "../syntax/lists.js";
import { callbacksOf } from "./callbacks.js";
import type { ChainPlan, PlannedCallback, Segment } from "./types.js";

/** Chains of built-ins for which a loop would only look faster. */
function gainsTooLittle({ stages }: Segment): boolean {
  if (stages.some(({ link, rule, demand }) => link.flavor !== "builtin" || rule.hot || demand)) return false;
  const exits = stages.some(({ rule, demandBound }) => rule.exits || demandBound);
  // `join` needs an array, and takes longer than the stages before it.
  if (stages.at(-1)?.rule.joins && !exits) return true;
  // Beside a search or a call of unknown code for each element, an array costs nothing. An early exit would spare those.
  const isCostly = ({ feedsInnerLoop, inline, effect }: PlannedCallback): boolean =>
    feedsInnerLoop || (!inline && effect.unknown !== undefined);
  return !exits && stages.flatMap(callbacksOf).some(isCostly);
}

/** `text.lines().map(f)`. `map` knows the size of its result, whereas the loop has to grow that, and loses on a long text. */
function onlyMapsLines({ stages: [first, second, ...rest] }: Segment): boolean {
  const readsLines = first?.link.receiverKind === "characters" && first.link.name === "lines";
  return readsLines && second?.link.name === "map" && rest.length === 0;
}

/** `xs.concat(ys).includes(x)`. The engine copies and compares in bulk, whereas the loop picks a list for each element. */
function onlySearchesJoined({ stages: [first, second] }: Segment): boolean {
  return first?.link.name === "concat" && (second?.rule.finds === "includes" || second?.rule.finds === "indexOf");
}

/** Whether a loop beats the calls that it replaces. */
export function isWorthALoop(segment: Segment, plan: ChainPlan, runsOnce: boolean): boolean {
  const { source, stages } = segment;
  if (gainsTooLittle(segment) || onlyMapsLines(segment) || onlySearchesJoined(segment)) return false;
  const [first, last] = [firstOf(stages), lastOf(stages)];
  const hasCallback = stages.some((stage) => callbacksOf(stage).length > 0);
  const takesInParts = source.kind === "parts" && source.parts.some(({ feed }) => feed?.absorbed);
  if (takesInParts || stages.some(({ rule, demand }) => rule.hot || demand)) return true;
  if (stages.some(({ link }) => link.flavor !== "builtin")) return stages.length > 1 || hasCallback;

  // V8 runs a lone built-in method about as fast as its loop, unless that can end early.
  if (stages.length === 1)
    return hasCallback && (last.demandBound !== undefined || plan.links.some(({ flavor }) => flavor !== "builtin"));
  // Code that runs once is never optimized, and there the engine copies faster.
  if (runsOnce && !hasCallback) return false;
  const avoidsCopy =
    first.rule.walks !== undefined && last.rule.type === "terminal" && (last.rule.exits || last.rule.builds);
  return hasCallback || avoidsCopy === true || stages.some(({ rule }) => rule.inspects === "flatten");
}
