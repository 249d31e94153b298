import { isInstalled } from "@kfuse/project";
import { isTypeScript, readUtf16, scriptPath } from "./core/files.js";
import { Fuser } from "./core/fuser.js";
import { remembering, type Resolver } from "./core/redirects.js";
import type { Need, Result, SourceMap } from "./core/result.js";
import { sharedWorkspace, Workspace, type WorkspaceSettings } from "./core/workspace.js";
import { parsePluginOptions, type PluginOptions } from "./options.js";

/** The part of a bundler's plugin context that a result is reported to. */
export interface Reporter {
  addWatchFile(path: string): void;
  warn(message: string): void;
  error(error: Error): void;
}

/** A module's code, as a bundler takes it. */
export interface Delivered {
  readonly code: string;
  readonly map: SourceMap | null;
}

export interface Place extends Partial<Omit<WorkspaceSettings, "options">> {
  /** Whether other builds in this process may use the same programs. */
  readonly isShared?: boolean;
  /** Whether coverage is counted. A loop has other branches than its chain, so nothing is fused then. */
  readonly measured?: boolean;
  /** Whether a test can replace what a file exports, for that file too. */
  readonly spied?: boolean | undefined;
}

/** What the plugins share: one `Fuser`, and the way its results reach the bundler. */
export class Bridge {
  private readonly written: PluginOptions;
  private current: Fuser;
  // What this build has been told already.
  private readonly declared = new Set<string>();
  private readonly reported = new Set<string>();
  private readonly resolvers = new Map<string, Resolver>();

  constructor(options: unknown, place: Place = {}) {
    this.written = parsePluginOptions(options);
    this.current = this.createFuser(place);
  }

  get fuser(): Fuser {
    return this.current;
  }

  /** For a bundler that tells its root after the plugin is made. */
  moveTo(place: Place): void {
    this.current = this.createFuser(place);
  }

  /** The dependencies that this build does not watch yet. Installed packages are not watched. */
  undeclared({ dependencies }: Result): string[] {
    return dependencies.filter((path) => !this.declared.has(path) && this.declared.add(path) && !isInstalled(path));
  }

  /** The errors that this build has not shown yet. A broken tsconfig is the same error for every file. */
  unreported({ errors }: Result): string[] {
    return errors.filter((message) => !this.reported.has(message) && this.reported.add(message));
  }

  /** The result for a module, or nothing if it is no script. */
  async fuse(id: string, code: string, need: Need, resolver: Resolver): Promise<Result | undefined> {
    const path = scriptPath(id);
    return path === undefined ? undefined : this.confirmed(resolver, () => this.fuser.fuse(path, code, need));
  }

  /** As the fuser's, but no resolver is asked about an import twice in one build. */
  confirmed<Fused extends Result>(resolver: Resolver, fuse: () => Fused): Promise<Fused> {
    const known = this.resolvers.get(resolver.name) ?? remembering(resolver);
    this.resolvers.set(resolver.name, known);
    return this.fuser.confirmed(known, fuse);
  }

  /** To be called when files may have changed. */
  refresh(): void {
    this.resolvers.clear();
    this.fuser.refresh();
  }

  /** Reports a result once in each build, and returns the module's code. */
  deliver(reporter: Reporter, result: Result | undefined): Delivered | undefined {
    return result && deliver(reporter, { ...result, dependencies: this.undeclared(result) }, this.unreported(result));
  }

  /** Whether a module from Rollup's cache must be transformed again, since more than its own text decides it. */
  mayDepend(id: string): boolean {
    const path = scriptPath(id);
    return path !== undefined && (isTypeScript(path) || this.fuser.isDependent(path));
  }

  startBuild(): void {
    this.declared.clear();
    this.reported.clear();
    this.refresh();
  }

  private createFuser({ isShared, measured, spied = false, ...place }: Place): Fuser {
    const { tsconfig = place.tsconfig, ...options } = this.written;
    const settings = { root: process.cwd(), ...place, tsconfig, options: { ...options, measured, spied } };
    return new Fuser(isShared ? sharedWorkspace(settings) : new Workspace(settings));
  }
}

/** Reports a result with `errors` as its errors, and returns the module's code. */
export function deliver(reporter: Reporter, result: Result, errors = result.errors): Delivered | undefined {
  for (const path of result.dependencies) reporter.addWatchFile(path);
  for (const warning of result.warnings) reporter.warn(warning);
  if (errors.length > 0) reporter.error(Object.assign(new Error(errors.join("\n")), { stack: "" }));
  if (result.errors.length === 0) return result.output && { ...result.output };
  // Handing on the source would add the bundler's own complaints about it.
  return { code: `throw new Error(${JSON.stringify(result.errors[0])});`, map: null };
}

/** The part of a plugin's context in Rollup, Rolldown and Vite that resolves imports. */
interface Resolving {
  resolve(
    specifier: string,
    importer: string,
    options: { skipSelf: boolean; custom?: Record<string, unknown> },
  ): Promise<{ readonly id: string; readonly external?: unknown } | null>;
}

/**
 * With ".ts" in its `extensions`, @rollup/plugin-commonjs waits until the module that an `import` resolves to has been
 * transformed, which on a cycle is never. A `require` has other conditions, but no conditional entry is asked about.
 */
const asRequire = { custom: { "node-resolve": { isRequire: true } } };

/** `plugins` are those of the build. */
export function resolverOf(context: Resolving, name: string, plugins: readonly object[] = []): Resolver {
  const options = {
    skipSelf: false,
    ...(plugins.some((plugin) => "name" in plugin && plugin.name === "commonjs") && asRequire),
  };
  return {
    name,
    async resolve(specifier, importer) {
      const resolved = await context.resolve(specifier, importer, options);
      return resolved && !resolved.external && !resolved.id.includes("\0") ? resolved.id : undefined;
    },
  };
}

/** A `load` hook for the files that a bundler cannot decode. */
export function loadUtf16(id: string): string | undefined {
  const path = scriptPath(id);
  return path === undefined || isInstalled(path) ? undefined : readUtf16(path);
}
