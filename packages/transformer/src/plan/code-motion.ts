// Finds what keeps a loop from moving in front of its statement.
//
// In `f(a(), xs.sum())`, a loop above the statement would run before `a()`. So `a()` is a blocker of the chain, unless the
// dependence checks show that nobody can tell. Lowering then saves `a()` in a temporary first, where that is enough.
import type * as ts from "typescript";
import { combine, conflictInCodeMotion, noEffect, type Effect } from "../analysis/effects/index.js";
import { isDeclaredBy } from "../syntax/origin.js";
import { invocationOf, isAnonymousFunction, isAssignmentOperator } from "../syntax/nodes.js";
import type { Compiler } from "../host.js";
import { operandsOf } from "../syntax/operands.js";
import { isDispatched, type Site, type Sites } from "./positions.js";
import type { Context } from "./types.js";

/** An earlier operand that must run first. */
export interface Blocker {
  readonly node: ts.Node;
  /** It takes an accessor, a Proxy or a missing value to tell. */
  readonly isPrecaution: boolean;
}

export interface MovableOperand {
  readonly node: ts.Node;
  /** Whether saving it in a temporary gets it out of the way. */
  readonly canBeSaved: boolean;
  /** Listed for an operand that holds a loop, and for one that may have to be saved. */
  readonly blockers: readonly Blocker[];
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

/** Whether each piece of code may wait until all that stands `between` has run. */
export function canRunAfter(context: Context, pieces: readonly ts.Node[], between: readonly ts.Node[]): boolean {
  const passed = combine(...between.map((node) => effectOf(context, node)));
  return pieces.every((piece) => !conflictInCodeMotion(passed, () => effectOf(context, piece)));
}

/** Whether only the operand's value counts, and nothing is done with it until the operands after it are there too. */
function isPlainValue(ts: Compiler, operand: ts.Node): operand is ts.Expression {
  const { parent } = operand;
  if (!ts.isExpression(operand) || ts.isSpreadElement(operand) || ts.isOmittedExpression(operand)) return false;
  if (isAnonymousFunction(ts, operand)) return false;
  if (ts.isBinaryExpression(parent)) return !isAssignmentOperator(ts, parent.operatorToken);
  if (ts.isCallExpression(parent) || ts.isNewExpression(parent)) return parent.expression !== operand;
  return ts.isArrayLiteralExpression(parent) || ts.isPropertyAssignment(parent);
}

/** A dispatched method takes its receiver as an argument. No other argument may run before a check of that receiver. */
function operandsAt(ts: Compiler, node: ts.Node, site: Site | undefined): readonly ts.Node[] {
  if (!site || !isDispatched(site.link)) return operandsOf(ts, node);
  const { receiver, args } = site.link;
  return site.checksReceiver ? [receiver] : [receiver, ...args];
}

function withBlockers(context: Context, operands: readonly ts.Node[], wanting: ReadonlySet<ts.Node>): MovableOperand[] {
  const { host, effects } = context;
  // What follows the last loop stays behind it.
  const moving = operands.slice(0, operands.findLastIndex((node) => wanting.has(node)) + 1);
  const canBeSaved = (node: ts.Node): boolean =>
    node !== moving.at(-1) && isPlainValue(host.ts, node) && !effects.isStable(node);
  const known = new Map<ts.Node, Effect>();
  function effectAt(node: ts.Node): Effect {
    const effect = known.get(node) ?? effectOf(context, node);
    known.set(node, effect);
    return effect;
  }
  const blockersAmong = (earlier: readonly ts.Node[], operand: ts.Node): Blocker[] =>
    earlier.flatMap((node) => {
      const conflict = conflictInCodeMotion(effectAt(node), () => effectAt(operand));
      return conflict ? { node, isPrecaution: conflict.isPrecaution === true } : [];
    });

  const staying: ts.Node[] = [];
  return moving.map((node, position) => {
    const isSaved = canBeSaved(node);
    const earlier = wanting.has(node) ? moving.slice(0, position) : isSaved ? staying : [];
    const blockers = blockersAmong(earlier, node);
    if (!isSaved) staying.push(node);
    return { node, canBeSaved: isSaved, blockers };
  });
}

export function findMovableOperands(
  context: Context,
  sites: Sites,
  wanting: ReadonlySet<ts.Node>,
): Map<ts.Node, MovableOperand[]> {
  const operandsIn = (node: ts.Node): readonly ts.Node[] => operandsAt(context.host.ts, node, sites.get(node));
  return new Map([...wanting].map((node) => [node, withBlockers(context, operandsIn(node), wanting)]));
}
