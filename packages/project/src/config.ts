import { existsSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type * as ts from "typescript";
import { OptionsError, parsePluginEntry, type Options } from "@kfuse/transformer";
import type { LoadedCompiler } from "./compiler.js";
import { describeDiagnostic, displayPath, ProjectError } from "./errors.js";
import { compilerPath, readSource, realPath } from "./sources.js";

/** One tsconfig, with everything that it extends. */
export interface Config {
  readonly path: string;
  /** `fileNames` can be empty, as in a tsconfig that only lists references. */
  readonly parsed: ts.ParsedCommandLine;
  /** `path` and the files that it extends. */
  readonly configFiles: readonly string[];
  /** The tsconfigs in its `references`. */
  readonly references: readonly string[];
  /** The options in the `kfuse/transformer` entry of its `plugins`, if it has that entry. */
  readonly pluginOptions: Options | undefined;
}

const noInputs = [18002, 18003];
const unknownOption = [5023, 5025];

/** Every tsconfig.json in `folder` and above it, nearest first. */
export function configsAbove(folder: string): string[] {
  const path = compilerPath(join(folder, "tsconfig.json"));
  const here = dirname(path);
  return [...(existsSync(path) ? [path] : []), ...(dirname(here) === here ? [] : configsAbove(dirname(here)))];
}

/** The tsconfig that `project` names, as a file or a folder like `tsc -p`. Without it, the nearest one to `folder`. */
export function findConfig(folder: string, project?: string): string {
  if (project === undefined) {
    const [nearest] = configsAbove(folder);
    if (nearest === undefined)
      throw new ProjectError(
        `there is no tsconfig.json in ${compilerPath(folder)} or above it. Create one with: npx tsc --init`,
      );
    return realPath(nearest);
  }
  const named = resolve(folder, project);
  const path = statSync(named, { throwIfNoEntry: false })?.isDirectory() ? join(named, "tsconfig.json") : named;
  if (!existsSync(path)) throw new ProjectError(`the tsconfig ${displayPath(path)} does not exist.`, [path]);
  return realPath(path);
}

function pluginOptionsOf(
  parsed: ts.ParsedCommandLine,
  path: string,
  configFiles: readonly string[],
): Options | undefined {
  const plugins = (parsed.options.plugins ?? []) as readonly ({ transform?: unknown } | undefined)[];
  const entry = plugins.find((plugin) => plugin?.transform === "kfuse/transformer");
  try {
    return entry && parsePluginEntry(entry);
  } catch (error) {
    if (!(error instanceof OptionsError)) throw error;
    throw new ProjectError(`${displayPath(path)}: ${error.message.replace(/^kfuse: /, "")}`, configFiles);
  }
}

/** Reads a tsconfig, and throws a `ProjectError` for the first thing that is wrong with it. */
export function readConfig({ ts, packageName }: LoadedCompiler, configPath: string): Config {
  const path = realPath(configPath);
  const text = readSource(ts, path);
  if (text === undefined) throw new ProjectError(`cannot read the tsconfig ${displayPath(path)}.`, [path]);
  const source = ts.parseJsonText(path, text);
  const parsed = ts.parseJsonSourceFileConfigFileContent(source, ts.sys, dirname(path), undefined, path);
  const configFiles = [path, ...((source as ts.TsConfigSourceFile).extendedSourceFiles ?? [])];

  // A project on a newer TypeScript can use options that the stand-in compiler has never heard of.
  const harmless = packageName === "typescript" ? noInputs : [...noInputs, ...unknownOption];
  const fault = ts.getConfigFileParsingDiagnostics(parsed).find(({ code }) => !harmless.includes(code));
  if (fault)
    throw new ProjectError(
      `${fault.file ? "" : `${displayPath(path)}: `}${describeDiagnostic(ts, fault)}`,
      configFiles,
    );

  const references = (parsed.projectReferences ?? []).map((reference) => ts.resolveProjectReferencePath(reference));
  const missing = references.find((reference) => !existsSync(reference));
  if (missing !== undefined)
    throw new ProjectError(`${displayPath(path)} refers to ${displayPath(missing)}, which does not exist.`, [
      ...configFiles,
      missing,
    ]);
  return {
    path,
    parsed,
    configFiles,
    references: references.map(realPath),
    pluginOptions: pluginOptionsOf(parsed, path, configFiles),
  };
}

/** The tsconfig at `path`, then every one that it refers to, directly or not, each once. */
export function withReferences(path: string, read: (path: string) => Config): Config[] {
  const configs = new Map<string, Config>();
  const visit = (next: string): void => {
    if (configs.has(next)) return;
    const config = read(next);
    configs.set(next, config);
    config.references.forEach(visit);
  };
  visit(realPath(path));
  return [...configs.values()];
}
