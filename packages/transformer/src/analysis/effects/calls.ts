// The effect of calling a function that is no library call.
//
//   function reset(list) { list.length = 0; }     its summary: writes the elements of whatever `list` holds
//   reset(queue)                                  writes the elements of `queue`
//   reset([...queue])                             writes nothing that other code can see
//
// A function is analysed once, into a summary (see functions.ts). Each call then puts the owners of its arguments in
// place of the parameters. An argument whose owner is not known is "shared", which can overlap with anything.
import type * as ts from "typescript";
import { because } from "../../diagnostics/catalogue/causes.js";
import { isCallable } from "../../syntax/families.js";
import { parametersOf, resultsOf } from "../../syntax/functions.js";
import { unwrap } from "../../syntax/nodes.js";
import { containerOf, encloses, isDeclaredLater } from "../../syntax/scopes.js";
import { isFreshThroughout } from "../aliases/freshness.js";
import { everything, heapLocation, type Held, type Location, type Owner } from "../aliases/locations.js";
import { ownerOf } from "../aliases/ownership.js";
import { calleeOf, type Callee } from "../calls/callees.js";
import type { LibraryCall } from "../calls/library.js";
import type { Definition } from "../calls/whole-program.js";
import { definitionOf } from "../variables.js";
import type { Analysis, CallbackArguments } from "./context.js";
import { Trace, type Effect } from "./effect.js";
import { callBuiltinBack, callComposed } from "./library-calls.js";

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

/**
 * Adds the effect of a function that was made at some other time, as a getter or a method was. What it shares with the
 * function around it can belong to any run of that one, and so is private to none.
 */
export function addFromElsewhere(analysis: Analysis, trace: Trace, effect: Effect, declaration?: ts.Node): void {
  trace.add(effect, (location): Location | undefined => {
    if (location.kind === "variable") {
      const isOfFile = analysis.ts.isSourceFile(containerOf(analysis, location.declaration));
      // A loop at the top of a file makes its variables anew too.
      const isInLoop = analysis.ts.findAncestor(location.declaration, (node) =>
        analysis.ts.isIterationStatement(node, false),
      );
      return isOfFile && !isInLoop ? location : heapLocation("shared", "any");
    }
    if (location.kind !== "heap" || location.owner === "shared") return location;
    const { holder } = location.owner;
    const isOwnParameter = analysis.ts.isParameter(holder) && holder.parent === declaration;
    return isOwnParameter ? location : heapLocation("shared", location.part);
  });
}

/** Calls one of several functions. They can lead back to `node`, so they go through the cache of summaries. */
function effectOfEither(analysis: Analysis, node: ts.Node, branches: readonly ts.Expression[]): Effect {
  return analysis.summaries.of(node, () => {
    const trace = new Trace();
    for (const branch of branches) analysis.callBack(trace, branch);
    return trace;
  });
}

function effectOfComposed(analysis: Analysis, composition: LibraryCall): Effect {
  return analysis.summaries.of(composition.node, () => {
    const trace = new Trace();
    callComposed(analysis, trace, composition);
    return trace;
  });
}

export function callFromElsewhere(
  analysis: Analysis,
  trace: Trace,
  node: ts.Node,
  branches: readonly ts.Expression[],
): void {
  addFromElsewhere(analysis, trace, effectOfEither(analysis, node, branches));
}

export function ownersOfArguments(analysis: Analysis, operands: readonly ts.Expression[]): ArgumentOwners {
  return (index, { nested }) => {
    const operand = operands[index];
    // After a spread, the position of an argument no longer tells which parameter gets it.
    const followsSpread = operands.slice(0, index + 1).some(analysis.ts.isSpreadElement);
    return !operand || nested || followsSpread ? "shared" : ownerOf(analysis, operand);
  };
}

/**
 * The accumulator of a `fold` or `reduce` is first the seed, and then the callback's last result. If each result is the
 * accumulator again or a new object, then the seed is the only older object that it can be.
 */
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

