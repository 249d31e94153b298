// Whether a loop may run ahead of the operands that stand before it in an expression.
import type * as ts from "typescript";
import { combine, conflictInCodeMotion, noEffect, type Conflict, type Effect } from "../analysis/effects/index.js";
import { isDeclaredBy } from "../syntax/origin.js";
import { invocationOf } from "../syntax/nodes.js";
import type { Context } from "./types.js";

/** Follows the operands of one expression in order. */
interface CodeMotion {
  /** The operand stays where it is. */
  leave(operand: ts.Node): void;
  /** Why the operand may not run before all that stays behind. */
  obstacleTo(operand: ts.Node): Conflict | undefined;
}

/** What looking up a built-in method does, if the node is one that is called. It has not been replaced, so nothing is read. */
function lookupOf({ host, effects }: Context, node: ts.Node): Effect | undefined {
  const { ts, checker } = host;
  if (!ts.isPropertyAccessExpression(node) || !ts.isIdentifier(node.expression) || !invocationOf(ts, node))
    return undefined;
  const holder = checker.getSymbolAtLocation(node.expression);
  const isGlobal =
    holder !== undefined && holder === checker.resolveName(holder.name, undefined, ts.SymbolFlags.Value, false);
  if (isGlobal && (holder.name === "console" || isDeclaredBy(host, holder, "builtin"))) return noEffect;
  const isBuiltin =
    effects.isStable(node.expression) && isDeclaredBy(host, checker.getSymbolAtLocation(node.name), "builtin");
  return isBuiltin ? { ...noEffect, throwsImplicitly: !effects.isPresent(node.expression) } : undefined;
}

/** What evaluating one of `operandsOf` does. */
function effectOf(context: Context, operand: ts.Node): Effect {
  const { host, effects } = context;
  const { ts } = host;
  if (ts.isShorthandPropertyAssignment(operand)) return effectOf(context, operand.name);
  // A key is converted before the value beside it is evaluated.
  if (ts.isComputedPropertyName(operand.parent)) return effects.ofEvaluation(operand.parent);
  if (ts.isExpression(operand) && effects.isStable(operand)) return noEffect;
  return lookupOf(context, operand) ?? effects.ofEvaluation(operand);
}

export function codeMotion(context: Context): CodeMotion {
  const waiting: ts.Node[] = [];
  let behind = noEffect;
  return {
    leave(operand) {
      waiting.push(operand);
    },
    obstacleTo(operand) {
      for (const earlier of waiting.splice(0)) behind = combine(behind, effectOf(context, earlier));
      return conflictInCodeMotion(behind, () => effectOf(context, operand));
    },
  };
}
