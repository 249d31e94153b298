// Finds the names that reach a file through an import which may not give the code that TypeScript sees.
//
//   import { price } from "./prices";      // prices.ts:  export * from "#price";
//
// `price` comes through two imports. If the host distrusts either, the declaration that the checker finds says nothing
// of the value: its body, its initializer and its `@pure` tag are all passed over. Its type is still believed.
import type * as ts from "typescript";
import type { Distrust, Host, Import, Program } from "../host.js";
import { memberIndexOf } from "../syntax/member-index.js";
import { memoize } from "../syntax/memoize.js";
import { unwrap } from "../syntax/nodes.js";
import { isDeclaredBy } from "../syntax/origin.js";
import { symbolReferredTo } from "../syntax/references.js";

/** One import, and the declaration of the module that it leads to. */
interface Hop {
  readonly imported: Import;
  readonly module: ts.Node;
}

/** The answer where a name passes through more imports than `memoize` follows. */
const unfollowed: Distrust = { doubt: "unfollowed", specifier: "" };

function hopAt({ ts, checker }: Host, specifier: ts.Node | undefined): Hop | undefined {
  if (!specifier || !ts.isStringLiteralLike(specifier)) return undefined;
  const module = checker.getSymbolAtLocation(specifier)?.valueDeclaration;
  if (!module) return undefined;
  const { fileName: resolved, isDeclarationFile } = module.getSourceFile();
  const importer = specifier.getSourceFile().fileName;
  const isRequire = ts.isExternalModuleReference(specifier.parent) || ts.isCallExpression(specifier.parent);
  return { module, imported: { importer, specifier: specifier.text, resolved, isDeclarationFile, isRequire } };
}

/** The module name in the statement that declares an alias. */
function specifierOf({ ts }: Host, alias: ts.Node): ts.Node | undefined {
  if (ts.isImportEqualsDeclaration(alias))
    return ts.isExternalModuleReference(alias.moduleReference) ? alias.moduleReference.expression : undefined;
  // JavaScript's `const { price } = require("./prices")`.
  const variable = ts.isBindingElement(alias) ? ts.walkUpBindingElementsAndPatterns(alias) : alias;
  if (ts.isVariableDeclaration(variable)) {
    let value = variable.initializer;
    while (value && ts.isPropertyAccessExpression(value)) value = value.expression;
    return value && ts.isCallExpression(value) ? value.arguments[0] : undefined;
  }
  const isLink = (node: ts.Node): node is ts.ImportDeclaration | ts.ExportDeclaration =>
    ts.isImportDeclaration(node) || ts.isExportDeclaration(node);
  return ts.findAncestor(alias, isLink)?.moduleSpecifier;
}

/** For each file that a module passes on with `export *`, the imports on the way there. */
const starRoutesOf = memoize<ts.Node, ReadonlyMap<ts.Node, readonly Import[]> | undefined>(undefined, (host, start) => {
  const { ts } = host;
  const routes = new Map<ts.Node, readonly Import[]>([[start, []]]);
  for (const [module, route] of routes) {
    for (const statement of ts.isSourceFile(module) ? module.statements : []) {
      const isStar = ts.isExportDeclaration(statement) && !statement.exportClause && !statement.isTypeOnly;
      const hop = isStar ? hopAt(host, statement.moduleSpecifier) : undefined;
      if (hop && !routes.has(hop.module)) routes.set(hop.module, [...route, hop.imported]);
    }
  }
  return routes;
});

function distrustAmong(host: Host, imports: readonly Import[]): Distrust | undefined {
  for (const imported of imports) {
    const doubt = host.distrust?.(imported);
    if (doubt) return { doubt, specifier: imported.specifier };
  }
  return undefined;
}

/** Follows an export of a module back to its declaration. */
function distrustOfExport(host: Host, module: ts.Node | undefined, exported: ts.Symbol): Distrust | undefined {
  const file = (exported.valueDeclaration ?? exported.declarations?.[0])?.getSourceFile();
  if (!module || !file || file === module.getSourceFile()) return distrustOfSymbol(host, exported);
  const routes = starRoutesOf(host, module);
  if (!routes) return unfollowed;
  return distrustAmong(host, routes.get(file) ?? []) ?? distrustOfSymbol(host, exported);
}

