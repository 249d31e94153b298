// Finds the places where a program's code has a name, and tells what each one does with it.
//
//   class Money { static parse() {} }    defines `parse`
//   Money.parse = fake;                  assigns to it
//   spyOn(Money, "parse");               quotes it, and passes `Money`
//
// Comments and types do not run, so they mention nothing.
import type * as ts from "typescript";
import type { Compiler } from "../host.js";
import {
  accessedName,
  invocationOf,
  isAccess,
  isAssignmentOperator,
  isMemberName,
  isShortCircuitOperator,
  isWritten,
  walk,
  wrapped,
} from "./nodes.js";

/** An identifier, a string, or a piece of a template. */
export type Mention = ts.Identifier | ts.LiteralLikeNode;

/** What code does with a variable or a property. One mention can be several of these. */
export type Use =
  | "read" // any use of its value
  | "called" // name(), new name()
  | "assigned" // a.name = b, delete a.name
  | "quoted" // "name", "a.name", a.name.name
  | "inText" // "any string with the name in it"
  | "passed" // f(name)
  | "renamed" // b = name, import { name as b }, export default name
  | "cast" // name as T
  | "indexed" // name[key]
  | "extended"; // class extends name

const words = /[\p{ID_Continue}$\u200c\u200d]+/gu;
const pathSeparator = /[.[\]]|,\s*/;

/** A file's mentions, by name. */
export function mentionsIn(ts: Compiler, file: ts.SourceFile): ReadonlyMap<string, readonly Mention[]> {
  const mentions = new Map<string, Mention[]>();
  function add(name: string, mention: Mention): void {
    const known = mentions.get(name);
    if (known) known.push(mention);
    else mentions.set(name, [mention]);
  }
  walk(file, (node) => {
    if (ts.isIdentifier(node)) add(node.text, node);
    else if (isText(ts, node)) for (const word of new Set(node.text.match(words))) add(word, node);
    return node.kind > ts.SyntaxKind.LastToken && !isTypeOnly(ts, node);
  });
  return mentions;
}

function isText(ts: Compiler, node: ts.Node): node is ts.LiteralLikeNode {
  const isTemplatePiece = ts.isTemplateHead(node) || ts.isTemplateMiddle(node) || ts.isTemplateTail(node);
  if (!isTemplatePiece && !ts.isStringLiteralLike(node)) return false;
  return !ts.isImportDeclaration(node.parent) && !ts.isExportDeclaration(node.parent);
}

/** Whether a mention is just that text, as the start or the end of a longer string. */
export function isJoined(ts: Compiler, mention: Mention, text: string): boolean {
  if (ts.isIdentifier(mention) || mention.text !== text) return false;
  if (!ts.isStringLiteralLike(mention)) return !ts.isTemplateMiddle(mention);
  const { parent } = wrapped(ts, mention);
  return ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.PlusToken;
}

function isTypeOnly(ts: Compiler, node: ts.Node): boolean {
  if (ts.isHeritageClause(node)) return node.token === ts.SyntaxKind.ImplementsKeyword;
  if (ts.isTypeNode(node)) return !ts.isExpressionWithTypeArguments(node);
  return ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
}

export function hasModifier(ts: Compiler, node: ts.Node, kind: ts.SyntaxKind): boolean {
  return ts.canHaveModifiers(node) && (ts.getModifiers(node)?.some((modifier) => modifier.kind === kind) ?? false);
}

function isNameOfParent(mention: Mention): boolean {
  return (mention.parent as ts.NamedDeclaration).name === mention;
}

/**
 * The declaration by which a mention gives some object a member. An export counts, since a module is an object too, and
 * so does an attribute in JSX.
 */
