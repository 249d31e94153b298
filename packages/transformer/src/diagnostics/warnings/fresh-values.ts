// Finds the values that have just been made, and so are identical to nothing that a collection holds.
//
//   const key = [x, y];
//   log(key.length);
//   visited.has(key);       `key` is still fresh; after `visited.add(key)` it would not be
//
// analysis/aliases/freshness.ts answers this for one expression. A warning needs more: to follow the value through
// variables, callbacks and the elements of a chain, and to name the expression that made it. What a use of a variable
// can do comes from analysis/aliases/uses.ts. Wherever an object might have been stored on its way, it is not fresh.
import type * as ts from "typescript";
import { useOf, usesOf, type Use } from "../../analysis/aliases/uses.js";
import { baseOf } from "../../analysis/calls/classes.js";
import { builtinNameOf, libraryCallWhere, returnedOperandOf } from "../../analysis/calls/library.js";
import { initializerOf, isExposed } from "../../analysis/variables.js";
import type { Compiler, Host } from "../../host.js";
import { elementTypeOf, kindOfType } from "../../syntax/kinds.js";
import { findInside, isAccess, isFunctionLiteral, unwrap, wrapped } from "../../syntax/nodes.js";
import { typeOf } from "../../syntax/type-of.js";
import { callAt, callbackAt, flavorOf, isSpelled, type Call } from "./calls.js";
import { allResultsOf, declarationOf, functionOf } from "./functions.js";
import { localOf, type Local } from "./locals.js";

/** Where a fresh object is made: by the expression, or as one of its elements. */
export interface Fresh {
  readonly maker: ts.Expression;
  readonly isElement: boolean;
}

/**
 * How long an object must be out of other code's reach. A key that is sought need only be so "until now". A key that is
 * stored must be so "for good", since a second use of the same object could find it.
 */
type Span = "until now" | "for good";

export interface Inquiry {
  readonly host: Host;
  readonly span: Span;
  /** How many variables, calls and branches have been followed. */
  readonly depth: number;
}

const deepest = 12;
const names = (list: string): ReadonlySet<string> => new Set(list.split(" "));

/** They compare their first argument with what the receiver holds, and do not keep it. */
export const searches = names(
  "has get delete includes indexOf lastIndexOf contains containsKey containsValue getKey getValue getOrDefault getOrElse remove minusElement",
);
/** They give some of their receiver's elements, each at most once. */
export const selections = names(
  "filter filterNot filterIndexed filterNotNull take takeWhile takeLast drop dropWhile dropLast distinctBy asSequence toList toMutableList toArray sort toSorted sortedBy sortedByDescending sortedWith reverse reversed toReversed shuffled",
);
const mappings = names("map mapIndexed mapNotNull");
const expansions = names("flatMap flatMapIndexed");
/** With no callback, they give new pairs or lists. Each has the number of arguments up to which it has none. */
const pairings = new Map(Object.entries({ zip: 1, zipWithNext: 0, withIndex: 0, chunked: 1, windowed: 1 }));
const listings = names("listOf mutableListOf sequenceOf");

export const inquire = (host: Host, span: Span): Inquiry => ({ host, span, depth: 0 });
const deeper = (inquiry: Inquiry): Inquiry => ({ ...inquiry, depth: inquiry.depth + 1 });

/** The first answer, if every part has one. */
function ofAll<T>(parts: readonly T[], ask: (part: T) => Fresh | undefined): Fresh | undefined {
  let first: Fresh | undefined;
  for (const part of parts) {
    const fresh = ask(part);
    if (!fresh) return undefined;
    first ??= fresh;
  }
  return first;
}

function resultsOfCallee({ host }: Inquiry, callee: ts.Expression | undefined): readonly ts.Expression[] {
  const declaration = callee && functionOf(host, callee);
  return declaration ? allResultsOf(host, declaration) : [];
}

