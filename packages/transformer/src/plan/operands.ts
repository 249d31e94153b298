// Matches a call's arguments to a rule's parameters.
import type * as ts from "typescript";
import { makesArray } from "../analysis/aliases/private-lists.js";
import { canAbsorb, combine, noEffect, type Effect } from "../analysis/effects/index.js";
import type { Host } from "../host.js";
import { operations } from "../operations/index.js";
import type { Parameter, Rule } from "../operations/rule.js";
import { isLazyLink, type Link } from "../recognize/chain.js";
import { testsUniqueness } from "../recognize/searches.js";
import { alternativesOf, isAlways, kindOfType, type Kind } from "../syntax/kinds.js";
import { isDeclaredBy } from "../syntax/origin.js";
import { findInside, isDeferred, literalValue, unwrap } from "../syntax/nodes.js";
import { isSurelyPrimitive } from "../syntax/operators.js";
import { typeOf } from "../syntax/type-of.js";
import { callbacksOf, isFunction, isNeverFunction, planCallback, takingMissingWhole } from "./callbacks.js";
import { planComparator } from "./comparators.js";
import { asCharacters, isNumber } from "./sources.js";
import type { Feed, PlannedCallback, PlannedOperand, Planning, Segment, Stage } from "./types.js";

/** Collections whose iterators can be left half-read. */
const needNoClosing: readonly Kind[] = ["array", "typedArray", "set", "map", "deque", "string", "characters", "range"];

