// Where the variables of an optimization go if its loop is not one of kfuse's own. See lower/state.ts.
import type * as ts from "typescript";
import { lengthOf } from "../../ir/expressions.js";
import type { Expr } from "../../ir/ir.js";
import { js, type Js } from "../../ir/output.js";
import type { Optimization } from "../../optimize/index.js";
import { blockAround, type FunctionLiteral } from "../../syntax/nodes.js";
import { declareState, withoutState } from "../state.js";
import { layOut } from "./layout.js";
import type { Rewriting, Scope } from "./rewriting.js";

/** How many rounds the loop will have, if it is the user's own and walks an array that is at hand. */
function roundsOf(
  { plan, replacements }: Rewriting,
  [first]: readonly Optimization[],
  loop: ts.Node,
  scope: Scope,
): Expr | undefined {
  const source = first?.scopes.find(({ region }) => region === loop)?.source;
  // A constant that only fed this loop is gone.
  return source && !plan.candidates.has(source) ? lengthOf(replacements.asItIs(source, scope.bindings)) : undefined;
}

/** Puts them in front of a loop statement, and of its labels. `write` gives the statement. */
export function withLoopState(
  rewriting: Rewriting,
  node: ts.Statement,
  scope: Scope,
  write: (scope: Scope) => Js[],
): Js[] {
  const { host, plan } = rewriting;
  const { ts } = host;
  let loop = node;
  while (ts.isLabeledStatement(loop)) loop = loop.statement;
  const optimizations = plan.stateful.get(loop);
  if (!optimizations || ts.isLabeledStatement(node.parent) || plan.sealed.has(blockAround(ts, node)))
    return write(scope);

  const rounds = roundsOf(rewriting, optimizations, loop, scope);
  const { bindings, declarations, releases } = declareState(ts, optimizations, loop, scope.bindings, { rounds });
  const statements = write({ ...scope, bindings });
  return [...layOut(rewriting, declarations, scope, node), ...statements, ...layOut(rewriting, releases, scope, node)];
}

/** Puts them around a callback that stays a function: `(() => { let index; return (a, b) => …; })()`. */
export function withClosureState(
  rewriting: Rewriting,
  node: FunctionLiteral,
  scope: Scope,
  write: (scope: Scope) => Js,
): Js {
  const optimizations = rewriting.plan.stateful.get(node);
  const outer = withoutState(scope.bindings);
  if (!optimizations) return write({ ...scope, bindings: outer });

  // A loop of kfuse's that calls the function has said how often, if it knows.
  const told = scope.bindings.get(node.parameters);
  const rounds = told ? told.operands[0] : roundsOf(rewriting, optimizations, node, scope);
  const { bindings, declarations, functions } = declareState(rewriting.host.ts, optimizations, node, outer, {
    rounds,
    isCaptured: true,
    user: (given) => rewriting.replacements.asItIs(given, outer),
  });
  const callback = write({ ...scope, bindings });
  const statements = layOut(rewriting, [...declarations, ...functions], { ...scope, bindings: outer }, node);
  if (statements.length === 0) return callback;
  return { kind: "closure", pure: false, parts: [js("block", ...statements, js("return", callback))], origin: node };
}
