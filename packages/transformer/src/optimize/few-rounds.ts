// Tells which loops have too few rounds for a copy in each to add up, whatever the program's input is.
//
//   const sides = ["top", "bottom"] as const;
//   for (const side of sides) all = all.concat(marks[side]);
//
// A list counts as short if it is a tuple, or a module's constant that is written out. A wrong guess leaves the code as it is.
import type * as ts from "typescript";
import { definitionOf } from "../analysis/variables.js";
import type { Host } from "../host.js";
import { linkAt } from "../recognize/chain.js";
import { isFunctionLiteral, listedElements, wrapped } from "../syntax/nodes.js";
import { containerOf } from "../syntax/scopes.js";
import { typeOf } from "../syntax/type-of.js";

const few = 8;

function walkedBy(host: Host, region: ts.Node): ts.Expression | undefined {
  const { ts } = host;
  if (ts.isForOfStatement(region)) return region.expression;
  return isFunctionLiteral(ts, region) ? linkAt(host, wrapped(ts, region).parent)?.receiver : undefined;
}

function lengthOfTuple(host: Host, list: ts.Expression): number | undefined {
  const { checker } = host;
  const type = typeOf(host, list);
  const length = checker.isTupleType(type) ? checker.getPropertyOfType(type, "length") : undefined;
  const count = length && checker.getTypeOfSymbol(length);
  return count?.isNumberLiteral() ? count.value : undefined;
}

/** An empty list is there to be filled. */
function lengthOfConstant(host: Host, list: ts.Expression): number | undefined {
  const definition = definitionOf(host, list);
  const isModules = definition && host.ts.isSourceFile(containerOf(host, definition));
  return (isModules && listedElements(host.ts, definition)?.length) || undefined;
}

/** `region` is a loop statement or a callback. */
export function hasFewRounds(host: Host, region: ts.Node): boolean {
  const walked = walkedBy(host, region);
  return walked !== undefined && (lengthOfTuple(host, walked) ?? lengthOfConstant(host, walked) ?? Infinity) <= few;
}
