// The effect of giving a variable or a parameter its value.
//
//   const { id, tags: [first] } = row;      reads ".id" and ".tags" of `row`, and walks the tags
import type * as ts from "typescript";
import { typeOf } from "../../syntax/type-of.js";
import type { Owner } from "../aliases/locations.js";
import { ownerOf } from "../aliases/ownership.js";
import type { Variable } from "../variables.js";
import type { Analysis } from "./context.js";
import type { Trace } from "./effect.js";
import { keyOfName, readProperty } from "./properties.js";
import { walk, walkType } from "./values.js";

/** Whose object a pattern takes apart. */
function ownerOfSource(analysis: Analysis, variable: Variable): Owner {
  const { ts } = analysis;
  if (ts.isParameter(variable)) return variable.initializer ? "shared" : { holder: variable, nested: false };
  return ts.isVariableDeclaration(variable) && variable.initializer
    ? ownerOf(analysis, variable.initializer)
    : "shared";
}

/**
 * Gives a variable or a parameter its value: evaluates its initializer, and takes the value apart if it is a pattern.
 */
export function bind(analysis: Analysis, trace: Trace, variable: Variable): void {
  const { ts } = analysis;
  const { name: pattern, initializer } = variable;
  if (initializer) analysis.evaluate(trace, initializer);
  if (ts.isIdentifier(pattern) || trace.unknown) return;
  trace.throwsImplicitly = true;
  const source = ts.isVariableDeclaration(variable) ? initializer : undefined;
  const subject = {
    type: typeOf(analysis, source ?? pattern),
    owner: ownerOfSource(analysis, variable),
    node: pattern,
  };
  if (ts.isArrayBindingPattern(pattern)) {
    if (source) walk(analysis, trace, source);
    else walkType(analysis, trace, subject.type, pattern, subject.owner);
  }
  for (const element of pattern.elements) {
    if (ts.isOmittedExpression(element)) continue;
    if (ts.isObjectBindingPattern(pattern)) {
      const name = element.propertyName ?? (element.name as ts.Identifier);
      if (ts.isComputedPropertyName(name)) analysis.evaluate(trace, name);
      const key = element.dotDotDotToken ? "all" : keyOfName(analysis, name);
      readProperty(analysis, trace, { ...subject, node: element }, key);
    }
    analysis.evaluate(trace, element);
  }
}
