// A method call fails on a missing receiver before anything else runs. A plain function or an inlined block does not.
import { isPure } from "../analysis/effects/index.js";
import { isScopeLink, type Link } from "../recognize/chain.js";
import { isOnEveryValue } from "../recognize/members.js";
import type { Context } from "./types.js";

/** Whether what stands in for a method call must check the receiver first, since code would otherwise run without it. */
export function needsReceiverCheck({ host, effects }: Context, link: Link): boolean {
  const { owner, access, name, receiver, receiverType, args } = link;
  const isSuper = receiver.kind === host.ts.SyntaxKind.SuperKeyword;
  if (owner === "function" || isSuper || access?.questionDotToken) return false;

  // The methods of `kfuse/scope` exist only as plain functions, which take any value.
  const runsCode = isScopeLink(link)
    ? !isOnEveryValue(host, receiverType, name)
    : args.some((argument) => !isPure(effects.ofEvaluation(argument)));
  return runsCode && !effects.isPresent(receiver);
}
