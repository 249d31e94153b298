// A fold whose callback copies the accumulator, only to add to the copy, can add to one copy instead.
import type * as ts from "typescript";
import type { Cause } from "../../effects/index.js";
import type { Compiler, Host } from "../../host.js";
import { operations } from "../../operations/index.js";
import { reason } from "../../reasons.js";
import { recognizeInline, type Binding, type InlineFunction } from "../../recognize/callback.js";
import { callLink } from "../../recognize/chain.js";
import { extensionOf, type Extension } from "../../recognize/extensions.js";
import {
  contains,
  findInside,
  invocationOf,
  isAccess,
  isFunctionLiteral,
  isWritten,
  listedElements,
  unwrap,
  walk,
  wrapped,
} from "../../source/syntax.js";
import type { Context } from "../types.js";
import { ruleCalling } from "./repeats.js";
import type { Leftover, Saving } from "./types.js";

/** Whether the node is a call with a callback of several parameters that may copy something. It needs no types. */
export function mayCopyAccumulator(ts: Compiler, node: ts.Node): node is ts.CallExpression {
  const copies = (argument: ts.Node): boolean =>
    isFunctionLiteral(ts, argument) && argument.parameters.length > 1 && /\.\.\.|concat/.test(argument.getText());
  return ts.isCallExpression(node) && node.arguments.length > 1 && node.arguments.some(copies);
}

function branchesOf(ts: Compiler, expression: ts.Expression): ts.Expression[] {
  const node = unwrap(ts, expression);
  return ts.isConditionalExpression(node)
    ? [...branchesOf(ts, node.whenTrue), ...branchesOf(ts, node.whenFalse)]
    : [node];
}

/** Each expression that the callback can return. A `return` with no value, or the end of the body, gives none. */
function resultsOf(ts: Compiler, { node: { body } }: InlineFunction): (ts.Expression | undefined)[] {
  if (!ts.isBlock(body)) return branchesOf(ts, body);
  const results: (ts.Expression | undefined)[] = [];
  walk(body, (node) => {
    if (ts.isReturnStatement(node)) results.push(...(node.expression ? branchesOf(ts, node.expression) : [undefined]));
    return !ts.isFunctionLike(node);
  });
  return alwaysReturns(ts, body) ? results : [...results, undefined];
}

function alwaysReturns(ts: Compiler, statement: ts.Statement | undefined): boolean {
  if (statement && ts.isBlock(statement)) return alwaysReturns(ts, statement.statements.at(-1));
  if (statement && ts.isIfStatement(statement))
    return alwaysReturns(ts, statement.thenStatement) && alwaysReturns(ts, statement.elseStatement);
  return statement !== undefined && (ts.isReturnStatement(statement) || ts.isThrowStatement(statement));
}

/** Whether a use only looks into the accumulator, and so neither changes it nor keeps it. */
function onlyReads(host: Host, use: ts.Identifier): boolean {
  const { ts } = host;
  const { parent } = wrapped(ts, use);
  if (ts.isBinaryExpression(parent))
    return parent.operatorToken.kind === ts.SyntaxKind.InKeyword && contains(parent.right, use);
  if (!isAccess(ts, parent) || !contains(parent.expression, use) || isWritten(ts, parent)) return false;
  const call = invocationOf(ts, parent);
  if (!call) return true;
  const link = callLink(host, call);
  const seesArray = (argument: ts.Expression): boolean =>
    !isFunctionLiteral(ts, argument) || argument.parameters.length > 1 || !recognizeInline(host, argument);
  const rule = link && operations[link.flavor].get(link.name)?.find(({ finds }) => finds);
  return rule !== undefined && (rule.parameters[0]!.role !== "callback" || !link!.args.some(seesArray));
}

