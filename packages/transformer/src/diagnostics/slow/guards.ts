// Reads the tests that stand between a piece of code and the code around it.
//
//   if (added.length > 16) return merge(added);      below this, `added` is short
//   if (!copy) copy = list.slice();                  the branch runs in one round of a loop, and in no later one
import type * as ts from "typescript";
import { bindingOf } from "../../analysis/variables.js";
import type { Host } from "../../host.js";
import { isSameCode } from "../../syntax/equality.js";
import { findInside, isWritten, literalValue, unwrap } from "../../syntax/nodes.js";
import { isAssignment } from "../../syntax/operators.js";
import { encloses } from "../../syntax/scopes.js";

/** A test, and what it has given. */
export interface Guard {
  readonly test: ts.Expression;
  readonly holds: boolean;
}

/** What follows from one outcome of a test, with `!`, `&&` and `||` taken apart. */
function factsOf(host: Host, condition: ts.Expression, holds: boolean): Guard[] {
  const { ts } = host;
  const kinds = ts.SyntaxKind;
  const test = unwrap(ts, condition);
  if (ts.isPrefixUnaryExpression(test) && test.operator === kinds.ExclamationToken)
    return factsOf(host, test.operand, !holds);
  const joiner = holds ? kinds.AmpersandAmpersandToken : kinds.BarBarToken;
  return ts.isBinaryExpression(test) && test.operatorToken.kind === joiner
    ? [test.left, test.right].flatMap((side) => factsOf(host, side, holds))
    : [{ test, holds }];
}

function jumps({ ts }: Host, branch: ts.Statement): boolean {
  const last = ts.isBlock(branch) ? branch.statements.at(-1) : branch;
  const kinds = [ts.isReturnStatement, ts.isThrowStatement, ts.isContinueStatement, ts.isBreakStatement];
  return last !== undefined && kinds.some((isKind) => isKind(last));
}

function guardsAt(host: Host, node: ts.Node): Guard[] {
  const { ts } = host;
  const { parent } = node;
  if (ts.isIfStatement(parent) && node !== parent.expression)
    return factsOf(host, parent.expression, node === parent.thenStatement);
  if (ts.isConditionalExpression(parent) && node !== parent.condition)
    return factsOf(host, parent.condition, node === parent.whenTrue);
  const earlier = ts.isBlock(parent) ? parent.statements.filter(({ end }) => end <= node.pos) : [];
  return earlier.flatMap((statement) =>
    ts.isIfStatement(statement) && jumps(host, statement.thenStatement)
      ? factsOf(host, statement.expression, false)
      : [],
  );
}

/** The tests inside `region` that have let the node run: those of the branches that it is in, and of the exits above it. */
export function guardsOf(host: Host, node: ts.Node, region: ts.Node): Guard[] {
  const guards: Guard[] = [];
  for (let part = node; part !== region && part.parent; part = part.parent) guards.push(...guardsAt(host, part));
  return guards;
}

/** The two values that the guard has found to be equal. */
export function equalSidesOf({ ts }: Host, { test, holds }: Guard): readonly ts.Expression[] | undefined {
  const kinds = ts.SyntaxKind;
  const operators = holds
    ? [kinds.EqualsEqualsEqualsToken, kinds.EqualsEqualsToken]
    : [kinds.ExclamationEqualsEqualsToken, kinds.ExclamationEqualsToken];
  return ts.isBinaryExpression(test) && operators.includes(test.operatorToken.kind)
    ? [test.left, test.right]
    : undefined;
}

/** The numbers that the tests above a use of a list have found its length not to exceed. */
export function limitsOf(host: Host, list: ts.Expression): ts.Expression[] {
  const { ts } = host;
  const kinds = ts.SyntaxKind;
  const less = [kinds.LessThanToken, kinds.LessThanEqualsToken];
  const greater = [kinds.GreaterThanToken, kinds.GreaterThanEqualsToken];
  const isLength = (side: ts.Expression): boolean =>
    ts.isPropertyAccessExpression(side) &&
    ["length", "size"].includes(side.name.text) &&
    isSameCode(ts, side.expression, list);
  return guardsOf(host, list, list.getSourceFile()).flatMap(({ test, holds }) => {
    if (!ts.isBinaryExpression(test)) return [];
    const { left, right, operatorToken } = test;
    if ((holds ? less : greater).includes(operatorToken.kind) && isLength(left)) return [right];
    return (holds ? greater : less).includes(operatorToken.kind) && isLength(right) ? [left] : [];
  });
}

/** Whether the expression names the same variable or field in each run of the region. */
function outlives(host: Host, place: ts.Expression, region: ts.Node): boolean {
  const { ts } = host;
  if (ts.isPropertyAccessExpression(place)) return outlives(host, place.expression, region);
  const declaration = ts.isIdentifier(place) ? bindingOf(host, place)?.valueDeclaration : undefined;
  return declaration ? !encloses(host, region, declaration) : place.kind === ts.SyntaxKind.ThisKeyword;
}

/** What the guard has found to be as it started: `copy`, in `!copy`, `copy === undefined` and `copy === original`. */
function unsetIn(host: Host, guard: Guard): readonly ts.Expression[] {
  const sides = equalSidesOf(host, guard);
  if (!sides) return guard.holds ? [] : [guard.test];
  return sides.some((side) => literalValue(host.ts, side) !== undefined) ? [] : sides;
}

/** Whether the node is in the first branch of the `if` that tests the latch, and each run of that branch assigns to it. */
function setsLatch(host: Host, node: ts.Node, latch: ts.Expression): boolean {
  const { ts } = host;
  const branch = ts.findAncestor(latch, ts.isIfStatement)?.thenStatement;
  if (!branch || !encloses(host, branch, node)) return false;
  const isUnconditional = (part: ts.Node): boolean =>
    part === branch || !ts.isStatement(part) || ts.isExpressionStatement(part);
  const sets = (part: ts.Node): boolean => isAssignment(host, part) && isSameCode(ts, latch, part.left);
  return findInside(branch, sets, isUnconditional) !== undefined;
}

/** Whether the code is in a branch that sets what its own test reads, while nothing else in the region does. */
export function runsOnce(host: Host, node: ts.Node, region: ts.Node): boolean {
  const { ts } = host;
  const unsetAt = (code: ts.Node): ts.Expression[] =>
    guardsOf(host, code, region).flatMap((guard) => unsetIn(host, guard));
  return unsetAt(node).some((latch) => {
    const isLatch = (other: ts.Node): boolean => isSameCode(ts, latch, other);
    const resets = (part: ts.Node): boolean => isWritten(ts, part) && isLatch(part) && !unsetAt(part).some(isLatch);
    return setsLatch(host, node, latch) && outlives(host, latch, region) && !findInside(region, resets);
  });
}
