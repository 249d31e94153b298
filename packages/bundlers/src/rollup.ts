import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import type { Plugin, SourceDescription } from "rollup";
import { ProjectError } from "@kfuse/project";
import { Bridge, loadUtf16 } from "./bridge.js";
import { isTypeScript, scriptPath } from "./core/files.js";
import type { Need } from "./core/result.js";
import type { PluginOptions } from "./options.js";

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

  return {
    name: "kfuse",
    buildStart({ plugins }) {
      need = needOf(plugins);
      bridge.startBuild();
    },
    resolveId(specifier, importer) {
      const from = importer === undefined ? undefined : scriptPath(importer);
      if (need !== "JavaScript" || from === undefined) return undefined;
      try {
        const path = bridge.fuser.resolveImport(specifier, from);
        return path && resolve(path);
      } catch (error) {
        // `transform` reports a broken set-up, along with the files to watch for a repair.
        if (error instanceof ProjectError) return undefined;
        throw error;
      }
    },
    load: {
      order: "pre",
      handler(id) {
        if (!isCompiledOnLoad(id) || !existsSync(id)) return loadUtf16(id);
        const result = bridge.fuse(id, loadUtf16(id) ?? readFileSync(id, "utf8"), need);
        return bridge.deliver(this, result) as SourceDescription | undefined;
      },
    },
    transform: {
      order: "pre",
      handler(code, id) {
        return isCompiledOnLoad(id)
          ? undefined
          : (bridge.deliver(this, bridge.fuse(id, code, need)) as SourceDescription | undefined);
      },
    },
    shouldTransformCachedModule: ({ id }) => bridge.mayDepend(id) || undefined,
  };
}
