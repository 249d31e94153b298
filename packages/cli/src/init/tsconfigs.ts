// The tsconfigs of a package.
import { basename, dirname, relative } from "node:path";
import { ProjectError, readConfig, withReferences, type Config, type LoadedCompiler } from "@kfuse/project";
import { CommandError } from "../arguments.js";
import { shownPath } from "../spans.js";
import type { Package } from "./package.js";

export interface Tsconfigs {
  /** Those that the user or a tool names, and all that they refer to. */
  readonly named: readonly Config[];
  /** Those that only lie in the package, such as one for its tests. A file follows the nearest, so they count too. */
  readonly found: readonly Config[];
  /** Those of the packages inside this one, which can extend its own. */
  readonly foreign: readonly Config[];
}

function readWithAdvice(compiler: LoadedCompiler, path: string): Config {
  try {
    return readConfig(compiler, path);
  } catch (error) {
    if (!(error instanceof ProjectError) || !/Cannot read file|File .* not found/.test(error.message)) throw error;
    const advice = "Install the dependencies, and have the framework write its files, as with svelte-kit sync.";
    throw new CommandError(`${error.message.replace(/^kfuse: /, "")} ${advice}`);
  }
}

/** The package's own tsconfigs among these and all that they refer to. */
export function ownConfigs(project: Package, compiler: LoadedCompiler, paths: readonly string[]): Config[] {
  const own = new Map<string, Config>();
  for (const config of paths.flatMap((path) => withReferences(path, (next) => readWithAdvice(compiler, next)))) {
    const other = project.otherPackageAt(dirname(config.path));
    if (other === undefined) own.set(config.path, config);
    else project.plan.noteOtherPackage(shownPath(other));
  }
  return [...own.values()];
}

export function tsconfigFiles(project: Package): string[] {
  return project.files().filter((file) => /^tsconfig([.-].+)?\.json$/.test(basename(file)));
}

function readable(compiler: LoadedCompiler, path: string): Config[] {
  try {
    return [readConfig(compiler, path)];
  } catch (error) {
    if (error instanceof ProjectError) return [];
    throw error;
  }
}

export function allTsconfigs(project: Package, compiler: LoadedCompiler, paths: readonly string[]): Tsconfigs {
  const named = ownConfigs(project, compiler, [...paths, ...project.plan.tsconfigs]);
  const unnamed = tsconfigFiles(project).filter((file) => !named.some(({ path }) => path === file));
  const others = unnamed.flatMap((path) => readable(compiler, path));
  const foreign = others.filter(({ path }) => project.otherPackageAt(dirname(path)) !== undefined);

  const isBase = (config: Config): boolean =>
    !config.patterns.include &&
    !config.patterns.files &&
    [...named, ...others].some((heir) => heir !== config && heir.configFiles.includes(config.path));
  const known = new Set(named.flatMap(({ configFiles }) => configFiles));
  // Deeper down, one that shares nothing with the package is most often a sample.
  const belongs = ({ path, configFiles }: Config): boolean =>
    relative(project.root, path).split(/[\\/]/).length <= 2 || configFiles.some((file) => known.has(file));
  const found = others.filter((config) => !foreign.includes(config) && !isBase(config) && belongs(config));
  return { named, found, foreign };
}
