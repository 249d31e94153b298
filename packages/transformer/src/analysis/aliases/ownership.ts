import type * as ts from "typescript";
import { isDiscarded } from "./uses.js";
import type { Host } from "../../host.js";
import { invocationOf, isAccess, isFunctionLiteral, isWritten, unwrap, wrapped } from "../../syntax/nodes.js";
import { isOfFamily } from "../../syntax/families.js";
import { isFresh, isFreshOrPrimitive, isFreshThroughout } from "./freshness.js";
import { libraryCallWhere, returnedOperandOf } from "../calls/library.js";
import type { Owner } from "./locations.js";
import { memoize } from "../../syntax/memoize.js";
import { resultsOf } from "../../syntax/functions.js";
import { isInstanceField } from "../calls/classes.js";
import { containerOf, encloses } from "../../syntax/scopes.js";
import { branchesOf, isAssignment, isIncrement, storesOperand } from "../../syntax/operators.js";
import { constantOf, initializerOf, referencesTo } from "../variables.js";

/** The container from which an expression takes a value: `c` in `c[k]`, `c.get(k)` and `c[k] ??= v`. */
function containerRead(host: Host, node: ts.Expression): ts.Expression | undefined {
  const access = isAssignment(host, node) && storesOperand(host, node) ? unwrap(host.ts, node.left) : node;
  if (isAccess(host.ts, access)) return access.expression;
  return libraryCallWhere(host, node, ({ gets }) => gets)?.receiver;
}

/** Whether a value was made by the function that declares `holder`, or comes out of the holder's own object. */
function belongsIn(host: Host, holder: ts.Node, value: ts.Expression): boolean {
  const pending = new Set([value]);
  for (const expression of pending) {
    const node = unwrap(host.ts, expression);
    if (host.ts.isSpreadElement(node)) return false;
    if (isFreshOrPrimitive(host, node)) continue;
    const container = containerRead(host, node);
    if (container && constantOf(host, unwrap(host.ts, container)) === holder) continue;
    const constant = constantOf(host, node);
    const initializer =
      constant && encloses(host, containerOf(host, holder), constant) ? initializerOf(host, constant) : undefined;
    const sources = initializer ? [initializer] : branchesOf(host, node);
    if (!sources) return false;
    for (const source of sources) pending.add(source);
  }
  return true;
}

function isReturnedFrom(host: Host, container: ts.Node, expression: ts.Node): boolean {
  const { ts } = host;
  let node = wrapped(ts, expression);
  while (ts.isBinaryExpression(node.parent) && node.parent.operatorToken.kind === ts.SyntaxKind.CommaToken)
    node = wrapped(ts, node.parent);
  return (
    (ts.isReturnStatement(node.parent) || ts.isArrowFunction(node.parent)) && containerOf(host, node) === container
  );
}

/** The values that one use of a container stores in it. Undefined where the use lets others store anything. */
function valuesStoredBy(host: Host, use: ts.Identifier, holder: ts.Node): readonly ts.Expression[] | undefined {
  const { ts } = host;
  const node = wrapped(ts, use);
  const access = node.parent;
  const scope = containerOf(host, holder);
  if (ts.isBinaryExpression(access) && access.operatorToken.kind === ts.SyntaxKind.InKeyword) return [];
  if (!isAccess(ts, access) || access.expression !== node) return isReturnedFrom(host, scope, use) ? [] : undefined;
  const call = invocationOf(ts, access);
  if (!call) {
    const { parent } = wrapped(ts, access);
    if (!isWritten(ts, access) || isIncrement(host, parent) || ts.isDeleteExpression(parent)) return [];
    // An assignment that is itself assigned to is a default in a pattern.
    if (!isAssignment(host, parent) || isWritten(ts, parent)) return undefined;
    return storesOperand(host, parent) ? [parent.right] : [];
  }
  const method = isOfFamily(host, use, "array", "map") ? libraryCallWhere(host, call) : undefined;
  const value = method?.operands[1];
  switch (method?.rules[0]!.stores) {
    case "nothing":
      return [];
    case "arguments":
      return method.operands;
    case "second":
      return value && (isDiscarded(host, call) || isReturnedFrom(host, scope, call)) ? [value] : undefined;
    case "results":
      return value && isFunctionLiteral(ts, value) ? resultsOf(host, value) : undefined;
    default:
      return undefined;
  }
}

/** Whether the function that declares a holder puts nothing older than its own run into the holder's object. */
const storesOnlyItsOwn = memoize(false, (host, holder: ts.Declaration): boolean => {
  const initializer = initializerOf(host, holder);
  if (initializer && !isFreshThroughout(host, initializer)) return false;
  return (
    referencesTo(host, holder)?.every((use) =>
      valuesStoredBy(host, use, holder)?.every((value) => belongsIn(host, holder, value)),
    ) ?? false
  );
});

function ownerOfConstant(host: Host, declaration: ts.Declaration): Owner {
  const { ts } = host;
  if (ts.isParameter(declaration)) return declaration.initializer ? "shared" : { holder: declaration, nested: false };
  if (!ts.isVariableDeclaration(declaration) || !declaration.initializer) return "shared";
  const owner = ownerOf(host, declaration.initializer);
  return owner === "fresh" ? { holder: declaration, nested: false } : owner;
}

/** While an object is being constructed, its class stands as the holder of `this`. */
function ownerOfThis(host: Host, node: ts.Node): Owner {
  const { ts } = host;
  let container = containerOf(host, node);
  while (ts.isArrowFunction(container)) container = containerOf(host, container);
  const constructs = ts.isConstructorDeclaration(container) || isInstanceField(host, container);
  return constructs ? { holder: container.parent, nested: false } : "shared";
}

/** The owner of a value that can come from either of two. */
function either(a: Owner, b: Owner): Owner {
  if (a === "fresh" || b === "fresh") return a === "fresh" ? b : a;
  return a !== "shared" && b !== "shared" && a.holder === b.holder && a.nested === b.nested ? a : "shared";
}

export const ownerOf = memoize("shared", (host, expression: ts.Expression): Owner => {
  const { ts } = host;
  const node = unwrap(ts, expression);
  if (node.kind === ts.SyntaxKind.ThisKeyword) return ownerOfThis(host, node);
  const constant = constantOf(host, node);
  if (constant) return ownerOfConstant(host, constant);
  if (isFresh(host, node)) return "fresh";
  const branches = branchesOf(host, node);
  if (branches) return branches.map((branch) => ownerOf(host, branch)).reduce(either);
  const operand = returnedOperandOf(host, node);
  if (operand) return ownerOf(host, operand);
  const container = containerRead(host, node);
  const holder = container && constantOf(host, unwrap(ts, container));
  // A variable of a file outlives every call, so nothing would come of knowing what it holds.
  if (!holder || ts.isSourceFile(holder) || ts.isSourceFile(containerOf(host, holder))) return "shared";
  const owner = ownerOfConstant(host, holder);
  return typeof owner === "object" && owner.holder === holder && storesOnlyItsOwn(host, holder)
    ? { holder, nested: true }
    : "shared";
});
