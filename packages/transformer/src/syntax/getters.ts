// Finds the getters of a program that may do more than read.
//
//   get isFailure() { return this.status >= 500; }                   plain: no syntax in it can have an effect
//   get ticket() { return (this.#ticket ??= desk.next()); }          suspect: the effect analysis must look at it
//   get label() { return `#${this.ticket}`; }                        suspect, since it reads a name that is
//   Object.defineProperty(row, "id", { get: () => next++ });         suspect
//   new Proxy(row, { get: (row, key) => row[key] })                  suspect
//   @traced total = 0;                                               suspect, unless the decorator is a library's
//
// It goes by syntax and by name, and errs towards "suspect". Most getters are plain, and those cost no question to the
// checker, and no rebuild when their file changes.
import type * as ts from "typescript";
import type { Compiler, Host, Program } from "../host.js";
import { filesNear, just, nameOf, namesAskedOf, namesGivenTo, type Names } from "./getter-names.js";
import { memberIndexOf } from "./member-index.js";
import { accessedName, isAccess, isFunctionLiteral, isWritten, unwrap, walk } from "./nodes.js";

type Sources = Pick<Host, "ts" | "program">;

export interface Getter extends Names {
  /** What says which property it is. */
  readonly key?: ts.PropertyName | ts.Expression;
  /** An accessor, a decorated field, a descriptor, a Proxy's handler, or the function that one of these has as its `get`. */
  readonly definition: ts.GetAccessorDeclaration | ts.PropertyDeclaration | ts.MethodDeclaration | ts.Expression;
  readonly isTrap?: boolean;
  /** The only files in which a trap counts. Elsewhere, a Proxy is assumed to change nothing, as those of Vue and MobX are. */
  readonly files?: ReadonlySet<string>;
}

/** A getter, and the names that it reads. It has none where it is suspect whatever it reads. */
interface Scanned {
  readonly getter: Getter;
  readonly reads?: readonly string[] | undefined;
  /** The `new Proxy(…)` of a trap. */
  readonly proxy?: ts.Node;
}