/** Whether a function does no more with its argument than read it. */
function onlyReads(inquiry: Inquiry, call: ts.CallExpression, argument: ts.Node): boolean {
  const { ts } = inquiry.host;
  const scope = inquiry.depth < deepest ? functionOf(inquiry.host, call.expression) : undefined;
  const declaration = scope?.body && scope.parameters[call.arguments.indexOf(argument as ts.Expression)];
  if (!declaration || declaration.dotDotDotToken) return false;
  if (!ts.isIdentifier(declaration.name)) return true;
  // One function deep, so that recursion ends at once.
  const uses = usesOf(inquiry.host, declaration);
  return uses?.every((use) => keepsFresh({ ...inquiry, depth: deepest }, use)) ?? false;
}

/** Whether a use leaves nothing that leads to the object. It excuses a few more uses than the shared analysis can. */
function keepsFresh(inquiry: Inquiry, use: Use): boolean {
  if (use.kind !== "escaped") return true;
  const { host } = inquiry;
  const { ts } = host;
  const node = wrapped(ts, use.node);
  const { parent } = node;
  if (ts.isTemplateSpan(parent)) return true;
  if (ts.isVariableDeclaration(parent)) return parent.initializer === node && !ts.isIdentifier(parent.name);
  if (!ts.isCallExpression(parent)) return false;
  const call = callAt(ts, parent);
  const isSearch = call !== undefined && searches.has(call.name) && call.args[0] === node && flavorOf(host, call);
  // To look for the very object that was stored is to mean its identity.
  return isSearch ? inquiry.span === "until now" : onlyReads(inquiry, parent, node);
}

/** Whether all of a variable's other uses that fall within the span are harmless. */
function staysPrivate(
  { host, span }: Inquiry,
  { declaration, scope }: Local,
  current: ts.Node,
  isHarmless: (use: Use) => boolean,
): boolean {
  if (span === "for good" && isExposed(host, declaration)) return false;
  const isHoisted = (node: ts.Node): boolean => {
    const outer = host.ts.findAncestor(node, host.ts.isFunctionDeclaration);
    return outer !== undefined && outer.pos > scope.pos;
  };
  const matters = ({ node }: Use): boolean =>
    node !== current && (span === "for good" || node.pos < current.pos || isHoisted(node));
  return usesOf(host, declaration)?.filter(matters).every(isHarmless) ?? false;
}

/** The collection whose elements a loop's variable or a callback's parameter takes. */
function collectionBehind({ host }: Inquiry, { declaration, scope }: Local): ts.Expression | undefined {
  const { ts } = host;
  if (ts.isForOfStatement(scope)) return scope.expression;
  if (!isFunctionLiteral(ts, scope) || !ts.isParameter(declaration)) return undefined;
  const call = callAt(ts, scope.parent);
  if (!call) return undefined;
  const takes = callbackAt(call, call.args.indexOf(scope))?.takes;
  return takes?.[scope.parameters.indexOf(declaration)] === "element" && flavorOf(host, call)
    ? call.receiver
    : undefined;
}

function freshVariable(inquiry: Inquiry, use: ts.Identifier): Fresh | undefined {
  const local = localOf(inquiry.host.ts, use);
  if (!local) return undefined;
  const initializer = initializerOf(inquiry.host, local.declaration);
  const collection = initializer ? undefined : collectionBehind(inquiry, local);
  const fresh = initializer ? freshValue(inquiry, initializer) : collection && freshElements(inquiry, collection);
  return fresh && staysPrivate(inquiry, local, use, (other) => keepsFresh(inquiry, other)) ? fresh : undefined;
}

/** A constructor can hand out an object from a pool, or enter its own in a collection. */
function constructsAfresh({ host }: Inquiry, { expression }: ts.NewExpression): boolean {
  const { ts } = host;
  const builtin = builtinNameOf(host, expression);
  if (builtin) return builtin !== "Object";
  const declaration = declarationOf(host, expression);
  if (!declaration || !ts.isClassDeclaration(declaration) || ts.getDecorators(declaration)) return false;
  if (baseOf(host, declaration) || declaration.getSourceFile().isDeclarationFile) return false;

  const isEscape = (node: ts.Node): boolean =>
    node.kind === ts.SyntaxKind.ThisKeyword
      ? useOf(host, node as ts.ThisExpression) === "escaped"
      : ts.isReturnStatement(node) && node.expression !== undefined;
  const setUp = declaration.members.filter((member) => !ts.isMethodDeclaration(member) && !ts.isAccessor(member));
  return !setUp.some((member) => findInside(member, isEscape));
}

