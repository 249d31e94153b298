// Recognizes a call of a built-in or kfuse function, and looks up what that function does.
//
//   seen.add(x)        receiver `seen`, operands `x`;  the rule says that it changes its receiver and keeps its operand
//   sumOf(xs, f)       receiver `xs`, operands `f`;    a plain function of kfuse's is read as the method of that name
//
// The rules are in builtins.ts and in the table of operations. A function is matched by its declaration, so a user's
// own `Math` or `add` is not taken for the library's. A call that has no rule is no library call.
import type * as ts from "typescript";
import type { Host } from "../../host.js";
import type { Behaviour } from "../../operations/behaviour.js";
import { behaviours } from "../../operations/index.js";
import { familyOf, isCallable } from "../../syntax/families.js";
import { alternativesOf } from "../../syntax/kinds.js";
import { memoize } from "../../syntax/memoize.js";
import { unwrap, type Invocation } from "../../syntax/nodes.js";
import {
  isDeclaredBy,
  isFlowMember,
  isStringFunction,
  isStringMethod,
  kfuseExportName,
  originOf,
} from "../../syntax/origin.js";
import { typeOf } from "../../syntax/type-of.js";
import { bindingOf, constantOf, definitionOf } from "../variables.js";
import { builtinConstructors, builtinFunctions, builtinMethods } from "./builtins.js";

type Operands = readonly ts.Expression[];

/** A call of a built-in or kfuse function whose effect is listed. */
export interface LibraryCall {
  readonly node: ts.Node;
  readonly name: string;
  /** One rule or, on a union, one for each kind of receiver. */
  readonly rules: readonly [Behaviour, ...Behaviour[]];
  readonly receiver: ts.Expression | undefined;
  readonly operands: Operands;
}

/** Globals that the host environment declares, in place of TypeScript's library. */
const hostGlobals = new Set(["console", "performance"]);

function globalNameOf(host: Host, node: ts.Expression | undefined): string | undefined {
  const { ts } = host;
  if (!node || !ts.isIdentifier(node)) return undefined;
  const symbol = bindingOf(host, node);
  const declaration = symbol?.valueDeclaration;
  if (!declaration) return undefined;
  if (originOf(host, declaration) === "builtin") return symbol.name;
  if (!hostGlobals.has(symbol.name) || !declaration.getSourceFile().isDeclarationFile) return undefined;
  const isGlobalBlock = (outer: ts.Node): boolean =>
    ts.isModuleDeclaration(outer) && ts.isIdentifier(outer.name) && outer.name.text === "global";
  const inGlobalBlock = ts.findAncestor(declaration, isGlobalBlock) !== undefined;
  return inGlobalBlock || !ts.isExternalModule(declaration.getSourceFile()) ? symbol.name : undefined;
}

/** How the global that an expression gives is written, such as "parseInt" or "Math.abs", through any constants. */
export const builtinNameOf = memoize(undefined, (host, expression: ts.Expression): string | undefined => {
  const { ts } = host;
  const member = (object: ts.Expression | undefined, name: ts.Node): string | undefined => {
    if (!object || !ts.isIdentifier(name)) return undefined;
    const global = builtinNameOf(host, object);
    return global && `${global}.${name.text}`;
  };
  const node = definitionOf(host, expression);
  if (node && ts.isPropertyAccessExpression(node)) return member(node.expression, node.name);
  const constant = node && constantOf(host, node);
  if (constant && ts.isBindingElement(constant) && !constant.dotDotDotToken) {
    const holder = constant.parent.parent;
    if (ts.isVariableDeclaration(holder)) return member(holder.initializer, constant.propertyName ?? constant.name);
  }
  return globalNameOf(host, node);
});

function kfuseNameOf(host: Host, expression: ts.Expression): string | undefined {
  const node = definitionOf(host, expression);
  return node && isDeclaredBy(host, bindingOf(host, node), "kfuse") ? kfuseExportName(host, node) : undefined;
}

/** The function of kfuse/strings that a callback is, as in `filter(isDigit)`, if it calls nothing itself. */
export function stringCallbackOf(host: Host, node: ts.Expression): { name: string; rule: Behaviour } | undefined {
  const name = kfuseNameOf(host, node);
  const rule = name && isStringFunction(host, definitionOf(host, node) ?? node) && behaviours.string.get(name);
  if (!rule || rule.arity === undefined) return undefined;
  // Its radix is not in view, and an array's `map` passes the index for it.
  return { name, rule: rule.counts ? { ...rule, traits: ["throws"] } : rule };
}

