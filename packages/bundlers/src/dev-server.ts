import type { Environment, ViteDevServer } from "vite";
import { compilerPath, componentExtension, isInstalled, pathOnDisk } from "@kfuse/project";
import type { Bridge } from "./bridge.js";
import { scriptExtension } from "./core/files.js";
import type { Fuser } from "./core/fuser.js";

type Watcher = ViteDevServer["watcher"];

/** An environment's modules, or under Vite 5 those of the whole server. */
interface ModuleGraph<Module> {
  getModulesByFile(path: string): Set<Module> | undefined;
  invalidateModule(module: Module): void;
}

/**
 * Keeps a Vite server's modules fresh. Vite does not transform an importer again when an import changes, and has never
 * heard of files with only types. Only modules whose code would differ are updated, so that hot reload stays local.
 */
export class DevServer {
  private readonly watchers = new Set<Watcher>();
  private readonly watched = new Set<string>();
  /** By changed file, the other files that its last change made stale. */
  private readonly madeStale = new Map<string, readonly string[]>();

  constructor(
    private readonly server: ViteDevServer,
    private readonly bridge: Bridge,
  ) {
    this.follow(server.watcher);
  }

  private get fuser(): Fuser {
    return this.bridge.fuser;
  }

  /** Vite 5 has no environments. */
  has(environment: Environment | undefined): boolean {
    return environment === undefined || this.server.environments[environment.name] === environment;
  }

  /** Vitest has one watcher for the servers of all its projects. */
  follow(watcher: Watcher): void {
    if (this.watchers.has(watcher)) return;
    this.watchers.add(watcher);
    watcher.on("all", (event, path) =>
      this.onChange(compilerPath(path), event !== "change" || path.endsWith("package.json")),
    );
  }

  /** Vite watches its root by itself. */
  watch(paths: readonly string[]): void {
    for (const path of paths) {
      if (this.watched.has(path)) continue;
      this.watched.add(path);
      if (isInstalled(path) || path.startsWith(`${this.server.config.root}/`)) continue;
      for (const watcher of this.watchers) watcher.add(path);
    }
  }

  /** The modules to send to the browser after a change, where they are more than Vite thinks. */
  modulesToUpdate<Module>(graph: ModuleGraph<Module>, file: string, modules: readonly Module[]): Module[] | undefined {
    const stale = (this.madeStale.get(file) ?? []).flatMap((path) => [...(graph.getModulesByFile(path) ?? [])]);
    return stale.length > 0 ? [...new Set([...modules, ...stale])] : undefined;
  }

  private onChange(changed: string, mayRedirect: boolean): void {
    if (!scriptExtension.test(changed) && !componentExtension.test(changed) && !changed.endsWith(".json")) return;
    this.bridge.refresh();
    for (const name of this.fuser.dependents()) if (pathOnDisk(name) === changed) this.fuser.forget(name);
    const stale = this.fuser
      .dependents()
      .filter((name) => this.isStale(name))
      .map(pathOnDisk);
    this.madeStale.set(changed, stale);
    // These are right for the imports that the page has loaded, but Vite can resolve those anew before the next load.
    const unconfirmed = mayRedirect ? this.fuser.importers().map(pathOnDisk) : [];
    const holders: { moduleGraph: ModuleGraph<unknown> }[] = Object.values(this.server.environments ?? [this.server]);
    for (const { moduleGraph } of holders) {
      for (const path of [...stale, ...unconfirmed])
        for (const module of moduleGraph.getModulesByFile(path) ?? []) moduleGraph.invalidateModule(module);
    }
  }

  private isStale(path: string): boolean {
    try {
      const { changed, dependencies } = this.fuser.recheck(path);
      this.watch(dependencies);
      return changed;
    } catch {
      // Thrown from a watcher it would end the server. The next request for the file shows it instead.
      return true;
    }
  }
}
