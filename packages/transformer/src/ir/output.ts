// The output tree: a rewritten file, as lower/ makes it and emit/ spells it. It belongs to no compiler's API.
//
// The user's code is never copied into it. A `Moved` node points to one of the user's nodes, and lists the places
// inside it, its slots, that are to be replaced. The whole file is one such node:
//
//   function total(xs) { return xs.sum(); }
//
// is the source file, with the `return` statement as its one slot. The part for that slot is a "sequence" of a
// declaration, a loop and a new `return`. Inside those, `xs` is a `Moved` node again.
import type * as ts from "typescript";
import type { Compiler } from "../host.js";
import type { BinaryOperator, UnaryOperator, Variable } from "./ir.js";

interface Parent {
  /** In the order in which they are written. */
  readonly parts: readonly Js[];
  /** The user's code that a source map leads to. */
  origin?: ts.Node | undefined;
}

/** A node of the user's, in which each of `slots` is replaced by the part at the same position. */
export interface Moved extends Parent {
  readonly kind: "moved";
  readonly node: ts.Node;
  readonly slots: readonly ts.Node[];
}

/** What a `break` or `continue` names. Like a variable, it is spelled last. */
export interface JumpLabel {
  readonly preferred: string;
}

export type Keyword = "const" | "let" | "var" | "using" | "await using";

type Expression =
  | { readonly kind: "variable"; readonly variable: Variable; readonly declares: boolean }
  /** A number is finite and not negative. */
  | { readonly kind: "literal"; readonly value: string | number | boolean | null }
  | { readonly kind: "global" | "runtime"; readonly name: string }
  | { readonly kind: "property"; readonly name: string; readonly optional?: boolean }
  | { readonly kind: "element"; readonly optional?: boolean }
  | { readonly kind: "binary"; readonly operator: BinaryOperator | "," }
  | { readonly kind: "unary"; readonly operator: UnaryOperator | "-" }
  | { readonly kind: "record"; readonly fields: readonly string[] }
  /** An arrow function that is called on the spot. A bundler may drop a `pure` one. */
  | { readonly kind: "closure"; readonly pure: boolean; readonly isAsync?: true }
  /** An arrow function's parts are its parameters and then its body. An object's are spreads. */
  | { readonly kind: "arrow" | "object" | "spread" }
  | { readonly kind: "this" | "call" | "new" | "conditional" | "array" | "template" };

type Declaration =
  | { readonly kind: "declarations"; readonly keyword: Keyword }
  /** A declarator has a name or a pattern, and maybe a value. */
  | { readonly kind: "declarator" | "pattern" };

type Statement =
  /** A sequence is statements with no braces around them. */
  | { readonly kind: "declare" | "evaluate" | "return" | "throw" | "block" | "sequence" }
  | { readonly kind: "if" | "for" | "forOf" | "forAwait" | "while" }
  | { readonly kind: "labelled"; readonly label: JumpLabel }
  | { readonly kind: "break" | "continue"; readonly label: JumpLabel | undefined };

/** A node of the output tree. */
export type Js = Moved | (Parent & (Expression | Declaration | Statement));

/** The kinds that have nothing but parts, and so can be made by `js`. */
type Plain = Js extends infer Node
  ? Node extends Js
    ? keyof Node extends keyof Parent | "kind"
      ? Node
      : never
    : never
  : never;

export function js(kind: Plain["kind"], ...parts: Js[]): Js {
  return { kind, parts } as Js;
}

/** Each slot of the node, with the part that replaces it. */
export function replacementsIn({ slots, parts }: Moved): [slot: ts.Node, part: Js][] {
  return slots.map((slot, position) => [slot, parts[position]!]);
}

export function declaration(keyword: Keyword, target: Js, value?: Js): Js {
  const declarator = value ? js("declarator", target, value) : js("declarator", target);
  return { kind: "declarations", keyword, parts: [declarator] };
}

export function declared(variable: Variable): Js {
  return { kind: "variable", variable, declares: true, parts: [] };
}

/** Whether the part is the slot's own node, which has changed only inside. */
export function isInPlace(part: Js, slot: ts.Node): boolean {
  return part.kind === "moved" && part.node === slot;
}

export function isBlock(ts: Compiler, node: Js): boolean {
  return node.kind === "block" || (node.kind === "moved" && ts.isBlock(node.node));
}

export function forEachJs(root: Js, visit: (node: Js) => void): void {
  visit(root);
  for (const part of root.parts) forEachJs(part, visit);
}
