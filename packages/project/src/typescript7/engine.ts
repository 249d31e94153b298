// TypeScript 7, which runs in a process of its own. Only types are imported from it: the code is the project's.
import { dirname } from "node:path";
import type * as ts from "typescript";
import type { ModuleResolver, RawCompilerOptions } from "typescript-7/sync";
import type { Engine, Transpiled } from "../engine.js";
import { parseArguments, parseConfig } from "./config.js";
import { problemOf, startServer } from "./server.js";
import { loadSnapshot } from "./snapshot.js";
import { createSyntax } from "./syntax.js";

export function createEngine(require: NodeJS.Require, version: string): Engine {
  const server = startServer(require);
  const { api } = server;

  function resolveImport(specifier: string, importer: string, options: ts.CompilerOptions): string | undefined {
    const resolver: ModuleResolver = api.createModuleResolver(options as RawCompilerOptions);
    try {
      return resolver.resolveModuleName(specifier, dirname(importer)).resolvedModule?.resolvedFileName;
    } finally {
      resolver.dispose();
    }
  }

  function transpile(fileName: string, text: string, options: ts.CompilerOptions): Transpiled {
    const settings = { fileName, compilerOptions: options as RawCompilerOptions, reportDiagnostics: true };
    const { diagnostics, ...output } = api.transpileModule(text, settings);
    // Those with no file are about the options.
    const error = diagnostics?.find((diagnostic) => diagnostic.fileName);
    return { ...output, syntaxError: error && problemOf(server, error) };
  }

  return {
    ts: createSyntax(server, version),
    parseConfig: (path, overrides) => parseConfig(server, path, overrides),
    parseArguments: (args) => parseArguments(server, args),
    load: (config) => loadSnapshot(server, config),
    transpile,
    resolveImport,
  };
}
