// Keeps a loop from reading an array of Vue's or MobX's through its Proxy.
//
//   list.filter(p).map(f)
//
// starts, in a program that uses one of them, with
//
//   const items = list.map !== Array.prototype.map ? list.map((item) => item) : list;
//
// The array's own `map` subscribes once and walks the array behind the Proxy, as its `filter` would have. The copy has the
// same elements as long as the loop cannot change the list. A first step that needs less than the whole list stays a call.
import { canChange } from "../analysis/effects/index.js";
import { usesReactiveArrays } from "../syntax/reactivity.js";
import { literalValue } from "../syntax/nodes.js";
import { readsInput } from "./merging.js";
import type { Planning, Source, Stage } from "./types.js";

function readsAll({ rule }: Stage): boolean {
  return !rule.exits && (rule.type === "stage" ? rule.walks !== "list" : rule.holes === "skip");
}

/** The source as a loop may read it. Undefined where the first stage is better off as a call. */
export function allowingReactive({ host, effects }: Planning, source: Source, first: Stage): Source | undefined {
  const isArray = source.kind === "collection" && source.collection === "array";
  // kfuse's own operations read by position with or without a loop.
  if (!isArray || first.link.flavor !== "builtin" || !usesReactiveArrays(host.program)) return source;
  if (effects.isFresh(effects.definitionOf(source.node) ?? source.node)) return source;
  const canCopy = readsAll(first) && !readsInput(first) && !canChange(first.run, source.walk);
  return canCopy ? { ...source, mayBeReactive: true } : undefined;
}

/** Where the stages need only the first element, as in `list.map(f)[0]`, one read through the Proxy beats any copy. */
export function withLeastCopying({ host }: Planning, source: Source, stages: readonly Stage[]): Source {
  if (source.kind !== "collection" || !source.mayBeReactive) return source;
  const consumer = stages.find(({ rule }) => !rule.positional);
  const wanted = consumer?.rule.wants?.(consumer.link.args.map((argument) => literalValue(host.ts, argument)));
  return { ...source, mayBeReactive: wanted !== "first" };
}
