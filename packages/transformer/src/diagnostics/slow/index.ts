// Finds the slow places: code that takes quadratic time, and that no rewrite has mended.
//
//   for (const name of names) await send(parts.find((part) => part.name === name));
//
// A place is slow if a loop with many rounds (loops.ts, sizes.ts) repeats an operation that walks a list (costs.ts), and
// that list is long and the same in each round (judge.ts). The operation can be one call away. Nothing is rewritten on
// the strength of this, so it goes by what is likely. A false report costs more than a missed one.
//
// Only `analyze` comes here, so a build does not pay for it.
import type * as ts from "typescript";
import type { Host } from "../../host.js";
import type { Compilation } from "../../pipeline.js";
import { isSilenced } from "../../recognize/directives.js";
import { isCallable } from "../../syntax/families.js";
import { memoize } from "../../syntax/memoize.js";
import {
  contains,
  isFunctionLiteral,
  isShortCircuitOperator,
  repeaterAround,
  unwrap,
  walk,
} from "../../syntax/nodes.js";
import type { Reason } from "../catalogue/reasons.js";
import type { Wording } from "../catalogue/rewrites.js";
import { slow } from "../catalogue/slow.js";
import { warning, type Warning } from "../catalogue/warnings.js";
import { suggestionForSlow } from "../suggestions/slow.js";
import type { Suggestion } from "../suggestions/edits.js";
import { costsAt, type Cost } from "./costs.js";
import { helperOf, isInLibrary } from "./helpers.js";
import { isQuadratic } from "./judge.js";
import { iterationOver, loopOfCallback, loopsAround } from "./loops.js";
import { blameFor, isMended, refusalOf, type Blame } from "./outcome.js";
import { remedyFor, removalAfter } from "./remedies.js";
import type { Round } from "./rounds.js";

export interface SlowPlace extends Wording {
  /** The costly operation, or the use of the helper that holds it. */
  readonly node: ts.Node;
  /** The operation in the helper, or else the code that stands in the way of a rewrite. */
  readonly cause: ts.Node | undefined;
  readonly loop: ts.Node;
  /** The reason of a chain's that says the same. */
  readonly refusal: Reason | undefined;
  readonly suggestion: Suggestion | undefined;
}

export type CompileFile = (file: ts.SourceFile) => Compilation | undefined;

/** An operation, and a loop that repeats it. `callee` names the helper that holds it. */
interface Repeat {
  readonly round: Round;
  readonly cost: Cost;
  readonly callee?: ts.Expression;
}

const dearestFirst = ["sort", "search", "copy", "move"];

/** Whether the node is a part of the code around it that runs only if some test allows. */
function isBranch({ ts }: Host, node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isIfStatement(parent)) return node !== parent.expression;
  if (ts.isConditionalExpression(parent)) return node !== parent.condition;
  const isSecond = ts.isBinaryExpression(parent) && parent.right === node;
  return isSecond ? isShortCircuitOperator(ts, parent.operatorToken.kind) : ts.isCatchClause(node);
}

/** The operations that a call of the function runs, outside any loop of its own. */
const costsIn = memoize([], (host, helper: ts.FunctionLikeDeclaration): readonly Cost[] => {
  const costs: Cost[] = [];
  walk(helper, (node) => {
    if (node === helper) return true;
    if (host.ts.isThrowStatement(node) || repeaterAround(host.ts, node) !== helper) return false;
    // A search or a move in a branch is mostly for a rare case, whereas a list often grows in one.
    const isRare = (): boolean =>
      host.ts.findAncestor(node, (part) => (part === helper ? "quit" : isBranch(host, part))) !== undefined;
    costs.push(...costsAt(host, node).filter(({ kind }) => kind === "copy" || kind === "sort" || !isRare()));
    return true;
  });
  return costs.sort((a, b) => dearestFirst.indexOf(a.kind) - dearestFirst.indexOf(b.kind));
});

