// Decides at run time whether an index pays. The unit is the time of one lookup, in which a scan reads so many elements
// (`readsPerLookup`). Putting an element into an index takes up to 2.5 lookups.
//
// Each scan adds to `saved` what a lookup would have spared it. Where the number of searches is unknown, an index is built
// once that sum is twice its cost, so the whole takes at most 1.5 times as long as the scans alone:
//
//   (saved += read / readsPerLookup - 1) > 5 * list.length
//
// Where each round of a loop of known length searches, each scan also pays its share of that price. The sum then grows only
// if scans like these will exceed the price by the end, and a part of the price is taken as evidence enough:
//
//   (saved += read / readsPerLookup - 1 - 5 * list.length / rounds) > 1.7 * list.length
import type * as ts from "typescript";
import type { Host } from "../host.js";
import type { Code } from "../ir/code.js";
import {
  allOf,
  anyOf,
  binary,
  conditional,
  lengthOf,
  literal,
  minus,
  not,
  one,
  plus,
  unary,
  zero,
} from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";
import type { Search } from "../operations/rule.js";
import { isAlways } from "../syntax/kinds.js";
import { typeOf } from "../syntax/type-of.js";
import { variableIn, type State } from "./types.js";

/** Strings are slow to compare, so an index pays sooner. They must also be hashed. */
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

/** For each element of an index, in lookups: twice the cost of adding it. */
export const entryPrice = 5;

export const times = (factor: number, value: Expr): Expr => binary(literal(factor), "*", value);

/** What the costs of a search depend on. */
export interface SearchKind {
  readonly method: Search;
  readonly keyKind: KeyKind;
  /** Whether it is kfuse's `contains` of a number, for which the runtime may have a much cheaper index. */
  readonly triesBitSet?: boolean;
}

/** The engine compares several numbers or objects at once, but only where it calls no test. */
const comparesInBulk = ({ method }: SearchKind): boolean => method === "includes" || method === "indexOf";

const testsPerLookup = 20;

/** How many elements a scan reads in the time of one lookup. */
export function readsPerLookup(kind: SearchKind, wanted: Expr): Expr {
  const ofOthers = literal(comparesInBulk(kind) ? 96 : testsPerLookup);
  if (kind.keyKind === "other") return ofOthers;
  const ofString = (length: Expr): Expr => plus(literal(8), binary(length, ">>", one));
  if (kind.keyKind === "string")
    return ofString({ kind: "property", name: "length", optional: true, operands: [wanted] });
  return conditional(binary(unary("typeof", wanted), "===", literal("string")), ofString(lengthOf(wanted)), ofOthers);
}

/** Whether a scan of the list can take well over the time of a lookup. Shorter ones are not even counted. */
export function isLong(list: Expr, search: SearchKind): Expr {
  const isFast = comparesInBulk(search) && search.keyKind !== "string" && !search.triesBitSet;
  return binary(lengthOf(list), ">", literal(isFast ? 128 : longestShortList));
}

/**
 * How many searches by key pass before one is counted. Numbers and objects are so quick to compare that a few rounds can
 * never pay for an index, and that counting even one of them would show.
 */
export function firstWait({ keyKind }: SearchKind, rounds: Expr | undefined): Expr {
  const soon = literal(2);
  if (keyKind !== "other" || !rounds) return soon;
  return conditional(binary(rounds, ">", literal(entryPrice * testsPerLookup)), soon, rounds);
}

/**
 * Adds a scan to `scanned`, and tells whether that is now twice what a bit set costs, at 28 reads for each element. A lookup
 * in one is faster than the call of a scan, which counts as 32.
 */
export function paysForBitSet(scanned: Expr, read: Expr, list: Expr): Expr {
  return binary(binary(scanned, "+=", plus(read, literal(32))), ">", times(56, lengthOf(list)));
}

/** One scan that has ended. */
interface Scan extends SearchKind {
  /** How many elements it has read. */
  readonly read: Expr;
  /** See `readsPerLookup`. */
  readonly cost: Expr;
  /** How many elements the index would have to take in. */
  readonly entries: Expr;
}

/** For each element, in lookups: the price that the rounds share, and the savings at which a prediction is trusted. */
function predictionFor({ method, keyKind }: SearchKind): { price: number; evidence: number } {
  // Each scan of a `filter` reads to the end, so one tells all, and the savings are certain.
  if (method === "filter") return { price: 1.7, evidence: 0 };
  // Strings that were made at run time take several times as long to compare as literals, so waiting costs more.
  return { price: entryPrice, evidence: keyKind === "string" ? 0.4 : 1.7 };
}

/** Counts a scan, and writes `build` for the case that an index now pays. */
export function countScan(code: Code, state: State, scan: Scan, build: () => void): void {
  const { entries } = scan;
  const [saved, rounds, wait] = [variableIn(state, "saved"), state.get("rounds"), state.get("wait")];
  const { price, evidence } = predictionFor(scan);
  const fits = binary(entries, "<", literal(longestIndexed));
  if (!rounds && !wait) {
    // In reads, the sum stays an integer, which a closure can keep without allocating. Among strings that are quick to
    // compare, a scan has to take two lookups before an index gains anything.
    const cost = code.hold("cost", scan.cost);
    code.assign(saved, minus(scan.read, scan.keyKind === "string" ? times(2, cost) : cost), "+=");
    return code.when(allOf(binary(saved, ">", binary(times(entryPrice, cost), "*", entries)), fits), build);
  }
  const spared = minus(binary(scan.read, "/", scan.cost), one);
  code.assign(saved, rounds ? minus(spared, binary(times(price, entries), "/", rounds)) : spared, "+=");

  if (!wait) {
    const needed = evidence === 0 ? zero : times(evidence, entries);
    return code.when(allOf(binary(saved, ">", needed), fits), build);
  }
  // An index grows only as far as the scans beyond it have paid for.
  const index = variableIn(state, "index");
  const ofSample = Number((entryPrice / samplePeriod).toFixed(2));
  const factor = conditional(index, literal(entryPrice), literal(rounds ? evidence : ofSample));
  code.when(binary(saved, ">", binary(factor, "*", entries)), build);
  const isPromising = anyOf(index, rounds !== undefined && binary(saved, ">", zero));
  code.when(not(isPromising), () =>
    code.assign(wait, conditional(binary(saved, "<", zero), literal(restPeriod - 1), literal(samplePeriod - 1))),
  );
}