/** A value key compares its parts by identity, so one with a fresh part is fresh too. */
function freshPart(inquiry: Inquiry, { arguments: given }: ts.CallExpression): Fresh | undefined {
  const { ts } = inquiry.host;
  const argument = given[0] && unwrap(ts, given[0]);
  const fields: readonly ts.Node[] = argument && ts.isObjectLiteralExpression(argument) ? argument.properties : [];
  const values = fields.filter(ts.isPropertyAssignment).map(({ initializer }) => initializer);
  // The one argument of `recordOf` is copied, however it is written.
  const parts = given.length > 1 ? given : values;
  return parts.map((part) => freshValue(inquiry, part)).find(Boolean);
}

function freshResult(inquiry: Inquiry, node: ts.CallExpression): Fresh | undefined {
  const { host } = inquiry;
  const { ts, checker } = host;
  const type = checker.getTypeAtLocation(node);
  if (!(type.flags & ts.TypeFlags.Object)) return undefined;
  if (libraryCallWhere(host, node, ({ result }) => result === "shared")) return freshPart(inquiry, node);

  const operand = returnedOperandOf(host, node);
  if (operand) return freshValue(inquiry, operand);
  const isCollection = ["array", "set", "map"].includes(kindOfType(host, type));
  const isBuilt =
    isCollection && libraryCallWhere(host, node, ({ result }) => result === "fresh" || result === "freshFromData");
  return isBuilt ? { maker: node, isElement: false } : freshResults(inquiry, node.expression);
}

/** Whether all that a function returns is fresh. */
export function freshResults(inquiry: Inquiry, callee: ts.Expression | undefined): Fresh | undefined {
  return ofAll(resultsOfCallee(inquiry, callee), (result) => freshValue(inquiry, result));
}

/** Whether the spelling of an expression leaves room for it to be fresh. */
export function mayBeFresh(ts: Compiler, expression: ts.Expression): boolean {
  const node = unwrap(ts, expression);
  if (ts.isIdentifier(node)) return localOf(ts, node) !== undefined;
  return !isAccess(ts, node) && !ts.isLiteralExpression(node) && !ts.isTemplateExpression(node);
}

/** Where the value of an expression was made, if it is fresh. */
export function freshValue(outer: Inquiry, expression: ts.Expression): Fresh | undefined {
  const { ts } = outer.host;
  if (outer.depth >= deepest) return undefined;
  const inquiry = deeper(outer);
  const node = unwrap(ts, expression);
  const made = { maker: node, isElement: false };
  if (ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node)) return made;
  if (ts.isIdentifier(node)) return freshVariable(inquiry, node);
  if (ts.isNewExpression(node)) return constructsAfresh(inquiry, node) ? made : undefined;
  if (ts.isCallExpression(node)) return freshResult(inquiry, node);
  if (!ts.isConditionalExpression(node)) return undefined;
  return ofAll([node.whenTrue, node.whenFalse], (branch) => freshValue(inquiry, branch));
}

/** Whether all that is listed is fresh, as in an array literal or the arguments of `setOf`. */
export function freshListed(inquiry: Inquiry, parts: readonly ts.Expression[]): Fresh | undefined {
  const { ts } = inquiry.host;
  return ofAll(parts, (part) =>
    ts.isSpreadElement(part) ? freshElements(inquiry, part.expression) : freshValue(inquiry, part),
  );
}

function freshElementsOfAll(inquiry: Inquiry, collections: readonly ts.Expression[]): Fresh | undefined {
  const { ts } = inquiry.host;
  const hasElements = (node: ts.Expression): boolean => !ts.isArrayLiteralExpression(node) || node.elements.length > 0;
  return ofAll(collections.filter(hasElements), (collection) => freshElements(inquiry, collection));
}

