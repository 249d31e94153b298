// Turns a planned source into a stream.
import type * as ts from "typescript";
import type { Code } from "../ir/code.js";
import {
  anyOf,
  array,
  asList,
  binary,
  builtin,
  call,
  conditional,
  element,
  hasOtherMethods,
  isPresent,
  lengthOf,
  literal,
  method,
  not,
  nothing,
  numberIn,
  one,
  property,
  record,
  runtime,
  variable,
  zero,
} from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";
import { isValidLiteral } from "../plan/stages.js";
import type { Need } from "../plan/forward-substitution/sequences.js";
import type { FlowSource, Source, Walked } from "../plan/types.js";
import { accessorLink } from "../recognize/chain.js";
import { isList, type Kind } from "../syntax/kinds.js";
import { unwrap } from "../syntax/nodes.js";
import { deferred } from "../streams/combine.js";
import { fromDeque, fromIterable, fromList, fromMap, fromRange, fromSuccessors } from "../streams/sources.js";
import { counted, type Stream } from "../streams/stream.js";
import { fromCharacters } from "../streams/text.js";
import { fromAsyncIterable, inTurn } from "../streams/waiting.js";
import { elementsOfWindow } from "../streams/windows.js";
import { lowerCallback } from "./callbacks.js";
import { hold, userExpr, type Lowering } from "./context.js";

/** A source whose operands have been evaluated. */
export interface LoopSource {
  readonly value: Expr;
  /** The length of an array. */
  readonly size?: Expr | undefined;
  /** Fails if the collection is missing, as the call that the loop replaces would. */
  check?(): void;
  open(): Stream;
}

/** Checks a count or a size as the runtime would. */
export function checked(
  lowering: Lowering,
  node: ts.Expression,
  role: "count" | "size",
  operation: string,
  value = userExpr(lowering, node),
): Expr {
  if (isValidLiteral(lowering, node, role)) return value;
  const [name, check] = role === "count" ? ["limit", "checkCount"] : ["size", "checkSize"];
  return lowering.code.constant(name, call(runtime(check), literal(operation), value));
}

export function checkPresence(code: Code, collection: Expr, kind: Kind): void {
  const read = isList(kind) ? lengthOf(collection) : element(collection, property(builtin("Symbol"), "iterator"));
  code.evaluate(read, "check");
}

/** Rejects a missing operand of a stored sequence, as building that would. */
export function checkNeed(code: Code, value: Expr, need: Need): void {
  if (need.kind === "collection") checkPresence(code, value, need.collection);
  else if (need.kind === "function") code.evaluate(call(runtime("checkFunction"), literal(need.operation), value));
  else code.when(not(isPresent(value)), () => code.evaluate(call(runtime(need.operation), value, value)));
}

/** A collection's elements. A `lazy` walk reads the length only when its first element is asked for. */
export function walk(lowering: Lowering, value: Expr, walked: Walked, lazy: boolean): Stream {
  const { code } = lowering;
  if (walked.flow) {
    const { reading, waits } = walked.flow;
    const iterable = reading === "webStream" ? call(runtime("asAsyncIterable"), value) : value;
    const open = (): Stream =>
      reading === "sync"
        ? walk(lowering, value, { ...walked, flow: undefined }, false)
        : fromAsyncIterable(code, iterable);
    return inTurn(code, open, waits);
  }
  const { collection, sparse, changing = false } = walked;
  if (collection === "map") return fromMap(code, value);
  if (collection === "characters") return fromCharacters(code, value);
  if (collection === "deque" && !changing) return fromDeque(code, value);
  if (isList(collection)) {
    const open = (): Stream => fromList(code, value, { sparse, changing });
    return lazy && changing ? deferred(code, open) : open();
  }
  // It may be an array, whose length is read only once.
  const unsure = changing && (collection === "mixed" || collection === "other");
  return fromIterable(code, unsure ? call(runtime("asSequence"), value) : value);
}

/** See plan/reactive-arrays.ts. */
function withoutProxy(code: Code, list: Expr): Expr {
  const item = variable("item");
  const copy = method(list, "map", { kind: "arrow", operands: [item, item] });
  return code.constant("items", conditional(hasOtherMethods(list, "map"), copy, list));
}

