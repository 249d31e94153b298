// Gives a list that a loop searches in each round an index.
//
//   ids.map((id) => rows.find((row) => row.id === id))
//
// takes quadratic time. The new code scans as before, and counts how far each scan has to read. Once the scans show that an
// index will pay (see index-cost.ts), it looks the position up in a Map instead.
//
// The index stays right because the loop changes neither which list is searched, nor its elements, nor their keys. A key is
// computed only for an element that a scan would have reached, so a broken element further on fails no more than it did.
import type * as ts from "typescript";
import { canChange, causeOf, combine, isPure, type Cause } from "../effects/index.js";
import type { Compiler, Host } from "../host.js";
import {
  allOf,
  anyOf,
  array,
  binary,
  builtin,
  conditional,
  construct,
  element,
  hasOtherMethods,
  lengthOf,
  literal,
  method,
  minus,
  not,
  nothing,
  one,
  unary,
  zero,
} from "../ir/expressions.js";
import type { Expr } from "../ir/ir.js";
import { operations } from "../operations/index.js";
import type { Search } from "../operations/rule.js";
import { reason } from "../reasons.js";
import { callLink, type Link } from "../recognize/chain.js";
import { keyTestOf, type KeyTest } from "../recognize/searches.js";
import { isAlways } from "../source/kinds.js";
import { accessedName, findInside, isAccess, listedElements, repeaterAround, unwrap } from "../source/syntax.js";
import { typeOf } from "../source/type-of.js";
import { loopsAround, namesSameThings, scopesWhere, type EnclosingLoop } from "./enclosing-loops.js";
import { indexPays, shortestIndexed, type KeyKind } from "./index-cost.js";
import { variableIn, type Context, type Missed, type Optimized, type State, type Writer } from "./types.js";