function layoutTexts({ ts }: Host, expression: ts.Expression): Record<string, string> | undefined {
  const node = unwrap(ts, expression);
  if (!ts.isObjectLiteralExpression(node)) return undefined;
  const texts: Record<string, string> = {};
  for (const member of node.properties) {
    if (!ts.isPropertyAssignment(member) || !ts.isIdentifier(member.name)) return undefined;
    if (!["separator", "prefix", "postfix"].includes(member.name.text)) return undefined;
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
    ["String", "Number", "Boolean", "BigInt", "Symbol"].includes(node.text) &&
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

/** Each of the rule's parameters, with the argument that the link gives for it. */
export function argumentsFor({ args }: Link, { parameters }: Rule): { parameter: Parameter; node: ts.Expression }[] {
  return args.flatMap((node, position) => {
    const parameter = parameters[position];
    return parameter ? { parameter, node } : [];
  });
}

export function accepts(host: Host, { role }: Parameter, node: ts.Expression, link: Link, rule: Rule): boolean {
  const { ts, checker } = host;
  const { StringLike, NumberLike, BigIntLike, BooleanLike, Null, Undefined } = ts.TypeFlags;
  const type = (): ts.Type => checker.getTypeAtLocation(node);
  const literal = literalValue(ts, node);
  switch (role) {
    case "callback":
    case "comparator":
      return isFunction(host, node);
    case "uniqueness":
      return testsUniqueness(host, node);
    case "one":
      return literal === 1;
    case "list":
      return kindOfType(host, type()) === "array" || accepts(host, { role: "scalar" }, node, link, rule);
    case "number":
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
      return isAlways(host, type(), StringLike | NumberLike | BigIntLike | BooleanLike | Null | Undefined);
    case "text":
      return isAlways(host, type(), StringLike);
    case "layout":
      return layoutTexts(host, node) !== undefined;
    case "type":
      return primitiveOf(host, node) !== undefined || isPlainClass(host, node);
    case "destination":
      return ["array", "set", "map", "deque"].includes(kindOfType(host, type()));
    case "collection":
      if (link.flavor === "string") return kindOfType(host, type()) === "string";
      // `plus` and `minus` take a string as one element.
      if (link.owner === "flow")
        return alternativesOf(host, type()).every((each) => kindOfType(host, each) !== "string");
      return rule.pulls === true || !["string", "mixed", "other"].includes(kindOfType(host, type()));
  }
}

/** A pulled inner loop keeps its variables between elements, so no closure or pattern may own one. */
function isPullableExpansion(host: Host, { inline, feed, result }: PlannedCallback): boolean {
  const { ts } = host;
  if (!result) return true;
  if (!inline) return needNoClosing.includes(result.collection);
  const { body, parameters } = inline.node;
  if (!feed || ts.isBlock(body) || !parameters.every(({ name }) => ts.isIdentifier(name))) return false;
  const { plain, absorbed } = feed;
  const inlined = new Set<ts.Node | undefined>(absorbed?.stages.flatMap(callbacksOf).map(({ inline }) => inline?.node));
  if (findInside(body, (node) => isDeferred(ts, node) && !inlined.has(node))) return false;
  if (absorbed && !isPullable(host, absorbed)) return false;
  return absorbed?.lazy === true || isPullable(host, plain);
}

export function isPullable(host: Host, { source, stages }: Segment): boolean {
  const isPullableStage = ({ rule, operands, elements, aggregates, unrolled }: Stage): boolean =>
    !rule.pushOnly &&
    !aggregates &&
    !unrolled &&
    (!elements || needNoClosing.includes(elements.collection)) &&
    callbacksOf({ operands }).every((callback) => isPullableExpansion(host, callback));
  const isLeftOpen = source.kind === "collection" && !needNoClosing.includes(source.collection);
  return !isLeftOpen && stages.every(isPullableStage);
}

/** All that the loop over a segment does. */
export const effectOfLoop = ({ source, run }: Segment): Effect => combine(source.walk, run);

/** A chain given as an argument can join the loop if it is lazy like its user, or if nobody can tell. */
function planCollection({ host, effects, feed }: Planning, link: Link, rule: Rule, node: ts.Expression): Feed {
  const planned = feed(node);
  if (link.flavor === "string")
    return { plain: { ...planned.plain, source: asCharacters(planned.plain.source) }, absorbed: undefined };
  const { plain, absorbed } = rule.pulls ? planned : takingMissingWhole(planned);
  if (!absorbed || (rule.pulls && !isPullable(host, absorbed))) return { plain, absorbed: undefined };
  // An eager argument is complete before the next one is evaluated.
  const later = link.args.slice(link.args.indexOf(node) + 1).map((argument) => effects.ofEvaluation(argument));
  const meanwhile = absorbed.lazy ? noEffect : combine(...later);
  const joins = isLazyLink(link) ? absorbed.lazy : canAbsorb(meanwhile, effectOfLoop(absorbed));
  return { plain, absorbed: joins ? absorbed : undefined };
}

/** Whether another overload ends where the parameter at `position` begins. */
function canBeLeftOut({ flavor, name }: Link, { parameters }: Rule, position: number): boolean {
  const overloads = operations[flavor].get(name)?.filter((other) => other.parameters.length === position) ?? [];
  return overloads.some((other) => other.parameters.every(({ role }, at) => role === parameters[at]?.role));
}

export function planOperands(planning: Planning, link: Link, rule: Rule): PlannedOperand[] {
  const { host } = planning;
  // Only a terminal keeps its accumulator to itself.
  const ownsAccumulator = rule.type === "terminal" && link.receiverKind !== "grouping";
  const seed = ownsAccumulator ? link.args[rule.parameters.findIndex(({ role }) => role === "seed")] : undefined;
  return argumentsFor(link, rule).map(({ parameter, node }, position): PlannedOperand => {
    switch (parameter.role) {
      case "callback": {
        const callback = planCallback(planning, node, parameter, link.flavor, seed);
        const isOptional = callback.presence === "required" && canBeLeftOut(link, rule, position);
        return isOptional ? { ...callback, presence: "optional" } : callback;
      }
      case "collection":
        return { role: "collection", node, feed: planCollection(planning, link, rule, node) };
      case "comparator":
        return planComparator(planning, node);
      case "list": {
        const proven = makesArray(host, node) ? "array" : isSurelyPrimitive(host, node) ? "primitive" : undefined;
        return { role: "list", node, proven, isScalar: kindOfType(host, typeOf(host, node)) !== "array" };
      }
      case "destination":
        return { role: "destination", node, kind: kindOfType(host, typeOf(host, node)) };
      case "layout":
        return { role: "layout", node, texts: layoutTexts(host, node) ?? {} };
      case "type":
        return { role: "type", node, primitive: primitiveOf(host, node) };
      default:
        return { role: parameter.role, node };
    }
  });
}
