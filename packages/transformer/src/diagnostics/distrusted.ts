// Whether some code rests on a declaration that kfuse can read, and does not trust as a precaution: an import that may
// give other code, a private or static method that the program might replace, or data that some getter might stand for.
//
//   import { price } from "#price";             // a conditional import
//   const cost = (item: Item) => price(item);
//   items.filter(inStock).map(cost);            // reaches `price` through `cost`
//
// It follows every name to its declaration, whether or not that matters to a rewrite, so it errs towards "yes".
import type * as ts from "typescript";
import { calleeOf } from "../analysis/calls/callees.js";
import { declaresGetter, namesOf } from "../analysis/calls/getters.js";
import { distrustOf } from "../analysis/distrust.js";
import type { Host } from "../host.js";
import { suspectGettersIn } from "../syntax/getters.js";
import { symbolReferredTo } from "../syntax/references.js";
import { walk } from "../syntax/nodes.js";

function isDistrustedMethod(host: Host, access: ts.PropertyAccessExpression): boolean {
  const { ts } = host;
  const callee = calleeOf(host, access);
  if (callee.kind === "opaque" && typeof callee.opacity !== "string") return true;
  if (callee.kind !== "opaque" || !callee.likely || !ts.isMethodDeclaration(callee.likely)) return false;
  return (ts.getCombinedModifierFlags(callee.likely) & (ts.ModifierFlags.Private | ts.ModifierFlags.Static)) !== 0;
}

/** Whether it names a property that is declared as data, and has a getter somewhere that may do more than read. */
function hasNamesakeGetter(host: Host, name: ts.Identifier | ts.StringLiteral): boolean {
  const isNamesake = suspectGettersIn(host).some((getter) => namesOf(host, getter).names.includes(name.text));
  return isNamesake && !declaresGetter(host, host.checker.getSymbolAtLocation(name));
}

function isDistrusted(host: Host, node: ts.Node): boolean {
  const { ts } = host;
  if ((ts.isIdentifier(node) || ts.isStringLiteral(node)) && hasNamesakeGetter(host, node)) return true;
  if (ts.isPropertyAccessExpression(node))
    return distrustOf(host, node) !== undefined || isDistrustedMethod(host, node);
  return ts.isIdentifier(node) && distrustOf(host, node) !== undefined;
}

/** The declarations that have code, of the value that a name stands for. */
function definitionsOf(host: Host, name: ts.Identifier | ts.PrivateIdentifier): ts.Node[] {
  const { ts, checker } = host;
  const named = ts.isIdentifier(name) ? symbolReferredTo(host, name) : checker.getSymbolAtLocation(name);
  const symbol = named && named.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(named) : named;
  return (symbol?.declarations ?? [])
    .filter((declaration) => !ts.isSourceFile(declaration) && !declaration.getSourceFile().isDeclarationFile)
    .map((declaration) =>
      ts.isBindingElement(declaration) ? ts.walkUpBindingElementsAndPatterns(declaration) : declaration,
    );
}

export function reachesDistrusted(host: Host, start: ts.Node): boolean {
  const { ts } = host;
  const reached = new Set([start]);
  let isFound = false;
  for (const code of reached) {
    walk(code, (node) => {
      // The base of a class is a value, although it is written as a type.
      if (isFound || (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node))) return false;
      isFound = isDistrusted(host, node);
      if (ts.isIdentifier(node) || ts.isPrivateIdentifier(node))
        for (const definition of definitionsOf(host, node)) reached.add(definition);
      return true;
    });
  }
  return isFound;
}
