// The facts that the effect analysis asks of a whole program. Through them, a file can change loops that cannot see it.
//
//   // a.ts                                          // b.ts, which a.ts does not import
//   texts.map(Money.parse).filter(isLarge);          Money.parse = logged(Money.parse);
//
// Each fact goes by name, and errs towards "the program does it". A rebuild starts over when one of them changes.
import type * as ts from "typescript";
import type { Host } from "../host.js";
import type { Options } from "../options.js";
import { nameOf } from "./getter-names.js";
import { suspectGettersIn } from "./getters.js";
import { memberIndexOf } from "./member-index.js";
import { hasModifier } from "./mentions.js";
import { usesReactiveArrays } from "./reactivity.js";
import { walk } from "./nodes.js";

type Sources = Pick<Host, "ts" | "program">;

const reflectiveNames = ["Proxy", "ownKeys", "getOwnPropertyNames", "getOwnPropertyDescriptors"];
const lendingNames = ["setPrototypeOf", "__proto__", "getOwnPropertyDescriptor", "getOwnPropertyDescriptors"];
const lastMatchProperties = new Set(["input", "lastMatch", "lastParen", "leftContext", "rightContext"]);

/** Whether some Map can have a function that gives its missing values. */
export function usesDefaultedMaps(host: Sources): boolean {
  return memberIndexOf(host).isUsed("withDefault", "read", "quoted");
}

/** Whether some code can read `RegExp.$1` or the like, which each match sets. */
export function readsLastMatch(host: Sources): boolean {
  const { uses, properties } = memberIndexOf(host).lookUp("RegExp");
  if (uses.has("indexed") || uses.has("renamed")) return true;
  return [...properties].some((name) => name.startsWith("$") || lastMatchProperties.has(name));
}

/** Whether some code can reach a method without its name. */
export function reflects(host: Sources): boolean {
  const index = memberIndexOf(host);
  return (
    reflectiveNames.some((name) => index.isUsed(name, "read", "quoted")) || index.isUsed("eval", "called", "renamed")
  );
}

/** Whether a class or a namespace is given to code that could change its members under any name. */
export function isHandedOver(host: Sources, className: string): boolean {
  const index = memberIndexOf(host);
  const isGiven = index.isUsed(className, "passed", "renamed", "cast", "indexed");
  return isGiven || index.lookUp(className).properties.has("prototype");
}

export function isExtended(host: Sources, className: string): boolean {
  return memberIndexOf(host).isUsed(className, "extended");
}

function isMethodWith({ ts }: Sources, node: ts.Node, modifier: ts.SyntaxKind): boolean {
  return ts.isMethodDeclaration(node) && hasModifier(ts, node, modifier);
}

/**
 * Whether some code could put another function under the name of a private or static method. Static methods cannot be
 * copied or reached from an instance, so any number of classes can have one of that name.
 */
export function isReplacedByName(host: Sources, name: string): boolean {
  const { PrivateKeyword, StaticKeyword } = host.ts.SyntaxKind;
  const index = memberIndexOf(host);
  if (index.isUsed(name, "assigned", "quoted") || index.isAssembled(name)) return true;
  if (index.isUsed(name, "inText") && index.isUsed("Function", "called")) return true;
  const others = index.lookUp(name).definitions.filter((node) => !isMethodWith(host, node, StaticKeyword));
  return others.length > 1 || others.some((node) => !isMethodWith(host, node, PrivateKeyword));
}

interface Declared {
  readonly className: string;
  readonly methodName: string;
}

const declaredByTree = new WeakMap<ts.SourceFile, readonly Declared[]>();

function privateAndStaticMethodsIn(host: Sources, file: ts.SourceFile): readonly Declared[] {
  const { ts } = host;
  const known = declaredByTree.get(file);
  if (known) return known;
  const modifiers = [ts.SyntaxKind.PrivateKeyword, ts.SyntaxKind.StaticKeyword];
  const found: Declared[] = [];
  walk(file, (node) => {
    if (!ts.isClassDeclaration(node) || !node.name) return;
    for (const member of node.members) {
      if (member.name && ts.isIdentifier(member.name) && modifiers.some((kind) => isMethodWith(host, member, kind)))
        found.push({ className: node.name.text, methodName: member.name.text });
    }
  });
  declaredByTree.set(file, found);
  return found;
}

/** What stands against the program's private and static methods. One that nothing stands against adds nothing. */
function factsOnMethods(host: Sources): string[] {
  const index = memberIndexOf(host);
  const declared = index.treesWith("private", "static").flatMap((file) => privateAndStaticMethodsIn(host, file));
  if (declared.length === 0) return [];
  if (reflects(host)) return ["reflects"];
  index.complete();
  return declared.flatMap(({ className, methodName }) => [
    ...(isReplacedByName(host, methodName) ? [`replaced ${methodName}`] : []),
    ...(isHandedOver(host, className) ? [`handed over ${className}`] : []),
    ...(isExtended(host, className) ? [`extended ${className}`] : []),
  ]);
}

function factsOnNamespaces(host: Sources): string[] {
  const { ts } = host;
  const namesIn = (statement: ts.Node): string[] => {
    if (ts.isModuleBlock(statement)) return statement.statements.flatMap(namesIn);
    return ts.isModuleDeclaration(statement) && statement.body ? [statement.name.text, ...namesIn(statement.body)] : [];
  };
  const files = memberIndexOf(host).treesMatching(/\b(?:namespace|module)(?:\s+[\w$.]+\s*[{/]|\s*\/[/*])/);
  const names = files.flatMap((file) => file.statements.flatMap(namesIn));
  return names.filter((name) => isHandedOver(host, name)).map((name) => `handed over ${name}`);
}

/** Whether some code can give an object literal the getters of another object. */
export function lendsGetters(host: Sources): boolean {
  const index = memberIndexOf(host);
  return lendingNames.some((name) => index.lookUp(name).mentions.length > 0);
}

/** Any file can add a name to a getter whose definition does not spell it, or lend it to another object. */
function factsOnGetters(host: Sources): string[] {
  const { ts } = host;
  const suspects = suspectGettersIn(host);
  const unspelled = suspects.filter(({ key }) => !key || nameOf(ts, key) === undefined);
  return [
    ...unspelled.map(({ names, isOpen }) => `getter of ${[...names.toSorted(), ...(isOpen ? ["any"] : [])].join(" ")}`),
    ...(suspects.length > 0 && lendsGetters(host) ? ["lends getters"] : []),
  ];
}

/** The files whose code a loop can depend on without importing them, since a getter or a method is found by its name. */
export function filesFoundByName(host: Sources, { wholeProgram }: Options): ReadonlySet<string> {
  const files = wholeProgram
    ? host.program.getSourceFiles()
    : suspectGettersIn(host).map(({ definition }) => definition.getSourceFile());
  return new Set(files.map(({ fileName }) => fileName));
}

/** All the facts as one text. Every file is stale when it changes. */
export function rareFeaturesIn(host: Sources): string {
  const facts = new Set([...factsOnMethods(host), ...factsOnNamespaces(host), ...factsOnGetters(host)]);
  if (usesDefaultedMaps(host)) facts.add("defaulted maps");
  if (readsLastMatch(host)) facts.add("last match");
  if (usesReactiveArrays(host.program)) facts.add("reactive arrays");
  return [...facts].sort().join();
}
