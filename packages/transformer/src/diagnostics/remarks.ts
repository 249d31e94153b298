// A remark is one thing that the compiler has to say about a place. This file reads them off a compiled file.
//
//   const late = flights.filter(isLate).count();      // rewritten  one-pass
//   const names = users.filter(check).map(nameOf);    // left       unknown-effect
//   while (queue.length > 0) visit(queue.shift());    // slow       quadratic-move
//   seen.has([x, y]);                                 // warning    fresh-search
//
// A build's diagnostics and `kfuse explain` are presentations of them.
import type * as ts from "typescript";
import { replacementText } from "../emit/text/index.js";
import type { Compiler, Host } from "../host.js";
import type { Compilation } from "../pipeline.js";
import { isDispatched } from "../plan/positions.js";
import { compilerFault, type Problem } from "./catalogue/errors.js";
import type { Reason } from "./catalogue/reasons.js";
import { fused, loneCall, optimized, unplaced, type Wording } from "./catalogue/rewrites.js";
import { byPlace, chainsInFull, chainsOf, verdictOf, type Verdict } from "./chains.js";
import { enclosingFunctionOf, type EnclosingFunction } from "./enclosing-function.js";
import { isExpected, unmetExpectations } from "./expectations.js";
import { printPasses } from "./print/passes.js";
import { findSlowPlaces, type CompileFile, type SlowPlace } from "./slow/index.js";
import { isInReplacedTest } from "./slow/outcome.js";
import type { Suggestion } from "./suggestions/edits.js";
import { suggestionForWarning } from "./suggestions/warnings.js";

interface Placed extends Wording {
  /** The place, in the original source. */
  readonly node: ts.Node;
  /** Absent at the top level of a file. */
  readonly enclosingFunction: EnclosingFunction | undefined;
  /** The fix as edits, where it is mechanical. */
  readonly suggestion?: Suggestion | undefined;
}

/** What was rewritten, what was left as it is, or what was left and takes quadratic time. */
export interface RewriteRemark extends Placed {
  readonly kind: "rewritten" | "left" | "slow";
  /** Of a remark of the kind "left": whether `fix` is a small edit that the user can make, and so worth showing unasked. */
  readonly hasEdit?: boolean;
  /** The code that stands in the way, or the costly code in a helper that a loop calls. It can be in another file. */
  readonly cause?: ts.Node | undefined;
  /** Of a slow place: the loop statement, or the call of an operation, that repeats the costly code. */
  readonly loop?: ts.Node;
  /** The chain that it is about. An index, an accumulator and an invariant have none. */
  readonly chain?: ChainReport | undefined;
}

/** What a build prints. An error fails the build. */
export interface ProblemRemark extends Placed, Problem {
  readonly kind: "warning" | "error";
}

export type Remark = RewriteRemark | ProblemRemark;

/** What became of one chain. All the remarks about it share this object. */
export interface ChainReport {
  /** The chain, in the original source. */
  readonly node: ts.Node;
  readonly operations: readonly string[];
  readonly verdict: Verdict;
  /** In source order. Empty for "one pass", and never empty otherwise. */
  readonly reasons: readonly Reason[];
  /** Whether `// kfuse-expect` stands above it. */
  readonly expected: boolean;
  /** Whether the build fails because of that. */
  readonly failsExpectation: boolean;
  /** The code that replaces the chain, printed as TypeScript. */
  emitted(): string;
  /** What each pass before that has made of it. The text is for reading, and can change in any release. */
  passes(): string;
}

export const isProblem = (remark: Remark): remark is ProblemRemark =>
  remark.kind === "warning" || remark.kind === "error";

function placeOf(ts: Compiler, node: ts.Node): Pick<Placed, "node" | "enclosingFunction"> {
  return { node, enclosingFunction: enclosingFunctionOf(ts, node) };
}

/** The errors and warnings. They are all that a build needs, and cost less to find than the other remarks. */
export function problemsOf(host: Host, compilation: Compilation): ProblemRemark[] {
  const remark = (kind: ProblemRemark["kind"], problem: Problem): ProblemRemark => ({
    kind,
    ...problem,
    ...placeOf(host.ts, problem.node),
  });
  const chains = chainsOf(compilation);
  const unmet = unmetExpectations(host, compilation, chains);
  const faults = chains.flatMap(({ reasons }) => reasons).filter(({ code }) => code === "internal-error");
  return [
    ...compilation.errors.map((error) => remark("error", error)),
    ...unmet.map(({ failsBuild, problem }) => remark(failsBuild ? "error" : "warning", problem)),
    ...faults.map((fault) => remark("warning", compilerFault(fault))),
    ...compilation.warnings.map((warning) => remark("warning", warning)),
  ];
}

