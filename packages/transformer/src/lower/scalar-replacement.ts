// A callback that only reads a window is lent its elements, so that the window is never built.
import type * as ts from "typescript";
import { operations } from "../operations/index.js";
import type { Binding } from "../recognize/callback.js";
import { accessorLink, callLink } from "../recognize/chain.js";
import { isAccess, literalValue } from "../syntax/nodes.js";
import type { Lowering } from "./context.js";
import type { Expr, Window } from "../ir/ir.js";

type Loan = readonly [ts.Node, Expr];

function loanFor({ host, effects }: Lowering, use: ts.Identifier, window: Window): Loan | undefined {
  const { ts } = host;
  const access = use.parent;
  if (!isAccess(ts, access) || access.expression !== use || ts.isOptionalChain(access)) return undefined;
  const accessor = accessorLink(host, access);
  if (accessor) {
    const read = accessor.args[0] ? window.at(literalValue(ts, accessor.args[0]) as number) : window.length;
    return read && [access, read];
  }
  const link = callLink(host, access.parent);
  const rules = link?.receiver === use ? operations[link.flavor].get(link.name) : undefined;
  if (!link || !rules || rules.some((rule) => rule.returnsInput || rule.inPlace || rule.type === "scope"))
    return undefined;
  // A built-in method hands its receiver to a callback that asks for it.
  const callback =
    link.flavor === "builtin" && rules.some(({ parameters }) => parameters[0]?.role === "callback")
      ? link.args[0]
      : undefined;
  return callback && (effects.arityOf(callback) ?? Infinity) > 2 ? undefined : [use, window.whole];
}

/** What stands for each use of a parameter, if none needs the window itself. */
export function replacementsOf(
  lowering: Lowering,
  { references, assigned, captured }: Binding,
  window: Window,
): Loan[] | undefined {
  const loans = references.map((use) => loanFor(lowering, use, window));
  return !assigned && !captured && loans.every((loan) => loan !== undefined) ? loans : undefined;
}
