// Svelte's runes look like calls, but its compiler replaces them.
import type * as ts from "typescript";
import type { Compiler } from "../host.js";

const rune = /^\$(?:state|derived|effect|props|bindable|inspect|host)$/;
/** These take an expression as if it stood in a function, and evaluate it later or again. */
const lazyRune = /^\$(?:derived(?:\.deep)?|state\.eager|bindable|inspect)$/;

/** The name in a call such as `$state(…)` or `$derived.by(…)`. */
export function runeCalledBy(ts: Compiler, node: ts.Node): string | undefined {
  if (!ts.isCallExpression(node)) return undefined;
  const callee = node.expression;
  const isMember = ts.isPropertyAccessExpression(callee);
  const root = isMember ? callee.expression : callee;
  if (!ts.isIdentifier(root) || !rune.test(root.text)) return undefined;
  return isMember ? `${root.text}.${callee.name.text}` : root.text;
}

export function isLazyRune(ts: Compiler, node: ts.Node): boolean {
  const name = runeCalledBy(ts, node);
  return name !== undefined && lazyRune.test(name);
}
