// Finds the method calls whose stand-in must check its receiver.
//
// With `xs` missing, `xs.plus(next())` fails before `next` runs. The plain function `plus(xs, next())` would fail only after,
// so it becomes `plus(present(xs), next())`. An inlined block, as of `let`, would run too.
import { isPure } from "../analysis/effects/index.js";
import { isScopeLink, type Link } from "../recognize/chain.js";
import { isOnEveryValue, needsDispatch } from "../recognize/members.js";
import type { Context } from "./types.js";

export function needsReceiverCheck({ host, effects }: Context, link: Link): boolean {
  const { owner, access, name, receiver, receiverType, args } = link;
  const isSuper = receiver.kind === host.ts.SyntaxKind.SuperKeyword;
  const hasStandIn = owner !== "function" && (needsDispatch(owner) || isScopeLink(link));
  if (!hasStandIn || isSuper || access?.questionDotToken) return false;

  // The methods of `kfuse/scope` exist only as plain functions, which take any value.
  const runsCode = isScopeLink(link)
    ? !isOnEveryValue(host, receiverType, name)
    : args.some((argument) => !isPure(effects.ofEvaluation(argument)));
  return runsCode && !effects.isPresent(receiver);
}
