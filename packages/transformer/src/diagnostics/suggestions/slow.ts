// The mechanical fixes of slow places.
//
//   for (const id of ids) await send(known.includes(id));      const knownSet = new Set(known); … knownSet.has(id)
//   this.parts = [...this.parts, part];                        this.parts.push(part);
import type * as ts from "typescript";
import { onlyLooks, useOf } from "../../analysis/aliases/uses.js";
import { constantOf, referencesTo } from "../../analysis/variables.js";
import type { Host } from "../../host.js";
import { familiesOf } from "../../syntax/families.js";
import { alternativesOf } from "../../syntax/kinds.js";
import {
  contains,
  findInside,
  isAsync,
  isFunctionLiteral,
  isStatementList,
  isWritten,
  unwrap,
  wrapped,
} from "../../syntax/nodes.js";
import { isAssignment } from "../../syntax/operators.js";
import { isDeclaredBy } from "../../syntax/origin.js";
import { usesName } from "../../syntax/references.js";
import { containerOf, encloses, isDeclaredLater } from "../../syntax/scopes.js";
import { typeOf } from "../../syntax/type-of.js";
import { suggestionTitles } from "../catalogue/slow.js";
import type { Cost, Search } from "../slow/costs.js";
import { methodCallAt } from "../slow/lists.js";
import type { Round } from "../slow/rounds.js";
import { insertAbove, insertAt, replace, type Suggestion } from "./edits.js";
import { canChangeDuring, isAlias, isBorrowed, isKept, isWalked, mayBeMissing, writesProperty } from "./hazards.js";

/** A union of array types is none, since no one Set or `push` fits it. */
function isArray(host: Host, node: ts.Node): boolean {
  const type = typeOf(host, node);
  return alternativesOf(host, type).length === 1 && familiesOf(host, type).every((family) => family === "array");
}

function isBuiltinAt(host: Host, name: string, place: ts.Node): boolean {
  return isDeclaredBy(host, host.checker.resolveName(name, place, host.ts.SymbolFlags.Value, false), "builtin");
}

/** The statement above which an index of the list can be made: the list exists there, and the loop only reads it. */
function placeForIndex(round: Round, list: ts.Identifier): ts.Node | undefined {
  const { host, loop } = round;
  const { ts } = host;
  const statement = ts.findAncestor(loop.node, ({ parent }) => parent && isStatementList(ts, parent));
  const variable = constantOf(host, list);
  if (!statement || !variable || ts.isCaseBlock(statement.parent)) return undefined;
  const isInReach =
    containerOf(host, statement) === containerOf(host, loop.node) &&
    !encloses(host, statement, variable) &&
    !isDeclaredLater(statement, variable);
  const name = ts.getNameOfDeclaration(variable);
  const uses = referencesTo(host, variable, (use) => contains(statement, use));
  const isOnlyRead = uses?.includes(list) && uses.every((use) => onlyLooks(useOf(host, use)));
  if (!isInReach || !isOnlyRead || canChangeDuring(round, statement, list)) return undefined;
  // A test in the loop may be all that makes it an array.
  return name && isArray(host, name) ? statement : undefined;
}

/** For `(row) => row.id === id` and nothing more: the parameter and the key. */
function plainKeyOf(
  { ts }: Host,
  { sought, comparison }: Search,
): { element: string; key: ts.Node; name: string } | undefined {
  const key = comparison?.key;
  if (!key || !isFunctionLiteral(ts, sought) || !ts.isPropertyAccessExpression(key)) return undefined;
  // The value that is wanted will be evaluated once, and no longer for each element.
  const canAct = findInside(comparison.wanted, (part) => ts.isCallOrNewExpression(part) || isWritten(ts, part));
  // A type guard narrows what is found, and `get` would not.
  if (canAct || isAsync(ts, sought) || (sought.type && ts.isTypePredicateNode(sought.type))) return undefined;
  const { body, parameters } = sought;
  const isWhole = body === key.parent && ts.isBinaryExpression(body);
  const isStrict = isWhole && body.operatorToken.kind === ts.SyntaxKind.EqualsEqualsEqualsToken;
  const holder = key.expression;
  const isOfElement = parameters.length === 1 && ts.isIdentifier(holder) && ts.isIdentifier(key.name);
  return isStrict && isOfElement ? { element: holder.text, key, name: key.name.text } : undefined;
}

