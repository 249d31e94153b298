// Plans one callback: whether its body is inlined, what it does, and what it gives.
import type * as ts from "typescript";
import { isPure, isRemovable, noEffect, readingProperty, type Effect } from "../analysis/effects/index.js";
import type { Host } from "../host.js";
import type { CallbackParameter } from "../operations/rule.js";
import { recognizeInline, soleResultOf, type InlineFunction } from "../recognize/callback.js";
import { accessorLink, callLink, recognizeChain } from "../recognize/chain.js";
import { alternativesOf, kindOfType } from "../syntax/kinds.js";
import { isAccess, isFunctionLiteral, unwrap, wrapped } from "../syntax/nodes.js";
import type { Flavor } from "../operations/index.js";
import { typeOf } from "../syntax/type-of.js";
import type { Feed, PlannedCallback, Planning, Stage, Walked } from "./types.js";
import { valuePairAt } from "./scalar-replacement/value-pairs.js";

export const callbacksOf = ({ operands }: Pick<Stage, "operands">): PlannedCallback[] =>
  operands.filter((operand) => operand.role === "callback");

export function isFunction(host: Host, node: ts.Expression): boolean {
  if (isFunctionLiteral(host.ts, unwrap(host.ts, node))) return true;
  return alternativesOf(host, typeOf(host, node)).every((type) => type.getCallSignatures().length > 0);
}

export function isNeverFunction(host: Host, node: ts.Expression): boolean {
  const { TypeFlags } = host.ts;
  const open = TypeFlags.Any | TypeFlags.Unknown | TypeFlags.TypeParameter | TypeFlags.NonPrimitive;
  return alternativesOf(host, typeOf(host, node)).every(
    (type) => !(type.flags & open) && type.getCallSignatures().length === 0,
  );
}

export function resultTypeOf({ checker }: Host, callback: ts.Expression): ts.Type {
  const [only, ...others] = checker.getTypeAtLocation(callback).getCallSignatures();
  return only && others.length === 0 ? only.getReturnType() : checker.getAnyType();
}

export function walkedOfType({ host, effects }: Planning, type: ts.Type, node: ts.Node): Walked {
  const collection = kindOfType(host, type);
  return { collection, sparse: collection === "array", walk: effects.ofWalkingType(type, node) };
}

/** For an operation that takes what it cannot walk as one element. */
export function takingMissingWhole(feed: Feed, ifMissing: "alone" | "any non-array" = "alone"): Feed {
  const { plain } = feed;
  const { source } = plain;
  if (source.kind !== "collection" || !source.ifMissing) return feed;
  return { ...feed, plain: { ...plain, source: { ...source, ifMissing } } };
}

/** A built-in method that stands alone stays a call. */
function isLoneBuiltinCall(host: Host, node: ts.Node): boolean {
  const link = callLink(host, node);
  if (link?.flavor !== "builtin" || recognizeChain(host, node, (inner) => unwrap(host.ts, inner)).length > 1)
    return false;
  const { parent } = wrapped(host.ts, node);
  const next = isAccess(host.ts, parent) ? (accessorLink(host, parent) ?? callLink(host, parent.parent)) : undefined;
  return next === undefined;
}

/**
 * Whether the test of a search inside the callback uses the callback's variables, as in `(a) => bs.some((b) => b.id === a.id)`.
 * The engine runs that search twice as fast in a function as in a loop's body, and the search is where the time goes.
 */
function feedsInnerLoop(host: Host, { node, bindings }: InlineFunction): boolean {
  const { ts } = host;
  const captured = [...bindings.values()].filter((binding) => binding.captured).flatMap(({ references }) => references);
  return captured.some((use) => {
    const closure = ts.findAncestor(use, (outer) => isFunctionLiteral(ts, outer));
    return closure !== undefined && closure !== node && isLoneBuiltinCall(host, closure.parent);
  });
}

export function planCallback(
  planning: Planning,
  node: ts.Expression,
  parameter: CallbackParameter,
  flavor: Flavor,
  seed?: ts.Expression,
): PlannedCallback {
  const { host, effects } = planning;
  const { takes, gives } = parameter;
  const literal = recognizeInline(host, node);
  const staysFunction = literal && flavor === "builtin" && gives !== "iterable" && feedsInnerLoop(host, literal);
  const inline = staysFunction ? undefined : literal;
  const seen = literal?.node.parameters.length ?? (flavor === "builtin" ? effects.arityOf(node) : undefined);
  const effect = effects.ofCall(node, seed && { parameter: takes.indexOf("accumulator"), seed });
  const callback = {
    role: "callback",
    node,
    parameter,
    inline,
    feedsInnerLoop: staysFunction === true,
    effect,
    isPure: isPure(effect),
    isRemovable: isRemovable(effect),
    presence: effects.isPresent(node) ? "certain" : "required",
    arity: Math.min(seen ?? Infinity, takes.length),
  } as const;
  const returned = inline && soleResultOf(host, inline);
  if (gives === "any" || gives === "pair")
    return { ...callback, valuePair: returned && valuePairAt(host, unwrap(host.ts, returned)) };
  if (gives !== "iterable") return callback;
  const result = walkedOfType(planning, resultTypeOf(host, node), node);
  // The built-in flatMap walks only arrays, and takes anything else whole.
  if (flavor === "builtin" && result.collection !== "array")
    return {
      ...callback,
      result: { collection: "other", sparse: true, walk: effects.ofStringifying(host.checker.getAnyType(), node) },
    };
  const feed = returned && planning.feed(returned);
  return { ...callback, result, feed: feed && flavor === "builtin" ? takingMissingWhole(feed, "any non-array") : feed };
}

/** What walking the callback's results, or taking them apart, does. */
export function resultWalkOf({ parameter, result, feed, valuePair }: PlannedCallback): Effect {
  if (parameter.gives === "pair") return valuePair ? noEffect : readingProperty;
  return feed?.plain.source.walk ?? result?.walk ?? noEffect;
}

export function sees({ parameter, arity }: PlannedCallback, what: "index" | "input"): boolean {
  return parameter.takes.slice(0, arity).includes(what);
}
