// TypeScript 7's checker runs in another process, where one question about many nodes costs far less than many about
// one.
import type * as ts from "typescript";
import type { Host } from "../host.js";
import { accessedName, isAccess, unwrap } from "../syntax/nodes.js";
import { operationNames } from "./candidates.js";

/** Announces the first questions about each call that may be a link, which are most of all the questions asked. */
export function prefetchCallees({ ts, checker }: Host, candidates: ReadonlySet<ts.Node>): void {
  if (!checker.prefetchTypes) return;
  const receivers: ts.Node[] = [];
  const names: ts.Node[] = [];
  for (const node of candidates) {
    if (!ts.isCallExpression(node)) continue;
    const callee = unwrap(ts, node.expression);
    if (ts.isIdentifier(callee)) names.push(callee);
    if (!isAccess(ts, callee) || !operationNames.has(accessedName(ts, callee) ?? "")) continue;
    receivers.push(callee.expression);
    // The receiver may be a namespace.
    if (ts.isIdentifier(callee.expression)) names.push(callee);
  }
  checker.prefetchTypes(receivers);
  checker.prefetchSymbols?.(names);
}
