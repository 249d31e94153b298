// Whether an object of one type can stand where another type is expected.
//
//   interface Events { dispatchEvent(event: Event): boolean }      an `EventTarget` fits
//   class Money { cents = 0; add(other: Money) { … } }             a `Set` does not, since it has no `cents`
//
// It compares the names of properties, and not their types. So whatever TypeScript would accept fits, and some more.
import type * as ts from "typescript";
import type { Host } from "../../host.js";
import { familyOf, isPrimitiveFamily } from "../../syntax/families.js";
import { alternativesOf } from "../../syntax/kinds.js";
import { typeOf } from "../../syntax/type-of.js";

const propertiesByType = new WeakMap<ts.Type, ReadonlyMap<string, ts.Symbol>>();

/** The checker cannot look up a `#private` name or a symbol, but it lists them. */
export function propertyOf({ checker }: Host, type: ts.Type, name: string): ts.Symbol | undefined {
  let properties = propertiesByType.get(type);
  if (!properties) {
    properties = new Map(checker.getPropertiesOfType(type).map((property) => [property.name, property]));
    propertiesByType.set(type, properties);
  }
  return properties.get(name) ?? checker.getPropertyOfType(type, name);
}

export function requiredNamesOf({ ts, checker }: Host, type: ts.Type): string[] {
  const required = checker.getPropertiesOfType(type).filter(({ flags }) => !(flags & ts.SymbolFlags.Optional));
  return required.map(({ name }) => name);
}

/** `expected` is no union. */
export function fits(host: Host, actual: ts.Type, expected: ts.Type): boolean {
  if (familyOf(host, actual) === "any") return true;
  return requiredNamesOf(host, expected).every((name) => propertyOf(host, actual, name));
}

/** The types of the objects that a declaration or an expression gives. A class gives its instances, and itself. */
export function typesMadeBy(host: Host, node: ts.Node): readonly ts.Type[] {
  const { ts, checker } = host;
  const type = typeOf(host, node);
  if (!ts.isClassLike(node)) return alternativesOf(host, type);
  // The class in a mixin has none, since its base can be any class.
  const symbol = type.getSymbol();
  return symbol ? [checker.getDeclaredTypeOfSymbol(symbol), checker.getTypeOfSymbol(symbol)] : [checker.getAnyType()];
}

/** Whether a value of this type can be called without a cast. */
export function mayBeFunction(host: Host, type: ts.Type): boolean {
  return alternativesOf(host, type).some((alternative) => {
    const family = familyOf(host, alternative);
    if (isPrimitiveFamily(family)) return false;
    if (family === "any" || alternative.getCallSignatures().length > 0) return true;
    // `Function` has no signature, and `{}` takes anything.
    return requiredNamesOf(host, alternative).length === 0 || propertyOf(host, alternative, "bind") !== undefined;
  });
}
