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
import { familiesOf, familyOf, isCallable, isNullish, signaturesOf } from "../../syntax/families.js";
import { nameOf } from "../../syntax/getter-names.js";
import { alternativesOf } from "../../syntax/kinds.js";
import { memberIndexOf } from "../../syntax/member-index.js";
import { unwrap, walk, type Invocation } from "../../syntax/nodes.js";
import { isAssignment, storesOperand } from "../../syntax/operators.js";
import { isDeclaredBy } from "../../syntax/origin.js";
import { typeOf } from "../../syntax/type-of.js";
import { warning, type Warning } from "../catalogue/warnings.js";

const suspectText =
  /\bProxy\b|\][\s!)]*(?:\?\?|\|\||&&)?=(?![=>])|\bReflect\b|defineProperty|\bassign\b|\.(?:vue|svelte)["']/;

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

/** Whether an expression names a variable or a field that starts as `{ … }` or as `Object.create(null)`. */
function startsPlain(host: Host, node: ts.Expression): boolean {
  const { ts, checker } = host;
  const field = ts.isPropertyAccessExpression(node) ? checker.getSymbolAtLocation(node)?.valueDeclaration : undefined;
  const isInitialized = field && (ts.isPropertyDeclaration(field) || ts.isPropertyAssignment(field));
  const first = isInitialized ? field.initializer : node;
  const origin = first && definitionOf(host, first);
  if (!origin || !ts.isCallExpression(origin)) return origin !== undefined && ts.isObjectLiteralExpression(origin);
  return (
    builtinNameOf(host, origin.expression) === "Object.create" &&
    origin.arguments.every((base) => isNullish(host, base))
  );
}

/** What an object's type says of its methods. A table of functions has none, since a call of an entry is unknown anyway. */
type Methods = "some" | "unknown" | "none";

function methodsOfType(host: Host, type: ts.Type, isPlain: boolean): Methods {
  const { ts, checker } = host;
  const family = familyOf(host, type);
  if (family !== "other") return family === "any" ? "unknown" : "none";
  const properties = checker.getPropertiesOfType(type);
  const isMethod = (property: ts.Symbol): boolean =>
    isDeclaredBy(host, property, "user") && signaturesOf(host, checker.getTypeOfSymbol(property)).length > 0;
  if (properties.some(isMethod)) return "some";
  if (isPlain || properties.length > 0) return "none";
  // Any object passes for `{}`, and for a `Record<string, any>`.
  return checker.getIndexInfosOfType(type).every((entry) => entry.type.flags & ts.TypeFlags.Any) ? "unknown" : "none";
}

function methodsOf(host: Host, target: ts.Expression): Methods {
  const node = unwrap(host.ts, target);
  const isPlain = startsPlain(host, node);
  // A constant can hold an instance under the type of a record.
  const origin = definitionOf(host, node) ?? node;
  const types = (isPlain ? [node] : [node, origin]).flatMap((each) => alternativesOf(host, typeOf(host, each)));
  const found = new Set(types.map((type) => methodsOfType(host, type, isPlain)));
  return found.has("some") ? "some" : found.has("unknown") ? "unknown" : "none";
}

/** Code that moves values of any type into an object of any type is copying data, so one of the two must show a function. */
function canReplaceMethod(host: Host, target: ts.Expression, key: ts.Expression, value: ts.Expression): boolean {
  if (!canBeAnyName(host, key)) return false;
  const stored = unwrap(host.ts, value);
  if (host.ts.isObjectLiteralExpression(stored)) return false;
  const methods = methodsOf(host, target);
  return methods === "some"
    ? mayBeFunction(host, typeOf(host, stored))
    : methods === "unknown" && isCallable(host, stored);
}

/** The same for a descriptor, whose getter can give anything. */
function canDefineMethod(host: Host, target: ts.Expression, key: ts.Expression, descriptor: ts.Expression): boolean {
  const { ts } = host;
  const literal = definitionOf(host, descriptor);
  const members = literal && ts.isObjectLiteralExpression(literal) ? literal.properties : [];
  const value = members
    .map((member) => member.name && nameOf(ts, member.name) === "value" && valueOfMember(host, member))
    .find(Boolean);
  if (value) return canReplaceMethod(host, target, key, value);
  return canBeAnyName(host, key) && methodsOf(host, target) !== "none";
}

function valueOfMember({ ts }: Host, member: ts.Node): ts.Expression | undefined {
  if (ts.isShorthandPropertyAssignment(member)) return member.name;
  return ts.isPropertyAssignment(member) ? member.initializer : undefined;
}

/** The computed key in `Object.assign(service, { [name]: f })`. */
function assignedKeyIn(host: Host, target: ts.Expression, source: ts.Expression): ts.Node | undefined {
  const { ts } = host;
  const literal = unwrap(ts, source);
  if (!ts.isObjectLiteralExpression(literal)) return undefined;
  return literal.properties.find((member) => {
    const key = member.name && ts.isComputedPropertyName(member.name) ? member.name.expression : undefined;
    const value = valueOfMember(host, member);
    if (!key || value) return key && value && canReplaceMethod(host, target, key, value);
    return canBeAnyName(host, key) && methodsOf(host, target) !== "none";
  })?.name;
}

function warningOnCall(host: Host, node: Invocation): Warning | undefined {
  const [target, key, value] = node.arguments ?? [];
  if (!target || !key) return undefined;
  const name = builtinNameOf(host, node.expression);
  if (name === "Proxy" || name === "Proxy.revocable") return warning("unseen-method", "", node.expression, "proxy");
  if (name === "Object.assign") {
    const assigned = node.arguments
      ?.slice(1)
      .map((source) => assignedKeyIn(host, target, source))
      .find(Boolean);
    return assigned && warning("unseen-method", "", assigned, "write");
  }
  if (!value) return undefined;
  const defines = name === "Object.defineProperty" || name === "Reflect.defineProperty";
  const writes = defines
    ? canDefineMethod(host, target, key, value)
    : name === "Reflect.set" && canReplaceMethod(host, target, key, value);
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
