// Writes a store that appends in place. See index.ts for when that is right.
//
//   groups.set(key, [...(groups.get(key) ?? []), row]);
//
// becomes
//
//   const entry = groups.get(key);
//   const list = Array.isArray(entry) ? entry : [...(entry ?? [])];
//   list.push(row);
//   if (list !== entry) groups.set(key, list);
import type * as ts from "typescript";
import {
  allOf,
  anyOf,
  array,
  binary,
  builtin,
  conditional,
  element,
  isArray,
  lengthOf,
  literal,
  method,
  nothing,
  property,
  spread,
  unary,
  zero,
} from "../../ir/expressions.js";
import type { Expr } from "../../ir/ir.js";
import type { Addition } from "../../recognize/extensions.js";
import { appendAll, concatenate, copiesPlainly, elementsOf, noStreak, pushParts } from "../../streams/in-place.js";
import { holdParts } from "../parts.js";
import { variableIn, type State, type Writer } from "../types.js";
import type { Growth, Stored } from "./growth.js";
import type { Appending, Ownership } from "./index.js";

/** The place of one store, with its key evaluated. */
interface Target extends Writer {
  readonly append: Appending;
  readonly owned: Expr | undefined;
  readonly pending: Expr | undefined;
  readonly streak: Expr | undefined;
  readonly key: Expr | undefined;
  store(value: Expr): void;
}

/** The variables that are declared beside the one that holds the lists. */
export function stateOfOwnership({ flag, startsOwn, overlaps, hasStreak }: Ownership): [name: string, value: Expr][] {
  return Object.entries({
    ...(flag === "owned" && { owned: literal(startsOwn) }),
    ...(overlaps && { pending: zero }),
    ...(hasStreak && { streak: noStreak(startsOwn) }),
  });
}

/** What notes that other code may hold a list from now on. */
export function handOver({ flag }: Ownership, state: State): Expr {
  return flag === "streak"
    ? binary(variableIn(state, "streak"), "=", noStreak(false))
    : binary(variableIn(state, "owned"), "=", literal(false));
}

/**
 * Prepares `[...list, a, ...b]`, and gives what then pushes onto a list. Whatever can fail does so before the first push.
 * Additions that can clear the flag run at once, before it is tested. They only read, or the store would not be here.
 */
function pusherOf({ code, user, append }: Target, growth: Growth, copied: Expr): (list: Expr) => void {
  const { additions } = growth;
  const { sharesMeanwhile } = append.ownership;
  const hasDefault = growth.list !== growth.accumulator;
  if (sharesMeanwhile && !hasDefault && append.checked.includes(growth)) code.evaluate(lengthOf(copied), "check");
  const inTime = (name: string, value: Expr): Expr => (sharesMeanwhile ? code.hold(name, value) : value);
  if (additions.some(({ kind }) => kind === "elements")) {
    const [only, ...others] = additions;
    const isOneArray = only?.kind === "elements" && only.isArray && others.length === 0;
    const partOf = ({ kind, value }: Addition): Expr => (kind === "elements" ? spread(user(value)) : user(value));
    const added = inTime("items", isOneArray ? user(only.value) : array(...additions.map(partOf)));
    return (list) => appendAll(code, list, added);
  }
  const values = additions.map(({ value }) => inTime("item", user(value)));
  const hasLoop = values.some((value) => value.kind === "user" && value.wantsStatements);
  return (list) =>
    code.evaluate(method(list, "push", ...(hasLoop ? values.map((value) => code.hold("item", value)) : values)));
}

/** What was copied, with its default. */
const baseOf = ({ user }: Writer, growth: Growth, list: Expr): Expr =>
  user(growth.accumulator, new Map([[growth.list, list]]));

function spreadIntoVariable(target: Target, growth: Growth): void {
  const { code, user, owned } = target;
  const all = user(growth.list);
  const pushOnto = pusherOf(target, growth, all);
  if (!owned) return pushOnto(all);
  const list = code.constant("list", conditional(owned, all, array(spread(user(growth.accumulator)))));
  pushOnto(list);
  target.store(list);
  code.assign(owned, literal(true));
}

