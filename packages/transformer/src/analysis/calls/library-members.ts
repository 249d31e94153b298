// Whether a method can be a library's, for `wholeProgram`.
//
//   interface Events { dispatchEvent(event: Event): boolean }      the program's only class for it does nothing,
//   announce(new EventTarget());                                   but a library's object passes for it too
//
// A library is any code that the program has types for and no source: declaration files, `declare` in a source file, and
// kfuse's runtime. Its method can reach a receiver on one of its own objects, or on one that the program makes out of one.
import type * as ts from "typescript";
import type { Compiler, Host } from "../../host.js";
import { heirsIn } from "../../syntax/heirs.js";
import { memberIndexOf } from "../../syntax/member-index.js";
import { hasModifier } from "../../syntax/mentions.js";
import { accessedName, isAccess, walk } from "../../syntax/nodes.js";
import { originOfFile } from "../../syntax/origin.js";
import { typeOf } from "../../syntax/type-of.js";
import { fits, mayBeFunction, propertyOf, requiredNamesOf, typesMadeBy } from "./fitting.js";

/** What a file declares without giving its code. */
interface Declared {
  /** By name, the classes, interfaces, type literals and modules that have such a member. */
  readonly holders: ReadonlyMap<string, readonly ts.Node[]>;
  /** The types that put several together, and so can have all of some names without declaring any. */
  readonly blends: readonly ts.Node[];
}

const declaredByTree = new WeakMap<ts.SourceFile, Declared>();
const copiesByTree = new WeakMap<ts.SourceFile, readonly ts.Node[]>();
const filesByProgram = new WeakMap<object, Map<string, readonly Declared[]>>();

function isLibraryFile(host: Host, file: Parameters<typeof originOfFile>[1]): boolean {
  return file.isDeclarationFile || originOfFile(host, file) !== "user";
}

const isDeclare = (ts: Compiler, node: ts.Node): boolean => hasModifier(ts, node, ts.SyntaxKind.DeclareKeyword);

/** Whether a declaration stands for code that is not in the program. */
export function isInLibrary(host: Host, node: ts.Node): boolean {
  const { ts } = host;
  return isLibraryFile(host, node.getSourceFile()) || !!ts.findAncestor(node, (outer) => isDeclare(ts, outer));
}

/** The type or the module of which a declaration is a member. */
function holderOf(ts: Compiler, node: ts.Node): ts.Node | undefined {
  if (ts.isClassElement(node) || ts.isTypeElement(node)) return node.parent;
  if (!ts.isFunctionDeclaration(node) && !ts.isVariableDeclaration(node) && !ts.isExportSpecifier(node))
    return undefined;
  return ts.findAncestor(node, (outer) => ts.isModuleDeclaration(outer) || ts.isSourceFile(outer));
}

function isBlend(ts: Compiler, node: ts.Node): boolean {
  if (ts.isIntersectionTypeNode(node)) return true;
  return ts.isInterfaceDeclaration(node) && !!node.heritageClauses?.some(({ types }) => types.length > 1);
}

function declaredIn(host: Host, file: ts.SourceFile): Declared {
  const { ts } = host;
  const known = declaredByTree.get(file);
  if (known) return known;
  const holders = new Map<string, ts.Node[]>();
  const blends: ts.Node[] = [];
  function collect(node: ts.Node): boolean {
    if (isBlend(ts, node)) blends.push(node);
    const { name } = node as ts.NamedDeclaration;
    const holder = name && holderOf(ts, node);
    if (holder && (ts.isIdentifier(name) || ts.isStringLiteralLike(name))) {
      const others = holders.get(name.text);
      if (others) others.push(holder);
      else holders.set(name.text, [holder]);
    }
    return !ts.isBlock(node);
  }
  if (isLibraryFile(host, file)) walk(file, collect);
  else walk(file, (node) => (isDeclare(ts, node) ? walk(node, collect) : undefined));
  declaredByTree.set(file, { holders, blends });
  return { holders, blends };
}

