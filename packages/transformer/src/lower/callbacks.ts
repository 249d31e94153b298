// Gives an operation's rule the ways to call a callback. Each writes the callback's body where the code now stands, or a
// call of the function if it is not inlined.
import type * as ts from "typescript";
import type { Host } from "../host.js";
import type { Flavor } from "../operations/index.js";
import type { Arguments, Callback, Gives, Takes } from "../operations/rule.js";
import { resultTypeOf } from "../plan/callbacks.js";
import type { PlannedCallback } from "../plan/types.js";
import type { ValuePair } from "../plan/scalar-replacement/value-pairs.js";
import { soleResultOf } from "../recognize/callback.js";
import { isAlways } from "../syntax/kinds.js";
import { isFunctionLiteral, listedElements, unwrap } from "../syntax/nodes.js";
import { bindParameter, enter, writeBody, writeUntilResult, type Frame } from "./bodies.js";
import { hold, userExpr, withBindings, type Lowering } from "./context.js";
import {
  array,
  binary,
  builtin,
  call,
  conditional,
  construct,
  isPresent,
  literal,
  not,
  nothing,
  pureCall,
  record,
  runtime,
  unary,
  zero,
} from "../ir/expressions.js";
import { expose, type Expr } from "../ir/ir.js";
import { declareState } from "./state.js";
import type { Stream } from "../streams/stream.js";
import { awaited, waitFor } from "../streams/waiting.js";
import { firstOf, lastOf } from "../syntax/lists.js";

/** How a `flatMap` callback's result is walked: from the expression that it returns, or from the value. */
export interface Expansion {
  readonly ofBody: ((frame: Lowering) => Stream) | undefined;
  ofValue(value: Expr): Stream;
  readonly width: number | undefined;
}

export interface LoweredCallback extends Callback {
  /** Rejects a callback that is missing, as the operation would even with no element to call it for. */
  check(operation: string, flavor: Flavor): void;
}

const calleeNames: Partial<Record<Gives, string>> = {
  test: "predicate",
  nothing: "action",
  comparable: "selector",
  accumulator: "operation",
};

function isNullish({ ts, checker }: Host, expression: ts.Expression): boolean {
  const node = unwrap(ts, expression);
  const symbol = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
  return node.kind === ts.SyntaxKind.NullKeyword || (symbol !== undefined && checker.isUndefinedSymbol(symbol));
}

/** Declares the variables that the optimizations inside an inlined callback keep from one call to the next. */
function withStateFor(lowering: Lowering, { inline, node }: PlannedCallback, rounds: Expr | undefined): Lowering {
  const callback = unwrap(lowering.host.ts, node);
  const optimizations = lowering.plan.stateful.get(callback);
  if (!optimizations || !isFunctionLiteral(lowering.host.ts, callback)) return lowering;
  // A callback that stays a function declares its own. Its parameter list stands for what is known of its rounds.
  if (!inline) return withBindings(lowering, [[callback.parameters, record(rounds ? { rounds } : {})]]);
  const state = declareState(lowering.host.ts, optimizations, inline.node, lowering.bindings, { rounds });
  lowering.code.add(...state.declarations);
  lowering.releases?.push(...state.releases);
  return { ...lowering, bindings: state.bindings };
}

/**
 * Evaluates the callback as an argument, unless it is to be inlined. `input` is the array that it may ask for, and `rounds`
 * the number of its calls, where that is known.
 */
