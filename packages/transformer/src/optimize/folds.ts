// Recognizes a fold whose callback is written in place, such as `xs.reduce((all, x) => …, [])`, and what that returns.
import type * as ts from "typescript";
import type { Compiler, Host } from "../host.js";
import { recognizeInline, type Binding, type InlineFunction } from "../recognize/callback.js";
import { callLink, type Link } from "../recognize/chain.js";
import { isFunctionLiteral, unwrap, walk } from "../syntax/nodes.js";
import { ruleCalling } from "./enclosing-loops.js";

export interface Fold {
  readonly link: Link;
  readonly seed: ts.Expression;
  readonly callback: InlineFunction;
  readonly parameter: ts.ParameterDeclaration;
  readonly accumulator: Binding;
}

export function foldAt(host: Host, node: ts.CallExpression): Fold | undefined {
  const { ts } = host;
  const link = callLink(host, node);
  const argument = link?.args.find((given) => isFunctionLiteral(ts, given));
  if (!link || !argument) return undefined;
  const rule = ruleCalling(link, argument);
  const callback = recognizeInline(host, argument);
  if (rule?.type !== "terminal" || !callback) return undefined;

  const seed = link.args[rule.parameters.findIndex(({ role }) => role === "seed")];
  const takes = rule.parameters.find((parameter) => parameter.role === "callback")?.takes ?? [];
  const parameter = callback.node.parameters[takes.indexOf("accumulator")];
  if (!seed || !parameter || !ts.isIdentifier(parameter.name) || parameter.initializer) return undefined;
  const accumulator = callback.bindings.get(parameter.name);
  return accumulator && { link, seed, callback, parameter, accumulator };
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
