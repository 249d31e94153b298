// Decides whether a loop makes an operation quadratic. It takes many rounds, and in each the same long list.
import type * as ts from "typescript";
import { definitionOf, referencesTo } from "../../analysis/variables.js";
import { resultsOf } from "../../syntax/functions.js";
import { contains, findInside, isComparison, literalValue, unwrap } from "../../syntax/nodes.js";
import { branchesOf, isAssignment } from "../../syntax/operators.js";
import { encloses } from "../../syntax/scopes.js";
import { typeOf } from "../../syntax/type-of.js";
import { isSpelled } from "../warnings/calls.js";
import { costsAt, type Cost, type Search } from "./costs.js";
import { feedbackOf } from "./feedback.js";
import { equalSidesOf, guardsOf, runsOnce } from "./guards.js";
import { methodCallAt } from "./lists.js";
import { endsLoop } from "./loops.js";
import {
  argumentFor,
  growthOf,
  hasSameKeys,
  hasSameRoot,
  isChanged,
  isSameList,
  isSamePath,
  isStack,
  isUpdate,
  pathOf,
  varies,
  type Path,
  type Round,
} from "./rounds.js";
import { hasFewRounds, hasFewValues, isFew, isShort } from "./sizes.js";

/** An expression of a helper's, with the argument that it stands for if it is a parameter. */
function inBothPlaces(round: Round, expression: ts.Expression): ts.Expression[] {
  const { host, helper } = round;
  const path = helper && pathOf({ host, loop: { node: helper.node, region: helper.declaration } }, expression);
  const argument = path?.steps.length === 0 ? argumentFor(round, path.root) : undefined;
  return argument ? [expression, argument] : [expression];
}

function isLong(round: Round, list: ts.Expression): boolean {
  return growthOf(round, list) !== undefined || !inBothPlaces(round, list).some((part) => isShort(round.host, part));
}

/** Whether the code runs for just one element: `if (row.id === id) …`, where `id` is a variable that stays the same. */
function runsForOne(round: Round, node: ts.Node): boolean {
  const { host, loop } = round;
  const isFixed = (side: ts.Expression): boolean => !varies(round, side) && !hasFewValues(host, typeOf(host, side));
  return guardsOf(host, node, loop.region).some((guard) => equalSidesOf(host, guard)?.filter(isFixed).length === 1);
}

/** The list that `list.splice(10)` or `list.length = Math.min(list.length, 10)` cuts to a few elements. */
function listCutBy({ host }: Round, node: ts.Node): ts.Expression | undefined {
  const { ts } = host;
  const isLimit = (count: ts.Expression): boolean =>
    Number(literalValue(ts, definitionOf(host, count) ?? count)) >= 0 && isFew(host, count);
  const call = methodCallAt(host, node);
  if (call)
    return call.name === "splice" && call.args.length === 1 && call.args.every(isLimit) ? call.receiver : undefined;
  if (!isAssignment(host, node) || node.operatorToken.kind !== ts.SyntaxKind.EqualsToken) return undefined;
  const { left, right } = node;
  if (!ts.isPropertyAccessExpression(left) || left.name.text !== "length") return undefined;
  const limits =
    ts.isCallExpression(right) && isSpelled(ts, right.expression, "Math", "min") ? right.arguments : [right];
  return limits.some(isLimit) ? left.expression : undefined;
}

/** Whether the round keeps the list short, as `if (recent.length > 10) recent.shift()` does. */
function isCapped(round: Round, list: ts.Expression): boolean {
  const { host, loop, helper } = round;
  const { ts } = host;
  const path = pathOf(round, list);
  const caps = (node: ts.Node): boolean => {
    const cut = listCutBy(round, node);
    if (path && cut) return isSamePath(path, pathOf(round, cut));
    if (!path || !ts.isBinaryExpression(node) || !isComparison(ts, node)) return false;
    const { left, right } = node;
    const isLength = ts.isPropertyAccessExpression(left) && left.name.text === "length";
    const limit = definitionOf(host, right) ?? right;
    const isLimit = Number(literalValue(ts, limit)) > 2 && isFew(host, limit);
    return isLength && isLimit && isSamePath(path, pathOf(round, left.expression));
  };
  return findInside(helper?.declaration ?? loop.region, caps) !== undefined;
}

