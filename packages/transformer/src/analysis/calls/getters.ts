// Finds the getters that a read can run, among those that may do more than read.
//
//   interface Ticketed { readonly ticket: number }
//   class Visitor { get ticket() { return desk.next(); } }      could be the one in `(it: Ticketed) => it.ticket`
//   class Raffle { get ticket() { return drum.draw(); } }       and so could this
//
// Where the type declares an accessor of the program's, every getter of that name counts. Where it declares plain data or
// a library's accessor, only those count whose object fits the type, or else one `get id()` would hold up every `row.id`.
import type * as ts from "typescript";
import type { Host } from "../../host.js";
import { familyOf } from "../../syntax/families.js";
import { quotedGettersIn, suspectGettersIn, type Getter } from "../../syntax/getters.js";
import { alternativesOf } from "../../syntax/kinds.js";
import { accessedName, findInside, isAccess, unwrap, type Access } from "../../syntax/nodes.js";
import { isDeclaredBy } from "../../syntax/origin.js";
import { typeOf } from "../../syntax/type-of.js";
import { canCarry } from "./carriers.js";
import { propertyOf, typesMadeBy } from "./fitting.js";

/** Whether a getter can be that of a name. One whose key can be any string is, if the type of its object has the name. */
function canBeNamed(host: Host, getter: Getter, name: string): boolean {
  if (getter.name !== undefined) return getter.name === name;
  const { key, holder } = getter;
  const keys = alternativesOf(host, typeOf(host, host.ts.isComputedPropertyName(key) ? key.expression : key));
  if (keys.every((type) => type.isStringLiteral())) return keys.some(({ value }) => value === name);
  return typesMadeBy(host, holder).some((type) => propertyOf(host, type, name));
}

/** The types that the code around an object literal takes it for, which after a cast need not fit it. */
function expectedTypesOf(host: Host, holder: ts.Node): readonly ts.Type[] {
  const expected = host.ts.isObjectLiteralExpression(holder) ? host.checker.getContextualType(holder) : undefined;
  return expected ? alternativesOf(host, expected) : [];
}

function canBeOn(host: Host, getter: Getter, type: ts.Type): boolean {
  const { definition, holder, name } = getter;
  // No type shows what `defineProperty` has added.
  if (!host.ts.isGetAccessor(definition) && name !== undefined) return true;
  return canCarry(host, getter, type, expectedTypesOf(host, holder));
}

export function declaresGetter({ ts }: Host, property: ts.Symbol | undefined): boolean {
  const isOwn = (node: ts.Node): boolean => ts.isGetAccessor(node) && !node.getSourceFile().isDeclarationFile;
  return property?.declarations?.some(isOwn) ?? false;
}

/** The suspect getters that reading a property can run. The type is no union. */
export function gettersOf(host: Host, type: ts.Type, name: string, property: ts.Symbol | undefined): Getter[] {
  const named = suspectGettersIn(host).filter((getter) => canBeNamed(host, getter, name));
  if (named.length === 0) return named;
  if (name.startsWith("#"))
    return named.filter(({ definition }) => property?.declarations?.some((own) => own === definition));
  if (declaresGetter(host, property)) return named;
  const family = familyOf(host, type);
  // An array or a Map behaves as one, but can have more properties.
  const isOpen = family === "other" || family === "any" || isDeclaredBy(host, property, "user");
  return isOpen ? named.filter((getter) => canBeOn(host, getter, type)) : [];
}

/** The same for a read that does not say which property it means, as in `row[key]` and `{ ...row }`. */
export function allGettersOf(host: Host, type: ts.Type): Getter[] {
  const suspects = suspectGettersIn(host);
  if (suspects.length === 0 || familyOf(host, type) !== "other") return [];
  return [
    ...host.checker.getPropertiesOfType(type).flatMap((property) => gettersOf(host, type, property.name, property)),
    // A record lists no properties.
    ...suspects.filter(({ holder }) => expectedTypesOf(host, holder).includes(type)),
  ];
}

/** The same for `row[key]` where the type is a parameter, which stands for types with any other properties too. */
export function gettersBehind(host: Host, type: ts.Type): Getter[] {
  if (!(type.flags & host.ts.TypeFlags.TypeParameter)) return [];
  const bounds = alternativesOf(host, type).filter((bound) => ["other", "any"].includes(familyOf(host, bound)));
  return quotedGettersIn(host).filter((getter) => bounds.some((bound) => canBeOn(host, getter, bound)));
}

/** Whether the types or the program show a getter that an access can run, even one that only reads. */
function showsGetter(host: Host, access: Access): boolean {
  const { ts, checker } = host;
  const name = accessedName(ts, access);
  const isGetter = ({ flags }: ts.Symbol): boolean => (flags & ts.SymbolFlags.GetAccessor) !== 0;
  return alternativesOf(host, typeOf(host, unwrap(ts, access.expression))).some((type) => {
    if (name === undefined)
      return checker.getPropertiesOfType(type).some(isGetter) || allGettersOf(host, type).length > 0;
    const property = propertyOf(host, type, name);
    return (property !== undefined && isGetter(property)) || gettersOf(host, type, name, property).length > 0;
  });
}

/** The first access in an expression that can run such a getter. */
export function getterReadIn(host: Host, expression: ts.Expression): ts.Node | undefined {
  return findInside(expression, (part) => isAccess(host.ts, part) && showsGetter(host, part));
}
