// Tells which lists are short and which loops have few rounds, whatever the program's input is.
//
//   ["tmp", "bak"]                         is written out
//   const sides: Side[]                    holds members of an enum or of a union of literals
//   Object.keys(point), path.split("/")    has one element for each field of a type, or each part of a name
//
// Some of these are only likely. A wrong "short" costs a report, and a wrong "long" makes a false one, so this errs
// towards "short".
import type * as ts from "typescript";
import { bindingOf, definitionOf, isExposed, referencesTo } from "../../analysis/variables.js";
import type { Host } from "../../host.js";
import { parametersOf, resultsOf } from "../../syntax/functions.js";
import { alternativesOf, elementTypeOf, isAlways } from "../../syntax/kinds.js";
import { memoize } from "../../syntax/memoize.js";
import { findInside, isWritten, literalValue, unwrap, wrapped } from "../../syntax/nodes.js";
import { branchesOf, isAssignment } from "../../syntax/operators.js";
import { kfuseExportName } from "../../syntax/origin.js";
import { symbolReferredTo } from "../../syntax/references.js";
import { containerOf, encloses } from "../../syntax/scopes.js";
import { isSpelled } from "../warnings/calls.js";
import { limitsOf } from "./guards.js";
import { helperOf, isInLibrary } from "./helpers.js";
import { isArrayLike, isCollection, methodCallAt, presentTypeOf } from "./lists.js";
import { loopsAround, type Loop } from "./loops.js";

/** The greatest count that is still few. */
const few = 100;

export const addingMethods: ReadonlySet<string> = new Set("push unshift splice add addAll addFirst addLast".split(" "));
/** Their result is no longer than their receiver. */
const keepsShort = new Set(
  `filter map slice sort toSorted reverse toReversed keys values entries fill sorted sortedBy sortedWith distinct
   distinctBy filterNot filterNotNull mapNotNull asSequence toList toSet drop`.split(/\s+/),
);

/** Whether the type is an enum, a union of literals, or the keys of an object type. */
export function hasFewValues(host: Host, type: ts.Type): boolean {
  const { Literal, EnumLike, Null, Undefined, Index } = host.ts.TypeFlags;
  return (type.flags & Index) !== 0 || isAlways(host, type, Literal | EnumLike | Null | Undefined);
}

/** Whether the type lists all the properties that its values have, as an interface does and a dictionary does not. */
export function hasFixedKeys(host: Host, node: ts.Expression): boolean {
  const { checker } = host;
  const isFixed = (type: ts.Type): boolean =>
    checker.getIndexInfosOfType(type).length === 0 && checker.getPropertiesOfType(type).length > 0;
  return !isCollection(host, node) && alternativesOf(host, presentTypeOf(host, node)).every(isFixed);
}

/** Whether the expression is a constant number that is small, the length of a short list, or the depth of a tree. */
export function isFew(host: Host, count: ts.Expression): boolean {
  const { ts } = host;
  const node = definitionOf(host, count) ?? count;
  if (ts.isPropertyAccessExpression(node) && node.name.text === "length") return isShort(host, node.expression);
  if (ts.isPropertyAccessExpression(node) && node.name.text === "depth") return true;
  if (ts.isBinaryExpression(node)) {
    const isSum = [ts.SyntaxKind.PlusToken, ts.SyntaxKind.MinusToken].includes(node.operatorToken.kind);
    return isSum && isFew(host, node.left) && isFew(host, node.right);
  }
  const value = literalValue(ts, node);
  return typeof value === "number" && Math.abs(value) <= few;
}

function isShortByType(host: Host, node: ts.Expression): boolean {
  return alternativesOf(host, presentTypeOf(host, node)).every((type) => {
    // Only a tuple with no rest element has a literal as its length.
    const length = host.checker.isTupleType(type) ? host.checker.getPropertyOfType(type, "length") : undefined;
    if (length && hasFewValues(host, host.checker.getTypeOfSymbol(length))) return true;
    const element = elementTypeOf(host, type);
    const isFlags = element !== undefined && isAlways(host, element, host.ts.TypeFlags.BooleanLike);
    return element !== undefined && !isFlags && hasFewValues(host, element);
  });
}

function areShort(host: Host, parts: readonly ts.Expression[]): boolean {
  return parts.every((part) => !host.ts.isSpreadElement(part) || isShort(host, part.expression));
}

/** A text that is split into lines, words or characters can be long. One that is split at other marks is a name or a path. */
function splitsName(host: Host, separator: ts.Expression): boolean {
  const node = definitionOf(host, separator) ?? separator;
  if (host.ts.isRegularExpressionLiteral(node)) return !/\\[nsW]/.test(node.text);
  const text = literalValue(host.ts, node);
  return typeof text === "string" && text !== "" && !text.includes("\n");
}

