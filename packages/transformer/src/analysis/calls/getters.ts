// Finds the getters that a read can run, among those that may do more than read.
//
//   class Visitor { get ticket() { return desk.next(); } }      can be the one in any `it.ticket`, and in any `it[key]`
//   Object.defineProperty(row, name, { get: () => next++ });    can be the one in any read
//
// A cast or an `any` can put an object behind any type. So a type rules a getter out only by the kind of value that it
// promises: an array has none, and a record of numbers has none that gives a list. Otherwise it only tells the likely
// getters from the merely possible ones.
import type * as ts from "typescript";
import type { Host } from "../../host.js";
import { familiesOf, familyOf, isPrimitiveFamily } from "../../syntax/families.js";
import type { Names } from "../../syntax/getter-names.js";
import { suspectGettersIn, type Getter } from "../../syntax/getters.js";
import { alternativesOf } from "../../syntax/kinds.js";
import { memoize } from "../../syntax/memoize.js";
import { accessedName, findInside, isAccess, unwrap, type Access } from "../../syntax/nodes.js";
import { isDeclaredBy } from "../../syntax/origin.js";
import { lendsGetters } from "../../syntax/rare-features.js";
import { typeOf } from "../../syntax/type-of.js";
import { definitionOf } from "../variables.js";
import { hasOwnDecorator } from "./classes.js";
import { fits, mayBeFunction, propertyOf, requiredNamesOf, typesMadeBy } from "./fitting.js";

/** A getter's names, with what the type of its key adds. A symbol is no name. */
export const namesOf = memoize({ names: [], isOpen: true }, (host, getter: Getter): Names => {
  const { ts } = host;
  const { key, isOpen } = getter;
  if (!key || !isOpen) return getter;
  const types = alternativesOf(host, typeOf(host, ts.isComputedPropertyName(key) ? key.expression : key));
  const keys = types.filter((type) => familyOf(host, type) !== "symbol");
  const names = keys.flatMap((type) => (type.isStringLiteral() || type.isNumberLiteral() ? String(type.value) : []));
  return names.length === keys.length ? { names, isOpen: false } : getter;
});

/** Whether an object of this type, which is no union, can have a getter of the program's for a property. */
export function canHaveGetter(host: Host, type: ts.Type, property?: ts.Symbol): boolean {
  const family = familyOf(host, type);
  // An array or a Map behaves as one, but can have more properties.
  return family === "other" || family === "any" || isDeclaredBy(host, property, "user");
}

/** The accessors of a class are not its objects' own, so a spread leaves them out. */
export const isEnumerable = ({ ts }: Host, { definition }: Getter): boolean =>
  !ts.isGetAccessor(definition) || !ts.isClassLike(definition.parent);

export function declaresGetter({ ts }: Host, property: ts.Symbol | undefined): boolean {
  const isOwn = (node: ts.Node): boolean => ts.isGetAccessor(node) && !node.getSourceFile().isDeclarationFile;
  return property?.declarations?.some(isOwn) ?? false;
}

/** Whether the types suggest that a getter is on an object. No type shows what a descriptor or a decorator adds. */
function isLikelyOn(host: Host, { definition }: Getter, type: ts.Type): boolean {
  const { ts } = host;
  if (!ts.isGetAccessor(definition)) return true;
  return typesMadeBy(host, definition.parent).some((holder) => fits(host, holder, type));
}

/** The suspect getters that reading a property is likely to run. The type is no union. */
export function gettersOf(host: Host, type: ts.Type, name: string, property: ts.Symbol | undefined): Getter[] {
  const suspects = suspectGettersIn(host);
  if (suspects.length === 0 || !canHaveGetter(host, type, property)) return [];
  return suspects.filter((getter) => {
    const { definition, isTrap } = getter;
    if (host.ts.isPropertyDeclaration(definition) && !hasOwnDecorator(host, definition)) return false;
    if (property?.declarations?.some((declaration) => declaration === definition)) return true;
    if (isTrap || name.startsWith("#") || !namesOf(host, getter).names.includes(name)) return false;
    return declaresGetter(host, property) || isLikelyOn(host, getter, type);
  });
}

