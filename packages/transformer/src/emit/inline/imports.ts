// A file's own imports of kfuse, and what each use of them stands for.
import type * as ts from "typescript";
import type { Compiler, Host } from "../../host.js";
import { symbolReferredTo } from "../../syntax/references.js";
import { refusal, type Problem } from "../../diagnostics/catalogue/errors.js";
import { accessedName, isAccess, isMemberName, walk } from "../../syntax/nodes.js";
import { supportNameOf } from "../../operations/strings.js";
import { isRuntimeValue } from "./catalogue.js";

export interface KfuseImports {
  /** The statements that name kfuse, and are to go. */
  readonly statements: Set<ts.Node>;
  /** The export of the runtime that each expression stands for. */
  readonly uses: Map<ts.Node, string>;
  readonly refusals: Problem[];
}

/** A name that an import declares. A namespace has no `exported`. */
interface Binding {
  readonly declaration: ts.Node;
  readonly exported: string | undefined;
  readonly entry: string;
}

/** The entries that hold the runtime, or nothing but types. */
const copyable = /^kfuse(\/(support|strings|scope|types(\/\w+)?))?$/;

function entryNamedBy(ts: Compiler, specifier: ts.Node | undefined): string | undefined {
  const text = specifier && ts.isStringLiteralLike(specifier) ? specifier.text : "";
  return /^kfuse($|\/)/.test(text) ? text : undefined;
}

/** The module that an import or a re-export names. */
export function specifierOf(ts: Compiler, statement: ts.Statement): ts.Node | undefined {
  if (ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement)) return statement.moduleSpecifier;
  if (!ts.isImportEqualsDeclaration(statement)) return undefined;
  return ts.isExternalModuleReference(statement.moduleReference) ? statement.moduleReference.expression : undefined;
}

/** In TypeScript 7, `isTypeOnly` reads another flag on other kinds of node, so the kind is tested first. */
function isTypeOnly(ts: Compiler, node: ts.Node): boolean {
  if (ts.isImportClause(node)) {
    // `phaseModifier` came with TypeScript 5.9, and is all that a clause has in 7.
    const clause: Partial<ts.ImportClause> = node;
    return "phaseModifier" in clause ? clause.phaseModifier === ts.SyntaxKind.TypeKeyword : node.isTypeOnly;
  }
  const isImport = ts.isImportSpecifier(node) || ts.isImportEqualsDeclaration(node);
  return (isImport || ts.isExportSpecifier(node) || ts.isExportDeclaration(node)) && node.isTypeOnly;
}

function isInTypeOnly(ts: Compiler, node: ts.Node): boolean {
  return ts.findAncestor(node, (outer) => isTypeOnly(ts, outer)) !== undefined;
}

function bindingsOf(ts: Compiler, statement: ts.Node, entry: string): [string, Binding][] {
  const bindings: [string, Binding][] = [];
  walk(statement, (declaration) => {
    if (isTypeOnly(ts, declaration)) return false;
    const { name } = declaration as { name?: ts.Identifier };
    const exported = ts.isImportSpecifier(declaration)
      ? (declaration.propertyName ?? declaration.name).text
      : undefined;
    if (name) bindings.push([name.text, { declaration, exported, entry }]);
    return true;
  });
  return bindings;
}

function reExportRefusals(ts: Compiler, statement: ts.ExportDeclaration, entry: string): Problem[] {
  const { exportClause } = statement;
  if (isTypeOnly(ts, statement)) return [];
  if (!exportClause || !ts.isNamedExports(exportClause)) return [refusal("exportAll", statement)];
  return exportClause.elements
    .filter((element) => !isTypeOnly(ts, element))
    .map((element) => {
      const { text } = element.propertyName ?? element.name;
      return copyable.test(entry) ? refusal("exported", element, text) : refusal("entry", element, entry);
    });
}

function loadedEntry(ts: Compiler, node: ts.Node): string | undefined {
  if (!ts.isCallExpression(node)) return undefined;
  const { expression: callee } = node;
  const loads = callee.kind === ts.SyntaxKind.ImportKeyword || (ts.isIdentifier(callee) && callee.text === "require");
  return loads ? entryNamedBy(ts, node.arguments[0]) : undefined;
}