/** The `n` of `{ length: n }`. */
function lengthIn({ ts }: Host, source: ts.Expression): ts.Expression | undefined {
  const members = ts.isObjectLiteralExpression(source) ? source.properties : [];
  const member = members.find(({ name }) => name && ts.isIdentifier(name) && name.text === "length");
  if (member && ts.isPropertyAssignment(member)) return member.initializer;
  return member && ts.isShorthandPropertyAssignment(member) ? member.name : undefined;
}

function givesShort(host: Host, node: ts.CallExpression): boolean {
  const { ts } = host;
  const [first] = node.arguments;
  const listsKeys = ["keys", "values", "entries"].some((name) => isSpelled(ts, node.expression, "Object", name));
  if (first && listsKeys) return hasFixedKeys(host, first) || isShort(host, first);
  const length = first && isSpelled(ts, node.expression, "Array", "from") && lengthIn(host, first);
  if (length) return isFew(host, length);
  if (first && (isSpelled(ts, node.expression, "Array", "from") || isSpelled(ts, node.expression, "Object", "freeze")))
    return isShort(host, first);
  if (/^(list|set|map)Of/.test(kfuseExportName(host, node.expression) ?? "")) return areShort(host, node.arguments);

  const call = methodCallAt(host, node);
  if (call?.name === "split") return first !== undefined && splitsName(host, first);
  if (call && isCollection(host, call.receiver)) {
    const { name, receiver, args } = call;
    const isCut = (name === "slice" && args.length === 2) || name === "take" || name === "takeLast";
    if (isCut && args.every((bound) => isFew(host, bound))) return true;
    if (name === "concat") return [receiver, ...args].every((part) => !isArrayLike(host, part) || isShort(host, part));
    return keepsShort.has(name) && isShort(host, receiver);
  }
  const helper = helperOf(host, node.expression);
  const results = helper ? resultsOf(host, helper) : [];
  return results.length > 0 && results.every((result) => isShort(host, result));
}

/** Whether the code runs only a few times for each time that the variable is declared. */
function runsSeldom(host: Host, node: ts.Node, variable: ts.Declaration): boolean {
  const loops = loopsAround(host, node).filter(({ region }) => !encloses(host, region, variable));
  const outermost = loops.at(-1)?.node ?? node;
  return (
    containerOf(host, outermost) === containerOf(host, variable) && loops.every((loop) => hasFewRounds(host, loop))
  );
}

/** Whether a use of a variable leaves its list short. One that starts empty is there to be filled by whoever gets it. */
function staysShort(host: Host, use: ts.Identifier, variable: ts.Declaration, startsEmpty: boolean): boolean {
  const { ts } = host;
  const { parent } = wrapped(ts, use);
  if (isWritten(ts, use)) {
    if (!isAssignment(host, parent)) return false;
    const call = methodCallAt(host, unwrap(ts, parent.right));
    const shrinks = call && keepsShort.has(call.name) && bindingOf(host, call.receiver) === bindingOf(host, use);
    return shrinks || (runsSeldom(host, use, variable) && isShort(host, parent.right));
  }
  if (ts.isElementAccessExpression(parent) && isWritten(ts, parent)) return runsSeldom(host, use, variable);
  const call = methodCallAt(host, parent.parent);
  if (call?.receiver === use && (addingMethods.has(call.name) || call.name === "set"))
    return runsSeldom(host, use, variable) && areShort(host, call.args);
  return !startsEmpty || !(ts.isCallOrNewExpression(parent) || ts.isObjectLiteralElement(parent));
}

function isEmpty({ ts }: Host, value: ts.Expression): boolean {
  const node = unwrap(ts, value);
  if (ts.isObjectLiteralExpression(node)) return node.properties.length === 0;
  return ts.isArrayLiteralExpression(node)
    ? node.elements.length === 0
    : ts.isNewExpression(node) && !node.arguments?.[0];
}

/** A parameter is short if every call of its function is in view, and passes a short list. */
function isGivenShort(host: Host, parameter: ts.ParameterDeclaration): boolean {
  const { ts } = host;
  const callee = parameter.parent;
  const declaration = ts.isFunctionDeclaration(callee) ? callee : callee.parent;
  const isNamed = ts.isFunctionDeclaration(declaration) || ts.isVariableDeclaration(declaration);
  const uses = (isNamed && !isExposed(host, declaration) && referencesTo(host, declaration)) || [];
  const position = parametersOf(host, callee).indexOf(parameter);
  const passesShort = ({ parent }: ts.Node, at: number): boolean => {
    if (!ts.isCallExpression(parent) || parent.expression !== uses[at]) return false;
    const argument = parent.arguments[position] ?? parameter.initializer;
    return argument !== undefined && !isEmpty(host, argument) && isShort(host, argument);
  };
  return uses.length > 0 && uses.every(passesShort);
}

