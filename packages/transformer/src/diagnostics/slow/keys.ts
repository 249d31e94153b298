// Finds the key by which a search goes, in a test that a Set or a Map could answer or narrow down.
//
//   (part) => part.name === name && part.isActive      the key is `part.name`, and `name` is wanted
//   (part) => part.at > limit                          has no key
//
// recognize/searches.ts takes only the tests that an index can replace outright.
import type * as ts from "typescript";
import { bindingOf } from "../../analysis/variables.js";
import type { Host } from "../../host.js";
import { resultsOf } from "../../syntax/functions.js";
import { findInside, isMemberName, literalValue, unwrap, type FunctionLiteral } from "../../syntax/nodes.js";
import { encloses } from "../../syntax/scopes.js";

export interface KeyComparison {
  /** Absent where the elements themselves are compared, as by `includes`. */
  readonly key?: ts.Expression;
  readonly wanted: ts.Expression;
  /** Whether it keeps the elements that do not match, as `filter((row) => row.id !== id)` does. */
  readonly removes?: true;
}

/** The first equality that must hold for the test to give `outcome`, and that has the element on just one side. */
function comparisonIn(host: Host, test: ts.Expression, outcome: boolean, scope: ts.Node): KeyComparison | undefined {
  const { ts } = host;
  const kinds = ts.SyntaxKind;
  const node = unwrap(ts, test);
  if (ts.isPrefixUnaryExpression(node) && node.operator === kinds.ExclamationToken)
    return comparisonIn(host, node.operand, !outcome, scope);
  if (!ts.isBinaryExpression(node)) return undefined;
  const { left, right, operatorToken } = node;
  if (operatorToken.kind === (outcome ? kinds.AmpersandAmpersandToken : kinds.BarBarToken))
    return comparisonIn(host, left, outcome, scope) ?? comparisonIn(host, right, outcome, scope);

  const equalities = outcome
    ? [kinds.EqualsEqualsEqualsToken, kinds.EqualsEqualsToken]
    : [kinds.ExclamationEqualsEqualsToken, kinds.ExclamationEqualsToken];
  const isOwn = (name: ts.Node): boolean => {
    const declaration = ts.isIdentifier(name) && !isMemberName(ts, name) && bindingOf(host, name)?.valueDeclaration;
    return declaration ? encloses(host, scope, declaration) : false;
  };
  if (!equalities.includes(operatorToken.kind)) return undefined;
  const [isLeft, isRight] = [left, right].map((side) => findInside(side, isOwn) !== undefined);
  if (isLeft === isRight) return undefined;
  return isLeft ? { key: left, wanted: right } : { key: right, wanted: left };
}

/** `method` is the operation that is given the test. */
export function keyComparisonIn(host: Host, test: FunctionLiteral, method: string): KeyComparison | undefined {
  const [result, ...others] = resultsOf(host, test);
  if (!result || others.length > 0) return undefined;
  const outcome = method !== "every" && method !== "all";
  const removal = method === "filter" ? comparisonIn(host, result, false, test) : undefined;
  const comparison = comparisonIn(host, result, outcome, test) ?? (removal && { ...removal, removes: true });
  const key = comparison?.key && bindingOf(host, comparison.key)?.valueDeclaration;
  const isPosition = key !== undefined && key === test.parameters[1];
  return isPosition ? undefined : comparison;
}

/** The list of `for (const row of rows)` or `for (let i = 0; i < rows.length; i++)`. */
function walkedBy({ ts }: Host, loop: ts.IterationStatement): ts.Expression | undefined {
  if (ts.isForOfStatement(loop)) return loop.expression;
  if (!ts.isForStatement(loop) || !loop.initializer || !ts.isVariableDeclarationList(loop.initializer))
    return undefined;
  const start = loop.initializer.declarations[0]?.initializer;
  const end = loop.condition && ts.isBinaryExpression(loop.condition) ? loop.condition.right : undefined;
  const isWhole = start && literalValue(ts, start) === 0 && end && ts.isPropertyAccessExpression(end);
  return isWhole && end.name.text === "length" ? end.expression : undefined;
}

export interface SearchingLoop {
  readonly list: ts.Expression;
  readonly comparison: KeyComparison;
}

/** A search that is written as a loop: `for (const row of rows) if (row.id === id) …`. */
export function searchingLoopAt(host: Host, loop: ts.IterationStatement): SearchingLoop | undefined {
  const { ts } = host;
  const [only, ...others] = ts.isBlock(loop.statement) ? loop.statement.statements : [loop.statement];
  if (!only || others.length > 0 || !ts.isIfStatement(only) || only.elseStatement) return undefined;
  const list = walkedBy(host, loop);
  const comparison = list && comparisonIn(host, only.expression, true, loop);
  return comparison && { list, comparison };
}
