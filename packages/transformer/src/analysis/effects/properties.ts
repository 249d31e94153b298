// The effect of reading or writing a property.
//
//   row.price           reads the part ".price" of `row`, and throws implicitly if `row` is missing
//   cart.total          also does what any `get total()` of the program's does, if that could be the one
//   node.hidden = true  is unknown on a DOM node, whose setters can run any code
//
// An accessor that the program does not show, as in Vue or MobX, is assumed to change nothing when it is read.
// dependence.ts allows for the rest of what it can do: its value may depend on any outward write, and its setter may
// run any code.
import type * as ts from "typescript";
import { because, type Cause } from "../../diagnostics/catalogue/causes.js";
import type { Host } from "../../host.js";
import { elementTypesOf, familyOf, isOfFamily, isPrimitive, isPrimitiveFamily } from "../../syntax/families.js";
import { suspectGettersIn } from "../../syntax/getters.js";
import { alternativesOf } from "../../syntax/kinds.js";
import { memoize } from "../../syntax/memoize.js";
import { unwrap } from "../../syntax/nodes.js";
import { isDeclaredBy, originOf } from "../../syntax/origin.js";
import { typeOf } from "../../syntax/type-of.js";
import { everything, heapLocation, partNamed, type Owner, type Part } from "../aliases/locations.js";
import { ownerOf } from "../aliases/ownership.js";
import { hasOwnDecorator } from "../calls/classes.js";
import { allGettersOf, canHaveGetter, gettersOf, isEnumerable, type Key } from "../calls/getters.js";
import { isTaggedPure } from "../calls/pure-tag.js";
import type { Analysis } from "./context.js";
import { causeOf, Trace } from "./effect.js";
import { runGetters } from "./getters.js";

export type { Key };

/** An object whose properties are used. */
export interface Subject {
  readonly type: ts.Type;
  readonly owner: Owner;
  /** The access, pattern or spread, for messages. */
  readonly node: ts.Node;
  /** The expression that gives it, if there is one. */
  readonly object?: ts.Expression;
}

export function subjectOf(host: Host, object: ts.Expression, node: ts.Node = object): Subject {
  const type = typeOf(host, object);
  // A cast to `any` does not hide an accessor that is in view.
  const known = type.flags & host.ts.TypeFlags.Any ? typeOf(host, unwrap(host.ts, object)) : type;
  const hidesAccessor = known !== type && alternativesOf(host, known).some((each) => mayHaveAccessor(host, each));
  return { type: hidesAccessor ? known : type, owner: ownerOf(host, object), node, object };
}

/** The properties of built-in objects that are plain data when written too. Most others belong to the DOM. */
const writableBuiltins = new Set(["length", "lastIndex", "name", "message", "stack", "cause"]);

export function keyOf(host: Host, key: ts.Expression): Key {
  if (host.ts.isStringLiteralLike(key) || host.ts.isNumericLiteral(key)) return [key.text];
  const alternatives = alternativesOf(host, typeOf(host, key));
  const names = alternatives.flatMap((type) =>
    type.isStringLiteral() || type.isNumberLiteral() ? [String(type.value)] : [],
  );
  if (names.length === alternatives.length) return names;
  return isOfFamily(host, key, "number") ? "index" : "any";
}

export function keyOfName(host: Host, name: ts.PropertyName): Key {
  return host.ts.isComputedPropertyName(name) ? keyOf(host, name.expression) : [name.text];
}

export function partsOf(key: Key): readonly Part[] {
  if (typeof key !== "string") return key.map(partNamed);
  return [key === "index" ? "elements" : "any"];
}

/** Whether using a property can run the user's code. A decorator can turn a field into an accessor. */
function runsCode(host: Host, property: ts.Symbol): boolean {
  const { ts } = host;
  return (
    property.declarations?.some((declaration) => {
      if (ts.isAccessor(declaration)) return originOf(host, declaration) === "user";
      if (!ts.isPropertyDeclaration(declaration)) return false;
      return (
        ts.getDecorators(declaration) !== undefined ||
        (ts.isAutoAccessorPropertyDeclaration(declaration) && !ts.isPrivateIdentifier(declaration.name))
      );
    }) ?? false
  );
}

