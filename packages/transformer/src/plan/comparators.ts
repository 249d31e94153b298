// Finds out whether a sort's comparator is consistent, as `(a, b) => b.delay - a.delay` and `compareBy(f)` are.
// Only then is the order a property of the data, and not of the engine's algorithm, so that its start can be found another way.
import type * as ts from "typescript";
import { isPure } from "../analysis/effects/index.js";
import { behaviours } from "../operations/index.js";
import { selector } from "../operations/parameters.js";
import { recognizeBody, recognizeInline } from "../recognize/callback.js";
import { consistentTermsOf } from "../recognize/comparators.js";
import { orderOfType } from "../syntax/kinds.js";
import { kfuseExportName } from "../syntax/origin.js";
import { findInside, unwrap, type FunctionLiteral } from "../syntax/nodes.js";
import { planCallback, resultTypeOf } from "./callbacks.js";
import type { PlannedComparator, Planning, SortKey } from "./types.js";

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

type Consistency = Pick<PlannedComparator, "ordering" | "serves">;

const unknown: Consistency = { ordering: undefined, serves: "none" };

/**
 * A pass that gives up has compared up to once for each element, which is all that the engine needs for a sorted list. So the
 * pass must be much cheaper than that, unless it looks for one element only, in which case order never makes it give up.
 */
function consistencyOf(planning: Planning, node: ts.Expression): Consistency {
  const { host, effects } = planning;
  const { ts } = host;
  const written = unwrap(ts, node);
  const definition = effects.definitionOf(node);
  const keys = definition && keysOf(planning, definition);
  if (keys) return { ordering: definition === written ? { kind: "keys", keys } : { kind: "named" }, serves: "any" };

  const comparator = effects.functionOf(node) as FunctionLiteral | undefined;
  if (!comparator) return unknown;
  const names = comparator.parameters.map(({ name }) => name);
  const body = recognizeBody(host, comparator, names, comparator.body);
  const [first, ...rest] = (body && consistentTermsOf(host, { ...body, node: comparator })) ?? [];
  if (!first) return unknown;

  const inline = recognizeInline(host, written);
  const subtracts = first.by === "subtraction";
  if (inline)
    return { ordering: { kind: "terms", inline, terms: [first, ...rest] }, serves: subtracts ? "any" : "first" };
  if (rest.length > 0) return unknown;
  // Called as it is, `localeCompare` fails on a missing text on its left only, so it matters which pairs are compared.
  if (!subtracts) return { ordering: { kind: "named" }, serves: "none" };
  return { ordering: { kind: "named" }, serves: findInside(first.left, ts.isCallOrNewExpression) ? "first" : "any" };
}

export function planComparator(planning: Planning, node: ts.Expression): PlannedComparator {
  const effect = planning.effects.ofCall(node);
  return { role: "comparator", node, effect, ...(isPure(effect) ? consistencyOf(planning, node) : unknown) };
}
