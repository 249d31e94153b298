// Whose object an expression gives, so that a function which changes only its own objects counts as pure.
//
//   function group(rows) {
//     const groups = {};                                            // `groups` is held by its variable
//     for (const row of rows) (groups[row.key] ??= []).push(row);   // the list is nested in that object
//     stats.calls++;                                                // `stats` is shared: anybody may have it
//   }
//
// An object counts as nested only if all that the function stores in the holder was made during the same call. "shared"
// is always a safe answer, and it is the one given in any doubt.
import type * as ts from "typescript";
import type { Host } from "../../host.js";
import { isOfFamily } from "../../syntax/families.js";
import { resultsOf } from "../../syntax/functions.js";
import { memoize } from "../../syntax/memoize.js";
import {
  invocationOf,
  isAccess,
  isFunctionLiteral,
  isWritten,
  unwrap,
  wrapped,
  type Access,
} from "../../syntax/nodes.js";
import { branchesOf, isAssignment, isIncrement, storesOperand } from "../../syntax/operators.js";
import { containerOf, encloses } from "../../syntax/scopes.js";
import { isInstanceField } from "../calls/classes.js";
import { libraryCallWhere, returnedOperandOf, type LibraryCall } from "../calls/library.js";
import { constantOf, initializerOf } from "../variables.js";
import { isFresh, isFreshOrPrimitive, isFreshThroughout } from "./freshness.js";
import type { Owner } from "./locations.js";
import { onlyLooks, usesOf, type Use } from "./uses.js";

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

/** The values that a library method stores in its receiver. Undefined where they are not in view. */
function valuesStoredByCall(
  host: Host,
  { rules: [rule], operands }: LibraryCall,
): readonly ts.Expression[] | undefined {
  const [, value] = operands;
  switch (rule.stores) {
    case "nothing":
      return [];
    case "arguments":
      return operands;
    case "second":
      return value && [value];
    case "results":
      return value && isFunctionLiteral(host.ts, value) ? resultsOf(host, value) : undefined;
    default:
      return undefined;
  }
}

/** The value that a write to a property stores. Arithmetic and `delete` store no object. */
function valuesStoredByWrite(host: Host, property: Access): readonly ts.Expression[] | undefined {
  const { ts } = host;
  const { parent } = wrapped(ts, property);
  if (isIncrement(host, parent) || ts.isDeleteExpression(parent)) return [];
  // An assignment that is itself assigned to is a default in a pattern.
  if (!isAssignment(host, parent) || isWritten(ts, parent)) return undefined;
  return storesOperand(host, parent) ? [parent.right] : [];
}

/** The values that one use of a holder stores in its object. Undefined where the use lets anything be stored. */
function valuesStoredBy(host: Host, { node, kind }: Use, holder: ts.Node): readonly ts.Expression[] | undefined {
  const { ts } = host;
  // Once the function has returned, it no longer matters what others store.
  const isReturned = (value: ts.Node): boolean => isReturnedFrom(host, containerOf(host, holder), value);
  if (onlyLooks(kind) || isReturned(node)) return [];

  const { parent: member } = wrapped(ts, node);
  if (!isAccess(ts, member)) return undefined;
  const invocation = invocationOf(ts, member);
  if (!invocation) return kind === "escaped" ? undefined : valuesStoredByWrite(host, member);
  const call = isOfFamily(host, node, "array", "map") ? libraryCallWhere(host, invocation) : undefined;
  if (!call) return undefined;
  // As in `return groups.set(key, [])`.
  const returnsHolder = call.rules[0].result === "receiver" && isReturned(invocation);
  return kind !== "escaped" || returnsHolder ? valuesStoredByCall(host, call) : undefined;
}

/** Whether the function that declares a holder puts nothing older than its own run into the holder's object. */
const storesOnlyItsOwn = memoize(false, (host, holder: ts.Declaration): boolean => {
  const initializer = initializerOf(host, holder);
  if (initializer && !isFreshThroughout(host, initializer)) return false;
  return (
    usesOf(host, holder)?.every((use) =>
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

/** Which object an expression gives. */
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
  if (!holder || ts.isSourceFile(containerOf(host, holder))) return "shared";
  const owner = ownerOfConstant(host, holder);
  return typeof owner === "object" && owner.holder === holder && storesOnlyItsOwn(host, holder)
    ? { holder, nested: true }
    : "shared";
});
