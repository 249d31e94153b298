import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import type { Plugin, SourceDescription } from "rollup";
import { ProjectError } from "@kfuse/project";
import { Conditions } from "@kfuse/transformer";
import { Bridge, loadUtf16, resolverOf } from "./bridge.js";
import { isTypeScript, scriptPath } from "./core/files.js";
import type { Need } from "./core/result.js";
import type { PluginOptions } from "./options.js";
import { checkVersion } from "./versions.js";

function needOf(plugins: readonly Plugin[]): Need {
  const names = plugins.map(({ name }) => name);
  // @rollup/plugin-typescript loads files from its own program, and goes on checking their types there.
  if (names.includes("typescript")) return "fused JavaScript";
  return names.some((name) => /^(?:unplugin-)?(?:esbuild|swc|oxc|babel|sucrase|rpt2)$/.test(name))
    ? "fused source"
    : "JavaScript";
}

/** The Rollup plugin: `plugins: [kfuse()]`. It compiles TypeScript too, unless another plugin does. */
export default function kfuse(options?: PluginOptions): Plugin {
  const bridge = new Bridge(options, { esmOnly: true });
  let need: Need = "JavaScript";
  const isCompiledOnLoad = (id: string): boolean => need === "fused JavaScript" && isTypeScript(scriptPath(id) ?? "");
  let neighbours: readonly Plugin[] = [];

  /** The TypeScript source that an import names, for when neither Rollup nor another plugin finds a file. */
  function sourceOf(specifier: string, id: string): string | undefined {
    const importer = scriptPath(id);
    if (importer === undefined) return undefined;
    try {
      const resolved = bridge.fuser.resolveImport(specifier, importer);
      // TypeScript's conditions are not the build's.
      const hasConditions = neighbours.some(({ name }) => name === "node-resolve");
      if (
        resolved === undefined ||
        (hasConditions && new Conditions().isConditional({ importer, specifier, resolved }))
      )
        return undefined;
      return resolve(resolved);
    } catch (error) {
      // `transform` reports a broken set-up, along with the files to watch for a repair.
      if (error instanceof ProjectError) return undefined;
      throw error;
    }
  }

  return {
    name: "kfuse",
    buildStart({ plugins }) {
      checkVersion("Rollup", this.meta.rollupVersion);
      need = needOf(plugins);
      neighbours = plugins;
      bridge.startBuild();
    },
    resolveId: {
      order: "post",
      async handler(specifier, importer, options) {
        const source = need === "JavaScript" && importer !== undefined ? sourceOf(specifier, importer) : undefined;
        if (source === undefined) return undefined;
        const own = await this.resolve(specifier, importer, { ...options, skipSelf: true });
        // To TypeScript, `./data` is never data.json.
        const isData =
          own?.id.endsWith(".json") && specifier.startsWith(".") && isTypeScript(scriptPath(importer ?? "") ?? "");
        return own && !isData ? own : source;
      },
    },
    load: {
      order: "pre",
      async handler(id) {
        if (!isCompiledOnLoad(id) || !existsSync(id)) return loadUtf16(id);
        const result = await bridge.fuse(
          id,
          loadUtf16(id) ?? readFileSync(id, "utf8"),
          need,
          resolverOf(this, "rollup", neighbours),
        );
        return bridge.deliver(this, result) as SourceDescription | undefined;
      },
    },
    transform: {
      order: "pre",
      async handler(code, id) {
        if (isCompiledOnLoad(id)) return undefined;
        const wanted = need === "fused JavaScript" ? "fused source" : need;
        const result = await bridge.fuse(id, code, wanted, resolverOf(this, "rollup", neighbours));
        return bridge.deliver(this, result) as SourceDescription | undefined;
      },
    },
    shouldTransformCachedModule: ({ id }) => bridge.mayDepend(id) || undefined,
  };
}
