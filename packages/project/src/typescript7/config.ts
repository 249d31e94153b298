// The API tells neither which files a tsconfig extends nor what its `plugins` hold, so those are read here.
import { existsSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, isAbsolute, resolve } from "node:path";
import type * as ts from "typescript";
import type { Diagnostic } from "typescript-7/sync";
import type { ParsedConfig, Patterns } from "../engine.js";
import { compilerPath } from "../sources.js";
import { problemOf, type Server } from "./server.js";

interface Written {
  readonly extends?: unknown;
  readonly compilerOptions?: { readonly plugins?: unknown } | null;
}

interface Layer {
  readonly written: Written;
  readonly syntaxError: Diagnostic | undefined;
}

function findInPackage(name: string, from: string): string | undefined {
  for (const request of [name, `${name}.json`, `${name}/tsconfig.json`]) {
    try {
      const path = createRequire(from).resolve(request);
      if (path.endsWith(".json")) return path;
    } catch {
      // The next spelling may exist. The compiler reports it if none does.
    }
  }
  return undefined;
}

function findBase(name: string, from: string): string | undefined {
  if (!/^\.\.?[\\/]/.test(name) && !isAbsolute(name)) return findInPackage(name, from);
  const path = resolve(dirname(from), name);
  const isExact = path.endsWith(".json") || statSync(path, { throwIfNoEntry: false })?.isFile();
  return isExact ? path : `${path}.json`;
}

/** Adds the tsconfig and all that it extends to `layers`, each before those that it overrides. */
function gatherLayers(server: Server, path: string, layers: Map<string, Layer>): void {
  if (layers.has(path) || !existsSync(path)) return;
  const { config, error } = server.api.readConfigFile(path);
  const written = (config ?? {}) as Written;
  layers.set(path, { written, syntaxError: error });
  for (const name of [written.extends].flat().reverse()) {
    const base = typeof name === "string" ? findBase(name, path) : undefined;
    if (base !== undefined) gatherLayers(server, compilerPath(base), layers);
  }
}

export function parseConfig(server: Server, path: string): ParsedConfig {
  const layers = new Map<string, Layer>();
  gatherLayers(server, path, layers);
  const { options, fileNames, projectReferences = [], errors, raw } = server.api.parseConfigFile(path);
  const plugins = [...layers.values()]
    .map(({ written }) => written.compilerOptions?.plugins)
    .find((entries) => entries !== undefined);
  const syntaxErrors = [...layers.values()].flatMap(({ syntaxError }) => syntaxError ?? []);
  return {
    options: options as ts.CompilerOptions,
    fileNames,
    patterns: (raw ?? {}) as Patterns,
    projectReferences,
    configFiles: [...layers.keys()],
    plugins: Array.isArray(plugins) ? plugins : [],
    problems: [...syntaxErrors, ...errors].map((error) => problemOf(server, error)),
  };
}
