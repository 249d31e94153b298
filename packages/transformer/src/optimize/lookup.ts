// Writes the function that searches a private list, and keeps its index. For `includes` in a list that grows it is, in short:
//
//   let index, indexed = 0, saved = 0;
//   const includes = (list, value) => {
//     if (list.length <= 2 * cost) return list.includes(value);
//     if (indexed < list.length) {
//       if (saved < 5 * cost * (list.length - indexed)) {
//         // scan, add to `saved` what a lookup would have spared, and return
//       }
//       // add the elements from `indexed` on to the index
//     }
//     return index.has(value);
//   };
//
// `cost` is that of one lookup, in reads (see index-cost.ts). Where each element was searched for before it was added, it is
// enough to count the searches. A list that does not grow is searched as in value-search.ts. The list is a parameter, so the
// function does not keep it alive.
import type * as ts from "typescript";
import type { Proviso } from "../analysis/aliases/private-lists.js";
import type { Code } from "../ir/code.js";
import {
  anyOf,
  binary,
  builtin,
  construct,
  element,
  lengthOf,
  literal,
  math,
  method,
  minus,
  not,
  nothing,
  plus,
  property,
  unary,
  variable,
  zero,
} from "../ir/expressions.js";
import type { Demand, Expr, Variable } from "../ir/ir.js";
import { simplify } from "../ir/simplify.js";
import { entryPrice, longestIndexed, readsPerLookup, times, type KeyKind } from "./index-cost.js";
import type { Growth } from "./list-growth.js";
import { readUpTo, writeValueSearch } from "./value-search.js";

/** What the searches of one list by one method share. */
export interface Lookup {
  readonly method: "includes" | "indexOf";
  readonly keyKind: KeyKind;
  readonly growth: Growth;
  /** Each call is told how many rounds its loop has, so that the index can be built ahead of the need. */
  readonly takesRounds: boolean;
  readonly proviso: Proviso | undefined;
  /** The statement that declares the list. A fold and a `for` header have none: the lookup goes with the loop. */
  readonly after: ts.Node | undefined;
  /** The statement after which the index is dropped, unless it ends with its function. */
  readonly until: ts.Node | undefined;
}

export interface LookupVariables {
  readonly call: Variable;
  readonly index: Variable;
  /** How many of the list's elements the index has, or -1 once it has been dropped. */
  readonly indexed: Variable;
  /** What the scans have cost so far. */
  readonly spent: Variable;
}

export const countsSearches = (growth: Growth): boolean => growth === "by-misses" || growth === "by-searches";

/** Whether the index can lack some of the elements, so that `indexed` is needed. */
const lagsBehind = (growth: Growth): boolean => growth === "by-searches" || growth === "free";

export function variablesOf({ method, growth }: Lookup, demand?: Demand): LookupVariables {
  const named = (name: string, mutable = true): Variable => ({ ...variable(name, mutable), ...(demand && { demand }) });
  const spent = named(countsSearches(growth) ? "searches" : "saved");
  return { call: named(method, false), index: named("index"), indexed: named("indexed"), spent };
}

/** A list up to this length is scanned, whatever is looked for. */
export const mayBeLong = (list: Expr): Expr => binary(lengthOf(list), ">", literal(16));

function catchUp(code: Code, { method: name }: Lookup, { index, indexed }: LookupVariables, list: Expr): void {
  code.when(not(index), () => code.assign(index, construct(builtin(name === "includes" ? "Set" : "Map"))));
  code.while(binary(indexed, "<", lengthOf(list)), () => {
    if (name === "includes") return code.evaluate(method(index, "add", element(list, unary("x++", indexed))));
    const item = code.constant("item", element(list, indexed));
    code.when(not(method(index, "has", item)), () => code.evaluate(method(index, "set", item, indexed)));
    code.increment(indexed);
  });
}

