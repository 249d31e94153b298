// Which variables and objects are private to a statement: no accessor can reach them, and no `catch` can look at them.
import type * as ts from "typescript";
import type { Host } from "../../host.js";
import { isAccess, isFunctionLiteral, wrapped } from "../../syntax/nodes.js";
import { runsAtOnce } from "../../syntax/functions.js";
import { libraryCallWhere } from "../calls/library.js";
import { roleAt } from "../../operations/behaviour.js";
import { memoize } from "../../syntax/memoize.js";
import { usesName } from "../../syntax/references.js";
import { containerOf, encloses } from "../../syntax/scopes.js";
import { isLazy } from "../../syntax/families.js";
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

/** Whether a function is given to a library call that runs it there and then, and lets nobody else have it. */
const runsOnTheSpot = memoize(false, (host, callback: ts.Node): boolean => {
  const { ts } = host;
  if (!isFunctionLiteral(ts, callback) || !runsAtOnce(host, callback)) return false;
  // By its name, or through `arguments.callee`, a function can hand itself out.
  if (ts.isFunctionExpression(callback) && (callback.name || usesName(host, "arguments", callback))) return false;
  const argument = wrapped(ts, callback) as ts.Expression;
  const call = libraryCallWhere(host, argument.parent);
  const position = call?.operands.indexOf(argument) ?? -1;
  if (!call || position < 0) return false;
  const isCalled = call.rules.every((rule) => ["setting", "builder"].includes(roleAt(rule, position)));
  return isCalled && isFinished(host, call.node);
});

/** The closures around a node, inside `container`, that can run at another time than the code around them. */
function closuresAround(host: Host, node: ts.Node, container: ts.Node): ts.Node[] {
  const closures: ts.Node[] = [];
  for (let outer = containerOf(host, node); outer && outer !== container; outer = containerOf(host, outer)) {
    if (!runsOnTheSpot(host, outer)) closures.push(outer);
  }
  return closures;
}

/** The position from which a closure can see a variable. A function declaration exists from the start. */
const capturedFrom = memoize(-1, (host, variable: ts.Declaration): number => {
  const { ts } = host;
  const container = containerOf(host, variable);
  if (canAliasParameters(host, container) || isExposed(host, variable)) return -1;
  const uses = referencesTo(host, variable);
  if (!uses) return -1;
  let first = Infinity;
  for (const use of uses) {
    const closure = closuresAround(host, use, container).at(-1);
    if (closure) first = Math.min(first, ts.isFunctionDeclaration(closure) ? -1 : closure.pos);
  }
  return first;
});

/** The code outside which a variable does not exist. */
function scopeOf(host: Host, variable: ts.Declaration): ts.Node {
  const { ts } = host;
  const container = containerOf(host, variable);
  if (!(ts.getCombinedNodeFlags(variable) & ts.NodeFlags.BlockScoped)) return container;
  const { parent } = ts.findAncestor(variable, ts.isVariableDeclarationList)!;
  // A loop's own variables last from one round to the next.
  return parent.parent;
}

/** Whether only the statement around `site` can see a variable while it runs, and nobody can if it throws. */
export function isPrivateAt(host: Host, variable: ts.Declaration, site: ts.Node): boolean {
  const { ts } = host;
  const container = containerOf(host, variable);
  if (!container || !isVariable(host, variable)) return false;
  const scope = scopeOf(host, variable);
  if (!encloses(host, scope, site) || closuresAround(host, site, container).length > 0) return false;
  // The outermost code around the site: any part of it can run before the site does.
  let outermost = site;
  while (outermost.parent !== scope && !isBodyOf(host, scope, outermost.parent)) {
    outermost = outermost.parent;
    if (ts.isTryStatement(outermost)) return false;
  }
  return capturedFrom(host, variable) >= outermost.end;
}

function isBodyOf({ ts }: Host, scope: ts.Node, node: ts.Node): boolean {
  return ts.isBlock(node) && node.parent === scope && ts.isFunctionLike(scope);
}
