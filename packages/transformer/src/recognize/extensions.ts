// Recognizes a copy of a variable with more added: `[...all, x]`, `all.concat(xs)` or `{ ...all, [key]: value }`.
import type * as ts from "typescript";
import type { Host } from "../host.js";
import type { PartShape } from "../streams/in-place.js";
import { isAlways, kindOfType } from "../syntax/kinds.js";
import { isAnonymousFunction, unwrap } from "../syntax/nodes.js";
import { typeOf } from "../syntax/type-of.js";
import type { Binding } from "./callback.js";

/**
 * One thing that is added: `x` or `...xs` to an array, an argument of `concat`, or `key: x` or `...xs` to an object.
 */
export type Addition = { readonly value: ts.Expression } & (
  | { readonly kind: "element" | "elements" | "properties" }
  | { readonly kind: "part"; readonly shape: PartShape }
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

function additionOfElement({ ts }: Host, element: ts.Expression): Addition | undefined {
  if (ts.isSpreadElement(element)) return { kind: "elements", value: element.expression };
  return ts.isOmittedExpression(element) ? undefined : { kind: "element", value: element };
}

function additionOfArgument(host: Host, value: ts.Expression): Addition | undefined {
  if (host.ts.isSpreadElement(value)) return undefined;
  const { StringLike, NumberLike, BooleanLike, BigIntLike, Null, Undefined } = host.ts.TypeFlags;
  const type = typeOf(host, unwrap(host.ts, value));
  if (isAlways(host, type, StringLike | NumberLike | BooleanLike | BigIntLike | Null | Undefined))
    return { kind: "part", shape: "primitive", value };
  return { kind: "part", shape: kindOfType(host, type) === "array" ? "array" : "unsure", value };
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
  if (name.text !== "concat" || node.arguments.length === 0 || kindOfType(host, typeOf(host, base)) !== "array")
    return undefined;
  return { base, copy: "concat", additions: node.arguments.map((part) => additionOfArgument(host, part)) };
}

export function extensionOf(host: Host, node: ts.Node, { references }: Binding): Extension | undefined {
  const parsed = parse(host, node);
  if (!parsed) return undefined;
  const { base, copy, additions } = parsed;
  const accumulator = references.find((use) => use === unwrap(host.ts, base));
  if (!accumulator || !additions.every((addition) => addition !== undefined)) return undefined;
  return { node: node as ts.Expression, accumulator, copy, additions };
}
