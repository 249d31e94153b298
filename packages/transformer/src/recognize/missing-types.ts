// Finds the calls of kfuse's methods in a project that does not load their types.
//
//   [1, 2].sumOf(f)      with no "kfuse/types" in the tsconfig's `types`
//
// The receiver's type is known and lacks the method, so the entry that would declare it can be named in a warning.
import type * as ts from "typescript";
import { isJavaScript } from "../syntax/javascript.js";
import type { Host } from "../host.js";
import { behaviours, kfuseNames, operations, stringMethods } from "../operations/index.js";
import { alternativesOf, kindOfType, type Kind } from "../syntax/kinds.js";
import { accessedName, unwrap, type Access } from "../syntax/nodes.js";
import { isDeclaredBy } from "../syntax/origin.js";
import { hasExtensions } from "./entry-points.js";
import { receiverTypeOf } from "./members.js";

function takesCollection(name: string): boolean {
  const rules = operations.kfuse.get(name);
  if (rules) return rules.some(({ on }) => !on || on.includes("array") || on.includes("map"));
  return behaviours.kfuse.get(name)?.receiver !== undefined || name === "withDefault" || name === "asFlow";
}

/** The names that kfuse adds to some collection. Every collection has its own `forEach`, and `with` is no method. */
export const addedMethods: ReadonlySet<string> = new Set(
  kfuseNames.filter((name) => takesCollection(name) && name !== "forEach" && name !== "with"),
);

/** The same, with those that it adds to strings. */
export const isAddedMethod = (name: string): boolean => addedMethods.has(name) || stringMethods.has(name);

const stringTypes = "kfuse/types/strings";

/** Those that kfuse/scope adds to every value, but for `run` and `apply`, which many objects have. */
const scopeNames: ReadonlySet<string> = new Set(["let", "also", "takeIf", "takeUnless"]);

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
  const base = entries?.declarations?.[0]?.parent;
  if (!base || !isDeclaredBy(host, entries, "builtin")) return kind;
  return (host.ts.isInterfaceDeclaration(base) && kindsOfBases[base.name.text]) || "other";
}

/** The entry of `types` that would give the type this method, which it lacks. */
function entryFor(host: Host, type: ts.Type, name: string): string | undefined {
  const { ts, checker } = host;
  const memberNamed = (key: string): ts.Symbol | undefined =>
    checker.getPropertyOfType(checker.getApparentType(type), key);
  if (memberNamed(name)) return undefined;
  if (stringMethods.has(name) && kindOfType(host, type) === "string") return stringTypes;
  if (!addedMethods.has(name) || hasExtensions(host)) return undefined;

  const standard = standardNames[inheritedKindOf(host, type)];
  const isTyped = standard && isDeclaredBy(host, memberNamed("sumOf"), "kfuse");
  if (standard) return isTyped || standard.includes(name) ? undefined : "kfuse/types";
  if (!scopeNames.has(name) || type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.Never))
    return undefined;
  const isOpen = checker.getIndexTypeOfType(type, ts.IndexKind.String) !== undefined;
  return isOpen ? undefined : "kfuse/scope";
}

/** The entry that the program would need in its `types` for this method of a known receiver. */
export function missingTypesAt(host: Host, access: Access, receiver: ts.Type): string | undefined {
  const name = accessedName(host.ts, access) ?? "";
  if (!isAddedMethod(name)) return undefined;
  // JavaScript that never asked for the methods of strings has added its own.
  return alternativesOf(host, receiver)
    .map((type) => entryFor(host, type, name))
    .find((entry) => entry && !(entry === stringTypes && isJavaScript(access.getSourceFile())));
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
    if (!access || !ts.isPropertyAccessExpression(access) || !isAddedMethod(access.name.text)) return [];
    const name = access.name.text;
    const entry = missingTypesAt(host, access, receiverTypeOf(host, access.expression));
    return entry ? { node: access.name, name, entry } : [];
  });
  return calls.sort((a, b) => a.node.pos - b.node.pos);
}
