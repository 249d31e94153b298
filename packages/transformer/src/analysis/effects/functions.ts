import type * as ts from "typescript";
import { because } from "../../diagnostics/catalogue/causes.js";
import { findInside, isDeferred, isHoisted, unwrap } from "../../syntax/nodes.js";
import type { Analysis } from "./context.js";
import { runsAtOnce } from "../../syntax/functions.js";
import { baseOf, constructorOf, isDecorated, isInstanceField, visibleClassOf } from "../calls/classes.js";
import { addSummary, callTrusted, ownersOfArguments } from "./calls.js";
import { Trace, type Effect } from "./effect.js";
import { constructsAnew } from "../aliases/freshness.js";
import { distrustOf } from "../distrust.js";
import { callLibrary } from "./library-calls.js";
import { libraryConstruction } from "../calls/library.js";
import { everything, heapLocation, type Location } from "../aliases/locations.js";
import { hasPureTag, isTaggedPure } from "../calls/pure-tag.js";
import { encloses } from "../../syntax/scopes.js";
import { bindingOf } from "../variables.js";

/** A location as the caller sees it: not at all, if it is a variable of this run or an object that this run has made. */
function seenFromOutside(analysis: Analysis, scope: ts.Node, location: Location): Location | undefined {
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
  return isOwn && !nested ? undefined : heapLocation("shared", location.part);
}

function run(analysis: Analysis, trace: Trace, declaration: ts.FunctionLikeDeclaration): void {
  for (const parameter of declaration.parameters) analysis.evaluate(trace, parameter);
  analysis.evaluate(trace, declaration.body!);
}

export function summarizeFunction(analysis: Analysis, declaration: ts.FunctionLikeDeclaration): Effect {
  const trace = new Trace();
  if (runsAtOnce(analysis, declaration)) run(analysis, trace, declaration);
  else trace.giveUp(because(declaration.asteriskToken ? "generator" : "async-function", declaration));
  return new Trace().add(trace, (location) => seenFromOutside(analysis, declaration, location));
}

export function summarizeRounds(analysis: Analysis, loop: ts.IterationStatement): Effect {
  const { ts } = analysis;
  const trace = new Trace();
  const hoisted = findInside(
    loop,
    (node) => isHoisted(ts, node),
    (node) => !isDeferred(ts, node),
  );
  if (hoisted) trace.giveUp(because("hoisted-name", hoisted));
  const declares = ts.isForOfStatement(loop) && !loop.awaitModifier && ts.isVariableDeclarationList(loop.initializer);
  for (const part of declares ? [loop.initializer, loop.statement] : [loop]) analysis.evaluate(trace, part);
  return new Trace().add(trace, (location) => seenFromOutside(analysis, loop, location));
}

function summarizeConstruction(analysis: Analysis, declaration: ts.ClassLikeDeclaration): Effect {
  const trace = new Trace();
  const constructor = constructorOf(analysis, declaration);
  const base = baseOf(analysis, declaration);
  if (isDecorated(analysis, declaration)) trace.giveUp(because("decorated-class", declaration.name ?? declaration));
  // Whatever the base's constructor returns becomes `this`.
  if (base && !constructsAnew(analysis, base)) trace.giveUp(because("opaque-base-class", base, base));
  if (constructor) run(analysis, trace, constructor);
  else if (base) constructImplicitBase(analysis, trace, base);
  for (const member of declaration.members)
    if (isInstanceField(analysis, member) && member.initializer) analysis.evaluate(trace, member.initializer);
  return new Trace().add(trace, (location) => seenFromOutside(analysis, declaration, location));
}

/** A class without a constructor passes on arguments that are not in view. */
function constructImplicitBase(analysis: Analysis, trace: Trace, base: ts.Expression): void {
  // `constructsAnew` has given up on a hierarchy that is too deep to follow here.
  if (trace.unknown) return;
  const library = libraryConstruction(analysis, base, base, []);
  if (!library) return construct(analysis, trace, base, base, []);
  if (library.name.endsWith("Error")) trace.read(everything);
  else trace.giveUp(because("unseen-base-arguments", base, base));
}

/** Runs a constructor, for `new` or for `super`. */
export function construct(
  analysis: Analysis,
  trace: Trace,
  node: ts.Node,
  constructor: ts.Expression,
  operands: readonly ts.Expression[],
): void {
  const library = libraryConstruction(analysis, node, constructor, operands);
  if (library) return callLibrary(analysis, trace, library);
  const binding = bindingOf(analysis, unwrap(analysis.ts, constructor));
  const distrust = distrustOf(analysis, unwrap(analysis.ts, constructor));
  if (distrust && !analysis.options.assumePure)
    return trace.giveUp(because("opaque-construction", node, constructor, distrust));
  const isTagged = binding !== undefined && (isTaggedPure(analysis, binding) || hasPureConstructor(analysis, binding));
  const declaration = isTagged ? undefined : visibleClassOf(analysis, constructor);
  if (!declaration) {
    if (isTagged || analysis.options.assumePure) return callTrusted(analysis, trace, operands);
    return trace.giveUp(because("opaque-construction", node, constructor, "invisible"));
  }
  const summary = analysis.summaries.of(declaration, () => summarizeConstruction(analysis, declaration));
  const body = constructorOf(analysis, declaration);
  if (body) addSummary(analysis, trace, summary, body, ownersOfArguments(analysis, operands));
  else trace.add(summary);
}

function hasPureConstructor(analysis: Analysis, { valueDeclaration }: ts.Symbol): boolean {
  const { ts } = analysis;
  if (!valueDeclaration || !ts.isClassLike(valueDeclaration)) return false;
  return valueDeclaration.members.some((member) => ts.isConstructorDeclaration(member) && hasPureTag(analysis, member));
}
