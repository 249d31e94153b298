// When the code in a closure runs, seen from the function around it.
//
//   xs.forEach((x) => ‹a›);          `a` runs where it stands
//   function visit(node) { ‹b› }
//   visit(root);                     `b` runs here, since the function is only ever called
//   onClick(() => ‹c›);              `c` can run at any time from here on
//
// The last kind of closure is *lasting*. A closure counts as one unless all its uses are in view.
import type * as ts from "typescript";
import type { Host } from "../../host.js";
import { runsAtOnce } from "../../syntax/functions.js";
import { memoize } from "../../syntax/memoize.js";
import { findInside, invocationOf, isDeferred, isFunctionLiteral, wrapped } from "../../syntax/nodes.js";
import { usesName } from "../../syntax/references.js";
import { constantOf, isExposed, referencesTo } from "../variables.js";
import { closuresAround, isCalledOnTheSpot, runsOnTheSpot } from "./privacy.js";

/** A place in a function's own code at which something runs or, if it `lasts`, from which on it can run. */
export interface Moment {
  readonly at: ts.Node;
  readonly lasts: boolean;
}

/** The declaration that gives a function its only name. */
function namingOf({ ts }: Host, closure: ts.FunctionLikeDeclaration): ts.Declaration | undefined {
  if (ts.isFunctionDeclaration(closure)) return closure;
  const { parent } = wrapped(ts, closure);
  const isNamed = isFunctionLiteral(ts, closure) && !closure.name && ts.isVariableDeclaration(parent);
  return isNamed && ts.isIdentifier(parent.name) ? parent : undefined;
}

/** The uses of a local function, if each of them only calls it. */
function callsOf(host: Host, closure: ts.Node): readonly ts.Identifier[] | undefined {
  const { ts } = host;
  if (!ts.isFunctionDeclaration(closure) && !isFunctionLiteral(ts, closure)) return undefined;
  const naming = runsAtOnce(host, closure) && !usesName(host, "arguments", closure) && namingOf(host, closure);
  const uses = naming && !isExposed(host, naming) ? referencesTo(host, naming) : undefined;
  const calls = (use: ts.Identifier): boolean =>
    constantOf(host, use) === naming && (invocationOf(ts, use) !== undefined || isCalledOnTheSpot(host, use));
  return uses?.every(calls) ? uses : undefined;
}

/** When `node` runs, as places in the code of `container`. A function declaration exists from the start of its block. */
export function momentsOf(host: Host, node: ts.Node, container: ts.Node, followed = new Set<ts.Node>()): Moment[] {
  const closures = closuresAround(host, node, container);
  const [innermost] = closures;
  if (!innermost) return [{ at: node, lasts: false }];
  if (followed.has(innermost)) return [];
  followed.add(innermost);
  const calls = callsOf(host, innermost);
  if (calls) return calls.flatMap((call) => momentsOf(host, call, container, followed));
  const outermost = closures.at(-1) ?? innermost;
  return [{ at: host.ts.isFunctionDeclaration(outermost) ? outermost.parent : outermost, lasts: true }];
}

/** Whether the code makes a closure that can outlive it, and so keep its variables alive. */
export const makesLastingClosure = memoize(true, (host, container: ts.Node): boolean => {
  const lasts = (node: ts.Node): boolean =>
    node !== container && isDeferred(host.ts, node) && !runsOnTheSpot(host, node) && !callsOf(host, node);
  return findInside(container, lasts, (node) => !host.ts.isTypeNode(node) || node === container) !== undefined;
});
