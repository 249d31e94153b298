// What a function returns, where its code can be seen.
import type * as ts from "typescript";
import type { Compiler, Host } from "../../host.js";
import { resultsOf } from "../../syntax/functions.js";
import { findInside, isAsync, isFunctionLiteral, unwrap } from "../../syntax/nodes.js";
import { isDeclaredBy } from "../../syntax/origin.js";
import { typeOf } from "../../syntax/type-of.js";

export function declarationOf({ ts, checker }: Host, node: ts.Expression): ts.Declaration | undefined {
  if (!ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node)) return undefined;
  const symbol = checker.getSymbolAtLocation(node);
  return (symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)?.valueDeclaration;
}

/** It goes by the declaration and not by the type, which a memoized function shares with the one that it wraps. */
export function functionOf(host: Host, expression: ts.Expression): ts.FunctionLikeDeclaration | undefined {
  const { ts } = host;
  const node = unwrap(ts, expression);
  if (isFunctionLiteral(ts, node)) return node;
  const declaration = declarationOf(host, node);
  if (!declaration) return undefined;
  if (ts.isFunctionDeclaration(declaration)) return declaration;
  if (ts.isMethodDeclaration(declaration)) return ts.getDecorators(declaration) ? undefined : declaration;

  const isConstant = ts.isVariableDeclaration(declaration) && declaration.parent.flags & ts.NodeFlags.Const;
  const value = isConstant && declaration.initializer && unwrap(ts, declaration.initializer);
  return value && isFunctionLiteral(ts, value) ? value : undefined;
}

/** What a function gives, if it has just one signature. */
export function resultTypeOf(host: Host, callback: ts.Expression): ts.Type | undefined {
  const [signature, overload] = typeOf(host, callback).getCallSignatures();
  return overload ? undefined : signature?.getReturnType();
}

export function isPromise(host: Host, type: ts.Type | undefined): boolean {
  const symbol = type?.getSymbol();
  return /^Promise(Like)?$/.test(symbol?.name ?? "") && isDeclaredBy(host, symbol, "builtin");
}

export function alwaysGivesPromise(ts: Compiler, declaration: ts.FunctionLikeDeclaration): boolean {
  return !declaration.asteriskToken && isAsync(ts, declaration);
}

function alwaysLeaves(ts: Compiler, statement: ts.Statement | undefined): boolean {
  if (!statement) return false;
  if (ts.isBlock(statement)) return alwaysLeaves(ts, statement.statements.at(-1));
  if (ts.isIfStatement(statement))
    return alwaysLeaves(ts, statement.thenStatement) && alwaysLeaves(ts, statement.elseStatement);
  return ts.isReturnStatement(statement) || ts.isThrowStatement(statement);
}

/** The expressions of which a call gives one. Empty if it can give anything else, such as `undefined` or a promise. */
export function allResultsOf(host: Host, declaration: ts.FunctionLikeDeclaration): readonly ts.Expression[] {
  const { ts } = host;
  const { body, asteriskToken } = declaration;
  if (!body || asteriskToken || alwaysGivesPromise(ts, declaration)) return [];
  if (!ts.isBlock(body)) return [body];
  const isBare = (node: ts.Node): boolean => ts.isReturnStatement(node) && !node.expression;
  const givesUndefined = !alwaysLeaves(ts, body) || findInside(body, isBare, (node) => !ts.isFunctionLike(node));
  return givesUndefined ? [] : resultsOf(host, declaration);
}
