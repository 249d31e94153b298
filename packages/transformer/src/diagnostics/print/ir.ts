// The IR as text. The user's code stands in ‹…›, and a variable has the name that it would like to get.
import type * as ts from "typescript";
import type { Expr, Statement } from "../../ir/ir.js";
import type { Lowered } from "../../lower/index.js";

export const quoted = (node: ts.Node): string => `‹${node.getText().replace(/\s+/g, " ")}›`;
export const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

function exprText(expr: Expr): string {
  if (expr.kind === "variable") return expr.name;
  if (expr.kind === "literal") return JSON.stringify(expr.value) ?? "undefined";
  if (expr.kind === "user") return quoted(expr.node);

  const head = "operator" in expr ? expr.operator : "name" in expr ? `${expr.kind} ${expr.name}` : expr.kind;
  return `(${[head, ...expr.operands.map(exprText)].join(" ")})`;
}

function subjectsOf(statement: Statement): string[] {
  if ("variable" in statement) return [statement.variable.name];
  if ("variables" in statement) return [...(statement.awaits ? ["await"] : []), ...statement.variables.map(exprText)];
  return "node" in statement ? [quoted(statement.node)] : [];
}

function statementLines(statement: Statement): string[] {
  const head = [statement.kind, ...subjectsOf(statement), ...statement.operands.map(exprText)].join(" ");
  const [body = [], ...others] = statement.blocks.map((block) => indented(block.flatMap(statementLines)));
  const alternatives = others.filter((lines) => lines.length > 0).flatMap((lines) => ["else", ...lines]);
  return [head, ...body, ...alternatives];
}

export function irLines({ statements, value }: Lowered): string[] {
  const lines = statements.flatMap(statementLines);
  return value ? [...lines, `gives ${exprText(value)}`] : lines;
}
