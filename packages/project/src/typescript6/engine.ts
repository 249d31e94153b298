// TypeScript 5.7 to 6, which runs in this process.
import { dirname } from "node:path";
import type * as ts from "typescript";
import type { Engine, ParsedConfig, Patterns, Transpiled } from "../engine.js";
import { problemOf } from "../problems.js";
import { readSource } from "../sources.js";
import { loadSnapshot } from "./snapshot.js";

export type Api = typeof ts;

function parseConfig(ts: Api, path: string, overrides: ts.CompilerOptions | undefined): ParsedConfig {
  const source: ts.TsConfigSourceFile = ts.parseJsonText(path, readSource(path) ?? "");
  const parsed = ts.parseJsonSourceFileConfigFileContent(source, ts.sys, dirname(path), overrides, path);
  const { options, fileNames, projectReferences = [] } = parsed;
  return {
    options,
    fileNames,
    patterns: parsed.raw as Patterns,
    projectReferences,
    configFiles: [path, ...(source.extendedSourceFiles ?? [])],
    plugins: (options["plugins"] ?? []) as readonly unknown[],
    problems: ts.getConfigFileParsingDiagnostics(parsed).map(problemOf),
  };
}

function transpile(ts: Api, fileName: string, text: string, compilerOptions: ts.CompilerOptions): Transpiled {
  const { diagnostics, ...output } = ts.transpileModule(text, { fileName, compilerOptions, reportDiagnostics: true });
  // Those with no file are about the options.
  const error = diagnostics?.find(({ file }) => file?.text === text);
  return { ...output, syntaxError: error && problemOf(error) };
}

export function createEngine(ts: Api): Engine {
  return {
    ts,
    parseConfig: (path, overrides) => parseConfig(ts, path, overrides),
    parseArguments(args) {
      const { options, fileNames, errors } = ts.parseCommandLine(args);
      return { options, operands: fileNames, problems: errors.map(problemOf) };
    },
    load: (config, previous) => loadSnapshot(ts, config, previous),
    transpile: (path, text, options) => transpile(ts, path, text, options),
    resolveImport: (specifier, importer, options) =>
      ts.resolveModuleName(specifier, importer, options, ts.sys).resolvedModule?.resolvedFileName,
  };
}
