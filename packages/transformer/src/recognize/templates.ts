// What a host needs to find the calls of kfuse's methods in a template, which has no types.
//
// `tags.sumOf(f)` is one if the project declares `sumOf`. But `tags.map(f)` is ECMAScript's on an array, and kfuse's
// only on a Set or a Map, so it takes a sign that `tags` is one of those.
import type * as ts from "typescript";
import type { Checker, Compiler, Program } from "../host.js";
import { accessedName, isAccess, unwrap, walk } from "../syntax/nodes.js";
import { originOfFile, type Origin } from "../syntax/origin.js";
import { methodNames, untypedCallsIn } from "./untyped-calls.js";

/** The methods that a program declares on built-in types. */
export interface DeclaredMethods {
  /** Those whose name ECMAScript gives to no method of arrays or strings. */
  readonly own: readonly string[];
  /** The others, such as `map`. */
  readonly shared: readonly string[];
  /** Those that give a Set or a Map, such as `groupBy`. */
  readonly makers: readonly string[];
}

const receivers = ["Array", "Uint8Array", "Set", "Map", "IteratorObject", "String", "Object"];

/** How many properties, elements and results away from a variable a Set or a Map is looked for. */
const maximumDepth = 3;

function isSetOrMap(checker: Checker, type: ts.Type): boolean {
  return ["size", "has", "entries"].every((name) => checker.getPropertyOfType(type, name));
}

const resultsOf = (type: ts.Type): ts.Type[] => type.getCallSignatures().map((signature) => signature.getReturnType());

export function declaredMethodsIn(ts: Compiler, program: Program): DeclaredMethods {
  const checker = program.getTypeChecker();
  const membersOf = (typeName: string, origin: Origin): ts.Symbol[] => {
    const symbol = checker.resolveName(typeName, undefined, ts.SymbolFlags.Type, false);
    const members = symbol ? checker.getPropertiesOfType(checker.getDeclaredTypeOfSymbol(symbol)) : [];
    const hasOrigin = (node: ts.Node): boolean => originOfFile({ program }, node.getSourceFile()) === origin;
    return members.filter(({ name, declarations }) => methodNames.has(name) && declarations?.some(hasOrigin));
  };
  const namesOf = (members: readonly ts.Symbol[]): string[] => [...new Set(members.map(({ name }) => name))];
  const standard = namesOf(["Array", "String"].flatMap((name) => membersOf(name, "builtin")));
  const declared = namesOf(receivers.flatMap((name) => membersOf(name, "kfuse")));
  const makes = (member: ts.Symbol): boolean =>
    resultsOf(checker.getTypeOfSymbol(member)).some((result) => isSetOrMap(checker, result));
  return {
    own: declared.filter((name) => !standard.includes(name)),
    shared: declared.filter((name) => standard.includes(name)),
    makers: namesOf(membersOf("Array", "kfuse").filter(makes)),
  };
}

/**
 * The names of the variables, properties and functions through which a script gives a Set, a Map or an untyped value.
 */
export function collectionNamesIn(ts: Compiler, program: Program, file: ts.SourceFile): string[] {
  const checker = program.getTypeChecker();
  const names = new Set<string>();
  const isOwn = ({ declarations }: ts.Symbol): boolean =>
    declarations?.some((node) => !node.getSourceFile().isDeclarationFile) ?? false;

  function visit(name: string, given: ts.Type, depth: number): void {
    const type = checker.getNonNullableType(given);
    if (isSetOrMap(checker, type)) return void names.add(name);
    if (depth === 0 || !(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) return;
    const element = checker.getIndexTypeOfType(type, ts.IndexKind.Number);
    if (element) return visit(name, element, depth - 1);
    for (const result of resultsOf(type)) visit(name, result, depth - 1);
    for (const property of checker.getPropertiesOfType(type)) {
      // A template sees through a ref.
      if (property.name === "value") visit(name, checker.getTypeOfSymbol(property), depth - 1);
      else if (isOwn(property)) visit(property.name, checker.getTypeOfSymbol(property), depth - 1);
    }
  }

  walk(file, (node) => {
    const declares = [ts.isVariableDeclaration, ts.isBindingElement, ts.isImportSpecifier, ts.isFunctionDeclaration];
    const name = declares.some((test) => test(node)) ? ts.getNameOfDeclaration(node as ts.Declaration) : undefined;
    if (name && ts.isIdentifier(name)) visit(name.text, checker.getTypeAtLocation(name), maximumDepth);
    // As in `defineProps<Props>()`.
    for (const argument of (ts.isCallExpression(node) && node.typeArguments) || [])
      visit("", checker.getTypeAtLocation(argument), maximumDepth);
    return !ts.isFunctionLike(node);
  });
  for (const { receiver } of untypedCallsIn(ts, program, file)) {
    const outer = unwrap(ts, receiver);
    const node = ts.isCallExpression(outer) ? outer.expression : outer;
    const name = ts.isIdentifier(node) ? node.text : isAccess(ts, node) && accessedName(ts, node);
    if (name) names.add(name);
  }
  return [...names];
}