function indexFor(round: Round, search: Search): Suggestion | undefined {
  const { host } = round;
  const { node, name, list, comparison } = search;
  if (!comparison || !host.ts.isIdentifier(list)) return undefined;
  const statement = placeForIndex(round, list);
  if (!statement) return undefined;
  const suggest = (kind: "set" | "map", index: string, value: string, method: string): Suggestion | undefined => {
    const isGlobal = isBuiltinAt(host, kind === "set" ? "Set" : "Map", statement);
    if (!isGlobal || usesName(host, index, list.getSourceFile())) return undefined;
    const lookUp = `${index}.${method}(${comparison.wanted.getText()})`;
    const edits = [insertAbove(host, statement, `const ${index} = ${value};`), replace(node, lookUp)];
    return { title: suggestionTitles[kind](list.text), edits };
  };
  if (name === "includes") return suggest("set", `${list.text}Set`, `new Set(${list.text})`, "has");

  const plain = plainKeyOf(host, search);
  if (!plain || (name !== "find" && name !== "some") || writesProperty(host, statement, plain.name)) return undefined;
  if (mayBeMissing(host, statement, list)) return undefined;
  const { element, key } = plain;
  // `===` compares any two values, but `get` takes only a key of the Map's own type.
  const [keyType, wantedType] = [key, comparison.wanted].map((side) => host.checker.typeToString(typeOf(host, side)));
  if (keyType !== wantedType) return undefined;
  // Of equal keys a Map keeps the last, and `find` gives the first.
  const entries = `${list.text}.map((${element}) => [${key.getText()}, ${element}] as const).reverse()`;
  const index = `${list.text}By${plain.name.charAt(0).toUpperCase()}${plain.name.slice(1)}`;
  const isTyped = !/\.[cm]?jsx?$/.test(list.getSourceFile().fileName);
  return isTyped ? suggest("map", index, `new Map(${entries})`, name === "find" ? "get" : "has") : undefined;
}

/** The statement that adds in place what `all = [...all, x]` or `all = all.concat(xs)` adds by copying. */
function appendingOf(round: Round, { node, list }: Cost): string | undefined {
  const { host } = round;
  const { ts, checker } = host;
  const call = methodCallAt(host, node);
  const [first, ...added] = ts.isArrayLiteralExpression(node) ? node.elements : [list.parent, ...(call?.args ?? [])];
  const [only] = added;
  const isAppend = first === list.parent && (!call || (call.name === "concat" && call.receiver === list));
  if (!isAppend || !only || !isArray(host, list) || !checker.getPropertyOfType(typeOf(host, list), "push"))
    return undefined;
  // A getter may give a copy, and a setter would no longer run.
  const symbol = checker.getSymbolAtLocation(unwrap(ts, list));
  if (symbol && symbol.flags & ts.SymbolFlags.Accessor) return undefined;
  const canBeArray = (value: ts.Node): boolean =>
    alternativesOf(host, typeOf(host, value)).some(
      (type) => type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown) || checker.getPropertyOfType(type, "join"),
    );
  const push = (values: string): string => `${list.getText()}.push(${values});`;
  const isOne = (value: ts.Node): boolean =>
    !ts.isSpreadElement(value) && !ts.isOmittedExpression(value) && !(call && canBeArray(value));
  if (added.every(isOne)) return push(added.map((value) => value.getText()).join(", "));
  // `push(...many)` would overflow the stack on a long list, and a loop over the list itself would never end.
  const many = ts.isSpreadElement(only) ? !call && only.expression : isArray(host, only) && only;
  const isSafe =
    many && added.length === 1 && !usesName(host, "item", node) && !many.getText().includes(list.getText());
  return isSafe && ts.isExpression(many) && !isAlias(round, list, many)
    ? `for (const item of ${many.getText()}) ${push("item")}`
    : undefined;
}

function inPlaceFor(round: Round, copy: Cost): Suggestion | undefined {
  const { host } = round;
  const { ts } = host;
  const { node, list } = copy;
  if (isKept(round, list) || isBorrowed(round, list) || isWalked(round, node, list)) return undefined;
  const { parent } = wrapped(ts, node);
  const title = suggestionTitles.inPlace(list.getText());
  if (ts.isObjectLiteralExpression(node)) {
    const [first, second] = node.properties;
    if (!second || first !== list.parent || !ts.isIdentifier(list)) return undefined;
    // A copy that waits in a variable may be dropped. And unlike a spread, `Object.assign` fails on `undefined`.
    const replacesAtOnce = isAssignment(host, parent) || ts.isReturnStatement(parent) || ts.isArrowFunction(parent);
    const isMissing = (type: ts.Type): boolean => (type.flags & (ts.TypeFlags.Undefined | ts.TypeFlags.Null)) !== 0;
    if (!replacesAtOnce || alternativesOf(host, typeOf(host, list)).some(isMissing)) return undefined;
    // A function in the literal would lose the types of its parameters.
    if (findInside(node, ts.isFunctionLike) || !isBuiltinAt(host, "Object", node)) return undefined;
    const opening = { start: node.getStart(), end: second.getStart(), text: `Object.assign(${list.text}, { ` };
    return { title, edits: [opening, insertAt(node.end, ")")] };
  }
  if (!ts.isBinaryExpression(parent) || !ts.isExpressionStatement(parent.parent)) return undefined;
  const isPlain = parent.operatorToken.kind === ts.SyntaxKind.EqualsToken && !findInside(list, ts.isCallExpression);
  const isSameTarget = unwrap(ts, parent.left).getText() === list.getText();
  const statement = isPlain && isSameTarget ? appendingOf(round, copy) : undefined;
  return statement === undefined ? undefined : { title, edits: [replace(parent.parent, statement)] };
}

export function suggestionForSlow(round: Round, cost: Cost): Suggestion | undefined {
  if (cost.kind === "search") return indexFor(round, cost);
  return cost.kind === "copy" ? inPlaceFor(round, cost) : undefined;
}
