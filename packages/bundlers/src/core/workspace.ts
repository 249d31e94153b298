import { statSync } from "node:fs";
import { basename, dirname } from "node:path";
import type * as ts from "typescript";
import {
  configsAbove,
  configsAround,
  findConfig,
  isInstalled,
  loadCompiler,
  ProjectError,
  readConfig,
  realPath,
  settlingMs,
  withComponents,
  withReferences,
  type Config,
  type LoadedCompiler,
} from "@kfuse/project";
import type { Compiler, Doubt, Import, Options } from "@kfuse/transformer";
import { isJavaScript } from "./files.js";
import { inputsOf } from "./inputs.js";
import { ModuleProgram } from "./module-program.js";
import { emitOptions } from "./output.js";
import { Redirects } from "./redirects.js";

export interface WorkspaceSettings {
  readonly root: string;
  readonly tsconfig: string | undefined;
  readonly options: Options;
  /** Whether the bundler takes ES modules only, whatever the tsconfig's `module` says. */
  readonly esmOnly?: boolean;
  /** Whether programs have the scripts of Vue and Svelte components. */
  readonly components?: boolean;
  /** Whether a test runner loads the files. A test can mock any import, so none is trusted. */
  readonly mockable?: boolean;
  /** Whether results are kept on disk for later runs. */
  readonly isStored?: boolean;
}

function remember<Value>(cache: Map<string, Value>, key: string, compute: () => Value): Value {
  if (!cache.has(key)) cache.set(key, compute());
  return cache.get(key) as Value;
}

