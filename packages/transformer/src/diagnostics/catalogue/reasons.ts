// The reasons for which a chain is not one pass, or a search or a copy stays slow.
import type * as ts from "typescript";
import { because, type Cause } from "./causes.js";

export interface Reason {
  readonly code: ReasonCode;
  /** The callback, argument or method name that stopped fusion. */
  readonly node: ts.Node;
  /** The code that shows the effect, which can be in a helper in another file. */
  readonly cause?: ts.Node | undefined;
  /** What that code does, as the message has it. */
  readonly detail?: string | undefined;
  readonly message: string;
  readonly fix: string;
  /** Whether `fix` is a small edit to the user's own code that saves a pass. */
  readonly hasEdit: boolean;
  /** kfuse held back to be safe or fast, although the code shows nothing that rules out one pass. */
  readonly isPrecaution: boolean;
}

interface Entry {
  /** `name` is the operation's; `detail` is a phrase such as "assigns to `total`". */
  message(name: string, detail: string): string;
  readonly fix: string;
  /** Whether it is a precaution wherever it is given. */
  readonly isPrecaution?: true;
}

/** Chains and nestings beyond these are left to the runtime, to bound the compiler's time and stack. */
export const limits = { links: 200, constants: 24, nesting: 24 } as const;

const inOrder = "If running element by element is what you mean, start the chain with `asSequence()`.";
// The callback is the user's own, whereas what it calls can be a library's, which they cannot tag.
const vouch = "If the callback has no effect, tag it, as in `/** @pure */ (x) => f(x)`.";
const nothingToFix = "Nothing needs fixing: the result is the same.";

