// Decides at run time whether an index pays. All costs are in reads: what a scan spends on one element.
//
// Each scan adds to `saved` what a lookup would have spared it. Where the number of searches is unknown, an index is built
// once that sum is twice its cost, so the whole takes at most 1.5 times as long as the scans alone:
//
//   saved > 48 * list.length
//
// Where each round of a loop of known length searches, each scan also pays its share of that price. The sum then grows only
// if scans like these will exceed the price by the end, and a part of the price is taken as evidence enough:
//
//   (saved += read - lookup - price / rounds) > price / boldness
import type * as ts from "typescript";
import type { Host } from "../host.js";
import type { Code } from "../ir/code.js";
import { allOf, anyOf, binary, conditional, lengthOf, literal, minus, not, plus, zero } from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";
import type { Search } from "../operations/rule.js";
import { isAlways } from "../syntax/kinds.js";
import { typeOf } from "../syntax/type-of.js";
import { variableIn, type State } from "./types.js";

/** Strings are slow to compare, so an index pays sooner. They are also hashed, at about one read for each character. */
export type KeyKind = "string" | "unsure" | "other";

export function keyKindOf(host: Host, wanted: ts.Type): KeyKind {
  const { Any, Unknown, TypeParameter, StringLike } = host.ts.TypeFlags;
  if (wanted.flags & Unknown) return "unsure";
  const type = host.checker.getNonNullableType(wanted);
  if (isAlways(host, type, StringLike)) return "string";
  const alternatives = type.isUnion() ? type.types : [type];
  return alternatives.some(({ flags }) => flags & (Any | TypeParameter | StringLike)) ? "unsure" : "other";
}

/** Among the members of an enum or of a union of literals, a search ends soon or has a short list. */
export function hasFewValues(host: Host, key: ts.Expression): boolean {
  const { Literal, EnumLike, Null, Undefined } = host.ts.TypeFlags;
  const type = typeOf(host, key);
  return type.isUnion() && isAlways(host, type, Literal | EnumLike | Null | Undefined);
}

/** A list up to this length gains nothing from an index. */
export const longestShortList = 32;

/** A Set or a Map throws an error when it passes 2 ** 24 entries. */
export const longestIndexed = 16e6;

/** While no index is in sight, one search by key in so many is counted. A prime seldom falls in with the data's pattern. */
const samplePeriod = 31;
/** The same, while the scans are so short that a lookup would take longer. */
const restPeriod = 127;

interface Costs {
  readonly lookup: number;
  /** Of adding one element to the index. */
  readonly entry: number;
  /** A prediction is trusted once the scans have saved the price divided by this. */
  readonly boldness: number;
}

function costsOf(method: Search, keyKind: KeyKind): Costs {
  // Strings that were made at run time take several times as long to compare as the literals that these costs are for.
  if (keyKind === "string") return { lookup: 16, entry: 24, boldness: 8 };
  // The engine compares several numbers or objects at once, but only where it calls no test.
  if (method === "includes" || method === "indexOf") return { lookup: 96, entry: 256, boldness: 3 };
  return { lookup: 24, entry: 48, boldness: 3 };
}

/** Whether a scan of the list can take well over the time of a lookup. Shorter ones are not even counted. */
export function isLong(list: Expr, search: Pick<Scan, "method" | "keyKind"> & { readonly triesBitSet: boolean }): Expr {
  const lookup = search.triesBitSet ? 0 : costsOf(search.method, search.keyKind).lookup;
  return binary(lengthOf(list), ">", literal(Math.max(longestShortList, (lookup * 4) / 3)));
}

const times = (a: Expr, b: Expr): Expr => binary(a, "*", b);

/** The length of a string. For other values it is mostly 0, and a wrong figure only delays the index. */
function lengthIfString(code: Code, value: Expr): Expr {
  const length: Expr = { kind: "property", name: "length", optional: true, operands: [value] };
  return code.constant("hashing", binary(length, "??", zero));
}

/**
 * Adds a scan to `scanned`, and tells whether that is now twice what a bit set costs, at 28 for each element. A lookup in one
 * is faster than the call of a scan, which counts as 32.
 */
export function paysForBitSet(scanned: Expr, read: Expr, list: Expr): Expr {
  return binary(binary(scanned, "+=", plus(read, literal(32))), ">", times(literal(56), lengthOf(list)));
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
  const { lookup, entry, boldness } = costsOf(scan.method, scan.keyKind);
  const [saved, rounds, wait] = [variableIn(state, "saved"), state.get("rounds"), state.get("wait")];
  const hashing = scan.keyKind === "other" ? zero : lengthIfString(code, scan.wanted);
  const price = code.constant("price", times(plus(literal(2 * entry), hashing), scan.entries));
  const spared = minus(minus(scan.read, literal(lookup)), hashing);
  // The price is twice the cost. Strings are slow enough to compare that they need no such margin, and the savings of a
  // `filter`, which always reads to the end, are certain.
  const discount = scan.method === "filter" ? 3 : scan.keyKind === "string" ? 2 : 1;
  const shares = rounds && (discount > 1 ? times(literal(discount), rounds) : rounds);
  code.assign(saved, shares ? minus(spared, binary(price, "/", shares)) : spared, "+=");
  const predicted = (factor: number): Expr => binary(price, "/", literal(factor));

  if (!wait) {
    const fits = binary(scan.entries, "<", literal(longestIndexed));
    // Each scan of a `filter` costs the same, so one tells all.
    const needed = scan.method === "filter" ? zero : predicted(boldness);
    return code.when(allOf(binary(saved, ">", rounds ? needed : price), fits), build);
  }
  // An index grows only as far as the scans beyond it have paid for.
  const index = variableIn(state, "index");
  const needed = conditional(index, price, predicted(rounds ? boldness : samplePeriod));
  code.when(binary(saved, ">", needed), build);
  const isPromising = anyOf(index, rounds !== undefined && binary(saved, ">", zero));
  code.when(not(isPromising), () =>
    code.assign(wait, conditional(binary(saved, "<", zero), literal(restPeriod - 1), literal(samplePeriod - 1))),
  );
}
