// Guesses which calls are of kfuse's methods although no type says so.
//
//   import { rows } from "./generated";      does not resolve, so `rows` is `any`
//   rows.sumOf(priceOf);                     is dispatched at run time
//
// At run time the value's own method wins, so a wrong guess costs a call and changes no result.
import type * as ts from "typescript";
import type { Host } from "../host.js";
import { stringMethods } from "../operations/index.js";
import { isEsModule, isJavaScript } from "../syntax/javascript.js";
import { alternativesOf, kindOfType } from "../syntax/kinds.js";
import { accessedName, type Access } from "../syntax/nodes.js";
import { hasExtensions, hasStringTypes, hasTypesOnly } from "./entry-points.js";
import { lossOf } from "./lost-types.js";
import { addedMethods, isAddedMethod, missingTypesAt } from "./missing-types.js";

/** The compound names that are at home in JavaScript and its common libraries too. */
const widespread =
  /^((group|sort|min|max)By|(last)?[iI]ndexOf|findLast|flatMap|reduceRight|is(Not)?Empty|(add|remove)(All|At)|(take|drop)While|to(Map|Set)|get(Key|Value)|map(Keys|Values))$/;

/** Whether the name alone suggests that kfuse's method is meant, as `sumOf` does and `first` does not. */
export function isTelling(name: string): boolean {
  return /[A-Z]/.test(name) && !widespread.test(name);
}

/** A module's namespace is no collection, and a bundler must see which of its members are used. */
function isNamespace({ ts, checker }: Host, receiver: ts.Expression): boolean {
  const symbol = ts.isIdentifier(receiver) ? checker.getSymbolAtLocation(receiver) : undefined;
  return symbol?.declarations?.some(ts.isNamespaceImport) ?? false;
}

function mayHaveMethod(host: Host, receiver: ts.Expression, name: string): boolean {
  const loss = lossOf(host, receiver);
  if (!loss || isNamespace(host, receiver)) return false;
  const isOfCollections = addedMethods.has(name) && !hasExtensions(host);
  const isOfStrings = stringMethods.has(name) && hasStringTypes(host);
  if (loss === "method") return isOfCollections || stringMethods.has(name);
  if (isTelling(name)) return isOfCollections || isOfStrings;
  return loss === "import" && (isOfStrings || (isOfCollections && hasTypesOnly(host)));
}

/** Whether such a call may be of a string's method. */
export function mayBeString(host: Host, access: Access, receiver: ts.Type): boolean {
  const { ts } = host;
  if (!stringMethods.has(accessedName(ts, access) ?? "")) return false;
  if (receiver.flags & ts.TypeFlags.Any) return hasStringTypes(host) || lossOf(host, access.expression) === "method";
  return alternativesOf(host, receiver).some((type) => kindOfType(host, type) === "string");
}

/** Whether a call of a method that kfuse does not declare here may still be of kfuse's. */
export function isUndeclared(host: Host, call: ts.CallExpression, access: Access, receiver: ts.Type): boolean {
  const { ts } = host;
  const name = accessedName(ts, access);
  // `xs.first?.()` asks whether the method exists.
  const isProbe = call.questionDotToken !== undefined;
  if (!name || !isAddedMethod(name) || isProbe || access.expression.kind === ts.SyntaxKind.SuperKeyword) return false;

  const file = call.getSourceFile();
  const isUnknown = (receiver.flags & ts.TypeFlags.Any) !== 0;
  // A script cannot be given an import on a guess.
  if (!isEsModule(ts, file) && (isUnknown || isJavaScript(file))) return false;
  return isUnknown
    ? mayHaveMethod(host, access.expression, name)
    : missingTypesAt(host, access, receiver) !== undefined;
}
