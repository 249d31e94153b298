// Removes checks for a missing value that the next statement makes anyway.
//
//   xs.length;                                   // fails if `xs` is undefined, as `xs.map(…)` would
//   for (let i = 0; i < xs.length; i++) …
//
// needs no first line. The loop reads `xs` before it does anything that can be seen, so it throws a TypeError at the
// same point. Wherever the order is not certain, as inside the user's code, the check stays.
import { isOptional, isPure, targetOf, type Expr, type Statement } from "./ir.js";

/** Whether the program could tell that the expression has run. It cannot see a generated variable being set. */
function canBeSeen(expr: Expr): boolean {
  const target = targetOf(expr);
  const setsOwn = target?.kind === "variable" && target.naming === "generated";
  return setsOwn ? expr.operands.slice(1).some(canBeSeen) : !isPure(expr);
}

/** What comes first as the expressions are evaluated: a read of a property of `value`, an effect, or neither. */
function firstStepOf(expressions: readonly Expr[], value: Expr): "reads" | "acts" | undefined {
  for (const expr of expressions) {
    const needsObject = expr.kind === "element" || (expr.kind === "property" && !expr.optional);
    if (needsObject && expr.operands[0] === value) return "reads";
    const certain = expr.kind === "user" ? [] : expr.operands.filter((_, position) => !isOptional(expr, position));
    const step = firstStepOf(certain, value);
    if (step) return step;
    if ((expr.kind === "call" || expr.kind === "new") && expr.walks && expr.operands[1] === value) return "reads";
    if (canBeSeen(expr)) return "acts";
  }
  return undefined;
}

function startsByReading(block: readonly Statement[], value: Expr): boolean {
  for (const statement of block) {
    const { kind, operands, blocks } = statement;
    if (kind === "labelled" || kind === "scope") return startsByReading(blocks[0], value);
    if (kind === "user") return false;
    if (kind === "forOf" && operands[0] === value) return true;
    // A loop may never come to its update, nor a pattern to its defaults.
    const step = firstStepOf(operands.slice(0, kind === "for" ? 2 : 1), value);
    if (step) return step === "reads";
    if (kind !== "declare" && kind !== "evaluate") return false;
  }
  return false;
}

/** The value whose property the statement reads, if the statement is a check. */
function checkedBy(statement: Statement): Expr | undefined {
  if (statement.kind !== "evaluate" || statement.purpose !== "check") return undefined;
  const [read] = statement.operands;
  return read.operands[0];
}

/** Changes the block in place, and says whether it has removed any check. */
export function removeNeedlessChecks(block: Statement[]): boolean {
  let removed = false;
  for (const [position, statement] of [...block.entries()].reverse()) {
    for (const inner of statement.blocks) removed = removeNeedlessChecks(inner) || removed;
    const value = checkedBy(statement);
    if (!value || !startsByReading(block.slice(position + 1), value)) continue;
    block.splice(position, 1);
    removed = true;
  }
  return removed;
}
