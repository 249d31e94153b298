// Whether a value is an object that has just been made, and so is identical to nothing that a collection holds.
// Every answer is certain: where an object might have been stored on its way, it is not fresh.
import type * as ts from "typescript";
import { builtinNameOf, libraryCallWhere, returnedOperandOf } from "../../analysis/calls/library.js";
import type { Compiler, Host } from "../../host.js";
import { elementTypeOf, kindOfType } from "../../syntax/kinds.js";
import { findInside, invocationOf, isAccess, isFunctionLiteral, unwrap, wrapped } from "../../syntax/nodes.js";
import { typeOf } from "../../syntax/type-of.js";
import { callAt, callbackAt, flavorOf, isSpelled, type Call } from "./calls.js";
import { allResultsOf, declarationOf, functionOf } from "./functions.js";
import { isExported, localOf, mentionsOf, type Local } from "./locals.js";

/** Where a fresh object is made: by the expression, or as one of its elements. */
export interface Fresh {
  readonly maker: ts.Expression;
  readonly isElement: boolean;
}

export interface Inquiry {
  readonly host: Host;
  /** Whether nothing may keep the object afterwards either. */
  readonly forGood: boolean;
  readonly depth: number;
}

const deepest = 12;
const names = (list: string): ReadonlySet<string> => new Set(list.split(" "));

/** They compare their first argument with what the receiver holds, and do not keep it. */
export const searches = names(
  "has get delete includes indexOf lastIndexOf contains containsKey containsValue getKey getValue getOrDefault getOrElse remove minusElement",
);
/** They give some of their receiver's elements, each at most once. */
const selections = names(
  "filter filterNot filterIndexed filterNotNull take takeWhile takeLast drop dropWhile dropLast distinctBy asSequence toList toMutableList toArray sort toSorted sortedBy sortedByDescending sortedWith reverse reversed toReversed shuffled",
);
const mappings = names("map mapIndexed mapNotNull");
const expansions = names("flatMap flatMapIndexed");
/** With no callback, they give new pairs or lists. Each has the number of arguments up to which it has none. */
const pairings = new Map(Object.entries({ zip: 1, zipWithNext: 0, withIndex: 0, chunked: 1, windowed: 1 }));
const listings = names("listOf mutableListOf sequenceOf");

export const inquire = (host: Host, forGood: boolean): Inquiry => ({ host, forGood, depth: 0 });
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
  return mentionsOf(ts, { declaration, scope }).every((use) => isRead({ ...inquiry, depth: deepest }, use));
}

/** Whether this use of an object leaves nothing that leads to it. */
function isRead(inquiry: Inquiry, use: ts.Identifier): boolean {
  const { host } = inquiry;
  const { ts } = host;
  const node = wrapped(ts, use);
  const { parent } = node;
  if (isAccess(ts, parent)) return !invocationOf(ts, parent) || callAt(ts, parent.parent)?.name === "join";
  if (ts.isVariableDeclaration(parent)) return parent.initializer === node && !ts.isIdentifier(parent.name);
  if (!ts.isCallExpression(parent)) return ts.isSpreadElement(parent) || ts.isTemplateSpan(parent);
  const call = callAt(ts, parent);
  const isSearch = call !== undefined && searches.has(call.name) && call.args[0] === node && flavorOf(host, call);
  // To look for the very object that was stored is to mean its identity.
  return isSearch ? !inquiry.forGood : onlyReads(inquiry, parent, node);
}

/** Whether the variable's other uses are all harmless, as far as they can have run. */
function staysPrivate(
  { host: { ts }, forGood }: Inquiry,
  local: Local,
  use: ts.Identifier,
  isHarmless: (mention: ts.Identifier) => boolean,
): boolean {
  const isHoisted = (mention: ts.Node): boolean =>
    (ts.findAncestor(mention, ts.isFunctionDeclaration)?.pos ?? -1) > local.scope.pos;
  const matters = (mention: ts.Node): boolean =>
    mention !== use && (forGood || mention.pos < use.pos || isHoisted(mention));
  return !(forGood && isExported(ts, local.declaration)) && mentionsOf(ts, local).filter(matters).every(isHarmless);
}

