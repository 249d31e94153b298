// Warns of a test whose answer is an object, and so is always truthy.
//
//   users.filter(async (user) => isActive(user))      a promise
//   ids.filter((id) => seen.add(id))                  the Set itself, where Kotlin's `add` gives a boolean
//
// An object type alone is not enough: `xs[i]` and `row.parent` can be missing whatever their types say, and people
// filter by them for just that reason.
import type * as ts from "typescript";
import type { Compiler, Host } from "../../host.js";
import { operationNames } from "../../recognize/candidates.js";
import { checksNulls } from "../../syntax/kinds.js";
import { isFunctionLiteral, unwrap, wrapped } from "../../syntax/nodes.js";
import { warning, type Answer, type Warning } from "../catalogue/warnings.js";
import { callAt, callbackAt, flavorOf, isOnFlow, isSpelled, receiverKindOf, type Call } from "./calls.js";
import { freshValue, inquire } from "./fresh-values.js";
import { allResultsOf, alwaysGivesPromise, functionOf, isPromise } from "./functions.js";

/** They take a predicate, and have no loop in the table of operations that would say so. */
const otherTesters = ["removeAll", "removeIf", "retainAll"];

function isNegation(ts: Compiler, node: ts.Node): node is ts.PrefixUnaryExpression {
  return ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken;
}

function addsToSet(host: Host, call: Call | undefined): boolean {
  if (call?.name !== "add" || call.isFunction || host.ts.isOptionalChain(call.node)) return false;
  return receiverKindOf(host, call) === "set" && flavorOf(host, call) === "builtin";
}

/** Without null checks, the type of `pending.get(id)` does not show that the promise can be missing. */
function isSurelyPromise(host: Host, callee: ts.Expression, result: ts.Type | undefined): boolean {
  const { ts, checker } = host;
  if (!isPromise(host, result)) return false;
  const declaration = functionOf(host, callee);
  if (checksNulls(host) || (declaration && alwaysGivesPromise(ts, declaration))) return true;
  const written = checker.getTypeAtLocation(callee).getCallSignatures()[0]?.declaration?.type;
  return written !== undefined && ts.isTypeReferenceNode(written) && isSpelled(ts, written.typeName, "Promise");
}

function answerOfResult(host: Host, result: ts.Expression): Answer | undefined {
  const { ts, checker } = host;
  const outer = unwrap(ts, result);
  const node = isNegation(ts, outer) ? unwrap(ts, outer.operand) : outer;
  if (addsToSet(host, callAt(ts, node))) return "set";
  if (ts.isCallExpression(node) && isSurelyPromise(host, node.expression, checker.getTypeAtLocation(node)))
    return "promise";
  return freshValue(inquire(host, "until now"), node) && "object";
}

function answerOf(host: Host, predicate: ts.Expression): Answer | undefined {
  const { ts, checker } = host;
  const isName = ts.isIdentifier(predicate) || ts.isPropertyAccessExpression(predicate);
  if (!(isName || isFunctionLiteral(ts, predicate)) || isSpelled(ts, predicate, "Boolean")) return undefined;
  const declaration = functionOf(host, predicate);
  if (declaration && alwaysGivesPromise(ts, declaration)) return "promise";
  if (declaration?.body) {
    const [result, ...others] = allResultsOf(host, declaration);
    // Several results can be of both signs, and a lone object is a deliberate `true`.
    return result && others.length === 0 ? answerOfResult(host, result) : undefined;
  }
  const [signature, overload] = checker.getTypeAtLocation(predicate).getCallSignatures();
  return !overload && isSurelyPromise(host, predicate, signature?.getReturnType()) ? "promise" : undefined;
}

function predicateOf(call: Call): ts.Expression | undefined {
  if (!operationNames.has(call.name)) return undefined;
  if (otherTesters.includes(call.name)) return call.args[0];
  const position = call.name.endsWith("To") ? 1 : 0;
  return callbackAt(call, position)?.gives === "test" ? call.args[position] : undefined;
}

/** Whether the call, negated or not, is all that a statement or a conditional expression tests. */
function isWholeCondition(ts: Compiler, call: ts.Node): boolean {
  const inner = wrapped(ts, call);
  const node = isNegation(ts, inner.parent) ? wrapped(ts, inner.parent) : inner;
  const { parent } = node;
  if (ts.isConditionalExpression(parent)) return parent.condition === node;
  return ts.isIfStatement(parent) || ts.isWhileStatement(parent) || ts.isDoStatement(parent);
}

export function testWarningOn(host: Host, call: Call): Warning | undefined {
  const { ts } = host;
  if (call.name === "add" && isWholeCondition(ts, call.node) && addsToSet(host, call))
    return warning("constant-test", "", call.node, "set");
  const predicate = predicateOf(call);
  const answer = predicate && flavorOf(host, call) && answerOf(host, unwrap(ts, predicate));
  return answer && !isOnFlow(host, call) ? warning("constant-test", call.name, predicate, answer) : undefined;
}
