// Warns of a key whose type stands for a value, although its objects are compared by identity.
//
//   sales.groupBy((it) => it.day)             two Dates of the same time make two groups
//   sales.map((it) => it.total).distinct()    `equals` is never called
//
// This goes by type alone. JavaScript programmers keep such objects in Sets and Maps for their identity, and look for
// the very object that they stored. So of the built-ins, only those that group keys or drop repeated Dates are checked.
import type * as ts from "typescript";
import { builtinNameOf, libraryCallWhere } from "../../analysis/calls/library.js";
import type { Host } from "../../host.js";
import { awaitedTypeOf, firstTypeArgumentOf } from "../../syntax/flows.js";
import { alternativesOf, elementTypeOf } from "../../syntax/kinds.js";
import { unwrap } from "../../syntax/nodes.js";
import { isDeclaredBy } from "../../syntax/origin.js";
import { typeOf } from "../../syntax/type-of.js";
import { receiverTypeOf } from "../../recognize/members.js";
import { warning, type ValueKind, type Warning } from "../catalogue/warnings.js";
import { flavorOf, isOnFlow, isSpelled, type Call } from "./calls.js";
import { allResultsOf, functionOf, resultTypeOf } from "./functions.js";
import { usageOfNew } from "./usage.js";

const grouping = new Set("groupBy groupByTo groupingBy distinctBy distinctUntilChangedBy".split(" "));
/** Their result can also be a mere list of entries. */
const keying = new Set("associateBy associateByTo mapKeys mapKeysTo".split(" "));
const deduplicating = new Set("distinct distinctUntilChanged toSet toMutableSet".split(" "));
const matching = new Set("contains containsAll contentEquals intersect subtract union".split(" "));

/** A class with a private constructor may hand out one instance for each value, as an enum does. */
function mayBeInterned({ ts }: Host, type: ts.Type): boolean {
  const declaration = type.getSymbol()?.valueDeclaration;
  const isPrivateConstructor = (member: ts.ClassElement): boolean =>
    ts.isConstructorDeclaration(member) && !!(ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Private);
  return declaration !== undefined && ts.isClassLike(declaration) && declaration.members.some(isPrivateConstructor);
}

/** As in `return this === other`. */
function comparesIdentity(host: Host, { valueDeclaration: method }: ts.Symbol): boolean {
  const { ts } = host;
  const [result, ...others] = method && ts.isMethodDeclaration(method) ? allResultsOf(host, method) : [];
  if (!result || others.length > 0 || !ts.isBinaryExpression(result)) return false;
  return [result.left, result.right].some(({ kind }) => kind === ts.SyntaxKind.ThisKeyword);
}

function kindOfAlternative(host: Host, type: ts.Type): ValueKind | undefined {
  if (!(type.flags & host.ts.TypeFlags.Object)) return undefined;
  const symbol = type.getSymbol();
  if (symbol?.name === "Date" && isDeclaredBy(host, symbol, "builtin")) return "Date";
  const equals = type.getProperties().find(({ name }) => name === "equals");
  const isMethod = equals !== undefined && host.checker.getTypeOfSymbol(equals).getCallSignatures().length > 0;
  return isMethod && !mayBeInterned(host, type) && !comparesIdentity(host, equals) ? "equals" : undefined;
}

function valueKindOf(host: Host, type: ts.Type | undefined): ValueKind | undefined {
  const alternatives = type ? alternativesOf(host, host.checker.getNonNullableType(type)) : [];
  const kinds = alternatives.map((alternative) => kindOfAlternative(host, alternative));
  return kinds.every(Boolean) ? kinds[0] : undefined;
}

/** The parts of `to(…)`, `tupleOf(…)` or `recordOf({ … })`, which are compared by identity too. */
function partsOfValueKey(host: Host, expression: ts.Expression): readonly ts.Node[] {
  const { ts } = host;
  const node = unwrap(ts, expression);
  if (!ts.isCallExpression(node) || !libraryCallWhere(host, node, ({ result }) => result === "shared")) return [];
  const [first] = node.arguments;
  const isRecord = first !== undefined && node.arguments.length === 1 && ts.isObjectLiteralExpression(first);
  return isRecord ? first.properties.flatMap(({ name }) => name ?? []) : node.arguments;
}

function selectorWarning(host: Host, name: string, selector: ts.Expression, awaits = false): Warning | undefined {
  const declaration = functionOf(host, selector);
  const parts = (declaration ? allResultsOf(host, declaration) : []).flatMap((key) => partsOfValueKey(host, key));
  const result = resultTypeOf(host, selector);
  const types = [result && awaits ? awaitedTypeOf(host, result) : result, ...parts.map((part) => typeOf(host, part))];
  const kind = types.map((type) => valueKindOf(host, type)).find(Boolean);
  return kind && warning("identity-key", name, selector, kind);
}

export function identityWarningOn(host: Host, call: Call): Warning | undefined {
  const { node, name, nameNode, receiver, args } = call;
  const comparesElements = matching.has(name) || (deduplicating.has(name) && args.length === 0);
  const selector = grouping.has(name) || keying.has(name) ? args[name.endsWith("To") ? 1 : 0] : undefined;
  if (!(comparesElements || selector) || flavorOf(host, call) !== "kfuse") return undefined;
  const isFlow = isOnFlow(host, call);
  if (selector) {
    const found = selectorWarning(host, name, selector, isFlow);
    return found && keying.has(name) && usageOfNew(host, node) === "as a bag" ? undefined : found;
  }
  const kind = valueKindOf(host, (isFlow ? firstTypeArgumentOf : elementTypeOf)(host, receiverTypeOf(host, receiver)));
  return kind && warning("identity-key", name, nameNode, kind);
}

/** For `Map.groupBy(…)` and `[...new Set(dates)]`. */
export function identityWarningOnGlobal(host: Host, node: ts.CallExpression | ts.NewExpression): Warning | undefined {
  const { ts } = host;
  const { expression: callee } = node;
  const [source, selector] = node.arguments ?? [];
  if (selector && isSpelled(ts, callee, "Map", "groupBy") && builtinNameOf(host, callee))
    return selectorWarning(host, "Map.groupBy", selector);

  if (!source || !isSpelled(ts, callee, "Set") || ts.isArrayLiteralExpression(unwrap(ts, source))) return undefined;
  const holdsDates = valueKindOf(host, elementTypeOf(host, typeOf(host, source))) === "Date";
  const isSuspect = holdsDates && builtinNameOf(host, callee) && usageOfNew(host, node) === "by key";
  return isSuspect ? warning("identity-key", "Set", source, "Date") : undefined;
}