/** Declares the function and its variables. `test` stands for that of the proviso, if there is one. */
export function declareLookup(code: Code, lookup: Lookup, variables: LookupVariables, test?: Expr): void {
  const { method: name, growth, takesRounds, proviso, until } = lookup;
  const { call, index, indexed, spent } = variables;
  const [list, value, rounds] = [variable("list"), variable("value"), variable("rounds")];
  const asWritten = (): void => code.return(method(list, name, value));
  const isShort = (cost: Expr): Expr => binary(lengthOf(list), "<=", times(2, cost));
  const isDropped = until !== undefined && binary(indexed, "<", zero);
  const isBarred = anyOf(isDropped, binary(lengthOf(list), ">", literal(longestIndexed)));

  function areSearchesFew(cost: Expr): Expr {
    const searches = plus(unary("x++", spent), takesRounds ? binary(rounds, "/", literal(2)) : zero);
    return binary(searches, "<", times(3, cost));
  }

  function scanUntilPaid(cost: Expr): void {
    // Two new elements are taken in without further ado.
    const missing = minus(minus(lengthOf(list), indexed), literal(2));
    code.when(anyOf(binary(spent, "<", binary(times(entryPrice, cost), "*", missing)), isBarred), () => {
      const position = code.constant("position", method(list, "indexOf", value));
      code.assign(spent, math("max", zero, minus(plus(spent, readUpTo(list, position)), cost)));
      code.return(name === "indexOf" ? position : binary(position, ">=", zero));
    });
    code.assign(spent, zero);
  }

  /** The value that is missing is about to be added to the list, so the index takes it at once, and is hashed only once. */
  function addIfMissing(): void {
    code.when(not(index), () => {
      const cost = code.hold("cost", readsPerLookup(lookup, value));
      code.when(anyOf(isShort(cost), areSearchesFew(cost)), asWritten);
      code.assign(index, construct(builtin("Set"), list));
    });
    code.return(binary(property(index, "size"), "===", property(method(index, "add", value), "size")));
  }

  function searchWhole(cost: Expr): void {
    code.when(isShort(cost), asWritten);
    const state = new Map([["saved", spent]]);
    const scanning = { code, search: lookup, state, list, index, mayBeReactive: false, isLong: literal(true) };
    code.return(writeValueSearch(scanning, value, cost));
  }

  function body(): void {
    if (test) code.when(proviso?.outcome ? not(test) : test, asWritten);
    if (growth === "by-misses") return addIfMissing();
    const cost = code.hold("cost", readsPerLookup(lookup, value));
    if (growth === "none") return searchWhole(cost);
    // `includes` and an index find NaN and holes, and `indexOf` does not.
    const usesIndexOf = name === "indexOf" || growth !== "by-searches";
    const isOdd = [
      usesIndexOf && lookup.keyKind !== "string" && binary(value, "!==", value),
      usesIndexOf && binary(value, "===", nothing),
    ];
    code.when(anyOf(isShort(cost), ...isOdd), asWritten);
    code.when(binary(indexed, "<", lengthOf(list)), () => {
      if (growth === "by-searches") code.when(anyOf(areSearchesFew(cost), isBarred), asWritten);
      else scanUntilPaid(cost);
      catchUp(code, lookup, variables, list);
    });
    code.return(
      name === "indexOf" ? binary(method(index, "get", value), "??", literal(-1)) : method(index, "has", value),
    );
  }

  code.declare(index);
  if (lagsBehind(growth)) code.declare(indexed, zero);
  code.declare(spent, zero);
  const { statements } = simplify(code.capture(body), undefined);
  code.add({
    kind: "function",
    variable: call,
    parameters: takesRounds ? [list, value, rounds] : [list, value],
    isAnonymous: true,
    operands: [],
    blocks: [statements],
  });
}

/** Lets go of the index. Any later search scans the list. */
export function dropIndex(code: Code, { growth }: Lookup, { index, indexed, spent }: LookupVariables): void {
  code.assign(index, nothing);
  if (lagsBehind(growth)) code.assign(indexed, literal(-1));
  else code.assign(spent, literal(-Infinity));
}