/** The same for each property that a type lists. */
export function allGettersOf(host: Host, type: ts.Type): Getter[] {
  if (suspectGettersIn(host).length === 0 || familyOf(host, type) !== "other") return [];
  return host.checker.getPropertiesOfType(type).flatMap((property) => gettersOf(host, type, property.name, property));
}

/** The properties that an access can name. */
export type Key =
  /** One of these, as in `row.id`. */
  | readonly string[]
  /** One whose name is a number, as in `rows[i]`. */
  | "index"
  /** Any one, as in `row[name]`. */
  | "any"
  /** Every one, as in `{ ...row }`. */
  | "all";

/** Whether a key can be a getter's. A `#private` one is found through its declaration. */
function canMean(host: Host, key: Key, getter: Getter): boolean {
  if (key === "all") return isEnumerable(host, getter);
  const { names, isOpen } = namesOf(host, getter);
  if (key === "any") return isOpen || !names.some((name) => name.startsWith("#"));
  if (key === "index") return isOpen || names.some((name) => String(Number(name)) === name);
  return key.some((name) => !name.startsWith("#") && (isOpen || names.includes(name)));
}

/** Whether it is the `this` of a class's accessor, which is an instance of the class, a Proxy, or built on one. */
function isThisOfAccessor({ ts }: Host, node: ts.Node): boolean {
  if (node.kind !== ts.SyntaxKind.ThisKeyword) return false;
  const bindsThis = (outer: ts.Node): boolean =>
    ts.isClassElement(outer) || (ts.isFunctionLike(outer) && !ts.isArrowFunction(outer));
  const owner = ts.findAncestor(node, bindsThis);
  return owner !== undefined && ts.isAccessor(owner) && ts.isClassLike(owner.parent);
}

/** Whether the object that an expression gives can have a getter that its type does not make likely. */
function canCarry(host: Host, object: ts.Expression, { definition, isTrap }: Getter): boolean {
  const { ts } = host;
  const origin = definitionOf(host, object);
  if (origin && isThisOfAccessor(host, origin))
    return !ts.isGetAccessor(definition) || !ts.isClassLike(definition.parent);
  if (!origin || !ts.isObjectLiteralExpression(origin) || lendsGetters(host)) return true;
  // Only a descriptor adds to what a literal has.
  return ts.isGetAccessor(definition) ? definition.parent === origin : !isTrap && !ts.isPropertyDeclaration(definition);
}

/** Whether a getter's value can be an entry of a type, which is not so for some records of primitives or of functions. */
function canBeEntryOf(host: Host, type: ts.Type, { definition }: Getter): boolean {
  const entries = host.checker.getIndexInfosOfType(type).flatMap((index) => alternativesOf(host, index.type));
  if (!host.ts.isGetAccessor(definition) || entries.length === 0) return true;
  if (host.checker.getPropertiesOfType(type).length > 0) return true;
  const value = typeOf(host, definition.name);
  const families = familiesOf(host, value);
  if (families.includes("any") || families.includes("nothing")) return true;
  const mayBePrimitive = families.some(isPrimitiveFamily) || requiredNamesOf(host, value).length === 0;
  return entries.some((entry) => {
    if (isPrimitiveFamily(familyOf(host, entry))) return mayBePrimitive;
    return entry.getCallSignatures().length === 0 || mayBeFunction(host, value);
  });
}

/** A read of some properties of an object. The type is no union. */
export interface Read {
  readonly type: ts.Type;
  readonly key: Key;
  readonly object?: ts.Expression | undefined;
}

/** Whether nothing rules out that a read runs a getter. */
export function canMeet(host: Host, { type, key, object }: Read, getter: Getter): boolean {
  if (!canMean(host, key, getter) || (object && !canCarry(host, object, getter))) return false;
  return typeof key !== "string" || canBeEntryOf(host, type, getter);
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
