// Finds the function that a call runs.
//
//   const isLate = (f) => f.delay > 15;    flights.filter(isLate)        visible: its body can be analysed
//                                          texts.map(Number)             builtin: a table says what it does
//   export function select(test) { …       flights.filter(test) }        opaque: it can be any function
//
// A body is "visible" only where it is certain to be the one that runs. Every doubt makes the callee "opaque".
import type * as ts from "typescript";
import type { Opacity } from "../../diagnostics/catalogue/causes.js";
import type { Host } from "../../host.js";
import type { Behaviour } from "../../operations/behaviour.js";
import { parametersOf, resultsOf, runsAtOnce } from "../../syntax/functions.js";
import { memoize } from "../../syntax/memoize.js";
import { isFunctionLiteral, unwrap } from "../../syntax/nodes.js";
import { branchesOf } from "../../syntax/operators.js";
import { usesName } from "../../syntax/references.js";
import { distrustOf } from "../distrust.js";
import { bindingOf, initializerOf, isConstant } from "../variables.js";
import { builtinFunctions } from "./builtins.js";
import { builtinNameOf, libraryCallWhere, stringCallbackOf, type LibraryCall } from "./library.js";
import { isFinalMethod } from "./methods.js";
import { argumentsFor } from "./parameters.js";
import { hasPureTag, isTaggedPure } from "./pure-tag.js";
import { resolveMethod, type Definition } from "./whole-program.js";

/** The function that an expression gives. */
export type Callee =
  | { readonly kind: "visible"; readonly declaration: ts.FunctionLikeDeclaration }
  | { readonly kind: "builtin"; readonly name: string; readonly rule: Behaviour }
  /** Made by `not`, `compareBy` and the like. */
  | { readonly kind: "composed"; readonly call: LibraryCall }
  /** One of several, as in `ascending ? byName : byDate`. */
  | { readonly kind: "either"; readonly node: ts.Node; readonly branches: readonly ts.Expression[] }
  /** A parameter, which holds one of the functions that the calls of its own function pass. */
  | { readonly kind: "passed"; readonly node: ts.Node; readonly branches: readonly ts.Expression[] }
  /** Under `wholeProgram`, a method: any of the definitions of its name. */
  | { readonly kind: "any of"; readonly definitions: readonly Definition[] }
  /** Tagged `@pure`. It has a declaration where its parameters are known too. */
  | { readonly kind: "trusted"; readonly declaration?: ts.FunctionLikeDeclaration | undefined }
  /** `likely` is the body that runs unless it has been replaced. */
  | { readonly kind: "opaque"; readonly opacity: Opacity; readonly likely?: ts.FunctionLikeDeclaration | undefined };

const invisible: Callee = { kind: "opaque", opacity: "invisible" };

/** The one body that a symbol is declared with, among any overloads. */
function implementationOf(host: Host, symbol: ts.Symbol): ts.FunctionLikeDeclaration | undefined {
  const bodies = (symbol.declarations ?? []).flatMap((declaration) => {
    const { initializer } = declaration as { readonly initializer?: ts.Expression };
    const node = initializer ? unwrap(host.ts, initializer) : declaration;
    return host.ts.isFunctionLike(node) && "body" in node && node.body ? [node] : [];
  });
  return bodies.length === 1 ? bodies[0] : undefined;
}

function calleeOfBinding(host: Host, symbol: ts.Symbol): Callee {
  const { ts } = host;
  const declaration = symbol.valueDeclaration;
  const constant = isConstant(host, symbol);
  const isParameter = declaration !== undefined && ts.isParameter(declaration);
  if (isTaggedPure(host, symbol))
    return { kind: "trusted", declaration: constant && !isParameter ? implementationOf(host, symbol) : undefined };
  if (isParameter) {
    const branches = constant ? argumentsFor(host, declaration) : undefined;
    return branches ? { kind: "passed", node: declaration, branches } : { kind: "opaque", opacity: "parameter" };
  }
  const body = implementationOf(host, symbol);
  const initializer = initializerOf(host, declaration);
  if (!constant) return body || initializer ? { kind: "opaque", opacity: "reassignable", likely: body } : invisible;
  if (initializer) return calleeOf(host, initializer);
  return body && symbol.flags & ts.SymbolFlags.Function ? { kind: "visible", declaration: body } : invisible;
}

