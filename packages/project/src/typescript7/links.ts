// The imports of a file, asked of TypeScript 7 one file at a time.
import { dirname, resolve } from "node:path";
import type * as ast from "typescript-7/ast";
import type * as sync from "typescript-7/sync";
import type { Links } from "../engine.js";
import { compilerPath, isInstalled } from "../sources.js";
import type { Server } from "./server.js";

/** The API has no import graph, and a file's imports come only with its tree. So packages count as seen by all. */
const installed: Links = { isGlobal: true, imports: [], unresolved: [] };

function isGlobal(file: ast.SourceFile): boolean {
  const isModule = file.externalModuleIndicator || file.commonJsModuleIndicator || file.fileName.endsWith(".json");
  return !isModule || file.moduleAugmentations.length > 0;
}

export function linksOf({ api }: Server, program: sync.Program, name: string): Links {
  if (isInstalled(name)) return installed;
  const file = program.getSourceFile(name)!;
  const specifiers = file.imports as readonly ast.StringLiteralLikeNode[];
  const modules = api.batch(...specifiers.map((node) => program.getResolvedModuleFromModuleSpecifier.gen(node)));
  const symbols = program.getProject().checker.getSymbolAtLocation(specifiers);
  // An import of a referenced project resolves to its output, where the program has its source.
  const declaring = symbols.flatMap((symbol) => symbol?.declarations.map((handle) => handle.path) ?? []);
  const imported = declaring.map((path) => (isInstalled(path) ? path : program.getSourceFileByPath(path)!.fileName));
  const referenced = file.referencedFiles.map(({ fileName }) => compilerPath(resolve(dirname(name), fileName)));
  return {
    isGlobal: isGlobal(file),
    imports: [...imported, ...referenced],
    unresolved: specifiers.filter((_, index) => !modules[index]?.resolvedFileName).map(({ text }) => text),
  };
}
