// Saves an operand that stands before a loop in a constant, so that the loop can move in front of the statement.
import type * as ts from "typescript";
import { variable } from "../../ir/expressions.js";
import { declaration, declared, js, type Js } from "../../ir/output.js";
import type { Rewriting, Scope } from "./rewriting.js";

/** Gives the declaration of a constant for the operand, and notes in `done` that the constant stands in its place. */
export function save(rewriting: Rewriting, operand: ts.Node, scope: Scope, done: Map<ts.Node, Js>): Js {
  const constant = variable("operand");
  const value = done.get(operand) ?? rewriting.inline(operand, scope);
  const use: Js = { kind: "variable", variable: constant, declares: false, parts: [] };
  const { parent } = operand;
  // A rebuild does not look into a member that has no chain.
  if (rewriting.host.ts.isPropertyAssignment(parent))
    done.set(parent, { kind: "moved", node: parent, slots: [operand], parts: [use] });
  else done.set(operand, use);
  return js("declare", declaration("const", declared(constant), value));
}
