// Whether a loop may run ahead of the operands that stand before it in an expression.
import type * as ts from "typescript";
import { combine, conflictInOvertaking, noEffect, unknownEffect, type Effect } from "../effects/index.js";
import type { Compiler } from "../host.js";
import { isDeclaredBy } from "../source/origin.js";
import { invocationOf } from "../source/syntax.js";
import type { Planning } from "./types.js";

/** Follows the operands of one expression in order. */
export interface Overtaking {
  /** The operand stays where it is. */
  leave(operand: ts.Node): void;
  /** Whether the operand may run before all that stays behind. */
  allows(operand: ts.Node): boolean;
}

type Context = Pick<Planning, "host" | "effects">;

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
  return isBuiltin ? { ...noEffect, mayFail: !effects.isPresent(node.expression) } : undefined;
}

/** What evaluating one of `operandsOf` does. */
function effectOf(context: Context, operand: ts.Node): Effect {
  const {
    host: { ts, checker },
    effects,
  } = context;
  if (ts.isShorthandPropertyAssignment(operand)) return effectOf(context, operand.name);
  if (ts.isSpreadAssignment(operand)) return effects.ofEvaluation(operand);
  if (ts.isSpreadElement(operand))
    return combine(effects.ofEvaluation(operand.expression), effects.ofWalking(operand.expression));
  if (ts.isTemplateSpan(operand))
    return combine(
      effects.ofEvaluation(operand.expression),
      effects.ofStringifying(checker.getTypeAtLocation(operand.expression), operand),
    );
  if (ts.isOmittedExpression(operand) || operand.kind === ts.SyntaxKind.SuperKeyword) return noEffect;
  if (!ts.isExpression(operand)) return unknownEffect({ node: operand, description: "is not an expression" });
  return lookupOf(context, operand) ?? (effects.isStable(operand) ? noEffect : effects.ofEvaluation(operand));
}

const heldBack = new WeakSet<ts.Node>();

/** Whether only an accessor or a missing value keeps statements from standing before the node. */
export function isHeldBackByTightening(ts: Compiler, node: ts.Node): boolean {
  return ts.findAncestor(node, (outer) => heldBack.has(outer)) !== undefined;
}

export function overtaking(context: Context): Overtaking {
  const waiting: ts.Node[] = [];
  let behind = noEffect;
  return {
    leave(operand) {
      waiting.push(operand);
    },
    allows(operand) {
      for (const earlier of waiting.splice(0)) behind = combine(behind, effectOf(context, earlier));
      const conflict = conflictInOvertaking(behind, () => effectOf(context, operand));
      if (conflict?.tightened) heldBack.add(operand);
      return !conflict;
    },
  };
}