const reasons = {
  "unknown-effect": {
    message: (name, detail) =>
      `\`${name}\` cannot share a loop with the stage before it, because one of them ${detail}.`,
    fix: `${vouch} ${inOrder}`,
  },
  "shared-state": {
    message: (name, detail) => `\`${name}\` and a stage before it use the same state, and one of them ${detail}.`,
    fix: inOrder,
  },
  "outward-write": {
    message: (name, detail) =>
      `\`${name}\` cannot share a loop with the stage before it, because one of them ${detail}, which other code can see.`,
    fix: inOrder,
  },
  "throw-order": {
    message: (name, detail) =>
      `Merging \`${name}\` with the stage before it would change what happens before an error, because one of them ${detail}.`,
    fix: inOrder,
  },
  "cannot-skip": {
    message: (name, detail) =>
      `\`${name}\` can stop early, but a stage before it must see every element, because it ${detail}.`,
    fix: "If the other elements need not be visited, start the chain with `asSequence()`.",
  },
  "argument-order": {
    message: (name, detail) =>
      `An argument of \`${name}\` must be evaluated after the stages before it, because one of them ${detail}.`,
    fix: "Compute the argument in a `const` above the chain.",
  },
  "reads-input": {
    message: (name) => `\`${name}\` can see the whole array that it works on, so that array must exist.`,
    fix: "If the callback does not need the array, pass an arrow function that takes only the element and its index.",
  },
  "returns-input": {
    message: (name) => `\`${name}\` returns the very collection that it is given.`,
    fix: nothingToFix,
  },
  "needs-all-input": {
    message: (name) => `\`${name}\` needs all its input before the chain can go on.`,
    fix: nothingToFix,
  },
  "no-rule": {
    message: (name) =>
      `There is no loop for \`${name}\` with this receiver and these arguments, so it is an ordinary call.`,
    fix: nothingToFix,
  },
  "needs-pure": {
    message: (name, detail) => `The loop for \`${name}\` needs a pure callback, and this one ${detail}.`,
    fix: `${vouch} Otherwise, compute the values in a \`map\` before it.`,
  },
  "receiver-type": {
    message: (name) => `Which \`${name}\` runs depends on the value: its type is a union or a subclass.`,
    fix: "Narrow the type, or start the chain with `asSequence()`.",
  },
  "sequence-escapes": {
    message: () => "The sequence or flow is not consumed here, so it must exist as an object.",
    fix: "End the chain with a terminal operation such as `toList()`.",
  },
  "opaque-flow": {
    message: (name) =>
      `The flow that \`${name}\` works on may have stages of its own, which the runtime feeds faster than \`for await\` could.`,
    fix: nothingToFix,
    isPrecaution: true,
  },
  "no-for-await": {
    message: () =>
      "A `for await` loop cannot be written here: the `target` needs helpers for it, or React's compiler would give up on the component.",
    fix: "Set `target` to ES2018 or later, and keep the chain outside any component.",
    isPrecaution: true,
  },
  "typed-result": {
    message: (name) => `\`${name}\` builds a typed array, which the built-in method does best.`,
    fix: nothingToFix,
  },
  "zip-source": {
    message: () => "The second side of `zip` is an iterator that may need closing.",
    fix: "Swap the sides, or collect the second one with `toList()`.",
  },
  "no-gain": {
    message: (name) => `\`${name}\` has nothing to merge with, so a loop would be no faster.`,
    fix: nothingToFix,
    isPrecaution: true,
  },
  "too-large": {
    message: () =>
      `The chain has over ${limits.links} operations, ${limits.constants} steps in constants or ${limits.nesting} levels of nesting, or its loop would repeat too much code.`,
    fix: "Split it into several statements.",
  },
  suspends: {
    message: (name) => `An argument of \`${name}\` has an \`await\` or \`yield\` in a place where no loop can stand.`,
    fix: "Compute the argument in a `const` above the chain.",
  },
  eval: {
    message: () => "The chain calls `eval`, which could see the variables of a loop.",
    fix: "Call it in a function that is declared elsewhere.",
    isPrecaution: true,
  },
  "body-once": {
    message: () =>
      "The loop's body has a `var`, a function declaration or a tagged template, so it must be written exactly once.",
    fix: "Use `let` or `const`, and move the template into a function.",
    isPrecaution: true,
  },
  "array-before": {
    message: (name) => `The array that \`${name}\` works on is built first.`,
    fix: nothingToFix,
  },
  "array-after": {
    message: (name) => `The chain's array is built, only for \`${name}\` to go over it again.`,
    fix: nothingToFix,
  },
  "quadratic-search": {
    message: (name, detail) =>
      `\`${name}\` searches a whole list in each round of a loop. It can use no index, because this code ${detail}.`,
    fix: "Build a Set or a Map before the loop, or change what stands in the way.",
  },
  "quadratic-copy": {
    message: (name, detail) => `\`${name}\` copies its accumulator for each element, because its callback ${detail}.`,
    fix: "Change the accumulator in place.",
  },
  "repeated-copy": {
    message: (name, detail) =>
      `Each addition to \`${name}\` copies a list. It cannot grow in place, because this code ${detail}.`,
    fix: "Use `push`, if no other code needs the earlier list.",
  },
  "reactive-array": {
    message: (name) => `The array may be one of Vue's or MobX's, whose own \`${name}\` is much faster than a loop.`,
    fix: nothingToFix,
    isPrecaution: true,
  },
  "could-lose": {
    message: (name, detail) => `A loop for \`${name}\` would be slower than the call ${detail || "on some inputs"}.`,
    fix: nothingToFix,
    isPrecaution: true,
  },
  "react-try": {
    message: () => "React's compiler gives up on a component that has a loop inside a `try`.",
    fix: "Move the chain out of the `try`, or into a function outside the component.",
    isPrecaution: true,
  },
  "hidden-globals": {
    message: () => "The file declares its own `globalThis`, so a loop could not be sure to reach the built-ins.",
    fix: "Give that variable another name.",
    isPrecaution: true,
  },
  ignored: { message: () => "A `kfuse-ignore` comment turns fusion off here.", fix: "Remove the comment." },
  excluded: { message: () => "The `include` and `exclude` options leave this file out.", fix: "Change those options." },
  "native-off": {
    message: () => "The chain uses only built-in methods, and the option `native` is false.",
    fix: "Remove that option.",
  },
  "low-target": { message: () => "The `target` is below ES2015.", fix: "Set `target` to ES2015 or later." },
  javascript: {
    message: () => "The types of this JavaScript file are not checked, so they are not relied on.",
    fix: "Put `// @ts-check` at the top of the file, or set `checkJs` in the tsconfig.",
  },
  "internal-error": {
    message: (_, detail) => `kfuse failed on this chain and left it unfused: ${detail}`,
    fix: "Please report it, with the chain.",
  },
} satisfies Record<string, Entry>;

export type ReasonCode = keyof typeof reasons;
export const reasonCodes = Object.keys(reasons) as ReasonCode[];

/** The others have no fix, or take a new design, or are what the user has asked for. */
const withEdit: readonly ReasonCode[] = [
  "unknown-effect",
  "shared-state",
  "outward-write",
  "throw-order",
  "cannot-skip",
  "argument-order",
  "reads-input",
  "needs-pure",
  "receiver-type",
  "zip-source",
  "suspends",
  "eval",
  "body-once",
  "react-try",
  "hidden-globals",
  "low-target",
];

export function reason(code: ReasonCode, name: string, node: ts.Node, cause?: Cause): Reason {
  const entry: Entry = reasons[code];
  const message = entry.message(name, cause?.description ?? "");
  return {
    code,
    node,
    cause: cause?.node,
    detail: cause?.description,
    message,
    fix: cause?.fix ?? entry.fix,
    hasEdit: withEdit.includes(code),
    isPrecaution: entry.isPrecaution ?? cause?.code === "possible-getter",
  };
}

export const asPrecaution = (refusal: Reason): Reason => ({ ...refusal, isPrecaution: true });

export function internalError(error: unknown, { name, nameNode }: { name: string; nameNode: ts.Node }): Reason {
  const description = error instanceof Error ? error.message : String(error);
  return reason("internal-error", name, nameNode, because("internal-error", nameNode, description));
}
