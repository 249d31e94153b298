// What a type tells the planner: which kind of collection a value is, what its elements are, and how they are ordered.
//
//   readonly number[]             "array"
//   Set<T> | T[]                  "mixed"
//   class Stack extends Array     "other"
import type * as ts from "typescript";
import type { Host } from "../host.js";
import { isDeclaredBy } from "./origin.js";

/**
 * What a static type says that a value is. Subclasses are "other", since they can override anything.
 * "mixed" is a union of arrays, typed arrays, Sets, strings and ranges; "iterator" is a built-in, one-shot iterator.
 * No type is of the kind "characters": that is a string as kfuse/strings reads it, by UTF-16 unit and not by code point.
 */
export type Kind =
  | "array"
  | "typedArray"
  | "set"
  | "map"
  | "deque"
  | "string"
  | "characters"
  | "range"
  | "sequence"
  | "iterator"
  | "mixed"
  | "other";

/** How values of a type are ordered: by `<`, by `<` but for NaN, by kfuse's comparison without fail, or not surely. */
export type Order = "primitive" | "number" | "total" | "unsure";

const builtinKinds: readonly (readonly [RegExp, Kind])[] = [
  [/^(ReadonlyArray|Array|RegExpMatchArray|RegExpExecArray|TemplateStringsArray)$/, "array"],
  [/^(Big)?(Int|Uint|Float)\d+(Clamped)?Array$/, "typedArray"],
  [/^(Readonly)?Set$/, "set"],
  [/^(Readonly)?Map$/, "map"],
  [/^(Generator|IteratorObject|(Array|Map|Set|String|RegExpString)Iterator)$/, "iterator"],
];
const ownKinds = new Map<string, Kind>([
  ["Sequence", "sequence"],
  ["Range", "range"],
  ["ArrayDeque", "deque"],
]);
const mixable: ReadonlySet<Kind> = new Set<Kind>(["array", "typedArray", "set", "string", "range"]);
const brandable: ReadonlySet<Kind> = new Set<Kind>(["array", "typedArray", "set", "map"]);
/** What every Set and Map has. The name of a symbol's member goes on with a number. */
const collectionMembers = ["has", "size", "forEach", "keys", "values", "entries", "__@iterator"];

export const isList = (kind: Kind | "grouping"): boolean =>
  kind === "array" || kind === "typedArray" || kind === "characters";

/** The alternatives that a type allows, with each type parameter replaced by its constraint. */
export function alternativesOf({ checker }: Host, type: ts.Type): readonly ts.Type[] {
  const bound = checker.getBaseConstraintOfType(type) ?? type;
  return bound.isUnion() ? bound.types : [bound];
}

function kindOfBuiltin(name: string): Kind {
  return builtinKinds.find(([pattern]) => pattern.test(name))?.[1] ?? "other";
}

/** A string, or a collection joined with types that only add data to it, as a brand or a non-empty list does. */
function kindOfBranded(host: Host, type: ts.IntersectionType): Kind {
  const { SymbolFlags } = host.ts;
  const kinds = type.types.map((part) => kindOfAlternative(host, part));
  if (kinds.includes("string")) return "string";
  const isData = (member: ts.Symbol): boolean => (member.flags & (SymbolFlags.Method | SymbolFlags.Accessor)) === 0;
  const kind = kinds.find((candidate) => brandable.has(candidate)) ?? "other";
  const onlyAddsData = type.types.every((part, at) => kinds[at] === kind || part.getProperties().every(isData));
  return onlyAddsData ? kind : "other";
}

/** `Readonly<Map<K, V>>` and `Readonly<Set<T>>` list the members of their argument, which tell what it was. */
function kindOfReadonly(host: Host, type: ts.Type, symbol: ts.Symbol): Kind {
  const { ts } = host;
  const alias = symbol.declarations?.[0]?.parent;
  if (!alias || !ts.isTypeAliasDeclaration(alias) || alias.name.text !== "Readonly") return "other";
  const members = type.getProperties();
  const isWhole = collectionMembers.every((name) => members.some((member) => member.name.startsWith(name)));
  if (!isWhole || members.some((member) => isDeclaredBy(host, member, "user"))) return "other";
  const holder = members.find(({ name }) => name === "has")?.declarations?.[0]?.parent;
  return holder && ts.isInterfaceDeclaration(holder) ? kindOfBuiltin(holder.name.text) : "other";
}

function kindOfAlternative(host: Host, type: ts.Type): Kind {
  if (type.flags & host.ts.TypeFlags.StringLike) return "string";
  if (host.checker.isArrayType(type) || host.checker.isTupleType(type)) return "array";
  if (type.isIntersection()) return kindOfBranded(host, type);
  const symbol = type.getSymbol();
  if (!symbol) return "other";
  if (isDeclaredBy(host, symbol, "builtin")) {
    const isMapped = (type as ts.ObjectType).objectFlags & host.ts.ObjectFlags.Mapped;
    return isMapped ? kindOfReadonly(host, type, symbol) : kindOfBuiltin(symbol.name);
  }
  if (!isDeclaredBy(host, symbol, "kfuse")) return "other";
  return ownKinds.get(symbol.name) ?? "other";
}

export function kindOfType(host: Host, type: ts.Type): Kind {
  const kinds = alternativesOf(host, type).map((alternative) => kindOfAlternative(host, alternative));
  const [first] = kinds;
  if (first && kinds.every((kind) => kind === first)) return first;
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
  const hasFlags = (part: ts.Type): boolean => (part.flags & flags) !== 0;
  return alternativesOf(host, type).every((each) =>
    each.isIntersection() ? each.types.some(hasFlags) : hasFlags(each),
  );
}

/** Without strictNullChecks, any type admits null and undefined. */
export function checksNulls({ ts, program }: Host): boolean {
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

/** Whether the type is kfuse's `Grouping`, which is no collection and so has no `Kind`. */
export function isGrouping(host: Host, type: ts.Type): boolean {
  return alternativesOf(host, type).every((alternative) => {
    const symbol = alternative.getSymbol();
    return symbol?.name === "Grouping" && isDeclaredBy(host, symbol, "kfuse");
  });
}
