// What a name refers to, where it is used, and whether it keeps its first value.
//
//   let limit = 10;          // constant: nothing assigns to it, and no other file can
//   export let total = 0;    // not constant: it is exposed, so its uses are not all in view
//   const max = limit;       // the definition of `max` is `10`
//
// The other analyses look through a constant to its initializer, so a variable counts as one only where that is
// certain.
import type * as ts from "typescript";
import type { Host } from "../host.js";
import { isReactive, isSeenByFramework } from "../syntax/frameworks.js";
import { hasOwnScope, isEsModule, isJavaScript } from "../syntax/javascript.js";
import { memoize } from "../syntax/memoize.js";
import { isWritten, unwrap } from "../syntax/nodes.js";
import { isDeclaredBy } from "../syntax/origin.js";
import { isHandedOver } from "../syntax/rare-features.js";
import { symbolReferredTo, usesName, usesOfName } from "../syntax/references.js";
import { containerOf } from "../syntax/scopes.js";
import { isSloppyName } from "../syntax/sloppy.js";
import { distrustOf } from "./distrust.js";

export type Variable = ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement;

/** In JavaScript, `module.exports` and an object that is given members count as modules, but anyone can assign to those. */
function isPlainObject({ ts }: Host, { valueDeclaration: declaration }: ts.Symbol): boolean {
  if (!declaration || !isJavaScript(declaration.getSourceFile())) return false;
  return !ts.isSourceFile(declaration) || !isEsModule(ts, declaration);
}

/** Whether a name comes through `let f = require(…)`, or through an `exports.f = …` that is one of several. */
function isAssignableAlias(host: Host, symbol: ts.Symbol): boolean {
  const { ts, checker } = host;
  const seen = new Set<ts.Symbol>();
  for (let hop: ts.Symbol | undefined = symbol; hop && hop.flags & ts.SymbolFlags.Alias && !seen.has(hop);) {
    const [first, ...others] = hop.declarations ?? [];
    const isMutable = first && isVariable(host, first) && !(ts.getCombinedNodeFlags(first) & ts.NodeFlags.Const);
    if (isMutable || others.some((other) => isJavaScript(other.getSourceFile()))) return true;
    seen.add(hop);
    hop = checker.getImmediateAliasedSymbol(hop);
  }
  return false;
}

/**
 * What a name, or a member of a module, namespace or enum, refers to. Undefined for anything else, such as a property.
 */
export const bindingOf = memoize(undefined, (host, node: ts.Expression): ts.Symbol | undefined => {
  const { ts, checker } = host;
  let symbol: ts.Symbol | undefined;
  if (ts.isIdentifier(node)) {
    if (isSloppyName(host, node)) return undefined;
    symbol = symbolReferredTo(host, node);
  } else if (ts.isPropertyAccessExpression(node)) {
    // Going by the left side, since any object can have the type of a module.
    const container = bindingOf(host, node.expression);
    if (!container || !(container.flags & (ts.SymbolFlags.ValueModule | ts.SymbolFlags.Enum))) return undefined;
    if (isJavaScript(node.getSourceFile()) && isPlainObject(host, container)) return undefined;
    symbol = checker.getSymbolAtLocation(node);
    if (symbol && symbol.flags & ts.SymbolFlags.ClassMember) return undefined;
  }
  if (symbol && isJavaScript(node.getSourceFile()) && isAssignableAlias(host, symbol)) return undefined;
  return (
    symbol &&
    checker.getExportSymbolOfSymbol(symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)
  );
});

export function isVariable({ ts }: Host, node: ts.Node): node is Variable {
  return ts.isVariableDeclaration(node) || ts.isParameter(node) || ts.isBindingElement(node);
}

/** The declaration that holds a pattern: for the `a` of `const { a } = b`, the whole of that. */
function rootOf({ ts }: Host, declaration: ts.Declaration): ts.Declaration {
  return ts.isBindingElement(declaration) ? ts.walkUpBindingElementsAndPatterns(declaration) : declaration;
}

/** Whether code in other files can reach a declaration, as an export or a global. */
export function isExposed(host: Host, declaration: ts.Declaration): boolean {
  const { ts } = host;
  const root = rootOf(host, declaration);
  const file = root.getSourceFile();
  const isShared = ts.getCombinedModifierFlags(root) & (ts.ModifierFlags.Export | ts.ModifierFlags.Ambient);
  if (file.isDeclarationFile || isShared || isSeenByFramework(ts, declaration)) return true;
  if (containerOf(host, root) !== file) return false;
  if (!hasOwnScope(ts, file)) return true;
  const name = ts.getNameOfDeclaration(declaration);
  const uses = name && ts.isIdentifier(name) ? usesOfName(host, name.text, file) : undefined;
  return !uses || uses.some(({ parent }) => ts.isExportSpecifier(parent));
}

/** The uses of a declared name in its file that pass a test. Undefined where there can be more, as with `eval`. */
export function referencesTo(
  host: Host,
  declaration: ts.Declaration,
  test: (use: ts.Identifier) => boolean = () => true,
): readonly ts.Identifier[] | undefined {
  const name = host.ts.getNameOfDeclaration(declaration);
  if (!name || !host.ts.isIdentifier(name)) return [];
  const scope = containerOf(host, declaration);
  if (usesName(host, "eval", scope) || isSloppyName(host, name)) return undefined;
  // The syntactic test goes first, to spare the checker.
  return usesOfName(host, name.text, scope)?.filter(
    (use) => test(use) && bindingOf(host, use)?.declarations?.includes(declaration),
  );
}