/** The rule for this very number of arguments, or else the general one. */
function ruleFor(
  host: Host,
  rules: ReadonlyMap<string, Behaviour> | undefined,
  name: string,
  operands: Operands,
): Behaviour | undefined {
  const exact = operands.some(host.ts.isSpreadElement) ? undefined : rules?.get(`${name}/${operands.length}`);
  return exact ?? rules?.get(name);
}

function methodRule(host: Host, type: ts.Type, name: string, operands: Operands): Behaviour | undefined {
  const { checker } = host;
  const method = checker.getPropertyOfType(checker.getApparentType(type), name);
  if (isDeclaredBy(host, method, "user")) return undefined;
  if (isDeclaredBy(host, method, "builtin")) return ruleFor(host, builtinMethods[familyOf(host, type)], name, operands);
  if (!isDeclaredBy(host, method, "kfuse") || isFlowMember(host, method)) return undefined;
  if (isStringMethod(host, method)) return ruleFor(host, behaviours.string, name, operands);
  if (type.getCallSignatures().length > 0) return ruleFor(host, behaviours.comparator, name, operands);
  return ruleFor(host, behaviours.kfuse, name, operands);
}

function methodCall(host: Host, node: ts.CallExpression): LibraryCall | undefined {
  const callee = unwrap(host.ts, node.expression);
  if (!host.ts.isPropertyAccessExpression(callee) || callee.expression.kind === host.ts.SyntaxKind.SuperKeyword)
    return undefined;
  const name = callee.name.text;
  const rules = new Set<Behaviour>();
  for (const type of alternativesOf(host, typeOf(host, callee.expression))) {
    if (familyOf(host, type) === "nothing") continue;
    const rule = methodRule(host, type, name, node.arguments);
    if (!rule) return undefined;
    rules.add(rule);
  }
  const [first, ...others] = rules;
  return first && { node, name, rules: [first, ...others], receiver: callee.expression, operands: node.arguments };
}

function kfuseCall(host: Host, node: ts.CallExpression, name: string, operands: Operands): LibraryCall | undefined {
  const [first, second] = operands;
  const isOfStrings = isStringFunction(host, definitionOf(host, node.expression) ?? node.expression);
  const rule = ruleFor(host, isOfStrings ? behaviours.string : behaviours.kfuse, name, operands.slice(1));
  if (rule?.ofValues && second && !isCallable(host, second))
    return { node, name, rules: [rule.ofValues], receiver: undefined, operands };
  if (!rule?.receiver) return rule && { node, name, rules: [rule], receiver: undefined, operands };
  return first && !host.ts.isSpreadElement(first)
    ? { node, name, rules: [rule], receiver: first, operands: operands.slice(1) }
    : undefined;
}

/** Constructing a class of the library, with `new` or with `super`. */
export function libraryConstruction(
  host: Host,
  node: ts.Node,
  constructor: ts.Expression,
  operands: Operands,
): LibraryCall | undefined {
  const builtin = builtinNameOf(host, constructor);
  const name = builtin ?? kfuseNameOf(host, constructor);
  const rule = name && ruleFor(host, builtin ? builtinConstructors : behaviours.kfuse, name, operands);
  return rule ? { node, name: `new ${name}`, rules: [rule], receiver: undefined, operands } : undefined;
}

export const libraryCallOf = memoize(undefined, (host, node: Invocation): LibraryCall | undefined => {
  const operands = node.arguments ?? [];
  if (host.ts.isNewExpression(node)) return libraryConstruction(host, node, node.expression, operands);
  const builtin = builtinNameOf(host, node.expression);
  const rule = builtin && ruleFor(host, builtinFunctions, builtin, operands);
  if (rule) return { node, name: builtin, rules: [rule], receiver: undefined, operands };
  const name = kfuseNameOf(host, node.expression);
  return name ? kfuseCall(host, node, name, operands) : methodCall(host, node);
});

/** The library call that a node is, if every rule for it passes a test. */
export function libraryCallWhere(
  host: Host,
  node: ts.Node,
  test: (rule: Behaviour) => boolean | undefined = () => true,
): LibraryCall | undefined {
  const call = host.ts.isCallExpression(node) || host.ts.isNewExpression(node) ? libraryCallOf(host, node) : undefined;
  return call?.rules.every(test) ? call : undefined;
}

/** The operand that a library call returns, as `sort` returns its receiver. */
export function returnedOperandOf(host: Host, node: ts.Node): ts.Expression | undefined {
  return (
    libraryCallWhere(host, node, ({ result }) => result === "receiver")?.receiver ??
    libraryCallWhere(host, node, ({ result }) => result === "firstArgument")?.operands[0]
  );
}
