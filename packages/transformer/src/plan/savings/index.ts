// Finds the work that loops would repeat for nothing. It comes before the chains, which take what it saves for a value.
import type * as ts from "typescript";
import { isFunctionLiteral, walk } from "../../source/syntax.js";
import { internalError } from "../chains.js";
import type { Context } from "../types.js";
import { mayCopyAccumulator, planAccumulator } from "./accumulators.js";
import { mayBeInvariant, planInvariant } from "./invariants.js";
import { planSearch, spellsSearch } from "./searches.js";
import type { Leftover, Saving } from "./types.js";

export type { Leftover, Saving } from "./types.js";

export interface Savings {
  readonly savings: ReadonlyMap<ts.Node, Saving>;
  readonly leftovers: readonly Leftover[];
}

/** `isFree` says whether code at a place may be rewritten, and `isExpected` whether it must stay a link of its chain. */
export function findSavings(
  context: Context,
  file: ts.SourceFile,
  candidates: ReadonlySet<ts.Node>,
  isFree: (node: ts.Node) => boolean,
  isExpected: (node: ts.Node) => boolean,
): Savings {
  const { host } = context;
  const { ts } = host;
  const savings = new Map<ts.Node, Saving>();
  const leftovers: Leftover[] = [];
  const searches: ts.CallExpression[] = [];

  /** A fault in kfuse costs one saving, and no more. */
  function attempt<T extends object>(node: ts.Node, plan: () => T | Leftover | undefined): T | undefined {
    try {
      const planned = plan();
      if (!planned || !("reason" in planned)) return planned;
      leftovers.push(planned);
    } catch (error) {
      leftovers.push({ reason: internalError(error, { name: "", nameNode: node }) });
    }
    return undefined;
  }

  function addInvariants(callback: ts.Node): void {
    walk(callback, (node) => {
      if (savings.get(node)?.kind === "invariant" || (node !== callback && ts.isFunctionLike(node))) return false;
      const saving =
        mayBeInvariant(host, node) &&
        !savings.has(node) &&
        isFree(node) &&
        attempt(node, () => planInvariant(context, node));
      if (saving) savings.set(node, saving);
      return !saving;
    });
  }

  function addAccumulator(node: ts.CallExpression): void {
    const planned = attempt<Map<ts.Node, Saving>>(node, () => planAccumulator(context, node));
    for (const [result, saving] of planned ?? []) savings.set(result, saving);
  }

  walk(file, (node) => {
    if (!candidates.has(node)) return false;
    if (!ts.isCallExpression(node) || !isFree(node)) return true;
    if (mayCopyAccumulator(ts, node)) addAccumulator(node);
    if (spellsSearch(ts, node) && !isExpected(node)) searches.push(node);
    if (
      candidates.has(node.expression) ||
      ts.isIdentifier(node.expression) ||
      node.expression.getText() === "Array.from"
    )
      node.arguments.filter((argument) => isFunctionLiteral(ts, argument)).forEach(addInvariants);
    return true;
  });

  const isSaved = (node: ts.Node): boolean => savings.get(node)?.kind === "invariant";
  for (const node of searches) {
    const saving = !isSaved(node) && attempt<Saving>(node, () => planSearch(context, node, isSaved));
    if (saving) savings.set(node, saving);
  }
  return { savings, leftovers };
}