/** In CommonJS, a file calls its own `export const price` as `exports.price`, where a test can put a spy. */
function distrustOfOwnExport({ ts, checker, options }: Host, symbol: ts.Symbol): Distrust | undefined {
  const declaration = options.spied ? checker.getExportSymbolOfSymbol(symbol).valueDeclaration : undefined;
  if (!declaration || !(ts.isVariableDeclaration(declaration) || ts.isBindingElement(declaration))) return undefined;
  const isExported = ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export;
  return isExported ? { doubt: "mockable", specifier: "exports" } : undefined;
}

const distrustOfSymbol = memoize(unfollowed, (host, symbol: ts.Symbol): Distrust | undefined => {
  const { ts, checker } = host;
  if (!(symbol.flags & ts.SymbolFlags.Alias)) return distrustOfOwnExport(host, symbol);
  // kfuse knows its own functions by name, and not by their bodies.
  if (isDeclaredBy(host, checker.getAliasedSymbol(symbol), "kfuse")) return undefined;
  const declaration = symbol.declarations?.find(
    (node) => !ts.isInterfaceDeclaration(node) && !ts.isTypeAliasDeclaration(node),
  );
  if (!declaration) return undefined;
  if (ts.isExportAssignment(declaration)) return distrustOfName(host, declaration.expression);
  if (ts.isImportEqualsDeclaration(declaration) && !ts.isExternalModuleReference(declaration.moduleReference))
    return distrustOfName(host, declaration.moduleReference);
  const hop = hopAt(host, specifierOf(host, declaration));
  const target = checker.getImmediateAliasedSymbol(symbol);
  return (hop && distrustAmong(host, [hop.imported])) ?? (target && distrustOfExport(host, hop?.module, target));
});

function distrustOfMember(host: Host, node: ts.Node, container: ts.Node): Distrust | undefined {
  const { ts, checker } = host;
  const inherited = distrustOfName(host, container);
  if (inherited) return inherited;
  const isNamed =
    ts.isIdentifier(container) || ts.isPropertyAccessExpression(container) || ts.isQualifiedName(container);
  const alias = isNamed ? checker.getSymbolAtLocation(container) : undefined;
  if (!alias || !(alias.flags & (ts.SymbolFlags.Alias | ts.SymbolFlags.ValueModule))) return undefined;
  const module = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
  const member = module.flags & ts.SymbolFlags.ValueModule ? checker.getSymbolAtLocation(node) : undefined;
  return member && distrustOfExport(host, module.valueDeclaration, member);
}

const distrustOfName = memoize(unfollowed, (host, node: ts.Node): Distrust | undefined => {
  const { ts } = host;
  if (ts.isPropertyAccessExpression(node)) return distrustOfMember(host, node, unwrap(ts, node.expression));
  if (ts.isQualifiedName(node)) return distrustOfMember(host, node, node.left);
  const symbol = ts.isIdentifier(node) ? symbolReferredTo(host, node) : undefined;
  return symbol && distrustOfSymbol(host, symbol);
});

/** Why a name, or a member of one, may not be what its declaration says. */
export function distrustOf(host: Host, node: ts.Expression): Distrust | undefined {
  return host.distrust && distrustOfName(host, node);
}

/** For each module, the imports that lead to it from the program's sources, directly or through a file that passes it on. */
const importsByModule = memoize<Program, ReadonlyMap<ts.Node, ReadonlySet<Import>> | undefined>(undefined, (host) => {
  const { ts } = host;
  const imports = new Map<ts.Node, Set<Import>>();
  const passedOn = new Map<ts.Node, ts.Node[]>();
  const hops = memberIndexOf(host)
    .treesWith("import", "export")
    .flatMap((file) =>
      file.statements.flatMap((statement) => {
        const isLink = ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement);
        const hop = isLink ? hopAt(host, statement.moduleSpecifier) : undefined;
        if (hop && ts.isExportDeclaration(statement)) passedOn.set(file, [...(passedOn.get(file) ?? []), hop.module]);
        return hop ?? [];
      }),
    );
  for (const { module, imported } of hops) {
    const reached = new Set([module]);
    for (const file of reached) {
      imports.set(file, (imports.get(file) ?? new Set()).add(imported));
      for (const next of passedOn.get(file) ?? []) reached.add(next);
    }
  }
  return imports;
});

/** Why the program may load other code in place of a file's. */
export const distrustOfFile = memoize(unfollowed, (host, file: ts.SourceFile): Distrust | undefined => {
  if (!host.distrust) return undefined;
  const imports = importsByModule(host, host.program);
  return imports ? distrustAmong(host, [...(imports.get(file) ?? [])]) : unfollowed;
});
