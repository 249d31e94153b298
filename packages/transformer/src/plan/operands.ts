// Matches a call's arguments to a rule's parameters.
import type * as ts from "typescript";
import { classOf, combine } from "../effects/index.js";
import type { Host } from "../host.js";
import type { Parameter, Rule } from "../operations/rule.js";
import { isLazyLink, type Link } from "../recognize/chain.js";
import { isAlways, kindOfType, type Kind } from "../source/kinds.js";
import { isDeclaredBy } from "../source/origin.js";
import { findInside, isDeferred, literalValue, unwrap } from "../source/syntax.js";
import { isFunction, isNeverFunction, planCallback } from "./callbacks.js";
import { isNumber } from "./sources.js";
import type { PlannedCallback, PlannedOperand, Planning, Segment, Source, Stage } from "./types.js";

/** Collections whose iterators can be left half-read. */
const needNoClosing: readonly Kind[] = ["array", "typedArray", "set", "map", "string", "range"];

function layoutTexts({ ts }: Host, expression: ts.Expression): Record<string, string> | undefined {
  const node = unwrap(ts, expression);
  if (!ts.isObjectLiteralExpression(node)) return undefined;
  const texts: Record<string, string> = {};
  for (const member of node.properties) {
    if (
      !ts.isPropertyAssignment(member) ||
      !ts.isIdentifier(member.name) ||
      !["separator", "prefix", "postfix"].includes(member.name.text)
    )
      return undefined;
    const text = literalValue(ts, member.initializer);
    if (typeof text !== "string") return undefined;
    texts[member.name.text] = text;
  }
  return texts;
}

/** The result of `typeof` for the values that a wrapper class stands for. */
function primitiveOf(host: Host, node: ts.Expression): string | undefined {
  const isWrapperClass =
    host.ts.isIdentifier(node) &&
    /^(String|Number|Boolean|BigInt|Symbol)$/.test(node.text) &&
    isDeclaredBy(host, host.checker.getSymbolAtLocation(node), "builtin");
  return isWrapperClass ? node.text.toLowerCase() : undefined;
}

/** Whether the expression names a class for which `instanceof` only looks at prototypes. */
function isPlainClass(host: Host, node: ts.Expression): boolean {
  const { ts, checker } = host;
  const named = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
  const symbol = named && named.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(named) : named;
  if (!symbol || !(symbol.flags & ts.SymbolFlags.Class || isDeclaredBy(host, symbol, "builtin"))) return false;
  return !checker
    .getTypeAtLocation(node)
    .getProperties()
    .some(({ name }) => name.startsWith("__@hasInstance"));
}

export function accepts(host: Host, { role }: Parameter, node: ts.Expression, link: Link, rule: Rule): boolean {
  const { ts, checker } = host;
  const { TypeFlags } = ts;
  const type = (): ts.Type => checker.getTypeAtLocation(node);
  const literal = literalValue(ts, node);
  switch (role) {
    case "callback":
      return isFunction(host, node);
    case "count":
    case "size":
      return isNumber(host, node);
    case "position":
    case "offset":
      return Number.isSafeInteger(literal) && (role === "offset" || (literal as number) >= 0);
    case "flag":
      return typeof literal === "boolean";
    case "element":
      return true;
    case "seed":
      return link.receiverKind !== "grouping" || isNeverFunction(host, node);
    case "scalar":
      return isAlways(
        host,
        type(),
        TypeFlags.StringLike |
          TypeFlags.NumberLike |
          TypeFlags.BigIntLike |
          TypeFlags.BooleanLike |
          TypeFlags.Null |
          TypeFlags.Undefined,
      );
    case "text":
      return isAlways(host, type(), TypeFlags.StringLike);
    case "layout":
      return layoutTexts(host, node) !== undefined;
    case "type":
      return primitiveOf(host, node) !== undefined || isPlainClass(host, node);
    case "destination":
      return ["array", "set", "map"].includes(kindOfType(host, type()));
    case "collection":
      // `plus` and `minus` take a string as one element.
      return rule.pulls === true || !["string", "mixed", "other"].includes(kindOfType(host, type()));
  }
}

function isPullableSource(source: Source): boolean {
  return source.kind !== "collection" || needNoClosing.includes(source.collection);
}

/** A pulled inner loop keeps its variables between elements, so no closure or pattern may own one. */
function isPullableExpansion(
  { ts }: Host,
  { inline, feed, result }: PlannedCallback,
  pullable: (segment: Segment) => boolean,
): boolean {
  if (!inline) return needNoClosing.includes(result!.collection);
  const { body, parameters } = inline.node;
  if (!feed || ts.isBlock(body) || !parameters.every(({ name }) => ts.isIdentifier(name))) return false;
  const inlined = new Set<ts.Node | undefined>(
    feed.absorbed?.stages.flatMap(({ operands }) =>
      operands.map((operand) => (operand.role === "callback" ? operand.inline?.node : undefined)),
    ),
  );
  if (findInside(body, (node) => isDeferred(ts, node) && !inlined.has(node))) return false;
  return (!feed.absorbed || pullable(feed.absorbed)) && (feed.absorbed?.lazy === true || pullable(feed.plain));
}

export function isPullable(host: Host, { source, stages }: Segment): boolean {
  const isPullableStage = ({ rule, operands, elements, aggregates, unrolled }: Stage): boolean =>
    !rule.pushOnly &&
    !aggregates &&
    !unrolled &&
    (!elements || needNoClosing.includes(elements.collection)) &&
    operands.every(
      (operand) =>
        operand.role !== "callback" ||
        !operand.result ||
        isPullableExpansion(host, operand, (inner) => isPullable(host, inner)),
    );
  return isPullableSource(source) && stages.every(isPullableStage);
}

/** A chain given as an argument joins the loop if it is lazy like its user, or if nobody can tell. */
function planCollection({ host, feed }: Planning, node: ts.Expression, link: Link, rule: Rule): Segment {
  const { plain, absorbed } = feed(node);
  if (!absorbed || (rule.pulls && !isPullable(host, absorbed))) return plain;
  if (isLazyLink(link)) return absorbed.lazy ? absorbed : plain;
  return classOf(combine(absorbed.source.walk, absorbed.run)) === "pure" ? absorbed : plain;
}

export function planOperands(planning: Planning, link: Link, rule: Rule): PlannedOperand[] {
  const { host } = planning;
  // Only a terminal keeps its accumulator to itself.
  const ownsAccumulator = rule.type === "terminal" && link.receiverKind !== "grouping";
  const seed = ownsAccumulator ? link.args[rule.parameters.findIndex(({ role }) => role === "seed")] : undefined;
  const operands = rule.parameters.map((parameter, position): PlannedOperand => {
    const node = link.args[position]!;
    switch (parameter.role) {
      case "callback":
        return planCallback(planning, node, parameter, link.flavor, seed);
      case "collection":
        return { role: "collection", node, segment: planCollection(planning, node, link, rule) };
      case "destination":
        return { role: "destination", node, kind: kindOfType(host, host.checker.getTypeAtLocation(node)) };
      case "layout":
        return { role: "layout", node, texts: layoutTexts(host, node)! };
      case "type":
        return { role: "type", node, primitive: primitiveOf(host, node) };
      default:
        return { role: parameter.role, node };
    }
  });
  // An eager argument is complete before the callback beside it first runs.
  const disturbed = operands.some((operand) => operand.role === "callback" && classOf(operand.effect) !== "pure");
  return operands.map((operand) =>
    disturbed && operand.role === "collection" && !operand.segment.lazy
      ? { ...operand, segment: planning.feed(operand.node).plain }
      : operand,
  );
}
