// Terminals that look for an element: `first`, `last`, `single`, `any`, `contains`, `indexOf` and their kin.
import { emptyMessage, indexMessage, manyMessage, noMatchMessage } from "@kfuse/runtime/messages";
import { not, sameValueZero } from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";
import { isList, type Kind } from "../syntax/kinds.js";
import type { Missing } from "../streams/search.js";
import { indexOf, numbered, type Item, type Stream } from "../streams/stream.js";
import { keeping, matching, rejecting } from "./filtering.js";
import { presentResults } from "./mapping.js";
import { absent, integerIn, no, nowhere, yes } from "./literals.js";
import { callback, nullableTransform, predicate, value } from "./parameters.js";
import { optional, terminal, type Call, type Callback, type Entries, type Rule, type Traits } from "./rule.js";
import { dropping, fromEnd } from "./slicing.js";
import { lists, notRange, ordered } from "./traits.js";

/** What a search gives for the item that it finds. */
type Picker = (item: Item) => Expr;

const itself: Picker = ({ value }) => value;

/** Writes the error for a search that finds nothing. Its message depends on whether there was a test. */
export function noSuchElement({ code, name }: Call, test?: Callback): () => void {
  return () => code.fail("NoSuchElementError", test ? noMatchMessage(name) : emptyMessage(name));
}

export function first(items: Stream, call: Call, missing: Missing, pick = itself): Expr | undefined {
  return call.search(missing, (found) => items.each((item) => found(pick(item))));
}

/** Runs to the end, and keeps the latest element. */
function latest(items: Stream, missing: Missing, pick: Picker): Expr {
  if (typeof missing === "function") return latestOrFail(items, missing, pick);
  const result = items.code.variable("result", missing);
  items.each((item) => items.code.assign(result, pick(item)));
  return result;
}

/** The same, where it is an error to find none. With `ifMany`, so it is to find a second. */
function latestOrFail(items: Stream, ifNone: () => void, pick: Picker, ifMany?: () => void): Expr {
  const { code } = items;
  const result = code.variable("result");
  const found = code.variable("found", no);
  items.each((item) => {
    if (ifMany) code.when(found, ifMany);
    code.assign(result, pick(item));
    code.assign(found, yes);
  });
  code.when(not(found), ifNone);
  return result;
}

/**
 * The last element that passes the test. The runtime tests a list from its end, so the loop must too. Any other
 * receiver is searched from the end only where nobody can tell.
 */
export function last(
  items: Stream,
  test: Callback | undefined,
  call: Call,
  missing: Missing,
  pick = itself,
): Expr | undefined {
  const testsList = test !== undefined && isList(call.receiverKind);
  if (testsList || (test?.pure !== false && items.backwards))
    return first(matching(fromEnd(items, call), test), call, missing, pick);
  return latest(matching(items, test), missing, pick);
}

const equalTo = (items: Stream, wanted: Expr): Stream =>
  keeping(items, true, ({ value }) => sameValueZero(value, wanted));

export const exists = (items: Stream, call: Call): Expr | undefined => first(items, call, no, () => yes);
const lacks = (items: Stream, call: Call): Expr | undefined => first(items, call, yes, () => no);

export const contains = (items: Stream, [wanted]: readonly [Expr], call: Call): Expr | undefined =>
  exists(equalTo(items, wanted), call);
export const indexOfFirst = (items: Stream, [test]: readonly [Callback], call: Call): Expr | undefined =>
  first(matching(numbered(items), test), call, nowhere, indexOf);
export const indexOfLast = (items: Stream, [test]: readonly [Callback], call: Call): Expr | undefined =>
  last(numbered(items), test, call, nowhere, indexOf);
export const all = (items: Stream, [test]: readonly [Callback], call: Call): Expr | undefined =>
  lacks(rejecting(items, test), call);

const exits = { exits: true };
const throws = { throws: true };
const exitsOrThrows = { ...exits, ...throws };
const sifts = { sifts: "byTest" } as const;
const seeks = { ...exits, ...sifts };
const atFront: Traits = { ...seeks, wants: (test) => (test.length === 0 ? "first" : undefined) };
const atBack: Traits = { ...sifts, wants: (test) => (test.length === 0 ? "last" : undefined) };
const withRange: readonly Kind[] = [...notRange, "range"];
/** A deque's own methods search from its end, which a loop over its iterator cannot. */
const notDeque = (kinds: readonly Kind[]): readonly Kind[] => kinds.filter((kind) => kind !== "deque");
const exitsOffRange = { exits: true, on: notRange };

