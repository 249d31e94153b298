// Whose method a call means: ECMAScript's, kfuse's or the user's.
//
//   list.map(f)       "builtin"
//   set.map(f)        "extension": a Set has no `map` at run time, so the call becomes `map(set, f)`
//   sequence.map(f)   "member"
import type * as ts from "typescript";
import type { Host } from "../host.js";
import { stringMethods } from "../operations/index.js";
import { alternativesOf, kindOfType } from "../syntax/kinds.js";
import { isDeclaredBy, isFlowMember, isStringMethod, kfuseHolderOf, originOf } from "../syntax/origin.js";
import { typeOf } from "../syntax/type-of.js";

/**
 * Whose a member is.
 * - "extension": kfuse only declares it, so a call must go to the plain function.
 * - "member": a real method of one of kfuse's classes.
 * - "either": an extension, unless the value has a member of that name, as a subclass or one side of a union can.
 * - "flow": a method of a flow, or of its grouping. Only flows.ts makes a link of it.
 */
export type Owner = "extension" | "member" | "either" | "flow" | "builtin" | "user";

/** kfuse/scope declares its methods on `Object`. */
function isScopeFunction({ ts }: Host, member: ts.Symbol): boolean {
  return (member.declarations ?? []).some(
    ({ parent }) => ts.isInterfaceDeclaration(parent) && parent.name.text === "Object",
  );
}

function memberOf({ checker }: Host, type: ts.Type, name: string): ts.Symbol | undefined {
  return checker.getPropertyOfType(checker.getApparentType(type), name);
}

/** Whether the receiver can have the method from `kfuse/scope` alone. */
export function isOnEveryValue(host: Host, receiver: ts.Type, name: string): boolean {
  return alternativesOf(host, receiver).some((type) => {
    const member = memberOf(host, type, name);
    return member !== undefined && isScopeFunction(host, member);
  });
}

/** Whether the receiver can have the method from `kfuse/types/strings`. */
export function isOnStrings(host: Host, receiver: ts.Type, name: string): boolean {
  return (
    stringMethods.has(name) &&
    alternativesOf(host, receiver).some((type) => isStringMethod(host, memberOf(host, type, name)))
  );
}

function ownerOn(host: Host, type: ts.Type, name: string): Owner {
  const member = memberOf(host, type, name);
  const origins = new Set(member?.declarations?.map((declaration) => originOf(host, declaration)));
  if (!member || origins.size === 0) return "user";
  if (!origins.has("kfuse")) return origins.has("user") ? "user" : "builtin";
  if (origins.size > 1) return "either";
  if (isScopeFunction(host, member)) return "extension";
  if (isFlowMember(host, member)) return "flow";
  const symbol = type.getSymbol();
  const isOwnClass = isDeclaredBy(host, symbol, "kfuse") && !isDeclaredBy(host, symbol, "builtin");
  if (isOwnClass && kfuseHolderOf(host, member) !== "Extensible") return "member";
  return kindOfType(host, type) === "other" ? "either" : "extension";
}

export function ownerOf(host: Host, receiver: ts.Type, name: string): Owner {
  const owners = new Set(alternativesOf(host, receiver).map((type) => ownerOn(host, type, name)));
  const [only, other] = owners;
  if (only && !other) return only;
  return owners.has("extension") || owners.has("either") ? "either" : "user";
}

/** Whether the call must be rewritten to work at all, even where it is not fused. */
export function needsDispatch(owner: Owner): boolean {
  return owner === "extension" || owner === "either";
}

/** The type of an expression that is being used as a receiver, and so is not null. */
export function receiverTypeOf(host: Host, receiver: ts.Node): ts.Type {
  return host.checker.getNonNullableType(typeOf(host, receiver));
}
