// A search in a loop, of a list that the loop leaves alone, can use an index.
import type * as ts from "typescript";
import { canChange, causeOf, combine, isPure, type Cause } from "../../effects/index.js";
import type { Compiler } from "../../host.js";
import { operations } from "../../operations/index.js";
import { reason } from "../../reasons.js";
import { symbolReferredTo } from "../../recognize/callback.js";
import { callLink, type Link } from "../../recognize/chain.js";
import { keyTestOf, type KeyTest } from "../../recognize/searches.js";
import { kindOfType } from "../../source/kinds.js";
import { operandsOf } from "../../source/operands.js";
import { accessedName, findInside, isAccess, listedElements, repeaterAround, unwrap } from "../../source/syntax.js";
import type { Context } from "../types.js";
import { namesSameThings, repeatsAround, type Repeat } from "./repeats.js";
import type { Leftover, Saving } from "./types.js";

const searchNames = new Set(
  [...operations.builtin, ...operations.kfuse]
    .filter(([, rules]) => rules.some(({ finds }) => finds))
    .map(([name]) => name),
);

/** What is searched for is written twice. */
const longestWanted = 100;

export function spellsSearch(ts: Compiler, node: ts.Node): node is ts.CallExpression {
  if (!ts.isCallExpression(node) || node.arguments.length !== 1 || ts.isOptionalChain(node)) return false;
  const isNamed = isAccess(ts, node.expression) && searchNames.has(accessedName(ts, node.expression) ?? "");
  return isNamed && !ts.isSpreadElement(node.arguments[0]!) && repeaterAround(ts, node) !== undefined;
}

/** Whether the node runs in each round, unless the round has ended before it. */
function runsEveryRound(ts: Compiler, node: ts.Node, region: ts.Node): boolean {
  const { parent } = node;
  if (parent === region) return true;
  const isInList = ts.isBlock(parent) || ts.isVariableDeclarationList(parent) || ts.isVariableDeclaration(parent);
  const isLeading = ts.isStatement(parent) && !ts.isStatement(node) && !ts.isBlock(node);
  const isOperand = operandsOf(ts, parent).includes(node);
  return (isInList || isLeading || isOperand) && runsEveryRound(ts, parent, region);
}

/** The array that the loop walks, if its length can be read where the search stands, and tells how many searches follow. */
function roundsOf({ host, effects }: Context, { source, region }: Repeat, search: ts.Node): ts.Expression | undefined {
  const { ts, checker } = host;
  if (!source || !runsEveryRound(ts, search, region)) return undefined;
  const name = unwrap(ts, source);
  if (!ts.isIdentifier(name) || kindOfType(host, checker.getTypeAtLocation(name)) !== "array") return undefined;
  const seen = checker.resolveName(name.text, search, ts.SymbolFlags.Value | ts.SymbolFlags.Alias, false);
  const meant = symbolReferredTo(host, name);
  const isSame = seen !== undefined && (seen === meant || checker.getExportSymbolOfSymbol(seen) === meant);
  return isSame && effects.isStable(name) ? name : undefined;
}

function obstacleIn(
  context: Context,
  repeat: Repeat,
  { receiver, args }: Link,
  test: KeyTest | undefined,
): Cause | undefined {
  const { effects } = context;
  // A default or a computed name in the parameter is a part of the key.
  const keyParts = test ? [test.parameter, test.key] : [];
  const varying = keyParts.find((part) => !namesSameThings(context, part, repeat, args[0]));
  if (varying) return { node: varying, description: "looks for a key that differs from round to round" };
  const site = repeat.region;
  const reading = effects.ofWalking(receiver, site);
  const rounds = repeat.effect();
  const keys = keyParts.map((part) => effects.ofEvaluation(part, site));
  return canChange(rounds, combine(reading, ...keys)) ? causeOf(rounds) : undefined;
}

function flawOf(
  { host: { ts }, effects }: Context,
  argument: ts.Expression,
  test: KeyTest | undefined,
  takesTest: boolean,
): Cause | undefined {
  if (takesTest && !test) return { node: argument, description: "tests for something other than `key === value`" };
  const effect = test && effects.ofCall(argument);
  if (effect && !isPure(effect)) return causeOf(effect);
  const wanted = test?.wanted ?? argument;
  const isHeavy = wanted.getWidth() > longestWanted || findInside(wanted, ts.isTaggedTemplateExpression);
  return isHeavy ? { node: wanted, description: "computes what it looks for on the spot" } : undefined;
}

export function planSearch(
  context: Context,
  node: ts.CallExpression,
  isSaved: (node: ts.Node) => boolean,
): Saving | Leftover | undefined {
  const { host, effects } = context;
  const { ts } = host;
  const receiver = (node.expression as ts.PropertyAccessExpression).expression;
  const repeats = repeatsAround(context, node).filter((repeat) => namesSameThings(context, receiver, repeat));
  const link = repeats.length > 0 ? callLink(host, node) : undefined;
  const rule = link && operations[link.flavor].get(link.name)?.find(({ finds }) => finds);
  if (!link || !rule || link.receiver !== receiver || link.receiverKind !== "array" || link.owner === "either")
    return undefined;
  // A list that is written out is short.
  if (listedElements(ts, effects.definitionOf(receiver) ?? receiver)?.length) return undefined;

  const argument = link.args[0]!;
  const takesTest = rule.parameters[0]!.role === "callback";
  const test = takesTest ? keyTestOf(host, argument) : undefined;
  const isRemade =
    findInside(receiver, (part) => ts.isCallExpression(part) || ts.isArrayLiteralExpression(part)) &&
    !isSaved(unwrap(ts, receiver));
  const remade = isRemade ? { node: receiver, description: "makes the list again in each round" } : undefined;
  const flaw: Cause | undefined = remade ?? flawOf(context, argument, test, takesTest);
  const obstacles = flaw ? [flaw] : repeats.map((repeat) => obstacleIn(context, repeat, link, test));
  const repeat = repeats[obstacles.lastIndexOf(undefined)];
  if (!repeat) return { link, reason: reason("quadratic-search", link.name, link.nameNode, obstacles[0]) };
  return {
    kind: "search",
    owner: repeat.owner,
    link,
    method: rule.finds!,
    test,
    rounds: roundsOf(context, repeat, node),
  };
}
