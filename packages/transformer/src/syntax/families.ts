// What a type tells the effect analysis. The planner's `Kind` (see kinds.ts) only tells collections apart. A `Family`
// also tells primitives, Dates and regular expressions apart, and a union has one for each of its alternatives.
import type * as ts from "typescript";
import type { Host } from "../host.js";
import { alternativesOf, isGrouping, kindOfType, type Kind } from "./kinds.js";
import { memoize } from "./memoize.js";
import { isDeclaredBy } from "./origin.js";
import { typeOf } from "./type-of.js";

/** "nothing" is null, undefined or `never`. "any" stands for every type that says nothing about its values. */
export type Family =
  Exclude<Kind, "mixed"> | "number" | "bigint" | "boolean" | "symbol" | "nothing" | "date" | "regexp" | "any";

const builtinFamilies = new Map<string, Family>([
  ["Date", "date"],
  ["RegExp", "regexp"],
  ["WeakMap", "map"],
  ["WeakSet", "set"],
]);
const primitives: ReadonlySet<Family> = new Set<Family>(["string", "number", "bigint", "boolean", "symbol", "nothing"]);

/** The family of a type that is no union. */
export const familyOf = memoize("any", (host, type: ts.Type): Family => {
  const { TypeFlags } = host.ts;
  if (type.flags & TypeFlags.StringLike) return "string";
  if (type.flags & TypeFlags.NumberLike) return "number";
  if (type.flags & TypeFlags.BigIntLike) return "bigint";
  if (type.flags & TypeFlags.BooleanLike) return "boolean";
  if (type.flags & TypeFlags.ESSymbolLike) return "symbol";
  if (type.flags & (TypeFlags.Null | TypeFlags.Undefined | TypeFlags.Never)) return "nothing";
  const parts = type.isIntersection() ? type.types : [];
  const branded = parts.map((part) => familyOf(host, part)).find((family) => primitives.has(family));
  if (branded) return branded;
  if (!(type.flags & (TypeFlags.Object | TypeFlags.Intersection))) return "any";
  const kind = kindOfType(host, type);
  if (kind !== "other" && kind !== "mixed") return kind;
  const symbol = type.getSymbol();
  const family = symbol && builtinFamilies.get(symbol.name);
  return family && isDeclaredBy(host, symbol, "builtin") ? family : "other";
});

export const familiesOf = memoize(["any"], (host, type: ts.Type): readonly Family[] => [
  ...new Set(alternativesOf(host, type).map((alternative) => familyOf(host, alternative))),
]);

export function isPrimitiveFamily(family: Family): boolean {
  return primitives.has(family);
}

export function isPrimitive(host: Host, type: ts.Type): boolean {
  return familiesOf(host, type).every(isPrimitiveFamily);
}

/** Whether an expression is of one of the families, or else null or undefined. */
export function isOfFamily(host: Host, node: ts.Node, ...families: readonly Family[]): boolean {
  return familiesOf(host, typeOf(host, node)).every((family) => family === "nothing" || families.includes(family));
}

export const isNullish = (host: Host, node: ts.Node): boolean => isOfFamily(host, node);

export function signaturesOf(host: Host, type: ts.Type): readonly ts.Signature[] {
  return alternativesOf(host, type).flatMap((alternative) => alternative.getCallSignatures());
}

export function isCallable(host: Host, expression: ts.Expression): boolean {
  return host.ts.isArrowFunction(expression) || signaturesOf(host, typeOf(host, expression)).length > 0;
}

/** The types that a function can return; `any` where it has no signature. */
export function resultTypesOf(host: Host, callback: ts.Expression): readonly ts.Type[] {
  const signatures = signaturesOf(host, typeOf(host, callback));
  return signatures.length > 0 ? signatures.map((signature) => signature.getReturnType()) : [host.checker.getAnyType()];
}

/** The types that a collection holds; `any` where that is not plain to see. */
export function elementTypesOf(host: Host, collection: ts.Type): readonly ts.Type[] {
  const { ts, checker } = host;
  return alternativesOf(host, collection).flatMap((type) => {
    const family = familyOf(host, type);
    if (family === "nothing") return [];
    if (family === "string") return [type];
    if (family === "array" || family === "typedArray") return [type.getNumberIndexType() ?? checker.getAnyType()];
    const isGeneric =
      ["set", "deque", "range", "sequence", "iterator"].includes(family) &&
      (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference;
    return [(isGeneric && checker.getTypeArguments(type as ts.TypeReference)[0]) || checker.getAnyType()];
  });
}

export function isLazyType(host: Host, type: ts.Type): boolean {
  return isGrouping(host, type) || ["iterator", "sequence"].includes(kindOfType(host, type));
}

/** Whether an expression can give an iterator, a sequence or a grouping, whose work is done when it is walked. */
export function isLazy(host: Host, node: ts.Node): boolean {
  return alternativesOf(host, typeOf(host, node)).some((type) => isLazyType(host, type));
}