export interface SearchIndex extends Optimized {
  readonly kind: "search-index";
  readonly link: Link;
  readonly method: Search;
  /** The one argument: a test, or the value that is looked for. */
  readonly argument: ts.Expression;
  readonly test: KeyTest | undefined;
  readonly keyKind: KeyKind;
  /** Whether a missing list must fail before the argument has its effect. */
  readonly checksList: boolean;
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

/** What can make an index stale while this loop runs. */
function obstacleIn(
  { host, effects }: Context,
  loop: EnclosingLoop,
  list: ts.Expression,
  test?: KeyTest,
): Cause | undefined {
  // A default or a computed name in the parameter is a part of the key.
  const keyParts = test ? [test.parameter, test.key] : [];
  const varying = keyParts.find((part) => !namesSameThings(host, part, loop, test?.callback.node));
  if (varying) return { node: varying, description: "looks for a key that differs from round to round" };

  // The list's own expression counts too. A list that a round makes can get to it only by a write that this reads.
  const reads = [list, ...keyParts].map((part) => effects.ofEvaluation(part, loop.region));
  const rounds = loop.effect();
  return canChange(rounds, combine(effects.ofWalking(list, loop.region), ...reads)) ? causeOf(rounds) : undefined;
}

function flawInList({ host: { ts }, effects }: Context, list: ts.Expression): Cause | undefined {
  if (findInside(list, (part) => ts.isCallExpression(part) || ts.isArrayLiteralExpression(part)))
    return { node: list, description: "makes the list again in each round" };
  return causeOf(effects.ofEvaluation(list));
}

function flawInTest({ host: { ts }, effects }: Context, argument: ts.Expression, test?: KeyTest): Cause | undefined {
  if (!test) return { node: argument, description: "tests for something other than `key === value`" };
  if (test.wanted.getWidth() > longestWanted)
    return { node: test.wanted, description: "computes what it looks for on the spot" };
  return causeOf(effects.ofCall(unwrap(ts, argument)));
}

function keyKindOf(host: Host, wanted: ts.Expression): KeyKind {
  const { Any, Unknown, TypeParameter, StringLike } = host.ts.TypeFlags;
  const type = host.checker.getNonNullableType(typeOf(host, wanted));
  if (isAlways(host, type, StringLike)) return "string";
  const alternatives = type.isUnion() ? type.types : [type];
  return alternatives.some(({ flags }) => flags & (Any | Unknown | TypeParameter | StringLike)) ? "unsure" : "other";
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
  const innermost = loops.find((loop) => namesSameThings(host, list, loop));
  const link = innermost && callLink(host, node);
  if (!link || link.receiver !== list || link.receiverKind !== "array" || link.owner === "either") return undefined;
  const rule = operations[link.flavor].get(link.name)?.find(({ finds }) => finds);
  // A list that is written out is short.
  if (!rule?.finds || listedElements(ts, effects.definitionOf(list) ?? list)?.length) return undefined;

  const missed = (cause: Cause | undefined): Missed => ({
    link,
    reason: reason("quadratic-search", link.name, link.nameNode, cause),
  });
  const takesTest = rule.parameters.some(({ role }) => role === "callback");
  const test = takesTest ? keyTestOf(host, argument) : undefined;
  const flaw =
    (isInvariant(unwrap(ts, list)) ? undefined : flawInList(context, list)) ??
    (takesTest ? flawInTest(context, argument, test) : undefined);
  if (flaw) return missed(flaw);

  const holdsIn = (loop: EnclosingLoop): boolean =>
    namesSameThings(host, list, loop) && !obstacleIn(context, loop, list, test);
  const scopes = scopesWhere(context, node, loops, holdsIn);
  if (scopes.length === 0) return missed(obstacleIn(context, innermost, list, test));
  return {
    kind: "search-index",
    node,
    pos: node.pos,
    end: node.end,
    scopes,
    link,
    method: rule.finds,
    argument,
    test,
    keyKind: keyKindOf(host, test?.wanted ?? argument),
    checksList: !test && !isPure(effects.ofEvaluation(argument)),
  };
}

/** The variables that last from one search to the next, with their first values. */
export function stateOfSearch({ test, method }: SearchIndex): [name: string, value?: Expr][] {
  const always: [string, Expr?][] = [["index"], ["saved", zero]];
  return test && method !== "filter" ? [...always, ["indexed", zero]] : always;
}

/** One search that is being written. */
interface Searching extends Writer {
  readonly search: SearchIndex;
  readonly state: State;
  readonly list: Expr;
  readonly index: Expr;
}

const notFound = literal(-1);
const isFound = (position: Expr): Expr => binary(position, ">=", zero);
const isNotNaN = (value: Expr): Expr => binary(value, "===", value);
const readUpTo = (list: Expr, position: Expr): Expr => conditional(isFound(position), position, lengthOf(list));
const isLong = (list: Expr): Expr => binary(lengthOf(list), ">", literal(shortestIndexed));

const isPlain = (list: Expr): Expr => not(hasOtherMethods(list));

/** Counts a scan, and gives the test that it is time for an index. */
const countScan = ({ code, search, state, list }: Searching, read: Expr, wanted: Expr): Expr =>
  indexPays(code, search, state, list, read, wanted);

/** Runs `build` once an index pays. The arrays of Vue and MobX keep their own searches. */
function afterScan(searching: Searching, isCounted: Expr, read: Expr, wanted: Expr, build: () => void): void {
  const { code, list } = searching;
  code.when(isCounted, () => code.when(allOf(countScan(searching, read, wanted), isPlain(list)), build));
}

function writeIncludes(searching: Searching, wanted: Expr): Expr {
  const { code, list, index } = searching;
  const found = code.variable("found");
  const scan = (): void => {
    const position = code.constant("position", method(list, "indexOf", wanted));
    // Only `includes` finds NaN and holes.
    const isOdd = anyOf(searching.search.keyKind !== "string" && not(isNotNaN(wanted)), binary(wanted, "===", nothing));
    code.assign(found, conditional(isOdd, method(list, "includes", wanted), isFound(position)));
    const build = (): void => code.assign(index, construct(builtin("Set"), list));
    afterScan(searching, isLong(list), readUpTo(list, position), wanted, build);
  };
  code.when(index, () => code.assign(found, method(index, "has", wanted)), scan);
  return found;
}

function writeIndexOf(searching: Searching, wanted: Expr): Expr {
  const { code, list, index } = searching;
  const position = code.variable("position");
  // Last to first, so that the first of equal elements wins.
  function build(): void {
    code.assign(index, construct(builtin("Map")));
    const step = (at: Expr): Expr => unary("x--", at);
    code.count(minus(lengthOf(list), one), isFound, step, (at) => {
      const item = code.constant("item", element(list, at));
      const isPresent = anyOf(binary(item, "!==", nothing), binary(at, "in", list));
      code.when(allOf(searching.search.keyKind !== "string" && isNotNaN(item), isPresent), () =>
        code.evaluate(method(index, "set", item, at)),
      );
    });
  }
  function scan(): void {
    code.assign(position, method(list, "indexOf", wanted));
    afterScan(searching, isLong(list), readUpTo(list, position), wanted, build);
  }
  code.when(index, () => code.assign(position, binary(method(index, "get", wanted), "??", notFound)), scan);
  return position;
}

const keyOf = (searching: Searching, test: KeyTest, item: Expr): Expr =>
  searching.enter(test.callback, [item]).user(test.key);

/** `some` passes over holes, where `find` and `findIndex` see undefined. */
function whenVisited({ code, search, list }: Searching, at: Expr, visit: (item: Expr) => void): void {
  const item = code.constant("item", element(list, at));
  if (search.method === "find" || search.method === "findIndex") return visit(item);
  code.when(anyOf(binary(item, "!==", nothing), binary(at, "in", list)), () => visit(item));
}

/** Asks the index, and where that does not know the key, extends it as far as a scan would read. */
function lookUp(searching: Searching, test: KeyTest, position: Expr): void {
  const { code, list, index, state } = searching;
  const indexed = variableIn(state, "indexed");
  const wanted = code.hold("wanted", searching.user(test.wanted));
  code.assign(position, binary(method(index, "get", wanted), "??", notFound));
  code.while(allOf(binary(position, "<", zero), binary(indexed, "<", lengthOf(list))), () => {
    whenVisited(searching, indexed, (item) => {
      const key = code.hold("key", keyOf(searching, test, item));
      const isNew = allOf(searching.search.keyKind !== "string" && isNotNaN(key), not(method(index, "has", key)));
      code.when(isNew, () => code.evaluate(method(index, "set", key, indexed)));
      code.when(binary(key, "===", wanted), () => code.assign(position, indexed));
    });
    code.increment(indexed);
  });
}

/** A test computes what it looks for only once it is called, which it certainly is for a list that starts with an element. */
const startsWithElement = (list: Expr): Expr => binary(element(list, zero), "!==", nothing);

const startIndex = ({ code, index }: Searching): void => code.assign(index, construct(builtin("Map")));

function writeFindIndex(searching: Searching, test: KeyTest): Expr {
  const { code, list, index, search, user } = searching;
  const position = code.variable("position");
  function scan(): void {
    code.assign(position, method(list, "findIndex", user(search.argument)));
    afterScan(searching, isLong(list), readUpTo(list, position), user(test.wanted), () => startIndex(searching));
  }
  code.when(index, () => lookUp(searching, test, position), scan);
  return position;
}

/** No built-in gives a position and passes over holes, so this scan is a loop. */
function writeSome(searching: Searching, test: KeyTest): Expr {
  const { code, list, index, search, user } = searching;
  const found = code.variable("found");
  function scan(position: Expr): void {
    const wanted = code.hold("wanted", user(test.wanted));
    code.labelled((stop) =>
      code.upTo(lengthOf(list), (at) =>
        whenVisited(searching, at, (item) =>
          code.when(binary(keyOf(searching, test, item), "===", wanted), () => {
            code.assign(position, at);
            stop();
          }),
        ),
      ),
    );
    code.when(countScan(searching, readUpTo(list, position), wanted), () => startIndex(searching));
  }
  function searchLongList(): void {
    const position = code.variable("position", notFound);
    code.when(
      index,
      () => lookUp(searching, test, position),
      () => scan(position),
    );
    code.assign(found, isFound(position));
  }
  const asWritten = (): void => code.assign(found, method(list, "some", user(search.argument)));
  code.when(allOf(isLong(list), isPlain(list), startsWithElement(list)), searchLongList, asWritten);
  return found;
}

/** The first scan has computed every key, so the index can be built whole. */
function writeFilter(searching: Searching, test: KeyTest): Expr {
  const { code, list, index, search } = searching;
  const matches = code.variable("matches");
  function build(): void {
    startIndex(searching);
    code.upTo(lengthOf(list), (at) =>
      whenVisited(searching, at, (item) => {
        const key = code.hold("key", keyOf(searching, test, item));
        const group = code.constant("group", method(index, "get", key));
        const start = (): void => code.evaluate(method(index, "set", key, array(item)));
        code.when(
          group,
          () => code.evaluate(method(group, "push", item)),
          () => (search.keyKind === "string" ? start() : code.when(isNotNaN(key), start)),
        );
      }),
    );
  }
  function copyGroup(): void {
    const group = code.constant("group", method(index, "get", searching.user(test.wanted)));
    code.assign(matches, conditional(group, method(group, "slice"), array()));
  }
  code.when(index, copyGroup, () => {
    code.assign(matches, method(list, "filter", searching.user(search.argument)));
    afterScan(
      searching,
      allOf(isLong(list), startsWithElement(list)),
      lengthOf(list),
      searching.user(test.wanted),
      build,
    );
  });
  return matches;
}

export function writeSearch(writer: Writer, search: SearchIndex, state: State): Expr {
  const { code } = writer;
  const { link, test, argument } = search;
  const list = code.hold("list", writer.user(link.receiver));
  const searching: Searching = { ...writer, search, state, list, index: variableIn(state, "index") };
  if (!test) {
    if (search.checksList) code.evaluate(lengthOf(list), "check");
    const wanted = code.hold("wanted", writer.user(argument));
    return search.method === "includes" ? writeIncludes(searching, wanted) : writeIndexOf(searching, wanted);
  }
  if (search.method === "some") return writeSome(searching, test);
  if (search.method === "filter") return writeFilter(searching, test);
  const position = writeFindIndex(searching, test);
  return search.method === "find" ? conditional(isFound(position), element(list, position), nothing) : position;
}
