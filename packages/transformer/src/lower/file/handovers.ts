// Puts the flag of a list that grows in place into the user's code: its declaration, and the uses that clear it.
//
//   save(all);         save((owned = false, all));
//   all = load();      all = load(), owned = false;
import type * as ts from "typescript";
import type { Js } from "../../ir/output.js";
import { handOver } from "../../optimize/index.js";
import { layOut } from "./layout.js";
import type { Rewriting, Scope } from "./rewriting.js";
import { valueOf } from "./values.js";

/** The declarations that go in front of a statement. */
export function flagsBefore(rewriting: Rewriting, node: ts.Statement, scope: Scope): Js[] {
  const { plan, replacements } = rewriting;
  return (plan.anchors.get(node) ?? []).flatMap((ownership) => {
    const declarations = replacements.flags.declare(ownership, scope.bindings.has(ownership.holder.name));
    return layOut(rewriting, declarations, scope, node);
  });
}

/** `value` stands for the node. An assignment clears the flag last, since its right side can set it. */
export function withHandovers(rewriting: Rewriting, node: ts.Node, scope: Scope, value: Js): Js {
  const { host, plan, replacements } = rewriting;
  return (plan.handovers.get(node) ?? []).reduce((inner: Js, ownership): Js => {
    const cleared = valueOf(rewriting, handOver(ownership, replacements.flags.of(ownership)), scope);
    const parts = host.ts.isIdentifier(node) ? [cleared, inner] : [inner, cleared];
    return { kind: "binary", operator: ",", parts, origin: node };
  }, value);
}