/** Whether a recursion passes the parameter on with one more element, as in `visit(child, [...ancestors, node])`. */
function holdsAncestors(host: Host, parameter: ts.ParameterDeclaration): boolean {
  const { ts } = host;
  const callee = parameter.parent;
  const position = parametersOf(host, callee).indexOf(parameter);
  const isParameter = (list: ts.Expression): boolean => bindingOf(host, list)?.valueDeclaration === parameter;
  const extendsIt = (value: ts.Expression): boolean => {
    if (ts.isArrayLiteralExpression(value))
      return value.elements.some((part) => ts.isSpreadElement(part) && isParameter(part.expression));
    const call = methodCallAt(host, value);
    return call?.name === "concat" && isParameter(call.receiver);
  };
  const descends = (node: ts.Node): boolean => {
    if (!ts.isCallExpression(node)) return false;
    const argument = node.arguments[position];
    if (!argument || !extendsIt(definitionOf(host, argument) ?? argument)) return false;
    return loopsAround(host, node).length > 0 && helperOf(host, node.expression) === callee;
  };
  return findInside(callee, descends) !== undefined;
}

function holdsShort(host: Host, declaration: ts.Declaration): boolean {
  const { ts } = host;
  if (ts.isEnumDeclaration(declaration)) return true;
  // A library's constant, such as a table of names, does not grow with the input.
  if (ts.isVariableDeclaration(declaration) && isInLibrary(declaration)) return true;
  if (ts.isParameter(declaration))
    return (
      declaration.dotDotDotToken !== undefined || isGivenShort(host, declaration) || holdsAncestors(host, declaration)
    );
  const isField = ts.isPropertyAssignment(declaration) || ts.isPropertyDeclaration(declaration);
  const value = isField || ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
  if (!value || !isShort(host, value)) return false;
  const startsEmpty = isEmpty(host, value);
  if (isField || isExposed(host, declaration)) return !startsEmpty;
  return referencesTo(host, declaration)?.every((use) => staysShort(host, use, declaration, startsEmpty)) ?? false;
}

export const isShort = memoize(false, (host, list: ts.Expression): boolean => {
  const { ts } = host;
  const node = unwrap(ts, list);
  if (ts.isArrayLiteralExpression(node)) return areShort(host, node.elements);
  if (ts.isObjectLiteralExpression(node))
    return node.properties.every((member) => !ts.isSpreadAssignment(member) || isShort(host, member.expression));
  if (isShortByType(host, list) || limitsOf(host, node).some((limit) => isFew(host, limit))) return true;
  const branches = branchesOf(host, node);
  if (branches) return branches.every((branch) => isShort(host, branch));
  if (ts.isCallExpression(node)) return givesShort(host, node);
  if (ts.isNewExpression(node)) {
    const isBuiltin = ["Set", "Map", "Array"].some((name) => isSpelled(ts, node.expression, name));
    return isBuiltin && (node.arguments ?? []).every((source) => isFew(host, source) || isShort(host, source));
  }
  const symbol = bindingOf(host, node) ?? host.checker.getSymbolAtLocation(node);
  if (symbol?.valueDeclaration) return holdsShort(host, symbol.valueDeclaration);
  // An import that leads to no declaration is from a library without types.
  const named = ts.isIdentifier(node) ? symbolReferredTo(host, node) : undefined;
  return named !== undefined && (named.flags & ts.SymbolFlags.Alias) !== 0;
});

/** `for (let i = 0; i < 3; i++)`, or the same downwards. */
function countsToFew(host: Host, { initializer, condition }: ts.ForStatement): boolean {
  const { ts } = host;
  const [counter] = initializer && ts.isVariableDeclarationList(initializer) ? initializer.declarations : [];
  if (!counter?.initializer || !condition || !ts.isBinaryExpression(condition)) return false;
  const limit = ts.isIdentifier(condition.left) ? condition.right : condition.left;
  return isFew(host, counter.initializer) && isFew(host, limit);
}

/** `while (node) { …; node = node.parent; }` has a round for each level of a tree, and a tree is shallow. */
function followsLinks(host: Host, loop: ts.Node, condition: ts.Expression): boolean {
  const { ts } = host;
  const isStep = (node: ts.Node): boolean => {
    if (!isAssignment(host, node)) return false;
    const [variable, next] = [node.left, unwrap(ts, node.right)];
    if (!ts.isIdentifier(variable) || !ts.isPropertyAccessExpression(next)) return false;
    const isVariable = (name: ts.Node): boolean => ts.isIdentifier(name) && name.text === variable.text;
    return isVariable(unwrap(ts, next.expression)) && findInside(condition, isVariable) !== undefined;
  };
  return findInside(loop, isStep) !== undefined;
}

export function hasFewRounds(host: Host, { node, source }: Loop): boolean {
  const { ts } = host;
  if (source) return isShort(host, source) || (ts.isForInStatement(node) && hasFixedKeys(host, source));
  if (ts.isForStatement(node))
    return countsToFew(host, node) || (node.condition !== undefined && followsLinks(host, node, node.condition));
  return (ts.isWhileStatement(node) || ts.isDoStatement(node)) && followsLinks(host, node, node.expression);
}
