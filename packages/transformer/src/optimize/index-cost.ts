// Decides at run time whether an index pays. All costs are in reads: what a scan spends on one element.
//
// Each scan adds to `saved` what a lookup would have spared it. Where the number of searches is unknown, an index is built
// once that sum is twice its cost, so the whole takes at most 1.5 times as long as the scans alone:
//
//   saved > 48 * list.length
//
// Where each round of a loop of known length searches, the scans so far predict the rest. The prediction is capped, so that
// the first few scans cannot decide it alone:
//
//   saved * Math.min(rounds / scans, 12) > 48 * list.length
import type { Code } from "../ir/code.js";
import {
  anyOf,
  binary,
  conditional,
  lengthOf,
  literal,
  math,
  minus,
  one,
  plus,
  unary,
  zero,
} from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";
import type { Search } from "../operations/rule.js";
import { variableIn, type State } from "./types.js";

/** Strings are slow to compare, so an index pays sooner. They are also hashed, at about one read for each character. */
export type KeyKind = "string" | "unsure" | "other";

/** A list up to this length is always scanned. */
export const isLong = (list: Expr): Expr => binary(lengthOf(list), ">", literal(32));

/** How many times over the scans so far may be counted. */
const boldestPrediction = 12;

/** While no index is in sight, one search by key in so many is counted. A prime seldom falls in with the data's pattern. */
const samplePeriod = 31;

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

/** One scan that has ended. */
export interface Scan {
  readonly method: Search;
  readonly keyKind: KeyKind;
  /** How many elements it has read. */
  readonly read: Expr;
  readonly wanted: Expr;
  /** How many elements the index would have to take in. */
  readonly entries: Expr;
}

/** Counts a scan, and writes `build` for the case that an index now pays. */
export function countScan(code: Code, state: State, scan: Scan, build: () => void): void {
  const { lookup, entry } = costsOf(scan.method, scan.keyKind);
  const [saved, rounds, wait] = [variableIn(state, "saved"), state.get("rounds"), state.get("wait")];
  const hashing = scan.keyKind === "other" ? zero : lengthIfString(code, scan.wanted);
  code.assign(saved, minus(minus(scan.read, literal(lookup)), hashing), "+=");
  const price = code.constant("price", times(plus(literal(2 * entry), hashing), scan.entries));
  const scale = rounds && code.constant("scale", binary(rounds, "/", unary("++", variableIn(state, "scans"))));
  // Each scan of a `filter` costs the same, so one tells all.
  let weight = scale && (scan.method === "filter" ? scale : math("min", scale, literal(boldestPrediction)));

  if (wait) {
    const index = variableIn(state, "index");
    const isPromising = anyOf(index, scale !== undefined && binary(times(saved, scale), ">", price));
    code.assign(wait, conditional(isPromising, zero, literal(samplePeriod - 1)));
    // An index grows only as far as the scans beyond it have paid for.
    weight = conditional(index, one, weight ?? literal(samplePeriod));
  }
  code.when(binary(weight ? times(saved, weight) : saved, ">", price), () => {
    build();
    if (wait) code.assign(wait, zero);
  });
}
