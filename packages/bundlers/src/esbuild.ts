import { readFileSync } from "node:fs";
import { dirname, extname } from "node:path";
import type { Loader, OnLoadResult, Plugin, PluginBuild } from "esbuild";
import { createEsbuildPlugin } from "unplugin";
import { Bridge, loadUtf16 } from "./bridge.js";
import { isInstalled, isTypeScript, scriptExtension } from "./core/files.js";
import type { Output } from "./core/result.js";
import type { PluginOptions } from "./options.js";

const scriptLoaders: readonly Loader[] = ["js", "jsx", "ts", "tsx"];

function loaderOf({ initialOptions }: PluginBuild, path: string): Loader {
  const extension = extname(path);
  return initialOptions.loader?.[extension] ?? (extension.replace(/^\.[cm]?/, "") as Loader);
}

function withInlineMap({ code, map }: Output): string {
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString("base64")}\n`;
}

function load(bridge: Bridge, build: PluginBuild, path: string): OnLoadResult | undefined {
  const loader = loaderOf(build, path);
  if (!scriptLoaders.includes(loader) || (isInstalled(path) && !isTypeScript(path))) return undefined;
  const decoded = loadUtf16(path);
  const result = bridge.fuse(path, decoded ?? readFileSync(path, "utf8"), "fused source");
  if (!result) return undefined;
  const fused = result.output && (build.initialOptions.sourcemap ? withInlineMap(result.output) : result.output.code);
  const contents = result.errors.length > 0 ? "" : (fused ?? decoded);
  const watchFiles = bridge.undeclared(result);
  // Any answer keeps later plugins from the file.
  if (contents === undefined && watchFiles.length === 0 && result.warnings.length === 0) return undefined;
  return {
    contents,
    loader,
    errors: bridge.unreported(result).map((text) => ({ text })),
    warnings: result.warnings.map((text) => ({ text })),
    watchFiles: [path, ...watchFiles],
    // A new file there can declare globals.
    watchDirs: [...new Set(watchFiles.filter(isTypeScript).map((file) => dirname(file)))],
  };
}

/** The esbuild plugin: `plugins: [kfuse()]`. */
export default function kfuse(options?: PluginOptions): Plugin {
  const bridge = new Bridge(options);
  // unplugin's `transform` cannot watch folders, and would read every file twice.
  const setup = (build: PluginBuild): void => {
    const { absWorkingDir = process.cwd(), tsconfig } = build.initialOptions;
    bridge.moveTo({ root: absWorkingDir, tsconfig });
    build.onLoad({ filter: scriptExtension, namespace: "file" }, ({ path }) => load(bridge, build, path));
  };
  return createEsbuildPlugin(() => ({ ...bridge.plugin(), esbuild: { setup } }))() as Plugin;
}
