// Plans the walk over one expression. Most are collections. A range, `sequenceOf(…)` and `generateSequence(…)` that are
// written on the spot need not exist at all: `until(0, n).sum()` becomes a loop that counts.
import type * as ts from "typescript";
import { combine, isReadOnly, noEffect } from "../analysis/effects/index.js";
import type { Host } from "../host.js";
import type { Behaviour } from "../operations/behaviour.js";
import { behaviours, operations } from "../operations/index.js";
import { transform } from "../operations/parameters.js";
import type { Link } from "../recognize/chain.js";
import { isAlways, kindOfType, type Kind } from "../syntax/kinds.js";
import { receiverTypeOf } from "../recognize/members.js";
import { kfuseExportName } from "../syntax/origin.js";
import { unwrap } from "../syntax/nodes.js";
import { typeOf } from "../syntax/type-of.js";
import { isFunction, isNeverFunction, planCallback } from "./callbacks.js";
import type { Planning, Source, Stage } from "./types.js";

export function isNumber(host: Host, node: ts.Expression): boolean {
  return isAlways(host, typeOf(host, node), host.ts.TypeFlags.NumberLike);
}

/** A call of one of kfuse's plain functions, with no spread and no `?.`, whose result a loop can do without. */
interface Start extends Behaviour {
  readonly name: string;
  readonly args: readonly ts.Expression[];
}

function isPlainCall({ ts }: Host, node: ts.Expression): node is ts.CallExpression {
  return ts.isCallExpression(node) && !ts.isOptionalChain(node) && !node.arguments.some(ts.isSpreadElement);
}

function startOf(host: Host, node: ts.Expression): Start | undefined {
  if (!isPlainCall(host, node)) return undefined;
  const name = kfuseExportName(host, node.expression);
  return name ? { ...behaviours.kfuse.get(name), name, args: node.arguments } : undefined;
}

/** Takes `range.step(size)` apart. */
function withoutStep(host: Host, node: ts.Expression): { range: ts.Expression; step?: ts.Expression | undefined } {
  const { ts } = host;
  if (!isPlainCall(host, node) || !ts.isPropertyAccessExpression(node.expression)) return { range: node };
  const { name, expression } = node.expression;
  const steps = behaviours.kfuse.get(name.text)?.steps;
  return steps ? { range: unwrap(ts, expression), step: node.arguments[0] } : { range: node };
}

function rangeSource({ host }: Planning, node: ts.Expression): Source | undefined {
  const { range, step } = withoutStep(host, node);
  const call = startOf(host, range);
  if (!call?.within) return undefined;
  const [start, end] = call.args;
  if (!start || !end || ![start, end, step].every((bound) => !bound || isNumber(host, bound))) return undefined;
  return { kind: "range", node, name: call.name, within: call.within, start, end, step, walk: noEffect };
}

function sequenceSource(planning: Planning, node: ts.Expression): Source | undefined {
  const { host } = planning;
  const call = startOf(host, node);
  if (call?.starts === "elements") return { kind: "elements", node, elements: call.args, walk: noEffect };
  if (call?.starts !== "successors") return undefined;
  const [seed, successor] = call.args;
  if (!seed || !successor || !isNeverFunction(host, seed) || !isFunction(host, successor)) return undefined;
  const next = planCallback(planning, successor, transform, "kfuse");
  return { kind: "successors", node, name: call.name, seed, next, walk: next.effect };
}

const specialSources: Partial<Record<Kind, typeof rangeSource>> = { range: rangeSource, sequence: sequenceSource };

/** The source that `node` gives. If a link of the same chain makes it, that is `producer`. */
export function planSource(
  planning: Planning,
  node: ts.Expression,
  producer?: Link,
  type = receiverTypeOf(planning.host, node),
): Source {
  const { host, effects } = planning;
  const collection = kindOfType(host, type);
  const written = planning.resolve(node);
  const special = written && specialSources[collection]?.(planning, written);
  if (special) return special;
  const rules = producer && collection !== "sequence" ? operations[producer.flavor].get(producer.name) : undefined;
  const fresh = rules !== undefined && rules.every((rule) => !rule.returnsInput && !rule.inPlace);
  const dense = fresh
    ? rules.every((rule) => rule.holes !== "map" && rule.holes !== "keep")
    : written !== undefined && effects.isDense(written);
  return {
    kind: "collection",
    node,
    collection,
    sparse: collection === "array" && !dense,
    ifMissing: fresh || effects.isPresent(node) ? undefined : "fails",
    walk: fresh ? noEffect : effects.ofWalking(written ?? node),
  };
}

/** A string as kfuse/strings walks it. */
export const asCharacters = (source: Source): Source =>
  source.kind === "collection" ? { ...source, collection: "characters" } : source;

/** A source that a callback is handed can be changed by it, however fresh it is, and so gain holes. */
export function exposed({ effects }: Planning, source: Source, { link, run }: Stage): Source {
  const { node } = source;
  const walk = combine(source.walk, effects.ofWalking(node), effects.ofWalkingType(link.receiverType, node));
  if (source.kind !== "collection" || isReadOnly(run)) return { ...source, walk };
  return { ...source, walk, sparse: source.collection === "array" };
}
