import { existsSync, readFileSync } from "node:fs";
import { normalize } from "node:path";
import { createWebpackPlugin, type UnpluginOptions } from "unplugin";
import type { Compiler, LoaderContext, WebpackPluginInstance } from "webpack";
import { isInstalled } from "@kfuse/project";
import { Bridge, deliver, loadUtf16, type Reporter } from "./bridge.js";
import { isTypeScript, scriptPath } from "./core/files.js";
import type { Need } from "./core/result.js";
import { parsePluginOptions, type PluginOptions } from "./options.js";

/** The part that loaders have in common before and while they run. */
interface Loader {
  readonly ident?: string | null;
  readonly options?: unknown;
}

const isKfuse = ({ ident }: Loader): boolean => ident === "kfuse";

/** ts-loader checks the types of what it is given, so it must see the user's code and not the loops. */
function checksTypes(path: string, { options }: Loader): boolean {
  if (!/[\\/]ts-loader[\\/]/.test(path)) return false;
  if (typeof options === "string") return !/transpileOnly|happyPackMode/.test(options);
  const { transpileOnly, happyPackMode } = (options ?? {}) as Record<string, unknown>;
  return !transpileOnly && !happyPackMode;
}

/** Loaders run from the last to the first. */
function needOf({ loaders, loaderIndex }: LoaderContext<unknown>): Need {
  const previous = loaders[loaderIndex + 1];
  if (previous && checksTypes(previous.path, previous)) return "fused JavaScript";
  const compiles = loaders
    .slice(0, loaderIndex)
    .some(({ path }) => /[\\/](?:ts|babel|swc|esbuild|sucrase|oxc)[-\w]*-loader[\\/]/.test(path));
  return compiles ? "fused source" : "JavaScript";
}

function acceptTypeScript({ options: { module, resolve } }: Compiler): void {
  // webpack's own type stripping would hold these to Node's rules, even once they are JavaScript: no .tsx, no `import`
  // in a CommonJS package, and no import without its extension.
  const rule = { test: /\.(?:c?ts|tsx)$/, dependency: { not: ["url"] }, type: "javascript/auto" };
  module.rules.unshift({ ...rule, parser: { typescript: false }, resolve: { fullySpecified: false } });
  resolve.extensions = [...new Set([...(resolve.extensions ?? ["..."]), ".ts", ".tsx"])];
  resolve.extensionAlias = {
    ".js": [".js", ".ts", ".tsx"],
    ".mjs": [".mjs", ".mts"],
    ".cjs": [".cjs", ".cts"],
    ...resolve.extensionAlias,
  };
}

function tapModules(compiler: Compiler, bridge: Bridge): void {
  compiler.hooks.compilation.tap("kfuse", (compilation) => {
    const hooks = compiler.webpack.NormalModule.getCompilationHooks(compilation);
    hooks.beforeLoaders.tap("kfuse", (loaders) => {
      // All files share one program, so they cannot go to thread-loader's workers.
      const threads = loaders.findIndex(({ loader }) => /[\\/]thread-loader[\\/]/.test(loader));
      if (threads >= 0 && threads < loaders.findIndex(isKfuse)) loaders.splice(threads, 1);
      const checker = loaders.findIndex((loader) => checksTypes(loader.loader, loader));
      const own = loaders.findIndex(isKfuse);
      if (checker >= 0 && own > checker) loaders.splice(checker, 0, ...loaders.splice(own, 1));
    });
    // A new file with global declarations is not yet among any module's dependencies.
    hooks.needBuild.tap("kfuse", ({ resource }) => {
      const path = scriptPath(resource);
      return (path !== undefined && bridge.fuser.recheck(path).changed) || (undefined as unknown as boolean);
    });
  });
}

function createPlugin(bridge: Bridge): UnpluginOptions {
  return {
    ...bridge.plugin(),
    webpack(compiler) {
      acceptTypeScript(compiler);
      tapModules(compiler, bridge);
    },
    transformInclude(id) {
      const path = scriptPath(id);
      return path !== undefined && (isTypeScript(path) || !isInstalled(path));
    },
    transform(code, id) {
      const native = this.getNativeBuildContext?.();
      if (native?.framework !== "webpack" || !native.loaderContext) return undefined;
      const { loaderContext, inputSourceMap } = native;
      if (loaderContext._module?.type.startsWith("asset")) return undefined;
      const need = needOf(loaderContext);
      const decoded = loadUtf16(id);
      const isCompiled = need === "fused JavaScript";
      const result = bridge.fuse(
        id,
        decoded ?? (isCompiled ? readFileSync(loaderContext.resourcePath, "utf8") : code),
        need,
      );
      if (!result) return undefined;
      // An error that another module has shown in this build may be this one's to show in the next.
      if (result.errors.length > 0) loaderContext.cacheable(false);
      // Each module keeps its own dependencies in webpack's cache, so all are declared every time.
      const output = deliver(reporterOf(loaderContext), result, bridge.unreported(result));
      // The output replaces ts-loader's, so unplugin must not chain the two maps. It skips an empty one.
      if (output && isCompiled && inputSourceMap) (inputSourceMap as { mappings: string }).mappings = "";
      return output ?? (isCompiled ? undefined : decoded);
    },
  };
}

function reporterOf(context: LoaderContext<unknown>): Reporter {
  const withoutStack = (message: string): Error => Object.assign(new Error(message), { stack: "" });
  return {
    addWatchFile: (path) =>
      existsSync(path) ? context.addDependency(normalize(path)) : context.addMissingDependency(normalize(path)),
    warn: (message) => context.emitWarning(withoutStack(message)),
    error: (error) => context.emitError(error),
  };
}

/** The webpack plugin: `plugins: [kfuse()]`. It compiles TypeScript too, unless a loader does. */
export default function kfuse(options?: PluginOptions): WebpackPluginInstance {
  // webpack applies a plugin later, where a wrong option would be harder to place.
  parsePluginOptions(options);
  return createWebpackPlugin((_, meta) =>
    createPlugin(new Bridge(options, meta.framework === "webpack" ? { root: meta.webpack.compiler.context } : {})),
  )();
}
