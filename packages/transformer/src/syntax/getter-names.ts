// Finds the names under which a getter can be read, where its definition does not spell them.
//
//   lazy(row, "total", compute);      the strings that a helper is given, if nothing else is ever done with it
//   @traced total = 0;                the members that a decorator stands on
//   const env = new Proxy(…);         `port`, if `env.port` is the only use of `env`
//
// It goes by name, so a namesake can only add names. Whatever it cannot follow leaves the getter open to any name.
import type * as ts from "typescript";
import type { Compiler } from "../host.js";
import type { MemberIndex } from "./member-index.js";
import { valuesNamed } from "./mentions.js";
import { accessedName, findInside, isAccess, isWritten, listedElements, unwrap, wrapped } from "./nodes.js";

export interface Names {
  readonly names: readonly string[];
  /** Whether it can have others too. */
  readonly isOpen: boolean;
}

const anyName: Names = { names: [], isOpen: true };
const noName: Names = { names: [], isOpen: false };

const allOf = (parts: readonly Names[]): Names => ({
  names: [...new Set(parts.flatMap(({ names }) => names))],
  isOpen: parts.some(({ isOpen }) => isOpen),
});

/** The name that a member's name or a key spells. */
export function nameOf(ts: Compiler, key: ts.Node): string | undefined {
  const inner = ts.isComputedPropertyName(key) ? unwrap(ts, key.expression) : key;
  if (ts.isStringLiteralLike(inner) || ts.isNumericLiteral(inner)) return inner.text;
  const isName = (key.parent as ts.NamedDeclaration).name === key;
  return isName && (ts.isIdentifier(key) || ts.isPrivateIdentifier(key)) ? key.text : undefined;
}

export const just = (name: string | undefined): Names =>
  name === undefined ? anyName : { names: [name], isOpen: false };

/** Each use of a variable or a function in the program. Undefined where it goes by another name too. */
function usesOf(ts: Compiler, index: MemberIndex, name: ts.Identifier): ts.Node[] | undefined {
  return index.isUsed(name.text, "renamed", "quoted") ? undefined : valuesNamed(ts, index.lookUp(name.text).mentions);
}

/** The names that a Proxy is asked for. */
export function namesAskedOf(ts: Compiler, index: MemberIndex, proxy: ts.Node): Names {
  const { parent } = wrapped(ts, proxy);
  const uses = ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name) && usesOf(ts, index, parent.name);
  if (!uses) return anyName;
  /** A method or a getter of the program's gets the Proxy as its `this`. */
  function handsOver(name: string): boolean {
    const { definitions, uses } = index.lookUp(name);
    return uses.has("called") ? definitions.length > 0 : definitions.some(ts.isAccessor);
  }
  const asked = uses.map((use) => {
    const name = isAccess(ts, use.parent) && use.parent.expression === use ? accessedName(ts, use.parent) : undefined;
    return name === undefined || handsOver(name) ? anyName : just(name);
  });
  return allOf(asked);
}

/** The file that makes a Proxy, and those that name the function, the class or the constant in which it is made. */
export function filesNear(ts: Compiler, index: MemberIndex, proxy: ts.Node): ReadonlySet<string> {
  const maker = ts.findAncestor(proxy, ({ parent }) => ts.isSourceFile(parent)) ?? proxy;
  const declarations = ts.isVariableStatement(maker) ? maker.declarationList.declarations : [maker];
  const mentions = declarations.flatMap((declaration) => {
    const { name } = declaration as ts.NamedDeclaration;
    return name && ts.isIdentifier(name) ? index.lookUp(name.text).mentions : [];
  });
  return new Set([proxy, ...mentions].map((node) => node.getSourceFile().fileName));
}

/** The member that a decorator stands on, given its function or the call that makes it. */
function decoratedBy(ts: Compiler, use: ts.Node): ts.PropertyName | undefined {
  const { parent } = ts.isCallExpression(use.parent) && use.parent.expression === use ? use.parent : use;
  return ts.isDecorator(parent) && ts.isClassElement(parent.parent) ? parent.parent.name : undefined;
}

/** The parameter that a key is, if its function uses the name for nothing else that could give it another value. */
function parameterAt(ts: Compiler, key: ts.Node): ts.ParameterDeclaration | undefined {
  if (!ts.isIdentifier(key)) return undefined;
  const declares = ({ name }: ts.ParameterDeclaration): boolean => ts.isIdentifier(name) && name.text === key.text;
  const owner = ts.findAncestor(key, (node) => ts.isFunctionLike(node) && node.parameters.some(declares));
  const parameter = owner && ts.isFunctionLike(owner) ? owner.parameters.find(declares) : undefined;
  if (!parameter || parameter.initializer || parameter.dotDotDotToken) return undefined;
  const isRebound = findInside(parameter.parent, (node) => {
    if (!ts.isIdentifier(node) || node.text !== key.text) return false;
    const { parent } = node;
    const isVariable = ts.isVariableDeclaration(parent) || ts.isBindingElement(parent);
    return (isVariable && parent.name === node) || isWritten(ts, node);
  });
  return isRebound ? undefined : parameter;
}

/** The names of a getter that a helper installs under `key`. A descriptor that is only returned has no key. */
export function namesGivenTo(ts: Compiler, index: MemberIndex, definition: ts.Node, key: ts.Node | undefined): Names {
  const nameOfFunction = (node: ts.Node): ts.Node | undefined =>
    ts.isFunctionLike(node) ? ts.getNameOfDeclaration(node) : undefined;
  const helper = ts.findAncestor(definition.parent, (outer) => nameOfFunction(outer) !== undefined);
  const helperName = helper && nameOfFunction(helper);
  if (!helperName || !ts.isIdentifier(helperName)) return anyName;
  const parameter = key && parameterAt(ts, key);
  const position = parameter?.parent.parameters.filter(({ name }) => name.getText() !== "this").indexOf(parameter);
  function namesAt(use: ts.Node): Names {
    const member = decoratedBy(ts, use);
    if (member) return !key || position === 1 ? just(nameOf(ts, member)) : anyName;
    const call = use.parent;
    if (!ts.isCallExpression(call) || call.expression !== use) return anyName;
    const operands = call.arguments.map((operand) => unwrap(ts, operand));
    const isPassed = position !== undefined && parameter?.parent === helper && !operands.some(ts.isSpreadElement);
    const passed = isPassed ? operands.at(position) : undefined;
    if (passed) return just(nameOf(ts, passed));
    const given = operands.flatMap((operand) => listedElements(ts, operand) ?? operand);
    return { names: given.filter(ts.isStringLiteralLike).map(({ text }) => text), isOpen: true };
  }
  const uses = valuesNamed(ts, index.lookUp(helperName.text).mentions);
  // A method or a function expression can be called without its name, and so can a function that nothing names.
  const hasOneName = ts.isFunctionDeclaration(helperName.parent) || ts.isVariableDeclaration(helperName.parent);
  const isInView = hasOneName && uses.length > 0 && usesOf(ts, index, helperName) !== undefined;
  return allOf([isInView ? noName : anyName, ...uses.map(namesAt)]);
}
