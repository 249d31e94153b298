// Finds out why a value is `any` although nobody declared it so.
//
//   const groups = rows.groupBy(keyOf);      without kfuse's types, `groups` is `any`
//   groups.mapValues(count);                 so this call, too, is probably of kfuse's method
//
// It follows the value back through variables, callbacks and results, to the place where the type was lost.
import type * as ts from "typescript";
import type { Host } from "../host.js";
import { kfuseNames, stringMethods } from "../operations/index.js";
import { accessedName, contains, isAccess, isFunctionLiteral, unwrap, walk, type Access } from "../syntax/nodes.js";
import { typeOf } from "../syntax/type-of.js";
import { receiverTypeOf } from "./members.js";
import { missingTypesAt } from "./missing-types.js";

/**
 * Where a type was lost.
 * - "method": it comes from a method of kfuse's that has no types here.
 * - "import": it comes from a module or a type that did not resolve.
 * - "other": it comes from an unknown global, a missing property, or a callback of unknown purpose.
 */
export type Loss = "method" | "import" | "other";

const longestTrail = 40;

const isAny = ({ ts, checker }: Host, node: ts.Node): boolean =>
  (checker.getTypeAtLocation(node).flags & ts.TypeFlags.Any) !== 0;

/** TypeScript stands in for what it cannot resolve with an `any` that is not the declared one. */
const isUnresolved = (host: Host, node: ts.Node): boolean =>
  isAny(host, node) && typeOf(host, node) !== host.checker.getAnyType();

function declarationAt({ ts, checker }: Host, node: ts.Node): ts.Declaration | undefined {
  const symbol = checker.getSymbolAtLocation(node);
  const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  return target?.valueDeclaration ?? symbol?.declarations?.[0];
}

/** The expression from which a variable, a parameter or a property with no annotation takes its type. */
function sourceOf({ ts }: Host, declaration: ts.Declaration): ts.Expression | undefined {
  const root = ts.isBindingElement(declaration) ? ts.walkUpBindingElementsAndPatterns(declaration) : declaration;
  const { type, initializer, parent } = root as ts.VariableDeclaration;
  if (type) return undefined;
  if (ts.isVariableDeclaration(root) && ts.isForOfStatement(parent.parent)) return parent.parent.expression;
  const isCallback = ts.isParameter(root) && isFunctionLiteral(ts, root.parent) && ts.isCallExpression(parent.parent);
  return isCallback ? parent.parent : initializer;
}

/** The first expression that a function with no annotation returns. */
function resultOf({ ts, checker }: Host, call: ts.CallExpression): ts.Expression | undefined {
  const { type, body } = (checker.getResolvedSignature(call)?.declaration ?? {}) as Partial<ts.ArrowFunction>;
  if (type || !body) return undefined;
  if (!ts.isBlock(body)) return body;
  let result: ts.Expression | undefined;
  walk(body, (node) => {
    if (ts.isReturnStatement(node)) result ??= node.expression;
    return !result && !ts.isFunctionLike(node);
  });
  return result;
}

function lossOfName(host: Host, node: ts.Identifier | Access, steps: number): Loss | undefined {
  const { ts } = host;
  const declaration = declarationAt(host, node);
  if (!declaration) return isUnresolved(host, node) && !ts.isElementAccessExpression(node) ? "other" : undefined;
  const source = sourceOf(host, declaration);
  const loss = source && lossOf(host, source, steps);
  if (!loss || !ts.isCallExpression(source) || !contains(source, declaration)) return loss;

  // A callback of anything but an operation may be sent elsewhere to run, where no import can follow it.
  const callee = unwrap(ts, source.expression);
  const name = (isAccess(ts, callee) && accessedName(ts, callee)) || "";
  return kfuseNames.includes(name) || stringMethods.has(name) ? loss : "other";
}

function inheritedLoss(host: Host, node: ts.Expression, steps: number): Loss | undefined {
  const { ts } = host;
  if (ts.isParenthesizedExpression(node) || ts.isNonNullExpression(node) || ts.isAwaitExpression(node))
    return lossOf(host, node.expression, steps);
  if (ts.isBinaryExpression(node)) return lossOf(host, node.left, steps) ?? lossOf(host, node.right, steps);
  if (ts.isIdentifier(node)) return lossOfName(host, node, steps);
  if (!isAccess(ts, node) && !ts.isCallExpression(node) && !ts.isNewExpression(node)) return undefined;
  if (isAny(host, node.expression)) return lossOf(host, node.expression, steps);

  if (isAccess(ts, node)) {
    const isMethod = missingTypesAt(host, node, receiverTypeOf(host, node.expression));
    return isMethod ? "method" : lossOfName(host, node, steps);
  }
  const result = ts.isCallExpression(node) ? resultOf(host, node) : undefined;
  return result && lossOf(host, result, steps);
}

/** Undefined where the value has a type, or was declared as `any`. */
export function lossOf(host: Host, node: ts.Expression, steps = 0): Loss | undefined {
  if (!isAny(host, node)) return undefined;
  const inherited = steps < longestTrail ? inheritedLoss(host, node, steps + 1) : undefined;
  return inherited ?? (isUnresolved(host, node) ? "import" : undefined);
}
