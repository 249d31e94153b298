// Who declared a thing. kfuse goes by this and never by a name alone, so that a user's own `Map` or `sumOf` is left
// alone.
import { existsSync, readFileSync } from "node:fs";
import type * as ts from "typescript";
import type { Host, Program, SourceText } from "../host.js";

/** Who declared something: kfuse's runtime, TypeScript's standard library, or anyone else. */
export type Origin = "kfuse" | "builtin" | "user";

const runtimeFolder = /^(.*)\/(?:dist\/cjs|packages)\/runtime\/src\//;
const origins = new WeakMap<SourceText, Origin>();

function isKfusePackage(folder: string): boolean {
  const manifest = `${folder}/package.json`;
  return existsSync(manifest) && /"name"\s*:\s*"kfuse"/.test(readFileSync(manifest, "utf8"));
}

function findOrigin(program: Program, file: SourceText): Origin {
  const folder = runtimeFolder.exec(file.fileName)?.[1];
  if (folder !== undefined && isKfusePackage(folder)) return "kfuse";
  return program.isSourceFileDefaultLibrary(file) ? "builtin" : "user";
}

export function originOfFile({ program }: Pick<Host, "program">, file: SourceText): Origin {
  const origin = origins.get(file) ?? findOrigin(program, file);
  origins.set(file, origin);
  return origin;
}

export function originOf(host: Host, declaration: ts.Node): Origin {
  return originOfFile(host, declaration.getSourceFile());
}

/** Whether any declaration of the symbol has this origin. `Array` has both "builtin" and "kfuse". */
export function isDeclaredBy(host: Host, symbol: ts.Symbol | undefined, origin: Origin): boolean {
  return symbol?.declarations?.some((declaration) => originOf(host, declaration) === origin) ?? false;
}

/** The name of the class or interface of kfuse's that declares the member. */
export function kfuseHolderOf(host: Host, member: ts.Symbol | undefined): string | undefined {
  const { ts } = host;
  const holder = member?.declarations?.[0]?.parent;
  const isNamed = holder && (ts.isInterfaceDeclaration(holder) || ts.isClassDeclaration(holder));
  return isNamed && originOf(host, holder) === "kfuse" ? holder.name?.text : undefined;
}

/** Whether it is a method of a flow or of a flow's grouping. Those share their names with operations, but run later. */
export function isFlowMember(host: Host, member: ts.Symbol | undefined): boolean {
  return ["Flow", "FlowGrouping"].includes(kfuseHolderOf(host, member) ?? "");
}

/** The name under which kfuse exports what `node` refers to, through any import, alias or namespace. */
export function kfuseExportName(host: Host, node: ts.Expression): string | undefined {
  const { ts, checker } = host;
  if (!ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node)) return undefined;
  let symbol = checker.getSymbolAtLocation(node);
  while (symbol) {
    if (symbol.flags & ts.SymbolFlags.ClassMember) return undefined;
    if (isDeclaredBy(host, symbol, "kfuse")) return symbol.flags & ts.SymbolFlags.Module ? undefined : symbol.name;
    symbol = symbol.flags & ts.SymbolFlags.Alias ? checker.getImmediateAliasedSymbol(symbol) : undefined;
  }
  return undefined;
}

/** Whether `node`, which names an export of kfuse's, names a function of kfuse/strings. */
export function isStringFunction({ ts, checker }: Host, node: ts.Expression): boolean {
  const named = checker.getSymbolAtLocation(node);
  const symbol = named && named.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(named) : named;
  return symbol?.valueDeclaration?.getSourceFile().fileName.includes("/runtime/src/strings/") ?? false;
}

/** Whether kfuse/types/strings declares the member. */
export function isStringMethod(host: Host, member: ts.Symbol | undefined): boolean {
  const isOurs = (node: ts.Node): boolean =>
    host.ts.isInterfaceDeclaration(node.parent) &&
    node.parent.name.text === "String" &&
    originOf(host, node) === "kfuse";
  return member?.declarations?.some(isOurs) ?? false;
}
