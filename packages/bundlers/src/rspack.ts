import type { Compiler, RspackPluginInstance, RuleSetRule } from "@rspack/core";
import { fusingRule, resolveTypeScript } from "./loaders/rules.js";
import { parsePluginOptions, type PluginOptions } from "./options.js";

/** The Rspack plugin: `plugins: [kfuse()]`. It compiles TypeScript too, unless a loader does. */
export default function kfuse(options?: PluginOptions): RspackPluginInstance {
  const checked = parsePluginOptions(options);
  return {
    apply({ options: { module, resolve } }: Compiler) {
      resolveTypeScript(resolve);
      module.rules.push(fusingRule(checked) as RuleSetRule);
    },
  };
}
