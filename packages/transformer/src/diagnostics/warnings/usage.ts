// What a Set or a Map is for. One that is only walked is a bag, and works with any objects in it.
import type * as ts from "typescript";
import type { Host } from "../../host.js";
import { accessedName, isAccess, unwrap, wrapped } from "../../syntax/nodes.js";
import { isSpelled } from "./calls.js";
import { searches } from "./freshness.js";
import { declarationOf } from "./functions.js";
import { localDeclaredBy, mentionsOf, type Local } from "./locals.js";

/** "by key": no key ever comes out of it. "as a bag": it is never searched or counted. */
export type Usage = "by key" | "as a bag" | "unknown";

const fillers = ["add", "set", "clear"];
const counters = ["size", "count"];

function memberAfter({ ts }: Host, collection: ts.Node): string {
  const { parent } = wrapped(ts, collection);
  return (isAccess(ts, parent) && accessedName(ts, parent)) || "";
}

function usageOfLocal(host: Host, local: Local | undefined): Usage {
  if (!local) return "unknown";
  const members = mentionsOf(host.ts, local).map((mention) => memberAfter(host, mention));
  const uses = members.filter((name) => !fillers.includes(name));
  const byKey = uses.filter((name) => searches.has(name) || counters.includes(name));
  if (uses.length === 0) return "unknown";
  if (byKey.length === 0) return "as a bag";
  return byKey.length === uses.length ? "by key" : "unknown";
}

/** Of the collection that an expression makes. To turn it straight into a list is to ask for its distinct keys. */
export function usageOfNew(host: Host, collection: ts.Expression): Usage {
  const { ts } = host;
  const { parent } = wrapped(ts, collection);
  const isListed = ts.isCallExpression(parent) && isSpelled(ts, parent.expression, "Array", "from");
  if (isListed || ts.isSpreadElement(parent) || counters.includes(memberAfter(host, collection))) return "by key";
  return usageOfLocal(host, localDeclaredBy(ts, parent));
}

/** Of the collection that an expression refers to. */
export function usageOfExisting(host: Host, collection: ts.Expression): Usage {
  const { ts } = host;
  const local = localDeclaredBy(ts, declarationOf(host, unwrap(ts, collection)));
  const initializer = local?.declaration.initializer;
  // Any other variable may be a second name for a collection that is used elsewhere.
  return initializer && ts.isNewExpression(unwrap(ts, initializer)) ? usageOfLocal(host, local) : "unknown";
}
