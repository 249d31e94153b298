// Chooses what the loop of a flow reads.
//
//   asFlow(rows())   flowOf(a, b)   flow(generator)      written on the spot, so the flow need not exist at all
//   pages            pages.buffer(2)                     a flow that only hands on an async generator
//
// Any other flow may have stages of its own. The runtime pushes elements through those with no promise, whereas
// `for await` would need several for each. So a chain on such a flow stays in the runtime.
import type * as ts from "typescript";
import { calleeOf } from "../../analysis/calls/callees.js";
import { noEffect } from "../../analysis/effects/index.js";
import { definitionOf } from "../../analysis/variables.js";
import type { Host } from "../../host.js";
import { flowBoundaries } from "../../operations/flows.js";
import { callLink, type Link } from "../../recognize/chain.js";
import { flowLink } from "../../recognize/flows.js";
import { receiverTypeOf } from "../../recognize/members.js";
import { isAsyncGenerator, joinWaiting, readingOf, waitingOf, waitingOfElements } from "../../syntax/flows.js";
import { resultsOf } from "../../syntax/functions.js";
import { kindOfType } from "../../syntax/kinds.js";
import { memoize } from "../../syntax/memoize.js";
import { unwrap } from "../../syntax/nodes.js";
import { kfuseExportName } from "../../syntax/origin.js";
import { typeOf } from "../../syntax/type-of.js";
import { isFunction, resultTypeOf } from "../callbacks.js";
import type { FlowSource, FlowWalk, Planning } from "../types.js";

/** How a flow walks a value of the type. Undefined where only the run can tell. */
export function flowWalkOf(host: Host, type: ts.Type): FlowWalk | undefined {
  const reading = readingOf(host, type);
  if (!reading) return undefined;
  // Anything can happen while a flow waits, so every collection can change.
  const walked = { collection: kindOfType(host, type), sparse: false, changing: true, walk: noEffect };
  return { ...walked, flow: { reading, waits: waitingOfElements(host, type) } };
}

/** The function that a call runs, unless that has been replaced. */
function likelyCalleeOf(host: Host, call: ts.CallExpression): ts.FunctionLikeDeclaration | undefined {
  const callee = calleeOf(host, call.expression);
  if (callee.kind === "opaque") return callee.likely;
  return "declaration" in callee ? callee.declaration : undefined;
}

/** Whether a flow has no stages of its own. A wrong guess costs time, and changes no result. */
const isBare = memoize(false, (host, expression: ts.Expression): boolean => {
  const call = definitionOf(host, expression);
  if (!call || !host.ts.isCallExpression(call)) return false;
  const link = flowLink(host, call);
  if (link) return flowBoundaries.has(link.name);
  const [source] = call.arguments;
  const builder = kfuseExportName(host, call.expression);
  if (builder === "asFlow") return source !== undefined && isAsyncGenerator(host, typeOf(host, source));
  if (builder) return builder === "flow";
  const callee = likelyCalleeOf(host, call);
  const results = callee ? resultsOf(host, callee) : [];
  return results.length > 0 && results.every((result) => isBare(host, result));
});

function isPresent({ host, effects }: Planning, node: ts.Expression): boolean {
  const call = unwrap(host.ts, node);
  const callee = host.ts.isCallExpression(call) && !host.ts.isOptionalChain(call) && calleeOf(host, call.expression);
  const isGenerator = callee && callee.kind === "visible" && callee.declaration.asteriskToken !== undefined;
  return isGenerator || effects.isPresent(node);
}

/** The elements of a value. `ifMissing` says what the operation does with one that is not there. */
export function valueSource(
  planning: Planning,
  node: ts.Expression,
  ifMissing: "fails" | "rejected" | "alone",
): FlowSource | undefined {
  const { host } = planning;
  const walked = flowWalkOf(host, ifMissing === "fails" ? receiverTypeOf(host, node) : typeOf(host, node));
  const form = { kind: "value", ifMissing: isPresent(planning, node) ? undefined : ifMissing } as const;
  return walked && { kind: "flow", node, walk: noEffect, walked, form };
}

/** The `xs.asFlow()` with which a chain starts. */
export function conversionAt(host: Host, receiver: ts.Expression): Link | undefined {
  const node = unwrap(host.ts, receiver);
  const link = host.ts.isOptionalChain(node) ? undefined : callLink(host, node);
  return link?.name === "asFlow" ? link : undefined;
}

function builderSource(planning: Planning, node: ts.Expression): FlowSource | undefined {
  const { host, effects } = planning;
  const { ts } = host;
  if (!ts.isCallExpression(node) || ts.isOptionalChain(node) || node.arguments.some(ts.isSpreadElement))
    return undefined;
  const builder = kfuseExportName(host, node.expression);
  if (builder === "flowOf") {
    const elements = node.arguments;
    const waits = joinWaiting(elements.map((element) => waitingOf(host, typeOf(host, element))));
    const walked = { collection: "array", sparse: false, walk: noEffect, flow: { reading: "sync", waits } } as const;
    return { kind: "flow", node, walk: noEffect, walked, form: { kind: "elements", elements } };
  }
  const [operand, ...others] = node.arguments;
  if (!operand || others.length > 0) return undefined;
  if (builder === "asFlow") return valueSource(planning, operand, "rejected");
  const walked = builder === "flow" && isFunction(host, operand) && flowWalkOf(host, resultTypeOf(host, operand));
  const form = { kind: "generator", mayBeMissing: !effects.isPresent(operand) } as const;
  return walked ? { kind: "flow", node: operand, walk: noEffect, walked, form } : undefined;
}

/** Undefined where a loop could be slower than the runtime. */
export function planFlowSource(planning: Planning, receiver: ts.Expression): FlowSource | undefined {
  const { host } = planning;
  const conversion = conversionAt(host, receiver);
  if (conversion)
    return conversion.owner === "extension" ? valueSource(planning, conversion.receiver, "fails") : undefined;
  const built = builderSource(planning, unwrap(host.ts, receiver));
  if (built || !isBare(host, receiver)) return built;
  const source = valueSource(planning, receiver, "fails");
  // A boundary always gives a flow.
  const isMade = flowLink(host, unwrap(host.ts, receiver)) !== undefined;
  return source && isMade ? { ...source, form: { kind: "value", ifMissing: undefined } } : source;
}
