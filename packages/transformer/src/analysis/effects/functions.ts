// Summarizes a function, or the rounds of a loop, as the code around it sees it.
//
//   function sum(rows) { let total = 0; for (const row of rows) total += row.price; return total; }
//
// The body writes `total`, but the summary only reads: each call has a `total` of its own, which is gone when it
// returns. The same goes for objects that the call has made. What it does to its parameters' objects stays, for
// calls.ts to translate.
import type * as ts from "typescript";
import { because, type Cause } from "../../diagnostics/catalogue/causes.js";
import { runsAtOnce } from "../../syntax/functions.js";
import { findInside, isDeferred, isFunctionLiteral, isHoisted, unwrap } from "../../syntax/nodes.js";
import { encloses } from "../../syntax/scopes.js";
import { isIsolatedAt } from "../aliases/isolation.js";
import { heapLocation, type Location } from "../aliases/locations.js";
import { makesLastingClosure } from "../aliases/timing.js";
import { bindingOf } from "../variables.js";
import type { Analysis } from "./context.js";
import { Trace, type Effect } from "./effect.js";

/**
 * A location as the caller sees it: not at all, if it is a variable of this run or an object that this run has made.
 */
function outerLocationOf(analysis: Analysis, scope: ts.Node, location: Location): Location | undefined {
  const { ts } = analysis;
  if (location.kind === "variable")
    return location.declaration !== scope && encloses(analysis, scope, location.declaration) ? undefined : location;
  if (location.kind !== "heap" || location.owner === "shared" || !encloses(analysis, scope, location.owner.holder))
    return location;
  const { holder, nested } = location.owner;
  if (!ts.isParameter(holder)) return undefined;
  const isOwn =
    holder.parent === scope || (ts.isConstructorDeclaration(holder.parent) && holder.parent.parent === scope);
  if (isOwn && !holder.dotDotDotToken) return location;
  // A rest parameter is a new array, which holds objects of the caller's.
  return isOwn && !nested ? undefined : heapLocation("shared", location.part);
}

/** The effect without the variables and the objects that belong to one run of `scope`. */
export function seenFromOutside(analysis: Analysis, scope: ts.Node, effect: Effect): Effect {
  return new Trace().add(effect, (location) => outerLocationOf(analysis, scope, location));
}

/** Adds the effect of binding a function's parameters and running its body. */
export function addRun(analysis: Analysis, trace: Trace, declaration: ts.FunctionLikeDeclaration): void {
  for (const parameter of declaration.parameters) analysis.evaluate(trace, parameter);
  if (declaration.body) analysis.evaluate(trace, declaration.body);
  else trace.giveUp(because("opaque-call", declaration, declaration, "invisible"));
}

export function summarizeFunction(analysis: Analysis, declaration: ts.FunctionLikeDeclaration): Effect {
  const trace = new Trace();
  if (runsAtOnce(analysis, declaration)) addRun(analysis, trace, declaration);
  else trace.giveUp(because(declaration.asteriskToken ? "generator" : "async-function", declaration));
  return seenFromOutside(analysis, declaration, trace);
}

/** The collection of a `for…of` is left out, since it is evaluated once and before the rounds. */
function addRounds(analysis: Analysis, trace: Trace, loop: ts.IterationStatement): void {
  const { ts } = analysis;
  const hoisted = findInside(
    loop,
    (node) => isHoisted(ts, node),
    (node) => !isDeferred(ts, node),
  );
  if (hoisted) trace.giveUp(because("hoisted-name", hoisted));
  const declares = ts.isForOfStatement(loop) && !loop.awaitModifier && ts.isVariableDeclarationList(loop.initializer);
  for (const part of declares ? [loop.initializer, loop.statement] : [loop]) analysis.evaluate(trace, part);
}

export function summarizeRounds(analysis: Analysis, loop: ts.IterationStatement): Effect {
  const trace = new Trace();
  addRounds(analysis, trace, loop);
  return seenFromOutside(analysis, loop, trace);
}

/** See `Effects.ownChangeIn`. A round is a loop statement or a callback. */
export function ownChangeIn(analysis: Analysis, round: ts.Node, except: ts.Expression): Cause | undefined {
  const { ts } = analysis;
  const trace = new Trace();
  if (ts.isIterationStatement(round, false)) addRounds(analysis, trace, round);
  else if (isFunctionLiteral(ts, round)) addRun(analysis, trace, round);
  const spared = bindingOf(analysis, unwrap(ts, except))?.valueDeclaration;
  function isHandedOn(location: Location): boolean {
    if (location.kind === "variable")
      return encloses(analysis, round, location.declaration) && makesLastingClosure(analysis, round);
    if (location.kind !== "heap" || location.owner === "shared") return false;
    const { holder, nested } = location.owner;
    if (!encloses(analysis, round, holder)) return false;
    return (
      nested || !(holder === spared || (ts.isVariableDeclaration(holder) && isIsolatedAt(analysis, holder, round)))
    );
  }
  return trace.unknown ?? [...trace.locationsWritten.values()].find(({ location }) => isHandedOn(location))?.cause;
}
