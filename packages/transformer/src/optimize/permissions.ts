// What the options and the comments allow at a place in the file.
import type * as ts from "typescript";
import type { ReasonCode } from "../diagnostics/catalogue/reasons.js";
import type { Host } from "../host.js";
import type { Survey } from "../recognize/index.js";
import { contains, isFunctionLiteral } from "../syntax/nodes.js";
import { isInTryOfComponent } from "../syntax/react.js";

/** Why nothing may be rewritten at this place. */
export function restrictionAt({ ts }: Host, { restriction, ignored }: Survey, node: ts.Node): ReasonCode | undefined {
  if (restriction) return restriction;
  if (ignored.some((region) => contains(region, node))) return "ignored";
  return isInTryOfComponent(ts, node) ? "react-try" : undefined;
}

/** Whether a `kfuse-expect` speaks of the code at this place, which must therefore stay a chain, and stay there. */
export function isExpectedAt({ ts }: Host, { expected }: Survey, node: ts.Node): boolean {
  const callback = ts.findAncestor(node, (outer) => isFunctionLiteral(ts, outer) && ts.isCallExpression(outer.parent));
  return expected.some((region) => contains(region, node) && !(callback && contains(region, callback)));
}
