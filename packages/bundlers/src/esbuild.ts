import { readFileSync } from "node:fs";
import { dirname, extname } from "node:path";
import type { Loader, OnLoadArgs, OnLoadResult, Plugin, PluginBuild } from "esbuild";
import { isInstalled } from "@kfuse/project";
import { Bridge } from "./bridge.js";
import { decodeUtf16, isTypeScript, scriptExtension } from "./core/files.js";
import type { Fuser } from "./core/fuser.js";
import { withInlineMap } from "./core/output.js";
import type { Resolver } from "./core/redirects.js";
import type { Output } from "./core/result.js";
import { checkPassedOver, compileStdin } from "./esbuild-gaps.js";
import { parsePluginOptions, type PluginOptions } from "./options.js";
import { checkVersion } from "./versions.js";

const scriptLoaders: readonly Loader[] = ["js", "jsx", "ts", "tsx"];

function loaderOf({ initialOptions }: PluginBuild, path: string): Loader {
  const extension = extname(path);
  return initialOptions.loader?.[extension] ?? (extension.replace(/^\.[cm]?/, "") as Loader);
}

/** esbuild asks for every file in every rebuild, and takes bytes faster than text. */
const encoded = new WeakMap<Output, Uint8Array>();

function contentsOf(output: Output, { initialOptions }: PluginBuild): Uint8Array {
  let bytes = encoded.get(output);
  if (!bytes) {
    bytes = Buffer.from(initialOptions.sourcemap ? withInlineMap(output) : output.code);
    encoded.set(output, bytes);
  }
  return bytes;
}

/** As in `import text from "./a.ts" with { type: "text" }`. */
function isAskedForAsData(request: OnLoadArgs): boolean {
  return Object.keys(request.with ?? {}).length > 0;
}

function resolverOf(build: PluginBuild): Resolver {
  return {
    name: "esbuild",
    // Each question reads the folders anew. Only a plugin can tell the files of one apart.
    goesByFolder: build.initialOptions.plugins?.length === 1,
    async resolve(specifier, importer, isRequire) {
      const kind = isRequire ? "require-call" : "import-statement";
      const found = await build.resolve(specifier, {
        kind,
        importer,
        namespace: "file",
        resolveDir: dirname(importer),
      });
      return found.errors.length === 0 && !found.external && found.namespace === "file" ? found.path : undefined;
    },
  };
}

/** What is still to be told to esbuild, which listens only to the plugin that answers for a file. */
interface Pending {
  readonly watchFiles: string[];
  readonly warnings: string[];
}

/** `pending` is given where later plugins may want a file, since any answer keeps them from it. */
async function load(
  bridge: Bridge,
  build: PluginBuild,
  path: string,
  pending: Pending | undefined,
): Promise<OnLoadResult | undefined> {
  const loader = loaderOf(build, path);
  if (!scriptLoaders.includes(loader) || (isInstalled(path) && !isTypeScript(path))) return undefined;
  const bytes = readFileSync(path);
  const decoded = decodeUtf16(bytes);
  const result = await bridge.fuse(path, decoded ?? bytes.toString(), "fused source", resolverOf(build));
  if (!result) return undefined;
  const fused = result.output && contentsOf(result.output, build);
  const contents = result.errors.length > 0 ? "" : (fused ?? decoded);
  if (contents === undefined && pending) {
    for (const file of bridge.undeclared(result)) pending.watchFiles.push(file);
    pending.warnings.push(...result.warnings);
    return undefined;
  }
  const watchFiles = [...bridge.undeclared(result), ...(pending?.watchFiles.splice(0) ?? [])];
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
  const checked = parsePluginOptions(options);
  const setup = (build: PluginBuild): void => {
    checkVersion("esbuild", build.esbuild?.version);
    const { absWorkingDir: root = process.cwd(), tsconfig, plugins = [] } = build.initialOptions;
    const position = plugins.findIndex(({ name }) => name === "kfuse");
    // Builds that run side by side can share one plugin, and each must get its own errors and files to watch.
    const bridge = new Bridge(options, { root, tsconfig });
    let dispatching: Fuser | undefined;
    const dispatcher = (): Fuser =>
      (dispatching ??= new Bridge({ ...checked, helpers: undefined }, { root, tsconfig, measured: true }).fuser);
    const seen = new Set<string>();
    const pending = position < plugins.length - 1 ? { watchFiles: [], warnings: [] } : undefined;

    build.onStart(() => {
      bridge.startBuild();
      dispatching?.refresh();
      seen.clear();
    });
    build.onLoad({ filter: scriptExtension, namespace: "file" }, (request) => {
      seen.add(request.path);
      return isAskedForAsData(request) ? undefined : load(bridge, build, request.path, pending);
    });
    if (pending) build.onEnd(() => ({ warnings: pending.warnings.splice(0).map((text) => ({ text })) }));
    compileStdin(build, root, dispatcher);
    if (position > 0) checkPassedOver(build, root, seen, dispatcher);
  };
  return { name: "kfuse", setup };
}
