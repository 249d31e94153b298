// Kotlin's scope functions. They have no loop: the block is written out in the place of the call.
import { conditional } from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";
import { absent } from "./literals.js";
import { callback } from "./parameters.js";
import { called, type Call, type Callback, type Entries, type Gives, type Rule } from "./rule.js";

const scope = (gives: Gives, lower: (block: Callback, call: Call) => Expr): Rule[] => [
  { type: "scope", parameters: [callback(gives, "element")], lower },
];

const result = scope("any", (block, { receiver }) => block.call({ value: receiver }));
const receiver = scope("nothing", (block, { receiver }) => {
  block.run({ value: receiver });
  return receiver;
});

// A block that uses `this` is not inlined, so `run` and `apply` need no rules of their own.
export const scopeFunctions: Entries = {
  let: result,
  // `run(block)` has nothing but its block, in the place of a receiver.
  run: [...result, ...called({ receiver: "setting" }, 0)],
  with: result,
  also: receiver,
  apply: receiver,
  takeIf: scope("test", (block, { receiver }) => conditional(block.call({ value: receiver }), receiver, absent)),
  takeUnless: scope("test", (block, { receiver }) => conditional(block.call({ value: receiver }), absent, receiver)),
};