/** For a file that no tsconfig has, the nearest that has kfuse's types. */
function likeliestAmong(configs: readonly Config[]): Config | undefined {
  const hasTypes = ({ options }: Config): boolean => options.types?.some((name) => /^kfuse\//.test(name)) ?? false;
  return configs.find(hasTypes) ?? configs.find(({ fileNames }) => fileNames.length > 0) ?? configs[0];
}

/** The tsconfigs around a bundler's root, and a program for each one that is asked for. */
export class Workspace {
  private loaded: LoadedCompiler | undefined;
  private readonly programs = new Map<string, ModuleProgram>();
  /** By tsconfig, the files that it has been given although it neither lists nor imports them. */
  private readonly adopted = new Map<string, Set<string>>();
  private readonly redirects = new Redirects();
  private refreshedAt = Date.now();
  // What was read since the last `refresh`.
  private readonly starts = new Map<string, readonly string[]>();
  private readonly configs = new Map<string, Config>();
  private readonly nearby = new Map<string, readonly Config[]>();
  private readonly listed = new Map<string, ReadonlySet<string>>();
  private readonly updated = new Map<string, ModuleProgram>();
  private readonly inputs = new Map<string, readonly string[]>();

  constructor(readonly settings: WorkspaceSettings) {}

  /** Makes the next question look at the disk again. */
  refresh(): void {
    for (const cache of [this.starts, this.configs, this.nearby, this.listed, this.updated, this.inputs]) cache.clear();
    this.refreshedAt = Date.now();
  }

  /** The time before which every change to the disk has been seen. */
  get seenUntil(): number {
    return this.refreshedAt - settlingMs;
  }

  /** Whether one of the project's own files may have changed, come or gone since the last `refresh`. */
  isBehindOn(paths: readonly string[]): boolean {
    const statsOf = (path: string) => statSync(path, { throwIfNoEntry: false });
    return paths.some((path) => {
      const stats = isInstalled(path) ? undefined : (statsOf(path) ?? statsOf(dirname(path)));
      return stats !== undefined && stats.ctimeMs >= this.seenUntil;
    });
  }

  /** Takes down whether the named resolver redirects each import, and tells whether a result can change with that. */
  noteRedirects(resolver: string, imports: readonly Import[], redirected: readonly boolean[]): boolean {
    const changed = imports.filter((imported, at) => this.redirects.note(resolver, imported, redirected[at] ?? true));
    if (changed.length > 0) for (const program of this.programs.values()) program.reconsider(changed);
    return changed.length > 0;
  }

  /** Nothing, where no resolver has been asked. */
  isRedirected(imported: Import): boolean | undefined {
    return this.redirects.has(imported);
  }

  distrust(imported: Import): Doubt | undefined {
    if (this.settings.mockable) return "mockable";
    return this.redirects.has(imported) ? "redirected" : undefined;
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

  /** What keeps a jsconfig.json from being used for the file. */
  faultInJsconfig(path: string): ProjectError | undefined {
    if (!this.hasJsconfig(path)) return undefined;
    try {
      this.configsFor(path, (config) => this.lists(config, path));
      return undefined;
    } catch (error) {
      if (error instanceof ProjectError) return error;
      throw error;
    }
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

  /** A program for a file that no tsconfig has: the likeliest, with the file added to a copy. */
  adopt(path: string): ModuleProgram | undefined {
    const base = likeliestAmong(this.configsFor(path));
    if (!base) return undefined;
    const key = `${base.path} and more`;
    const strays = remember(this.adopted, base.path, () => new Set());
    if (!strays.has(path)) {
      this.updated.delete(key);
      this.inputs.clear();
    }
    strays.add(path);
    return this.programOf({ ...base, fileNames: [...base.fileNames, ...strays] }, path, key);
  }

  /** The program whose declarations hold in a template: that of its script, or else that of the files nearest to it. */
  programAround(path: string): ModuleProgram | undefined {
    const script = ["ts", "tsx", "mts"].map((extension) => `${path}.${extension}`);
    const lists = (config: Config): boolean => script.some((name) => this.lists(config, name));
    const configs = this.configsFor(path, lists);
    // A tsconfig for tools lists the files of its own folder, such as vite.config.ts.
    const isAround = ({ path: own, fileNames }: Config): boolean =>
      fileNames.some((name) => dirname(name) !== dirname(own) && path.startsWith(`${dirname(name)}/`));
    const config = configs.find(lists) ?? configs.find(isAround) ?? likeliestAmong(configs);
    return config && this.programOf(config, path);
  }

  /** All that decides the result for a file, which has been made in `program` if in any. Files of one program share a list. */
  inputsOf(path: string, program: ModuleProgram | undefined): readonly string[] {
    const configs = this.configsFor(path, (config) => this.lists(config, path));
    const isInside = program?.textOf(path) !== undefined;
    const key = JSON.stringify([configs.map((config) => config.path), program?.id, isInside || dirname(path)]);
    return remember(this.inputs, key, () =>
      inputsOf(dirname(path), configs, program?.fileNames() ?? [], this.compiler(path).tsc),
    );
  }

  /** The program in which the file has been fused. */
  programWith(path: string): ModuleProgram | undefined {
    return this.programFor(path, true) ?? this.adopt(path);
  }

  /** The options under which the file's imports resolve, and under which it compiles if no program has it. */
  compilerOptionsFor(path: string): ts.CompilerOptions {
    const { ts } = this.compiler(path).engine;
    const lists = (config: Config): boolean => this.lists(config, path);
    // No compiler reads a jsconfig.json, so its `target` and `jsx` need not be those that the code is built with.
    const configs = this.hasJsconfig(path) ? [] : this.configsFor(path, lists);
    const config = configs.find(lists) ?? configs.find(({ fileNames }) => fileNames.length > 0);
    return { ...(config?.options ?? { target: ts.ScriptTarget.ESNext }), ...this.overrides(ts) };
  }

  /** kfuse's options for a file: the plugin's, on top of those of the tsconfig that lists it. */
  optionsFor(path: string): Options {
    const lists = (config: Config): boolean => this.lists(config, path);
    return { ...this.configsFor(path, lists).find(lists)?.pluginOptions, ...this.settings.options };
  }

  private startingPoints(path: string): readonly string[] {
    const { root, tsconfig } = this.settings;
    return remember(this.starts, `${isJavaScript(path)} ${dirname(path)}`, () => {
      if (tsconfig !== undefined) return [findConfig(root, tsconfig)];
      // A published package's own tsconfig is for building it, and often extends files that it does not ship.
      const folders = isInstalled(path) ? [root] : [dirname(path), root];
      return isJavaScript(path) ? configsAround(folders) : folders.flatMap((folder) => configsAbove(folder));
    });
  }

  /** Whether the file's project is a jsconfig.json that was found, and not named. */
  private hasJsconfig(path: string): boolean {
    const starts = this.settings.tsconfig === undefined ? this.startingPoints(path) : [];
    return starts.some((start) => basename(start) === "jsconfig.json");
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

  private programOf(config: Config, path: string, key = config.path): ModuleProgram {
    return remember(this.updated, key, () => {
      const { engine } = this.compiler(path);
      const settings = {
        overrides: this.overrides(engine.ts),
        options: this.settings.options,
        shakable: true,
        distrust: (imported: Import) => this.distrust(imported),
      };
      this.programs.get(key)?.update(config);
      return remember(this.programs, key, () => new ModuleProgram(key, engine, config, settings));
    });
  }
}

const shared = new Map<string, WeakRef<Workspace>>();

/** One workspace for all the builds in this process that have the same settings, such as Next's client and server. */
export function sharedWorkspace(settings: WorkspaceSettings): Workspace {
  const key = JSON.stringify(settings);
  const workspace = shared.get(key)?.deref() ?? new Workspace(settings);
  shared.set(key, new WeakRef(workspace));
  workspace.refresh();
  return workspace;
}
