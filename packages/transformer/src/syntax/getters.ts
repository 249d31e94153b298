// Finds the getters of a program that may do more than read.
//
//   get isFailure() { return this.status >= 500; }                   plain: no syntax in it can have an effect
//   get ticket() { return (this.#ticket ??= desk.next()); }          suspect: the effect analysis must look at it
//   get label() { return `#${this.ticket}`; }                        suspect, since it reads a name that is
//   Object.defineProperty(row, "id", { get: () => next++ });         suspect
//
// It goes by syntax and by name, and errs towards "suspect". Most getters are plain, and those cost no question to the
// checker, and no rebuild when their file changes.
import type * as ts from "typescript";
import type { Compiler, Host, Program } from "../host.js";
import { memberIndexOf, type MemberIndex } from "./member-index.js";
import { accessedName, isAccess, isFunctionLiteral, isWritten, listedElements, unwrap, walk } from "./nodes.js";

export interface Getter {
  /** What says which property it is. */
  readonly key: ts.PropertyName | ts.Expression;
  /** Absent where the key is computed. */
  readonly name: string | undefined;
  /** An accessor, the descriptor that is given to `Object.defineProperty` or its like, or the function of `__defineGetter__`. */
  readonly definition: ts.GetAccessorDeclaration | ts.Expression;
  /** The class or the object literal that has it, or the expression on which it is defined. */
  readonly holder: ts.Node;
}

/** A getter, and the names that it reads. It has none where it is suspect whatever it reads. */
interface Scanned {
  readonly getter: Getter;
  readonly reads: readonly string[] | undefined;
}

