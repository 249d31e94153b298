// The API tells neither which files a tsconfig extends nor what its `plugins` hold, so those are read here.
import { existsSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, isAbsolute, resolve } from "node:path";
import type * as ts from "typescript";
import type { Diagnostic, ParsedCommandLine } from "typescript-7/sync";
import type { ParsedArguments, ParsedConfig, Patterns } from "../engine.js";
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

/** The API takes no overrides, so those that decide which files a tsconfig lists are written into a copy of it. */
function parseWith({ api }: Server, path: string, written: Written, overrides: ts.CompilerOptions): ParsedCommandLine {
  const choosesFiles = /^(outDir|declarationDir|allowJs|checkJs|resolveJsonModule)$/;
  const choices = Object.entries(overrides).filter(([name]) => choosesFiles.test(name));
  if (choices.length === 0) return api.parseConfigFile(path);
  const compilerOptions = { ...written.compilerOptions, ...Object.fromEntries(choices) };
  return api.parseJsonConfigFileContent({ ...written, compilerOptions }, { configFileName: path });
}

export function parseArguments(server: Server, args: readonly string[]): ParsedArguments {
  const { raw, fileNames, errors } = server.api.parseCommandLine(args);
  const options = Object.entries(raw ?? {}).map(([name, value]: [string, unknown]) => [name, value ?? undefined]);
  return {
    options: Object.fromEntries(options) as ts.CompilerOptions,
    operands: fileNames.map((name) => args.find((arg) => compilerPath(arg) === name) ?? name),
    problems: errors.map((error) => problemOf(server, error)),
  };
}

export function parseConfig(server: Server, path: string, overrides: ts.CompilerOptions = {}): ParsedConfig {
  const layers = new Map<string, Layer>();
  gatherLayers(server, path, layers);
  const parsed = parseWith(server, path, layers.get(path)?.written ?? {}, overrides);
  const { options, fileNames, projectReferences = [], errors, raw } = parsed;
  const plugins = [...layers.values()]
    .map(({ written }) => written.compilerOptions?.plugins)
    .find((entries) => entries !== undefined);
  const syntaxErrors = [...layers.values()].flatMap(({ syntaxError }) => syntaxError ?? []);
  return {
    options: { ...(options as ts.CompilerOptions), ...overrides },
    fileNames,
    patterns: (raw ?? {}) as Patterns,
    projectReferences,
    configFiles: [...layers.keys()],
    plugins: Array.isArray(plugins) ? plugins : [],
    problems: [...syntaxErrors, ...errors].map((error) => problemOf(server, error)),
  };
}
