// Warns of a pair that `plus` or `minus` will take apart.
//
//   cells.minus(to(1, 2))
//
// In Kotlin `cells - cell` removes one pair. Here a pair is an array, so this removes the elements 1 and 2.
import type * as ts from "typescript";
import type { Host } from "../../host.js";
import { receiverTypeOf } from "../../recognize/members.js";
import { alternativesOf, elementTypeOf, isAlways, kindOfType } from "../../syntax/kinds.js";
import { typeOf } from "../../syntax/type-of.js";
import { warning, type Warning } from "../catalogue/warnings.js";
import { flavorOf, type Call } from "./calls.js";

/** What `plus` and `minus` take one of: an element, or a Map's key. */
function memberTypeOf(host: Host, collection: ts.Type): ts.Type | undefined {
  if (kindOfType(host, collection) !== "map") return elementTypeOf(host, collection);
  const isGeneric = (collection as ts.ObjectType).objectFlags & host.ts.ObjectFlags.Reference;
  return isGeneric ? host.checker.getTypeArguments(collection as ts.TypeReference)[0] : undefined;
}

function isTuple(host: Host, type: ts.Type | undefined): boolean {
  return type !== undefined && alternativesOf(host, type).every((each) => host.checker.isTupleType(each));
}

export function spreadWarningOn(host: Host, call: Call): Warning | undefined {
  const { name, receiver, args } = call;
  const [argument] = args;
  if ((name !== "plus" && name !== "minus") || !argument || flavorOf(host, call) !== "kfuse") return undefined;

  const given = typeOf(host, argument);
  if (!isTuple(host, given) || !isTuple(host, memberTypeOf(host, receiverTypeOf(host, receiver)))) return undefined;

  // A primitive cannot be one of the collection's tuples, so the argument is no list of those.
  const { StringLike, NumberLike, BigIntLike, BooleanLike } = host.ts.TypeFlags;
  const isPrimitive = (part: ts.Type): boolean =>
    isAlways(host, part, StringLike | NumberLike | BigIntLike | BooleanLike);
  const parts = elementTypeOf(host, given);
  return parts && alternativesOf(host, parts).some(isPrimitive)
    ? warning("spread-tuple", name, argument, name)
    : undefined;
}
