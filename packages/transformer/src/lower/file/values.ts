// IR expressions as output.
import type * as ts from "typescript";
import type { Expr, Literal, Reference, Variable } from "../../ir/ir.js";
import { declared, js, type Js } from "../../ir/output.js";
import { invocationOf, isAccess, isAnonymousFunction, wrapped } from "../../syntax/nodes.js";
import { joined, type Rewriting, type Scope } from "./rewriting.js";

/** The scope inside a piece of the user's code, in which each reference stands for the value at the same position. */
export function entering(scope: Scope, references: readonly Reference[], values: readonly Expr[]): Scope {
  const own = new Map(references.map((reference, position) => [reference, values[position]!]));
  return { ...scope, bindings: joined(scope.bindings, own) };
}

/** `(0, value)`: the value alone, with no name to take, no `this` to give and no property to delete. */
export function detached(value: Js): Js {
  return { kind: "binary", operator: ",", parts: [{ kind: "literal", value: 0, parts: [] }, value] };
}

/** A function that had no name must not get one from a variable that it was not given to. */
export function unnamed({ host: { ts } }: Rewriting, value: Js): Js {
  return value.kind === "moved" && isAnonymousFunction(ts, value.node as ts.Expression) ? detached(value) : value;
}

/** A value that stands where a call stood must mean no more than the call's result did. */
export function standingFor(rewriting: Rewriting, call: ts.Node, value: Js): Js {
  const { ts } = rewriting.host;
  const node = value.kind === "moved" ? value.node : undefined;
  const isMember = value.kind === "property" || value.kind === "element" || (node !== undefined && isAccess(ts, node));
  const name = node && ts.isIdentifier(node) ? node.text : undefined;
  const isCalled = invocationOf(ts, call) !== undefined;
  const isDeleted = ts.isDeleteExpression(wrapped(ts, call).parent);
  return isDeleted || (isCalled && (isMember || name === "eval")) ? detached(value) : unnamed(rewriting, value);
}

function literalOf(value: Literal["value"]): Js {
  if (typeof value === "number" && value < 0) return { kind: "unary", operator: "-", parts: [literalOf(-value)] };
  const isNamed = value === undefined || (typeof value === "number" && !Number.isFinite(value));
  return isNamed ? { kind: "global", name: String(value), parts: [] } : { kind: "literal", value, parts: [] };
}

/** Whether a loop may run ahead of this, although it stands behind it. */
function isRemovable(expr: Expr): boolean {
  if (expr.kind === "user") return expr.atomic;
  return (
    ["variable", "literal", "global", "runtime", "property"].includes(expr.kind) && expr.operands.every(isRemovable)
  );
}

/** The loops of the operands that are evaluated first, and whatever happens, go into the `prelude`. */
function operandsOf(rewriting: Rewriting, expr: Expr, scope: Scope, prelude: Js[] | undefined): Js[] {
  const operator = expr.kind === "binary" ? expr.operator : "";
  const branches = expr.kind === "conditional" || ["&&", "||", "??"].includes(operator);
  return expr.operands.map((operand, position) => {
    const part = valueOf(rewriting, operand, scope, prelude);
    const evaluated = operator === "=" && position === 0 ? operand.operands : [operand];
    if (branches || !evaluated.every(isRemovable)) prelude = undefined;
    return operator === "=" ? unnamed(rewriting, part) : part;
  });
}

export function valueOf(rewriting: Rewriting, expr: Expr, scope: Scope, prelude?: Js[]): Js {
  switch (expr.kind) {
    case "user": {
      const inner = entering(scope, expr.references, expr.operands);
      if (!prelude) return rewriting.inline(expr.node, inner);
      const { statements, value } = rewriting.hoist(expr.node, inner, "value");
      prelude.push(...statements);
      if (!value) throw new Error("code that is hoisted for its value has none");
      return value;
    }
    case "variable":
      return { kind: "variable", variable: expr, declares: false, parts: [] };
    case "literal":
      return literalOf(expr.value);
    case "global":
      return expr.name === "this" ? js("this") : { kind: "global", name: expr.name, parts: [] };
    case "arrow": {
      const [parameter, result] = expr.operands as [Variable, Expr];
      return js("arrow", declared(parameter), valueOf(rewriting, result, scope));
    }
    default:
      // The other kinds are spelled as they are.
      return { ...expr, parts: operandsOf(rewriting, expr, scope, prelude) } as Js;
  }
}
