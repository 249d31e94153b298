// Whether a variable is the only way to a new object while some statement runs.
import type * as ts from "typescript";
import { usesOf } from "./uses.js";
import type { Host } from "../../host.js";
import { unwrap } from "../../syntax/nodes.js";
import { libraryCallWhere } from "../calls/library.js";
import { memoize } from "../../syntax/memoize.js";
import { containerOf, encloses } from "../../syntax/scopes.js";
import { isExposed } from "../variables.js";

/** The uses that can make an alias of a variable's fresh object. Undefined where one can exist from the start. */
const escapesOf = memoize(undefined, (host, variable: ts.VariableDeclaration): readonly ts.Identifier[] | undefined => {
  const { ts } = host;
  const value = unwrap(ts, variable.initializer!);
  // The constructor of a user's class can hand out `this`, so the object must come from a literal or from the library.
  const startsAlone =
    ts.isObjectLiteralExpression(value) ||
    ts.isArrayLiteralExpression(value) ||
    libraryCallWhere(host, value, ({ result }) => result !== "firstArgument" && result !== "shared") !== undefined;
  if (!startsAlone || isExposed(host, variable)) return undefined;
  return usesOf(host, variable)?.flatMap(({ node, kind }) => (kind === "escaped" ? node : []));
});

/** The outermost code around a site that can run again, or go on, while the variable keeps its object. */
function extentOf(host: Host, site: ts.Node, variable: ts.Node): ts.Node {
  const { ts } = host;
  let extent: ts.Node = ts.findAncestor(site, ts.isStatement) ?? site.getSourceFile();
  for (let node = extent; node.parent && !encloses(host, node.parent, variable); node = node.parent) {
    if (ts.isIterationStatement(node.parent, false)) extent = node.parent;
  }
  return extent;
}

/** Whether a variable is the only way to its fresh object for as long as the statement around `site` runs. */
export function isIsolatedAt(host: Host, variable: ts.VariableDeclaration, site: ts.Node): boolean {
  const escapes = escapesOf(host, variable);
  if (!escapes || escapes.length === 0) return escapes !== undefined;
  // Only within one run of one function does a later position mean a later time.
  const container = containerOf(host, variable);
  if (containerOf(host, site) !== container || !host.ts.isVariableStatement(variable.parent.parent)) return false;
  const { end } = extentOf(host, site, variable);
  return escapes.every((use) => use.pos >= end && containerOf(host, use) === container);
}
