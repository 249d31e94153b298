// Takes the loops out of an expression, so that they can stand in front of its statement.
import type * as ts from "typescript";
import { variable } from "../../ir/expressions.js";
import { isSeenByUser, type Statement, type Variable } from "../../ir/ir.js";
import type { Js } from "../../ir/output.js";
import { codeMotion } from "../../plan/code-motion.js";
import { isDispatched } from "../../plan/positions.js";
import { needsReceiverCheck } from "../../plan/receivers.js";
import { operandsOf } from "../../syntax/operands.js";
import { isWrapper } from "../../syntax/nodes.js";
import type { Lowered, Use } from "../replacements.js";
import { hold, operandsToHold } from "./temporaries.js";
import { layOut } from "./layout.js";
import type { Destination, Hoisted, Rewriting, Scope } from "./rewriting.js";
import { standingFor, valueOf } from "./values.js";

interface Taken extends Hoisted {
  /** What is left of the node only names a result that nothing can change. */
  readonly settled: boolean;
}

export function replacementOf(rewriting: Rewriting, node: ts.Node, scope: Scope, use: Use): Lowered | undefined {
  return rewriting.replacements.ofExpression(node, scope.bindings, use, (name) => {
    const temporary = variable(name, true);
    scope.temporaries.push(temporary);
    return temporary;
  });
}

/** Lets a loop build its result right in the variable that was to receive it, if nobody can tell the two apart. */
function adopt(result: Variable, statements: readonly Statement[], destination: Variable): boolean {
  // A closure that has kept the result must not see what the destination is given later.
  if (destination.mutable && isSeenByUser(result, statements)) return false;
  if (destination.naming === "generated" && result.name !== "result") destination.name = result.name;
  result.mutable ||= destination.mutable;
  result.sameAs = destination;
  return true;
}

function takeWhole(rewriting: Rewriting, node: ts.Node, lowered: Lowered, scope: Scope, to: Destination): Taken {
  const { value } = lowered;
  const settled = lowered.statements.some((statement) => statement.kind === "declare" && statement.variable === value);
  const isAdopted = settled && typeof to === "object" && adopt(value as Variable, lowered.statements, to);
  const statements = layOut(rewriting, lowered.statements, scope, node);
  if (!value || isAdopted) return { statements, value: undefined, settled };

  const rest = valueOf(rewriting, value, scope, statements);
  return { statements, value: standingFor(rewriting, node, rest), settled };
}

/** The operands whose loops can move in front of the node. No argument may run before a check of the receiver. */
function movableOperandsOf(rewriting: Rewriting, node: ts.Node): readonly ts.Node[] {
  const link = rewriting.plan.sites.get(node)?.link;
  if (!link || !isDispatched(link)) return operandsOf(rewriting.host.ts, node);
  return needsReceiverCheck(rewriting, link) ? [link.receiver] : [link.receiver, ...link.args];
}

function takeFromOperands(rewriting: Rewriting, node: ts.Node, scope: Scope): Taken {
  const { plan } = rewriting;
  const operands = movableOperandsOf(rewriting, node);
  const statements: Js[] = [];
  const done = new Map<ts.Node, Js>();
  let order = codeMotion(rewriting);
  let behind: ts.Node[] = [];
  for (const operand of operands) {
    const isWanting = plan.wanting.has(operand);
    const obstacle = isWanting && order.obstacleTo(operand);
    const held = obstacle ? operandsToHold(rewriting, behind, operand) : [];
    if (obstacle && obstacle.isPrecaution && !held) rewriting.replacements.heldBack.add(operand);

    const taken = isWanting && held ? take(rewriting, operand, scope, "value") : undefined;
    if (taken?.statements.length && held?.length) {
      statements.push(...held.map((earlier) => hold(rewriting, earlier, scope, done)));
      behind = behind.filter((earlier) => !held.includes(earlier));
      order = codeMotion(rewriting);
      behind.forEach(order.leave);
    }
    if (taken) {
      statements.push(...taken.statements);
      done.set(operand, taken.value!);
    }
    if (taken?.settled) continue;
    order.leave(operand);
    behind.push(operand);
  }
  return { statements, value: rewriting.rebuild(node, scope, done), settled: false };
}

function isKnown({ replacements, plan }: Rewriting, node: ts.Node, scope: Scope): boolean {
  return (
    scope.bindings.has(node) || replacements.evaluated.has(node) || plan.optimizations.get(node)?.kind === "invariant"
  );
}

function take(rewriting: Rewriting, node: ts.Node, scope: Scope, destination: Destination): Taken {
  if (isKnown(rewriting, node, scope) || !rewriting.plan.wanting.has(node))
    return { statements: [], value: rewriting.inline(node, scope), settled: false };

  const lowered = replacementOf(rewriting, node, scope, typeof destination === "string" ? destination : "value");
  return lowered ? takeWhole(rewriting, node, lowered, scope, destination) : takeFromOperands(rewriting, node, scope);
}

export function hoist(rewriting: Rewriting, node: ts.Node, scope: Scope, destination: Destination): Hoisted {
  const isWrapped = isWrapper(rewriting.host.ts, node) && !isKnown(rewriting, node, scope);
  if (isWrapped) return hoist(rewriting, node.expression, scope, destination);

  const { statements, value } = take(rewriting, node, scope, destination);
  if (statements.length > 0) rewriting.outputs.set(node, value ? [...statements, value] : statements);
  return { statements, value };
}
