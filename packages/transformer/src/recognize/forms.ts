// The steps of a chain that are not written as methods, such as `[...xs]`, `new Set(xs)` and `Math.max(...xs)`.
import type * as ts from "typescript";
import type { Compiler, Host } from "../host.js";
import { formNames, forms } from "../operations/forms.js";
import { operations } from "../operations/index.js";
import { isWritten, unwrap } from "../syntax/nodes.js";
import { isDeclaredBy } from "../syntax/origin.js";

export interface Form {
  readonly name: string;
  readonly nameNode: ts.Node;
  /** The global that it takes for the built-in one. */
  readonly global?: ts.Identifier;
  readonly receiver: ts.Expression;
  readonly args: readonly ts.Expression[];
}

/** The global that the name of each form starts with. Most calls start with none of them. */
const globals = new Set(Object.keys(forms).map((name) => /^(?:new )?(\w*)/.exec(name)?.[1]));

function literalForm(ts: Compiler, node: ts.ArrayLiteralExpression): Form | undefined {
  const { elements } = node;
  const spread = elements.find(ts.isSpreadElement);
  if (!spread || elements.some(ts.isOmittedExpression) || isWritten(ts, node)) return undefined;
  if (elements.length === 1) return { name: formNames.spread, nameNode: node, receiver: spread.expression, args: [] };
  return { name: formNames.parts, nameNode: node, receiver: node, args: [] };
}

/** The `n` of `{ length: n }`. */
function lengthIn(ts: Compiler, expression: ts.Expression): ts.Expression | undefined {
  const node = unwrap(ts, expression);
  const only = ts.isObjectLiteralExpression(node) && node.properties.length === 1 ? node.properties[0] : undefined;
  if (!only?.name || !ts.isIdentifier(only.name) || only.name.text !== "length") return undefined;
  if (ts.isShorthandPropertyAssignment(only)) return only.name;
  return ts.isPropertyAssignment(only) ? only.initializer : undefined;
}

/** A function whose elements are its first argument. */
function takingCollection(ts: Compiler, head: Omit<Form, "receiver" | "args">, all: readonly ts.Expression[]): Form {
  const [first, ...args] = all as [ts.Expression, ...ts.Expression[]];
  const length = head.name === formNames.from ? lengthIn(ts, first) : undefined;
  return length ? { ...head, name: formNames.counting, receiver: length, args } : { ...head, receiver: first, args };
}

function invocationForm(ts: Compiler, node: ts.CallExpression | ts.NewExpression): Form | undefined {
  const callee = node.expression;
  const all: readonly ts.Expression[] = node.arguments ?? [];
  const holder = ts.isPropertyAccessExpression(callee) ? callee.expression : callee;
  if (!ts.isIdentifier(holder) || all.length === 0 || ts.isOptionalChain(node)) return undefined;

  const member = ts.isPropertyAccessExpression(callee) ? `.${callee.name.text}` : "";
  if (!globals.has(holder.text) && member !== ".push") return undefined;

  const prefix = ts.isNewExpression(node) ? "new " : "";
  const spread = all.find(ts.isSpreadElement);
  const head = { name: prefix + holder.text + member, nameNode: callee, global: holder };
  if (!spread) return member || prefix ? takingCollection(ts, head, all) : undefined;

  const others = all.filter((argument) => argument !== spread);
  if (prefix || member !== ".push")
    return { ...head, name: `${head.name}(...)`, receiver: spread.expression, args: others };
  return { name: formNames.push, nameNode: callee, receiver: spread.expression, args: [holder, ...others] };
}

/** The form that a node has, by its spelling alone. */
export function formSpelledBy(ts: Compiler, node: ts.Node): Form | undefined {
  if (ts.isArrayLiteralExpression(node)) return literalForm(ts, node);
  const form = ts.isCallExpression(node) || ts.isNewExpression(node) ? invocationForm(ts, node) : undefined;
  return form && operations.builtin.has(form.name) ? form : undefined;
}

/** The form that a node has, unless a name of the user's hides its global. */
export function formOf(host: Host, node: ts.Node): Form | undefined {
  const form = formSpelledBy(host.ts, node);
  const isHidden = form?.global && !isDeclaredBy(host, host.checker.getSymbolAtLocation(form.global), "builtin");
  return isHidden ? undefined : form;
}
