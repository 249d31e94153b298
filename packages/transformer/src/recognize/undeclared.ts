// Calls that may be of kfuse's methods although no type says so. They are dispatched at run time, where the value's
// own method wins, so a wrong guess costs a call and changes no result.
import type * as ts from "typescript";
import type { Host } from "../host.js";
import { behaviours, kfuseNames, operations } from "../operations/index.js";
import { alternativesOf, kindOfType, type Kind } from "../syntax/kinds.js";
import { isDeclaredBy } from "../syntax/origin.js";
import { accessedName, isAccess, isFunctionLiteral, unwrap, walk, type Access } from "../syntax/nodes.js";
import { typeOf } from "../syntax/type-of.js";
import { hasExtensions, hasTypesOnly } from "./entry-points.js";
import { receiverTypeOf } from "./members.js";

function takesCollection(name: string): boolean {
  const rules = operations.kfuse.get(name);
  if (rules) return rules.some(({ on }) => !on || on.includes("array") || on.includes("map"));
  return behaviours.kfuse.get(name)?.receiver !== undefined || name === "withDefault";
}

/** The names that kfuse adds to some collection. Every collection has its own `forEach`, and `with` is no method. */
export const methodNames: ReadonlySet<string> = new Set(
  kfuseNames.filter((name) => takesCollection(name) && name !== "forEach" && name !== "with"),
);

/** Those that kfuse/scope adds to every value, but for `run` and `apply`, which many objects have. */
const scopeNames: ReadonlySet<string> = new Set(["let", "also", "takeIf", "takeUnless"]);

/** The compound names that are at home in JavaScript and its common libraries too. */
const widespread =
  /^((group|sort|min|max)By|(last)?[iI]ndexOf|findLast|flatMap|reduceRight|is(Not)?Empty|(add|remove)(All|At)|(take|drop)While|to(Map|Set)|get(Key|Value)|map(Keys|Values))$/;

/** Whether the name alone suggests that kfuse's method is meant, as `sumOf` does and `first` does not. */
export function isTelling(name: string): boolean {
  return /[A-Z]/.test(name) && !widespread.test(name);
}

/** The names that ECMAScript gives each kind of collection, and that an older `lib` leaves out. */
const standardNames: Partial<Record<Kind, readonly string[]>> = {
  array: ["findLast", "flatMap"],
  typedArray: ["findLast"],
  set: ["union"],
  map: [],
  iterator: ["drop", "filter", "find", "flatMap", "map", "reduce", "take"],
};
const kindsOfBases: Readonly<Record<string, Kind>> = { Array: "array", Set: "set", Map: "map" };

/** The kind of a collection, or of the one that a class extends. */
function inheritedKindOf(host: Host, type: ts.Type): Kind {
  const kind = kindOfType(host, type);
  const entries = kind === "other" ? host.checker.getPropertyOfType(type, "entries") : undefined;
  if (!isDeclaredBy(host, entries, "builtin")) return kind;
  const base = entries!.declarations![0]!.parent;
  return (host.ts.isInterfaceDeclaration(base) && kindsOfBases[base.name.text]) || "other";
}

/** The entry of `types` that would give the type this method, which it lacks. */
function entryFor(host: Host, type: ts.Type, name: string): string | undefined {
  const { ts, checker } = host;
  const memberNamed = (key: string): ts.Symbol | undefined =>
    checker.getPropertyOfType(checker.getApparentType(type), key);
  if (memberNamed(name)) return undefined;

  const standard = standardNames[inheritedKindOf(host, type)];
  const isTyped = standard && isDeclaredBy(host, memberNamed("sumOf"), "kfuse");
  if (standard) return isTyped || standard.includes(name) ? undefined : "kfuse/types";
  if (!scopeNames.has(name) || type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.Never))
    return undefined;
  const isOpen = checker.getIndexTypeOfType(type, ts.IndexKind.String) !== undefined;
  return isOpen ? undefined : "kfuse/scope";
}

/** The entry that the program would need in its `types` for this method of a known receiver. */
export function missingTypesFor(host: Host, receiver: ts.Type, name: string): string | undefined {
  if (!methodNames.has(name) || hasExtensions(host)) return undefined;
  return alternativesOf(host, receiver)
    .map((type) => entryFor(host, type, name))
    .find(Boolean);
}

/**
 * Why a value is `any` although nobody declared it so.
 * - "method": it comes from a method of kfuse's that has no types here.
 * - "import": it comes from a module or a type that did not resolve.
 * - "other": it comes from an unknown global, a missing property, or a callback of unknown purpose.
 */
type Gap = "method" | "import" | "other";

const longestTrail = 40;

const isJavaScript = ({ fileName }: ts.SourceFile): boolean => /\.[cm]?jsx?$/.test(fileName);

const isAny = ({ ts, checker }: Host, node: ts.Node): boolean =>
  (checker.getTypeAtLocation(node).flags & ts.TypeFlags.Any) !== 0;

/** TypeScript stands in for what it cannot resolve with an `any` that is not the declared one. */
const isUnresolved = (host: Host, node: ts.Node): boolean =>
  isAny(host, node) && typeOf(host, node) !== host.checker.getAnyType();

function declarationAt({ ts, checker }: Host, node: ts.Node): ts.Declaration | undefined {
  const symbol = checker.getSymbolAtLocation(node);
  const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  return target?.valueDeclaration ?? symbol?.declarations?.[0];
}

