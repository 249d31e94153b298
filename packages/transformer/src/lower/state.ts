// Declares the variables that an optimization keeps from one round of a loop to the next, such as an index.
//
//   let index;
//   for (const id of ids) { … index … }
//
// No closure of the user's shares them, so they keep nothing alive once the loop has ended. A callback that stays a function
// gets them in a scope of its own, and code in any other function does without them.
import type * as ts from "typescript";
import type { Compiler } from "../host.js";
import { Code } from "../ir/code.js";
import { binary, hasOtherMethods, not, nothing, record, variable } from "../ir/expressions.js";
import type { Bindings, Demand, Expr, Statement } from "../ir/ir.js";
import {
  declareLookup,
  stateOf,
  variablesOf,
  type Lookup,
  type LookupVariables,
  type Optimization,
  type PrivateIndex,
  type State,
} from "../optimize/index.js";
import { isAsync } from "../syntax/nodes.js";

export interface DeclaredState {
  /** The bindings inside the loop. */
  readonly bindings: Bindings;
  readonly declarations: readonly Statement[];
  /** What the code in a captured region adds to those, once it has been written. */
  readonly functions: readonly Statement[];
  /** What follows the loop. */
  readonly releases: readonly Statement[];
}

interface Place {
  readonly rounds?: Expr | undefined;
  readonly isCaptured?: boolean;
  readonly user?: (node: ts.Expression) => Expr;
}

/** A module, and a function that waits, can keep their variables for as long as the program runs. */
function outlastsItsLoops(ts: Compiler, region: ts.Node): boolean {
  const around = ts.findAncestor(region.parent, ts.isFunctionLike);
  return !around || isAsync(ts, around) || (around as ts.FunctionLikeDeclaration).asteriskToken !== undefined;
}

/**
 * Declares the variables of those optimizations in the region that have none yet.
 * `rounds` is the number of rounds, where that is known. `isCaptured` says that the region stays a function.
 * `user` gives an expression of the user's at the place of the declarations.
 */
export function declareState(
  ts: Compiler,
  optimizations: readonly Optimization[],
  region: ts.Node,
  outer: Bindings,
  { rounds, isCaptured = false, user }: Place,
): DeclaredState {
  const code = new Code();
  const bindings = new Map(outer);
  const releases: Statement[] = [];
  const functions: Statement[] = [];
  function release(large: Expr | undefined): void {
    if (large && outlastsItsLoops(ts, region))
      releases.push({ kind: "evaluate", purpose: "release", operands: [binary(large, "=", nothing)], blocks: [] });
  }
  const lookups = new Map<Lookup, LookupVariables>();
  function declareForList(search: PrivateIndex): void {
    const { lookup } = search;
    // The variables would stand beside those of a closure that outlives the loop.
    if (!isCaptured && !search.mayInline) return;
    const variables = lookups.get(lookup) ?? variablesOf(lookup, { used: false, functions: undefined });
    if (!lookups.has(lookup)) {
      declareLookup(code, lookup, variables);
      release(variables.index);
    }
    lookups.set(lookup, variables);
    bindings.set(search, record({ call: variables.call }));
  }
  function declare(optimization: Optimization): void {
    const scope = optimization.scopes.find((candidate) => candidate.region === region);
    if (!scope || outer.has(optimization) || (isCaptured && !scope.mayCapture)) return;
    if (optimization.kind === "private-index") return declareForList(optimization);
    const demand: Demand = { used: false, functions: isCaptured ? functions : undefined };
    const variables: Record<string, Expr> = {};
    const isPredicted = rounds !== undefined && scope.reachesEachRound && optimization.kind === "search-index";
    if (optimization.kind === "accumulator" && optimization.tested) {
      if (!user) return;
      const isBuiltin = not(hasOtherMethods(user(optimization.tested), "reduce"));
      variables["isBuiltin"] = code.declare({ ...variable("isBuiltin"), demand }, isBuiltin);
    }
    for (const [name, value] of stateOf(optimization, isPredicted ? rounds : undefined))
      variables[name] = code.declare({ ...variable(name, true), demand }, value);
    // A block could declare a name that hides the array's, and a closure would keep the array alive.
    const isAtHand = !isCaptured && ts.isArrowFunction(region) && !ts.isBlock(region.body);
    if (isPredicted) variables["rounds"] = isAtHand ? rounds : code.declare({ ...variable("rounds"), demand }, rounds);
    bindings.set(optimization, record(variables));

    release(variables["index"] ?? variables["invariant"]);
  }
  return { declarations: code.capture(() => optimizations.forEach(declare)), bindings, releases, functions };
}

/** The variables of an optimization, if a loop around this place has declared them. From now on they are needed. */
export function takeState(bindings: Bindings, optimization: Optimization): State | undefined {
  const bound = bindings.get(optimization);
  if (bound?.kind !== "record") return undefined;
  for (const held of bound.operands) if (held.kind === "variable" && held.demand) held.demand.used = true;
  return new Map(bound.fields.map((name, position) => [name, bound.operands[position] ?? nothing]));
}

/** Where an optimization can declare functions beside its variables, if it can. */
export function functionsBeside(state: State | undefined): Statement[] | undefined {
  const [first] = state?.values() ?? [];
  return first?.kind === "variable" ? first.demand?.functions : undefined;
}

/** The bindings that hold inside a function, which must not capture the variables of the loops around it. A lookup is made to be captured. */
export function withoutState(bindings: Bindings): Bindings {
  const kept = [...bindings].filter(([reference]) => !("scopes" in reference) || "lookup" in reference);
  return kept.length === bindings.size ? bindings : new Map(kept);
}

/** Whether the statement declares or releases a variable that no code has come to use. */
export function isNeedless(statement: Statement): boolean {
  if (statement.kind === "declare" || statement.kind === "function") return statement.variable.demand?.used === false;
  const isRelease = statement.kind === "evaluate" && statement.purpose === "release";
  const released = isRelease ? statement.operands[0]?.operands[0] : undefined;
  return released?.kind === "variable" && released.demand?.used === false;
}
