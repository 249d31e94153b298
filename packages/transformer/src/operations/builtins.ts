// ECMAScript's own array methods, and `.length`, `[n]` and `.at(n)` after them.
import { binary, builtin, construct, literal, math, method, nothing, unary } from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";
import { toList } from "../streams/collect.js";
import { indexOf, mapped, numbered } from "../streams/stream.js";
import { count, fold, forEach, reduceBy } from "./aggregating.js";
import { keeping, matching } from "./filtering.js";
import { expanded } from "./mapping.js";
import { integerIn, nowhere } from "./literals.js";
import { action, expansion, folder, native, predicate, transform, value } from "./parameters.js";
import { calledAs, optional, stage, terminal, type Entries, type Traits } from "./rule.js";
import { all, contains, exists, first, indexOfFirst, indexOfLast, last } from "./searching.js";
import { atEnd, dropping } from "./slicing.js";
import { unique } from "./unique.js";
import { lists } from "./traits.js";

const signed =
  (bits: number) =>
  (x: Expr): Expr =>
    binary(binary(x, "<<", literal(32 - bits)), ">>", literal(32 - bits));
const unsigned =
  (bits: number) =>
  (x: Expr): Expr =>
    binary(x, "&", literal(2 ** bits - 1));

/** What a number becomes when it is stored in a typed array. */
export const storedAs: Readonly<Record<string, (x: Expr) => Expr>> = {
  Int8Array: signed(8),
  Int16Array: signed(16),
  Int32Array: (x) => binary(x, "|", literal(0)),
  Uint8Array: unsigned(8),
  Uint16Array: unsigned(16),
  Uint32Array: (x) => binary(x, ">>>", literal(0)),
  Float32Array: (x) => math("fround", x),
  Float64Array: (x) => unary("+", x),
};

const endAt: Traits["wants"] = ([offset]) => {
  if (offset === 0) return "first";
  return offset === -1 ? "last" : undefined;
};

/** A second argument is the callback's `this`. */
const calls = { on: lists, behaviour: { roles: ["setting", "kept"] } } as const;
const skips = { on: lists, holes: "skip" } as const;
const visits = { ...skips, ...calls };
const flattens = { ...skips, behaviour: { ...calls.behaviour, traits: ["flattensKeys"] } } as const;
const exits = { on: lists, exits: true };
const test = native(predicate);

export const builtins: Entries = {
  filter: [
    ...stage([value("uniqueness")], { ...skips, hot: true, stated: true }, (items, _, call) => unique(items, call)),
    ...stage([test], { ...visits, sifts: "byTest", perGroup: "partial", finds: "filter" }, (items, [test]) =>
      matching(items, test),
    ),
  ],
  map: stage(
    [native(transform)],
    { ...calls, holes: "map", positional: true, perGroup: "total" },
    (items, [by], { typeName }) => {
      const store = storedAs[typeName ?? ""] ?? ((x: Expr): Expr => x);
      return mapped(items, by.pure, (item) => store(by.call(item)));
    },
  ),
  flatMap: stage([native(expansion)], flattens, (items, [by]) => expanded(items, by)),
  reduce: [
    ...terminal([native(folder)], { ...skips, throws: true }, (items, [by], call) =>
      reduceBy(items, by, call, () =>
        call.code.throw(construct(builtin("TypeError"), literal("Reduce of empty array with no initial value"))),
      ),
    ),
    ...terminal([native(folder), value("seed")], { ...skips, perGroup: "total" }, (items, [by, seed]) =>
      fold(items, seed, by),
    ),
  ],
  forEach: terminal([native(action)], visits, forEach),
  some: terminal([test], { ...visits, ...exits, sifts: "byTest", finds: "some" }, (items, [test], call) =>
    exists(matching(items, test), call),
  ),
  every: terminal([test], { ...visits, ...exits }, all),
  find: terminal([test], { ...calls, ...exits, sifts: "byTest", finds: "find" }, (items, [test], call) =>
    first(matching(items, test), call, nothing),
  ),
  findIndex: terminal([test], { ...calls, ...exits, finds: "findIndex" }, indexOfFirst),
  findLast: terminal([test], { ...calls, sifts: "byTest" }, (items, [test], call) => last(items, test, call, nothing)),
  findLastIndex: terminal([test], calls, indexOfLast),
  includes: terminal([value("element")], { ...exits, finds: "includes" }, contains),
  indexOf: calledAs(
    { receiver: "walked", roles: ["kept", "setting"], searches: true },
    terminal(
      [value("element")],
      { ...exits, holes: "skip", finds: "indexOf", optionalStep: true },
      (items, [wanted], call) => {
        const equal = keeping(numbered(items), true, (item) => binary(item.value, "===", wanted));
        return first(equal, call, nowhere, indexOf);
      },
    ),
  ),
  // The built-in gives a flat string. One that is built with `+=` would have to be flattened when it is first read.
  join: terminal([optional(value("text"))], { on: lists, inspects: "stringify", joins: true }, (items, separator) =>
    method(toList(items, "parts"), "join", ...separator.filter((given) => given !== undefined)),
  ),
  length: terminal([], { on: lists, perGroup: "total", adds: true, counts: "result" }, (items, _, { demandBound }) =>
    count(items, demandBound),
  ),
  at: terminal([value("offset")], { ...exits, wants: endAt }, (items, [offset], call) => {
    const position = integerIn(offset);
    if (position >= 0) return first(dropping(items, offset), call, nothing);
    return last(position === -1 ? items : atEnd(items, "skip", literal(-position - 1), call), undefined, call, nothing);
  }),
};
