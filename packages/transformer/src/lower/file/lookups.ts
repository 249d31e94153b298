// Puts the function that searches a private list beside that list, and its calls where the searches stood.
// See optimize/private-index.ts. The function for a fold's accumulator is declared as other state is, in lower/state.ts.
import type * as ts from "typescript";
import { Code } from "../../ir/code.js";
import { lengthOf, zero } from "../../ir/expressions.js";
import { js, type Js } from "../../ir/output.js";
import {
  declareLookup,
  dropIndex,
  mayBeLong,
  variablesOf,
  type Lookup,
  type LookupVariables,
} from "../../optimize/index.js";
import { takeState } from "../state.js";
import { layOut } from "./layout.js";
import type { Visit } from "./members.js";
import type { Rewriting, Scope } from "./rewriting.js";
import { valueOf } from "./values.js";

/** The variables of a lookup that has been declared. A module's can also be used by the functions above it. */
function variablesFor({ host, plan, lookups }: Rewriting, lookup: Lookup): LookupVariables | undefined {
  const block = lookup.after?.parent;
  const isModules = block && host.ts.isSourceFile(block) && !plan.sealed.has(block);
  if (isModules && !lookups.has(lookup)) lookups.set(lookup, variablesOf(lookup));
  return lookups.get(lookup);
}

/** What follows a statement: the lookups of the lists that it declares, or the end of those that it is the last to use. */
export function lookupsAfter(rewriting: Rewriting, node: ts.Statement, scope: Scope): Js[] {
  const { host, plan, replacements, lookups } = rewriting;
  const bounded = plan.lookups.get(node);
  if (!bounded || plan.sealed.has(node.parent)) return [];
  const code = new Code();
  function write(lookup: Lookup): void {
    // A body that is written twice needs other variables each time.
    if (lookup.after === node && !host.ts.isSourceFile(node.parent)) lookups.set(lookup, variablesOf(lookup));
    const variables = variablesFor(rewriting, lookup);
    if (!variables) return;
    if (lookup.until === node) dropIndex(code, lookup, variables);
    else
      declareLookup(
        code,
        lookup,
        variables,
        lookup.proviso && replacements.asItIs(lookup.proviso.test, scope.bindings),
      );
  }
  return layOut(
    rewriting,
    code.capture(() => bounded.forEach(write)),
    scope,
    node,
  );
}

/** `seen.includes(x)` as `seen.length > 16 ? includes(seen, x) : seen.includes(x)`. */
export function lookupCall(rewriting: Rewriting, node: ts.Node, scope: Scope, visit: Visit): Js | undefined {
  const search = rewriting.plan.optimizations.get(node);
  if (search?.kind !== "private-index") return undefined;
  const callee = takeState(scope.bindings, search)?.get("call") ?? variablesFor(rewriting, search.lookup)?.call;
  if (!callee) return undefined;
  rewriting.replacements.optimized.add(search);
  const { source, lookup, receiver, wanted } = search;
  // A constant that only fed the loop is gone.
  const isThere = source && !rewriting.plan.candidates.has(source);
  const rounds = isThere ? lengthOf(rewriting.replacements.asItIs(source, scope.bindings)) : zero;
  const operands = [visit(receiver), visit(wanted), ...(lookup.takesRounds ? [valueOf(rewriting, rounds, scope)] : [])];
  const call: Js = { kind: "call", parts: [valueOf(rewriting, callee, scope), ...operands], origin: node };
  const guarded = (): Js => {
    const isLong = valueOf(rewriting, mayBeLong(rewriting.replacements.asItIs(receiver, scope.bindings)), scope);
    const scan = js("call", { kind: "property", name: lookup.method, parts: [visit(receiver)] }, visit(wanted));
    return { ...js("conditional", isLong, call, scan), origin: node };
  };
  const value = search.isGuarded ? guarded() : call;
  rewriting.outputs.set(node, [value]);
  return value;
}
