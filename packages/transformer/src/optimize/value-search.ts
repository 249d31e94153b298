// Writes a search for a value in a list that does not change. For `ids.includes(id)` it is, in short:
//
//   if (index) found = index.has(id);
//   else {
//     const position = ids.indexOf(id);
//     found = position >= 0;
//     // count the scan, and build the whole index if that pays
//   }
import type { Code } from "../ir/code.js";
import {
  allOf,
  anyOf,
  binary,
  builtin,
  call,
  conditional,
  construct,
  element,
  hasOtherMethods,
  isElement,
  lengthOf,
  literal,
  method,
  minus,
  not,
  nothing,
  one,
  plus,
  runtime,
  unary,
  zero,
} from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";
import { countScan, paysForBitSet, type SearchKind } from "./index-cost.js";
import { variableIn, type State } from "./types.js";

/** One search that is being written. */
export interface Scanning {
  readonly code: Code;
  readonly search: SearchKind;
  readonly state: State;
  readonly list: Expr;
  readonly index: Expr;
  readonly mayBeReactive: boolean;
  /** The test that a scan is worth counting. */
  readonly isLong: Expr;
}

export const notFound = literal(-1);
export const newMap = (): Expr => construct(builtin("Map"));

/** How many elements a scan has read, given the position that it found or -1. */
export const readUpTo = (list: Expr, position: Expr): Expr => anyOf(plus(position, one), lengthOf(list));

/** `===` never finds NaN, and a Map would. */
export const unlessNaN = ({ search }: Scanning, key: Expr): Expr | false =>
  search.keyKind !== "string" && binary(key, "===", key);

/** The arrays of Vue and MobX keep their own searches, which are faster. */
export const isPlain = ({ mayBeReactive, list }: Scanning): Expr | false => mayBeReactive && not(hasOtherMethods(list));

/** Counts a scan by the built-in. */
export function countWholeScan(scanning: Scanning, read: Expr, cost: Expr, build: () => void): void {
  const { code, search, state, list } = scanning;
  const scan = { ...search, read, cost, entries: lengthOf(list) };
  countScan(code, state, scan, () => code.when(isPlain(scanning) || literal(true), build));
}

/** Asks for a bit set once, as soon as the scans have paid for one. */
function tryBitSet(scanning: Scanning, read: Expr): void {
  const { code, state, list, index } = scanning;
  const isTried = variableIn(state, "isTried");
  code.when(allOf(not(isTried), paysForBitSet(variableIn(state, "scanned"), read, list)), () => {
    code.assign(isTried, literal(true));
    code.when(isPlain(scanning) || literal(true), () => code.assign(index, call(runtime("bitSetOf"), list)));
  });
}

function writeIncludes(scanning: Scanning, wanted: Expr, cost: Expr): Expr {
  const { code, list, index, search } = scanning;
  const found = code.variable("found");
  function scan(): void {
    const position = code.constant("position", method(list, "indexOf", wanted));
    // Only `includes` finds NaN and holes.
    const isOdd = anyOf(search.keyKind !== "string" && binary(wanted, "!==", wanted), binary(wanted, "===", nothing));
    code.assign(found, conditional(isOdd, method(list, "includes", wanted), binary(position, ">=", zero)));
    code.when(scanning.isLong, () => {
      if (search.triesBitSet) tryBitSet(scanning, readUpTo(list, position));
      countWholeScan(scanning, readUpTo(list, position), cost, () =>
        code.assign(index, construct(builtin("Set"), list)),
      );
    });
  }
  code.when(index, () => code.assign(found, method(index, "has", wanted)), scan);
  return found;
}

function writeIndexOf(scanning: Scanning, wanted: Expr, cost: Expr): Expr {
  const { code, list, index } = scanning;
  const position = code.variable("position");
  function build(): void {
    code.assign(index, newMap());
    // Last to first, so that the first of equal elements is set last.
    const isInside = (at: Expr): Expr => binary(at, ">=", zero);
    code.count(
      minus(lengthOf(list), one),
      isInside,
      (at) => unary("x--", at),
      (at) => {
        const item = code.constant("item", element(list, at));
        const canBeFound = allOf(unlessNaN(scanning, item), isElement(list, at));
        code.when(canBeFound, () => code.evaluate(method(index, "set", item, at)));
      },
    );
  }
  function scan(): void {
    code.assign(position, method(list, "indexOf", wanted));
    code.when(scanning.isLong, () => countWholeScan(scanning, readUpTo(list, position), cost, build));
  }
  code.when(index, () => code.assign(position, binary(method(index, "get", wanted), "??", notFound)), scan);
  return position;
}

/** `cost` is that of looking `wanted` up, in reads. */
export const writeValueSearch = (scanning: Scanning, wanted: Expr, cost: Expr): Expr =>
  (scanning.search.method === "includes" ? writeIncludes : writeIndexOf)(scanning, wanted, cost);
