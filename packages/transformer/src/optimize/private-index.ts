// Gives an index to a list that no other code can reach, whatever else the loop does.
//
//   const seen = [];
//   for (const x of xs) if (!seen.includes(x)) { seen.push(x); await save(x); }
//
// Each search becomes the call of a function, `includes(seen, x)`, which is declared beside the list and keeps the index
// (see lookup.ts). The same goes for the accumulator of a `reduce`, and for a module's constant that is only searched.
//
// The index holds the elements that the list had when it was last searched. That stays right as long as the list only grows
// at its end. So the searches that use it come after any other change, and before the list escapes.
import type * as ts from "typescript";
import { privateListOf, type ListUse, type PrivateList } from "../analysis/aliases/private-lists.js";
import { makesLastingClosure, momentsOf, type Moment } from "../analysis/aliases/timing.js";
import { isPure } from "../analysis/effects/index.js";
import { bindingOf } from "../analysis/variables.js";
import type { Compiler, Host } from "../host.js";
import { operationNames } from "../recognize/candidates.js";
import { callLink } from "../recognize/chain.js";
import { hasJestFactory } from "../syntax/frameworks.js";
import { runsAtOnce } from "../syntax/functions.js";
import { elementTypeOf } from "../syntax/kinds.js";
import { lastOf } from "../syntax/lists.js";
import {
  contains,
  findInside,
  isDirective,
  isFunctionLiteral,
  listedElements,
  literalValue,
  repeaterAround,
  unwrap,
  wrapped,
} from "../syntax/nodes.js";
import { isInReactComponent } from "../syntax/react.js";
import { containerOf } from "../syntax/scopes.js";
import { typeOf } from "../syntax/type-of.js";
import { stateScopeOf } from "./enclosing-loops.js";
import { hasFewValues, keyKindOf, longestShortList } from "./index-cost.js";
import type { Lookup } from "./lookup.js";
import type { Context, Optimized } from "./types.js";

/** One search, which becomes a call of the `lookup`. */
export interface PrivateIndex extends Omit<Optimized, "node">, ValueSearch {
  readonly kind: "private-index";
  readonly lookup: Lookup;
  /** For a fold: whether the lookup may stand in the function around it, since no lasting closure shares its variables. */
  readonly mayInline: boolean;
}

/** `list.includes(wanted)`, where `list` is a name. */
interface ValueSearch {
  readonly node: ts.CallExpression;
  readonly receiver: ts.Expression;
  readonly list: ts.Identifier;
  readonly wanted: ts.Expression;
  readonly method: Lookup["method"];
}

/** The searches that can use an index, and where its variables are. */
interface Placement extends Pick<Lookup, "after" | "until">, Pick<Optimized, "scopes"> {
  readonly searches: readonly ValueSearch[];
}

const methods = new Map<string, Lookup["method"]>([
  ["includes", "includes"],
  ["contains", "includes"],
  ["indexOf", "indexOf"],
]);

function valueSearchAt(host: Host, node: ts.CallExpression): ValueSearch | undefined {
  const { ts } = host;
  const [wanted] = node.arguments;
  if (!wanted || !ts.isPropertyAccessExpression(node.expression)) return undefined;
  const { name, expression } = node.expression;
  const [list, method] = [unwrap(ts, expression), methods.get(name.text)];
  if (!method || !ts.isIdentifier(list)) return undefined;
  return name.text === method || callLink(host, node)?.owner === "extension"
    ? { node, receiver: expression, list, wanted, method }
    : undefined;
}

/** How many elements the list starts with, where the source shows that. */
function knownLength(ts: Compiler, origin: ts.Expression): number | undefined {
  const listed = listedElements(ts, origin);
  if (listed || !ts.isCallExpression(origin) || !ts.isPropertyAccessExpression(origin.expression))
    return listed?.length;
  const { name, expression } = origin.expression;
  const [text, separator] = [expression, ...origin.arguments].map((operand) => literalValue(ts, operand));
  if (name.text === "split" && typeof text === "string" && typeof separator === "string")
    return text.split(separator).length;
  return ["map", "filter", "sort"].includes(name.text) ? knownLength(ts, unwrap(ts, expression)) : undefined;
}

