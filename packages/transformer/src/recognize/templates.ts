// What a host needs to find the calls of kfuse's methods in a template, which has no types.
//
// `tags.sumOf(f)` is one if the project declares `sumOf`. But `tags.map(f)` is ECMAScript's on an array, and kfuse's
// on a Set or a Map. So the host is told which of a script's values are sure to be arrays or strings.
import type * as ts from "typescript";
import type { Checker, Compiler, Program } from "../host.js";
import { walk } from "../syntax/nodes.js";
import { originOfFile, type Origin } from "../syntax/origin.js";
import { methodNames } from "./untyped-calls.js";

/** The methods that a program declares on built-in types. */
export interface DeclaredMethods {
  readonly names: readonly string[];
  /** Those of them that it declares on strings. */
  readonly onStrings: readonly string[];
  /** Those of them that ECMAScript has on arrays, such as `map`, and on strings. */
  readonly standard: Readonly<Record<"array" | "string", readonly string[]>>;
}

/** The outline of a type. Whatever it leaves out can be anything. */
export interface Shape {
  readonly kind?: "array" | "string";
  readonly element?: Shape | undefined;
  /** What a call gives. */
  readonly result?: Shape | undefined;
  /** What one of Vue's refs holds. */
  readonly held?: Shape | undefined;
  readonly members?: Shapes;
}

export type Shapes = readonly (readonly [name: string, shape: Shape])[];

const receivers = ["Array", "Uint8Array", "Set", "Map", "IteratorObject", "String", "Object"];

/** How many properties, elements and results away from a variable its type is followed. */
const maximumDepth = 4;

export function declaredMethodsIn(ts: Compiler, program: Program): DeclaredMethods {
  const checker = program.getTypeChecker();
  const methodsOf = (typeName: string, origin: Origin): string[] => {
    const symbol = checker.resolveName(typeName, undefined, ts.SymbolFlags.Type, false);
    const members = symbol ? checker.getPropertiesOfType(checker.getDeclaredTypeOfSymbol(symbol)) : [];
    const hasOrigin = (node: ts.Node): boolean => originOfFile({ program }, node.getSourceFile()) === origin;
    return members
      .filter(({ name, declarations }) => methodNames.has(name) && declarations?.some(hasOrigin))
      .map(({ name }) => name);
  };
  return {
    names: [...new Set(receivers.flatMap((name) => methodsOf(name, "kfuse")))],
    onStrings: methodsOf("String", "kfuse"),
    standard: { array: methodsOf("Array", "builtin"), string: methodsOf("String", "builtin") },
  };
}

const isOwn = ({ declarations }: ts.Symbol): boolean =>
  declarations?.some((node) => !node.getSourceFile().isDeclarationFile) ?? false;

function shapeOf(ts: Compiler, checker: Checker, given: ts.Type, depth: number): Shape {
  const type = checker.getNonNullableType(given);
  const has = (name: string): boolean => checker.getPropertyOfType(checker.getApparentType(type), name) !== undefined;
  const inner = (part: ts.Type | undefined): Shape | undefined =>
    part && depth > 0 ? shapeOf(ts, checker, part, depth - 1) : undefined;
  if (has("charAt")) return { kind: "string" };
  if (has("concat") && has("join"))
    return { kind: "array", element: inner(checker.getIndexTypeOfType(type, ts.IndexKind.Number)) };
  if (depth === 0 || !(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) return {};

  const [signature, ...overloads] = type.getCallSignatures();
  if (signature) return overloads.length === 0 ? { result: inner(signature.getReturnType()) } : {};
  const value = checker.getPropertyOfType(type, "value");
  if (value && !isOwn(value)) return { held: inner(checker.getTypeOfSymbol(value)) };
  const properties = checker.getPropertiesOfType(type).filter(isOwn);
  return { members: properties.map((member) => [member.name, inner(checker.getTypeOfSymbol(member)) ?? {}]) };
}

/** The node that has the type of a component's props, if `call` declares them. */
function propsDeclaredBy(ts: Compiler, call: ts.CallExpression): ts.Node | undefined {
  const { expression, typeArguments, parent } = call;
  if (!ts.isIdentifier(expression)) return undefined;
  if (expression.text === "defineProps") return typeArguments?.[0] ?? call;
  return expression.text === "$props" && ts.isVariableDeclaration(parent) ? parent.type : undefined;
}

/** The shapes of a script's top-level names, and under `$props` that of its component's props. */
export function shapesIn(ts: Compiler, program: Program, file: ts.SourceFile): Shapes {
  const checker = program.getTypeChecker();
  const shapes: [string, Shape][] = [];
  const add = (name: string, node: ts.Node): void =>
    void shapes.push([name, shapeOf(ts, checker, checker.getTypeAtLocation(node), maximumDepth)]);
  const declares = [ts.isVariableDeclaration, ts.isBindingElement, ts.isImportSpecifier, ts.isFunctionDeclaration];
  walk(file, (node) => {
    const name = declares.some((test) => test(node)) ? ts.getNameOfDeclaration(node as ts.Declaration) : undefined;
    if (name && ts.isIdentifier(name)) add(name.text, name);
    const props = ts.isCallExpression(node) && propsDeclaredBy(ts, node);
    if (props) add("$props", props);
    return !ts.isFunctionLike(node) && !ts.isBlock(node) && !ts.isForOfStatement(node);
  });
  return shapes;
}
