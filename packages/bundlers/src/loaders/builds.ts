// A loader is told of no build, and each tool caches its results. This keeps each tool's results fresh.
import { randomUUID } from "node:crypto";
import type { Compilation, Compiler, LoaderContext, NormalModule } from "webpack";
import { Bridge } from "../bridge.js";
import { scriptPath } from "../core/files.js";
import type { Need, Result } from "../core/result.js";
import { needOf } from "./chain.js";
import { contextResolver, factoryResolver } from "./resolvers.js";
import { runVariable } from "./rules.js";

/** The build that a loader runs in. */
export interface Build {
  readonly need: Need;
  fuse(path: string, code: string): Promise<Result>;
  /** The errors to show for this module. */
  errorsOf(result: Result): readonly string[];
  /** Keeps a cache from giving the module back after a change to a file that it does not import. */
  distrustCache(): void;
}

const run = randomUUID();
const bridges = new WeakMap<object, Map<string, Bridge>>();
const started = new WeakSet<Compilation>();

function bridgesOf(owner: object): Map<string, Bridge> {
  if (!bridges.has(owner)) bridges.set(owner, new Map());
  return bridges.get(owner)!;
}

function bridgeOf(owner: object, context: LoaderContext<unknown>): Bridge {
  const options = context.getOptions();
  const root = context.rootContext;
  const key = JSON.stringify([root, options]);
  const known = bridgesOf(owner);
  if (!known.has(key)) known.set(key, new Bridge(options, { root, isShared: true }));
  return known.get(key)!;
}

function start(compiler: Compiler, compilation: Compilation): void {
  if (started.has(compilation)) return;
  started.add(compilation);
  for (const bridge of bridgesOf(compiler).values()) bridge.startBuild();
}

async function isStale(compiler: Compiler, compilation: Compilation, module: NormalModule): Promise<boolean> {
  const path = scriptPath(module.resource);
  if (path === undefined) return false;
  for (const bridge of bridgesOf(compiler).values()) {
    const { changed } = await bridge.confirmed(factoryResolver(compilation, module), () => bridge.fuser.recheck(path));
    if (changed) return true;
  }
  return false;
}

/** From the next build on, webpack asks whether a module's result has changed before it uses the cached one. */
function vouchForCache(compiler: Compiler): void {
  compiler.hooks.compilation.tap("kfuse", (compilation) => {
    start(compiler, compilation);
    compilation.valueCacheVersions.set("kfuse", run);
    const { needBuild } = compiler.webpack.NormalModule.getCompilationHooks(compilation);
    // Any answer but `undefined` would keep other plugins from being asked.
    needBuild.tapPromise(
      "kfuse",
      async (module) => ((await isStale(compiler, compilation, module)) || undefined) as boolean,
    );
  });
}

function inCompilation(context: LoaderContext<unknown>, compiler: Compiler, compilation: Compilation): Build {
  const isWebpack = !("rspack" in compiler);
  if (isWebpack && !bridges.has(compiler)) vouchForCache(compiler);
  start(compiler, compilation);
  const bridge = bridgeOf(compiler, context);
  const need = needOf(context);
  const resolver =
    isWebpack && context._module ? factoryResolver(compilation, context._module) : contextResolver(context);
  return {
    need,
    fuse: (path, code) => bridge.confirmed(resolver, () => bridge.fuser.fuse(path, code, need)),
    errorsOf: (result) => bridge.unreported(result),
    distrustCache() {
      // Rspack has no way to ask, so it runs the loader in each build. The result is kept here.
      if (!isWebpack) return context.cacheable(false);
      // No other process has this value, so the cache on disk does not hold the module for a later one.
      const info = context._module!.buildInfo!;
      (info.valueDependencies ??= new Map()).set("kfuse", run);
    },
  };
}

/** Turbopack and thread-loader run loaders in processes of their own, which outlive a build. */
function inWorker(context: LoaderContext<unknown>): Build {
  const { fuser } = bridgeOf(process, context);
  const isTurbopack = Boolean(process.env["TURBOPACK"]) || context._compiler === undefined;
  const need = isTurbopack ? "fused source" : needOf(context);
  return {
    need,
    fuse: (path, code) => fuser.confirmed(contextResolver(context), () => fuser.fuseFresh(path, code, need)),
    errorsOf: ({ errors }) => errors,
    // Turbopack counts a variable that a loader reads among the module's dependencies.
    distrustCache: () => (isTurbopack ? void process.env[runVariable] : context.cacheable(false)),
  };
}

export function buildOf(context: LoaderContext<unknown>): Build {
  const { _compiler: compiler, _compilation: compilation } = context;
  const isHere = compiler?.hooks !== undefined && compilation?.hooks !== undefined;
  return isHere ? inCompilation(context, compiler.root, compilation) : inWorker(context);
}
