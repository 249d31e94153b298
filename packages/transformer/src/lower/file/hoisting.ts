// Takes the loops out of an expression, so that they can stand in front of its statement.
//
//   report(next(), xs.sum());      const operand = next(); let sum = 0; for (…) …; report(operand, sum);
//
// The plan says which earlier operands a loop must not pass (see plan/code-motion.ts). Those are saved in temporaries first.
// Where that is not possible, the loop stays in its place, in a function that is called on the spot.
import type * as ts from "typescript";
import { variable } from "../../ir/expressions.js";
import { isSeenByUser, type Statement, type Variable } from "../../ir/ir.js";
import type { Js } from "../../ir/output.js";
import { isWrapper } from "../../syntax/nodes.js";
import type { Lowered, Use } from "../replacements.js";
import { layOut } from "./layout.js";
import type { Destination, Hoisted, Rewriting, Scope } from "./rewriting.js";
import { standingFor, valueOf } from "./values.js";
import type { MovableOperand } from "../../plan/code-motion.js";
import { save } from "./temporaries.js";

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
  const declaresValue = (statement: Statement): boolean =>
    statement.kind === "async"
      ? statement.promise === value
      : statement.kind === "declare" && statement.variable === value;
  const settled = lowered.statements.some(declaresValue);
  const isAdopted = settled && typeof to === "object" && adopt(value as Variable, lowered.statements, to);
  const statements = layOut(rewriting, lowered.statements, scope, node);
  if (!value || isAdopted) return { statements, value: undefined, settled };

  const rest = valueOf(rewriting, value, scope, statements);
  return { statements, value: standingFor(rewriting, node, rest), settled };
}

/** Which of the operands that are left `behind` to save so that `operand` may go first. Undefined where that is not enough. */
function operandsToSave(operand: MovableOperand, behind: readonly MovableOperand[]): MovableOperand[] | undefined {
  const isBlockedBy = ({ blockers }: MovableOperand, others: readonly MovableOperand[]): boolean =>
    blockers.some((blocker) => others.some(({ node }) => node === blocker.node));
  if (!isBlockedBy(operand, behind)) return [];
  const saved = behind.filter(({ canBeSaved }) => canBeSaved);
  const staying = behind.filter(({ canBeSaved }) => !canBeSaved);
  return [...saved, operand].some((moved) => isBlockedBy(moved, staying)) ? undefined : saved;
}

function takeFromOperands(rewriting: Rewriting, node: ts.Node, scope: Scope): Taken {
  const { plan, replacements } = rewriting;
  const statements: Js[] = [];
  const done = new Map<ts.Node, Js>();
  let behind: MovableOperand[] = [];
  for (const operand of plan.movable.get(node) ?? []) {
    const holdsLoop = plan.wanting.has(operand.node);
    const saved = holdsLoop ? operandsToSave(operand, behind) : undefined;
    if (!saved) {
      const blockers = operand.blockers.filter((blocker) => behind.some((earlier) => earlier.node === blocker.node));
      if (holdsLoop && blockers.every(({ isPrecaution }) => isPrecaution)) replacements.heldBack.add(operand.node);
      behind.push(operand);
      continue;
    }
    const taken = take(rewriting, operand.node, scope, "value");
    if (taken.statements.length > 0) {
      statements.push(...saved.map((earlier) => save(rewriting, earlier.node, scope, done)), ...taken.statements);
      behind = behind.filter((earlier) => !saved.includes(earlier));
    }
    if (taken.value) done.set(operand.node, taken.value);
    if (!taken.settled) behind.push(operand);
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
