// Decides at run time whether an index pays. All costs are in reads: what a scan spends on one element.
//
// Each scan adds to `saved` what a lookup would have spared it. Where the number of searches is unknown, the index is built
// once that sum is twice its cost, so the whole takes at most 1.5 times as long as the scans alone:
//
//   (saved += read - 16) > 48 * list.length
//
// Where each round of a loop of known length searches, each scan also pays its share of that price. The sum then grows only
// if scans like these will exceed the price by the end, and a small part of it is evidence enough:
//
//   (saved += read - 16 - (48 * list.length) / rounds) > 4 * list.length
import type { Code } from "../ir/code.js";
import { binary, conditional, lengthOf, literal, minus, plus, unary, zero } from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";
import type { Search } from "../operations/rule.js";
import { variableIn, type State } from "./types.js";

/** Strings are slow to compare, so an index pays sooner. They are also hashed, at about one read for each character. */
export type KeyKind = "string" | "unsure" | "other";

/** A list up to this length is always scanned. */
export const shortestIndexed = 32;

/** The share of the price that the scans must have cost before a prediction is trusted. */
const evidence = 1 / 16;

interface Costs {
  readonly lookup: number;
  /** Of adding one element to the index. */
  readonly entry: number;
}

function costsOf(method: Search, keyKind: KeyKind): Costs {
  if (keyKind === "string") return { lookup: 16, entry: 24 };
  // The engine compares several numbers or objects at once, but only where it calls no test.
  return method === "includes" || method === "indexOf" ? { lookup: 96, entry: 256 } : { lookup: 24, entry: 48 };
}

const times = (a: Expr, b: Expr): Expr => binary(a, "*", b);

function lengthIfString(code: Code, given: Expr): Expr {
  const value = code.hold("wanted", given);
  const isString = binary(unary("typeof", value), "===", literal("string"));
  return code.constant("hashing", conditional(isString, lengthOf(value), zero));
}

/** Counts a scan that has read `read` elements in search of `wanted`, and gives the test that it is time for an index. */
export function indexPays(
  code: Code,
  { method, keyKind }: { readonly method: Search; readonly keyKind: KeyKind },
  state: State,
  list: Expr,
  read: Expr,
  wanted: Expr,
): Expr {
  const { lookup, entry } = costsOf(method, keyKind);
  const hashing = keyKind === "other" ? zero : lengthIfString(code, wanted);
  const spared = minus(minus(read, literal(lookup)), hashing);
  const price = code.constant("price", times(plus(literal(2 * entry), hashing), lengthOf(list)));
  const [saved, rounds] = [variableIn(state, "saved"), state.get("rounds")];
  code.assign(saved, rounds ? minus(spared, binary(price, "/", rounds)) : spared, "+=");
  return binary(saved, ">", rounds ? binary(price, "/", literal(1 / evidence)) : price);
}