/** These spare most files a walk. A comment can stand on either side of a getter's name. */
const mayHaveGetter =
  /\bget(?:\s+[^\s(]+\s*(?:\(|\/[/*])|\s*(?:\/[/*]|["'[]))|defineProper|__defineGetter__|Object\s*\.\s*create|\bProxy|PropertyDescriptor/;
/** A decorator starts a line or follows a member, which a tag in a doc comment does not. */
const mayHaveDecorator = /(?:^|[{};]|\*\/)[ \t]*@/m;

/** The file has the type of a descriptor, or takes `Object.defineProperty` as a value. */
const hidesDescriptors = /\bPropertyDescriptor|\bdefinePropert(?:y|ies)\b(?!\s*[(<])/;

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

/** The function that a member named `get` holds. */
function getAt(ts: Compiler, member: ts.Node): ts.MethodDeclaration | ts.Expression | undefined {
  const isGet = (name: ts.Node): boolean => nameOf(ts, name) === "get";
  if (ts.isMethodDeclaration(member)) return member.body && isGet(member.name) ? member : undefined;
  if (ts.isShorthandPropertyAssignment(member)) return isGet(member.name) ? member.name : undefined;
  if (ts.isPropertyAssignment(member) || ts.isPropertyDeclaration(member))
    return member.initializer && isGet(member.name) ? unwrap(ts, member.initializer) : undefined;
  const isAssignment = ts.isBinaryExpression(member) && isAccess(ts, member.left) && isWritten(ts, member.left);
  return isAssignment && accessedName(ts, member.left) === "get" ? unwrap(ts, member.right) : undefined;
}

/** The `get` of a property descriptor or of a Proxy's handler. */
export function getterOfDescriptor(
  ts: Compiler,
  { properties }: ts.ObjectLiteralExpression,
): ts.MethodDeclaration | ts.Expression | undefined {
  return properties.flatMap((member) => getAt(ts, member) ?? []).at(-1);
}

const getterAt = (ts: Compiler, key: ts.PropertyName | ts.Expression, definition: Getter["definition"]): Getter => ({
  ...just(nameOf(ts, key)),
  key,
  definition,
});

function scanAccessor(ts: Compiler, definition: ts.GetAccessorDeclaration): Scanned {
  const isDecorated = ts.isClassLike(definition.parent) && ts.getDecorators(definition.parent) !== undefined;
  const reads = isDecorated ? undefined : namesReadBy(ts, definition);
  return { getter: getterAt(ts, definition.name, definition), reads };
}

/** What a descriptor or a handler adds, unless it plainly has no `get`. */
function scanGetOf(ts: Compiler, getter: Getter): Scanned[] {
  const { definition } = getter;
  if (!ts.isObjectLiteralExpression(definition)) return [{ getter }];
  const code = getterOfDescriptor(ts, definition);
  if (!code) return definition.properties.some(ts.isSpreadAssignment) ? [{ getter }] : [];
  const isInView = ts.isMethodDeclaration(code) || isFunctionLiteral(ts, code);
  return [{ getter, reads: isInView ? namesReadBy(ts, code) : undefined }];
}

/** The object literal that an expression is, or each that the file gives to a variable of this name. */
function literalsOf(ts: Compiler, expression: ts.Expression): ts.ObjectLiteralExpression[] {
  const node = unwrap(ts, expression);
  if (!ts.isIdentifier(node)) return ts.isObjectLiteralExpression(node) ? [node] : [];
  const literals: ts.ObjectLiteralExpression[] = [];
  walk(node.getSourceFile(), (inner) => {
    const isNamesake = ts.isVariableDeclaration(inner) && ts.isIdentifier(inner.name) && inner.name.text === node.text;
    const value = isNamesake && inner.initializer && unwrap(ts, inner.initializer);
    if (value && ts.isObjectLiteralExpression(value)) literals.push(value);
  });
  return literals;
}

/** A call that can give an object getters. */
interface Installation {
  /** Its descriptor, its table of descriptors or its handler. */
  readonly given: ts.Expression;
  readonly found: readonly Scanned[];
  readonly isProxy?: boolean;
}

function installationAt(ts: Compiler, call: ts.CallExpression | ts.NewExpression): Installation | undefined {
  const spelling = (node: ts.Node): string | undefined =>
    isAccess(ts, node) ? accessedName(ts, node) : ts.isIdentifier(node) ? node.text : undefined;
  const callee = unwrap(ts, call.expression);
  const [name, owner] = [spelling(callee), isAccess(ts, callee) ? spelling(callee.expression) : undefined];
  const [first, second, third] = call.arguments?.map((operand) => unwrap(ts, operand)) ?? [];
  if (!first || !second) return undefined;
  if (name === "Proxy" || (name === "revocable" && owner === "Proxy")) {
    const traps = scanGetOf(ts, { names: [], isOpen: true, definition: second, isTrap: true });
    return { given: second, found: traps.map((trap) => ({ ...trap, proxy: call })), isProxy: true };
  }
  if (name === "__defineGetter__") return { given: second, found: [{ getter: getterAt(ts, first, second) }] };
  if (name === "defineProperty") return third && { given: third, found: scanGetOf(ts, getterAt(ts, second, third)) };
  if (name !== "defineProperties" && !(name === "create" && owner === "Object")) return undefined;
  const members = literalsOf(ts, second).flatMap(({ properties }) => [...properties]);
  const found = members.flatMap((member) => {
    if (ts.isShorthandPropertyAssignment(member)) return scanGetOf(ts, getterAt(ts, member.name, member.name));
    if (!ts.isPropertyAssignment(member)) return [];
    return scanGetOf(ts, getterAt(ts, member.name, unwrap(ts, member.initializer)));
  });
  return { given: second, found };
}

/**
 * The `get`s that a file may make for a handler or a descriptor that is put together elsewhere than in the call, as in
 * `descriptors[key] = { get }`. Only a trap has parameters.
 */
function scanLooseGets(
  ts: Compiler,
  file: ts.SourceFile,
  members: readonly ts.Node[],
  installations: readonly Installation[],
): Scanned[] {
  const isWhole = (node: ts.Node): boolean =>
    ts.isObjectLiteralExpression(node) && !node.properties.some(ts.isSpreadAssignment);
  const indirect = installations.filter(({ given }) => !isWhole(given));
  const makesTraps = indirect.some(({ isProxy }) => isProxy) || /\bProxyHandler\b/.test(file.text);
  const makesGetters = indirect.some(({ isProxy }) => !isProxy) || hidesDescriptors.test(file.text);
  if (!makesTraps && !makesGetters) return [];
  const followed = new Set<ts.Node>(
    installations.flatMap(({ found }) => found).flatMap(({ getter }) => literalsBehind(ts, getter.definition)),
  );
  return members.flatMap((member) => {
    const definition = getAt(ts, member);
    if (!definition || followed.has(member.parent)) return [];
    const takesKey =
      ts.isFunctionLike(definition) && definition.parameters.some(({ name }) => name.getText() !== "this");
    const counts = makesTraps || (!takesKey && !ts.isClassLike(member.parent));
    return counts ? { getter: { names: [], isOpen: true, definition, isTrap: makesTraps } } : [];
  });
}

/** The literals that a descriptor or a handler is made of, as far as its file shows. */
function literalsBehind(ts: Compiler, definition: ts.Node): ts.ObjectLiteralExpression[] {
  const literals = new Set(ts.isExpression(definition) ? literalsOf(ts, definition) : []);
  for (const { properties } of literals)
    for (const { expression } of properties.filter(ts.isSpreadAssignment))
      for (const literal of literalsOf(ts, expression)) literals.add(literal);
  return [...literals];
}

function scan(ts: Compiler, file: ts.SourceFile): readonly Scanned[] {
  const known = scannedByTree.get(file);
  if (known) return known;
  const found: Scanned[] = [];
  const installations: Installation[] = [];
  const gets: ts.Node[] = [];
  walk(file, (node) => {
    const installation = ts.isCallOrNewExpression(node) ? installationAt(ts, node) : undefined;
    if (installation) installations.push(installation);
    else if (ts.isGetAccessor(node) && node.body) found.push(scanAccessor(ts, node));
    else if (ts.isPropertyDeclaration(node) && ts.getDecorators(node))
      found.push({ getter: getterAt(ts, node.name, node) });
    else if (getAt(ts, node)) gets.push(node);
  });
  found.push(...installations.flatMap(({ found }) => found), ...scanLooseGets(ts, file, gets, installations));
  scannedByTree.set(file, found);
  return found;
}

/** Whether it is a field whose decorators are all a library's. Those are many, and make no getter that counts. */
function isLibraryField({ ts, program }: Sources, definition: ts.Node): boolean {
  function isOfLibrary(node: ts.Expression): boolean {
    if (ts.isCallExpression(node) || ts.isPropertyAccessExpression(node)) return isOfLibrary(node.expression);
    const checker = program.getTypeChecker();
    const named = checker.getSymbolAtLocation(node);
    const symbol = named && named.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(named) : named;
    return symbol?.valueDeclaration?.getSourceFile().isDeclarationFile ?? false;
  }
  const decorators = ts.isPropertyDeclaration(definition) ? ts.getDecorators(definition) : undefined;
  return decorators?.every(({ expression }) => isOfLibrary(expression)) ?? false;
}

function withNames(host: Sources, { getter, proxy }: Scanned): Getter {
  const { ts } = host;
  const { definition, key, isOpen, isTrap } = getter;
  const index = memberIndexOf(host);
  if (isTrap)
    return {
      ...getter,
      ...(proxy && namesAskedOf(ts, index, proxy)),
      files: filesNear(ts, index, proxy ?? definition),
    };
  if (!isOpen || ts.isGetAccessor(definition)) return getter;
  return { ...getter, ...namesGivenTo(ts, index, definition, key) };
}

const isWellKnownSymbol = (ts: Compiler, key: ts.Node): boolean => {
  const inner = ts.isComputedPropertyName(key) ? key.expression : key;
  return (
    ts.isPropertyAccessExpression(inner) && ts.isIdentifier(inner.expression) && inner.expression.text === "Symbol"
  );
};

function suspectsAmong(ts: Compiler, scanned: readonly Scanned[]): Getter[] {
  const suspects = new Set(scanned.filter(({ reads }) => !reads).map(({ getter }) => getter));
  for (const { key, names, isOpen } of suspects) {
    // In `get [KEY]()`, only the checker knows which name is meant.
    const canBeAny = isOpen && key !== undefined && !isWellKnownSymbol(ts, key);
    const isMeant = (read: string): boolean => canBeAny || names.includes(read);
    for (const { getter, reads } of scanned) if (reads?.some(isMeant)) suspects.add(getter);
  }
  return [...suspects];
}

export function suspectGettersIn(host: Sources): readonly Getter[] {
  const known = suspectsByProgram.get(host.program);
  if (known) return known;
  const { ts } = host;
  const index = memberIndexOf(host);
  const files = new Set([...index.treesMatching(mayHaveGetter), ...index.treesMatching(mayHaveDecorator)]);
  const scanned = [...files]
    .flatMap((file) => scan(ts, file))
    .filter(({ getter }) => !isLibraryField(host, getter.definition))
    .map((each) => ({ ...each, getter: withNames(host, each) }));
  const suspects = suspectsAmong(ts, scanned);
  suspectsByProgram.set(host.program, suspects);
  return suspects;
}
