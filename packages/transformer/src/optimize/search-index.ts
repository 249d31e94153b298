// Gives a list that a loop searches in each round an index.
//
//   ids.map((id) => rows.find((row) => row.id === id))
//
// takes quadratic time. The new code scans as before, and counts how far each scan has to read. Once the scans show that an
// index will pay (see index-cost.ts), it looks the position up in a Map instead. indexed-search.ts writes that code.
//
// The index stays right because the loop changes neither which list is searched, nor its elements, nor their keys. It may
// add to the end of a private list. A key is computed only for an element that a scan would have reached, so a broken element further on fails no more than it did.
import type * as ts from "typescript";
import { because } from "../diagnostics/catalogue/causes.js";
import { getterReadIn } from "../analysis/calls/getters.js";
import { canChange, causeOf, combine, isPure, noEffect, type Cause } from "../analysis/effects/index.js";
import type { Compiler } from "../host.js";
import { operations } from "../operations/index.js";
import { reason } from "../diagnostics/catalogue/reasons.js";
import { callLink, type Link } from "../recognize/chain.js";
import { keyTestOf, type KeyTest } from "../recognize/searches.js";
import {
  accessedName,
  findInside,
  isAccess,
  isFunctionLiteral,
  listedElements,
  repeaterAround,
  unwrap,
} from "../syntax/nodes.js";
import { isOfFamily } from "../syntax/families.js";
import { startOfPath } from "../syntax/paths.js";
import { usesReactiveArrays } from "../syntax/reactivity.js";
import { typeOf } from "../syntax/type-of.js";
import { loopsAround, namesSameThings, scopesWhere, type EnclosingLoop } from "./enclosing-loops.js";
import { hasFewValues, keyKindOf, type SearchKind } from "./index-cost.js";
import { onlyGrowsIn } from "./private-index-placement.js";
import type { Context, Missed, Optimized } from "./types.js";

export interface SearchIndex extends Optimized, SearchKind {
  readonly kind: "search-index";
  readonly link: Link;
  /** The one argument: a test, or the value that is looked for. */
  readonly argument: ts.Expression;
  readonly test: KeyTest | undefined;
  /** Whether the index of a `find` has the elements themselves, and not their positions. */
  readonly holdsElements: boolean;
  /** Whether a missing list must fail before the argument has its effect. */
  readonly checksList: boolean;
  readonly mayBeReactive: boolean;
  /** Whether the key names a parameter of a callback around it: the whole array, which is the same in each round. */
  readonly keyNeedsRound: boolean;
}

const searchNames = new Set(
  [...operations.builtin, ...operations.kfuse]
    .filter(([, rules]) => rules.some(({ finds }) => finds))
    .map(([name]) => name),
);

/** What a test looks for is written several times. */
const longestWanted = 100;

/** Whether the node looks like a search in a loop. It needs no types. */
export function mayBeSearch(ts: Compiler, node: ts.Node): node is ts.CallExpression {
  if (!ts.isCallExpression(node) || node.arguments.length !== 1 || ts.isOptionalChain(node)) return false;
  const isNamed = isAccess(ts, node.expression) && searchNames.has(accessedName(ts, node.expression) ?? "");
  return isNamed && !node.arguments.some(ts.isSpreadElement) && repeaterAround(ts, node) !== undefined;
}

/** A default or a computed name in the parameter is a part of the key. */
const keyPartsOf = (test: KeyTest | undefined): ts.Node[] => (test ? [test.parameter, test.key] : []);

/** What can make an index stale while this loop runs. A list that only grows is left out. */
function obstacleIn(
  { host, effects }: Context,
  loop: EnclosingLoop,
  list: ts.Expression | undefined,
  test?: KeyTest,
): Cause | undefined {
  const keyParts = keyPartsOf(test);
  const varying = keyParts.find((part) => !namesSameThings(host, part, loop, test?.callback.node));
  if (varying) return because("varying-key", varying);

  // The list's own expression counts too. A list that a round makes can get to it only by a write that this reads.
  const reads = [...(list ? [list] : []), ...keyParts].map((part) => effects.ofEvaluation(part, loop.region));
  const rounds = loop.effect();
  return canChange(rounds, combine(list ? effects.ofWalking(list, loop.region) : noEffect, ...reads))
    ? causeOf(rounds)
    : undefined;
}

function flawInList({ host: { ts }, effects }: Context, list: ts.Expression): Cause | undefined {
  if (findInside(list, (part) => ts.isCallExpression(part) || ts.isArrayLiteralExpression(part)))
    return because("remade-list", list);
  return causeOf(effects.ofEvaluation(list));
}

/** The index of `filter` holds the elements themselves, and a getter can make new ones for each search. */
function flawInGroups({ host }: Context, list: ts.Expression): Cause | undefined {
  const access = getterReadIn(host, list);
  return access && because("remade-list", access);
}

