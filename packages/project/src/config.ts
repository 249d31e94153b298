// Finds and reads a project's tsconfigs.
import { existsSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type * as ts from "typescript";
import { OptionsError, parsePluginEntry, type Options } from "@kfuse/transformer";
import type { LoadedCompiler } from "./compiler.js";
import type { ParsedConfig } from "./engine.js";
import { displayPath, ProjectError } from "./errors.js";
import { describeProblem } from "./problems.js";
import { compilerPath, readSource, realPath } from "./sources.js";

/** One tsconfig, with everything that it extends. */
export interface Config extends ParsedConfig {
  readonly path: string;
  /** The tsconfigs in its `references`. */
  readonly references: readonly string[];
  /** The options in the `kfuse/transformer` entry of its `plugins`, if it has that entry. */
  readonly pluginOptions: Options | undefined;
}

const noInputs = [18002, 18003];
const unknownOption = [5023, 5025];

/** Every file of this name in `folder` and above it, nearest first. */
export function configsAbove(folder: string, name = "tsconfig.json"): string[] {
  const path = compilerPath(join(folder, name));
  const here = dirname(path);
  return [...(existsSync(path) ? [path] : []), ...(dirname(here) === here ? [] : configsAbove(dirname(here), name))];
}

/** The tsconfigs above each of the folders in turn. Only where there is none does a jsconfig.json take their place. */
export function configsAround(folders: readonly string[]): string[] {
  const tsconfigs = folders.flatMap((folder) => configsAbove(folder));
  return tsconfigs.length > 0 ? tsconfigs : folders.flatMap((folder) => configsAbove(folder, "jsconfig.json"));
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

function isKfuseEntry(plugin: unknown): plugin is object {
  return (plugin as { transform?: unknown } | null)?.transform === "kfuse/transformer";
}

function pluginOptionsOf({ plugins, configFiles }: ParsedConfig, path: string): Options | undefined {
  const entry = plugins.find(isKfuseEntry);
  try {
    return entry && parsePluginEntry(entry);
  } catch (error) {
    if (!(error instanceof OptionsError)) throw error;
    throw new ProjectError(`${displayPath(path)}: ${error.message.replace(/^kfuse: /, "")}`, configFiles);
  }
}

function referencesOf({ projectReferences, configFiles }: ParsedConfig, path: string): string[] {
  return projectReferences.map(({ path: target }) => {
    const reference = target.endsWith(".json") ? target : `${target}/tsconfig.json`;
    if (existsSync(reference)) return realPath(reference);
    const message = `${displayPath(path)} refers to ${displayPath(reference)}, which does not exist.`;
    throw new ProjectError(message, [...configFiles, reference]);
  });
}

/** Reads a tsconfig, and throws a `ProjectError` for the first thing that is wrong with it. */
export function readConfig(
  { engine, packageName }: LoadedCompiler,
  configPath: string,
  overrides?: ts.CompilerOptions,
): Config {
  const path = realPath(configPath);
  if (readSource(path) === undefined) throw new ProjectError(`cannot read the tsconfig ${displayPath(path)}.`, [path]);
  const parsed = engine.parseConfig(path, overrides);

  // A project on a newer TypeScript can use options that the stand-in compiler has never heard of.
  const harmless = packageName === "typescript" ? noInputs : [...noInputs, ...unknownOption];
  const fault = parsed.problems.find(({ code }) => !harmless.includes(code));
  if (fault) {
    const prefix = fault.place ? "" : `${displayPath(path)}: `;
    throw new ProjectError(prefix + describeProblem(fault), parsed.configFiles);
  }
  return { ...parsed, path, references: referencesOf(parsed, path), pluginOptions: pluginOptionsOf(parsed, path) };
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