/** A range's own `first()` and `last()` are arithmetic, so only the forms with a predicate apply to it. */
const optionalTest = (
  traits: Traits,
  lower: (items: Stream, test: Callback | undefined, call: Call) => Expr | undefined,
  only = (kinds: readonly Kind[]): readonly Kind[] => kinds,
): Rule[] => [
  ...terminal([], { ...traits, on: only(notRange) }, (items, _, call) => lower(items, undefined, call)),
  ...terminal([predicate], { ...traits, on: only(withRange) }, (items, [test], call) => lower(items, test, call)),
];

const atOrNull = (traits: Traits): Rule[] =>
  terminal([value("position")], traits, (items, [position], call) => first(dropping(items, position), call, absent));

export const searching: Entries = {
  first: optionalTest({ ...atFront, ...throws }, (items, test, call) =>
    first(matching(items, test), call, noSuchElement(call, test)),
  ),
  firstOrNull: terminal([optional(predicate)], atFront, (items, [test], call) =>
    first(matching(items, test), call, absent),
  ),
  find: terminal([predicate], seeks, (items, [test], call) => first(matching(items, test), call, absent)),
  firstNotNullOf: terminal([nullableTransform], exitsOrThrows, (items, [by], call) =>
    first(presentResults(items, by), call, noSuchElement(call, by)),
  ),
  firstNotNullOfOrNull: terminal([nullableTransform], exits, (items, [by], call) =>
    first(presentResults(items, by), call, absent),
  ),
  last: optionalTest(
    { ...atBack, ...throws },
    (items, test, call) => last(items, test, call, noSuchElement(call, test)),
    notDeque,
  ),
  lastOrNull: optionalTest(atBack, (items, test, call) => last(items, test, call, absent), notDeque),
  findLast: terminal([predicate], { ...sifts, on: notDeque(withRange) }, (items, [test], call) =>
    last(items, test, call, absent),
  ),
  single: terminal([optional(predicate)], exitsOrThrows, (items, [test], call) =>
    latestOrFail(matching(items, test), noSuchElement(call, test), itself, () =>
      call.code.fail("IllegalArgumentError", manyMessage(call.name)),
    ),
  ),
  singleOrNull: terminal([optional(predicate)], exits, (items, [test], { code }) => {
    const result = code.variable("result", absent);
    const found = code.variable("found", no);
    code.labelled((stop) =>
      matching(items, test).each(({ value }) => {
        code.when(found, () => {
          code.assign(result, absent);
          stop();
        });
        code.assign(result, value);
        code.assign(found, yes);
      }),
    );
    return result;
  }),
  elementAt: terminal([value("position")], exitsOrThrows, (items, [position], call) =>
    first(dropping(items, position), call, () =>
      call.code.fail("IndexOutOfBoundsError", indexMessage(call.name, integerIn(position))),
    ),
  ),
  elementAtOrNull: atOrNull(exits),
  getOrNull: atOrNull({ ...exits, on: lists }),
  elementAtOrElse: terminal([value("position"), callback("any", "other")], exits, (items, [position, fallback], call) =>
    first(dropping(items, position), call, () => fallback.call({ value: position, other: position })),
  ),
  any: terminal([optional(predicate)], seeks, (items, [test], call) => exists(matching(items, test), call)),
  none: terminal([optional(predicate)], seeks, (items, [test], call) => lacks(matching(items, test), call)),
  all: terminal([predicate], exits, all),
  isEmpty: terminal([], exitsOffRange, (items, _, call) => lacks(items, call)),
  isNotEmpty: terminal([], exitsOffRange, (items, _, call) => exists(items, call)),
  contains: terminal([value("element")], { ...exits, on: ordered, finds: "includes" }, contains),
  indexOf: terminal([value("element")], exits, (items, [wanted], call) =>
    first(equalTo(numbered(items), wanted), call, nowhere, indexOf),
  ),
  indexOfFirst: terminal([predicate], exits, indexOfFirst),
  indexOfLast: terminal([predicate], { on: notDeque(withRange) }, indexOfLast),
};
