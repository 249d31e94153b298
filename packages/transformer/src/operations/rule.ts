// How an operation is described. To add one, start here.
//
// An operation has an entry in the table (index.ts), and the entry has a rule for each overload that can become a loop:
//
//   takeWhile: stage([predicate], { exits: true }, (items, [test]) => takingWhile(items, test)),
//   sumOf: terminal([callback("number", "element")], { adds: true }, (items, [by]) => sum(transformed(items, by))),
//
// A stage gives a stream, and a terminal gives a value. Each takes three things:
//
// 1. The signature, without the receiver (parameters.ts). A call uses the first rule that suits its receiver and its
//    arguments. If there is none, it stays a call.
// 2. The traits (traits.ts): what the plan must know to keep the program's meaning, such as that the loop ends early.
// 3. The lowering, which writes the loop. It gets the input as a stream (streams/stream.ts), an operand for each
//    parameter, and the call (call.ts). It runs at compile time, so the values that it handles are IR expressions.
//
// The effects of a call are derived from the signature and the traits (derivation.ts). An operation that has no loop
// states them instead (behaviour.ts):
//
//   shuffled: called({ receiver: "walked", result: "fresh", traits: ["random"] }),
//
// The runtime's function of the same name defines the meaning. The fuzzer finds each rule in the table, and compares
// the two.
import type { Expr } from "../ir/ir.js";
import type { Stream } from "../streams/stream.js";
import type { Behaviour } from "./behaviour.js";
import type { Call, Callback, Operand, OperandsOf } from "./call.js";
import type { Parameter } from "./parameters.js";
import type { Traits } from "./traits.js";

export type * from "./call.js";
export type { CallbackParameter, Gives, Parameter, Role, Takes, ValueParameter } from "./parameters.js";
export type { Search, Traits } from "./traits.js";

type Lowering<Operands, Result> = (items: Stream, operands: Operands, call: Call) => Result;

interface Overload extends Traits {
  readonly parameters: readonly Parameter[];
}

export interface StageRule extends Overload {
  readonly type: "stage";
  readonly lower: Lowering<readonly Operand[], Stream>;
}

export interface TerminalRule extends Overload {
  readonly type: "terminal";
  /** It gives no expression if the loop has returned the result itself; see `Call.search`. */
  readonly lower: Lowering<readonly Operand[], Expr | undefined>;
}

/** A scope function, such as `let`, works on its receiver as a whole. */
export interface ScopeRule extends Overload {
  readonly type: "scope";
  readonly lower: (callback: Callback, call: Call) => Expr;
}

/** An overload that the compiler can write out. */
export type Rule = StageRule | TerminalRule | ScopeRule;

/** Overloads that stay calls: those with `count` arguments or, without a count, all that have no rule. */
interface Called {
  readonly type: "call";
  readonly behaviour: Behaviour | "unknown";
  readonly count: number | undefined;
}

/** All that is known about one operation. */
export type Entry = readonly (Rule | Called)[];
/** A family of operations, by name. */
export type Entries = Readonly<Record<string, Entry>>;

type Signature = readonly ((Parameter & { readonly optional?: true }) | undefined)[];

/** Marks a parameter at the end of a signature as one that can be left out. Its operand is then undefined. */
export const optional = <P extends Parameter>(parameter: P): P | undefined => ({ ...parameter, optional: true });

/** `[a, optional(b)]` stands for the two overloads `[a]` and `[a, b]`. */
function overloadsOf(signature: Signature): (readonly Parameter[])[] {
  const parameters = signature as readonly Parameter[];
  return signature.at(-1)?.optional ? [...overloadsOf(parameters.slice(0, -1)), parameters] : [parameters];
}

/** The rules of an operation that passes elements on, such as `map`. */
export function stage<const S extends Signature>(
  signature: S,
  traits: Traits,
  lower: Lowering<OperandsOf<S>, Stream>,
): Rule[] {
  return overloadsOf(signature).map((parameters) => ({
    ...traits,
    type: "stage",
    parameters,
    lower: lower as Lowering<unknown, Stream>,
  }));
}

/** The rules of an operation that ends a loop with a value, such as `sum`. */
export function terminal<const S extends Signature>(
  signature: S,
  traits: Traits,
  lower: Lowering<OperandsOf<S>, Expr | undefined>,
): Rule[] {
  return overloadsOf(signature).map((parameters) => ({
    ...traits,
    type: "terminal",
    parameters,
    lower: lower as Lowering<unknown, Expr>,
  }));
}

/** An operation that has no loop. With a `count`, this describes only its calls with that many arguments. */
export function called(behaviour: Behaviour | "unknown", count?: number): Entry {
  return [{ type: "call", behaviour, count }];
}

/** An operation whose rules cover only some of its calls, so that its behaviour cannot be derived from them. */
export function calledAs(behaviour: Behaviour, rules: readonly Rule[]): Entry {
  return [...rules.map((rule) => ({ ...rule, stated: true })), ...called(behaviour)];
}
