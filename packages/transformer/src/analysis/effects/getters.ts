// The effect of the getters that a read can run.
//
//   response.isFailure      a read, like that of any property
//   visitor.ticket          also does all that `Visitor`'s `get ticket()` does, unknown calls included
//   row.ticket, row[key]    are unknown if that getter is shown to write or to throw, although `row` is no `Visitor`
//
// Nearly any read could meet some getter. So one that is merely possible counts only for what its code shows, and not
// for its unknown calls. A getter that is not in the program, such as a library's, is assumed to change nothing.
import type * as ts from "typescript";
import { because, type Cause } from "../../diagnostics/catalogue/causes.js";
import { isCallable, resultTypesOf } from "../../syntax/families.js";
import { getterOfDescriptor, suspectGettersIn, type Getter } from "../../syntax/getters.js";
import { typeOf } from "../../syntax/type-of.js";
import { hasOwnDecorator } from "../calls/classes.js";
import { propertyOf } from "../calls/fitting.js";
import { canMeet, type Read } from "../calls/getters.js";
import { hasPureTag, isCoveredByPureTag } from "../calls/pure-tag.js";
import { definitionOf } from "../variables.js";
import { addFromElsewhere, callFromElsewhere } from "./calls.js";
import type { Analysis } from "./context.js";
import { causeOf, Trace } from "./effect.js";

function runCode(analysis: Analysis, trace: Trace, code: ts.MethodDeclaration | ts.Expression): void {
  if (isCoveredByPureTag(analysis, code)) return;
  if (analysis.ts.isMethodDeclaration(code)) return addFromElsewhere(analysis, trace, analysis.summaryOf(code));
  const isTagged = analysis.ts.isPropertyAssignment(code.parent) && hasPureTag(analysis, code.parent);
  if (!isTagged) callFromElsewhere(analysis, trace, code.parent, [code]);
}

/** Runs the `get` of a descriptor or of a Proxy's handler. One that is not in view is not shown to have any. */
function runGetOf(analysis: Analysis, trace: Trace, object: ts.Expression, followed: readonly ts.Node[] = []): void {
  const { ts } = analysis;
  const literal = definitionOf(analysis, object);
  if (literal && ts.isObjectLiteralExpression(literal)) {
    const code = getterOfDescriptor(ts, literal);
    if (code) return runCode(analysis, trace, code);
    for (const { expression } of literal.properties.filter(ts.isSpreadAssignment))
      if (!followed.includes(literal)) runGetOf(analysis, trace, expression, [...followed, literal]);
    return;
  }
  for (const member of propertyOf(analysis, typeOf(analysis, object), "get")?.declarations ?? []) {
    if (ts.isMethodDeclaration(member) && member.body) runCode(analysis, trace, member);
    else if (ts.isPropertyAssignment(member)) runCode(analysis, trace, member.initializer);
  }
}

/** Whether a decorator of the program's can have put any code in its place. */
function isReplaced(analysis: Analysis, { definition }: Getter): boolean {
  const { ts, options } = analysis;
  if (options.assumePure || (!ts.isGetAccessor(definition) && !ts.isPropertyDeclaration(definition))) return false;
  const isDecorated = hasOwnDecorator(analysis, definition) || hasOwnDecorator(analysis, definition.parent);
  return isDecorated && !isCoveredByPureTag(analysis, definition);
}

/** `read` is the access, pattern or spread that can run it. */
function runGetter(analysis: Analysis, trace: Trace, getter: Getter, read: ts.Node): void {
  const { ts } = analysis;
  const { definition, names } = getter;
  if (ts.isMethodDeclaration(definition)) return runCode(analysis, trace, definition);
  if (!ts.isGetAccessor(definition) && !ts.isPropertyDeclaration(definition))
    return (isCallable(analysis, definition) ? runCode : runGetOf)(analysis, trace, definition);
  if (isReplaced(analysis, getter)) trace.giveUp(because("decorated-property", read, names[0] ?? "[…]"));
  else if (ts.isGetAccessor(definition) && !isCoveredByPureTag(analysis, definition))
    addFromElsewhere(analysis, trace, analysis.summaryOf(definition));
}

/** Whether a decorator on it or on its class returns something. What one installs by itself is a getter in its own right. */
function isGivenReplacement(analysis: Analysis, { definition }: Getter): boolean {
  const { ts } = analysis;
  const decorators = [definition, definition.parent].flatMap(
    (node) => (ts.canHaveDecorators(node) && ts.getDecorators(node)) || [],
  );
  const results = decorators.flatMap(({ expression }) => resultTypesOf(analysis, expression));
  return results.some((result) => !(result.flags & ts.TypeFlags.VoidLike));
}

const shownByAnalysis = new WeakMap<Analysis, Map<Getter, Cause | undefined>>();

/** The write or the `throw` that a getter's code shows. */
function shownEffectOf(lenient: Analysis, getter: Getter): Cause | undefined {
  const known = shownByAnalysis.get(lenient) ?? new Map<Getter, Cause | undefined>();
  shownByAnalysis.set(lenient, known);
  if (!known.has(getter)) {
    const trace = new Trace();
    runGetter(lenient, trace, getter, getter.definition);
    known.set(getter, causeOf(trace));
  }
  return known.get(getter);
}

/** Adds the effects of the likely getters. The read is unknown if another that it can meet is shown to have one. */
export function runGetters(
  analysis: Analysis,
  trace: Trace,
  node: ts.Node,
  read: Read,
  likely: readonly Getter[],
): void {
  const { lenient } = analysis;
  for (const getter of likely) runGetter(analysis, trace, getter, node);
  // In a getter, `target[key]` passes on the key that was asked for, and the read that asked has met its getters.
  if (trace.unknown || (!lenient && read.key === "any")) return;
  for (const getter of suspectGettersIn(analysis)) {
    if (getter.files?.has(node.getSourceFile().fileName) === false) continue;
    if (likely.includes(getter) || !canMeet(analysis, read, getter)) continue;
    if (!lenient) runGetter(analysis, trace, getter, node);
    const shown =
      isReplaced(analysis, getter) && isGivenReplacement(analysis, getter)
        ? because("has-decorator", getter.key ?? getter.definition)
        : lenient && shownEffectOf(lenient, getter);
    if (shown) return trace.giveUp(because("possible-getter", shown.node, node, shown));
  }
}
