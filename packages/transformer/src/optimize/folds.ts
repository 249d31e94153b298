// Recognizes a fold whose callback is written in place, such as `xs.reduce((all, x) => …, [])`, and what that returns.
import type * as ts from "typescript";
import { getterReadIn } from "../analysis/calls/getters.js";
import { isPure } from "../analysis/effects/index.js";
import type { Compiler, Host } from "../host.js";
import { recognizeInline, type Binding, type InlineFunction } from "../recognize/callback.js";
import { callLink, type Link } from "../recognize/chain.js";
import { receiverTypeOf } from "../recognize/members.js";
import { isFunctionLiteral, unwrap, walk } from "../syntax/nodes.js";
import { isPath } from "../syntax/paths.js";
import { ruleCalling } from "./enclosing-loops.js";
import type { Context } from "./types.js";

export interface Fold {
  /** Undefined where only a test at run time can tell that the method is the built-in one. */
  readonly link: Link | undefined;
  readonly receiver: ts.Expression;
  readonly seed: ts.Expression;
  readonly callback: InlineFunction;
  readonly parameter: ts.ParameterDeclaration;
  readonly accumulator: Binding;
}

type Folder = Pick<Fold, "callback" | "parameter" | "accumulator">;

function folderOf(host: Host, argument: ts.Expression, position: number): Folder | undefined {
  const callback = recognizeInline(host, argument);
  const parameter = callback?.node.parameters[position];
  if (!callback || !parameter || !host.ts.isIdentifier(parameter.name) || parameter.initializer) return undefined;
  const accumulator = callback.bindings.get(parameter.name);
  return accumulator && { callback, parameter, accumulator };
}

export function foldAt(host: Host, node: ts.CallExpression): Fold | undefined {
  const { ts } = host;
  const link = callLink(host, node);
  const argument = link?.args.find((given) => isFunctionLiteral(ts, given));
  if (!link || !argument) return undefined;
  const rule = ruleCalling(link, argument);
  if (rule?.type !== "terminal") return undefined;

  const seed = link.args[rule.parameters.findIndex(({ role }) => role === "seed")];
  const takes = rule.parameters.find((parameter) => parameter.role === "callback")?.takes ?? [];
  const folder = folderOf(host, argument, takes.indexOf("accumulator"));
  return seed && folder && { ...folder, link, receiver: link.receiver, seed };
}

/** A `reduce` on `any`, or on a type that extends Array. The test for the built-in method reads the receiver once more. */
export function likelyFoldAt({ host, effects }: Context, node: ts.CallExpression): Fold | undefined {
  const { ts } = host;
  const { expression: callee, arguments: args } = node;
  const [argument, seed, extra] = args;
  if (!ts.isPropertyAccessExpression(callee) || callee.name.text !== "reduce" || !seed || extra) return undefined;
  if (!argument || !isFunctionLiteral(ts, argument) || callLink(host, node)) return undefined;
  const receiver = callee.expression;
  if (!isPath(ts, receiver)) return undefined;
  const type = receiverTypeOf(host, receiver);
  const mayBeArray = (type.flags & ts.TypeFlags.Any) !== 0 || host.checker.isArrayLikeType(type);
  if (!mayBeArray || getterReadIn(host, receiver) || !isPure(effects.ofEvaluation(receiver))) return undefined;
  const folder = folderOf(host, argument, 0);
  return folder && { ...folder, link: undefined, receiver, seed };
}

function branchesOf(ts: Compiler, expression: ts.Expression): ts.Expression[] {
  const node = unwrap(ts, expression);
  if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.CommaToken)
    return branchesOf(ts, node.right);
  return ts.isConditionalExpression(node)
    ? [...branchesOf(ts, node.whenTrue), ...branchesOf(ts, node.whenFalse)]
    : [node];
}

function alwaysReturns(ts: Compiler, statement: ts.Statement | undefined): boolean {
  if (statement && ts.isBlock(statement)) return alwaysReturns(ts, statement.statements.at(-1));
  if (statement && ts.isIfStatement(statement))
    return alwaysReturns(ts, statement.thenStatement) && alwaysReturns(ts, statement.elseStatement);
  return statement !== undefined && (ts.isReturnStatement(statement) || ts.isThrowStatement(statement));
}

/** What the callback can return. For a `return` with no value that is the statement, and for the end of the body, the body. */
export function resultsOf(ts: Compiler, { node: { body } }: InlineFunction): ts.Node[] {
  if (!ts.isBlock(body)) return branchesOf(ts, body);
  const results: ts.Node[] = [];
  walk(body, (node) => {
    if (ts.isReturnStatement(node)) results.push(...(node.expression ? branchesOf(ts, node.expression) : [node]));
    return !ts.isFunctionLike(node);
  });
  return alwaysReturns(ts, body) ? results : [...results, body];
}
