import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Environment, Plugin, ResolvedConfig, Rollup } from "vite";
import { compilerPath, isInstalled } from "@kfuse/project";
import { mayHaveChains } from "@kfuse/transformer";
import { Bridge, deliver, loadUtf16, resolverOf } from "./bridge.js";
import { componentPath, fuseComponent } from "./components/components.js";
import { hideMapsFromSvelte, loadVueBlock, type FusedTexts } from "./components/source-maps.js";
import { scriptPath } from "./core/files.js";
import type { Resolver } from "./core/redirects.js";
import type { Result } from "./core/result.js";
import { DevServer } from "./dev-server.js";
import { latePlugin, type Agenda } from "./late/plugin.js";
import { everyMethod, workOnComponent, workOnTest, type Declared } from "./late/work.js";
import type { PluginOptions } from "./options.js";
import { tooOld } from "./versions.js";
import {
  guessVitest,
  isVitest,
  measuresCoverage,
  noteVitest,
  vitestOfBrowser,
  type Vitest,
  type VitestContext,
} from "./vitest.js";

/** Rolldown cannot wait for a file, but can watch its folder. A folder that holds the output would rebuild for ever. */
function watchable(path: string, { root, build }: Pick<ResolvedConfig, "root" | "build">): string {
  const folder = dirname(path);
  return existsSync(path) || `${compilerPath(resolve(root, build.outDir))}/`.startsWith(`${folder}/`) ? path : folder;
}