function calleeOfMember(host: Host, access: ts.PropertyAccessExpression): Callee {
  const { ts, checker } = host;
  const symbol = checker.getSymbolAtLocation(access);
  if (!symbol) return invisible;
  // The tag on a getter speaks of the getter, not of the function that it returns.
  if (symbol.flags & ts.SymbolFlags.Accessor) return invisible;
  if (isTaggedPure(host, symbol)) return { kind: "trusted" };
  const body = implementationOf(host, symbol);
  if (body && ts.isMethodDeclaration(body) && isFinalMethod(host, access, body))
    return { kind: "visible", declaration: body };
  if (host.options.wholeProgram && !ts.isPrivateIdentifier(access.name)) {
    const resolution = resolveMethod(host, access, symbol);
    return resolution.kind === "opaque" ? { ...resolution, likely: body } : resolution;
  }
  return body ? { kind: "opaque", opacity: "overridable", likely: body } : invisible;
}

/** The result of a function such as `(limit) => (x) => x > limit`, which does nothing but return a literal. */
function calleeOfResult(host: Host, call: ts.CallExpression): Callee {
  const composition = libraryCallWhere(host, call, ({ composes }) => composes !== undefined);
  if (composition) return { kind: "composed", call: composition };
  const factory = calleeOf(host, call.expression);
  if (factory.kind !== "visible" || !runsAtOnce(host, factory.declaration)) return invisible;
  const { body } = factory.declaration;
  const [result] = resultsOf(host, factory.declaration);
  const onlyReturns = body && result && (!host.ts.isBlock(body) || body.statements[0] === result.parent);
  return onlyReturns && isFunctionLiteral(host.ts, unwrap(host.ts, result)) ? calleeOf(host, result) : invisible;
}

function unlessDistrusted(host: Host, node: ts.Expression, callee: Callee): Callee {
  const distrust = callee.kind === "opaque" ? undefined : distrustOf(host, node);
  if (!distrust) return callee;
  const likely = callee.kind === "visible" ? callee.declaration : undefined;
  return { kind: "opaque", opacity: distrust, likely };
}

export const calleeOf = memoize(invisible, (host, expression: ts.Expression): Callee => {
  const { ts } = host;
  const node = unwrap(ts, expression);
  if (isFunctionLiteral(ts, node)) return { kind: hasPureTag(host, node) ? "trusted" : "visible", declaration: node };
  if (ts.isCallExpression(node)) return calleeOfResult(host, node);
  const branches = branchesOf(host, node);
  if (branches) return { kind: "either", node, branches };
  const name = builtinNameOf(host, node);
  const rule = name && builtinFunctions.get(name);
  if (rule) return { kind: "builtin", name, rule };
  const ofStrings = stringCallbackOf(host, node);
  if (ofStrings) return { kind: "builtin", ...ofStrings };
  const binding = bindingOf(host, node);
  if (binding) return unlessDistrusted(host, node, calleeOfBinding(host, binding));
  return ts.isPropertyAccessExpression(node) ? unlessDistrusted(host, node, calleeOfMember(host, node)) : invisible;
});

/** How many leading arguments a callback can observe. Undefined where it may see them all. */
export const arityOf = memoize(undefined, (host, callback: ts.Expression): number | undefined => {
  const callee = calleeOf(host, callback);
  if (callee.kind === "builtin") return callee.rule.arity;
  if (callee.kind === "composed") {
    const { rules, operands } = callee.call;
    return rules[0].arity ?? (operands[0] && arityOf(host, operands[0]));
  }
  if (callee.kind === "either" || callee.kind === "passed") {
    const arities = callee.branches.map((branch) => arityOf(host, branch));
    return arities.every((arity) => arity !== undefined) ? Math.max(...arities) : undefined;
  }
  if (callee.kind === "opaque" || callee.kind === "any of" || !callee.declaration) return undefined;
  const { declaration } = callee;
  const seesAll =
    !host.ts.isArrowFunction(declaration) &&
    (usesName(host, "arguments", declaration) || usesName(host, "eval", declaration));
  const parameters = parametersOf(host, declaration);
  return seesAll || parameters.some(({ dotDotDotToken }) => dotDotDotToken) ? undefined : parameters.length;
});
