// Warns of code that can break the assumption of `wholeProgram`, by giving an object a method without naming it.
//
//   new Proxy(service, { get: … })                                   can answer for any method
//   for (const name of names) service[name] = timed(service[name]);  can replace any
//   import "./legacy.js";                                            is not in the program, and can define any
import type * as ts from "typescript";
import { mayBeFunction } from "../../analysis/calls/fitting.js";
import { builtinNameOf } from "../../analysis/calls/library.js";
import { definitionOf } from "../../analysis/variables.js";
import type { Host } from "../../host.js";
import { familiesOf, isCallable } from "../../syntax/families.js";
import { alternativesOf } from "../../syntax/kinds.js";
import { memberIndexOf } from "../../syntax/member-index.js";
import { unwrap, walk, type Invocation } from "../../syntax/nodes.js";
import { isAssignment, storesOperand } from "../../syntax/operators.js";
import { typeOf } from "../../syntax/type-of.js";
import { warning, type Warning } from "../catalogue/warnings.js";

const suspectText = /\bProxy\b|\][\s!)]*(?:\?\?|\|\||&&)?=(?![=>])|\bReflect\b|defineProperty|\.(?:vue|svelte)["']/;

/** Whether a file that has no chain is worth a look for these warnings. It needs no program. */
export const mayHideMethods = (text: string): boolean => suspectText.test(text);

/** A number or a symbol is the name of no method, and a constant names the one that it means. */
function canBeAnyName(host: Host, key: ts.Expression): boolean {
  const definition = definitionOf(host, key);
  if (definition && host.ts.isStringLiteralLike(definition)) return false;
  const type = typeOf(host, key);
  if (type.isStringLiteral() && memberIndexOf(host).isUsed(type.value, "quoted")) return false;
  return familiesOf(host, type).some((family) => family === "string" || family === "any");
}

/** A table of functions is no such object, since a call of one of its entries is unknown anyway. */
function canHaveMethods(host: Host, target: ts.Expression): boolean {
  const node = unwrap(host.ts, target);
  const definition = definitionOf(host, node);
  const startsAsLiteral = definition !== undefined && host.ts.isObjectLiteralExpression(definition);
  return alternativesOf(host, typeOf(host, node)).some((type) => {
    const [family] = familiesOf(host, type);
    if (family !== "other") return family === "any";
    // Any object passes for a `Record<string, any>`.
    const entries = host.checker.getIndexInfosOfType(type);
    return (
      entries.length === 0 || (!startsAsLiteral && entries.some((entry) => entry.type.flags & host.ts.TypeFlags.Any))
    );
  });
}

function canReplaceMethod(host: Host, target: ts.Expression, key: ts.Expression, value: ts.Expression): boolean {
  if (!canBeAnyName(host, key) || !canHaveMethods(host, target)) return false;
  const stored = unwrap(host.ts, value);
  if (host.ts.isObjectLiteralExpression(stored)) return false;
  // Code that fills a new object with values of any type is most often copying data.
  const definition = definitionOf(host, target);
  if (definition && host.ts.isObjectLiteralExpression(definition)) return isCallable(host, stored);
  return mayBeFunction(host, typeOf(host, stored));
}

function warningOnCall(host: Host, node: Invocation): Warning | undefined {
  const [target, key, value] = node.arguments ?? [];
  if (!target || !key) return undefined;
  const name = builtinNameOf(host, node.expression);
  if (name === "Proxy" || name === "Proxy.revocable") return warning("unseen-method", "", node.expression, "proxy");
  const defines = name === "Object.defineProperty" || name === "Reflect.defineProperty";
  const writes = defines
    ? canBeAnyName(host, key) && canHaveMethods(host, target)
    : name === "Reflect.set" && value !== undefined && canReplaceMethod(host, target, key, value);
  return writes ? warning("unseen-method", "", key, "write") : undefined;
}

/** Whether an import loads a script of the project's for which the program has no file. */
function importsUnseenCode({ ts, checker }: Host, { moduleSpecifier, importClause }: ts.ImportDeclaration): boolean {
  if (!ts.isStringLiteral(moduleSpecifier) || importClause?.phaseModifier === ts.SyntaxKind.TypeKeyword) return false;
  if (!/^\.\.?\/.*\.(?:[cm]?js|jsx|vue|svelte)$/.test(moduleSpecifier.text)) return false;
  const module = checker.getSymbolAtLocation(moduleSpecifier)?.valueDeclaration;
  // A script that is imported for its effect is no module, even where the program has it.
  if (!module) return importClause !== undefined;
  return !ts.isSourceFile(module);
}

function warningOn(host: Host, node: ts.Node): Warning | undefined {
  const { ts } = host;
  if (ts.isCallOrNewExpression(node)) return warningOnCall(host, node);
  if (ts.isImportDeclaration(node))
    return importsUnseenCode(host, node) ? warning("unseen-method", "", node.moduleSpecifier, "import") : undefined;
  if (ts.isMethodDeclaration(node) && ts.isClassLike(node.parent) && ts.isComputedPropertyName(node.name))
    return canBeAnyName(host, node.name.expression) ? warning("unseen-method", "", node.name, "write") : undefined;
  if (!isAssignment(host, node) || !storesOperand(host, node)) return undefined;
  const access = unwrap(ts, node.left);
  if (!ts.isElementAccessExpression(access)) return undefined;
  const replaces = canReplaceMethod(host, access.expression, access.argumentExpression, node.right);
  return replaces ? warning("unseen-method", "", access, "write") : undefined;
}

export function wholeProgramWarningsIn(host: Host, file: ts.SourceFile): Warning[] {
  const warnings: Warning[] = [];
  if (!host.options.wholeProgram) return warnings;
  walk(file, (node) => {
    const found = warningOn(host, node);
    if (found) warnings.push(found);
  });
  return warnings;
}
