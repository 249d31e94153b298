// Takes a chain into the `for…of` that walks it.
//
//   for (const f of flights.filter(isLate)) total += f.delay;
//
// becomes one loop, with the body as the chain's last stage. A sequence always may. An eager chain has ended before the first
// round, so it may only if it is pure and the body cannot change what it reads.
import type * as ts from "typescript";
import { conflictInLoop, isPure } from "../analysis/effects/index.js";
import { callsEval, namesOwnVariable, recognizeBody, type Body } from "../recognize/callback.js";
import { recognizeFlow } from "../recognize/flows.js";
import { findInside, isDeferred, isHoisted, unwrap, walk } from "../syntax/nodes.js";
import type { FilePlanning } from "./chains.js";
import { planFlow } from "./flows/index.js";
import { effectOfLoop } from "./operands.js";
import { actionOf } from "./stages.js";
import type { Planning, Segment } from "./types.js";

/** A `for…of` whose source can be fused with its body. */
export interface Loop {
  readonly node: ts.ForOfStatement;
  readonly declaration: ts.VariableDeclaration;
  readonly body: Body;
  readonly segment: Segment;
  /** The `break` and `continue` statements that refer to it. */
  readonly exits: ReadonlySet<ts.Node>;
  /** Whether the body declares a name for the function around it, which it does even if it never runs. */
  readonly hoists: boolean;
  /** Whether it has a tagged template, which is one object for each place in the code. */
  readonly tags: boolean;
}

function exitsOf({ host: { ts } }: Planning, loop: ts.ForOfStatement): Set<ts.Node> {
  const labels = new Set<string>();
  for (let outer = loop.parent; ts.isLabeledStatement(outer); outer = outer.parent) labels.add(outer.label.text);
  const exits = new Set<ts.Node>();
  walk(loop.statement, (node) => {
    if (!ts.isBreakOrContinueStatement(node)) return !ts.isFunctionLike(node) && !ts.isClassLike(node);
    const isTarget = (outer: ts.Node): boolean =>
      ts.isIterationStatement(outer, false) || (ts.isBreakStatement(node) && ts.isSwitchStatement(outer));
    if (node.label ? labels.has(node.label.text) : ts.findAncestor(node, isTarget) === loop) exits.add(node);
    return false;
  });
  return exits;
}

/** An eager chain can run inside the loop if it is pure, and the body is as a later stage must be. */
function canShareLoop({ effects }: Planning, chain: Segment, loop: ts.ForOfStatement): boolean {
  const effect = effectOfLoop(chain);
  const mustFinish = chain.stages.some((stage) => stage.rule.drains || actionOf(stage));
  return isPure(effect) && !mustFinish && !conflictInLoop(effect, effects.ofRounds(loop));
}

function segmentOf(planning: FilePlanning, node: ts.ForOfStatement): Segment | undefined {
  const { host } = planning;
  if (node.awaitModifier) {
    const links = recognizeFlow(host, unwrap(host.ts, node.expression));
    return links.length > 0 ? planFlow(planning, links, true).segments[0] : undefined;
  }
  const { plain, absorbed } = planning.feed(node.expression);
  const joins = absorbed && (absorbed.lazy || canShareLoop(planning, absorbed, node));
  return joins ? absorbed : plain.source.kind === "collection" ? undefined : plain;
}

export function planLoop(planning: FilePlanning, node: ts.ForOfStatement): Loop | undefined {
  const { host } = planning;
  const { ts } = host;
  const { initializer } = node;
  const isLexical =
    ts.isVariableDeclarationList(initializer) &&
    (initializer.flags & ts.NodeFlags.BlockScoped) !== 0 &&
    (initializer.flags & ts.NodeFlags.Using) === 0;
  if (!isLexical || namesOwnVariable(host, node.expression)) return undefined;
  const segment = segmentOf(planning, node);
  const declaration = initializer.declarations[0];
  if (!segment || !declaration || findInside(node, (inner) => callsEval(host, inner))) return undefined;
  const body = recognizeBody(host, node, [declaration.name], node.statement);
  const hoists =
    findInside(
      node.statement,
      (inner) => isHoisted(ts, inner),
      (inner) => !isDeferred(ts, inner),
    ) !== undefined;
  const tags = findInside(node.statement, ts.isTaggedTemplateExpression) !== undefined;
  return body && { node, declaration, body, segment, hoists, tags, exits: exitsOf(planning, node) };
}
