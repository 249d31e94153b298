// The arrays that are still built right before or after a chain. They change no plan, but a report must not hide them.
import type * as ts from "typescript";
import { reason, type Reason } from "../diagnostics/catalogue/reasons.js";
import type { Link } from "../recognize/chain.js";
import { ownerOf } from "../recognize/members.js";
import { kindOfType } from "../syntax/kinds.js";
import { invocationOf, wrapped } from "../syntax/nodes.js";
import type { Planning } from "./types.js";

function isNewArray({ host, effects }: Planning, node: ts.Expression): boolean {
  const { ts, checker } = host;
  return (
    ts.isCallExpression(node) && kindOfType(host, checker.getTypeAtLocation(node)) === "array" && effects.isFresh(node)
  );
}

/** What takes the array apart at once, if something does. */
function consumerOf({ host }: Planning, list: ts.Expression): string | undefined {
  const { ts, checker } = host;
  const { parent } = wrapped(ts, list);
  if (ts.isSpreadElement(parent)) return "...";
  if (ts.isForOfStatement(parent)) return "for…of";
  if (!ts.isPropertyAccessExpression(parent) || !invocationOf(ts, parent)) return undefined;
  return ownerOf(host, checker.getTypeAtLocation(list), parent.name.text) === "builtin" ? parent.name.text : undefined;
}

export function allocationsAround(planning: Planning, links: readonly Link[], feedsLoop: boolean): Reason[] {
  const [first, last] = [links[0]!, links.at(-1)!];
  const source = planning.resolve(first.receiver);
  const consumer = feedsLoop ? undefined : consumerOf(planning, last.node);
  const notes: Reason[] = [];
  if (source && isNewArray(planning, source)) notes.push(reason("array-before", first.name, source));
  if (consumer && (isNewArray(planning, last.node) || planning.host.ts.isArrayLiteralExpression(last.node)))
    notes.push(reason("array-after", consumer, last.nameNode));
  return notes;
}
