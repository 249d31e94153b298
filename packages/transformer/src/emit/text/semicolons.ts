// Code without semicolons relies on what follows each statement, and that can change.
import type * as ts from "typescript";
import type { Compiler } from "../../host.js";

/** The statement with which a compound statement ends, if it ends in no brace of its own. */
function lastStatementIn(ts: Compiler, node: ts.Node): ts.Statement | undefined {
  if (ts.isIfStatement(node)) return node.elseStatement ?? node.thenStatement;
  const { statement } = node as Partial<ts.LabeledStatement>;
  return statement?.end === node.end ? statement : undefined;
}

/** Whether the node is a statement that would end in a semicolon, had the user written one. */
export function lacksSemicolon(ts: Compiler, node: ts.Node): boolean {
  if (!ts.isStatement(node) || ts.isBlock(node)) return false;
  const last = lastStatementIn(ts, node);
  if (last) return lacksSemicolon(ts, last);

  const ending = node.getSourceFile().text[node.end - 1];
  const endsInValue = "expression" in node && (node as ts.ExpressionStatement).expression?.end === node.end;
  const canEndInBrace = endsInValue || ts.isVariableStatement(node) || ts.isTypeAliasDeclaration(node);
  return ending === "}" ? canEndInBrace : ending !== ";";
}

export function statementBefore(ts: Compiler, node: ts.Node): ts.Statement | undefined {
  const siblings = ts.isStatement(node) ? (node.parent as Partial<ts.Block>).statements : undefined;
  return siblings?.[siblings.indexOf(node as ts.Statement) - 1];
}