/** Whether the key fails on a missing element, so that none can get into the index and pass for "not found". */
function needsElement(ts: Compiler, { parameter, key }: KeyTest): boolean {
  if (parameter.initializer || parameter.dotDotDotToken) return false;
  if (!ts.isIdentifier(parameter.name)) return ts.isObjectBindingPattern(parameter.name);
  const start = isAccess(ts, unwrap(ts, key)) ? startOfPath(ts, key) : undefined;
  return start !== undefined && ts.isIdentifier(start) && start.text === parameter.name.text;
}

function flawInTest({ host: { ts }, effects }: Context, argument: ts.Expression, test?: KeyTest): Cause | undefined {
  if (!test) return because("no-key-test", argument);
  if (test.wanted.getWidth() > longestWanted) return because("computed-search", test.wanted);
  return causeOf(effects.ofCall(unwrap(ts, argument)));
}

/** `isInvariant` says whether an expression is evaluated only once for its loop. */
export function findSearchIndex(
  context: Context,
  node: ts.CallExpression,
  isInvariant: (node: ts.Node) => boolean,
): SearchIndex | Missed | undefined {
  const { host, effects } = context;
  const { ts } = host;
  const [argument] = node.arguments;
  if (!argument || !isAccess(ts, node.expression)) return undefined;
  const list = node.expression.expression;
  const loops = loopsAround(context, node);
  // The index of a search by key covers the start of the list, and the rest is scanned. That of `filter` covers it all.
  const allowsGrowth = isFunctionLiteral(ts, argument) && accessedName(ts, node.expression) !== "filter";
  const growsIn = (loop: EnclosingLoop): boolean => allowsGrowth && onlyGrowsIn(host, list, loop.region);
  const isSameIn = (loop: EnclosingLoop): boolean => namesSameThings(host, list, loop) || growsIn(loop);
  const innermost = loops.find(isSameIn);
  const link = innermost && callLink(host, node);
  if (!link || link.receiver !== list || link.receiverKind !== "array" || link.owner === "either") return undefined;
  const rule = operations[link.flavor].get(link.name)?.find(({ finds }) => finds);
  // A list that is written out is short.
  const isListed = listedElements(ts, effects.definitionOf(list) ?? list)?.length && !growsIn(innermost);
  if (!rule?.finds || isListed) return undefined;

  const missed = (cause: Cause | undefined): Missed => ({
    link,
    reason: reason("quadratic-search", link.name, link.nameNode, cause),
  });
  const takesTest = rule.parameters.some(({ role }) => role === "callback");
  const test = takesTest ? keyTestOf(host, argument) : undefined;
  if (hasFewValues(host, test?.key ?? argument)) return undefined;
  const flaw =
    (isInvariant(unwrap(ts, list)) ? undefined : flawInList(context, list)) ??
    (rule.finds === "filter" ? flawInGroups(context, list) : undefined) ??
    (takesTest ? flawInTest(context, argument, test) : undefined);
  if (flaw) return missed(flaw);

  // An object that a round has made can be in a growing list, and in its index, by the time that the round changes it.
  const ownChangeUpTo = (loop: EnclosingLoop): Cause | undefined =>
    loops
      .slice(0, loops.indexOf(loop) + 1)
      .flatMap(({ region }) => effects.ownChangeIn(region, list) ?? [])
      .at(0);
  const obstacle = (loop: EnclosingLoop): Cause | undefined =>
    test && growsIn(loop)
      ? (obstacleIn(context, loop, undefined, test) ?? ownChangeUpTo(loop))
      : obstacleIn(context, loop, list, test);
  const holdsIn = (loop: EnclosingLoop): boolean => isSameIn(loop) && !obstacle(loop);
  const scopes = scopesWhere(context, node, loops, holdsIn);
  if (scopes.length === 0) return missed(obstacle(innermost));
  return {
    kind: "search-index",
    node,
    pos: node.pos,
    end: node.end,
    scopes,
    wantsLoops: scopes.map(({ region }) => region),
    link,
    method: rule.finds,
    argument,
    test,
    keyKind: keyKindOf(host, typeOf(host, test?.wanted ?? argument)),
    holdsElements: rule.finds === "find" && test !== undefined && needsElement(ts, test) && !getterReadIn(host, list),
    checksList: !test && !isPure(effects.ofEvaluation(argument)),
    triesBitSet: link.flavor === "kfuse" && rule.finds === "includes" && isOfFamily(host, argument, "number"),
    mayBeReactive: usesReactiveArrays(host.program),
    keyNeedsRound: keyPartsOf(test).some((part) =>
      loops
        .slice(0, scopes.length)
        .some((loop) => !namesSameThings(host, part, { ...loop, input: undefined }, argument)),
    ),
  };
}