/** For a function that is passed by name, as in `ids.map(rowOf)`. */
function repeatsOfCallback(host: Host, callee: ts.Expression): Repeat[] {
  const { ts } = host;
  const isName = ts.isIdentifier(callee) || ts.isPropertyAccessExpression(callee);
  const iteration = isName ? iterationOver(host, callee) : undefined;
  const helper = iteration && isCallable(host, callee) ? helperOf(host, callee) : undefined;
  if (!iteration || !helper) return [];
  const round = { host, loop: loopOfCallback(host, iteration, helper) };
  return costsIn(host, helper).map((cost) => ({ round, cost, callee }));
}

function repeatsAt(host: Host, node: ts.Node): Repeat[] {
  const { ts } = host;
  const loops = loopsAround(host, node);
  if (loops.length === 0) return [];
  const own = costsAt(host, node).flatMap((cost) => loops.map((loop) => ({ round: { host, loop }, cost })));
  if (own.length > 0 || !ts.isCallExpression(node) || isFunctionLiteral(ts, unwrap(ts, node.expression))) return own;
  const declaration = helperOf(host, node.expression);
  if (!declaration) return [];
  const helper = { node, declaration };
  return costsIn(host, declaration).flatMap((cost) =>
    loops.map((loop) => ({ round: { host, loop, helper }, cost, callee: node.expression })),
  );
}

function placeOf(compilation: Compilation, { round, cost, callee }: Repeat): SlowPlace {
  const { loop, helper } = round;
  const inHelper = (): Blame => ({
    obstacle: cost.kind === "move" || cost.kind === "sort" ? blameFor(compilation, round, cost).obstacle : "in-helper",
    cause: cost.node,
  });
  const { obstacle, cause } = callee ? inHelper() : blameFor(compilation, round, cost);
  const { line } = loop.node.getSourceFile().getLineAndCharacterOfPosition(loop.node.getStart());
  const facts = {
    ...cost,
    helper: callee,
    loopName: loop.name,
    loopLine: line + 1,
    obstacle,
    remedy: remedyFor(round, cost),
  };
  return {
    ...slow(facts),
    node: helper?.node ?? callee ?? cost.node,
    cause,
    loop: loop.node,
    refusal: callee ? undefined : refusalOf(compilation, round, cost),
    suggestion: callee ? undefined : suggestionForSlow(round, cost),
  };
}

export interface SlowPlaces {
  readonly places: readonly SlowPlace[];
  /** A fault in kfuse costs one report, and no more. */
  readonly faults: readonly Warning[];
}

/** `compileFile` gives the compilation of a helper's file, where a rewrite may have mended the helper. */
export function findSlowPlaces(host: Host, compilation: Compilation, compileFile: CompileFile): SlowPlaces {
  const { ts } = host;
  const { survey } = compilation;
  const places: SlowPlace[] = [];
  const faults: Warning[] = [];

  function isLeftAlone(cost: Cost): boolean {
    const file = cost.node.getSourceFile();
    const home = file === survey.file ? compilation : compileFile(file);
    return home !== undefined && !isMended(home, cost) && !isSilenced(home.survey, cost.node);
  }
  /** For a search and the `splice` of what it finds, one report is enough. */
  function isTold(node: ts.Node, { loop }: Round): boolean {
    const last = places.at(-1);
    return last?.loop === loop.node && (contains(last.node, node) || removalAfter(host, last.node) === node);
  }
  function look(node: ts.Node, repeats: () => readonly Repeat[]): void {
    try {
      const found = repeats().find(({ round, cost }) => isQuadratic(round, cost) && isLeftAlone(cost));
      if (found && !isTold(node, found.round) && !isSilenced(survey, node)) places.push(placeOf(compilation, found));
    } catch (error) {
      faults.push(warning("internal-error", "", node, String(error)));
    }
  }

  if (isInLibrary(survey.file)) return { places, faults };
  walk(survey.file, (node) => {
    const isLiteral = ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node);
    if (isLiteral || ts.isCallOrNewExpression(node) || ts.isIterationStatement(node, false))
      look(node, () => repeatsAt(host, node));
    if (ts.isCallExpression(node))
      for (const argument of node.arguments) look(argument, () => repeatsOfCallback(host, argument));
    return !ts.isTypeNode(node);
  });
  return { places, faults };
}
