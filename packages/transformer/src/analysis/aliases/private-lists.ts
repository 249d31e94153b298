// A variable that holds a new array, and what the code does to that array.
//
//   const seen = [];
//   seen.push(x);                 grows: the elements that it had stay where they are
//   seen = [...seen, x];          grows too, although the array is another
//   seen.sort();                  changes
//   save(seen);                   escapes
//
// The accumulator of `xs.reduce((seen, x) => …, [])` is such a variable too, if the callback gives it back each time.
// Since the array is known to be a real one, its methods are looked up by name, and its declared type can be `any`.
import type * as ts from "typescript";
import type { Compiler, Host } from "../../host.js";
import { resultsOf, runsAtOnce } from "../../syntax/functions.js";
import { isGrouping, kindOfType } from "../../syntax/kinds.js";
import { memoize } from "../../syntax/memoize.js";
import {
  accessedName,
  invocationOf,
  isAccess,
  isFunctionLiteral,
  isWritten,
  unwrap,
  wrapped,
} from "../../syntax/nodes.js";
import { branchesOf } from "../../syntax/operators.js";
import { usesName } from "../../syntax/references.js";
import { containerOf } from "../../syntax/scopes.js";
import { typeOf } from "../../syntax/type-of.js";
import { builtinNameOf, libraryCallWhere } from "../calls/library.js";
import { bindingOf, isExposed, isStable, referencesTo } from "../variables.js";
import { isFresh, isInsideTry, isMadeByLibrary } from "./freshness.js";
import { isDiscarded, onlyLooks, useOfArray } from "./uses.js";

export interface ListUse {
  readonly node: ts.Identifier;
  readonly kind: "looks" | "grows" | "changes" | "escapes";
  /** For "grows": the call of `push`, or the expression that gives the longer copy. */
  readonly growth?: ts.Expression;
  readonly isCopy?: true;
}

/** For `test ? theirs : []`: the array is private only if the test, which never changes, had this outcome. */
export interface Proviso {
  readonly test: ts.Expression;
  readonly outcome: boolean;
}

export interface PrivateList {
  readonly variable: ts.VariableDeclaration | ts.ParameterDeclaration;
  /** The expression that makes the array. */
  readonly origin: ts.Expression;
  readonly proviso: Proviso | undefined;
  readonly uses: readonly ListUse[];
}

function frozenOperandOf(host: Host, node: ts.Expression): ts.Expression | undefined {
  const isFreeze = host.ts.isCallExpression(node) && builtinNameOf(host, node.expression) === "Object.freeze";
  return isFreeze && node.arguments[0] ? unwrap(host.ts, node.arguments[0]) : undefined;
}

export function makesArray(host: Host, expression: ts.Expression): boolean {
  const node = unwrap(host.ts, expression);
  if (host.ts.isArrayLiteralExpression(node)) return true;
  // The constructor of a subclass can hand out `this`.
  return isFresh(host, node) && isMadeByLibrary(host, node) && kindOfType(host, typeOf(host, node)) === "array";
}

function originOf(host: Host, initializer: ts.Expression): Pick<PrivateList, "origin" | "proviso"> | undefined {
  const node = unwrap(host.ts, initializer);
  if (makesArray(host, node)) return { origin: node, proviso: undefined };
  if (!host.ts.isConditionalExpression(node) || !isStable(host, node.condition)) return undefined;
  const origin = [node.whenTrue, node.whenFalse].find((branch) => makesArray(host, branch));
  return origin && { origin, proviso: { test: node.condition, outcome: origin === node.whenTrue } };
}

/** The `list` of `[...list, x]` or `list.concat(xs)`. */
function startOfCopy(ts: Compiler, node: ts.Expression): ts.Expression | undefined {
  const [first] = ts.isArrayLiteralExpression(node) ? node.elements : [];
  if (first && ts.isSpreadElement(first)) return unwrap(ts, first.expression);
  const callee = ts.isCallExpression(node) ? node.expression : undefined;
  return callee && isAccess(ts, callee) && accessedName(ts, callee) === "concat"
    ? unwrap(ts, callee.expression)
    : undefined;
}

/** The expressions of which this one gives the value. */
function valuesOf(host: Host, expression: ts.Expression): ts.Expression[] {
  const node = unwrap(host.ts, expression);
  return branchesOf(host, node)?.flatMap((branch) => valuesOf(host, branch)) ?? [node];
}

/** Whether the function ends here, so that none of its code can run once the caller has the array. */
function isReturned(host: Host, use: ts.Node, container: ts.Node): boolean {
  const { ts } = host;
  const isPacking = (node: ts.Node): boolean =>
    ts.isArrayLiteralExpression(node) ||
    ts.isObjectLiteralExpression(node) ||
    ts.isPropertyAssignment(node) ||
    ts.isShorthandPropertyAssignment(node);
  const { parent } = wrapped(ts, use);
  if (isPacking(parent)) return isReturned(host, parent, container);
  return ts.isReturnStatement(parent) && containerOf(host, parent) === container && !isInsideTry(host, parent);
}