/** The collection whose elements a loop's variable or a callback's parameter takes. */
function collectionBehind({ host }: Inquiry, { declaration, scope }: Local): ts.Expression | undefined {
  const { ts } = host;
  if (ts.isForOfStatement(scope)) return scope.expression;
  const call = isFunctionLiteral(ts, scope) ? callAt(ts, scope.parent) : undefined;
  const takes = call && callbackAt(call, call.args.indexOf(scope as ts.Expression))?.takes;
  const position = (scope as ts.ArrowFunction).parameters?.indexOf(declaration as ts.ParameterDeclaration);
  return takes?.[position] === "element" && flavorOf(host, call!) ? call!.receiver : undefined;
}

function initializerOf({ host: { ts } }: Inquiry, { declaration }: Local): ts.Expression | undefined {
  return ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
}

function freshVariable(inquiry: Inquiry, use: ts.Identifier): Fresh | undefined {
  const local = localOf(inquiry.host.ts, use);
  if (!local) return undefined;
  const initializer = initializerOf(inquiry, local);
  const collection = initializer ? undefined : collectionBehind(inquiry, local);
  const fresh = initializer ? freshValue(inquiry, initializer) : collection && freshElements(inquiry, collection);
  return fresh && staysPrivate(inquiry, local, use, (mention) => isRead(inquiry, mention)) ? fresh : undefined;
}

/** A constructor can hand out an object from a pool, or enter its own in a collection. */
function constructsAfresh({ host }: Inquiry, { expression }: ts.NewExpression): boolean {
  const { ts } = host;
  const builtin = builtinNameOf(host, expression);
  if (builtin) return builtin !== "Object";
  const declaration = declarationOf(host, expression);
  if (!declaration || !ts.isClassDeclaration(declaration) || ts.getDecorators(declaration)) return false;
  const isDerived = declaration.heritageClauses?.some(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
  if (isDerived || declaration.getSourceFile().isDeclarationFile) return false;

  const isEscape = (node: ts.Node): boolean =>
    node.kind === ts.SyntaxKind.ThisKeyword
      ? !isAccess(ts, node.parent) || invocationOf(ts, node.parent) !== undefined
      : ts.isReturnStatement(node) && node.expression !== undefined;
  const setUp = declaration.members.filter((member) => !ts.isMethodDeclaration(member) && !ts.isAccessor(member));
  return !setUp.some((member) => findInside(member, isEscape));
}

/** A value key compares its parts by identity, so one with a fresh part is fresh too. */
function freshPart(inquiry: Inquiry, { arguments: given }: ts.CallExpression): Fresh | undefined {
  const { ts } = inquiry.host;
  const isRecord = given.length === 1 && ts.isObjectLiteralExpression(unwrap(ts, given[0]!));
  const fields: readonly ts.Node[] = isRecord ? (unwrap(ts, given[0]!) as ts.ObjectLiteralExpression).properties : [];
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
  const isBuilt = isCollection && libraryCallWhere(host, node, ({ result }) => result?.startsWith("fresh"));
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
  const initializer = local && initializerOf(inquiry, local);
  const fresh = initializer && freshElements(inquiry, initializer);
  const isCount = ({ parent }: ts.Node): boolean =>
    ts.isPropertyAccessExpression(parent) && parent.name.text === "length";
  return fresh && staysPrivate(inquiry, local, node as ts.Identifier, isCount) ? fresh : undefined;
}

/** Whether the first half of a pair, written as `[key, value]` or `to(key, value)`, is fresh. */
export function freshKey(inquiry: Inquiry, pair: ts.Expression): Fresh | undefined {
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
  const fresh = call && mappings.has(call.name) ? freshKeysReturned(inquiry, call.args[0]) : undefined;
  return fresh && flavorOf(inquiry.host, call!) ? fresh : undefined;
}

export function typeOfFresh(host: Host, { maker, isElement }: Fresh): ts.Type | undefined {
  const type = typeOf(host, maker);
  return isElement ? elementTypeOf(host, type) : type;
}
