// A check that a value is there is needless where the code after it reads the value before it does anything else.
import { isAssignment, isOptional, isPure, type Expr, type Statement } from "./ir.js";

/** Nobody sees the loop set a variable of its own. */
function canBeSeen(expr: Expr): boolean {
  const [target, ...others] = expr.operands;
  const setsOwn = isAssignment(expr) && target?.kind === "variable" && target.naming === "generated";
  return setsOwn ? others.some(canBeSeen) : !isPure(expr);
}

/** Whether evaluating the expressions in turn reads a property of `value`, or else does something that can be seen. */
function firstStepOf(expressions: readonly Expr[], value: Expr): "reads" | "acts" | undefined {
  for (const expr of expressions) {
    if ((expr.kind === "property" || expr.kind === "element") && expr.operands[0] === value) return "reads";
    const certain = expr.kind === "user" ? [] : expr.operands.filter((_, position) => !isOptional(expr, position));
    const step = firstStepOf(certain, value);
    if (step) return step;
    if (expr.kind === "call" && expr.walks && expr.operands[1] === value) return "reads";
    if (canBeSeen(expr)) return "acts";
  }
  return undefined;
}

function startsByReading(block: readonly Statement[], value: Expr): boolean {
  for (const statement of block) {
    const { kind, operands, blocks } = statement;
    if (kind === "labelled" || kind === "scope") return startsByReading(blocks[0]!, value);
    if (kind === "user") return false;
    if (kind === "forOf" && operands[0] === value) return true;
    // A loop may never come to its update, nor a pattern to its defaults.
    const step = firstStepOf(operands.slice(0, kind === "for" ? 2 : 1), value);
    if (step) return step === "reads";
    if (kind !== "declare" && kind !== "evaluate") return false;
  }
  return false;
}

/** Says whether it has removed any. */
export function removeNeedlessChecks(block: Statement[]): boolean {
  let removed = false;
  for (let position = block.length - 1; position >= 0; position--) {
    const statement = block[position]!;
    for (const inner of statement.blocks) removed = removeNeedlessChecks(inner) || removed;
    if (statement.kind !== "evaluate" || statement.purpose !== "check") continue;
    const value = statement.operands[0]!.operands[0]!;
    if (!startsByReading(block.slice(position + 1), value)) continue;
    block.splice(position, 1);
    removed = true;
  }
  return removed;
}