/** The expression from which a variable, a parameter or a property with no annotation takes its type. */
function sourceOf({ ts }: Host, declaration: ts.Declaration): ts.Expression | undefined {
  const root = ts.isBindingElement(declaration) ? ts.walkUpBindingElementsAndPatterns(declaration) : declaration;
  const { type, initializer, parent } = root as ts.VariableDeclaration;
  if (type) return undefined;
  if (ts.isVariableDeclaration(root) && ts.isForOfStatement(parent.parent)) return parent.parent.expression;
  const isCallback = ts.isParameter(root) && isFunctionLiteral(ts, root.parent) && ts.isCallExpression(parent.parent);
  return isCallback ? parent.parent : initializer;
}

/** The first expression that a function with no annotation returns. */
function resultOf({ ts, checker }: Host, call: ts.CallExpression): ts.Expression | undefined {
  const { type, body } = (checker.getResolvedSignature(call)?.declaration ?? {}) as Partial<ts.ArrowFunction>;
  if (type || !body) return undefined;
  if (!ts.isBlock(body)) return body;
  let result: ts.Expression | undefined;
  walk(body, (node) => {
    if (ts.isReturnStatement(node)) result ??= node.expression;
    return !result && !ts.isFunctionLike(node);
  });
  return result;
}

function gapOfName(host: Host, node: ts.Identifier | Access, steps: number): Gap | undefined {
  const { ts } = host;
  const declaration = declarationAt(host, node);
  if (!declaration) return isUnresolved(host, node) && !ts.isElementAccessExpression(node) ? "other" : undefined;
  const source = sourceOf(host, declaration);
  const gap = source && gapOf(host, source, steps);
  if (!gap || !ts.isCallExpression(source) || source.pos > declaration.pos || source.end < declaration.end) return gap;

  // A callback of anything but an operation may be sent elsewhere to run, where no import can follow it.
  const callee = unwrap(ts, source.expression);
  return isAccess(ts, callee) && kfuseNames.includes(accessedName(ts, callee) ?? "") ? gap : "other";
}

function inheritedGap(host: Host, node: ts.Expression, steps: number): Gap | undefined {
  const { ts } = host;
  if (ts.isParenthesizedExpression(node) || ts.isNonNullExpression(node) || ts.isAwaitExpression(node))
    return gapOf(host, node.expression, steps);
  if (ts.isBinaryExpression(node)) return gapOf(host, node.left, steps) ?? gapOf(host, node.right, steps);
  if (ts.isIdentifier(node)) return gapOfName(host, node, steps);
  if (!isAccess(ts, node) && !ts.isCallExpression(node) && !ts.isNewExpression(node)) return undefined;
  if (isAny(host, node.expression)) return gapOf(host, node.expression, steps);

  if (isAccess(ts, node)) {
    const isMethod = missingTypesFor(host, receiverTypeOf(host, node.expression), accessedName(ts, node) ?? "");
    return isMethod ? "method" : gapOfName(host, node, steps);
  }
  const result = ts.isCallExpression(node) ? resultOf(host, node) : undefined;
  return result && gapOf(host, result, steps);
}

function gapOf(host: Host, node: ts.Expression, steps = 0): Gap | undefined {
  if (!isAny(host, node)) return undefined;
  const inherited = steps < longestTrail ? inheritedGap(host, node, steps + 1) : undefined;
  return inherited ?? (isUnresolved(host, node) ? "import" : undefined);
}

/** A module's namespace is no collection, and a bundler must see which of its members are used. */
function isNamespace({ ts, checker }: Host, receiver: ts.Expression): boolean {
  const symbol = ts.isIdentifier(receiver) ? checker.getSymbolAtLocation(receiver) : undefined;
  return symbol?.declarations?.some(ts.isNamespaceImport) ?? false;
}

function mayBeCollection(host: Host, receiver: ts.Expression, name: string): boolean {
  const gap = gapOf(host, receiver);
  if (!gap || isNamespace(host, receiver)) return false;
  return gap === "method" || isTelling(name) || (gap === "import" && hasTypesOnly(host));
}

/** Whether a call of a method that kfuse does not declare here may still be of kfuse's. */
export function isUndeclared(host: Host, call: ts.CallExpression, access: Access, receiver: ts.Type): boolean {
  const { ts } = host;
  const name = accessedName(ts, access)!;
  // `xs.first?.()` asks whether the method exists.
  const isProbe = call.questionDotToken !== undefined;
  if (!methodNames.has(name) || isProbe || access.expression.kind === ts.SyntaxKind.SuperKeyword) return false;

  const file = call.getSourceFile();
  const isUnknown = (receiver.flags & ts.TypeFlags.Any) !== 0;
  // A script cannot be given an import on a guess.
  if (hasExtensions(host) || (!ts.isExternalModule(file) && (isUnknown || isJavaScript(file)))) return false;
  return isUnknown ? mayBeCollection(host, access.expression, name) : !!missingTypesFor(host, receiver, name);
}

/** A call on a known type, which a missing entry of `types` would declare. */
export interface UndeclaredCall {
  /** The method's name. */
  readonly node: ts.Node;
  readonly name: string;
  readonly entry: string;
}

/** In source order. JavaScript has none, since its own additions to a prototype have no types either. */
export function findUndeclared(host: Host, file: ts.SourceFile, invocations: readonly ts.Node[]): UndeclaredCall[] {
  const { ts } = host;
  if (isJavaScript(file)) return [];
  const calls = invocations.flatMap((call): UndeclaredCall | [] => {
    const access = ts.isCallExpression(call) && !call.questionDotToken && unwrap(ts, call.expression);
    if (!access || !ts.isPropertyAccessExpression(access) || !methodNames.has(access.name.text)) return [];
    const name = access.name.text;
    const entry = missingTypesFor(host, receiverTypeOf(host, access.expression), name);
    return entry ? { node: access.name, name, entry } : [];
  });
  return calls.sort((a, b) => a.node.pos - b.node.pos);
}
