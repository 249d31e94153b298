// What a Set or a Map is for. New objects as keys are a mistake only where the keys are meant to be equal.
//
//   seen.add({ x, y });  seen.size                  used by key: the author expects equal points to count once
//   tasks.add({ id });   for (const t of tasks)     used as a bag, which works with any objects
import type * as ts from "typescript";
import { referencesTo } from "../../analysis/variables.js";
import type { Host } from "../../host.js";
import { accessedName, isAccess, unwrap, wrapped } from "../../syntax/nodes.js";
import { isSpelled } from "./calls.js";
import { searches } from "./fresh-values.js";
import { declarationOf } from "./functions.js";
import { localDeclaredBy, type Local } from "./locals.js";

/** "by key": no key ever comes out of it. "as a bag": it is never searched or counted. */
export type Usage = "by key" | "as a bag" | "unknown";

const fillers = ["add", "set", "clear"];
const counters = ["size", "count"];

/** Whether the collection is the receiver of one of these members. */
function isUsedFor({ ts }: Host, collection: ts.Node, members: readonly string[]): boolean {
  const { parent } = wrapped(ts, collection);
  const name = isAccess(ts, parent) ? accessedName(ts, parent) : undefined;
  return name !== undefined && members.includes(name);
}

function usageOfLocal(host: Host, local: Local | undefined): Usage {
  const references = local && referencesTo(host, local.declaration);
  if (!references) return "unknown";
  const uses = references.filter((use) => !isUsedFor(host, use, fillers));
  const byKey = uses.filter((use) => isUsedFor(host, use, [...searches, ...counters]));
  if (uses.length === 0) return "unknown";
  if (byKey.length === 0) return "as a bag";
  return byKey.length === uses.length ? "by key" : "unknown";
}

/** Of the collection that an expression makes. To turn it straight into a list is to ask for its distinct keys. */
export function usageOfNew(host: Host, collection: ts.Expression): Usage {
  const { ts } = host;
  const { parent } = wrapped(ts, collection);
  if (ts.isAwaitExpression(parent)) return usageOfNew(host, parent);
  const isListed = ts.isCallExpression(parent) && isSpelled(ts, parent.expression, "Array", "from");
  if (isListed || ts.isSpreadElement(parent) || isUsedFor(host, collection, counters)) return "by key";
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
