// Which code runs right after a test.
//
//   if (‹seen.includes(x)›) continue;
//   seen.push(x);                        runs next if the test is false
import type * as ts from "typescript";
import type { Compiler } from "../host.js";
import { unwrap, wrapped } from "./nodes.js";

/** The first expression of a statement, or the left side of a comma. */
function startOf(ts: Compiler, node: ts.Node | undefined): ts.Expression | undefined {
  if (!node) return undefined;
  if (ts.isBlock(node)) return startOf(ts, node.statements[0]);
  if (ts.isExpressionStatement(node) || ts.isReturnStatement(node)) return startOf(ts, node.expression);
  if (!ts.isExpression(node)) return undefined;
  const inner = unwrap(ts, node);
  const isComma = ts.isBinaryExpression(inner) && inner.operatorToken.kind === ts.SyntaxKind.CommaToken;
  return isComma ? startOf(ts, inner.left) : inner;
}

function endsWithJump(ts: Compiler, statement: ts.Statement | undefined): boolean {
  if (!statement || ts.isBlock(statement))
    return statement !== undefined && endsWithJump(ts, statement.statements.at(-1));
  return ts.isBreakOrContinueStatement(statement) || ts.isReturnStatement(statement) || ts.isThrowStatement(statement);
}

/** The `else` branch, or what follows an `if` that leaves. */
function otherwiseOf(ts: Compiler, statement: ts.IfStatement): ts.Statement | undefined {
  const { parent, thenStatement, elseStatement } = statement;
  if (elseStatement || !ts.isBlock(parent) || !endsWithJump(ts, thenStatement)) return elseStatement;
  return parent.statements[parent.statements.indexOf(statement) + 1];
}

/** The expression that is evaluated next if the test has this outcome, and at no other time. Undefined where there is none. */
export function nextAfter(ts: Compiler, test: ts.Node, outcome: boolean): ts.Expression | undefined {
  const { ExclamationToken, AmpersandAmpersandToken, BarBarToken } = ts.SyntaxKind;
  const node = wrapped(ts, test);
  const { parent } = node;
  if (ts.isPrefixUnaryExpression(parent) && parent.operator === ExclamationToken)
    return nextAfter(ts, parent, !outcome);
  if (ts.isConditionalExpression(parent) && parent.condition === node)
    return startOf(ts, outcome ? parent.whenTrue : parent.whenFalse);
  if (ts.isIfStatement(parent)) return startOf(ts, outcome ? parent.thenStatement : otherwiseOf(ts, parent));
  if (!ts.isBinaryExpression(parent)) return undefined;
  const { kind } = parent.operatorToken;
  if (kind !== AmpersandAmpersandToken && kind !== BarBarToken) return undefined;
  if (outcome !== (kind === AmpersandAmpersandToken)) return undefined;
  return parent.left === node ? startOf(ts, parent.right) : nextAfter(ts, parent, outcome);
}