/** What the files declare that can have a member of that name. */
function declaredAround(host: Host, name: string): readonly Declared[] {
  const { program } = host;
  const known = filesByProgram.get(program) ?? new Map<string, readonly Declared[]>();
  filesByProgram.set(program, known);
  const declared =
    known.get(name) ??
    program
      .getSourceFiles()
      .filter((file) => file.text.includes(name) && (isLibraryFile(host, file) || file.text.includes("declare")))
      .flatMap(({ fileName }) => program.getSourceFile(fileName) ?? [])
      .map((file) => declaredIn(host, file));
  known.set(name, declared);
  return declared;
}

const holdersOf = (host: Host, name: string): ts.Node[] =>
  declaredAround(host, name).flatMap(({ holders }) => holders.get(name) ?? []);

function typesOfHolder(host: Host, holder: ts.Node): readonly ts.Type[] {
  const { ts, checker } = host;
  if (!ts.isSourceFile(holder) && !ts.isModuleDeclaration(holder)) return typesMadeBy(host, holder);
  // A script's functions belong to the global object.
  const symbol =
    checker.getSymbolAtLocation(ts.isSourceFile(holder) ? holder : holder.name) ??
    checker.resolveName("globalThis", undefined, ts.SymbolFlags.Module, false);
  return [symbol ? checker.getTypeOfSymbol(symbol) : checker.getAnyType()];
}

/** The types of a library's that can have all of the names. */
function libraryTypesWith(host: Host, names: readonly string[]): ts.Type[] {
  if (!names.every((name) => holdersOf(host, name).length > 0)) return [];
  const blends =
    names.length > 1 ? names.flatMap((name) => declaredAround(host, name).flatMap((file) => file.blends)) : [];
  const holders = new Set([...names.flatMap((name) => holdersOf(host, name)), ...blends]);
  return [...holders].flatMap((holder) => typesOfHolder(host, holder));
}

/** The expressions that copy the members of another object: `{ ...console }` and `Object.assign(target, …)`. */
function copiesIn(ts: Compiler, file: ts.SourceFile): readonly ts.Node[] {
  const known = copiesByTree.get(file);
  if (known) return known;
  const copies: ts.Node[] = [];
  walk(file, (node) => {
    if (ts.isSpreadAssignment(node)) copies.push(node.parent);
    else if (
      ts.isCallExpression(node) &&
      isAccess(ts, node.expression) &&
      accessedName(ts, node.expression) === "assign"
    )
      copies.push(node);
  });
  copiesByTree.set(file, copies);
  return copies;
}

/** The types of the program's own objects that can have a member which the program does not name. */
function derivedTypesOf(host: Host): ts.Type[] {
  const copies = memberIndexOf(host)
    .treesWith("...", "assign")
    .flatMap((file) => copiesIn(host.ts, file));
  return [...heirsIn(host).flatMap((heir) => typesMadeBy(host, heir)), ...copies.flatMap((copy) => typeOf(host, copy))];
}

/** Whether an object that passes for the type, which is no union, can have a library's function under the name. */
export function canBeFromLibrary(host: Host, receiver: ts.Type, name: string): boolean {
  if (holdersOf(host, name).length === 0) return false;
  const lends = (type: ts.Type): boolean => {
    const property = propertyOf(host, type, name);
    if (!property?.declarations?.some((declaration) => isInLibrary(host, declaration))) return false;
    return fits(host, type, receiver) && mayBeFunction(host, host.checker.getTypeOfSymbol(property));
  };
  // No member is declared under the checker's name for a symbol, and `prototype` is implied.
  const spelled = requiredNamesOf(host, receiver).filter((other) => !other.startsWith("__@") && other !== "prototype");
  return libraryTypesWith(host, [...new Set([name, ...spelled])]).some(lends) || derivedTypesOf(host).some(lends);
}