function useOfValue(host: Host, node: ts.Identifier): ListUse {
  const { ts } = host;
  const kind = useOfArray(host, node);
  if (onlyLooks(kind)) return { node, kind: "looks" };
  if (kind === "escaped") return { node, kind: "escapes" };
  const access = wrapped(ts, node).parent;
  const call = isAccess(ts, access) ? invocationOf(ts, access) : undefined;
  if (!call || !ts.isCallExpression(call) || !isAccess(ts, access)) return { node, kind: "changes" };
  const name = accessedName(ts, access);
  const adds = (name === "add" || name === "addAll") && call.arguments.length === 1 && libraryCallWhere(host, call);
  return name === "push" || adds ? { node, kind: "grows", growth: call } : { node, kind: "changes" };
}

/** The longer copy that is assigned to the variable here. */
function copyAssignedTo(host: Host, target: ts.Identifier): ts.Expression | undefined {
  const { ts } = host;
  const assignment = wrapped(ts, target).parent;
  if (!ts.isBinaryExpression(assignment) || assignment.operatorToken.kind !== ts.SyntaxKind.EqualsToken)
    return undefined;
  const copy = unwrap(ts, assignment.right);
  const start = startOfCopy(ts, copy);
  const isOwn = start && ts.isIdentifier(start) && bindingOf(host, start) === bindingOf(host, target);
  return isOwn && isDiscarded(host, assignment) ? copy : undefined;
}

/** Undefined where the variable can come to hold some other array. */
function usesOfList(
  host: Host,
  variable: ts.Declaration,
  known: (use: ts.Identifier) => ListUse | undefined,
): ListUse[] | undefined {
  const references = referencesTo(host, variable);
  const uses = references?.flatMap((node): ListUse | ListUse[] => {
    if (!isWritten(host.ts, node)) return known(node) ?? useOfValue(host, node);
    const growth = copyAssignedTo(host, node);
    return growth ? { node, kind: "grows", growth, isCopy: true } : [];
  });
  return uses?.length === references?.length ? uses : undefined;
}

function localList(host: Host, variable: ts.VariableDeclaration): PrivateList | undefined {
  const { ts } = host;
  if (!variable.initializer || !ts.isIdentifier(variable.name)) return undefined;
  const frozen = frozenOperandOf(host, unwrap(ts, variable.initializer));
  const isConst = (ts.getCombinedNodeFlags(variable) & ts.NodeFlags.BlockScoped) === ts.NodeFlags.Const;
  if (frozen && isConst && makesArray(host, frozen)) {
    const uses = referencesTo(host, variable)?.map((node): ListUse => ({ node, kind: "looks" }));
    return uses && { variable, origin: frozen, proviso: undefined, uses };
  }
  const made = !isExposed(host, variable) && originOf(host, variable.initializer);
  const container = containerOf(host, variable);
  const returned = (node: ts.Identifier): ListUse | undefined =>
    isReturned(host, node, container) ? { node, kind: "looks" } : undefined;
  const uses = made && usesOfList(host, variable, returned);
  return made && uses ? { variable, ...made, uses } : undefined;
}

/** The seed of the fold whose accumulator this parameter is. */
function seedOf(host: Host, parameter: ts.ParameterDeclaration): ts.Expression | undefined {
  const argument = wrapped(host.ts, parameter.parent);
  const call = libraryCallWhere(host, argument.parent);
  if (call?.operands.length !== 2 || !["reduce", "fold"].includes(call.name)) return undefined;
  // A grouping has an accumulator for each key.
  if (!call.receiver || isGrouping(host, typeOf(host, call.receiver))) return undefined;
  const [callback, seed] = call.name === "reduce" ? call.operands : [...call.operands].reverse();
  return callback === argument && parameter.parent.parameters[0] === parameter ? seed : undefined;
}

function accumulatedList(host: Host, variable: ts.ParameterDeclaration): PrivateList | undefined {
  const { ts } = host;
  const callback = variable.parent;
  if (!isFunctionLiteral(ts, callback) || variable.initializer || variable.dotDotDotToken) return undefined;
  const seed = seedOf(host, variable);
  if (!seed || !makesArray(host, seed) || !runsAtOnce(host, callback)) return undefined;
  if (callback.name || usesName(host, "arguments", callback)) return undefined;

  const results = resultsOf(host, callback).flatMap((result) => valuesOf(host, result));
  const resultFrom = (node: ts.Node): ts.Expression | undefined =>
    results.find((result) => result === node || startOfCopy(ts, result) === node);
  const uses = usesOfList(host, variable, (node) => {
    const result = resultFrom(node);
    return (
      result && (result === node ? { node, kind: "looks" } : { node, kind: "grows", growth: result, isCopy: true })
    );
  });
  const given = new Set(uses?.map(({ node }) => resultFrom(node)));
  // A `finally` could go on with the array once it has been copied.
  const isKept = results.every((result) => given.has(result) && !isInsideTry(host, result));
  return uses && isKept ? { variable, origin: unwrap(ts, seed), proviso: undefined, uses } : undefined;
}

/** The list that a variable holds, if it holds a new array and after that only longer copies of it. */
export const privateListOf = memoize(undefined, (host, symbol: ts.Symbol): PrivateList | undefined => {
  const { ts } = host;
  const [variable, ...others] = symbol.declarations ?? [];
  if (!variable || others.length > 0) return undefined;
  if (ts.isVariableDeclaration(variable)) return localList(host, variable);
  return ts.isParameter(variable) && ts.isIdentifier(variable.name) ? accumulatedList(host, variable) : undefined;
});
