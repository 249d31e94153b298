// Checks the IR of each rewrite before it goes into the file. A fault here leaves the user's code as it was written.
import { forEachExpr, forEachStatement, targetOf, type Expr, type Label, type Statement } from "./ir.js";

function verifyExits(block: readonly Statement[], open: ReadonlySet<Label>): void {
  for (const statement of block) {
    if (statement.kind === "exit" && !open.has(statement.label)) throw new Error("a jump leaves no block around it");
    const inner = statement.kind === "labelled" ? new Set([...open, statement.label]) : open;
    const isFunction = statement.kind === "function" || statement.kind === "async";
    for (const body of statement.blocks) verifyExits(body, isFunction ? new Set() : inner);
  }
}

/**
 * Code that used only built-ins can be sent as text, or run where kfuse is not installed. So must what stands for it.
 */
function verifySelfContained(statement: Statement): void {
  // Some tools wrap each named function in a call of a helper of their own.
  if (statement.kind === "function" && !statement.isAnonymous)
    throw new Error("a rewrite of built-in code declares a named function");
  forEachExpr(statement, (expr) => {
    if (expr.kind === "runtime") throw new Error(`a rewrite of built-in code needs kfuse's ${expr.name}`);
  });
}

function verifyAssignments(statement: Statement): void {
  forEachExpr(statement, (expr) => {
    const target = targetOf(expr);
    if (target?.kind === "variable" && !target.mutable && !target.isCounter)
      throw new Error(`the constant ${target.name} is assigned to`);
  });
}

/** Throws if the statements, or the value that they lead up to, break a rule of the IR. */
export function verify(statements: readonly Statement[], value: Expr | undefined, isBuiltinOnly: boolean): void {
  const block: readonly Statement[] = value
    ? [...statements, { kind: "evaluate", operands: [value], blocks: [] }]
    : statements;
  verifyExits(block, new Set());
  forEachStatement(block, (statement) => {
    verifyAssignments(statement);
    if (isBuiltinOnly) verifySelfContained(statement);
  });
}
