// Whether a loop may run ahead of the operands that stand before it in an expression.
import type * as ts from "typescript";
import { classOf, combine, conflictOf, noEffect, unknownEffect, type Effect } from "../effects/index.js";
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

function isBuiltinMethod({ host, effects }: Context, node: ts.Node): boolean {
  const { ts, checker } = host;
  if (!ts.isPropertyAccessExpression(node) || !ts.isIdentifier(node.expression) || !invocationOf(ts, node))
    return false;
  const holder = checker.getSymbolAtLocation(node.expression);
  const isGlobal =
    holder !== undefined && holder === checker.resolveName(holder.name, undefined, ts.SymbolFlags.Value, false);
  if (isGlobal && (holder.name === "console" || isDeclaredBy(host, holder, "builtin"))) return true;
  return effects.isStable(node.expression) && isDeclaredBy(host, checker.getSymbolAtLocation(node.name), "builtin");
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
  if (
    ts.isOmittedExpression(operand) ||
    operand.kind === ts.SyntaxKind.SuperKeyword ||
    isBuiltinMethod(context, operand)
  )
    return noEffect;
  if (!ts.isExpression(operand)) return unknownEffect({ node: operand, description: "is not an expression" });
  return effects.isStable(operand) ? noEffect : effects.ofEvaluation(operand);
}

export function overtaking(context: Context): Overtaking {
  const waiting: ts.Node[] = [];
  let behind = noEffect;
  return {
    leave: (operand) => void waiting.push(operand),
    allows: (operand) => {
      for (const earlier of waiting.splice(0)) behind = combine(behind, effectOf(context, earlier));
      // What throws or has unknown effects may be the check that the operand relies on.
      if (behind.mayThrow || behind.unknown) return false;
      return (
        (classOf(behind) === "pure" && behind.locationsRead.size === 0) ||
        !conflictOf(behind, effectOf(context, operand))
      );
    },
  };
}