export function lowerCallback(
  outer: Lowering,
  planned: PlannedCallback,
  input: Expr,
  expansion?: Expansion,
  rounds?: Expr,
): LoweredCallback {
  const lowering = withStateFor(outer, planned, rounds);
  const { code, host } = lowering;
  const { inline, parameter, arity, presence, isPure: pure, isRemovable: removable, waits = "never" } = planned;
  // A result that is waited for cannot be taken apart first.
  const returned = inline && waits === "never" ? soleResultOf(host, inline) : undefined;
  const callee = inline ? nothing : hold(lowering, planned.node, calleeNames[parameter.gives] ?? "transform");

  function argument(args: Arguments, what: Takes | undefined): Expr {
    if (what === "key" || what === "value") return args.key ?? code.partsOf(args.value)[what === "key" ? 0 : 1];
    if (what === "input") return input;
    return (what && args[what === "element" ? "value" : what]) ?? nothing;
  }

  function open(args: Arguments): Frame {
    if (!inline) throw new Error("a callback that is not inlined has no body to enter");
    const frame = enter(lowering, inline, args.known);
    inline.node.parameters.forEach((declaration, position) =>
      bindParameter(frame, declaration, argument(args, parameter.takes[position]), !pure),
    );
    return frame;
  }

  function openUntilResult(args: Arguments): Frame {
    const frame = open(args);
    if (inline) writeUntilResult(frame, inline);
    return frame;
  }

  function start(args: Arguments, wanted: boolean): Expr {
    if (inline) return writeBody(open(args), inline, removable, wanted);
    const values = parameter.takes.slice(0, arity).map((what) => argument(args, what));
    if (!pure) values.forEach(expose);
    const result = (removable ? pureCall : call)(callee, ...values);
    return presence === "optional" ? conditional(binary(callee, "===", nothing), fallback(args), result) : result;
  }

  const invoke = (args: Arguments): Expr => awaited(code, start(args, true), waits);

  /** What an operation uses in place of the result of a callback that is left out. */
  function fallback({ value, other }: Arguments): Expr {
    if (parameter.gives === "test") return literal(true);
    return other ? array(value, other) : value;
  }

  function check(operation: string, flavor: Flavor): void {
    if (inline || presence !== "required") return;
    if (flavor !== "builtin") return code.evaluate(call(runtime("checkFunction"), literal(operation), callee));
    const error = construct(builtin("TypeError"), literal(`The callback of ${operation} is not a function`));
    code.when(binary(unary("typeof", callee), "!==", literal("function")), () => code.throw(error));
  }

  function run(args: Arguments): void {
    waitFor(code, start(args, waits !== "never"), waits);
    // Reading is all that it does, and a Proxy can be counting on that.
    if (pure) code.evaluate(args.value, "visit");
  }

  function ifPresent(args: Arguments, next: (result: Expr) => void): void {
    const offer = (result: Expr): void => {
      const value = code.hold("value", result);
      code.when(isPresent(value), () => next(value));
    };
    const choice = returned && unwrap(host.ts, returned);
    if (!choice || !host.ts.isConditionalExpression(choice)) return offer(invoke(args));
    const { condition, whenTrue, whenFalse } = choice;
    const endsInNull = isNullish(host, whenFalse);
    if (endsInNull === isNullish(host, whenTrue)) return offer(invoke(args));

    // `test ? value : null` needs no null.
    const frame = openUntilResult(args);
    const test = userExpr(frame, condition, removable);
    code.when(endsInNull ? test : not(test), () =>
      offer(userExpr(frame, endsInNull ? whenTrue : whenFalse, removable)),
    );
  }

  /** A value pair that is made only if more than its halves is used. */
  function lazyPair(args: Arguments, { callee, halves }: ValuePair): Expr {
    const frame = openUntilResult(args);
    const given = [
      code.hold("first", userExpr(frame, halves[0].node, removable)),
      code.hold("second", userExpr(frame, halves[1].node, removable)),
    ] as const;
    const stored = (side: 0 | 1): Expr => {
      const half = given[side];
      // The only taker of a "pair" is a Map, which drops the sign of a key itself.
      const isKey = side === 0 && parameter.gives === "pair";
      if (!halves[side].isSigned || isKey) return half;
      return code.constant(side === 0 ? "key" : "value", conditional(binary(half, "===", zero), zero, half));
    };
    const parts = [stored(0), stored(1)] as const;
    return Object.assign(code.constant("pair", pureCall(userExpr(frame, callee, true), ...given)), { parts });
  }

  function result(args: Arguments): Expr {
    if (planned.valuePair) return lazyPair(args, planned.valuePair);
    return planned.givesPair ? code.pair("entry", ...pair(args)) : invoke(args);
  }

  function pair(args: Arguments): readonly [Expr, Expr] {
    if (planned.valuePair) return code.partsOf(lazyPair(args, planned.valuePair));
    const parts = returned && listedElements(host.ts, returned);
    if (parts?.length !== 2) return code.partsOf(invoke(args));
    const frame = openUntilResult(args);
    const key = code.hold("key", userExpr(frame, firstOf(parts), removable));
    return [key, code.hold("value", userExpr(frame, lastOf(parts), removable))];
  }

  function stream(args: Arguments): Stream {
    if (!expansion) throw new Error("a callback that gives no elements was asked for them");
    if (!expansion.ofBody) return expansion.ofValue(code.hold("inner", invoke(args)));
    return expansion.ofBody(openUntilResult(args));
  }

  const numeric = isAlways(host, resultTypeOf(host, planned.node), host.ts.TypeFlags.NumberLike);
  return {
    pure,
    numeric,
    width: expansion?.width,
    ifPresent,
    pair,
    stream,
    call: result,
    run,
    check,
  };
}
