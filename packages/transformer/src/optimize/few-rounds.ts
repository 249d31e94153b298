// Tells which loops have too few rounds for a copy in each to add up, whatever the program's input is.
//
//   const sides = ["top", "bottom"] as const;
//   for (const side of sides) all = all.concat(marks[side]);
//
// It goes by the type alone, so a list that is not a tuple counts as long.
import type * as ts from "typescript";
import type { Host } from "../host.js";
import { linkAt } from "../recognize/chain.js";
import { isFunctionLiteral, wrapped } from "../syntax/nodes.js";
import { typeOf } from "../syntax/type-of.js";

const few = 8;

function walkedBy(host: Host, region: ts.Node): ts.Expression | undefined {
  const { ts } = host;
  if (ts.isForOfStatement(region)) return region.expression;
  return isFunctionLiteral(ts, region) ? linkAt(host, wrapped(ts, region).parent)?.receiver : undefined;
}

/** `region` is a loop statement or a callback. */
export function hasFewRounds(host: Host, region: ts.Node): boolean {
  const { checker } = host;
  const walked = walkedBy(host, region);
  const type = walked && typeOf(host, walked);
  const length = type && checker.isTupleType(type) ? checker.getPropertyOfType(type, "length") : undefined;
  const count = length && checker.getTypeOfSymbol(length);
  return count !== undefined && count.isNumberLiteral() && count.value <= few;
}
