import { emptyMessage, indexMessage, manyMessage, noMatchMessage } from "@kfuse/runtime/messages";
import { literal, not, numberIn, sameValueZero } from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";
import { isList, type Kind } from "../syntax/kinds.js";
import { numbered, type Item, type Stream } from "../streams/stream.js";
import { keeping, matching, rejecting } from "./filtering.js";
import { presentResults } from "./mapping.js";
import { callback, lists, notRange, nullableTransform, ordered, predicate, value } from "./parameters.js";
import { optional, terminal, type Call, type Callback, type Entries, type Rule, type Traits } from "./rule.js";
import { dropping, fromEnd } from "./slicing.js";

/** The result when nothing is found: a value, or code that gives one or throws. */
type Missing = Expr | (() => Expr | void);
type Pick = (item: Item) => Expr;

const itself: Pick = ({ value }) => value;
const itsIndex: Pick = ({ index }) => index!;
export const [yes, no, absent, nowhere] = [literal(true), literal(false), literal(null), literal(-1)];

export function noSuchElement({ code, name }: Call, tested: unknown): () => void {
  return () => code.fail("NoSuchElementError", tested ? noMatchMessage(name) : emptyMessage(name));
}

export function first(items: Stream, call: Call, missing: Missing, pick = itself): Expr | undefined {
  return call.search(missing, (found) => items.each((item) => found(pick(item))));
}

/** Keeps the latest of the values that `write` offers. */
function latest(
  { code }: Call,
  missing: Missing,
  write: (offer: (value: Expr) => void, found: Expr | undefined) => void,
): Expr {
  const result = code.variable("result", typeof missing === "function" ? undefined : missing);
  const found = typeof missing === "function" ? code.variable("found", no) : undefined;
  const offer = (value: Expr): void => {
    code.assign(result, value);
    if (found) code.assign(found, yes);
  };
  write(offer, found);
  if (typeof missing === "function") code.when(not(found!), missing);
  return result;
}

/** A list is always tested from the end, so that no test runs that would not have. Others are too, where nobody can tell. */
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
  return latest(call, missing, (offer) => matching(items, test).each((item) => offer(pick(item))));
}

const equalTo = (items: Stream, wanted: Expr): Stream =>
  keeping(items, true, ({ value }) => sameValueZero(value, wanted));

export const exists = (items: Stream, call: Call): Expr | undefined => first(items, call, no, () => yes);
const lacks = (items: Stream, call: Call): Expr | undefined => first(items, call, yes, () => no);

export const contains = (items: Stream, [wanted]: readonly [Expr], call: Call): Expr | undefined =>
  exists(equalTo(items, wanted), call);
export const indexOfFirst = (items: Stream, [test]: readonly [Callback], call: Call): Expr | undefined =>
  first(matching(numbered(items), test), call, nowhere, itsIndex);
export const indexOfLast = (items: Stream, [test]: readonly [Callback], call: Call): Expr | undefined =>
  last(numbered(items), test, call, nowhere, itsIndex);
export const all = (items: Stream, [test]: readonly [Callback], call: Call): Expr | undefined =>
  lacks(rejecting(items, test), call);

const exits = { exits: true };
const throws = { throws: true };
const demands = { ...exits, ...throws };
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
  firstNotNullOf: terminal([nullableTransform], demands, (items, [by], call) =>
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
  single: terminal([optional(predicate)], demands, (items, [test], call) =>
    latest(call, noSuchElement(call, test), (offer, found) =>
      matching(items, test).each(({ value }) => {
        call.code.when(found!, () => call.code.fail("IllegalArgumentError", manyMessage(call.name)));
        offer(value);
      }),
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
  elementAt: terminal([value("position")], demands, (items, [position], call) =>
    first(dropping(items, position), call, () =>
      call.code.fail("IndexOutOfBoundsError", indexMessage(call.name, numberIn(position)!)),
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
    first(equalTo(numbered(items), wanted), call, nowhere, itsIndex),
  ),
  indexOfFirst: terminal([predicate], exits, indexOfFirst),
  indexOfLast: terminal([predicate], { on: notDeque(withRange) }, indexOfLast),
};
