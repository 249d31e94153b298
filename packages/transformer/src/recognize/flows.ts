// Reads an expression as a chain of a flow's methods.
//
//   asFlow(rows()).filter(isLate).count()      two links, `filter` and `count`, on the flow `asFlow(rows())`
//
// Each link has the receiver kind of the sequence's method of the same name, so that it finds that one's rule. Its owner
// is "flow". No other pass sees these links, since none of them expects a callback to run after the call has returned.
import type * as ts from "typescript";
import type { Host } from "../host.js";
import { flowBoundaries } from "../operations/flows.js";
import { operations } from "../operations/index.js";
import { isFlowType } from "../syntax/flows.js";
import { accessedName, isAccess, unwrap } from "../syntax/nodes.js";
import type { Link } from "./chain.js";
import { ownerOf, receiverTypeOf } from "./members.js";

/** The link that a call of a method of a flow, or of its grouping, is. */
export function flowLink(host: Host, node: ts.Node): Link | undefined {
  const { ts } = host;
  if (!ts.isCallExpression(node) || ts.isOptionalChain(node)) return undefined;
  const access = unwrap(ts, node.expression);
  if (!isAccess(ts, access) || ts.isOptionalChain(access)) return undefined;
  const name = accessedName(ts, access);
  if (name === undefined || !(operations.kfuse.has(name) || flowBoundaries.has(name))) return undefined;

  const receiver = access.expression;
  const receiverType = receiverTypeOf(host, receiver);
  const isGrouping = isFlowType(host, receiverType, "FlowGrouping");
  if (!(isGrouping || isFlowType(host, receiverType)) || ownerOf(host, receiverType, name) !== "flow") return undefined;
  return {
    node,
    name,
    nameNode: ts.isPropertyAccessExpression(access) ? access.name : access.argumentExpression,
    flavor: "kfuse",
    owner: "flow",
    access,
    receiver,
    receiverType,
    receiverKind: isGrouping ? "grouping" : "sequence",
    args: node.arguments,
  };
}

/** The links of the chain that ends at `node`, in the order in which they run. Empty where there is no chain. */
export function recognizeFlow(host: Host, node: ts.Node): Link[] {
  const links: Link[] = [];
  for (let link = flowLink(host, node); link; link = flowLink(host, unwrap(host.ts, link.receiver))) links.push(link);
  return links.reverse();
}