/** Spares most files a walk. A comment can stand on either side of a getter's name. */
const mayHaveGetter =
  /\bget(?:\s+[^\s(]+\s*(?:\(|\/[/*])|\s*(?:\/[/*]|["'[]))|defineProper|__defineGetter__|Object\s*\.\s*create/;

/** A decorator starts a line or follows a member, which a tag in a doc comment does not. */
const mayHaveDecorator = /(?:^|[{};])[ \t]*@[\w$(]/m;

const decoratedByTree = new WeakMap<ts.SourceFile, readonly string[]>();
const scannedByTree = new WeakMap<ts.SourceFile, readonly Scanned[]>();
const suspectsByProgram = new WeakMap<Program, readonly Getter[]>();

function mayHaveEffect(ts: Compiler, node: ts.Node): boolean {
  const { SyntaxKind: Kind } = ts;
  switch (node.kind) {
    case Kind.CallExpression:
    case Kind.NewExpression:
    case Kind.TaggedTemplateExpression:
    case Kind.ThrowStatement:
    case Kind.InstanceOfKeyword:
    case Kind.SpreadElement:
    case Kind.SpreadAssignment:
    case Kind.ForOfStatement:
    case Kind.ArrayBindingPattern:
    case Kind.ObjectBindingPattern:
    case Kind.JsxElement:
    case Kind.JsxSelfClosingElement:
    case Kind.JsxFragment:
    case Kind.Decorator:
      return true;
    case Kind.VariableDeclarationList:
      return (node.flags & ts.NodeFlags.Using) !== 0;
    default:
      if (ts.isElementAccessExpression(node) && accessedName(ts, node) === undefined) return true;
      return (ts.isIdentifier(node) || isAccess(ts, node)) && isWritten(ts, node);
  }
}

/** The properties that some code reads, if that is all that it does. */
function namesReadBy(ts: Compiler, code: ts.Node): string[] | undefined {
  const names: string[] = [];
  let isPlain = true;
  walk(code, (node) => {
    isPlain &&= !mayHaveEffect(ts, node);
    if (isAccess(ts, node)) names.push(accessedName(ts, node) ?? "");
    return isPlain;
  });
  return isPlain ? names : undefined;
}

function nameOf(ts: Compiler, key: ts.Node): string | undefined {
  const inner = ts.isComputedPropertyName(key) ? unwrap(ts, key.expression) : key;
  if (ts.isStringLiteralLike(inner) || ts.isNumericLiteral(inner)) return inner.text;
  const isName = (key.parent as ts.NamedDeclaration).name === key;
  return isName && (ts.isIdentifier(key) || ts.isPrivateIdentifier(key)) ? key.text : undefined;
}

/** The `get` of a property descriptor. */
export function getterOfDescriptor(
  ts: Compiler,
  { properties }: ts.ObjectLiteralExpression,
): ts.MethodDeclaration | ts.Expression | undefined {
  const member = properties.find(({ name }) => name && nameOf(ts, name) === "get");
  if (!member || ts.isMethodDeclaration(member)) return member;
  if (ts.isShorthandPropertyAssignment(member)) return member.name;
  return ts.isPropertyAssignment(member) ? unwrap(ts, member.initializer) : undefined;
}

function scanAccessor(ts: Compiler, definition: ts.GetAccessorDeclaration): Scanned {
  const { name: key, parent: holder } = definition;
  // A decorator can make an accessor of any member that the getter reads.
  const parts = ts.isClassLike(holder) ? [holder, ...holder.members] : [];
  const hasDecorators = parts.some((part) => ts.canHaveDecorators(part) && ts.getDecorators(part));
  const reads = hasDecorators ? undefined : namesReadBy(ts, definition);
  return { getter: { key, name: nameOf(ts, key), definition, holder }, reads };
}

function scanDescriptor(ts: Compiler, holder: ts.Node, key: Getter["key"], descriptor: ts.Expression): Scanned[] {
  const definition = unwrap(ts, descriptor);
  const getter = { key, name: nameOf(ts, key), definition, holder };
  if (!ts.isObjectLiteralExpression(definition)) return [{ getter, reads: undefined }];
  const code = getterOfDescriptor(ts, definition);
  if (!code) return definition.properties.some(ts.isSpreadAssignment) ? [{ getter, reads: undefined }] : [];
  const isInView = ts.isMethodDeclaration(code) || isFunctionLiteral(ts, code);
  return [{ getter, reads: isInView ? namesReadBy(ts, code) : undefined }];
}

/** The members of an object literal, or of each that the file gives to a variable of this name. */
function membersOf(ts: Compiler, expression: ts.Expression): readonly ts.ObjectLiteralElementLike[] {
  const node = unwrap(ts, expression);
  if (!ts.isIdentifier(node)) return ts.isObjectLiteralExpression(node) ? node.properties : [];
  const members: ts.ObjectLiteralElementLike[] = [];
  walk(node.getSourceFile(), (inner) => {
    const isNamesake = ts.isVariableDeclaration(inner) && ts.isIdentifier(inner.name) && inner.name.text === node.text;
    const value = isNamesake && inner.initializer && unwrap(ts, inner.initializer);
    if (value && ts.isObjectLiteralExpression(value)) members.push(...value.properties);
  });
  return members;
}

function scanCall(ts: Compiler, call: ts.CallExpression): Scanned[] {
  const { expression: callee, arguments: operands } = call;
  const name = isAccess(ts, callee) ? accessedName(ts, callee) : ts.isIdentifier(callee) && callee.text;
  const [target, second, third] = operands;
  if (!target || !second) return [];
  if (name === "__defineGetter__" && isAccess(ts, callee))
    return [
      {
        getter: { key: target, name: nameOf(ts, target), definition: second, holder: callee.expression },
        reads: undefined,
      },
    ];
  if (name === "defineProperty") return third ? scanDescriptor(ts, target, second, third) : [];
  const isOfObject = isAccess(ts, callee) && ts.isIdentifier(callee.expression) && callee.expression.text === "Object";
  if (name !== "defineProperties" && !(name === "create" && isOfObject)) return [];
  return membersOf(ts, second).flatMap((member) => {
    if (ts.isShorthandPropertyAssignment(member)) return scanDescriptor(ts, target, member.name, member.name);
    return ts.isPropertyAssignment(member) ? scanDescriptor(ts, target, member.name, member.initializer) : [];
  });
}

function scan(ts: Compiler, file: ts.SourceFile): readonly Scanned[] {
  const known = scannedByTree.get(file);
  if (known) return known;
  const found: Scanned[] = [];
  walk(file, (node) => {
    if (ts.isGetAccessor(node) && node.body) found.push(scanAccessor(ts, node));
    else if (ts.isCallExpression(node)) found.push(...scanCall(ts, node));
  });
  scannedByTree.set(file, found);
  return found;
}

/** The names of the fields that a decorator can turn into accessors. */
function decoratedFieldsIn(ts: Compiler, file: ts.SourceFile): readonly string[] {
  const known = decoratedByTree.get(file);
  if (known) return known;
  const names: string[] = [];
  walk(file, (node) => {
    const name = ts.isPropertyDeclaration(node) && ts.getDecorators(node) ? nameOf(ts, node.name) : undefined;
    if (name !== undefined) names.push(name);
  });
  decoratedByTree.set(file, names);
  return names;
}

const isWellKnownSymbol = (ts: Compiler, key: ts.Expression): boolean =>
  ts.isPropertyAccessExpression(key) && ts.isIdentifier(key.expression) && key.expression.text === "Symbol";

/** A getter that a helper such as `lazy(row, "total", compute)` installs, under each string that a call of it is given. */
function namedByCallers(ts: Compiler, index: MemberIndex, { getter, reads }: Scanned): Scanned[] {
  if (getter.name !== undefined || ts.isGetAccessor(getter.definition)) return [];
  const nameOfFunction = (node: ts.Node): ts.Node | undefined =>
    ts.isFunctionLike(node) ? ts.getNameOfDeclaration(node) : undefined;
  const helper = ts.findAncestor(getter.definition.parent, (outer) => nameOfFunction(outer) !== undefined);
  const helperName = helper && nameOfFunction(helper);
  if (!helperName || !ts.isIdentifier(helperName)) return [];
  const names = new Set<string>();
  for (const file of index.treesWith(helperName.text)) {
    walk(file, (node) => {
      if (!ts.isCallExpression(node)) return;
      const callee = ts.isPropertyAccessExpression(node.expression) ? node.expression.name : node.expression;
      if (!ts.isIdentifier(callee) || callee.text !== helperName.text) return;
      const given = node.arguments.flatMap((argument) => listedElements(ts, argument) ?? unwrap(ts, argument));
      for (const text of given.filter(ts.isStringLiteralLike)) names.add(text.text);
    });
  }
  return [...names].map((name) => ({ getter: { ...getter, name }, reads }));
}

function suspectsAmong(ts: Compiler, scanned: readonly Scanned[], decorated: ReadonlySet<string>): Getter[] {
  const suspects = new Set(
    scanned.filter(({ reads }) => !reads || reads.some((name) => decorated.has(name))).map(({ getter }) => getter),
  );
  for (const { key, name } of suspects) {
    // In `get [KEY]()`, only the checker knows which name is meant.
    const canBeAny = ts.isComputedPropertyName(key) && !isWellKnownSymbol(ts, key.expression);
    const isMeant = (read: string): boolean => (name === undefined ? canBeAny : read === name);
    for (const { getter, reads } of scanned) if (reads?.some(isMeant)) suspects.add(getter);
  }
  return [...suspects];
}

export function suspectGettersIn(host: Pick<Host, "ts" | "program">): readonly Getter[] {
  const known = suspectsByProgram.get(host.program);
  if (known) return known;
  const { ts } = host;
  const index = memberIndexOf(host);
  const written = index.treesMatching(mayHaveGetter).flatMap((file) => scan(ts, file));
  const scanned = [...written, ...written.flatMap((each) => namedByCallers(ts, index, each))];
  const trees = scanned.some(({ reads }) => reads) ? index.treesMatching(mayHaveDecorator) : [];
  const suspects = suspectsAmong(ts, scanned, new Set(trees.flatMap((file) => decoratedFieldsIn(ts, file))));
  suspectsByProgram.set(host.program, suspects);
  return suspects;
}

/** The suspects whose name the program has in a string, which it can then pass as a key. */
export function quotedGettersIn(host: Pick<Host, "ts" | "program">): Getter[] {
  const index = memberIndexOf(host);
  return suspectGettersIn(host).filter(({ name }) => name !== undefined && index.isUsed(name, "given"));
}
