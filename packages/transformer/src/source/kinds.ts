import type * as ts from "typescript";
import type { Host } from "../host.js";
import { isDeclaredBy } from "./origin.js";

/**
 * What a static type says that a value is. Subclasses are "other", since they can override anything.
 * "mixed" is a union of arrays, typed arrays, Sets, strings and ranges; "iterator" is a built-in, one-shot iterator.
 */
export type Kind =
  "array" | "typedArray" | "set" | "map" | "string" | "range" | "sequence" | "iterator" | "mixed" | "other";

/** How values of a type are ordered: by `<`, by `<` but for NaN, by kfuse's comparison without fail, or not surely. */
export type Order = "primitive" | "number" | "total" | "unsure";

const builtinKinds: readonly (readonly [RegExp, Kind])[] = [
  [/^(ReadonlyArray|Array|RegExpMatchArray|RegExpExecArray|TemplateStringsArray)$/, "array"],
  [/^(Big)?(Int|Uint|Float)\d+(Clamped)?Array$/, "typedArray"],
  [/^(Readonly)?Set$/, "set"],
  [/^(Readonly)?Map$/, "map"],
  [/^(Generator|IteratorObject|(Array|Map|Set|String|RegExpString)Iterator)$/, "iterator"],
];
const mixable: ReadonlySet<Kind> = new Set<Kind>(["array", "typedArray", "set", "string", "range"]);

export const isList = (kind: Kind | "grouping"): boolean => kind === "array" || kind === "typedArray";

/** The alternatives that a type allows, with each type parameter replaced by its constraint. */
export function alternativesOf({ checker }: Host, type: ts.Type): readonly ts.Type[] {
  const bound = checker.getBaseConstraintOfType(type) ?? type;
  return bound.isUnion() ? bound.types : [bound];
}

/** An array joined with types that only add data to it, as a brand or a non-empty list does. */
function isBranded({ ts, checker }: Host, type: ts.IntersectionType): boolean {
  const others = type.types.filter((part) => !checker.isArrayType(part) && !checker.isTupleType(part));
  const isData = (member: ts.Symbol): boolean =>
    (member.flags & (ts.SymbolFlags.Method | ts.SymbolFlags.Accessor)) === 0;
  return others.length < type.types.length && others.every((part) => part.getProperties().every(isData));
}

function kindOfAlternative(host: Host, type: ts.Type): Kind {
  if (type.flags & host.ts.TypeFlags.StringLike) return "string";
  if (host.checker.isArrayType(type) || host.checker.isTupleType(type)) return "array";
  if (type.isIntersection()) return isBranded(host, type) ? "array" : "other";
  const symbol = type.getSymbol();
  if (!symbol) return "other";
  if (isDeclaredBy(host, symbol, "builtin"))
    return builtinKinds.find(([name]) => name.test(symbol.name))?.[1] ?? "other";
  if (!isDeclaredBy(host, symbol, "kfuse")) return "other";
  return symbol.name === "Sequence" ? "sequence" : symbol.name === "Range" ? "range" : "other";
}

export function kindOfType(host: Host, type: ts.Type): Kind {
  const kinds = [...new Set(alternativesOf(host, type).map((alternative) => kindOfAlternative(host, alternative)))];
  if (kinds.length === 1) return kinds[0]!;
  return kinds.every((kind) => mixable.has(kind)) ? "mixed" : "other";
}

/** The type of a collection's elements, where it has just one and is not a Map. */
export function elementTypeOf(host: Host, collection: ts.Type): ts.Type | undefined {
  const { ts, checker } = host;
  const type = checker.getBaseConstraintOfType(collection) ?? collection;
  const indexed = checker.getIndexTypeOfType(type, ts.IndexKind.Number);
  if (indexed || !(type.flags & ts.TypeFlags.Object) || ["map", "other"].includes(kindOfType(host, type)))
    return indexed;
  return (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference
    ? checker.getTypeArguments(type as ts.TypeReference)[0]
    : undefined;
}

/** Whether every value of the type has one of the flags. `any` and `never` promise nothing. */
export function isAlways(host: Host, type: ts.Type, flags: ts.TypeFlags): boolean {
  return alternativesOf(host, type).every((alternative) => (alternative.flags & flags) !== 0);
}

/** Without strictNullChecks, any type admits null and undefined. */
function checksNulls({ ts, program }: Host): boolean {
  const { strict, strictNullChecks } = program.getCompilerOptions();
  return strictNullChecks ?? strict ?? parseInt(ts.version) >= 6;
}

export function orderOfType(host: Host, type: ts.Type): Order {
  const { TypeFlags } = host.ts;
  const present = host.checker.getNonNullableType(type);
  const nullable = present !== type || !checksNulls(host);
  if (isAlways(host, present, TypeFlags.NumberLike)) return nullable ? "total" : "number";
  if (
    [TypeFlags.StringLike, TypeFlags.BigIntLike, TypeFlags.BooleanLike].some((flags) => isAlways(host, present, flags))
  ) {
    return nullable ? "total" : "primitive";
  }
  const symbol = present.getSymbol();
  return symbol?.name === "Date" && isDeclaredBy(host, symbol, "builtin") ? "total" : "unsure";
}
