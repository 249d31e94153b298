// Hands the halves of a pair straight to the Map or the object that follows.
//
//   new Map(rows.map((row) => [row.id, row]))
//
// becomes `result.set(row.id, row)`. The pair is a literal that nothing else gets to see, so it need not exist.
import { noEffect } from "../../analysis/effects/index.js";
import type { Host } from "../../host.js";
import { soleResultOf } from "../../recognize/callback.js";
import { isAlways } from "../../syntax/kinds.js";
import { listedElements } from "../../syntax/nodes.js";
import { callbacksOf } from "../callbacks.js";
import type { Planning, Stage } from "../types.js";
import { firstOf } from "../../syntax/lists.js";

/** The two stages as they are when no pair is built. Taking a pair apart then reads nothing, and cannot fail. */
export function withoutPairs({ host }: Planning, mapping: Stage, sink: Stage): [Stage, Stage] | undefined {
  const { ts, checker } = host;
  const [callback] = callbacksOf(mapping);
  if (sink.rule.holes !== "fail" || !mapping.rule.positional || !callback?.inline) return undefined;

  const result = soleResultOf(host, callback.inline);
  const halves = callback.valuePair?.halves.map(({ node }) => node) ?? (result && listedElements(ts, result));
  if (halves?.length !== 2) return undefined;

  const isName = (): boolean =>
    isAlways(host, checker.getTypeAtLocation(firstOf(halves)), ts.TypeFlags.StringLike | ts.TypeFlags.NumberLike);
  const hasNames = sink.rule.convertsKeys && isName();
  const run = sink.rule.convertsKeys && !hasNames ? sink.run : noEffect;
  return [
    { ...mapping, operands: [{ ...callback, givesPair: true }] },
    { ...sink, run, keyOrder: hasNames ? "primitive" : sink.keyOrder },
  ];
}

/** Whether the first thing that a stage does with every element is to take it apart as a pair. */
export function takesApart({ ts }: Host, stage: Stage): boolean {
  const { inspects, perGroup, builds } = stage.rule;
  if (inspects === "pairs") return true;
  const [callback] = callbacksOf(stage);
  const seesAll = perGroup !== undefined || builds;
  const [parameter] = (seesAll && callback?.parameter.takes[0] === "element" && callback.inline?.node.parameters) || [];
  return parameter !== undefined && ts.isArrayBindingPattern(parameter.name) && !parameter.initializer;
}