/** A mapped type of the user's can drop the link to the declaration, and so hide that it was an accessor. */
function hasLostItsDeclaration(host: Host, type: ts.Type, property: ts.Symbol): boolean {
  if (property.declarations?.length) return false;
  const members = type.isIntersection() ? type.types : [type];
  return members.some(
    (member) =>
      (member as ts.ObjectType).objectFlags & host.ts.ObjectFlags.Mapped &&
      !isDeclaredBy(host, member.getSymbol(), "builtin"),
  );
}

/** Such as a DOM node or `localStorage`, where setting one property changes others. */
function isHostObject(host: Host, type: ts.Type): boolean {
  const symbol = type.getSymbol();
  return (
    symbol !== undefined &&
    (symbol.flags & host.ts.SymbolFlags.Interface) !== 0 &&
    !symbol.name.endsWith("Error") &&
    isDeclaredBy(host, symbol, "builtin")
  );
}

function mayBeAccessor(host: Host, type: ts.Type, property: ts.Symbol): boolean {
  return runsCode(host, property) || hasLostItsDeclaration(host, type, property);
}

const mayHaveAccessor = memoize(true, (host, type: ts.Type): boolean =>
  host.checker.getPropertiesOfType(type).some((property) => mayBeAccessor(host, type, property)),
);

/** Only a `#private` setter is certain to run the body that is written. */
function useSetter(analysis: Analysis, trace: Trace, property: ts.Symbol, node: ts.Node): void {
  const { ts } = analysis;
  const setter = property.declarations?.find(ts.isSetAccessor);
  if (!setter) return trace.giveUp(because("possible-accessor", node, property.name));
  if (!ts.isPrivateIdentifier(setter.name) || ts.getDecorators(setter))
    return trace.giveUp(because(setter.body ? "overridable-setter" : "setter", node, property.name));
  if (setter.body) trace.add(analysis.summaryOf(setter));
}

function propertyNamed(analysis: Analysis, type: ts.Type, name: string, node: ts.Node): ts.Symbol | undefined {
  const { checker } = analysis;
  return name.startsWith("#") && analysis.ts.isPropertyAccessExpression(node)
    ? checker.getSymbolAtLocation(node)
    : checker.getPropertyOfType(type, name);
}

/** Adds what the setters of one type, which is no union, can do. */
function useSettersOf(analysis: Analysis, trace: Trace, { type, node }: Subject, key: Key): void {
  const family = familyOf(analysis, type);
  if (family === "any") return trace.giveUp(because("untyped-write", node, node));
  if (family === "other" && isHostObject(analysis, type)) return trace.giveUp(because("sets-host-object", node, node));
  if (typeof key === "string") {
    if (family !== "other") return;
    const isIndexed = key === "all" || analysis.checker.getIndexInfosOfType(type).length > 0;
    if (!isIndexed || mayHaveAccessor(analysis, type)) trace.giveUp(because("possible-accessor-in", node, node));
    return;
  }
  for (const property of key.flatMap((name) => propertyNamed(analysis, type, name, node) ?? [])) {
    if (mayBeAccessor(analysis, type, property)) useSetter(analysis, trace, property, node);
    else if (!writableBuiltins.has(property.name) && isDeclaredBy(analysis, property, "builtin"))
      trace.giveUp(because("sets-builtin-property", node, property.name));
  }
}

/** Reads a property that its type declares as an accessor. */
function readAccessor(analysis: Analysis, trace: Trace, property: ts.Symbol, node: ts.Node): void {
  // Even on a fresh object, it can read any other.
  trace.read(heapLocation("shared", "any"));
  if (analysis.options.assumePure || isTaggedPure(analysis, property)) return;
  if (property.declarations?.some((declaration) => hasOwnDecorator(analysis, declaration)))
    trace.giveUp(because("decorated-property", node, property.name));
}