export function definitionAt(ts: Compiler, mention: Mention): ts.Node | undefined {
  const { parent } = mention;
  if (!isNameOfParent(mention)) return undefined;
  if (ts.isMethodDeclaration(parent)) return parent.body && parent;
  const { Export, ParameterPropertyModifier } = ts.ModifierFlags;
  const defines =
    ts.isClassElement(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isShorthandPropertyAssignment(parent) ||
    ts.isEnumMember(parent) ||
    ts.isJsxAttribute(parent) ||
    ts.isExportSpecifier(parent) ||
    ts.isNamespaceExport(parent) ||
    (ts.getCombinedModifierFlags(parent as ts.Declaration) & (Export | ParameterPropertyModifier)) !== 0;
  return defines ? parent : undefined;
}

/** The expression that gives the value of a mention: `a.name` for a property, and `name` for a variable. */
function expressionAt(ts: Compiler, mention: ts.Identifier): ts.Node | undefined {
  const { parent } = mention;
  if (ts.isQualifiedName(parent)) return parent.right === mention ? parent : mention;
  if (!isNameOfParent(mention) || ts.isShorthandPropertyAssignment(parent)) return mention;
  return ts.isPropertyAccessExpression(parent) ? parent : undefined;
}

/** The expressions that give the value of a name, with their casts. Importing or exporting it is no use of it. */
export function valuesNamed(ts: Compiler, mentions: readonly Mention[]): ts.Node[] {
  return mentions.flatMap((mention) => {
    const expression = ts.isIdentifier(mention) ? expressionAt(ts, mention) : undefined;
    return expression ? wrapped(ts, expression) : [];
  });
}

/** The `b` of `name.b`. */
export function propertyReadAt(ts: Compiler, mention: Mention): string | undefined {
  const expression = ts.isIdentifier(mention) && expressionAt(ts, mention);
  if (!expression) return undefined;
  const value = wrapped(ts, expression);
  const { parent } = value;
  return isAccess(ts, parent) && parent.expression === value ? accessedName(ts, parent) : undefined;
}

export function usesAt(ts: Compiler, mention: Mention, name: string): Use[] {
  const { parent } = mention;
  if (!ts.isIdentifier(mention)) return [mention.text.split(pathSeparator).includes(name) ? "quoted" : "inText"];
  if (ts.isImportSpecifier(parent) || ts.isExportSpecifier(parent) || isInObjectPattern(ts, mention)) {
    const { propertyName } = parent as ts.ImportOrExportSpecifier | ts.BindingElement;
    if (!propertyName) return ["read"];
    return propertyName === mention ? ["read", "renamed"] : [];
  }
  if (isNameOfParent(mention) && hasModifier(ts, parent, ts.SyntaxKind.DefaultKeyword)) return ["renamed"];
  // The key in `({ key: variable } = a)`.
  if (ts.isPropertyAssignment(parent) && parent.name === mention)
    return isWritten(ts, parent.parent) ? ["read", "renamed"] : [];
  const expression = expressionAt(ts, mention);
  if (!expression) return [];
  if (isWritten(ts, expression)) return isMemberName(ts, mention) ? ["read", "assigned"] : ["read"];
  // As in `spyOn(Money, Money.parse.name)`.
  if (isMemberName(ts, mention) && propertyReadAt(ts, mention) === "name") return ["read", "quoted"];
  return ["read", ...usesOfValue(ts, expression)];
}

/** Whether it is the key or the variable in `const { key: variable } = a`. */
function isInObjectPattern(ts: Compiler, mention: ts.Identifier): boolean {
  const { parent } = mention;
  return ts.isBindingElement(parent) && ts.isObjectBindingPattern(parent.parent) && parent.initializer !== mention;
}

function usesOfValue(ts: Compiler, expression: ts.Node): Use[] {
  const value = wrapped(ts, expression);
  const isCast = ts.findAncestor(expression, (node) => ts.isAssertionExpression(node) || (node === value && "quit"));
  const use = useBy(ts, value.parent, value);
  return [...(isCast ? (["cast"] as const) : []), ...(use ? [use] : [])];
}

function useBy(ts: Compiler, user: ts.Node, value: ts.Node): Use | undefined {
  if (invocationOf(ts, value)) return "called";
  if (ts.isCallExpression(user) || ts.isNewExpression(user)) return user.expression === value ? "called" : "passed";
  if (ts.isElementAccessExpression(user)) return user.expression === value ? "indexed" : undefined;
  if (ts.isHeritageClause(user)) return "extended";
  if (ts.isExportAssignment(user) || ts.isImportEqualsDeclaration(user)) return "renamed";
  if (ts.isShorthandPropertyAssignment(user)) return user.objectAssignmentInitializer === value ? "renamed" : undefined;
  if (ts.isPropertyAssignment(user)) return undefined;
  if (ts.isBinaryExpression(user) && isAssignmentOperator(ts, user.operatorToken)) return "renamed";
  if (isResultOf(ts, user, value)) return useBy(ts, wrapped(ts, user).parent, wrapped(ts, user));
  return (user as Partial<ts.HasInitializer>).initializer === value ? "renamed" : undefined;
}

/** Whether `outer` can give the very value, as `a ?? b` can give `a`. */
function isResultOf(ts: Compiler, outer: ts.Node, value: ts.Node): boolean {
  if (ts.isConditionalExpression(outer)) return outer.condition !== value;
  if (!ts.isBinaryExpression(outer)) return false;
  const { kind } = outer.operatorToken;
  return isShortCircuitOperator(ts, kind) || (kind === ts.SyntaxKind.CommaToken && outer.right === value);
}
