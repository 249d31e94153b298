// Plans one chain: whether it may be fused at all, and which of its segments are worth a loop.
import type * as ts from "typescript";
import { noEffect } from "../analysis/effects/index.js";
import { operations } from "../operations/index.js";
import type { Rule } from "../operations/rule.js";
import { because } from "../diagnostics/catalogue/causes.js";
import { internalError, limits, reason, type Reason, type ReasonCode } from "../diagnostics/catalogue/reasons.js";
import { callsEval } from "../recognize/callback.js";
import { operationNames } from "../recognize/candidates.js";
import { isScopeLink, recognizeChain, type Link } from "../recognize/chain.js";
import { hidesGlobals } from "../syntax/globals.js";
import { narrowedInRune } from "../syntax/frameworks.js";
import { accessedName, findInside, isAccess, isFunctionLiteral, repeaterAround } from "../syntax/nodes.js";
import { isMemoizedByCompiler } from "../syntax/react.js";
import { firstOf, lastOf } from "../syntax/lists.js";
import { typeOf } from "../syntax/type-of.js";
import { callbacksOf } from "./callbacks.js";
import { isWorthALoop } from "./cost-model.js";
import { planSegments } from "./segments.js";
import { planSource } from "./sources.js";
import type { ChainPlan, Feed, Planning, Segment } from "./types.js";

export interface FilePlanning extends Planning {
  /** Why nothing may be fused at this place. */
  restrictionOn(node: ts.Node): ReasonCode | undefined;
  /** Whether the callback holds an optimization that is faster in a loop than in a function. */
  isOptimized(callback: ts.Node): boolean;
  /** From now on, effects inside the value hold for a later statement too. */
  postpone(value: ts.Node): void;
}

/** How often a loop's body may be repeated, by how deep its chain is nested. The product stays small. */
const copiesByNesting = [8, 2, 2];

/** How many callbacks of other operations lie around the node. */
function nestingOf({ host: { ts } }: Planning, node: ts.Node): number {
  let depth = 0;
  for (let outer = node; outer.parent; outer = outer.parent) {
    if (!isFunctionLiteral(ts, outer) || !ts.isCallExpression(outer.parent)) continue;
    const callee = outer.parent.expression;
    const name = isAccess(ts, callee) ? accessedName(ts, callee) : ts.isIdentifier(callee) && callee.text;
    if (name && operationNames.has(name)) depth++;
  }
  return depth;
}

export const mostCopiesAt = (planning: Planning, node: ts.Node): number =>
  copiesByNesting[nestingOf(planning, node)] ?? 1;

export function vetoOn(planning: FilePlanning, links: readonly Link[]): Reason | undefined {
  const { host } = planning;
  const { name, nameNode } = firstOf(links);
  const { node } = lastOf(links);
  const restriction = planning.restrictionOn(node);
  if (restriction) return reason(restriction, name, nameNode);

  const isNative = links.every(({ flavor }) => flavor === "builtin");
  if (isNative && host.options.native === false) return reason("native-off", name, nameNode);
  if (isNative && hidesGlobals(host.ts, node.getSourceFile())) return reason("hidden-globals", name, nameNode);

  const isTooLarge = links.length > limits.links || nestingOf(planning, node) > limits.nesting;
  if (isTooLarge) return reason("too-large", name, nameNode);

  const narrowed = narrowedInRune(host, node);
  if (narrowed) return reason("receiver-type", name, narrowed);

  const evaluation = node.getSourceFile().text.includes("eval") && findInside(node, (inner) => callsEval(host, inner));
  return evaluation ? reason("eval", name, evaluation) : undefined;
}

/** A scope function is only worth inlining together with its block. */
function keepsBlock({ stages }: Segment): boolean {
  const stage = firstOf(stages);
  return isScopeLink(stage.link) && callbacksOf(stage).some(({ inline }) => !inline);
}

/** Whether the loop gives one value, and builds no collection. */
function onlyComputes({ stages }: Segment): boolean {
  return stages.some(({ rule }) => rule.type === "terminal" && !rule.builds);
}

/** Most calls are of this kind, and they are not worth planning. */
function isLoneBuiltin(planning: FilePlanning, links: readonly Link[]): boolean {
  const { ts } = planning.host;
  const { flavor, name, args, node } = firstOf(links);
  if (links.length > 1 || flavor !== "builtin" || args.some(planning.isOptimized)) return false;
  const canGain = ({ hot, walks, parameters }: Rule): boolean =>
    (hot === true || walks === "parts") && parameters.length === args.length;
  const isDestructured = ts.isVariableDeclaration(node.parent) && ts.isArrayBindingPattern(node.parent.name);
  return !isDestructured && !operations.builtin.get(name)?.some(canGain);
}

export function planChain(planning: FilePlanning, links: readonly Link[]): ChainPlan {
  const [first, last] = [firstOf(links), lastOf(links)];
  const noGain = reason("no-gain", first.name, first.nameNode);
  const refusal = isLoneBuiltin(planning, links) ? noGain : vetoOn(planning, links);
  if (refusal) return { links, segments: [], reasons: [refusal] };
  try {
    const copies = mostCopiesAt(planning, last.node);
    const plan = planSegments(planning, links, { open: false, copies });
    if (plan.segments.some(onlyComputes) && isMemoizedByCompiler(planning.host, last.node)) {
      const cause = because("memoized-by-react", last.node);
      return { links, segments: [], reasons: [reason("could-lose", last.name, last.nameNode, cause)] };
    }
    const runsOnce = repeaterAround(planning.host.ts, last.node) === undefined;
    const gains = (segment: Segment): boolean =>
      isWorthALoop(segment, plan, runsOnce) ||
      segment.stages.flatMap(callbacksOf).some(({ inline }) => inline && planning.isOptimized(inline.node));
    const segments = plan.segments.filter((segment) => gains(segment) && !keepsBlock(segment));
    const isUnexplained = segments.length < plan.segments.length && plan.reasons.length === 0;
    return { links, segments, reasons: isUnexplained ? [noGain] : plan.reasons };
  } catch (error) {
    return { links, segments: [], reasons: [internalError(error, last)] };
  }
}

/** Plans an expression whose elements go into another loop. */
export function planFeed(planning: FilePlanning, expression: ts.Expression): Feed {
  const { host, resolve } = planning;
  const source = planSource(planning, expression, undefined, typeOf(host, expression));
  const lazy = source.kind !== "collection" || source.collection === "sequence";
  const plain: Segment = { source, stages: [], output: "other", run: noEffect, lazy };
  const node = resolve(expression);
  const links = node && !host.ts.isOptionalChain(node) ? recognizeChain(host, node, resolve) : [];
  if (links.length === 0 || vetoOn(planning, links)) return { plain, absorbed: undefined };

  const last = planSegments(planning, links, { open: true, copies: 1 }).segments.at(-1);
  if (!last) return { plain, absorbed: undefined };
  const { link, rule } = lastOf(last.stages);
  const isOpen = link.node === node && rule.type === "stage" && !rule.yieldsString && (last.lazy || !rule.returnsInput);
  return { plain, absorbed: isOpen ? last : undefined };
}
