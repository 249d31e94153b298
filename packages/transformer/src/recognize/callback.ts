// Decides whether the body of a function literal can be inlined into a loop, and finds what its names refer to.
//
//   xs.map((x) => { const y = x * 2; return y + 1; })     inlined: `x` and `y` become variables of the loop
//   xs.map(function () { return arguments.length; })      not inlined: the body needs a function of its own
//
// Inlining can rename the body's variables and write the body more than once. A literal in which either could be seen
// is refused, and the loop calls it instead.
import type * as ts from "typescript";
import type { Host } from "../host.js";
import {
  declaredNames,
  findInside,
  isAnonymousFunction,
  isAsync,
  isDeferred,
  isDirective,
  isFunctionLiteral,
  isHoisted,
  isWritten,
  unwrap,
  walk,
  wrapped,
  type FunctionLiteral,
} from "../syntax/nodes.js";
import { symbolReferredTo } from "../syntax/references.js";
import { runeCalledBy } from "../syntax/runes.js";

/** A declared name and its uses. */
export interface Binding {
  readonly name: ts.Identifier;
  readonly references: ts.Identifier[];
  assigned: boolean;
  /** A function that can outlive the current element refers to it. */
  captured: boolean;
  /** Its spelling matters: it is a JSX tag, or a function is named after it. */
  spelled: boolean;
}

export type BindingTable = ReadonlyMap<ts.Identifier, Binding>;

/** Code with parameters: a callback's body, or a `for…of` loop's. */
export interface Body {
  readonly bindings: BindingTable;
  /** The body's own top-level variables, if all can be renamed; otherwise the body needs a block to itself. */
  readonly locals: readonly Binding[] | undefined;
}

export interface InlineFunction extends Body {
  readonly node: FunctionLiteral;
}

function isSpelled({ ts }: Host, name: ts.Identifier): boolean {
  let tag: ts.Node = name;
  while (ts.isPropertyAccessExpression(tag.parent)) tag = tag.parent;
  if (ts.isJsxOpeningLikeElement(tag.parent)) return true;
  const { parent } = wrapped(ts, name);
  let given: ts.Expression | undefined;
  if (ts.isBinaryExpression(parent)) given = parent.right;
  else if (ts.isShorthandPropertyAssignment(parent)) given = parent.objectAssignmentInitializer;
  else if (ts.isVariableDeclaration(parent) || ts.isParameter(parent) || ts.isBindingElement(parent))
    given = parent.initializer;
  return given !== undefined && isAnonymousFunction(ts, given);
}

/** Finds the uses of `names` inside `region`. */
export function findBindings(host: Host, names: readonly ts.Identifier[], region: ts.Node): BindingTable {
  const { ts, checker } = host;
  const bindings = names.map((name): Binding => ({
    name,
    references: [],
    assigned: false,
    captured: false,
    spelled: isSpelled(host, name),
  }));
  const table = new Map(bindings.map((binding) => [binding.name, binding]));
  const spellings = new Set(names.map((name) => name.text));
  const bySymbol = new Map(bindings.map((binding) => [checker.getSymbolAtLocation(binding.name), binding]));
  walk(region, (node) => {
    if (!ts.isIdentifier(node) || !spellings.has(node.text) || table.has(node)) return;
    const symbol = symbolReferredTo(host, node);
    const binding = symbol && bySymbol.get(symbol);
    if (!binding) return;
    binding.references.push(node);
    binding.assigned ||= isWritten(ts, node);
    binding.spelled ||= isSpelled(host, node);
    binding.captured ||= ts.findAncestor(node, (outer) => outer === region || isDeferred(ts, outer)) !== region;
  });
  return table;
}

/**
 * Whether the node is what a `for…in` or `for…of` walks, and names that loop's variable, which has no value yet there.
 */
export function namesOwnVariable(host: Host, subject: ts.Node): boolean {
  const { ts } = host;
  const loop = subject.parent;
  if (!(ts.isForOfStatement(loop) || ts.isForInStatement(loop)) || loop.expression !== subject) return false;
  if (!ts.isVariableDeclarationList(loop.initializer)) return false;
  const names = loop.initializer.declarations.flatMap(({ name }) => declaredNames(ts, name));
  return [...findBindings(host, names, subject).values()].some(({ references }) => references.length > 0);
}

export function callsEval({ ts }: Host, node: ts.Node): boolean {
  return ts.isCallExpression(node) && ts.isIdentifier(node.expression) && node.expression.text === "eval";
}

/** Syntax whose meaning, or whose translation for older targets, depends on standing in a function of its own. */
function needsOwnFunction(host: Host, node: ts.Node): boolean {
  const { ts } = host;
  if (isHoisted(ts, node) || (ts.isVariableDeclarationList(node) && node.flags & ts.NodeFlags.Using)) return true;
  if (runeCalledBy(ts, node)) return true;
  if (ts.isBlock(node)) return declaresAfterReturn(host, node);
  return (
    ts.isClassLike(node) || ts.isEnumDeclaration(node) || ts.isModuleDeclaration(node) || ts.isLabeledStatement(node)
  );
}

/** A variable after a `return` never gets a value, but it still hides any other of its name. */
function declaresAfterReturn(host: Host, { statements }: ts.Block): boolean {
  const exit = statements.find(host.ts.isReturnStatement);
  return exit !== undefined && statements.some((later) => later.pos > exit.pos && isDeclaration(host, later));
}

