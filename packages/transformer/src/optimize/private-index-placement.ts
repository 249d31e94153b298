// Chooses which searches of a private list can use its index, and where the index is declared and dropped.
//
//   const xs = load().slice();
//   xs.sort();                            a change before the first search does no harm
//   for (…) xs.includes(x);               uses the index
//   save(xs);                             the list escapes
//   for (…) xs.includes(y);               stays a scan
//
// An index must not outlive its loops, so it is dropped after them where anything could keep its variables alive.
import type * as ts from "typescript";
import { privateListOf, type ListUse, type PrivateList } from "../analysis/aliases/private-lists.js";
import { makesLastingClosure, momentsOf, type Moment } from "../analysis/aliases/timing.js";
import { bindingOf } from "../analysis/variables.js";
import type { Compiler, Host } from "../host.js";
import { operationNames } from "../recognize/candidates.js";
import type { ValueSearch } from "../recognize/searches.js";
import { hasJestFactory } from "../syntax/frameworks.js";
import { runsAtOnce } from "../syntax/functions.js";
import { lastOf } from "../syntax/lists.js";
import {
  blockAround,
  contains,
  listedElements,
  findInside,
  isDirective,
  isFunctionLiteral,
  isHoisted,
  repeaterAround,
  wrapped,
} from "../syntax/nodes.js";
import { containerOf } from "../syntax/scopes.js";
import { stateScopeOf } from "./enclosing-loops.js";
import type { Lookup } from "./lookup.js";
import type { Context, Optimized } from "./types.js";

/** The searches that can use an index, and where its variables are. */
export interface Placement extends Pick<Lookup, "after" | "until">, Pick<Optimized, "scopes"> {
  readonly searches: readonly ValueSearch[];
}

const spoils = ({ kind }: ListUse): boolean => kind === "changes" || kind === "escapes";

/** A copy would lose what is added while it is being made, although the index may have that already. */
function canLoseElements(host: Host, list: PrivateList, container: ts.Node): boolean {
  const growing = list.uses.filter(({ kind }) => kind === "grows");
  const copies = growing.filter(({ isCopy }) => isCopy);
  const isElsewhere = ({ node }: ListUse): boolean => momentsOf(host, node, container).some(({ at }) => at !== node);
  const interrupts = (other: ListUse): boolean =>
    isElsewhere(other) || copies.some((copy) => copy !== other && copy.growth && contains(copy.growth, other.node));
  return copies.length > 0 && growing.some(interrupts);
}

/** A module, a function that waits and a lasting closure all keep the variables alive once the loops have ended. */
function endsCleanly(host: Host, container: ts.Node): boolean {
  const isPrompt = !host.ts.isSourceFile(container) && runsAtOnce(host, container as ts.FunctionLikeDeclaration);
  return isPrompt && !makesLastingClosure(host, container);
}

/** The statement of the block that holds the node. */
function statementOf(ts: Compiler, block: ts.Node, node: ts.Node): ts.Node {
  return ts.findAncestor(node, ({ parent }) => parent === block) ?? block;
}

/** The statement around all the loops that can bring the code back to this place, while the list is the same. */
function repeatingStatement(ts: Compiler, block: ts.Node, node: ts.Node): ts.Node {
  const repeater = repeaterAround(ts, node);
  if (repeater && repeater !== block && contains(block, repeater)) return repeatingStatement(ts, block, repeater);
  return ts.findAncestor(node, (outer) => outer === block || ts.isStatement(outer)) ?? block;
}

/** Whether the code after these statements is certain to come next, unless there is an error. */
function canBeFollowed(ts: Compiler, container: ts.Node, statements: readonly ts.Node[]): boolean {
  const returns = (statement: ts.Node): boolean =>
    findInside(statement, ts.isReturnStatement, (node) => !ts.isFunctionLike(node)) !== undefined;
  const last = lastOf(statements);
  // Lowering passes through a bare block, and takes an `if` apart where its callback is inlined.
  const isKeptWhole = !ts.isBlock(last) && !(isFunctionLiteral(ts, container) && ts.isIfStatement(last));
  return isKeptWhole && !statements.some(returns);
}