function ownersOfCallbackArguments(
  analysis: Analysis,
  declaration: ts.FunctionLikeDeclaration,
  { accumulator, builds }: CallbackArguments,
): ArgumentOwners {
  return (index, held) => {
    if (index === accumulator?.parameter) return ownerOfAccumulator(analysis, declaration, accumulator.seed, held);
    return builds && index === 0 && !held.nested ? "fresh" : "shared";
  };
}

/** The expressions that give an argument's functions: itself, or the parts of the literal that it is. */
function functionsIn(analysis: Analysis, operand: ts.Expression): readonly ts.Expression[] {
  const { ts } = analysis;
  if (isCallable(analysis, operand)) return [operand];
  const node = unwrap(ts, operand);
  if (ts.isArrayLiteralExpression(node)) return node.elements.flatMap((element) => functionsIn(analysis, element));
  if (ts.isObjectLiteralExpression(node))
    return node.properties.flatMap((member) => {
      if (ts.isShorthandPropertyAssignment(member)) return functionsIn(analysis, member.name);
      return ts.isPropertyAssignment(member) ? functionsIn(analysis, member.initializer) : [];
    });
  // A type such as `any` or `Function` has no signature.
  const definition = definitionOf(analysis, operand);
  return definition && isCallable(analysis, definition) ? [definition] : [];
}

function callFunctionsAmong(analysis: Analysis, trace: Trace, operands: readonly ts.Expression[]): void {
  for (const callback of operands.flatMap((operand) => functionsIn(analysis, operand)))
    analysis.callBack(trace, callback);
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

/** The effect is unknown, unless the option `assumePure` says otherwise. Nothing vouches for `eval`. */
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

/**
 * Calls the function that an expression gives, with the operands written or with what a library function hands over.
 */
export function call(
  analysis: Analysis,
  trace: Trace,
  expression: ts.Expression,
  given: { readonly operands: readonly ts.Expression[] } | CallbackArguments,
): void {
  const callee = calleeOf(analysis, expression);
  const operands = "operands" in given ? given.operands : [];
  const ownersFor = (declaration: ts.FunctionLikeDeclaration): ArgumentOwners =>
    "operands" in given
      ? ownersOfArguments(analysis, operands)
      : ownersOfCallbackArguments(analysis, declaration, given);
  function callEither(node: ts.Node, branches: readonly ts.Expression[]): void {
    // A trusted branch can call the functions among the operands.
    callFunctionsAmong(analysis, trace, operands);
    callFromElsewhere(analysis, trace, node, branches);
  }
  function callDefinition(definition: Definition): void {
    if (definition.kind === "trusted") return callTrusted(analysis, trace, operands);
    if (definition.kind === "value") return callEither(definition.holder, [definition.value]);
    const { declaration } = definition;
    const summary = new Trace();
    addFromElsewhere(analysis, summary, analysis.summaryOf(declaration), declaration);
    addSummary(analysis, trace, summary, declaration, ownersFor(declaration));
  }
  switch (callee.kind) {
    case "visible": {
      const { declaration } = callee;
      trace.throwsImplicitly ||= isDeclaredLater(expression, declaration);
      return addSummary(analysis, trace, analysis.summaryOf(declaration), declaration, ownersFor(declaration));
    }
    case "builtin":
      return callBuiltinBack(analysis, trace, expression, callee.name, callee.rule);
    case "composed":
      return void trace.add(effectOfComposed(analysis, callee.call));
    case "either":
      trace.throwsImplicitly = true;
      // A trusted branch can call the functions among the operands.
      callFunctionsAmong(analysis, trace, operands);
      return void trace.add(effectOfEither(analysis, callee.node, callee.branches));
    case "passed":
      if (analysis.options.assumePure && analysis.lenient) return callTrusted(analysis, trace, operands);
      trace.throwsImplicitly = true;
      return callEither(callee.node, callee.branches);
    case "any of":
      trace.throwsImplicitly = true;
      for (const definition of callee.definitions) if (!trace.unknown) callDefinition(definition);
      return;
    case "trusted":
      return callTrusted(analysis, trace, operands);
    case "opaque":
      return callOpaque(analysis, trace, expression, callee, operands);
  }
}