/** Whether many rounds can come back to one entry, as in `groups[key] ?? []`. A loop over keys visits each only once. */
function isSameOrGroup(round: Round, path: Path): boolean {
  const { host, loop } = round;
  const listing = loop.source && methodCallAt(host, unwrap(host.ts, loop.source))?.name;
  const visitsKeys = host.ts.isForInStatement(loop.node) || listing === "keys" || listing === "entries";
  return hasSameKeys(round, path) || (path.hasDefault === true && !visitsKeys);
}

/** Whether the list gets longer with the number of rounds: the loop walks it, or adds to it. */
function growsWithLoop(round: Round, { name, list }: Search): boolean {
  const path = pathOf(round, list);
  const { source, accumulator } = round.loop;
  if (!path) return false;
  const isWalked = source !== undefined && isSamePath(path, pathOf(round, source));
  // A fold that filters its accumulator makes it shorter.
  const isCollected = path.root === accumulator && name !== "filter";
  return isWalked || isCollected || growthOf(round, list) !== undefined;
}

/** A method that searches its object's list in passing mostly consults settings. One that gives the result is a look-up. */
function isInPassing(round: Round, { node, list }: Search): boolean {
  const { host, loop, helper } = round;
  if (!helper || host.ts.isStatement(node) || pathOf({ host, loop }, list)?.root !== "this") return false;
  const names = host.ts.isVariableDeclaration(node.parent) ? referencesTo(host, node.parent) : undefined;
  const isFound = (result: ts.Expression): boolean =>
    names?.some((name) => name === unwrap(host.ts, result)) ||
    (branchesOf(host, unwrap(host.ts, result))?.some(isFound) ?? false);
  const isResult = resultsOf(host, helper.declaration).some((result) => contains(result, node) || isFound(result));
  return !isResult && !isChanged(round, list);
}

function isSlowSearch(round: Round, search: Search): boolean {
  const { node, list, sought, comparison } = search;
  const { host, loop } = round;
  const { ts } = host;
  // `while (names.includes(name)) name += "_"` ends after a few rounds.
  if (ts.isWhileStatement(loop.node) && encloses(host, loop.node.expression, round.helper?.node ?? node)) return false;
  if (!isSameList(round, list) || !isLong(round, list) || !varies(round, comparison?.wanted ?? sought)) return false;
  if (isInPassing(round, search)) return false;
  // With no key, a search is mostly through a few rules or patterns.
  if (!comparison) return growsWithLoop(round, search);
  const compared = [comparison.key ?? [], inBothPlaces(round, comparison.wanted)].flat();
  return !compared.some((value) => hasFewValues(host, typeOf(host, value)));
}

function isSlowCopy(round: Round, { node, name, list }: Cost): boolean {
  const path = pathOf(round, list);
  const feedback = path && feedbackOf(round, node, path);
  if (!path || !feedback || (name === "slice" && !isLong(round, list))) return false;
  // A list that doubles is soon long enough.
  const isCopied = (other: Cost): boolean => isSamePath(path, pathOf(round, other.list));
  if (costsAt(round.host, node).filter(isCopied).length > 1) return false;
  const replacesOnce = (target: ts.Node): boolean => target.parent === feedback || isUpdate(round, target, path);
  return isSameOrGroup(round, path) && hasSameRoot(round, path, replacesOnce);
}

function isSlowSort(round: Round, { list }: Cost): boolean {
  const path = pathOf(round, list);
  return Boolean(path && growthOf(round, list) && isSameOrGroup(round, path) && hasSameRoot(round, path, () => true));
}

export function isQuadratic(round: Round, cost: Cost): boolean {
  const { host, loop, helper } = round;
  const place = helper?.node ?? cost.node;
  if (endsLoop(host, place, loop.region) || hasFewRounds(host, loop)) return false;
  if (runsOnce(host, place, loop.region) || (helper && runsOnce(host, cost.node, helper.declaration))) return false;
  if (runsForOne(round, place) || isCapped(round, cost.list) || isStack(round, cost.list)) return false;
  if (cost.kind === "search") return isSlowSearch(round, cost);
  if (cost.kind === "move") return isSameList(round, cost.list) && isLong(round, cost.list);
  return cost.kind === "copy" ? isSlowCopy(round, cost) : isSlowSort(round, cost);
}
