import type * as ts from "typescript";
import { because } from "../../diagnostics/catalogue/causes.js";
import { unwrap } from "../../syntax/nodes.js";
import type { Analysis, Handover } from "./context.js";
import { calleeOf, type Callee } from "../calls/callees.js";
import { Trace, type Effect } from "./effect.js";
import { isCallable } from "../../syntax/families.js";
import { isFreshThroughout } from "../aliases/freshness.js";
import { callBuiltinBack, callComposed } from "./library-calls.js";
import { everything, heapLocation, type Held, type Owner } from "../aliases/locations.js";
import { ownerOf } from "../aliases/ownership.js";
import { parametersOf, resultsOf } from "../../syntax/functions.js";
import { encloses, isDeclaredLater } from "../../syntax/scopes.js";

/** Says whose object a parameter, given by its position, receives. */
type ArgumentOwners = (index: number, held: Held) => Owner;

/** Adds a function's summary, with the owners of its arguments in place of its parameters. */
export function addSummary(
  analysis: Analysis,
  trace: Trace,
  summary: Effect,
  declaration: ts.SignatureDeclaration,
  owners: ArgumentOwners,
): void {
  const parameters: readonly ts.Node[] = parametersOf(analysis, declaration);
  trace.add(summary, (location) => {
    if (location.kind !== "heap" || location.owner === "shared") return location;
    const index = parameters.indexOf(location.owner.holder);
    return index < 0 ? location : heapLocation(owners(index, location.owner), location.part);
  });
}

export function ownersOfArguments(analysis: Analysis, operands: readonly ts.Expression[]): ArgumentOwners {
  return (index, { nested }) => {
    const operand = operands[index];
    return !operand || nested || operands.slice(0, index + 1).some(analysis.ts.isSpreadElement)
      ? "shared"
      : ownerOf(analysis, operand);
  };
}

/** An accumulator is the seed or a result, so it is the seed's own if each result is the accumulator or is new. */
function ownerOfAccumulator(
  analysis: Analysis,
  declaration: ts.FunctionLikeDeclaration,
  seed: ts.Expression,
  { holder, nested }: Held,
): Owner {
  const results = resultsOf(analysis, declaration).map((result) => ownerOf(analysis, result));
  const isAccumulator = (owner: Owner): boolean =>
    typeof owner === "object" && owner.holder === holder && !owner.nested;
  if (nested) return isFreshThroughout(analysis, seed) && results.every(isAccumulator) ? "fresh" : "shared";
  const isNew = (owner: Owner): boolean =>
    owner === "fresh" ||
    (owner !== "shared" &&
      analysis.ts.isVariableDeclaration(owner.holder) &&
      encloses(analysis, declaration, owner.holder));
  return results.every((owner) => isAccumulator(owner) || isNew(owner)) ? ownerOf(analysis, seed) : "shared";
}

function ownersOfHandover(
  analysis: Analysis,
  declaration: ts.FunctionLikeDeclaration,
  { accumulator, builds }: Handover,
): ArgumentOwners {
  return (index, held) => {
    if (index === accumulator?.parameter) return ownerOfAccumulator(analysis, declaration, accumulator.seed, held);
    return builds && index === 0 && !held.nested ? "fresh" : "shared";
  };
}

function callFunctionsAmong(analysis: Analysis, trace: Trace, operands: readonly ts.Expression[]): void {
  for (const operand of operands) if (isCallable(analysis, operand)) analysis.callBack(trace, operand);
}

/** A call that is taken to be pure. It can still read anything, and call the functions that it is given. */
export function callTrusted(analysis: Analysis, trace: Trace, operands: readonly ts.Expression[]): void {
  trace.read(everything);
  trace.throwsImplicitly = true;
  callFunctionsAmong(analysis, trace, operands);
}

function isEval(analysis: Analysis, callee: ts.Expression): boolean {
  const node = unwrap(analysis.ts, callee);
  return analysis.ts.isIdentifier(node) && node.text === "eval";
}

function callOpaque(
  analysis: Analysis,
  trace: Trace,
  expression: ts.Expression,
  { opacity, likely }: Callee & { kind: "opaque" },
  operands: readonly ts.Expression[],
): void {
  if (!analysis.options.assumePure || isEval(analysis, expression))
    return trace.giveUp(because("opaque-call", expression, expression, opacity));
  callTrusted(analysis, trace, operands);
  if (likely) addSummary(analysis, trace, analysis.summaryOf(likely), likely, ownersOfArguments(analysis, operands));
}

/** Calls the function that an expression gives, with the operands written or with what a library function hands over. */
export function call(
  analysis: Analysis,
  trace: Trace,
  expression: ts.Expression,
  given: { readonly operands: readonly ts.Expression[] } | Handover,
): void {
  const callee = calleeOf(analysis, expression);
  const operands = "operands" in given ? given.operands : [];
  function addCached(node: ts.Node, collect: (inner: Trace) => void): void {
    const analyse = (): Effect => {
      const inner = new Trace();
      collect(inner);
      return inner;
    };
    trace.add(analysis.summaries.of(node, analyse));
  }
  switch (callee.kind) {
    case "visible": {
      const { declaration } = callee;
      trace.throwsImplicitly ||= isDeclaredLater(expression, declaration);
      const owners =
        "operands" in given ? ownersOfArguments(analysis, operands) : ownersOfHandover(analysis, declaration, given);
      return addSummary(analysis, trace, analysis.summaryOf(declaration), declaration, owners);
    }
    case "builtin":
      return callBuiltinBack(analysis, trace, expression, callee.name, callee.rule);
    case "composed":
      return addCached(callee.call.node, (inner) => callComposed(analysis, inner, callee.call));
    case "either":
      trace.throwsImplicitly = true;
      // A trusted branch can call the functions among the operands.
      callFunctionsAmong(analysis, trace, operands);
      return addCached(callee.node, (inner) => callee.branches.forEach((branch) => analysis.callBack(inner, branch)));
    case "trusted":
      return callTrusted(analysis, trace, operands);
    case "opaque":
      return callOpaque(analysis, trace, expression, callee, operands);
  }
}
