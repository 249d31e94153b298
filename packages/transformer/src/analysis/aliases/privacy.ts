// Whether a variable is private to a statement: no other code can look at it while the statement runs, or after it
// throws.
//
//   let total = 0;
//   prices.filter(isValid).forEach((price) => { total += price; });
//
// Merging these stages changes when `total` is written, but nobody can tell. Somebody could if a closure that already
// exists named `total`, since any getter might call it, or if a `try` around the statement went on after an error.
import type * as ts from "typescript";
import type { Host } from "../../host.js";
import { roleAt } from "../../operations/behaviour.js";
import { isLazy } from "../../syntax/families.js";
import { runsAtOnce } from "../../syntax/functions.js";
import { memoize } from "../../syntax/memoize.js";
import { isAccess, isFunctionLiteral, wrapped } from "../../syntax/nodes.js";
import { usesName } from "../../syntax/references.js";
import { containerOf, encloses } from "../../syntax/scopes.js";
import { libraryCallWhere } from "../calls/library.js";
import { canAliasParameters, isExposed, isVariable, referencesTo } from "../variables.js";

/** Whether all the work of a library call is done by the end of the chain that it is in. */
function isFinished(host: Host, call: ts.Node): boolean {
  const { ts } = host;
  if (!isLazy(host, call)) return true;
  const access = wrapped(ts, call).parent;
  if (!isAccess(ts, access)) return false;
  const next = libraryCallWhere(host, access.parent, ({ receiver }) => receiver === "walked");
  return next?.receiver === access.expression && isFinished(host, next.node);
}

/** Whether an argument is given to a library call that runs it there and then, and lets nobody else have it. */
export function isCalledOnTheSpot(host: Host, callback: ts.Node): boolean {
  const argument = wrapped(host.ts, callback);
  const call = libraryCallWhere(host, argument.parent);
  if (!call) return false;
  const position = call.operands.findIndex((operand) => operand === argument);
  if (position < 0) return false;
  const isCalled = call.rules.every((rule) => ["setting", "builder"].includes(roleAt(rule, position)));
  return isCalled && isFinished(host, call.node);
}

/** Whether a function literal runs where it stands, and at no other time. */
export const runsOnTheSpot = memoize(false, (host, callback: ts.Node): boolean => {
  const { ts } = host;
  if (!isFunctionLiteral(ts, callback) || !runsAtOnce(host, callback)) return false;
  // By its name, or through `arguments.callee`, a function can hand itself out.
  if (ts.isFunctionExpression(callback) && (callback.name || usesName(host, "arguments", callback))) return false;
  return isCalledOnTheSpot(host, callback);
});

/** The closures around a node, inside `container`, that can run at another time than the code around them. */
export function closuresAround(host: Host, node: ts.Node, container: ts.Node): ts.Node[] {
  const closures: ts.Node[] = [];
  for (let outer = containerOf(host, node); outer !== container; outer = containerOf(host, outer)) {
    if (!runsOnTheSpot(host, outer)) closures.push(outer);
    if (host.ts.isSourceFile(outer)) break;
  }
  return closures;
}

/** From when on a closure can see a variable: always, never, or once the code at a position has run. */
type Capture = "always" | "never" | { readonly from: number };

const captureOf = memoize("always", (host, variable: ts.Declaration): Capture => {
  const container = containerOf(host, variable);
  if (canAliasParameters(host, container) || isExposed(host, variable)) return "always";
  const uses = referencesTo(host, variable);
  if (!uses) return "always";
  const closures = uses.flatMap((use) => closuresAround(host, use, container).at(-1) ?? []);
  // A function declaration exists from the start of its scope.
  if (closures.some(host.ts.isFunctionDeclaration)) return "always";
  // The uses are in source order, and so are the outermost closures around them.
  const [first] = closures;
  return first ? { from: first.pos } : "never";
});

/** The code outside which a variable does not exist. */
function scopeOf(host: Host, variable: ts.Declaration): ts.Node {
  const { ts } = host;
  const container = containerOf(host, variable);
  const isBlockScoped = ts.getCombinedNodeFlags(variable) & ts.NodeFlags.BlockScoped;
  const list = isBlockScoped ? ts.findAncestor(variable, ts.isVariableDeclarationList) : undefined;
  // For a loop's own variables this is the block around the loop, since they last from one round to the next.
  return list ? list.parent.parent : container;
}

/** Whether only the statement around `site` can see a variable while it runs, and nobody can if it throws. */
export function isPrivateAt(host: Host, variable: ts.Declaration, site: ts.Node): boolean {
  const { ts } = host;
  const container = containerOf(host, variable);
  if (!isVariable(host, variable)) return false;
  const scope = scopeOf(host, variable);
  if (!encloses(host, scope, site) || closuresAround(host, site, container).length > 0) return false;
  // The outermost code around the site: any part of it can run before the site does.
  let outermost = site;
  while (outermost.parent !== scope && !isBodyOf(host, scope, outermost.parent)) {
    outermost = outermost.parent;
    if (ts.isTryStatement(outermost)) return false;
  }
  const capture = captureOf(host, variable);
  return capture === "never" || (capture !== "always" && capture.from >= outermost.end);
}

function isBodyOf({ ts }: Host, scope: ts.Node, node: ts.Node): boolean {
  return ts.isBlock(node) && node.parent === scope && ts.isFunctionLike(scope);
}