function freshOutput(inquiry: Inquiry, { node, name, receiver, args }: Call): Fresh | undefined {
  if (selections.has(name)) return freshElements(inquiry, receiver);
  if (mappings.has(name)) return freshResults(inquiry, args[0]);
  if (expansions.has(name)) return freshElementsOfAll(inquiry, resultsOfCallee(inquiry, args[0]));
  if (listings.has(name)) return freshListed(inquiry, node.arguments);
  return args.length === pairings.get(name) ? { maker: node, isElement: true } : undefined;
}

function freshElementsOfCall(inquiry: Inquiry, node: ts.CallExpression): Fresh | undefined {
  const { host } = inquiry;
  const { ts } = host;
  const call = callAt(ts, node);
  const [source, mapper] = node.arguments;
  if (source && isSpelled(ts, node.expression, "Array", "from"))
    return mapper ? freshResults(inquiry, mapper) : freshElements(inquiry, source);
  if (call && [selections, mappings, expansions, listings, pairings].some((family) => family.has(call.name))) {
    const fresh = freshOutput(inquiry, call);
    return fresh && flavorOf(host, call) ? fresh : undefined;
  }
  return freshElementsOfAll(inquiry, resultsOfCallee(inquiry, node.expression));
}

/** Whether each element of a collection is a fresh object of its own. */
export function freshElements(outer: Inquiry, expression: ts.Expression): Fresh | undefined {
  const { ts } = outer.host;
  if (outer.depth >= deepest) return undefined;
  const inquiry = deeper(outer);
  const node = unwrap(ts, expression);
  if (ts.isArrayLiteralExpression(node)) return freshListed(inquiry, node.elements);
  if (ts.isCallExpression(node)) return freshElementsOfCall(inquiry, node);

  const local = ts.isIdentifier(node) ? localOf(ts, node) : undefined;
  const initializer = local && initializerOf(inquiry.host, local.declaration);
  const fresh = initializer && freshElements(inquiry, initializer);
  // Any other use could take an element out and store it.
  const isCount = ({ node: { parent } }: Use): boolean =>
    ts.isPropertyAccessExpression(parent) && parent.name.text === "length";
  return fresh && staysPrivate(inquiry, local, node, isCount) ? fresh : undefined;
}

/** Whether the first half of a pair, written as `[key, value]` or `to(key, value)`, is fresh. */
function freshKey(inquiry: Inquiry, pair: ts.Expression): Fresh | undefined {
  const { ts } = inquiry.host;
  const node = unwrap(ts, pair);
  const call = callAt(ts, node);
  const isTo = call?.name === "to" && flavorOf(inquiry.host, call);
  const key = ts.isArrayLiteralExpression(node) ? node.elements[0] : isTo && call.receiver;
  return key ? freshValue(inquiry, key) : undefined;
}

export function freshKeysListed(inquiry: Inquiry, pairs: readonly ts.Expression[]): Fresh | undefined {
  return ofAll(pairs, (pair) => freshKey(inquiry, pair));
}

/** Whether the key of each pair that a function returns is fresh. */
export function freshKeysReturned(inquiry: Inquiry, callee: ts.Expression | undefined): Fresh | undefined {
  return freshKeysListed(inquiry, resultsOfCallee(inquiry, callee));
}

/** Whether the key of each pair in a collection is fresh. */
export function freshKeys(inquiry: Inquiry, pairs: ts.Expression): Fresh | undefined {
  const { ts } = inquiry.host;
  const node = unwrap(ts, pairs);
  if (ts.isArrayLiteralExpression(node)) return freshKeysListed(inquiry, node.elements);
  const call = callAt(ts, node);
  if (!call || !mappings.has(call.name)) return undefined;
  const fresh = freshKeysReturned(inquiry, call.args[0]);
  return fresh && flavorOf(inquiry.host, call) ? fresh : undefined;
}

export function typeOfFresh(host: Host, { maker, isElement }: Fresh): ts.Type | undefined {
  const type = typeOf(host, maker);
  return isElement ? elementTypeOf(host, type) : type;
}
