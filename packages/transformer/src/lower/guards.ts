// Cuts an optional chain at a `?.` where what follows is no longer a chain of members.
//
//   rows?.filter(p).sum()      let result; if (rows != null) { …the loop…; result = sum; }
import type * as ts from "typescript";
import type { Compiler } from "../host.js";
import { binary, builtin, conditional, isPresent, literal, not, nothing } from "../ir/expressions.js";
import type { Bindings, Expr } from "../ir/ir.js";
import { firstReplaced, type Sites } from "../plan/positions.js";
import { invocationOf, isAccess, unwrap } from "../syntax/nodes.js";
import { choose } from "./branches.js";
import { hold, userExpr, withBindings, type Lowering } from "./context.js";

export interface Guard {
  readonly node: ts.Expression;
  /** The part with the `?.`, whose subject is tested for null. */
  readonly cut: ts.OptionalChain;
  readonly token: ts.Node;
  /** Whether a loop follows the `?.`. */
  readonly loops: boolean;
}

export function optionalTokenOf(ts: Compiler, part: ts.OptionalChain): ts.Node | undefined {
  return ts.isNonNullExpression(part) ? undefined : part.questionDotToken;
}

/** Whether a `?.` that has not been tested yet can cut the expression short. */
export function isCutShort(ts: Compiler, node: ts.Node, bindings: Bindings): boolean {
  for (let part = node; ts.isOptionalChain(part) && !bindings.has(part); part = part.expression) {
    const token = optionalTokenOf(ts, part);
    if (token) return !bindings.has(token) || isCutShort(ts, part.expression, bindings);
  }
  return false;
}

/** `(a?.b.c)()` still calls `c` as a method, although the parentheses end the chain. */
export function isParenthesizedMethod(ts: Compiler, node: ts.Node): boolean {
  const goesOn = ts.isOptionalChain(node.parent) && node.parent.expression === node;
  return isAccess(ts, node) && !goesOn && invocationOf(ts, node) !== undefined;
}

/** The `?.` that must become a test of its own before a link further along can be rewritten. */
export function guardAt(ts: Compiler, sites: Sites, node: ts.Node, bindings: Bindings): Guard | undefined {
  if (isParenthesizedMethod(ts, node)) return undefined;
  let rewritten = false;
  let loops = false;
  let part = ts.isDeleteExpression(node) ? unwrap(ts, node.expression) : node;
  while (ts.isOptionalChain(part) && !bindings.has(part)) {
    const site = sites.get(part);
    const first = site && firstReplaced(site);
    if (first && !(first.access && ts.isOptionalChain(first.access))) return undefined;

    const cut = (first?.access ?? part) as ts.OptionalChain;
    rewritten ||= first !== undefined;
    loops ||= site?.segment !== undefined;
    const token = optionalTokenOf(ts, cut);
    if (token && bindings.has(token)) return undefined;

    // A method's object is held apart from the method, so a `?.` before the two is tested first.
    const waits = ts.isCallExpression(cut) && isCutShort(ts, cut.expression, bindings);
    if (token && rewritten && !waits) return { node: node as ts.Expression, cut, token, loops };
    part = cut.expression;
  }
  return undefined;
}

/** A value that is needed twice: what evaluates it, and what repeats it. */
interface Kept {
  readonly first: Expr;
  readonly later: Expr;
}

/**
 * `temporary` makes a variable that is declared elsewhere, for a place where no statement can stand.
 * In what follows the test, the `?.` stands for the `this` of the call that it was on, if that has one.
 */
export function lowerGuard(
  lowering: Lowering,
  { node, cut, token, loops }: Guard,
  returns: boolean,
  temporary?: (name: string) => Expr,
): Expr | undefined {
  const { ts } = lowering.host;
  function keep(context: Lowering, expression: ts.Expression, name: string): Kept {
    const later = temporary ? temporary(name) : hold(context, expression, name);
    return { later, first: temporary ? binary(later, "=", userExpr(context, expression)) : later };
  }

  const callee = unwrap(ts, cut.expression);
  const object = ts.isCallExpression(cut) && isAccess(ts, callee) ? callee.expression : undefined;
  const isSuper = object?.kind === ts.SyntaxKind.SuperKeyword;
  const receiver = object && !isSuper ? keep(lowering, object, "receiver") : undefined;
  const subject = keep(
    withBindings(lowering, object && receiver ? [[object, receiver.first]] : []),
    cut.expression,
    "subject",
  );
  const self = isSuper ? builtin("this") : (receiver?.later ?? nothing);

  const tested = withBindings(lowering, [
    [cut.expression, subject.later],
    [token, self],
  ]);
  const rest = userExpr(tested, node);
  const skipped = ts.isDeleteExpression(node) ? literal(true) : nothing;
  if (loops && !temporary) return choose(lowering, isPresent(subject.first), rest, skipped, returns);
  return conditional(not(isPresent(subject.first)), skipped, rest);
}
