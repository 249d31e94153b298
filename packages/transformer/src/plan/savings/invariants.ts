// Work in a callback that does not depend on the element is done once, when it is first needed.
import type * as ts from "typescript";
import { canChange, isQuiet } from "../../effects/index.js";
import type { Host } from "../../host.js";
import { operations } from "../../operations/index.js";
import { callLink } from "../../recognize/chain.js";
import { isAlways, kindOfType } from "../../source/kinds.js";
import {
  declaredNames,
  findInside,
  invocationOf,
  isFunctionLiteral,
  isMemberName,
  repeaterAround,
  wrapped,
} from "../../source/syntax.js";
import { typeOf } from "../../source/type-of.js";
import type { Context } from "../types.js";
import { namesSameThings, repeatsAround } from "./repeats.js";
import type { Saving } from "./types.js";

/** Whether a call's receiver is only searched, so that nothing of it gets out but what a quiet test sees. */
function isOnlySearched({ host, effects }: Context, collection: ts.Expression): boolean {
  const { ts, checker } = host;
  const { parent } = wrapped(ts, collection);
  const call = ts.isPropertyAccessExpression(parent) ? invocationOf(ts, parent) : undefined;
  if (!call || !ts.isCallExpression(call) || call.arguments.length !== 1) return false;
  const { name } = parent as ts.PropertyAccessExpression;
  if (name.text === "has") return ["set", "map"].includes(kindOfType(host, checker.getTypeAtLocation(collection)));

  const link = callLink(host, call);
  const rule = link?.owner !== "either" && link && operations[link.flavor].get(link.name)?.find(({ finds }) => finds);
  if (!rule || !isPrimitive(host, call)) return false;
  const test = rule.parameters[0]!.role === "callback" ? call.arguments[0] : undefined;
  return !test || isQuiet(effects.ofCall(test));
}

function isPrimitive(host: Host, node: ts.Expression): boolean {
  const { StringLike, NumberLike, BooleanLike, BigIntLike } = host.ts.TypeFlags;
  return isAlways(host, typeOf(host, node), StringLike | NumberLike | BooleanLike | BigIntLike);
}

/** The engine moves arithmetic and single lookups out of a loop as well, or does them in no time. */
function isTrifling({ ts }: Host, node: ts.Node): boolean {
  const isCheap = (call: ts.CallExpression): boolean =>
    /^(Math|Number|Array\.isArray)\b|\.(has|get)$/.test(call.expression.getText());
  return !findInside(node, (inner) => ts.isNewExpression(inner) || (ts.isCallExpression(inner) && !isCheap(inner)));
}

/** Whether the node is a call in a callback, and names none of that callback's parameters. It needs no types. */
export function mayBeInvariant(host: Host, node: ts.Node): node is ts.Expression {
  const { ts } = host;
  if ((!ts.isCallExpression(node) && !ts.isNewExpression(node)) || ts.isOptionalChain(node)) return false;
  const callback = repeaterAround(ts, node);
  if (!callback || !isFunctionLiteral(ts, callback) || ts.isExpressionStatement(node.parent)) return false;
  const names = new Set(callback.parameters.flatMap(({ name }) => declaredNames(ts, name)).map(({ text }) => text));
  const mentions = findInside(
    node,
    (inner) => ts.isIdentifier(inner) && names.has(inner.text) && !isMemberName(ts, inner),
  );
  return !mentions && !isTrifling(host, node);
}

export function planInvariant(context: Context, node: ts.Expression): Saving | undefined {
  const { effects } = context;
  const repeats = repeatsAround(context, node).filter((repeat) =>
    namesSameThings(context, node, { ...repeat, input: undefined }),
  );
  // One value must be able to stand in for many equal ones.
  const canBeShared = repeats.length > 0 && (isPrimitive(context.host, node) || isOnlySearched(context, node));
  if (!canBeShared || !isQuiet(effects.ofEvaluation(node))) return undefined;
  const repeat = repeats.findLast(({ effect, region }) => !canChange(effect(), effects.ofEvaluation(node, region)));
  return repeat && { kind: "invariant", owner: repeat.owner };
}
