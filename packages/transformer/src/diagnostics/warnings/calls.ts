// Reads a call as a name, a receiver and arguments, whether it is written `xs.sumOf(f)` or `sumOf(xs, f)`.
//
// This goes by spelling, which costs nothing. A check asks for types, through `flavorOf`, only once a call looks
// suspect.
import type * as ts from "typescript";
import type { Compiler, Host } from "../../host.js";
import { operations } from "../../operations/index.js";
import type { CallbackParameter } from "../../operations/rule.js";
import { ownerOf, receiverTypeOf } from "../../recognize/members.js";
import { isFlowType } from "../../syntax/flows.js";
import { kindOfType, type Kind } from "../../syntax/kinds.js";
import { accessedName, isAccess, unwrap } from "../../syntax/nodes.js";
import { kfuseExportName } from "../../syntax/origin.js";

/** A method call, or a call of an imported function with its first argument as the receiver. */
export interface Call {
  readonly node: ts.CallExpression;
  readonly name: string;
  readonly nameNode: ts.Node;
  readonly isFunction: boolean;
  readonly receiver: ts.Expression;
  readonly args: readonly ts.Expression[];
}

interface Imports {
  readonly namespaces: ReadonlySet<string>;
  /** The exported name for each local one. */
  readonly names: ReadonlyMap<string, string>;
}

const importsByFile = new WeakMap<ts.SourceFile, Imports>();

function findImports(ts: Compiler, file: ts.SourceFile): Imports {
  const namespaces = new Set<string>();
  const names = new Map<string, string>();
  for (const statement of file.statements) {
    if (ts.isImportEqualsDeclaration(statement)) namespaces.add(statement.name.text);
    const bindings = ts.isImportDeclaration(statement) ? statement.importClause?.namedBindings : undefined;
    if (!bindings) continue;
    if (ts.isNamespaceImport(bindings)) namespaces.add(bindings.name.text);
    else for (const { name, propertyName } of bindings.elements) names.set(name.text, (propertyName ?? name).text);
  }
  return { namespaces, names };
}

function importsAround(ts: Compiler, node: ts.Node): Imports {
  const file = node.getSourceFile();
  const imports = importsByFile.get(file) ?? findImports(ts, file);
  importsByFile.set(file, imports);
  return imports;
}

function functionCall(node: ts.CallExpression, name: string | undefined, nameNode: ts.Node): Call | undefined {
  const receiver = node.arguments[0];
  if (name === undefined || !receiver) return undefined;
  return { node, name, nameNode, isFunction: true, receiver, args: node.arguments.slice(1) };
}

export function callAt(ts: Compiler, node: ts.Node): Call | undefined {
  if (!ts.isCallExpression(node)) return undefined;
  const callee = unwrap(ts, node.expression);
  if (ts.isIdentifier(callee)) return functionCall(node, importsAround(ts, node).names.get(callee.text), callee);
  if (!isAccess(ts, callee)) return undefined;

  const name = accessedName(ts, callee);
  const nameNode = ts.isPropertyAccessExpression(callee) ? callee.name : callee.argumentExpression;
  const receiver = callee.expression;
  if (ts.isIdentifier(receiver) && importsAround(ts, node).namespaces.has(receiver.text))
    return functionCall(node, name, nameNode);
  return name === undefined ? undefined : { node, name, nameNode, isFunction: false, receiver, args: node.arguments };
}

export function receiverKindOf(host: Host, { receiver }: Call): Kind {
  return kindOfType(host, receiverTypeOf(host, receiver));
}

/** A flow awaits what its callbacks give. */
export function isOnFlow(host: Host, { receiver, isFunction }: Call): boolean {
  return !isFunction && isFlowType(host, receiverTypeOf(host, receiver));
}

/** Whose meaning the call has. A subclass has nobody's, since it may compare its keys by content. */
export function flavorOf(host: Host, call: Call): "kfuse" | "builtin" | undefined {
  const { node, name, isFunction, receiver } = call;
  if (isFunction) return kfuseExportName(host, unwrap(host.ts, node.expression)) === name ? "kfuse" : undefined;
  const owner = ownerOf(host, receiverTypeOf(host, receiver), name);
  if (owner === "extension" || owner === "member" || owner === "flow") return "kfuse";
  return owner === "builtin" && !["other", "string"].includes(receiverKindOf(host, call)) ? "builtin" : undefined;
}

/** What the table of operations says of the callback at a position. */
export function callbackAt({ name }: Call, position: number): CallbackParameter | undefined {
  const rules = [...(operations.kfuse.get(name) ?? []), ...(operations.builtin.get(name) ?? [])];
  return rules.map(({ parameters }) => parameters[position]).find((parameter) => parameter?.role === "callback");
}

/** Whether the expression is spelled as this member of a global, such as `Array.from`, or as the global itself. */
export function isSpelled(ts: Compiler, node: ts.Node, global: string, member?: string): boolean {
  if (member === undefined) return ts.isIdentifier(node) && node.text === global;
  return ts.isPropertyAccessExpression(node) && node.name.text === member && isSpelled(ts, node.expression, global);
}
