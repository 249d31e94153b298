// Chooses where each loop stands.
//
// In `const n = xs.count(p) + 1`, it stands in front of the statement, so every node from the chain up to there "wants"
// statements. Where none can stand, as in a parameter's default, the loop goes into a function that is called on the spot.
import type * as ts from "typescript";
import { isPure } from "../analysis/effects/index.js";
import type { Compiler, Host } from "../host.js";
import { needsStatements, type Optimization } from "../optimize/index.js";
import { callsEval, namesOwnVariable } from "../recognize/callback.js";
import type { Link } from "../recognize/chain.js";
import { needsDispatch } from "../recognize/members.js";
import { hasPureAnnotation } from "../syntax/comments.js";
import { sealedByFrameworks } from "../syntax/frameworks.js";
import { hasOwnScope } from "../syntax/javascript.js";
import { isDeferred, walk } from "../syntax/nodes.js";
import type { ChainPlan, Planning, Segment } from "./types.js";

/** A link, with the loop that ends in it, if one does. */
export interface Site {
  readonly link: Link;
  readonly plan: ChainPlan;
  readonly segment: Segment | undefined;
  /** See receivers.ts. */
  readonly checksReceiver: boolean;
}

export type Sites = ReadonlyMap<ts.Node, Site>;

export interface Positions {
  /** The nodes that are better off with statements before them. */
  readonly wanting: ReadonlySet<ts.Node>;
  /** The chains that a bundler may drop if their value is not used. */
  readonly droppable: ReadonlySet<ts.Node>;
}

/** A loop that lies deeper in its statement stays in place, which bounds the compiler's stack. */
const deepestHoisted = 100;

/** Whether the link is a method that only the plain function can stand in for. */
export function isDispatched({ owner }: Link): boolean {
  return owner !== "function" && needsDispatch(owner);
}

/** The first of the links that are replaced together with the one at this site. */
export function firstReplaced({ link, segment }: Site): Link | undefined {
  if (segment) return segment.stages[0]?.link;
  return isDispatched(link) ? link : undefined;
}

/** The node and all around it, as far as they run along with it. */
function pathFrom(ts: Compiler, node: ts.Node): ts.Node[] {
  const path: ts.Node[] = [];
  for (let outer = node; outer.parent && !isDeferred(ts, outer); outer = outer.parent) {
    path.push(outer);
    if (path.length === deepestHoisted) break;
  }
  return path;
}

function initializesPurely({ host: { ts }, effects }: Planning, path: readonly ts.Node[]): boolean {
  const [declaration, , statement] = path.slice(-3);
  if (!declaration || !ts.isVariableDeclaration(declaration) || !statement || !ts.isSourceFile(statement.parent))
    return false;
  return declaration.initializer !== undefined && isPure(effects.ofEvaluation(declaration.initializer));
}

/** Other scripts share a script's variables, and `eval` can name any variable around it. */
export function findSealed(host: Host, file: ts.SourceFile): Set<ts.Node> {
  const sealed = new Set<ts.Node>(hasOwnScope(host.ts, file) ? [] : [file]);
  for (const node of sealedByFrameworks(host.ts, file)) sealed.add(node);
  if (!file.text.includes("eval")) return sealed;
  walk(file, (node) => {
    if (!callsEval(host, node)) return;
    for (let outer = node; outer; outer = outer.parent) sealed.add(outer);
  });
  return sealed;
}

export function findPositions(
  planning: Planning,
  sites: Sites,
  optimizations: ReadonlyMap<ts.Node, Optimization>,
  shakable: boolean,
): Positions {
  const { host } = planning;
  const { ts } = host;
  const wanting = new Set<ts.Node>();
  const droppable = new Set<ts.Node>();
  function want(path: readonly ts.Node[]): void {
    for (const outer of path) {
      // The annotation speaks of one call, so that call stays in one piece.
      if (hasPureAnnotation(ts, outer) || namesOwnVariable(host, outer)) break;
      wanting.add(outer);
    }
  }
  for (const optimization of optimizations.values())
    if (needsStatements(optimization)) want(pathFrom(ts, optimization.node));
  for (const [node, site] of sites) {
    const isGuarded = ts.isOptionalChain(node) && isDispatched(site.link);
    if (!site.segment && !isGuarded) continue;

    const path = pathFrom(ts, node);
    if (shakable && initializesPurely(planning, path)) droppable.add(node);
    else want(path);
  }
  return { wanting, droppable };
}
