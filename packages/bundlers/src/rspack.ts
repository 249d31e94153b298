import type { Compiler, RspackPluginInstance } from "@rspack/core";
import { addKfuse } from "./loaders/rules.js";
import { parsePluginOptions, type PluginOptions } from "./options.js";
import { checkVersion } from "./versions.js";

/** The Rspack plugin: `plugins: [kfuse()]`. It compiles TypeScript too, unless a loader does. */
export default function kfuse(options?: PluginOptions): RspackPluginInstance {
  const checked = parsePluginOptions(options);
  return {
    apply(compiler: Compiler) {
      checkVersion("Rspack", compiler.webpack?.rspackVersion);
      addKfuse(compiler, checked);
    },
  };
}