/** The Vite plugin, for builds, the dev server and Vitest: `plugins: [kfuse()]`. */
export default function kfuse(options?: PluginOptions): Plugin {
  const bridge = new Bridge(options, { components: true });
  // One plugin can be given to several servers, such as those of Vitest's projects.
  const devServers: DevServer[] = [];
  const serverOf = (environment: Environment | undefined): DevServer | undefined =>
    devServers.findLast((server) => server.has(environment));
  let vitest: Vitest | undefined;
  /** Whether the watcher that sees changes is one that kfuse is not shown, as in the projects of an older Vitest. */
  let isBlind = false;
  /** For Vite 5, whose hooks have no environment to take it from. */
  let lastConfig: ResolvedConfig;
  let bundlerPlugins: readonly object[] = [];
  const configOf = (environment: Environment | undefined) => environment?.config ?? lastConfig;
  const declared: Declared = (path) => bridge.fuser.fuse(path, "", "declared methods").methods;
  const agenda: Agenda = new Map();
  const fusedTexts: FusedTexts = new Map();

  /** A loop has other statements, branches and functions than its chain, and can skip callbacks that the chain calls. */
  function unfusedIfMeasured(path: string, result: Result): Result {
    if (!vitest || !measuresCoverage(vitest) || !result.output) return result;
    agenda.set(path, everyMethod(declared(path)));
    return { ...result, output: undefined };
  }

  async function ofComponent(path: string, code: string, resolver: Resolver): Promise<Result> {
    const fused = await bridge.confirmed(resolver, () => fuseComponent(bridge.fuser, path, code));
    agenda.set(path, workOnComponent(path, code, fused, declared));
    const result = unfusedIfMeasured(path, fused);
    fusedTexts.set(path, result.output);
    return result;
  }

  async function resultOf(id: string, code: string, resolver: Resolver): Promise<Result | undefined> {
    const component = componentPath(id);
    if (component !== undefined) return ofComponent(component, code, resolver);
    const result = await bridge.fuse(id, code, "fused source", resolver);
    if (!result || !vitest) return result;
    const path = compilerPath(scriptPath(id)!);
    agenda.set(path, result.output && workOnTest(code, result.output.code));
    return unfusedIfMeasured(path, result);
  }

  const load: Plugin["load"] = function (...request) {
    const [id] = request;
    return id.includes("?vue")
      ? loadVueBlock(this, request, fusedTexts, configOf(this.environment).plugins)
      : loadUtf16(id);
  };
  const transform: Plugin["transform"] = {
    order: "pre",
    async handler(code, id, options) {
      const environment = this.environment as Environment | undefined;
      const resolver = resolverOf(this, environment?.name ?? (options?.ssr ? "ssr" : "client"), bundlerPlugins);
      let result = await resultOf(id, code, resolver);
      if (isBlind && result && bridge.fuser.workspace.isBehindOn(result.dependencies)) {
        bridge.refresh();
        result = await resultOf(id, code, resolver);
      }
      const devServer = serverOf(environment);
      if (!result) return undefined;
      if (!devServer) {
        const dependencies = bridge.undeclared(result).map((path) => watchable(path, configOf(environment)));
        return deliver(this, { ...result, dependencies }, bridge.unreported(result)) as Rollup.TransformResult;
      }
      devServer.watch(result.dependencies);
      // A watched file counts as an import. Vitest needs that to pick the tests to rerun, but a page would reload.
      const dependencies = vitest?.config.watch
        ? result.dependencies.filter((path) => path !== id && !isInstalled(path) && existsSync(path))
        : [];
      return deliver(this, { ...result, dependencies }) as Rollup.TransformResult;
    },
  };

  const first: Plugin & Record<string, unknown> = {
    name: "kfuse",
    enforce: "pre",
    buildStart(bundlerOptions) {
      bundlerPlugins = bundlerOptions?.plugins ?? [];
      bridge.startBuild();
    },
    // Both build and serve. Left out, the compiler would take it for the `apply` that kfuse/scope declares.
    apply: undefined,
    load,
    transform,
    config(_config, environment) {
      // Vite 5 gave this field another name.
      if ("ssrBuild" in environment) throw tooOld("Vite");
      return {
        // The scanner cannot see the imports that fusing adds, and finding one late would reload the page.
        optimizeDeps: { include: ["kfuse", "kfuse/strings", "kfuse/support"] },
        // Workers are bundled apart, without the plugins of the page.
        worker: { plugins: () => [{ name: "kfuse", enforce: "pre", load, transform }] },
      };
    },
    configResolved(config) {
      const { root, plugins } = (lastConfig = config);
      const mockable = isVitest(plugins);
      vitest ??= vitestOfBrowser(plugins);
      if (mockable && !vitest) [vitest, isBlind] = [guessVitest(config), true];
      hideMapsFromSvelte(plugins, fusedTexts);
      if (devServers.length === 0) bridge.moveTo({ root, components: true, mockable, isStored: true });
    },
    configureServer(server) {
      devServers.push(new DevServer(server, bridge));
    },
    hotUpdate: {
      // Vue's plugin takes all the modules that it is given for parts of the changed file, and drops most.
      order: "post",
      handler(update) {
        return serverOf(this.environment)?.modulesToUpdate(this.environment.moduleGraph, update.file, update.modules);
      },
    },
    // Only Vite 5 calls it, where there is a `hotUpdate` too.
    handleHotUpdate: {
      order: "post",
      handler: ({ server, file, modules }) => serverOf(undefined)?.modulesToUpdate(server.moduleGraph, file, modules),
    },
    // Vite 5 to 7 build with Rollup, and keep its cache while they watch.
    shouldTransformCachedModule: ({ id }: { id: string }) =>
      bridge.mayDepend(id) || componentPath(id) !== undefined || undefined,
    configureVitest(context: VitestContext) {
      [vitest, isBlind] = [context.vitest, false];
      noteVitest(vitest);
      for (const server of devServers) server.follow(context.vitest.vite.watcher);
      // Vitest's cache on disk goes by a file's own text.
      context.experimental_defineCacheKeyGenerator?.(({ id, sourceCode }) =>
        (scriptPath(id) ?? componentPath(id)) && mayHaveChains(sourceCode) ? false : undefined,
      );
    },
  };
  // Vite flattens a list of plugins. Code that takes the result for one plugin finds the first.
  return Object.assign([first, latePlugin(agenda, declared)], first);
}
