// Recognizes a copy of a variable with more added: `[...all, x]`, `all.concat(xs)` or `{ ...all, [key]: value }`.
import type * as ts from "typescript";
import type { Host } from "../host.js";
import type { PartShape } from "../streams/in-place.js";
import { alternativesOf, isAlways, kindOfType } from "../syntax/kinds.js";
import { isAnonymousFunction, listedElements, unwrap } from "../syntax/nodes.js";
import { isSurelyPrimitive } from "../syntax/operators.js";
import { typeOf } from "../syntax/type-of.js";
import type { Binding } from "./callback.js";

/**
 * One thing that is added: `x` or `...xs` to an array, an argument of `concat` ("listed" if it is an array literal), or `key: x` or `...xs` to an object.
 */
export type Addition = { readonly value: ts.Expression } & (
  | { readonly kind: "element" | "properties" }
  | { readonly kind: "elements"; readonly isArray: boolean }
  | { readonly kind: "part"; readonly shape: PartShape }
  | { readonly kind: "listed"; readonly elements: readonly ts.Expression[] }
  | { readonly kind: "property"; readonly key: string | ts.Expression }
);

/** A copy of the accumulator with additions. It has nothing to do with extension methods. */
export interface Extension {
  readonly node: ts.Expression;
  readonly accumulator: ts.Expression;
  readonly copy: "object" | "array" | "concat";
  readonly additions: readonly Addition[];
}

/** An addition is undefined where it is not understood. */
interface Parsed {
  readonly base: ts.Expression;
  readonly copy: Extension["copy"];
  readonly additions: readonly (Addition | undefined)[];
}

/** What an addition evaluates, in order. */
export function expressionsOf(addition: Addition): ts.Expression[] {
  const isComputed = addition.kind === "property" && typeof addition.key !== "string";
  return isComputed ? [addition.key, addition.value] : [addition.value];
}

/** Whether an argument of `concat` can be a long list. */
export const mayAddMany = ({ additions }: Extension): boolean =>
  additions.some((addition) => addition.kind === "part" && (addition.shape === "array" || addition.shape === "unsure"));

function keyOf(host: Host, name: ts.PropertyName): string | ts.Expression | undefined {
  const { ts } = host;
  if (!ts.isComputedPropertyName(name)) return name.text === "__proto__" ? undefined : name.text;
  const isPrimitive = isAlways(host, typeOf(host, name.expression), ts.TypeFlags.StringLike | ts.TypeFlags.NumberLike);
  return isPrimitive ? name.expression : undefined;
}

function additionOfMember(host: Host, member: ts.ObjectLiteralElementLike): Addition | undefined {
  const { ts } = host;
  if (ts.isSpreadAssignment(member)) return { kind: "properties", value: member.expression };
  if (!ts.isPropertyAssignment(member) && !ts.isShorthandPropertyAssignment(member)) return undefined;
  const key = keyOf(host, member.name);
  const value = ts.isPropertyAssignment(member) ? member.initializer : member.name;
  // A function would take its name from the key.
  return key === undefined || isAnonymousFunction(ts, value) ? undefined : { kind: "property", key, value };
}

function additionOfElement(host: Host, element: ts.Expression): Addition | undefined {
  const { ts } = host;
  if (ts.isSpreadElement(element)) {
    const value = element.expression;
    return { kind: "elements", value, isArray: kindOfType(host, typeOf(host, unwrap(ts, value))) === "array" };
  }
  return ts.isOmittedExpression(element) ? undefined : { kind: "element", value: element };
}

/** Each element of such a literal takes a constant. */
const mostListed = 4;

/** The type only says what is likely. Code relies on `concat` to flatten an array, whatever it was declared as. */
function shapeOf(host: Host, value: ts.Expression): PartShape {
  if (isSurelyPrimitive(host, value)) return "primitive";
  const type = typeOf(host, unwrap(host.ts, value));
  const { StringLike, NumberLike, BooleanLike, BigIntLike, Null, Undefined, Object } = host.ts.TypeFlags;
  const primitive = StringLike | NumberLike | BooleanLike | BigIntLike | Null | Undefined;
  if (isAlways(host, type, primitive)) return "single";
  if (kindOfType(host, type) === "array") return "array";
  const isRecord = (each: ts.Type): boolean =>
    (each.flags & Object) !== 0 && !host.checker.isArrayLikeType(each) && each.getProperties().length > 0;
  return alternativesOf(host, type).every((each) => each.flags & primitive || isRecord(each)) ? "single" : "unsure";
}

function additionOfArgument(host: Host, value: ts.Expression): Addition | undefined {
  const { ts } = host;
  if (ts.isSpreadElement(value)) return undefined;
  const elements = listedElements(ts, value);
  if (elements && elements.length > 0 && elements.length <= mostListed) return { kind: "listed", elements, value };
  return { kind: "part", shape: shapeOf(host, value), value };
}

function parse(host: Host, node: ts.Node): Parsed | undefined {
  const { ts } = host;
  if (ts.isObjectLiteralExpression(node)) {
    const [first, ...members] = node.properties;
    if (!first || !ts.isSpreadAssignment(first)) return undefined;
    return { base: first.expression, copy: "object", additions: members.map((part) => additionOfMember(host, part)) };
  }
  if (ts.isArrayLiteralExpression(node)) {
    const [first, ...elements] = node.elements;
    if (!first || !ts.isSpreadElement(first)) return undefined;
    return { base: first.expression, copy: "array", additions: elements.map((part) => additionOfElement(host, part)) };
  }
  if (!ts.isCallExpression(node) || ts.isOptionalChain(node) || !ts.isPropertyAccessExpression(node.expression))
    return undefined;
  const { name, expression: base } = node.expression;
  if (name.text !== "concat" || node.arguments.length === 0) return undefined;
  return { base, copy: "concat", additions: node.arguments.map((part) => additionOfArgument(host, part)) };
}

/** A copy of any value. The caller must find out whether a `concat` is that of an array. */
export function copyAt(host: Host, node: ts.Node): Extension | undefined {
  const parsed = parse(host, node);
  if (!parsed) return undefined;
  const { base, copy, additions } = parsed;
  if (!additions.every((addition) => addition !== undefined)) return undefined;
  return { node: node as ts.Expression, accumulator: unwrap(host.ts, base), copy, additions };
}

export function extensionOf(host: Host, node: ts.Node, { references }: Binding): Extension | undefined {
  const copy = copyAt(host, node);
  return references.some((use) => use === copy?.accumulator) ? copy : undefined;
}
