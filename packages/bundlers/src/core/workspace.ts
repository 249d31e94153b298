import { dirname } from "node:path";
import type * as ts from "typescript";
import {
  configsAbove,
  findConfig,
  isInstalled,
  loadCompiler,
  ProjectError,
  readConfig,
  realPath,
  withComponents,
  withReferences,
  type Config,
  type LoadedCompiler,
} from "@kfuse/project";
import type { Compiler, Options } from "@kfuse/transformer";
import { ModuleProgram } from "./module-program.js";
import { emitOptions } from "./output.js";

export interface WorkspaceSettings {
  readonly root: string;
  readonly tsconfig: string | undefined;
  readonly options: Options;
  /** Whether the bundler takes ES modules only, whatever the tsconfig's `module` says. */
  readonly esmOnly?: boolean;
  /** Whether programs have the scripts of Vue and Svelte components. */
  readonly components?: boolean;
}

function remember<Value>(cache: Map<string, Value>, key: string, compute: () => Value): Value {
  if (!cache.has(key)) cache.set(key, compute());
  return cache.get(key) as Value;
}

/** The tsconfigs around a bundler's root, and a program for each one that is asked for. */
export class Workspace {
  private loaded: LoadedCompiler | undefined;
  private readonly programs = new Map<string, ModuleProgram>();
  // What was read since the last `refresh`.
  private readonly starts = new Map<string, readonly string[]>();
  private readonly configs = new Map<string, Config>();
  private readonly nearby = new Map<string, readonly Config[]>();
  private readonly listed = new Map<string, ReadonlySet<string>>();
  private readonly updated = new Map<string, ModuleProgram>();

  constructor(private readonly settings: WorkspaceSettings) {}

  /** Makes the next question look at the disk again. */
  refresh(): void {
    for (const cache of [this.starts, this.configs, this.nearby, this.listed, this.updated]) cache.clear();
  }

  /** The compiler of the root. A monorepo can have it only beside `path`. */
  compiler(path: string): LoadedCompiler {
    try {
      return (this.loaded ??= loadCompiler(this.settings.root));
    } catch (error) {
      if (!(error instanceof ProjectError)) throw error;
      try {
        return (this.loaded = loadCompiler(dirname(path)));
      } catch {
        throw error;
      }
    }
  }

  /** Whether there is any tsconfig that could cover the file. */
  hasConfigFor(path: string): boolean {
    return this.startingPoints(path).length > 0;
  }

  /** The tsconfigs that could cover the file, best first. Those further up are read only if `enough` says no. */
  configsFor(path: string, enough: (config: Config) => boolean = () => false): Config[] {
    const read = (configPath: string): Config =>
      remember(this.configs, configPath, () => {
        const config = readConfig(this.compiler(path), configPath);
        return this.settings.components ? withComponents(config) : config;
      });
    const found = new Set<Config>();
    for (const start of this.startingPoints(path)) {
      const group = remember(this.nearby, start, () => withReferences(start, read));
      for (const config of group) found.add(config);
      if (group.some(enough)) break;
    }
    return [...found];
  }

  /** The program of the tsconfig that lists the file. With `orImports`, else of one whose files import it. */
  programFor(path: string, orImports: boolean): ModuleProgram | undefined {
    const lists = (config: Config): boolean => this.lists(config, path);
    const configs = this.configsFor(path, lists);
    const owner = configs.find(lists);
    if (owner) return this.programOf(owner, path);
    if (!orImports) return undefined;
    const importer = configs.find(
      (config) => config.fileNames.length > 0 && this.programOf(config, path).textOf(path) !== undefined,
    );
    return importer && this.programOf(importer, path);
  }

  /** The options under which the file's imports resolve, and under which it compiles if no program has it. */
  compilerOptionsFor(path: string): ts.CompilerOptions {
    const { ts } = this.compiler(path).engine;
    const lists = (config: Config): boolean => this.lists(config, path);
    const configs = this.configsFor(path, lists);
    const config = configs.find(lists) ?? configs.find(({ fileNames }) => fileNames.length > 0);
    return { ...(config?.options ?? { target: ts.ScriptTarget.ESNext }), ...this.overrides(ts) };
  }

  private startingPoints(path: string): readonly string[] {
    const { root, tsconfig } = this.settings;
    return remember(this.starts, dirname(path), () => {
      if (tsconfig !== undefined) return [findConfig(root, tsconfig)];
      // A published package's own tsconfig is for building it, and often extends files that it does not ship.
      return [...(isInstalled(path) ? [] : configsAbove(dirname(path))), ...configsAbove(root)];
    });
  }

  private lists(config: Config, path: string): boolean {
    const names = config.fileNames;
    if (remember(this.listed, config.path, () => new Set(names)).has(path)) return true;
    return remember(this.listed, `real ${config.path}`, () => new Set(names.map(realPath))).has(realPath(path));
  }

  private overrides(ts: Compiler): ts.CompilerOptions {
    return this.settings.esmOnly
      ? { ...emitOptions, module: ts.ModuleKind.Preserve, moduleResolution: ts.ModuleResolutionKind.Bundler }
      : emitOptions;
  }

  private programOf(config: Config, path: string): ModuleProgram {
    return remember(this.updated, config.path, () => {
      const { engine } = this.compiler(path);
      const settings = { overrides: this.overrides(engine.ts), options: this.settings.options, shakable: true };
      this.programs.get(config.path)?.update(config);
      return remember(this.programs, config.path, () => new ModuleProgram(engine, config, settings));
    });
  }
}
