// The effects of what JavaScript does to a value with no call in sight: walking, converting, comparing, `instanceof`.
//
//   [...tags]       reads the elements of an array, but is unknown for an iterable that has an iterator of its own
//   `${date}`       reads the time of a Date, and may read anything for an object with a `toString`
//
// The type says which of these it is, and for a union each alternative counts.
import type * as ts from "typescript";
import { because, type Cause } from "../../diagnostics/catalogue/causes.js";
import type { Host } from "../../host.js";
import {
  elementTypesOf,
  familiesOf,
  familyOf,
  isLazyType,
  isPrimitive,
  isPrimitiveFamily,
  type Family,
} from "../../syntax/families.js";
import { alternativesOf, orderOfType } from "../../syntax/kinds.js";
import { unwrap } from "../../syntax/nodes.js";
import { typeOf } from "../../syntax/type-of.js";
import { isFresh, isMadeByLibrary } from "../aliases/freshness.js";
import { everything, heapLocation, type Owner, type Part } from "../aliases/locations.js";
import { ownerOf } from "../aliases/ownership.js";
import { baseOf, declarationOfClass, isDecorated, visibleClassOf } from "../calls/classes.js";
import { definitionOf } from "../variables.js";
import type { Trace } from "./effect.js";

/** The part in which each family of built-in objects keeps its state. */
const contents: Partial<Record<Family, Part>> = {
  array: "elements",
  typedArray: "elements",
  set: "entries",
  map: "entries",
  deque: "entries",
  date: "time",
};

function whyNotWalkable(family: Family, node: ts.Node): Cause {
  if (family === "iterator") return because("walks-iterator", node, node);
  return because(family === "sequence" ? "walks-sequence" : "walks-iterable", node, node);
}

export function walkType(host: Host, trace: Trace, type: ts.Type, node: ts.Node, owner: Owner = "shared"): void {
  trace.throwsImplicitly = true;
  for (const family of familiesOf(host, type)) {
    const part = contents[family];
    if (part) trace.read(heapLocation(owner, part));
    else if (family !== "range" && !isPrimitiveFamily(family)) trace.giveUp(whyNotWalkable(family, node));
  }
}

/**
 * Whether an expression makes a lazy value on the spot, as `xs.asSequence().map(f)` does. The effect of evaluating it
 * already includes all that its callbacks do, so walking it adds nothing.
 */
export function isLazyInPlace(host: Host, expression: ts.Expression): boolean {
  const node = unwrap(host.ts, expression);
  if (!host.ts.isCallExpression(node) && !host.ts.isConditionalExpression(node)) return false;
  const isLazyOrAbsent = (type: ts.Type): boolean => isLazyType(host, type) || familyOf(host, type) === "nothing";
  return (
    alternativesOf(host, typeOf(host, node)).every(isLazyOrAbsent) && isFresh(host, node) && isMadeByLibrary(host, node)
  );
}

/** Walking what an expression gives, given that its evaluation is in the trace too. */
export function walk(host: Host, trace: Trace, collection: ts.Expression): void {
  if (isLazyInPlace(host, collection)) return;
  const type = typeOf(host, collection);
  walkType(host, trace, type, collection, isPrimitive(host, type) ? "shared" : ownerOf(host, collection));
}

/** Changing the contents of a built-in collection or a Date. */
export function change(host: Host, trace: Trace, target: ts.Expression, cause: Cause): void {
  trace.throwsImplicitly = true;
  for (const family of familiesOf(host, typeOf(host, target))) {
    const part = contents[family];
    if (part) trace.write(heapLocation(ownerOf(host, target), part), cause);
    else if (family !== "nothing") trace.giveUp(because("changes-opaque", cause.node, target));
  }
}

/** Converting to a string or a number. A `toString` or `valueOf` of the user's has no effect, but can read anything. */
export function convertType(host: Host, trace: Trace, type: ts.Type, owner: () => Owner = () => "shared"): void {
  for (const alternative of alternativesOf(host, type)) {
    const family = familyOf(host, alternative);
    if (isPrimitiveFamily(family) || family === "range") continue;
    const part = contents[family];
    const isFlat =
      family === "date" ||
      (part === "elements" && elementTypesOf(host, alternative).every((element) => isPrimitive(host, element)));
    trace.read(part && isFlat ? heapLocation(owner(), part) : everything);
  }
}

export function convert(host: Host, trace: Trace, value: ts.Expression): void {
  if (!host.ts.isLiteralExpression(value)) convertType(host, trace, typeOf(host, value), () => ownerOf(host, value));
}

export function compareType(host: Host, trace: Trace, type: ts.Type, node: ts.Node): void {
  if (orderOfType(host, type) === "unsure") trace.giveUp(because("compares", node, host.checker.typeToString(type)));
  else convertType(host, trace, type);
}

/** Testing with `instanceof`, which a class can take over with `Symbol.hasInstance`. */
export function testInstance(host: Host, trace: Trace, constructor: ts.Expression): void {
  const { ts, checker } = host;
  const declaration = declarationOfClass(host, constructor);
  const isKnown =
    declaration &&
    (ts.isClassLike(declaration) || host.program.isSourceFileDefaultLibrary(declaration.getSourceFile()));
  const definition = definitionOf(host, constructor) ?? constructor;
  // The checker's name for a symbol's member goes on with a number.
  const takesOver = (): boolean =>
    checker.getPropertiesOfType(typeOf(host, definition)).some(({ name }) => name.startsWith("__@hasInstance"));
  if (!isKnown || takesOver() || inheritsDecorator(host, constructor)) {
    trace.giveUp(because("has-instance", constructor, constructor));
  }
  trace.read(heapLocation("shared", ".constructor"));
}

function inheritsDecorator(host: Host, constructor: ts.Expression): boolean {
  const classes = new Set([visibleClassOf(host, constructor)]);
  for (const declaration of classes) {
    const base = declaration && baseOf(host, declaration);
    if (base) classes.add(visibleClassOf(host, base));
  }
  return [...classes].some((declaration) => declaration && isDecorated(host, declaration));
}