/** Adds what the getters of one type, which is no union, can do. */
function useGettersOf(analysis: Analysis, trace: Trace, { type, owner, node, object }: Subject, key: Key): void {
  const family = familyOf(analysis, type);
  if (family === "any") {
    // With no type to go by, the property can be an accessor over any object.
    trace.read(heapLocation("shared", "any"));
    trace.read(heapLocation(owner, "any"));
  }
  if (typeof key === "string") {
    if (!canHaveGetter(analysis, type)) return;
    const properties =
      family === "other" && mayHaveAccessor(analysis, type) ? analysis.checker.getPropertiesOfType(type) : [];
    for (const property of properties)
      if (mayBeAccessor(analysis, type, property)) readAccessor(analysis, trace, property, node);
    return runGetters(analysis, trace, node, { type, key, object }, allGettersOf(analysis, type));
  }
  for (const name of key) {
    const property = family === "any" ? undefined : propertyNamed(analysis, type, name, node);
    if (property && mayBeAccessor(analysis, type, property)) readAccessor(analysis, trace, property, node);
    if (suspectGettersIn(analysis).length === 0 || !canHaveGetter(analysis, type, property)) continue;
    const added = new Trace();
    runGetters(analysis, added, node, { type, key: [name], object }, gettersOf(analysis, type, name, property));
    // The tag is looked for last, since that takes longest.
    if (!causeOf(added) || !property || !isTaggedPure(analysis, property)) trace.add(added);
  }
}

/** The alternatives of the subject's type that are objects. A primitive has no state. */
function objectTypesOf(host: Host, { type }: Subject): readonly ts.Type[] {
  return alternativesOf(host, type).filter((alternative) => !isPrimitiveFamily(familyOf(host, alternative)));
}

export function readProperty(analysis: Analysis, trace: Trace, subject: Subject, key: Key): void {
  trace.throwsImplicitly = true;
  const types = objectTypesOf(analysis, subject);
  if (types.length === 0) return;
  for (const type of types) useGettersOf(analysis, trace, { ...subject, type }, key);
  for (const part of partsOf(key)) trace.read(heapLocation(subject.owner, part));
}

/**
 * Whether a class only declares a property. Other code then installs it, maybe as a setter that even a new object has.
 */
function isInstalled(host: Host, type: ts.Type, key: Key): boolean {
  const { ts, checker } = host;
  if (typeof key === "string" || !((type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Class)) return false;
  const isOnlyDeclared = (declaration: ts.Declaration): boolean =>
    ts.isPropertySignature(declaration) || (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Ambient) !== 0;
  const properties = key.map((name) => checker.getPropertyOfType(type, name));
  return properties.some(
    (property) => isDeclaredBy(host, property, "user") && property?.declarations?.some(isOnlyDeclared),
  );
}

export function writeProperty(analysis: Analysis, trace: Trace, subject: Subject, key: Key, cause: Cause): void {
  trace.throwsImplicitly = true;
  for (const type of objectTypesOf(analysis, subject)) useSettersOf(analysis, trace, { ...subject, type }, key);
  const owner = isInstalled(analysis, subject.type, key) ? "shared" : subject.owner;
  for (const part of partsOf(key)) trace.write(heapLocation(owner, part), cause);
}

/** Whether a getter or a `toJSON` of the user's can be at any depth of a type. */
const runsCodeWhenSerialized = memoize(true, (host, root: ts.Type): boolean => {
  const maximumTypes = 200;
  const types = new Set(alternativesOf(host, root));
  for (const type of types) {
    const family = familyOf(host, type);
    const properties = family === "other" ? host.checker.getPropertiesOfType(type) : [];
    if (types.size > maximumTypes) return true;
    if (properties.some((property) => property.name === "toJSON" || runsCode(host, property))) return true;
    if (allGettersOf(host, type).some((getter) => isEnumerable(host, getter))) return true;
    const inner = properties.map((property) => host.checker.getTypeOfSymbol(property));
    if (family === "array" || family === "deque") inner.push(...elementTypesOf(host, type));
    if (family === "other") inner.push(...host.checker.getIndexInfosOfType(type).map((index) => index.type));
    for (const member of inner.flatMap((each) => alternativesOf(host, each))) types.add(member);
  }
  return false;
});

/** Reads a value to any depth, as `JSON.stringify` does in `call`. */
export function serialize(analysis: Analysis, trace: Trace, call: ts.Node, value: ts.Expression): void {
  const type = typeOf(analysis, value);
  if (isPrimitive(analysis, type)) return;
  if (runsCodeWhenSerialized(analysis, type)) trace.giveUp(because("serializes", call, value));
  trace.read(everything);
  if (!elementTypesOf(analysis, type).every((element) => isPrimitive(analysis, element)))
    runGetters(analysis, trace, value, { type: analysis.checker.getAnyType(), key: "all" }, []);
}
