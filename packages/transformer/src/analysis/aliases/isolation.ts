// Whether a variable is the only way to its object while some statement runs.
//
//   const seen = [];
//   rows.filter((row) => row.tags.length > 0).forEach((row) => seen.push(row));   // isolated: no `row.tags` is `seen`
//   publish(seen);                                                                // from here on it may have an alias
//
// The object must be new, and each use that lets it escape (see uses.ts) must be certain to run after the statement.
import type * as ts from "typescript";
import type { Host } from "../../host.js";
import { memoize } from "../../syntax/memoize.js";
import { unwrap } from "../../syntax/nodes.js";
import { containerOf, encloses } from "../../syntax/scopes.js";
import { libraryCallWhere } from "../calls/library.js";
import { isExposed } from "../variables.js";
import { usesOf } from "./uses.js";

/** The uses that can make an alias of a variable's fresh object. Undefined where one can exist from the start. */
const escapesOf = memoize(undefined, (host, variable: ts.VariableDeclaration): readonly ts.Identifier[] | undefined => {
  const { ts } = host;
  if (!variable.initializer) return undefined;
  const value = unwrap(ts, variable.initializer);
  // The constructor of a user's class can hand out `this`, so the object must come from a literal or from the library.
  const startsAlone =
    ts.isObjectLiteralExpression(value) ||
    ts.isArrayLiteralExpression(value) ||
    libraryCallWhere(host, value, ({ result }) => result !== "firstArgument" && result !== "shared") !== undefined;
  if (!startsAlone || isExposed(host, variable)) return undefined;
  return usesOf(host, variable)?.flatMap(({ node, kind }) => (kind === "escaped" ? node : []));
});

/** The statement around `site`, or the outermost loop that can repeat it while the variable keeps its object. */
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
  if (!escapes) return false;
  if (escapes.length === 0) return true;
  // Only within one run of one function does a later position mean a later time.
  const container = containerOf(host, variable);
  if (containerOf(host, site) !== container || !host.ts.isVariableStatement(variable.parent.parent)) return false;
  const { end } = extentOf(host, site, variable);
  return escapes.every((use) => use.pos >= end && containerOf(host, use) === container);
}
