// The effect of the getters that a read can run.
//
//   response.isFailure      a read, like that of any property
//   visitor.ticket          also writes, if the program has a `get ticket()` that counts and could be the one
//
// A getter that the program does not show, such as a library's, is assumed to change nothing.
import type * as ts from "typescript";
import { because } from "../../diagnostics/catalogue/causes.js";
import { getterOfDescriptor, type Getter } from "../../syntax/getters.js";
import { hasOwnDecorator } from "../calls/classes.js";
import { isCoveredByPureTag } from "../calls/pure-tag.js";
import { definitionOf } from "../variables.js";
import { addFromElsewhere, callFromElsewhere } from "./calls.js";
import type { Analysis } from "./context.js";
import type { Trace } from "./effect.js";

/** A descriptor that is not in view is not shown to have a getter. */
function runDescriptor(
  analysis: Analysis,
  trace: Trace,
  descriptor: ts.Expression,
  followed: readonly ts.Node[] = [],
): void {
  const { ts } = analysis;
  const literal = definitionOf(analysis, descriptor);
  if (!literal || !ts.isObjectLiteralExpression(literal)) {
    if (literal && ts.isFunctionLike(literal)) callFromElsewhere(analysis, trace, descriptor.parent, [descriptor]);
    return;
  }
  const code = getterOfDescriptor(ts, literal);
  const spreads = code ? [] : literal.properties.filter(ts.isSpreadAssignment);
  for (const { expression } of spreads)
    if (!followed.includes(literal)) runDescriptor(analysis, trace, expression, [...followed, literal]);
  if (!code || isCoveredByPureTag(analysis, code)) return;
  if (ts.isMethodDeclaration(code)) addFromElsewhere(analysis, trace, analysis.summaryOf(code));
  else callFromElsewhere(analysis, trace, code.parent, [code]);
}

/** `read` is the access, pattern or spread that can run it. */
export function runGetter(analysis: Analysis, trace: Trace, { definition, holder, name }: Getter, read: ts.Node): void {
  if (!analysis.ts.isGetAccessor(definition)) return runDescriptor(analysis, trace, definition);
  if (isCoveredByPureTag(analysis, definition)) return;
  const isReplaced = hasOwnDecorator(analysis, definition) || hasOwnDecorator(analysis, holder);
  if (isReplaced && !analysis.options.assumePure) trace.giveUp(because("decorated-property", read, name ?? "[…]"));
  else addFromElsewhere(analysis, trace, analysis.summaryOf(definition));
}
