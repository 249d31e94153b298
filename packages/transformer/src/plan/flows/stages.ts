// Turns a link of a flow into a stage. It has the rule of the sequence's operation, and says which values to wait for.
import type * as ts from "typescript";
import { calleeOf } from "../../analysis/calls/callees.js";
import { libraryCallWhere } from "../../analysis/calls/library.js";
import { noEffect, unknownEffect } from "../../analysis/effects/index.js";
import { because } from "../../diagnostics/catalogue/causes.js";
import { reason, type Reason } from "../../diagnostics/catalogue/reasons.js";
import type { Host } from "../../host.js";
import { flowBoundaries } from "../../operations/flows.js";
import { transform, value } from "../../operations/parameters.js";
import type { Parameter } from "../../operations/rule.js";
import type { Link } from "../../recognize/chain.js";
import { awaitedTypeOf, firstTypeArgumentOf, mayBeNodeStream, waitingOf, type Waiting } from "../../syntax/flows.js";
import { resultsOf, runsAtOnce } from "../../syntax/functions.js";
import { orderOfType } from "../../syntax/kinds.js";
import { unwrap } from "../../syntax/nodes.js";
import { typeOf } from "../../syntax/type-of.js";
import { callbacksOf, resultTypeOf } from "../callbacks.js";
import { planOperands } from "../operands.js";
import { doubtfulArgumentsOf, findRule } from "../stages.js";
import type { PlannedOperand, Planning, Stage } from "../types.js";
import { flowWalkOf, valueSource } from "./sources.js";

function waitingOfValue(host: Host, expression: ts.Expression): Waiting {
  const { ts } = host;
  const node = unwrap(ts, expression);
  const type = typeOf(host, node);
  // A function that is typed `void` can return a promise, but no built-in one does.
  const givesNothing = (type.flags & ts.TypeFlags.Void) !== 0 && libraryCallWhere(host, node) !== undefined;
  const isEmpty = ts.isObjectLiteralExpression(node) && node.properties.length === 0;
  return givesNothing || isEmpty ? "never" : waitingOf(host, type);
}

/** Where the type leaves it open, the body can tell. */
function waitingOfResult(host: Host, callback: ts.Expression): Waiting {
  const byType = waitingOf(host, resultTypeOf(host, callback));
  const callee = byType === "maybe" ? calleeOf(host, callback) : undefined;
  if (callee?.kind !== "visible" || !runsAtOnce(host, callee.declaration)) return byType;
  const results = resultsOf(host, callee.declaration);
  return results.every((result) => waitingOfValue(host, result) === "never") ? "never" : byType;
}

/** A chain in an argument, or in a callback's result, is not taken into a flow's loop. So those are planned as plain values. */
function asPlainValue(parameter: Parameter): Parameter {
  if (parameter.role === "collection") return value("element");
  return parameter.role === "callback" && parameter.gives === "iterable" ? transform : parameter;
}

/** Undefined where it is a source whose type does not tell how to read it, or one that the runtime has to watch. */
function awaiting(planning: Planning, operand: PlannedOperand, parameter?: Parameter): PlannedOperand | undefined {
  const { host } = planning;
  const { node } = operand;
  if (operand.role === "seed") return { ...operand, waits: waitingOfValue(host, node) };
  if (parameter?.role === "collection") {
    // The runtime catches a Node stream's errors until its turn comes.
    if (mayBeNodeStream(host, typeOf(host, node))) return undefined;
    const source = valueSource(planning, node, "alone");
    const plain = source && ({ source, stages: [], output: "other", run: noEffect, lazy: true } as const);
    return plain && { role: "collection", node, feed: { plain, absorbed: undefined } };
  }
  if (operand.role !== "callback" || parameter?.role !== "callback") return operand;
  // Other code runs while a flow waits, so even a pure callback keeps its place.
  const callback = { ...operand, parameter, isPure: false, isRemovable: false, waits: waitingOfResult(host, node) };
  if (parameter.gives !== "iterable") return callback;
  const result = flowWalkOf(host, awaitedTypeOf(host, resultTypeOf(host, node)));
  return result && { ...callback, result };
}

export function planFlowStage(planning: Planning, link: Link): Stage | Reason {
  const { host } = planning;
  const refusal = reason("no-rule", link.name, link.nameNode);
  const rule = flowBoundaries.has(link.name) ? undefined : findRule(planning, link);
  if (!rule) return refusal;
  const operands = planOperands(planning, link, { ...rule, parameters: rule.parameters.map(asPlainValue) }).map(
    (operand, position) => awaiting(planning, operand, rule.parameters[position]),
  );
  if (!operands.every((operand) => operand !== undefined)) return refusal;

  const [callback] = callbacksOf({ operands });
  const elementType = firstTypeArgumentOf(host, link.receiverType);
  const keyType = rule.inspects && callback ? awaitedTypeOf(host, resultTypeOf(host, callback.node)) : elementType;
  const keyOrder = orderOfType(host, keyType);
  const elements = rule.inspects === "walk" ? flowWalkOf(host, keyType) : undefined;
  if ((rule.inspects === "compare" && keyOrder === "unsure") || (rule.inspects === "walk" && !elements)) return refusal;
  const effect = unknownEffect(because("awaits", link.node));
  return {
    link,
    rule,
    operands,
    doubtful: doubtfulArgumentsOf(planning, link, rule),
    elementOrder: orderOfType(host, elementType),
    keyOrder,
    elements,
    setup: effect,
    run: effect,
  };
}
