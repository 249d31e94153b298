// The effect of `new` and of `super(…)`.
//
//   class Point { tags = []; constructor(x) { this.x = x; } }
//   new Point(1)      is pure: the constructor and the field write only to the new object
//
// A class is summarized like a function, with its fields and its base class. A decorator, or a base class that may
// return some other object as `this`, makes the effect unknown.
import type * as ts from "typescript";
import { because } from "../../diagnostics/catalogue/causes.js";
import { unwrap } from "../../syntax/nodes.js";
import { constructsAnew } from "../aliases/freshness.js";
import { everything } from "../aliases/locations.js";
import { baseOf, constructorOf, isDecorated, isInstanceField, visibleClassOf } from "../calls/classes.js";
import { libraryConstruction } from "../calls/library.js";
import { hasPureTag, isTaggedPure } from "../calls/pure-tag.js";
import { distrustOf } from "../distrust.js";
import { bindingOf } from "../variables.js";
import { addSummary, callTrusted, ownersOfArguments } from "./calls.js";
import type { Analysis } from "./context.js";
import { Trace, type Effect } from "./effect.js";
import { addRun, seenFromOutside } from "./functions.js";
import { callLibrary } from "./library-calls.js";

function summarizeConstruction(analysis: Analysis, declaration: ts.ClassLikeDeclaration): Effect {
  const trace = new Trace();
  const constructor = constructorOf(analysis, declaration);
  const base = baseOf(analysis, declaration);
  if (isDecorated(analysis, declaration)) trace.giveUp(because("decorated-class", declaration.name ?? declaration));
  // Whatever the base's constructor returns becomes `this`.
  if (base && !constructsAnew(analysis, base)) trace.giveUp(because("opaque-base-class", base, base));
  if (constructor) addRun(analysis, trace, constructor);
  else if (base) constructImplicitBase(analysis, trace, base);
  for (const member of declaration.members)
    if (isInstanceField(analysis, member) && member.initializer) analysis.evaluate(trace, member.initializer);
  return seenFromOutside(analysis, declaration, trace);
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

function hasPureConstructor(analysis: Analysis, { valueDeclaration }: ts.Symbol): boolean {
  const { ts } = analysis;
  if (!valueDeclaration || !ts.isClassLike(valueDeclaration)) return false;
  return valueDeclaration.members.some((member) => ts.isConstructorDeclaration(member) && hasPureTag(analysis, member));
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