/** Whether a function is given to unknown code that, going by its name, calls it at once and often. A wrong guess costs only size. */
function seemsIterated(ts: Compiler, closure: ts.Node): boolean {
  if (!isFunctionLiteral(ts, closure)) return false;
  const call = wrapped(ts, closure).parent;
  if (!ts.isCallExpression(call)) return false;
  const name = ts.isPropertyAccessExpression(call.expression) ? call.expression.name : call.expression;
  return ts.isIdentifier(name) && (operationNames.has(name.text) || /each|walk|visit|traverse/i.test(name.text));
}

function placeInBlock(
  host: Host,
  list: PrivateList,
  after: ts.Node,
  all: readonly ValueSearch[],
): Placement | undefined {
  const { ts } = host;
  const block = after.parent;
  const container = containerOf(host, after);
  const spoilers = list.uses
    .filter(spoils)
    .flatMap(({ node, kind }) =>
      momentsOf(host, node, container).map(({ at, lasts }): Moment => ({ at, lasts: lasts || kind === "escapes" })),
    );
  const timed = all
    .map((search) => ({ search, moments: momentsOf(host, search.node, container) }))
    .filter(({ moments }) => moments.every(({ at, lasts }) => !lasts || seemsIterated(ts, at)));
  // A callback that runs after the index has been dropped scans the list. It must be dropped before anything else happens.
  const isOpenEnded = timed.some(({ moments }) => moments.some(({ lasts }) => lasts));
  const spanned = timed.map(({ search, moments }) => ({
    search,
    spans: moments.map(({ at }) => (isOpenEnded ? statementOf : repeatingStatement)(ts, block, at)),
  }));
  const startOf = (spans: readonly ts.Node[]): number => Math.min(...spans.map(({ pos }) => pos));
  const isUnspoiled = (spans: readonly ts.Node[], start: number): boolean =>
    spans.length > 0 &&
    spans.every((span) => span.pos >= after.end && span.end <= block.end) &&
    spoilers.every(({ at, lasts }) => (at.end <= start && !lasts) || spans.every(({ end }) => end <= at.pos));
  const candidates = spanned.filter(({ spans }) => isUnspoiled(spans, startOf(spans)));
  const start = startOf(candidates.flatMap(({ spans }) => spans));
  const served = candidates.filter(({ spans }) => isUnspoiled(spans, start));
  if (served.length === 0) return undefined;

  const searches = served.map(({ search }) => search);
  const end = Math.max(...served.flatMap(({ spans }) => spans.map((span) => span.end)));
  const statements = (block as ts.Block).statements.filter((statement) => statement.end > start && statement.pos < end);
  const isDropped = !endsCleanly(host, container) && canBeFollowed(ts, container, statements);
  if (!isDropped && makesLastingClosure(host, container)) return undefined;
  return { searches, after, until: isDropped ? lastOf(statements) : undefined, scopes: [] };
}

/** A function with a directive, such as a worklet, may be moved to where only data can follow it. */
function hasDirective(ts: Compiler, node: ts.Node): boolean {
  const startsWithOne = (outer: ts.Node): boolean =>
    ts.isBlock(outer) && outer.statements.slice(0, 1).some((first) => isDirective(ts, first));
  return ts.findAncestor(node, startsWithOne) !== undefined;
}

const isModuleConstant = ({ ts }: Host, { variable, uses }: PrivateList): boolean =>
  ts.isSourceFile(variable.parent.parent.parent) && uses.every(({ kind }) => kind === "looks");

