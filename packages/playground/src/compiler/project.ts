// A TypeScript project of one file, which keeps its parsed libraries from one edit to the next.
import { files, libraries, types } from "site:files";
import ts from "typescript";

export const fileName = "/main.ts";

export const compilerOptions: ts.CompilerOptions = {
  strict: true,
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  moduleDetection: ts.ModuleDetectionKind.Force,
  lib: libraries,
  types,
};

let text = "";
let version = 0;

const readFile = (path: string): string | undefined => (path === fileName ? text : files[path]);

const service = ts.createLanguageService({
  getCompilationSettings: () => compilerOptions,
  getCurrentDirectory: () => "/",
  getDefaultLibFileName: () => "/lib/lib.d.ts",
  getScriptFileNames: () => [fileName],
  getScriptVersion: (path) => String(path === fileName ? version : 0),
  getScriptSnapshot(path) {
    const content = readFile(path);
    return content === undefined ? undefined : ts.ScriptSnapshot.fromString(content);
  },
  fileExists: (path) => readFile(path) !== undefined,
  readFile,
  useCaseSensitiveFileNames: () => true,
});

/** The language service, with `source` as the text of its file. */
export function serviceFor(source: string): ts.LanguageService {
  if (source !== text) version++;
  text = source;
  return service;
}

export function programFor(source: string): { program: ts.Program; file: ts.SourceFile } {
  const program = serviceFor(source).getProgram();
  const file = program?.getSourceFile(fileName);
  if (!program || !file) throw new Error("TypeScript could not read the source.");
  return { program, file };
}