/** The type that a name is part of. What a class extends is a type node too, but it runs, so it does not count. */
function typeAround(ts: Compiler, name: ts.Node): ts.Node | undefined {
  return ts.findAncestor(name.parent, (outer) => {
    if (!ts.isExpressionWithTypeArguments(outer)) return ts.isTypeNode(outer) || ts.isInterfaceDeclaration(outer);
    return ts.isHeritageClause(outer.parent) && outer.parent.token === ts.SyntaxKind.ImplementsKeyword;
  });
}

/** Whether `emitDecoratorMetadata` turns the type into a value. */
function isInMetadata({ ts, program }: Host, type: ts.Node): boolean {
  if (!program.getCompilerOptions().emitDecoratorMetadata || !ts.isTypeReferenceNode(type)) return false;
  const isDecorated = (node: ts.Node): boolean => ts.canHaveDecorators(node) && ts.getDecorators(node) !== undefined;
  const annotated = ts.findAncestor(type.parent, (outer) => !ts.isUnionTypeNode(outer));
  const member = annotated && ts.isParameter(annotated) ? annotated.parent : annotated;
  if (!member || !ts.isClassElement(member)) return false;
  const { parameters = [] } = member as { parameters?: readonly ts.Node[] };
  return [ts.isConstructorDeclaration(member) ? member.parent : member, ...parameters].some(isDecorated);
}

function noteUse(host: Host, name: ts.Identifier, binding: Binding, { uses, refusals }: KfuseImports): void {
  const { exported, entry } = binding;
  const inSupport = (own: string): string => (entry === "kfuse/strings" ? supportNameOf(own) : own);
  const { ts } = host;
  const { parent } = name;
  const type = typeAround(ts, name);
  if (type) {
    const named = exported ?? (ts.isQualifiedName(parent) ? parent.right.text : "");
    if (isRuntimeValue(named) && isInMetadata(host, type)) refusals.push(refusal("metadata", name, named));
  } else if (ts.isExportSpecifier(parent) && exported !== undefined) {
    refusals.push(refusal("exported", parent, exported));
  } else if (exported !== undefined) {
    if (isRuntimeValue(exported)) uses.set(name, inSupport(exported));
    else if (ts.isExportAssignment(parent)) refusals.push(refusal("exported", name, exported));
  } else {
    const member = isAccess(ts, parent) && parent.expression === name ? accessedName(ts, parent) : undefined;
    if (member !== undefined && isRuntimeValue(member)) uses.set(parent, inSupport(member));
    else refusals.push(refusal("namespace", name, name.text));
  }
}

function collectStatements(ts: Compiler, file: ts.SourceFile, found: KfuseImports): Map<string, Binding> {
  const bindings = new Map<string, Binding>();
  for (const statement of file.statements) {
    const entry = entryNamedBy(ts, specifierOf(ts, statement));
    if (entry === undefined) continue;
    found.statements.add(statement);
    if (ts.isExportDeclaration(statement)) {
      found.refusals.push(...reExportRefusals(ts, statement, entry));
      continue;
    }
    const declared = bindingsOf(ts, statement, entry);
    const isForEffect = ts.isImportDeclaration(statement) && !statement.importClause;
    if (copyable.test(entry)) for (const [name, binding] of declared) bindings.set(name, binding);
    else if (isForEffect || declared.length > 0) found.refusals.push(refusal("entry", statement, entry));
  }
  return bindings;
}

export function findKfuseImports(host: Host, file: ts.SourceFile): KfuseImports {
  const { ts } = host;
  const found: KfuseImports = { statements: new Set(), uses: new Map(), refusals: [] };
  if (!file.text.includes("kfuse")) return found;
  const bindings = collectStatements(ts, file, found);
  walk(file, (node) => {
    const loaded = loadedEntry(ts, node);
    if (loaded !== undefined) found.refusals.push(refusal("loaded", node, loaded));
    if (!ts.isIdentifier(node)) return !found.statements.has(node);
    const binding = bindings.get(node.text);
    if (!binding || isMemberName(ts, node) || isInTypeOnly(ts, node)) return false;
    const declarations: readonly ts.Node[] = symbolReferredTo(host, node)?.declarations ?? [];
    if (declarations.includes(binding.declaration)) noteUse(host, node, binding, found);
    return false;
  });
  return found;
}