const growthsOf = ({ uses }: PrivateList): ts.Expression[] => uses.flatMap(({ growth }) => growth ?? []);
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
    if (hasJestFactory(ts, after.getSourceFile())) return undefined;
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

/** Whether the variable can hold something else than the array: a value from the other branch, or a fold's lost result. */
function mayBeMissing(host: Host, { variable, proviso }: PrivateList): boolean {
  const { ts } = host;
  if (!ts.isParameter(variable)) return proviso !== undefined;
  const callback = variable.parent as ts.FunctionLikeDeclaration;
  const last = callback.body && ts.isBlock(callback.body) ? callback.body.statements.at(-1) : undefined;
  const returnsNothing = (node: ts.Node): boolean => ts.isReturnStatement(node) && !node.expression;
  return (last !== undefined && !ts.isReturnStatement(last)) || findInside(callback, returnsNothing) !== undefined;
}

/** Whether each element is added singly, after a search in the same round. Those searches have then paid for an index. */
function growsBySearches({ ts }: Host, list: PrivateList, searches: readonly ValueSearch[]): boolean {
  const addsOne = (growth: ts.Expression): boolean => {
    const added = ts.isCallExpression(growth)
      ? growth.arguments
      : (growth as ts.ArrayLiteralExpression).elements.slice(1);
    return added.length === 1 && !added.some(ts.isSpreadElement);
  };
  const isSearchedFor = (growth: ts.Expression): boolean =>
    searches.some(({ node }) => node.end <= growth.pos && repeaterAround(ts, node) === repeaterAround(ts, growth));
  const length = knownLength(ts, list.origin);
  return (
    length !== undefined &&
    length <= longestShortList &&
    growthsOf(list).every((growth) => addsOne(growth) && isSearchedFor(growth))
  );
}

function indexesFor(context: Context, list: PrivateList, all: readonly ValueSearch[]): PrivateIndex[] {
  const { host, effects } = context;
  const { ts } = host;
  const { variable, origin, proviso } = list;
  const length = knownLength(ts, origin);
  const isFixed = growthsOf(list).length === 0 && !list.uses.some(({ kind }) => kind === "changes");
  if ((isFixed && length !== undefined && length <= longestShortList) || isInReactComponent(ts, variable)) return [];

  // A call evaluates its arguments before it fails on a missing list, where a method fails first.
  const searches = all.filter(
    ({ wanted }) =>
      ((isFixed && length !== undefined) || !hasFewValues(host, wanted)) &&
      (!mayBeMissing(host, list) || isPure(effects.ofEvaluation(wanted))),
  );
  const placement = ts.isParameter(variable)
    ? placeAroundFold(context, list, searches)
    : placeBeside(host, list, searches);
  if (!placement) return [];

  const { after, until, scopes } = placement;
  const isPaid = !isFixed && growsBySearches(host, list, placement.searches);
  const mayInline = scopes.every(({ region }) => !makesLastingClosure(host, containerOf(host, region)));
  const elementType = elementTypeOf(host, typeOf(host, origin));
  const holdsStrings = elementType !== undefined && keyKindOf(host, elementType) === "string";
  return (["includes", "indexOf"] as const).flatMap((method) => {
    const alike = placement.searches.filter((search) => search.method === method);
    const mayBeString = holdsStrings || alike.some(({ wanted }) => keyKindOf(host, typeOf(host, wanted)) !== "other");
    const lookup: Lookup = { method, mayBeString, isPaid, isFixed, proviso, after, until };
    return alike.map((search): PrivateIndex => {
      const { pos, end } = search.node;
      return { kind: "private-index", ...search, pos, end, lookup, mayInline, scopes, wantsLoops: [] };
    });
  });
}

/** The indexes for those of the calls that search a private list for a value. */
export function findPrivateIndexes(context: Context, calls: readonly ts.CallExpression[]): PrivateIndex[] {
  const { host } = context;
  const byList = new Map<PrivateList, ValueSearch[]>();
  for (const call of calls) {
    const search = valueSearchAt(host, call);
    const symbol = search && bindingOf(host, search.list);
    const list = symbol?.valueDeclaration?.getSourceFile() === call.getSourceFile() && privateListOf(host, symbol);
    if (search && list) byList.set(list, [...(byList.get(list) ?? []), search]);
  }
  return [...byList].flatMap(([list, searches]) => indexesFor(context, list, searches));
}