/** In source order. */
export function chainReportsOf(host: Host, compilation: Compilation): ChainReport[] {
  const { survey, lowered, output } = compilation;
  const failures = unmetExpectations(host, compilation, chainsOf(compilation)).filter(({ failsBuild }) => failsBuild);
  const chains = chainsInFull(host, compilation);
  return chains.map((chain) => ({
    node: chain.node,
    operations: chain.links.map(({ name }) => name),
    verdict: verdictOf(chain),
    reasons: chain.reasons,
    expected: isExpected(chain.node, survey.expected, chains),
    failsExpectation: failures.some(({ node }) => node === chain.node),
    emitted: () => (output ? replacementText(host, output, lowered.outputs, chain.node) : chain.node.getText()),
    passes: () => printPasses(chain),
  }));
}

function remarksOnChain(ts: Compiler, chain: ChainReport, slow: readonly SlowPlace[]): RewriteRemark[] {
  const untold = chain.reasons.filter((reason) => !slow.some(({ refusal }) => refusal === reason));
  const left = untold.map(({ code, node, cause, message, fix, hasEdit }): RewriteRemark => {
    return { kind: "left", code, message, fix, hasEdit, cause, chain, ...placeOf(ts, node) };
  });
  if (chain.verdict === "runtime") return left;
  return [{ kind: "rewritten", ...fused(chain.verdict === "one pass"), chain, ...placeOf(ts, chain.node) }, ...left];
}

function remarksOnOptimizations(ts: Compiler, compilation: Compilation, slow: readonly SlowPlace[]): RewriteRemark[] {
  const { planned, lowered } = compilation;
  return [...planned.optimizations.values()].flatMap((optimization): RewriteRemark[] => {
    const { kind, node } = optimization;
    if (lowered.optimized.has(optimization)) return [{ kind: "rewritten", ...optimized(kind), ...placeOf(ts, node) }];
    const isMoot = isInReplacedTest(compilation, node) || slow.some((place) => place.node === node);
    return isMoot ? [] : [{ kind: "left", ...unplaced(kind), hasEdit: true, ...placeOf(ts, node) }];
  });
}

/** The edits that no chain's report shows. */
function remarksOnLoneCalls(ts: Compiler, { lowered }: Compilation, chains: readonly ChainReport[]): RewriteRemark[] {
  const reported = new Set(chains.map(({ node }) => node));
  return lowered.chains.flatMap(({ node, links: [link], loops }): RewriteRemark[] => {
    const isInlined = loops.length > 0;
    if (!link || reported.has(node) || !(isInlined || isDispatched(link))) return [];
    return [{ kind: "rewritten", ...loneCall(link.name, isInlined), ...placeOf(ts, node) }];
  });
}

function remarkOnSlowPlace(ts: Compiler, place: SlowPlace, chains: readonly ChainReport[]): RewriteRemark {
  const { refusal, ...told } = place;
  const chain = refusal && chains.find(({ reasons }) => reasons.includes(refusal));
  return { kind: "slow", ...told, chain, ...placeOf(ts, place.node) };
}

/** All the remarks, in source order. */
export function remarksOf(host: Host, compilation: Compilation, compileFile: CompileFile): Remark[] {
  const { ts } = host;
  const chains = chainReportsOf(host, compilation);
  const { places, faults } = findSlowPlaces(host, compilation, compileFile);
  const problems = problemsOf(host, { ...compilation, warnings: [...compilation.warnings, ...faults] });
  return [
    ...chains.flatMap((chain) => remarksOnChain(ts, chain, places)),
    ...remarksOnOptimizations(ts, compilation, places),
    ...remarksOnLoneCalls(ts, compilation, chains),
    ...places.map((place) => remarkOnSlowPlace(ts, place, chains)),
    ...problems.map((problem) => ({ ...problem, suggestion: suggestionForWarning(host, problem) })),
  ].sort(byPlace);
}