function lowerCollection(
  lowering: Lowering,
  source: Source & { kind: "collection" },
  lazy: boolean,
  unrolls: boolean,
): LoopSource {
  const { code } = lowering;
  const window = lowering.bindings.get(source.node);
  const value = hold(lowering, source.node, "items");
  if (source.ifMissing === "alone" || source.ifMissing === "any non-array") {
    const items = code.constant(
      "list",
      source.ifMissing === "alone" ? binary(value, "??", array(value)) : asList(value),
    );
    const collection = source.collection === "map" ? "set" : source.collection;
    return { value, open: () => walk(lowering, items, { ...source, collection }, lazy) };
  }
  const unbuilt = window && elementsOfWindow(code, window, unrolls);
  const follows = source.live && source.collection !== "map" && source.changing;
  const needsCopy = source.mayBeReactive && !source.changing;
  function open(): Stream {
    if (unbuilt || follows) return unbuilt || fromIterable(code, value);
    return walk(lowering, needsCopy ? withoutProxy(code, value) : value, source, lazy);
  }
  const size = source.collection === "array" && !unbuilt ? lengthOf(value) : undefined;
  if (unbuilt || !source.ifMissing) return { value, size, open };
  return { value, size, open, check: () => checkPresence(code, value, source.collection) };
}

function lowerRange(lowering: Lowering, source: Source & { kind: "range" }): LoopSource {
  const { code } = lowering;
  const start = hold(lowering, source.start, "start");
  const end = hold(lowering, source.end, "end");
  const { doubtful = [] } = source;
  const doubts = [
    doubtful.includes(source.start) && not(isPresent(start)),
    doubtful.includes(source.end) && not(isPresent(end)),
  ];
  // A comparison with a missing end is false, whereas the runtime rejects it.
  if (doubts.some(Boolean)) code.when(anyOf(...doubts), () => code.evaluate(call(runtime(source.name), start, end)));
  const step = source.step ? checked(lowering, source.step, "size", "step") : one;
  return { value: nothing, open: () => fromRange(code, source.within, start, end, step) };
}

/** Evaluates and checks what a flow reads. */
function flowOperandOf(lowering: Lowering, { node, form, walked }: FlowSource): Expr {
  const { code, host, plan } = lowering;
  if (form.kind === "elements")
    return code.constant("items", array(...form.elements.map((element) => userExpr(lowering, element))));
  const given = userExpr(lowering, node);
  if (form.kind === "generator") {
    const generator = code.hold("generator", given);
    if (form.mayBeMissing) code.evaluate(call(runtime("checkFunction"), literal("flow"), generator));
    return call(generator);
  }
  const isSync = walked.flow.reading === "sync";
  if (form.ifMissing === "rejected" && !isSync)
    return code.constant("source", call(runtime("checkSource"), literal("asFlow"), given));
  // The name of a constant that has moved here stands for all of its value.
  const isAlias = plan.aliases.has(unwrap(host.ts, node));
  const value = isAlias ? code.constant("source", given) : hold(lowering, node, "source");
  if (form.ifMissing === "alone") return code.constant("source", binary(value, "??", array(value)));
  if (form.ifMissing) checkPresence(code, value, walked.collection);
  return value;
}

/** `Array.from` itself decides what becomes of a number that is no length. */
function asLength(code: Code, given: Expr): Expr {
  const length = code.hold("given", given);
  const rounded = lengthOf(method(builtin("Array"), "from", record({ length })));
  return conditional(binary(binary(length, ">>>", zero), "===", length), length, rounded);
}

function lowerLength(lowering: Lowering, node: ts.Expression): LoopSource {
  const { code, host } = lowering;
  const given = userExpr(lowering, node);
  const written = numberIn(given) ?? -1;
  const isArrayLength = host.ts.isPropertyAccessExpression(node) && accessorLink(host, node) !== undefined;
  const to = code.hold("length", isArrayLength || written >>> 0 === written ? given : asLength(code, given));
  const view = { from: zero, to, backward: false, loose: false, read: () => ({ value: nothing }) };
  return { value: nothing, open: () => counted(code, view) };
}

/** Evaluates the source's operands now. The stream can be asked for later. */
export function lowerSource(
  lowering: Lowering,
  source: Exclude<Source, { kind: "parts" }>,
  lazy: boolean,
  unrolls = false,
): LoopSource {
  const { code } = lowering;
  switch (source.kind) {
    case "collection":
      return lowerCollection(lowering, source, lazy, unrolls);
    case "flow": {
      const value = flowOperandOf(lowering, source);
      return { value, open: () => walk(lowering, value, source.walked, lazy) };
    }
    case "range":
      return lowerRange(lowering, source);
    case "successors": {
      const seed = hold(lowering, source.seed, "seed");
      const next = lowerCallback(lowering, source.next, nothing);
      next.check(source.name, "kfuse");
      return { value: nothing, open: () => fromSuccessors(code, seed, (value) => next.call({ value })) };
    }
    case "keys": {
      const value = hold(lowering, source.node, "object");
      const keys = code.constant("keys", method(builtin("Object"), "keys", value));
      return { value, open: () => fromList(code, keys) };
    }
    case "length":
      return lowerLength(lowering, source.node);
    case "elements": {
      const value = code.constant("items", array(...source.elements.map((element) => userExpr(lowering, element))));
      return { value, open: () => fromList(code, value) };
    }
  }
}
