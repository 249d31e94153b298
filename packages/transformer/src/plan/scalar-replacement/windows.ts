// Lets a callback that only reads a window do without it.
//
//   xs.windowed(3).map((w) => w[0] + w.sum())
//
// reads `xs[i]` for `w[0]`, and sums three elements where they stand, so no window is built. Nobody can tell, as long as the
// parameter is only indexed, measured, or walked by an operation that neither changes it nor hands it on.
import type * as ts from "typescript";
import { operations } from "../../operations/index.js";
import type { Binding, Body } from "../../recognize/callback.js";
import { accessorLink, callLink } from "../../recognize/chain.js";
import { isAccess, literalValue } from "../../syntax/nodes.js";
import type { Context, Segment } from "../types.js";

/** `node` is what gets replaced. */
export type WindowUse = { readonly node: ts.Node } & (
  { readonly kind: "length" | "whole" } | { readonly kind: "element"; readonly position: number }
);

function useOfWindow({ host, effects }: Context, use: ts.Identifier): WindowUse | undefined {
  const { ts } = host;
  const access = use.parent;
  if (!isAccess(ts, access) || access.expression !== use || ts.isOptionalChain(access)) return undefined;
  const accessor = accessorLink(host, access);
  if (accessor) {
    const [index] = accessor.args;
    return index
      ? { node: access, kind: "element", position: Number(literalValue(ts, index)) }
      : { node: access, kind: "length" };
  }
  const link = callLink(host, access.parent);
  const rules = link?.receiver === use ? operations[link.flavor].get(link.name) : undefined;
  if (!link || !rules || rules.some((rule) => rule.returnsInput || rule.inPlace || rule.type === "scope"))
    return undefined;
  // A built-in method hands its receiver to a callback that asks for it.
  const callsBack = link.flavor === "builtin" && rules.some(({ parameters }) => parameters[0]?.role === "callback");
  const [callback] = callsBack ? link.args : [];
  return callback && (effects.arityOf(callback) ?? Infinity) > 2 ? undefined : { node: use, kind: "whole" };
}

function usesOfWindow(context: Context, { references, assigned, captured }: Binding): WindowUse[] | undefined {
  if (assigned || captured) return undefined;
  const uses = references.map((use) => useOfWindow(context, use));
  return uses.every((use) => use !== undefined) ? uses : undefined;
}

/** By the name of each variable that could be given a window, and could do without it. */
export function findWindowUses(
  context: Context,
  segments: readonly Segment[],
  bodies: readonly Body[],
): Map<ts.Node, WindowUse[]> {
  const found = new Map<ts.Node, WindowUse[]>();
  if (!segments.some(({ stages }) => stages.some(({ rule }) => rule.makesWindows))) return found;
  for (const binding of bodies.flatMap(({ bindings }) => [...bindings.values()])) {
    const uses = usesOfWindow(context, binding);
    if (uses) found.set(binding.name, uses);
  }
  return found;
}