function isNeverAssigned(host: Host, declaration: ts.Declaration): boolean {
  return referencesTo(host, declaration, (use) => isWritten(host.ts, use))?.length === 0;
}

/** In sloppy code, `arguments[0] = x` assigns to the parameter. */
export function canAliasParameters(host: Host, container: ts.Node): boolean {
  return !isEsModule(host.ts, container.getSourceFile()) && usesName(host, "arguments", container);
}

/** Whether it is a property of a namespace that other code gets hold of, as in `Object.assign(Prices, { of })`. */
function isInOpenNamespace(host: Host, variable: ts.Declaration): boolean {
  const { ts } = host;
  const isOpen = (outer: ts.Node): boolean => ts.isModuleDeclaration(outer) && isHandedOver(host, outer.name.text);
  const isExported = (ts.getCombinedModifierFlags(variable) & ts.ModifierFlags.Export) !== 0;
  return isExported && !variable.getSourceFile().isDeclarationFile && ts.findAncestor(variable, isOpen) !== undefined;
}

function isConstantVariable(host: Host, variable: Variable): boolean {
  const { ts } = host;
  const root = rootOf(host, variable);
  if (ts.isParameter(root)) return !canAliasParameters(host, root.parent) && isNeverAssigned(host, variable);
  if (ts.isCatchClause(root.parent)) return isNeverAssigned(host, variable);
  if (isReactive(ts, variable)) return false;
  const flags = ts.getCombinedNodeFlags(root);
  if (flags & ts.NodeFlags.Const) return !isInOpenNamespace(host, root);
  // A `var` changes when its declaration runs, which can be late or often.
  if (!(flags & ts.NodeFlags.BlockScoped) || isExposed(host, variable)) return false;
  const loop = root.parent.parent;
  const hasValue = initializerOf(host, root) !== undefined || ts.isForOfStatement(loop) || ts.isForInStatement(loop);
  return hasValue && isNeverAssigned(host, variable);
}

/** Whether a binding keeps the value that it was declared with. */
export const isConstant = memoize(false, (host, symbol: ts.Symbol): boolean => {
  const { ts, checker } = host;
  const declaration = symbol.valueDeclaration;
  if (!declaration)
    return checker.isUndefinedSymbol(symbol) || checker.isArgumentsSymbol(symbol) || symbol.name === "globalThis";
  if (isVariable(host, declaration)) {
    // The DOM declares changing values such as `scrollY` as variables too. Those that stay, such as `Math`, have
    // capitals.
    if (isDeclaredBy(host, symbol, "builtin")) return /^[A-Z]|^console$/.test(symbol.name);
    const redeclared = symbol.declarations?.some(
      (other) => other !== declaration && (isVariable(host, other) || ts.isFunctionDeclaration(other)),
    );
    return !redeclared && isConstantVariable(host, declaration);
  }
  if (!ts.isFunctionLike(declaration) && !ts.isClassLike(declaration)) {
    return (
      ts.isExportAssignment(declaration) ||
      (symbol.flags & (ts.SymbolFlags.Module | ts.SymbolFlags.Enum | ts.SymbolFlags.EnumMember)) !== 0
    );
  }
  if (declaration.getSourceFile().isDeclarationFile) return true;
  // Anyone can assign to a function that a namespace exports.
  if (ts.isModuleBlock(declaration.parent) && isExposed(host, declaration)) return false;
  return isNeverAssigned(host, declaration);
});

/** The declaration of the binding that an expression names, if that never changes. */
export function constantOf(host: Host, expression: ts.Expression): ts.Declaration | undefined {
  const symbol = bindingOf(host, expression);
  return symbol && isConstant(host, symbol) && !distrustOf(host, expression) ? symbol.valueDeclaration : undefined;
}

/** The expression that gave a constant or a default export its value. */
export function initializerOf({ ts }: Host, declaration: ts.Node | undefined): ts.Expression | undefined {
  if (declaration && ts.isExportAssignment(declaration)) return declaration.expression;
  return declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
}

/** The expression at the end of a chain of constants. */
export const definitionOf = memoize(undefined, (host, expression: ts.Expression): ts.Expression | undefined => {
  const inner = unwrap(host.ts, expression);
  const initializer = initializerOf(host, constantOf(host, inner));
  return initializer ? definitionOf(host, initializer) : inner;
});

/** Whether an expression has no effect and gives the same value whenever it is evaluated. */
export function isStable(host: Host, expression: ts.Expression): boolean {
  const { ts } = host;
  const { ThisKeyword, TrueKeyword, FalseKeyword, NullKeyword } = ts.SyntaxKind;
  const node = unwrap(ts, expression);
  if (ts.isPrefixUnaryExpression(node)) return ts.isNumericLiteral(node.operand) || ts.isBigIntLiteral(node.operand);
  if (ts.isLiteralExpression(node)) return !ts.isRegularExpressionLiteral(node);
  if ([ThisKeyword, TrueKeyword, FalseKeyword, NullKeyword].includes(node.kind)) return true;
  const symbol = bindingOf(host, node);
  return symbol !== undefined && isConstant(host, symbol) && !distrustOf(host, node);
}
