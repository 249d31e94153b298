// What is known of the comparator of a sort.
import type * as ts from "typescript";
import { isPure } from "../effects/index.js";
import { behaviours } from "../operations/index.js";
import { selector } from "../operations/parameters.js";
import { onlyResultOf, recognizeBody, recognizeInline } from "../recognize/callback.js";
import { consistentTermsOf } from "../recognize/comparators.js";
import { orderOfType } from "../source/kinds.js";
import { kfuseExportName } from "../source/origin.js";
import { unwrap, type FunctionLiteral } from "../source/syntax.js";
import { planCallback, resultTypeOf } from "./callbacks.js";
import type { Ordering, PlannedComparator, Planning, SortKey } from "./types.js";

function keyOf(planning: Planning, node: ts.Expression, descending: boolean): SortKey | undefined {
  const { host, effects } = planning;
  const order = orderOfType(host, resultTypeOf(host, node));
  // A function of two arguments would be taken for a comparator of the keys.
  if (effects.arityOf(node) !== 1 || order === "unsure") return undefined;
  const by = planCallback(planning, node, selector, "kfuse");
  return by.presence === "certain" && (by.inline || effects.isStable(node)) ? { by, descending, order } : undefined;
}

/** The keys of `compareBy(…).thenBy(…)` and its like. */
function keysOf(planning: Planning, expression: ts.Expression): SortKey[] | undefined {
  const { host } = planning;
  const { ts } = host;
  const node = unwrap(ts, expression);
  if (!ts.isCallExpression(node) || ts.isOptionalChain(node)) return undefined;

  const start = kfuseExportName(host, node.expression);
  const step = !start && ts.isPropertyAccessExpression(node.expression) ? node.expression : undefined;
  const orders = (step ? behaviours.comparator.get(step.name.text) : behaviours.kfuse.get(start ?? ""))?.orders;
  const earlier = orders && (step ? keysOf(planning, step.expression) : []);
  if (!earlier) return undefined;
  if (orders === "reversed") return earlier.map((key) => ({ ...key, descending: !key.descending }));

  const takesOne = step !== undefined || orders === "descending";
  if (node.arguments.length === 0 || (takesOne && node.arguments.length > 1)) return undefined;
  const own = node.arguments.map((argument) => keyOf(planning, argument, orders === "descending"));
  return own.every((key) => key !== undefined) ? [...earlier, ...own] : undefined;
}

function orderingOf(planning: Planning, node: ts.Expression): Ordering | undefined {
  const { host, effects } = planning;
  const written = unwrap(host.ts, node);
  const definition = effects.definitionOf(node);
  const keys = definition && keysOf(planning, definition);
  if (keys) return definition === written ? { kind: "keys", keys } : { kind: "whole" };

  const comparator = effects.functionOf(node) as FunctionLiteral | undefined;
  const names = comparator?.parameters.map(({ name }) => name);
  const body = comparator && recognizeBody(host, comparator, names!, comparator.body);
  const terms = body && consistentTermsOf(host, { ...body, node: comparator });
  if (terms?.length === 1) return { kind: "whole" };
  const inline = terms && recognizeInline(host, written);
  return inline && { kind: "terms", terms, result: onlyResultOf(host, inline)! };
}

export function planComparator(planning: Planning, node: ts.Expression): PlannedComparator {
  const effect = planning.effects.ofCall(node);
  return { role: "comparator", node, effect, ordering: isPure(effect) ? orderingOf(planning, node) : undefined };
}
