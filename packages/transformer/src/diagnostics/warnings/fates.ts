// What becomes of a list of Sets or promises: whether the code that gets it knows what its elements are.
//
//   Promise.all(list)      list.map((tags) => tags.size)      "as they are": the type checker has seen to that
//   list.distinct()        list.map((tag) => `#${tag}`)       "as values": any elements would compile here
//   return list            list.length                        "unknown"
import type * as ts from "typescript";
import { referencesTo } from "../../analysis/variables.js";
import type { Host } from "../../host.js";
import { isFunctionLiteral, wrapped } from "../../syntax/nodes.js";
import { callAt, callbackAt, isSpelled, type Call } from "./calls.js";
import { selections } from "./fresh-values.js";
import { localDeclaredBy } from "./locals.js";

export type Fate = "as they are" | "as values" | "unknown";

/** They take any elements. */
const printing = new Set(["join", "joinToString", "toString"]);
const deduplicating = new Set(["distinct", "toSet", "toMutableSet"]);

/** One use that knows the elements shows that the author does. */
function combined(fates: readonly Fate[]): Fate {
  return (["as they are", "unknown", "as values"] as const).find((fate) => fates.includes(fate)) ?? "unknown";
}

function fateByExpectedType({ ts, checker }: Host, node: ts.Expression): Fate {
  const expected = checker.getContextualType(node);
  if (!expected || expected.flags & ts.TypeFlags.Any) return "unknown";
  return expected.flags & ts.TypeFlags.Unknown ? "as values" : "as they are";
}

function fateOfElement(host: Host, use: ts.Expression): Fate {
  const { ts } = host;
  const { parent } = use;
  if (ts.isTemplateSpan(parent)) return "as values";
  if (ts.isArrowFunction(parent)) return "unknown";
  return ts.isCallExpression(parent) ? fateByExpectedType(host, use) : "as they are";
}

function fateOfVariable(
  host: Host,
  declaration: ts.VariableDeclaration | ts.ParameterDeclaration | undefined,
  fateOfUse: (host: Host, use: ts.Expression) => Fate,
): Fate {
  if (!declaration) return "unknown";
  if (declaration.type || !host.ts.isIdentifier(declaration.name)) return "as they are";
  return combined((referencesTo(host, declaration) ?? []).map((use) => fateOfUse(host, use)));
}

function fateInCall(host: Host, call: Call): Fate {
  const { node, name, args } = call;
  const [callback] = args;
  const position = callbackAt(call, 0)?.takes.indexOf("element") ?? -1;
  if (callback && isFunctionLiteral(host.ts, callback)) {
    const fate = fateOfVariable(host, callback.parameters[Math.max(position, 0)], fateOfElement);
    return fate === "unknown" && selections.has(name) ? fateOfList(host, node) : fate;
  }
  if (printing.has(name)) return "as values";
  if (deduplicating.has(name)) return fateOfList(host, node) === "as they are" ? "as they are" : "as values";
  return selections.has(name) ? fateOfList(host, node) : "as they are";
}

export function fateOfList(host: Host, list: ts.Expression): Fate {
  const { ts } = host;
  const node = wrapped(ts, list) as ts.Expression;
  const { parent } = node;
  if (ts.isPropertyAccessExpression(parent) || ts.isCallExpression(parent)) {
    const call = callAt(ts, ts.isCallExpression(parent) ? parent : parent.parent);
    const isOperation =
      call?.receiver === node && (!call.isFunction || printing.has(call.name) || deduplicating.has(call.name));
    if (isOperation) return fateInCall(host, call);
  }
  if (ts.isElementAccessExpression(parent)) return fateOfElement(host, parent);
  // To await a list awaits none of its promises.
  if (ts.isAwaitExpression(parent))
    return ts.isExpressionStatement(parent.parent) ? "as values" : fateOfList(host, parent);
  if (ts.isSpreadElement(parent))
    return ts.isArrayLiteralExpression(parent.parent) ? fateOfList(host, parent.parent) : "as they are";
  if (ts.isNewExpression(parent) && isSpelled(ts, parent.expression, "Set")) return fateOfList(host, parent);
  if (ts.isForOfStatement(parent)) {
    const { initializer, awaitModifier } = parent;
    if (awaitModifier || !ts.isVariableDeclarationList(initializer)) return "as they are";
    return fateOfVariable(host, initializer.declarations[0], fateOfElement);
  }
  const local = localDeclaredBy(ts, parent);
  return local ? fateOfVariable(host, local.declaration, fateOfList) : fateByExpectedType(host, node);
}