function obstacleTo(
  host: Host,
  callback: InlineFunction,
  accumulator: Binding,
  results: readonly (ts.Expression | undefined)[],
  extensions: readonly Extension[],
): Cause | undefined {
  const { ts } = host;
  const { node } = callback;
  const isAccumulator = (result: ts.Node | undefined): boolean => accumulator.references.some((use) => use === result);
  const isExtension = (result: ts.Node | undefined): boolean =>
    extensions.some((extension) => extension.node === result);
  const isMixed = extensions.some(({ copy }) => copy !== extensions[0]!.copy);
  if (isMixed || !results.every((result) => isAccumulator(result) || isExtension(result)))
    return { node, description: "does not always return the accumulator, or the same kind of copy" };
  if (findInside(node, ts.isTryStatement))
    return { node, description: "has a `try`, which could see a change that is half done" };

  const isHarmless = (use: ts.Identifier): boolean =>
    results.includes(use) || extensions.some((extension) => extension.accumulator === use) || onlyReads(host, use);
  const leak = accumulator.captured ? node : accumulator.references.find((use) => !isHarmless(use));
  if (leak) return { node: leak, description: "may keep or change an earlier accumulator" };

  const later = extensions.flatMap(({ additions }) => additions.slice(1).flatMap(expressionsOf));
  const lateRead = accumulator.references.find((use) => later.some((value) => contains(value, use)));
  return lateRead && { node: lateRead, description: "reads the accumulator after it has added something" };
}

function expressionsOf(addition: Extension["additions"][number]): readonly ts.Expression[] {
  return "key" in addition && typeof addition.key !== "string" ? [addition.key, ...addition.values] : addition.values;
}

function isEmptyLiteral(ts: Compiler, seed: ts.Expression): boolean {
  const node = unwrap(ts, seed);
  return ts.isObjectLiteralExpression(node) ? node.properties.length === 0 : listedElements(ts, node)?.length === 0;
}

export function planAccumulator(
  { host }: Context,
  node: ts.CallExpression,
): Map<ts.Node, Saving> | Leftover | undefined {
  const { ts, program } = host;
  const link = callLink(host, node);
  const argument = link?.args.find((given) => isFunctionLiteral(ts, given));
  const rule = link && argument && ruleCalling(link, argument);
  const seed =
    rule?.type === "terminal" ? link!.args[rule.parameters.findIndex(({ role }) => role === "seed")] : undefined;
  const takes = rule?.parameters.find((parameter) => parameter.role === "callback")?.takes;
  const callback = seed && recognizeInline(host, argument!);
  const parameter = callback?.node.parameters[takes!.indexOf("accumulator")];
  if (!link || !seed || !callback || !parameter || !ts.isIdentifier(parameter.name) || parameter.initializer)
    return undefined;

  const accumulator = callback.bindings.get(parameter.name)!;
  const results = resultsOf(ts, callback);
  const extensions = results.flatMap((result) => (result && extensionOf(host, result, accumulator)) ?? []);
  if (extensions.length === 0) return undefined;

  // For such a target, TypeScript spreads an object by assigning to it, which differs for `__proto__`.
  const assigns =
    extensions[0]!.copy === "object" && (program.getCompilerOptions().target ?? Infinity) < ts.ScriptTarget.ES2018;
  const cause = assigns
    ? { node: extensions[0]!.node, description: "spreads an object, and the `target` is below ES2018" }
    : obstacleTo(host, callback, accumulator, results, extensions);
  if (cause) return { link, reason: reason("quadratic-copy", link.name, link.nameNode, cause) };

  const isOwn =
    isEmptyLiteral(ts, seed) && ts.isObjectLiteralExpression(unwrap(ts, seed)) === (extensions[0]!.copy === "object");
  const savingOf = ({ accumulator, additions, copy }: Extension): Saving => ({
    kind: "extension",
    owner: node,
    accumulator,
    additions,
    copy: isOwn ? undefined : copy,
  });
  return new Map(extensions.map((extension) => [extension.node, savingOf(extension)]));
}
