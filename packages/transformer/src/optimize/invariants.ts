// Does work that does not depend on the element once.
//
//   rows.filter((row) => row.name.startsWith(query.trim()))
//
// becomes a loop whose test is
//
//   row.name.startsWith(invariant ?? (invariant = query.trim()))
//
// The work is done when it is first reached, so never for an empty list. One result can stand for all because the work
// has no effect, the loop changes nothing that it reads, and the result is a primitive or a collection that is only searched.
import type * as ts from "typescript";
import { useOf } from "../analysis/aliases/uses.js";
import { canChange, isReadOnly } from "../analysis/effects/index.js";
import { libraryCallWhere } from "../analysis/calls/library.js";
import type { Host } from "../host.js";
import { isAlways } from "../syntax/kinds.js";
import {
  declaredNames,
  findInside,
  isFunctionLiteral,
  isMemberName,
  repeaterAround,
  wrapped,
} from "../syntax/nodes.js";
import { typeOf } from "../syntax/type-of.js";
import { loopsAround, namesSameThings, scopesWhere, type EnclosingLoop } from "./enclosing-loops.js";
import type { Context, Optimized } from "./types.js";

export interface Invariant extends Optimized {
  readonly kind: "invariant";
}

function isPrimitive(host: Host, node: ts.Expression): boolean {
  const { StringLike, NumberLike, BooleanLike, BigIntLike } = host.ts.TypeFlags;
  return isAlways(host, typeOf(host, node), StringLike | NumberLike | BooleanLike | BigIntLike);
}

/** Whether nothing of the collection gets out but a primitive, and what a read-only test sees. */
function isOnlySearched({ host, effects }: Context, collection: ts.Expression): boolean {
  if (useOf(host, collection) !== "searched") return false;
  const search = wrapped(host.ts, wrapped(host.ts, collection).parent).parent as ts.CallExpression;
  const callsBack = libraryCallWhere(host, search, ({ roles }) => roles?.[0] === "kept") === undefined;
  return (
    isPrimitive(host, search) && (!callsBack || search.arguments.every((test) => isReadOnly(effects.ofCall(test))))
  );
}

/** The engine moves arithmetic and single lookups out of a loop as well, or does them in no time. */
function isTrifling(host: Host, node: ts.Node): boolean {
  const { ts } = host;
  function isCheap(call: ts.Node): boolean {
    const library = ts.isCallExpression(call) ? libraryCallWhere(host, call) : undefined;
    if (!library) return false;
    const isLookup = library.rules.every(({ stores, receiver }) => stores === "nothing" && receiver === "walked");
    return (
      isLookup || library.name === "Array.isArray" || ["Math", "Number"].includes(library.name.split(".")[0] ?? "")
    );
  }
  return !findInside(node, (inner) => ts.isCallOrNewExpression(inner) && !isCheap(inner));
}

/** Whether the node is a call in a callback, and names none of that callback's parameters. It needs no types. */
export function mayBeInvariant({ ts }: Host, node: ts.Node): node is ts.Expression {
  if (!ts.isCallOrNewExpression(node) || ts.isOptionalChain(node)) return false;
  const callback = repeaterAround(ts, node);
  if (!callback || !isFunctionLiteral(ts, callback) || ts.isExpressionStatement(node.parent)) return false;
  const names = new Set(callback.parameters.flatMap(({ name }) => declaredNames(ts, name)).map(({ text }) => text));
  return !findInside(node, (inner) => ts.isIdentifier(inner) && names.has(inner.text) && !isMemberName(ts, inner));
}

export function findInvariant(context: Context, node: ts.Expression): Invariant | undefined {
  const { host, effects } = context;
  const loops = loopsAround(context, node);
  const isSameIn = (loop: EnclosingLoop): boolean => namesSameThings(host, node, { ...loop, input: undefined });
  if (!loops.some(isSameIn) || isTrifling(host, node)) return undefined;
  const canBeShared = isPrimitive(host, node) || isOnlySearched(context, node);
  if (!canBeShared || !isReadOnly(effects.ofEvaluation(node))) return undefined;

  const holdsIn = (loop: EnclosingLoop): boolean =>
    isSameIn(loop) && !canChange(loop.effect(), effects.ofEvaluation(node, loop.region));
  const scopes = scopesWhere(context, node, loops, holdsIn);
  const wantsLoops = scopes.map(({ region }) => region);
  return scopes.length > 0 ? { kind: "invariant", node, pos: node.pos, end: node.end, scopes, wantsLoops } : undefined;
}
