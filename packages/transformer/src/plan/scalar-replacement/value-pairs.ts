// Spares a pair that is taken apart at once its look-up in the table of value keys.
//
//   mapOf(to("a", 1))
//
// becomes `mapOf(["a", 1])`. Nobody compares such a pair, so the only difference left is that `to` stores -0 as 0.
import type * as ts from "typescript";
import type { Host } from "../../host.js";
import { behaviours, operations } from "../../operations/index.js";
import { linkAt, type Link } from "../../recognize/chain.js";
import { isAlways } from "../../syntax/kinds.js";
import { kfuseExportName } from "../../syntax/origin.js";
import { isAsync, isFunctionLiteral, literalValue, unwrap, wrapped } from "../../syntax/nodes.js";
import { firstOf, lastOf } from "../../syntax/lists.js";

export interface Half {
  readonly node: ts.Expression;
  /** Whether it can be -0, for which the pair would have held 0. */
  readonly isSigned: boolean;
}

/** A call of `to`, or of `tupleOf` with two arguments. */
export interface ValuePair {
  readonly callee: ts.Expression;
  readonly halves: readonly [Half, Half];
}

function canBeNegativeZero(host: Host, expression: ts.Expression): boolean {
  const { ts, checker } = host;
  const { StringLike, BooleanLike, BigIntLike, Null, Undefined } = ts.TypeFlags;
  const node = unwrap(ts, expression);
  if (literalValue(ts, node) !== undefined) return false;
  const type = checker.getTypeAtLocation(node);
  if (isAlways(host, type, StringLike | BooleanLike | BigIntLike | Null | Undefined)) return false;
  const isMade = ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node) || ts.isNewExpression(node);
  if (isMade || isFunctionLiteral(ts, node)) return false;
  if (ts.isPropertyAccessExpression(node) && node.name.text === "length") {
    const holder = checker.getTypeAtLocation(node.expression);
    return !checker.isArrayType(holder) && !isAlways(host, holder, StringLike);
  }
  // A number passes for any type that asks for no more than its members, such as `{}`.
  const isObject = isAlways(host, type, ts.TypeFlags.Object) && !type.isUnion();
  const lacks = ({ name, flags }: ts.Symbol): boolean =>
    !(flags & ts.SymbolFlags.Optional) && !(name in Number.prototype) && !operations.kfuse.has(name);
  return !isObject || !type.getProperties().some(lacks);
}

export function valuePairAt(host: Host, expression: ts.Node): ValuePair | undefined {
  const { ts } = host;
  if (!ts.isCallExpression(expression) || ts.isOptionalChain(expression)) return undefined;
  const { expression: callee, arguments: args } = expression;
  if (args.length !== 2 || args.some(ts.isSpreadElement)) return undefined;
  // The callee may be dropped, so evaluating it must do nothing.
  if (!ts.isIdentifier(ts.isPropertyAccessExpression(callee) ? callee.expression : callee)) return undefined;
  if (!behaviours.kfuse.get(kfuseExportName(host, callee) ?? "")?.tuples) return undefined;
  const halfOf = (node: ts.Expression): Half => ({ node, isSigned: canBeNegativeZero(host, node) });
  return { callee, halves: [halfOf(firstOf(args)), halfOf(lastOf(args))] };
}

/** What becomes of a pair that is taken apart: a Map's entry, whose key loses its sign anyway, or any two values. */
type Fate = "entry" | "halves";

function fateIn({ flavor, name, owner, args }: Link): Fate | undefined {
  if (owner === "either") return undefined;
  const rule = operations[flavor].get(name)?.[0];
  if (rule?.inspects !== "pairs") return undefined;
  return rule.builds && args.length === 0 ? "entry" : "halves";
}

/** The fate of the elements of an array literal, or of `listOf(…)` and its like, that goes straight into an operation. */
function fateOfElements(host: Host, list: ts.Node): Fate | undefined {
  const { ts } = host;
  const receiver = wrapped(ts, list);
  const { parent } = receiver;
  const link = linkAt(host, ts.isPropertyAccessExpression(parent) ? parent.parent : parent);
  return link?.receiver === receiver ? fateIn(link) : undefined;
}

/** The fate of what an arrow function gives, if it is the callback of `associate`. */
function fateOfResults(host: Host, callback: ts.ArrowFunction): Fate | undefined {
  const link = linkAt(host, callback.parent);
  if (!link || link.owner === "either" || link.args.length !== 1 || link.args[0] !== callback) return undefined;
  const parameter = operations[link.flavor].get(link.name)?.[0]?.parameters[0];
  const givesPair = parameter?.role === "callback" && parameter.gives === "pair";
  return givesPair && !isAsync(host.ts, callback) ? "entry" : undefined;
}

function fateOf(host: Host, pair: ts.Node): Fate | undefined {
  const { ts } = host;
  const node = wrapped(ts, pair);
  const { parent } = node;
  if (ts.isVariableDeclaration(parent)) return ts.isArrayBindingPattern(parent.name) ? "halves" : undefined;
  if (ts.isArrowFunction(parent)) return fateOfResults(host, parent);
  if (ts.isArrayLiteralExpression(parent)) return fateOfElements(host, parent);
  if (!ts.isCallExpression(parent) || parent.expression === node) return undefined;
  const taker = behaviours.kfuse.get(kfuseExportName(host, parent.expression) ?? "");
  if (taker?.takesPairs) return "entry";
  return taker?.lists ? fateOfElements(host, parent) : undefined;
}

/** The halves of a value pair for which a plain array will do, since nobody gets to see it. */
export function plainHalvesOf(host: Host, node: ts.Node): readonly Half[] | undefined {
  const pair = valuePairAt(host, node);
  const fate = pair && fateOf(host, node);
  if (!fate) return undefined;
  const [first, second] = pair.halves;
  return [fate === "entry" ? { ...first, isSigned: false } : first, second];
}