function concatIntoVariable(target: Target, growth: Growth): void {
  const { code, user, pending, streak, append } = target;
  const { flag, mayBeForeign } = append.ownership;
  const all = user(growth.list);
  const isHeld = pending !== undefined || growth.list !== growth.accumulator;
  const list = isHeld ? code.constant("list", user(growth.accumulator)) : all;
  if (mayBeForeign && append.checked.includes(growth)) code.evaluate(lengthOf(list), "check");
  if (pending) code.increment(pending);
  const parts = holdParts(target, growth.additions);
  const isAlone = pending ? [binary(unary("--", pending), "===", zero), binary(list, "===", all)] : [];
  concatenate(code, list, parts, {
    tests: [...isAlone, mayBeForeign && copiesPlainly(list)],
    mayStayShared: flag !== undefined,
    streak,
    asWritten: (args) => target.store(method(list, "concat", ...args)),
  });
}

function concatIntoEntry(target: Target, growth: Growth, entry: Expr, isOwn: Expr): void {
  const { code, append, streak, store } = target;
  const hasDefault = growth.list !== growth.accumulator;
  if (!hasDefault && append.checked.includes(growth)) code.evaluate(lengthOf(entry), "check");
  const parts = holdParts(target, growth.additions);
  const asWritten = (args: Expr[]): void => store(method(baseOf(target, growth, entry), "concat", ...args));
  const first = hasDefault && elementsOf(parts);
  if (!first) return concatenate(code, entry, parts, { tests: [isOwn], streak, mayBeMissing: true, asWritten });
  // A call of `concat` for each new group would cost more than all the pushes to a small one.
  const push = (): void =>
    code.when(
      entry,
      () => pushParts(code, entry, parts),
      () => store(array(...first)),
    );
  concatenate(code, entry, parts, { tests: [anyOf(binary(entry, "===", nothing), isOwn)], asWritten, push });
}

function growEntry(target: Target, growth: Growth): void {
  const { code, user, owned, key, append } = target;
  const { read, list: named } = growth;
  const sameKey = new Map<ts.Node, Expr>(key && "key" in read ? [[read.key, key]] : []);
  const entry = code.hold("entry", user(named, sameKey));
  const hasOwn = property(property(builtin("Object"), "prototype"), "hasOwnProperty");
  const isDefined = key && append.ownership.mayInherit ? method(hasOwn, "call", user(append.place.holder), key) : false;
  // A constant can hold the default, which is empty and has not been stored.
  const isStored = growth.isAliased && binary(lengthOf(entry), ">", zero);
  const isOwn = [owned ?? false, isArray(entry), isStored, isDefined] as const;
  if (growth.copy === "concat") return concatIntoEntry(target, growth, entry, allOf(...isOwn));
  const pushOnto = pusherOf(target, growth, entry);
  const list = code.constant("list", conditional(allOf(...isOwn), entry, array(spread(baseOf(target, growth, entry)))));
  pushOnto(list);
  code.when(binary(list, "!==", entry), () => target.store(list));
}

function writeStored(target: Target, stored: Stored): void {
  const { code, user, append } = target;
  if (stored.kind === "other") return target.store(user(stored.node));
  if (stored.kind === "choice") {
    const [then, otherwise] = stored.branches;
    return code.when(
      user(stored.test),
      () => writeStored(target, then),
      () => writeStored(target, otherwise),
    );
  }
  if (append.place.kind !== "variable") growEntry(target, stored);
  else if (stored.copy === "concat") concatIntoVariable(target, stored);
  else spreadIntoVariable(target, stored);
}

/** `define` stores under a key, where an assignment will not do. */
export function writeAppend(
  writer: Writer,
  append: Appending,
  state: State,
  define?: (key: Expr, value: Expr) => void,
): void {
  const { code, user } = writer;
  const { place } = append;
  const holder = user(place.holder);
  const key = "key" in place ? code.hold("key", user(place.key)) : undefined;
  function store(value: Expr): void {
    if (key && define) return define(key, value);
    if (key && place.kind === "map") return code.evaluate(method(holder, "set", key, value));
    code.assign(key ? element(holder, key) : place.kind === "field" ? property(holder, place.name) : holder, value);
  }
  writeStored(
    {
      ...writer,
      append,
      key,
      store,
      owned: state.get("owned"),
      pending: state.get("pending"),
      streak: state.get("streak"),
    },
    append.stored,
  );
}