/**
 * Outside a function, TypeScript's CommonJS output takes any variable with a name from `export { … }` for the exported
 * one.
 */
function shadowsExport({ ts }: Host, node: ts.Node): boolean {
  if (!ts.isVariableDeclaration(node)) return false;
  const names = declaredNames(ts, node.name).map(({ text }) => text);
  return node.getSourceFile().statements.some((statement) => {
    const clause = ts.isExportDeclaration(statement) && !statement.moduleSpecifier && statement.exportClause;
    if (!clause || !ts.isNamedExports(clause)) return false;
    return clause.elements.some(({ propertyName, name }) => names.includes((propertyName ?? name).text));
  });
}

/** Whether a `function` uses what an arrow does not have: its own `this`, `arguments`, `new.target` or name. */
function usesOwnContext({ ts }: Host, fn: ts.FunctionExpression): boolean {
  const isContext = (node: ts.Node): boolean =>
    node.kind === ts.SyntaxKind.ThisKeyword ||
    ts.isMetaProperty(node) ||
    // Below ES2017 an async arrow reads `this`, which fails before `super()`.
    (ts.isArrowFunction(node) && isAsync(ts, node)) ||
    (ts.isIdentifier(node) && node !== fn.name && ["this", "arguments", fn.name?.text].includes(node.text));
  return findInside(fn, isContext) !== undefined;
}

/** Sloppy code allows that, and the last of them wins. */
function repeatsParameter({ ts }: Host, { parameters }: ts.FunctionExpression): boolean {
  const names = parameters.flatMap(({ name }) => (ts.isIdentifier(name) ? name.text : []));
  return new Set(names).size < names.length;
}

function canInline(host: Host, fn: FunctionLiteral): boolean {
  const { ts } = host;
  if (fn.modifiers?.length || fn.asteriskToken || fn.parameters.some((parameter) => parameter.dotDotDotToken))
    return false;
  if (ts.isFunctionExpression(fn) && (usesOwnContext(host, fn) || repeatsParameter(host, fn))) return false;
  // A directive such as "use strict" speaks of its own function.
  if (ts.isBlock(fn.body) && fn.body.statements[0] && isDirective(ts, fn.body.statements[0])) return false;
  // A tagged template is one object per place in the code, and a body can be written twice.
  if (findInside(fn, (node) => callsEval(host, node) || ts.isTaggedTemplateExpression(node))) return false;
  return !findInside(
    fn,
    (node) => needsOwnFunction(host, node) || shadowsExport(host, node),
    (node) => node === fn || !ts.isFunctionLike(node),
  );
}

export function isDeclaration({ ts }: Host, statement: ts.Statement): boolean {
  const isValue = ts.isVariableStatement(statement) || ts.isFunctionDeclaration(statement) || ts.isClassLike(statement);
  return isValue || ts.isEnumDeclaration(statement) || ts.isModuleDeclaration(statement);
}

/** Finds the parameters (`names`) and variables of a body. Undefined where a parameter cannot be renamed. */
export function recognizeBody(
  host: Host,
  region: ts.Node,
  names: readonly ts.BindingName[],
  body: ts.Node,
): Body | undefined {
  const { ts } = host;
  const declarations = ts.isBlock(body) ? body.statements.filter((statement) => isDeclaration(host, statement)) : [];
  const lexical = declarations
    .filter(ts.isVariableStatement)
    .map((statement) => statement.declarationList)
    .filter((list) => !needsOwnFunction(host, list));
  const parameters = names.flatMap((name) => declaredNames(ts, name));
  const declared = lexical.flatMap((list) => list.declarations.flatMap(({ name }) => declaredNames(ts, name)));
  const bindings = findBindings(host, [...parameters, ...declared], region);
  if (parameters.some((name) => bindings.get(name)?.spelled)) return undefined;
  const locals = declared.flatMap((name) => bindings.get(name) ?? []);
  const isMovable = ({ name, references, spelled }: Binding): boolean =>
    !spelled && references.every((use) => use.pos > name.pos);
  return { bindings, locals: lexical.length === declarations.length && locals.every(isMovable) ? locals : undefined };
}

export function recognizeInline(host: Host, expression: ts.Expression): InlineFunction | undefined {
  const node = unwrap(host.ts, expression);
  if (!isFunctionLiteral(host.ts, node) || !canInline(host, node)) return undefined;
  const body = recognizeBody(
    host,
    node,
    node.parameters.map(({ name }) => name),
    node.body,
  );
  return body && { ...body, node };
}

/** The expression that a function returns, if that is all that it does. */
export function onlyResultOf(host: Host, callback: InlineFunction): ts.Expression | undefined {
  const { body } = callback.node;
  return host.ts.isBlock(body) && body.statements.length > 1 ? undefined : soleResultOf(host, callback);
}

/** The expression that a function returns, if it has no other `return` and its variables can be renamed. */
export function soleResultOf({ ts }: Host, { node: { body }, locals }: InlineFunction): ts.Expression | undefined {
  if (!ts.isBlock(body)) return body;
  const last = body.statements.at(-1);
  const first = findInside(body, ts.isReturnStatement, (node) => !ts.isFunctionLike(node));
  return locals && last && first === last && ts.isReturnStatement(last) ? last.expression : undefined;
}