function placeBeside(host: Host, list: PrivateList, searches: readonly ValueSearch[]): Placement | undefined {
  const { ts } = host;
  const declarations = list.variable.parent;
  const after = declarations.parent;
  if (!ts.isVariableStatement(after) || !(ts.isBlock(after.parent) || ts.isSourceFile(after.parent))) return undefined;
  const container = containerOf(host, after);
  const isVar = !(declarations.flags & ts.NodeFlags.BlockScoped);
  if (isVar && after.parent !== container && after.parent.parent !== container) return undefined;
  const repeated = searches.filter(
    ({ node }) => !contains(after, node) && repeaterAround(ts, node) !== repeaterAround(ts, after),
  );
  if (isModuleConstant(host, list) && repeated.some(({ node }) => containerOf(host, node) !== container)) {
    // The lookup follows the statement, so no function may be able to read the list before that has ended.
    const isReadableEarly = isVar || after.declarationList.declarations.at(-1) !== list.variable;
    if (isReadableEarly || hasJestFactory(ts, after.getSourceFile())) return undefined;
    return { searches: repeated.filter(({ node }) => !hasDirective(ts, node)), after, until: undefined, scopes: [] };
  }
  return canLoseElements(host, list, container) ? undefined : placeInBlock(host, list, after, repeated);
}

function placeAroundFold(context: Context, list: PrivateList, searches: readonly ValueSearch[]): Placement | undefined {
  const { host } = context;
  const callback = list.variable.parent;
  if (list.uses.some(spoils) || makesLastingClosure(host, callback) || canLoseElements(host, list, callback))
    return undefined;
  return { searches, after: undefined, until: undefined, scopes: [stateScopeOf(context, callback, callback)] };
}

/** For a list that a `for` header declares, the index stands in front of that loop, and lasts as long. */
function placeAroundLoop(
  context: Context,
  list: PrivateList,
  loop: ts.ForStatement,
  all: readonly ValueSearch[],
): Placement | undefined {
  const { host } = context;
  const header = list.variable.parent;
  // Each round has a variable of its own, so a closure could search an array that a copy has since replaced.
  const onlyGrows = list.uses.every((use) => !spoils(use) && !use.isCopy);
  if (!onlyGrows || list.proviso || isHoisted(host.ts, header)) return undefined;
  if (makesLastingClosure(host, containerOf(host, loop))) return undefined;
  const searches = all.filter(({ node }) => !contains(header, node));
  return { searches, after: undefined, until: undefined, scopes: [stateScopeOf(context, loop, loop.statement)] };
}

export function placeIndex(
  context: Context,
  list: PrivateList,
  searches: readonly ValueSearch[],
): Placement | undefined {
  const { host } = context;
  if (host.ts.isParameter(list.variable)) return placeAroundFold(context, list, searches);
  const owner = list.variable.parent.parent;
  return host.ts.isForStatement(owner)
    ? placeAroundLoop(context, list, owner, searches)
    : placeBeside(host, list, searches);
}

/**
 * Whether the list has the same elements at the same places in each round of the loop, with perhaps more after them. A
 * search by key can then keep its index too, provided that the keys stay as they are.
 */
export function onlyGrowsIn(host: Host, name: ts.Expression, region: ts.Node): boolean {
  const { ts } = host;
  const symbol = ts.isIdentifier(name) ? bindingOf(host, name) : undefined;
  const list = symbol && privateListOf(host, symbol);
  if (!list || list.proviso || !list.uses.some(({ kind }) => kind === "grows")) return false;
  const isFold = ts.isParameter(list.variable);
  const scope = isFold ? list.variable.parent : blockAround(ts, list.variable);
  const container = isFold ? scope : containerOf(host, list.variable);
  if (!contains(scope, region) || (!isFold && contains(region, list.variable))) return false;
  // A spread turns a hole, which `some` passes over, into an element.
  const spreads = list.uses.some(({ growth }) => growth && ts.isArrayLiteralExpression(growth));
  const mayHaveHoles =
    !listedElements(ts, list.origin) ||
    list.uses.some(({ isCopy, growth }) => isCopy && growth && ts.isCallExpression(growth));
  if ((spreads && mayHaveHoles) || canLoseElements(host, list, container)) return false;

  const spoilers = list.uses.filter(spoils).flatMap(({ node }) => momentsOf(host, node, container));
  const runs = region === scope ? [{ at: scope, lasts: false }] : momentsOf(host, region, container);
  const ends = runs.map(({ at, lasts }) => (lasts || isFold ? Infinity : repeatingStatement(ts, scope, at).end));
  return spoilers.every(({ at }) => ends.every((end) => end <= at.pos));
}
