// The arrays that are still built right before or after a chain. They change no plan, but a report must not hide them.
import type * as ts from "typescript";
import { reason, type Reason } from "./catalogue/reasons.js";
import type { Link } from "../recognize/chain.js";
import { ownerOf } from "../recognize/members.js";
import { kindOfType } from "../syntax/kinds.js";
import { invocationOf, wrapped } from "../syntax/nodes.js";
import { isFresh } from "../analysis/aliases/freshness.js";
import type { Host } from "../host.js";
import type { FilePlan } from "../plan/index.js";
import { resolveIn } from "../plan/planner.js";
import { firstOf, lastOf } from "../syntax/lists.js";

function isNewArray(host: Host, node: ts.Expression): boolean {
  const { ts, checker } = host;
  return (
    ts.isCallExpression(node) && kindOfType(host, checker.getTypeAtLocation(node)) === "array" && isFresh(host, node)
  );
}

/** What takes the array apart at once, if something does. */
function consumerOf(host: Host, list: ts.Expression): string | undefined {
  const { ts, checker } = host;
  const { parent } = wrapped(ts, list);
  if (ts.isSpreadElement(parent)) return "...";
  if (ts.isForOfStatement(parent)) return "for…of";
  if (!ts.isPropertyAccessExpression(parent) || !invocationOf(ts, parent)) return undefined;
  return ownerOf(host, checker.getTypeAtLocation(list), parent.name.text) === "builtin" ? parent.name.text : undefined;
}

export function allocationsAround(host: Host, plan: FilePlan, links: readonly Link[]): Reason[] {
  const [first, last] = [firstOf(links), lastOf(links)];
  const feedsLoop = plan.loops.has(wrapped(host.ts, last.node).parent);
  const source = resolveIn(host, plan, first.receiver);
  const consumer = feedsLoop ? undefined : consumerOf(host, last.node);
  const notes: Reason[] = [];
  if (source && isNewArray(host, source)) notes.push(reason("array-before", first.name, source));
  if (consumer && (isNewArray(host, last.node) || host.ts.isArrayLiteralExpression(last.node)))
    notes.push(reason("array-after", consumer, last.nameNode));
  return notes;
}
