import type * as ts from "typescript";
import { combine, isQuiet, noEffect } from "../effects/index.js";
import type { Host } from "../host.js";
import { operations } from "../operations/index.js";
import { transform } from "../operations/parameters.js";
import type { Link } from "../recognize/chain.js";
import { isAlways, kindOfType } from "../source/kinds.js";
import { receiverTypeOf } from "../recognize/members.js";
import { isDeclaredBy, kfuseExportName } from "../source/origin.js";
import { unwrap } from "../source/syntax.js";
import { isFunction, isNeverFunction, planCallback } from "./callbacks.js";
import type { Planning, Source, Stage } from "./types.js";

const denseBuiltins = new Set([
  "split",
  "keys",
  "values",
  "entries",
  "from",
  "of",
  "filter",
  "flat",
  "flatMap",
  "toSorted",
  "toReversed",
]);

export function isNumber(host: Host, node: ts.Expression): boolean {
  return isAlways(host, host.checker.getTypeAtLocation(node), host.ts.TypeFlags.NumberLike);
}

/** Whether the expression makes an array that has no holes. */
function isDense(host: Host, node: ts.Expression): boolean {
  const { ts, checker } = host;
  if (ts.isArrayLiteralExpression(node)) return !node.elements.some(ts.isOmittedExpression);
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return false;
  const { name } = node.expression;
  return denseBuiltins.has(name.text) && isDeclaredBy(host, checker.getSymbolAtLocation(name), "builtin");
}

/** The call of one of kfuse's plain functions that `node` is, with no spread and no `?.`. */
function plainCall(
  host: Host,
  node: ts.Expression,
): { name: string | undefined; args: readonly ts.Expression[] } | undefined {
  const { ts } = host;
  if (!ts.isCallExpression(node) || ts.isOptionalChain(node) || node.arguments.some(ts.isSpreadElement))
    return undefined;
  return { name: kfuseExportName(host, node.expression), args: node.arguments };
}

function rangeSource(host: Host, node: ts.Expression): Source | undefined {
  const { ts } = host;
  const stepped =
    ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression) && node.expression.name.text === "step"
      ? node.expression
      : undefined;
  const step = stepped && plainCall(host, node)?.args[0];
  const { name, args: [start, end] = [] } = plainCall(host, step ? unwrap(ts, stepped.expression) : node) ?? {};
  if (name !== "rangeTo" && name !== "until" && name !== "downTo") return undefined;
  if (!start || !end || ![start, end, step].every((bound) => !bound || isNumber(host, bound))) return undefined;
  return { kind: "range", node, name, start, end, step, walk: noEffect };
}

function sequenceSource(planning: Planning, node: ts.Expression): Source | undefined {
  const { host } = planning;
  const { name, args = [] } = plainCall(host, node) ?? {};
  if (name === "sequenceOf") return { kind: "elements", node, elements: args, walk: noEffect };
  const [seed, successor] = args;
  if (
    name !== "generateSequence" ||
    !seed ||
    !successor ||
    !isNeverFunction(host, seed) ||
    !isFunction(host, successor)
  )
    return undefined;
  const next = planCallback(planning, successor, transform, "kfuse");
  return { kind: "successors", node, seed, next, walk: next.effect };
}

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
  const special =
    written &&
    (collection === "range"
      ? rangeSource(host, written)
      : collection === "sequence"
        ? sequenceSource(planning, written)
        : undefined);
  if (special) return special;
  const rules = producer && collection !== "sequence" ? operations[producer.flavor].get(producer.name) : undefined;
  const fresh = rules?.every((rule) => !rule.returnsInput) ?? false;
  const dense = fresh
    ? rules!.every((rule) => rule.holes !== "map" && rule.holes !== "keep")
    : written !== undefined && isDense(host, written);
  return {
    kind: "collection",
    node,
    collection,
    sparse: collection === "array" && !dense,
    ifMissing: fresh || effects.isPresent(node) ? undefined : "fails",
    walk: fresh ? noEffect : effects.ofWalking(written ?? node),
  };
}

/** A source that a callback is handed can be changed by it, however fresh it is, and so gain holes. */
export function exposed({ effects }: Planning, source: Source, { link, run }: Stage): Source {
  const { node } = source;
  const walk = combine(source.walk, effects.ofWalking(node), effects.ofWalkingType(link.receiverType, node));
  if (source.kind !== "collection" || isQuiet(run)) return { ...source, walk };
  return { ...source, walk, sparse: source.collection === "array" };
}
