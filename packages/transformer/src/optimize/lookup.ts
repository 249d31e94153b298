// Writes the function that searches a private list, and keeps its index. For `includes` it is, in short:
//
//   let index, indexed = 0, saved = 0;
//   const includes = (list, value) => {
//     if (list.length <= 2 * cost) return list.includes(value);
//     if (saved < 5 * cost * (list.length - indexed)) {
//       // scan, and add to `saved` what a lookup would have spared
//     }
//     // add the elements from `indexed` on to the index
//     return index.has(value);
//   };
//
// `cost` is that of one lookup, in reads (see index-cost.ts). Adding an element costs about 2.5 times as much, so the scans
// have spent twice the price of the index by the time that it is built. The list is a parameter, so the function keeps it
// no longer than the user's code does.
import type * as ts from "typescript";
import type { Proviso } from "../analysis/aliases/private-lists.js";
import type { Code } from "../ir/code.js";
import {
  anyOf,
  binary,
  builtin,
  conditional,
  construct,
  element,
  lengthOf,
  literal,
  math,
  method,
  minus,
  not,
  nothing,
  one,
  plus,
  unary,
  variable,
  zero,
} from "../ir/expressions.js";
import type { Demand, Expr, Variable } from "../ir/ir.js";
import { simplify } from "../ir/simplify.js";
import { longestIndexed } from "./index-cost.js";

/** What the searches of one list by one method share. */
export interface Lookup {
  readonly method: "includes" | "indexOf";
  readonly mayBeString: boolean;
  /** The list never grows. */
  readonly isFixed: boolean;
  /** Each element was searched for before it was added, so a long list has paid for its index. */
  readonly isPaid: boolean;
  readonly proviso: Proviso | undefined;
  /** The statement that declares the list. A fold has none, and its lookup goes with its callback. */
  readonly after: ts.Node | undefined;
  /** The statement after which the index is dropped, unless it ends with its function. */
  readonly until: ts.Node | undefined;
}

export interface LookupVariables {
  readonly call: Variable;
  readonly index: Variable;
  /** How many of the list's elements the index has, or -1 once it has been dropped. */
  readonly indexed: Variable;
}

export function variablesOf({ method }: Lookup, demand?: Demand): LookupVariables {
  const named = (name: string, mutable: boolean): Variable => ({
    ...variable(name, mutable),
    ...(demand && { demand }),
  });
  return { call: named(method, false), index: named("index", true), indexed: named("indexed", true) };
}

const times = (factor: number, value: Expr): Expr => binary(literal(factor), "*", value);

/** The engine compares several numbers or objects at once. Strings are slow to compare, and must be hashed. */
function costOfLookup({ mayBeString }: Lookup, value: Expr): Expr {
  const ofString = plus(literal(8), binary(lengthOf(value), ">>", one));
  const isString = binary(unary("typeof", value), "===", literal("string"));
  return mayBeString ? conditional(isString, ofString, literal(96)) : literal(96);
}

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
  const { method: name, isFixed, isPaid, proviso, until } = lookup;
  const { call, index, indexed } = variables;
  const [list, value] = [variable("list"), variable("value")];
  const saved: Variable = { ...index, name: "saved" };

  function scanUnlessPaid(cost: Expr): void {
    // Two new elements are taken in without further ado.
    const missing = minus(minus(lengthOf(list), indexed), literal(isFixed ? 0 : 2));
    code.when(binary(saved, "<", binary(times(5, cost), "*", missing)), () => {
      const position = code.constant("position", method(list, "indexOf", value));
      const read = anyOf(plus(position, one), lengthOf(list));
      code.assign(saved, math("max", zero, minus(plus(saved, read), cost)));
      code.return(name === "indexOf" ? position : binary(position, ">=", zero));
    });
    if (!isFixed) code.assign(saved, zero);
  }

  function body(): void {
    const asWritten = (): void => code.return(method(list, name, value));
    if (test) code.when(proviso?.outcome ? not(test) : test, asWritten);
    const cost = code.hold("cost", costOfLookup(lookup, value));
    const isShort = binary(lengthOf(list), "<=", times(2, cost));
    const isDropped = until !== undefined && binary(indexed, "<", zero);
    // Of the two methods and the two kinds of index, only `indexOf` finds neither NaN nor a hole.
    const isOdd = (name === "indexOf" || !isPaid) && anyOf(binary(value, "!==", value), binary(value, "===", nothing));
    code.when(anyOf(isShort, binary(lengthOf(list), ">", literal(longestIndexed)), isDropped, isOdd), asWritten);
    if (!isPaid) scanUnlessPaid(cost);
    catchUp(code, lookup, variables, list);
    code.return(
      name === "indexOf" ? binary(method(index, "get", value), "??", literal(-1)) : method(index, "has", value),
    );
  }

  code.declare(index);
  code.declare(indexed, zero);
  if (!isPaid) code.declare(saved, zero);
  const { statements } = simplify(code.capture(body), undefined);
  code.add({
    kind: "function",
    variable: call,
    parameters: [list, value],
    isAnonymous: true,
    operands: [],
    blocks: [statements],
  });
}

/** Lets go of the index. Any later search scans the list. */
export function dropIndex(code: Code, { index, indexed }: LookupVariables): void {
  code.assign(index, nothing);
  code.assign(indexed, literal(-1));
}
