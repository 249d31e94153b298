import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { createVitePlugin } from "unplugin";
import type { Environment, Plugin, Rollup, ViteDevServer } from "vite";
import { compilerPath, isInstalled } from "@kfuse/project";
import { mayHaveChains } from "@kfuse/transformer";
import { Bridge, deliver, loadUtf16 } from "./bridge.js";
import { scriptPath } from "./core/files.js";
import { DevServer } from "./dev-server.js";
import type { PluginOptions } from "./options.js";

/** What Vitest hands to a plugin. */
interface VitestContext {
  readonly vitest: { readonly vite: ViteDevServer; readonly config: { readonly watch: boolean } };
  experimental_defineCacheKeyGenerator?(
    generate: (module: { id: string; sourceCode: string }) => false | undefined,
  ): void;
}

/** Rolldown cannot wait for a file, but can watch its folder. A folder that holds the output would rebuild for ever. */
function watchable(path: string, { root, build }: Environment["config"]): string {
  const folder = dirname(path);
  return existsSync(path) || `${compilerPath(resolve(root, build.outDir))}/`.startsWith(`${folder}/`) ? path : folder;
}

/** The Vite plugin, for builds, the dev server and Vitest: `plugins: [kfuse()]`. */
export default function kfuse(options?: PluginOptions): Plugin {
  const bridge = new Bridge(options);
  // One plugin can be given to several servers, such as those of Vitest's projects.
  const devServers: DevServer[] = [];
  const serverOf = (environment: Environment): DevServer | undefined =>
    devServers.find((server) => server.has(environment));
  let rerunsTests = false;

  const load: Plugin["load"] = (id) => loadUtf16(id);
  const transform: Plugin["transform"] = {
    order: "pre",
    handler(code, id) {
      const result = bridge.fuse(id, code, "fused source");
      const devServer = serverOf(this.environment);
      if (!result) return undefined;
      if (!devServer) {
        const dependencies = bridge.undeclared(result).map((path) => watchable(path, this.environment.config));
        return deliver(this, { ...result, dependencies }, bridge.unreported(result)) as Rollup.TransformResult;
      }
      devServer.watch(result.dependencies);
      // A watched file counts as an import. Vitest needs that to pick the tests to rerun, but a page would reload.
      const dependencies = rerunsTests
        ? result.dependencies.filter((path) => path !== id && !isInstalled(path) && existsSync(path))
        : [];
      return deliver(this, { ...result, dependencies }) as Rollup.TransformResult;
    },
  };

  const vite: Partial<Plugin> & Record<string, unknown> = {
    // Both build and serve. Left out, the compiler would take it for the `apply` that kfuse/scope declares.
    apply: undefined,
    load,
    transform,
    config: () => ({
      // The scanner cannot see the imports that fusing adds, and finding one late would reload the page.
      optimizeDeps: { include: ["kfuse", "kfuse/support"] },
      // Workers are bundled apart, without the plugins of the page.
      worker: { plugins: () => [{ name: "kfuse", enforce: "pre", load, transform }] },
    }),
    configResolved({ root }) {
      if (devServers.length === 0) bridge.moveTo({ root });
    },
    configureServer(server) {
      devServers.push(new DevServer(server, bridge.fuser));
    },
    hotUpdate(update) {
      return serverOf(this.environment)?.modulesToUpdate(this.environment, update);
    },
    // Vite 6 and 7 build with Rollup, and keep its cache while they watch.
    shouldTransformCachedModule: ({ id }: { id: string }) => bridge.mayDepend(id) || undefined,
    configureVitest(context: VitestContext) {
      rerunsTests = context.vitest.config.watch;
      for (const server of devServers) server.follow(context.vitest.vite.watcher);
      // Vitest's cache on disk goes by a file's own text.
      context.experimental_defineCacheKeyGenerator?.(({ id, sourceCode }) =>
        scriptPath(id) && mayHaveChains(sourceCode) ? false : undefined,
      );
    },
  };
  return createVitePlugin(() => ({ ...bridge.plugin(), vite }))() as Plugin;
}
