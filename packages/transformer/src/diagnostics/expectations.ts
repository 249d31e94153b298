// Grades each `// kfuse-expect`. One that is not met fails the build if the code itself rules out one pass, and only
// warns if a precaution of kfuse's may be all that is in the way.
//
//   xs.filter(isLate).map((x) => callback(x));              // fails: nobody knows what `callback` does
//   rows.filter(isLate).forEach((r) => { r.done = true; }); // warns: `done` might be a setter
//
// A release can add precautions, and must not break a build by that. So where the grade is in doubt, it is a warning.
import type * as ts from "typescript";
import type { Host } from "../host.js";
import type { LoweredChain } from "../lower/index.js";
import { operations } from "../operations/index.js";
import type { Compilation } from "../pipeline.js";
import type { Link } from "../recognize/chain.js";
import { contains } from "../syntax/nodes.js";
import { nothingExpected, unmetExpectation, type Problem } from "./catalogue/errors.js";
import type { Reason, ReasonCode } from "./catalogue/reasons.js";
import { reachesDistrusted } from "./distrusted.js";

export interface UnmetExpectation {
  /** The chain, or the statement where it has none. */
  readonly node: ts.Node;
  readonly failsBuild: boolean;
  readonly problem: Problem;
}

/** Two stages that cannot share a loop. Unlike other reasons, these never follow from a cut elsewhere in the chain. */
const conflicts: readonly ReasonCode[] = [
  "unknown-effect",
  "shared-state",
  "throw-order",
  "cannot-skip",
  "argument-order",
  "reads-input",
];

function isOptionalStep({ flavor, name }: Link): boolean {
  const rules = flavor === "builtin" ? operations.builtin.get(name) : undefined;
  return rules?.some(({ optionalStep }) => optionalStep) ?? false;
}

/** The first reason that would hold without any precaution. */
function decisiveReasonOf({ links, reasons }: LoweredChain): Reason | undefined {
  const isHeldBack = reasons.some(({ isPrecaution }) => isPrecaution) || links.some(isOptionalStep);
  return reasons.find(({ isPrecaution, code }) => !isPrecaution && (!isHeldBack || conflicts.includes(code)));
}

/** A comment is about the chains in its statement, and not about those inside their callbacks. */
export function isExpected(node: ts.Node, statements: readonly ts.Node[], chains: readonly LoweredChain[]): boolean {
  const holds = (outer: ts.Node): boolean => contains(outer, node) && outer.pos !== node.pos;
  return statements.some(
    (statement) =>
      contains(statement, node) && !chains.some((outer) => contains(statement, outer.node) && holds(outer.node)),
  );
}

function gradeChain(host: Host, chain: LoweredChain): UnmetExpectation | undefined {
  const { node, links, reasons } = chain;
  const decisive = decisiveReasonOf(chain);
  const shown = decisive ?? reasons.find(({ isPrecaution }) => isPrecaution) ?? reasons[0];
  if (!shown) return undefined;
  // A lone call is listed only for its reason's sake.
  const isLoneCall = links.length === 1 && shown.code === "too-large";
  const failsBuild = decisive !== undefined && !isLoneCall && !reachesDistrusted(host, node);
  return { node, failsBuild, problem: unmetExpectation(shown) };
}

/** A statement without a chain meets the expectation if it has another rewrite, such as an index. */
function gradeChainless(host: Host, compilation: Compilation, statement: ts.Node): UnmetExpectation | undefined {
  const { planned, lowered } = compilation;
  const isInside = ({ node }: { readonly node: ts.Node }): boolean => contains(statement, node);
  if ([...lowered.optimized].some(isInside)) return undefined;
  const considered = [...planned.optimizations.values(), ...planned.missed.map(({ reason }) => reason)];
  const failsBuild = !considered.some(isInside) && !reachesDistrusted(host, statement);
  return { node: statement, failsBuild, problem: nothingExpected(statement) };
}

export function unmetExpectations(
  host: Host,
  compilation: Compilation,
  chains: readonly LoweredChain[],
): UnmetExpectation[] {
  const { expected } = compilation.survey;
  const expectedChains = chains.filter(({ node }) => isExpected(node, expected, chains));
  const chainless = expected.filter((statement) => !chains.some(({ node }) => contains(statement, node)));
  return [
    ...expectedChains.flatMap((chain) => gradeChain(host, chain) ?? []),
    ...chainless.flatMap((statement) => gradeChainless(host, compilation, statement) ?? []),
  ];
}
